"""Helpers for the keyboard focus."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QWidget,
)


def finish_typing() -> None:
    """Apply the text of the focused field, as if the user had left it."""
    if focused := QApplication.focusWidget():
        focused.clearFocus()


def commit_typing() -> None:
    """Apply the text of the focused field, which keeps the focus and has its text selected."""
    if focused := QApplication.focusWidget():
        focused.clearFocus()
        focused.setFocus(Qt.FocusReason.ShortcutFocusReason)


def set_shown(widget: QWidget, shown: bool) -> None:
    """Show or hide a widget, without letting Qt pass its focus on to another field."""
    focused = QApplication.focusWidget()
    if not shown and focused and widget.isAncestorOf(focused):
        focused.clearFocus()
    widget.setVisible(shown)
