"""A result over two parameters. It is worked out in another process, so all here can be pickled."""

import math
from collections.abc import Generator, Iterator
from time import perf_counter
from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import Floats, Integers
from tanktread.physics.curves import Arguments, fixed_arguments, plain_result, swimmer_with
from tanktread.physics.errors import InputError, quote
from tanktread.physics.parameters import Number
from tanktread.physics.peaks import climb
from tanktread.physics.swimmer import AnySwimmer

_POINTS = 33
_FEW = 40  # whole values, all of which are taken
_GRID_TOLERANCE = 1e-4
_PEAK_TOLERANCE = 1e-7
_REPORT_SECONDS = 0.06
_GRID_SECONDS = 25.0
_PEAK_SECONDS = 10.0
_GRID_SHARE = 0.95


class MapAxis(NamedTuple):
    parameter: Number
    low: float
    high: float
    log: bool = False
    """Whether it is drawn on a logarithmic scale."""


class MapSweep(NamedTuple):
    """What determines one map. It leaves out the swept values, so a slider never restarts it."""

    kind: type[AnySwimmer]
    fixed: Arguments
    """The swimmer's other arguments."""
    x: MapAxis
    y: MapAxis
    result: str

    def swimmer(self, x: float, y: float) -> AnySwimmer:
        swept = {self.x.parameter.name: x, self.y.parameter.name: y}
        return swimmer_with(self.kind, self.fixed, swept)


class ResultMap(NamedTuple):
    x: Floats
    y: Floats
    values: Floats
    """In shape (len(y), len(x)). NaN where no swimmer exists."""
    share: float
    """How much of it is done."""
    best: tuple[float, float, float] | None = None
    """x, y and the result at the maximum, once it is done. None if the result is constant."""


def map_sweep(swimmer: AnySwimmer, x: MapAxis, y: MapAxis, result: str) -> MapSweep:
    """The map of `result` round `swimmer`, or an `InputError` if there can be none."""
    if x.parameter.name == y.parameter.name:
        raise InputError(f"a map needs two different parameters, not {x.parameter.name} twice")
    for axis in (x, y):
        _check_axis(swimmer, axis)
    quantities = (*swimmer.all_quantities, *swimmer.turning_quantities)
    results = [each.name for each in quantities if not each.vector]
    if result not in results:
        raise InputError(f"result must be one of {', '.join(results)}, not {quote(result)}")
    return MapSweep(type(swimmer), fixed_arguments(swimmer, x.parameter, y.parameter), x, y, result)


def run_map(sweep: MapSweep) -> Iterator[tuple[MapSweep, ResultMap]]:
    """Complete grids that grow finer, and at last one with its maximum.

    While a finer grid is under way the last one is given again, so that the work can be cancelled.
    """
    shown, reported = ResultMap(np.empty(0), np.empty(0), np.empty((0, 0)), 0.0), perf_counter()
    for latest in _steps(sweep):
        is_news = latest.values is not shown.values or latest.share == 1
        if is_news or perf_counter() > reported + _REPORT_SECONDS:
            yield sweep, latest
            shown, reported = latest, perf_counter()


def _check_axis(swimmer: AnySwimmer, axis: MapAxis) -> None:
    parameter, names = axis.parameter, [each.name for each in swimmer.numbers]
    if parameter.name not in names:
        raise InputError(f"a map's axis must be one of {', '.join(names)}, not {parameter.name}")
    if not parameter.low <= axis.low < axis.high <= parameter.high:
        raise InputError(
            f"the range of {parameter.name} must rise, within {parameter.low:g} to "
            f"{parameter.high:g}, not {axis.low:g} to {axis.high:g}"
        )
    if parameter.whole and math.floor(axis.high) <= math.ceil(axis.low):
        raise InputError(f"the range of {parameter.name} must hold at least two whole numbers")


def _steps(sweep: MapSweep) -> Iterator[ResultMap]:
    """The finest grid so far, after each solve."""
    grid = yield from _fill(sweep)
    known = grid.values[np.isfinite(grid.values)]
    best = None
    if len(known) and np.ptp(known) > _GRID_TOLERANCE * np.abs(known).max():
        deadline = perf_counter() + _PEAK_SECONDS
        for best in _summits(sweep, grid):  # noqa: B007 (the last is the highest)
            if perf_counter() > deadline:
                break
            yield grid._replace(share=_GRID_SHARE)
    yield grid._replace(share=1.0, best=best)


