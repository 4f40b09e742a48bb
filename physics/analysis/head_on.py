"""The flight of a swimmer whose axis is normal to a plane, so that only its clearance changes."""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.polynomial import Chebyshev
from numpy.polynomial.chebyshev import chebpts2

from tanktread.physics.analysis.flight_path import FlightPath
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.boundaries import CLEARANCE, PlaneBoundary
from tanktread.physics.geometry.pose import Pose

SpeedSolver: TypeAlias = Callable[[float], tuple[float, float]]
"""This takes a clearance, and returns the speed towards the plane and its relative error."""

_LEVELS = math.log10(CLEARANCE.low), math.log10(CLEARANCE.high)
"""A level is the decimal logarithm of a clearance."""
_POINT_COUNTS = 9, 17, 33  # each set of Chebyshev points holds the one before


def head_on_path(
    plane: PlaneBoundary, solve: SpeedSolver, times: Floats, tolerance: float
) -> FlightPath:
    """Integrate the clearance. The flight stops at either end of the range that can be solved."""
    speeds = _SpeedTable(solve, tolerance)
    clearances, stops = np.full(len(times), plane.clearance), []
    for sense in (-1, 1):
        chosen = sense * times > 0
        if chosen.any():
            clearances[chosen], stop = _flown(speeds, plane.clearance, sense, np.abs(times[chosen]))
            if stop is not None:
                stops.append(sense * stop)
    poses = [Pose(np.array([0, 0, each - plane.clearance])) for each in clearances.tolist()]
    placing = np.reshape([(each, plane.tilt, plane.twist) for each in clearances], (-1, 3))
    return FlightPath.through(times, poses, placing, tuple(stops), speeds.error)


class _SpeedTable:
    """Interpolates the speed over each decade of clearance that a flight enters.

    So the number of solves does not grow with the length of the flight.
    """

    def __init__(self, solve: SpeedSolver, tolerance: float) -> None:
        self.error = 0.0
        self._solve, self._tolerance = solve, tolerance
        self._solved: dict[float, tuple[float, float]] = {}
        self._decades: dict[int, Chebyshev] = {}

    def at(self, level: float) -> float:
        decade = min(math.floor(level), round(_LEVELS[1]) - 1)
        if decade not in self._decades:
            self._decades[decade] = self._interpolate(decade)
        return float(self._decades[decade](level))

    def _interpolate(self, decade: int) -> Chebyshev:
        for count in _POINT_COUNTS:
            levels = (decade + (chebpts2(count) + 1) / 2).round(14)
            for level in levels.tolist():
                if level not in self._solved:
                    self._solved[level] = self._solve(_clearance(level))
            speeds, errors = np.transpose([self._solved[level] for level in levels.tolist()])
            series: Chebyshev = Chebyshev.fit(levels, speeds, count - 1)
            # A stroke that does not swim has speeds that are all rounding.
            size = max(np.abs(speeds).max(), 1e-3)
            tail = float(np.abs(series.coef[-2:]).max() / size)
            if tail <= max(self._tolerance, errors.max()):
                break
        self.error = max(self.error, tail, float(errors.max()))
        return series


def _flown(
    speeds: _SpeedTable, start: float, sense: int, spans: Floats
) -> tuple[Floats, float | None]:
    """Return the clearance after each span of time, and the span after which it stops, if any."""
    from scipy.integrate import solve_ivp  # slow to load, and the window does not need it

    def rate(_: float, state: Floats) -> list[float]:
        level = float(np.clip(state[0], *_LEVELS))
        return [-sense * speeds.at(level) / (math.log(10) * 10**level)]

    def room(_: float, state: Floats) -> float:
        return float(min(state[0] - _LEVELS[0], _LEVELS[1] - state[0]))

    room.terminal, room.direction = True, -1  # type: ignore[attr-defined]
    # An implicit method takes long steps where the swimmer has come to hover.
    path = solve_ivp(
        rate,
        (0, spans.max()),
        [math.log10(start)],
        "Radau",
        dense_output=True,
        events=room,
        rtol=1e-11,
        atol=1e-11,
    )
    if not path.success:
        raise InputError(f"the flight cannot be followed that far: {path.message}")
    end = float(path.t[-1])
    levels = path.sol(np.minimum(spans, end))[0]
    has_stopped = len(path.t_events[0]) > 0
    if has_stopped:
        levels[spans >= end] = round(path.y[0, -1])
    return np.array([_clearance(level) for level in levels.tolist()]), end if has_stopped else None


def _clearance(level: float) -> float:
    return min(max(math.pow(10, level), CLEARANCE.low), CLEARANCE.high)
