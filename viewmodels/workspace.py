"""The open document, and undo."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from tanktread.viewmodels.document.document import Document, View

_UNDO_LIMIT = 200


class Workspace(QObject):
    changed = Signal()
    """The document has changed, or a gesture has ended."""
    history_changed = Signal()

    def __init__(self, document: Document | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = document or Document()
        self.undo_stack = QUndoStack(self)
        self.undo_stack.setUndoLimit(_UNDO_LIMIT)
        self._before_gesture: Document | None = None
        self._gesture_text = ""

    @property
    def in_gesture(self) -> bool:
        return self._before_gesture is not None

    def edit(self, text: str, **changes: Any) -> None:
        """Change the document, in an undo step called `text`."""
        edited = replace(self.document, **changes)
        if edited == self.document:
            return
        if self.in_gesture:
            self._gesture_text = text
            self._show(edited)
        else:
            self._record(text, self.document, edited)

    def look(self, view: View) -> None:
        """Change where the user looks, which makes no undo step."""
        if view != self.document.view:
            self._show(replace(self.document, view=view))

    def begin_gesture(self) -> None:
        """All edits until `end_gesture` make one undo step."""
        if not self.in_gesture:
            self._before_gesture = self.document

    def end_gesture(self) -> None:
        before, self._before_gesture = self._before_gesture, None
        if before is None:
            return
        if replace(before, view=self.document.view) == self.document:
            self.changed.emit()
        else:
            self._record(self._gesture_text, before, self.document)

    def undo(self) -> None:
        self.end_gesture()
        self.undo_stack.undo()
        self.history_changed.emit()

    def redo(self) -> None:
        self.end_gesture()
        self.undo_stack.redo()
        self.history_changed.emit()

    def restore(self, document: Document) -> None:
        """For undo steps. The user goes on looking where they look, if the swimmer is the same."""
        if type(document.swimmer) is type(self.document.swimmer):
            document = replace(document, view=self.document.view)
        self._show(document)

    def _record(self, text: str, before: Document, after: Document) -> None:
        self.undo_stack.push(_Edit(self, text, before, after))
        self.history_changed.emit()

    def _show(self, document: Document) -> None:
        self.document = document
        self.changed.emit()


class _Edit(QUndoCommand):
    def __init__(self, workspace: Workspace, text: str, before: Document, after: Document) -> None:
        super().__init__(text)
        self._restore, self._before, self._after = workspace.restore, before, after

    def undo(self) -> None:
        self._restore(self._before)

    def redo(self) -> None:
        self._restore(self._after)
