"""What the theory gives at the places of a user's measurements.

A table of measurements has an x column, a y column, and perhaps "error" and "x_error". All values
here are in its own terms: SI where a column is physical, and otherwise dimensionless.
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

# A fit of the real units asks the same again and again. Only one thread of a process comes here.
_known: LRUCache[object, Floats] = LRUCache(64)


def plotted_names(table: Table) -> tuple[str, str]:
    """Of its x and its y."""
    x, y, *_ = *table.columns, "", ""
    return x, y


def quantity_of(subject: Subject, table: Table) -> Quantity:
    """The result that a table measures. An `InputError` says why it cannot be compared."""
    (x, y), swimmer = plotted_names(table), subject.swimmer
    if all(each.name != y for each in swimmer.quantities):
        raise InputError(f"{table.name} has {y}, which the {swimmer.name} has not")
    try:
        quantity = swimmer.scalar_quantity(y)
    except InputError as error:
        raise InputError(f"{table.name}: {error}") from None
    table.dimensionless(y, quantity.unit, subject.units)  # which refuses units that do not fit
    if x not in SCALES or subject.units is None:
        table.dimensionless(x, "a", subject.units)
    return quantity


def theory_at(subject: Subject, table: Table, places: Floats) -> Iterator[Floats]:
    """Yield it at `places` of the table's x after each solve. It is NaN where no swimmer exists."""
    (x, y), quantity, units = plotted_names(table), quantity_of(subject, table), subject.units
    factor: float | Floats = units.si(quantity.unit).factor if units and table.is_physical(y) else 1
    if units and x in SCALES:
        if table.is_physical(y):
            # The size of a unit goes as a whole power of each scale.
            scale = SCALES[x]
            one, two = (with_scale(units, scale, at).si(quantity.unit).factor for at in (1, 2))
            factor = one * np.clip(places, scale.low, scale.high) ** round(np.log2(two / one))
    elif units and table.is_physical(x):
        places = places / units.radius.value
    yield from (factor * each for each in _dimensionless(subject.experiment, x, places, y))


def _dimensionless(experiment: Experiment, x: str, places: Floats, y: str) -> Iterator[Floats]:
    swimmer, length = experiment.swimmer, experiment.boundary_length
    if x in SCALES and not (length and x == RADIUS.name):  # which leaves the swimmer as it is
        exists = (SCALES[x].low <= places) & (places <= SCALES[x].high)
        yield np.where(exists, getattr(swimmer.solve_quietly(), y), np.nan)
        return
    question = swimmer, length, x, places.tobytes(), y
    if question not in _known:
        for theory in predictions(experiment, x, places, y):
            yield theory
        _known[question] = theory
    yield _known[question]


def finished_theory(
    subject: Subject, table: Table, places: Floats, after_solve: Callable[[], None] = lambda: None
) -> Floats:
    for theory in theory_at(subject, table, places):  # noqa: B007 (only the last is kept)
        after_solve()
    return theory


def error_bars(table: Table, column: str) -> Floats:
    """Of "error" or "x_error", with zero where there is none."""
    has_bars = column in table.columns
    return np.abs(np.nan_to_num(table.scaled(column))) if has_bars else np.zeros(len(table))
