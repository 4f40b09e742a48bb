"""Reads a table of one of the swimmer's results, measured against one of its parameters."""

import re

import numpy as np

from tanktread.physics.base.errors import quote
from tanktread.physics.base.parameters import Number
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.real_quantities import RADIUS, SPIN_RATE, SURFACE_SPEED, VISCOSITY
from tanktread.viewmodels.document.model.table import ColumnUnit, Table
from tanktread.viewmodels.tables.choices import UnclearError
from tanktread.viewmodels.tables.column_units import PER_CENT, column_unit, si_of
from tanktread.viewmodels.tables.context import (
    EVERY_COLUMN,
    check_other_columns,
    check_statements,
)
from tanktread.viewmodels.tables.error_bars import FRACTION, find_errors, relative_unit
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.vocabulary import DEGREES

PHYSICAL = {each.name: each.unit for each in (RADIUS, SURFACE_SPEED, SPIN_RATE, VISCOSITY)}
_EXAMPLES = {"m": "mm", "m/s": "mm/s", "rad/s": "rpm", "Pa s": "cP", "": "1"}
_ALIASES = {
    "aspect": {"s0", "ba", "aspectratio"},
    "spheres": {"n"},
    "gap": {"d"},
    "clearance": {"h"},
    "radius": {"a", "minorradius"},
    "surface_speed": {"vs", "treadspeed", "surfacevelocity"},
    "spin_rate": {"spin", "ω", "omega", "rpm", "hz", "f", "frequency", "rotationrate"}
    | {"rotationspeed", "angularvelocity", "angularspeed", "spinspeed", "motorspeed"}
    | {"rotationfrequency", "rotationalspeed", "angularfrequency", "motorfrequency"},
    "viscosity": {"μ", "mu", "η", "eta"},
    "speed": {"u", "v", "velocity"},
    "efficiency": {"δ", "delta"},
    "drag": {"dragforce"},
}
_LENGTHS = "gap", "clearance"
_ANGLES = "tilt", "twist"
_ERRORS = {"error": "Error of the result", "x_error": "Error of the parameter"}


def roles_for(swimmer: AnySwimmer) -> dict[str, str]:
    """Return the roles that a column of measurements may have, each with its label."""
    physical = {name: name.replace("_", " ").capitalize() for name in PHYSICAL}
    results = {each.name: each.label for each in swimmer.scalar_quantities}
    return _numbers(swimmer) | {"aspect": "Aspect"} | physical | results | _ERRORS


def rivals_of(role: str, swimmer: AnySwimmer) -> set[str]:
    """Return the roles that exclude `role`, since a table has one parameter and one result."""
    results = {each.name for each in swimmer.available_quantities}
    parameters = {*_numbers(swimmer), "aspect", *PHYSICAL}
    return results if role in results else parameters if role in parameters else set()


def read_measurements(
    reading: TableReading,
    swimmer: AnySwimmer,
    parameter: str = "",
    result: str = "speed",
    *,
    has_real_units: bool = False,
) -> Table:
    """Read a parameter, a result, and any "error" and "x_error", in the file's own units.

    `parameter` and `result` serve a table with no header. `result` also chooses among several.
    """
    numbers = list(_numbers(swimmer))
    parameters = list(dict.fromkeys([*numbers, "aspect", *PHYSICAL]))
    results = {each.name: each.unit for each in swimmer.scalar_quantities}
    parameter = parameter if parameter in parameters else parameters[0]
    result = result if result in results else next(iter(results))
    reading.apply_choices([*parameters, *results, *_ERRORS])
    parameter = _given(reading, parameters) or _find_parameter(reading, numbers) or parameter
    result = _given(reading, [*results]) or _find_result(reading, [result, *results]) or result
    subjects = {"error": _names(result) | {"y"}, "x_error": _names(parameter) | {"x"}}
    find_errors(
        reading,
        subjects,
        reading.column(result),
        set().union(*map(_names, [*parameters, *results])),
    )
    reading.take_in_order([parameter, result], [parameter, result, "error"])
    reading.check()
    x, y = reading.column(parameter), reading.column(result)
    if x is None or y is None:
        raise reading.lacking(f"{parameter} and {result}", [parameter, result])

    values = reading.values(with_gaps=_ERRORS, may_end=[y] if reading.is_settled(result) else [])
    check_other_columns(reading)
    own = {parameter: "a" if parameter in _LENGTHS else "", result: results[result]}
    columns = {parameter: values[x], result: values[y]}
    units = {name: _unit(reading, k, name, own[name]) for name, k in ((parameter, x), (result, y))}
    if own[result] and not reading.units[y] and (has_real_units or parameter in PHYSICAL):
        example = _example(result, si_of(own[result]))
        reading.doubt(
            f"{reading.sheet.label(y)} has no unit, so it is taken in {own[result]}",
            f"If it has one, give it, as with --column-units {result}={example}",
        )
    if result == "efficiency" and units[result] is None and values[y].max() > 1:
        raise UnclearError(
            f"{reading.place(y)} is above 1, so it may be in per cent",
            "If so, head it 'efficiency (%)', or use --column-units efficiency=%",
        )
    for role, name, of in (("error", result, y), ("x_error", parameter, x)):
        if (index := reading.column(role)) is not None:
            bars = np.abs(values[index])
            is_in_points = name == "efficiency" or units[name] == PER_CENT
            if share := relative_unit(reading, index, bars, _names(name), is_in_points):
                columns[role], units[role] = share * bars * np.abs(values[of]), units[name]
            else:
                reading.units[index] = reading.units[index] or reading.units[of]
                columns[role], units[role] = bars, _unit(reading, index, name, own[name])
    known = {key: unit for key, unit in units.items() if unit}
    return Table(reading.sheet.name, columns, known, reading.omissions())


