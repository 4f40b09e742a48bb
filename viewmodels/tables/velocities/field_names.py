"""Recognises the positions, velocities and masks of a velocity field by their headings."""

import re

from tanktread.physics.base.errors import quote
from tanktread.viewmodels.tables.column_units import is_pixels
from tanktread.viewmodels.tables.headings import ColumnHeading
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.vocabulary import INVALID, NO_UNIT, UNCERTAINTY, VALID

PLACES = {"x": "x", "y": "y", "z": "z", "r": "Radius r", "phi": "Azimuth φ"}
VELOCITIES = {f"v_{axis}": f"Velocity along {axis}" for axis in "xyz"} | {
    "v_r": "Radial velocity",
    "v_axial": "Axial velocity",
    "v_phi": "Swirl velocity",
}
MASKS = {"mask": "Mask: 0 is valid", "valid": "Mask: above 0 is valid", "type": "Mask: 1 is valid"}
ROLES = PLACES | VELOCITIES | MASKS

_DIRECTIONS = {
    "x": {"x", "0", "i"},
    "y": {"y", "1", "j"},
    "z": {"z", "2", "k"},
    "r": {"r", "radial"},
    "axial": {"axial"},
    "phi": {"phi", "φ", "theta", "θ", "tangential", "swirl", "azimuthal", "circumferential"},
}
_LETTERS = dict(zip("xyz", "uvw", strict=True))
_POSITION = {"points", "point", "pts", "position", "positions", "pos", "coordinate", "coordinates"}
_POSITION |= {"coord", "coords", "centroid", "location", "xyz", "xy", "nodes", "cellcenters"}
_VELOCITY = {"v", "u", "velocity", "velocities", "vel", "uvw", "uv"}
_QUALIFIER = re.compile("mean|average[d]?|avg|time|instnframe|field|component|fluid|flow|of")
_NO_COMPONENT = UNCERTAINTY | {"magnitude", "mag", "length", "speed", "abs", "norm", "rms", "dev"}
_NO_COMPONENT |= {"angle", "gradient", "divergence", "curl", "unit", "angular"}
_MASKS = {"mask": INVALID, "valid": VALID, "type": frozenset({"vectortype", "typevector"})}


def _joined(stems: set[str], ends: set[str]) -> set[str]:
    """Join each stem and direction, as in "velocityx", and for words also as "xvelocity"."""
    leading = {end + stem for stem in stems for end in ends if end.isalpha() and len(stem) > 2}
    return {stem + end for stem in stems for end in ends} | leading


_PLACE_NAMES = {
    axis: {axis, f"edge{axis}location", f"track{axis}location"}
    | _joined(_POSITION, _DIRECTIONS[axis])
    for axis in "xyzr"
}
_VELOCITY_NAMES = {f"v_{axis}": _joined(_VELOCITY, ends) for axis, ends in _DIRECTIONS.items()} | {
    f"v_{axis}": _joined(_VELOCITY, _DIRECTIONS[axis]) | _joined({"velocity", "vel"}, {letter})
    for axis, letter in _LETTERS.items()
}
# A heading "Velocity" may stand over "vx" and "vy".
_VELOCITY_NAMES = {
    role: names | {f"velocity{name}" for name in names} for role, names in _VELOCITY_NAMES.items()
}
_COMPONENT = re.compile(r"(.+?)[\s_:.\[]+([012xyzXYZ])\]?(\s*[(\[].*)?")
_NO_VELOCITY = re.compile("normal|vortic|force|grad|stress|coord|texture|colou?r|rgb|^given|^[nf]$")
# An index 1 or 2 counts only beside an index 0, or "u1, u2, u3" would be misread.
_COUNTED = re.compile(r"(.+?)[12]")


def is_field(reading: TableReading) -> bool:
    """Return whether the headings name at least two coordinates."""
    named = sum(bool(reading.named(names)) for names in _PLACE_NAMES.values())
    return named + bool(reading.named(_joined(_POSITION, {"axial"}))) > 1


def find_places(reading: TableReading) -> None:
    for axis in "xyz":
        reading.take(axis, _best(reading, _counted(reading, reading.named(_PLACE_NAMES[axis]))))
    if _count(reading, *"xyz") == 0:
        reading.take("z", reading.named(_joined(_POSITION, {"axial"}) | {"axial"}))
    if _count(reading, *"xyz") < 2:  # beside x and y, an r is a particle's, or follows from them
        reading.take("r", _best(reading, reading.named(_PLACE_NAMES["r"] | {"radial"})))
    if _count(reading, "r"):
        reading.take("phi", reading.named({"phi", "φ", "theta", "θ", "azimuth"}))


