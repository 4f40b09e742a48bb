"""Clips and simplifies polylines to what a picture needs."""

from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from tanktread.physics.base.arrays import Complexes, Mask, direction
from tanktread.physics.geometry.bounds import ViewBounds


class Chain(NamedTuple):
    """Lines end to end, so that one array operation serves them all."""

    points: Complexes
    joined: Mask
    """For each point but the last, this says whether the next is on the same line."""

    @classmethod
    def of(cls, lines: list[Complexes]) -> Self:
        joined = np.ones(sum(map(len, lines)), bool)
        joined[np.cumsum([len(line) for line in lines]) - 1] = False
        return cls(np.concatenate(lines), joined[:-1])

    @property
    def edges(self) -> Complexes:
        """Return the step from each point to the next, or zero between two lines."""
        return (self.points[1:] - self.points[:-1]) * self.joined

    def keeping(self, inner: Mask) -> "Chain":
        """Keep the ends of each line, and the other points where `inner` is true.

        `inner` has no entry for the first and the last point of all.
        """
        kept = np.concatenate([[True], inner | ~(self.joined[1:] & self.joined[:-1]), [True]])
        return Chain(self.points[kept], self.joined[kept[:-1]])

    def lines(self) -> list[Complexes]:
        return [self.points[start : stop + 1] for start, stop in _true_runs(self.joined)]


def trimmed(lines: list[Complexes], bounds: ViewBounds, allowed: float) -> list[Complexes]:
    """Keep the parts in or near `bounds`, simplified to stray by about `allowed` at most."""
    if sum(map(len, lines)) < 2:
        return []
    chain = Chain.of(lines)
    outside, length = bounds.distance(chain.points), np.abs(chain.edges)
    chain = chain._replace(joined=chain.joined & (np.minimum(outside[:-1], outside[1:]) <= length))
    chain = chain.keeping(length[:-1] > 1e-3 * allowed)
    edges = chain.edges
    length = (np.abs(edges[1:]) + np.abs(edges[:-1])) / 2
    bend = np.abs(np.angle(edges[1:] * edges[:-1].conj()))
    # An arc of length l that turns by b strays l·b/8 from its chord.
    chords = np.floor(np.cumsum(np.sqrt(length * bend / (8 * allowed)) + length / (600 * allowed)))
    return chain.keeping((chords > np.append(0, chords)[:-1]) | (bend > 0.3)).lines()


def runs(line: Complexes, kept: Mask) -> list[Complexes]:
    """Return the unbroken runs of `line` whose points are `kept`."""
    return [line[start:stop] for start, stop in _true_runs(kept) if stop - start > 1]


def clamped(polygon: Complexes, bounds: ViewBounds) -> Complexes:
    """Move a polygon's far corners onto `bounds`, since a painter cannot handle them."""
    across = np.clip(polygon.real, bounds.left, bounds.right)
    return across + 1j * np.clip(polygon.imag, bounds.bottom, bounds.top)


def waypoints(lines: list[Complexes], apart: float, shortest: float) -> tuple[Complexes, Complexes]:
    """Return points spaced about `apart` on lines longer than `shortest`, and the tangents."""
    if not lines:
        return np.empty(0, complex), np.empty(0, complex)
    chain = Chain.of(lines)
    edges, at = chain.edges, []
    run = np.append(0, np.cumsum(np.abs(edges)))
    for start, end in pairwise([0, *run[np.append(~chain.joined, True)].tolist()]):
        if end - start > shortest:
            count = max(1, round((end - start) / apart))
            at += [start + (index + 0.5) * (end - start) / count for index in range(count)]
    points = np.interp(at, run, chain.points)
    return points, direction(edges[np.searchsorted(run, at) - 1])


def _true_runs(mask: Mask) -> list[list[int]]:
    """Return the start and the stop of each run of True."""
    padded = np.concatenate([[False], mask, [False]])
    return np.flatnonzero(padded[1:] != padded[:-1]).reshape(-1, 2).tolist()
