"""Reads a cross-section from a table of points round it, such as one traced from a photograph.

Points are r + iz, first in the file's own numbers and then in a.
"""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from tanktread.physics import InputError, Outline
from tanktread.physics.base.arrays import TURN, Complexes, Floats, chord_lengths
from tanktread.physics.base.errors import ShapeError, quote
from tanktread.viewmodels.tables.choices import UnclearError
from tanktread.viewmodels.tables.column_units import column_unit, is_pixels
from tanktread.viewmodels.tables.context import EVERY_COLUMN, check_other_columns, check_statements
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.sheet import Sheet
from tanktread.viewmodels.tables.velocities.field_names import find_places, find_velocities
from tanktread.viewmodels.tables.velocities.placement import Placement

ROLES = {"r": "r, from the axis", "z": "z, along the axis"}
CLOSINGS = {"mirror": "Mirror it: it is a half", "join": "Join its ends"}
_MOST_POINTS = 100_000
_R = {"r", "radius", "radial", "rho", "ρ", "radialposition", "radialdistance", "radialcoordinate"}
_Z = {"z", "axial", "height", "axialposition", "axialdistance", "axialcoordinate"}
_HARMONICS = 8
_USUAL_SIZES = 0.05, 20.0  # the radius in a of a circle of the same area
_POOR_FIT, _NO_FIT = 0.05, 0.3  # the miss, as a share of that radius
_UNIT_REMEDY = "Give it, as with --column-units r=0.05mm z=0.05mm"


class TracedOutline(NamedTuple):
    outline: Outline
    aspect: float
    radius: str | None
    """If the file's lengths were real ones, this is the length of a that has converted them."""
    in_file: Complexes
    """This is the fitted outline in the file's own numbers."""


def is_traced(sheet: Sheet) -> bool:
    """Return whether a table of places has two coordinates and no velocities, and makes a loop."""
    reading = TableReading(sheet, most_rows=_MOST_POINTS)
    with suppress(InputError):
        find_places(reading)
        find_velocities(reading, 3)
        reading.check()
        if len(reading.roles) == 2:
            across, along = reading.values().values()
            loop = _without_repeats(across + 1j * along)
            return len(loop) > 4 and abs(_area(loop)) > 0.01 * chord_lengths(loop).sum() ** 2
    return False


def read_outline(
    reading: TableReading, radius: float | None, *, may_resize: bool = False
) -> TracedOutline:
    """Fit an outline to the table. `radius` is the length of a in m, if that is known.

    With `may_resize`, a trace of quite another real size than that brings its own radius.
    """
    columns, name = _find_columns(reading), reading.sheet.name
    values = reading.values()
    check_other_columns(reading)
    side = _side_of_axis(reading, columns[0], values[columns[0]])
    axis = _axis_of(reading)
    loop = _closed(reading, side * (values[columns[0]] - axis) + 1j * values[columns[1]])
    (across, along), radius = _scales(reading, columns, loop, radius, may_resize)
    points = across * loop.real + 1j * along * loop.imag
    middle = complex(points.mean())
    outline, miss = _fitted(name, points - middle)
    centre = middle + outline.coefficients.get(0, 0)
    aspect, share = float(f"{centre.real:.4g}"), miss / _size(points)
    outline = Outline(outline.coefficients | {0: round(centre.real - aspect, 9)})
    reading.notes.append(
        f"the aspect is {aspect:g}, and the fitted outline misses the points by at most "
        f"{miss:.2g} a, which is {100 * share:.1f} % of the section's mean radius"
    )
    if share > _POOR_FIT:
        reading.doubt("the outline rounds off corners, or a point is astray", "")
    fitted = outline.points(np.linspace(0, TURN, 201)) @ np.array([1, 1j])
    fitted += complex(aspect, centre.imag)
    in_file = axis + side * fitted.real / across + 1j * fitted.imag / along
    return TracedOutline(outline, aspect, _as_text(radius) if radius else None, in_file)


