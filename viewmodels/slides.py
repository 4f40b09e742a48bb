"""The slides of the project."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from tanktread.viewmodels.curves import CurvesViewModel
from tanktread.viewmodels.document.document import MAX_SLIDES, Document
from tanktread.viewmodels.document.numbers.report import describe
from tanktread.viewmodels.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace


class SlidesViewModel(QObject):
    changed = Signal()

    def __init__(
        self,
        workspace: Workspace,
        flow: FlowViewModel,
        curves: CurvesViewModel,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self._workspace, self._flow, self._curves = workspace, flow, curves
        self._presenting = False
        self._steps_before_talk = 0
        self._announced = self._state()
        workspace.changed.connect(self._follow)

    @property
    def names(self) -> list[str]:
        return [slide.title or describe(slide.swimmer) for slide in self._slides]

    @property
    def index(self) -> int:
        return self._workspace.index

    @property
    def current(self) -> Document:
        return self._workspace.document

    @property
    def upcoming(self) -> Document | None:
        return next(iter(self._slides[self.index + 1 :]), None)

    def select(self, index: int) -> None:
        self._workspace.select(min(max(index, 0), len(self._slides) - 1))

    def turn(self, slides: int) -> None:
        self.select(self.index + slides)

    def add(self) -> None:
        """A copy of the present state, to go on working in."""
        panes = self.current.panes or Document().panes
        self._insert(replace(self.current, panes=panes, title="", caption="", notes=""))

    def add_title(self) -> None:
        self._insert(Document(panes=(), title="Title"))

    def delete(self) -> None:
        slides = self._slides
        if len(slides) > 1:
            del slides[self.index]
            self._workspace.arrange("Delete the slide", slides, min(self.index, len(slides) - 1))

    def move(self, to: int) -> None:
        slides = self._slides
        if to != self.index and 0 <= to < len(slides):
            slides.insert(to, slides.pop(self.index))
            self._workspace.arrange("Move the slide", slides, to)

    def write(self, part: str, text: str) -> None:
        """The title, the caption or the notes. Typing is one undo step, until `stop_writing`."""
        self._workspace.begin_gesture()
        self._workspace.edit(f"Write the {part}", **{part: text[:20_000]})

    def stop_writing(self) -> None:
        self._workspace.end_gesture()

    def set_presenting(self, presenting: bool) -> None:
        """What is changed during a talk is undone after it. Redo brings it back."""
        workspace, shown = self._workspace, self.index
        workspace.end_gesture()
        self._presenting = presenting
        if presenting:
            self._steps_before_talk = workspace.undo_stack.index()
        while workspace.undo_stack.index() > self._steps_before_talk:
            workspace.undo()
        self.select(shown)
        self._look_ahead()

    @property
    def _slides(self) -> list[Document]:
        return list(self._workspace.project.slides)

    def _insert(self, slide: Document) -> None:
        slides = self._slides
        if len(slides) < MAX_SLIDES:
            slides.insert(self.index + 1, slide)
            self._workspace.arrange("Add a slide", slides, self.index + 1)

    def _state(self) -> tuple[object, ...]:
        return self.index, self.names, self.current.caption, self.current.notes

    def _follow(self) -> None:
        before, self._announced = self._announced, self._state()
        if before[0] != self.index:
            self._look_ahead()
        if before != self._announced:
            self.changed.emit()

    def _look_ahead(self) -> None:
        if self._presenting and self.upcoming:
            self._flow.prepare(self.upcoming)
            self._curves.prepare(self.upcoming)
