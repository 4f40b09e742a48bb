"""Replaces each long run of distant spheres by a few weighted ones.

Seen from near sphere 0, the field of sphere j is a smooth function of j. So the sum over a run
that is no longer than its distance is done by Gauss quadrature for the discrete measure, whose
error falls by (3 + √8)² with each node. A field then costs log N, and not N.
"""

import math
from functools import lru_cache

import numpy as np

from tanktread.physics.base.arrays import Floats


@lru_cache(maxsize=16)
def equivalent_spheres(spheres: int, tolerance: float) -> tuple[Floats, Floats]:
    """Return positions round the ring, counted in spheres from sphere 0, and their weights."""
    nodes_per_run = max(2, math.ceil(0.7 - math.log(tolerance) / 2.9))
    last = (spheres - 1) // 2
    positions: list[Floats] = [np.empty(0)]
    weights = positions.copy()
    start = 1
    while start <= last:
        length = min(start, last - start + 1)
        nodes, run_weights = _gauss(length, min(length, nodes_per_run))
        positions.append(start + nodes)
        weights.append(run_weights)
        start += length
    side, side_weights = np.concatenate(positions), np.concatenate(weights)
    unpaired = [0.0] if spheres % 2 else [0.0, spheres / 2]
    return (
        np.concatenate([unpaired, side, -side]),
        np.concatenate([np.ones(len(unpaired)), side_weights, side_weights]),
    )


def _gauss(length: int, count: int) -> tuple[Floats, Floats]:
    """Return Gauss nodes and weights for a sum over 0, 1, …, `length` − 1 (Golub–Welsch)."""
    if count == length:
        return np.arange(float(length)), np.ones(length)
    k = np.arange(1, count)
    coupling = k / 2 * np.sqrt((length**2 - k**2) / (4 * k**2 - 1))
    nodes, vectors = np.linalg.eigh(np.diag(coupling, -1))
    return nodes + (length - 1) / 2, length * vectors[0] ** 2
