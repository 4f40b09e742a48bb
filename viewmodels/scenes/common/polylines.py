"""Cuts lines down to what a picture needs."""

from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from tanktread.physics.base.arrays import Complexes, Mask, direction
from tanktread.physics.geometry.bounds import ViewBounds


class Chain(NamedTuple):
    """Lines end to end, so that one array operation serves them all."""

    points: Complexes
    joined: Mask
    """For each point but the last, whether the next belongs to the same line."""

    @classmethod
    def of(cls, lines: list[Complexes]) -> Self:
        joined = np.ones(sum(map(len, lines)), bool)
        joined[np.cumsum([len(line) for line in lines]) - 1] = False
        return cls(np.concatenate(lines), joined[:-1])

    @property
    def edges(self) -> Complexes:
        """Zero between two lines."""
        return (self.points[1:] - self.points[:-1]) * self.joined

    def keeping(self, inner: Mask) -> "Chain":
        """With the ends of each line, and those other points that are `inner`.

        `inner` has no entry for the first and the last point of all.
        """
        kept = np.concatenate([[True], inner | ~(self.joined[1:] & self.joined[:-1]), [True]])
        return Chain(self.points[kept], self.joined[kept[:-1]])

    def lines(self) -> list[Complexes]:
        return [self.points[start : stop + 1] for start, stop in _stretches(self.joined)]


def trimmed(lines: list[Complexes], bounds: ViewBounds, allowed: float) -> list[Complexes]:
    """What passes through `bounds` or close by, with as few points as stray about `allowed`."""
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
    """The unbroken stretches of `line` whose points are `kept`."""
    return [line[start:stop] for start, stop in _stretches(kept) if stop - start > 1]


def clamped(polygon: Complexes, bounds: ViewBounds) -> Complexes:
    """The same filling inside `bounds`, with no far corners for a painter to choke on."""
    across = np.clip(polygon.real, bounds.left, bounds.right)
    return across + 1j * np.clip(polygon.imag, bounds.bottom, bounds.top)


def waypoints(lines: list[Complexes], apart: float, shortest: float) -> tuple[Complexes, Complexes]:
    """Points about `apart` along each line that is long enough, and the tangents there."""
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


def _stretches(mask: Mask) -> list[list[int]]:
    """The start and the stop of each run of True."""
    padded = np.concatenate([[False], mask, [False]])
    return np.flatnonzero(padded[1:] != padded[:-1]).reshape(-1, 2).tolist()
