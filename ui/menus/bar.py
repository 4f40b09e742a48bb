"""The menus, in their order."""

from PySide6.QtWidgets import QMainWindow

from tanktread.ui.dialogs.exporting.kind import ExportSources
from tanktread.ui.menus.edit import EditMenu
from tanktread.ui.menus.file import FileMenu
from tanktread.ui.menus.help import HelpMenu
from tanktread.ui.menus.panel import PanelMenu
from tanktread.ui.menus.play import PlayMenu
from tanktread.ui.menus.slides import SlidesMenu
from tanktread.ui.menus.swimmer import SwimmerMenu
from tanktread.ui.menus.view import ViewMenu
from tanktread.ui.settings import Settings
from tanktread.ui.theme import Appearance
from tanktread.ui.view3d.opengl import opengl_works
from tanktread.viewmodels.laboratory import Laboratory


class Menus:
    """Makes each menu, and gives it the view-models that it uses."""

    def __init__(
        self, window: QMainWindow, lab: Laboratory, appearance: Appearance, settings: Settings
    ) -> None:
        exported = ExportSources(
            lab.workspace,
            lab.exports,
            lab.project,
            lab.figure,
            lab.flow,
            lab.playback,
            lab.space,
            lab.thumbnails,
            appearance,
            opengl_works,
        )
        opening = lab.project, lab.recovery, lab.tables, lab.text_and_images, lab.paper
        self.file = FileMenu(window, *opening, exported, appearance, settings)
        editing = lab.workspace, lab.results, lab.exports, lab.tables
        self.edit = EditMenu(window, *editing, self.file.paste, appearance)
        swimming = lab.pinning, lab.units, lab.steering, lab.workspace, lab.parameters
        self.swimmer = SwimmerMenu(window, *swimming, appearance)
        viewing = lab.display, lab.panels, lab.navigation, lab.space
        self.view = ViewMenu(window, *viewing, appearance)
        self.panel = PanelMenu(window, lab.panels, lab.layout, lab.slides, appearance)
        self.play = PlayMenu(window, lab.playback, appearance)
        self.slides = SlidesMenu(window, lab.slides, lab.panels, lab.results, appearance)
        self.help = HelpMenu(window, lab.paper, appearance)
