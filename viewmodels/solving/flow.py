"""The pictures of all the subjects of the slide, with their colour scales and their pace."""

import math
from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from time import perf_counter

from PySide6.QtCore import QObject, QTimer, Signal

from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.physics.flight.flight import DISTANCE_NAME
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import MAX_SUBJECTS, Slide
from tanktread.viewmodels.document.model.subject import LETTERS, Subject
from tanktread.viewmodels.document.model.views import SpaceOptions
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale, colour_groups
from tanktread.viewmodels.scenes.common.flights import (
    FlightPlan,
    flight_for,
    look_alike,
    moment_of,
    moved,
)
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.picture import (
    PictureRequest,
    SubjectPicture,
    picture_job,
    picture_request,
)
from tanktread.viewmodels.scenes.steady_scales import SteadyScales
from tanktread.viewmodels.solving.flights import FlightsViewModel
from tanktread.viewmodels.solving.pipeline import Pipeline
from tanktread.viewmodels.workspace import Workspace

_REST_PER_DRAFT = 3.0  # in flight, pause for this many times a draft's duration, so the window runs
_REST_WITH_COMPANY = 0.5  # for in a meridian view it moves only from one draft to the next
_LONGEST_REST = 2.0
_STILL_SECONDS = 3.0  # after which a swimmer counts as hovering, and gets a fine picture


@dataclass
class _AskedPose:
    """The place in a flight whose flow was asked for last."""

    numbers: Mapping[str, float]
    is_passing: bool
    since: float
    rests_until: float | None = None

    def has_hovered(self, numbers: Mapping[str, float]) -> bool:
        return look_alike(numbers, self.numbers) and perf_counter() - self.since > _STILL_SECONDS


