"""What is written flat over a 3D view. Places are in pixels from its top left corner."""

from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from tanktread.physics.studies.units import Units, fitting
from tanktread.viewmodels.document.model.views import SpaceOptions
from tanktread.viewmodels.document.numbers.text import plain, significant
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.motion.near_plane import Placing
from tanktread.viewmodels.scenes.space.camera import Camera
from tanktread.viewmodels.scenes.staging.race import Race
from tanktread.viewmodels.scenes.staging.stage import Stage

FONT_PIXELS = 12
_MARGIN, _LINE, _LETTER = 10, 18, 7.0
_BAR = 110


class Rule(NamedTuple):
    """A straight line with flat ends. Several `colours` shade it from end to end."""

    start: complex
    end: complex
    width: float
    colours: tuple[str, ...]


class Word(NamedTuple):
    text: str
    place: complex
    colour: str
    align: Literal["left", "center", "right"] = "center"


Overlay: TypeAlias = list[Rule | Word]


def overlay(
    stage: Stage, options: SpaceOptions, frame: SpaceFrame, size: Size, theme: Theme
) -> Overlay:
    camera, fluid, model = stage.camera(options, frame, size), stage.scene.fluid, stage.scene.model
    marks: Overlay = []
    if stage.race:
        marks += _board(stage.race, size, theme)
        for racer, place in zip(
            stage.race.racers, camera.project(stage.race.lane_ends, *size).tolist(), strict=True
        ):
            if 0 < place.real < size.width and 0 < place.imag < size.height:
                marks.append(Word(racer.mark, place, theme.colours["text"]))
    elif "axes" in options.scenery:
        turned = np.eye(4)
        turned[:3, :3] = frame.orientation
        marks += _axes(camera.placed(turned), model.body.axis_names, size, theme)
    if frame.placing:
        marks += _readout(frame.placing, stage.scene.subject.units, theme)
    if fluid and fluid.tubes and fluid.tubes.scale:
        marks += _colour_bar(fluid.tubes.scale, size, theme)
    swells = [racer.model.swell for racer in stage.race.racers] if stage.race else [model.swell]
    if max(swells) > 1.15:
        text = f"Drawn {'up to ' * bool(stage.race)}{float(f'{max(swells):.2g}'):g}× too thick"
        corner = complex(
            _MARGIN, size.height - _MARGIN - 4 if stage.race or frame.placing else _MARGIN + 6
        )
        marks.append(Word(text, corner, theme.colours["muted"], "left"))
    return marks


def _readout(placing: Placing, units: Units | None, theme: Theme) -> Iterator[Word]:
    factor, unit = fitting(units, "a", placing.clearance)
    clearance = f"{significant(factor * placing.clearance, 3)} {unit}"
    lines = [(f"Clearance {clearance}  ·  tilt {placing.boundary.tilt:.1f}°", "text")]
    lines += [("Stopped at the least clearance", "closed")] * placing.has_stopped
    lines += [("The flow is catching up", "muted")] * placing.flow_is_behind
    for index, (text, colour) in enumerate(lines):
        yield Word(
            text, complex(_MARGIN, _MARGIN + 6 + _LINE * index), theme.colours[colour], "left"
        )


def _axes(
    camera: Camera, names: tuple[str, ...], size: Size, theme: Theme
) -> Iterator[Rule | Word]:
    """The swimmer's own. That along which it swims has the accent colour."""
    centre, axes = complex(38, size.height - 38), camera.view[:3, :3].round(2)
    for index in np.argsort(axes[2]).tolist():
        arm = complex(axes[0, index], -axes[1, index])
        colour = theme.colours["accent" if index == 0 else "muted"]
        yield Rule(centre, centre + 21 * arm, 1.6, (colour,))
        if abs(arm) > 0.2:
            yield Word(names[index], centre + 21 * arm + 8 * arm / abs(arm), colour)


def _colour_bar(scale: ColourScale, size: Size, theme: Theme) -> Iterator[Rule | Word]:
    end = complex(size.width - _MARGIN, size.height - _MARGIN - 18)
    start, muted = end - _BAR, theme.colours["muted"]
    yield Word(over(scale.label, scale.unit), end - 15j, theme.colours["text"], "right")
    yield Rule(start, end, 8, tuple(theme.maps["tubes"]))
    yield Word("0", start + 14j, muted, "left")
    yield Word(plain(scale.factor * scale.high), end + 14j, muted, "right")


def _board(race: Race, size: Size, theme: Theme) -> Iterator[Rule | Word]:
    """Each racer's name and speed, with a bar if there is room for one."""
    speeds, text = [race.speed_text(racer) for racer in race.racers], theme.colours["text"]
    room = size.width - 2 * _MARGIN - 24 - _LETTER * max(map(len, speeds))
    letters = max(min(max(len(racer.name) for racer in race.racers), int(room / _LETTER)), 4)
    bar = min(room - _LETTER * letters - 8, _BAR)
    for index, (racer, speed) in enumerate(zip(race.racers, speeds, strict=True)):
        place = complex(_MARGIN, _MARGIN + 6 + _LINE * index)
        name = racer.name if len(racer.name) <= letters else f"{racer.name[: letters - 1]}…"
        yield Word(racer.mark, place, theme.colours["accent"], "left")
        yield Word(name, place + 16, text, "left")
        place += 20 + _LETTER * letters
        if bar > 20 and race.top_speed:
            length = bar * abs(racer.speed) / race.top_speed
            yield Rule(place, place + length, 8, (theme.colours["course"],))
            place += bar + 8
        yield Word(speed, place, text, "left")
