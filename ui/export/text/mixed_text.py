"""Lines that have both mathematics and another script.

matplotlib hands such a line whole to mathtext, which knows one font and cannot join letters.
Here its renderer is given the words and the formulas one after another.
"""

import cmath
import math
import unicodedata
from functools import partial
from typing import Any

from matplotlib.backend_bases import RendererBase
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text

from tanktread.viewmodels.document.text.maths import Piece, pieces


def set_piece_by_piece(text: Text) -> None:
    """In place, because axes and legends make their own texts, of a class that we cannot choose."""
    for method in ("draw", "_get_layout"):
        setattr(text, method, partial(_call, text, method))


def _call(text: Text, method: str, renderer: Any) -> Any:
    piecewise = renderer if isinstance(renderer, _Piecewise) else _Piecewise(renderer)
    return getattr(type(text), method)(text, piecewise)


class _Piecewise:
    """Stands in for a renderer."""

    def __init__(self, renderer: RendererBase) -> None:
        self._renderer = renderer

    def __getattr__(self, name: str) -> Any:
        return getattr(self._renderer, name)

    def get_text_width_height_descent(
        self, line: str, font: FontProperties, ismath: bool
    ) -> tuple[float, float, float]:
        measure = self._renderer.get_text_width_height_descent
        if not ismath:
            return measure(line, font, False)
        parts = pieces(line)
        sizes = [measure(part.as_typed, font, part.is_maths) for part in parts]
        descent = max(below for _, _, below in sizes)
        ascent = max(height - below for _, height, below in sizes)
        return sum(self._advance(part, font) for part in parts), ascent + descent, descent

    def draw_text(
        self, gc: Any, x: float, y: float, line: str, font: FontProperties, angle: float, **how: Any
    ) -> None:
        along = cmath.rect(1, math.radians(-angle if self._renderer.flipy() else angle))
        place = complex(x, y)
        for part in _from_the_left(pieces(line)) if how["ismath"] else [Piece(line)]:
            self._renderer.draw_text(
                gc, place.real, place.imag, part.as_typed, font, angle, part.is_maths
            )
            place += along * self._advance(part, font)

    def _advance(self, part: Piece, font: FontProperties) -> float:
        """Words are measured between bars, so that the spaces at their ends count."""
        measure = self._renderer.get_text_width_height_descent
        if part.is_maths:
            return measure(part.as_typed, font, True)[0]
        return measure(f"|{part.text}|", font, False)[0] - measure("||", font, False)[0]


def _from_the_left(parts: list[Piece]) -> list[Piece]:
    """A line runs the way that its first letter does, and each piece must be told so."""
    words = "".join(part.text for part in parts if not part.is_maths)
    from_right = [
        unicodedata.bidirectional(each) in ("R", "AL") for each in words if each.isalpha()
    ]
    if not any(from_right):
        return parts
    mark = "\N{RIGHT-TO-LEFT MARK}" if from_right[0] else "\N{LEFT-TO-RIGHT MARK}"
    marked = [part if part.is_maths else Piece(mark + part.text) for part in parts]
    return marked[::-1] if from_right[0] else marked
