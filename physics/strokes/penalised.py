"""A Fourier series through noisy samples, which is a periodic smoothing spline.

With f = Re Σ cₖ exp(ikθ), it minimises the mean of (u − f)² plus ½ Σ [(k/k₀)⁸ + τk²] |cₖ|². On even
samples that halves the harmonic k₀. The slight tension τ keeps the series from swinging in a gap.
"""

import math
from functools import cached_property

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.strokes.continuity import MAX_WAVES

HALVED_TIMES_WIDTH = 100.0
"""This is k₀ times the half-width at half height, in degrees, of the response to one sample."""

_STEEPNESS = 8
_SEARCHED = 192  # harmonics used while choosing the width
_WIDTHS = np.geomspace(0.1, 180, 241)
_TENSION = 0.25
_CHUNK = 4096


class PenalisedFit:
    def __init__(self, theta: Floats, u: Floats) -> None:
        self._theta, self._mean = theta, float(u.mean())
        self._spread = float(np.abs(u - self._mean).max()) or 1.0
        self._u = (u - self._mean) / self._spread

    @property
    def likeliest_width(self) -> float:
        """Return the most likely width of smoothing, in degrees and to three digits."""
        return float(f"{self._likeliest[0]:.3g}")

    def coefficients(self, width: float) -> Complexes:
        """Return cₖ, from k = 0 to the harmonic that the penalty makes negligible."""
        count = math.ceil(min(4 * HALVED_TIMES_WIDTH / width + 4, MAX_WAVES))
        gram, load, means = self._equations(count)
        k = np.tile(np.arange(1.0, count + 1), 2)
        penalty = self._penalty(k, width, self._likeliest[1])
        terms = self._spread * np.linalg.solve(gram + np.diag(penalty), load)
        return np.concatenate([[self._mean - means @ terms], terms[:count] - 1j * terms[count:]])

    @cached_property
    def _likeliest(self) -> tuple[float, float]:
        """Return the width of restricted maximum likelihood, and the noise's share of variance."""
        samples, variance = len(self._u), float(np.mean(self._u**2))
        if variance < 1e-20 or not np.ptp(self._u):
            return float(_WIDTHS[-1]), 0.0
        count = min(max(samples, 16), _SEARCHED)
        gram, load, _ = self._equations(count)
        k = np.tile(np.arange(1.0, count + 1), 2)
        # The penalty spans too many powers of ten for an eigensolver, so factorise for each width.
        scores: dict[int, tuple[float, float]] = {}

        def score(index: int) -> float:
            if index not in scores:
                left = 0.0
                for _ in range(2):  # The first pass finds the noise, which sets the tension.
                    penalty = self._penalty(k, _WIDTHS[index], left / variance)
                    explained, log_determinant = _explained(gram, load, penalty)
                    left = max(variance - explained, 1e-14 * variance)
                scores[index] = (samples - 1) * math.log(left) + log_determinant, left
            return scores[index][0]

        best = min(range(len(_WIDTHS) - 1, -1, -16), key=score)
        for step in (8, 4, 2, 1):
            best = min(best, max(best - step, 0), min(best + step, len(_WIDTHS) - 1), key=score)
        return float(_WIDTHS[best]), scores[best][1] / variance

    def _penalty(self, k: Floats, width: float, noise_share: float) -> Floats:
        """Return each harmonic's penalty. The tension assumes that they fall at least as 1/k."""
        tension = _TENSION * noise_share / len(self._u)
        return ((k * width / HALVED_TIMES_WIDTH) ** _STEEPNESS + tension * k**2) / 2 + 1e-12

    def _equations(self, count: int) -> tuple[Floats, Floats, Floats]:
        """Return the normal equations of the centred cosines and sines, and their means."""
        plain, weighted = _moments(self._theta, self._u, 2 * count + 1)
        k = np.arange(1, count + 1)
        lag = k[:, None] - k
        below, above = plain[np.abs(lag)], plain[k[:, None] + k]
        mixed = above.imag - np.sign(lag) * below.imag
        gram = np.block([[(below + above).real, mixed], [mixed.T, (below - above).real]]) / 2
        means = np.concatenate([plain[k].real, plain[k].imag])
        load = np.concatenate([weighted[k].real, weighted[k].imag])
        return gram - np.outer(means, means), load, means


def _explained(gram: Floats, load: Floats, penalty: Floats) -> tuple[float, float]:
    """Return the variance that a fit explains, and the logarithm of det(1 + gram/penalty)."""
    from scipy.linalg import cholesky, solve_triangular  # slow to import

    lower = cholesky(gram + np.diag(penalty), lower=True, check_finite=False)
    reduced = solve_triangular(lower, load, lower=True, check_finite=False)
    return float(reduced @ reduced), float(np.log(np.diag(lower) ** 2 / penalty).sum())


def _moments(theta: Floats, u: Floats, count: int) -> Complexes:
    """Return the means of exp(ikθ) and of u exp(ikθ), for k below `count`."""
    # With k = side × row + column, each is a product of two narrow tables.
    side = math.isqrt(count) + 1
    sums: Complexes = np.zeros((2, side, side), complex)
    for start in range(0, len(theta), _CHUNK):
        angles, speeds = theta[start : start + _CHUNK], u[start : start + _CHUNK]
        columns = np.vander(np.exp(1j * angles), side, increasing=True)
        rows = np.vander(np.exp(1j * side * angles), side, increasing=True).T
        sums += rows @ columns, (rows * speeds) @ columns
    return sums.reshape(2, -1)[:, :count] / len(theta)
