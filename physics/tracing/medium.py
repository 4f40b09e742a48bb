"""A tabulated flow, and the motion of particles in it."""

from abc import ABC, abstractmethod

import numpy as np

from tanktread.physics.arrays import Floats, Mask

_SKIN = 1 + 1e-9


class Medium(ABC):
    stream: float

    @abstractmethod
    def velocity(self, positions: Floats) -> Floats: ...

    @abstractmethod
    def from_core(self, positions: Floats) -> tuple[Floats, Mask | bool]:
        """The vector from the nearest centre of a cross-section, and whether a body is there."""

    def inside(self, positions: Floats) -> Mask:
        offsets, solid = self.from_core(positions)
        return (_length(offsets) < 1) & solid

    def expel(self, positions: Floats) -> Floats:
        """The positions, with those inside a body moved out to its surface."""
        offsets, solid = self.from_core(positions)
        distance = np.maximum(_length(offsets), 1e-12)
        return positions + offsets * (np.maximum(_SKIN / distance - 1, 0) * solid)[:, None]

    def advect(self, positions: Floats, time: float, *, exactly: bool = False) -> Floats:
        """Where the particles are after `time`, which may be negative.

        Tracers live for seconds and use the midpoint rule. Dye must stay on its streamline for
        good, and asks for the classical Runge–Kutta rule with `exactly`.
        """
        if not len(positions) or not time:
            return positions
        bend, most_steps = (0.1, 24) if exactly else (0.3, 3)
        slope = self.velocity(positions)
        rate = _length(slope) / np.maximum(_length(self.from_core(positions)[0]), 0.5)
        pace = rate * abs(time) / bend
        steps = np.minimum(np.maximum(np.ceil(pace), 1), most_steps)
        # Beside a very thin ring, a particle may circle many times within one frame and one pixel.
        lapses = (time / np.maximum(steps, pace))[:, None]
        start, positions = positions, positions.copy()
        for count in range(int(steps.max())):
            moving = np.flatnonzero(steps > count) if count else slice(None)
            here, lapse = positions[moving], lapses[moving]
            first = self.velocity(here) if count else slope
            second = self.velocity(here + lapse / 2 * first)
            if exactly:
                third = self.velocity(here + lapse / 2 * second)
                fourth = self.velocity(here + lapse * third)
                second = (first + 2 * (second + third) + fourth) / 6
            positions[moving] = here + lapse * second
        return self.expel(self._keep_level(start, positions) if exactly else positions)

    def _keep_level(self, before: Floats, after: Floats) -> Floats:
        """Takes out the drift across streamlines, where a stream function shows it."""
        return after


def _length(vectors: Floats) -> Floats:
    return np.sqrt(np.einsum("pi,pi->p", vectors, vectors))
