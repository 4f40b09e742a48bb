"""The numbers beside the pictures, and how exact they are."""

from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from tanktread.physics import Solution
from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.physics.base.parameters import Quantity
from tanktread.physics.core.problem import Problem
from tanktread.physics.core.quantities import LIFTING
from tanktread.physics.torus.company import company_of
from tanktread.physics.torus.solution import LINK_FORCE, OTHER_SPEED
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.model.looks import Viewpoint
from tanktread.viewmodels.document.model.subject import Shown, Subject
from tanktread.viewmodels.document.model.views import SpaceOptions
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.document.numbers.report import FormattedResult, describe_pinned
from tanktread.viewmodels.document.numbers.text import as_ascii, significant
from tanktread.viewmodels.document.numbers.units import reynolds_remark
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.scenes.common.sentence import Sentence
from tanktread.viewmodels.scenes.common.solved import live_tolerance
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.picture import SubjectPicture
from tanktread.viewmodels.scenes.space.camera import camera_axes
from tanktread.viewmodels.scenes.space.scene import SpaceScene
from tanktread.viewmodels.scenes.space.shapes import AXIS
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace

_LEADING: dict[Shown, tuple[str, ...]] = {
    "glider": ("drag",),
    "pump": ("pump_force", "hole_flux"),
    "sum": ("speed", "drag", "pump_force"),
}
_WEIGHED = "speed", *(each.name for each in LIFTING)


class ResultRow(NamedTuple):
    letter: str
    name: str
    readings: dict[str, FormattedResult]
    """These are indexed by quantity name, and are empty until the subject is solved."""


