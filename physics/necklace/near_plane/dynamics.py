"""The motion of a necklace beside a plane, which is solved afresh at every pose."""

from dataclasses import replace

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.limits import TO_ROUNDING, last_allowed
from tanktread.physics.flight.dynamics import Step
from tanktread.physics.flight.turning import Turning
from tanktread.physics.geometry.pose import Pose
from tanktread.physics.geometry.surroundings import TiltedHalfSpace
from tanktread.physics.necklace.near_plane.solver import PoseSolver, clearance_of, symmetric_part
from tanktread.physics.necklace.problem import LEAST_CLEARANCE
from tanktread.physics.necklace.ring import Ring

_TRIAL_CLEARANCE = 0.8 * LEAST_CLEARANCE
"""The trial poses within a step may lie too near, and are solved as if they lay here."""
_ROUNDING = 1e-12
_LOOKS_PER_STEP = 12


class BesidePlane(Turning):
    """Each solve starts from the last, so one object serves one run of `steps`."""

    method, points_per_step, most_steps = "RK45", 7, 3000

    def __init__(self, ring: Ring, spins: Floats, plane: TiltedHalfSpace, tolerance: float) -> None:
        """Some spin must not be zero. The `plane` is given in the lab's axes."""
        super().__init__(float(np.abs(spins).max()), tolerance)
        self._ring, self._plane, self._spins = ring, plane, spins / self.pace
        self._solver = PoseSolver.for_flight(ring, self._spins)

    def _scaled_motion(self, pose: Pose) -> Floats:
        plane = self._plane.seen_from(pose)
        lift = max(_TRIAL_CLEARANCE - clearance_of(self._ring, plane), 0)
        solved = self._solver.converge(replace(plane, height=plane.height + lift), self._tolerance)
        self._error = max(self._error, 0 if lift else solved.error)
        return symmetric_part(solved.balance.amounts[:6], plane, self._spins)

    def _numbers(self, pose: Pose) -> dict[str, float]:
        tilt, twist = self._plane.seen_from(pose).angles
        clearance = max(self._clearance(pose), LEAST_CLEARANCE)
        return {"clearance": clearance, "tilt": tilt, "twist": twist}

    def _longest_step(self, pose: Pose) -> float:
        # Far from the plane the steps grow without bound, and one could jump across it.
        return 2 * self._clearance(pose) + 4

    def _last_steps(self, step: Step, begin: float) -> list[Step]:
        """End the flight at the time when the least clearance is first reached."""

        def clearance(time: float) -> float:
            return self._clearance(step.place_at(time).pose)

        def is_clear(time: float) -> bool:
            return clearance(time) > LEAST_CLEARANCE - _ROUNDING

        if clearance(begin) > 3 * abs(step.end - begin) * self.pace + 1:
            return []
        for time in np.linspace(begin, step.end, _LOOKS_PER_STEP + 1)[1:].tolist():
            if not is_clear(time):
                end = last_allowed(is_clear, begin, time, TO_ROUNDING)
                return [step._replace(end=end, stop=f"the least clearance, {LEAST_CLEARANCE}")]
            begin = time
        return []

    def _clearance(self, pose: Pose) -> float:
        return clearance_of(self._ring, self._plane.seen_from(pose))
