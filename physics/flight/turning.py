"""The motion of a swimmer whose translation and rotation depend on its pose."""

from abc import abstractmethod
from collections.abc import Callable, Iterator
from functools import partial
from typing import ClassVar, Literal

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.flight.dynamics import LONGEST_FLIGHT, Dynamics, Place, Step
from tanktread.physics.geometry.pose import Pose

_FIRST_STEP = 0.5


class Turning(Dynamics):
    """Integrates the position and a quaternion by one of Dormand and Prince's methods.

    Time is scaled by `pace`, so that the steps do not depend on how fast the surface moves.
    """

    method: ClassVar[Literal["RK45", "DOP853"]]
    points_per_step: ClassVar[int]

    def __init__(self, pace: float, tolerance: float) -> None:
        """Each step's error is held to a tenth of `tolerance`, in units of a."""
        self.pace, self._tolerance = pace, tolerance
        self._error = 0.0

    def steps(self, start: Place, sense: int) -> Iterator[Step]:
        from scipy import integrate  # slow to load, and the window does not need it at first

        origin, axes = start.pose.position, start.pose.orientation

        def pose_of(state: Floats) -> Pose:
            return Pose(origin + axes @ state[:3], axes @ _rotation(state[3:]))

        def rate(_: float, state: Floats) -> Floats:
            motion = self._scaled_motion(pose_of(state))
            (x, y, z), quaternion = motion[3:] / 2, state[3:]
            spin = np.array([[0, -x, -y, -z], [x, 0, z, -y], [y, -z, 0, x], [z, y, -x, 0]])
            return np.concatenate([_rotation(quaternion) @ motion[:3], spin @ quaternion])

        def place_at(states: Callable[[float], Floats], time: float) -> Place:
            pose = pose_of(states(time * self.pace))
            return Place(pose, self._numbers(pose))

        def trail(states: Callable[[Floats], Floats], first: float, last: float) -> Floats:
            times = np.linspace(first, last, self.points_per_step)
            return origin + states(times * self.pace)[:3].T @ axes.T

        stepper = getattr(integrate, self.method)(
            rate,
            0,
            np.eye(7)[3],
            sense * max(2 * LONGEST_FLIGHT * self.pace, _FIRST_STEP),
            rtol=1e-13,
            atol=self._tolerance / 10,
            first_step=_FIRST_STEP,
        )
        while stepper.status == "running":
            stepper.max_step = self._longest_step(pose_of(stepper.y))
            if message := stepper.step():
                raise InputError(f"the flight cannot be followed that far: {message}")
            states = stepper.dense_output()
            end = float(stepper.t) / self.pace
            step = Step(end, partial(place_at, states), partial(trail, states), self._error)
            if last_steps := self._last_steps(step, float(stepper.t_old) / self.pace):
                yield from last_steps
                return
            yield step

    @abstractmethod
    def _scaled_motion(self, pose: Pose) -> Floats:
        """Return the translation and the rotation in the body's axes, over `pace`."""

    @abstractmethod
    def _numbers(self, pose: Pose) -> dict[str, float]:
        """Return the swimmer's parameters that follow from its pose."""

    @abstractmethod
    def _last_steps(self, step: Step, begin: float) -> list[Step]:
        """Return the steps that replace `step` if the integration ends with it, and else none."""

    def _longest_step(self, pose: Pose) -> float:
        """Return a limit on the next step, in scaled time."""
        return np.inf


def _rotation(quaternion: Floats) -> Floats:
    w, x, y, z = (quaternion / np.linalg.norm(quaternion)).tolist()
    across = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    return np.eye(3) + 2 * (w * across + across @ across)
