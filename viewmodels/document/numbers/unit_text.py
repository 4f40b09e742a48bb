"""Reads quantities as people write them: ``2 µm``, ``2um``, ``100 rpm``, ``1 cP``."""

import math
import re
from dataclasses import replace
from functools import cache
from typing import Any

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.studies.experiment import BoundaryLength
from tanktread.physics.studies.units import Amount, Units
from tanktread.viewmodels.document.numbers.text import read_number, read_parameter

FIELDS = {
    "radius": ("a", "m", "2 µm"),
    "motion": ("vₛ or Ω", "m/s", "50 µm/s or 100 rpm"),
    "viscosity": ("μ", "Pa*s", "1 cP or 100 cSt"),
    "density": ("ρ", "kg/m**3", "998 kg/m³"),
}
"""Each field has a symbol, an SI unit and an example."""

_QUANTITY = re.compile(
    r"\s*([-+−]?[0-9][0-9.,\s]*(?:[eE][-+−]?[0-9]+)?|[.,][0-9]+)\s*(.*)", re.DOTALL
)
_UNIT = re.compile(r"1?/?(?:[A-Za-zµÅ_]+(?:\*\*-?[1-4])?[*/]?){1,4}")
# pint takes a hertz for one radian a second. People mean turns.
_TURNS_PER_SECOND = {
    "hz": 1.0,
    "khz": 1e3,
    "rps": 1.0,
    "rev/s": 1.0,
    "turns/s": 1.0,
} | dict.fromkeys(("rpm", "rev/min", "r/min", "turns/min"), 1 / 60)
_SPELLINGS = {"cp": "cP", "cps": "cP", "mpas": "mPa*s", "pas": "Pa*s", "g/cc": "g/cm**3"}
_SPELLINGS |= {"cst": "cSt", "rev/sec": "rev/s"}
# pint knows a pixel as 1/96 inch, which no camera's is.
_PIXEL = re.compile(r"px|pixel|\b(dot|pel)s?\b", re.IGNORECASE)


def with_amount(units: Units, field: str, text: str) -> Units:
    """Return `units` with one of its `FIELDS` parsed from `text`. A viscosity in cSt uses ρ."""
    _, si_unit, example = FIELDS[field]
    name = "the surface speed or spin" if field == "motion" else field
    wanted = f"{name} must be a number with a unit, such as {example}, not {quote(text)}"
    match = _QUANTITY.fullmatch(text[:80])
    if not match or not match[2].strip() or len(text) > 80:
        raise InputError(wanted)
    number, unit = read_number(match[1], name), _normalised(match[2])
    if number <= 0:
        raise InputError(f"{name} must be above zero, not {quote(text)}")
    factor = size_in(unit, si_unit)
    if field == "motion":
        units = replace(units, is_spin=factor is None)
        factor = factor or radians_per_second(unit)
    elif field == "viscosity" and (kinematic := size_in(unit, "m**2/s")):
        factor = kinematic * units.density.value
    if factor is None:
        raise InputError(wanted)
    changes: dict[str, Any] = {field: Amount(number * factor, text.strip())}
    units = replace(units, **changes)
    if field == "density" and _is_kinematic(units.viscosity.text):
        return with_amount(units, "viscosity", units.viscosity.text)
    return units


def has_unit(text: str) -> bool:
    match = _QUANTITY.fullmatch(text[:80])
    return match is not None and match[2].strip().isalpha()


def read_length(text: str, name: str) -> Amount:
    """Read a text such as "12 cm"."""
    match = _QUANTITY.fullmatch(text[:80])
    factor = size_in(match[2], "m") if match and match[2].strip() else None
    if match is None or factor is None:
        raise InputError(f"{name} must be a length with a unit, such as 12 cm, not {quote(text)}")
    if (number := read_number(match[1], name)) <= 0:
        raise InputError(f"{name} must be above zero, not {quote(text)}")
    return Amount(number * factor, text.strip())


def read_tank_diameter(text: str) -> BoundaryLength:
    return BoundaryLength("tank_diameter", read_length(text, "the tank's diameter"))


def read_clearance(text: str) -> float | BoundaryLength:
    """Read a number of radii, or a length such as "5 mm"."""
    if has_unit(text):
        return BoundaryLength("clearance", read_length(text, CLEARANCE.name))
    return read_parameter(CLEARANCE, text)


def size_in(unit: str, si_unit: str) -> float | None:
    """Return how many `si_unit` make one `unit`, or None if it is unknown or incompatible."""
    unit = _normalised(unit)
    if not _UNIT.fullmatch(unit) or _PIXEL.search(unit):
        return None
    units = registry()  # a broken installation must not pass for a bad unit
    try:
        return float(units.Quantity(1.0, unit).to(si_unit).magnitude)
    except Exception:  # pint raises many kinds for text that it cannot read
        return None


@cache
def registry() -> Any:
    import pint  # slow to load

    return pint.UnitRegistry()


def radians_per_second(unit: str) -> float | None:
    """Return how many rad/s make one `unit`, or None if it is not a rate."""
    unit = _normalised(unit)
    if unit.lower() in _TURNS_PER_SECOND:
        return math.tau * _TURNS_PER_SECOND[unit.lower()]
    factor = size_in(unit, "1/s")
    if factor is None or unit.startswith(("rad", "deg", "rev", "turn")):
        return factor
    if unit.lower().endswith(("hz", "hertz")):
        return math.tau * factor
    raise InputError(f"{unit} could count turns or radians: write Hz, rpm or rad/s")


def _is_kinematic(text: str) -> bool:
    match = _QUANTITY.fullmatch(text[:80])
    return match is not None and size_in(match[2], "m**2/s") is not None


def _normalised(unit: str) -> str:
    """Rewrite a unit in the spelling that pint reads."""
    text = unit.strip().translate(str.maketrans("μ⁻−¹²³", "µ--123")).replace("°", "deg")
    text = re.sub(r"^/", "1/", re.sub(r"\s*/\s*", "/", text.replace("**", "^")))
    text = re.sub(r"[\s·⋅.*]+", "*", text)
    text = re.sub(r"(?<=[A-Za-z])\^?(-?[0-9])", r"**\1", text)
    return _SPELLINGS.get(text.lower(), text)
