"""Cuts the part of the unit square where a function exists into regions, each a mapped square.

A place is (u, v). Along each row of constant v the function exists on some intervals. Rows whose
intervals are alike form a band, and one interval of a band is a region. Its own coordinates (t, s)
run from 0 to 1, and crowd towards an edge, where the function is likely to be steep.
"""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.base.arrays import Floats

Intervals: TypeAlias = list[tuple[float, float]]
Kind = TypeVar("Kind")

# The scans are uneven and unlike, so as not to hit a pole at a round number or on a diagonal.
_SCAN_U, _SCAN_V = np.linspace(0, 1, 13) ** 1.03, np.linspace(0, 1, 13) ** 0.98
_FINEST = 1e-8
_THINNEST = 1e-5
_EDGE_ERROR = 1e-6
_MOST_EDGE_ROWS = 300
_CROWDING = 3.0


class IntervalMap(NamedTuple):
    """Maps 0 … 1 onto `start` … `end`. Near a crowded start it is quadratic, then exponential.

    That makes both a square root and a logarithm of the distance from the start smooth.
    """

    start: Floats | float
    end: Floats | float
    is_crowded: bool

    def at(self, shares: ArrayLike) -> Floats:
        shares = np.asarray(shares)
        if self.is_crowded:
            shares = (np.sinh(_CROWDING * shares) / np.sinh(_CROWDING)) ** 2
        return self.start + (self.end - self.start) * shares

    def share(self, places: Floats) -> Floats:
        """Return NaN for the places that lie outside."""
        with np.errstate(divide="ignore", invalid="ignore"):
            shares = (places - self.start) / (self.end - self.start)
        shares = np.where(np.abs(shares - 0.5) <= 0.5 + 1e-9, np.clip(shares, 0, 1), np.nan)
        if self.is_crowded:
            return np.arcsinh(np.sqrt(shares) * np.sinh(_CROWDING)) / _CROWDING
        return shares


@dataclass(frozen=True, eq=False)
class DefinedRegion:
    band: IntervalMap
    ends: Callable[[float], tuple[float, float]]
    """This returns the ends of the row at v, or NaN if that row is unlike the band's others."""
    is_crowded: bool
    rows: Floats | None
    """If v stands for a whole number, these are the only values that it takes."""

    def place(self, t: float, s: float) -> tuple[float, float]:
        v = float(self.band.at(s))
        if self.rows is not None:
            v = float(self.rows[np.abs(self.rows - v).argmin()])
        return float(IntervalMap(*self.ends(v), self.is_crowded).at(t)), v

    def coordinates(self, u: Floats, v: Floats) -> tuple[Floats, Floats]:
        """Return t and s on the grid of `u` by `v`, with a row for each v. They are NaN outside."""
        s = self.band.share(v)
        ends = np.full((len(v), 2), np.nan)
        if (is_inside := np.isfinite(s)).any():
            if self.rows is None:
                ends[is_inside] = self._interpolated_ends(s[is_inside])
            else:
                ends[is_inside] = [self.ends(each) for each in v[is_inside].tolist()]
        t = IntervalMap(ends[:, :1], ends[:, 1:], self.is_crowded).share(u)
        return t, np.broadcast_to(s[:, None], t.shape)

    @cached_property
    def _interpolated_ends(self) -> Callable[[Floats], Floats]:
        """Interpolate `ends` against s, as finding them for every row that is drawn is slow."""
        if not self.is_crowded:
            return lambda s: np.array([0.0, 1.0])
        from scipy.interpolate import CubicSpline  # slow to import

        def exact(shares: Floats) -> Floats:
            return np.array([self.ends(v) for v in self.band.at(shares).tolist()])

        shares = np.linspace(0, 1, 5)
        while True:
            known = shares[np.isfinite(exact(shares)).all(axis=1)]
            spline = CubicSpline(known, exact(known))
            middles = (shares[:-1] + shares[1:]) / 2
            is_missed = np.abs(spline(middles) - exact(middles)).max(axis=1) > _EDGE_ERROR
            if not is_missed.any() or len(shares) > _MOST_EDGE_ROWS:
                return spline
            shares = np.union1d(shares, middles[is_missed])


def regions_of(exists: Callable[[float, float], bool], rows: Floats | None) -> list[DefinedRegion]:
    """Find the regions where `exists(u, v)`. If there are `rows`, v takes only those values."""

    @cache
    def scanned(v: float) -> tuple[bool, ...]:
        return tuple(exists(u, v) for u in _SCAN_U.tolist())

    def pattern(v: float) -> tuple[bool, ...]:
        return tuple(found for found, _ in itertools.groupby(scanned(v)))

    @cache
    def intervals(v: float) -> Intervals:
        runs = _runs(lambda u: exists(u, v), _SCAN_U, list(scanned(v)))
        return [(first, last) for first, last, found in runs if found]

    def part(
        like: tuple[bool, ...], index: int, side: int, reach: float
    ) -> Callable[..., tuple[float, float]]:
        def ends(v: float) -> tuple[float, float]:
            if like == (True,):
                return 0.0, 1.0
            if pattern(v) != like:
                return np.nan, np.nan
            start, end = intervals(v)[index][side], intervals(v)[index][1 - side]
            return start, start + reach * (end - start)

        return ends

    regions = []
    for band, like in _bands(pattern, rows):
        for index, place in enumerate(np.flatnonzero(like).tolist()):
            edges = [
                side for side, is_edge in enumerate([place > 0, place < len(like) - 1]) if is_edge
            ]
            for side in edges or [0]:
                ends = part(like, index, side, 1 / max(len(edges), 1))
                regions.append(DefinedRegion(band, ends, bool(edges), rows))
    return regions


def _bands(
    pattern: Callable[[float], Kind], rows: Floats | None
) -> Iterator[tuple[IntervalMap, Kind]]:
    """Yield each range of v with one `pattern`. One with two edges is cut in half."""
    if rows is not None:

        def of_row(index: float) -> Kind:
            return pattern(float(rows[round(index)]))

        scan = np.unique(np.rint(_SCAN_V * (len(rows) - 1)))
        for low, high, like in _runs(of_row, scan, [of_row(index) for index in scan]):
            first, last = rows[round(low)], rows[round(high)]
            yield IntervalMap(first - _FINEST, last + _FINEST, False), like
        return
    for first, last, like in _runs(pattern, _SCAN_V, [pattern(v) for v in _SCAN_V.tolist()]):
        if last - first < _THINNEST:
            continue
        if first > 0 and last < 1:
            yield IntervalMap(first, (first + last) / 2, True), like
            yield IntervalMap(last, (first + last) / 2, True), like
        elif last < 1:
            yield IntervalMap(last, first, True), like
        else:
            yield IntervalMap(first, last, first > 0), like


def _runs(
    kind_at: Callable[[float], Kind], scan: Floats, kinds: list[Kind]
) -> list[tuple[float, float, Kind]]:
    """Return the first place, the last place and the kind of each run of one kind, by bisection."""
    runs = []
    first, kind = float(scan[0]), kinds[0]
    for (low, end), kind_at_end in zip(itertools.pairwise(scan.tolist()), kinds[1:], strict=True):
        while kind != kind_at_end:
            high, next_kind = end, kind_at_end
            while high - low > _FINEST:
                middle = (low + high) / 2
                if (found := kind_at(middle)) == kind:
                    low = middle
                else:
                    high, next_kind = middle, found
            runs.append((first, low, kind))
            first, low, kind = high, high, next_kind
    return [*runs, (first, float(scan[-1]), kind)]
