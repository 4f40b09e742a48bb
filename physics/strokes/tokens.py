"""Splits a stroke's formula into tokens. Only what is listed here can ever be evaluated."""

import difflib
import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from tanktread.physics.base.commas import AMBIGUOUS_COMMA, ambiguity_of
from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.strokes.named import STROKE_NAMES

FUNCTIONS: dict[str, np.ufunc] = {
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "exp": np.exp,
    "log": np.log,
    "log10": np.log10,
    "sqrt": np.sqrt,
    "abs": np.abs,
    "sign": np.sign,
    "min": np.minimum,
    "max": np.maximum,
}
VALUES = ("theta", "aspect", "pi", "e")

_SPELLINGS = {name: name for name in (*FUNCTIONS, *VALUES)} | {
    "θ": "theta",
    "ϑ": "theta",
    "s0": "aspect",
    "s₀": "aspect",
    "s_0": "aspect",
    "π": "pi",
    "ln": "log",
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
}
_NAME = re.compile("|".join(sorted(_SPELLINGS, key=len, reverse=True)))
_WORD = re.compile(r"(?:(?:np|numpy|math)\.|\\)?([a-zα-ωϑϕϵµ][a-zα-ωϑϕϵµ0-9_₀]*)")
_LETTER = re.compile("[A-Za-zΑ-ΡΣ-Ωα-ωϕϵµ]")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[+-]?[0-9]+)?")
_DIGITS = re.compile("[0-9]+")
_SUPERSCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LEFT_SIDE = re.compile(r"\s*u\s*(?:\(\s*(?:theta|θ)\s*\))?\s*=")
_SYMBOLS = str.maketrans("−–×·⋅∗÷[{]}", "--****/(())")


class FormulaError(InputError):
    """A mistake in a formula, at the character with index `position`."""

    def __init__(self, problem: str, position: int) -> None:
        super().__init__(problem, position)
        self.position = position

    def __str__(self) -> str:
        return f"stroke: {self.args[0]} (at character {self.position + 1})"


class Token(NamedTuple):
    kind: Literal["number", "value", "constant", "function", "symbol", "end"]
    text: str
    position: int


def is_constant(name: object) -> bool:
    """Return whether `name` is one letter that has no meaning of its own, in either case."""
    return (
        isinstance(name, str) and bool(_LETTER.fullmatch(name)) and name.lower() not in _SPELLINGS
    )


def has_decimal_commas(formula: str) -> bool:
    """Return whether a comma between digits is a decimal mark, and cannot part two arguments."""
    return "min" not in formula.lower() and "max" not in formula.lower()


def tokenize(formula: str) -> list[Token]:
    # Each step keeps the length, so that positions still point into what was typed.
    text = "".join(letter.lower()[0] for letter in formula).translate(_SYMBOLS)
    if has_decimal_commas(text):
        if ambiguous := AMBIGUOUS_COMMA.search(text):
            raise FormulaError(ambiguity_of(ambiguous), ambiguous.start())
        text = re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text)
    left_side = _LEFT_SIDE.match(text)
    position = left_side.end() if left_side else 0
    tokens: list[Token] = []
    while position < len(text):
        found, position = _read(text, position, formula)
        tokens += found
    return [*tokens, Token("end", "", len(text))]


def _read(text: str, start: int, typed: str) -> tuple[list[Token], int]:
    """Return the tokens that begin at `start`, and the position after them."""
    letter = text[start]
    if letter.isspace():
        return [], start + 1
    if text.startswith("**", start):
        return [Token("symbol", "^", start)], start + 2
    if letter in "+-*/^(),|":
        return [Token("symbol", letter, start)], start + 1
    if letter == "√":
        return [Token("function", "sqrt", start)], start + 1
    if match := _SUPERSCRIPT.match(text, start):
        digits = "".join(str("⁰¹²³⁴⁵⁶⁷⁸⁹".index(digit)) for digit in match[0])
        return [Token("symbol", "^", start), Token("number", digits, start)], match.end()
    if match := _NUMBER.match(text, start):
        return [Token("number", match[0], start)], match.end()
    if match := _WORD.match(text, start):
        return list(_split(match, typed)), match.end()
    raise FormulaError(f"{quote(letter)} has no meaning in a formula", start)


def _split(found: re.Match[str], typed: str) -> Iterator[Token]:
    """Yield the names, numbers and constants in a word such as ``cos2theta`` or ``kθ``."""
    word, start = found[1], found.start(1)
    as_typed, has_prefix = typed[start : found.end()], start > found.start()
    offset, after_constant = 0, -1
    while offset < len(word):
        if match := _NAME.match(word, offset):
            name = _SPELLINGS[match[0]]
            yield Token("function" if name in FUNCTIONS else "value", name, start + offset)
        elif match := _DIGITS.match(word, offset):
            yield Token("number", match[0], start + offset)
        elif offset != after_constant and not has_prefix and _stands_alone(as_typed, offset):
            yield Token("constant", as_typed[offset], start + offset)
            offset = after_constant = offset + 1
            continue
        else:
            advice = _advice(as_typed, found.string)
            raise FormulaError(f"unknown name {quote(as_typed)}; {advice}", start)
        offset = match.end()


def _stands_alone(word: str, offset: int) -> bool:
    """Return whether a letter is a constant, and not part of a typo such as ``coss``."""
    letter, before, after = word[offset], word[offset - 1 : offset], word[offset + 1 : offset + 2]
    if not is_constant(letter) or (after and not after.isalpha()):
        return False
    neighbours = [each for each in (before + after).lower() if each.isalpha() and each not in "θϑπ"]
    return all(each.isascii() != letter.isascii() for each in neighbours)


def _advice(word: str, text: str) -> str:
    letter, rest = word[0], word[1:]
    if is_constant(letter) and re.fullmatch(f"(?:{_NAME.pattern})+", rest.lower()):
        return f"did you mean {rest!r}, or {f'{letter} {rest}'!r} with a constant {letter}?"
    close = difflib.get_close_matches(text.strip(), STROKE_NAMES, 1, 0.7)
    close = close or difflib.get_close_matches(word.lower(), [*FUNCTIONS, *VALUES], 1, 0.65)
    if len(word.rstrip("0123456789_₀θ")) <= 2:
        rule = "a constant is one letter, with a space between it and the next"
        return f"did you mean {close[0]!r}? If not, {rule}" if close else rule
    if close:
        return f"did you mean {close[0]!r}?"
    return f"use one of {', '.join(STROKE_NAMES)}, or a formula in theta and aspect"
