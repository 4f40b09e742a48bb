"""The flight of a subject, and the subject as it is at its moment."""

import math
from collections.abc import Mapping
from dataclasses import replace
from threading import Lock
from typing import NamedTuple, TypeAlias

from cachetools import LRUCache

from tanktread.physics.base.modes import Mode
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.flight.flight import DISTANCE_NAME, Change, Flight, FlightState
from tanktread.physics.necklace.abilities import has_motors, turns_near_plane
from tanktread.viewmodels.document.model.moments import has_flight, schedule_of
from tanktread.viewmodels.document.model.slide import MAX_SUBJECTS, Slide
from tanktread.viewmodels.document.model.subject import Subject

AnyFlight: TypeAlias = Flight[AnySwimmer]
TOLERANCE_NEAR_A_PLANE = 1e-3
_NECKLACE_TOLERANCE, _TOLERANCE = 1e-4, 1e-6
_DIGITS = 7
_SAME_LENGTH, _SAME_ANGLE = 2e-3, 0.06  # relative; in degrees
_AZIMUTHS = {"twist": "tilt", "roll": "lean"}


class FlightPlan(NamedTuple):
    """All that a subject's flight follows from."""

    start: AnySwimmer
    changes: tuple[Change, ...]
    mode: Mode

    @classmethod
    def of(cls, subject: Subject) -> "FlightPlan":
        subject = subject.unflown
        first, *later = schedule_of(subject)
        return cls(subject.swimmer.with_controls(first.controls), tuple(later), subject.modes[-1])


class Moment(NamedTuple):
    flight: AnyFlight
    state: FlightState
    until: float | None = None
    """A movie goes on to this time, so its camera can frame the whole path from the first."""


_flights: LRUCache[FlightPlan, AnyFlight] = LRUCache(4 * MAX_SUBJECTS)
_lock = Lock()


def flight_for(plan: FlightPlan) -> AnyFlight:
    """Return the flight, which keeps what a recent one with the same beginning has solved."""
    start, changes, mode = plan
    with _lock:
        if plan not in _flights:
            alike = [
                each for key, each in _flights.items() if (key.start, key.mode) == (start, mode)
            ]
            like = max(alike, key=lambda each: each.shared_changes(changes), default=None)
            _flights[plan] = Flight(start, flight_tolerance(start), changes, mode, like)
        return _flights[plan]


def flight_tolerance(swimmer: AnySwimmer) -> float:
    """Return the tolerance of a slide's flight. The window and every export use the same."""
    if turns_near_plane(swimmer):
        return TOLERANCE_NEAR_A_PLANE
    return _NECKLACE_TOLERANCE if has_motors(swimmer) else _TOLERANCE


def moment_of(subject: Subject) -> Moment:
    """Solve the subject's flight as far as its moment."""
    flight = flight_for(FlightPlan.of(subject))
    return Moment(flight, flight.state(subject.unflown.time))


def moments_of(slide: Slide) -> dict[str, Moment]:
    """Solve the moment of each subject, by its letter. A slide with no flight has none."""
    slide = unflown(slide)
    return {each.letter: moment_of(each) for each in slide.subjects if has_flight(slide)}


def distances_in(moments: Mapping[str, Moment]) -> dict[str, float]:
    """Return the distance of each subject's free company, by the subject's letter."""
    numbers = {letter: moment.state.numbers for letter, moment in moments.items()}
    return {letter: own[DISTANCE_NAME] for letter, own in numbers.items() if DISTANCE_NAME in own}


def flown(slide: Slide) -> Slide:
    """Return the slide with each swimmer as it is at the moment, solving its flight if need be."""
    for subject in slide.subjects:
        if subject.time or subject.steering:
            slide = slide.with_replaced(moved(subject, moment_of(subject).state.numbers))
    return slide


def unflown(slide: Slide) -> Slide:
    if not any(subject.origin for subject in slide.subjects):
        return slide
    return replace(slide, subjects=tuple(subject.unflown for subject in slide.subjects))


def moved(subject: Subject, numbers: Mapping[str, float]) -> Subject:
    """Return a subject with no flight, whose swimmer has these `flown_numbers`."""
    if not (subject.time or subject.steering):
        return subject
    start = subject.swimmer.flown_numbers
    rounded = {k: float(f"{v:.{_DIGITS}g}") for k, v in numbers.items() if v != start[k]}
    if numbers.get(DISTANCE_NAME) in (subject.swimmer.free_distances or ()):
        rounded[DISTANCE_NAME] = numbers[DISTANCE_NAME]  # so that it is seen to be at the limit
    there = subject.changed(swimmer=subject.swimmer.moved(rounded)) if rounded else subject
    return replace(there, time=0.0, steering=(), origin=subject)


def look_alike(one: Mapping[str, float], other: Mapping[str, float]) -> bool:
    """Return whether two sets of `flown_numbers` agree to the precision that pictures show."""

    def agrees(name: str) -> bool:
        if polar := _AZIMUTHS.get(name):
            apart = math.remainder(one[name] - other[name], 360)
            return abs(apart * math.sin(math.radians(one[polar]))) < _SAME_ANGLE
        if name in _AZIMUTHS.values():
            return abs(one[name] - other[name]) < _SAME_ANGLE
        return math.isclose(one[name], other[name], rel_tol=_SAME_LENGTH)

    return one.keys() == other.keys() and all(map(agrees, one))
