"""Marks on the surface, which move along the section at the speed of the stroke."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.geometry.section import Section

_CELLS = 2048
# This fraction of the peak speed is the least beside a point where the stroke reverses.
_SLOWEST = 0.02


class _Arc(NamedTuple):
    """An arc along which the stroke keeps its sign."""

    theta: Floats
    arrival: Floats
    """A mark passes each θ at these times, which fall with θ if the stroke runs backwards."""
    marks: int


class Tread:
    """Marks that follow each other at equal times, and so spread where the skin stretches.

    Where the stroke reverses, skin is made or swallowed, and the marks fade in and out.
    """

    def __init__(self, section: Section, stroke: Callable[[Floats], Floats], marks: int) -> None:
        self._stroke, self.count = stroke, marks
        step = TURN / _CELLS
        speed = stroke((np.arange(_CELLS) + 0.5) * step)
        cell_lengths = np.diff(section.arc_length(np.arange(_CELLS + 1) * step))
        self.peak = float(np.abs(speed).max())
        moving = np.where(np.abs(speed) > 1e-9 * self.peak, np.sign(speed), 0)
        starts = np.flatnonzero(moving != np.roll(moving, 1))
        self._floor = _SLOWEST * self.peak if len(starts) else 0.0
        starts = starts if len(starts) else np.zeros(1, int)
        self._arcs = []
        for first, last in zip(starts, [*starts[1:], starts[0] + _CELLS], strict=True):
            if moving[first]:
                speeds = np.abs(speed.take(np.arange(first, last), mode="wrap"))
                lengths = cell_lengths.take(np.arange(first, last), mode="wrap")
                delays = moving[first] * lengths / np.maximum(speeds, self._floor)
                count = max(1, round(marks * (1.5 if self._floor else 1) * (last - first) / _CELLS))
                theta = np.arange(first, last + 1) * step
                self._arcs.append(_Arc(theta, np.append(0, np.cumsum(delays)), count))
        self.period = abs(float(self._arcs[0].arrival[-1])) if self._arcs else 1.0
        """A mark takes this time to travel the first arc."""
        self._resting = np.arange(marks) * (TURN / marks)

    def laps(self, time: float) -> float:
        """Convert `time` to laps, which keep the marks from jumping when the stroke changes."""
        return time / self.period if self.peak else 0.0

    def marks(self, time: float) -> tuple[Floats, Floats]:
        """Return θ of each mark, and how visible it is from 0 to 1."""
        if not self._arcs:
            return self._resting, np.ones_like(self._resting)
        theta = np.concatenate([self._on_arc(arc, time) for arc in self._arcs])
        return theta, self.visibility(theta)

    def visibility(self, theta: Floats) -> Floats:
        """Return how visible a mark is at θ, from 0 to 1."""
        if not self._floor:
            return np.ones_like(theta)
        return np.clip((np.abs(self._stroke(theta)) / self._floor - 1) / 3, 0, 1)

    def phases(self, theta: Floats) -> tuple[Floats, Floats]:
        """Return a phase and its rate at each θ. At a mark, phase − rate × time is whole."""
        phase, rate = theta * (self.count / TURN), np.zeros_like(theta)
        for arc in self._arcs:
            along = arc.theta[0] + (theta - arc.theta[0]) % TURN
            is_on, pace = along <= arc.theta[-1], arc.marks / arc.arrival[-1]
            phase[is_on], rate[is_on] = pace * np.interp(along[is_on], arc.theta, arc.arrival), pace
        return phase, rate

    def share_of_peak(self, theta: Floats) -> Floats:
        """Return the skin's speed towards increasing θ, over its greatest speed."""
        return self._stroke(theta) / (self.peak or 1)

    @staticmethod
    def _on_arc(arc: _Arc, time: float) -> Floats:
        duration = arc.arrival[-1]
        progress = (time / duration + np.arange(arc.marks) / arc.marks) % 1
        return np.interp(progress, arc.arrival / duration, arc.theta) % TURN
