"""Undo, the clipboard, and removing what was imported."""

import sys
from collections.abc import Callable

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QMainWindow

from tanktread.ui.export.jobs import clipboard_forms
from tanktread.ui.menus.menu import Key, Menu
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.panels.results import ResultsViewModel
from tanktread.viewmodels.project.exports import ExportsViewModel
from tanktread.viewmodels.project.table_import import TablesViewModel
from tanktread.viewmodels.workspace import Workspace


class EditMenu(Menu):
    def __init__(
        self,
        window: QMainWindow,
        workspace: Workspace,
        results: ResultsViewModel,
        exports: ExportsViewModel,
        tables: TablesViewModel,
        paste: Callable[[], None],
        appearance: Appearance,
    ) -> None:
        super().__init__("&Edit", window.menuBar(), appearance)
        self._stack = workspace.undo_stack
        self.undo = self.add("&Undo", workspace.undo, Key.Undo)
        self.redo = self.add("&Redo", workspace.redo, Key.Redo)
        self.undo.setData("Undo")  # its lasting name, for the list of shortcuts
        self.redo.setData("Redo")
        self.addSeparator()
        self.copying = self.submenu("C&opy")
        self.copy_figure = self.copying.add(
            "The &Figure",
            lambda: exports.copy(clipboard_forms, workspace.slide),
            "Ctrl+Shift+E",
            tip="Copy the slide as it would be printed",
        )
        self.copy_results = self.copying.add(
            "The &Results",
            lambda: QGuiApplication.clipboard().setText(results.as_text()),
            "Ctrl+Shift+C",
            icon="copy",
            tip="Copy the results with all their digits",
        )
        self.copy_results.setIconText("Copy Results")
        self.paste = self.add("&Paste a Table or Picture", paste, Key.Paste)
        self.addSeparator()
        self.unload = self.add("Remove the &Imported Data", tables.remove)
        self.aboutToShow.connect(lambda: self.unload.setEnabled(tables.has_data))
        exports.copied.connect(_put_on_clipboard)
        workspace.history_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self.undo.setEnabled(self._stack.canUndo())
        self.redo.setEnabled(self._stack.canRedo())
        self.undo.setText(f"&Undo {self._stack.undoText()}".strip())
        self.redo.setText(f"&Redo {self._stack.redoText()}".strip())


def _put_on_clipboard(forms: dict[str, bytes]) -> None:
    """Put each form on the clipboard, and a plain image that every program can paste."""
    if sys.platform == "darwin":  # where Qt would give the PDF a type that only Qt programs know
        from AppKit import NSPasteboard

        pasteboard = NSPasteboard.generalPasteboard()
        pasteboard.clearContents()
        pasteboard.setData_forType_(forms["application/pdf"], "com.adobe.pdf")
        pasteboard.setData_forType_(forms["image/png"], "public.png")
        return
    data = QMimeData()
    for kind, content in forms.items():
        data.setData(kind, content)
    data.setImageData(QImage.fromData(forms["image/png"]))
    QGuiApplication.clipboard().setMimeData(data)
