"""The cross-section of a swimmer: a closed curve, parametrised by the angle θ."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes, Floats, Mask, direction


class Shape(ABC):
    """A solid region of a plane. Points are offsets from its centre, axial + i·radial."""

    @abstractmethod
    def distance(self, offsets: Complexes) -> Floats:
        """Return the distance from the outline, which is negative inside it."""

    @abstractmethod
    def nearest_point(self, offsets: Complexes, lift: float = 0.0) -> Complexes:
        """Return the nearest point of the outline, raised by `lift` into the fluid."""

    @abstractmethod
    def bend_radius(self, offsets: Complexes) -> Floats:
        """Estimate the least radius of curvature of a path round the shape through each point."""

    def is_within(self, offsets: Complexes, distance: float) -> Mask:
        """Return which points have a signed distance from the outline of less than `distance`."""
        return self.distance(offsets) < distance


class Extent(NamedTuple):
    """The least and the greatest offsets of a section, along the axis and then across it."""

    front: float
    back: float
    inner: float
    outer: float


class CurvePoints(NamedTuple):
    """Points of an outline, with its direction and bending there."""

    points: Complexes
    tangents: Complexes
    """These are unit vectors towards increasing θ."""
    stretches: Floats
    """These are the lengths of the outline per radian of θ."""
    curvatures: Floats
    """These are positive where the section is convex."""

    @property
    def normals(self) -> Complexes:
        return 1j * self.tangents


@dataclass(frozen=True)
class Section(Shape):
    """A smooth closed curve that need not be convex. θ increases from the outside towards +z."""

    @property
    @abstractmethod
    def extent(self) -> Extent: ...

    @property
    @abstractmethod
    def is_fore_aft_symmetric(self) -> bool:
        """Return whether θ → −θ mirrors the section in its centre's plane."""

    @property
    @abstractmethod
    def is_convex(self) -> bool: ...

    @property
    @abstractmethod
    def is_elliptical(self) -> bool: ...

    @property
    @abstractmethod
    def sample_count(self) -> int:
        """Return a number of even steps of θ that resolves every bend, neck and slit."""

    @abstractmethod
    def point(self, theta: Floats) -> Complexes: ...

    @abstractmethod
    def at(self, theta: Floats) -> CurvePoints: ...

    @abstractmethod
    def arc_length(self, theta: Floats) -> Floats:
        """Return the distance along the outline from θ = 0."""

    @abstractmethod
    def nearest_angle(self, offsets: Complexes) -> Floats:
        """Return θ, from −π to π, of the point of the outline nearest to each of `offsets`."""

    @abstractmethod
    def thickness(self, theta: Floats) -> Floats:
        """Return the radius of the largest disc inside the section that touches it at θ."""

    def opening(self, theta: Floats) -> Floats:
        """Return the same for a disc outside. It is infinite except in a dent or a slit."""
        return np.full(np.shape(theta), np.inf)

    @abstractmethod
    def detail(self, theta: Floats) -> Floats:
        """Return the length over which the section's own shape makes the flow change."""

    @property
    def half_length(self) -> float:
        """Return the farthest that the section extends from its centre along the axis."""
        return max(-self.extent.front, self.extent.back)

    @property
    def half_height(self) -> float:
        """Return the farthest that the section extends from its centre across the axis."""
        return max(-self.extent.inner, self.extent.outer)

    @cached_property
    def moments(self) -> tuple[float, float]:
        """Return the area, and its first moment about the line through the centre along z."""
        curve = self.at(np.arange(self.sample_count) * (TURN / self.sample_count))
        strips = TURN * curve.points.imag * curve.tangents.real * curve.stretches
        return float(strips.mean()), float((strips * curve.points.imag).mean() / 2)

    def above_innermost(self, theta: Floats) -> Floats:
        """Return how much farther from the axis the point at θ is than the innermost."""
        return self.point(theta).imag - self.extent.inner

    def tangent(self, theta: Floats) -> Complexes:
        return self.at(theta).tangents

    def normal(self, theta: Floats) -> Complexes:
        """Return the unit normal that points into the fluid."""
        return 1j * self.tangent(theta)

    def curvature(self, theta: Floats) -> Floats:
        return self.at(theta).curvatures

    def stretch(self, theta: Floats) -> Floats:
        return self.at(theta).stretches

    def nearest_point(self, offsets: Complexes, lift: float = 0.0) -> Complexes:
        theta = self.nearest_angle(offsets)
        return self.point(theta) + lift * self.normal(theta) if lift else self.point(theta)

    def distance(self, offsets: Complexes) -> Floats:
        return self.nearest(offsets)[1]

    def nearest(self, offsets: Complexes, *, is_rough: bool = False) -> tuple[Floats, Floats]:
        """Return `nearest_angle` and `distance` together.

        If it `is_rough`, they may be of a point that is only very nearly the nearest.
        """
        theta = self.nearest_angle(offsets)
        curve = self.at(theta)
        return theta, ((offsets - curve.points) * curve.normals.conj()).real


