"""Reads a table in which each row is an experiment, with one of the swimmer's results."""

from collections.abc import Iterable, Mapping

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.parameters import Number
from tanktread.physics.core.gravity import RIGHTING, WEIGHT
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.fitting.track import TIME, TRACKED, tracked_quantities
from tanktread.physics.studies.real_quantities import DENSITY, LOAD, REALS, STANDARD_GRAVITY
from tanktread.physics.studies.unit_text import size_in
from tanktread.viewmodels.document.measurements.rows import measurable_quantities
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
from tanktread.viewmodels.tables.setting_columns import (
    doubt_unused,
    find_settings,
    is_spin,
    names_of,
    settings_for,
    varies,
)
from tanktread.viewmodels.tables.vocabulary import DEGREES

_EXAMPLES = {"m": "mm", "m/s": "mm/s", "rad/s": "rpm", "Pa s": "cP", "kg/m³": "kg/m3", "": "1"}
_LENGTHS = "gap", "clearance", "cargo_radius", "company_distance"
_OWN_UNITS = dict.fromkeys(_LENGTHS, "a") | {TIME.name: TIME.unit}
_ANGLES = "tilt", "twist", "lean", "roll", "side"
_ERRORS = {"error": "Error of the result", "x_error": "Error of the first setting"}


def roles_for(swimmer: AnySwimmer, taken: Iterable[str] = ()) -> dict[str, str]:
    """Return the roles that a column may have, with their labels. Those `taken` have errors."""
    settings = {name: each.label for name, each in _settings(swimmer).items()}
    results = {name: each.label for name, each in measurable_quantities(swimmer).items()}
    errors = {f"{name}_error": f"Error: {settings[name]}" for name in taken if name in settings}
    return settings | results | _ERRORS | errors


def rivals_of(role: str, swimmer: AnySwimmer) -> set[str]:
    """Return the roles that exclude `role`, since a table has one result."""
    results = measurable_quantities(swimmer).keys() - settings_for(swimmer).keys()
    return results if role in results else set()


def read_measurements(
    reading: TableReading,
    swimmer: AnySwimmer,
    parameter: str = "",
    result: str = "speed",
    *,
    has_real_units: bool = False,
) -> Table:
    """Read the settings, the result and any errors, in the file's own units.

    The columns are as `measurements.rows` describes them, and the first is one that varies.
    `parameter` and `result` serve a table with no header. `result` also chooses among several.
    """
    known = _settings(swimmer)
    results = {name: each.unit for name, each in measurable_quantities(swimmer).items()}
    reading.apply_choices(roles_for(swimmer, known))
    parameter = parameter if parameter in known else next(iter(known))
    result = result if result in results else next(iter(results))
    find_settings(reading, swimmer)
    result = _find_result(reading, swimmer, result)
    settings = _in_order(reading, [name for name in known if name != result]) or [parameter]
    errors = _find_errors(reading, settings, result, [*known, *results])
    reading.take_in_order([settings[0], result], [settings[0], result, "error"])
    reading.check()
    y = reading.column(result)
    if y is None or reading.column(settings[0]) is None:
        wanted = [settings[0], result]
        if y is None and reading.named(names_of(TIME.name)) and reading.column(settings[0]) is None:
            wanted = [TIME.name, "position"]
        raise reading.lacking(" and ".join(wanted), wanted)

    values = reading.values(with_gaps=errors, may_end=[y] if reading.is_settled(result) else [])
    check_other_columns(reading)
    own = {name: _OWN_UNITS.get(name, "") for name in settings} | {result: results[result]}
    units = _units(reading, [settings[0], result, *settings[1:]], own, values)
    columns = {name: values[k] for name in units if (k := reading.column(name)) is not None}
    _doubt(reading, units, own, result, has_real_units)
    if result == "efficiency" and units[result] is None and values[y].max() > 1:
        raise UnclearError(
            f"{reading.place(y)} is above 1, so it may be in per cent",
            "If so, head it 'efficiency (%)', or use --column-units efficiency=%",
        )
    for role, name in errors.items():
        if (index := reading.column(role)) is not None and (of := reading.column(name)) is not None:
            key = "x_error" if name == settings[0] else role
            bars = np.abs(values[index])
            is_in_points = name == "efficiency" or units[name] == PER_CENT
            if share := relative_unit(reading, index, bars, names_of(name), is_in_points):
                columns[key], units[key] = share * bars * np.abs(values[of]), units[name]
            else:
                reading.units[index] = reading.units[index] or reading.units[of]
                columns[key], units[key] = bars, _unit(reading, index, name, own[name])
    stated = {key: unit for key, unit in units.items() if unit}
    return Table(reading.sheet.name, columns, stated, reading.omissions())


