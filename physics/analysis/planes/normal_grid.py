"""A grid for any convex section, in open fluid or within a boundary."""

import math

import numpy as np

from tanktread.physics.analysis.planes.grid import REACH, FittedGrid
from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.geometry.domain import HalfPlaneDomain

_ROW_STEP, _SKIN_ROWS, _SKIN_DEPTH = 0.3, 12.0, 0.6
_TURN_STEP, _GAP_STEP, _GRAZING_STEP = 0.12, 0.2, 0.2
_CORNER = 0.04  # radians
_NEWTON_STEPS = 6


class NormalGrid(FittedGrid):
    """A grid whose columns are the section's normals. Row 0 is the axis, boundary and infinity.

    Its rows are levels of q = d(1 + Σ d/b), where d is the distance from the section and each b
    that from the axis or the boundary. So they crowd into every narrow gap by themselves.
    """

    def __init__(self, domain: HalfPlaneDomain, density: float, least_reach: float = 0.0) -> None:
        self._domain = domain
        section, surroundings = domain.section, domain.space.surroundings
        self._edges = ((1j, 0.0), *surroundings.edges)
        size = domain.space.body.half_size
        self.reach = max(surroundings.reach(size) or REACH * size, least_reach)

        tip = 1 / float(section.curvature(np.array([0, np.pi / 2])).max())
        self._thinnest = min(domain.space.gap, domain.height - section.half_height, tip, 1) / 2
        farthest = self.reach**2 / domain.height
        # The index is linear in 1/q beside a boundary, in q beside the body, and else in log q.
        self._farthest, count = farthest, round(4096 * min(density, 1) ** 2)
        levels = np.linspace(0, math.log(farthest / self._thinnest), count)
        skin = _SKIN_DEPTH / (_SKIN_DEPTH + self._q(levels[1:]))
        rows = levels / _ROW_STEP + _SKIN_ROWS * np.append(0, skin)
        self._rows = levels, rows / rows[-1] * math.ceil(rows[-1] * density)
        self._columns = self._divide_angles(density)
        self._levels, self.column_coordinates = _nodes(*self._rows), _nodes(*self._columns)
        if domain.symmetry.fore_aft:
            self.column_coordinates = (self.column_coordinates - self.column_coordinates[::-1]) / 2
        self.nodes = self._point(self._levels[:, None], self.column_coordinates)

    def index(self, points: Complexes) -> tuple[Floats, Floats]:
        section, offsets = self._domain.section, points - 1j * self._domain.height
        theta = section.nearest_angle(offsets)
        d = np.maximum(section.height_over(theta, offsets), -self._thinnest / 2)
        q = d * (1 + sum(d / np.maximum(b, 1e-100) for b in self._distances(points)))
        level = np.log1p((self._farthest - self._thinnest) / np.maximum(q + self._thinnest, 1e-100))
        return np.interp(level, *self._rows), np.interp(theta, *self._columns)

    def point(self, row: Floats, column: Floats) -> Complexes:
        theta = np.interp(column, np.arange(len(self.column_coordinates)), self.column_coordinates)
        return self._point(np.interp(row, np.arange(len(self._levels)), self._levels), theta)

    def _q(self, level: Floats) -> Floats:
        return np.maximum((self._farthest - self._thinnest) / np.expm1(level) - self._thinnest, 0)

    def _distances(self, points: Complexes) -> list[Floats]:
        return [(points * np.conj(inward)).real + offset for inward, offset in self._edges]

    def _point(self, level: Floats, theta: Floats) -> Complexes:
        start, normal = self._domain.surface_point(theta), self._domain.section.normal(theta)
        gaps = self._distances(start)
        slopes = [(normal * np.conj(inward)).real for inward, _ in self._edges]
        lines = list(zip(gaps, slopes, strict=True))
        q = self._q(np.maximum(level, 1e-3))
        # With one edge q is quadratic in d. All together it is convex, so Newton's method is safe.
        d = np.min([_root(1 + slope, b - q * slope, q * b) for b, slope in lines], axis=0)
        for _ in range(_NEWTON_STEPS if len(lines) > 1 else 0):
            ratios = [(d / np.maximum(b + slope * d, 1e-100), slope) for b, slope in lines]
            excess = d * (1 + sum(ratio for ratio, _ in ratios)) - q
            d = d - excess / (1 + sum(ratio * (2 - slope * ratio) for ratio, slope in ratios))
        ends = np.min([b / np.maximum(-slope, 1e-100) for b, slope in lines], axis=0)
        arrives = (level == 0) & (ends < 10 * self._farthest)
        points = start + np.where(arrives, ends, d) * normal
        on_axis = arrives & (ends == gaps[0] / np.maximum(-slopes[0], 1e-100))
        return points.real + 1j * np.where(on_axis, 0, np.maximum(points.imag, 0))

    def _divide_angles(self, density: float) -> tuple[Floats, Floats]:
        """Return close samples of θ from −π to π, and their fractional column indices.

        Columns are close where the section bends, in a gap, and where they graze an edge.
        """
        section = self._domain.section
        # The samples crowd towards each quarter, where a normal is parallel to an edge.
        shares = np.linspace(0, 1, round(1200 * min(density, 1) ** 2))
        ramp = np.log1p(np.expm1(14 * shares) / 1e4)
        ramp *= np.pi / 4 / ramp[-1]
        quarter = np.append(ramp[:-1], np.pi / 2 - ramp[:0:-1])
        theta = np.append(np.add.outer(np.arange(-2, 2) * np.pi / 2, quarter), np.pi)
        middles = (theta[1:] + theta[:-1]) / 2
        start, normal = self._domain.surface_point(middles), section.normal(middles)
        stretch, curvature = section.stretch(middles), section.curvature(middles)
        turning = stretch * curvature
        rates = (1 + turning**2) / (2 * _TURN_STEP**2)
        for (inward, offset), gap in zip(self._edges, self._distances(start), strict=True):
            facing = normal * np.conj(inward)
            rates += stretch**2 / (gap * (gap + 2 / curvature)) / _GAP_STEP**2
            # Straight down, a normal meets the axis long before it could graze a plane.
            is_long = 1 if inward.imag else (1 + normal.imag) / 2
            grazing = facing.real**2 + (gap / self.reach) ** 2
            rates += (is_long * turning * facing.imag / _GRAZING_STEP) ** 2 / grazing
            if inward.real:  # row 0 turns the corner between a plane and the axis
                corner = self._domain.surface_angle(np.array([-offset * inward]))
                rates += 0.25 / (2 - 2 * np.cos(middles - corner) + _CORNER**2) / _GRAZING_STEP**2
        columns = np.append(0, np.cumsum(np.sqrt(rates) * np.diff(theta)))
        return theta, columns / columns[-1] * 2 * math.ceil(columns[-1] * density / 2)


def _nodes(samples: Floats, indices: Floats) -> Floats:
    return np.interp(np.arange(round(indices[-1]) + 1), indices, samples)


def _root(a: Floats, b: Floats, c: Floats) -> Floats:
    """Return the positive root of ax² + bx = c, in the form that does not cancel."""
    both = np.abs(b) + np.sqrt(b * b + 4 * a * c)
    return np.where(b > 0, 2 * c / both, both / np.maximum(2 * a, 1e-100))
