"""What all fits share: what may be free, the search with its progress, and the warnings."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import NamedTuple, TypeAlias

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.parameters import Number
from tanktread.physics.core.gravity import WEIGHT
from tanktread.physics.studies.fitting.least_squares import ParameterFit, least_squares
from tanktread.physics.studies.fitting.rows import argument_of
from tanktread.physics.studies.fitting.stated import Stated
from tanktread.physics.studies.real_quantities import (
    BODY_DENSITY,
    DENSITY,
    LOAD,
    RADIUS,
    REALS,
    VISCOSITY,
    Density,
)

MAX_FITTED_ROWS = 20_000
MAX_FIELD_POINTS = 250_000  # enough for the 61³ points of an exported grid
_USUAL_TRIALS = 7  # a typical fit tries this many values for each free parameter
_USUAL_SOLVES = 100
_WORST_SOLVER_ERROR = 1e-6

Report: TypeAlias = Callable[[float], None]
"""This is told the estimated fraction that is done. It cancels a fit by raising an exception."""


class Residuals(NamedTuple):
    """The arrays have one entry for each measurement, in the unit of the measurements."""

    measured: Floats
    predicted: Floats
    deviations: Floats
    """Each is a standard deviation, which includes the errors of the settings, or is zero."""

    @property
    def misses(self) -> Floats:
        return self.measured - self.predicted


@dataclass(frozen=True, eq=False)
class Outcome(ParameterFit):
    """A finished fit. Its parameters' values are in SI if they are real."""

    residuals: list[Residuals]
    """There is one entry for each table."""
    has_error_bars: bool
    warnings: list[str]
    """These say what the values and their errors do not reveal."""

    @property
    def by_name(self) -> dict[str, float]:
        names = (each.name for each in self.parameters)
        return dict(zip(names, self.values.tolist(), strict=True))


@dataclass(frozen=True, kw_only=True)
class Scaled(Number):
    """An amount that may be zero, and so has a linear scale, on which `size` counts as 1."""

    size: float

    def to_scale(self, value: float) -> float:
        return value / self.size

    def from_scale(self, place: float) -> float:
        return place * self.size


class Progress:
    """Estimates the share of a fit that is done, from its solves and trials so far."""

    def __init__(self, report: Report, free: int) -> None:
        self._report, self._usual_trials = report, _USUAL_TRIALS * max(free, 1)
        self._solves = self._trials = 0

    def after_solve(self) -> None:
        self._solves += 1
        self._tell()

    def after_trial(self) -> None:
        self._trials += 1
        self._tell()

    def _tell(self) -> None:
        work = math.log1p(self._solves / _USUAL_SOLVES) / 2 + self._trials / self._usual_trials
        self._report(work / (1 + work))


def check_size(rows: int, most: int = MAX_FITTED_ROWS) -> None:
    if rows > most:
        raise InputError(f"a fit takes at most {most:,} rows, and there are {rows:,}")


def starting_value(experiment: Stated, name: str, others: Sequence[str] = ()) -> float:
    """Return where the fit of a number starts. `others` are further names that could be fitted."""
    names = [each.name for each in experiment.numbers]
    if name in names:
        return experiment.value_of(name)
    has_fluid = {VISCOSITY.name, DENSITY.name} <= experiment.amounts.keys()
    if name not in REALS:
        if has_fluid and WEIGHT in experiment.numbers:
            names += [BODY_DENSITY.name, LOAD.name]
        choices = ", ".join(dict.fromkeys([*map(argument_of, names), *others]))
        raise InputError(f"{quote(name)} cannot be fitted: choose from {choices}")
    real = REALS[name]
    if has_fluid and (real == LOAD or isinstance(real, Density)):  # it starts with no weight
        return 0.0 if real == LOAD else experiment.value_of(DENSITY.name)
    start = "a value of it" if experiment.units else "real units"
    raise InputError(f"to fit {real.noun}, give the swimmer {start} to start from")


