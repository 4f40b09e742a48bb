"""Interpolates a function of two numbers by polynomials, on patches that are halved as needed."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.sampling.polynomial import LejaBasis, Polynomial, Term
from tanktread.physics.analysis.sampling.regions import DefinedRegion, regions_of
from tanktread.physics.analysis.sampling.span import ACCURACY, SampledRange, range_of
from tanktread.physics.base.arrays import Floats

_LEAST_TERM = 0.2 * ACCURACY  # several terms that are left out may add up
_GREATEST_MISS = 0.3 * ACCURACY
_BLANK_FROM = 20 * ACCURACY
_MOST_NODES = 36  # in each direction
_FIRST_JUDGED, _FIRST_JUDGED_IN_A_HALF = 18, 6  # the degree at which slow convergence is given up
_NARROWEST = 2.0**-11
_SCATTER = np.array([0.7548776662, 0.5698402910])  # Roberts' steps, which fill a square evenly


class _FunctionValue(NamedTuple):
    t: float
    s: float
    value: float
    error: float


class _PolynomialPatch:
    """A box in a region's coordinates. The samples of its parent check its polynomial."""

    def __init__(
        self, region: DefinedRegion, box: Floats, parent: "_PolynomialPatch | None" = None
    ) -> None:
        """Make a patch. `box` has the ends of t in its first row, and those of s in its second."""
        self.region, self.box = region, box
        self.is_a_half = parent is not None
        inherited = parent.samples if parent else []
        self.samples: list[_FunctionValue] = [
            each for each in inherited if self.holds(each.t, each.s)
        ]
        self.error: float = parent.error if parent else math.inf
        self.halves: list[_PolynomialPatch] = []
        self.is_converged = self.is_fitted = False
        self._candidates = [self._candidates_along(axis) for axis in (0, 1)]
        self.polynomial = Polynomial(*(LejaBasis(each, _MOST_NODES) for each in self._candidates))

    def holds(self, t: Floats | float, s: Floats | float) -> Floats:
        (left, right), (bottom, top) = self.box
        return (left <= t) & (t <= right) & (bottom <= s) & (s <= top)

    @property
    def widths(self) -> Floats:
        return np.array([np.ptp(each) for each in self._candidates])

    @property
    def miss(self) -> float:
        """Return how far the polynomial is from the samples, beyond their own errors."""
        t, s, values, errors = np.array(self.samples).T
        if np.isnan(values).any():
            return 0.0 if np.isnan(values).all() else math.inf
        return float((np.abs(self.polynomial(t, s) - values) - 10 * errors.max()).max(initial=0))

    def halve(self, axis: int) -> None:
        middle = (self._candidates[axis].min() + self._candidates[axis].max()) / 2
        for side in (1, 0):
            box = self.box.copy()
            box[axis, side] = middle
            self.halves.append(_PolynomialPatch(self.region, box, self))

    def _candidates_along(self, axis: int) -> Floats:
        low, high = self.box[axis]
        if axis == 1 and self.region.rows is not None:
            shares = self.region.band.share(self.region.rows)
            return shares[(low <= shares) & (shares <= high)]
        # These leave out the ends, the middle and the diagonal, where a pole is most likely.
        count = 256 + 2 * axis
        return low + (high - low) * np.sin(np.pi / 2 * (np.arange(count) + 0.5) / count) ** 2


