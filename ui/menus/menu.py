"""A menu whose commands also serve as buttons."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QDialog, QMenu, QMenuBar, QWidget

from tanktread.ui.theme import Appearance

Key = QKeySequence.StandardKey
_Dialog = TypeVar("_Dialog", bound=QDialog)


class Menu(QMenu):
    """A menu adds itself to a parent menu or menu bar. With any other parent it only pops up."""

    def __init__(self, title: str, parent: QWidget, appearance: Appearance) -> None:
        super().__init__(title, parent)
        self.appearance = appearance
        self._icons: dict[QAction, str] = {}
        self._keys = QActionGroup(self, exclusionPolicy=QActionGroup.ExclusionPolicy.None_)
        self._path: list[Menu] = [*parent._path, self] if isinstance(parent, Menu) else [self]
        self._main_window: QWidget = (
            parent._main_window if isinstance(parent, Menu) else parent.window()
        )
        if isinstance(parent, QMenu | QMenuBar):
            parent.addMenu(self)
        appearance.changed.connect(self._recolour_icons)
        for menu in self._path:
            menu.menuAction().enabledChanged.connect(self._enable_keys)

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

    def add_key(
        self,
        text: str,
        run: Callable[[], object],
        shortcut: str | tuple[str, ...] = "",
        *,
        icon: str = "",
        tip: str = "",
        checkable: bool = False,
    ) -> QAction:
        """Add a command with no menu item, because a button or a drag already offers it.

        The list of shortcuts has it under this menu, and it is off whenever the menu is.
        """
        action = self.add(text, run, shortcut, icon=icon, tip=tip, checkable=checkable)
        self.removeAction(action)
        self._keys.addAction(action)
        self._main_window.addAction(action)
        return action

    def submenu(self, title: str) -> "Menu":
        return Menu(title, self, self.appearance)

    def set_icon(self, action: QAction, name: str) -> None:
        self._icons[action] = name
        action.setIcon(self.appearance.icon(name))

    def _enable_keys(self) -> None:
        self._keys.setEnabled(all(menu.menuAction().isEnabled() for menu in self._path))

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
