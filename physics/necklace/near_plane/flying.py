"""A flight beside a plane, whose motion is solved afresh at every pose.

The state is the position and a quaternion, in the axes that the necklace had at the start.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.geometry.pose import Pose
from tanktread.physics.geometry.surroundings import TiltedHalfSpace
from tanktread.physics.necklace.near_plane.solver import PoseSolver, clearance_of, symmetric_part
from tanktread.physics.necklace.problem import LEAST_CLEARANCE
from tanktread.physics.necklace.ring import Ring

_TRIAL_CLEARANCE = 0.8 * LEAST_CLEARANCE
"""The trial poses within a step may lie too near, and are solved as if they lay here."""
_ROUNDING = 1e-12
_LOOKS_PER_STEP = 12


class IntegratorStep(NamedTuple):
    """One step of the integration of a flight."""

    end: float
    pose_at: Callable[[float], Pose]
    """This returns the pose at any time within the step."""
    stops: bool
    """This says whether the step ends at the least clearance."""
    error: float
    """This is the worst error of the solves so far."""


class FlightIntegrator:
    """Integrates a necklace's motion beside a plane, at fixed spins."""

    def __init__(self, ring: Ring, spins: Floats, plane: TiltedHalfSpace, tolerance: float) -> None:
        self.tolerance = tolerance
        """The tolerance may be changed between two steps."""
        self._ring, self._plane = ring, plane
        self._size = float(np.abs(spins).max())
        self._spins = spins / (self._size or 1)
        self._solver = PoseSolver.for_flight(ring, self._spins if self._size else spins + 1)
        self._worst = 0.0

    def clearance(self, pose: Pose) -> float:
        return clearance_of(self._ring, self._plane.seen_from(pose))

    def steps(self, start: Pose, until: float, longest: float = np.inf) -> Iterator[IntegratorStep]:
        """Yield steps from time 0, either way. None spins a sphere over `longest` radians."""
        from scipy.integrate import RK45  # slow to load, and the window does not need it at first

        if not self._size:
            yield IntegratorStep(until, lambda _: start, stops=False, error=0.0)
            return

        def pose_of(state: Floats) -> Pose:
            turn = start.orientation @ _rotation(state[3:])
            return Pose(start.position + start.orientation @ state[:3], turn)

        def pose_within(step: Callable[[float], Floats], time: float) -> Pose:
            return pose_of(step(time * self._size))

        def rate(_: float, state: Floats) -> Floats:
            motion = self._motion(pose_of(state))
            (x, y, z), quaternion = motion[3:] / 2, state[3:]
            spin = np.array([[0, -x, -y, -z], [x, 0, z, -y], [y, -z, 0, x], [z, y, -x, 0]])
            return np.concatenate([_rotation(quaternion) @ motion[:3], spin @ quaternion])

        span = until * self._size
        first = min(abs(span), longest, 0.5)
        stepper = RK45(
            rate, 0, np.eye(7)[3], span, rtol=1e-13, atol=self.tolerance / 10, first_step=first
        )
        while stepper.status == "running":
            # Far from the plane the steps grow without bound, and one could jump across it.
            stepper.max_step = min(longest, 2 * self.clearance(pose_of(stepper.y)) + 4)
            if message := stepper.step():
                raise InputError(f"the flight cannot be followed that far: {message}")

            pose_at = partial(pose_within, stepper.dense_output())
            end = until if stepper.status == "finished" else float(stepper.t) / self._size
            stop = self._stop(pose_at, float(stepper.t_old) / self._size, end)
            yield IntegratorStep(
                end if stop is None else stop, pose_at, stop is not None, self._worst
            )
            if stop is not None:
                return

    def _motion(self, pose: Pose) -> Floats:
        plane = self._plane.seen_from(pose)
        lift = max(_TRIAL_CLEARANCE - clearance_of(self._ring, plane), 0)
        solved = self._solver.converge(replace(plane, height=plane.height + lift), self.tolerance)
        self._worst = max(self._worst, 0 if lift else solved.error)
        return symmetric_part(solved.balance.amounts[:6], plane, self._spins)

    def _stop(self, pose_at: Callable[[float], Pose], begin: float, end: float) -> float | None:
        """Return the time at which the least clearance is first reached, or None."""

        def is_clear(time: float) -> bool:
            return self.clearance(pose_at(time)) > LEAST_CLEARANCE - _ROUNDING

        if self.clearance(pose_at(begin)) > 3 * abs(end - begin) * self._size + 1:
            return None
        for time in np.linspace(begin, end, _LOOKS_PER_STEP + 1)[1:].tolist():
            if not is_clear(time):
                for _ in range(48):
                    middle = (begin + time) / 2
                    begin, time = (middle, time) if is_clear(middle) else (begin, middle)
                return begin
            begin = time
        return None


def _rotation(quaternion: Floats) -> Floats:
    w, x, y, z = (quaternion / np.linalg.norm(quaternion)).tolist()
    across = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    return np.eye(3) + 2 * (w * across + across @ across)