def outline_placement(reading: TableReading, traced: TracedOutline | None) -> Placement | None:
    """Preview the points and the axis, with the fitted outline on both sides of that."""
    if not reading.sample.keys() >= ROLES.keys() or not reading.rows:
        return None
    points, axis = reading.sample["z"] + 1j * reading.sample["r"], _axis_of(reading)
    upper = [1j * traced.in_file.conj()] if traced else []
    return Placement(
        ("z", "r"),
        points,
        0 * points,
        np.zeros(len(points), bool),
        (float(points.real.mean()), axis),
        (0, 1),
        1 + 0j,
        [*upper, *(each.conj() + 2j * axis for each in upper)],
    )


def _find_columns(reading: TableReading) -> tuple[int, int]:
    reading.apply_choices(ROLES)
    reading.take_if_understood("r", reading.named(_R, loosely=True), _R)
    reading.take_if_understood("z", reading.named(_Z, loosely=True), _Z)
    reading.take_in_order(list(ROLES))
    reading.check()
    lacking = [role for role in ROLES if reading.column(role) is None]
    cartesian = reading.named({"x", "y"})
    if len(lacking) == 1:
        reading.take(lacking[0], cartesian)
        reading.check()
    elif lacking and len(cartesian) == 2:
        first, second = (reading.sheet.title(index) for index in cartesian)
        raise UnclearError(
            f"{reading.sheet.name} has {quote(first)} and {quote(second)}, and does not say which "
            "runs along the swimmer's axis",
            f"Give --columns r={cartesian[0] + 1} z={cartesian[1] + 1}, or the other way round",
        )
    across, along = reading.column("r"), reading.column("z")
    if across is None or along is None:
        raise reading.lacking("r and z", ROLES)
    return across, along


def _axis_of(reading: TableReading) -> float:
    return reading.choices.origin[-1] if reading.choices.origin else 0.0


def _is_of_a_picture(reading: TableReading, index: int) -> bool:
    """Return whether a column is a picture's x or y, which start at its corner, in any unit."""
    headings = reading.sheet.headings
    is_xy = bool(headings) and {headings[k].key for k in reading.roles} == {"x", "y"}
    return is_xy or is_pixels(reading.units.get(index, ""))


def _side_of_axis(reading: TableReading, index: int, across: Floats) -> int:
    """Return 1 if the points lie beyond the axis, and −1 if their r is less than its."""
    axis, remedy = _axis_of(reading), "--outline-axis says where the axis is"
    if across.min() <= axis <= across.max():
        raise UnclearError(
            f"{reading.place(index)} runs from {across.min():g} to {across.max():g}, so it reaches "
            f"the axis at {axis:g}. The trace must be of one section, on one side of the axis",
            remedy,
        )
    if not reading.choices.origin and _is_of_a_picture(reading, index):
        reading.doubt("the axis is taken to be at r = 0, which sets the aspect", remedy)
    return 1 if across[0] > axis else -1


def _closed(reading: TableReading, points: Complexes) -> Complexes:
    """Return the whole loop, with points added along any stretch that was traced sparsely."""
    name, closing = reading.sheet.name, reading.choices.closing
    if len(loop := _without_repeats(points)) < (3 if closing == "mirror" else 4):
        raise InputError(
            f"{name} has {len(loop)} different points, and an outline needs at least 4"
        )
    chords, is_repeated = chord_lengths(loop), points[0] == points[-1]
    if closing == "mirror" and not is_repeated:
        way = (loop[-1] - loop[0]) / chords[-1]
        loop = np.append(loop, loop[0] + way * ((loop[-2:0:-1] - loop[0]) / way).conj())
    elif not (closing or is_repeated) and chords[-1] > max(
        1.5 * chords[:-1].max(), _size(loop) / 4
    ):
        raise UnclearError(
            f"{name} ends far from where it starts, so it may be only a part of the section",
            "If it is a half, give --outline-ends mirror. To close it straight, give "
            "--outline-ends join",
        )
    if abs(_area(loop)) < 1e-3 * (chords := chord_lengths(loop)).sum() ** 2:
        raise InputError(f"{name}: the points enclose no section. List them in order round it")
    # Or the fit would swing freely where a straight side has only its two ends.
    step = max(3 * float(np.median(chords)), chords.sum() / 60)
    ends = zip(loop, np.roll(loop, -1), np.ceil(chords / step).astype(int), strict=True)
    return np.concatenate([np.linspace(a, b, count, endpoint=False) for a, b, count in ends])


