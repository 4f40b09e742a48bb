"""Finds the controls whose text does not fit them."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QComboBox,
    QLabel,
    QLineEdit,
    QStyle,
    QStyleOptionComboBox,
    QStyleOptionFrame,
    QToolButton,
    QWidget,
)

_FIELD_MARGINS = 4  # pixels, which QLineEdit keeps beside its text


def clipped(parent):
    """Describes each. Our own kinds of label shorten or scale their text, and are left out."""
    found = []
    for widget in filter(QWidget.isVisible, parent.findChildren(QWidget)):
        if measures := _measures(widget):
            text, needed, room = measures
            if text and needed.boundedTo(room) != needed:
                found.append(f"{text!r} needs {needed.toTuple()} and has {room.toTuple()}")
    return found


def _measures(widget):
    font, style = widget.fontMetrics(), widget.style()

    def line(text, room, spare=0):
        return text, QSize(font.horizontalAdvance(text) + spare, font.height()), room

    if isinstance(widget, QLineEdit):
        widget.initStyleOption(option := QStyleOptionFrame())
        room = style.subElementRect(QStyle.SubElement.SE_LineEditContents, option, widget)
        return line(widget.text() or widget.placeholderText(), room.size(), _FIELD_MARGINS)
    if isinstance(widget, QComboBox) and not widget.isEditable():
        widget.initStyleOption(option := QStyleOptionComboBox())
        part = QStyle.SubControl.SC_ComboBoxEditField
        room = style.subControlRect(QStyle.ComplexControl.CC_ComboBox, option, part, widget)
        return line(widget.currentText(), room.size())
    if type(widget) is QLabel and widget.wordWrap():
        return widget.text(), QSize(0, widget.heightForWidth(widget.width())), widget.size()
    if type(widget) is QLabel:
        ink = font.tightBoundingRect(widget.text())
        return widget.text(), QSize(widget.sizeHint().width(), ink.height()), widget.size()
    if isinstance(widget, QToolButton):  # whose own size hint has room to spare
        is_icon = widget.toolButtonStyle() == Qt.ToolButtonStyle.ToolButtonIconOnly
        if not is_icon or widget.icon().isNull():
            return line(widget.text().replace("&", ""), widget.size())
    elif isinstance(widget, QAbstractButton):
        return widget.text(), widget.sizeHint(), widget.size()
    return None
