"""The File menu: projects, tables and exports, and whatever is dropped or pasted on the window."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, QObject
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QMainWindow

from tanktread.ui.actions import Actions
from tanktread.ui.dialogs.asking import ask, ask_to_open, ask_to_save
from tanktread.ui.dialogs.figure import FigureDialog
from tanktread.ui.dialogs.film import MovieDialog, SpaceImageDialog
from tanktread.ui.export.jobs import DATA, export_by_name, export_path
from tanktread.ui.view3d.jobs import talk
from tanktread.ui.view3d.opengl import opengl_works
from tanktread.ui.widgets.basic import finish_typing
from tanktread.viewmodels.document.storage import OPENABLE, SUFFIX
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.film import Film
from tanktread.viewmodels.tables import Use

_Key = QKeySequence.StandardKey
_TABLE_ENDINGS = ".csv", ".tsv", ".txt", ".dat", ".tab", ".prn", ".asc", ".xls", ".xlsx", ".ods"
_TABLES: dict[Use, str] = {
    "measurements": "Load &Measurements…",
    "stroke": "Load a Stro&ke…",
    "survey": "Load &Points and Velocities…",
}


class Files(QObject):
    def __init__(self, window: QMainWindow, laboratory: Laboratory, actions: Actions) -> None:
        super().__init__(window)
        self._window, self._laboratory, self._project = window, laboratory, laboratory.project
        menu, add = actions.menus["File"], actions.add
        add(menu, "&New", partial(self.after_saving, self._project.new), _Key.New)
        add(menu, "&Open…", self._choose_project, _Key.Open)
        self._recent = menu.addMenu("Open &Recent")
        self._recent.aboutToShow.connect(self._list_recent)
        self.save = add(menu, "&Save", self._save, _Key.Save)
        add(menu, "Save &As…", self._save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self.tables: dict[str, QAction] = {
            use: add(menu, text, partial(self._choose_table, use)) for use, text in _TABLES.items()
        }
        self.tables["remove"] = add(menu, "Remove Loaded Data", laboratory.tables.remove)
        menu.addSeparator()
        self.figure = add(
            menu, "Export &Figure…", lambda: FigureDialog(window, laboratory).open(), "Ctrl+E"
        )
        self.image = add(
            menu, "Export &3D Image…", lambda: SpaceImageDialog(window, laboratory).open()
        )
        menu.aboutToShow.connect(lambda: self.image.setEnabled(opengl_works()))
        self.movie = add(
            menu, "Export Mo&vie…", lambda: MovieDialog(window, laboratory, opengl_works()).open()
        )
        self.data = add(menu, "Export &Data…", self._export_data)
        self.tables["path"] = add(menu, "Export the Flown Pat&h…", self._export_path)
        self.tables["path"].setIconText("Export Path…")
        self.talk = add(menu, "Export All S&lides as PDF…", self._export_talk)
        menu.addSeparator()
        add(menu, "&Quit", window.close, _Key.Quit)
        self.paste = add(actions.menus["Edit"], "&Paste a Table", self._paste, _Key.Paste)
        self.example = add(
            actions.menus["Paper"],
            "Open the Example &Talk",
            partial(self.after_saving, self._project.open_talk),
        )

    def start(self, file: str | None, unsaved_folder: Path) -> None:
        """Open `file`, unless the user would rather have back what a crash left."""

        def carry_on() -> None:
            if file is not None:
                self.open(file)

        left = self._project.guard(unsaved_folder)
        if left is None:
            carry_on()
            return

        def discard() -> None:
            self._project.discard(left)
            carry_on()

        answers: dict[str, Callable[[], object]] = {
            "Recover": partial(self._project.recover, left),
            "Discard": discard,
            "Later": carry_on,
        }
        ask(self._window, "Tanktread ended with work that was not saved. Recover it?", answers)

    def open(self, path: str) -> None:
        if Path(path).suffix.lower() in _TABLE_ENDINGS:
            self._laboratory.tables.open(path)
        else:
            self.after_saving(partial(self._project.open, path))

    def receive(self, content: QMimeData) -> None:
        paths = [url.toLocalFile() for url in content.urls() if url.isLocalFile()]
        if paths:
            self.open(paths[0])
        else:
            self._laboratory.tables.paste(content.text())

    def after_saving(self, then: Callable[[], object]) -> None:
        """Go on, once the user has said what is to become of any unsaved changes."""
        finish_typing()
        if not self._project.modified:
            then()
            return
        answers: dict[str, Callable[[], object]] = {
            "Save": partial(self._save, then),
            "Don't Save": then,
            "Cancel": lambda: None,
        }
        ask(self._window, f"Save the changes to “{self._project.name}”?", answers)

    def before_quitting(self, then: Callable[[], object]) -> None:
        target = self._laboratory.exports.target
        if target is None:
            self.after_saving(then)
        else:
            answers: dict[str, Callable[[], object]] = {
                "Quit": partial(self.after_saving, then),
                "Wait": lambda: None,
            }
            ask(self._window, f"{target.name} is still being written, and would be lost.", answers)

    def _choose_project(self) -> None:
        filters = f"Projects and exported figures ({' '.join(f'*{end}' for end in OPENABLE)})"
        ask_to_open(self._window, "Open", filters, self.open)

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in self._project.recent:
            self._recent.addAction(path.replace("&", "&&"), partial(self.open, path))
        if not self._project.recent:
            self._recent.addAction("None yet").setEnabled(False)

    def _save(self, then: Callable[[], object] = lambda: None) -> None:
        finish_typing()
        if self._project.path is None:
            self._save_as(then)
        elif self._project.save(self._project.path):
            then()

    def _save_as(self, then: Callable[[], object] = lambda: None) -> None:
        def save(path: str) -> None:
            if self._project.save(path):
                then()

        ask_to_save(self._window, "Save", self._project.name, (SUFFIX[1:],), save)

    def _choose_table(self, use: Use) -> None:
        load = partial(self._laboratory.tables.open, use=use)
        ask_to_open(self._window, "Load a Table", "Tables (*.csv *.tsv *.txt *.dat)", load)

    def _paste(self) -> None:
        self.receive(QGuiApplication.clipboard().mimeData() or QMimeData())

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
            self._project.name,
            ("pdf",),
            lambda path: start(path, talk, project, path, opengl_works()),
        )
