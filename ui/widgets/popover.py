"""A small form that opens from a button, and closes at a click elsewhere or with Esc."""

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QHideEvent, QMouseEvent
from PySide6.QtWidgets import QAbstractButton, QFrame

_GAP = 4  # pixels


class Popover(QFrame):
    """It is a window of its own, so it can cover a 3D view. It is deleted as it closes."""

    def __init__(self, button: QAbstractButton) -> None:
        super().__init__(button.window(), Qt.WindowType.Popup)
        self.setObjectName("popover")
        self.setAccessibleName(button.accessibleName())
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAttribute(Qt.WidgetAttribute.WA_AlwaysShowToolTips)
        self._button = button
        self._button_place = QRect(button.mapToGlobal(QPoint()), button.size())

    def open(self) -> None:
        """Open below the button and to its left, so that what it sets stays in sight."""
        self.adjustSize()
        room, button = self._button.screen().availableGeometry(), self._button_place
        left = max(button.right() + 1 - self.width(), room.left())
        top = min(button.bottom() + _GAP, room.bottom() + 1 - self.height())
        self.move(left, max(top, room.top()))
        self.show()
        self._button.setDown(True)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        # A second click on the button must only close this, and not open it again.
        is_on_button = self._button_place.contains(event.globalPosition().toPoint())
        self.setAttribute(Qt.WidgetAttribute.WA_NoMouseReplay, is_on_button)
        super().mousePressEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        self._button.setDown(False)