def _settings(swimmer: AnySwimmer) -> dict[str, Number]:
    return settings_for(swimmer) | {TIME.name: TIME}


def _in_order(reading: TableReading, names: list[str]) -> list[str]:
    """Return those of the settings that have a column: the time, then any others that vary."""
    found = {name: k for name in names if (k := reading.column(name)) is not None}
    if any(REALS[name].sets == WEIGHT for name in found.keys() & REALS.keys()):
        for name in found.keys() & {WEIGHT.name, RIGHTING.name}:  # these follow from the amounts
            reading.ignore(found.pop(name))
    return sorted(found, key=lambda k: (k != TIME.name, not varies(reading, found[k]), found[k]))


def _find_result(reading: TableReading, swimmer: AnySwimmer, plotted: str) -> str:
    """Find the result. A time is a setting only in a track, which has no other result."""
    tracked = [each.name for each in TRACKED]
    others = [name for name in measurable_quantities(swimmer) if name not in tracked]
    given = [name for name in (*others, *tracked) if reading.column(name) is not None]
    if len(chosen := [name for name in given if name != "clearance"]) > 1:
        raise UnclearError(f"one table cannot give both {chosen[0]} and {chosen[1]}: choose one")
    if chosen and chosen[0] in others:
        return chosen[0]
    times = reading.named(names_of(TIME.name))
    has_time = bool(times) or reading.column(TIME.name) is not None
    has_setting = any(
        role not in tracked and varies(reading, k) for k, role in reading.roles.items()
    )
    is_track_first = bool(chosen) or not has_setting or reading.is_settled(TIME.name)
    first = [plotted] if plotted in others else []
    if not is_track_first and (name := _take_result(reading, [*first, *others])):
        return name
    of_a_track = sorted(each.name for each in tracked_quantities(swimmer))[::-1]
    if has_time and (name := next(iter(chosen), "") or _take_result(reading, of_a_track, given)):
        reading.take(TIME.name, times)
        index = reading.column("clearance")
        if name != "clearance" and index is not None and varies(reading, index):
            reading.ignore(index)  # it is the same track, and no setting
        return name
    return next(iter(chosen), "") or _take_result(reading, [*first, *others]) or plotted


def _take_result(reading: TableReading, names: list[str], given: Iterable[str] = ()) -> str:
    """Give the first of these roles that has a column to it. Those `given` have theirs already."""
    headings = reading.sheet.headings
    others = set().union(*map(names_of, REALS))
    for name in names:
        if name in given:
            return name
        words = {each for each in names_of(name) if each != "v"}
        found = reading.named(names_of(name)) or reading.named(words, loosely=True)
        found = [index for index in found if headings[index].key not in others]
        if found and not reading.is_settled(name):
            reading.take_if_understood(name, found, names_of(name))
            return name
    return ""


