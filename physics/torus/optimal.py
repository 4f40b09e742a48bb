"""The most efficient stroke of a torus."""

import math
from functools import lru_cache

import numpy as np

from tanktread.physics.base.arrays import TURN
from tanktread.physics.geometry.bipolar import BipolarCircle
from tanktread.physics.torus.series import SampledSurface
from tanktread.physics.treading.fourier import SeriesProfile, evaluate


@lru_cache(maxsize=4)
def best_profile(aspect: float) -> SeriesProfile:
    """Return the stroke with the least power for its speed, scaled to u(0) = 1.

    Speed is linear in the stroke and power is quadratic, so this is one symmetric linear solve.
    The basis is (s₀ − t)^½ cos nη, each of which drives a single harmonic. A basis in θ would miss
    the fine structure in a narrow hole while its efficiency looked converged.
    """
    circle = BipolarCircle(aspect)
    count = math.ceil(32 / circle.xi) + 3
    surface = SampledSurface(circle, math.ceil(1.3 * count) + 8)
    samples = np.arange(len(surface.theta))
    cosines = np.cos(samples * (TURN / len(samples)))
    basis = np.sqrt(surface.metric) * cosines[np.outer(np.arange(count), samples) % len(samples)]

    speeds, flows = surface.swim(surface.pump(np.eye(count, surface.order + 1, dtype=complex)))
    power = (basis * surface.area) @ (surface.vorticity(flows) + 2 * basis).T
    weights = np.linalg.solve(power, speeds).astype(complex)
    outer_speed = math.sqrt(aspect - 1) * evaluate(weights, np.ones(1, complex))
    return SeriesProfile(circle, weights / outer_speed, exponent=0.5)
