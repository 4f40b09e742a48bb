"""The fields of spheres that all differ, with a few equivalent sources for each distant run.

Seen from afar, the field of given multipoles is a smooth function of where on the ring they sit.
So the multipoles of a run can be shared out among a few Chebyshev nodes, by the weights that
interpolate from those nodes. Halving the runs that are too near makes a field cost log N, not N.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from threading import Lock
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache
from numpy.polynomial.chebyshev import chebpts1, chebvander

from tanktread.physics.base.arrays import Complexes, Floats, Integers, Mask
from tanktread.physics.necklace.multipoles.coupling import multipole_count
from tanktread.physics.necklace.multipoles.lamb import Coefficients, LambField, real_part, unpack
from tanktread.physics.necklace.ring import Ring

# If a run is two of its lengths away, and spans an eighth of the ring at most, the error of its
# equivalent sources falls fourfold or more with each node.
_FAR_LENGTHS = 2
_FEWEST_RUNS = 8
_GAIN_PER_NODE = 4
_EQUIVALENT_ORDER = 14
_CACHE_BYTES = 100_000_000


class MultipoleSource(NamedTuple):
    azimuth: float
    field: LambField


class MultipoleSources:
    def __init__(self, ring: Ring, order: int, axial: Floats, waves: dict[int, Complexes]) -> None:
        """Store the folded unknowns of wave 0, `axial`, and those of the other `waves`."""
        self.ring = ring
        self.order = order
        self._axial = axial
        self._wave_numbers = np.array(list(waves), int)
        count = multipole_count(order, folded=False)
        self._unknowns = np.array(list(waves.values()), complex).reshape(-1, 3, count)
        self._kept = _new_cache()

    def __getstate__(self) -> dict[str, object]:
        """Leave out the cache when pickling, because its lock cannot be pickled."""
        return {name: value for name, value in vars(self).items() if name != "_kept"}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(state)
        self._kept = _new_cache()

    def seen_from(
        self, points: Floats, tolerance: float
    ) -> Iterator[tuple[list[MultipoleSource], Integers]]:
        """Yield groups of sources that make up the ring, with the points' indices for each.

        The `tolerance` is relative to the fastest spin.
        """
        nodes = max(3, 1 + math.ceil(-math.log(tolerance, _GAIN_PER_NODE)))
        pending = [(range(self.ring.spheres), np.arange(len(points)))]
        while pending:
            run, chosen = pending.pop()
            if len(run) <= nodes:
                yield [self._sphere(index) for index in run], chosen
                continue
            far = self._is_far(run, points[chosen])
            if far.any():
                yield self._equivalent_sources(run, nodes), chosen[far]
            if not far.all():
                half = len(run) // 2
                pending += [(run[:half], chosen[~far]), (run[half:], chosen[~far])]

    def roughness(self) -> Floats:
        """Return the size of each sphere's two highest degrees, which indicates its slip."""
        sizes = []
        for index in range(self.ring.spheres):
            coefficients = self._coefficients(range(index, index + 1), np.ones(1), self.order)
            sizes.append(np.linalg.norm(coefficients[:, -3:]))
        return np.array(sizes)

    def _is_far(self, run: range, points: Floats) -> Mask:
        if len(run) * _FEWEST_RUNS > self.ring.spheres:
            return np.zeros(len(points), bool)
        azimuth = self.ring.step * (run[0] + run[-1]) / 2
        middle = self.ring.radius * np.array([math.cos(azimuth), math.sin(azimuth), 0])
        length = self.ring.radius * self.ring.step * len(run)
        return np.linalg.norm(points - middle, axis=1) > _FAR_LENGTHS * length

    def _sphere(self, index: int) -> MultipoleSource:
        return self._equivalent_sources(range(index, index + 1), 1)[0]

    def _equivalent_sources(self, run: range, count: int) -> list[MultipoleSource]:
        cache, lock = self._kept
        with lock:
            sources = cache.get((run, count))
        if sources is None:
            sources = self._make_equivalent_sources(run, count)
            with lock, suppress(ValueError):  # they may be larger than the whole cache
                cache[run, count] = sources
        return sources

    def _make_equivalent_sources(self, run: range, count: int) -> list[MultipoleSource]:
        """Return `count` sources equivalent to `run`. A single sphere keeps its full order."""
        order = self.order if len(run) == 1 else min(self.order, _EQUIVALENT_ORDER)
        nodes, spheres = chebpts1(count), np.linspace(-1, 1, len(run))
        shares = np.linalg.solve(chebvander(nodes, count - 1).T, chebvander(spheres, count - 1).T)
        azimuths = self.ring.step * (run[0] + (nodes + 1) / 2 * (len(run) - 1))
        return [
            MultipoleSource(azimuth, LambField(self._coefficients(run, weights, order)))
            for azimuth, weights in zip(azimuths.tolist(), shares, strict=True)
        ]

    def _coefficients(self, run: range, weights: Floats, order: int) -> Coefficients:
        """Return the weighted sum of the multipoles of the spheres in `run`, up to `order`."""
        steps = np.outer(run, self._wave_numbers) % self.ring.spheres
        phases = weights @ np.exp(1j * self.ring.step * steps)
        kept = self._unknowns[..., : multipole_count(order, folded=False)]
        waves = real_part(unpack(phases @ kept.transpose(1, 0, 2), order, folded=False))
        return waves + weights.sum() * unpack(self._axial, order, folded=True)


def _new_cache() -> "tuple[LRUCache[tuple[range, int], list[MultipoleSource]], Lock]":
    """Return an empty cache of sources, and the lock that lets threads share it."""

    def size(sources: list[MultipoleSource]) -> int:
        return sum(source.field.size_in_bytes for source in sources)

    return LRUCache(_CACHE_BYTES, getsizeof=size), Lock()
