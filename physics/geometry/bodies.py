"""The shapes of the swimmers: a section revolved or extruded, or a ring of spheres."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes, Floats, Mask, direction
from tanktread.physics.base.modes import Plane
from tanktread.physics.geometry.section import Circle, PlacedSection, Section, SectionGroup, Shape


@dataclass(frozen=True)
class Body(ABC):
    """A solid whose `section` is centred at `radius` from the axis.

    Points are Cartesian, in shape (..., 3).
    """

    dimensions: ClassVar[int] = 3
    """The flow has this many dimensions."""
    axes: ClassVar[tuple[int, int, int]] = (2, 0, 1)
    """These index the Cartesian coordinates that are axial, upward, and out of that plane."""
    planes: ClassVar[tuple[Plane, ...]] = ("spheres",)
    """These planes through the axis cut the body differently from each other."""

    radius: float
    section: Section = Circle()
    company: tuple[PlacedSection, ...] = field(default=(), kw_only=True)
    """These are the circular sections of other solids on the same axis, which count as the body."""

    @cached_property
    def parts(self) -> tuple[PlacedSection, ...]:
        """Return its own section and then its company's, as they lie in a half-plane."""
        return PlacedSection(self.section, 1j * self.radius), *self.company

    @cached_property
    def shape(self) -> Shape:
        """Return all its `parts` as one shape, about the centre of its own section."""
        return SectionGroup(self.parts) if self.company else self.section

    @property
    @abstractmethod
    def volume(self) -> float:
        """Return its own volume, without its company's. In two dimensions it is per length."""

    @property
    def hole_radius(self) -> float:
        return self.radius + self.section.extent.inner

    @property
    def outer_radius(self) -> float:
        """Return the greatest distance of its own section from the axis."""
        return self.radius + self.section.extent.outer

    @property
    def is_fore_aft_symmetric(self) -> bool:
        return all(each.is_fore_aft_symmetric and not at.real for each, at in self.parts)

    @property
    def axis_names(self) -> tuple[str, ...]:
        """Return the names of `axes` in order, such as ("z", "x", "y")."""
        return tuple("xyz"[index] for index in self.axes)

    @property
    def half_size(self) -> float:
        """Return half the side of a square that holds the body, in a plane through the axis."""
        return max(self.half_length, *(at.imag + each.extent.outer for each, at in self.parts))

    @property
    def half_length(self) -> float:
        """Return the farthest that any part extends from the centre along the axis."""
        return max(abs(at.real) + each.half_length for each, at in self.parts)

    @property
    def view_reach(self) -> float:
        """Return half the side of a square that shows the body and the flow round it."""
        return 1.45 * max(self.half_size, 1.35 * self.section.half_length) + 0.5

    def azimuth(self, plane: Plane) -> float:
        """Return the angle by which `plane` is turned about the axis, from upright."""
        return 0.0

    def in_space(self, points: Complexes, azimuth: float = 0.0) -> Floats:
        """Convert points of the plane at `azimuth`, axial + i·radial, to Cartesian ones."""
        places = np.empty((*points.shape, 3))
        parts = points.real, points.imag * math.cos(azimuth), points.imag * math.sin(azimuth)
        for index, part in zip(self.axes, parts, strict=True):
            places[..., index] = part
        return places

    def girth(self, theta: Floats) -> Floats:
        """Return the surface's length at θ across the section's plane, up to a constant factor."""
        return self.radius + self.section.point(theta).imag

    def clearance(self, points: Floats) -> Floats:
        """Return the distance to the surface, which is negative inside."""
        return self.shape.distance(self._in_section(points)[0])

    def is_within(self, points: Floats, distance: float) -> Mask:
        return self.shape.is_within(self._in_section(points)[0], distance)

    def bend_radius(self, points: Floats) -> Floats:
        """Estimate the least radius of curvature of a path round the body through each point."""
        return self.shape.bend_radius(self._in_section(points)[0])

    def nearest_surface(self, points: Floats, lift: float = 0.0) -> Floats:
        """Return the surface point nearest to each point, raised by `lift` into the fluid."""
        offsets, outward = self._in_section(points)
        move = self.shape.nearest_point(offsets, lift) - offsets
        moved = points + move.imag[..., None] * outward
        moved[..., self.axes[0]] += move.real
        return moved

    @abstractmethod
    def _in_section(self, points: Floats) -> tuple[Complexes, Floats]:
        """Return the offsets from the nearest section's centre, and its radial unit vector."""


@dataclass(frozen=True)
class SolidRing(Body):
    """The solid made by revolving the section about the z axis."""

    @property
    def volume(self) -> float:
        area, moment = self.section.moments
        return TURN * (self.radius * area + moment)

    def _in_section(self, points: Floats) -> tuple[Complexes, Floats]:
        outward = points[..., 0] + 1j * points[..., 1]
        return points[..., 2] + 1j * (np.abs(outward) - self.radius), _horizontal(
            direction(outward)
        )


@dataclass(frozen=True)
class RollerPair(Body):
    """The section and its mirror image in the x axis, extruded without end along z."""

    dimensions = 2
    axes = (0, 1, 2)

    @property
    def volume(self) -> float:
        return 2 * self.section.moments[0]

    def girth(self, theta: Floats) -> Floats:
        return np.ones_like(theta)

    def _in_section(self, points: Floats) -> tuple[Complexes, Floats]:
        offsets = points[..., 0] + 1j * (np.abs(points[..., 1]) - self.radius)
        return offsets, _horizontal(np.where(points[..., 1] < 0, -1j, 1j))


@dataclass(frozen=True)
class SphereRing(Body):
    """`count` unit spheres round z, with the first on +x and the others counted towards +y."""

    planes = ("spheres", "gaps")

    count: int = field(kw_only=True)

    @property
    def volume(self) -> float:
        return self.count * 4 * math.pi / 3

    @property
    def step(self) -> float:
        """Return the angle between neighbouring spheres, seen from the axis."""
        return TURN / self.count

    @property
    def centres(self) -> Floats:
        return self.radius * _horizontal(np.exp(1j * self.step * np.arange(self.count)))

    def azimuth(self, plane: Plane) -> float:
        return self.step / 2 if plane == "gaps" else 0.0

    def _in_section(self, points: Floats) -> tuple[Complexes, Floats]:
        """Treat each sphere as its section, revolved about a diameter that is parallel to z."""
        nearest = np.rint(np.arctan2(points[..., 1], points[..., 0]) / self.step)
        centres = self.radius * np.exp(1j * self.step * nearest).astype(complex)
        outward = points[..., 0] + 1j * points[..., 1] - centres
        return points[..., 2] + 1j * np.abs(outward), _horizontal(direction(outward))


def _horizontal(vectors: Complexes) -> Floats:
    """Convert complex numbers x + iy to Cartesian vectors with z = 0."""
    return np.stack([vectors.real, vectors.imag, np.zeros(vectors.shape)], axis=-1)
