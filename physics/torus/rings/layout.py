"""Places the rings under the surface, closer and shallower wherever the flow has fine detail."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.fft import irfft, rfft

from tanktread.physics.base.arrays import TURN, Complexes, Floats
from tanktread.physics.geometry.domain import HalfPlaneDomain
from tanktread.physics.geometry.section import CurvePoints

DEPTH = 0.6
"""The rings lie this far under the surface, in units of the flow's local length scale."""
_POINTS_PER_RING = 1.25
_BLURS = np.array([0.35, 0.2])
"""The angles and the depths are smoothed over this many local scales."""
_FEWEST_SAMPLES, _MOST_SAMPLES = 256, 16384
_SHORTEST_SPHERE = 5.0
"""A sphere counts as this many local scales long or more, so that each finer fit gives it rings."""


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

    def __init__(self, domain: HalfPlaneDomain, waviness: float = 0.0, index: int = 0) -> None:
        """Build the map for the domain's part at `index`.

        A stroke with detail over 1/`waviness` radians gets shallower rings.
        """
        self.domain, self.part = domain, domain.parts[index]
        self._waviness, self._start = waviness, self.part.angles[0]
        samples = max(_FEWEST_SAMPLES, self.part.section.sample_count)
        while True:
            even = np.arange(samples + 1) * (TURN / samples)
            theta = self._start + even[:-1]
            curve = self.part.section.at(theta)
            scales = self._local_scales(theta, curve)
            steps = curve.stretches / scales * (TURN / samples)
            if steps.max() < 0.5 or samples >= _MOST_SAMPLES:
                break
            samples *= 2
        if not domain.is_one_convex_part or (np.abs(np.diff(scales)) > (steps * scales)[1:]).any():
            scales = _without_steep_rises(scales, curve.points)
        steps = curve.stretches / scales * (np.pi / samples)
        lengths = np.concatenate([[0], steps[:-1] + steps[1:], steps[-1:] + steps[0]]).cumsum()
        whole = float(lengths[-1])
        self.length = max(whole / 2, _SHORTEST_SPHERE) if self.part.is_sphere else whole
        """This is the length of the outline, in units of the local scale."""
        self.finest = complex(self.part.centre + curve.points[scales.argmin()])
        """The local scale is least at this point."""
        lengths *= TURN / whole
        lead = np.interp(even[:-1], lengths, even) - even[:-1]
        logarithms = np.interp(even[:-1], lengths, np.log(np.append(scales, scales[0])))
        harmonics = np.arange(samples // 2 + 1)
        blur = np.exp(-0.5 * (TURN / whole * _BLURS[:, None] * harmonics) ** 2)
        lead_terms, scale_terms = rfft([lead, logarithms], norm="forward") * blur
        self._series = np.array([lead_terms, 1j * harmonics * lead_terms, scale_terms])
        """These give θ less the even angle, the slope of that, and the scale's logarithm."""

    def pairs(self, crowding: float) -> int:
        """Return the number of pairs of rings whose depth is `crowding` times their spacing."""
        return math.ceil(crowding * self.length / DEPTH / 2)

    def rings(self, pairs: int) -> tuple[Complexes, float]:
        """Return the rings' positions, and the longest step of θ between two of them."""
        theta, steps, logarithms = self._mapped(2 * pairs)
        curve, depths = self.part.section.at(theta), DEPTH * np.exp(logarithms)
        return self.part.centre + curve.points - depths * curve.normals, float(steps.max())

    def nodes(self, pairs: int) -> SurfaceNodes:
        """Return the surface points at which the rings are fitted."""
        theta, steps = self.angles(2 * math.ceil(_POINTS_PER_RING * pairs))
        curve = self.part.section.at(theta)
        points = self.part.centre + curve.points
        areas = TURN * points.imag * curve.stretches * steps
        return SurfaceNodes(theta, points, curve.tangents, curve.curvatures, areas)

    def angles(self, count: int) -> tuple[Floats, Floats]:
        """Return θ in the middle of each of `count` even steps, and its change in each step."""
        return self._mapped(count)[:2]

    def _mapped(self, count: int) -> tuple[Floats, Floats, Floats]:
        around = 2 * count if self.part.is_sphere else count  # half of a sphere's circle is unused
        series, step = self._series[:, : around // 2], TURN / around
        shifted = series * np.exp(0.5j * step * np.arange(series.shape[1]))
        lead, slope, logarithms = irfft(shifted, around, norm="forward")[:, :count]
        theta = self._start + (np.arange(count) + 0.5) * step + lead
        return theta, (1 + slope) * step, logarithms

    def _local_scales(self, theta: Floats, curve: CurvePoints) -> Floats:
        """Return the lengths over which the flow changes, as set by shape, gaps and stroke."""
        inverse = self.part.section.detail(theta) ** -2 + (self._waviness / curve.stretches) ** 2
        for gaps, bends in self.domain.gaps_from(self.part, curve):
            inverse += bends / (gaps * (gaps * bends + 2))
        return inverse**-0.5


def shares_of(placements: Sequence[RingPlacement], pairs: int) -> list[int]:
    """Divide the pairs of rings among the parts, in proportion to their lengths."""
    total = sum(each.length for each in placements)
    others = [min(max(round(pairs * each.length / total), 1), pairs - 1) for each in placements[1:]]
    return [pairs - sum(others), *others]


def _without_steep_rises(scales: Floats, points: Complexes) -> Floats:
    """Lower each scale to the hypotenuse of any smaller scale and the distance to that."""
    is_least = (scales < np.roll(scales, 1)) & (scales <= np.roll(scales, -1))
    least = np.flatnonzero(is_least)
    chosen = np.append(least[np.argsort(scales[least])[:64]], np.arange(32) * (len(scales) // 32))
    apart = points - points[chosen, None]
    bounds = (apart.real**2 + apart.imag**2 + scales[chosen, None] ** 2).min(axis=0)
    return np.minimum(scales, np.sqrt(bounds))
