"""A swimmer's state at any time, which follows from its start and its steering alone."""

import math
from bisect import bisect_right
from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from threading import Lock
from typing import Any, Generic, NamedTuple, Protocol, Self, TypeAlias, TypeVar

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.modes import Mode
from tanktread.physics.flight.dynamics import LONGEST_FLIGHT, Dynamics, Place, Steady, Step
from tanktread.physics.flight.path import FlightPath
from tanktread.physics.geometry.pose import AT_REST, Pose

Controls: TypeAlias = tuple[tuple[str, Any], ...]
"""These are the names and values of the parameters by which a swimmer is steered."""
DISTANCE_NAME = "company_distance"
_STEPS_IN_A_TRAIL = 400


class Flier(Protocol):
    """What a flight needs of a swimmer."""

    @property
    def flown_numbers(self) -> dict[str, float]: ...

    def dynamics(self, mode: Mode, tolerance: float) -> Dynamics: ...

    def with_controls(self, controls: Controls) -> Self: ...


FlierT = TypeVar("FlierT", bound=Flier)


class Change(NamedTuple):
    """From `time` on, the swimmer has these controls."""

    time: float
    controls: Controls


class FlightState(NamedTuple):
    time: float
    pose: Pose
    numbers: Mapping[str, float]
    """These are the present values of the swimmer's `flown_numbers`."""
    stop: str
    """This names the solver's limit at which the swimmer rests, if it does."""


@dataclass(frozen=True, eq=False)
class _Segment:
    """The part of a step that is flown. The step's own times count from `origin`."""

    begin: float
    end: float
    origin: float
    step: Step
    stop: str = ""

    def place_at(self, time: float) -> Place:
        return self.step.place_at(time - self.origin)

    def trail_to(self, time: float) -> Floats:
        return self.step.trail(self.begin - self.origin, time - self.origin)

    @cached_property
    def trail(self) -> Floats:
        return self.trail_to(self.end)


class _Branch:
    """The future or the past of a flight, as far as it has been solved."""

    def __init__(self, known: list[_Segment], rest: Iterator[list[_Segment]]) -> None:
        self.segments = known
        self._rest, self._lock = rest, Lock()
        self._failure: Exception | None = None

    @property
    def reach(self) -> float:
        return abs(self.segments[-1].end) if self.segments else 0.0

    def extend(self, reach: float) -> None:
        """Do one piece of the work that is needed for `reach`, if any is."""
        with self._lock:
            if self.reach < reach:
                if self._failure:
                    raise self._failure
                try:
                    self.segments += next(self._rest)
                except Exception as failure:  # it has ended the generator, so keep it
                    self._failure = failure
                    raise

    def index(self, time: float) -> int:
        return bisect_right(self.segments, abs(time), key=lambda each: abs(each.begin)) - 1


