"""The guide, the shortcuts, and the check of the paper."""

from functools import cache, partial

from PySide6.QtWidgets import QDialog, QMainWindow

from tanktread.ui.dialogs.about import show_about
from tanktread.ui.dialogs.help import SHORTCUTS, HelpDialog
from tanktread.ui.menus.menu import Key, Menu, bring_up
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.project.paper import PaperViewModel


class HelpMenu(Menu):
    def __init__(self, window: QMainWindow, paper: PaperViewModel, appearance: Appearance) -> None:
        super().__init__("&Help", window.menuBar(), appearance)
        # Each is made on first use and then kept, with what it has worked out.
        dialog = cache(partial(HelpDialog, window))
        check = cache(partial(_check_dialog, window, paper))

        def show(page: str | None = None) -> None:
            bring_up(dialog()).turn_to(page)

        self.add("&Guide, and How to Cite", show, Key.HelpContents)
        self.add("&Shortcuts", partial(show, SHORTCUTS), "Ctrl+/")
        self.addSeparator()
        self.check = self.add("&Check the Paper…", lambda: bring_up(check()))
        self.add("&About Tanktread", partial(show_about, window))


def _check_dialog(window: QMainWindow, paper: PaperViewModel) -> QDialog:
    from tanktread.ui.dialogs.check import CheckDialog  # which builds every example as it loads

    return CheckDialog(window, paper)
