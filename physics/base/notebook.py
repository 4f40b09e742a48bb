"""The small tables by which swimmers and solutions show themselves in a notebook."""

import math
from collections.abc import Iterable
from html import escape

import numpy as np
from numpy.typing import ArrayLike

_MOST_DIGITS, _LONGEST = 9, 120


def html_table(title: str, rows: Iterable[tuple[str, str, str]]) -> str:
    """Return an HTML table whose rows each have a name, a value and a unit."""

    def cell(text: str) -> str:
        short = text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"
        return f'<td style="text-align: left">{escape(short)}</td>'

    body = "".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in rows)
    head = f'<tr><th colspan="3" style="text-align: left">{escape(title)}</th></tr>'
    # The classes keep a notebook from reading dollars in a cell as mathematics.
    classes = "tex2jax_ignore mathjax_ignore"
    return f'<table class="{classes}"><thead>{head}</thead><tbody>{body}</tbody></table>'


def known_digits(value: ArrayLike, uncertainty: float) -> str:
    """Format a number or a vector with only the digits that `uncertainty` leaves certain."""
    return ", ".join(_rounded(each, uncertainty) for each in np.ravel(value).tolist())


def _rounded(value: float, uncertainty: float) -> str:
    if not math.isfinite(value):
        return "out of reach" if math.isnan(value) else "∞"
    if abs(value) <= uncertainty:
        return "0"
    last_place = math.ceil(math.log10(max(uncertainty, 1e-300)))
    digits = math.floor(math.log10(abs(value))) + 1 - last_place
    return f"{value:.{min(max(digits, 1), _MOST_DIGITS)}g}"
