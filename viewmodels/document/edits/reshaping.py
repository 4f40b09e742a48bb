"""Reshapes a cross-section by points on its outline. Points are (r − aspect) + iz."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.fft import fft

from tanktread.physics import InputError, Outline
from tanktread.physics.base.arrays import TURN, Complexes, Floats, chord_lengths
from tanktread.physics.geometry.fourier_section import FourierSection
from tanktread.physics.geometry.section import Section

FEWEST_POINTS, MOST_POINTS = 4, 20
_FIRST_COUNTS = 4, 8, 12
_SMALL_DETAIL = 0.3  # of the radius of a circle of the same area
_DECIMALS = 6
_ANGLES = np.arange(256) * (TURN / 256)
_SPACING_POWER = 0.4
"""θ advances as this power of the chords. With 0 or 1, a point that is pulled far makes a loop."""


@dataclass(frozen=True, eq=False)
class EditableOutline:
    """A curve, and the angles θ of the points by which it is dragged. It may be unfit to solve.

    The curve is the least bent one through its points, plus whatever detail it had beyond that. So
    any section can be given points without changing, and a drag changes it mostly between the
    point's neighbours.
    """

    terms: Complexes
    """These are the cₖ, for k from −K to K."""
    angles: Floats
    """These increase through less than a turn."""

    @classmethod
    def of(cls, section: Section, angles: Floats | None = None) -> "EditableOutline":
        """Take the points at these `angles`, or else as few even ones as follow the section."""
        own = section.highest if isinstance(section, FourierSection) else 1
        samples = 1j * section.point(_ANGLES).conj()

        def with_points(theta: Floats) -> EditableOutline:
            # It needs a harmonic for each point, to bend only beside the one that moves.
            return cls(_terms_of(samples, max(own, len(theta))), theta)

        if angles is not None:
            return with_points(angles)
        small = _SMALL_DETAIL * math.sqrt(section.moments[0] / math.pi)
        *fewer, most = (with_points(np.arange(count) * (TURN / count)) for count in _FIRST_COUNTS)
        return next((each for each in fewer if np.abs(each._detail).sum() < small), most)

    @cached_property
    def points(self) -> Complexes:
        return self.at(self.angles)

    @cached_property
    def polygon(self) -> Complexes:
        return self.at(np.append(_ANGLES, 0))

    def at(self, theta: Floats) -> Complexes:
        return _waves(theta, self._highest) @ self.terms

    def outline(self) -> Outline:
        """Return it as an `Outline`, or raise the `ShapeError` that says where it is unfit."""
        rounded = self.terms.round(_DECIMALS).tolist()
        return Outline(dict(enumerate(rounded, -self._highest)))

    def moved(self, index: int, place: complex) -> Self:
        points = self.points.copy()
        points[index] = place
        steps = np.diff(self.angles, append=self.angles[0] + TURN)
        steps *= (_chords(points) / _chords(self.points)) ** _SPACING_POWER
        return self._through(
            self.angles[0] + (np.cumsum(steps) - steps) * (TURN / steps.sum()), points
        )

    def with_point(self, theta: float) -> tuple[Self, int]:
        """Return the same curve with one more point, and that point's index."""
        if len(self.angles) >= MOST_POINTS:
            raise InputError(f"an outline has at most {MOST_POINTS} points")
        theta = self.angles[0] + (theta - self.angles[0]) % TURN
        index = int(np.searchsorted(self.angles, theta))
        terms = np.pad(self.terms, max(len(self.angles) + 1 - self._highest, 0))
        return type(self)(terms, np.insert(self.angles, index, theta)), index

    def without_point(self, index: int) -> Self:
        """Return the curve that runs smoothly past where this point was."""
        if len(self.angles) <= FEWEST_POINTS:
            raise InputError(f"an outline has at least {FEWEST_POINTS} points")
        angles, points = np.delete(self.angles, index), np.delete(self.points, index)
        return type(self)(self._detail, angles)._bent_to(points)

    def halfway_after(self, index: int) -> float:
        """Return the angle between a point and the next."""
        return float(np.append(self.angles, self.angles[0] + TURN)[index : index + 2].mean())

    def with_volume(self, volume: float, aspect: float, fixed: complex) -> Self:
        """Scale it about the point `fixed`, until the ring of this `aspect` has this volume."""
        harmonics = np.arange(-self._highest, self._highest + 1)
        across = self.at(_ANGLES).real - fixed.real
        strips = TURN * across * replace(self, terms=1j * harmonics * self.terms).at(_ANGLES).imag
        cubic = (
            (strips * across).mean() / 2,
            (aspect + fixed.real) * strips.mean(),
            0,
            -volume / TURN,
        )
        scales = [root.real for root in np.roots(cubic) if root.real > 0 and not root.imag]
        if not scales:
            return self  # it is inside out or crosses the axis, and will be refused for that
        terms = min(scales) * self.terms
        terms[self._highest] += (1 - min(scales)) * fixed
        return replace(self, terms=terms)

    @property
    def _highest(self) -> int:
        return len(self.terms) // 2

    @cached_property
    def _detail(self) -> Complexes:
        """Return the terms of what it has beyond the least bent curve through its points."""
        return self.terms - _least_bent(self.angles, self.points, self._highest)

    def _through(self, angles: Floats, points: Complexes) -> Self:
        """Return the curve with other angles and points, and with the detail between them kept."""
        new, old = (np.append(each, each[0] + TURN) for each in (angles, self.angles))
        earlier = np.interp(new[0] + (_ANGLES - new[0]) % TURN, new, old)
        detail = _terms_of(replace(self, terms=self._detail).at(earlier), self._highest)
        return type(self)(detail, angles)._bent_to(points)

    def _bent_to(self, points: Complexes) -> Self:
        bend = _least_bent(self.angles, points - self.points, self._highest)
        return replace(self, terms=self.terms + bend)


def _waves(theta: Floats, highest: int) -> Complexes:
    return np.exp(1j * np.outer(theta, np.arange(-highest, highest + 1)))


def _terms_of(samples: Complexes, highest: int) -> Complexes:
    return fft(samples, norm="forward")[np.arange(-highest, highest + 1)]


def _chords(points: Complexes) -> Floats:
    return chord_lengths(points) + 1e-9


def _least_bent(angles: Floats, points: Complexes, highest: int) -> Complexes:
    """Return the terms of the periodic spline through these points. An ellipse costs no bending."""
    harmonics = np.arange(-highest, highest + 1)
    ease = 1 / (1e-4 + np.abs(harmonics * (harmonics**2 - 1)))
    return ease * np.linalg.lstsq(ease * _waves(angles, highest), points, rcond=None)[0]
