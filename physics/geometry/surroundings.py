"""The geometry of the boundaries that confine the fluid."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from tanktread.physics.base.arrays import EPSILON, Floats
from tanktread.physics.geometry.pose import Pose
from tanktread.physics.geometry.symmetry import Symmetry


@dataclass(frozen=True)
class Surroundings(ABC):
    """The fluid's outer boundary. Points have the shape (..., 3), in the swimmer's own axes."""

    has_boundary: ClassVar[bool] = True

    @property
    def edges(self) -> tuple[tuple[complex, float], ...]:
        """Return the lines in which an axisymmetric boundary cuts a half-plane.

        Each has its unit normal into the fluid, and its distance from the origin.
        """
        return ()

    @property
    def box(self) -> tuple[Floats, Floats]:
        """Return the lowest and the highest corner of a box that holds the fluid."""
        return np.full(3, -np.inf), np.full(3, np.inf)

    def reach(self, size: float) -> float | None:
        """Return how far a body of this `size` stirs the fluid, or None if there is no limit."""
        return None

    @abstractmethod
    def clearance(self, points: Floats) -> Floats:
        """Return the distance to the boundary, which is negative beyond it."""

    @abstractmethod
    def inward(self, points: Floats) -> Floats:
        """Return the boundary's unit normal into the fluid, where it is nearest to each point."""

    @abstractmethod
    def nearest_fluid(self, points: Floats) -> Floats:
        """Move points beyond the boundary back onto it, so that no `clearance` is negative."""

    def way_back(self, points: Floats) -> Floats:
        """Return how far to move each point `inward`, with enough to spare for rounding."""
        depth = np.maximum(-self.clearance(points), 0)
        size = np.abs(points * self.inward(points)).sum(axis=-1) + depth
        return np.where(depth > 0, depth + 16 * EPSILON * size, 0)

    @abstractmethod
    def symmetry(self, azimuth: float) -> Symmetry:
        """Return the symmetries that the boundary allows in the plane at `azimuth` from x."""

    def has_equal_halves(self, azimuth: float) -> bool:
        """Return whether, in the plane at `azimuth`, the boundary is alike on both sides.

        No `symmetry` implies it: a triangular duct has a wall on one side and a corner opposite.
        """
        return False


@dataclass(frozen=True)
class OpenFluid(Surroundings):
    """Fluid without end, at rest far away."""

    has_boundary = False

    def clearance(self, points: Floats) -> Floats:
        return np.full(points.shape[:-1], np.inf)

    def inward(self, points: Floats) -> Floats:
        return np.zeros_like(points)

    def nearest_fluid(self, points: Floats) -> Floats:
        return points

    def symmetry(self, azimuth: float) -> Symmetry:
        return Symmetry(fore_aft=True, in_plane=True, along_axis=True)

    def has_equal_halves(self, azimuth: float) -> bool:
        return True


@dataclass(frozen=True)
class Cylinder(Surroundings):
    """The inside of an endless tube round the z axis."""

    radius: float

    @property
    def edges(self) -> tuple[tuple[complex, float], ...]:
        return ((-1j, self.radius),)

    @property
    def box(self) -> tuple[Floats, Floats]:
        high = np.array([self.radius, self.radius, np.inf])
        return -high, high

    def reach(self, size: float) -> float:
        return 4 * size + 8 * self.radius

    def clearance(self, points: Floats) -> Floats:
        return self.radius - np.hypot(points[..., 0], points[..., 1])

    def inward(self, points: Floats) -> Floats:
        across = points * [1, 1, 0]
        return -across / np.linalg.norm(across, axis=-1, keepdims=True)

    def nearest_fluid(self, points: Floats) -> Floats:
        moved, distance = points.copy(), np.hypot(points[..., 0], points[..., 1])
        beyond, just_inside = distance > self.radius, self.radius * (1 - 4 * EPSILON)
        moved[beyond, :2] *= just_inside / distance[beyond, None]
        return moved

    def symmetry(self, azimuth: float) -> Symmetry:
        return Symmetry(fore_aft=True, in_plane=True, along_axis=True)

    def has_equal_halves(self, azimuth: float) -> bool:
        return True


@dataclass(frozen=True)
class HalfSpace(Surroundings):
    """The fluid above z = `level`. That plane has no shear if it `is_free`, and else no slip."""

    level: float
    is_free: bool

    @property
    def edges(self) -> tuple[tuple[complex, float], ...]:
        return ((1 + 0j, -self.level),)

    @property
    def box(self) -> tuple[Floats, Floats]:
        return np.array([-np.inf, -np.inf, self.level]), np.full(3, np.inf)

    def clearance(self, points: Floats) -> Floats:
        return points[..., 2] - self.level

    def inward(self, points: Floats) -> Floats:
        return np.broadcast_to([0.0, 0.0, 1.0], points.shape)

    def nearest_fluid(self, points: Floats) -> Floats:
        return np.maximum(points, self.box[0])

    def symmetry(self, azimuth: float) -> Symmetry:
        return Symmetry(fore_aft=False, in_plane=True, along_axis=True)

    def has_equal_halves(self, azimuth: float) -> bool:
        return True


@dataclass(frozen=True)
class TiltedHalfSpace(Surroundings):
    """The fluid on one side of any plane. The origin is `height` from it, along its `normal`."""

    normal: tuple[float, float, float]
    height: float
    is_free: bool

    @property
    def is_head_on(self) -> bool:
        return self.normal[:2] == (0, 0)

    @property
    def angles(self) -> tuple[float, float]:
        """Return the tilt and the twist, in degrees."""
        x, y, z = self.normal
        return math.degrees(math.atan2(math.hypot(x, y), z)), math.degrees(math.atan2(y + 0, x + 0))

    def clearance(self, points: Floats) -> Floats:
        # A matrix product would round a point differently in different batches.
        x, y, z = self.normal
        return points[..., 0] * x + points[..., 1] * y + points[..., 2] * z + self.height

    def inward(self, points: Floats) -> Floats:
        return np.broadcast_to(self.normal, points.shape)

    def nearest_fluid(self, points: Floats) -> Floats:
        return points + self.way_back(points)[..., None] * self.normal

    def seen_from(self, pose: Pose) -> "TiltedHalfSpace":
        """Return the same half-space in the axes of a body that has moved to `pose`."""
        x, y, z = (self.normal @ pose.orientation).tolist()
        return TiltedHalfSpace((x, y, z), float(self.clearance(pose.position)), self.is_free)

    def mirrored(self, points: Floats) -> Floats:
        return points - 2 * self.clearance(points)[..., None] * self.normal

    def symmetry(self, azimuth: float) -> Symmetry:
        x, y, _ = self.normal
        across = y * math.cos(azimuth) - x * math.sin(azimuth)
        return Symmetry(fore_aft=False, in_plane=abs(across) < 1e-9, along_axis=self.is_head_on)

    def has_equal_halves(self, azimuth: float) -> bool:
        return self.is_head_on
