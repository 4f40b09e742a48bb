"""The tour for a new user, which is an ordinary project that is shown in place of the open one."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QObject, Signal

from tanktread.viewmodels.document.model.slide import Slide, slide_of
from tanktread.viewmodels.document.model.views import MeridianOptions, SpaceOptions
from tanktread.viewmodels.project.file import example_project
from tanktread.viewmodels.project.paper import PaperViewModel
from tanktread.viewmodels.workspace import Workspace


class TourViewModel(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace, paper: PaperViewModel, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self._paper = workspace, paper
        workspace.changed.connect(self.changed)

    @property
    def is_running(self) -> bool:
        return self._workspace.is_visiting

    @property
    def is_at_the_start(self) -> bool:
        return self._workspace.index == 0

    @property
    def is_at_the_end(self) -> bool:
        return self._workspace.index == len(self._workspace.project.slides) - 1

    @property
    def progress(self) -> str:
        return f"{self._workspace.index + 1} of {len(self._workspace.project.slides)}"

    @property
    def slide_to_play_with(self) -> Slide:
        """Return the swimmer of the present step, as the user has left it, in the usual views."""
        return slide_of(self._workspace.subject, MeridianOptions(), SpaceOptions())

    @contextmanager
    def taken(self) -> Iterator[None]:
        self._workspace.visit(example_project("tour"))
        try:
            yield
        finally:
            self._workspace.come_back()

    def turn(self, steps: int) -> None:
        self._workspace.select(self._workspace.index + steps)

    def play_with(self, slide: Slide) -> None:
        """Open `slide` as an example, which keeps whatever the user has edited."""
        self._paper.show(slide)
