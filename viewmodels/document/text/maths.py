r"""Text that an author types, in which ``$…$`` is mathematics and ``\$`` is a dollar sign.

Every title, caption and label of a slide is held in this form. Words from anywhere else, such as
the name of a file, must pass through `literal` before they join it.
"""

import re
import textwrap
from typing import NamedTuple

_FORMULA = re.compile(
    r"""
    (?<!\\) \$ (?!\s)
    (?! \d[\d.,]* [ ] (?: [a-z]{2} | & ) )    # a price, as in "$5 or 6$"
    ( (?: \\. | [^\\$\n] )+ )
    (?<!\s) \$ (?!\d)                         # a second price, as in "$5 + $10" or "$5–$10"
    """,
    re.VERBOSE,
)
_COMMAND = re.compile(r"\\[A-Za-z]+|\\.")
_GLUE = "\0"
_TIED_EQUALS = "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}"


class Piece(NamedTuple):
    text: str
    """Words as they are shown, or a formula without its dollars."""
    is_maths: bool = False

    @property
    def as_typed(self) -> str:
        return f"${self.text}$" if self.is_maths else self.text


def pieces(text: str) -> list[Piece]:
    """The words and the formulas of `text`, in order."""
    return [
        Piece(part, True) if index % 2 else Piece(part.replace(r"\$", "$"))
        for index, part in enumerate(_FORMULA.split(text))
        if part
    ]


def has_maths(text: str) -> bool:
    return _FORMULA.search(text) is not None


def literal(words: str) -> str:
    """The text that shows just `words`. It differs from them only if it must."""
    return words.replace("$", r"\$") if has_maths(words) or r"\$" in words else words


def as_typed(text: str) -> str:
    """For a place that cannot set mathematics, such as a list or the name of a file."""
    return "".join(piece.as_typed for piece in pieces(text))


def wrapped(text: str, letters: int) -> str:
    """In lines of about so many letters. A formula is never broken."""
    return "\n".join(_wrapped_line(line, letters) for line in text.splitlines())


def wrapped_title(text: str, letters: int) -> str:
    """As `wrapped`, and a title's "a = 2" stays on one line too."""
    return wrapped(text.replace(" = ", _TIED_EQUALS), letters).replace(_TIED_EQUALS, " = ")


def _wrapped_line(line: str, letters: int) -> str:
    parts = pieces(line.replace(_GLUE, " "))
    formulas = [part for part in parts if part.is_maths]
    if not formulas:
        return literal(textwrap.fill(as_typed(line), letters))
    # Each formula waits as an unbreakable word of about its own width.
    stand_ins = "".join(
        _GLUE * _letters_in(part.text) if part.is_maths else part.text.replace("$", r"\$")
        for part in parts
    )
    filled = textwrap.fill(stand_ins, letters, break_long_words=False)
    for formula in formulas:
        filled = filled.replace(_GLUE * _letters_in(formula.text), formula.as_typed, 1)
    return filled


def _letters_in(formula: str) -> int:
    return max(len(re.sub(r"[{}^_]", "", _COMMAND.sub("x", formula))), 1)
