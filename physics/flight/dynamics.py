"""How a swimmer moves while its controls are fixed, as a sequence of steps in time."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from typing import ClassVar, NamedTuple

import numpy as np

from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.geometry.pose import Pose, RigidMotion

LONGEST_FLIGHT = 1e12
_POINTS_PER_TURN, _TURNS_IN_A_TRAIL = 72, 8


class Place(NamedTuple):
    """Where a swimmer is. The lab's axes are its own at time 0."""

    pose: Pose
    numbers: Mapping[str, float]
    """These are the swimmer's parameters that change as it moves, such as its clearance."""


class Step(NamedTuple):
    """A span of time over which the motion is known. Times count from the first step's start."""

    end: float
    place_at: Callable[[float], Place]
    trail: Callable[[float, float], Floats]
    """This returns enough positions between two times to draw a smooth line, with both ends."""
    error: float
    """This is the worst relative error of the motion so far."""
    stop: str = ""
    """If the step ends at a limit of the solver, this names the limit."""


class Dynamics(ABC):
    most_steps: ClassVar[int] = 20_000

    @abstractmethod
    def steps(self, start: Place, sense: int) -> Iterator[Step | None]:
        """Yield steps into the future, or for a `sense` of −1 into the past, up to any stop.

        The steps do not depend on how many are taken. None is yielded during long work between two
        steps, so that the caller can give up.
        """


class Steady(Dynamics):
    """A motion that is constant in the body's own axes, and so is known exactly at all times."""

    def __init__(self, motion: RigidMotion, error: float = 0.0) -> None:
        self._motion, self._error = motion, error

    def steps(self, start: Place, sense: int) -> Iterator[Step]:
        yield self.endless_step(start, sense)

    def endless_step(self, start: Place, sense: int, begin: float = 0.0) -> Step:
        """Return the step that leaves `start` at the time `begin`."""
        translation, rotation, _ = self._motion
        pose, rate = start.pose, float(np.linalg.norm(rotation))

        def place_at(time: float) -> Place:
            return Place(pose.advanced(translation, rotation, time - begin), start.numbers)

        def trail(first: float, last: float) -> Floats:
            turns = abs(last - first) * rate / TURN
            if turns > _TURNS_IN_A_TRAIL:
                turns, first = _TURNS_IN_A_TRAIL, last - sense * _TURNS_IN_A_TRAIL * TURN / rate
            times = np.linspace(first, last, 2 + math.floor(turns * _POINTS_PER_TURN))
            return pose.position + self._motion.path(times - begin) @ pose.orientation.T

        return Step(sense * math.inf, place_at, trail, self._error)
