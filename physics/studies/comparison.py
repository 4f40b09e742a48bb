"""Compares a user's measurements with the theory."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.sampling.many import call_for_each, fill_in
from tanktread.physics.base.arrays import Floats, Mask
from tanktread.physics.base.errors import InputError
from tanktread.physics.studies.curves import solved_result
from tanktread.physics.studies.experiment import Experiment


class Deviation(NamedTuple):
    """The differences from the theory, over the measurements for which it has a value."""

    points: int
    rms: float
    """This is the r.m.s. difference, as a fraction of the theory's own r.m.s."""
    largest: float
    """This is the largest difference, as a fraction of the theory's r.m.s."""
    chi2_per_point: float | None
    """This counts only the points that have an error bar, and is None if none has."""


class PointComparison(NamedTuple):
    """The exact velocity at a user's points, beside the user's own."""

    points: Floats
    exact: Floats
    inside: Mask
    errors: Floats
    """These are the lengths of the differences in the measured components, or NaN if none."""


def predictions(
    experiment: Experiment, parameter: str, places: Floats, result: str, *, in_si: bool = False
) -> Iterator[Floats]:
    """Yield `result` at all `places`, again after each solve. It is NaN where no swimmer exists.

    It is dimensionless, or with `in_si` in the unit that `Units.si` gives. Many places are
    interpolated, to about the solver's own error.
    """

    def solved(place: float) -> tuple[float, float]:
        try:
            there = experiment.changed({parameter: place})
            unit = there.swimmer.scalar_quantity(result).unit
            value, error = solved_result(there.swimmer, result, None)
        except InputError:
            return math.nan, 0.0
        size = there.units.si(unit).factor if in_si and there.units and unit else 1.0
        return size * value, size * error

    distinct, position = np.unique(places, return_inverse=True)
    theory = np.full(len(distinct), np.nan)
    if number := experiment.number(parameter):
        inside = slice(
            distinct.searchsorted(number.low), distinct.searchsorted(number.high, "right")
        )
        if number.whole:
            steps = call_for_each(solved, distinct[inside], theory[inside])
        else:
            origin = number.origin if number.is_logarithmic else None
            steps = fill_in(solved, distinct[inside], origin, theory[inside])
        yield from (theory[position] for _ in steps)
    yield theory[position]


def deviation(measured: Floats, errors: Floats, theory: Floats) -> Deviation | None:
    """Return None if the theory is nowhere known, or is all zero. `errors` may have NaN."""
    usable = np.isfinite(theory)
    scale = np.sqrt(np.mean(theory[usable] ** 2)) if usable.any() else 0
    if not scale:
        return None
    misses, errors = (measured - theory)[usable], errors[usable]
    weighted = errors > 0
    chi2 = float(np.mean((misses[weighted] / errors[weighted]) ** 2)) if weighted.any() else None
    rms, largest = np.sqrt(np.mean(misses**2)), np.abs(misses).max()
    return Deviation(len(misses), float(rms / scale), float(largest / scale), chi2)
