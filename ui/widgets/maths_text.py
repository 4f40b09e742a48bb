"""Measures and paints text with mathematics on the screen."""

import math
from collections.abc import Callable, Iterable
from functools import cache, lru_cache

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontDatabase,
    QFontInfo,
    QFontMetricsF,
    QPainter,
    QPainterPath,
    QTransform,
)
from PySide6.QtWidgets import QApplication

from tanktread.ui.maths import formulas
from tanktread.viewmodels.document.text.maths import Run
from tanktread.viewmodels.scenes.text.box import title_blocks
from tanktread.viewmodels.scenes.text.layout import LEADING, PlacedRun, TextLayout, lay_out
from tanktread.viewmodels.scenes.text.typesetter import Extent, Typesetter

_Flag = Qt.AlignmentFlag


class ScreenType:
    """Measures and paints runs in `font`, which is scaled to the size of each run."""

    def __init__(self, font: QFont) -> None:
        self._font, self.size = font, QFontInfo(font).pixelSize()
        self.typesetter = Typesetter(lru_cache(4096)(self._measure), formulas.fault)

    def paint(
        self, painter: QPainter, runs: Iterable[PlacedRun], colour_of: Callable[[str], QColor]
    ) -> None:
        for each in runs:
            painter.save()
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(each.left, each.baseline)
            scale = each.size / (formulas.EM if each.run.is_maths else self.size)
            painter.scale(scale, scale)
            if each.run.is_maths:
                painter.fillPath(_outline(each.run.text), colour_of(each.colour))
            else:
                painter.setLayoutDirection(Qt.LayoutDirection.LayoutDirectionAuto)
                painter.setFont(self._font_for(each.run))
                painter.setPen(colour_of(each.colour))
                painter.drawText(QPointF(), each.run.text)
            painter.restore()

    def _measure(self, run: Run) -> Extent:
        if run.is_maths:
            _outline(run.text)  # so that a slide which is laid out ahead is quick to paint
            return formulas.extent(run.text)
        return Extent(QFontMetricsF(self._font_for(run)).horizontalAdvance(run.text) / self.size)

    def _font_for(self, run: Run) -> QFont:
        font = QFont(self._font)
        if run.is_code:
            fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
            font.setFamilies(fixed.families())
            font.setStyleHint(fixed.styleHint())
        if run.is_bold:
            font.setBold(True)
        if run.is_italic:
            font.setItalic(True)
        return font


@cache
def scalable_type() -> ScreenType:
    """Return a large font without hinting, in which lines break alike at every size."""
    font = QApplication.font()
    font.setPixelSize(100)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return ScreenType(font)


class MathsText:
    """A title or a note at the size of `font`, in lines that are no wider than `width`."""

    def __init__(
        self, text: str, font: QFont, width: float | None = None, alignment: _Flag = _Flag.AlignLeft
    ) -> None:
        self._type, layout = _laid_out(text, QFont(font), width, _Flag.AlignHCenter in alignment)
        self._runs = layout.runs
        self.size = QSizeF(layout.width, max(layout.height - LEADING * layout.size, 0))

    def paint(self, painter: QPainter, top_left: QPointF) -> None:
        """Paint the text in the colour of the painter's pen."""
        runs = (each.moved(top_left.x(), top_left.y()) for each in self._runs)
        self._type.paint(painter, runs, lambda _: painter.pen().color())

    def paint_in(self, painter: QPainter, area: QRectF, alignment: _Flag) -> None:
        """Paint the text at the top left of `area`, or centred in it as `alignment` says."""
        spare = (area.size() - self.size) / 2
        across = spare.width() if alignment & _Flag.AlignHCenter else 0
        down = spare.height() if alignment & _Flag.AlignVCenter else 0
        self.paint(painter, area.topLeft() + QPointF(across, down))


@lru_cache(256)
def _laid_out(
    text: str, font: QFont, width: float | None, is_centred: bool
) -> tuple[ScreenType, TextLayout]:
    """Lay out `text`. Centred lines are centred on the widest of them."""
    screen = ScreenType(font)
    words = screen.typesetter, title_blocks(text)
    layout = lay_out(*words, width or math.inf, screen.size, splits_words=True)
    if is_centred:
        width = layout.width + 0.01  # so that rounding breaks no further line
        layout = lay_out(*words, width, screen.size, is_centred=True, splits_words=True)
    return screen, layout


@lru_cache(256)
def _outline(formula: str) -> QPainterPath:
    shape, outline = formulas.outline(formula), QPainterPath()
    outline.setFillRule(Qt.FillRule.WindingFill)
    steps = {
        shape.MOVETO: outline.moveTo,
        shape.LINETO: outline.lineTo,
        shape.CURVE3: outline.quadTo,
        shape.CURVE4: outline.cubicTo,
    }
    for points, code in shape.iter_segments(simplify=False):
        if code in steps:
            steps[code](*points.tolist())  # type: ignore[operator]
    return QTransform.fromScale(1, -1).map(outline)
