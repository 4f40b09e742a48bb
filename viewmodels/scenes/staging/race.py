"""Swimmers side by side, each in a lane and a fluid of its own."""

import math
from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.flight.flight import FlightState
from tanktread.physics.geometry.pose import Pose
from tanktread.physics.geometry.surroundings import (
    Cylinder,
    HalfSpace,
    Surroundings,
    TiltedHalfSpace,
)
from tanktread.physics.studies.units import Units, fitting
from tanktread.viewmodels.document.model.looks import Focus
from tanktread.viewmodels.document.numbers.text import significant
from tanktread.viewmodels.scenes.common.primitives import Style
from tanktread.viewmodels.scenes.framing import fit_focus
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.space.glass import glass_of
from tanktread.viewmodels.scenes.space.model import SwimmerModel
from tanktread.viewmodels.scenes.space.parts import Glass, Paths, ThinLines
from tanktread.viewmodels.scenes.space.scene import SpaceScene
from tanktread.viewmodels.scenes.space.shapes import extent_of
from tanktread.viewmodels.scenes.staging.shot import Posed, placement

_HEAD_START = 0.85  # a race opens at this fraction of its length, so that a still shows who wins
_WITH_PAUSE = 1.12
_WIDEST_TUBE = 3.0  # that is drawn, in units of the racer's extent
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
        widths = np.array([2.3 * each.size * _half_width(each.model) for each in self.racers])
        widths = np.maximum(widths, 0.3 * widths.max())
        self._edges = widths.sum() / 2 - np.append(0, np.cumsum(widths))
        self._length = float(max(1.5 * widths.max(), 0.75 * widths.sum()))
        self._height = max(each.size * each.model.depth for each in self.racers)
        self._fit = fit_focus(lead.subject.unflown.swimmer.domain.body)
        self._boundaries = [_boundary(each, self._length) for each in self.racers]

    def during(self, frame: SpaceFrame) -> "Race":
        """Return the race with a track that is long enough for its flights so far."""
        poses = self._poses(frame) if frame.states else []
        swum = (
            racer.size * abs(pose.position[racer.model.body.axes[0]])
            for racer, pose in zip(self.racers, poses, strict=False)
        )
        longer = copy(self)
        longer._length = max(self._length, float(max(swum, default=0.0)))
        return longer

    @property
    def floor_radius(self) -> float:
        return 1.45 * math.hypot(self._length, self._edges[0] - self._edges[-1]) / 2

    @property
    def track(self) -> list[ThinLines]:
        start, sides = self._length / 2, self._edges[[0, -1]]
        lanes = [np.array([[start, 0, edge], [-start, 0, edge]]) for edge in self._edges]
        lines = [np.array([[end, 0, side] for side in sides]) for end in (start, -start)]
        return [
            ThinLines(Paths.of(lanes + lines[:1]), _LANE),
            ThinLines(Paths.of(lines[1:]), _LINE),
        ]

    def glasses(self, frame: SpaceFrame) -> list[tuple[Floats, Glass]]:
        """Return each racer's tube or plane, with its placement in that racer's lane."""
        found = []
        for index, (racer, glass) in enumerate(zip(self.racers, self._boundaries, strict=True)):
            if glass and glass.kind == "tube":
                middle = self._start(index) * [0, 1, 1]
                found.append((placement(np.eye(3), middle, racer.size), glass))
            elif glass:
                start = frame.starts.get(racer.mark, racer.model.surroundings)
                turn, foot = _plane_of(racer, frame.states.get(racer.mark), start)
                found.append(
                    (placement(turn, self._start(index) + racer.size * foot, racer.size), glass)
                )
        return found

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

    def at(self, frame: SpaceFrame) -> list[Posed]:
        entries = []
        for index, (racer, pose) in enumerate(zip(self.racers, self._poses(frame), strict=True)):
            model, axes, time = racer.model, list(racer.model.body.axes), racer.rate * frame.clock
            position = self._start(index) + racer.size * pose.position[axes]
            placed = placement(pose.orientation[axes][:, axes], position, racer.size)
            angles = time * model.motion.spins % TURN
            other = model.company.laps(time) if model.company else np.zeros(1)
            distance = model.distance_in(frame.states.get(racer.mark))
            entries.append(Posed(model, placed, model.laps(time), angles, distance, other))
        return entries

    def _start(self, index: int) -> Floats:
        racer, lane = self.racers[index], self._edges[index : index + 2].mean()
        return np.array([self._length / 2, racer.size * _height(racer.model), lane])

    def _poses(self, frame: SpaceFrame) -> list[Pose]:
        """Return the poses of the flights. With none, the race restarts soon after it is won."""
        if lead := frame.states.get(self.racers[0].mark):
            time = lead.time
        else:
            duration = self._length / self.top_speed if self.top_speed else 0.0
            time = duration and duration * min(
                (_HEAD_START + frame.clock / duration) % _WITH_PAUSE, 1
            )
        poses = []
        for mark, _, model, _, rate in self.racers:
            is_held = isinstance(model.surroundings, HalfSpace | TiltedHalfSpace)
            steady = Pose() if is_held else model.motion.step(rate * time)
            poses.append(frame.states[mark].pose if mark in frame.states else steady)
        return poses


def _half_width(model: SwimmerModel) -> float:
    """Return the racer's extent, or the radius of its tube if that is drawn."""
    extent, tube = extent_of(model.body), model.surroundings
    return (
        max(extent, tube.radius)
        if _has_narrow_tube(model) and isinstance(tube, Cylinder)
        else extent
    )


def _height(model: SwimmerModel) -> float:
    return max(model.depth, _half_width(model)) if _has_narrow_tube(model) else model.depth


def _has_narrow_tube(model: SwimmerModel) -> bool:
    tube = model.surroundings
    return isinstance(tube, Cylinder) and tube.radius < _WIDEST_TUBE * extent_of(model.body)


def _boundary(racer: Racer, length: float) -> Glass | None:
    """Return a tube as long as the track, or a plane through the origin as wide as the lane."""
    model, surroundings = racer.model, racer.model.surroundings
    if isinstance(surroundings, HalfSpace | TiltedHalfSpace):
        focus = Focus((0.0, 0.0, 0.0), 1.35 * extent_of(model.body))
        return glass_of(HalfSpace(0.0, surroundings.is_free), focus)
    focus = Focus((0.0, 0.0, 0.0), 0.6 * length / racer.size)
    return glass_of(surroundings, focus) if _has_narrow_tube(model) else None


def _plane_of(
    racer: Racer, state: FlightState | None, start: Surroundings
) -> tuple[Floats, Floats]:
    """Return the orientation of a plane, and its point nearest to the racer, in the lane's axes."""
    axes, position = list(racer.model.body.axes), state.pose.position if state else np.zeros(3)
    normal = start.inward(position[None])[0]
    foot = position - start.clearance(position[None])[0] * normal
    across = np.linalg.svd(normal[None, axes])[2][1]
    return np.column_stack([normal[axes], across, np.cross(normal[axes], across)]), foot[axes]


def _scales(own: Units | None, first: Units | None) -> tuple[float, float]:
    if not (own and first):
        return 1.0, 1.0
    size, speed = (own.si(unit).factor / first.si(unit).factor for unit in ("a", "vₛ"))
    return size, speed / size
