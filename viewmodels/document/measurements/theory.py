"""What the theory gives at the places of a user's measurements.

A table of measurements has an x column, a y column, and perhaps "error" and "x_error". All values
here are in its own terms: SI where a column is physical, and otherwise dimensionless.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
from cachetools import LRUCache

from tanktread.physics import InputError
from tanktread.physics.arrays import Floats
from tanktread.physics.comparison import predictions
from tanktread.physics.parameters import Number, Quantity
from tanktread.viewmodels.document.numbers.scales import SCALES, scale_of, with_scale
from tanktread.viewmodels.document.subject import Subject
from tanktread.viewmodels.document.tables.table import Table

# A fit of the real units asks the same again and again. Only one thread of a process comes here.
_known: LRUCache[object, Floats] = LRUCache(64)


def plotted_names(table: Table) -> tuple[str, str]:
    """Of its x and its y."""
    x, y, *_ = *table.columns, "", ""
    return x, y


def variables_of(subject: Subject) -> list[Number]:
    """All that can be varied: the swimmer's numbers, and with real units the scales too."""
    return [*subject.swimmer.numbers, *(SCALES.values() if subject.units else ())]


def value_of(subject: Subject, variable: Number) -> float:
    if variable.name in SCALES and subject.units:
        return scale_of(subject.units, variable)
    return subject.swimmer.value_of(variable.name)


def varied(subject: Subject, variable: Number, value: float) -> Subject:
    if variable.name in SCALES and subject.units:
        return replace(subject, units=with_scale(subject.units, variable, value))
    return replace(subject, swimmer=subject.swimmer.varied(variable.name, value))


def quantity_of(subject: Subject, table: Table) -> Quantity:
    """The result that a table measures. An `InputError` says why it cannot be compared."""
    (x, y), swimmer = plotted_names(table), subject.swimmer
    quantity = next(
        (each for each in swimmer.all_quantities if each.name == y and not each.vector), None
    )
    if quantity is None:
        raise InputError(f"{table.name} has {y}, which the {swimmer.name} has not")
    table.dimensionless(y, quantity.unit, subject.units)  # which refuses units that do not fit
    if x not in SCALES or subject.units is None:
        table.dimensionless(x, "a", subject.units)
    return quantity


def theory_at(subject: Subject, table: Table, places: Floats) -> Iterator[Floats]:
    """At `places` of the table's x, again after each solve. It is NaN where no swimmer exists."""
    (x, y), quantity, units = plotted_names(table), quantity_of(subject, table), subject.units
    if units and x in SCALES:
        result, scale = getattr(subject.swimmer.solve_quietly(), y), SCALES[x]
        theory = np.where((scale.low <= places) & (places <= scale.high), result, np.nan)
        if table.is_physical(y):
            # The size of a unit goes as a whole power of each scale.
            one, two = (with_scale(units, scale, at).si(quantity.unit).factor for at in (1, 2))
            theory *= one * np.clip(places, scale.low, scale.high) ** round(np.log2(two / one))
        yield theory
        return
    factor = units.si(quantity.unit).factor if units and table.is_physical(y) else 1.0
    length = units.radius.value if units and table.is_physical(x) else 1.0
    question = subject.swimmer, x, (places / length).tobytes(), y
    if question not in _known:
        for theory in predictions(subject.swimmer, x, places / length, y):
            yield factor * theory
        _known[question] = theory
    yield factor * _known[question]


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
