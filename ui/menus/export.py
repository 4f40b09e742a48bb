"""The File menu's exports."""

from PySide6.QtWidgets import QMainWindow

from tanktread.ui.dialogs.asking import ask_to_save
from tanktread.ui.dialogs.figure import FigureDialog
from tanktread.ui.dialogs.movie import MovieDialog, SpaceImageDialog
from tanktread.ui.export.jobs import DATA, export_by_name, export_path
from tanktread.ui.menus.menu import Menu
from tanktread.ui.view3d.jobs import talk
from tanktread.ui.view3d.opengl import opengl_works
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.movie import MovieOptions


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
        """Of the chosen panel, or if that is not flat, of its subject's first that is."""
        slide, start = self._laboratory.workspace.slide, self._laboratory.exports.start
        flat = self._laboratory.workspace.affected(lambda panel: panel.view.is_flat)
        key = flat[0].key if flat else ""
        ask_to_save(
            self._window,
            "Export Data",
            "data",
            DATA,
            lambda path: start(path, export_by_name, slide, path, MovieOptions(), key),
        )

    def _export_path(self) -> None:
        subject, start = self._laboratory.workspace.subject, self._laboratory.exports.start
        log = self._laboratory.playback.flown_path()
        ask_to_save(
            self._window,
            "Export the Flown Path",
            "path",
            ("csv",),
            lambda path: start(path, export_path, subject, path, log),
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
