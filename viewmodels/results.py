"""The numbers beside the pictures, and how exact they are."""

from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from tanktread.physics import Solution
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.document.numbers.report import Reading, describe, heading
from tanktread.viewmodels.document.numbers.text import as_ascii, significant
from tanktread.viewmodels.document.numbers.units import reynolds_remark
from tanktread.viewmodels.flow import FlowViewModel
from tanktread.viewmodels.scenes.picture import Picture
from tanktread.viewmodels.workspace import Workspace


class ResultRow(NamedTuple):
    letter: str
    name: str
    readings: dict[str, Reading]
    """By the names of their quantities. There are none until the subject is solved."""


class ResultsViewModel(QObject):
    """`rows` has every subject. All else is of the chosen one."""

    changed = Signal()

    def __init__(
        self,
        workspace: Workspace,
        flow: FlowViewModel,
        runner: Runner,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self.rows: list[ResultRow] = []
        self.letter = ""
        self.readings: list[Reading] = []
        self.pinned: dict[str, Reading] = {}
        self.pinned_name = ""
        self.inertia = "", False
        """A remark on the Reynolds number, and whether it is a warning."""
        self.sentence = ""
        self.heading = 0
        self.accuracy = ""
        self._workspace, self._flow, self._runner = workspace, flow, runner
        self._solution: Solution | None = None
        flow.changed.connect(self._take_pictures)
        workspace.changed.connect(self._follow_choice)

    def as_text(self) -> str:
        """With every digit that is right, in columns that paste into a spreadsheet."""
        if len(self.rows) < 2:
            lines = [[r.quantity.label, as_ascii(r.full), r.unit] for r in self.readings]
        else:
            labels = {k: r.quantity.label for row in self.rows for k, r in row.readings.items()}
            lines = [["", *(x for row in self.rows for x in (f"{row.letter}: {row.name}", ""))]]
            for name, label in labels.items():
                cells = (_cells(row.readings.get(name)) for row in self.rows)
                lines.append([label, *(text for pair in cells for text in pair)])
        return "\n".join("\t".join(line) for line in lines)

    def _follow_choice(self) -> None:
        letters, chosen = self._workspace.slide.letters, self._workspace.subject.letter
        if (letters, chosen) != ([row.letter for row in self.rows], self.letter):
            self._take_pictures()

    def _take_pictures(self) -> None:
        pictures, self.letter = self._flow.pictures, self._workspace.subject.letter
        self.rows = [
            ResultRow(
                letter, name, _by_name(pictures[letter].readings if letter in pictures else [])
            )
            for letter, name in subject_names(self._workspace.slide).items()
        ]
        if self.letter in pictures:
            self._take_chosen(pictures[self.letter])
        self.changed.emit()

    def _take_chosen(self, picture: Picture) -> None:
        solution, subject, pinned = (
            picture.solved.solution,
            picture.request.subject,
            picture.request.pinned,
        )
        self.readings, self.sentence = picture.readings, picture.sentence
        self.pinned = _by_name(picture.pinned_readings)
        self.pinned_name = describe(pinned[-1]) if pinned else ""
        aspect, units = picture.solved.body.radius, subject.units
        self.inertia = reynolds_remark(units, aspect, solution.speed) if units else ("", False)
        self.heading = {"glider": -1, "pump": 0}.get(subject.shown, heading(solution))
        if solution is not self._solution:
            self._solution, self.accuracy = solution, _accuracy(solution)
            if not picture.solved.resolution.is_draft:
                job = _with_field_error(solution)
                self._runner.submit("accuracy", job, self._measured, self._unmeasured)

    def _measured(self, solution: Solution) -> None:
        if solution is self._solution:
            field_error = significant(solution.field_error, 1)
            self.accuracy = f"{_accuracy(solution)}  ·  field error {field_error}"
            if solution.error > self._workspace.subject.swimmer.default_tolerance:
                self.accuracy = f"Slow to converge: {self.accuracy}"
            self.changed.emit()

    def _unmeasured(self, reason: str) -> None:
        self.accuracy += f"  ·  field error unknown ({reason})"
        self.changed.emit()


def _by_name(readings: list[Reading]) -> dict[str, Reading]:
    return {reading.quantity.name: reading for reading in readings}


def _cells(reading: Reading | None) -> tuple[str, str]:
    return (as_ascii(reading.full), reading.unit) if reading else ("", "")


def _accuracy(solution: Solution) -> str:
    return f"Order {solution.order}  ·  error {significant(solution.error, 1)}"


def _with_field_error(solution: Solution) -> Iterator[Solution]:
    _ = solution.field_error
    yield solution
