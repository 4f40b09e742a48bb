"""Evaluates the theory at the x values of a user's measurements.

A table of measurements has an x column, a y column, and perhaps "error" and "x_error". Values here
are in SI where the table's column has a unit, and are otherwise dimensionless.
"""

from collections.abc import Callable, Iterator

from tanktread.physics import InputError
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.parameters import Quantity
from tanktread.physics.studies.comparison import predictions
from tanktread.physics.studies.real_quantities import REALS
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import Table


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
    if x not in REALS or subject.units is None:
        table.dimensionless(x, "a", subject.units)
    return quantity


def theory_at(subject: Subject, table: Table, places: Floats) -> Iterator[Floats]:
    """Yield the theory at x = `places` after each solve. It is NaN where no swimmer exists."""
    (x, y), units = plotted_names(table), subject.units
    quantity_of(subject, table)
    if units and table.is_physical(x) and x not in REALS:
        places = places / units.radius.value
    yield from predictions(subject.experiment, x, places, y, in_si=table.is_physical(y))


def finished_theory(
    subject: Subject, table: Table, places: Floats, after_solve: Callable[[], None] = lambda: None
) -> Floats:
    for theory in theory_at(subject, table, places):  # noqa: B007 (only the last is kept)
        after_solve()
    return theory
