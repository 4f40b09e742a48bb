"""Least squares with error estimates, for any model of a few parameters."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from tanktread.physics.analysis.chi_square import ChiSquare, Misses
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.parameters import Number

_NO_RANK = 1e-4
_ENTANGLED = 0.999


@dataclass(frozen=True, eq=False)
class ParameterFit:
    parameters: tuple[Number, ...]
    values: Floats
    errors: Floats
    """These standard errors are infinite where the data do not determine a parameter."""
    covariance: Floats
    """This covers the combinations of the parameters that the data do determine."""
    chi2: float
    dof: int
    entangled: list[tuple[str, ...]]
    """The data cannot tell apart the parameters in each group. One that is alone has no effect."""
    at_limit: list[str]
    nonlinear: list[str]
    """These parameters' errors come from the rise of χ², because slopes cannot give them."""
    rivals: dict[str, float]
    """This maps a parameter to another value, far outside its error, that fits as well."""

    def spread(self, predict: Callable[[Floats], Floats]) -> Floats:
        """Return the standard error of what `predict` gives from the parameters' values."""
        model = ChiSquare(_remembered(predict), self.parameters)
        slopes = model.slopes(self.values)
        for index, each in enumerate(self.parameters):
            if each.name in self.nonlinear and 0 < (error := self.errors[index]) < math.inf:
                shift = error / model.scale_derivative(self.values, index)
                sides = (predict(model.shifted(self.values, index, s)) for s in (-shift, shift))
                below, above = (side - model.misses(self.values) for side in sides)
                slopes[:, index] = np.where(abs(below) > abs(above), -below, above) / error
        return np.sqrt(np.maximum(np.einsum("ni,ij,nj->n", slopes, self.covariance, slopes), 0))


def least_squares(
    misses: Misses,
    parameters: tuple[Number, ...],
    start: Floats,
    *,
    has_error_bars: bool,
    noise: float = 0.0,
) -> ParameterFit:
    """Find the parameters' best values. Without error bars, the scatter stands in for them.

    A whole parameter is stepped while that lowers χ². Its error is how far it can go before χ² has
    risen by 1, and the errors of the others are for its best value. `noise` is as for `ChiSquare`.
    """
    chi_square, start = ChiSquare(_remembered(misses), parameters, noise), start.astype(float)
    count, needed = len(chi_square.misses(start)), len(parameters) + (not has_error_bars)
    if count < needed:
        raise InputError(f"this fit needs at least {needed} measurements, and there are {count}")
    values = _best_values(chi_square, start)
    chi2, dof = chi_square(values), count - len(parameters)
    rise = 1 if has_error_bars else chi2 / dof  # the rise of χ² at one standard error
    is_smooth = [not each.whole for each in parameters]
    covariance, groups, is_lost = _covariance(chi_square.slopes(values), is_smooth)
    covariance *= rise
    errors = np.where(is_lost, np.inf, np.sqrt(np.diag(covariance)))
    # A parameter at a stationary point has no slope, as if it had no effect.
    stationary = [
        k for k in chi_square.smooth if [k] in groups and chi_square.depends_on(values, k)
    ]
    groups = [group for group in groups if group[0] not in stationary]
    nonlinear = []
    rivals: dict[str, float] = {}
    for index, each in enumerate(parameters):
        if each.whole:
            errors[index] = max(
                _whole_reach(chi_square, values, index, way, rise) for way in (1, -1)
            )
        elif index in stationary or not is_lost[index]:
            # The covariance omits how the other parameters change with a stationary one.
            if stationary or not chi_square.is_linear(values, index, rise):
                errors[index] = max(chi_square.reach(values, index, way, rise) for way in (1, -1))
                _set_error(covariance, index, errors[index])
                nonlinear.append(each.name)
            for other in chi_square.mirror_images(values, index):
                least = 1e-6 * chi_square.scale_derivative(values, index)
                is_apart = abs(other[index] - values[index]) > max(2 * errors[index], least)
                if is_apart and chi_square(other) <= chi2 + rise + noise**2:
                    rivals.setdefault(each.name, float(other[index]))
    at_limit = [
        each.name
        for each, value in zip(parameters, values, strict=True)
        if min(abs(each.to_scale(value) - each.to_scale(end)) for end in (each.low, each.high))
        < 1e-5
    ]
    entangled = [tuple(parameters[index].name for index in group) for group in groups]
    return ParameterFit(
        parameters, values, errors, covariance, chi2, dof, entangled, at_limit, nonlinear, rivals
    )


def _remembered(function: Callable[[Floats], Floats]) -> Callable[[Floats], Floats]:
    cached = lru_cache(64)(lambda values: function(np.array(values)))
    return lambda values: cached(tuple(values.tolist()))


def _best_values(chi_square: ChiSquare, start: Floats) -> Floats:
    best = chi_square.minimum(start)
    for index in (k for k, each in enumerate(chi_square.parameters) if each.whole):
        for step in (1, -1):
            while (trial := _stepped(chi_square, best, index, step))[0] < chi_square(best):
                best = trial[1]
    return best


def _stepped(chi_square: ChiSquare, values: Floats, index: int, step: int) -> tuple[float, Floats]:
    """Step a whole parameter, fit the others again, and return χ² and the values."""
    each, moved = chi_square.parameters[index], values + step * np.eye(len(values))[index]
    if not (each.low <= moved[index] <= each.high and math.isfinite(chi_square(moved))):
        return math.inf, moved
    found = chi_square.minimum(moved)
    return chi_square(found), found


def _whole_reach(chi_square: ChiSquare, values: Floats, index: int, way: int, rise: float) -> int:
    level, far = chi_square(values) + rise, 0
    while far < 20 and _stepped(chi_square, values, index, way * (far + 1))[0] <= level:
        far += 1
    return far


def _set_error(covariance: Floats, index: int, error: float) -> None:
    """Change one parameter's variance in place, and keep its correlations."""
    if math.isfinite(error):
        ratio = error / (math.sqrt(covariance[index, index]) or 1)
        covariance[index] *= ratio
        covariance[:, index] *= ratio
        covariance[index, index] = error**2


def _covariance(slopes: Floats, is_smooth: list[bool]) -> tuple[Floats, list[list[int]], Floats]:
    """Return the covariance, the entangled groups, and a mask of the undetermined parameters."""
    sizes = np.linalg.norm(slopes, axis=0)
    used = np.flatnonzero(sizes > 0)
    is_lost = (sizes == 0) & is_smooth
    groups = [[index] for index in np.flatnonzero(is_lost).tolist()]
    covariance = np.zeros((len(sizes), len(sizes)))
    if len(used):
        _, strengths, directions = np.linalg.svd(slopes[:, used] / sizes[used], full_matrices=False)
        is_known = strengths > _NO_RANK
        known = directions[is_known] / strengths[is_known, None] / sizes[used]
        covariance[np.ix_(used, used)] = known.T @ known
        for strength, direction in zip(strengths, directions, strict=True):
            if strength**2 < 1 - _ENTANGLED:
                groups.append(used[np.abs(direction) > 0.05].tolist())
                is_lost[used[np.abs(direction) > 1e-3]] |= strength <= _NO_RANK
    return covariance, groups, is_lost