class FlowViewModel(QObject):
    changed = Signal()
    """A subject has a new picture, or a panel has a new colour scale."""
    progressed = Signal(float)
    """This carries the fraction done of a long solve."""
    prepared = Signal()
    """A picture has been prepared for a slide that is still to come."""
    problem_changed = Signal(str)
    """This carries the reason why a picture is out of date, or "" once none is."""

    def __init__(
        self, workspace: Workspace, flights: FlightsViewModel, runner: Runner, parent: QObject
    ) -> None:
        super().__init__(parent)
        self.problem = ""
        self._workspace, self._flights, self._runner = workspace, flights, runner
        self._pipelines = {
            letter: Pipeline(letter, runner, self._all_pictures, self) for letter in LETTERS
        }
        for pipeline in self._pipelines.values():
            pipeline.changed.connect(self._take_picture)
            pipeline.progressed.connect(self.progressed)
        self._sizes: dict[str, Size] = {}
        self._usual_size = Size(520, 480)
        self._space_works = True
        self._ahead: deque[tuple[Slide, SubjectPicture]] = deque(maxlen=2 * MAX_SUBJECTS)
        self._steady = SteadyScales()
        self._asked: dict[str, _AskedPose] = {}
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._request)
        workspace.changed.connect(self._follow)
        flights.moved.connect(self._follow_flights)
        self._soon.start()

    @property
    def pictures(self) -> dict[str, SubjectPicture]:
        """Return the pictures of the slide's subjects by letter, as far as they exist yet."""
        slide = self._workspace.slide
        found = ((letter, self._pipelines[letter].picture) for letter in slide.letters)
        return {k: each for k, each in found if each and each.request.slide_key == slide.key}

    @property
    def picture(self) -> SubjectPicture | None:
        """Return the picture of the chosen subject."""
        return self.pictures.get(self._workspace.subject.letter)

    @property
    def scales(self) -> dict[str, ColourScale]:
        """Return the colour scale of each coloured panel, by the panel's key."""
        return self._steady.scales

    @property
    def distinct_scales(self) -> list[ColourScale]:
        """Return one scale for each colour bar that the slide needs."""
        groups, scales = colour_groups(self._workspace.slide), self.scales
        found = ([scales[key] for key in group.units if key in scales] for group in groups)
        return [each[0] for each in found if each]

    @property
    def pace(self) -> float:
        """Return the flow time, in a/vₛ, that passes in one second."""
        return self._steady.pace

    @property
    def settled(self) -> bool:
        """Return whether every fine picture is on screen, or is known to have failed."""
        return not self._soon.isActive() and all(p.settled for p in self._pipelines.values())

    @property
    def drafting(self) -> bool:
        """Return whether some subject has no picture yet of the latest change."""
        return self._soon.isActive() or any(p.drafting for p in self._pipelines.values())

    def resize(self, key: str, size: Size) -> None:
        """Record the size that a panel has for its picture."""
        self._sizes[key] = self._usual_size = size
        self._soon.start()

    def prepare(self, slide: Slide) -> None:
        """Build pictures ahead, so that `slide` can be shown with no wait."""
        slide = framed(slide, changed=slide.letters)
        # The next slide may give a view more room than this one does.
        roomy = Size(2.2 * self._usual_size.width, 1.1 * self._usual_size.height)
        keep = partial(self._keep_ahead, slide)
        sizes = {panel.key: self._size_of(panel) and roomy for panel in slide.panels}

        def job(subject: Subject) -> Iterator[SubjectPicture | float | None]:
            if subject.time:
                yield from flight_for(FlightPlan.of(subject)).solving(subject.time)
            there = moved(subject, moment_of(subject).state.numbers)
            request = picture_request(slide, there, lambda panel: sizes[panel.key])
            yield from picture_job(request, FINE, [])

        for subject in slide.subjects:
            self._runner.submit(f"ahead {subject.letter}", job(subject), keep, keep)

    def pictures_ahead(self, slide: Slide) -> dict[str, SubjectPicture]:
        """Return the pictures that have been prepared for `slide`, by letter."""
        found = (picture for prepared, picture in self._ahead if prepared.key == slide.key)
        return {picture.request.subject.letter: picture for picture in found}

    def do_without_space(self) -> None:
        self._space_works = False

    def close(self) -> None:
        self._soon.stop()
        for pipeline in self._pipelines.values():
            pipeline.stop()

    def _all_pictures(self) -> list[SubjectPicture]:
        return [pipeline.picture for pipeline in self._pipelines.values() if pipeline.picture]

    def _size_of(self, panel: Panel) -> Size | None:
        if isinstance(panel.view, SpaceOptions) and not self._space_works:
            return None
        return self._sizes.get(panel.key, self._usual_size)

    def _keep_ahead(self, slide: Slide, result: SubjectPicture | float | str) -> None:
        if isinstance(result, SubjectPicture):  # a failure is reported if the slide is reached
            self._take_ahead(slide, result.request.subject.letter)  # this one replaces it
            self._ahead.append((slide, result))
            self.prepared.emit()

    def _take_ahead(self, slide: Slide, letter: str) -> SubjectPicture | None:
        for entry in self._ahead:
            prepared, picture = entry
            if (prepared.key, picture.request.subject.letter, prepared) == (
                slide.key,
                letter,
                slide,
            ):
                self._ahead.remove(entry)
                return picture
        return None

    def _is_ready(self, slide: Slide) -> bool:
        """Return whether pictures were prepared for `slide`, so that it can be shown at once."""
        return any(prepared.key == slide.key and prepared == slide for prepared, _ in self._ahead)

    def _follow(self) -> None:
        """Request pictures, at once in a drag, and otherwise after all of a command's changes."""
        if self._workspace.in_gesture or self._is_ready(self._workspace.slide):
            self._request()
        else:
            self._soon.start()

    def _request(self) -> None:
        slide = framed(self._workspace.slide)
        self._sizes = {key: size for key, size in self._sizes.items() if slide.panel(key)}
        for letter, pipeline in self._pipelines.items():
            if letter in slide.letters:
                request = self._request_for(slide, slide.subject(letter))
                pipeline.ask(request, self._workspace.in_gesture, self._take_ahead(slide, letter))
            else:
                pipeline.stop()
        self._report()
        if self._rescale():
            self.changed.emit()

    def _request_for(self, slide: Slide, subject: Subject) -> PictureRequest:
        """Ask for the subject where it has flown to. A pose that it only passes gets a draft."""
        moment, last = self._flights.moments.get(subject.letter), self._asked.get(subject.letter)
        numbers = moment.state.numbers if moment else {}
        is_passing = self._flights.is_moving and numbers not in ({}, subject.swimmer.flown_numbers)
        if is_passing and last and last.has_hovered(numbers):
            numbers, last.is_passing, is_passing = last.numbers, False, False
        else:
            self._asked[subject.letter] = _AskedPose(numbers, is_passing, perf_counter())
        return picture_request(slide, moved(subject, numbers), self._size_of, is_passing)

    def _follow_flights(self) -> None:
        """Request the flow of new poses, but in flight only as often as leaves the window free."""
        for letter, moment in self._flights.moments.items():
            numbers, last, now = moment.state.numbers, self._asked.get(letter), perf_counter()
            if not (numbers and last) or self._soon.isActive():
                continue
            if last.rests_until is None and not self._pipelines[letter].drafting:
                rest = _REST_WITH_COMPANY if DISTANCE_NAME in numbers else _REST_PER_DRAFT
                last.rests_until = now + min(rest * (now - last.since), _LONGEST_REST)
            if not self._flights.is_moving:
                is_due = last.is_passing or numbers != last.numbers
            elif look_alike(numbers, last.numbers):
                is_due = last.is_passing and last.has_hovered(numbers)
            else:
                is_due = now >= (last.rests_until or math.inf)
            if is_due:
                self._soon.start()

    def _take_picture(self) -> None:
        self._report()
        self._rescale()
        self.changed.emit()

    def _rescale(self) -> bool:
        """Update the colour scales and the pace, and return whether a scale changed."""
        pictures, before = self.pictures.values(), self.scales
        in_motion = self._workspace.in_gesture or any(picture.is_draft for picture in pictures)
        scenes = {key: scene for picture in pictures for key, scene in picture.scenes.items()}
        self._steady.update(self._workspace.slide, scenes, in_motion)
        return self.scales != before

    def _report(self) -> None:
        is_alone = len(self._workspace.slide.subjects) == 1
        problems = (
            f"{'This flow' if is_alone else f'The flow of {letter}'} could not be worked out "
            f"({pipeline.problem}). "
            f"{'A draft' if pipeline.shows_draft_of_failed else 'The last good one'} is shown."
            for letter, pipeline in self._pipelines.items()
            if pipeline.problem
        )
        if (problem := next(problems, "")) != self.problem:
            self.problem = problem
            self.problem_changed.emit(problem)
