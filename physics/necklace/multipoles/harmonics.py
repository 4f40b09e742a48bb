"""Sums of the decaying solid harmonics Iₗᵐ, with as few degrees as each point needs."""

from functools import lru_cache

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats, Integers

_TABLE_ENTRIES = 2**18
_ENTRIES_PER_DEGREE = 2000  # This many entries cost as much as a batch's calls for one degree.


class HarmonicSums:
    """Several series Re Σ cₗᵐ Iₗᵐ that are summed together.

    By Kelvin's inversion x′ = x/r², Iₗᵐ = Nₗᵐ Qₗᵐ (x′ + iy′)ᵐ/r, where Q is a polynomial with
    Qₘᵐ = 1 and Qₗ = z′Qₗ₋₁ − bₗᵐ r′²Qₗ₋₂. Tables are indexed by m and j = l − m.
    """

    def __init__(self, coefficients: Complexes, sizes: Floats) -> None:
        """Store `coefficients`, with the axes (series, l, m + top), where top is the highest l.

        The terms of degree l matter as much as ``sizes[l] / r**l``.
        """
        self._top = top = coefficients.shape[1] - 1
        self._sizes = sizes
        m, j = np.ogrid[: top + 1, : top + 1]
        self._recurrence, norms, self._tiers = _constants(top)
        degree = np.minimum(m + j, top)
        mirrored = (-1.0) ** m * (m > 0) * coefficients[:, degree, top - m].conj()
        folded = (coefficients[:, degree, top + m] + mirrored) * norms
        self._weights = np.concatenate([folded.real, -folded.imag]).transpose(1, 0, 2).copy()

    def __call__(self, points: Floats, tolerance: float) -> Floats:
        """Return the sums in shape (series, count), at `points` of shape (3, count) with r ≥ 1."""
        squared = np.einsum("ip,ip->p", points, points)
        tier = self._tier(squared, tolerance)
        order = np.argsort(tier, kind="stable")
        inverse_squared = 1 / squared[order]
        inverted = points.take(order, axis=1) * inverse_squared
        sums = np.empty((self._weights.shape[1] // 2, len(order)))
        start = 0
        for degree, count in self._batches(np.bincount(tier).tolist()):
            step = max(256, _TABLE_ENTRIES // (degree + 4) ** 2)
            for first in range(start, start + count, step):
                part = slice(first, min(first + step, start + count))
                sums[:, part] = self._sum(degree, inverted[:, part], inverse_squared[part])
            start += count
        sums *= np.sqrt(inverse_squared)
        restore = np.empty_like(order)
        restore[order] = np.arange(len(order))
        return sums.take(restore, axis=1)

    def _batches(self, counts: list[int]) -> list[tuple[int, int]]:
        """Return each batch's degree and size. A small batch joins the next, if that is cheaper."""
        batches: list[tuple[int, int]] = []
        for degree, count in zip(self._tiers.tolist(), counts, strict=False):
            if batches and count:
                lower, waiting = batches[-1]
                if waiting * (degree**2 - lower**2) < _ENTRIES_PER_DEGREE * (lower + 2):
                    count += batches.pop()[1]
            if count:
                batches.append((degree, count))
        return batches

    def _tier(self, squared: Floats, tolerance: float) -> Integers:
        """Return, for each squared distance, the first tier whose degree is high enough."""
        degree = np.arange(1, self._top + 1)
        matters_within = (self._sizes[1:] / tolerance) ** (2 / degree)
        reach = np.maximum.accumulate(matters_within[::-1])[::-1]
        tier = np.zeros(len(squared), np.uint8)
        for limit in reach[self._tiers[:-1]]:
            tier += squared < limit
        return tier

    def _sum(self, top: int, inverted: Floats, squared: Floats) -> Floats:
        x, y, z = inverted
        q = np.empty((top + 1, top + 1, len(z)))
        q[0], q[1, :top] = 1, z
        for j in range(2, top + 1):
            count = top + 1 - j
            older = q[j - 2, :count] * squared
            older *= self._recurrence[:count, j, None]
            np.multiply(q[j - 1, :count], z, out=q[j, :count])
            q[j, :count] -= older

        by_m = np.empty((top + 1, self._weights.shape[1], len(z)))
        turns = np.empty((top + 1, 2, len(z)))
        w, power = x + 1j * y, np.ones(len(z), complex)
        for m in range(top + 1):
            np.matmul(self._weights[m, :, : top + 1 - m], q[: top + 1 - m, m], out=by_m[m])
            turns[m] = power.real, power.imag
            power *= w
        rows = 2 * (top + 1)
        return np.einsum("msp,mp->sp", by_m.reshape(rows, -1, len(z)), turns.reshape(rows, -1))


@lru_cache(maxsize=16)
def _constants(top: int) -> tuple[Floats, Floats, Integers]:
    """Return b and N by m and j, and the tiers: the degrees at which a sum may be cut off."""
    m, j = np.ogrid[: top + 1, : top + 1]
    l = m + j
    recurrence = ((l - 1) ** 2 - m**2) / ((2 * l - 1) * (2 * l - 3))
    ratios = (2 * l - 1) / np.sqrt(np.maximum(l**2 - m**2, 1))
    ratios[:, 0] = np.cumprod([1, *-np.sqrt(1 - 0.5 / m[1:, 0])])
    tiers = np.unique(np.minimum(np.round(2 * 1.3 ** np.arange(20)), top)).astype(int)
    return recurrence, np.cumprod(ratios, axis=1) * (l <= top), tiers
