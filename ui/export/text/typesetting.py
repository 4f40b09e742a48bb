"""Hands an author's text, with its mathematics, to matplotlib."""

import re
import warnings
from typing import Any

from tanktread.ui.maths.formulas import fault
from tanktread.viewmodels.document.text.maths import runs_of, typed_text
from tanktread.viewmodels.scenes.text.typesetter import formula_hint, settable


def authored(text: str) -> tuple[str, dict[str, Any]]:
    """Return the string that matplotlib must be given for `text`, and the options to draw it with.

    Warn of a formula that cannot be set, which is then drawn as it was typed.
    """
    runs = runs_of(printable(text))
    if hint := formula_hint(runs, fault):
        warnings.warn(hint, stacklevel=2)
    runs = settable(runs, fault)
    if any(run.is_maths for run in runs):
        return typed_text(runs), {"parse_math": True}
    return "".join(run.text for run in runs), {"parse_math": False}


def printable(text: str) -> str:
    """Replace the control characters that XML forbids by spaces."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f\ufffe\uffff]", " ", text)


def for_xml(text: str) -> str:
    """Make `text` printable, and replace the lone surrogates that UTF-8 cannot hold."""
    return re.sub(r"[\ud800-\udfff]", "\N{REPLACEMENT CHARACTER}", printable(text))