def _fill(sweep: MapSweep) -> Generator[ResultMap, None, ResultMap]:
    """Halve the steps of each axis in turn, for as long as there is time."""
    xs, ys = _values(sweep.x), _values(sweep.y)
    values, seconds = np.full((2, len(ys), len(xs)), np.nan)
    grid: ResultMap | None = None
    for columns, rows in _levels(sweep, len(xs), len(ys)):
        chosen = np.ix_(rows, columns)
        spent, missing = np.nansum(seconds), np.isnan(seconds[chosen])
        # The time that a tiny grid took is mostly that of the imports.
        is_timed = grid is not None and grid.values.size >= 15
        if is_timed and spent + missing.sum() * np.nanmean(seconds) > _GRID_SECONDS:
            break
        for row, column in np.argwhere(missing):
            cell, begun = (rows[row], columns[column]), perf_counter()
            values[cell] = _result(sweep, xs[cell[1]], ys[cell[0]], _GRID_TOLERANCE)
            seconds[cell] = perf_counter() - begun
            done = max(np.isfinite(seconds).mean(), np.nansum(seconds) / _GRID_SECONDS)
            share = _GRID_SHARE * min(float(done), 1.0)
            if grid:
                yield grid._replace(share=share)
        grid = ResultMap(xs[columns], ys[rows], values[chosen], share)
        yield grid
    assert grid
    return grid


def _levels(sweep: MapSweep, width: int, height: int) -> Iterator[tuple[Integers, Integers]]:
    """The columns and the rows of each grid. Each has all those of the one before."""
    columns, rows = _halvings(width), _halvings(height)
    across = up = 0
    while True:
        yield columns[across], rows[up]
        if (across, up) == (len(columns) - 1, len(rows) - 1):
            return
        # A whole parameter goes first, since no colour can stand in for a value that it skips.
        is_behind = across < up or (across == up and not sweep.y.parameter.whole)
        if up == len(rows) - 1 or (is_behind and across < len(columns) - 1):
            across += 1
        else:
            up += 1


def _halvings(count: int) -> list[Integers]:
    """The two ends, and then with the middle of each step too, until all indices are there."""
    levels = [np.unique([0, count - 1])]
    while len(last := levels[-1]) < count:
        levels.append(np.union1d(last, (last[1:] + last[:-1]) // 2))
    return levels


def _values(axis: MapAxis) -> Floats:
    """Those of the finest grid."""
    parameter, low, high = axis.parameter, axis.low, axis.high
    if parameter.whole:
        low, high = math.ceil(low), math.floor(high)
        if high - low < _FEW:
            return np.arange(low, high + 1.0)
    if parameter.is_logarithmic:
        values = parameter.spaced(low, high, _POINTS)
    else:
        values = (np.geomspace if axis.log and low > 0 else np.linspace)(low, high, _POINTS)
    values[[0, -1]] = low, high
    if parameter.whole:  # where the steps are under one, take every value
        return np.maximum(np.rint(values), low + np.arange(_POINTS))
    return np.unique(np.clip(values, low, high))


def _result(sweep: MapSweep, x: float, y: float, tolerance: float) -> float:
    """NaN where the swimmer does not exist, as when its formula has a pole there."""
    try:
        result = plain_result(sweep.swimmer(x, y).solve_quietly(tolerance), sweep.result)
    except InputError:
        return math.nan
    return result if math.isfinite(result) else math.nan


def _summits(sweep: MapSweep, grid: ResultMap) -> Iterator[tuple[float, float, float]]:
    """The highest point so far, after each solve of a climb from the highest of the grid."""
    row, column = np.unravel_index(np.nanargmax(grid.values), grid.values.shape)
    yield float(grid.x[column]), float(grid.y[row]), float(grid.values[row, column])
    # A tight tolerance would take a minute in the narrowest gaps.
    swimmer = sweep.swimmer(grid.x[column], grid.y[row])
    is_quick = swimmer.cost(_PEAK_TOLERANCE) < _PEAK_SECONDS / 50
    tolerance = _PEAK_TOLERANCE if is_quick else _GRID_TOLERANCE
    yield from climb(
        lambda x, y: _result(sweep, x, y, tolerance),
        (grid.x.tolist(), grid.y.tolist()),
        (int(column), int(row)),
        (sweep.x.parameter.whole, sweep.y.parameter.whole),
    )
