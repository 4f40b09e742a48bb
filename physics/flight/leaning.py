"""The motion of a swimmer with weight in open fluid, which depends on which way is down."""

import math
from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.flight.dynamics import Dynamics, Place, Steady, Step
from tanktread.physics.flight.turning import Turning
from tanktread.physics.geometry.pose import Pose, RigidMotion

MotionSolver: TypeAlias = Callable[[float, float], tuple[RigidMotion, float]]
"""This takes the lean and the roll, and returns the motion and its relative error."""
_FINEST = 1e-12


class Leaning(Dynamics):
    """The motion is an affine function of the direction down, so four solves give it everywhere."""

    def __init__(self, down: Floats, solve: MotionSolver, tolerance: float) -> None:
        """`down` is a unit vector in the lab."""
        self._down, self._solve, self._tolerance = down, solve, tolerance

    def steps(self, start: Place, sense: int) -> Iterator[Step]:
        motion, error = self._solve(start.numbers["lean"], start.numbers["roll"])
        if not motion.rotation.any():
            yield from Steady(motion, error).steps(start, sense)
            return
        solved = [self._solve(*angles) for angles in ((90, 0), (90, 90), (0, 0), (180, 0))]
        motions = np.array([[*each.translation, *each.rotation] for each, _ in solved])
        free = motions[2:].mean(axis=0)
        error = max(error for _, error in solved)
        tumbling = _Tumbling(self._down, free, (motions[:3] - free).T, self._tolerance, error)
        yield from tumbling.steps(start, sense)


class _Tumbling(Turning):
    """The translation and the rotation are `free` + `loaded` @ down, in the body's axes."""

    method, points_per_step = "DOP853", 14

    def __init__(
        self, down: Floats, free: Floats, loaded: Floats, tolerance: float, error: float
    ) -> None:
        pace = float(np.linalg.norm(free[3:]) + np.linalg.norm(loaded[3:], 2))
        super().__init__(pace, max(tolerance / 10, _FINEST))
        self._down, self._free, self._loaded, self._error = down, free, loaded, error

    def _scaled_motion(self, pose: Pose) -> Floats:
        return (self._free + self._loaded @ (self._down @ pose.orientation)) / self.pace

    def _numbers(self, pose: Pose) -> dict[str, float]:
        x, y, z = (self._down @ pose.orientation).tolist()
        lean, roll = math.atan2(math.hypot(x, y), z), math.atan2(y + 0, x + 0)
        return {"lean": math.degrees(lean), "roll": math.degrees(roll)}

    def _last_steps(self, step: Step, begin: float) -> list[Step]:
        """Go on steadily once the lean has settled, since steps would stay short for ever."""
        place, sense = step.place_at(step.end), 1 if step.end > 0 else -1
        down, motion = self._down @ place.pose.orientation, self._scaled_motion(place.pose)
        drift = np.linalg.norm(np.cross(down, motion[3:]))
        if drift > self._tolerance:
            return []
        # These columns are the changes in the drift of `down` as it moves along each axis.
        slopes = (
            np.cross(np.eye(3), motion[3:]).T + np.cross(down, self._loaded[3:].T).T / self.pace
        )
        across = np.linalg.svd(down[None])[2][1:]
        attraction = -np.linalg.eigvals(sense * across @ slopes @ across.T).real.max()
        if drift >= attraction * self._tolerance:
            return []
        translation, rotation = self.pace * motion.reshape(2, 3)
        settled = Steady(RigidMotion(translation, (rotation @ down) * down), self._error)
        return [step, settled.endless_step(place, sense, step.end)]
