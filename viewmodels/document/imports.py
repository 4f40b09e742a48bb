"""The three kinds of table that users bring: strokes, measurements, and the points of a mesh."""

import math
from typing import Literal

import numpy as np

from tanktread.physics import InputError, SampledStroke
from tanktread.physics.arrays import TURN, Floats
from tanktread.physics.errors import quote
from tanktread.physics.parameters import Number
from tanktread.physics.swimmer import AnySwimmer
from tanktread.viewmodels.document.cells import DEGREES, NO_UNIT, RADIANS
from tanktread.viewmodels.document.columns import (
    Column,
    assign,
    find,
    find_uncertainty,
    read_column,
)
from tanktread.viewmodels.document.sheet import Sheet
from tanktread.viewmodels.document.table import Table
from tanktread.viewmodels.document.unit_text import size_in
from tanktread.viewmodels.document.units import Units

_THETA = {"theta", "θ", "ϑ", "angle", "winkel", "phi", "φ", "thetadeg", "thetarad"}
_U = {"u", "us", "speed", "velocity", "stroke", "v", "vs", "slip"}
_ALIASES = {
    "aspect": {"s0", "ba"},
    "spheres": {"n"},
    "gap": {"d"},
    "speed": {"u", "velocity"},
    "efficiency": {"δ", "delta"},
}
_PLACES = {
    axis: {axis, f"points{k}", f"position{axis}", f"pos{axis}"} for k, axis in enumerate("xyz")
}
_VELOCITIES = {
    axis: {f"{stem}{end}" for stem in ("v", "u", "velocity", "vel") for end in (axis, k)} | {letter}
    for k, (axis, letter) in enumerate(zip("xyz", "uvw", strict=True))
}


def kind_of(sheet: Sheet) -> Literal["stroke", "survey"] | None:
    """What the headings say that the table is, unless that is measurements."""
    if find(sheet, _THETA) is not None:
        return "stroke"
    places = [find(sheet, names, loosely=False) for names in (*_PLACES.values(), {"r"})]
    moving = any(find(sheet, names, loosely=False) is not None for names in _VELOCITIES.values())
    named = len(places) - places.count(None)
    return "survey" if named > 2 or (named == 2 and (moving or places[2] is not None)) else None


def stroke_from(sheet: Sheet, units: Units | None = None) -> SampledStroke:
    """Without real `units`, the speeds are taken as they stand: vₛ is one of their unit."""
    angle, speed = assign(sheet, [find(sheet, _THETA), find(sheet, _U)], "theta and u")
    theta, u = read_column(sheet, angle), read_column(sheet, speed)
    speeds = u.values if units is None and u.unit != "%" else dimensionless(sheet, u, "vₛ", units)
    try:
        return SampledStroke(_radians(theta), speeds)
    except InputError as error:
        raise InputError(f"{sheet.name}: {str(error).removeprefix('stroke: ')}") from None


def measurements_from(
    sheet: Sheet, swimmer: AnySwimmer, parameter: str, result: str, units: Units | None
) -> Table:
    """Columns for a parameter, a result and perhaps "error". Headings override the two given."""
    parameters = [each.name for each in swimmer.parameters if isinstance(each, Number)]
    results = {each.name: each.unit for each in swimmer.quantities if not each.vector}
    error = find_uncertainty(sheet)
    parameter, x = _first_named(sheet, [parameter, *parameters, "aspect"])
    result, y = _first_named(sheet, [result, *results])
    found = [x, y] if error is None else [x, y, error]
    wanted = f"{parameter} and {result}"
    x, y, *rest = assign(sheet, found, wanted, spare=int(not sheet.headings))
    values = read_column(sheet, y)
    columns = {
        parameter: dimensionless(
            sheet, read_column(sheet, x), "a" if parameter == "gap" else "", units
        ),
        result: dimensionless(sheet, values, results[result], units),
    }
    if rest:
        bars = read_column(sheet, rest[0], may_have_gaps=True)
        bars = bars._replace(unit=bars.unit or values.unit)
        is_relative = bars.unit == "%" and values.unit != "%" and result != "efficiency"
        size = columns[result] if is_relative else 1
        columns["error"] = np.abs(size * dimensionless(sheet, bars, results[result], units))
    return Table(sheet.name, columns)


