"""The resistance of a frozen torus to any rigid motion, in open fluid.

Spinning about the axis takes rings of azimuthal force. Moving sideways and tilting take rings whose
radial, azimuthal and axial parts vary as cos φ, sin φ and cos φ.
"""

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats, gauss_legendre, in_chunks
from tanktread.physics.torus.rings.layout import RingPlacement
from tanktread.physics.torus.rings.least_squares import folded, least_squares, unfolded

_CROWDING = 4.2
_NODES = 32
_SIDEWAYS_MIRROR = np.array([1.0, 1.0, -1.0])


def off_axis_resistances(layout: RingPlacement) -> tuple[float, float, float]:
    """Return the resistances to moving sideways, to tilting, and to spinning about the axis."""
    pairs = layout.pairs(_CROWDING)
    rings, points = layout.rings(pairs)[0], layout.nodes(pairs).points
    points = points[: len(points) // 2]
    chunk = max(1024 // len(rings), 1)
    means = in_chunks(lambda some: _means(some, rings), points, chunk).swapaxes(0, 1)
    waves, swirl = means[:9].reshape(3, 3, *means.shape[1:]), means[9][None, None]

    def work(blocks: Floats, mirror: Floats, on_surface: Floats, at_rings: Floats) -> float:
        (halves,) = least_squares(folded(blocks, mirror), on_surface[None])
        return float((unfolded(halves, mirror) * at_rings).sum())

    return (
        work(waves, _SIDEWAYS_MIRROR, _sideways(points), _sideways(rings)) / 2,
        work(waves, -_SIDEWAYS_MIRROR, _tilting(points), _tilting(rings)) / 2,
        work(swirl, np.ones(1), points.imag[None], rings.imag[None]),
    )


def _sideways(places: Complexes) -> Floats:
    return np.outer([1.0, -1.0, 0.0], np.ones(len(places)))


def _tilting(places: Complexes) -> Floats:
    return np.array([places.real, -places.real, -places.imag])


def _means(points: Complexes, rings: Complexes) -> Floats:
    """Average the Stokeslet round each ring: nine entries that vary with φ, and one for swirl."""
    r, r0 = points.imag[:, None, None], rings.imag[:, None]
    d = (points.real[:, None] - rings.real)[..., None]
    # The substitution φ = width·sinh u spreads out the peak where the ring passes the point.
    width = np.hypot(r - r0, d) / np.sqrt(r * r0)
    (nodes, weights), end = gauss_legendre(_NODES), np.arcsinh(np.pi / width)
    phi = width * np.sinh(end * nodes)
    weights = weights * end * np.hypot(width, phi) / (8 * np.pi**2)

    sine, versine = np.sin(phi), 2 * np.sin(phi / 2) ** 2
    cosine = 1 - versine
    at_point = r - r0 + r0 * versine, -r0 * sine, d
    at_ring = r - r0 - r * versine, -r * sine, d
    squared = at_point[0] ** 2 + at_point[1] ** 2 + d * d
    weights /= np.sqrt(squared)
    turned = (cosine, -sine, 0), (sine, cosine, 0), (0, 0, 1)
    patterns = (cosine, sine, cosine), (-sine, cosine, -sine), (cosine, sine, cosine)

    def mean(row: int, column: int, pattern: Floats | float) -> Floats:
        stokeslet = turned[row][column] + at_point[row] * at_ring[column] / squared
        return np.einsum("prn,prn->pr", stokeslet, pattern * weights)

    waves = [mean(row, column, patterns[row][column]) for row, column in np.ndindex(3, 3)]
    return np.stack([*waves, mean(1, 1, 1.0)], axis=1)
