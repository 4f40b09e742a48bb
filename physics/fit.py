"""Least squares with honest errors, for any model of a few parameters."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import Floats
from tanktread.physics.errors import InputError
from tanktread.physics.parameters import Number

_STEP = 1e-3
"""Of a difference, on a parameter's natural scale. It is far above any solver's error."""
_NO_RANK = 1e-4
_ENTANGLED = 0.999
_MOST_EVALUATIONS = 200

Misses = Callable[[Floats], Floats]
"""From the parameters' values to each measurement's miss, over its standard deviation."""


class Fit(NamedTuple):
    parameters: tuple[Number, ...]
    values: Floats
    errors: Floats
    """Standard errors. They are infinite where the data do not determine a parameter."""
    covariance: Floats
    """Of those combinations of the parameters that the data do determine."""
    chi2: float
    dof: int
    entangled: list[tuple[str, ...]]
    """The groups of parameters that the data cannot tell apart. One alone has no effect on them."""
    at_limit: list[str]

    def spread(self, predict: Callable[[Floats], Floats]) -> Floats:
        """The standard error of what `predict` gives from the parameters' values."""
        slopes = _slopes(predict, self.parameters, self.values)
        return np.sqrt(np.maximum(np.einsum("ni,ij,nj->n", slopes, self.covariance, slopes), 0))


def least_squares(
    misses: Misses, parameters: tuple[Number, ...], start: Floats, *, has_error_bars: bool
) -> Fit:
    """Without error bars, the scatter about the fit stands in for them.

    A whole parameter is stepped while that lowers χ². Its error is how far it can go before χ² has
    risen by 1, and the errors of the others are for its best value.
    """
    count = len(misses(start))
    if count < len(parameters) + (not has_error_bars):
        needed = len(parameters) + (not has_error_bars)
        raise InputError(f"this fit needs at least {needed} measurements, and there are {count}")
    values, whole_errors = _search(misses, parameters, start.astype(float), has_error_bars)
    chi2, dof = float(np.sum(misses(values) ** 2)), count - len(parameters)
    slopes = _slopes(misses, parameters, values)
    covariance, groups, is_lost = _covariance(slopes, [not each.whole for each in parameters])
    covariance *= 1 if has_error_bars else chi2 / dof
    errors = np.where(is_lost, np.inf, np.sqrt(np.diag(covariance))) + whole_errors
    at_limit = [
        each.name
        for each, value in zip(parameters, values, strict=True)
        if min(abs(each.to_scale(value) - each.to_scale(end)) for end in (each.low, each.high))
        < 1e-5
    ]
    entangled = [tuple(parameters[index].name for index in group) for group in groups]
    return Fit(parameters, values, errors, covariance, chi2, dof, entangled, at_limit)


def _search(
    misses: Misses, parameters: tuple[Number, ...], start: Floats, has_error_bars: bool
) -> tuple[Floats, Floats]:
    """The best values, and the errors of the whole ones."""

    def tried(values: Floats) -> tuple[float, Floats]:
        found = _minimum(misses, parameters, values)
        return float(np.sum(misses(found) ** 2)), found

    def neighbour(values: Floats, index: int, step: int) -> tuple[float, Floats]:
        moved = values + step * np.eye(len(values))[index]
        is_allowed = parameters[index].low <= moved[index] <= parameters[index].high
        return tried(moved) if is_allowed else (math.inf, moved)

    (chi2, best), errors = tried(start), np.zeros(len(start))
    for index in (k for k, each in enumerate(parameters) if each.whole):
        for step in (1, -1):
            while (trial := neighbour(best, index, step))[0] < chi2:
                chi2, best = trial
        rise = 1 if has_error_bars else chi2 / (len(misses(best)) - len(parameters))
        for step in (1, -1):
            far = 0
            while far < 20 and neighbour(best, index, step * (far + 1))[0] <= chi2 + rise:
                far += 1
            errors[index] = max(errors[index], far)
    return best, errors


def _minimum(misses: Misses, parameters: tuple[Number, ...], start: Floats) -> Floats:
    """Over the parameters that are not whole, each on its natural scale."""
    from scipy.optimize import least_squares as minimise  # slow to import

    free = [(index, each) for index, each in enumerate(parameters) if not each.whole]
    if not free:
        return start
    origin = np.array([each.to_scale(start[index]) for index, each in free])

    def values_at(shifts: Floats) -> Floats:
        values = start.copy()
        for (index, each), place in zip(free, origin + shifts, strict=True):
            values[index] = min(max(each.from_scale(place), each.low), each.high)
        return values

    def jacobian(shifts: Floats) -> Floats:
        values = values_at(shifts)
        stretch = [values[k] - each.origin if each.is_logarithmic else 1 for k, each in free]
        return _slopes(misses, parameters, values)[:, [index for index, _ in free]] * stretch

    ends = np.array([[each.to_scale(each.low), each.to_scale(each.high)] for _, each in free])
    found = minimise(
        lambda shifts: misses(values_at(shifts)),
        np.zeros(len(free)),
        jacobian,
        bounds=ends.T - origin,
        method="dogbox",
        ftol=1e-12,
        xtol=1e-10,
        gtol=None,
        max_nfev=_MOST_EVALUATIONS,
    )
    if not found.success:
        raise InputError("the fit does not settle: start it from values that are nearer the data")
    return values_at(found.x)


def _slopes(
    function: Callable[[Floats], Floats], parameters: tuple[Number, ...], values: Floats
) -> Floats:
    """In shape (results, parameters), by central differences. A whole parameter has none."""
    centre, columns = function(values), []
    for index, each in enumerate(parameters):
        place = each.to_scale(values[index])
        step = 0 if each.whole else _STEP * (1 if each.is_logarithmic else max(abs(place), 0.1))
        sides = []
        for shift in (-step, step) if step else ():
            moved = values.copy()
            moved[index] = min(max(each.from_scale(place + shift), each.low), each.high)
            results = function(moved)
            is_usable = np.isfinite(results[np.isfinite(centre)]).all()
            sides.append((moved[index], results) if is_usable else (values[index], centre))
        (low, below), (high, above) = sides or [(0, centre)] * 2
        columns.append((above - below) / (high - low or 1))
    return np.column_stack(columns)


def _covariance(slopes: Floats, is_smooth: list[bool]) -> tuple[Floats, list[list[int]], Floats]:
    """Also the groups that are entangled, and a mask of the parameters that are undetermined."""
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
