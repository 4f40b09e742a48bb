"""The widget that paints words and lines flat over the 3D view."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from tanktread.ui.plot2d.painting import Brush
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.scenes.common.primitives import Primitive, are_equal


class OverlayWidget(QWidget):
    def __init__(self, appearance: Appearance) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.marks: list[Primitive] = []
        self._appearance = appearance
        appearance.changed.connect(self.update)

    def show_marks(self, marks: list[Primitive]) -> None:
        if not are_equal(marks, self.marks):
            self.marks = marks
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            Brush.flat(painter, self._appearance, self._appearance.weight).draw_all(self.marks)
