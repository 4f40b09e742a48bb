"""Measures text for paper, and draws text boxes on matplotlib axes. Lengths are in points."""

import warnings
from collections.abc import Iterable
from functools import lru_cache

from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, ScaledTranslation

from tanktread.ui.export.text.fonts import with_fallbacks
from tanktread.ui.export.text.typesetting import printable
from tanktread.ui.maths import formulas
from tanktread.viewmodels.document.text.maths import Run
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.scenes.text.box import TextBox
from tanktread.viewmodels.scenes.text.layout import TextLayout
from tanktread.viewmodels.scenes.text.typesetter import Extent, Typesetter


def _measure(run: Run) -> Extent:
    if run.is_maths:
        return formulas.extent(run.text)
    words = printable(run.text)
    return _extent_of(words, with_fallbacks(_font(run, formulas.EM), words))


@lru_cache(4096)
def _extent_of(words: str, font: FontProperties) -> Extent:
    with warnings.catch_warnings(action="ignore"):  # a missing glyph is reported when it is drawn
        # The words stand between two bars, because spaces at their ends would not count.
        with_words, without = (
            text_to_path.get_text_width_height_descent(text, font, False)[0]
            for text in (f"|{words}|", "||")
        )
    return Extent((with_words - without) / formulas.EM)


PAPER = Typesetter(_measure, formulas.fault)


def draw_text_boxes(axes: Axes, boxes: Iterable[TextBox], theme: Theme) -> None:
    """Draw boxes whose areas are measured from the top left corner of `axes`."""
    points = Affine2D().scale(1 / 72, -1 / 72) + axes.figure.dpi_scale_trans
    transform = points + ScaledTranslation(0, 1, axes.transAxes)  # type: ignore[arg-type]
    runs = (run for box in boxes for run in checked_layout(box).runs)
    for run, left, baseline, size, colour, _ in runs:
        axes.text(
            left,
            baseline,
            run.as_typed if run.is_maths else printable(run.text),
            fontproperties=_font(run, size),
            parse_math=run.is_maths,
            color=theme.colours[colour],
            transform=transform,
            va="baseline",
            in_layout=False,
        )


def checked_layout(box: TextBox) -> TextLayout:
    """Return the layout of `box`, and warn of a formula that cannot be set."""
    if box.layout.hint:
        warnings.warn(box.layout.hint, stacklevel=2)
    return box.layout


def _font(run: Run, size: float) -> FontProperties:
    if run.is_maths:
        return FontProperties(size=size, math_fontfamily=formulas.MATHS_FONT)
    return FontProperties(
        family=["monospace"] if run.is_code else None,
        weight="bold" if run.is_bold else "normal",
        style="italic" if run.is_italic else "normal",
        size=size,
    )
