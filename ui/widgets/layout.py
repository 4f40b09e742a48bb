"""Rows, columns and frames."""

from collections.abc import Iterable

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLayout,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

STRETCH = None
_TITLE_BAR = 30


class Scroller(QScrollArea):
    """A vertical scroll area of fixed width, for controls that a short window cannot fit."""

    def __init__(self, width: int) -> None:
        super().__init__(widgetResizable=True)
        self.setFixedWidth(width)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)


class SteadyFrame(QFrame):
    """A column that can keep the greatest height it has had, so that its neighbours hold still."""

    def __init__(self, *widgets: QWidget) -> None:
        super().__init__()
        self._keeps_height = False
        self.setLayout(column(STRETCH, *widgets))

    def keep_height(self, keeps: bool) -> None:
        if keeps != self._keeps_height:
            self._keeps_height = keeps
            self.forget_height()

    def forget_height(self) -> None:
        self.setMinimumHeight(0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        QTimer.singleShot(0, self, self._keep)  # a height that lasts only an instant is not kept

    def _keep(self) -> None:
        if self._keeps_height:
            self.setMinimumHeight(max(self.minimumHeight(), self.sizeHint().height()))


def scrolling(content: QWidget, width: int) -> Scroller:
    """Put `content` in a scroll area with no frame or background of its own."""
    area = Scroller(width)
    area.setFrameShape(QFrame.Shape.NoFrame)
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


def resize_within_screen(window: QWidget, width: int, height: int) -> None:
    room = window.screen().availableGeometry()
    window.resize(min(width, room.width()), min(height, room.height() - _TITLE_BAR))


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
