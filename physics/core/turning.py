"""What the solutions of swimmers that can turn have in common."""

import math
from abc import abstractmethod
from dataclasses import dataclass

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.core.solution import Solution


@dataclass(frozen=True, eq=False, kw_only=True)
class TurningSolution(Solution):
    @property
    def translation(self) -> Floats:
        """The velocity of the ring's centre, in vₛ and its own axes, as an array of shape (3,).

        Examples
        --------
        >>> Necklace().solve().translation.round(4)
        array([ 0.    ,  0.    , -0.3707])
        """
        return self._motion()[:3]

    @property
    def rotation(self) -> Floats:
        """The ring's angular velocity, in vₛ/a and its own axes, as an array of shape (3,).

        Examples
        --------
        It turns away from its faster side:

        >>> Torus(aspect=2, steer=0.5).solve().rotation.round(4)
        array([0.    , 0.1403, 0.    ])
        """
        return self._motion()[3:]

    @property
    def turning_rate(self) -> float:
        """The size of `rotation`, in radians per a/vₛ.

        Examples
        --------
        >>> round(Necklace(spheres=4, gap=0.5, spins=(1, 0, -1, 0)).solve().turning_rate, 4)
        0.2073
        """
        return math.hypot(*self.rotation)

    @property
    def turning_radius(self) -> float:
        """The radius of the centre's path if this motion lasted, in units of a.

        It is infinite if the ring does not turn.

        Examples
        --------
        >>> [round(Torus(aspect=2, steer=steer).solve().turning_radius, 3) for steer in (1, 0)]
        [1.905, inf]
        """
        rate = self.turning_rate
        if not rate:
            return math.inf
        return math.hypot(*np.cross(self.translation, self.rotation / rate)) / rate

    def uncertainty(self, name: str) -> float:
        blur = super().uncertainty("rotation") if name.startswith("turning") else 0.0
        if name == "turning_rate":
            return blur
        if name == "turning_radius":
            if self.turning_rate <= blur:
                return math.inf
            moved = max(super().uncertainty("speed"), super().uncertainty("translation"))
            return (moved + self.turning_radius * blur) / self.turning_rate
        return super().uncertainty(name)

    @abstractmethod
    def _motion(self) -> Floats:
        """Return the velocity U and then the angular velocity W, as six numbers."""
