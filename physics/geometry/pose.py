"""The position and orientation of a rigid body, and how a steady motion changes them."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.base.arrays import Floats

# Below this angle, (a − sin a)/a³ is more accurate from its series.
_SMALL_ANGLE = 0.02


@dataclass(frozen=True, eq=False)
class Pose:
    """Where a rigid body is in the lab. Its point x lies at ``position + orientation @ x``.

    Parameters
    ----------
    position : ndarray, shape (3,)
        Of the body's centre, in units of a. By default the origin.
    orientation : ndarray, shape (3, 3)
        A rotation matrix, whose columns are the body's axes in the lab. By default the identity.

    Examples
    --------
    A swimmer's nose points along its own −z:

    >>> pose = Pose(position=np.array([1.0, 2.0, 3.0]))
    >>> pose.position + pose.orientation @ [0, 0, -1]
    array([1., 2., 2.])
    """

    position: Floats = field(default_factory=lambda: np.zeros(3))
    orientation: Floats = field(default_factory=lambda: np.eye(3))

    def advanced(self, translation: ArrayLike, rotation: ArrayLike, time: float) -> Self:
        """The pose after a motion that is steady in the body's own axes.

        Parameters
        ----------
        translation : array_like, shape (3,)
            The velocity of the centre, in vₛ and in the body's axes.
        rotation : array_like, shape (3,)
            The angular velocity, in vₛ/a and in the body's axes.
        time : float
            In a/vₛ. It may be negative, and a long step is as exact as a short one.

        Returns
        -------
        Pose
            A new one.

        Notes
        -----
        With K = time · rotation × and a = time · |rotation|, the exact turn and shift are

            1 + K sin(a)/a + K² (1 − cos a)/a²
            [1 + K (1 − cos a)/a² + K² (a − sin a)/a³] time · translation

        Examples
        --------
        Half of a circle of radius 2:

        >>> Pose().advanced([0, 0, -1], [0, -0.5, 0], 2 * np.pi).position.round(9) + 0
        array([4., 0., 0.])
        """
        x, y, z = time * np.asarray(rotation, float)
        k = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
        a = math.hypot(x, y, z)
        first, second = _sinc(a), _sinc(a / 2) ** 2 / 2
        third = 1 / 6 - a**2 / 120 + a**4 / 5040 if a < _SMALL_ANGLE else (1 - first) / a**2
        turn = np.eye(3) + first * k + second * k @ k
        shift = (np.eye(3) + second * k + third * k @ k) @ (time * np.asarray(translation, float))
        return type(self)(self.position + self.orientation @ shift, self.orientation @ turn)


class RigidMotion(NamedTuple):
    """A steady motion in the body's own axes, and the spin of each sphere that it has."""

    translation: Floats
    rotation: Floats
    spins: Floats = np.empty(0)

    def step(self, time: float) -> Pose:
        """Return the body's pose after `time`, relative to where it began."""
        return Pose().advanced(self.translation, self.rotation, time)

    def path(self, times: Floats) -> Floats:
        """Return the positions of `step` at many times, which lie on a line, circle or helix."""
        rate = float(np.linalg.norm(self.rotation))
        axis = self.rotation / (rate or 1)
        along = (axis @ self.translation) * axis
        half = rate * times[:, None] / 2
        chord = (self.translation - along) * np.cos(half)
        chord += np.cross(axis, self.translation) * np.sin(half)
        return times[:, None] * (along + np.sinc(half / np.pi) * chord)


AT_REST = RigidMotion(np.zeros(3), np.zeros(3))


def _sinc(angle: float) -> float:
    return math.sin(angle) / angle if angle else 1.0
