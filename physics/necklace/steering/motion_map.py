"""The linear map from a necklace's spins to its motion."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.base.arrays import Floats
from tanktread.physics.necklace.multipoles.response import converge
from tanktread.physics.necklace.ring import Ring
from tanktread.physics.necklace.spins import SPINS, Spectrum, amplitudes


@dataclass(frozen=True)
class Steering:
    """How a necklace of one shape moves under any spins. `Necklace.steering` makes it.

    Attributes
    ----------
    spheres : int
        How many stand on the ring.
    speed_gain : float
        The speed towards −z, in vₛ, when every sphere spins at unit rate.
    turning_gain : float
        The rate of turn about +y, in vₛ/a, when the sphere at the azimuth θⱼ spins at cos θⱼ.
    error : float
        The estimated relative error of both gains.

    Examples
    --------
    >>> steering = Necklace(spheres=4, gap=0.5).steering()
    >>> print(f"{steering.speed_gain:.4f} {steering.turning_gain:.4f}")
    0.2725 0.2073
    """

    spheres: int
    speed_gain: float
    turning_gain: float
    error: float

    @classmethod
    def solve(cls, ring: Ring, tolerance: float) -> Self:
        """Not public. Solve the two waves of spin that move the ring."""
        response = converge(ring, Spectrum(1.0, {0: 1.0, 1: 1.0}), tolerance)
        axial, turning = response.solved[0].resistance, response.solved[1].resistance
        return cls(ring.spheres, axial.speed, turning.speed, response.error)

    def motion(self, spins: ArrayLike | None) -> tuple[Floats, Floats]:
        """The motion of the free necklace at some spins. It needs no solve.

        Parameters
        ----------
        spins : array_like, shape (spheres,), or None
            The rate of each sphere relative to the ring, in vₛ/a. None is all ones.

        Returns
        -------
        translation : ndarray, shape (3,)
            The velocity of the centre, in vₛ and in the ring's own axes.
        rotation : ndarray, shape (3,)
            The angular velocity, in vₛ/a and in the ring's own axes.

        Raises
        ------
        InputError
            If `spins` is not one number for each sphere.

        Examples
        --------
        >>> translation, rotation = Necklace(spheres=4, gap=0.5).steering().motion([2, 1, 0, 1])
        >>> print(f"{translation[2]:.4f} {rotation[1]:.4f}")
        -0.2725 0.2073
        """
        checked = SPINS.check_for(self.spheres, spins)
        mean, first = (1.0, 0.0) if checked is None else amplitudes(np.array(checked))[:2]
        translation = np.array([0.0, 0.0, 0.0 - self.speed_gain * mean.real])
        return translation, angular_velocity(self.turning_gain * first)


def angular_velocity(turn: complex) -> Floats:
    """Return the rotation W for which W_y + iW_x is `turn`, the turning gain times ŝ₁."""
    return np.array([turn.imag, turn.real, 0.0]) + 0.0  # adding zero makes −0 plain 0
