"""A pane's heading: whose panel it is, its tools, and the grip by which it is dragged."""

from collections.abc import Iterable

from PySide6.QtCore import QEvent, QPoint, QSize, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QFrame, QGridLayout, QSizePolicy, QToolButton, QWidget

from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import set_state
from tanktread.ui.widgets.labels import ShrinkingLabel, label
from tanktread.ui.widgets.layout import framed, row
from tanktread.viewmodels.panels.panel import PanelViewModel

_HEIGHT = 30


class Heading(QFrame):
    """Its two buttons show only under the pointer. The Panel menu has the same commands."""

    dragged = Signal(QPoint)
    dropped = Signal(QPoint)
    menu_wanted = Signal(QPoint)
    """All three give a place on the screen."""
    close_wanted = Signal()

    def __init__(
        self,
        model: PanelViewModel,
        appearance: Appearance,
        title: str,
        tools: Iterable[Iterable[QWidget | None]],
    ) -> None:
        """`tools` are in groups, each of which stays on one line."""
        super().__init__()
        self._model, self._appearance, self._title = model, appearance, title
        self._may_wrap = True
        self._pressed_at: QPoint | None = None
        self._is_dragged = False
        self._lines: list[int | None] = []
        self.letter, self.name = label(role="letter"), ShrinkingLabel("heading")
        self.letter.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.more, self.close_button = QToolButton(), QToolButton()
        for button, name in ((self.more, "Panel Menu"), (self.close_button, "Close Panel")):
            button.setAccessibleName(name)
            button.setToolTip(name)
            button.setIconSize(QSize(14, 14))
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.more.setToolTip("Compare, share, copy and arrange this panel")
        self._buttons = framed(row(self.more, self.close_button, spacing=0))
        self._buttons_width = self._buttons.sizeHint().width()
        self._groups = [framed(row(*group, spacing=4)) for group in tools]
        words = row(self.letter, self.name)
        words.setContentsMargins(8, 0, 2, 0)
        self._words = framed(words)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(2)
        self._grid.addWidget(self._words, 0, 0)
        self._grid.addWidget(self._buttons, 0, len(self._groups) + 1)
        self._grid.setRowMinimumHeight(0, _HEIGHT)
        self.set_hovered(False)
        self.more.clicked.connect(self._ask_for_menu)
        self.close_button.clicked.connect(self.close_wanted)
        model.renamed.connect(self._arrange)
        appearance.changed.connect(self._recolour)
        self._recolour()
        self._arrange()

    def allow_wrapping(self, allowed: bool) -> None:
        self._may_wrap = allowed
        self._place_tools()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:  # a tool has come, gone or grown
            self._place_tools()
        return super().event(event)

    def set_hovered(self, hovered: bool) -> None:
        for button in (self.more, self.close_button):
            button.setVisible(hovered)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_tools()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_wanted.emit(event.globalPos())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed_at = event.globalPosition().toPoint()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is not None:
            place = event.globalPosition().toPoint()
            moved = (place - self._pressed_at).manhattanLength()
            self._is_dragged |= moved >= QApplication.startDragDistance()
            if self._is_dragged:
                self.setCursor(Qt.CursorShape.ClosedHandCursor)
                self.dragged.emit(place)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        was_dragged, self._is_dragged, self._pressed_at = self._is_dragged, False, None
        self.unsetCursor()
        if was_dragged:
            self.dropped.emit(event.globalPosition().toPoint())

    def _ask_for_menu(self) -> None:
        self.menu_wanted.emit(self.more.mapToGlobal(self.more.rect().bottomLeft()))

    def _recolour(self) -> None:
        self.more.setIcon(self._appearance.icon("more"))
        self.close_button.setIcon(self._appearance.icon("close"))

    def _arrange(self) -> None:
        names = self._model.names
        name = next(iter(names.values())) if len(names) == 1 else ""
        is_compared = any(names.values())
        self.letter.setText(" ".join(sorted(names)))
        self.letter.setVisible(is_compared)
        self.name.setText(name or self._title.upper())
        self.name.setToolTip(name)
        set_state(self.name, "role", "subject" if name else "heading")
        self._words.setVisible(is_compared or bool(self._title))
        self._grid.setColumnStretch(0, int(bool(self.name.text())))
        self._grid.setColumnStretch(len(self._groups), int(not self._grid.columnStretch(0)))
        self._place_tools()

    def _place_tools(self) -> None:
        """Groups that do not fit beside the words go below, or are left out if there is a title."""
        room = self.width() - self._buttons_width
        room -= self.name.fontMetrics().horizontalAdvance(self.name.text()) + 16
        room -= 0 if self.letter.isHidden() else self.letter.sizeHint().width() + 10
        lines: list[int | None] = []
        for group in self._groups:
            room -= group.sizeHint().width()
            if room < 0 and (self._title or not self._may_wrap):
                lines.append(None)
            elif room >= 0 or (not lines and self._words.isHidden()):
                lines.append(0)
            else:
                lines.append(1 + max(filter(None, lines), default=0))
        if lines != self._lines:
            self._lines = lines
            # Their room is kept only where tools would otherwise jump as they appear.
            self._buttons.setMinimumWidth(self._buttons_width * (0 in lines))
            for place, (group, line) in enumerate(zip(self._groups, lines, strict=True), 1):
                self._grid.removeWidget(group)
                self._grid.addWidget(group, *((line, 0, 1, -1) if line else (0, place, 1, 1)))
                group.setVisible(line is not None)
