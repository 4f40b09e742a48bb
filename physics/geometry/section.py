"""The cross-section of a swimmer: a closed curve, followed by the angle θ."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from tanktread.physics.arrays import Complexes, Floats, direction


@dataclass(frozen=True)
class Section(ABC):
    """Points are offsets from the section's centre, axial + i·radial.

    θ is zero on the outer equator, and increases towards the positive axis.
    """

    @property
    @abstractmethod
    def half_length(self) -> float:
        """How far it extends along the axis, to each side of its centre."""

    @property
    @abstractmethod
    def half_height(self) -> float:
        """How far it extends away from the axis."""

    @property
    @abstractmethod
    def is_fore_aft_symmetric(self) -> bool: ...

    @abstractmethod
    def point(self, theta: Floats) -> Complexes: ...

    @abstractmethod
    def tangent(self, theta: Floats) -> Complexes:
        """The unit vector towards increasing θ."""

    @abstractmethod
    def curvature(self, theta: Floats) -> Floats:
        """Positive where the section is convex."""

    @abstractmethod
    def arc_length(self, theta: Floats) -> Floats:
        """The distance along the outline from θ = 0."""

    @abstractmethod
    def nearest_angle(self, offsets: Complexes) -> Floats:
        """θ of the point of the outline that is nearest to each of `offsets`."""

    def normal(self, theta: Floats) -> Complexes:
        """The unit vector that points into the fluid."""
        return 1j * self.tangent(theta)

    def nearest_point(self, offsets: Complexes) -> Complexes:
        return self.point(self.nearest_angle(offsets))

    def distance(self, offsets: Complexes) -> Floats:
        """From the outline, and negative inside it."""
        theta = self.nearest_angle(offsets)
        return ((offsets - self.point(theta)) * self.normal(theta).conj()).real


@dataclass(frozen=True)
class Circle(Section):
    """The unit circle, whose radius is the unit of length."""

    half_length = half_height = 1.0
    is_fore_aft_symmetric = True

    def point(self, theta: Floats) -> Complexes:
        return 1j * np.exp(-1j * theta)

    def tangent(self, theta: Floats) -> Complexes:
        return np.exp(-1j * theta)

    def curvature(self, theta: Floats) -> Floats:
        return np.ones_like(theta)

    def arc_length(self, theta: Floats) -> Floats:
        return theta

    def nearest_angle(self, offsets: Complexes) -> Floats:
        return np.arctan2(offsets.real, offsets.imag)

    def nearest_point(self, offsets: Complexes) -> Complexes:
        return direction(offsets)

    def distance(self, offsets: Complexes) -> Floats:
        return np.abs(offsets) - 1