def find_velocities(reading: TableReading, dimensions: int) -> None:
    headings = reading.sheet.headings
    found = {role: reading.named(names) for role, names in _VELOCITY_NAMES.items()}
    letters = {f"v_{axis}": reading.named({letter}) for axis, letter in _LETTERS.items()}
    if headings and not any((*found.values(), *letters.values())):
        bare = {index: _QUALIFIER.sub("", headings[index].key) for index in reading.free()}
        found = {r: [k for k in bare if bare[k] in names] for r, names in _VELOCITY_NAMES.items()}
        letters = {f"v_{a}": [k for k in bare if bare[k] == u] for a, u in _LETTERS.items()}
    found = {role: _counted(reading, indices) for role, indices in found.items()}
    lone = [indices for indices in letters.values() if indices]
    if len(lone) == 1 and any(found.values()):
        # Beside vx and vy, a v is their magnitude. Beside vx alone it could be either.
        if sum(map(bool, found.values())) + _count(reading, *VELOCITIES) < 2:
            _refuse_unknown(reading, lone[0][0])
        letters = {}
    for role in ("v_x", "v_y", "v_z"):
        reading.take(role, _best(reading, sorted(found[role] + letters.get(role, []))))
    _find_cylindrical(reading, found, dimensions)
    if len(lone) == _count(reading, *VELOCITIES) == 1 and lone[0][0] in reading.roles:
        title, role = quote(headings[lone[0][0]].text), reading.roles[lone[0][0]]
        reading.doubt(
            f"{title} is the only velocity, and is taken for {role} and not for a magnitude",
            f"Otherwise give it a role, or use --columns none={lone[0][0] + 1}",
        )
    is_short = _count(reading, *VELOCITIES) < _count(reading, *PLACES)
    if headings and is_short and not reading.is_settled(*VELOCITIES):
        for index in reading.free():
            if _seems_a_component(headings[index]) and index in reading.sheet.numeric:
                _refuse_unknown(reading, index)
    if not (_count(reading, *VELOCITIES) or reading.is_settled(*VELOCITIES)):
        _ask_about_vectors(reading)


def _ask_about_vectors(reading: TableReading) -> None:
    """Ask whether a vector of another name is the velocity, when none has been found."""
    vectors: dict[str, list[int]] = {}
    for index in reading.free():
        match = _COMPONENT.fullmatch(reading.sheet.title(index))
        if match and reading.sheet.headings and not _NO_VELOCITY.search(match[1].casefold()):
            vectors.setdefault(match[1], []).append(index)
    vectors = {name: indices for name, indices in vectors.items() if len(indices) in (2, 3)}
    for name, indices in list(vectors.items())[:3]:
        roles = " ".join(f"v_{axis}={k + 1}" for axis, k in zip("xyz", indices, strict=False))
        cause = f"the vector {quote(name)} may be the velocity, but is not named so"
        remedy = f"If it is, use --columns {roles}. If not, use --columns v_x=none"
        if len(vectors) == 1 and reading.sheet.title(indices[0]).endswith(":0"):
            reading.refuse(f"{reading.sheet.name}: {cause}", remedy)
        else:
            reading.doubt(cause, remedy)


def _find_cylindrical(reading: TableReading, found: dict[str, list[int]], dimensions: int) -> None:
    """Assign axial, radial and swirl velocities, or refuse them if their axis is ambiguous."""
    headings, has_radius = reading.sheet.headings, _count(reading, "r")
    is_space = dimensions == 3 and _count(reading, *"xyz") == 3
    cartesian = _count(reading, "v_x", "v_y", "v_z")
    if cartesian < _count(reading, *PLACES):
        reading.take("v_axial", _best(reading, found["v_axial"]))
        if has_radius or is_space or _count(reading, "v_axial") or reading.is_settled("v_r"):
            for role in ("v_r", "v_phi"):
                reading.take(role, _best(reading, found[role]))
        else:
            for index in found["v_r"] + found["v_phi"]:
                _refuse_unknown(reading, index)
    elif cartesian == 2:
        swirls = [k for k in found["v_phi"] if has_radius or "swirl" in headings[k].words]
        reading.take("v_phi", swirls)


def find_masks(reading: TableReading) -> None:
    if not reading.is_settled(*MASKS):
        for role, names in _MASKS.items():
            for index in reading.named(names):
                first = reading.sheet.head[0].cell(index).casefold()
                if index in reading.sheet.numeric or first in ("true", "false"):
                    reading.roles[index] = role


def is_lettered(reading: TableReading, role: str) -> bool:
    """Return whether a column got this role only from being headed u, v or w."""
    index, headings = reading.column(role), reading.sheet.headings
    if index is None or not headings or reading.is_settled(role):
        return False
    return headings[index].key in _LETTERS.values()


def _count(reading: TableReading, *roles: str) -> int:
    return sum(reading.column(role) is not None for role in roles)


def _counted(reading: TableReading, indices: list[int]) -> list[int]:
    keys = [heading.key for heading in reading.sheet.headings]
    matches = {index: _COUNTED.fullmatch(keys[index]) for index in indices}
    return [index for index, match in matches.items() if not match or f"{match[1]}0" in keys]


def _best(reading: TableReading, indices: list[int]) -> list[int]:
    """Keep the columns with the best unit. Dantec gives a position as index, pixels and mm."""

    def rank(index: int) -> int:
        unit = reading.units[index]
        return 0 if unit.casefold() in NO_UNIT else 1 if is_pixels(unit) else 2

    best = max(map(rank, indices), default=0)
    return [index for index in indices if rank(index) == best]


def _seems_a_component(heading: ColumnHeading) -> bool:
    if not _NO_COMPONENT.isdisjoint(heading.words):
        return False
    if heading.key in ("spfu", "umag", "vmag", "magu", "velocity"):
        return False
    has_unit = re.search(r"(m|px|pixel)\s*(/\s*(s|sec|frame)|s\^?-1)$", heading.unit) is not None
    is_letter = re.fullmatch(r"[uvw][0-9]?", heading.words[0]) if heading.words else None
    return has_unit or is_letter is not None or any(w.startswith("vel") for w in heading.words)


def _refuse_unknown(reading: TableReading, index: int) -> None:
    sheet = reading.sheet
    reading.refuse(
        f"{sheet.name}: {quote(sheet.title(index))} seems to be a velocity, but its direction is "
        "not known",
        f"Give it a role, as with --columns v_x={index + 1}, or use --columns none={index + 1}",
    )
