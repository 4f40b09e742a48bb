"""Evaluates the theory at the x values of a user's measurements.

A table of measurements has an x column, a y column, and perhaps "error" and "x_error". Values here
are in SI where the table's column has a unit, and are otherwise dimensionless.
"""

from collections.abc import Callable, Iterator

import numpy as np
from cachetools import LRUCache

from tanktread.physics import InputError
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.parameters import Quantity
from tanktread.physics.studies.comparison import predictions
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.scales import RADIUS, SCALES, with_scale
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import Table

# A fit of the real units repeats the same solves. Only one thread per process uses this cache.
_cache: LRUCache[object, Floats] = LRUCache(64)


def plotted_names(table: Table) -> tuple[str, str]:
    """Return the names of the table's x and y columns."""
    x, y, *_ = *table.columns, "", ""
    return x, y


def quantity_of(subject: Subject, table: Table) -> Quantity:
    """Return the result that a table measures, or raise `InputError` if it cannot be compared."""
    (x, y), swimmer = plotted_names(table), subject.swimmer
    if all(each.name != y for each in swimmer.quantities):
        raise InputError(f"{table.name} has {y}, which the {swimmer.name} has not")
    try:
        quantity = swimmer.scalar_quantity(y)
    except InputError as error:
        raise InputError(f"{table.name}: {error}") from None
    table.dimensionless(y, quantity.unit, subject.units)  # raises if the units do not match
    if x not in SCALES or subject.units is None:
        table.dimensionless(x, "a", subject.units)
    return quantity


def theory_at(subject: Subject, table: Table, places: Floats) -> Iterator[Floats]:
    """Yield the theory at x = `places` after each solve. It is NaN where no swimmer exists."""
    (x, y), quantity, units = plotted_names(table), quantity_of(subject, table), subject.units
    factor: float | Floats = units.si(quantity.unit).factor if units and table.is_physical(y) else 1
    if units and x in SCALES:
        if table.is_physical(y):
            # A unit is proportional to an integer power of each scale, which two values reveal.
            scale = SCALES[x]
            one, two = (with_scale(units, scale, at).si(quantity.unit).factor for at in (1, 2))
            factor = one * np.clip(places, scale.low, scale.high) ** round(np.log2(two / one))
    elif units and table.is_physical(x):
        places = places / units.radius.value
    yield from (factor * each for each in _dimensionless(subject.experiment, x, places, y))


def _dimensionless(experiment: Experiment, x: str, places: Floats, y: str) -> Iterator[Floats]:
    swimmer, length = experiment.swimmer, experiment.boundary_length
    if x in SCALES and not (length and x == RADIUS.name):  # the dimensionless swimmer is the same
        exists = (SCALES[x].low <= places) & (places <= SCALES[x].high)
        yield np.where(exists, getattr(swimmer.solve_quietly(), y), np.nan)
        return
    key = swimmer, length, x, places.tobytes(), y
    if key not in _cache:
        for theory in predictions(experiment, x, places, y):
            yield theory
        _cache[key] = theory
    yield _cache[key]


def finished_theory(
    subject: Subject, table: Table, places: Floats, after_solve: Callable[[], None] = lambda: None
) -> Floats:
    for theory in theory_at(subject, table, places):  # noqa: B007 (only the last is kept)
        after_solve()
    return theory
