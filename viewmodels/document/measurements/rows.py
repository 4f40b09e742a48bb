"""Relates a user's table of measurements to the theory's rows.

A table has a setting, the result, and then any errors and further settings. "error" is the
result's, "x_error" the first setting's, and "radius_error" that of a further setting, the radius.
"""

from tanktread.physics import InputError
from tanktread.physics.base.parameters import Quantity
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.fitting.rows import Rows, measured_quantity
from tanktread.physics.studies.fitting.track import TIME, TRACKED
from tanktread.physics.studies.real_quantities import REALS
from tanktread.physics.studies.units import Unit
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import Table

_REAL_NAMES = {each.alias: name for name, each in REALS.items() if each.alias}


def plotted_names(table: Table) -> tuple[str, str]:
    """Return the names of the table's first setting and of its result."""
    x, y, *_ = *table.columns, "", ""
    return x, y


def setting_names(table: Table) -> list[str]:
    result = plotted_names(table)[1]
    return [name for name in table.columns if name != result and not name.endswith("error")]


def is_track(table: Table) -> bool:
    """Return whether a table holds a length of one flight against time, and nothing else."""
    is_tracked = plotted_names(table)[1] in (each.name for each in TRACKED)
    return is_tracked and setting_names(table) == [TIME.name]


def error_column(table: Table, name: str) -> str:
    """Return the name that the column of errors in `name` has, if the table has one."""
    x, y = plotted_names(table)
    return {x: "x_error", y: "error"}.get(name, f"{name}_error")


def declared_name(table: Table, setting: str) -> str:
    """Return a setting's name among an experiment's numbers, where a clearance in mm is real."""
    return _REAL_NAMES.get(setting, setting) if table.is_physical(setting) else setting


def rows_of(table: Table) -> Rows:
    result = plotted_names(table)[1]
    names = {declared_name(table, name): name for name in setting_names(table)}
    settings = {name: table.scaled(column) for name, column in names.items()}
    names[result] = result
    errors = {name: table.error_bars(error_column(table, each)) for name, each in names.items()}
    in_si = {name for name, each in names.items() if table.is_physical(each) and name not in REALS}
    units = {
        name: Unit(1 / table.units[each].size, table.units[each].text)
        for name, each in names.items()
        if each in table.units
    }
    measured = table.scaled(result)
    return Rows(table.name, settings, result, measured, errors, frozenset(in_si), units)


def measurable_quantities(swimmer: AnySwimmer) -> dict[str, Quantity]:
    """Return what a table may hold for this kind of swimmer, starting with what this one has."""
    scalars = (each for each in swimmer.quantities if not each.vector)
    return {each.name: each for each in (*swimmer.scalar_quantities, *scalars, *TRACKED)}


def quantity_of(subject: Subject, table: Table) -> Quantity:
    """Return the result that a table measures, or raise `InputError` if it cannot be compared."""
    (_, y), swimmer, settings = plotted_names(table), subject.swimmer, setting_names(table)
    if (quantity := measurable_quantities(swimmer).get(y)) is None:
        raise InputError(f"{table.name} has {y}, which the {swimmer.name} has not")
    if len(settings) == 1 and TIME.name not in settings:  # or its rows may give what is needed
        try:
            measured_quantity(swimmer, y)
        except InputError as error:
            raise InputError(f"{table.name}: {error}") from None
    table.dimensionless(y, quantity.unit, subject.units)  # raises if the units do not match
    if subject.units is None:
        constant = rows_of(table).constant_names
        for name in (each for each in settings if each not in constant or each == settings[0]):
            table.dimensionless(name, "a", None)
    return quantity
