"""The swimmer's path through the lab. Vectors are (axial, upward, towards the viewer)."""

from typing import NamedTuple, Self

import numpy as np

from tanktread.physics import Pose
from tanktread.physics.arrays import TURN, Floats

_MOST_POINTS = 20_000
_TRAIL_POINTS = 1500


class Drive(NamedTuple):
    """A steady motion in the body's own axes, and the spin of each sphere."""

    translation: Floats
    rotation: Floats
    spins: Floats

    @classmethod
    def of(cls, translation: Floats, rotation: Floats, spins: Floats) -> Self:
        """From vectors in the solvers' (x, y, z)."""
        return cls(np.roll(translation, 1), np.roll(rotation, 1), spins)

    def step(self, time: float) -> Pose:
        return Pose().advanced(self.translation, self.rotation, time)


class Flight:
    """Each step is the exact rigid motion, so the path does not depend on the frame rate."""

    def __init__(self) -> None:
        self.drive = Drive(np.zeros(3), np.zeros(3), np.empty(0))
        self.angles: Floats = np.empty(0)
        self._log = np.empty((_MOST_POINTS, 7))
        self.restart()

    def restart(self) -> None:
        self.pose, self._time, self._count, self._has_turned = Pose(), 0.0, 0, False
        self._record()

    def advance(self, time: float) -> None:
        translation, rotation, spins = self.drive
        self.angles = (np.resize(self.angles, len(spins)) + time * spins) % TURN
        self.pose = self.pose.advanced(translation, rotation, time)
        self._time += time
        self._has_turned |= bool(rotation.any())
        self._record()

    def trail(self) -> Floats:
        """The recent path, from the present position. A swimmer that never turned leaves none."""
        first = max(self._count - 4 * _TRAIL_POINTS, 0) if self._has_turned else self._count
        return self._log[first : self._count][::-4, 1:4] - self.pose.position

    def log(self) -> Floats:
        """Rows of the time, the position and the heading."""
        return self._log[: self._count].copy()

    def _record(self) -> None:
        if self._count == _MOST_POINTS:  # a long flight keeps every other point
            self._count //= 2
            self._log[: self._count] = self._log[::2].copy()
        self._log[self._count] = self._time, *self.pose.position, *-self.pose.orientation[:, 0]
        self._count += 1


def steady_log(drive: Drive, duration: float, steps: int = 500) -> Floats:
    flight = Flight()
    flight.drive = drive
    for _ in range(steps):
        flight.advance(duration / steps)
    return flight.log()
