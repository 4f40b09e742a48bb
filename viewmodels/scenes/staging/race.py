"""Swimmers side by side, each in a lane and a fluid of its own."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.studies.units import Units, fitting
from tanktread.viewmodels.document.model.looks import Focus
from tanktread.viewmodels.document.numbers.text import significant
from tanktread.viewmodels.scenes.common.primitives import Style
from tanktread.viewmodels.scenes.framing import fit_focus
from tanktread.viewmodels.scenes.space.model import SwimmerModel
from tanktread.viewmodels.scenes.space.parts import Paths, ThinLines
from tanktread.viewmodels.scenes.space.scene import SpaceScene
from tanktread.viewmodels.scenes.space.shapes import extent_of
from tanktread.viewmodels.scenes.staging.shot import placement

_HEAD_START = 0.85  # a race opens at this fraction of its length, so that a still shows who wins
_WITH_PAUSE = 1.12
_LANE, _LINE = Style("muted", 1.4, 0.7), Style("course", 2.6, 0.9)


class Racer(NamedTuple):
    mark: str
    """This is the label of the racer's lane."""
    name: str
    model: SwimmerModel
    size: float
    """This is the radius a, relative to the first racer's."""
    rate: float
    """This many of the racer's time units a/vₛ pass in one of the first racer's."""

    @property
    def speed(self) -> float:
        """Return the forward speed, in units of the first racer's vₛ."""
        axial = self.model.motion.translation[self.model.body.axes[0]]
        return -float(axial) * self.size * self.rate if self.model.course.any() else 0.0


class RacerPose(NamedTuple):
    model: SwimmerModel
    placement: Floats
    laps: float
    angles: Floats


class Race:
    """Lays out and times a race, at real sizes and speeds if all racers have real units."""

    def __init__(self, scenes: Mapping[str, SpaceScene], names: Mapping[str, str]) -> None:
        lead = next(iter(scenes.values()))
        is_real = all(scene.subject.units for scene in scenes.values())
        self._units = lead.subject.units if is_real else None
        self.racers = []
        for letter, scene in scenes.items():
            name = names.get(letter) or scene.subject.swimmer.name.capitalize()
            scales = _scales(scene.subject.units, self._units)
            self.racers.append(Racer(letter, name, scene.model, *scales))
        if lead.rival:
            self.racers.insert(1, Racer("T", "Torus of its aspect", lead.rival, 1.0, 1.0))
        widths = np.array([2.3 * each.size * extent_of(each.model.body) for each in self.racers])
        widths = np.maximum(widths, 0.3 * widths.max())
        self._edges = widths.sum() / 2 - np.append(0, np.cumsum(widths))
        self._length = float(max(1.5 * widths.max(), 0.75 * widths.sum()))
        self._height = max(each.size * each.model.depth for each in self.racers)
        self._fit = fit_focus(lead.model.body)
        self.floor_radius = 1.45 * math.hypot(self._length, widths.sum()) / 2
        start, sides = self._length / 2, self._edges[[0, -1]]
        lanes = [np.array([[start, 0, edge], [-start, 0, edge]]) for edge in self._edges]
        lines = [np.array([[end, 0, side] for side in sides]) for end in (start, -start)]
        self.track = [
            ThinLines(Paths.of(lanes + lines[:1]), _LANE),
            ThinLines(Paths.of(lines[1:]), _LINE),
        ]

    @property
    def lane_ends(self) -> Floats:
        """Return the position of each lane's label, just beyond the finish."""
        depths = (self._edges[:-1] + self._edges[1:]) / 2
        return np.array([[-0.57 * self._length, 0, depth] for depth in depths])

    def framed(self, focus: Focus, width_over_height: float) -> Focus:
        """Convert a focus that fits the first racer to one that fits the whole track."""
        room = min(max(width_over_height, 1) ** 0.7, 1.45)
        gain = 0.8 / room * self.floor_radius / self._fit.reach
        x, y, z = (gain * each for each in focus.target)
        return replace(focus, target=(x, y + 0.6 * self._height, z), reach=gain * focus.reach)

    def speed_text(self, racer: Racer) -> str:
        factor, unit = fitting(self._units, "vₛ", self.top_speed)
        return f"{significant(factor * racer.speed, 4)} {unit}"

    @property
    def top_speed(self) -> float:
        return max(abs(racer.speed) for racer in self.racers)

    def at(self, clock: float) -> list[RacerPose]:
        """Return each racer's pose. The race restarts soon after the fastest has finished."""
        duration = self._length / self.top_speed if self.top_speed else 0.0
        time = duration and duration * min((_HEAD_START + clock / duration) % _WITH_PAUSE, 1)
        entries = []
        for index, (_, _, model, size, rate) in enumerate(self.racers):
            axes, pose = list(model.body.axes), model.motion.step(rate * time)
            start = self._length / 2, size * model.depth, self._edges[index : index + 2].mean()
            position = start + size * pose.position[axes]
            placed = placement(pose.orientation[axes][:, axes], position, size)
            angles = rate * clock * model.motion.spins % TURN
            entries.append(RacerPose(model, placed, model.tread.laps(rate * clock), angles))
        return entries


def _scales(own: Units | None, first: Units | None) -> tuple[float, float]:
    if not (own and first):
        return 1.0, 1.0
    size, speed = (own.si(unit).factor / first.si(unit).factor for unit in ("a", "vₛ"))
    return size, speed / size
