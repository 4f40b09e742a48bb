"""A slider that reports gestures, so that each can be one undo step."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QHideEvent, QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QSlider, QStyle

_HANDLE = 18
_KEY_STEPS = {
    Qt.Key.Key_Left: -4,
    Qt.Key.Key_Down: -4,
    Qt.Key.Key_Right: 4,
    Qt.Key.Key_Up: 4,
    Qt.Key.Key_PageDown: -40,
    Qt.Key.Key_PageUp: 40,
    Qt.Key.Key_Home: -(10**4),
    Qt.Key.Key_End: 10**4,
}


class Slider(QSlider):
    """A slider that only reports movement. Its owner sets the value that was accepted."""

    began = Signal()
    ended = Signal()
    dragged = Signal(int)
    nudged = Signal(int)

    def __init__(self, steps: int, name: str) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setRange(0, steps)
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._grip: float | None = None
        self._has_begun = False
        self.valueChanged.connect(self.dragged)  # as a screen reader moves it

    def event(self, event: QEvent) -> bool:
        # Page Up and Page Down turn slides, unless a slider has the focus.
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            event.setAccepted(event.key() in _KEY_STEPS and not event.modifiers())
            return True
        return super().event(event)

    @property
    def is_held(self) -> bool:
        return self._grip is not None

    def show_value(self, value: int) -> None:
        self.blockSignals(True)
        self.setValue(value)
        self.blockSignals(False)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        self._begin()
        span = self.width() - _HANDLE
        handle = QStyle.sliderPositionFromValue(0, self.maximum(), self.value(), span) + _HANDLE / 2
        self._grip = event.position().x() - handle
        if abs(self._grip) > _HANDLE / 2:
            self._grip = 0.0
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is not None:
            share = (event.position().x() - self._grip - _HANDLE / 2) / (self.width() - _HANDLE)
            self.dragged.emit(round(min(max(share, 0), 1) * self.maximum()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._release()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _KEY_STEPS:
            self._begin()
            self.nudged.emit(_KEY_STEPS[Qt.Key(event.key())])
        else:
            event.ignore()

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() in _KEY_STEPS and not event.isAutoRepeat():
            self._release()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus() and event.angleDelta().y():
            self.nudged.emit(4 if event.angleDelta().y() > 0 else -4)
        else:
            event.ignore()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._release()

    def hideEvent(self, event: QHideEvent) -> None:
        self._release()

    def _begin(self) -> None:
        self._has_begun = True
        self.began.emit()

    def _release(self) -> None:
        """End its own drag, but not one elsewhere that has caused it to be hidden."""
        had_begun, self._has_begun, self._grip = self._has_begun, False, None
        if had_begun:
            self.ended.emit()
