"""Toroidal harmonics: the Legendre functions Pᵥ(s) and P′ᵥ(s) of degree ν = n − ½, for s ≥ 1.

SciPy's own fail here: `lpmv` is wrong for half-integer degrees above s ≈ 3, and `hyp2f1` near
s = 1. The upward recurrences are stable, and term n is scaled by `decay`ⁿ so it cannot overflow.
"""

from collections.abc import Iterator
from itertools import count
from typing import TypeVar

import numpy as np
from scipy.special import ellipe, ellipkm1, elliprd

from tanktread.physics.base.arrays import Floats

Argument = TypeVar("Argument", float, Floats)


def ring_functions(s: Argument, decay: float) -> Iterator[tuple[Argument, Argument]]:
    """Yield (Pᵥ, P′ᵥ) × decayⁿ for n = 0, 1, 2, …"""
    value, slope, next_value, next_slope = _seeds(s)
    next_value, next_slope = next_value * decay, next_slope * decay
    scaled_s, decay_squared = s * decay, decay * decay
    for n in count(1):
        yield value, slope
        # The usual formula for P′ divides by s² − 1, and cancels on the axis. This one does not.
        value, slope, next_value, next_slope = (
            next_value,
            next_slope,
            2 * n / (n + 0.5) * scaled_s * next_value
            - (n - 0.5) / (n + 0.5) * decay_squared * value,
            decay_squared * slope + 2 * n * decay * next_value,
        )


def _seeds(s: Argument) -> tuple[Argument, Argument, Argument, Argument]:
    """Return P and P′ of degree −½ and then ½, from the elliptic integrals K, E and D."""
    m = 2 / (s + 1)
    k = np.sqrt(m) / np.pi
    big_k, big_e = ellipkm1(m), ellipe(1 - m)
    # D = (K − E)/(1 − m) cancels near the axis, and Carlson's form of it is slow.
    near_axis = np.asarray(s < 1.1)
    big_d = np.array(3 * (big_k - big_e) / np.maximum(1 - m, 0.01))
    big_d[near_axis] = elliprd(0.0, np.asarray(m)[near_axis], 1.0)
    big_d /= 3
    seeds = (
        2 * k * big_k,
        -k * big_d / (s + 1),
        2 * k * ((s + 1) * big_e - big_k),
        k * (big_e - big_d / (s + 1)),
    )
    if isinstance(s, float):  # Python's floats are much faster in a loop than NumPy's
        return float(seeds[0]), float(seeds[1]), float(seeds[2]), float(seeds[3])
    return seeds
