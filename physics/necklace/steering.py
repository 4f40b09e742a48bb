"""The linear map from a necklace's spins to its motion."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.arrays import Floats
from tanktread.physics.necklace.orders import MAX_UNFOLDED
from tanktread.physics.necklace.response import converge
from tanktread.physics.necklace.ring import Ring
from tanktread.physics.necklace.spins import SPINS, Spectrum, amplitudes


@dataclass(frozen=True)
class Steering:
    """How one geometry moves under any spins. `Necklace.steering` makes it."""

    spheres: int
    speed_gain: float
    """The speed when every sphere spins at unit rate."""
    turning_gain: float
    """The rate of turn when sphere j spins at cos θⱼ."""
    error: float
    """The estimated relative error of both."""

    @classmethod
    def solve(cls, ring: Ring, tolerance: float) -> Self:
        response = converge(ring, Spectrum(1.0, {0: 1.0, 1: 1.0}), tolerance, MAX_UNFOLDED)
        axial, turning = response.solved[0].resistance, response.solved[1].resistance
        return cls(ring.spheres, axial.speed, turning.speed, response.error)

    def motion(self, spins: ArrayLike | None) -> tuple[Floats, Floats]:
        """The translation and the rotation in the ring's own axes. None is all ones."""
        checked = SPINS.check_for(self.spheres, spins)
        mean, first = (1.0, 0.0) if checked is None else amplitudes(np.array(checked))[:2]
        translation = np.array([0.0, 0.0, 0.0 - self.speed_gain * mean.real])
        return translation, angular_velocity(self.turning_gain * first)


def angular_velocity(turn: complex) -> Floats:
    """The rotation W for which W_y + iW_x is `turn`, the turning gain times ŝ₁."""
    return np.array([turn.imag, turn.real, 0.0]) + 0.0  # adding zero makes −0 plain 0
