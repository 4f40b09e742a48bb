"""A button that folds a part of the window away, and remembers how the user left it."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette, QPen
from PySide6.QtWidgets import QPushButton

from tanktread.ui.settings import Settings

_CHEVRON = QPointF(-2, -4), QPointF(2, 0), QPointF(-2, 4)
_CHEVRON_CENTRE = 6  # pixels from the left edge


class FoldButton(QPushButton):
    """A title after a chevron. It is checked while unfolded, which is saved under `name`."""

    def __init__(self, name: str, title: str, tip: str, settings: Settings) -> None:
        super().__init__(title, autoDefault=False)
        self.setObjectName("fold")
        self.setToolTip(f"<p>{tip}</p>")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCheckable(True)
        self.setChecked(settings.is_unfolded(name))
        self.toggled.connect(lambda is_unfolded: settings.set_unfolded(name, is_unfolded))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        pen = QPen(self.palette().color(QPalette.ColorRole.PlaceholderText), 1.6)
        pen.setCapStyle(Qt.PenCapStyle.RoundCap)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen)
            painter.translate(_CHEVRON_CENTRE, self.height() / 2)
            painter.rotate(90 if self.isChecked() else 0)
            painter.drawPolyline(list(_CHEVRON))
