"""Paints an author's text. Qt sets the words, and mathtext the formulas, as it does on paper."""

from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import (
    QFont,
    QFontInfo,
    QFontMetricsF,
    QPainter,
    QPainterPath,
    QTextCharFormat,
    QTextLayout,
    QTextOption,
    QTransform,
)

from tanktread.viewmodels.document.text.maths import Piece, has_maths, pieces

_UNLIMITED = 1e6
_STAND_IN = "x"


class _Formula(NamedTuple):
    outline: QPainterPath
    """With its origin at the left end of the baseline."""
    width: float


class MathsText:
    """`text` laid out in `font`, in lines that are no wider than `width`."""

    def __init__(
        self,
        text: str,
        font: QFont,
        width: float | None = None,
        alignment: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignLeft,
    ) -> None:
        self._formulas: dict[int, _Formula] = {}
        """By the place of the invisible letter that keeps room for each."""
        words = ""
        for piece in _settable(text):
            if piece.is_maths:
                place = len(words.encode("utf-16-le", "replace")) // 2
                self._formulas[place] = formula_shape(piece.text, QFontInfo(font).pixelSize())
            words += _STAND_IN if piece.is_maths else piece.text.replace("\n", "\u2028")
        self._layout = QTextLayout(words, font)
        self._layout.setFormats([self._room_for(place, font) for place in self._formulas])
        option = QTextOption(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignAbsolute)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        self._layout.setTextOption(option)
        self.size = self._break_lines(width or _UNLIMITED, alignment)

    def paint(self, painter: QPainter, top_left: QPointF) -> None:
        """In the colour of the painter's pen."""
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._layout.draw(painter, top_left)
        for place, formula in self._formulas.items():
            line = self._layout.lineForTextPosition(place)
            left = min(line.cursorToX(place, edge)[0] for edge in line.Edge)  # type: ignore[index]
            origin = top_left + QPointF(left, line.y() + line.ascent())
            painter.fillPath(formula.outline.translated(origin), painter.pen().brush())
        painter.restore()

    def paint_in(self, painter: QPainter, area: QRectF, alignment: Qt.AlignmentFlag) -> None:
        """As `QPainter.drawText` would place it."""
        across, down = _shares(alignment)
        spare = area.size() - self.size
        self.paint(painter, area.topLeft() + QPointF(across * spare.width(), down * spare.height()))

    def _room_for(self, place: int, font: QFont) -> QTextLayout.FormatRange:
        hidden = QTextCharFormat()
        hidden.setForeground(Qt.GlobalColor.transparent)
        hidden.setFontLetterSpacingType(QFont.SpacingType.AbsoluteSpacing)
        hidden.setFontLetterSpacing(
            self._formulas[place].width - QFontMetricsF(font).horizontalAdvance(_STAND_IN)
        )
        room = QTextLayout.FormatRange()
        room.start, room.length, room.format = place, 1, hidden
        return room

    def _break_lines(self, width: float, alignment: Qt.AlignmentFlag) -> QSizeF:
        """A line grows to hold its tallest formula."""
        lines, height = [], 0.0
        self._layout.beginLayout()
        while (line := self._layout.createLine()).isValid():
            line.setLineWidth(width)
            boxes = [
                formula.outline.boundingRect()
                for place, formula in self._formulas.items()
                if 0 <= place - line.textStart() < line.textLength()
            ]
            baseline = height + max([line.ascent(), *(-box.top() for box in boxes)])
            height = baseline + max([line.descent(), *(box.bottom() for box in boxes)])
            lines.append((line, baseline - line.ascent()))
        self._layout.endLayout()
        widest = max((line.naturalTextWidth() for line, _ in lines), default=0.0)
        for line, top in lines:
            indent = _shares(alignment)[0] * (widest - line.naturalTextWidth())
            line.setPosition(QPointF(indent, top))
        return QSizeF(widest, height)


def _shares(alignment: Qt.AlignmentFlag) -> tuple[float, float]:
    """How much of the spare room goes to the left, and how much above."""
    flag = Qt.AlignmentFlag
    return (
        0.5 if alignment & flag.AlignHCenter else float(bool(alignment & flag.AlignRight)),
        0.5 if alignment & flag.AlignVCenter else float(bool(alignment & flag.AlignBottom)),
    )


def _settable(text: str) -> list[Piece]:
    if not has_maths(text):
        return pieces(text)
    from tanktread.ui.export.text.formulas import settable  # matplotlib is slow to load

    return settable(text)


@lru_cache(256)
def formula_shape(formula: str, pixels: int) -> _Formula:
    from matplotlib.path import Path
    from matplotlib.textpath import TextPath

    from tanktread.ui.export.text.formulas import FONT, measured

    outline = QPainterPath()
    outline.setFillRule(Qt.FillRule.WindingFill)
    steps = {
        Path.MOVETO: outline.moveTo,
        Path.LINETO: outline.lineTo,
        Path.CURVE3: outline.quadTo,
        Path.CURVE4: outline.cubicTo,
    }
    for points, code in TextPath((0, 0), f"${formula}$", prop=FONT).iter_segments(simplify=False):
        if code in steps:
            steps[code](*points.tolist())  # type: ignore[operator]
    scale = pixels / FONT.get_size_in_points()
    upright = QTransform.fromScale(scale, -scale)
    return _Formula(upright.map(outline), scale * measured(formula).width)