def _find_errors(
    reading: TableReading, settings: list[str], result: str, every_name: list[str]
) -> dict[str, str]:
    """Find the columns of errors, and return the role that each could have, with whose it is."""
    first, *further = settings
    own = f"{first}_error" if reading.column(f"{first}_error") is not None else "x_error"
    roles = {"error": result, own: first} | {f"{name}_error": name for name in further}
    subjects = {role: names_of(name) for role, name in roles.items()}
    subjects["error"] |= {"y"}
    if not any(varies(reading, k) for k, role in reading.roles.items() if role in further):
        subjects[own] |= {"x"}
    find_errors(reading, subjects, reading.column(result), set().union(*map(names_of, every_name)))
    for index, role in reading.roles.items():
        if role.endswith("error") and role not in roles:
            raise UnclearError(
                f"{reading.place(index)} is given as {role}, which has no place here"
            )
    return roles


def _units(
    reading: TableReading, names: list[str], own: Mapping[str, str], values: Mapping[int, Floats]
) -> dict[str, ColumnUnit | None]:
    """Return each column's unit. A further one that is constant and unclear is left out."""
    units: dict[str, ColumnUnit | None] = {}
    for name in names:
        index = reading.column(name)
        assert index is not None
        try:
            units[name] = _unit(reading, index, name, own[name])
        except UnclearError as error:
            if name in names[:2] or np.ptp(values[index]) or reading.is_settled(name):
                raise
            reading.doubt(f"{error.cause}, so it is not used", error.remedy)
            reading.ignore(index)
    return units


def _doubt(
    reading: TableReading,
    units: Mapping[str, ColumnUnit | None],
    own: Mapping[str, str],
    result: str,
    has_real_units: bool,
) -> None:
    """Mention what has been assumed of the columns."""
    is_real = has_real_units or next(iter(units)) in REALS
    for index, name in reading.roles.items():
        label = reading.sheet.label(index)
        if name in (result, TIME.name) and own[name] and not reading.units[index] and is_real:
            reading.doubt(
                f"{label} has no unit, so it is taken in {own[name]}",
                "If it has one, give it, as with --column-units "
                f"{name}={_example(name, si_of(own[name]))}",
            )
        if reading.is_settled(name) or not reading.sheet.headings:
            continue
        if name == WEIGHT.name and not reading.named({"fielderror"}):
            meaning = f"the swimmer's weight less its buoyancy, in {WEIGHT.unit}"
            reading.doubt(
                f"{label} is taken as {meaning}", f"If not, use --columns none={index + 1}"
            )
        is_bare = reading.sheet.headings[index].key in ("density", "rho", "ρ")
        if name == DENSITY.name and is_bare and "body_density" not in units:
            remedy = f"If it is the body's, use --columns body-density={index + 1}"
            reading.doubt(f"{label} is taken as the fluid's density", remedy)
    doubt_unused(reading)


def _example(name: str, si: str) -> str:
    return "%" if name == "efficiency" else _EXAMPLES.get(si, si)


def _unit(reading: TableReading, index: int, name: str, own: str) -> ColumnUnit | None:
    """Return the unit of a column that holds `name` or its error."""
    headings, si = reading.sheet.headings, REALS[name].unit if name in REALS else si_of(own)
    if not reading.units[index] and headings and is_spin(headings[index].key):
        reading.units[index] = headings[index].text
    text, role = reading.units[index], reading.roles[index]
    if name in _ANGLES and text.casefold() in DEGREES:
        return None
    if name == LOAD.name and (mass := size_in(text, "kg")):
        return ColumnUnit(text, STANDARD_GRAVITY * mass, si)
    remedy = f"Give its unit, as with --column-units {role}={_example(name, si)}"
    if role.endswith("error"):
        remedy += f", or {role}=% or {role}={FRACTION} if it is relative"
    else:
        names = names_of(name) | (set() if own in ("", "a") else EVERY_COLUMN)  # only for a result
        check_statements(reading, index, names, own, si, f"--column-units {role}=")
    if name == WEIGHT.name:
        own, remedy = WEIGHT.unit, f"Use --columns load={index + 1}, or none={index + 1}"
    unit = column_unit(text, own, si, reading.place(index), remedy)
    if name in REALS and not (unit and unit.si):
        raise UnclearError(f"{reading.place(index)} is the {name}, but has no unit", remedy)
    return unit