class Flight(Generic[FlierT]):
    """Solves a flight as far as it is asked to, and keeps what it has solved.

    No state depends on which were asked for before. Any thread may solve, and one that must not
    wait can ask for the times that are `known`.
    """

    def __init__(
        self,
        start: FlierT,
        tolerance: float,
        changes: tuple[Change, ...] = (),
        mode: Mode = "swimmer",
        like: "Flight[FlierT] | None" = None,
    ) -> None:
        """The changes' times are positive, and ascend. `like` may differ only in its changes."""
        self.start, self.tolerance, self.changes, self.mode = start, tolerance, changes, mode
        self._origin = Place(Pose(), start.flown_numbers)
        count = like.shared_changes(changes) if like else 0
        shared = like._segments_to(changes[count - 1].time) if like and count else []
        place = shared[-1].place_at(shared[-1].end) if shared else self._origin
        self._future = _Branch(shared, self._legs(count, place))
        self._past: _Branch = (
            like._past if like else _Branch([], self._leg(start, self._origin, 0.0, -math.inf))
        )
        self._earlier_trail: tuple[_Segment | None, Floats] = None, np.empty((0, 3))

    @property
    def known(self) -> tuple[float, float]:
        """Return the earliest and the latest time whose state needs no more solving."""
        return -self._past.reach, self._future.reach

    def knows(self, time: float) -> bool:
        return abs(time) <= self._branch(time).reach

    @property
    def last_times(self) -> tuple[float, float]:
        """Return the times past which it stays stopped. They are infinite if none is known."""
        past, future = (
            branch.segments[-1].begin
            if branch.reach == math.inf and branch.segments[-1].stop
            else end
            for branch, end in ((self._past, -math.inf), (self._future, math.inf))
        )
        return past, future

    def shared_changes(self, changes: tuple[Change, ...]) -> int:
        """Count those of another steering's changes up to which this flight has done its work."""
        count = 0
        for mine, theirs in zip((*self.changes, None), changes, strict=False):
            if theirs.time > min(mine.time if mine else math.inf, self._future.reach):
                break
            count += 1
            if mine != theirs:
                break
        return count

    def solving(self, time: float) -> Iterator[float]:
        """Solve as far as `time` in short pieces, and yield the share that is known, up to 1."""
        if abs(time) > LONGEST_FLIGHT:
            raise InputError(f"times must be within ±{LONGEST_FLIGHT:g}")
        branch = self._branch(time)
        while branch.reach < abs(time):
            branch.extend(abs(time))
            if branch.reach < abs(time):
                yield branch.reach / abs(time)
        yield 1.0

    def state(self, time: float) -> FlightState:
        if not (segment := self._segment(time)):
            return FlightState(time, *self._origin, "")
        return FlightState(time, *segment.place_at(time), segment.stop)

    def motion(self, time: float) -> tuple[Floats, Floats]:
        """Return the translation and rotation in the body's axes, by differences of the path."""
        if not (segment := self._segment(time or math.ulp(0))) or segment.stop:
            return np.zeros(3), np.zeros(3)
        lapse = 1e-4 * min(abs(segment.step.end - (segment.begin - segment.origin)) or 1, 1)
        before, now, after = (segment.place_at(time + k * lapse).pose for k in (-1, 0, 1))
        turn = now.orientation.T @ (after.orientation - before.orientation)
        shift = (after.position - before.position) @ now.orientation
        return shift / (2 * lapse), turn[[2, 0, 1], [1, 2, 0]] / (2 * lapse)

    def trail(self, time: float) -> Floats:
        """Return positions along the path up to `time`. A very long path loses its beginning."""
        if not (segment := self._segment(time)):
            return np.zeros((1, 3))
        kept, earlier = self._earlier_trail
        if kept is not segment:
            branch = self._branch(time)
            last = branch.index(time)
            before = branch.segments[max(last - _STEPS_IN_A_TRAIL, 0) : last]
            earlier = np.concatenate([np.empty((0, 3)), *(each.trail[:-1] for each in before)])
            self._earlier_trail = segment, earlier
        return np.concatenate([earlier, segment.trail_to(time)])

    def path(self, times: Floats) -> FlightPath:
        states = [self.state(time) for time in times.tolist()]
        ends = (self._segment(float(end)) for end in (times.min(initial=0), times.max(initial=0)))
        lasts = list(filter(None, ends))

        def values(name: str, default: float = math.nan) -> Floats:
            return np.array([state.numbers.get(name, default) for state in states], float)

        return FlightPath(
            times=times,
            position=np.reshape([state.pose.position for state in states], (-1, 3)),
            orientation=np.reshape([state.pose.orientation for state in states], (-1, 3, 3)),
            clearance=values("clearance", math.inf),
            tilt=values("tilt"),
            twist=values("twist"),
            stopped=np.array([bool(state.stop) for state in states], bool),
            stop_times=tuple(each.begin for each in lasts if each.stop),
            error=max((each.step.error for each in lasts), default=0.0),
            lean=values("lean"),
            roll=values("roll"),
            distance=values(DISTANCE_NAME),
        )

    def _branch(self, time: float) -> _Branch:
        return self._past if time < 0 else self._future

    def _segment(self, time: float) -> _Segment | None:
        """Return the segment that holds `time`, solving up to it. The time 0 needs none."""
        if time == 0:
            return None
        deque(self.solving(time), maxlen=0)
        branch = self._branch(time)
        return branch.segments[branch.index(time)]

    def _segments_to(self, time: float) -> list[_Segment]:
        *whole, last = (each for each in self._future.segments if each.begin < time)
        return [*whole, _Segment(last.begin, time, last.origin, last.step, last.stop)]

    def _steered(self, count: int) -> FlierT:
        """Return the swimmer at its start, with the controls that it has after `count` changes."""
        return self.start.with_controls(self.changes[count - 1].controls) if count else self.start

    def _legs(self, first: int, place: Place) -> Iterator[list[_Segment]]:
        """Yield the segments of the future, from `place` after the `first` changes."""
        times = [0.0, *(change.time for change in self.changes), math.inf]
        for count in range(first, len(times) - 1):
            begin, end = times[count : count + 2]
            for segments in self._leg(self._steered(count), place, begin, end):
                yield segments
            place = segments[-1].place_at(end)

    def _leg(
        self, swimmer: FlierT, place: Place, origin: float, until: float
    ) -> Iterator[list[_Segment]]:
        """Yield the segments that each piece of work adds, between two times at fixed controls."""
        sense, dynamics = 1 if until > 0 else -1, swimmer.dynamics(self.mode, self.tolerance)
        begin, count = origin, 0
        for step in dynamics.steps(place, sense):
            if step is None:
                yield []
                continue
            end, count = min(origin + step.end, until, key=abs), count + 1
            segments = [_Segment(begin, end, origin, step)]
            if step.stop and end != until:
                rest = Steady(AT_REST, step.error).endless_step(step.place_at(step.end), sense)
                segments.append(_Segment(end, until, end, rest, step.stop))
            yield segments
            if segments[-1].end == until:
                return
            if count == dynamics.most_steps:
                raise InputError(
                    f"this flight may take {count} steps, which reach the time {end:.4g}: "
                    "ask for less time, or a looser tolerance"
                )
            begin = end
