"""The gallery, and the check of the paper."""

from functools import cache, partial

from PySide6.QtWidgets import QMainWindow

from tanktread.ui.dialogs.check import CheckDialog
from tanktread.ui.dialogs.gallery import GalleryDialog
from tanktread.ui.menus.menu import Menu, bring_up
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.project.exports import ExportsViewModel
from tanktread.viewmodels.project.paper import PaperViewModel


class PaperMenu(Menu):
    def __init__(
        self,
        window: QMainWindow,
        paper: PaperViewModel,
        exports: ExportsViewModel,
        appearance: Appearance,
    ) -> None:
        super().__init__("P&aper", window.menuBar(), appearance)
        # Each is made on first use and then kept, with what it has worked out.
        gallery = cache(partial(GalleryDialog, window, paper, exports))
        check = cache(partial(CheckDialog, window, paper))
        self.gallery = self.add(
            "&Gallery…",
            lambda: bring_up(gallery()),
            "Ctrl+G",
            icon="gallery",
            tip="The paper's figures, and more examples",
        )
        self.check = self.add("&Check the Paper…", lambda: bring_up(check()))
