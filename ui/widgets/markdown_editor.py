"""The field in which a text panel is typed."""

import re

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit

_LIST_ITEM = re.compile(r"(?P<indent> *)(?:(?P<bullet>[-*+])|(?P<number>\d{1,3})\.) (?P<words>.*)")
_MARKED_TWICE = re.compile(r" *(?:[-*+]|\d{1,3}\.) (?P<typed> *(?:[-*+]|\d{1,3}\.))")


class MarkdownEditor(QPlainTextEdit):
    """A Markdown field in which Enter continues a list, or ends it after an empty item.

    A mark that is typed after the one that Enter gave takes its place.
    """

    left = Signal()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in (
            Qt.FocusReason.PopupFocusReason,
            Qt.FocusReason.ActiveWindowFocusReason,
        ):
            self.left.emit()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            if event.type() == QEvent.Type.KeyPress:
                self.left.emit()
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        cursor = self.textCursor()
        item = _LIST_ITEM.fullmatch(cursor.block().text())
        twice = _MARKED_TWICE.fullmatch(cursor.block().text())
        if twice and event.text() == " " and cursor.atBlockEnd() and not cursor.hasSelection():
            self._replace_line(f"{twice['typed']} ")
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif (
            not (item and cursor.atBlockEnd())
            or cursor.hasSelection()
            or event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        ):
            self.insertPlainText("\n")
        elif item["words"].strip():
            mark = item["bullet"] or f"{int(item['number']) + 1}."
            self.insertPlainText(f"\n{item['indent']}{mark} ")
        else:
            self._replace_line("\n")

    def _replace_line(self, text: str) -> None:
        cursor = self.textCursor()
        cursor.movePosition(QTextCursor.MoveOperation.StartOfBlock, QTextCursor.MoveMode.KeepAnchor)
        cursor.insertText(text)
