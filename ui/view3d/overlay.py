"""The words and rules that lie flat over the 3D view."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QLinearGradient, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from tanktread.viewmodels.scenes.staging.overlay import FONT_PIXELS, Overlay, Rule, Word

_ALIGNMENTS = {
    "left": (0.0, Qt.AlignmentFlag.AlignLeft),
    "center": (0.5, Qt.AlignmentFlag.AlignHCenter),
    "right": (1.0, Qt.AlignmentFlag.AlignRight),
}
_ROOM = 600, 30


class OverlayWidget(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.marks: Overlay = []
        self._weight = 1.0

    def show_marks(self, marks: Overlay, weight: float) -> None:
        if (marks, weight) != (self.marks, self._weight):
            self.marks, self._weight = marks, weight
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(self._weight, self._weight)
            font = painter.font()
            font.setPixelSize(FONT_PIXELS)
            painter.setFont(font)
            for mark in self.marks:
                if isinstance(mark, Rule):
                    _draw_rule(painter, mark)
                else:
                    _draw_word(painter, mark)


def _draw_rule(painter: QPainter, rule: Rule) -> None:
    start, end = (QPointF(point.real, point.imag) for point in (rule.start, rule.end))
    shading = QLinearGradient(start, end)
    for index, colour in enumerate(rule.colours):
        shading.setColorAt(index / max(len(rule.colours) - 1, 1), QColor(colour))
    painter.setPen(QPen(shading, rule.width, c=Qt.PenCapStyle.FlatCap))
    painter.drawLine(start, end)


def _draw_word(painter: QPainter, word: Word) -> None:
    (width, height), (share, alignment) = _ROOM, _ALIGNMENTS[word.align]
    box = QRectF(word.place.real - share * width, word.place.imag - height / 2, width, height)
    painter.setPen(QColor(word.colour))
    painter.drawText(box, alignment | Qt.AlignmentFlag.AlignVCenter, word.text)
