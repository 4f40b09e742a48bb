"""Parses the unit of a table's column."""

import re

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.physics.studies.unit_text import radians_per_second, size_in
from tanktread.physics.studies.units import si_symbol
from tanktread.viewmodels.document.model.table import ColumnUnit
from tanktread.viewmodels.document.numbers.text import read_number
from tanktread.viewmodels.tables.cells import PIXEL
from tanktread.viewmodels.tables.choices import UnclearError
from tanktread.viewmodels.tables.headings import FACTOR_SIGN
from tanktread.viewmodels.tables.vocabulary import NO_UNIT

PER_CENT = ColumnUnit("%", 0.01, "")
_MULTIPLE = re.compile(r"([0-9.,]+(?:[eE][-+]?[0-9]+)?)\s*\*?\s*([^\s/0-9.,].*|)")


def si_of(unit: str) -> str:
    """Return the SI unit that matches a swimmer's own unit, such as "m/s" for "vₛ"."""
    return si_symbol(unit) if unit else ""


def is_pixels(text: str) -> bool:
    return re.match(rf"{PIXEL}\b", text.casefold()) is not None


def column_unit(text: str, own: str, si: str, place: str, remedy: str) -> ColumnUnit | None:
    """Parse a unit such as "mm" or "0.05 mm". Return None for no unit or the swimmer's `own`."""
    if text == "%":
        return PER_CENT
    if _is_own(text, own):
        return None
    if text.startswith(FACTOR_SIGN):
        raise UnclearError(
            f"{place} has a factor, which may have been applied to its numbers or be yet to apply",
            remedy,
        )
    multiple = _MULTIPLE.fullmatch(text)
    number, name = (read_number(multiple[1], "a unit"), multiple[2]) if multiple else (1.0, text)
    if multiple and _is_own(name, own):
        return ColumnUnit(text, number, "")
    if not si:
        raise UnclearError(f"{place} should have no unit, but is in {quote(text)}", remedy)
    if is_pixels(name):
        raise UnclearError(f"{place} is in {text}, and the size of a pixel is not known", remedy)
    if name.casefold().endswith("frame"):
        raise UnclearError(f"{place} is in {text}, and the time of a frame is not known", remedy)
    try:
        size = _size(name, si)
    except InputError as error:
        raise UnclearError(f"{place}: {error}", remedy) from None
    if size is None:
        raise UnclearError(f"{place}: {quote(text)} cannot be converted to {si}", remedy)
    return ColumnUnit(text, number * size, si)


def _is_own(text: str, own: str) -> bool:
    def plain(unit: str) -> str:
        return re.sub(r"[_\s^]", "", unit.translate(str.maketrans("ₛ²³µ", "s23μ")))

    return text.casefold() in NO_UNIT or plain(text).replace("mu", "μ") == plain(own)


def _size(name: str, si: str) -> float | None:
    if si == "rad/s" or (si == "s⁻¹" and re.search("hz|rp[ms]", name.casefold())):
        return radians_per_second(name)
    if si == "Pa s" and size_in(name, "m**2/s"):
        raise InputError(f"{name} is a kinematic viscosity, and a table needs the dynamic one")
    return size_in(name, si) or (size_in(name.lower(), si) if name.isupper() else None)
