"""A section of any smooth shape, as a Fourier series. An ellipse has two terms."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

import numpy as np
from numpy.fft import irfft, rfft

from tanktread.physics.base.arrays import TURN, Complexes, Floats, Integers, Mask, in_chunks
from tanktread.physics.geometry.section import CurvePoints, Extent, Section

_FEWEST_SAMPLES, _MOST_SAMPLES = 128, 1024
_FEWEST_SEEDS = 40
_MOST_NEWTON_STEPS = 40
_DISTANCE_SLACK, _ROUGH_SLACK = 30, 300
"""Off the outline, last steps this much longer leave 10 digits of the distance, or 7."""
_POINTS_AT_ONCE = 2048


class Survey(NamedTuple):
    """The sizes of a section's features, at even steps of θ from 0."""

    theta: Floats
    curve: CurvePoints
    inner: Floats
    """These are the radii of the largest discs that touch the outline from inside."""
    outer: Floats
    """These are the same from outside, and are infinite on the convex hull."""
    singular: Floats
    """These are the distances, through complex θ, to the nearest zero of the outline's slope."""


@dataclass(frozen=True)
class FourierSection(Section):
    """The curve r + iz = Σ cₖ exp(ikθ) about its centre. It must not cross itself."""

    terms: tuple[tuple[int, complex], ...]
    """These are the pairs of k and cₖ."""

    @staticmethod
    @lru_cache(maxsize=16)
    def ellipse(elongation: float) -> "FourierSection":
        """Return the unit circle, stretched along the axis by this factor."""
        return FourierSection(((-1, (1 - elongation) / 2), (1, (1 + elongation) / 2)))

    @cached_property
    def highest(self) -> int:
        return max(max(abs(k) for k, _ in self.terms), 1)

    @cached_property
    def is_fore_aft_symmetric(self) -> bool:
        return not any(value.imag for _, value in self.terms)

    @cached_property
    def is_convex(self) -> bool:
        return bool(self.survey.curve.curvatures.min() > 0)

    @property
    def is_elliptical(self) -> bool:
        return self.highest == 1

    @property
    def sample_count(self) -> int:
        return len(self.survey.theta)

    @cached_property
    def extent(self) -> Extent:
        ways = np.array([-1, 1, -1j, 1j])
        reaches = (self.survey.curve.points * ways.conj()[:, None]).real
        way, start = np.nonzero(_is_peak(reaches))
        theta, step = self.survey.theta[start], TURN / self.sample_count
        for _ in range(_MOST_NEWTON_STEPS):
            values, slopes, bends = (self._derivatives(theta) * ways.conj()[way]).real
            move = np.clip(slopes / np.maximum(-bends, 1e-12), -step, step)
            theta = theta + move
            if np.abs(move * slopes).max() < 1e-17:
                break
        farthest = [float(f"{values[way == each].max():.15g}") for each in range(4)]
        return Extent(-farthest[0], farthest[1], -farthest[2], farthest[3])

    @cached_property
    def survey(self) -> Survey:
        """Measure the section at more and more angles, until no step is longer than a disc."""
        roots = self._singular_angles()
        needed = max(_FEWEST_SAMPLES, 12 * self.highest, 8 / np.abs(roots.imag).min(initial=1))
        count = min(2 ** math.ceil(math.log2(needed)), _MOST_SAMPLES)
        while True:
            theta = np.arange(count) * (TURN / count)
            curve = self.at(theta)
            inner, outer = _touching_discs(curve)
            is_resolved = (curve.stretches * (TURN / count) < np.minimum(inner, outer)).all()
            if is_resolved or count == _MOST_SAMPLES:
                break
            count *= 2
        along = (theta - roots.real[:, None] + np.pi) % TURN - np.pi
        apart = np.hypot(along, roots.imag[:, None]).min(axis=0, initial=np.inf)
        return Survey(theta, curve, inner, outer, curve.stretches * apart)

    def point(self, theta: Floats) -> Complexes:
        return self._derivatives(theta, 1)[0]

    def at(self, theta: Floats) -> CurvePoints:
        points, slopes, bends = self._derivatives(theta)
        stretches = np.abs(slopes) + 1e-100
        tangents = slopes / stretches
        return CurvePoints(
            points, tangents, stretches, (tangents * bends.conj()).imag / stretches**2
        )

    def arc_length(self, theta: Floats) -> Floats:
        mean, table, stretches = self._arc_table
        step = TURN / (len(table) - 1)
        t, cell = np.modf(np.mod(theta, TURN) / step)
        left = np.minimum(cell.astype(int), len(table) - 1) % (len(table) - 1)
        # This is Hermite's cubic through the table's values and slopes.
        bulge = (1 - t) * (stretches[left] - mean) - t * (stretches[left + 1] - mean)
        rise = t * t * (3 - 2 * t) * (table[left + 1] - table[left])
        return mean * theta + table[left] + rise + step * t * (1 - t) * bulge

    def thickness(self, theta: Floats) -> Floats:
        return self._between_samples(self.survey.inner, theta)

    def opening(self, theta: Floats) -> Floats:
        return 1 / np.maximum(self._between_samples(1 / self.survey.outer, theta), 1e-100)

    def detail(self, theta: Floats) -> Floats:
        survey = self.survey
        by_discs = (survey.inner**-2 + survey.outer**-2) ** -0.5
        return self._between_samples(np.minimum(by_discs, survey.singular), theta)

    def is_within(self, offsets: Complexes, distance: float) -> Mask:
        front, back, inner, outer = self.extent
        along, across, room = offsets.real, offsets.imag, max(distance, 0) + 1e-12
        within: Mask = (front - room < along) & (along < back + room)
        within &= (inner - room < across) & (across < outer + room)
        if within.any():
            within[within] = self.distance(offsets[within]) < distance
        return within

    def bend_radius(self, offsets: Complexes) -> Floats:
        """Return twice the distance to the nearest focus, which is a tip's radius at that tip."""
        return 2 * np.minimum.reduce([np.abs(offsets - focus) for focus in self._foci])

    def nearest_angle(self, offsets: Complexes) -> Floats:
        return self.nearest(offsets)[0]

    def distance(self, offsets: Complexes) -> Floats:
        return self._in_pieces(offsets, _DISTANCE_SLACK, is_least=True)[1]

    def nearest(self, offsets: Complexes, *, is_rough: bool = False) -> tuple[Floats, Floats]:
        return self._in_pieces(offsets, _ROUGH_SLACK if is_rough else 0, is_least=not is_rough)

    def _in_pieces(
        self, offsets: Complexes, slack: float, *, is_least: bool
    ) -> tuple[Floats, Floats]:
        nearest = partial(self._nearest, slack=slack, is_least=is_least)
        found = in_chunks(nearest, offsets.ravel(), _POINTS_AT_ONCE)
        return found[:, 0].reshape(offsets.shape), found[:, 1].reshape(offsets.shape)

    def _nearest(self, offsets: Complexes, slack: float, *, is_least: bool) -> Floats:
        """Return rows of θ and the distance, by Newton's method from the nearest seed.

        If it `is_least`, the seed of any other part of the outline that is as near is tried too.
        """
        rows = np.ones((len(offsets), 3))
        rows[:, 0], rows[:, 1] = offsets.real, offsets.imag
        scores = rows @ self._seeds[1]
        first = scores[:, 1:-1].argmax(axis=1)
        found = self._polished(offsets, scores, first, slack)
        # Only beyond the smallest touching disc can another part of the outline be as near.
        least_inner, least_outer = self._smallest_discs
        doubtful = np.flatnonzero((found[:, 1] < -least_inner) | (found[:, 1] > least_outer))
        if is_least and len(doubtful):
            scores, own = scores[doubtful], (np.arange(len(doubtful)), first[doubtful])
            middle = scores[:, 1:-1]
            rivals = np.where(
                (middle >= scores[:, :-2]) & (middle >= scores[:, 2:]), middle, -np.inf
            )
            rivals[own] = -np.inf
            second = rivals.argmax(axis=1)
            doubt = self._seed_slack * (1 + np.abs(found[doubtful, 1]) / min(self._smallest_discs))
            if (is_close := middle[own] - rivals[own[0], second] < doubt).any():
                doubtful = doubtful[is_close]
                other = self._polished(offsets[doubtful], scores[is_close], second[is_close], slack)
                is_nearer = np.abs(other[:, 1]) < np.abs(found[doubtful, 1])
                found[doubtful[is_nearer]] = other[is_nearer]
        found[:, 0] -= TURN * (found[:, 0] > np.pi)
        return found

    def _polished(
        self, offsets: Complexes, scores: Floats, seeds: Integers, slack: float
    ) -> Floats:
        """Return rows of θ and the distance, for the nearest point between a seed's neighbours."""
        around = seeds + np.arange(3)[:, None]
        low, theta, high = self._seeds[0][around]
        before, best, after = scores[np.arange(len(seeds)), around]
        # Start at the top of the parabola through the three scores.
        rise, fall = (best - before) / (theta - low), (best - after) / (high - theta)
        theta = (low + theta + (high - low) * rise / (rise + fall + 1e-300)) / 2
        found, active = np.empty((len(offsets), 2)), np.arange(len(offsets))
        for step in range(_MOST_NEWTON_STEPS if len(offsets) else 0):
            points, slopes, bends = self._derivatives(theta)
            away, squared = (offsets - points).conj(), slopes.real**2 + slopes.imag**2
            along = away * slopes
            move = along.real / np.maximum(squared - (away * bends).real, 1e-3 * squared)
            sag = (slopes * bends.conj()).imag / squared * along.real * move / 2
            distance = (sag - along.imag) / np.sqrt(squared)
            found[active, 0], found[active, 1] = theta + move, distance
            is_going = np.abs(move) > self._last_move
            if slack:  # Near a centre of curvature θ settles slowly, but the distance at once.
                is_far_off = step < 3 and np.abs(move) > slack * self._last_move
                is_going &= is_far_off | (distance**2 < 4 * squared * move**2)
            if not is_going.any():
                break
            state = active, offsets, low, theta, high, move
            active, offsets, low, theta, high, move = (each[is_going] for each in state)
            # A step that leaves the bracket is replaced by one of bisection.
            low, high = np.where(move > 0, theta, low), np.where(move < 0, theta, high)
            theta = theta + move
            theta = np.where((low <= theta) & (theta <= high), theta, (low + high) / 2)
        return found

    @cached_property
    def _last_move(self) -> float:
        """Return the step of θ whose cube, the distance's error, is below rounding."""
        return 2e-5 * float((self.survey.singular / self.survey.curve.stretches).min().clip(max=1))

    @cached_property
    def _seeds(self) -> tuple[Floats, Floats]:
        """Return angles that are closer than the touching discs, and a matrix that scores them.

        It takes rows of (z, r, 1), and the nearest seed scores highest. The two ends overlap.
        """
        survey = self.survey
        rates = survey.curve.stretches / np.minimum(survey.inner, survey.outer)
        total = np.append(0, np.cumsum(rates + np.roll(rates, -1))) * (np.pi / len(rates))
        count = max(_FEWEST_SEEDS, math.ceil(1.5 * total[-1]))
        levels = np.arange(count) * (total[-1] / count)
        theta = np.interp(levels, total, np.append(survey.theta, TURN))
        theta = np.concatenate([theta[-1:] - TURN, theta, [TURN]])
        points = self.point(theta)
        return theta, np.array([points.real, points.imag, -0.5 * np.abs(points) ** 2])

    @cached_property
    def _seed_slack(self) -> float:
        """Return by how much a seed's score may fall short of a point's beside it, if flat."""
        return float(np.abs(np.diff(self.point(self._seeds[0]))).max() ** 2 / 8)

    @cached_property
    def _smallest_discs(self) -> tuple[float, float]:
        return 0.8 * float(self.survey.inner.min()), 0.8 * float(self.survey.outer.min())

    @cached_property
    def _foci(self) -> list[complex]:
        """Return a point under each peak of the curvature, at half its radius."""
        curve, inner = self.survey.curve, self.survey.inner
        bends = np.abs(curve.curvatures).round(9)
        depths = np.minimum(0.5 / (bends + 1e-100), inner)
        peaks = np.flatnonzero(_is_peak(bends))
        foci: list[complex] = (curve.points - depths * curve.normals)[peaks].tolist()
        return foci[:: 1 + len(foci) // (2 * self.highest + 6)]

    @cached_property
    def _arc_table(self) -> tuple[float, Floats, Floats]:
        """Return the mean stretch, and at even steps the arc's excess over it and the stretch."""
        count = 16 * self.sample_count
        stretches = self.stretch(np.arange(count + 1) * (TURN / count))
        spectrum = rfft(stretches[:-1])
        excess = irfft(np.append(0, spectrum[1:] / (1j * np.arange(1, len(spectrum)))), count)
        return float(stretches[:-1].mean()), np.append(excess, excess[0]) - excess[0], stretches

    @cached_property
    def _weights(self) -> Complexes:
        """Return the weights of exp(ikθ), for k from −K to K, in the point and two derivatives."""
        weights = np.zeros(2 * self.highest + 1, complex)
        for k, value in self.terms:
            weights[self.highest - k] = 1j * value.conjugate()  # as z + ir is i conj(r + iz)
        return weights * (1j * np.arange(-self.highest, self.highest + 1)) ** np.arange(3)[:, None]

    def _derivatives(self, theta: Floats, count: int = 3) -> Complexes:
        """Return the points and their derivatives by θ, in the shape (count, *theta.shape)."""
        top, flat = self.highest, np.ravel(theta)
        powers = np.empty((2 * top + 1, len(flat)), complex)
        powers[top] = 1
        np.cos(flat, out=powers[top + 1].real)
        np.sin(flat, out=powers[top + 1].imag)
        for row in range(top + 2, 2 * top + 1):
            np.multiply(powers[row - 1], powers[top + 1], out=powers[row])
        np.conjugate(powers[:top:-1], out=powers[:top])
        return (self._weights[:count] @ powers).reshape(count, *np.shape(theta))

    def _singular_angles(self) -> Complexes:
        """Return the complex θ at which the slope vanishes, kept a little off the real axis."""
        (used,) = np.nonzero(slope := self._weights[1])
        companion = np.eye(used[-1] - used[0], k=-1, dtype=complex)
        companion[:, -1:] = -slope[used[0] : used[-1], None] / slope[used[-1]]
        angles = -1j * np.log(np.linalg.eigvals(companion) + 1e-300)
        return angles.real + 1j * np.maximum(np.abs(angles.imag), 1e-9)

    def _between_samples(self, lengths: Floats, theta: Floats) -> Floats:
        angles = np.append(self.survey.theta, TURN)
        return np.interp(np.mod(theta, TURN), angles, np.append(lengths, lengths[0]))


def _touching_discs(curve: CurvePoints) -> tuple[Floats, Floats]:
    """Return the radii of the largest empty discs that touch at each point, inside and outside."""
    points, normals = curve.points - curve.points.mean(), curve.normals
    squares, ones = np.abs(points) ** 2, np.ones(len(points))
    others = np.array([points.real, points.imag, ones, squares])
    own_heights = (points * normals.conj()).real
    depths = np.column_stack([-normals.real, -normals.imag, own_heights]) @ others[:3]
    halved = np.column_stack([-points.real, -points.imag, squares / 2, ones / 2]) @ others
    # The circle that touches at one point and passes through another has this curvature.
    depths /= np.maximum(halved, 1e-15 * squares.max(), out=halved)
    np.fill_diagonal(depths, curve.curvatures)
    with np.errstate(divide="ignore"):
        return 1 / np.maximum(depths.max(axis=1), 1e-100), 1 / np.abs(
            depths.min(axis=1).clip(max=0)
        )


def _is_peak(values: Floats) -> Mask:
    """Return where periodic values are no less than their neighbours along the last axis."""
    around = np.concatenate([values[..., -1:], values, values[..., :1]], axis=-1)
    return (values >= around[..., :-2]) & (values >= around[..., 2:])
