"""What bounds the fluid from outside."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from tanktread.physics.arrays import Floats
from tanktread.physics.geometry.symmetry import Symmetry


@dataclass(frozen=True)
class Surroundings(ABC):
    """Points are Cartesian, in shape (..., 3) and in the swimmer's own axes."""

    has_boundary: ClassVar[bool] = True

    @abstractmethod
    def clearance(self, points: Floats) -> Floats:
        """The distance to the boundary, which is negative beyond it."""

    @abstractmethod
    def nearest_fluid(self, points: Floats) -> Floats:
        """The points, with those beyond the boundary moved back onto it."""

    @abstractmethod
    def symmetry(self, azimuth: float) -> Symmetry:
        """What the boundary leaves unbroken in the plane that is turned by `azimuth` from x."""

    def has_equal_halves(self, azimuth: float) -> bool:
        """Whether the boundary is the same on the two sides of the axis, seen from that plane.

        No `symmetry` implies it: a triangular duct has a wall on one side and a corner opposite.
        """
        return False


@dataclass(frozen=True)
class OpenFluid(Surroundings):
    """Fluid without end, at rest far away."""

    has_boundary = False

    def clearance(self, points: Floats) -> Floats:
        return np.full(points.shape[:-1], np.inf)

    def nearest_fluid(self, points: Floats) -> Floats:
        return points

    def symmetry(self, azimuth: float) -> Symmetry:
        return Symmetry(fore_aft=True, in_plane=True, along_axis=True)

    def has_equal_halves(self, azimuth: float) -> bool:
        return True
