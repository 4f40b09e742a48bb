"""A result against a parameter. It is worked out in another process, so all here can be pickled."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import fields
from functools import partial
from threading import Lock
from time import perf_counter
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache, cached

from tanktread.physics.analysis.sampling.line import SampledCurve, sample_line
from tanktread.physics.analysis.sampling.span import ACCURACY, SampledRange, range_of
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.limits import is_accepted, last_allowed
from tanktread.physics.base.parameters import Number
from tanktread.physics.base.peaks import interior_maximum, peak
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.family import Family

ORDER = Number(
    name="order",
    label="Order of the series",
    symbol="L",
    help="",
    low=1,
    high=80,
    usual=(1, 24),
    whole=True,
)
FIRST_TOLERANCE = 1e-5
"""A plot is solved to this tolerance, unless its range turns out to be too narrow for it."""
_TIGHTEST_TOLERANCE = 1e-10
_PEAK_TOLERANCE = 1e-8
_MOST_COST = 2.0  # A solve that is estimated to take more seconds keeps the first tolerance.
_DOTS = 64
_REPORT_SECONDS = 0.06
_SAMPLING_SHARE = 0.95


class Sweep(NamedTuple):
    """The definition of one curve. It omits the swept value, so a slider never restarts it."""

    family: Family
    parameter: Number
    result: str
    """The result is dimensionless, unless the family is `in_si`."""
    low: float
    high: float
    log: bool
    by_aspect: bool = False
    """If this is set, each point is plotted at its swimmer's aspect, not at the swept value."""
    log_y: bool = False

    def experiment(self, value: float) -> Experiment:
        return self.family.at({} if self.parameter == ORDER else {self.parameter.name: value})

    def swimmer(self, value: float) -> AnySwimmer:
        return self.experiment(value).swimmer


class Curve(NamedTuple):
    x: Floats
    y: Floats
    share: float
    """This fraction of the work is done."""
    best: tuple[float, float] | None = None
    """This is the highest point, or None if that is at an end."""
    caveat: str = ""
    """This says where or why the curve is not converged, and is empty if it is."""


def result_and_error(
    family: Family, values: Mapping[str, float], name: str, tolerance: float
) -> tuple[float, float]:
    """Solve the family's experiment at these values. The result is NaN if there is none."""
    try:
        experiment = family.at(values)
        swimmer, size = experiment.swimmer, family.size(experiment, name)
        is_too_slow = tolerance < FIRST_TOLERANCE and swimmer.cost(tolerance) > _MOST_COST
        result, error = solved_result(swimmer, name, FIRST_TOLERANCE if is_too_slow else tolerance)
    except InputError:
        return math.nan, 0.0
    return (size * result, size * error) if math.isfinite(result) else (math.nan, 0.0)


def _arguments(swimmer: AnySwimmer, *further: object) -> tuple[object, ...]:
    """Return a key that does not keep the swimmer, and so its solver's matrices, alive."""
    return type(swimmer), *(getattr(swimmer, each.name) for each in fields(swimmer)), *further


@cached(LRUCache(4096), _arguments, Lock())
def solved_result(swimmer: AnySwimmer, name: str, tolerance: float | None) -> tuple[float, float]:
    """Return a result and its error, which are kept: along a real scale the swimmers repeat."""
    solution = swimmer.solve_quietly(tolerance)
    return solution.plainly(name), solution.uncertainty(name)


def tighter_tolerance(values: Floats, error: float) -> float | None:
    """Return the tolerance to solve a plot again with, if its solves' `error` would show."""
    allowed = 0.1 * ACCURACY * range_of(values)
    if not 0 < allowed < error:
        return None
    return max(0.1 * FIRST_TOLERANCE * allowed / error, _TIGHTEST_TOLERANCE)


def caveat_of(values: Floats, error: float, unresolved: str) -> str:
    """Say that a plot is not converged at the places `unresolved`, or for its solves' `error`."""
    if unresolved:
        return f"Not converged near {unresolved}"
    return f"Uncertain by {error:.1g}" if 0 < ACCURACY * range_of(values) < error else ""


def span_along(parameter: Number, low: float, high: float, log: bool) -> SampledRange:
    if parameter.whole:
        low, high = math.ceil(low), math.floor(high)
    span = SampledRange(low, high, log=log and low > 0, whole=parameter.whole)
    return span._replace(origin=parameter.origin) if parameter.is_logarithmic else span.drawn


