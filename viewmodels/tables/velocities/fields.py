"""Reads a table of points, and any velocities, into the swimmer's coordinates."""

import re
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats, Mask
from tanktread.viewmodels.document.model.table import ColumnUnit, Table
from tanktread.viewmodels.tables.cells import PIXEL
from tanktread.viewmodels.tables.choices import UnclearError
from tanktread.viewmodels.tables.column_units import column_unit, is_pixels
from tanktread.viewmodels.tables.context import EVERY_COLUMN, check_statements
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.sources.programs import DAVIS
from tanktread.viewmodels.tables.velocities import field_names
from tanktread.viewmodels.tables.velocities.field_names import MASKS, ROLES, VELOCITIES
from tanktread.viewmodels.tables.velocities.orientation import Orientation, orient, radial_direction
from tanktread.viewmodels.tables.velocities.survey import MASKED
from tanktread.viewmodels.tables.vocabulary import DEGREES, RADIANS

_KINDS = {
    "length": ((*"xyzr",), "a", "m", "Give the length of one unit, as with --length-unit 0.05mm"),
    "velocity": (
        tuple(VELOCITIES),
        "vₛ",
        "m/s",
        "Give the speed of one unit, as with --velocity-unit 2mm/s",
    ),
}
_NAMES_IN_TITLES = {
    "length": {"length", "position", "coordinate"},
    "velocity": {"velocity", "speed", *EVERY_COLUMN},
}


class _Part(NamedTuple):
    """One component of the positions or of the velocities."""

    values: Floats
    unit: ColumnUnit | None

    def times(self, factor: float | Floats) -> "_Part":
        is_one = isinstance(factor, float) and factor == 1
        return self if is_one else self._replace(values=self.values * factor + 0.0)


def read_field(reading: TableReading, dimensions: int, has_real_units: bool = False) -> Table:
    """Read points and velocities in the swimmer's axes, from its centre, in the file's units.

    The columns are x, y and, in space, z; whichever of v_x, v_y, v_z, v_r and v_phi are known; and
    `MASKED`, if a row is. A gap is NaN.
    """
    _find_roles(reading, dimensions)
    values = reading.values(with_gaps=ROLES)
    for kind in _KINDS:
        _settle_units(reading, kind)
    units = {k: unit_of(reading, k) for k, role in reading.roles.items() if _kind_of(role)}
    _doubt_bare_units(reading, has_real_units or any(unit and unit.si for unit in units.values()))
    parts = {reading.roles[index]: _Part(values[index], unit) for index, unit in units.items()}
    moving = {
        role: part
        for role, part in parts.items()
        if role in VELOCITIES and not np.isnan(part.values).all()
    }
    masked = _masked(reading, values, moving)
    places = _places(reading, parts, values)
    orientation = orient(reading, {axis: part.values for axis, part in places.items()}, dimensions)
    if reading.choices.axis or orientation.along.name != "xz"[dimensions - 2]:
        sign = "-" if orientation.along.sign < 0 else ""
        reading.notes.append(f"the swimmer's axis is the file's {sign}{orientation.along.name}")

    zero = _Part(np.zeros(reading.rows), next(iter(places.values())).unit)
    directions = orientation.ours(dimensions)
    ours = {
        axis: places[own.name].times(own.sign) if own.name in places else zero
        for axis, own in directions.items()
        if axis in "xyz"[:dimensions]
    }
    gaps = np.any([np.isnan(part.values) for part in (*ours.values(), *moving.values())], axis=0)
    ours |= _velocities(reading, moving, places, orientation, dimensions)
    reading.left_out = {MASKED: masked, "with a gap": gaps & ~masked}
    if dimensions == 2 and "v_z" in ours:
        reading.notes.append("the velocity out of the disks' plane is compared with zero")
    if dimensions == 2 and directions["z"].name in places:
        del reading.roles[_column(reading, directions["z"].name)]  # so that it is passed through
        reading.notes.append(f"the disks' flow does not vary with {directions['z'].name}")
    columns = {key: part.values for key, part in ours.items()}
    columns |= {MASKED: masked.astype(float)} if masked.any() else {}
    return Table(reading.sheet.name, columns, {k: p.unit for k, p in ours.items() if p.unit})


