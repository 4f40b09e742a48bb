"""The gallery, and the check of the paper."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from tanktread.physics.paper.claims import Claim, claims
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.slide import Slide
from tanktread.viewmodels.workspace import Workspace


class PaperViewModel(QObject):
    checked = Signal()
    failed = Signal(str)

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.claims: list[Claim] = []
        self._workspace, self._runner = workspace, runner
        self._checking = False

    def show(self, example: Slide) -> None:
        """In place of the present slide, whose notes are kept."""
        self._workspace.end_gesture()
        notes = self._workspace.slide.notes
        self._workspace.put("Open the example", replace(example.duplicate(), notes=notes))

    def check(self) -> None:
        if not self._checking:
            self._checking, self.claims = True, []
            self._runner.submit(
                "paper", self._runner.worker("paper").run(claims), self._add, self._fail
            )

    def _add(self, claim: Claim) -> None:
        self.claims.append(claim)
        self.checked.emit()

    def _fail(self, reason: str) -> None:
        self._checking = False
        self.failed.emit(f"the paper could not be checked: {reason}")
