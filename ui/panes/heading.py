"""A pane's heading: whose panel it is, its tools, and the grip by which it is dragged."""

from collections.abc import Iterable
from html import escape

from PySide6.QtCore import QEvent, QObject, QPoint, QSize, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QIcon, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QGridLayout,
    QMenu,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import set_state
from tanktread.ui.widgets.labels import ShrinkingLabel, label
from tanktread.ui.widgets.layout import framed, row
from tanktread.viewmodels.panels.display import choices_of
from tanktread.viewmodels.panels.panel import PanelViewModel

_HEIGHT, _BUTTON_SIDE = 30, 26
_ROOM_FOR_WORDS = 420  # pixels; in a narrower heading the buttons have only their icons


class Heading(QFrame):
    """The buttons that open its menu and close it show only under the pointer or the focus."""

    dragged = Signal(QPoint)
    dropped = Signal(QPoint)
    menu_wanted = Signal(QPoint)
    """All three give a place on the screen."""
    close_wanted = Signal()
    settings_wanted = Signal()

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
        self._may_wrap, self._is_hovered = True, False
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
            button.setFixedSize(_BUTTON_SIDE, _BUTTON_SIDE)
            button.installEventFilter(self)
        self.more.setToolTip("Share this panel's zoom or colours, copy it, or change its swimmer")
        self.settings = QToolButton()
        self.settings.setObjectName("settings")
        self.settings.setText(f"{title}  ▾")
        self.settings.setAccessibleName(f"{model.panel.view.label} Settings")
        self.settings.setToolTip("Choose what this view shows")
        self.settings.setIconSize(QSize(18, 18))
        self.settings.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.settings.clicked.connect(self.settings_wanted)
        self._buttons = framed(row(self.more, self.close_button, spacing=0))
        self._groups = [framed(row(*group, spacing=4)) for group in tools]
        beside_icon = Qt.ToolButtonStyle.ToolButtonTextBesideIcon
        buttons = (each for group in self._groups for each in group.findChildren(QToolButton))
        worded = [each for each in buttons if title and each.toolButtonStyle() == beside_icon]
        self._worded = [self.settings, *worded]
        self._words = framed(row(self.settings, self.letter, self.name, spacing=8))
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(2)
        self._grid.addWidget(self._words, 0, 0)
        self._grid.addWidget(self._buttons, 0, len(self._groups) + 1)
        self._grid.setRowMinimumHeight(0, _HEIGHT)
        self.more.clicked.connect(self._ask_for_menu)
        self.close_button.clicked.connect(self.close_wanted)
        model.renamed.connect(self._arrange)
        model.changed.connect(self._follow_swimmer)
        appearance.changed.connect(self._recolour)
        self.settings.setVisible(self._has_settings)
        self._recolour()
        self._arrange()

    def allow_wrapping(self, allowed: bool) -> None:
        self._may_wrap = allowed
        self._place_tools()

    def menus_without_room(self) -> list[QMenu]:
        """Return the menus of the tools that are left out, each named as its button is."""
        menus = []
        for group in filter(QWidget.isHidden, self._groups):
            for button in group.findChildren(QToolButton):
                if button.isVisibleTo(group) and (menu := button.menu()):
                    menu.setTitle(button.text())
                    menus.append(menu)
        return menus

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:  # a tool has come, gone or grown
            self._place_tools()
        return super().event(event)

    def set_hovered(self, hovered: bool) -> None:
        self._is_hovered = hovered
        self._recolour()

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.FocusIn, QEvent.Type.FocusOut):
            self._recolour()
        return False

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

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

    @property
    def _has_settings(self) -> bool:
        return bool(choices_of(self._model.panel.view, self._model.subject.swimmer))

    @property
    def _has_words(self) -> bool:
        return bool(self._title) and self.width() >= _ROOM_FOR_WORDS

    def _follow_swimmer(self) -> None:
        if self._has_settings == self.settings.isHidden():
            self.settings.setVisible(self._has_settings)
            self._arrange()

    def _recolour(self) -> None:
        self.settings.setIcon(self._appearance.icon("settings"))
        for button, name in ((self.more, "more"), (self.close_button, "close")):
            is_shown = self._is_hovered or button.hasFocus()
            button.setIcon(self._appearance.icon(name) if is_shown else QIcon())

    def _arrange(self) -> None:
        names, has_settings = self._model.names, not self.settings.isHidden()
        name = next(iter(names.values())) if len(names) == 1 else ""
        is_compared = any(names.values())
        self._words.setContentsMargins(2 if has_settings else 8, 0, 2, 0)
        self.letter.setText(" ".join(sorted(names)))
        self.letter.setVisible(is_compared)
        if name:
            text, role = name, "subject"
        elif has_settings and self._has_words:  # the title is then on the button
            text, role = self._model.panel.view.help, "muted"
        elif has_settings and self._title:
            text, role = self._model.panel.view.label.upper(), "heading"
        else:
            text, role = self._title.upper(), "heading"
        self.name.setText(text)
        self.name.setToolTip(name and f"<p>{escape(name)}</p>")
        set_state(self.name, "role", role)
        self._words.setVisible(is_compared or has_settings or bool(self._title))
        self._grid.setColumnStretch(0, int(bool(name or self._title)))
        self._grid.setColumnStretch(len(self._groups), int(not self._grid.columnStretch(0)))
        self._place_tools()

    def _place_tools(self) -> None:
        """Groups that do not fit beside the words go below, or are left out if there is a title."""
        styles = Qt.ToolButtonStyle
        for button in self._worded:
            button.setToolButtonStyle(
                styles.ToolButtonTextBesideIcon if self._has_words else styles.ToolButtonIconOnly
            )
        room = self.width() - self._buttons.sizeHint().width() - 16
        name_width = 0
        if self.name.property("role") != "muted":
            name_width = self.name.fontMetrics().horizontalAdvance(self.name.text())
        room -= name_width
        room -= 0 if self.settings.isHidden() else self.settings.sizeHint().width()
        room -= 0 if self.letter.isHidden() else self.letter.sizeHint().width() + 10
        lines: list[int | None] = []
        for group in self._groups:
            room -= group.sizeHint().width()
            # A button's menu is hard to find elsewhere, so the name gives way to it.
            has_menu = any(each.menu() for each in group.findChildren(QToolButton))
            if self._title and has_menu and room + name_width >= 0:
                lines.append(0)
            elif room < 0 and (self._title or not self._may_wrap):
                lines.append(None)
            elif room >= 0 or (not lines and self._words.isHidden()):
                lines.append(0)
            else:
                lines.append(1 + max(filter(None, lines), default=0))
        if lines != self._lines:
            self._lines = lines
            for place, (group, line) in enumerate(zip(self._groups, lines, strict=True), 1):
                self._grid.removeWidget(group)
                self._grid.addWidget(group, *((line, 0, 1, -1) if line else (0, place, 1, 1)))
                group.setVisible(line is not None)
