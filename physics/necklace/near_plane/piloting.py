"""A flight near a plane that is steered as it goes, and is solved a little ahead of its clock."""

import math
from collections import deque
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from tanktread.physics.analysis.flight import Flight, RigidMotion
from tanktread.physics.base.arrays import Floats
from tanktread.physics.boundaries import CLEARANCE, PlaneBoundary
from tanktread.physics.geometry.pose import Pose
from tanktread.physics.necklace.near_plane.flying import FlightIntegrator, IntegratorStep
from tanktread.physics.necklace.near_plane.solver import clearance_of
from tanktread.physics.necklace.problem import LEAST_CLEARANCE, NecklaceProblem

USUAL_TOLERANCE, HURRIED_TOLERANCE = 1e-3, 1e-2
_ENDLESS = 1e12
_LONGEST_STEP = 8.0


class FlightBuffer:
    """The path solved ahead at one set of spins. One thread may extend it as another reads it."""

    def __init__(self, integrator: FlightIntegrator, start: Pose, sense: float) -> None:
        self.sense = sense
        self.has_end = False
        """This says whether the path is known as far as the least clearance."""
        self.is_late = False
        """This says whether the clock has had to wait since the path was last far enough ahead."""
        self._integrator = integrator
        self._steps = integrator.steps(start, sense * _ENDLESS, _LONGEST_STEP)
        self._solved_steps: deque[IntegratorStep] = deque()
        self._clock = self._known = 0.0
        self._pose = start

    @property
    def lead(self) -> float:
        """Return how far ahead of the clock the path is known, as a time."""
        return math.inf if self.has_end else self._known - self._clock

    @property
    def is_over(self) -> bool:
        return self.has_end and self._clock >= self._known

    def extended(self, lead: float) -> Iterator[None]:
        """Solve until the path is `lead` ahead of the clock, and yield after each step."""
        while self.lead < lead:
            self._integrator.tolerance = HURRIED_TOLERANCE if self.is_late else USUAL_TOLERANCE
            step = next(self._steps)
            self._solved_steps.append(step)
            self._known = abs(step.end)
            self.has_end = step.stops or self._known >= _ENDLESS
            yield None
        self.is_late = False

    def follow(self, time: float) -> tuple[Pose, float]:
        """Advance by `time` > 0, or as far as is known. Return the pose and the time taken."""
        before, known = self._clock, self._known
        self._clock = min(before + time, known)
        self.is_late |= 0 < known < before + time
        if self._clock > before:
            while abs(self._solved_steps[0].end) < self._clock:
                self._solved_steps.popleft()
            self._pose = self._solved_steps[0].pose_at(self.sense * self._clock)
        return self._pose, self._clock - before


class PlaneFlight(Flight):
    """A flight near a plane, whose log also has the clearance, the tilt and the twist."""

    def __init__(self, necklace: NecklaceProblem) -> None:
        assert necklace.plane is not None
        assert isinstance(necklace.surroundings, PlaneBoundary)
        self.start = replace(necklace, spins=None)
        self.is_held = True
        """While this is set, the spheres spin but the pose does not change."""
        self.solves_itself = False
        """Unless this is set, the caller must extend the `track` for the flight to advance."""
        self._boundary, self._plane = necklace.surroundings, necklace.plane
        super().__init__(2, RigidMotion(np.zeros(3), np.zeros(3), necklace.spin_rates))

    @property
    def clearance(self) -> float:
        return max(clearance_of(self.start.ring, self.plane), LEAST_CLEARANCE)

    @property
    def has_stopped(self) -> bool:
        return self.track is not None and self.track.is_over and bool(self.motion.spins.any())

    @property
    def boundary(self) -> PlaneBoundary:
        """Return the boundary at the present pose, with the clearance capped at its limit."""
        if self._count == 1:
            return self._boundary
        return type(self._boundary)(min(self.clearance, CLEARANCE.high), *self.plane.angles)

    def restart(self) -> None:
        self.track: FlightBuffer | None = None
        self.plane = self._plane
        """This is the plane in the necklace's present axes."""
        super().restart()
        # Draw a trail even for a straight path, since it shows the way to the plane.
        self._has_turned = True

    def steer(self, spins: Floats) -> None:
        if not np.array_equal(spins, self.motion.spins):
            self.motion, self.track = self.motion._replace(spins=spins), None

    def advance(self, time: float) -> float:
        pose, flown, sense = self.pose, 0.0, math.copysign(1, time)
        if time and not self.is_held:
            if self.track is None or self.track.sense != sense:
                integrator = FlightIntegrator(
                    self.start.ring, self.motion.spins, self._plane, USUAL_TOLERANCE
                )
                self.track = FlightBuffer(integrator, self.pose, sense)
            if self.solves_itself:
                deque(self.track.extended(abs(time) * (1 + 1e-9)), maxlen=0)
            pose, flown = self.track.follow(abs(time))
            time = time if self.track.is_over else sense * flown
        self.plane = self._plane.seen_from(pose) if flown else self.plane
        self._spin(time)
        self._arrive(pose, sense * flown)
        return time

    def _row(self) -> list[float]:
        return [*super()._row(), self.clearance, *self.plane.angles]
