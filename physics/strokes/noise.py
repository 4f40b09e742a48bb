"""Tells measured samples from exact ones.

Noise shows at every angle and in every harmonic, whereas a kink or a spike shows at few angles, and
fine waves in few harmonics. So samples count as noisy only if every estimate of noise is high.
"""

import math
from statistics import NormalDist

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.strokes.sampled import repeats

_FEWEST = 26
"""With fewer angles, noise cannot be told from the shape of the stroke."""
_ROUNDING = 5e-4
"""This is a fraction of the top speed. Rounding to four digits leaves an r.m.s. of up to 2.9e-4."""
_QUIET_SHARE = 1 / 3
_SPARE = 10  # degrees of freedom that the fitted series leaves over
_MOST_FITTED = 600


def is_noisy(theta: Floats, u: Floats) -> bool:
    """Return whether the samples, already checked but in any order, look like measurements."""
    theta, u, clashes = _tidied(theta, u)
    if np.count_nonzero(clashes > 1e-6) >= max(3, len(theta) / 2):  # The measurement was repeated.
        return True
    if len(theta) < _FEWEST:
        return False
    floor = math.hypot(_ROUNDING, _blur_of_angles(theta, u))
    looks = _noise_by_angle, _noise_by_harmonic, _noise_beside_a_wave
    return all(look(theta, u) > floor for look in looks)


def clash_is_noise(theta: Floats, u: Floats) -> bool:
    """Return whether two speeds at one angle differ by slight noise, and not by a jump."""
    theta, u, clashes = _tidied(theta, u)
    unseen = 0.1 if len(theta) < _FEWEST else 10 * _ROUNDING
    return len(theta) >= 8 and 0 < clashes.max(initial=0) < unseen


def _tidied(theta: Floats, u: Floats) -> tuple[Floats, Floats, Floats]:
    """Return the distinct sorted angles, speeds scaled to 1, and the differences of repeats."""
    ascending = np.argsort(theta, kind="stable")
    theta, u = theta[ascending], u[ascending] / (np.abs(u).max() or 1.0)
    repeated = repeats(theta)
    return theta[~repeated], u[~repeated], np.abs(np.roll(u, -1) - u)[repeated]


def _is_even(theta: Floats) -> bool:
    return bool(np.ptp(np.diff(theta, append=theta[0] + TURN)) < 0.05 * TURN / len(theta))


def _quiet_level(misses: Floats) -> float:
    """Estimate the standard deviation of noise from the smallest third of `misses`."""
    expected = NormalDist().inv_cdf(0.5 + _QUIET_SHARE / 2)
    return float(np.quantile(np.abs(misses), _QUIET_SHARE)) / expected


def _blur_of_angles(theta: Floats, u: Floats) -> float:
    """Estimate the error in the speeds that comes from rounding the angles to four digits."""
    steps = np.diff(theta)
    for digit in (math.radians(0.1), 1e-3):
        # Small angles may have more decimals.
        is_rounded = np.mean(np.abs(theta / digit - np.rint(theta / digit)) < 1e-6) > 0.6
        if is_rounded and np.ptp(steps) > digit / 2:
            # Take slopes over about a degree, or noise would be mistaken for slope.
            grid = np.linspace(theta[0], theta[-1], 360)
            slopes = np.diff(np.interp(grid, theta, u)) / np.diff(grid)
            return 0.65 * digit * float(np.sqrt(np.mean(slopes**2)))
    return 0.0


def _noise_by_angle(theta: Floats, u: Floats) -> float:
    """Estimate the noise from divided differences, which cancel a smooth stroke."""
    estimates = []
    for order in (2, 4, 6, 8):
        angles = sliding_window_view(np.append(theta, theta[:order] + TURN), order + 1)
        speeds = sliding_window_view(np.append(u, u[:order]), order + 1)
        every = 1 + len(theta) // 4096
        angles, speeds = angles[::every], speeds[::every]
        weights = 1 / (angles[:, :, None] - angles[:, None, :] + np.eye(order + 1)).prod(axis=2)
        misses = (weights * speeds).sum(axis=1) / np.linalg.norm(weights, axis=1)
        # Both noise and rounding may be in proportion to the speed.
        sizes = np.maximum(np.abs(speeds).max(axis=1), 0.5)
        estimates.append(_quiet_level(misses / sizes))
    return min(estimates)


def _noise_by_harmonic(theta: Floats, u: Floats) -> float:
    """Estimate the noise from the median harmonic, or from the residual of a long series."""
    count, estimates = len(theta), [math.inf]
    if _is_even(theta):
        sizes = np.abs(np.fft.rfft(u))
        estimates.append(float(np.median(sizes)) / math.sqrt(count * math.log(2)))
    if count <= _MOST_FITTED:
        phases = np.outer(theta, np.arange(1, (count - _SPARE + 1) // 2))
        basis, _ = np.linalg.qr(np.column_stack([np.ones(count), np.cos(phases), np.sin(phases)]))
        left = u - basis @ (basis.T @ u)
        estimates.append(math.sqrt(left @ left / (count - basis.shape[1])))
    return min(estimates)


def _noise_beside_a_wave(theta: Floats, u: Floats) -> float:
    """Estimate the noise from differences that also cancel the stroke's sharpest ripple."""
    if not _is_even(theta):
        return math.inf
    sizes = np.abs(np.fft.rfft(u))
    wave = np.argmax(sizes * np.arange(len(sizes)) ** 2)
    weights = np.convolve([1, -4, 6, -4, 1], [1, -2 * math.cos(TURN * wave / len(u)), 1])
    misses = np.convolve(np.append(u, u[:6]), weights / np.linalg.norm(weights), "valid")
    return _quiet_level(misses)