def survey_from(sheet: Sheet, dimensions: int, units: Units | None) -> Table:
    """Columns x, y and z, and whichever of v_x, v_y and v_z it has. A plane may leave one out."""
    axes = "xyz"[:dimensions]
    places = {axis: find(sheet, _PLACES[axis], loosely=False) for axis in axes}
    moving = {axis: find(sheet, _VELOCITIES[axis], loosely=False) for axis in axes}
    if dimensions == 3 and places["x"] is None and places["y"] is None:  # a meridian plane
        places["x"] = find(sheet, {"r"}, loosely=False)
        moving["x"] = find(sheet, {"vr", "ur"}, loosely=False)
    is_plane = dimensions == 3 and places["z"] is not None and [*places.values()].count(None) == 1
    if None in places.values() and not is_plane:
        whole = len(sheet.numeric) == 2 * dimensions and not sheet.headings
        wanted = ", ".join(axes)
        order = assign(sheet, list(places.values()), wanted, spare=dimensions * whole)
        places = dict(zip(axes, order, strict=False))
        moving |= dict(zip(axes, order[dimensions:], strict=False))

    columns = {}
    for axis, index in places.items():
        column = (
            Column(np.zeros(len(sheet.rows)), "", "")
            if index is None
            else read_column(sheet, index)
        )
        columns[axis] = dimensionless(sheet, column, "a", units)
    for axis, index in moving.items():
        if index is not None:
            column = read_column(sheet, index, may_have_gaps=True)
            columns[f"v_{axis}"] = dimensionless(sheet, column, "vₛ", units)
    return Table(sheet.name, columns)


def dimensionless(sheet: Sheet, column: Column, unit: str, units: Units | None) -> Floats:
    """The column in the dimensionless `unit`, whatever unit its heading gives."""
    given = column.unit
    if given == "%":
        return column.values / 100
    if given.casefold() in NO_UNIT or given.replace("_", "") == unit.replace("ₛ", "s"):
        return column.values
    place = f"{sheet.name}, {column.label}"
    if not unit:
        raise InputError(f"{place} should have no unit, but is in {quote(given)}")
    if units is None:
        raise InputError(
            f"{place} is in {quote(given)}. Give the swimmer's real radius and speed, so that it "
            f"can be converted, or give the column in units of {unit}"
        )
    factor, symbol = units.si(unit)
    size = size_in(given, symbol)
    if size is None:
        raise InputError(f"{place}: {quote(given)} cannot be converted to {symbol}")
    return column.values * (size / factor)


def _first_named(sheet: Sheet, names: list[str]) -> tuple[str, int | None]:
    for name in names:
        index = find(sheet, {name.replace("_", ""), *_ALIASES.get(name, ())})
        if index is not None:
            return name, index
    return names[0], None


def _radians(theta: Column) -> Floats:
    """With no unit given, the angles' span must show which unit makes about one turn."""
    unit, span = theta.unit.casefold(), float(np.ptp(theta.values))
    if unit in RADIANS or (unit in NO_UNIT and 3 <= span <= TURN + 0.01):
        return theta.values
    if unit in DEGREES or (unit in NO_UNIT and 170 <= span <= 360.5):
        return np.radians(theta.values)
    if unit in ("turn", "turns", "rev", "π", "pi"):
        return theta.values * (math.pi if unit in ("π", "pi") else TURN)
    cause = f"spans {span:g}" if unit in NO_UNIT else f"is in {quote(theta.unit)}"
    raise InputError(
        f"theta, in {theta.label}, {cause}, which is not about one turn in radians or degrees. "
        "Head the column 'theta (rad)' or 'theta (deg)'"
    )
