"""A cloud of tracers with tails, which stays evenly spread over a box."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.tracing.interpolator import FlowInterpolator
from tanktread.physics.base.arrays import Floats, Integers, Mask

FADE_SECONDS = 0.4
_LIFE_SECONDS = (4.0, 12.0)
_PER_CELL = 2


class TracerBox(NamedTuple):
    low: tuple[float, ...]
    high: tuple[float, ...]


class Tracers:
    """Particles that move with the flow, fade if old or crowded, and start where there is room."""

    def __init__(self, count: int, tail_points: int, tail_seconds: float, seed: int = 0) -> None:
        self.count = count
        self._tail_points = tail_points
        self._tail_interval = tail_seconds / (tail_points - 1)
        self._random = np.random.default_rng(seed)
        self._box: TracerBox | None = None
        self._dry_cells: Mask | None = None
        self._since_snapshot = 0.0
        self._trail = np.empty((tail_points + 1, 0, 0))
        self._age, self._life = np.zeros(count), np.zeros(count)

    @property
    def positions(self) -> Floats:
        return self._trail[0]

    @property
    def opacity(self) -> Floats:
        return np.clip(np.minimum(self._age, self._life) / FADE_SECONDS, 0, 1)

    def tails(self) -> Floats:
        """Return tails of steady duration, head first, in shape (points, count, dimensions)."""
        tails = self._trail[:-1].copy()
        share = self._since_snapshot / self._tail_interval
        tails[1:] += (self._trail[2:] - tails[1:]) * (1 - share)
        return tails

    def settle(self, interpolator: FlowInterpolator, box: TracerBox) -> None:
        """Take a new flow or a new box. Tracers stay where they are, as far as they can.

        Those that a body has covered vanish, and are born again at the next `advance`.
        """
        before, self._box = self._box, box
        self._dry_cells = None
        if before is not None and (box == before or _similar(box, before)):
            self._life[interpolator.is_outside_fluid(self.positions)] = 0
            return
        self._trail = np.zeros((self._tail_points + 1, self.count, len(box.low)))
        self._life[:] = 0
        self._renew(interpolator, box)
        self._age[:] = FADE_SECONDS
        self._life *= self._random.uniform(0.1, 1, self.count)

    def advance(
        self,
        interpolator: FlowInterpolator,
        time: float,
        seconds: float,
        carry: Callable[[Floats], Floats] | None = None,
    ) -> None:
        """Advance the flow by `time`, and the tracers' ages by `seconds` on the viewer's clock.

        To draw paths in the lab frame, `carry` moves the tails as the resting fluid moves.
        """
        assert self._box is not None
        self._trail[0] = interpolator.advect(self._trail[0], time)
        if carry:
            self._trail[1:] = carry(self._trail[1:])
        self._since_snapshot += seconds
        if self._since_snapshot >= self._tail_interval:
            self._since_snapshot %= self._tail_interval
            self._trail[1:] = self._trail[:-1].copy()
        self._age += seconds
        self._life -= seconds
        self._renew(interpolator, self._box)

    def _renew(self, interpolator: FlowInterpolator, box: TracerBox) -> None:
        low, size = np.array(box.low), np.subtract(box.high, box.low)
        side = (size.prod() * _PER_CELL / self.count) ** (1 / len(size))
        shape = np.maximum(np.round(size / side), 1).astype(int)
        place = (self.positions.T.copy() - low[:, None]) / size[:, None]
        alive = (self._life > 0) & (place.min(axis=0) >= 0) & (place.max(axis=0) < 1)
        cells = np.ravel_multi_index((place * shape[:, None]).astype(int), shape, "clip")[alive]
        crowd = np.bincount(cells, minlength=shape.prod())
        self._thin_out(np.flatnonzero(alive), crowd[cells])

        reborn = np.flatnonzero(~alive)
        if not len(reborn):
            return
        # Make one candidate for each free place in a cell, the emptiest cells first.
        if self._dry_cells is None:
            middles = np.indices(tuple(shape)).reshape(len(shape), -1).T + 0.5
            self._dry_cells = interpolator.clearance(low + middles * size / shape) < -side / 2
        taken = crowd + 4 * _PER_CELL * self._dry_cells + np.arange(2 * _PER_CELL)[:, None]
        rank = taken.ravel() + self._random.random(taken.size)
        wanted = min(4 * len(reborn) + len(crowd) // 4, len(rank))
        chosen = np.argpartition(rank, wanted - 1)[:wanted]
        chosen = chosen[np.argsort(rank[chosen])]
        corner = np.array(np.unravel_index(chosen % len(crowd), shape)).T
        places = low + (corner + self._random.random(corner.shape)) * size / shape
        places = interpolator.nearest_fluid(
            places[np.argsort(interpolator.is_outside_fluid(places), kind="stable")[: len(reborn)]]
        )
        self._trail[:, reborn] = places
        self._age[reborn] = 0
        self._life[reborn] = self._random.uniform(*_LIFE_SECONDS, len(reborn))

    def _thin_out(self, tracers: Integers, neighbours: Integers) -> None:
        crowded = tracers[neighbours > 2.5 * _PER_CELL]
        leaving = crowded[self._random.random(len(crowded)) < 0.03]
        self._life[leaving] = np.minimum(self._life[leaving], FADE_SECONDS)


def _similar(one: TracerBox, other: TracerBox) -> bool:
    """Return whether the two boxes mostly overlap."""
    overlap = np.minimum(one.high, other.high) - np.maximum(one.low, other.low)
    span = np.maximum(one.high, other.high) - np.minimum(one.low, other.low)
    return bool((overlap > 0.85 * span).all())
