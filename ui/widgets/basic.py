"""Labels, buttons and layouts in the house style."""

from collections.abc import Callable, Iterable, Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QApplication,
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

STRETCH = None
_TITLE_BAR = 30


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """Plain text, whatever a user puts in it. The style sheet dresses each `role`."""
    widget = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    widget.setProperty("role", role)
    return widget


class ShrinkingLabel(QLabel):
    """Its changing text can never push the window wider, and ends in "…" if it does not fit."""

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


def scrolling(content: QWidget, width: int) -> QScrollArea:
    """For controls that a low window has no room for."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFixedWidth(width)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    content.setAutoFillBackground(False)
    area.viewport().setAutoFillBackground(False)
    return area


def row(*items: QWidget | QLayout | None, spacing: int = 6, margin: int = 0) -> QBoxLayout:
    return _fill(QHBoxLayout(), items, spacing, margin)


def column(*items: QWidget | QLayout | None, spacing: int = 6, margin: int = 0) -> QBoxLayout:
    return _fill(QVBoxLayout(), items, spacing, margin)


def framed(layout: QLayout, name: str = "") -> QFrame:
    frame = QFrame()
    frame.setObjectName(name)
    frame.setLayout(layout)
    return frame


def tool_button(action: QAction, *, with_text: bool = False) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(action)
    button.setAccessibleName(action.iconText())
    button.setIconSize(QSize(18, 18))
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if with_text:
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


def segments(actions: Iterable[QAction]) -> QFrame:
    """A strip of buttons that show which of the checkable `actions` are on."""
    layout = row(spacing=2, margin=2)
    for action in actions:
        button = tool_button(action)
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        button.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        # Qt's own minimum has so much padding that four would not fit the sidebar.
        button.setMinimumWidth(button.fontMetrics().horizontalAdvance(action.iconText()) + 8)
        layout.addWidget(button, button.minimumWidth() + 20)
    return framed(layout, "segments")


def push_button(text: str, run: Callable[[], object], *, default: bool = False) -> QPushButton:
    button = QPushButton(text, autoDefault=False, default=default)
    button.clicked.connect(lambda: run())
    return button


def line_edit(name: str, width: int | None = None, hint: str = "") -> QLineEdit:
    field = QLineEdit(placeholderText=hint)
    field.setAccessibleName(name)
    if width:
        field.setFixedWidth(width)
    return field


def say(target: QLabel, message: str) -> None:
    """Show a message as a sentence, and hide the label if there is none."""
    is_file_name = "." in message.partition(" ")[0]
    target.setText(message if is_file_name else message[:1].upper() + message[1:])
    target.setVisible(bool(message))


def finish_typing() -> None:
    """Take what stands in the field that has the focus, as if the user had left it."""
    if focused := QApplication.focusWidget():
        focused.clearFocus()


def resize_within_screen(window: QWidget, width: int, height: int) -> None:
    room = window.screen().availableGeometry()
    window.resize(min(width, room.width()), min(height, room.height() - _TITLE_BAR))


def set_shown(widget: QWidget, shown: bool) -> None:
    """Qt would pass a hidden control's focus on to the next field, which then eats the keys."""
    focused = QApplication.focusWidget()
    if not shown and focused and widget.isAncestorOf(focused):
        focused.clearFocus()
    widget.setVisible(shown)


def mark_invalid(widget: QWidget, invalid: bool) -> None:
    if bool(widget.property("invalid")) != invalid:
        widget.setProperty("invalid", invalid)
        widget.style().polish(widget)


class ComboBox(QComboBox):
    """Ignores the wheel unless it has the focus, so that scrolling a panel changes nothing."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def offer(self, labels: Mapping[str, str], current: str) -> None:
        """Each item has a key, which `currentData` gives."""
        if [self.itemData(index) for index in range(self.count())] != list(labels):
            self.clear()
            for key, text in labels.items():
                self.addItem(text, key)
        self.setCurrentIndex(self.findData(current))

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


def _fill(
    layout: QBoxLayout, items: Iterable[QWidget | QLayout | None], spacing: int, margin: int
) -> QBoxLayout:
    layout.setSpacing(spacing)
    layout.setContentsMargins(margin, margin, margin, margin)
    for item in items:
        if item is STRETCH:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
    return layout
