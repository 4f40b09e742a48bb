"""Reads quantities as people write them: ``2 µm``, ``2um``, ``100 rpm``, ``1 cP``."""

import math
import re
from functools import cache, lru_cache
from typing import Any

from tanktread.physics.base.errors import InputError

_LONGEST_TEXT = 80
_QUANTITY = re.compile(
    r"\s*([-+−]?(?:[0-9](?:[0-9.,]|\s(?!1\s*/))*|[.,][0-9]+)(?:[eE][-+−]?[0-9]+)?)\s*(.*)",
    re.DOTALL,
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


def split_unit(text: str) -> tuple[str, str]:
    """Return the number and the unit in a text such as "12 cm". Both are empty if it is none."""
    match = _QUANTITY.fullmatch(text) if len(text) <= _LONGEST_TEXT else None
    return (match[1], match[2].strip()) if match else ("", "")


def as_printed(text: str) -> str:
    """Return a typed amount as print would have it, such as "970 kg/m³" for "970kg/m^3"."""
    digits, unit = split_unit(text)
    unit = re.sub(r"(?<=m)(?:\^|\*\*)?([23])\b", lambda power: "²³"[int(power[1]) - 2], unit)
    unit = re.sub(r"^u(?=[mgN]\b)", "µ", unit.replace("Pa*s", "Pa s").replace("Pa.s", "Pa s"))
    return f"{digits.strip()} {unit}" if unit else text


def has_unit(text: str) -> bool:
    return split_unit(text)[1][:1].isalpha()


@lru_cache(maxsize=256)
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


def degrees_in(unit: str) -> float | None:
    """Return how many degrees make one `unit`, or None if it is no angle. No unit is degrees."""
    if not unit:
        return 1.0
    radians = size_in(unit, "rad") if unit.startswith(("°", "deg", "rad")) else None
    return radians and math.degrees(radians)


def _normalised(unit: str) -> str:
    """Rewrite a unit in the spelling that pint reads."""
    text = unit.strip().translate(str.maketrans("μ⁻−¹²³", "µ--123")).replace("°", "deg")
    text = re.sub(r"^/", "1/", re.sub(r"\s*/\s*", "/", text.replace("**", "^")))
    text = re.sub(r"[\s·⋅.*]+", "*", text)
    text = re.sub(r"(?<=[A-Za-z])\^?(-?[0-9])", r"**\1", text)
    return _SPELLINGS.get(text.lower(), text)
