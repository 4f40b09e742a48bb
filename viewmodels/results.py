"""The numbers beside the picture, and how exact they are."""

import time
from collections.abc import Iterator

from PySide6.QtCore import QObject, Signal

from tanktread.physics import Solution
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.numbers.report import Reading, describe, heading
from tanktread.viewmodels.document.numbers.text import as_ascii, significant
from tanktread.viewmodels.document.numbers.units import reynolds_remark
from tanktread.viewmodels.flow import FlowViewModel
from tanktread.viewmodels.scenes.solved import FINE


class ResultsViewModel(QObject):
    changed = Signal()

    def __init__(self, flow: FlowViewModel, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.readings: list[Reading] = []
        self.pinned: dict[str, Reading] = {}
        self.pinned_name = ""
        self.inertia = "", False
        """A remark on the Reynolds number, and whether it is a warning."""
        self.sentence = ""
        self.heading = 0
        self.accuracy = ""
        self._flow, self._runner = flow, runner
        self._solution: Solution | None = None
        flow.changed.connect(self._take_picture)

    def as_text(self) -> str:
        """With every digit that is right, in columns that paste into a spreadsheet."""
        rows = [(row.quantity.label, as_ascii(row.full), row.unit) for row in self.readings]
        return "\n".join("\t".join(row) for row in rows)

    def _take_picture(self) -> None:
        picture = self._flow.picture
        assert picture is not None
        solution = picture.solved.solution
        self.readings, self.sentence = picture.readings, picture.sentence
        document = picture.document
        self.pinned = {row.quantity.name: row for row in picture.pinned_readings}
        self.pinned_name = describe(document.pinned[-1]) if document.pinned else ""
        aspect, units = picture.solved.body.radius, document.units
        self.inertia = reynolds_remark(units, aspect, solution.speed) if units else ("", False)
        self.heading = {"glider": -1, "pump": 0}.get(picture.document.shown, heading(solution))
        if solution is not self._solution:
            self._solution = solution
            self.accuracy = f"Order {solution.order}  ·  error {significant(solution.error, 1)}"
            if picture.solved.quality is FINE:
                self._runner.submit(
                    "accuracy", _measure(solution), self._measured, self._unmeasured
                )
        self.changed.emit()

    def _measured(self, solution: Solution) -> None:
        if solution is self._solution:
            self.accuracy += f"  ·  field error {significant(solution.field_error, 1)}"
            if solution.error > solution.swimmer.default_tolerance:
                self.accuracy = f"Slow to converge: {self.accuracy}"
            self.changed.emit()

    def _unmeasured(self, reason: str) -> None:
        self.accuracy += f"  ·  field error unknown ({reason})"
        self.changed.emit()


def _measure(solution: Solution) -> Iterator[Solution]:
    time.sleep(0.05)  # the picture is painted first
    _ = solution.field_error
    yield solution
