"""The necklace from the front, as a ring of dials. Each is dragged up and down."""

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.ui.plot2d.painting import Brush
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.scenes.common.dials import Torque, dial_ring, ring_of_dials

_STEP = 0.05
_LARGEST_TYPE = 20
_PIXELS_PER_UNIT = 60


class DialRing(QWidget):
    """Dial 0 is on top, and the others follow clockwise. It only asks for values to change."""

    began = Signal()
    turned = Signal(int, float)
    ended = Signal()
    clicked = Signal(int)

    def __init__(self, appearance: Appearance, limit: float, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(130, 130)
        self._appearance, self._limit = appearance, limit
        self._values: Floats = np.empty(0)
        self.torques: list[Torque] = []
        self._current = 0
        self._press: tuple[float, float] | None = None
        self._dragging = False

    def show_values(self, values: Floats) -> None:
        self._values, self._current = values, min(self._current, max(len(values) - 1, 0))
        self.update()

    def show_torques(self, torques: list[Torque]) -> None:
        if torques != self.torques:
            self.torques = torques
            self.update()

    def geometry_of_dials(self) -> tuple[Complexes, float]:
        """Return the centres of the dials and their radius, in pixels."""
        return ring_of_dials(len(self._values), complex(self.width(), self.height()))

    def paintEvent(self, event: QPaintEvent) -> None:
        appearance, room = self._appearance, complex(self.width(), self.height())
        largest, focused = (
            _LARGEST_TYPE * appearance.weight,
            self._current if self.hasFocus() else None,
        )
        ring = dial_ring(self._values, self.torques, room, appearance.theme, largest, focused)
        with QPainter(self) as painter:
            Brush.flat(painter, appearance, 1.0).draw_all(ring)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        centres, radius = self.geometry_of_dials()
        distance = np.abs(centres - complex(event.position().x(), event.position().y()))
        if len(centres) and distance.min() <= max(radius, 8):
            self._current = int(distance.argmin())
            self._press = event.position().y(), float(self._values[self._current])
            self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._press is None:
            return
        rise = self._press[0] - event.position().y()
        if not self._dragging and abs(rise) > 2:
            self._dragging = True
            self.began.emit()
        if self._dragging:
            self._turn_to(self._press[1] + rise / _PIXELS_PER_UNIT)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._dragging:
            self.ended.emit()
        elif self._press is not None:
            self.clicked.emit(self._current)
        self._press, self._dragging = None, False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if len(self._values) and key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            way = 1 if key == Qt.Key.Key_Right else -1
            self._current = (self._current + way) % len(self._values)
            self.update()
        elif len(self._values) and key in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self._turn_to(self._values[self._current] + (5 if key == Qt.Key.Key_Up else -5) * _STEP)
        else:
            event.ignore()

    def _turn_to(self, value: float) -> None:
        value = round(round(value / _STEP) * _STEP, 2)
        self.turned.emit(self._current, min(max(value, -self._limit), self._limit))
