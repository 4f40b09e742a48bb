"""What a single cell of a table says: a number, or a column's name and unit."""

import re
import unicodedata
from typing import NamedTuple

NUMBER = re.compile(
    r"([-+]?(?:[0-9][0-9.,']*|[.,][0-9]+)(?:[eEdD][-+]?[0-9]+)?)\s*(°|º|%|deg|rad)?", re.ASCII
)
DEGREES = frozenset({"deg", "degree", "degrees", "degs", "°", "º", "grad", "degrés", "grados", "¡"})
RADIANS = frozenset({"rad", "rads", "radian", "radians"})
NO_UNIT = frozenset({"", "-", "1", "a", "vs", "v_s", "a.u.", "au", "none", "dimensionless"})

_LENGTHS = {"nm", "um", "μm", "mm", "cm", "m"}
_BRACKETED = re.compile(r"(.*?)\s*/?\s*[(\[{]([^()\[\]{}]*)[)\]}](.*)", re.DOTALL)
_TIDY = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u200b": None})


class Heading(NamedTuple):
    text: str
    words: tuple[str, ...]
    """Of the name, in lower case."""
    unit: str


def tidied(cell: str) -> str:
    """Without what spreadsheets and word processors add to a number."""
    text = cell.translate(_TIDY).strip(" '=\"")
    return re.sub(r"(?<=[0-9]) (?=[0-9]{3}(?![0-9]))", "", text) if " " in text else text


def is_number(cell: str) -> bool:
    match = NUMBER.fullmatch(tidied(cell))
    return match is not None and not _is_malformed(match[1])


def reads_as_unit(cell: str) -> bool:
    bare = cell.strip("()[] ").casefold()
    known = bare in DEGREES | RADIANS | NO_UNIT or re.fullmatch(r"[nuµμmc]?m(/s)?|%", bare)
    return bool(known) or (cell[:1] in "([" and cell[-1:] in ")]")


def read_heading(text: str, unit: str = "") -> Heading:
    """From forms such as "Theta [°]", "theta_deg", "u / (µm/s)" and "u(θ)"."""
    name = unicodedata.normalize("NFKC", text.replace("º", "°"))
    name = re.sub(r"\(\s*(θ|theta)\s*\)", "", name, flags=re.IGNORECASE)
    if bracketed := _BRACKETED.fullmatch(name):
        name, unit = f"{bracketed[1]} {bracketed[3]}", unit or bracketed[2]
    elif "/" in name and "".join(name.lower().split()) != "b/a":
        name, _, after = name.partition("/")
        unit = unit or after
    words = re.findall(r"[^\W_]+|[°%±]", name.casefold())
    if len(words) > 2 and words[-1] == "s" and words[-2] in _LENGTHS:
        unit, words = unit or f"{words[-2]}/s", words[:-2]
    if len(words) > 1 and words[-1] in DEGREES | RADIANS | _LENGTHS | {"%"}:
        unit = unit or words[-1]
        words = words[:-2] if words[-2] == "in" else words[:-1]
    return Heading(text, tuple(words), unit.strip("()[] "))


def _is_malformed(number: str) -> bool:
    """More than one mark must be thousands marks, and then a decimal mark."""
    mantissa = re.split("[eEdD]", number.lstrip("+-"))[0]
    grouped = r"[0-9]{1,3}([.,'])[0-9]{3}(\1[0-9]{3})*((?!\1)[.,][0-9]*)?"
    return len(re.findall("[.,']", mantissa)) > 1 and not re.fullmatch(grouped, mantissa)
