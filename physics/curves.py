"""A result against a parameter. It is worked out in another process, so all here can be pickled."""

import math
from collections.abc import Iterator
from time import perf_counter
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from tanktread.physics.arrays import Floats
from tanktread.physics.boundaries import BOUNDARY_NUMBERS, SURROUNDINGS
from tanktread.physics.errors import InputError
from tanktread.physics.parameters import Number
from tanktread.physics.peaks import peak
from tanktread.physics.solution import Solution
from tanktread.physics.strokes.constants import Constants
from tanktread.physics.swimmer import AnySwimmer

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
_POINTS = 64
_REPORT_SECONDS = 0.06

Arguments: TypeAlias = tuple[tuple[str, Any], ...]
"""Some of a swimmer's, by name."""


class Sweep(NamedTuple):
    """What determines one curve. It leaves out the swept value, so a slider never restarts it."""

    kind: type[AnySwimmer]
    fixed: Arguments
    """The swimmer's other arguments."""
    parameter: Number
    result: str
    low: float
    high: float
    log: bool
    by_aspect: bool = False
    """Whether each point is plotted at its swimmer's aspect, and not at the swept value."""

    def swimmer(self, value: float) -> AnySwimmer:
        swept = {} if self.parameter == ORDER else {self.parameter.name: value}
        return swimmer_with(self.kind, self.fixed, swept)


class Curve(NamedTuple):
    x: Floats
    y: Floats
    share: float
    """How much of it is done."""
    best: tuple[float, float] | None = None
    """The highest point, unless that is an end."""


def fixed_arguments(swimmer: AnySwimmer, *swept: Number) -> Arguments:
    """Those that stay as they are while the `swept` ones change."""
    for each in swept:
        if each.name in BOUNDARY_NUMBERS:
            swimmer = swimmer.varied(each.name, each.high)
    names = [*(each.name for each in swimmer.parameters), *swimmer.further_settings]
    changing = {name for each in swept for name in (each.name, *each.resets)}
    fixed = tuple((name, getattr(swimmer, name)) for name in names if name not in changing)
    held = {name: value for name, value in swimmer.constant_values.items() if name not in changing}
    return (*fixed, ("constants", Constants(held))) if held else fixed


def swimmer_with(kind: type[AnySwimmer], fixed: Arguments, swept: dict[str, float]) -> AnySwimmer:
    """From `fixed_arguments`, and the values of the parameters and constants that it left out."""
    arguments = dict(fixed)
    declared = {each.name for each in (*kind.parameters, *kind.further_parameters)}
    for name, value in swept.items():
        if name in declared:
            arguments[name] = value
        elif name in BOUNDARY_NUMBERS and SURROUNDINGS.name in arguments:
            arguments[SURROUNDINGS.name] = arguments[SURROUNDINGS.name].varied(name, value)
        elif "stroke" in declared:
            arguments["constants"] = {**arguments.get("constants", {}), name: value}
        else:
            raise InputError(f"the {kind.name} has no parameter {name}")
    return kind(**arguments)


def plain_result(solution: Solution, name: str) -> float:
    """One result, which is exactly zero if it cancels to within rounding."""
    result = solution.quietly(name)
    if math.isnan(result):
        return result
    return 0.0 if abs(result) < min(solution.error, 1e-9) * solution.scale(name) else result


def run_sweeps(sweeps: list[Sweep]) -> Iterator[tuple[Sweep, Curve]]:
    """Each curve again and again as it fills in, from coarse to fine."""
    for sweep in sweeps:
        values = _values(sweep)
        results = np.full(len(values), np.nan)
        done, reported = np.zeros(len(values), bool), perf_counter()
        for index in _coarse_to_fine(len(values)):
            results[index], done[index] = _result(sweep, values[index], 1e-5), True
            if perf_counter() > reported + _REPORT_SECONDS:
                share = 0.95 * float(done.mean())
                yield sweep, Curve(_place(sweep, values[done]), results[done], share)
                reported = perf_counter()
        yield sweep, Curve(_place(sweep, values), results, 1.0, _best(sweep, values, results))


def _coarse_to_fine(count: int) -> list[int]:
    """The two ends first, and then the indices by the power of two that divides them."""
    return sorted(range(count), key=lambda k: -(k & -k) if 0 < k < count - 1 else -math.inf)


def _values(sweep: Sweep) -> Floats:
    parameter, low, high = sweep.parameter, sweep.low, sweep.high
    even = (np.geomspace if sweep.log and low > 0 else np.linspace)(low, high, _POINTS)
    # Most happens near the origin of the parameter's own scale, where the gaps close.
    natural = parameter.spaced(low, high, _POINTS) if parameter.is_logarithmic else even
    if parameter.whole:
        return np.unique(np.rint(np.concatenate([even, natural])))
    both = np.concatenate([even, natural[1:-1]]) if parameter.origin else natural
    return np.unique(np.clip(both, low, high))


def _result(sweep: Sweep, value: float, tolerance: float) -> float:
    """NaN where the swimmer does not exist, as when its formula has a pole there."""
    try:
        swimmer = sweep.swimmer(value)
        is_order = sweep.parameter == ORDER
        solution = swimmer.solve(order=int(value)) if is_order else swimmer.solve_quietly(tolerance)
    except InputError:
        return math.nan
    return plain_result(solution, sweep.result)


def _place(sweep: Sweep, values: Floats) -> Floats:
    if not sweep.by_aspect:
        return values
    return np.array([sweep.swimmer(value).domain.body.radius for value in values])


def _best(sweep: Sweep, values: Floats, results: Floats) -> tuple[float, float] | None:
    index = int(np.nan_to_num(results, nan=-np.inf).argmax())
    if sweep.parameter == ORDER or not 0 < index < len(values) - 1:
        return None
    if not results[index] - max(results[0], results[-1]) > 1e-4 * abs(results[index]):
        return None
    low, high = values[index - 1], values[index + 1]
    if sweep.parameter.whole:
        height, place = max((_result(sweep, n, 1e-7), n) for n in np.arange(low + 1, high))
    else:
        place, height = peak(lambda value: _result(sweep, value, 1e-8), low, high)
    return float(_place(sweep, np.array([place]))[0]), height
