"""The menus, in their order."""

from functools import partial

from PySide6.QtWidgets import QMainWindow

from tanktread.ui.menus.edit import EditMenu
from tanktread.ui.menus.export import add_copy_figure
from tanktread.ui.menus.file import FileMenu
from tanktread.ui.menus.help import HelpMenu
from tanktread.ui.menus.menu import Key
from tanktread.ui.menus.panel import PanelMenu
from tanktread.ui.menus.paper import PaperMenu
from tanktread.ui.menus.play import PlayMenu
from tanktread.ui.menus.slides import SlidesMenu
from tanktread.ui.menus.swimmer import SwimmerMenu
from tanktread.ui.menus.view import ViewMenu
from tanktread.ui.settings import Settings
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.laboratory import Laboratory


class Menus:
    def __init__(
        self,
        window: QMainWindow,
        laboratory: Laboratory,
        appearance: Appearance,
        settings: Settings,
    ) -> None:
        self.file = FileMenu(window, laboratory, appearance, settings)
        self.edit = EditMenu(window, laboratory, appearance)
        self.swimmer = SwimmerMenu(window, laboratory, appearance)
        self.view = ViewMenu(window, laboratory, appearance)
        self.panel = PanelMenu(window, laboratory, appearance)
        self.play = PlayMenu(window, laboratory, appearance)
        self.paper = PaperMenu(window, laboratory, appearance)
        self.slides = SlidesMenu(window, laboratory, appearance)
        self.help = HelpMenu(window, appearance)
        self.copy_figure = add_copy_figure(self.edit, laboratory)
        self.paste = self.edit.add("&Paste a Table", self.file.paste, Key.Paste)
        open_talk = partial(self.file.after_saving, laboratory.project.open_talk)
        self.example = self.paper.add("Open the Example &Talk", open_talk)
