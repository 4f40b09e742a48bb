"""The menus, in their order."""

from functools import partial

from PySide6.QtWidgets import QMainWindow

from tanktread.ui.menus.edit import EditMenu
from tanktread.ui.menus.export import ExportCommands, add_copy_figure
from tanktread.ui.menus.file import FileMenu
from tanktread.ui.menus.help import HelpMenu
from tanktread.ui.menus.menu import Key, Menu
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
    """Makes each menu, and gives it the view-models that it uses."""

    def __init__(
        self, window: QMainWindow, lab: Laboratory, appearance: Appearance, settings: Settings
    ) -> None:
        def add_exports(menu: Menu) -> ExportCommands:
            shown = lab.figure, lab.flow, lab.playback, lab.space
            return ExportCommands(menu, window, lab.workspace, lab.exports, lab.project, *shown)

        opening = lab.project, lab.recovery, lab.tables, lab.text_and_images
        self.file = FileMenu(window, *opening, appearance, settings, add_exports)
        self.edit = EditMenu(window, lab.workspace, lab.results, appearance)
        swimming = lab.pinning, lab.units, lab.steering, lab.playback, lab.workspace, lab.parameters
        self.swimmer = SwimmerMenu(window, *swimming, appearance)
        viewing = lab.display, lab.panels, lab.navigation, lab.space, lab.playback
        self.view = ViewMenu(window, *viewing, appearance)
        self.panel = PanelMenu(window, lab.panels, lab.layout, lab.slides, appearance)
        self.play = PlayMenu(window, lab.playback, lab.parameters, appearance)
        self.paper = PaperMenu(window, lab.paper, lab.exports, appearance)
        self.slides = SlidesMenu(
            window, lab.slides, lab.panels, lab.text_and_images, lab.results, appearance
        )
        self.help = HelpMenu(window, appearance)
        self.copy_figure = add_copy_figure(self.edit, lab.workspace, lab.exports)
        self.paste = self.edit.add("&Paste a Table", self.file.paste, Key.Paste)
        open_talk = partial(self.file.after_saving, lab.project.open_talk)
        self.example = self.paper.add("Open the Example &Talk", open_talk)
