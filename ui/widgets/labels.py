"""Labels. They show plain text, whatever a user puts in them."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QLabel,
    QSizePolicy,
)


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """Create a plain-text label, which the style sheet styles by its `role`."""
    widget = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    widget.setProperty("role", role)
    return widget


class ShrinkingLabel(QLabel):
    """A label that never widens the window, and ends in "…" if its text does not fit."""

    def __init__(self, role: str) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def paintEvent(self, event: QPaintEvent) -> None:
        room = self.contentsRect()
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, room.width())
        if text == self.text():
            super().paintEvent(event)
        else:
            with QPainter(self) as painter:
                painter.drawText(room, self.alignment(), text)


class NumberLabel(ShrinkingLabel):
    """A label that scales its text down to fit, because a truncated number would mislead."""

    def paintEvent(self, event: QPaintEvent) -> None:
        room, needed = self.contentsRect(), self.fontMetrics().horizontalAdvance(self.text())
        if needed <= room.width():
            QLabel.paintEvent(self, event)
            return
        scale = room.width() / needed
        baseline = (room.height() - self.fontMetrics().height()) / 2 + self.fontMetrics().ascent()
        with QPainter(self) as painter:
            painter.translate(room.left(), room.top() + baseline)
            painter.scale(scale, scale)
            painter.drawText(0, 0, self.text())


class OptionalLabel(QLabel):
    """Wrapped text that asks for no room, and is left out if it does not get enough."""

    def __init__(self, role: str) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def paintEvent(self, event: QPaintEvent) -> None:
        room, flags = self.contentsRect(), Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap
        if room.contains(self.fontMetrics().boundingRect(room, flags, self.text())):
            with QPainter(self) as painter:
                painter.drawText(room, flags, self.text())


def say(target: QLabel, message: str) -> None:
    """Show a message as a sentence, and hide the label if there is none."""
    is_file_name = "." in message.partition(" ")[0]
    target.setText(message if is_file_name else message[:1].upper() + message[1:])
    target.setVisible(bool(message))
