"""The motion of a swimmer along its axis, at a speed that depends on one length that changes.

That length is the clearance from a plane ahead, or the distance from free company.
"""

import math
from collections.abc import Callable, Generator, Iterator
from functools import partial
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.polynomial.chebyshev import chebfit, chebpts2, chebval

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.limits import TO_ROUNDING, last_allowed
from tanktread.physics.flight.dynamics import (
    LONGEST_FLIGHT,
    Dynamics,
    Place,
    Step,
)
from tanktread.physics.geometry.pose import Pose

SpeedSolver: TypeAlias = Callable[[float], tuple[float, float, float]]
"""This takes the length, and returns the speed, the length's rate of growth and their error."""
_Result = TypeVar("_Result")

_POINT_COUNTS = 9, 17, 33  # each set of Chebyshev points holds the one before
_MOST_HALVINGS = 4
_LEAST_SPEED = 1e-3  # a stroke that does not swim has speeds that are all rounding
_AHEAD = np.array([0.0, 0.0, -1.0])


class ChangingLength(NamedTuple):
    """The length that changes. Speeds are tabulated against its level, in pieces of unit width."""

    name: str
    limits: tuple[float, float]
    stops: tuple[str, str]
    """These name the two limits, for a flight that stops at one."""
    is_logarithmic: bool
    """If True, the level is the decimal logarithm. Otherwise it is the inverse hyperbolic sine."""

    def level(self, value: float) -> float:
        return math.log10(value) if self.is_logarithmic else math.asinh(value)

    def value(self, level: float) -> float:
        low, high = self.limits
        if not self.level(low) < level < self.level(high):
            return low if level <= self.level(low) else high
        return min(max(10**level if self.is_logarithmic else math.sinh(level), low), high)

    def slope(self, level: float) -> float:
        """Return the derivative of the value by the level."""
        value = self.value(level)
        return math.log(10) * value if self.is_logarithmic else math.hypot(1, value)


class AlongAxis(Dynamics):
    """Integrates the length and the distance swum. It stops at either limit of the length."""

    def __init__(self, length: ChangingLength, solve: SpeedSolver, tolerance: float) -> None:
        self._length, self._table = length, _SpeedTable(length, solve, tolerance)
        self._accuracy = max(tolerance / 100, 1e-11)

    def steps(self, start: Place, sense: int) -> Iterator[Step | None]:
        from scipy.integrate import Radau  # slow to load, and the window does not need it at first

        length, table = self._length, self._table
        low, high = table.levels

        def rate(_: float, state: Floats) -> list[float]:
            speed, growth = table.at(state[0])
            return [growth / length.slope(state[0]), speed]

        def place_at(states: Callable[[float], Floats], time: float) -> Place:
            level, swum = states(time).tolist()
            pose = Pose(start.pose.position + swum * _AHEAD)
            return Place(pose, {**start.numbers, length.name: length.value(level)})

        def trail(states: Callable[[float], Floats], *ends: float) -> Floats:
            return np.array([place_at(states, end).pose.position for end in ends])

        def is_within(states: Callable[[float], Floats], time: float) -> bool:
            return bool(low <= states(time)[0] <= high)

        # An implicit method takes long steps where the swimmer has come to hover.
        first, end = [length.level(start.numbers[length.name]), 0.0], sense * 2 * LONGEST_FLIGHT
        stepper = yield from table.filled_for(
            partial(Radau, rate, 0, first, end, rtol=self._accuracy, atol=self._accuracy)
        )
        while stepper.status == "running":
            # A step into the next piece but one would have it solved for nothing.
            stepper.max_step = 0.5 / max(abs(stepper.f[0]), 1e-300)
            if message := (yield from table.filled_for(stepper.step)):
                raise InputError(f"the flight cannot be followed that far: {message}")
            states, end = stepper.dense_output(), float(stepper.t)
            step = Step(end, partial(place_at, states), partial(trail, states), table.error)
            if not low <= stepper.y[0] <= high:
                end = last_allowed(
                    partial(is_within, states), float(stepper.t_old), end, TO_ROUNDING
                )
                yield self._stopped(step._replace(end=end), int(stepper.y[0] > high))
                return
            yield step

    def _stopped(self, step: Step, side: int) -> Step:
        """Return the step with its end exactly on the lower limit, or for `side` 1 the upper."""
        pose, numbers = step.place_at(step.end)
        last = Place(pose, {**numbers, self._length.name: self._length.limits[side]})
        return step._replace(
            place_at=lambda time: last if time == step.end else step.place_at(time),
            stop=self._length.stops[side],
        )


class _MissingPieceError(Exception):
    def __init__(self, ends: tuple[float, float], may_be_halved: bool) -> None:
        self.ends, self.may_be_halved = ends, may_be_halved


class _SpeedTable:
    """Interpolates the speeds over each piece that a flight enters.

    So the number of solves does not grow with the length of the flight.
    """

    def __init__(self, length: ChangingLength, solve: SpeedSolver, tolerance: float) -> None:
        self.error = 0.0
        self.levels = length.level(length.limits[0]), length.level(length.limits[1])
        self._length, self._solve, self._tolerance = length, solve, tolerance
        self._solved: dict[float, tuple[float, float, float]] = {}
        self._pieces: dict[tuple[float, float], Floats | None] = {}
        """These hold Chebyshev coefficients, or None for a piece that had to be halved."""

    def filled_for(self, action: Callable[[], _Result]) -> Generator[None, None, _Result]:
        """Return the action's result. Solve the pieces that it lacks, yielding after each solve."""
        while True:
            try:
                return action()
            except _MissingPieceError as missing:
                yield from self._fill(missing.ends, missing.may_be_halved)

    def at(self, level: float) -> Floats:
        low, high = self.levels
        level = min(max(level, low), high)
        whole = min(math.floor(level), math.ceil(high) - 1)
        first, last, halvings = max(whole, low), min(whole + 1, high), 0
        while (first, last) in self._pieces:
            if (series := self._pieces[first, last]) is not None:
                return np.asarray(chebval(2 * (level - first) / (last - first) - 1, series))
            middle, halvings = (first + last) / 2, halvings + 1
            first, last = (first, middle) if level < middle else (middle, last)
        raise _MissingPieceError((first, last), halvings < _MOST_HALVINGS)

    def _fill(self, ends: tuple[float, float], may_be_halved: bool) -> Iterator[None]:
        for count in _POINT_COUNTS:
            nodes = chebpts2(count)
            levels = np.interp(nodes, (-1, 1), ends).round(14).tolist()
            for level in levels:
                if level not in self._solved:
                    self._solved[level] = self._solve(self._length.value(level))
                    yield None
            solved = np.array([self._solved[level] for level in levels])
            series, error = chebfit(nodes, solved[:, :2], count - 1), float(solved[:, 2].max())
            tail = float(np.abs(series[-2:]).max() / max(np.abs(solved[:, :2]).max(), _LEAST_SPEED))
            if tail <= max(self._tolerance, error):
                break
        else:
            if may_be_halved:
                self._pieces[ends] = None
                return
        self._pieces[ends], self.error = series, max(self.error, tail, error)
