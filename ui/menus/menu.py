"""A menu whose commands also serve as buttons."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QMenu, QMenuBar

from tanktread.ui.theme import Appearance

Key = QKeySequence.StandardKey
_Dialog = TypeVar("_Dialog", bound=QDialog)


class Menu(QMenu):
    def __init__(self, title: str, parent: QMenu | QMenuBar, appearance: Appearance) -> None:
        super().__init__(title, parent)
        self.appearance = appearance
        self._icons: dict[QAction, str] = {}
        parent.addMenu(self)
        appearance.changed.connect(self._recolour_icons)

    def add(
        self,
        text: str,
        run: Callable[[], object],
        shortcut: str | Key | tuple[str, ...] = "",
        *,
        icon: str = "",
        tip: str = "",
        checkable: bool = False,
    ) -> QAction:
        action = QAction(text, self, checkable=checkable, iconVisibleInMenu=False)
        if isinstance(shortcut, Key):
            action.setShortcuts(shortcut)
        else:
            several = (shortcut,) if isinstance(shortcut, str) else shortcut
            action.setShortcuts([QKeySequence(each) for each in several if each])
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip((tip or action.iconText()) + (f"  ({keys})" if keys else ""))
        action.triggered.connect(lambda: run())
        if icon:
            self.set_icon(action, icon)
        self.addAction(action)
        return action

    def submenu(self, title: str) -> "Menu":
        return Menu(title, self, self.appearance)

    def set_icon(self, action: QAction, name: str) -> None:
        self._icons[action] = name
        action.setIcon(self.appearance.icon(name))

    def _recolour_icons(self) -> None:
        for action, name in self._icons.items():
            self.set_icon(action, name)


def bring_up(dialog: _Dialog) -> _Dialog:
    dialog.show()
    dialog.raise_()
    return dialog


def add_switch(menu: QMenu, text: str, is_on: bool, flip: Callable[[], None]) -> None:
    """Add a checkable item with plain `text`, to a menu that is refilled each time it opens."""
    action = menu.addAction(text.replace("&", "&&"))
    action.setCheckable(True)
    action.setChecked(is_on)
    action.triggered.connect(lambda: flip())