class SurfaceInterpolant:
    """An interpolant of a function of x and y. It can be evaluated while `refine` improves it."""

    def __init__(
        self,
        function: Callable[[float, float], tuple[float, float]],
        exists: Callable[[float, float], bool],
        x: SampledRange,
        y: SampledRange,
    ) -> None:
        """Take `exists` as a quick test of where `function` is defined. One span may be whole."""
        self.x, self.y = x, y
        self.calls = 0
        self.error = 0.0
        """This is the largest error that the function reported."""
        self._function = function
        self._first_values: list[float] = []
        self._range = 0.0
        self._is_finished = False
        self._is_transposed = x.whole
        regions = self._regions(exists)
        if len(regions) > 1 and not (x.whole or y.whole):
            self._is_transposed = True
            others = self._regions(exists)
            self._is_transposed = 0 < len(others) < len(regions)
            regions = others if self._is_transposed else regions
        self._roots = [
            _PolynomialPatch(each, np.array([[0.0, 1.0], [0.0, 1.0]])) for each in regions
        ]

    def refine(self, most_calls: int, checks: int) -> Iterator[None]:
        """Yield after each call of the function.

        It is also called at `checks` scattered places in each region, to find any narrow feature.
        """
        for root in self._roots:
            yield from self._add_terms(root, root.polynomial.missing(math.inf))
        for root in self._roots:
            for t, s in (np.outer(np.arange(1, checks + 1), _SCATTER) % 1).tolist():
                nearest_row = root.region.band.share(np.array(root.region.place(t, s)[1]))
                self._sample(root, t, float(nearest_row))
                yield
        waiting = list(self._roots)
        while waiting and self.calls < most_calls:
            patch = max(waiting, key=self._urgency)
            waiting.remove(patch)
            yield from self._fit(patch)
            waiting += patch.halves
        self._is_finished = True

    def __call__(self, x: Floats, y: Floats) -> Floats:
        """Evaluate it on a grid, in shape (len(y), len(x)). What is far from converged is NaN."""
        u, v = self.x.share(x), self.y.share(y)
        u, v = (v, u) if self._is_transposed else (u, v)
        values = np.full((len(v), len(u)), np.nan)
        for root in self._roots:
            t, s = root.region.coordinates(u, v)
            is_inside = np.isfinite(t)
            values[is_inside] = self._evaluate(root, t[is_inside], s[is_inside])
        return values.T if self._is_transposed else values

    def unresolved(self) -> tuple[float, float] | None:
        """Return the place that is furthest from converged, if any is not."""
        patches, failed = list(self._roots), []
        while patches:
            patch = patches.pop()
            patches += patch.halves
            if not (patch.halves or patch.is_converged):
                failed.append(patch)
        if not failed:
            return None
        worst = max(failed, key=lambda patch: (patch.error, -patch.widths.sum()))
        return self._point(*worst.region.place(*worst.box.mean(axis=1)), self._is_transposed)

    def _regions(self, exists: Callable[[float, float], bool]) -> list[DefinedRegion]:
        is_transposed = self._is_transposed
        outer = self.x if is_transposed else self.y
        rows = outer.share(outer.whole_values) if outer.whole else None
        return regions_of(lambda u, v: exists(*self._point(u, v, is_transposed)), rows)

    def _point(self, u: float, v: float, is_transposed: bool) -> tuple[float, float]:
        x, y = (v, u) if is_transposed else (u, v)
        return float(self.x.at(x)), float(self.y.at(y))

    def _urgency(self, patch: _PolynomialPatch) -> float:
        size = float(np.maximum(patch.widths, _NARROWEST).prod())
        return min(patch.error, self._range or 1) * size if patch.is_a_half else math.inf

    def _sample(self, patch: _PolynomialPatch, t: float, s: float) -> float:
        u, v = patch.region.place(t, s)
        value, error = math.nan, 0.0
        if math.isfinite(u):
            value, error = self._function(*self._point(u, v, self._is_transposed))
        self.calls += 1
        self.error = max(self.error, error)
        patch.samples.append(_FunctionValue(t, s, value, error))
        # Otherwise closing in on a pole would widen the range, and excuse errors elsewhere.
        if not patch.is_a_half:
            self._first_values.append(value)
            self._range = range_of(self._first_values)
        return value

    def _add_terms(self, patch: _PolynomialPatch, terms: list[Term]) -> Iterator[None]:
        for term in terms:
            patch.polynomial.add(term, self._sample(patch, *patch.polynomial.node(term)))
            yield

    def _least_term(self, patch: _PolynomialPatch) -> float:
        """Return the size below which a term does not matter, or is only the function's noise."""
        noise = float(np.median([each.error for each in patch.samples] or [0]))
        return max(_LEAST_TERM * self._range, 3 * noise)

    def _fit(self, patch: _PolynomialPatch) -> Iterator[None]:
        """Add terms until the patch has converged, or else halve it."""
        polynomial, tolerance = patch.polynomial, self._least_term(patch)
        first_judged = _FIRST_JUDGED_IN_A_HALF if patch.is_a_half else _FIRST_JUDGED
        while (axis := polynomial.stalled_axis(tolerance, first_judged)) is None:
            if not (terms := polynomial.missing(tolerance)):
                break
            yield from self._add_terms(patch, terms)
            tolerance = self._least_term(patch)
        miss, tails = patch.miss, polynomial.tails()
        patch.is_fitted, patch.error = True, max(miss, *tails)
        patch.is_converged = axis is None and miss <= _GREATEST_MISS * self._range
        if patch.is_converged:
            return
        if axis is None:
            has_tails = math.isfinite(miss) and max(tails) > tolerance / 100
            axis = int(np.argmax(tails if has_tails else patch.widths))
        if patch.widths[axis] > _NARROWEST:
            patch.halve(axis)
        else:  # it is far narrower than a pixel, so only a pole or a jump matters
            patch.is_converged = patch.error < _BLANK_FROM * self._range

    def _evaluate(self, patch: _PolynomialPatch, t: Floats, s: Floats) -> Floats:
        values, is_left = np.full(len(t), np.nan), np.ones(len(t), bool)
        for half in patch.halves:
            if half.is_fitted and (is_held := is_left & half.holds(t, s)).any():
                values[is_held] = self._evaluate(half, t[is_held], s[is_held])
                is_left &= ~is_held
        is_fair = patch.is_converged or patch.error < _BLANK_FROM * self._range
        if patch.polynomial.coefficients and (is_fair or not self._is_finished):
            values[is_left] = patch.polynomial(t[is_left], s[is_left])
            if not is_fair:
                known = [each.value for each in patch.samples]
                values[is_left] = np.clip(values[is_left], min(known), max(known))
        return values
