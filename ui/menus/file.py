"""The File menu: projects, examples, imports, and whatever is dropped or pasted."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QBuffer, QMimeData
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog, QMainWindow

from tanktread.ui.dialogs.asking import ask, ask_to_open, ask_to_save, file_filter
from tanktread.ui.dialogs.exporting.kind import ExportSources
from tanktread.ui.menus.export import ExportCommands
from tanktread.ui.menus.menu import Key, Menu, bring_up
from tanktread.ui.settings import Settings
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.focus import finish_typing
from tanktread.viewmodels.document.files import free_name
from tanktread.viewmodels.document.formats.storage import OPENABLE, SUFFIX, is_exported_figure
from tanktread.viewmodels.document.model import pictures
from tanktread.viewmodels.document.model.slide import MAX_PANELS
from tanktread.viewmodels.panels.text_and_images import TextAndImagesViewModel
from tanktread.viewmodels.project.file import ProjectViewModel
from tanktread.viewmodels.project.paper import PaperViewModel
from tanktread.viewmodels.project.recovery import RecoveryViewModel
from tanktread.viewmodels.project.table_import import TablesViewModel
from tanktread.viewmodels.tables.sources.endings import ENDINGS

if TYPE_CHECKING:
    from tanktread.viewmodels.tables.preview import ImportPreview, Use

_PANE_IMPORTS: dict[Use, str] = {
    "measurements": "Import Measurements…",
    "stroke": "Import a Stroke…",
    "outline": "Import an Outline…",
}


class FileMenu(Menu):
    def __init__(
        self,
        window: QMainWindow,
        project: ProjectViewModel,
        recovery: RecoveryViewModel,
        tables: TablesViewModel,
        text_and_images: TextAndImagesViewModel,
        paper: PaperViewModel,
        exported: ExportSources,
        appearance: Appearance,
        settings: Settings,
    ) -> None:
        super().__init__("&File", window.menuBar(), appearance)
        self._window, self._project, self._recovery = window, project, recovery
        self._tables, self._text_and_images = tables, text_and_images
        self._settings, self._appearance = settings, appearance
        tables.asked.connect(self._ask_about)
        self._project.used.connect(settings.add_recent)
        self.add("&New", partial(self.after_saving, self._project.new), Key.New)
        self.add("&Open…", self._choose_project, Key.Open)
        self._recent = self.submenu("Open &Recent")
        self._recent.aboutToShow.connect(self._list_recent)
        gallery = cache(partial(self._new_gallery, paper))
        self.gallery = self.add(
            "&Gallery…",
            lambda: bring_up(gallery()),
            "Ctrl+G",
            icon="gallery",
            tip="The paper's figures, and more examples",
        )
        self.addSeparator()
        self.save = self.add("&Save", self._save, Key.Save)
        self.add("Save &As…", self._save_as, "Ctrl+Shift+S")
        self.addSeparator()
        tip = "Measurements, a stroke, an outline, a velocity field or a picture"
        self.import_file = self.add("&Import…", self._choose_import, tip=tip)
        self.load = {
            use: self.add_key(text, partial(self._choose_table, use))
            for use, text in _PANE_IMPORTS.items()
        }
        """These are for the panes, which know what a table is meant for."""
        self.exports = ExportCommands(self, window, exported)
        self.addSeparator()
        self.add("&Quit", window.close, "Ctrl+Q")

    def start(self, file: str | None, unsaved_folder: Path) -> None:
        """Open `file`, unless the user chooses to recover the work that a crash left."""

        def carry_on() -> None:
            if file is not None:
                self.open(file)

        left = self._recovery.guard(unsaved_folder)
        if left is None:
            carry_on()
            return

        def discard() -> None:
            self._recovery.discard(left)
            carry_on()

        answers: dict[str, Callable[[], object]] = {
            "Recover": partial(self._recovery.recover, left),
            "Discard": discard,
            "Later": carry_on,
        }
        work = self._recovery.describe(left)
        ask(self._window, f"Tanktread ended without saving {work}. Recover that work?", answers)

    def open(self, path: str) -> None:
        if Path(path).suffix.lower() in ENDINGS:
            self._tables.open(path)
        else:
            self.after_saving(partial(self._project.open, path))

    def receive(self, content: QMimeData) -> None:
        """Take dropped or pasted content. An image becomes a picture, unless it holds a slide."""
        paths = [url.toLocalFile() for url in content.urls() if url.isLocalFile()]
        images = [
            path for path in paths[:MAX_PANELS] if Path(path).suffix.lower() in pictures.ENDINGS
        ]
        if images and not is_exported_figure(images[0]):
            for path in images:
                self._text_and_images.open_picture(path)
        elif paths:
            self.open(paths[0])
        elif content.hasImage() and "\t" not in content.text():  # a spreadsheet offers both
            buffer = QBuffer()
            content.imageData().save(buffer, "PNG", 90)  # a QImage, or a QPixmap
            self._text_and_images.paste_picture(bytes(buffer.data().data()))
        else:
            self._tables.paste(content.text())

    def after_saving(self, then: Callable[[], object]) -> None:
        """Call `then`, once the user has saved or discarded any unsaved changes."""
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
        activity = self.exports.activity
        if not activity:
            self.after_saving(then)
        else:
            answers: dict[str, Callable[[], object]] = {
                "Quit": partial(self.after_saving, then),
                "Wait": lambda: None,
            }
            ask(self._window, f"{activity} is not finished, and would be lost.", answers, "Wait")

    def _new_gallery(self, paper: PaperViewModel) -> QDialog:
        from tanktread.ui.dialogs.gallery import GalleryDialog  # which builds every example

        return GalleryDialog(self._window, paper)

    def _choose_project(self) -> None:
        filters = file_filter("Projects and exported figures", OPENABLE)
        ask_to_open(self._window, "Open", filters, self.open)

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in self._settings.recent:
            self._recent.addAction(path.replace("&", "&&"), partial(self.open, path))
        if self._recent.isEmpty():
            self._recent.addAction("None yet").setEnabled(False)

    def _save(self, then: Callable[[], object] = lambda: None) -> None:
        finish_typing()
        if self._project.path is None:
            self._save_as(then)
        else:
            self._save_to(self._project.path, then)

    def _save_as(self, then: Callable[[], object] = lambda: None) -> None:
        name, save = (
            str(self._project.path or self._project.name),
            partial(self._save_to, then=then),
        )
        ask_to_save(self._window, "Save", name, (SUFFIX[1:],), save)

    def _save_to(self, path: str | Path, then: Callable[[], object]) -> None:
        def save(*, over_changes: bool) -> None:
            if self._project.save(path, over_changes=over_changes):
                then()

        if not self._project.has_changed_on_disk(path):
            save(over_changes=False)
            return
        other = free_name(Path(path), "mine")
        answers: dict[str, Callable[[], object]] = {
            "Keep Both": partial(self._save_to, other, then),
            "Replace": partial(save, over_changes=True),
            "Cancel": lambda: None,
        }
        question = (
            f"“{Path(path).name}” has changed on disk since you opened or saved it, perhaps in "
            f"another window or on another computer.\n\nKeep Both saves your work beside it, as "
            f"“{other.name}”. Replace discards the changes on disk."
        )
        ask(self._window, question, answers)

    def _choose_import(self) -> None:
        filters = file_filter("Tables, fields and pictures", (*ENDINGS, *pictures.ENDINGS))
        ask_to_open(self._window, "Import", filters, self._import)

    def _import(self, path: str) -> None:
        """Put a picture on the slide. Show a table, for the user to say what it holds."""
        ending = Path(path).suffix.lower()
        add_picture = partial(self._text_and_images.open_picture, path)
        if ending in pictures.ENDINGS and is_exported_figure(path):
            answers: dict[str, Callable[[], object]] = {
                "Add as a Picture": add_picture,
                "Open Its Slide": partial(self.open, path),
                "Cancel": lambda: None,
            }
            question = f"“{Path(path).name}” is a figure that holds the slide it was made from."
            ask(self._window, question, answers)
        elif ending in pictures.ENDINGS:
            add_picture()
        elif ending in OPENABLE:
            self.open(path)
        else:
            self._tables.open(path, always_ask=True)

    def _choose_table(self, use: Use) -> None:
        load = partial(self._tables.open, use=use)
        ask_to_open(self._window, "Import", file_filter("Tables", ENDINGS), load)

    def _ask_about(self, preview: ImportPreview) -> None:
        from tanktread.ui.dialogs.importing.dialog import ImportDialog  # slow to import

        ImportDialog(self._window, self._tables, self._appearance.theme, preview).open()

    def paste(self) -> None:
        self.receive(QGuiApplication.clipboard().mimeData() or QMimeData())
