"""Shares out the keys between the menus' shortcuts and the control that has the focus."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

_FOR_EDITING = frozenset(map(ord, "ACVXYZ"))


class FieldShortcuts(QObject):
    """Stops fields from taking Ctrl+U, Ctrl+E and the like as editing keys, as on X11.

    A button that only Tab can reach keeps Space, which otherwise plays and pauses.
    """

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
            return False
        if event.key() == Qt.Key.Key_Space and isinstance(watched, QAbstractButton):
            event.setAccepted(watched.focusPolicy() == Qt.FocusPolicy.TabFocus)
            return True
        held = event.modifiers() & ~Qt.KeyboardModifier.ShiftModifier
        is_letter = Qt.Key.Key_A <= event.key() <= Qt.Key.Key_Z
        is_command = is_letter and held == Qt.KeyboardModifier.ControlModifier
        return is_command and event.key() not in _FOR_EDITING

    def _follow(self, old: QWidget | None, new: QWidget | None) -> None:
        if old:
            old.removeEventFilter(self)
        if new and new.window() is self._window:
            new.installEventFilter(self)
