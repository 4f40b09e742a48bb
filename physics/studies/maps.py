"""A result over two parameters. It is worked out in another process, so all here can be pickled."""

import math
from collections.abc import Generator, Iterator
from functools import partial
from time import perf_counter
from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.sampling.grid import converged_grid, even_lines
from tanktread.physics.analysis.sampling.surface import SurfaceInterpolant
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.limits import is_accepted
from tanktread.physics.base.parameters import Number, constant
from tanktread.physics.base.peaks import climb, interior_maximum
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.curves import (
    FIRST_TOLERANCE,
    caveat_of,
    place_in_words,
    result_and_error,
    span_along,
    tighter_tolerance,
)
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.family import Family

MOST_SOLVES = 3000
_CHECKS, _CHECKS_OF_A_FORMULA = 4, 100  # a formula's constant can do anything
_USUAL_SOLVES = 100
_FIRST_PICTURE = 6  # solves
_PEAK_TOLERANCE = 1e-7
_REPORT_SECONDS = 0.06
_GRID_SHARE = 0.95


class MapAxis(NamedTuple):
    parameter: Number
    low: float
    high: float
    log: bool = False
    """This says whether the axis is drawn on a logarithmic scale."""


class MapSweep(NamedTuple):
    """The definition of one map. It omits the swept values, so a slider never restarts it."""

    family: Family
    x: MapAxis
    y: MapAxis
    result: str
    """The result is dimensionless, unless the family is `in_si`."""

    def place(self, x: float, y: float) -> dict[str, float]:
        return {self.x.parameter.name: x, self.y.parameter.name: y}

    def swimmer(self, x: float, y: float) -> AnySwimmer:
        return self.family.at(self.place(x, y)).swimmer


class ResultMap(NamedTuple):
    x: Floats
    y: Floats
    values: Floats
    """These have the shape (len(y), len(x)), and are NaN where no swimmer exists."""
    share: float
    """This fraction of the work is done."""
    best: tuple[float, float, float] | None = None
    """This is x, y and the result at the maximum, or None if it is on an edge or not yet found."""
    caveat: str = ""
    """This says where or why the map is not converged, and is empty if it is."""


def map_sweep(experiment: Experiment, x: MapAxis, y: MapAxis, result: str) -> MapSweep:
    """Return the map of `result` round `experiment`, or raise an `InputError` if it has none."""
    if x.parameter.name == y.parameter.name:
        raise InputError(f"a map needs two different parameters, not {x.parameter.name} twice")
    for axis in (x, y):
        _check_axis(experiment, axis)
    quantity = experiment.swimmer.scalar_quantity(result)
    return MapSweep(Family.of(experiment, x.parameter, y.parameter), x, y, quantity.name)


def run_map(sweep: MapSweep) -> Iterator[tuple[MapSweep, ResultMap]]:
    """Yield complete maps that grow more exact, and at last the converged one with its maximum.

    Between them the last one is given again, so that the work can be cancelled.
    """
    shown, reported = ResultMap(np.empty(0), np.empty(0), np.empty((0, 0)), 0.0), perf_counter()
    for latest in _steps(sweep):
        is_news = latest.values is not shown.values or latest.share == 1
        if is_news or perf_counter() > reported + _REPORT_SECONDS:
            yield sweep, latest
            shown, reported = latest, perf_counter()


def _check_axis(experiment: Experiment, axis: MapAxis) -> None:
    parameter, names = axis.parameter, [each.name for each in experiment.numbers]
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
    """Yield the best map so far, after each solve."""
    surface = _surface(sweep, FIRST_TOLERANCE)
    yield from _drafts(sweep, surface)
    draft = _on_grid(surface, even_lines(surface.x), even_lines(surface.y), _GRID_SHARE)
    if not surface.unresolved() and (tolerance := tighter_tolerance(draft.values, surface.error)):
        surface = _surface(sweep, tolerance)
        yield from (draft for _ in _refine(sweep, surface))
    grid = _on_grid(surface, *converged_grid(surface), _GRID_SHARE + 0.01)
    yield grid
    # Where it has not converged, the highest point may be the side of a pole.
    best = None if surface.unresolved() else (yield from _maximum(sweep, grid))
    places = zip((sweep.x.parameter, sweep.y.parameter), surface.unresolved() or (), strict=False)
    unresolved = ", ".join(place_in_words(sweep.family, *each) for each in places)
    caveat = caveat_of(grid.values, surface.error, unresolved)
    yield grid._replace(share=1.0, best=best, caveat=caveat)


def _surface(sweep: MapSweep, tolerance: float) -> SurfaceInterpolant:
    exists = partial(is_accepted, sweep.swimmer)
    spans = span_along(*sweep.x), span_along(*sweep.y)
    return SurfaceInterpolant(partial(_result, sweep, tolerance), exists, *spans)


def _refine(sweep: MapSweep, surface: SurfaceInterpolant) -> Iterator[None]:
    has_constant = any(
        each.parameter == constant(each.parameter.name) for each in (sweep.x, sweep.y)
    )
    return surface.refine(MOST_SOLVES, _CHECKS_OF_A_FORMULA if has_constant else _CHECKS)


def _drafts(sweep: MapSweep, surface: SurfaceInterpolant) -> Iterator[ResultMap]:
    """Refine the surface, and draw it anew each time that the solves have grown by half."""
    draft, due = None, _FIRST_PICTURE
    for _ in _refine(sweep, surface):
        share = _GRID_SHARE * surface.calls / (surface.calls + _USUAL_SOLVES / 2)
        if surface.calls >= due:
            draft = _on_grid(surface, even_lines(surface.x), even_lines(surface.y), share)
            due += due // 2
        if draft:
            yield draft._replace(share=share)


def _on_grid(surface: SurfaceInterpolant, x: Floats, y: Floats, share: float) -> ResultMap:
    return ResultMap(x, y, surface(x, y), share)


def _result(sweep: MapSweep, tolerance: float, x: float, y: float) -> tuple[float, float]:
    return result_and_error(sweep.family, sweep.place(x, y), sweep.result, tolerance)


def _maximum(
    sweep: MapSweep, grid: ResultMap
) -> Generator[ResultMap, None, tuple[float, float, float] | None]:
    """Climb from the highest point of the grid by direct solves, yielding after each."""
    if not (top := interior_maximum(grid.values)):
        return None
    best = None
    for best in climb(  # noqa: B007 (the last is the highest)
        lambda x, y: _result(sweep, _PEAK_TOLERANCE, x, y)[0],
        (grid.x.tolist(), grid.y.tolist()),
        (top[1], top[0]),
        (sweep.x.parameter.whole, sweep.y.parameter.whole),
    ):
        yield grid
    return best