def _scales(
    reading: TableReading,
    columns: tuple[int, int],
    loop: Complexes,
    radius: float | None,
    may_resize: bool,
) -> tuple[list[float], float | None]:
    """Return the length in a of a unit of each column, and for real lengths that of a in m."""
    name, texts = reading.sheet.name, [reading.units.get(index, "") for index in columns]
    for index, role in zip(columns, ROLES, strict=True):
        names = _R | _Z | {"x", "y", "length", "coordinate"} | EVERY_COLUMN
        check_statements(reading, index, names, "a", "m", f"--column-units {role}=")
    is_picture = _is_of_a_picture(reading, columns[0])
    if all(map(is_pixels, texts)) or (is_picture and not any(texts)):
        if radius:
            cause = "the size of a pixel is not known" if texts[0] else "it gives no unit"
            raise UnclearError(f"{name} is for a swimmer of real size, but {cause}", _UNIT_REMEDY)
        _name_unit(reading, f"{_size(loop):.4g} {texts[0] or 'units'}")
        return [1 / _size(loop)] * 2, None
    units = [
        column_unit(text, "a", "m", reading.place(index), _UNIT_REMEDY)
        for index, text in zip(columns, texts, strict=True)
    ]
    sizes, are_real = [u.size if u else 1.0 for u in units], [bool(u and u.si) for u in units]
    size = _size(loop) * math.sqrt(sizes[0] * sizes[1])
    if are_real[0] != are_real[1]:
        bare = columns[are_real.index(False)]
        raise UnclearError(f"{reading.place(bare)} lacks the other column's unit", _UNIT_REMEDY)
    if are_real[0]:
        if not radius or (may_resize and not _is_usual(size / radius)):
            radius = float(f"{size:.4g}")
            _name_unit(reading, _as_text(radius))
        return [each / radius for each in sizes], radius
    if not any(texts) and not _is_usual(size):
        raise UnclearError(
            f"{name} has no unit, but in radii a its section's mean radius would be {size:.3g}",
            "Give its unit, as with --column-units r=px z=px, or mm, or a",
        )
    return sizes, None


def _is_usual(size: float) -> bool:
    return _USUAL_SIZES[0] < size < _USUAL_SIZES[1]


def _as_text(metres: float) -> str:
    return f"{1e3 * metres:.12g} mm" if metres >= 1e-4 else f"{1e6 * metres:.12g} µm"


def _name_unit(reading: TableReading, length: str) -> None:
    reading.doubt(
        f"the unit a is {length} of the file, the radius of a circle of the section's area", ""
    )


def _fitted(name: str, points: Complexes) -> tuple[Outline, float]:
    """Return the outline with most harmonics that can be solved, and by how much it misses."""
    rows, refusal = np.column_stack([points.real, points.imag]), ""
    for harmonics in range(_HARMONICS, 0, -1):
        try:
            outline = Outline.fitted(rows, harmonics)
        except InputError as error:
            refusal = refusal or (error.reason if isinstance(error, ShapeError) else str(error))
            continue
        if (miss := outline.miss(rows)) < _NO_FIT * _size(points):
            return outline, miss
        refusal = refusal or f"it would miss one by {miss / _size(points):.2g} of its mean radius"
        break
    raise InputError(
        f"{name}: no smooth outline follows these points ({refusal}). List them in order round one "
        "section, and leave out any that are astray"
    )


def _without_repeats(points: Complexes) -> Complexes:
    """Drop each point that repeats the one before it, and a last one that repeats the first."""
    kept = points[np.append(True, points[1:] != points[:-1])] if len(points) else points
    return kept[:-1] if len(kept) > 1 and kept[0] == kept[-1] else kept


def _area(loop: Complexes) -> float:
    offsets = loop - loop[0]
    return float((offsets.conj() * np.roll(offsets, -1)).imag.sum() / 2)


def _size(loop: Complexes) -> float:
    """Return the radius of a circle of the same area."""
    return math.sqrt(abs(_area(loop)) / math.pi)
