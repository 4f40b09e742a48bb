"""A formula for PowerPoint: as letters where they can show it, and else as a picture."""

import io
from typing import NamedTuple

from matplotlib.figure import Figure

from tanktread.ui.export.text.formulas import FONT, measured
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.scenes.prose import Placed

_FULL_SIZE = FONT.get_size_in_points()
_SCRIPT, _LEAST_GAP, _MOST_OVERLAP = 0.7, 0.12, 0.6
"""Of the size of the type, twice; and of the width of a letter."""
_DPI, _PADDING = 576, 0.15


class Letters(NamedTuple):
    text: str
    is_italic: bool = False
    is_bold: bool = False
    shift: int = 0
    """1 in a superscript, and −1 in a subscript."""


def as_letters(formula: str) -> list[Letters]:
    """None if it has a bar, a large sign, a script of a script, or one thing above another."""
    box = measured(formula)
    if box.rects:
        return []
    runs: list[Letters] = []
    end = width = 0.0
    for font, size, code, *_, left, rise in sorted(box.glyphs, key=lambda glyph: glyph[-2]):
        is_script = size < _FULL_SIZE
        is_plain = font.family_name == "DejaVu Sans" and size > 0.99 * _SCRIPT * _FULL_SIZE
        if not is_plain or left < end - _MOST_OVERLAP * width or (abs(rise) > 1) != is_script:
            return []
        if runs and left - end > _LEAST_GAP * _FULL_SIZE and not is_script:
            _append(runs, Letters("\N{NARROW NO-BREAK SPACE}"))
        style = "Oblique" in font.style_name, "Bold" in font.style_name
        _append(runs, Letters(chr(code), *style, is_script * (1 if rise > 0 else -1)))
        font.set_size(size, 72)
        width = font.load_char(code).linearHoriAdvance / 65536
        end = left + width
    return runs


def as_picture(placed: Placed, colour: str) -> tuple[bytes, Area]:
    """A transparent PNG, and its place on the slide."""
    box, padding = measured(placed.run.text), _PADDING * placed.size
    width, height, depth = (
        side * placed.size / _FULL_SIZE for side in (box.width, box.height, box.depth)
    )
    width, height, depth = width + 2 * padding, height + 2 * padding, depth + padding
    figure = Figure((width / 72, height / 72))
    style = {"size": placed.size, "color": colour, "math_fontfamily": FONT.get_math_fontfamily()}
    figure.text(padding / width, depth / height, f"${placed.run.text}$", style)
    figure.savefig(png := io.BytesIO(), format="png", dpi=_DPI, transparent=True)
    left, bottom = placed.left - padding, placed.baseline + depth
    return png.getvalue(), Area(left, bottom - height, left + width, bottom)


def _append(runs: list[Letters], more: Letters) -> None:
    if runs and runs[-1][1:] == more[1:]:
        more = more._replace(text=runs.pop().text + more.text)
    runs.append(more)
