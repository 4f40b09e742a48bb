"""The cross-section of a swimmer: a closed curve, parametrised by the angle θ."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from scipy.special import ellipeinc

from tanktread.physics.base.arrays import Complexes, Floats, Mask, direction

_MOST_NEWTON_STEPS = 60


@dataclass(frozen=True)
class Section(ABC):
    """A closed curve. Its points are offsets from its centre, axial + i·radial.

    θ is zero on the outer equator, and increases towards the positive axis.
    """

    @property
    @abstractmethod
    def half_length(self) -> float:
        """Return how far the section extends along the axis, to each side of its centre."""

    @property
    @abstractmethod
    def half_height(self) -> float:
        """Return how far the section extends radially, to each side of its centre."""

    @property
    @abstractmethod
    def is_fore_aft_symmetric(self) -> bool: ...

    @abstractmethod
    def point(self, theta: Floats) -> Complexes: ...

    @abstractmethod
    def tangent(self, theta: Floats) -> Complexes:
        """Return the unit vector towards increasing θ."""

    @abstractmethod
    def curvature(self, theta: Floats) -> Floats:
        """Return the curvature, which is positive where the section is convex."""

    @abstractmethod
    def stretch(self, theta: Floats) -> Floats:
        """Return the length of the outline per radian of θ."""

    @abstractmethod
    def arc_length(self, theta: Floats) -> Floats:
        """Return the distance along the outline from θ = 0."""

    @abstractmethod
    def nearest_angle(self, offsets: Complexes) -> Floats:
        """Return θ of the point of the outline that is nearest to each of `offsets`."""

    @abstractmethod
    def bend_radius(self, offsets: Complexes) -> Floats:
        """Estimate the least radius of curvature of a path round the section through each point."""

    def thickness(self, theta: Floats) -> Floats:
        """Return the distance along the inward normal to the long axis, as for an ellipse."""
        sizes = self.half_length, self.half_height
        return self.stretch(theta) * min(sizes) / max(sizes)

    def normal(self, theta: Floats) -> Complexes:
        """Return the unit normal that points into the fluid."""
        return 1j * self.tangent(theta)

    def nearest_point(self, offsets: Complexes) -> Complexes:
        return self.point(self.nearest_angle(offsets))

    def distance(self, offsets: Complexes) -> Floats:
        """Return the distance from the outline, which is negative inside it."""
        return self.height_over(self.nearest_angle(offsets), offsets)

    def is_within(self, offsets: Complexes, distance: float) -> Mask:
        """Return which points have a signed distance from the outline of less than `distance`."""
        return self.distance(offsets) < distance

    def height_over(self, theta: Floats, offsets: Complexes) -> Floats:
        """Return the distance from the tangent at θ, which is positive towards the fluid."""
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

    def stretch(self, theta: Floats) -> Floats:
        return np.ones_like(theta)

    def arc_length(self, theta: Floats) -> Floats:
        return theta

    def nearest_angle(self, offsets: Complexes) -> Floats:
        return np.arctan2(offsets.real, offsets.imag)

    def bend_radius(self, offsets: Complexes) -> Floats:
        return np.abs(offsets)

    def nearest_point(self, offsets: Complexes) -> Complexes:
        return direction(offsets)

    def distance(self, offsets: Complexes) -> Floats:
        return np.abs(offsets) - 1


@dataclass(frozen=True)
class Ellipse(Section):
    """The unit circle, stretched along the axis by the factor `elongation`."""

    half_height = 1.0
    is_fore_aft_symmetric = True

    elongation: float

    @property
    def half_length(self) -> float:
        return self.elongation

    def point(self, theta: Floats) -> Complexes:
        return self.elongation * np.sin(theta) + 1j * np.cos(theta)

    def tangent(self, theta: Floats) -> Complexes:
        along = self.elongation * np.cos(theta) - 1j * np.sin(theta)
        return along / np.abs(along)

    def curvature(self, theta: Floats) -> Floats:
        return self.elongation / self.stretch(theta) ** 3

    def stretch(self, theta: Floats) -> Floats:
        return np.sqrt(1 + (self.elongation**2 - 1) * np.cos(theta) ** 2)

    def arc_length(self, theta: Floats) -> Floats:
        return self.elongation * ellipeinc(theta, 1 - self.elongation**-2)

    def is_within(self, offsets: Complexes, distance: float) -> Mask:
        size = np.sqrt((offsets.real / self.elongation) ** 2 + offsets.imag**2) - 1
        within = size < 0
        doubtful = np.abs(size) * min(self.elongation, 1) <= abs(distance) + 1e-14
        if doubtful.any():
            within[doubtful] = self.distance(offsets[doubtful]) < distance
        return within

    def bend_radius(self, offsets: Complexes) -> Floats:
        """Return twice the distance to the nearer focus, about the radius of curvature at a tip."""
        focus = complex(self.elongation**2 - 1) ** 0.5
        return 2 * np.minimum(np.abs(offsets - focus), np.abs(offsets + focus))

    def nearest_angle(self, offsets: Complexes) -> Floats:
        """Solve for the one t at which (sin θ, cos θ) = (ez/(t + e²), r/(t + 1)) is nearest.

        The reciprocal of that vector's length is concave in t, and nearly straight. So Newton's
        method rises to the root from below, in a few steps.
        """
        e = self.elongation
        along, across = e * offsets.real, offsets.imag
        along, across = (x + np.copysign(1e-50, x) for x in (along, across))
        # t is counted from the nearer pole, which is approached on the ellipse's long axis.
        along_pole, across_pole = max(e * e - 1, 0), max(1 - e * e, 0)
        t = np.maximum(np.abs(along) - along_pole, np.abs(across) - across_pole)
        for _ in range(_MOST_NEWTON_STEPS):
            first, second = t + along_pole, t + across_pole
            sine_squared, cosine_squared = (along / first) ** 2, (across / second) ** 2
            squared = sine_squared + cosine_squared
            excess = np.sqrt(squared) - 1
            t = t + excess * squared / (sine_squared / first + cosine_squared / second)
            if not (excess > 1e-9).any():
                break
        return np.arctan2(along / (t + along_pole), across / (t + across_pole))
