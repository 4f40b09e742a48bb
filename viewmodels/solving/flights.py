"""The flights of the slide's subjects, which are solved a little ahead of their moment."""

import math
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.flight.dynamics import LONGEST_FLIGHT
from tanktread.physics.studies.units import Unit
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.model.moments import can_fly, has_flight, rates_of, restarted
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import LETTERS, Subject
from tanktread.viewmodels.document.numbers.times import (
    horizon,
    place_text,
    read_time,
    stop_text,
    time_text,
    time_unit,
)
from tanktread.viewmodels.scenes.common.flights import (
    AnyFlight,
    FlightPlan,
    Moment,
    flight_for,
    moved,
)
from tanktread.viewmodels.workspace import Workspace


class FlightsViewModel(QObject):
    """Moves the slide's moment. A time that it takes or gives is in the chosen subject's a/vₛ."""

    moved = Signal()
    """The `moments` have changed, or `is_moving` has."""
    steered = Signal()
    """The user has changed a swimmer's controls in flight."""
    progressed = Signal(float)
    """This carries the fraction that is solved of the way to a moment that was asked for."""
    failed = Signal(str)

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject) -> None:
        super().__init__(parent)
        self.moments: dict[str, Moment] = {}
        """These are by letter, and lag while the slide's is being solved. No flight has none."""
        self._workspace, self._runner = workspace, runner
        self._flights: dict[str, AnyFlight] = {}
        self._slide_key = ""
        self._is_running = self._is_placing = self._is_frozen = False
        self._span = 0.0, 0.0
        workspace.changed.connect(self._follow_slide)
        workspace.moment_changed.connect(self._follow_moment)
        self._follow_slide()

    @property
    def time(self) -> float:
        return self._workspace.subject.time

    @property
    def moment(self) -> Moment | None:
        return self.moments.get(self._workspace.subject.letter)

    @property
    def span(self) -> tuple[float, float]:
        """Return the times that a time bar offers: all that was flown, and some more."""
        rate = rates_of(self._workspace.slide)[self._workspace.subject.letter]
        (first, last), (earliest, latest) = self._span, self._last_times
        steering = self._workspace.subject.steering
        last = horizon(max(rate * last, steering[-1].time if steering else 0), self.unit.factor)
        first = -horizon(-rate * first, self.unit.factor) if first < 0 else 0.0
        return min(max(first, rate * earliest), self.time), max(min(last, rate * latest), self.time)

    @property
    def unit(self) -> Unit:
        return time_unit(self._workspace.subject.units)

    @property
    def time_text(self) -> str:
        return time_text(self.time, self._workspace.subject.units)

    @property
    def remark(self) -> str:
        """Return where the chosen swimmer is, or why it has stopped."""
        if not (moment := self.moment):
            return ""
        return stop_text(moment.state) or place_text(moment.state, self._workspace.subject)

    @property
    def is_held(self) -> bool:
        return self._workspace.slide.is_held

    @property
    def is_being_edited(self) -> bool:
        return self._workspace.in_gesture

    @property
    def slide_at_rest(self) -> Slide:
        """Return the slide at its moment, or as it starts while that is about to be left."""
        slide = self._workspace.slide
        if self.is_moving or not self.moments:
            return restarted(slide) if self.moments else slide
        return replace(slide, subjects=tuple(map(self.subject_now, slide.subjects)))

    @property
    def is_solving(self) -> bool:
        """Return whether the slide's moment is still to be reached."""
        slide = self._workspace.slide
        return any(each.state.time != slide.subject(k).time for k, each in self.moments.items())

    @property
    def is_moving(self) -> bool:
        """Return whether the present poses are about to be left."""
        has_stopped = all(each.state.stop for each in self.moments.values())
        is_flying = self._is_running and self._can_fly and not has_stopped
        return is_flying or self.is_solving

    def subject_now(self, subject: Subject) -> Subject:
        """Return one of the slide's subjects with its swimmer where it has flown to."""
        moment = self.moments.get(subject.letter)
        return moved(subject, moment.state.numbers if moment else {})

    def set_running(self, is_running: bool) -> None:
        if is_running != self._is_running:
            self._is_running = is_running
            self.moved.emit()

    def set_frozen(self, is_frozen: bool) -> None:
        """Keep the moment, or let it go, as for a dialog that previews the slide."""
        self._is_frozen = is_frozen
        self.moved.emit()

    def fly_on(self, lapse: float, lead: float) -> None:
        """Move on by `lapse` of the first subject's time, or by as much of it as is solved.

        The flights are solved on for at least `lead` more.
        """
        slide = self._workspace.slide
        if not (lapse and self._can_fly) or self.is_solving:
            return
        rates, (earliest, latest) = rates_of(slide), self._last_times
        time = min(max(slide.subjects[0].time + lapse, earliest), latest)
        for letter, flight in self._flights.items():
            rate, lane = rates[letter], f"flight ahead {letter}"
            if not (flight.knows(rate * (time + lead)) or self._runner.jobs_in(lane)):
                job, fail = flight.solving(rate * (time + 2 * lead)), partial(self._fail, flight)
                self._runner.submit(lane, job, lambda _: None, fail, is_quiet=True)
            if not flight.knows(rate * time):
                time = _last_known(flight, rate, time)
        self._workspace.set_time(time, slide.letters[0], is_chosen=False)

    def step(self, lapse: float) -> None:
        """Move on by `lapse` of the first subject's time, however long that takes to solve."""
        slide, (earliest, latest) = self._workspace.slide, self._last_times
        if lapse and self._can_fly:
            time = min(max(slide.subjects[0].time + lapse, earliest), latest)
            self._workspace.set_time(time, slide.letters[0])

    def go_to(self, time: float) -> None:
        if self._flights:
            self._workspace.set_time(time, self._workspace.subject.letter)

    def enter(self, text: str) -> None:
        """Go to a typed time, which is in `unit` unless it has its own."""
        try:
            self.go_to(read_time(text, self._workspace.subject.units, self.unit.factor))
        except InputError as error:
            self.failed.emit(str(error))

    def cancel(self) -> None:
        """Give up a moment that is still to be reached, for the nearest that is solved."""
        slide = self._workspace.slide
        time, rates = slide.subjects[0].time, rates_of(slide)
        for letter, flight in self._flights.items():
            if not flight.knows(rates[letter] * time):
                time = _last_known(flight, rates[letter], time)
        self._workspace.set_time(time, slide.letters[0])

    def restart(self) -> None:
        """Go back to the start with the present controls. Undo brings back any steering."""
        self._span = 0.0, 0.0
        if any(subject.steering for subject in self._workspace.slide.subjects):
            self._workspace.end_gesture()
            self._workspace.put("Reset the flight", restarted(self._workspace.slide))
        else:
            self.go_to(0.0)

    def set_held(self, is_held: bool) -> None:
        self._workspace.edit("Hold the swimmer" if is_held else "Let it swim", is_held=is_held)

    @property
    def _can_fly(self) -> bool:
        is_blocked = self._is_placing or self._is_frozen
        return bool(self._flights) and not is_blocked and can_fly(self._workspace.slide)

    @property
    def _last_times(self) -> tuple[float, float]:
        """Return the first subject's times past which every free swimmer stays stopped."""
        slide = self._workspace.slide
        rates = rates_of(slide)
        ends = [
            [time / rates[letter] * (1 + 1e-12) for time in flight.last_times]
            for letter, flight in self._flights.items()
            if slide.subject(letter).is_free
        ]
        earliest = min((end for end, _ in ends), default=-math.inf)
        latest = max((end for _, end in ends), default=math.inf)
        return max(earliest, -LONGEST_FLIGHT / 2), min(latest, LONGEST_FLIGHT / 2)

    def _follow_slide(self) -> None:
        slide, before = self._workspace.slide, self._flights
        subjects = slide.subjects if has_flight(slide) else ()
        self._flights = {each.letter: flight_for(FlightPlan.of(each)) for each in subjects}
        if slide.key != self._slide_key:
            self._slide_key, self._span, before = slide.key, (0.0, 0.0), {}
        changed = {k: each for k, each in self._flights.items() if each is not before.get(k)}
        for letter in LETTERS:
            if letter in changed or letter not in self._flights:
                self._runner.cancel(f"flight ahead {letter}")
                self._runner.cancel(f"flight {letter}")
        if changed:
            self._span = 0.0, 0.0
        # While a drag sets the start, the swimmer waits there.
        is_placed = any(
            letter in before and not _start_alike(flight, before[letter])
            for letter, flight in changed.items()
        )
        self._is_placing = self._workspace.in_gesture and (self._is_placing or is_placed)
        if any(k in before and slide.subject(k).steering for k in changed):
            self.steered.emit()
        self._follow_moment()

    def _follow_moment(self) -> None:
        slide, moments = self._workspace.slide, {}
        for letter, flight in self._flights.items():
            time, lane = slide.subject(letter).time, f"flight {letter}"
            if flight.knows(time):
                self._runner.cancel(lane)
                moments[letter] = Moment(flight, flight.state(time))
                continue
            fail = partial(self._fail, flight)
            self._runner.submit(lane, flight.solving(time), self._take_progress, fail)
            # Until then it stays where it was seen, or else at its start.
            last = self.moments.get(letter)
            is_alike = last and _start_alike(last.flight, flight)
            moments[letter] = last if last and is_alike else Moment(flight, flight.state(0.0))
        time = slide.subjects[0].time
        self._span = min(self._span[0], time), max(self._span[1], time)
        if moments or self.moments:
            self.moments = moments
            self.moved.emit()

    def _take_progress(self, share: float) -> None:
        self.progressed.emit(share)
        if share == 1 and self.is_solving:
            self._follow_moment()

    def _fail(self, flight: AnyFlight, reason: str) -> None:
        if flight in self._flights.values():
            self.cancel()
            self.failed.emit(f"the flight cannot go on: {reason}")


def _start_alike(one: AnyFlight, other: AnyFlight) -> bool:
    return one.start.unsteered_arguments == other.start.unsteered_arguments


def _last_known(flight: AnyFlight, rate: float, time: float) -> float:
    """Return the first subject's time nearest to `time` at which this flight is solved."""
    return flight.known[time > 0] / rate * (1 - 1e-12)
