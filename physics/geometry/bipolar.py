"""A circular section, and the bipolar coordinates (ξ, η) in which it is the line ξ = ξ₀."""

import math
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import TURN, Complexes, Floats


class Bipolar(NamedTuple):
    xi: Floats
    phase: Complexes
    """This is exp(iη)."""
    metric: Floats
    """This is cosh ξ − cos η, which equals the focal distance over the scale factor."""


class BipolarCircle:
    """A circle of unit radius, `aspect` above the axis."""

    def __init__(self, aspect: float) -> None:
        self.aspect = aspect
        self.focus = math.sqrt((aspect - 1) * (aspect + 1))
        self.xi = math.asinh(self.focus)
        self.stretch = (aspect + 1) / self.focus
        """This is dθ/dη on the outer equator, where it is largest."""

    def theta(self, eta: Floats) -> Floats:
        """Return θ in [0, 2π), for η in [0, 2π)."""
        return 2 * np.arctan2(self.stretch * np.sin(eta / 2), np.cos(eta / 2))

    def eta(self, theta: Floats) -> Floats:
        return 2 * np.arctan2(np.sin(theta / 2), self.stretch * np.cos(theta / 2))

    def sample(self, count: int) -> tuple[Floats, Floats]:
        """Return θ and the metric at `count` surface points that are evenly spaced in η."""
        eta = np.arange(count) * (TURN / count)
        return self.theta(eta), self.aspect - 1 + 2 * np.sin(eta / 2) ** 2

    def coordinates(self, points: Complexes) -> tuple[Floats, Floats]:
        """Return ξ and η. This is quicker than `bipolar`, but loses digits near the axis."""
        ratio = (points + 1j * self.focus) / (points - 1j * self.focus)
        return np.log(np.abs(ratio)), np.arctan2(ratio.imag, ratio.real)

    def bipolar(self, points: Complexes) -> Bipolar:
        """Return the coordinates of points on or above the axis, accurately at any distance."""
        # The focus lies 1/(aspect + focus) below the centre; a thin ring needs every digit of that.
        from_focus = points - 1j * self.aspect + 1j / (self.aspect + self.focus)
        from_image = points + 1j * self.focus
        near, far = np.abs(from_focus), np.abs(from_image)
        product = near * far
        along, across = points.real, points.imag
        cosine = (along * along + from_focus.imag * from_image.imag) / product
        sine = 2 * self.focus * along / product
        xi = np.arcsinh(2 * self.focus * across / product)
        return Bipolar(xi, cosine + 1j * sine, 2 * self.focus**2 / product)