def _numbers(swimmer: AnySwimmer) -> dict[str, str]:
    declared = getattr(swimmer, "numbers", swimmer.parameters)
    return {each.name: each.label for each in declared if isinstance(each, Number)}


def _names(name: str) -> set[str]:
    return {re.sub("[-_]", "", name.casefold()), *_ALIASES.get(name, ())}


def _given(reading: TableReading, names: list[str]) -> str | None:
    given = [name for name in names if reading.column(name) is not None]
    if len(given) > 1:
        raise UnclearError(f"one table cannot give both {given[0]} and {given[1]}: choose one")
    return given[0] if given else None


def _find_parameter(reading: TableReading, numbers: list[str]) -> str | None:
    """Find the column of the parameter that varies. Refuse a table in which two vary."""
    sheet, found = reading.sheet, dict[str, list[int]]()
    for loosely in (False, True):
        for name in dict.fromkeys([*numbers, "aspect", *PHYSICAL]):
            seen = {index for indices in found.values() for index in indices}
            indices = [k for k in _columns_of(reading, name, loosely) if k not in seen]
            if indices and name not in found and not reading.is_settled(name):
                found[name] = indices
    varying = [n for n, (k, *_) in found.items() if len({r.cell(k) for r in sheet.head}) > 1]
    if "aspect" not in numbers and set(varying) & set(numbers):
        varying = [name for name in varying if name != "aspect"]  # it follows from the others
    if len(varying) > 1:
        first, second = (found[name][0] for name in varying[:2])
        reading.refuse(
            f"{sheet.name}: both {quote(sheet.title(first))} and {quote(sheet.title(second))} vary",
            f"Choose one, as with --columns {varying[0]}={first + 1}",
        )
        return None
    for name in varying or found:
        reading.take_if_understood(name, found[name], _names(name))
        return name
    return None


def _columns_of(reading: TableReading, name: str, loosely: bool) -> list[int]:
    headings = reading.sheet.headings
    if len(name) == 1:  # a constant of the formula, whose case matters
        found = reading.named({name.casefold()})
        return [k for k in found if headings[k].text[:1] == name and not _is_length(reading, k)]
    names = {each for each in _names(name) if len(each) > 1 or not loosely}
    found = reading.named(names, loosely=loosely)
    if name == "spin_rate":  # F may be a force, and a speed may be a motor's
        found = [k for k in found if headings[k].key != "f" or _is_spin(headings[k].unit)]
        spins = [k for k in reading.named({"speed", "n"}) if _is_spin(headings[k].unit)]
        return found or spins
    return [index for index in found if not _is_spin(headings[index].unit)]


def _is_length(reading: TableReading, index: int) -> bool:
    return re.fullmatch("[nuμmc]?m", reading.units[index]) is not None


def _is_spin(unit: str) -> bool:
    return unit.casefold() in ("hz", "rpm", "rps", "rad/s")


def _find_result(reading: TableReading, names: list[str]) -> str | None:
    headings = reading.sheet.headings
    others = set().union(*map(_names, PHYSICAL))
    for name in names:
        words = {each for each in _names(name) if each != "v"}
        found = reading.named(_names(name)) or reading.named(words, loosely=True)
        found = [index for index in found if headings[index].key not in others]
        if found and not reading.is_settled(name):
            reading.take_if_understood(name, found, _names(name))
            return name
    return None


def _example(name: str, si: str) -> str:
    return "%" if name == "efficiency" else _EXAMPLES.get(si, si)


def _unit(reading: TableReading, index: int, name: str, own: str) -> ColumnUnit | None:
    """Return the unit of a column that holds `name` or its error."""
    headings, si = reading.sheet.headings, PHYSICAL.get(name) or si_of(own)
    if not reading.units[index] and headings and _is_spin(headings[index].key):
        reading.units[index] = headings[index].text
    text, role = reading.units[index], reading.roles[index]
    if name in _ANGLES and text.casefold() in DEGREES:
        return None
    remedy = f"Give its unit, as with --column-units {role}={_example(name, si)}"
    if role in _ERRORS:
        remedy += f", or {role}=% or {role}={FRACTION} if it is relative"
    else:
        names = _names(name) | (set() if own in ("", "a") else EVERY_COLUMN)  # only for a result
        check_statements(reading, index, names, own, si, f"--column-units {role}=")
    unit = column_unit(text, own, si, reading.place(index), remedy)
    if name in PHYSICAL and not (unit and unit.si):
        raise UnclearError(f"{reading.place(index)} is the {name}, but has no unit", remedy)
    return unit
