"""A cross-section that the user has drawn. A member marked "Not public." may change."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from numbers import Complex, Integral
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.base.arrays import TURN, Complexes, Floats, chord_lengths
from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.parameters import Parameter, real_number
from tanktread.physics.geometry.faults import check_section, refuse_shape
from tanktread.physics.geometry.fourier_section import FourierSection

HIGHEST_HARMONIC = 32
_LARGEST, _SMALLEST = 1000.0, 0.01
_ROUNDING = 1e-13
"""A part of a fitted coefficient that is smaller than this share of the largest is taken as 0."""
PRESETS = {
    "teardrop": "-2:0:-0.15;-1:-0.3:0;1:1.3:0;2:0:0.15",
    "bean": "-2:0.175:0;-1:-0.45:0;1:1.15:0;2:0.175:0",
    "track": "-7:0.004:0;-5:0.009:0;-3:-0.041:0;-1:-0.572:0;1:1.769:0;3:-0.193:0;5:0.02:0;"
    "7:0.008:0",
    "sleeve": "-4:0.012:0;-3:-0.188:0;-2:0.036:0;-1:-1.926:0;1:2.605:0;2:0.045:0;3:0.009:0;"
    "4:-0.104:0",
}


@dataclass(frozen=True, init=False, repr=False)
class Outline:
    """A cross-section of any smooth shape: r + iz = aspect + Σ cₖ exp(ikθ), in units of a.

    It is not rescaled, and θ must run anticlockwise in that plane: from the outside towards +z.

    Parameters
    ----------
    coefficients : mapping of int to complex, or str
        Each cₖ under its k, from −32 to 32. As text it is "k:re:im;k:re:im;…", or the name of a
        preset: "teardrop", "bean", "track" or "sleeve".

    Raises
    ------
    ShapeError
        If it crosses itself, or has a tip, neck or slit too fine to solve. This says where.

    Examples
    --------
    >>> round(Torus(aspect=2, outline=Outline({1: 1, -2: 0.25j})).solve().speed, 4)
    0.4559
    >>> round(Torus(aspect=0.612, outline=Outline("sleeve")).solve().efficiency, 3)
    0.452
    """

    _section: FourierSection

    def __init__(self, coefficients: Mapping[int, complex] | str) -> None:
        terms = _parsed(coefficients) if isinstance(coefficients, str) else coefficients
        section = FourierSection(_checked_terms(terms))
        check_section(section)
        if section.moments[0] < math.pi * _SMALLEST**2 * (1 - _ROUNDING):
            raise InputError(f"an outline must be as large as a circle of radius {_SMALLEST:g}")
        object.__setattr__(self, "_section", section)

    def __repr__(self) -> str:
        if self.preset:
            return f"Outline({self.preset!r})"
        return f"Outline({ ({k: c if c.imag else c.real for k, c in self.section.terms}) })"

    def __str__(self) -> str:
        return ";".join(
            f"{k}:{_shortest(c.real)}:{_shortest(c.imag)}" for k, c in self.section.terms
        )

    @property
    def coefficients(self) -> dict[int, complex]:
        """Each cₖ that is not zero, under its k. ``str(outline)`` gives them as text.

        Examples
        --------
        >>> Outline("1:1:0;-2:0:0.25").coefficients
        {-2: 0.25j, 1: (1+0j)}
        """
        return dict(self.section.terms)

    @property
    def section(self) -> FourierSection:
        """Not public. Return its geometry."""
        return self._section

    @property
    def preset(self) -> str | None:
        """Not public. Return the name of the preset that it equals, if any."""
        text = str(self)
        return next((name for name, each in PRESETS.items() if each == text), None)

    def points(self, theta: ArrayLike) -> Floats:
        """Points of the outline.

        Parameters
        ----------
        theta : array_like, shape (...)
            Angles in radians.

        Returns
        -------
        ndarray, shape (..., 2)
            As r − aspect and z, in units of a.

        Examples
        --------
        >>> Outline("teardrop").points([0, np.pi / 2]).round(3) + 0
        array([[1. , 0. ],
               [0. , 1.6]])
        """
        offsets = self.section.point(np.asarray(theta, float))
        return np.stack([offsets.imag, offsets.real], axis=-1)

    @classmethod
    def through(cls, points: ArrayLike) -> Self:
        """The smooth outline through some points, with θ advancing as the chords between them.

        Parameters
        ----------
        points : array_like, shape (n, 2)
            From 3 to 65 points in order round the section, either way, as r − aspect and z. θ is
            0 at the first.

        Returns
        -------
        Outline
            Its highest k is n // 2.

        Examples
        --------
        >>> Outline.through([[1, 0], [0, 2], [-1, 0], [0, -2]])
        Outline({-1: -0.5, 1: 1.5})
        """
        corners = _corners(points)
        if len(corners) > 2 * HIGHEST_HARMONIC + 1:
            raise InputError(
                f"an outline can pass through at most {2 * HIGHEST_HARMONIC + 1} points, not "
                f"{len(corners)}: fit it to them with Outline.fitted"
            )
        return cls(_least_squares(corners, len(corners) // 2))

    @classmethod
    def fitted(cls, points: ArrayLike, harmonics: int = 8) -> Self:
        """The outline that fits many points best, such as those traced from a photograph.

        θ advances as the chords between the points, from 0 at the outermost.

        Parameters
        ----------
        points : array_like, shape (n, 2)
            In order round the section, either way, as r − aspect and z.
        harmonics : int
            The highest k, from 1 to 32. Fewer are used if there are too few points for them.

        Returns
        -------
        Outline
            Its `miss` says how well it fits.

        Examples
        --------
        >>> traced = Outline("bean").points(np.arange(200) * np.pi / 100)
        >>> round(Outline.fitted(traced).miss(traced), 2)
        0.02
        """
        highest = real_number(harmonics)
        if not (1 <= highest <= HIGHEST_HARMONIC and highest.is_integer()):
            raise InputError(
                f"harmonics must be a whole number from 1 to {HIGHEST_HARMONIC}, "
                f"not {quote(harmonics)}"
            )
        corners = _corners(points)
        corners = np.roll(corners, -int(corners.real.argmax()))
        return cls(_least_squares(corners, min(int(highest), (len(corners) - 1) // 2)))

    def miss(self, points: ArrayLike) -> float:
        """The greatest distance of any of some points from the outline.

        Parameters
        ----------
        points : array_like, shape (n, 2)
            As r − aspect and z.

        Returns
        -------
        float
            In units of a.

        Examples
        --------
        >>> round(Outline({1: 1}).miss([[1.5, 0], [0, 0.9]]), 9)
        0.5
        """
        offsets = 1j * _checked_points(points, fewest=1).conj()
        return float(np.abs(self.section.distance(offsets)).max())


@dataclass(frozen=True, kw_only=True)
class OutlineParameter(Parameter):
    def check(self, value: object) -> Outline | None:
        if value is None or isinstance(value, Outline):
            return value
        if isinstance(value, str):
            return Outline(value)
        raise InputError(
            f"{self.name} must be None, or such as Outline({{1: 1, -2: 0.25j}}), not {quote(value)}"
        )


OUTLINE = OutlineParameter(
    name="outline",
    label="Section",
    symbol="",
    help="The cross-section, as a preset's name or the terms k:re:im;… of r + iz = s₀ + Σ cₖeⁱᵏᶿ.",
    group="company",
)


def _parsed(text: str) -> dict[int, complex]:
    terms: dict[int, complex] = {}
    for term in re.findall(r"[^;]*[^;\s]", PRESETS.get(text.strip().lower(), text)):
        try:
            k, real, imaginary = term.replace("−", "-").split(":")
            harmonic, value = int(k), complex(float(real), float(imaginary))
        except ValueError:
            raise InputError(
                f"outline must be one of {', '.join(PRESETS)}, or terms k:re:im such as "
                f"'1:1:0;-2:0:0.25', but it has {quote(term.strip())}"
            ) from None
        if harmonic in terms:
            raise InputError(f"the outline has two terms with k = {harmonic}")
        terms[harmonic] = value
    return terms


def _checked_terms(terms: object) -> tuple[tuple[int, complex], ...]:
    if not isinstance(terms, Mapping):
        raise InputError(
            f"an outline's coefficients must be such as {{1: 1, -2: 0.25j}}, not {quote(terms)}"
        )
    for k, value in terms.items():
        if isinstance(k, bool) or not isinstance(k, Integral) or abs(int(k)) > HIGHEST_HARMONIC:
            raise InputError(
                f"an outline's k must be a whole number within ±{HIGHEST_HARMONIC}, not {quote(k)}"
            )
        if isinstance(value, bool) or not (isinstance(value, Complex) and abs(value) <= _LARGEST):  # type: ignore[operator]
            raise InputError(
                f"the outline's coefficient {k} must be a number of size at most {_LARGEST:g}, "
                f"not {quote(value)}"
            )
    if not any(value for k, value in terms.items() if k):
        raise InputError("an outline needs a coefficient that is not zero, such as {1: 1}")
    return tuple(sorted((int(k), complex(value) + 0j) for k, value in terms.items() if value))


def _checked_points(points: ArrayLike, fewest: int) -> Complexes:
    """Return rows of (r − aspect, z) as complex numbers, or raise an `InputError`."""
    with suppress(TypeError, ValueError):
        rows = np.asarray(points)
        is_table = rows.dtype.kind in "iuf" and rows.shape[1:] == (2,) and len(rows) >= fewest
        if is_table and (np.abs(rows) <= _LARGEST).all():
            return rows[:, 0] + 1j * rows[:, 1]
    raise InputError(
        f"points must be at least {fewest} rows of two numbers, r − aspect and z, within "
        f"±{_LARGEST:g}, not {quote(points)}"
    )


def _corners(points: ArrayLike) -> Complexes:
    """Return the points anticlockwise from the first, without repeats of the one before."""
    corners = _checked_points(points, fewest=3)
    size = np.abs(corners - corners[0]).max()
    corners = corners[chord_lengths(corners) > 1e-12 * size]
    if len(corners) < 3:
        raise InputError("an outline needs at least 3 different points")
    area = (corners.conj() * np.roll(corners, -1)).imag.sum() / 2
    if abs(area) <= 1e-12 * size**2:
        refuse_shape("the outline encloses no area", 1j * complex(corners.mean()).conjugate())
    return corners if area > 0 else np.roll(corners[::-1], 1)


def _least_squares(corners: Complexes, highest: int) -> dict[int, complex]:
    chords = chord_lengths(corners)
    theta = (np.cumsum(chords) - chords) * (TURN / chords.sum())
    harmonics = np.arange(-highest, highest + 1)
    # An even number of points leaves one term open. These weights choose the least bent curve.
    weights = 1 / (1 + harmonics**2)
    waves = weights * np.exp(1j * np.outer(theta, harmonics))
    values = weights * np.linalg.lstsq(waves, corners, rcond=None)[0]
    parts = values.view(float)
    parts[np.abs(parts) < _ROUNDING * np.abs(parts).max()] = 0
    return {
        k: complex(float(f"{value.real:.14g}"), float(f"{value.imag:.14g}"))
        for k, value in zip(harmonics.tolist(), values.tolist(), strict=True)
    }


def _shortest(number: float) -> str:
    return repr(number).removesuffix(".0")