def _find_roles(reading: TableReading, dimensions: int) -> None:
    reading.apply_choices(ROLES, repeatable=MASKS)
    field_names.find_places(reading)
    field_names.find_velocities(reading, dimensions)
    field_names.find_masks(reading)
    space = [[*"xyz"], [*"xyz", "v_x", "v_y", "v_z"]]
    plane = [[*"xy"], [*"xy", "v_x", "v_y"]]
    is_planar = dimensions == 2 or reading.choices.axis.lstrip("-") in ("x", "y")
    reading.take_in_order(*(plane if is_planar else []), *(space if dimensions == 3 else []))
    reading.check()
    cartesian = sum(reading.column(axis) is not None for axis in "xyz")
    has_radius = reading.column("r") is not None
    if has_radius and cartesian > 1:
        raise UnclearError("r goes with just one of x, y and z, which is then along the axis")
    if cartesian + has_radius < 2:
        wanted = "x, y and z, or r and z" if dimensions == 3 else "x and y"
        raise reading.lacking(wanted, "xyz"[:dimensions])
    if not reading.sheet.headings and len(reading.roles) < len(reading.sheet.numeric):
        reading.doubt("some columns have no heading and no role", "--columns gives them one")


def _column(reading: TableReading, role: str) -> int:
    index = reading.column(role)
    assert index is not None
    return index


def unit_of(reading: TableReading, index: int) -> ColumnUnit | None:
    """Return the unit of a column of positions or velocities."""
    _, own, si, remedy = _KINDS[_kind_of(reading.roles[index])]
    return column_unit(reading.units[index], own, si, reading.place(index), remedy)


def _kind_of(role: str) -> str:
    return next((kind for kind, (roles, *_) in _KINDS.items() if role in roles), "")


def _settle_units(reading: TableReading, kind: str) -> None:
    """Give a component with no unit that of the others, or the one that the file states."""
    sheet, choices, roles = reading.sheet, reading.choices, _KINDS[kind][0]
    indices = [index for index, role in sorted(reading.roles.items()) if role in roles]
    shared = [reading.units[index] for index in indices]
    shared.append(sheet.length_unit if kind == "length" else sheet.velocity_unit)
    shared += [sheet.head[0].cell(index) for index in reading.named({f"{kind}unit"})]
    given = choices.length_unit if kind == "length" else choices.velocity_unit
    for index in indices:
        text = reading.units[index] = reading.units[index] or next(filter(None, shared), "")
        if given and reading.roles[index] not in dict(choices.units):
            reading.units[index] = "" if is_pixels(text) else text
            reading.set_unit(index, given)
        elif choices.length_unit and re.match(rf"{PIXEL}\s*/\s*(s|sec|ms|min)$", text):
            reading.units[index] = re.sub(PIXEL, lambda _: choices.length_unit, text, count=1)
        elif not given:
            check_statements(
                reading, index, _NAMES_IN_TITLES[kind], *_KINDS[kind][1:3], f"--{kind}-unit "
            )


def _doubt_bare_units(reading: TableReading, is_physical: bool) -> None:
    bare = {
        kind: own
        for kind, (roles, own, _, _) in _KINDS.items()
        if any(role in roles and not reading.units[k] for k, role in reading.roles.items())
    }
    text = f"columns with no unit are taken in {' and '.join(bare.values())}"
    if bare and is_physical:
        flags = " ".join(f"--{kind}-unit {_KINDS[kind][2]}" for kind in bare)
        reading.doubt(text, f"If they are in SI units, give {flags}")
    elif bare:
        reading.notes.append(text)


