"""Helpers for the keyboard focus."""

from collections.abc import Iterator
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QLayout,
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


def tab_in_layout_order(widget: QWidget | None) -> None:
    """Let Tab go through a widget's controls as they are laid out, and not as they were made."""
    for first, second in pairwise(_controls_in(widget.layout() if widget else None)):
        QWidget.setTabOrder(first, second)


def _controls_in(layout: QLayout | None) -> Iterator[QWidget]:
    items = map(layout.itemAt, range(layout.count())) if layout else ()
    for item in filter(None, items):
        widget = item.widget()
        if widget and widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
            yield widget
        else:
            yield from _controls_in(widget.layout() if widget else item.layout())
