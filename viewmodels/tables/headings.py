"""Parses a column's heading into the words of its name, and its unit.

Nothing that could change the meaning of the numbers is dropped. It stays among the words or in the
unit, so that a caller which does not understand it asks the user.
"""

import re
import unicodedata
from collections.abc import Collection, Sequence
from typing import NamedTuple

from tanktread.viewmodels.tables.cells import LENGTH, TIME, UNIT
from tanktread.viewmodels.tables.vocabulary import (
    ALTERING,
    CIRCUMSTANCES,
    DEGREES,
    NEUTRAL,
    NO_UNIT,
    OF_AN_ERROR,
    PER_CENT,
    QUANTITIES,
    RADIANS,
    RELATIVE,
    UNCERTAINTY,
)

FACTOR_SIGN = "×"
"""This starts the unit of a heading with an ambiguous factor, such as "speed x 10^3 (m/s)"."""

_FIGURE = r"[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?"
_FACTOR = re.compile(
    rf"(?:[×*·⋅÷/]|(?<![^\s()\]])[xX])\s*({_FIGURE})|(?<![\w^-])({_FIGURE})\s*(?:[×*·⋅]|x\b)"
    r"|\b(1[eE][-+]?[0-9]+)"
)
_RATE = rf"(?:{LENGTH}|rad)(?:\s*/\s*{TIME}|[\s_.·]s\^?-1)"
_ENDS_IN_RATE = re.compile(rf"(.+?)[\s_,/]+(?:in\s+)?({_RATE})\s*", re.IGNORECASE)
_ANY_UNIT = re.compile(rf"({_FIGURE}\s*\*?\s*)?({UNIT}|{_RATE}|\w{{1,6}}/\w{{1,6}}|‰|ppm)")
_STATED_UNIT = re.compile(
    rf"(?:\b(?:in|units?)\W+|[(\[])({_RATE}|{UNIT})(?![\w/])(?![)\]]?[\s:=,;]*[0-9])",
    re.IGNORECASE,
)
_STATED_FACTOR = re.compile(
    r"(?<![0-9])(?<![0-9] )(?:[×*÷/]|\b(?:x|times|units of))\s*(?:1,?0|1e|0[.,]0*1)"
    r"|\b(?:(?:multiplied|divided|scaled) by|factor(?: of)?)\W*[0-9]"
    r"|\bin (?:tenth|hundred|thousand|million)",
    re.IGNORECASE,
)
_COMPONENT = re.compile(r"\s*[(\[{]\s*([ijkxyzXYZr])\s*[)\]}]|(?<=\w)[(\[{]([012])[)\]}]")
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|[({]((?:[^(){}]|\([^()]*\))*)[)}]")
_SPELLINGS = (
    (r"\$|\bn\s*=\s*[0-9]+", ""),
    (r"\(\s*(θ|theta)\s*\)", ""),
    (r"\|(\w+)\|", r"\1 magnitude"),
    (r"\+/?-", "±"),
    (r"per cent", "percent"),
    (r"[_ ]per[_ ]", "/"),
    (r"_\{(\w+)\}", r"_\1"),
    (r"\bb\s*/\s*a\b", "ba"),
    (r"\bs\.([de])\.(m\b)?", r"s\1\2 "),
    (r"\b1[\s-]*(σ|sigma|sd)\b", r"\1"),
    (r"([0-9])(σ|sigma|sd)\b", r"\1 \2"),
    (r"(?-i:(?<=[a-z]{2})(?=[A-Z][a-z]))", " "),
    (r"^\s*-(?=\w)", "minus "),
    (r"(?<![0-9.])10\s*(?:\^|\*\*)\s*(?:[({]([-+]?[0-9]+)[)}]|([-+]?[0-9]+))", r"1e\1\2"),
)
_UNIT_WORDS = DEGREES | RADIANS | NO_UNIT
_BEARING = UNCERTAINTY | RELATIVE | PER_CENT | ALTERING
_HARMLESS = NEUTRAL | CIRCUMSTANCES
_QUALIFIERS = _BEARING | NEUTRAL | OF_AN_ERROR


