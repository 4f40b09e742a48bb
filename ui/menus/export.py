"""The File menu's exports."""

from PySide6.QtWidgets import QMainWindow

from tanktread.ui.dialogs.asking import ask_to_save
from tanktread.ui.dialogs.figure import FigureDialog
from tanktread.ui.dialogs.film import MovieDialog, SpaceImageDialog
from tanktread.ui.export.jobs import DATA, export_by_name, export_path
from tanktread.ui.menus.menu import Menu
from tanktread.ui.view3d.jobs import talk
from tanktread.ui.view3d.opengl import opengl_works
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.motion.film import Film


class ExportCommands:
    def __init__(self, menu: Menu, window: QMainWindow, laboratory: Laboratory) -> None:
        self._window, self._laboratory = window, laboratory
        self.figure = menu.add(
            "Export &Figure…", lambda: FigureDialog(window, laboratory).open(), "Ctrl+E"
        )
        self.image = menu.add(
            "Export &3D Image…", lambda: SpaceImageDialog(window, laboratory).open()
        )
        self.movie = menu.add(
            "Export Mo&vie…", lambda: MovieDialog(window, laboratory, opengl_works()).open()
        )
        menu.add("Export &Data…", self._export_data)
        self.path = menu.add("Export the Flown Pat&h…", self._export_path)
        self.path.setIconText("Export Path…")
        menu.add("Export All S&lides as PDF…", self._export_talk)
        menu.aboutToShow.connect(lambda: self.image.setEnabled(opengl_works()))

    def _export_data(self) -> None:
        document, start = self._laboratory.workspace.document, self._laboratory.exports.start
        ask_to_save(
            self._window,
            "Export Data",
            "data",
            DATA,
            lambda path: start(path, export_by_name, document, path, Film()),
        )

    def _export_path(self) -> None:
        document, start = self._laboratory.workspace.document, self._laboratory.exports.start
        log = self._laboratory.playback.animation.flight.log()
        ask_to_save(
            self._window,
            "Export the Flown Path",
            "path",
            ("csv",),
            lambda path: start(path, export_path, document, path, log),
        )

    def _export_talk(self) -> None:
        project, start = self._laboratory.workspace.project, self._laboratory.exports.start
        ask_to_save(
            self._window,
            "Export All Slides",
            self._laboratory.project.name,
            ("pdf",),
            lambda path: start(path, talk, project, path, opengl_works()),
        )
