"""Cuts lines down to what a picture needs."""

import numpy as np

from tanktread.physics.arrays import Complexes, Floats, Mask, direction
from tanktread.physics.planes.window import Window


def clipped(lines: list[Complexes], window: Window) -> list[Complexes]:
    """The runs of `lines` that pass through `window` or close by."""
    pieces = []
    for line in lines:
        outside = window.distance(line)
        keep = np.minimum(outside[:-1], outside[1:]) <= np.abs(np.diff(line))
        edges = np.flatnonzero(np.diff(keep, prepend=False, append=False))
        pieces += [line[start : stop + 1] for start, stop in edges.reshape(-1, 2)]
    return pieces


def runs(line: Complexes, kept: Mask) -> list[Complexes]:
    """The unbroken stretches of `line` whose points are `kept`."""
    edges = np.flatnonzero(np.diff(kept, prepend=False, append=False)).reshape(-1, 2)
    return [line[start:stop] for start, stop in edges if stop - start > 1]


def clamped(polygon: Complexes, window: Window) -> Complexes:
    """The same filling inside `window`, with no far corners for a painter to choke on."""
    across = np.clip(polygon.real, window.left, window.right)
    return across + 1j * np.clip(polygon.imag, window.bottom, window.top)


def thinned(line: Complexes, allowed: float) -> Complexes:
    """With as few points as keep it within about `allowed` of itself."""
    line = line[np.append(True, np.abs(np.diff(line)) > 1e-3 * allowed)]
    if len(line) < 4:
        return line
    edges = np.diff(line)
    length = (np.abs(edges[1:]) + np.abs(edges[:-1])) / 2
    bend = np.abs(np.angle(edges[1:] * edges[:-1].conj()))
    # An arc of length l that turns by b strays l·b/8 from its chord.
    chords = np.floor(np.cumsum(np.sqrt(length * bend / (8 * allowed)) + length / (600 * allowed)))
    keep = (np.diff(chords, prepend=0) > 0) | (bend > 0.3)
    return line[np.concatenate([[True], keep, [True]])]


def waypoints(lines: list[Complexes], apart: float, shortest: float) -> tuple[Complexes, Complexes]:
    """Points about `apart` along each line that is long enough, and the tangents there."""
    points, tangents = [np.empty(0, complex)], [np.empty(0, complex)]
    for line in lines:
        edges = np.diff(line)
        run: Floats = np.append(0, np.cumsum(np.abs(edges)))
        if run[-1] > shortest:
            count = max(1, round(run[-1] / apart))
            at = (np.arange(count) + 0.5) * (run[-1] / count)
            points.append(np.interp(at, run, line))
            tangents.append(edges[np.searchsorted(run, at) - 1])
    return np.concatenate(points), direction(np.concatenate(tangents))


def contains(polygon: Complexes, points: Complexes) -> Mask:
    first, second = polygon - points[:, None], np.roll(polygon, -1) - points[:, None]
    straddles = (first.imag > 0) != (second.imag > 0)
    to_the_right = ((first.conj() * second).imag > 0) == (second.imag > 0)
    return (straddles & to_the_right).sum(axis=1) % 2 == 1
