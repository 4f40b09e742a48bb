"""The flow of a ring of Stokeslets in open fluid, or beside a plane.

With d = z − z₀, A = r² + r₀² + d² and B = 2rr₀, the distance to the part of a ring at azimuth φ is
D = (A − B cos φ)^½. All fields follow from Jₘₙ, the mean round the ring of cosⁿφ/Dᵐ. Their usual
recurrences cancel near the axis, far away and for a thin ring. Those here do not.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from scipy.special import binom, ellipe, ellipkm1

from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.geometry.surroundings import HalfSpace, Surroundings

V_R, V_Z, VORTICITY, PSI, PRESSURE = range(5)

_Gather: TypeAlias = Callable[[int, Floats], Floats]
"""This takes a term of the radial (0) or axial (1) forces' field, and keeps or sums its columns."""

_SERIES_BELOW = 0.15
_ODD = np.arange(17, 0, -2)
_SERIES = -binom(-0.5, _ODD) * binom(_ODD + 1, (_ODD + 1) // 2) / 2.0 ** (_ODD + 1)
"""These are the coefficients of A^(3/2) J₁₁/B, in descending powers of (B/A)²."""
_ROUGH_K, _ROUGH_E = np.array(
    [
        [
            [0.01451196212, 0.03742563713, 0.03590092383, 0.09666344259, 1.38629436112],
            [0.00441787012, 0.03328355346, 0.06880248576, 0.12498593597, 0.5],
        ],
        [
            [0.01736506451, 0.04757383546, 0.06260601220, 0.44325141463, 1.0],
            [0.00526449639, 0.04069697526, 0.09200180037, 0.24998368310, 0.0],
        ],
    ]
)
"""These are Hastings's polynomials P and Q in 1 − m. Each integral is P − Q log(1 − m), ± 2e-8."""


class RingMeans:
    """The means Jₘₙ, divided by 8π, for each point (rows) and ring (columns).

    Lₘ and Cₘ are the means of the separation along the ring's radius and along the point's, over
    Dᵐ. Qₘ is that of their product, and Hₘ = Jₘ₀ − Jₘ₁.
    """

    def __init__(self, points: Complexes, rings: Complexes, is_rough: bool = False) -> None:
        """If it `is_rough`, work in single precision, which leaves about five digits."""
        kind: type[np.floating[Any]] = np.float32 if is_rough else np.float64
        r, r0 = points.imag[:, None], rings.imag
        d, delta = points.real[:, None] - rings.real, r - r0
        self.r, self.r0 = r, r0 = r.astype(kind), r0.astype(kind)
        self.d, self.delta = d, delta = d.astype(kind, copy=False), delta.astype(kind, copy=False)
        self.near = near = delta * delta + d * d
        self.b = b = r * (2 * r0)
        self.a = a = near + b
        self.far = far = a + b
        closeness, scale = near / far, (1 / (4 * np.pi**2)) / np.sqrt(far)
        first_kind, second_kind = _elliptic_integrals(closeness, is_rough)
        self.j10 = j10 = first_kind * scale
        near_j30 = second_kind * scale
        self.j30 = j30 = near_j30 / near

        is_remote = b < _SERIES_BELOW * a
        safe = np.where(is_remote, a, b)
        self.j11_over_b = ratio = (a * j10 - far * near_j30) / safe / safe
        remote = a[is_remote]
        series = _polynomial(_SERIES, (b[is_remote] / remote) ** 2)
        ratio[is_remote] = series / (8 * np.pi * remote) / np.sqrt(remote)

        self.j11 = j11 = b * ratio
        self.j31 = (b * j30 - j11) / a
        h3, along = (near_j30 + j11) / a, delta * j30
        self.l3, self.c3 = along - r * h3, along + r0 * h3
        self.q3 = delta * delta * self.j31 - b * (h3 - ratio)

    def of_the_fifth_power(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Return J₅₀, L₅, C₅ and Q₅."""
        a, b, delta = self.a, self.b, self.delta
        j50 = (4 * a * self.j30 - self.j10) / (3 * self.near) / self.far
        j51, h5 = (b * j50 + self.j31 / 3) / a, (self.near * j50 - self.j31 / 3) / a
        q5 = delta * delta * j51 - b * (h5 - (self.j30 - self.j11_over_b) / (3 * a))
        return j50, delta * j50 - self.r * h5, delta * j50 + self.r0 * h5, q5


def ring_fields(points: Complexes, rings: Complexes, surroundings: Surroundings) -> Floats:
    """Return unit rings' fields in the shape (5, 2, points, rings), without a tube's reflection."""
    return _fields(points, rings, surroundings, lambda _, per_ring: per_ring, is_rough=False)


def summed_fields(
    points: Complexes,
    rings: Complexes,
    strengths: Floats,
    surroundings: Surroundings,
    is_rough: bool = False,
) -> Floats:
    """Return the sum of `ring_fields` for these `strengths`, in the shape (5, points).

    Each term is summed over the rings at once, which spares most of the work and the memory.
    """
    columns = strengths[..., None].astype(np.float32 if is_rough else float)
    fields = _fields(points, rings, surroundings, lambda part, term: term @ columns[part], is_rough)
    return fields.sum(axis=1)[..., 0]


def _fields(
    points: Complexes, rings: Complexes, surroundings: Surroundings, gather: _Gather, is_rough: bool
) -> Floats:
    fields = _in_open_fluid(RingMeans(points, rings, is_rough), gather)
    if isinstance(surroundings, HalfSpace):
        means = RingMeans(points, 2 * surroundings.level - rings.conj(), is_rough)
        mirrored = _in_open_fluid(means, gather)
        mirrored[:, 1] *= -1
        if surroundings.is_free:
            fields += mirrored
        else:
            heights = points.real[:, None] - surroundings.level, rings.real - surroundings.level
            _add_wall_image(fields, mirrored, means, gather, *heights)
    return fields


def _in_open_fluid(means: RingMeans, gather: _Gather) -> Floats:
    r, d, d_j30 = means.r, means.d, means.d * means.j30
    radial, axial = partial(gather, 0), partial(gather, 1)
    first = radial(means.j11 + means.q3)
    fields = np.empty((5, 2, *first.shape))
    fields[V_R, 0] = first
    fields[V_R, 1] = axial(d * means.c3)
    fields[V_Z, 0] = radial(d * means.l3)
    fields[V_Z, 1] = axial(means.j10 + d * d_j30)
    fields[VORTICITY, 0] = -2 * radial(d * means.j31)
    fields[VORTICITY, 1] = 2 * axial(means.c3)
    fields[PSI, 0] = r * radial(d * means.j11)
    fields[PSI, 1] = r * axial(means.r0 * means.j11 - r * means.j10)
    fields[PRESSURE, 0] = 2 * radial(means.l3)
    fields[PRESSURE, 1] = 2 * axial(d_j30)
    return fields


def _add_wall_image(
    fields: Floats, mirrored: Floats, means: RingMeans, gather: _Gather, y: Floats, h: Floats
) -> None:
    """Add Blake's image: minus the mirror ring's flow, plus that of a harmonic function φ.

    `y` and `h` are the distances of the points and of the rings from the wall.
    """
    r, d, h = means.r, means.d, h.astype(means.d.dtype)
    j50, l5, c5, q5 = means.of_the_fifth_power()
    slant = 3 * h * d
    harmonics = (
        (-h * means.l3, h * (3 * q5 - means.j31), slant * l5),
        (means.j10 + h * d * means.j30, -means.c3 - slant * c5, -y * means.j30 - slant * (d * j50)),
    )
    for part, terms in enumerate(harmonics):
        phi, by_r, by_z = (gather(part, term) for term in terms)
        own, image = fields[:, part], mirrored[:, part]
        own[V_R] += 2 * y * by_r - image[V_R]
        own[V_Z] += 2 * (y * by_z - phi) - image[V_Z]
        own[VORTICITY] += 4 * by_r - image[VORTICITY]
        own[PSI] += image[PSI] + y * r * (y * image[VORTICITY] - 2 * image[V_R])
        own[PRESSURE] += 4 * by_z - image[PRESSURE]


def _elliptic_integrals(complement: Floats, is_rough: bool) -> tuple[Floats, Floats]:
    """Return K(m) and E(m), given 1 − m."""
    if not is_rough:
        return ellipkm1(complement), ellipe(1 - complement)
    logarithm = np.log(complement)
    first_kind, second_kind = (
        _polynomial(plain, complement) - _polynomial(factor, complement) * logarithm
        for plain, factor in (_ROUGH_K, _ROUGH_E)
    )
    return first_kind, second_kind


def _polynomial(coefficients: Floats, x: Floats) -> Floats:
    """Evaluate a polynomial without temporary arrays, twice as quickly as `numpy.polyval`."""
    total = np.full_like(x, coefficients[0])
    for coefficient in coefficients[1:].tolist():
        total *= x
        total += coefficient
    return total
