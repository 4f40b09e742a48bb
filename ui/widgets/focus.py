"""What happens to the keyboard's focus."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QWidget,
)


def finish_typing() -> None:
    """Take what stands in the field that has the focus, as if the user had left it."""
    if focused := QApplication.focusWidget():
        focused.clearFocus()


def commit_typing() -> None:
    """As `finish_typing`, but the field keeps the focus, and is ready to be typed over."""
    if focused := QApplication.focusWidget():
        focused.clearFocus()
        focused.setFocus(Qt.FocusReason.ShortcutFocusReason)


def set_shown(widget: QWidget, shown: bool) -> None:
    """Qt would pass a hidden control's focus on to the next field, which then eats the keys."""
    focused = QApplication.focusWidget()
    if not shown and focused and widget.isAncestorOf(focused):
        focused.clearFocus()
    widget.setVisible(shown)