@dataclass(frozen=True)
class Circle(Section):
    """A circle, whose radius is the unit of length unless it is a cargo's."""

    is_fore_aft_symmetric = is_convex = is_elliptical = True
    sample_count = 128

    radius: float = 1.0

    @property
    def extent(self) -> Extent:
        return Extent(-self.radius, self.radius, -self.radius, self.radius)

    @property
    def moments(self) -> tuple[float, float]:
        return np.pi * self.radius**2, 0.0

    def point(self, theta: Floats) -> Complexes:
        return 1j * self.radius * np.exp(-1j * theta)

    def tangent(self, theta: Floats) -> Complexes:
        return np.exp(-1j * theta)

    def at(self, theta: Floats) -> CurvePoints:
        tangents, radii = self.tangent(theta), self.thickness(theta)
        return CurvePoints(1j * self.radius * tangents, tangents, radii, 1 / radii)

    def arc_length(self, theta: Floats) -> Floats:
        return self.radius * theta

    def thickness(self, theta: Floats) -> Floats:
        return np.full(np.shape(theta), self.radius)

    def detail(self, theta: Floats) -> Floats:
        return self.thickness(theta)

    def above_innermost(self, theta: Floats) -> Floats:
        # This form keeps its digits when the hole is nearly closed.
        return 2 * self.radius * np.cos(theta / 2) ** 2

    def nearest_angle(self, offsets: Complexes) -> Floats:
        return np.arctan2(offsets.real, offsets.imag)

    def nearest(self, offsets: Complexes, *, is_rough: bool = False) -> tuple[Floats, Floats]:
        return self.nearest_angle(offsets), self.distance(offsets)

    def bend_radius(self, offsets: Complexes) -> Floats:
        return np.abs(offsets)

    def nearest_point(self, offsets: Complexes, lift: float = 0.0) -> Complexes:
        return (self.radius + lift) * direction(offsets)

    def distance(self, offsets: Complexes) -> Floats:
        return np.abs(offsets) - self.radius


class PlacedSection(NamedTuple):
    """A section whose `centre` is a point of a half-plane. A circle on the axis is a sphere's."""

    section: Section
    centre: complex

    @property
    def is_sphere(self) -> bool:
        return self.centre.imag == 0

    @property
    def angles(self) -> tuple[float, float]:
        """Return the range of θ that lies in the half-plane."""
        return (-np.pi / 2, np.pi / 2) if self.is_sphere else (0.0, TURN)

    def point(self, theta: Floats) -> Complexes:
        return self.centre + self.section.point(theta)

    def nearest_angle(self, points: Complexes) -> Floats:
        return self.section.nearest_angle(points - self.centre)

    def distance(self, points: Complexes) -> Floats:
        return self.section.distance(points - self.centre)

    def gaps_to(self, radius: float, centres: Complexes) -> Floats:
        """Return the least distance to a circle at each centre, exact to rounding."""
        return self.section.nearest(centres - self.centre)[1] - radius

    def gap_to(self, circle: "PlacedSection") -> float:
        """Return the least distance to a circle, which is negative if the two overlap."""
        return float(self.gaps_to(circle.section.half_length, np.array([circle.centre]))[0])


@dataclass(frozen=True)
class SectionGroup(Shape):
    """Several sections as one shape. Points are offsets from the centre of the first."""

    parts: tuple[PlacedSection, ...]

    def distance(self, offsets: Complexes) -> Floats:
        return np.minimum.reduce([each.distance(own) for each, own in self._in_each(offsets)])

    def is_within(self, offsets: Complexes, distance: float) -> Mask:
        return np.any([each.is_within(own, distance) for each, own in self._in_each(offsets)], 0)

    def bend_radius(self, offsets: Complexes) -> Floats:
        return np.minimum.reduce([each.bend_radius(own) for each, own in self._in_each(offsets)])

    def nearest_point(self, offsets: Complexes, lift: float = 0.0) -> Complexes:
        parts = self._in_each(offsets)
        moves = [each.nearest_point(own, lift) - own for each, own in parts]
        return offsets + np.choose(np.argmin([each.distance(own) for each, own in parts], 0), moves)

    def _in_each(self, offsets: Complexes) -> list[tuple[Section, Complexes]]:
        first = self.parts[0].centre
        return [(section, offsets + (first - centre)) for section, centre in self.parts]
