"""The commands that export: to files, and to the clipboard."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QAction, QGuiApplication, QImage
from PySide6.QtWidgets import QMainWindow

from tanktread.physics import Torus
from tanktread.physics.boundaries import PlaneBoundary
from tanktread.ui.dialogs.asking import ask, ask_to_save
from tanktread.ui.dialogs.figure.dialog import FigureDialog
from tanktread.ui.dialogs.movie import MovieDialog
from tanktread.ui.dialogs.space_image import SpaceImageDialog
from tanktread.ui.export.jobs import (
    DATA,
    STILLS,
    TALK_MOVIES,
    clipboard_forms,
    export_by_name,
    export_path,
    export_swim,
    export_talk,
    figure_names,
)
from tanktread.ui.menus.menu import Menu
from tanktread.ui.view3d.opengl import opengl_works
from tanktread.viewmodels.document.files import FileHeldError
from tanktread.viewmodels.panels.space import SpaceViewModel
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.project.exports import ExportsViewModel
from tanktread.viewmodels.project.figure import FigureViewModel
from tanktread.viewmodels.project.file import ProjectViewModel
from tanktread.viewmodels.scenes.movie import MovieOptions
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace


class ExportCommands:
    def __init__(
        self,
        menu: Menu,
        window: QMainWindow,
        workspace: Workspace,
        exports: ExportsViewModel,
        project: ProjectViewModel,
        figure: FigureViewModel,
        flow: FlowViewModel,
        playback: PlaybackViewModel,
        space: SpaceViewModel,
    ) -> None:
        self._window, self._workspace, self._exports = window, workspace, exports
        self._project, self._playback = project, playback
        self.figure = menu.add(
            "Export &Figure…", lambda: FigureDialog(window, figure, exports).open(), "Ctrl+E"
        )
        menu.add("Export All Fi&gures…", self._export_figures)
        self.image = menu.add(
            "Export &3D Image…",
            lambda: SpaceImageDialog(
                window, space, exports, menu.appearance.theme.name == "dark"
            ).open(),
        )
        self.movie = menu.add(
            "Export Mo&vie…",
            lambda: MovieDialog(
                window, workspace, flow, playback, space, exports, opengl_works()
            ).open(),
        )
        menu.add("Export &Data…", self._export_data)
        self.path = menu.add("Export the Flown Pat&h…", self._export_path)
        self.path.setIconText("Export Path…")
        self._appearance = menu.appearance
        menu.add("Export All S&lides as PDF…", partial(self._export_talk, "pdf"))
        menu.add("Export All Slides for Po&werPoint…", partial(self._export_talk, "pptx"))
        menu.aboutToShow.connect(lambda: self.image.setEnabled(opengl_works()))
        exports.held.connect(self._offer_to_retry)

    @property
    def activity(self) -> str:
        """The words that name the export which is running, or "" if none is."""
        return self._exports.activity

    def _offer_to_retry(self, held: FileHeldError) -> None:
        assert held.kept is not None
        question = (
            f"{held.target.name} is open in another program. Close it there and try again, "
            f"or keep the new file as {held.kept.name}."
        )
        retry = partial(self._exports.retry, held)
        ask(self._window, question, {"Try Again": retry, "Keep Both": lambda: None})

    def _export_figures(self) -> None:
        title, name = (
            "Export All Figures: each name gains its slide's number",
            self._project.name,
        )
        ask_to_save(self._window, title, name, STILLS, self._write_figures)

    def _write_figures(self, name: str) -> None:
        slides = figure_names(self._workspace.project, name)
        if not slides:
            self._exports.failed.emit("No slide has a panel, so there is no figure")
            return
        jobs = {path: (slide, path, MovieOptions()) for path, slide in slides.items()}
        write = partial(self._exports.start_each, export_by_name, jobs)
        if taken := [Path(path).name for path in slides if Path(path).exists()]:
            others = f" and {len(taken) - 1} more" if len(taken) > 1 else ""
            question = f"Replace {taken[0]}{others}?"
            ask(self._window, question, {"Replace": write, "Cancel": lambda: None}, "Cancel")
        else:
            write()

    def _export_data(self) -> None:
        """Export the chosen panel's data, or else that of its subject's first 2D panel."""
        slide, start = self._workspace.slide, self._exports.start
        flat = self._workspace.affected(lambda panel: panel.view.is_flat)
        key = flat[0].key if flat else ""
        ask_to_save(
            self._window,
            "Export Data",
            "data",
            DATA,
            lambda path: start(path, export_by_name, slide, path, MovieOptions(), key),
        )

    def _export_path(self) -> None:
        subject, start = self._workspace.subject, self._exports.start
        log = self._playback.flown_path()

        def write(path: str) -> None:
            if isinstance(subject.swimmer, Torus) and isinstance(
                subject.swimmer.boundary, PlaneBoundary
            ):
                # The window shows only one instant of this swim, so integrate it for the elapsed
                # time.
                start(path, export_swim, subject, path, float(log[-1, 0]))
            else:
                start(path, export_path, subject, path, log)

        ask_to_save(self._window, "Export the Flown Path", "path", ("csv",), write)

    def _export_talk(self, kind: str) -> None:
        project, start = self._workspace.project, self._exports.start
        theme = self._appearance.theme.name
        ask_to_save(
            self._window,
            "Export All Slides",
            self._project.name,
            (kind,),
            lambda path: start(path, export_talk, project, path, TALK_MOVIES, theme),
        )


def add_copy_figure(menu: Menu, workspace: Workspace, exports: ExportsViewModel) -> QAction:
    exports.copied.connect(_put_on_clipboard)
    return menu.add(
        "Copy &Figure",
        lambda: exports.copy(clipboard_forms, workspace.slide),
        "Ctrl+Shift+E",
        tip="Copy the slide as it would be printed",
    )


def _put_on_clipboard(forms: dict[str, bytes]) -> None:
    """Put each form on the clipboard, and a plain image that every program can paste."""
    data = QMimeData()
    for kind, content in forms.items():
        data.setData(kind, content)
    data.setImageData(QImage.fromData(forms["image/png"]))
    QGuiApplication.clipboard().setMimeData(data)
