"""The flow of a ring of Stokeslets whose radial, azimuthal and axial forces vary round it.

The three forces vary as (cos φ, sin φ, cos φ). So do the velocity's parts, and the pressure is the
cosine. The vorticity's parts vary as (sin φ, cos φ, sin φ). All follow from the means of
`rings.kernel`, in forms that cancel neither near the axis nor for a thin ring.
"""

from functools import partial

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats, in_chunks
from tanktread.physics.torus.rings.kernel import RingMeans

V_R, V_PHI, V_Z, CURL_PHI, PRESSURE, CURL_R, CURL_Z = range(7)
FOR_FITS, FOR_PICTURES, ALL_FIELDS = 4, 5, 7
"""Each of these uses needs so many of the first fields."""

_PAIRS_AT_ONCE = 6000


def wave_fields(points: Complexes, rings: Complexes, count: int) -> Floats:
    """Return the first `count` fields of unit rings, in the shape (count, 3, points, rings)."""
    means = RingMeans(points, rings)
    r, r0, d, delta = means.r, means.r0, means.d, means.delta
    # With D the distance, these are the means of sin²φ/D³, cos φ/D³ and cos φ (1 − cos φ)/D³.
    s, t = 2 * means.j11_over_b, means.j31
    v = means.a * s
    h = (means.j11 + v - means.j10) / means.far
    y = (v + means.near * s) / 2 - means.j10
    along, squared, d_s, delta_s = delta * t, t - h, d * s, delta * s
    by_ring, by_point, d_t = along - r * h, along + r0 * h, d * t
    rows = [
        (v + delta * delta * squared - means.b * h, y - r * delta_s, d * by_point),
        (y + r0 * delta_s, v, r0 * d_s),
        (d * by_ring, -r * d_s, means.j11 + d * d_t),
        (-2 * d * squared, 2 * d_s, 2 * by_point),
    ]
    if count > PRESSURE:
        rows.append((2 * by_ring, -2 * r * s, 2 * d_t))
    if count > CURL_R:
        rows += [(-2 * d_s, 2 * d * squared, -2 * r0 * s), (2 * r * s, -2 * by_ring, 0 * s)]
    return np.array(rows)


def summed_fields(points: Complexes, rings: Complexes, strengths: Floats, count: int) -> Floats:
    """Sum rings with `strengths` of shape (flows, 3, rings), into (flows, count, points)."""
    per_ring, by_part = partial(wave_fields, rings=rings, count=count), strengths.transpose(1, 2, 0)

    def summed(chunk: Complexes) -> Floats:
        return (per_ring(chunk) @ by_part).sum(axis=1).swapaxes(0, 1)

    return in_chunks(summed, points, max(_PAIRS_AT_ONCE // len(rings), 8)).T
