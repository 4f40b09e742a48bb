r"""Text that an author types, in which ``$…$`` is mathematics and ``\$`` is a dollar sign.

Every title, caption and label of a slide is held in this form. Words from anywhere else, such as
the name of a file, must pass through `literal` before they join it.
"""

import re
from collections.abc import Sequence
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


class Run(NamedTuple):
    """A stretch of text in one style."""

    text: str
    """Words as they are shown, a formula without its dollars, or a line break."""
    is_bold: bool = False
    is_italic: bool = False
    is_code: bool = False
    is_maths: bool = False

    @property
    def as_typed(self) -> str:
        return f"${self.text}$" if self.is_maths else self.text


def runs_of(text: str) -> list[Run]:
    """Split `text` into its words and its formulas."""
    return [
        Run(part, is_maths=True) if index % 2 else Run(part.replace(r"\$", "$"))
        for index, part in enumerate(_FORMULA.split(text))
        if part
    ]


def typed_text(runs: Sequence[Run]) -> str:
    """Return the text that `runs_of` would split into `runs`."""
    if not any(run.is_maths for run in runs):
        return literal("".join(run.text for run in runs))
    return "".join(run.as_typed if run.is_maths else run.text.replace("$", r"\$") for run in runs)


def has_maths(text: str) -> bool:
    return _FORMULA.search(text) is not None


def literal(words: str) -> str:
    """Escape the dollars of `words` if they would otherwise be read as mathematics."""
    return words.replace("$", r"\$") if has_maths(words) or r"\$" in words else words


def as_typed(text: str) -> str:
    """Return `text` for a place that cannot set mathematics, such as the name of a file."""
    return "".join(run.as_typed for run in runs_of(text))
