"""The pointer of a talk: a large arrow that hides at rest, or a laser's dot that stays."""

from PySide6.QtCore import QObject, QPointF, Qt, QTimer
from PySide6.QtGui import QColor, QCursor, QGuiApplication, QPainter, QPen, QPixmap, QRadialGradient

from tanktread.ui.theme import Appearance

_RED = "#e8262d"
_SIDE, _LARGEST = 48, 128  # some systems show no larger cursor
_SHARE = 1 / 16  # of the slide's height
_POLL_MS, _POLLS_TO_REST = 80, 30


class Pointer(QObject):
    """This uses the system's own cursor, so it never lags and shows over the 3D view too."""

    def __init__(self, appearance: Appearance, parent: QObject) -> None:
        super().__init__(parent)
        self.shape = ""
        """It is "arrow", "laser" or "hidden" during a talk."""
        self._appearance = appearance
        self._place, self._polls_at_rest = QCursor.pos(), 0
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)

    def start(self) -> None:
        self._place, self.shape = QCursor.pos(), "hidden"
        QGuiApplication.setOverrideCursor(Qt.CursorShape.BlankCursor)
        self._timer.start()

    def stop(self) -> None:
        self._timer.stop()
        QGuiApplication.restoreOverrideCursor()

    def toggle_laser(self) -> None:
        if self._timer.isActive():
            self._polls_at_rest = 0
            self._take("arrow" if self.shape == "laser" else "laser")

    def _poll(self) -> None:
        before, self._place = self._place, QCursor.pos()
        self._polls_at_rest = self._polls_at_rest + 1 if before == self._place else 0
        if self.shape == "hidden" and not self._polls_at_rest:
            self._take("arrow")
        elif self.shape == "arrow" and self._polls_at_rest > _POLLS_TO_REST:
            self._take("hidden")

    def _take(self, shape: str) -> None:
        self.shape = shape
        side = min(max(round(_SHARE * self._appearance.slide_height), _SIDE), _LARGEST)
        hidden = QCursor(Qt.CursorShape.BlankCursor)
        QGuiApplication.changeOverrideCursor(hidden if shape == "hidden" else _cursor(shape, side))


def _cursor(shape: str, side: int) -> QCursor:
    pixmap = QPixmap(side, side)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(side / _SIDE, side / _SIDE)
        (_paint_dot if shape == "laser" else _paint_arrow)(painter)
    tip = side // 2 if shape == "laser" else 3 * side // _SIDE
    return QCursor(pixmap, tip, tip)


def _paint_arrow(painter: QPainter) -> None:
    corners = (3, 3), (3, 39), (12, 31), (19, 45), (26, 42), (19, 28), (31, 28)
    painter.setPen(QPen(QColor("white"), 2))
    painter.setBrush(QColor(_RED))
    painter.drawPolygon([QPointF(*corner) for corner in corners])


def _paint_dot(painter: QPainter) -> None:
    glow, clear = QRadialGradient(_SIDE / 2, _SIDE / 2, _SIDE / 2), QColor(_RED)
    clear.setAlpha(0)
    for share, colour in ((0.12, QColor("white")), (0.3, QColor(_RED)), (1.0, clear)):
        glow.setColorAt(share, colour)
    painter.fillRect(0, 0, _SIDE, _SIDE, glow)
