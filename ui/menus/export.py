"""The commands that open the Export dialog."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMainWindow

from tanktread.ui.dialogs.asking import ask
from tanktread.ui.dialogs.exporting.kind import ExportSources
from tanktread.ui.menus.menu import Menu
from tanktread.ui.widgets.focus import finish_typing
from tanktread.viewmodels.document.files import FileHeldError

if TYPE_CHECKING:
    from tanktread.ui.dialogs.exporting.dialog import ExportDialog


class ExportCommands:
    def __init__(self, menu: Menu, window: QMainWindow, sources: ExportSources) -> None:
        self._window, self._sources, self._exports = window, sources, sources.exports
        tip = "A figure, a movie, a 3D image, data or a talk"
        self.any = menu.add("&Export…", self.open, tip=tip)
        self.figure = menu.add_key("Export a Figure…", partial(self.open, "Figure"), "Ctrl+E")
        self.path = menu.add_key("Export the Flown Path…", self._open_at_path)
        self.path.setIconText("Export Path…")
        sources.exports.held.connect(self._offer_to_retry)

    def open(self, kind: str = "") -> "ExportDialog":
        """Open the dialog at the kind of this name, or else at the last that was exported."""
        from tanktread.ui.dialogs.exporting.dialog import ExportDialog  # slow to import

        finish_typing()
        dialog = ExportDialog(self._window, self._sources, kind)
        dialog.open()
        return dialog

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

    def _open_at_path(self) -> None:
        from tanktread.ui.dialogs.exporting.data import PATH, DataExport  # slow to import

        if isinstance(data := self.open("Data").kind, DataExport):
            data.choose(PATH)
