"""The keys of a talk, and the menu that lists them while the menu bar is away."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QMenu, QWidget


class Command(NamedTuple):
    name: str
    keys: str
    """The keys have spaces between them, and the menu shows the first."""
    run: Callable[[], object]


class TalkKeys(QObject):
    """The shortcuts of a talk, which work from the speaker's display too."""

    def __init__(self, window: QWidget, commands: Iterable[Command]) -> None:
        super().__init__(window)
        self._window, self._commands = window, list(commands)
        self.menu = QMenu(window)
        self._shortcuts = []
        for _, keys, run in (*self._commands, Command("", "F1 M Menu", self._pop_up)):
            for key in keys.split():
                shortcut = QShortcut(QKeySequence(key), window, enabled=False)
                shortcut.setContext(Qt.ShortcutContext.ApplicationShortcut)
                shortcut.activated.connect(run)
                self._shortcuts.append(shortcut)

    def set_enabled(self, enabled: bool) -> None:
        self.menu.close()
        self.menu.setEnabled(enabled)
        for action in self.menu.actions():
            action.setEnabled(enabled)
        for shortcut in self._shortcuts:
            shortcut.setEnabled(enabled)

    def _pop_up(self) -> None:
        for name, keys, run in self._commands if self.menu.isEmpty() else ():
            self.menu.addAction(f"{name}\t{keys.split()[0]}", run)
        middle = self._window.mapToGlobal(self._window.rect().center())
        size = self.menu.sizeHint()
        middle.setX(middle.x() - size.width() // 2)
        middle.setY(middle.y() - size.height() // 2)
        self.menu.popup(middle)
