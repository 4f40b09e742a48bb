"""What is written flat over a 3D view. Places are in pixels from its top left corner."""

from collections.abc import Iterator
from textwrap import wrap
from typing import Literal

import numpy as np

from tanktread.physics.flight.flight import FlightState
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import SpaceOptions
from tanktread.viewmodels.document.numbers.text import plain
from tanktread.viewmodels.document.numbers.times import SEPARATOR, state_text, stop_text
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.down_arrow import DOWN_REACH, down_arrow
from tanktread.viewmodels.scenes.common.primitives import (
    TYPE_SIZE,
    Gradient,
    Lines,
    Primitive,
    Style,
    Text,
    rectangle,
)
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.space.camera import Camera
from tanktread.viewmodels.scenes.staging.race import Race
from tanktread.viewmodels.scenes.staging.stage import SpaceComposer

_MARGIN, _LINE, _LETTER = 10, 18, 7.0
_BAR = 110


def overlay(
    stage: SpaceComposer, options: SpaceOptions, frame: SpaceFrame, size: Size, theme: Theme
) -> list[Primitive]:
    camera, fluid, model = stage.camera(options, frame, size), stage.scene.fluid, stage.scene.model
    marks: list[Primitive] = []
    if stage.race:
        marks += _board(stage.race, frame, size)
        ends = camera.project(stage.race.during(frame).lane_ends, *size)
        for racer, place in zip(stage.race.racers, ends.tolist(), strict=True):
            if 0 < place.real < size.width and 0 < place.imag < size.height:
                marks.append(_words(racer.mark, place, "text"))
    elif "axes" in options.scenery:
        turned = np.eye(4)
        turned[:3, :3] = frame.orientation
        marks += _axes(camera.placed(turned), model.body.axis_names, size)
    if stage.scene.subject.swimmer.feels_gravity and not stage.race:
        # The camera never rolls, so down in the lab is always down in the picture.
        corner = complex(size.width - _MARGIN - DOWN_REACH, _MARGIN + DOWN_REACH)
        marks += down_arrow(corner, 1j)
    state = frame.states.get(stage.scene.subject.letter)
    if state and not stage.race:
        marks += _readout(state, stage.scene.subject, size)
    if fluid and fluid.tubes and fluid.tubes.scale:
        marks += _colour_bar(fluid.tubes.scale, size, theme)
    models = [racer.model for racer in stage.race.racers] if stage.race else [model]
    swells = [body.swell for each in models for body in (each, each.company) if body]
    if max(swells) > 1.15:
        times = f"{float(f'{max(swells):.2g}'):g}×"
        text = f"Drawn up to {times} too thick" if stage.race else f"Drawn {times} too thick"
        corner = complex(_MARGIN, size.height - _MARGIN - 4 if stage.race or state else _MARGIN + 6)
        marks.append(_words(text, corner, "muted", "left"))
    return marks


def _readout(state: FlightState, subject: Subject, size: Size) -> Iterator[Text]:
    letters, where = max(int((size.width - 2 * _MARGIN) / _LETTER), 8), state_text(state, subject)
    parts = where.split(SEPARATOR) if len(where) > letters else [where]
    lines = [(part, "text") for part in parts]
    lines += [(part, "closed") for part in wrap(stop_text(state), letters)]
    for index, (text, colour) in enumerate(line for line in lines if line[0]):
        yield _words(text, complex(_MARGIN, _MARGIN + 6 + _LINE * index), colour, "left")


def _axes(camera: Camera, names: tuple[str, ...], size: Size) -> Iterator[Primitive]:
    """Draw the swimmer's own axes. The one along which it swims has the accent colour."""
    centre, axes = complex(38, size.height - 38), camera.view[:3, :3].round(2)
    for index in np.argsort(axes[2]).tolist():
        arm = complex(axes[0, index], -axes[1, index])
        colour = "accent" if index == 0 else "muted"
        yield Lines([np.array([centre, centre + 21 * arm])], Style(colour, 1.6))
        if abs(arm) > 0.2:
            yield _words(names[index], centre + 21 * arm + 8 * arm / abs(arm), colour)


def _colour_bar(scale: ColourScale, size: Size, theme: Theme) -> Iterator[Primitive]:
    end = complex(size.width - _MARGIN, size.height - _MARGIN - 18)
    start = end - _BAR
    yield _words(scale.label, end - 15j, "text", "right")._replace(unit=scale.unit)
    yield Gradient(rectangle(start - 4j, _BAR + 8j), tuple(theme.maps["tubes"]), start, end)
    yield _words("0", start + 14j, "muted", "left")
    yield _words(plain(scale.factor * scale.high), end + 14j, "muted", "right")


def _board(race: Race, frame: SpaceFrame, size: Size) -> Iterator[Primitive]:
    """List each racer's name and speed, with a bar if there is room for one."""
    stops = {letter for letter, state in frame.states.items() if state.stop}
    speeds = ["stopped" if each.mark in stops else race.speed_text(each) for each in race.racers]
    room = size.width - 2 * _MARGIN - 24 - _LETTER * max(map(len, speeds))
    letters = max(min(max(len(racer.name) for racer in race.racers), int(room / _LETTER)), 4)
    bar = min(room - _LETTER * letters - 8, _BAR)
    for index, (racer, speed) in enumerate(zip(race.racers, speeds, strict=True)):
        place = complex(_MARGIN, _MARGIN + 6 + _LINE * index)
        name = racer.name if len(racer.name) <= letters else f"{racer.name[: letters - 1]}…"
        yield _words(racer.mark, place, "accent", "left")
        yield _words(name, place + 16, "text", "left")
        place += 20 + _LETTER * letters
        if bar > 20 and race.top_speed:
            length = 0 if racer.mark in stops else bar * abs(racer.speed) / race.top_speed
            yield Lines([np.array([place, place + length])], Style("course", 8))
            place += bar + 8
        yield _words(speed, place, "text", "left")


def _words(
    text: str, place: complex, colour: str, align: Literal["left", "center", "right"] = "center"
) -> Text:
    return Text(text, place, Style(colour), size=TYPE_SIZE, align=align)