def place_in_words(family: Family, parameter: Number, value: float) -> str:
    factor, unit = family.member.unit_for(parameter, value)
    return (
        f"{parameter.symbol or parameter.name} = {round(factor * value, 6) + 0:.4g} {unit}".strip()
    )


def run_sweeps(sweeps: list[Sweep]) -> Iterator[tuple[Sweep, Curve]]:
    """Yield each curve again and again as it fills in, from coarse to fine."""
    for sweep in sweeps:
        reported, share = perf_counter(), 0.0
        for line in _dots(sweep) if sweep.parameter.whole else _lines(sweep):
            if perf_counter() > reported + _REPORT_SECONDS:
                # The share must rise with each report, or the plot would not be drawn again.
                share = max(_SAMPLING_SHARE * line.share, share + 0.002 * (1 - share))
                yield sweep, Curve(_place(sweep, line.x), line.y, share)
                reported = perf_counter()
        places = [place_in_words(sweep.family, sweep.parameter, each) for each in line.unresolved]
        named = ", ".join(places[:2]) + (" and elsewhere" if len(places) > 2 else "")
        caveat = caveat_of(line.y, line.error, named)
        yield sweep, Curve(_place(sweep, line.x), line.y, 1.0, _best(sweep, line), caveat)


def _lines(sweep: Sweep) -> Iterator[SampledCurve]:
    span = span_along(sweep.parameter, *_range_that_fits(sweep), sweep.log)
    for line in sample_line(partial(_result, sweep, FIRST_TOLERANCE), span, sweep.log_y):
        yield line
    if tolerance := tighter_tolerance(line.y, line.error):
        for finer in sample_line(partial(_result, sweep, tolerance), span, sweep.log_y):
            yield finer if finer.share == 1 else line


def _range_that_fits(sweep: Sweep) -> tuple[float, float]:
    """Narrow the range to where the swimmer fits the lengths that were given.

    Sampling would find the same ends, but by many solves in the narrowest gap, which are slow.
    """
    exists, is_confined = partial(is_accepted, sweep.experiment), sweep.family.member.derived_names
    probes = sweep.parameter.spaced(sweep.low, sweep.high, _DOTS).tolist()
    fitting = [each for each in probes if exists(each)] if is_confined else []
    if not fitting:
        return sweep.low, sweep.high
    low, high = (
        last_allowed(exists, fitting[0], sweep.low),
        last_allowed(exists, fitting[-1], sweep.high),
    )
    return (low, high) if low < high else (sweep.low, sweep.high)


def _dots(sweep: Sweep) -> Iterator[SampledCurve]:
    """Solve for whole numbers, which are drawn with no line between them."""
    low, high = sweep.low, sweep.high
    even = (np.geomspace if sweep.log else np.linspace)(low, high, _DOTS)
    values = np.unique(np.rint([even, sweep.parameter.spaced(low, high, _DOTS)]))
    results, done = np.full(len(values), np.nan), np.zeros(len(values), bool)
    for index in _coarse_to_fine(len(values)):
        results[index], done[index] = _result(sweep, FIRST_TOLERANCE, values[index])[0], True
        yield SampledCurve(values[done], results[done], 0.0, float(done.mean()))


def _coarse_to_fine(count: int) -> list[int]:
    """Order indices with the two ends first, and the rest by the power of two that divides them."""
    return sorted(range(count), key=lambda k: -(k & -k) if 0 < k < count - 1 else -math.inf)


def _result(sweep: Sweep, tolerance: float, value: float) -> tuple[float, float]:
    if sweep.parameter != ORDER:
        values = {sweep.parameter.name: value}
        return result_and_error(sweep.family, values, sweep.result, tolerance)
    try:
        return sweep.swimmer(value).solve(order=int(value)).plainly(sweep.result), 0.0
    except InputError:
        return math.nan, 0.0


def _place(sweep: Sweep, values: Floats) -> Floats:
    if not sweep.by_aspect:
        return values
    return np.array([sweep.swimmer(value).domain.body.radius for value in values])


def _best(sweep: Sweep, line: SampledCurve) -> tuple[float, float] | None:
    if sweep.parameter == ORDER or not (top := interior_maximum(line.y)):
        return None
    low, high = line.x[top[0] - 1], line.x[top[0] + 1]

    def height_at(value: float) -> float:
        return _result(sweep, _PEAK_TOLERANCE, value)[0]

    if sweep.parameter.whole:
        height, place = max((height_at(n), n) for n in np.arange(low + 1, high))
    else:
        place, height = peak(height_at, low, high)
    return float(_place(sweep, np.array([place]))[0]), height
