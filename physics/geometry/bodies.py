"""The solids that swim: a section that is turned about the axis, drawn out, or made a sphere."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes, Floats, Mask, direction
from tanktread.physics.base.modes import Plane
from tanktread.physics.geometry.section import Circle, Section


@dataclass(frozen=True)
class Body(ABC):
    """A solid whose `section` is centred at `radius` from the axis.

    Points are Cartesian, in shape (..., 3).
    """

    dimensions: ClassVar[int] = 3
    """Of its flow."""
    axes: ClassVar[tuple[int, int, int]] = (2, 0, 1)
    """Which coordinates run along the axis, upwards, and towards someone who faces that plane."""
    planes: ClassVar[tuple[Plane, ...]] = ("spheres",)
    """Those that differ from each other."""

    radius: float
    section: Section = Circle()

    @property
    def axis_names(self) -> tuple[str, ...]:
        """Such as ("z", "x", "y"), in the order of `axes`."""
        return tuple("xyz"[index] for index in self.axes)

    @property
    def half_size(self) -> float:
        """Half the side of a square that holds the body, in a plane through the axis."""
        return max(self.radius + self.section.half_height, self.section.half_length)

    @property
    def view_reach(self) -> float:
        """Half the side of a square that shows the body and the flow round it."""
        return 1.45 * max(self.half_size, 1.35 * self.section.half_length) + 0.5

    def azimuth(self, plane: Plane) -> float:
        """The angle by which `plane` is turned about the axis, from upright."""
        return 0.0

    def in_space(self, points: Complexes, azimuth: float = 0.0) -> Floats:
        """Points of the plane that is turned by `azimuth`, as Cartesian ones."""
        places = np.empty((*points.shape, 3))
        parts = points.real, points.imag * math.cos(azimuth), points.imag * math.sin(azimuth)
        for index, part in zip(self.axes, parts, strict=True):
            places[..., index] = part
        return places

    def girth(self, theta: Floats) -> Floats:
        """In proportion to the length of the skin at θ, measured across the section's plane."""
        return self.radius + self.section.point(theta).imag

    def clearance(self, points: Floats) -> Floats:
        """The distance to the surface, which is negative inside."""
        return self.section.distance(self._in_section(points)[0])

    def is_within(self, points: Floats, distance: float) -> Mask:
        return self.section.is_within(self._in_section(points)[0], distance)

    def bend_radius(self, points: Floats) -> Floats:
        """Roughly the least radius with which a path through each point goes round the body."""
        return self.section.bend_radius(self._in_section(points)[0])

    def nearest_surface(self, points: Floats, lift: float = 0.0) -> Floats:
        """The nearest point of the surface to each, raised by `lift` into the fluid."""
        offsets, outward = self._in_section(points)
        theta = self.section.nearest_angle(offsets)
        move = self.section.point(theta) + lift * self.section.normal(theta) - offsets
        moved = points + move.imag[..., None] * outward
        moved[..., self.axes[0]] += move.real
        return moved

    @abstractmethod
    def _in_section(self, points: Floats) -> tuple[Complexes, Floats]:
        """Offsets from the nearest section's centre, and that section's radial unit vector."""


@dataclass(frozen=True)
class SolidRing(Body):
    """The section, turned about z."""

    def _in_section(self, points: Floats) -> tuple[Complexes, Floats]:
        outward = points[..., 0] + 1j * points[..., 1]
        return points[..., 2] + 1j * (np.abs(outward) - self.radius), _level(direction(outward))


@dataclass(frozen=True)
class RollerPair(Body):
    """The section and its mirror image in the x axis, drawn out without end along z."""

    dimensions = 2
    axes = (0, 1, 2)

    def girth(self, theta: Floats) -> Floats:
        return np.ones_like(theta)

    def _in_section(self, points: Floats) -> tuple[Complexes, Floats]:
        offsets = points[..., 0] + 1j * (np.abs(points[..., 1]) - self.radius)
        return offsets, _level(np.where(points[..., 1] < 0, -1j, 1j))


@dataclass(frozen=True)
class SphereRing(Body):
    """`count` unit spheres round z, with the first on +x and the others counted towards +y."""

    planes = ("spheres", "gaps")

    count: int = field(kw_only=True)

    @property
    def step(self) -> float:
        """The angle between neighbours."""
        return TURN / self.count

    @property
    def centres(self) -> Floats:
        return self.radius * _level(np.exp(1j * self.step * np.arange(self.count)))

    def azimuth(self, plane: Plane) -> float:
        return self.step / 2 if plane == "gaps" else 0.0

    def _in_section(self, points: Floats) -> tuple[Complexes, Floats]:
        """A sphere is its section, turned about a diameter that is parallel to z."""
        nearest = np.rint(np.arctan2(points[..., 1], points[..., 0]) / self.step)
        centres = self.radius * np.exp(1j * self.step * nearest).astype(complex)
        outward = points[..., 0] + 1j * points[..., 1] - centres
        return points[..., 2] + 1j * np.abs(outward), _level(direction(outward))


def _level(vectors: Complexes) -> Floats:
    """x + iy as Cartesian vectors."""
    return np.stack([vectors.real, vectors.imag, np.zeros(vectors.shape)], axis=-1)
