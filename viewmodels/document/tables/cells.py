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

MISSING = frozenset({"", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "--"})
NOT_FINITE = re.compile(
    r"[-+]?(nan(\(ind\))?|inf(inity)?|null|1\.#(ind|inf|qnan)0*)", re.IGNORECASE
)
PIXEL = r"(?:px|pix|pixels?)"

_LENGTH = rf"(?:[nuµμmc]?m|microns?|inch|ft|{PIXEL})"
_TIME = r"(?:s|sec|ms|min|frame)"
_LAST_WORD = re.compile(rf"{_LENGTH}|%|rpm|hz")
_UNIT_CELL = re.compile(rf"{_LENGTH}(/{_TIME})?|%|s|pa|rpm|hz|rad/s|cp|m?pa.?s|1/s|[pnµμm]?[nw]")
_RATE = re.compile(rf"(.+?)[\s_,/]+(?:in\s+)?((?:{_LENGTH}|rad)\s*/\s*{_TIME})\s*", re.IGNORECASE)
_COMPONENT = re.compile(r"\s*[(\[{]\s*([ijkxyzXYZr])\s*[)\]}]|(?<=\w)[(\[{]([012])[)\]}]")
_BRACKETS = re.compile(r"\[([^\[\]]*)\]"), re.compile(r"[({]((?:[^(){}]|\([^()]*\))*)[)}]")
_TIDY = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u200b": None})


class Heading(NamedTuple):
    text: str
    words: tuple[str, ...]
    """Of the name, in lower case."""
    unit: str

    @property
    def key(self) -> str:
        """The name without its spaces and marks, such as "velocityx"."""
        return "".join(self.words)


def tidied(cell: str) -> str:
    """Without what spreadsheets and word processors add to a number."""
    text = cell.translate(_TIDY).strip(" '=\"")
    return re.sub(r"(?<=[0-9]) (?=[0-9]{3}(?![0-9]))", "", text) if " " in text else text


def is_number(cell: str) -> bool:
    match = NUMBER.fullmatch(tidied(cell))
    return match is not None and not _is_malformed(match[1])


def reads_as_unit(cell: str) -> bool:
    bare = cell.strip("()[] ").casefold()
    known = bare in DEGREES | RADIANS | NO_UNIT or _UNIT_CELL.fullmatch(bare)
    return bool(known) or (cell[:1] in "([" and cell[-1:] in ")]")


def read_heading(text: str, unit: str = "") -> Heading:
    """From such as "Theta [°]", "theta_deg", "u / (µm/s)", "U m/s" and "Velocity[i] (m/s)"."""
    name = unicodedata.normalize("NFKC", text[:200].replace("º", "°"))
    name = name.partition("@")[0].replace("$", "")  # COMSOL adds "@ t=1"
    name = re.sub(r"\(\s*(θ|theta)\s*\)", "", name, flags=re.IGNORECASE)
    name = re.sub(r"\|(\w+)\|", r"\1 magnitude", name).replace("+/-", "±")
    name = re.sub(r"[_ ]per[_ ]", "/", name)
    name = re.sub(r"_\{(\w+)\}", r"_\1", name)
    name, own = _without_unit(_COMPONENT.sub(r" \1\2 ", name))
    unit = _unbracketed(unit) or own
    words = re.findall(r"[^\W_]+|[°%±]", name.casefold())
    if len(words) > 2 and words[-1] == "s" and re.fullmatch(f"{_LENGTH}|rad", words[-2]):
        unit, words = unit or f"{words[-2]}/s", words[:-2]
    if len(words) > 1 and (words[-1] in DEGREES | RADIANS or _LAST_WORD.fullmatch(words[-1])):
        unit = unit or words[-1]
        words = words[:-2] if words[-2] == "in" else words[:-1]
    return Heading(text, tuple(words), unit)


def _without_unit(name: str) -> tuple[str, str]:
    for brackets in _BRACKETS:
        if found := list(brackets.finditer(name)):
            unit = found[-1][1].strip()
            rest = f"{name[: found[-1].start()]} {name[found[-1].end() :]}"
            return rest.replace(f"({unit})", ""), unit  # Dantec says it twice
    if rate := _RATE.fullmatch(name):
        return rate[1], rate[2]
    if "".join(name.lower().split()) == "b/a":
        return name, ""
    name, _, unit = name.partition("/")
    return name, unit.strip()


def _unbracketed(unit: str) -> str:
    unit = unit.strip()
    return unit[1:-1].strip() if unit[:1] + unit[-1:] in ("()", "[]") else unit


def _is_malformed(number: str) -> bool:
    """More than one mark must be thousands marks, and then a decimal mark."""
    mantissa = re.split("[eEdD]", number.lstrip("+-"))[0]
    grouped = r"[0-9]{1,3}([.,'])[0-9]{3}(\1[0-9]{3})*((?!\1)[.,][0-9]*)?"
    return len(re.findall("[.,']", mantissa)) > 1 and not re.fullmatch(grouped, mantissa)
