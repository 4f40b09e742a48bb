"""Shows a drawing as large as fits."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from tanktread.ui.plot2d.annotating import Annotator
from tanktread.ui.plot2d.painting import Brush
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.scenes.common.axes_map import AxisRange
from tanktread.viewmodels.scenes.common.primitives import Drawing, Text

_ROOM_FOR_WORDS = 125


class DrawingView(QWidget):
    def __init__(self, appearance: Appearance, annotator: Annotator) -> None:
        super().__init__()
        self.setAccessibleName("Drawing")
        self.setMinimumSize(40, 40)
        self._appearance, self._annotator = appearance, annotator
        annotator.on_change(self.update)
        self._drawing: Drawing | None = None

    def show_drawing(self, drawing: Drawing | None) -> None:
        self._drawing = drawing
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self._appearance.colour("canvas"))
            if self._drawing is None:
                return
            primitives, low, high = self._drawing
            extent, centre = high - low, (high + low) / 2
            scale = 0.97 * min(self.width() / extent.real, self.height() / extent.imag)
            painter.translate(self.width() / 2, self.height() / 2)
            painter.scale(scale, -scale)
            painter.translate(-centre.real, -centre.imag)
            brush = Brush(painter, self._appearance)
            has_room = scale * extent.real > _ROOM_FOR_WORDS * self._appearance.weight
            for primitive in primitives:
                if has_room or not isinstance(primitive, Text):
                    brush.draw(primitive)
            reach = complex(self.width(), self.height()) / scale / 2
            first, last = centre - reach, centre + reach
            spans = AxisRange(first.real, last.real), AxisRange(first.imag, last.imag)
            self._annotator.paint(painter, QRectF(self.rect()), *spans)
