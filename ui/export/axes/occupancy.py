"""Finds room on a plot for labels and legends, clear of the data and of each other."""

import math

import numpy as np
from matplotlib.path import Path
from numpy.typing import NDArray

from tanktread.physics.base.arrays import Complexes
from tanktread.ui.export.axes.painter import xy

_WORDS = 20
"""Covering text costs this many times more than covering a line."""
_OUTSIDE = 10**7


class Occupancy:
    """Records which pixels of a plot have something on them.

    Points are x + iy from its bottom left corner. A box is given by its centre and its size.
    """

    def __init__(self, size: complex) -> None:
        self.size = size
        self._taken = np.zeros((math.ceil(size.imag) + 1, math.ceil(size.real) + 1), int)

    def add_line(self, points: Complexes) -> None:
        """Mark a polyline, which is broken wherever a point is not finite."""
        starts, ends = points[:-1], points[1:]
        known = np.isfinite(starts) & np.isfinite(ends)
        starts, ends = self._not_far(starts[known]), self._not_far(ends[known])
        counts = np.ceil(np.abs(ends - starts)).astype(int) + 2
        steps = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        along = np.repeat(starts, counts) + steps * np.repeat(
            (ends - starts) / (counts - 1), counts
        )
        along = along[self._holds(along, 0j)]
        cells = along.imag.astype(int), along.real.astype(int)
        self._taken[cells] = np.maximum(self._taken[cells], 1)

    def add_area(self, outline: Complexes) -> None:
        outline = self._not_far(outline[np.isfinite(outline)])
        if len(outline) > 2:
            self.add_line(outline)
            rows, columns = np.mgrid[: len(self._taken) : 4, : self._taken.shape[1] : 4]
            inside = Path(xy(outline)).contains_points(np.column_stack([columns.flat, rows.flat]))
            self._taken[rows.flat[inside], columns.flat[inside]] += 1

    def add_boxes(self, centres: Complexes, size: complex) -> None:
        """Mark the boxes of texts or markers."""
        for left, right, bottom, top in zip(
            *self._edges(centres[np.isfinite(centres)], size), strict=True
        ):
            self._taken[bottom:top, left:right] = _WORDS

    def covered(self, centres: Complexes, size: complex) -> NDArray[np.int_]:
        """Return how much a box would hide at each place, or a huge cost if it juts out."""
        sums = np.pad(self._taken.cumsum(axis=0).cumsum(axis=1), (1, 0))
        left, right, bottom, top = self._edges(centres, size)
        hidden = sums[top, right] - sums[top, left] - sums[bottom, right] + sums[bottom, left]
        return hidden + _OUTSIDE * ~self._holds(centres, size)

    def best(self, centres: Complexes, size: complex) -> tuple[complex, bool]:
        """Return the first of the places that hide least, and whether it hides nothing."""
        hidden = self.covered(centres, size)
        return complex(centres[hidden.argmin()]), bool(hidden.min() == 0)

    def crosses_words(self, start: complex, end: complex) -> bool:
        along = np.linspace(start, end, int(abs(end - start)) + 2)
        along = along[self._holds(along, 0j)]
        return bool((self._taken[along.imag.astype(int), along.real.astype(int)] >= _WORDS).any())

    def _edges(self, centres: Complexes, size: complex) -> list[NDArray[np.int_]]:
        low, high = centres - size / 2, centres + size / 2
        rows, columns = self._taken.shape
        edges = np.floor(low.real), np.ceil(high.real), np.floor(low.imag), np.ceil(high.imag)
        limits = columns, columns, rows, rows
        return [np.clip(e, 0, most).astype(int) for e, most in zip(edges, limits, strict=True)]

    def _holds(self, centres: Complexes, size: complex) -> NDArray[np.bool_]:
        offsets, room = centres - self.size / 2, (self.size - size) / 2 + 1e-6 * (1 + 1j)
        return (np.abs(offsets.real) <= room.real) & (np.abs(offsets.imag) <= room.imag)

    def _not_far(self, points: Complexes) -> Complexes:
        """Clip far points, so that a curve that runs off to infinity costs no extra time."""
        across = np.clip(points.real, -2 * self.size.real, 3 * self.size.real)
        return across + 1j * np.clip(points.imag, -2 * self.size.imag, 3 * self.size.imag)