class ColumnHeading(NamedTuple):
    text: str
    words: tuple[str, ...]
    """These are the words of the name, in lower case."""
    unit: str

    @property
    def key(self) -> str:
        """Return the name without spaces or punctuation, such as "velocityx"."""
        return "".join(self.words)

    @property
    def is_only_qualifiers(self) -> bool:
        """Return whether the heading names no quantity, like "mean" or "SD"."""
        return _QUALIFIERS.issuperset(self.words)


def read_heading(text: str, unit: str = "") -> ColumnHeading:
    """Parse a heading such as "Theta [°]", "u / (µm/s)" or "Velocity[i] (m/s) (measured)"."""
    name, _, setting = _normalised(text).partition("@")  # COMSOL adds "@ t=1"
    name = _COMPONENT.sub(r" \1\2 ", name)
    brackets = _bracketed(name) + [each for each in _bracketed(setting) if _is_unit(each)]
    if unit := _normalised(unit).strip():
        brackets.append(unit[1:-1].strip() if _BRACKETS.fullmatch(unit) else unit)
    name = _BRACKETS.sub(" ", name)
    units, remarks = _units_and_remarks(brackets)
    factors = [each for each in remarks if _is_factor(each)]
    name = " ".join([name, *(each for each in remarks if not is_harmless(each))])
    factors = [match[0] for match in _FACTOR.finditer(name)] or factors
    words, units = _with_last_unit(_FACTOR.sub(" ", name), units)
    unit = "%" if "%" in units else next(iter(units), "")
    if unit != "%":  # the heading of an error in per cent may also carry its quantity's unit
        words += [word for other in units[1:] for word in words_of(other)]
    if not unit and not PER_CENT.isdisjoint(words):
        unit = "%"
    if factors:
        unit = f"{FACTOR_SIGN}{factors[0].strip('×*·⋅xX ')} {unit}".strip()
        words = [word for word in words if not word.isdigit()]
    return ColumnHeading(text, tuple(words), unit)


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W_]+|[°%±]", text.casefold())


def words_beyond(words: Sequence[str], names: Collection[str]) -> list[str]:
    """Return the words that are no part of any of `names`. A name may span several words."""
    start, rest = 0, []
    while start < len(words):
        ends = range(min(len(words), start + 4), start, -1)
        end = next((end for end in ends if "".join(words[start:end]) in names), None)
        if end is None:
            rest.append(words[start])
        start = end or start + 1
    return rest


def reads_as_unit(cell: str) -> bool:
    """Tell whether a cell of a header may be a unit, as anything in brackets may."""
    bare = _normalised(cell).strip("()[] ").casefold()
    is_known = bare in _UNIT_WORDS or re.fullmatch(f"{UNIT}|{_RATE}", bare) is not None
    return is_known or (cell[:1] in "([" and cell[-1:] in ")]")


def is_same_unit(first: str, second: str) -> bool:
    both = {_normalised(first).casefold(), _normalised(second).casefold()}
    return len(both) == 1 or both <= DEGREES or both <= RADIANS


def bears_on_numbers(remark: str) -> bool:
    """Tell whether a remark beside a name could change what the numbers mean."""
    text = _normalised(remark)
    has_unit = re.search(rf"\b{_RATE}|\b{LENGTH}\s*[/)\]]|\bin {LENGTH}\b", text) is not None
    return has_unit or _is_factor(text) or not _BEARING.isdisjoint(words_of(text))


def is_harmless(remark: str) -> bool:
    """Tell whether a remark only says how a column was measured, as "mean of 3" does."""
    text = re.sub(r"[0-9]\s*°?\s*C\b", " temperature", _normalised(remark))
    words = set(re.findall(r"\bs0\b|[^\W\d_]+", text.casefold()))
    if not words.isdisjoint(_HARMLESS):  # then a letter is a label, as in "tank B"
        words = {word for word in words if len(word) > 1}
    return words <= _HARMLESS | QUANTITIES and not bears_on_numbers(remark)


