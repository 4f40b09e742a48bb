"""What is written flat over a 3D view. Places are in pixels from its top left corner."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from tanktread.physics.studies.units import Units, fitting
from tanktread.viewmodels.document.model.views import SpaceOptions
from tanktread.viewmodels.document.numbers.text import plain, significant
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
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
from tanktread.viewmodels.scenes.motion.near_plane import Placing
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
        marks += _board(stage.race, size)
        for racer, place in zip(
            stage.race.racers, camera.project(stage.race.lane_ends, *size).tolist(), strict=True
        ):
            if 0 < place.real < size.width and 0 < place.imag < size.height:
                marks.append(_words(racer.mark, place, "text"))
    elif "axes" in options.scenery:
        turned = np.eye(4)
        turned[:3, :3] = frame.orientation
        marks += _axes(camera.placed(turned), model.body.axis_names, size)
    if frame.placing:
        marks += _readout(frame.placing, stage.scene.subject.units)
    if fluid and fluid.tubes and fluid.tubes.scale:
        marks += _colour_bar(fluid.tubes.scale, size, theme)
    swells = [racer.model.swell for racer in stage.race.racers] if stage.race else [model.swell]
    if max(swells) > 1.15:
        times = f"{float(f'{max(swells):.2g}'):g}×"
        text = f"Drawn up to {times} too thick" if stage.race else f"Drawn {times} too thick"
        corner = complex(
            _MARGIN, size.height - _MARGIN - 4 if stage.race or frame.placing else _MARGIN + 6
        )
        marks.append(_words(text, corner, "muted", "left"))
    return marks


def _readout(placing: Placing, units: Units | None) -> Iterator[Text]:
    factor, unit = fitting(units, "a", placing.clearance)
    clearance = f"{significant(factor * placing.clearance, 3)} {unit}"
    lines = [(f"Clearance {clearance}  ·  tilt {placing.boundary.tilt:.1f}°", "text")]
    if placing.has_stopped:
        lines.append(("Stopped at the least clearance", "closed"))
    if placing.flow_is_behind:
        lines.append(("The flow is catching up", "muted"))
    for index, (text, colour) in enumerate(lines):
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


def _board(race: Race, size: Size) -> Iterator[Primitive]:
    """List each racer's name and speed, with a bar if there is room for one."""
    speeds = [race.speed_text(racer) for racer in race.racers]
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
            length = bar * abs(racer.speed) / race.top_speed
            yield Lines([np.array([place, place + length])], Style("course", 8))
            place += bar + 8
        yield _words(speed, place, "text", "left")


def _words(
    text: str, place: complex, colour: str, align: Literal["left", "center", "right"] = "center"
) -> Text:
    return Text(text, place, Style(colour), size=TYPE_SIZE, align=align)
