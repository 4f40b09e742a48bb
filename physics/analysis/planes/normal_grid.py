"""A grid for any section, in open fluid or within a boundary."""

import math

import numpy as np
from scipy.ndimage import gaussian_filter1d

from tanktread.physics.analysis.planes.grid import REACH, FittedGrid
from tanktread.physics.base.arrays import TURN, Complexes, Floats
from tanktread.physics.geometry.domain import HalfPlaneDomain

_ROW_STEP, _SKIN_ROWS, _SKIN_DEPTH = 0.3, 12.0, 0.6
_TURN_STEP, _GAP_STEP, _GRAZING_STEP, _DENT_STEP = 0.12, 0.2, 0.2, 0.4
_CORNER = 0.04  # radians
_NEWTON_STEPS = 6
_BLUR, _STEPS_IN_A_COLUMN = 1.5, 16


class NormalGrid(FittedGrid):
    """A grid whose columns are the section's normals. Row 0 is the axis, boundary and infinity.

    Its rows are levels of q = d(1 + Σ d/b), where d is the distance from the section and each b
    that from the axis or the boundary. So they crowd into every narrow gap by themselves.

    Past a dent or another part, normals cross each other or a solid. A point is looked up on the
    shortest normal to it, which is clear for as far again, so that does no harm.
    """

    def __init__(
        self, domain: HalfPlaneDomain, density: float, least_reach: float = 0.0, index: int = 0
    ) -> None:
        """Build the grid round the domain's part at `index`. Half a sphere's is below the axis."""
        self._domain, self._part = domain, domain.parts[index]
        (section, centre), surroundings = self._part, domain.space.surroundings
        self._edges = domain.edges_round(self._part)
        size = domain.space.body.half_size
        self.reach = max(surroundings.reach(size) or REACH * size, least_reach)

        self._theta = np.linspace(-np.pi, np.pi, section.sample_count + 1)
        hole = np.inf if self._part.is_sphere else centre.imag + section.extent.inner
        gap = min(domain.space.gap, section.opening(self._theta).min())
        gap /= 1 if domain.is_one_convex_part else 2
        self._thinnest = min(gap, hole, float(section.thickness(self._theta).min()), 1) / 2
        farthest = self.reach**2 / (centre.imag or self.reach)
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
        theta, d = self._part.section.nearest(points - self._part.centre, is_rough=True)
        d, first = np.maximum(d, -self._thinnest / 2), self._columns[0][0]
        theta = theta if first == -np.pi else first + (theta - first) % TURN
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
        curve = self._part.section.at(theta)
        start, normal = self._part.centre + curve.points, curve.normals
        gaps = self._distances(start)
        slopes = [(normal * np.conj(inward)).real for inward, _ in self._edges]
        lines = list(zip(gaps, slopes, strict=True))
        q = self._q(np.maximum(level, 1e-3))
        if not lines:
            return start + q * normal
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
        part, theta = self._part, self._close_angles(round(1200 * min(density, 1) ** 2))
        middles = (theta[1:] + theta[:-1]) / 2
        curve, opening = part.section.at(middles), part.section.opening(middles)
        normal, stretch, turning = (
            curve.normals,
            curve.stretches,
            curve.stretches * curve.curvatures,
        )
        rates = (1 + turning**2) / (2 * _TURN_STEP**2) + (stretch / opening / _DENT_STEP) ** 2
        for gap, bend in self._domain.gaps_from(part, curve):
            rates += stretch**2 * bend / (gap * (gap * bend + 2)) / _GAP_STEP**2
        gaps = self._distances(part.centre + curve.points)
        for (inward, offset), gap in zip(self._edges, gaps, strict=True):
            facing = normal * np.conj(inward)
            # Straight down, a normal meets the axis long before it could graze a plane.
            is_long = 1 if inward.imag else (1 + normal.imag) / 2
            grazing = facing.real**2 + (gap / np.minimum(self.reach, 2 * opening)) ** 2
            rates += (is_long * turning * facing.imag / _GRAZING_STEP) ** 2 / grazing
            if inward.real:  # row 0 turns the corner between a plane and the axis
                corner = part.nearest_angle(np.array([-offset * inward]))
                rates += 0.25 / (2 - 2 * np.cos(middles - corner) + _CORNER**2) / _GRAZING_STEP**2
        columns = np.append(0, np.cumsum(np.sqrt(rates) * np.diff(theta)))
        columns *= 2 * math.ceil(columns[-1] * density / 2) / columns[-1]
        if self._domain.is_one_convex_part:
            return theta, columns
        # Where the curvature changes sign the columns' spacing has kinks, which splines would feel.
        fine = np.linspace(0, round(columns[-1]), _STEPS_IN_A_COLUMN * round(columns[-1]) + 1)
        even = np.linspace(-np.pi, np.pi, len(fine))
        lead = (np.interp(fine, columns, theta) - even)[:-1]
        lead = gaussian_filter1d(lead, _STEPS_IN_A_COLUMN * max(_BLUR * density, 1), mode="wrap")
        return even + np.append(lead, lead[0]), fine

    def _close_angles(self, count: int) -> Floats:
        """Return θ from −π to π, crowded towards each angle at which a normal grazes an edge."""
        section, theta = self._part.section, self._theta
        tangents, between = section.tangent(theta + 1e-3), [np.array([-np.pi, np.pi])]
        for way in (1, 1j):
            starts = np.flatnonzero(np.diff((tangents * way).imag > 0))
            low = roots = theta[starts] + 1e-3
            for _ in range(_NEWTON_STEPS if len(roots) else 0):
                curve = section.at(roots)
                turned = curve.tangents * way
                slopes = turned.real * curve.stretches * curve.curvatures
                roots = np.clip(
                    roots + turned.imag / (slopes + 1e-100), low, low + theta[1] + np.pi
                )
            between.append(roots.clip(max=np.pi))
        ends = np.unique(np.concatenate(between).round(9)).clip(-np.pi, np.pi)
        ramp = np.log1p(np.expm1(14 * np.linspace(0, 1, count)) / 1e4)
        ramp /= 2 * ramp[-1]
        shares = np.append(ramp[:-1], 1 - ramp[:0:-1])
        return np.append(ends[:-1, None] + np.diff(ends)[:, None] * shares, np.pi)


def _nodes(samples: Floats, indices: Floats) -> Floats:
    return np.interp(np.arange(round(indices[-1]) + 1), indices, samples)


def _root(a: Floats, b: Floats, c: Floats) -> Floats:
    """Return the positive root of ax² + bx = c, in the form that does not cancel."""
    both = np.abs(b) + np.sqrt(b * b + 4 * a * c)
    return np.where(b > 0, 2 * c / both, both / np.maximum(2 * a, 1e-100))