def variable(member: Stated, name: str) -> Number:
    """Return one of an experiment's numbers, with a scale on which it can be searched for."""
    number = REALS.get(name) or next(each for each in member.numbers if each.name == name)
    if name not in REALS or number.is_logarithmic or member.units is None:
        return number
    sizes = {
        RADIUS.unit: member.units.radius.value,
        DENSITY.unit: member.units.density.value,
        LOAD.unit: member.units.size_of("μavₛ"),
    }
    declared = {each.name: getattr(number, each.name) for each in fields(Number)}
    return Scaled(**declared, size=sizes[number.unit])


def solver_error(member: Stated) -> float:
    swimmer = member.swimmer
    return min(max(swimmer.default_tolerance, swimmer.solve_quietly().error), _WORST_SOLVER_ERROR)


def search(
    residuals: Callable[[Mapping[str, float]], list[Residuals]],
    start: Mapping[Number, float],
    member: Stated,
    error: float,
    progress: Progress,
) -> Outcome:
    """Find the values at which the residuals are least. `error` is the theory's, and relative."""
    names = [each.name for each in start]

    def joined(values: Floats) -> Residuals:
        parts = residuals(dict(zip(names, values.tolist(), strict=True)))
        return Residuals(*map(np.concatenate, zip(*parts, strict=True)))

    first = joined(begin := np.array([*start.values()], float))
    has_error_bars = bool(first.deviations.any())
    # Without error bars any common scale will do; this one makes the data of order 1.
    size = np.abs(first.measured).max(initial=0) or 1.0

    def misses(values: Floats) -> Floats:
        progress.after_trial()
        rows = joined(values)
        with np.errstate(divide="ignore", invalid="ignore"):
            weighed = rows.misses / (rows.deviations if has_error_bars else size)
        # Where there is no such swimmer, the search steps back.
        return np.where(np.isfinite(weighed), weighed, np.inf)

    weighed = first.measured / (first.deviations if has_error_bars else size)
    noise = error * float(np.linalg.norm(weighed))
    fit = least_squares(misses, tuple(start), begin, has_error_bars=has_error_bars, noise=noise)
    best = residuals(dict(zip(names, fit.values.tolist(), strict=True)))
    warnings = _warnings(fit, member, has_error_bars)
    return Outcome(**vars(fit), residuals=best, has_error_bars=has_error_bars, warnings=warnings)


def unit_of(number: Number, member: Stated, value: float) -> tuple[float, str]:
    """Return the factor and the symbol of the unit in which to show a value that was fitted."""
    if number.name in REALS:
        return member.unit_for(REALS[number.name], value)
    is_a_length = number.unit == RADIUS.unit
    return member.unit_for(RADIUS) if is_a_length else (1.0, "")


def _warnings(fit: ParameterFit, member: Stated, has_error_bars: bool) -> list[str]:
    from scipy.special import chdtrc  # slow to import

    sentences = [
        f"the data cannot tell {' and '.join(map(argument_of, names))} apart: "
        "hold one of them fixed"
        if len(names) > 1
        else f"these measurements do not depend on {argument_of(names[0])}"
        for names in fit.entangled
    ]
    sentences += [
        f"{argument_of(name)} has reached its limit, so its error is only a guide"
        for name in fit.at_limit
    ]
    if names := " and of ".join(map(argument_of, fit.nonlinear)):
        sentences.append(
            f"the theory is far from linear here, so the error of {names} "
            "is how far it can go before the fit is worse by one standard deviation"
        )
    for each, value, error in zip(fit.parameters, fit.values, fit.errors, strict=True):
        name = argument_of(each.name)
        if each.name in fit.nonlinear and math.isinf(error):
            sentences.append(f"the data set no bound on {name}, on one side at least")
        if (rival := fit.rivals.get(each.name)) is not None:
            is_sign = math.isclose(rival, -value, rel_tol=1e-6)
            doubt = f"give the sign of {name}" if is_sign else f"single out {name}"
            factor, symbol = unit_of(each, member, rival)
            other = f"{factor * rival:#.4g} {symbol}".strip().replace("-", "−")
            sentences.append(f"the data do not {doubt}: {other} fits as well")
    if has_error_bars and fit.dof and chdtrc(fit.dof, fit.chi2) < 1e-3:
        sentences.append("χ² is too large for chance: the theory or the error bars do not hold")
    return sentences
