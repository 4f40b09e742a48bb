"""The editor's commands, as a row of buttons with their shortcuts."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from tanktread.ui.dialogs.asking import ask_to_open, ask_to_save
from tanktread.ui.dialogs.figure.desk import PageScroller
from tanktread.ui.widgets.controls import attach_menu, tool_button
from tanktread.ui.widgets.focus import commit_typing
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH, row
from tanktread.viewmodels.document.finishing.styles import STYLES
from tanktread.viewmodels.document.formats.storage import SUFFIX
from tanktread.viewmodels.document.model.annotations import NAMES, AnnotationKind
from tanktread.viewmodels.project.figure import FigureViewModel

_Standard = QKeySequence.StandardKey


class Tools(QWidget):
    def __init__(
        self, model: FigureViewModel, desk: PageScroller, begin_typing: Callable[[], None]
    ) -> None:
        super().__init__()
        self._model, self._begin_typing = model, begin_typing
        self.undo = self._command("Undo", model.workspace.undo, _Standard.Undo)
        self.redo = self._command("Redo", model.workspace.redo, _Standard.Redo)
        self.add = {
            kind: self._command(name, partial(self._add, kind), f"Alt+{number}")
            for number, (kind, name) in enumerate(NAMES.items(), 1)
        }
        self.remove = self._command("Remove", model.remove, "Del", "Backspace")
        self._command("Zoom In", partial(desk.step_zoom, 1), _Standard.ZoomIn, "Ctrl+=")
        self._command("Zoom Out", partial(desk.step_zoom, -1), _Standard.ZoomOut)
        self._command("True Size", desk.choose_zoom, "Ctrl+0")

        dimensions = QMenu("Dimension", self)
        dimensions.addActions([self.add[kind] for kind in ("a", "b", "gap", "length")])
        self.styles = self._style_menu()
        adding = (
            *(tool_button(self.add[kind]) for kind in ("note", "arrow")),
            _menu_button(dimensions),
            tool_button(self.add["scale"]),
        )
        history = tool_button(self.undo), tool_button(self.redo)
        rest = _menu_button(self.styles), desk.zooms
        layout = row(
            *history,
            STRETCH,
            label("ADD", "heading"),
            *adding,
            tool_button(self.remove),
            STRETCH,
            *rest,
        )
        self.setLayout(layout)
        model.changed.connect(self._refresh)
        model.workspace.history_changed.connect(self._refresh)

    def _command(self, text: str, run: Callable[[], object], *keys: str | _Standard) -> QAction:
        """Add a command that first applies typed text, as a tool button takes no focus."""
        action = QAction(text, self)
        listed = (
            QKeySequence.keyBindings(k) if isinstance(k, _Standard) else [QKeySequence(k)]
            for k in keys
        )
        shortcuts = [each for group in listed for each in group]
        action.setShortcuts([each for k, each in enumerate(shortcuts) if each not in shortcuts[:k]])
        if keys:
            shortcut = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(f"{text}  ({shortcut})")
        action.triggered.connect(commit_typing)
        action.triggered.connect(lambda: run())
        self.addAction(action)
        return action

    def _style_menu(self) -> QMenu:
        menu, model = QMenu("Style", self), self._model
        for name, style in STYLES.items():
            menu.addAction(self._command(name, partial(model.use_style, style)))
        menu.addSeparator()
        filters = f"Styles, projects and figures (*{SUFFIX} *.pdf *.svg *.png)"
        take = partial(ask_to_open, self, "Take the Style From", filters, model.take_style_from)
        save = partial(
            ask_to_save, self, "Save the Style", "style", (SUFFIX[1:],), model.save_style
        )
        menu.addAction(self._command("Take the Style From…", take))
        menu.addAction(self._command("Save the Style…", save))
        menu.addAction(self._command("Use on All Slides", model.use_style_everywhere))
        return menu

    def _add(self, kind: AnnotationKind) -> None:
        self._model.add(kind)
        if kind in ("note", "arrow"):
            self._begin_typing()

    def _refresh(self) -> None:
        history = self._model.workspace.undo_stack
        self.undo.setEnabled(history.canUndo())
        self.redo.setEnabled(history.canRedo())
        self.remove.setEnabled(self._model.can_remove)
        for kind, action in self.add.items():
            action.setEnabled(self._model.can_add(kind))


def _menu_button(menu: QMenu) -> QToolButton:
    button = QToolButton()
    button.setText(f"{menu.title()} ▾")
    button.setAccessibleName(menu.title())
    attach_menu(button, menu)
    return button
