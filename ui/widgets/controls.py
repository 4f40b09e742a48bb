"""Buttons and fields that the theme's style sheet styles."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QComboBox,
    QFrame,
    QLineEdit,
    QMenu,
    QPushButton,
    QSizePolicy,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QToolButton,
    QWidget,
)

from tanktread.ui.widgets.layout import (
    framed,
    row,
)

_Key = QKeySequence.StandardKey
_TEXT_KEYS = _Key.Copy, _Key.Cut, _Key.Paste, _Key.SelectAll, _Key.DeleteStartOfWord
_FIELD_PADDING = 18  # pixels, on both sides together


def tool_button(action: QAction, *, with_text: bool = False) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(action)
    button.setAccessibleName(action.iconText())
    button.setIconSize(QSize(18, 18))
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if with_text:
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


def attach_menu(button: QToolButton, menu: QMenu) -> None:
    """Make a press on `button` open `menu` at once."""
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    button.setMenu(menu)
    unlight_after(menu, button)


def unlight_after(menu: QMenu, button: QToolButton) -> None:
    """Qt does not tell a button that the pointer left it while its menu was open."""
    menu.aboutToHide.connect(partial(button.setAttribute, Qt.WidgetAttribute.WA_UnderMouse, False))


def segments(actions: Iterable[QAction]) -> QFrame:
    """Return a strip of buttons that show which of the checkable `actions` are on."""
    layout = row(spacing=2, margin=2)
    for action in actions:
        button = tool_button(action)
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        button.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        # Qt's own minimum has so much padding that four would not fit the sidebar.
        button.setMinimumWidth(button.fontMetrics().horizontalAdvance(action.iconText()) + 8)
        layout.addWidget(button, 1)
    return framed(layout, "segments")


def push_button(text: str, run: Callable[[], object], *, default: bool = False) -> QPushButton:
    button = QPushButton(text, autoDefault=False, default=default)
    button.clicked.connect(lambda: run())
    return button


class LineEdit(QLineEdit):
    """A field that leaves shortcuts such as Ctrl+Z to the menus until its text is edited."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            is_command = event.modifiers() & Qt.KeyboardModifier.ControlModifier
            is_for_text = any(map(event.matches, _TEXT_KEYS))
            # Over a value that has just been entered, Space would only blank it, and so it plays.
            is_play = event.key() == Qt.Key.Key_Space and self.selectedText() == self.text() != ""
            if (is_play or (is_command and not is_for_text)) and not self.isModified():
                event.ignore()
                return False
        return super().event(event)


def line_edit(name: str, digits: int | None = None, hint: str = "") -> QLineEdit:
    """Return a field that stretches, or else has room for so many `digits` in its font."""
    field = LineEdit(placeholderText=hint)
    field.setAccessibleName(name)
    if digits:
        field.setFixedWidth(field.fontMetrics().horizontalAdvance("0" * digits) + _FIELD_PADDING)
    return field


def set_state(widget: QWidget, name: str, value: object) -> None:
    """Set a property that the style sheet selects on, and restyle the widget."""
    if (widget.property(name) or None) != (value or None):
        widget.setProperty(name, value)
        widget.style().polish(widget)
        widget.update()


def mark_invalid(widget: QWidget, invalid: bool) -> None:
    set_state(widget, "invalid", invalid)


class ComboBox(QComboBox):
    """Ignores the wheel unless it has the focus, so that scrolling a panel changes nothing."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def offer(self, labels: Mapping[str, str], current: str) -> None:
        """Fill the box with `labels`, and select `current`. `currentData` returns the key."""
        if [self.itemData(index) for index in range(self.count())] != list(labels):
            self.clear()
            for key, text in labels.items():
                self.addItem(text, key)
        self.setCurrentIndex(self.findData(current))

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paint as Qt does, but end a text that does not fit in "…", and not in half a letter."""
        self.initStyleOption(option := QStyleOptionComboBox())
        box, field = QStyle.ComplexControl.CC_ComboBox, QStyle.SubControl.SC_ComboBoxEditField
        room = self.style().subControlRect(box, option, field, self).width()
        text = self.currentText() or self.placeholderText()
        option.currentText = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, room)
        if option.currentText == text:
            super().paintEvent(event)
            return
        with (painter := QStylePainter(self)):
            painter.drawComplexControl(box, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()
