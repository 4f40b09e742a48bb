"""Hands an author's text, with its mathematics, to matplotlib."""

import re
import warnings
from typing import Any

from tanktread.ui.export.text.formulas import hint, settable


def authored(text: str) -> tuple[str, dict[str, Any]]:
    """The string that matplotlib must be given for `text`, and the options to draw it with.

    It warns of a formula that cannot be set, which is then drawn as it was typed.
    """
    text = printable(text)
    if problem := hint(text):
        warnings.warn(problem, stacklevel=2)
    parts = settable(text)
    if not any(part.is_maths for part in parts):
        return "".join(part.text for part in parts), {"parse_math": False}
    marked = (part.as_typed if part.is_maths else part.text.replace("$", r"\$") for part in parts)
    return "".join(marked), {"parse_math": True}


def printable(text: str) -> str:
    """Without the control characters that XML forbids."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f\ufffe\uffff]", " ", text)
