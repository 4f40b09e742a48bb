"""The path of a swimmer through the lab. Vectors are Cartesian."""

import numpy as np

from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.geometry.pose import AT_REST, Pose, RigidMotion

_MOST_POINTS = 20_000
_TRAIL_POINTS, _TRAIL_STRIDE = 1500, 4


class Flight:
    """Follows a `motion` that may be changed at any time, and keeps a log.

    Each step is the exact rigid motion, so the path does not depend on the frame rate.
    """

    def __init__(self, axis: int, motion: RigidMotion = AT_REST) -> None:
        """Start a flight. The swimmer's nose points along the negative of the coordinate `axis`."""
        self.motion = motion
        self.spin_angles: Floats = np.empty(0)
        self._axis = axis
        self.restart()

    def restart(self) -> None:
        self.pose, self._time, self._has_turned = Pose(), 0.0, False
        self._before = self.pose
        self._log, self._count = np.empty((64, len(self._row()))), 0
        self._record()

    def advance(self, time: float) -> float:
        """Fly for `time`, and return the time flown. A subclass may fly for less."""
        translation, rotation, _ = self.motion
        self._spin(time)
        self._arrive(self.pose.advanced(translation, rotation, time), time)
        self._has_turned |= bool(time and rotation.any())
        return time

    def last_step(self) -> Pose:
        """Return the pose after the last `advance`, relative to the pose before it."""
        before = self._before.orientation
        return Pose(
            (self.pose.position - self._before.position) @ before, before.T @ self.pose.orientation
        )

    def trail(self) -> Floats:
        """Return the recent path relative to the present position, or none if it never turned."""
        length = _TRAIL_STRIDE * _TRAIL_POINTS if self._has_turned else 0
        recent = self._log[max(self._count - length, 0) : self._count]
        return recent[::-_TRAIL_STRIDE, 1:4] - self.pose.position

    def log(self) -> Floats:
        """Return rows of the time, the position and the heading."""
        return self._log[: self._count].copy()

    def _spin(self, time: float) -> None:
        spins = self.motion.spins
        self.spin_angles = (np.resize(self.spin_angles, len(spins)) + time * spins) % TURN

    def _arrive(self, pose: Pose, time: float) -> None:
        self._before, self.pose = self.pose, pose
        self._time += time
        if time:
            self._record()

    def _row(self) -> list[float]:
        return [self._time, *self.pose.position, *-self.pose.orientation[:, self._axis]]

    def _record(self) -> None:
        if self._count == _MOST_POINTS:  # a long flight keeps every other point
            self._count //= 2
            self._log[: self._count] = self._log[::2].copy()
        elif self._count == len(self._log):
            self._log = np.resize(
                self._log, (min(2 * self._count, _MOST_POINTS), self._log.shape[1])
            )
        self._log[self._count] = self._row()
        self._count += 1


def steady_log(motion: RigidMotion, axis: int, duration: float, steps: int = 500) -> Floats:
    """Return the log of a flight that keeps to one motion."""
    flight = Flight(axis, motion)
    for _ in range(steps):
        flight.advance(duration / steps)
    return flight.log()
