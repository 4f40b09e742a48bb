"""The keys of a talk, and the menu that lists them while the menu bar is away."""

from collections.abc import Callable, Iterable
from functools import partial
from string import digits
from typing import NamedTuple

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QMenu, QWidget

_ENTER = "Return", "Enter"
_MOST_DIGITS = 4


class Command(NamedTuple):
    name: str
    keys: str
    """The keys have spaces between them, and the menu shows the first."""
    run: Callable[[], object]


class TalkKeys(QObject):
    """The shortcuts of a talk, which work from the speaker's display too."""

    def __init__(
        self, window: QWidget, commands: Iterable[Command], jump: Callable[[int], None]
    ) -> None:
        """`jump` is given the number of a slide that was typed, when Enter follows it."""
        super().__init__(window)
        self._window, self._commands, self._jump = window, list(commands), jump
        self.menu = QMenu(window)
        self._number = ""
        every = *self._commands, Command("", "F1 M Menu", self._pop_up)
        self._runs = {key: run for _, keys, run in every for key in keys.split()}
        self._shortcuts = []
        for key in dict.fromkeys((*self._runs, *digits, *_ENTER)):
            shortcut = QShortcut(QKeySequence(key), window, enabled=False)
            shortcut.setContext(Qt.ShortcutContext.ApplicationShortcut)
            shortcut.activated.connect(partial(self._press, key))
            self._shortcuts.append(shortcut)

    def set_enabled(self, enabled: bool) -> None:
        self._number = ""
        self.menu.close()
        self.menu.setEnabled(enabled)
        for action in self.menu.actions():
            action.setEnabled(enabled)
        for shortcut in self._shortcuts:
            shortcut.setEnabled(enabled)

    def _press(self, key: str) -> None:
        """A digit that has a command of its own runs it, unless a number is being typed."""
        number, self._number = self._number, ""
        if key.isdecimal() and (number or key not in self._runs):
            self._number = (number + key)[-_MOST_DIGITS:]
        elif key in _ENTER and number:
            self._jump(int(number))
        elif key in self._runs:
            self._runs[key]()

    def _pop_up(self) -> None:
        if self.menu.isEmpty():
            for name, keys, run in self._commands:
                self.menu.addAction(f"{name}\t{keys.split()[0]}", run)
            self.menu.addAction("Go to a Slide\tIts number, Enter")
        middle = self._window.mapToGlobal(self._window.rect().center())
        size = self.menu.sizeHint()
        middle.setX(middle.x() - size.width() // 2)
        middle.setY(middle.y() - size.height() // 2)
        self.menu.popup(middle)
