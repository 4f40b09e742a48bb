"""A slide's flights as it holds them, and what edits do to them. Nothing here solves.

A subject holds the start, the steering and the moment. Its swimmer stands at the start, but has the
controls of the moment, so that whatever edits those needs to know nothing of flights.
"""

from bisect import bisect_right
from dataclasses import replace

from tanktread.physics.flight.flight import Change
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import MAX_CHANGES, Subject

_LEAST_BETWEEN_CHANGES = 0.25  # in a/vₛ, so that a drag makes a few changes a second


def has_flight(slide: Slide) -> bool:
    """Return whether the slide's moment matters. A steady swim along the axis has none."""
    if any(subject.time or subject.steering for subject in slide.subjects):
        return True
    if slide.playing:  # each picture is of another swimmer
        return False
    is_plotted = any(panel.view.plots_flight for panel in slide.panels)
    return is_plotted or any(
        subject.is_free and not subject.swimmer.keeps_course and slide.panels_of(subject.letter)
        for subject in slide.subjects
    )


def can_fly(slide: Slide) -> bool:
    """Return whether the moment moves on while the clock runs."""
    is_held = slide.is_held or slide.playing or not any(each.is_free for each in slide.subjects)
    return not is_held and has_flight(slide)


def schedule_of(subject: Subject) -> tuple[Change, ...]:
    """Return all the subject's controls, with the times at which they begin. The first is 0."""
    changes = subject.steering or (Change(0.0, ()),)
    index = _index_at(changes, subject.time)
    present = Change(changes[index].time, subject.swimmer.control_values)
    return (*changes[:index], present, *changes[index + 1 :])


def rates_of(slide: Slide) -> dict[str, float]:
    """Return how many of each subject's a/vₛ pass in one of the first's.

    They share the real time if all have real units, and otherwise the dimensionless time.
    """
    seconds = [each.units.si("a/vₛ").factor for each in slide.subjects if each.units]
    if len(seconds) < len(slide.subjects):
        return dict.fromkeys(slide.letters, 1.0)
    return {letter: seconds[0] / own for letter, own in zip(slide.letters, seconds, strict=True)}


def at_time(slide: Slide, time: float, letter: str = "") -> Slide:
    """Return the slide when this subject, or the first, is at `time` in its own a/vₛ."""
    rates = rates_of(slide)
    own = rates[letter or slide.letters[0]]
    subjects = (_subject_at(each, time * (rates[each.letter] / own)) for each in slide.subjects)
    return replace(slide, subjects=tuple(subjects))


def restarted(slide: Slide) -> Slide:
    """Return the slide at its start, with the present controls and no later steering."""
    return replace(slide, subjects=tuple(map(_afresh, slide.subjects)))


def continued(before: Slide, after: Slide) -> Slide:
    """Return what an edit makes of the flights.

    Other controls act from the moment on. Any other change of a swimmer starts its flight afresh,
    and takes the other subjects back to their starts. An edit that sets a flight is left as it is.
    """
    if before.key != after.key:
        return after
    pairs = _pairs(before, after)
    if not pairs or any((old.time, old.steering) != (new.time, new.steering) for old, new in pairs):
        return after
    if after.playing and after.playing != before.playing:
        return restarted(after)
    for old, new in pairs:
        if new.swimmer != old.swimmer:
            is_steered = _has_same_start(old, new) and old.time > 0
            after = after.with_replaced(_steered(old, new) if is_steered else _afresh(new))
    first = min((after.subject(new.letter) for _, new in pairs), key=lambda each: abs(each.time))
    is_any_moved = any(each.time for each in after.subjects)
    return at_time(after, first.time, first.letter) if is_any_moved else after


def with_moment_of(slide: Slide, other: Slide) -> Slide:
    """Return the slide at the moment of `other`, if the subjects that both have fly alike."""
    pairs = _pairs(slide, other)
    if all(one.time == two.time for one, two in pairs):
        return slide
    if all(
        _has_same_start(*pair) and schedule_of(pair[0]) == schedule_of(pair[1]) for pair in pairs
    ):
        return at_time(slide, pairs[0][1].time, pairs[0][1].letter)
    return slide


def _pairs(one: Slide, other: Slide) -> list[tuple[Subject, Subject]]:
    return [
        (each, other.subject(each.letter)) for each in one.subjects if each.letter in other.letters
    ]


def _has_same_start(one: Subject, other: Subject) -> bool:
    """Return whether the swimmers differ in nothing but their controls."""
    return one.swimmer.unsteered_arguments == other.swimmer.unsteered_arguments


def _afresh(subject: Subject) -> Subject:
    return replace(subject, time=0.0, steering=())


def _steered(old: Subject, new: Subject) -> Subject:
    """Return `new` with its controls acting from its moment on, in place of any later steering."""
    earlier = [change for change in schedule_of(old) if change.time <= old.time]
    is_merged = old.time - earlier[-1].time < _LEAST_BETWEEN_CHANGES
    time = earlier.pop().time if is_merged else old.time
    if len(earlier) == MAX_CHANGES:
        return _afresh(new)
    return replace(new, steering=(*earlier, Change(time, new.swimmer.control_values)))


def _subject_at(subject: Subject, time: float) -> Subject:
    steering = subject.steering
    if not steering or _index_at(steering, time) == _index_at(steering, subject.time):
        return replace(subject, time=time)
    steering = schedule_of(subject)
    swimmer = subject.swimmer.with_controls(steering[_index_at(steering, time)].controls)
    return replace(subject.changed(swimmer=swimmer), time=time, steering=steering)


def _index_at(changes: tuple[Change, ...], time: float) -> int:
    return max(bisect_right(changes, time, key=lambda change: change.time) - 1, 0)
