"""The response of the two disks to each harmonic of the stroke, u = Re Σ cₙ exp(inη).

The harmonics decouple. For n ≥ 2, with Hₙ = sinh (n + 1)ξ₀, Lₙ = sinh (n − 1)ξ₀ and
Δₙ = sinh 2nξ₀ − n sinh 2ξ₀, a unit harmonic gives

    the speed Uₙ = ((n − 1)Hₙ − (n + 1)Lₙ)/Δₙ    and the power Pₙ = 8πn HₙLₙ/Δₙ.
"""

import math
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.geometry.bipolar import BipolarCircle
from tanktread.physics.treading.fourier import SeriesProfile


class DiskHarmonics(NamedTuple):
    """The terms for each n ≥ 2. Each sinh kξ₀ is scaled by exp(−kξ₀), to avoid overflow."""

    high: Floats
    low: Floats
    determinant: Floats
    speed: Floats
    power: Floats


def response(circle: BipolarCircle, order: int) -> DiskHarmonics:
    n, xi = np.arange(2, order + 1), circle.xi
    high, low = -np.expm1(-2 * xi * (n + 1)) / 2, -np.expm1(-2 * xi * (n - 1)) / 2
    decay = np.exp(-xi * (n - 1))
    determinant = (n * decay**2 * math.expm1(-4 * xi) - np.expm1(-4 * xi * n)) / 2
    speed = decay * ((n - 1) * high - (n + 1) * low * math.exp(-2 * xi)) / determinant
    return DiskHarmonics(high, low, determinant, speed, 8 * np.pi * n * high * low / determinant)


def numbers(circle: BipolarCircle, spectrum: Complexes) -> dict[str, float]:
    """Return all the results for the stroke with the Fourier coefficients `spectrum`."""
    s, beta, xi = circle.aspect, circle.focus, circle.xi
    u0, u1, v1 = float(spectrum[0].real), float(spectrum[1].real), -float(spectrum[1].imag)
    harmonics = response(circle, len(spectrum) - 1)
    speed = (u0 + s * u1) / (2 * s) + float(harmonics.speed @ spectrum[2:].real)
    torque = 2 * math.pi * ((2 * s * s - 1) * u0 / s + u1) / beta
    side_force = 4 * math.pi * v1 / (2 * xi / math.tanh(2 * xi) - 1)
    power = 2 * torque * u0 + 4 * math.pi * (u0 + s * u1) * u1 / beta + 2 * xi * side_force * v1
    power += float(harmonics.power @ np.abs(spectrum[2:]) ** 2)
    return {
        "speed": speed + 0.0,
        "power": power,
        "efficiency": 4 * math.pi * speed**2 / power if power else 0.0,
        "torque": torque + 0.0,
        "side_force": side_force + 0.0,
    }


def best_profile(circle: BipolarCircle) -> SeriesProfile:
    """Return the most efficient stroke, Σ (Uₙ/Pₙ) cos nη over n ≥ 1, scaled to u(0) = 1."""
    harmonics = response(circle, math.ceil(42 / circle.xi) + 3)
    first = circle.focus / (8 * math.pi * circle.aspect)
    weights = np.concatenate([[0, first], harmonics.speed / harmonics.power])
    return SeriesProfile(circle, (weights / weights.sum()).astype(complex))
