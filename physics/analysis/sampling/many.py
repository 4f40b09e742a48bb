"""Evaluates a function at thousands of places from a few calls, about as exactly as it is known."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from cachetools import LRUCache

from tanktread.physics.analysis.sampling.polynomial import LejaBasis
from tanktread.physics.base.arrays import Floats, Integers, Mask
from tanktread.physics.base.parameters import Number

FINEST = 1e-9
"""A function of one number is interpolated to this fraction of its largest value."""
_FEW_PLACES = 64  # along one number; each further one makes this four times as many
_FEW_VALUES = 4
_HIGHEST_DEGREE = 48
_MOST_TERMS = 6000
# A box is wider than its places by these shares of its sides: at first, and once they have moved.
_MARGIN, _WIDE_MARGIN = 0.02, 0.2
_FEW_STRAYS = 8
_BLOCK = 500_000
_BASIS = LejaBasis(np.sin(np.linspace(0, np.pi / 2, 1025)) ** 2, _HIGHEST_DEGREE + 1)

Function: TypeAlias = Callable[[Sequence[float]], tuple[Floats, Floats]]
"""This gives a few values at one place, and their errors. They are NaN where there are none."""
Term: TypeAlias = tuple[int, ...]


class _Patch(NamedTuple):
    """A polynomial on a box, whose corners are on the natural scales."""

    low: Floats
    high: Floats
    degrees: Integers
    """Each row is a term, with its degree along each side of the box that has a length."""
    coefficients: Floats

    def holds(self, places: Floats) -> Mask:
        return np.all((self.low <= places) & (places <= self.high), axis=1)

    def __call__(self, places: Floats) -> Floats:
        sides = self.high > self.low
        shares = (places - self.low)[:, sides] / (self.high - self.low)[sides]
        blocks = np.array_split(shares, 1 + len(shares) * len(self.degrees) // _BLOCK)
        return np.concatenate([_terms(each, self.degrees) @ self.coefficients for each in blocks])


class Interpolant:
    """A costly function of some numbers, which keeps all that it has worked out.

    A few places are each called for. Many share a polynomial, and are halved until one fits them.
    """

    def __init__(
        self, function: Function, numbers: Sequence[Number], width: int, accuracy: float = FINEST
    ) -> None:
        """The function gives `width` values. `accuracy` applies where several numbers vary."""
        self._function, self._numbers = function, numbers
        self._width, self._accuracy = width, accuracy
        self._known: dict[tuple[float, ...], tuple[Floats, Floats]] = {}
        self._patches: list[_Patch] = []
        self._recent: LRUCache[tuple[int, bytes], Floats] = LRUCache(4)
        self.error = 0.0
        """This is the coarsest accuracy to which it has interpolated so far."""

    def __call__(self, places: Floats) -> Floats:
        """Return a row of values for each row of `places`. It is NaN beyond a number's limits."""
        if (key := (len(places), places.tobytes())) not in self._recent:
            values, is_allowed = np.full((len(places), self._width), np.nan), self._allows(places)
            if is_allowed.any():
                distinct, position = _distinct(places[is_allowed])
                values[is_allowed] = self._at_distinct(distinct)[position]
            self._recent[key] = values
        return self._recent[key]

    def _allows(self, places: Floats) -> Mask:
        allowed = np.ones(len(places), bool)
        for number, values in zip(self._numbers, places.T, strict=True):
            allowed &= (number.low <= values) & (values <= number.high)
            if number.whole:
                allowed &= values == np.rint(values)
        return allowed

    def _at_distinct(self, places: Floats) -> Floats:
        scaled = places.copy()
        for axis, number in enumerate(self._numbers):
            if number.is_logarithmic:
                scaled[:, axis] = np.log(places[:, axis] - number.origin)
        values, is_missing = np.empty((len(places), self._width)), np.ones(len(places), bool)
        for patch in reversed(self._patches):
            if (inside := is_missing & patch.holds(scaled)).any():
                values[inside], is_missing[inside] = patch(scaled[inside]), False
        if _FEW_STRAYS < is_missing.sum() < len(places):
            found = self._values_or_parts(places, scaled, _WIDE_MARGIN)
            if not isinstance(found, list):
                return found
        groups = [np.flatnonzero(is_missing)] if is_missing.any() else []
        while groups:
            rows = groups.pop()
            found = self._values_or_parts(places[rows], scaled[rows])
            if isinstance(found, list):
                groups += [rows[part] for part in found]
            else:
                values[rows] = found
        return values

    def _values_or_parts(
        self, places: Floats, scaled: Floats, margin: float = _MARGIN
    ) -> Floats | list[Mask]:
        """Return the values at these places, or else how to divide the places."""
        axes = np.flatnonzero(np.ptp(scaled, axis=0)).tolist()
        if len(places) > _FEW_PLACES:
            for axis in axes:
                distinct = np.unique(scaled[:, axis])
                if len(axes) > 1 and (self._numbers[axis].whole or len(distinct) <= _FEW_VALUES):
                    return [scaled[:, axis] == each for each in distinct]
        is_whole = any(self._numbers[axis].whole for axis in axes)
        if not is_whole and len(places) > _FEW_PLACES * 4.0 ** (len(axes) - 1) and axes:
            found = self._patch_over(places[0], scaled, axes, margin)
            if isinstance(found, _Patch):
                self._patches.append(found)
                return found(scaled)
            if found is not None:
                distinct = np.unique(scaled[:, found])
                is_lower = scaled[:, found] < distinct[len(distinct) // 2]
                return [is_lower, ~is_lower]
        return np.array([self._exact(tuple(each))[0] for each in places.tolist()])

    def _exact(self, place: tuple[float, ...]) -> tuple[Floats, Floats]:
        if place not in self._known:
            self._known[place] = self._function(place)
        return self._known[place]

    def _patch_over(
        self, example: Floats, scaled: Floats, axes: list[int], margin: float
    ) -> _Patch | int | None:
        """Fit a polynomial, along the `axes` that vary, to a box round the places.

        At a kink, a pole or a blank, return the axis to halve instead. Return None if it would
        take more calls than there are places.
        """
        low, high = scaled.min(axis=0), scaled.max(axis=0)
        widest = int((high - low).argmax())
        for axis in axes:
            number, more = self._numbers[axis], margin * (high[axis] - low[axis])
            low[axis] = min(max(low[axis] - more, number.to_scale(number.low)), low[axis])
            high[axis] = max(min(high[axis] + more, number.to_scale(number.high)), high[axis])

        def call(term: Term) -> tuple[Floats, Floats]:
            place = example.tolist()
            for axis, share in zip(axes, _BASIS.nodes[list(term)], strict=True):
                number = self._numbers[axis]
                value = number.from_scale(low[axis] + share * (high[axis] - low[axis]))
                place[axis] = min(max(value, number.low), number.high)
            return self._exact(tuple(place))

        corners = itertools.product((1, 2), repeat=len(axes))  # the nodes after the middle one
        if not all(np.isfinite(call(each)[0]).all() for each in corners):
            return widest
        accuracy = self._accuracy if len(axes) > 1 else min(self._accuracy, FINEST)
        polynomial = _GrowingPolynomial(len(axes), self._width, accuracy)
        for term in polynomial.wanted_terms():
            if max(term) > _HIGHEST_DEGREE:
                return axes[int(np.argmax(term))]
            if len(polynomial.degrees) >= len(scaled):
                return None
            if len(polynomial.degrees) >= _MOST_TERMS or not np.isfinite(call(term)[0]).all():
                return widest
            polynomial.add(term, *call(term))
        self.error = max(self.error, accuracy)
        return _Patch(low, high, polynomial.degrees, polynomial.coefficients)


class _GrowingPolynomial:
    """A polynomial in Newton's form on a unit box. It gains terms near those that mattered."""

    def __init__(self, sides: int, width: int, accuracy: float) -> None:
        self.degrees, self.coefficients = np.zeros((0, sides), int), np.zeros((0, width))
        self._accuracy = accuracy
        self._largest, self._errors = np.zeros(width), list[Floats]()

    def add(self, term: Term, values: Floats, errors: Floats) -> None:
        node = _BASIS.nodes[list(term)][None]
        so_far = _terms(node, self.degrees)[0] @ self.coefficients if len(self.degrees) else 0
        self.degrees = np.vstack([self.degrees, term])
        self.coefficients = np.vstack([self.coefficients, values - so_far])
        self._largest = np.maximum(self._largest, np.abs(values))
        self._errors.append(errors)

    def wanted_terms(self) -> Iterator[Term]:
        """Yield terms, lowest first, until none is needed. Each must be added before the next."""
        steps = np.eye(self.degrees.shape[1], dtype=int)
        # Several further terms must be small, since one may be so by chance.
        beyond = (3 if len(steps) == 1 else 2) * steps
        corners = np.concatenate([4 * steps, *(steps + each for each in steps)])
        have: set[Term] = set()
        while missing := _with_lower_terms(corners, have):
            yield from sorted(missing, key=lambda term: (sum(term), term))
            have |= missing
            allowed = np.maximum(self._accuracy * self._largest, np.median(self._errors, axis=0))
            large = self.degrees[np.any(np.abs(self.coefficients) > allowed, axis=1)]
            corners = (large[:, None] + beyond).reshape(-1, len(steps))


def _with_lower_terms(corners: Integers, have: set[Term]) -> set[Term]:
    """Return those terms, up to any of the `corners`, that are not among those it has."""
    missing: set[Term] = set()
    waiting = list(map(tuple, corners.tolist()))
    while waiting:
        if (term := waiting.pop()) not in have and term not in missing:
            missing.add(term)
            waiting += [(*term[:k], n - 1, *term[k + 1 :]) for k, n in enumerate(term) if n]
    return missing


def _terms(shares: Floats, degrees: Integers) -> Floats:
    """Return the value of each term, in a row for each place."""
    products = np.ones((len(shares), len(degrees)))
    for along, own in zip(shares.T, degrees.T, strict=True):
        products *= _BASIS(along, int(own.max()) + 1)[:, own]
    return products


def _distinct(places: Floats) -> tuple[Floats, Integers]:
    """Return the distinct rows, and the index among them of each row."""
    position = np.zeros(len(places), int)
    for values in places.T:
        distinct, own = np.unique(values, return_inverse=True)
        position = np.unique(position * len(distinct) + own, return_inverse=True)[1]
    return places[np.unique(position, return_index=True)[1]], position
