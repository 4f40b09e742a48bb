"""The guide, the shortcuts and the citation."""

from functools import cache, partial

from PySide6.QtWidgets import QMainWindow

from tanktread.ui.dialogs.about import show_about
from tanktread.ui.dialogs.help import CITING, SHORTCUTS, HelpDialog
from tanktread.ui.menus.menu import Key, Menu, bring_up
from tanktread.ui.theme import Appearance


class HelpMenu(Menu):
    def __init__(self, window: QMainWindow, appearance: Appearance) -> None:
        super().__init__("&Help", window.menuBar(), appearance)
        dialog = cache(partial(HelpDialog, window))

        def show(page: str | None = None) -> None:
            bring_up(dialog()).turn_to(page)

        self.add("&Guide", show, Key.HelpContents)
        self.add("&Shortcuts", partial(show, SHORTCUTS), "Ctrl+/")
        self.add("How to &Cite", partial(show, CITING))
        self.addSeparator()
        self.add("&About Tanktread", partial(show_about, window))
