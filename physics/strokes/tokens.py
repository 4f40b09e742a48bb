"""The words of a stroke formula. Only what is listed here can ever be evaluated."""

import difflib
import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from tanktread.physics.errors import InputError, quote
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
_WORD = re.compile(r"(?:(?:np|numpy|math)\.|\\)?([a-zα-ωϑ][a-zα-ωϑ0-9_₀]*)")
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
    kind: Literal["number", "value", "function", "symbol", "end"]
    text: str
    position: int


def tokenize(formula: str) -> list[Token]:
    # Each step keeps the length, so that positions still point into what was typed.
    text = "".join(letter.lower()[0] for letter in formula).translate(_SYMBOLS)
    if "min" not in text and "max" not in text:
        text = re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text)
    left_side = _LEFT_SIDE.match(text)
    position = left_side.end() if left_side else 0
    tokens: list[Token] = []
    while position < len(text):
        found, position = _read(text, position)
        tokens += found
    return [*tokens, Token("end", "", len(text))]


def _read(text: str, start: int) -> tuple[list[Token], int]:
    """The tokens that begin at `start`, and the position after them."""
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
        return list(_split(match[1], match.start(1), text)), match.end()
    raise FormulaError(f"{quote(letter)} has no meaning in a formula", start)


def _split(word: str, start: int, text: str) -> Iterator[Token]:
    """The names and numbers in a word such as ``cos2theta``."""
    offset = 0
    while offset < len(word):
        if match := _NAME.match(word, offset):
            name = _SPELLINGS[match[0]]
            yield Token("function" if name in FUNCTIONS else "value", name, start + offset)
        elif match := _DIGITS.match(word, offset):
            yield Token("number", match[0], start + offset)
        else:
            raise FormulaError(f"unknown name {quote(word)}; {_advice(word, text)}", start)
        offset = match.end()


def _advice(word: str, text: str) -> str:
    close = difflib.get_close_matches(text.strip(), STROKE_NAMES, 1, 0.7)
    close = close or difflib.get_close_matches(word, [*FUNCTIONS, *VALUES], 1, 0.65)
    if close:
        return f"did you mean {close[0]!r}?"
    return f"use one of {', '.join(STROKE_NAMES)}, or a formula in theta and aspect"
