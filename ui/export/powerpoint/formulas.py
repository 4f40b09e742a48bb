"""A formula for PowerPoint: as letters where they can show it, and else as a picture."""

import io
from typing import NamedTuple

from matplotlib.figure import Figure

from tanktread.ui.maths.formulas import EM, MATHS_FONT, extent, parsed
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.scenes.text.layout import PlacedRun

_SCRIPT_SIZE = 0.7  # ems
_LEAST_SPACE = 0.12  # ems between two glyphs that count as a space
_MOST_OVERLAP = 0.6  # of a glyph's width; beyond it, the next glyph stands above or below
_PADDING = 0.15  # ems round a picture
_DPI = 576


class Letters(NamedTuple):
    """Characters in one style of PowerPoint's."""

    text: str
    is_italic: bool = False
    is_bold: bool = False
    shift: int = 0
    """1 in a superscript, and −1 in a subscript."""


def as_letters(formula: str) -> list[Letters]:
    """Spell `formula` in styled letters. Return none if they cannot show it.

    They cannot show a bar, a large sign, a script of a script, or one thing above another.
    """
    box = parsed(formula)
    if box.rects:
        return []
    runs: list[Letters] = []
    end = width = 0.0
    for font, size, code, *_, left, rise in sorted(box.glyphs, key=lambda glyph: glyph[-2]):
        is_script = size < EM
        is_plain = font.family_name == "DejaVu Sans" and size > 0.99 * _SCRIPT_SIZE * EM
        if not is_plain or left < end - _MOST_OVERLAP * width or (abs(rise) > 1) != is_script:
            return []
        if runs and left - end > _LEAST_SPACE * EM and not is_script:
            _append(runs, Letters("\N{NARROW NO-BREAK SPACE}"))
        style = "Oblique" in font.style_name, "Bold" in font.style_name
        _append(runs, Letters(chr(code), *style, (1 if rise > 0 else -1) if is_script else 0))
        font.set_size(size, 72)
        width = font.load_char(code).linearHoriAdvance / 65536
        end = left + width
    return runs


def as_picture(placed: PlacedRun, colour: str) -> tuple[bytes, Area]:
    """Draw a formula as a transparent PNG, and return that with its place on the slide."""
    size, padding = extent(placed.run.text), _PADDING * placed.size
    width, depth = placed.width + 2 * padding, size.descent * placed.size + padding
    height = depth + size.ascent * placed.size + padding
    figure = Figure((width / 72, height / 72))
    style = {"size": placed.size, "color": colour, "math_fontfamily": MATHS_FONT}
    figure.text(padding / width, depth / height, placed.run.as_typed, style)
    figure.savefig(png := io.BytesIO(), format="png", dpi=_DPI, transparent=True)
    left, bottom = placed.left - padding, placed.baseline + depth
    return png.getvalue(), Area(left, bottom - height, left + width, bottom)


def _append(runs: list[Letters], more: Letters) -> None:
    if runs and runs[-1][1:] == more[1:]:
        more = more._replace(text=runs.pop().text + more.text)
    runs.append(more)
