"""A tabulated flow, and the motion of particles in it."""

from abc import ABC, abstractmethod
from typing import Literal

import numpy as np

from tanktread.physics.base.arrays import Floats, Mask
from tanktread.physics.geometry.domain import Domain

LIFT = 1e-9
"""A particle is put this far above the surface, so that rounding cannot leave it inside."""

TIGHTEST = 0.05
"""No bend is taken to be tighter than this, the tip radius of a section of elongation 20."""

# For each method: the radians by which a path may bend in a step, and the most steps in a call.
_STEPPING = {"midpoint": (0.3, 3), "runge-kutta": (0.1, 24)}


class FlowInterpolator(ABC):
    """Gives the body-frame velocity anywhere from a table, and moves particles with it."""

    stream: float
    """This is the speed of the far fluid along the axis."""

    @abstractmethod
    def velocity(self, positions: Floats) -> Floats: ...

    @abstractmethod
    def clearance(self, positions: Floats) -> Floats:
        """Return the distance to the nearest surface or boundary, negative outside the fluid."""

    @abstractmethod
    def nearest_fluid(self, positions: Floats) -> Floats:
        """Return the positions, with those that are not in the fluid moved to its edge."""

    @abstractmethod
    def bend_radius(self, positions: Floats) -> Floats:
        """Estimate the least radius of curvature of a path through each position."""

    def is_outside_fluid(self, positions: Floats) -> Mask:
        return self.clearance(positions) < 0

    def advect(
        self,
        positions: Floats,
        time: float,
        *,
        method: Literal["midpoint", "runge-kutta"] = "midpoint",
    ) -> Floats:
        """Return where the particles are after `time`, which may be negative.

        The midpoint rule serves tracers, which live for seconds. Dye must stay on its streamline
        for good, and needs the classical Runge–Kutta rule.
        """
        if not len(positions) or not time:
            return positions
        bend, most_steps = _STEPPING[method]
        slope = self.velocity(positions)
        rate = np.linalg.norm(slope, axis=1) / self.bend_radius(positions)
        steps_needed = rate * abs(time) / bend
        steps = np.minimum(np.maximum(np.ceil(steps_needed), 1), most_steps)
        # A particle that needs more than `most_steps` is moved for less than `time`. This happens
        # beside a very thin ring, where it may circle many times within one frame and one pixel.
        time_steps = (time / np.maximum(steps, steps_needed))[:, None]
        start, positions = positions, positions.copy()
        for count in range(int(steps.max())):
            moving = np.flatnonzero(steps > count) if count else slice(None)
            here, dt = positions[moving], time_steps[moving]
            first = self.velocity(here) if count else slope
            second = self.velocity(here + dt / 2 * first)
            if method == "runge-kutta":
                third = self.velocity(here + dt / 2 * second)
                fourth = self.velocity(here + dt * third)
                second = (first + 2 * (second + third) + fourth) / 6
            positions[moving] = here + dt * second
        if method == "runge-kutta":
            positions = self._onto_same_streamline(start, positions)
        return self.nearest_fluid(positions)

    def _onto_same_streamline(self, before: Floats, after: Floats) -> Floats:
        """Remove the drift across streamlines, if there is a stream function to show it."""
        return after


class SpaceInterpolator(FlowInterpolator):
    """An interpolator for Cartesian positions in space."""

    def __init__(self, domain: Domain, stream: float) -> None:
        self.domain = domain
        self.stream = stream

    def clearance(self, positions: Floats) -> Floats:
        return self.domain.clearance(positions)

    def nearest_fluid(self, positions: Floats) -> Floats:
        return self.domain.nearest_fluid(positions, LIFT)

    def bend_radius(self, positions: Floats) -> Floats:
        by_boundary = np.abs(self.domain.surroundings.clearance(positions)) + 1
        return np.maximum(
            np.minimum(self.domain.body.bend_radius(positions), by_boundary), TIGHTEST
        )
