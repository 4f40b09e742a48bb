"""The three kinds of table that users bring: strokes, measurements, and the points of a mesh."""

import math
import warnings
from typing import Literal

import numpy as np

from tanktread.physics import InputError, SampledStroke
from tanktread.physics.arrays import TURN, Floats
from tanktread.physics.errors import quote
from tanktread.physics.parameters import Number
from tanktread.physics.swimmer import AnySwimmer
from tanktread.viewmodels.document.numbers.unit_text import size_in
from tanktread.viewmodels.document.numbers.units import Units
from tanktread.viewmodels.document.tables.cells import DEGREES, NO_UNIT, RADIANS
from tanktread.viewmodels.document.tables.columns import (
    Column,
    assign,
    find,
    find_uncertainty,
    read_column,
)
from tanktread.viewmodels.document.tables.sheet import Sheet
from tanktread.viewmodels.document.tables.table import Table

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
    axis: {axis, f"points{k}", f"position{axis}", f"pos{axis}", f"{axis}coordinate"}
    for k, axis in enumerate("xyz")
}
_VELOCITIES = {
    axis: {f"{stem}{end}" for stem in ("v", "u", "velocity", "vel") for end in (axis, k)}
    | {letter, f"{axis}velocity"}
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
    if units is None and u.unit.casefold() not in NO_UNIT | {"%"}:
        warnings.warn(f"{sheet.name}: with no real units, vₛ stands for 1 {u.unit}", stacklevel=1)
        u = u._replace(unit="")
    speeds = dimensionless(sheet, u, "vₛ", units)
    try:
        return _all_round(SampledStroke(_radians(theta), speeds))
    except InputError as error:
        raise InputError(f"{sheet.name}: {str(error).removeprefix('stroke: ')}") from None


def measurements_from(
    sheet: Sheet, swimmer: AnySwimmer, parameter: str, result: str, units: Units | None
) -> Table:
    """Columns for a parameter, a result and perhaps "error". Headings override the two given."""
    parameters = [each.name for each in swimmer.parameters if isinstance(each, Number)]
    results = {each.name: each.unit for each in swimmer.quantities if not each.vector}
    # In a sweep of our own, "error" is the solver's.
    error = find_uncertainty(sheet) if find(sheet, {"fielderror"}) is None else None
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
    if result == "efficiency" and columns[result].max() > 1:
        raise InputError(
            f"{sheet.name}, {values.label}: if this is in per cent, head it 'efficiency (%)'"
        )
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

    if is_plane and places["y"] is None and moving["y"] is not None and moving["z"] is None:
        raise InputError(f"{sheet.name}: in a plane of x and z, 'v' is ambiguous. Use v_x and v_z")

    found = _vector(sheet, places, "length", units)
    columns = {axis: found.get(axis, np.zeros(len(sheet.rows))) for axis in axes}
    velocity = _vector(sheet, moving, "velocity", units)
    columns |= {f"v_{axis}": part for axis, part in velocity.items() if not np.isnan(part).all()}
    return Table(sheet.name, columns)


def _vector(
    sheet: Sheet, indices: dict[str, int | None], kind: str, units: Units | None
) -> dict[str, Floats]:
    """Components with no unit take that of the others, or that which our own exports state."""
    columns = {
        axis: read_column(sheet, index, may_have_gaps=kind == "velocity")
        for axis, index in indices.items()
        if index is not None
    }
    stated = find(sheet, {f"{kind}unit"}, loosely=False)
    shared = [column.unit for column in columns.values() if column.unit]
    shared += [] if stated is None else sheet.rows[0].cells[stated : stated + 1]
    unit = "a" if kind == "length" else "vₛ"
    return {
        axis: dimensionless(
            sheet, column._replace(unit=column.unit or [*shared, ""][0]), unit, units
        )
        for axis, column in columns.items()
    }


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


def _all_round(stroke: SampledStroke) -> SampledStroke:
    gaps = np.diff(stroke.theta, append=stroke.theta[0] + TURN)
    if gaps.max() > max(0.45 * TURN, 2 * np.median(gaps)):
        raise InputError(
            f"theta leaves {np.degrees(gaps.max()):.0f}° of the turn with no speed. "
            "If the stroke is symmetric, give its mirror image too"
        )
    return stroke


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
