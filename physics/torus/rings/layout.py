"""Places the rings under the surface, closer and shallower wherever the flow has fine detail."""

import math
from typing import NamedTuple

import numpy as np
from scipy.fft import irfft, rfft

from tanktread.physics.base.arrays import TURN, Complexes, Floats
from tanktread.physics.geometry.domain import HalfPlaneDomain

DEPTH = 0.6
"""The rings lie this far under the surface, in units of the flow's local length scale."""
_POINTS_PER_RING = 1.25
_BLUR = 0.35  # local scales


class SurfaceNodes(NamedTuple):
    """The surface points at which rings are fitted. The mirror z → −z reverses their order."""

    theta: Floats
    points: Complexes
    tangents: Complexes
    curvatures: Floats
    areas: Floats
    """These weights integrate a smooth function over the surface with spectral accuracy."""


class RingPlacement:
    """A smooth map from even steps to θ, in steps that follow the local scale of the flow."""

    def __init__(self, domain: HalfPlaneDomain, waviness: float = 0.0) -> None:
        """Build the map. A stroke with detail over 1/`waviness` radians gets shallower rings."""
        self.domain = domain
        self._waviness = waviness
        section = domain.section
        slenderness = max(section.half_length, 1 / section.half_length)
        samples = 256 * 2 ** math.ceil(math.log2(slenderness) / 2)
        theta = np.linspace(0, TURN, samples + 1)
        middles = theta[1:] - np.pi / samples
        steps = section.stretch(middles) / self.scale(middles) * (TURN / samples)
        self.length = float(steps.sum())
        """This is the length of the outline, in units of the local scale."""
        even = theta[:-1]
        lead = np.interp(even, np.append(0, np.cumsum(steps)) * (TURN / self.length), theta) - even
        harmonics = np.arange(samples // 2 + 1)
        blur = np.exp(-0.5 * (TURN * _BLUR / self.length * harmonics) ** 2)
        self._lead: Complexes = rfft(lead, norm="forward") * blur

    def scale(self, theta: Floats) -> Floats:
        """Return the length over which the flow changes, as set by curvature, gaps and stroke."""
        domain, section = self.domain, self.domain.section
        points, diameter = domain.surface_point(theta), 2 / section.curvature(theta)
        inverse = section.thickness(theta) ** -2 + (self._waviness / section.stretch(theta)) ** 2
        for inward, offset in ((1j, 0.0), *domain.space.surroundings.edges):
            gap = (points * inward.conjugate()).real + offset
            inverse = inverse + 1 / (gap * (gap + diameter))
        return inverse**-0.5

    def pairs(self, crowding: float) -> int:
        """Return the number of pairs of rings whose depth is `crowding` times their spacing."""
        return math.ceil(crowding * self.length / DEPTH / 2)

    def rings(self, pairs: int) -> tuple[Complexes, float]:
        """Return the rings' positions, and the longest step of θ between two of them."""
        theta, steps = self.angles(2 * pairs)
        depth = DEPTH * self.scale(theta) * self.domain.section.normal(theta)
        return self.domain.surface_point(theta) - depth, float(steps.max())

    def nodes(self, pairs: int) -> SurfaceNodes:
        """Return the surface points at which the rings are fitted."""
        theta, steps = self.angles(2 * math.ceil(_POINTS_PER_RING * pairs))
        section, points = self.domain.section, self.domain.surface_point(theta)
        areas = TURN * points.imag * section.stretch(theta) * steps
        return SurfaceNodes(theta, points, section.tangent(theta), section.curvature(theta), areas)

    def angles(self, count: int) -> tuple[Floats, Floats]:
        """Return θ in the middle of each of `count` even steps, and its change in each step."""
        harmonics = np.arange(min(len(self._lead), count // 2))
        shifted = self._lead[: len(harmonics)] * np.exp(1j * np.pi / count * harmonics)
        lead, slope = irfft(np.array([shifted, 1j * harmonics * shifted]), count, norm="forward")
        return (np.arange(count) + 0.5) * (TURN / count) + lead, (1 + slope) * (TURN / count)
