"""The gallery, and the check of the paper."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from tanktread.physics.paper.claims import Claim, claims
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import MAX_SLIDES, Slide
from tanktread.viewmodels.document.model.views import FlowOptions
from tanktread.viewmodels.project.file import example_project
from tanktread.viewmodels.workspace import Workspace


class PaperViewModel(QObject):
    checked = Signal()
    failed = Signal(str)

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.claims: list[Claim] = []
        self._workspace, self._runner = workspace, runner
        self._checking = False
        self._last_shown = Slide()

    def show(self, example: Slide) -> None:
        """Add an example after the present slide, or replace that slide if it is unedited."""
        if self._insert([example]):
            self._last_shown = self._workspace.slide

    def show_talk(self) -> None:
        """Add all the slides of the example talk, in the same way."""
        self._insert(example_project("talk").slides)

    def check(self) -> None:
        if not self._checking:
            self._checking, self.claims = True, []
            self._runner.submit(
                "paper", self._runner.worker("paper").run(claims), self._add, self._fail
            )

    def _insert(self, examples: Sequence[Slide]) -> bool:
        workspace = self._workspace
        workspace.end_gesture()
        present, slides = workspace.slide, list(workspace.project.slides)
        untouched = self._last_shown if present.key == self._last_shown.key else Slide()
        replaces = _without_looks(present) == _without_looks(untouched)
        first = workspace.index if replaces else workspace.index + 1
        slides[first : workspace.index + 1] = (
            replace(each.duplicate(), talk=replace(each.talk, theme=present.talk.theme))
            for each in examples
        )
        if len(slides) > MAX_SLIDES:
            self.failed.emit(f"the example cannot be added: a project may have {MAX_SLIDES} slides")
            return False
        workspace.arrange("Open the example" if replaces else "Add the example", slides, first)
        return True

    def _add(self, claim: Claim) -> None:
        self.claims.append(claim)
        self.checked.emit()

    def _fail(self, reason: str) -> None:
        self._checking = False
        self.failed.emit(f"the paper could not be checked: {reason}")


def _without_looks(slide: Slide) -> Slide:
    """Reset each zoom and camera, since looking around is no edit."""
    flows = (panel for panel in slide.panels if isinstance(panel.view, FlowOptions))
    return slide.with_panels(*(each.with_look(Panel(type(each.view)()).look) for each in flows))