class ResultsViewModel(QObject):
    """Holds a row of results for every subject, and further details of the chosen one."""

    changed = Signal()

    def __init__(
        self,
        workspace: Workspace,
        flow: FlowViewModel,
        playback: PlaybackViewModel,
        runner: Runner,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self.rows: list[ResultRow] = []
        self.letter = ""
        self.readings: list[FormattedResult] = []
        """These are the chosen subject's, and begin with those that its mode is about."""
        self.symbols = ""
        """This says what a, vₛ and μ are, while the results are in those units."""
        self.pinned: dict[str, FormattedResult] = {}
        self.pinned_name = ""
        self.inertia = "", False
        """This holds a remark on the Reynolds number, and whether it is a warning."""
        self.sentence = ""
        self.arrow = ""
        self.accuracy = ""
        self._workspace, self._flow, self._runner = workspace, flow, runner
        self._playback = playback
        self._solution: Solution | None = None
        self._slide_key = ""
        flow.changed.connect(self._take_pictures)
        workspace.changed.connect(self._follow_choice)
        playback.moved.connect(self._follow_bearing)
        playback.changed.connect(self._follow_bearing)

    def as_text(self) -> str:
        """Return the results with all correct digits, in columns for a spreadsheet."""
        if len(self.rows) < 2:
            lines = [[r.quantity.label, as_ascii(r.full), r.unit] for r in self.readings]
        else:
            lines = [["", *(x for row in self.rows for x in (f"{row.letter}: {row.name}", ""))]]
            for name, label in listed_results(self.rows).items():
                cells = (_cells(row.readings.get(name)) for row in self.rows)
                lines.append([label, *(text for pair in cells for text in pair)])
        return "\n".join("\t".join(line) for line in lines)

    def _follow_choice(self) -> None:
        letters, chosen = self._workspace.slide.letters, self._workspace.subject.letter
        shown = self._slide_key, [row.letter for row in self.rows], self.letter
        if (self._workspace.slide.key, letters, chosen) != shown:
            self._take_pictures()
        else:
            self._follow_bearing()

    def _follow_bearing(self) -> None:
        picture = self._flow.picture
        if picture and (told := self._arrow_and_sentence(picture)) != (self.arrow, self.sentence):
            self.arrow, self.sentence = told
            self.changed.emit()

    def _arrow_and_sentence(self, picture: SubjectPicture) -> tuple[str, str]:
        """Return the arrow and the sentence for the direction as the open views show it."""
        slide, subject, axis = self._workspace.slide, picture.request.subject, None
        for panel in slide.panels_of(subject.letter, SpaceOptions)[:1]:
            frame, scene = self._playback.frames.get(panel.key), picture.scenes.get(panel.key)
            if isinstance(frame, SpaceFrame) and isinstance(scene, SpaceScene):
                assert isinstance(panel.look, Viewpoint)
                axes = camera_axes(panel.look.azimuth + frame.orbit, panel.look.elevation)
                axis = axes @ (frame.orientation[:, 0] if scene.fluid else AXIS)
        told = (
            _in_reverse(picture.sentence, subject) if self._playback.reversed else picture.sentence
        )
        return told.as_seen(slide, subject, axis)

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
        elif self._slide_key != self._workspace.slide.key:
            self._blank()
        self._slide_key = self._workspace.slide.key
        self.changed.emit()

    def _blank(self) -> None:
        """Drop the last slide's numbers, but keep their places until this one's have come."""
        self.readings = [each._replace(short="", full="") for each in self.readings]
        self.arrow = self.sentence = self.accuracy = ""
        self.pinned, self._solution = {}, None

    def _take_chosen(self, picture: SubjectPicture) -> None:
        solution, subject, pinned = (
            picture.solved.solution,
            picture.request.subject,
            picture.request.pinned,
        )
        leading = _LEADING.get(subject.shown) or _leading_in_a_swim(solution.swimmer)
        listed = [each for each in picture.readings if each.is_listed]
        self.readings = sorted(listed, key=lambda each: each.quantity.name not in leading)
        self.symbols = (
            "" if subject.units else f"Here {solution.swimmer.units_in_words}, and μ the viscosity."
        )
        self.arrow, self.sentence = self._arrow_and_sentence(picture)
        self.pinned = _by_name(picture.pinned_readings)
        self.pinned_name = describe_pinned(pinned[-1], subject.units) if pinned else ""
        swimmer, units = solution.swimmer, subject.units
        self.inertia = reynolds_remark(units, swimmer, solution.speed) if units else ("", False)
        if solution is not self._solution:
            self._solution, self.accuracy = solution, _accuracy(solution)
            if not picture.solved.resolution.is_draft:
                job = _with_field_error(solution)
                self._runner.submit("accuracy", job, self._measured, self._unmeasured)

    def _measured(self, solution: Solution) -> None:
        if solution is self._solution:
            field_error = significant(solution.field_error, 1)
            self.accuracy = f"{_accuracy(solution)}  ·  field error {field_error}"
            swimmer = self._workspace.subject.swimmer
            if solution.error > (live_tolerance(swimmer, FINE) or swimmer.default_tolerance):
                self.accuracy = f"Slow to converge: {self.accuracy}"
            self.changed.emit()

    def _unmeasured(self, reason: str) -> None:
        self.accuracy += f"  ·  field error unknown ({reason})"
        self.changed.emit()


def listed_results(rows: list[ResultRow]) -> dict[str, str]:
    """Return the label of each result that a table of these rows has, by the result's name."""
    readings = (each for row in rows for each in row.readings.values() if each.is_listed)
    return {each.quantity.name: each.quantity.label for each in readings}


def named_with_symbol(quantity: Quantity) -> str:
    """Return a name such as "Efficiency δ". A name for real units has a symbol of its own."""
    is_renamed = quantity.label == quantity.real_label
    return quantity.label if is_renamed else f"{quantity.label} {quantity.symbol}".strip()


def _leading_in_a_swim(swimmer: Problem) -> tuple[str, ...]:
    if company := company_of(swimmer):
        if company.is_free:
            return "speed", OTHER_SPEED.name
        # A held cargo has the torus's speed, so that is not repeated.
        return "speed", LIFTING[0].name if swimmer.feels_gravity else "efficiency", LINK_FORCE.name
    return _WEIGHED if swimmer.feels_gravity else ()


def _in_reverse(sentence: Sentence, subject: Subject) -> Sentence:
    if sentence.way and subject.shown != "pump":
        text = "Time runs backwards: it goes back {forwards}, and the fluid retraces its path."
        return Sentence(text, -sentence.way)
    return Sentence("Time runs backwards: the fluid retraces its path.", 0)


def _by_name(readings: list[FormattedResult]) -> dict[str, FormattedResult]:
    return {reading.quantity.name: reading for reading in readings}


def _cells(reading: FormattedResult | None) -> tuple[str, str]:
    return (as_ascii(reading.full), reading.unit) if reading else ("", "")


def _accuracy(solution: Solution) -> str:
    return f"Order {solution.order}  ·  error {significant(solution.error, 1)}"


def _with_field_error(solution: Solution) -> Iterator[Solution]:
    _ = solution.field_error
    yield solution