def _masked(reading: TableReading, values: dict[int, Floats], moving: dict[str, _Part]) -> Mask:
    masked = np.zeros(reading.rows, bool)
    for index, role in reading.roles.items():
        if role in MASKS:
            marks = values[index]
            tests = {"mask": np.nan_to_num(marks) != 0, "valid": ~(marks > 0), "type": marks != 1}
            masked |= tests[role]
            if tests[role].all():
                raise UnclearError(
                    f"{reading.place(index)} masks every row",
                    f"Say what it means with --columns valid={index + 1} or mask={index + 1}, "
                    f"or use none={index + 1}",
                )
    if reading.sheet.program == DAVIS and moving and not reading.is_settled(*MASKS):
        # DaVis writes zeros for a masked vector
        masked |= np.all([part.values == 0 for part in moving.values()], axis=0)
    return masked


def _places(
    reading: TableReading, parts: dict[str, _Part], values: dict[int, Floats]
) -> dict[str, _Part]:
    """Return the positions along the file's x, y and z, relative to the swimmer's centre."""
    places = {axis: parts[axis] for axis in "xyz" if axis in parts}
    if "r" in parts and (azimuth := reading.column("phi")) is not None:
        angle = _azimuth(reading, azimuth, values[azimuth])
        places |= {"x": parts["r"].times(np.cos(angle)), "y": parts["r"].times(np.sin(angle))}
    elif "r" in parts:
        places[radial_direction(next(iter(places)))] = parts["r"]
    places, origin = dict(sorted(places.items())), reading.choices.origin
    if not origin:
        return places
    if len(origin) == 2 and len(places) == 3 and not np.nan_to_num(places["z"].values).any():
        origin = (*origin, 0.0)
    if len(origin) != len(places):
        names = ", ".join("r" if reading.column(a) is None and "r" in parts else a for a in places)
        raise UnclearError(f"the origin needs {len(places)} numbers for this file: {names}")
    reading.notes.append(f"the swimmer's centre is at ({', '.join(f'{x:g}' for x in origin)})")
    for part, centre in zip(places.values(), origin, strict=True):
        np.subtract(part.values, centre, out=part.values)
    return places


def _azimuth(reading: TableReading, index: int, angles: Floats) -> Floats:
    unit = reading.units[index].casefold()
    if reading.column("z") is None:
        raise UnclearError(f"{reading.place(index)} is an azimuth, which needs r and z")
    if unit not in DEGREES | RADIANS:
        raise UnclearError(
            f"{reading.place(index)} is an azimuth, but is not said to be in deg or rad",
            "Give its unit, as with --column-units phi=deg",
        )
    return np.radians(angles) if unit in DEGREES else angles


def _velocities(
    reading: TableReading,
    moving: dict[str, _Part],
    places: dict[str, _Part],
    orientation: Orientation,
    dimensions: int,
) -> dict[str, _Part]:
    """Turn velocities to the swimmer's axes. Radial and swirl stay so, except in one plane."""
    along, across = orientation
    directions = orientation.ours(dimensions)
    found = [
        (f"v_{axis}", moving[f"v_{own.name}"].times(own.sign))
        for axis, own in directions.items()
        if f"v_{own.name}" in moving
    ]
    axial, radial, third = "zxy" if dimensions == 3 else "xyz"
    if "v_axial" in moving:
        found.append((f"v_{axial}", moving["v_axial"].times(along.sign)))
    is_planar = dimensions == 2 or (len(places) == 2 and across.name in places)
    is_radius = reading.column("r") is not None
    side = np.where(places[across.name].values < 0, -1.0, 1.0) if is_planar else 1.0
    if "v_r" in moving:
        part = moving["v_r"].times(1.0 if is_radius else side)
        found.append((f"v_{radial}" if is_planar else "v_r", part))
    if "v_phi" in moving:
        part = moving["v_phi"].times(along.sign * side)
        found.append((f"v_{third}" if is_planar else "v_phi", part))
    if len(dict(found)) < len(found):
        raise UnclearError(
            f"{reading.sheet.name} has two columns for one direction of the velocity",
            "Leave one out, as with --columns v_axial=none",
        )
    return dict(sorted(found))
