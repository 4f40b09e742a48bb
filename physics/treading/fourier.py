"""Fourier series in η, written f = Re Σ cₙ exp(inη) over n ≥ 0."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.fft import irfft, rfft

from tanktread.physics.base.arrays import EPSILON, Complexes, Floats
from tanktread.physics.geometry.bipolar import BipolarCircle

BLOCK = 16
_FAST_COUNTS = sorted(2**i * 3**j * 5**k for i in range(24) for j in range(9) for k in range(7))
"""The FFT is quickest for these, which have only small factors."""


def sample_count(order: int) -> int:
    """Return enough samples for one harmonic more than `order`, which the vorticity needs."""
    return _FAST_COUNTS[bisect_left(_FAST_COUNTS, 2 * order + 4)]


def analyse(samples: Floats, order: int) -> Complexes:
    """Return the Fourier coefficients up to `order`, along the last axis."""
    coefficients = rfft(samples)[..., : order + 1] * (2 / samples.shape[-1])
    coefficients[..., 0] /= 2
    return coefficients


def synthesise(coefficients: Complexes, count: int) -> Floats:
    """Evaluate the series at `count` even steps of η."""
    return (irfft(coefficients, count) * count + coefficients[..., :1].real) / 2


def evaluate(coefficients: Complexes, phase: Complexes) -> Floats:
    """Evaluate the series where exp(iη) equals `phase`."""
    return np.polynomial.polynomial.polyval(phase, coefficients).real


def tail(coefficients: Complexes) -> Floats:
    """Return the size of the last quarter of each series, relative to the whole.

    It bounds what aliasing and truncation do to a sum that is linear in the series (the largest
    term), and to one like the power (the energy, weighted by n). FFT noise does not count.
    """
    sizes = np.abs(coefficients)
    sizes = sizes / (sizes.max(axis=-1, keepdims=True) + 1e-300)
    start = 3 * sizes.shape[-1] // 4
    energy = sizes**2 * np.arange(1, sizes.shape[-1] + 1)
    share = energy[..., start:].sum(axis=-1) / (energy.sum(axis=-1) + 1e-300)
    largest = np.maximum(sizes[..., start:].max(axis=-1) - 8 * EPSILON, 0)
    return np.maximum(largest, 8 * share)


def phase_blocks(
    phase: Complexes, depth: Floats, sizes: Floats, tolerance: float
) -> Iterator[tuple[slice, Complexes]]:
    """Yield ranges of n with their tables of exp(inη), for the points that still need them.

    Term n is at most ``sizes[n] * exp(-n * depth)``, and `depth` ascends. So each table covers
    the first few points, as many as it has columns.
    """
    remaining = np.cumsum(sizes[::-1])[::-1]
    negligible = max(tolerance, EPSILON**1.2 * remaining[0], 1e-300)
    table = np.ones((min(BLOCK, len(sizes)), len(phase)), complex)
    for row in range(1, len(table)):
        np.multiply(table[row - 1], phase, out=table[row])
    leap = table[-1] * phase
    for start in range(0, len(sizes), BLOCK):
        if start:
            reach = np.log(max(remaining[start], 1e-300) / negligible) / start
            count = min(int(np.searchsorted(depth, reach)), table.shape[1])
            if count == 0:
                return
            table = table[: len(sizes) - start, :count] * leap[:count]
        yield slice(start, start + len(table)), table


@dataclass(frozen=True, eq=False)
class SeriesProfile:
    """The stroke (cosh ξ₀ − cos η)^`exponent` times a Fourier series in η."""

    circle: BipolarCircle
    coefficients: Complexes
    exponent: float = 0.0

    def __call__(self, theta: Floats) -> Floats:
        phase, metric = self._locate(theta)
        return metric**self.exponent * evaluate(self.coefficients, phase)

    def slope(self, theta: Floats) -> Floats:
        """Return du/dθ."""
        phase, metric = self._locate(theta)
        harmonics = np.arange(len(self.coefficients))
        by_eta = evaluate(1j * harmonics * self.coefficients, phase)
        by_eta += self.exponent * phase.imag / metric * evaluate(self.coefficients, phase)
        return by_eta * metric ** (self.exponent + 1) / self.circle.focus

    def _locate(self, theta: Floats) -> tuple[Complexes, Floats]:
        eta = self.circle.eta(theta)
        return np.exp(1j * eta), self.circle.aspect - 1 + 2 * np.sin(eta / 2) ** 2
