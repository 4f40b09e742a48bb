"""The open project, the slide that is shown, and undo."""

from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from tanktread.viewmodels.document.document import Document, Project, View


class _State(NamedTuple):
    project: Project
    slide: int

    @property
    def document(self) -> Document:
        return self.project.slides[self.slide]

    def with_document(self, document: Document) -> "_State":
        slides = list(self.project.slides)
        slides[self.slide] = document
        return self._replace(project=Project(tuple(slides)))


class Workspace(QObject):
    changed = Signal()
    """The project or the slide has changed, or a gesture has ended."""
    history_changed = Signal()

    def __init__(self, document: Document | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self._state = _State(Project((document or Document(),)), 0)
        self._before_gesture: _State | None = None
        self._gesture_text = ""

    @property
    def project(self) -> Project:
        return self._state.project

    @property
    def index(self) -> int:
        return self._state.slide

    @property
    def document(self) -> Document:
        return self._state.document

    @property
    def in_gesture(self) -> bool:
        return self._before_gesture is not None

    @property
    def modified(self) -> bool:
        return not self.undo_stack.isClean() or bool(self._gesture_text)

    def load(self, project: Project, *, saved: bool = True) -> None:
        """Start afresh, with nothing to undo."""
        self._before_gesture, self._gesture_text = None, ""
        self.undo_stack.clear()
        if not saved:
            self.undo_stack.resetClean()
        self._show(_State(project, 0))
        self.history_changed.emit()

    def mark_saved(self) -> None:
        self.undo_stack.setClean()
        self.history_changed.emit()

    def edit(self, text: str, **changes: Any) -> None:
        """Change the document, in an undo step called `text`."""
        self.put(text, replace(self.document, **changes))

    def put(self, text: str, document: Document) -> None:
        if document == self.document:
            return
        if self.in_gesture:
            self._gesture_text = text
            self._show(self._state.with_document(document))
        else:
            moves_view = document.view != self.document.view
            self._record(text, self._state, self._state.with_document(document), moves_view)

    def arrange(self, text: str, slides: list[Document], index: int) -> None:
        """Change which slides there are, or their order."""
        self.end_gesture()
        self._record(text, self._state, _State(Project(tuple(slides)), index), moves_view=True)

    def select(self, index: int) -> None:
        if index != self.index and 0 <= index < len(self.project.slides):
            self.end_gesture()
            self._show(self._state._replace(slide=index))

    def look(self, view: View) -> None:
        """Change where the user looks, which makes no undo step."""
        if view != self.document.view:
            self._show(self._state.with_document(replace(self.document, view=view)))

    def begin_gesture(self) -> None:
        """All edits until `end_gesture` make one undo step."""
        if not self.in_gesture:
            self._before_gesture = self._state

    def end_gesture(self) -> None:
        before, self._before_gesture = self._before_gesture, None
        text, self._gesture_text = self._gesture_text, ""
        if before is None:
            return
        if replace(before.document, view=self.document.view) == self.document:
            self.changed.emit()
        else:
            self._record(text, before, self._state, moves_view=False)

    def undo(self) -> None:
        self.end_gesture()
        self.undo_stack.undo()
        self.history_changed.emit()

    def redo(self) -> None:
        self.end_gesture()
        self.undo_stack.redo()
        self.history_changed.emit()

    def _record(self, text: str, before: _State, after: _State, moves_view: bool) -> None:
        self.undo_stack.push(_Edit(self, text, (before, after), moves_view))
        self.history_changed.emit()

    def _restore(self, state: _State, moves_view: bool) -> None:
        if not moves_view and state.slide == self.index:
            state = state.with_document(replace(state.document, view=self.document.view))
        self._show(state)

    def _show(self, state: _State) -> None:
        self._state = state
        self.changed.emit()


class _Edit(QUndoCommand):
    """Unless the edit itself moved the view, the user goes on looking where they look."""

    def __init__(
        self, workspace: Workspace, text: str, states: tuple[_State, _State], moves_view: bool
    ) -> None:
        super().__init__(text)
        self._restore, self._states, self._moves_view = workspace._restore, states, moves_view

    def undo(self) -> None:
        self._restore(self._states[0], self._moves_view)

    def redo(self) -> None:
        self._restore(self._states[1], self._moves_view)