def read_statement(text: str) -> tuple[list[str], bool, list[str]]:
    """Return the units that a title states, whether it states a factor, and its other words.

    "Speeds in cm/s" states a unit. A setting, a date or a size states neither.
    """
    text = _normalised(text)
    rest, factors = _STATED_FACTOR.subn(" ", _STATED_UNIT.sub(" ", text))
    return _STATED_UNIT.findall(text), factors > 0, [*filter(str.isalpha, words_of(rest))]


def is_understood(text: str) -> bool:
    """Tell whether every word of a heading is a known one."""
    return not words_beyond(read_heading(text).words, QUANTITIES | _QUALIFIERS | {"position"})


def _normalised(text: str) -> str:
    # Normalising would turn 10³ into 103.
    text = re.sub("(?<=10)(?=[⁻⁺⁰¹²³⁴-⁹])", "^", text[:200].replace("º", "°"))
    text = unicodedata.normalize("NFKC", text).replace("−", "-")
    for pattern, spelling in _SPELLINGS:
        text = re.sub(pattern, spelling, text, flags=re.IGNORECASE)
    return text


def _bracketed(text: str) -> list[str]:
    """Return what stands in brackets. "(mm/s, measured)" gives two parts."""
    contents = (square or other for square, other in _BRACKETS.findall(text))
    parts = (part for each in contents for part in re.split(r";|,(?![0-9])", each))
    return [re.sub(r"^(in\s|±(?=.))", "", part.strip()).strip() for part in parts if part.strip()]


def _is_unit(text: str) -> bool:
    bare = text.casefold()
    is_known = bare in _UNIT_WORDS or _ANY_UNIT.fullmatch(bare) is not None
    return is_known and not re.search("/[0-9]", bare)


def _is_factor(text: str) -> bool:
    return bool(_FACTOR.search(text) or re.fullmatch(_FIGURE, text))


def _units_and_remarks(brackets: list[str]) -> tuple[list[str], list[str]]:
    """Split bracketed texts into units and remarks. If no unit is known, take the last unknown."""

    def is_remark(text: str) -> bool:
        words = set(words_of(text))
        is_known = words <= _QUALIFIERS | QUANTITIES and words & (_QUALIFIERS | {"ba", "s0"})
        return bool(is_known or (words & _HARMLESS and is_harmless(text))) or _is_factor(text)

    brackets = ["%" if each.casefold() in PER_CENT else each for each in brackets]
    units = [each for each in brackets if _is_unit(each)]
    units = units or [each for each in brackets if not is_remark(each)][-1:]
    return list(dict.fromkeys(units)), [each for each in brackets if each not in units]


def _with_last_unit(name: str, units: list[str]) -> tuple[list[str], list[str]]:
    """Split a name into words. If it ends in a unit with no brackets, move that to `units`."""
    if rate := _ENDS_IN_RATE.fullmatch(name):
        name, unit = rate[1], rate[2]
    else:
        name, _, unit = (part.strip() for part in name.partition("/"))
    words = words_of(name)
    if not unit and len(words) > 2 and re.fullmatch(f"({LENGTH}|rad) s", " ".join(words[-2:])):
        words, unit = words[:-2], f"{words[-2]}/s"
    elif not unit and len(words) > 1 and _is_last_word_a_unit(words[-1]):
        unit = re.findall(r"[^\W_]+|[°%±]", name)[-1]  # with its case, as mW needs
        words = words[:-2] if words[-2] == "in" else words[:-1]
    if not unit or any(is_same_unit(unit, other) for other in units):
        return words, units
    return words, [*(each for each in units if each.casefold() not in NO_UNIT), unit]


def _is_last_word_a_unit(word: str) -> bool:
    return word in DEGREES | RADIANS or bool(re.fullmatch(f"{LENGTH}|%|rpm|hz|cp|[pnμm][nw]", word))
