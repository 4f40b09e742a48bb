"""Undo, and copying the results."""

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMainWindow

from tanktread.ui.menus.menu import Key, Menu
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.panels.results import ResultsViewModel
from tanktread.viewmodels.workspace import Workspace


class EditMenu(Menu):
    def __init__(
        self,
        window: QMainWindow,
        workspace: Workspace,
        results: ResultsViewModel,
        appearance: Appearance,
    ) -> None:
        super().__init__("&Edit", window.menuBar(), appearance)
        self._stack = workspace.undo_stack
        self.undo = self.add("&Undo", workspace.undo, Key.Undo)
        self.redo = self.add("&Redo", workspace.redo, Key.Redo)
        self.undo.setData("Undo")  # its lasting name, for the list of shortcuts
        self.redo.setData("Redo")
        self.addSeparator()
        self.copy_results = self.add(
            "Copy R&esults",
            lambda: QGuiApplication.clipboard().setText(results.as_text()),
            "Ctrl+Shift+C",
            icon="copy",
            tip="Copy the results with all their digits",
        )
        workspace.history_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self.undo.setEnabled(self._stack.canUndo())
        self.redo.setEnabled(self._stack.canRedo())
        self.undo.setText(f"&Undo {self._stack.undoText()}".strip())
        self.redo.setText(f"&Redo {self._stack.redoText()}".strip())
