"""A polynomial in two variables that gains one term for each new value of its function.

It is in Newton's form, on Leja's points. So each new coefficient is just by how much the polynomial
missed the new value, and terms are added only near those that mattered.
"""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np

from tanktread.physics.base.arrays import Floats

Term: TypeAlias = tuple[int, int]
"""A term is named by its degrees in the two variables."""

_FIRST_TERMS = (6, 0), (3, 1), (2, 2), (1, 3), (0, 6)
# This many further terms must be small, since one or two may be so by chance.
_TERMS_BEYOND = (3, 0), (1, 1), (0, 3)
# A fit has stalled if its last terms are above this fraction of those at a third of their degree.
_SLOW_FALL = 0.08
_TIE = 1 - 1e-9


class LejaBasis:
    """Polynomials of rising degree. Each is 1 at its own node, 0 at earlier ones, and at most 1."""

    def __init__(self, candidates: Floats, most: int) -> None:
        """Choose the nodes from `candidates`, each as far as possible from those before it."""
        nodes, sizes, heights = [], [], np.ones(len(candidates))
        index = len(candidates) // 2
        for _ in range(min(most, len(candidates))):
            nodes.append(candidates[index])
            sizes.append(heights[index])
            heights = heights / heights[index] * (candidates - candidates[index])
            # Mirror images tie. The last is taken, as rounding would choose by the system.
            index = int(np.flatnonzero(np.abs(heights) >= _TIE * np.abs(heights).max())[-1])
        self.nodes, self._sizes = np.array(nodes), np.array(sizes)
        self.is_complete = len(nodes) == len(candidates)

    def __call__(self, places: Floats, count: int) -> Floats:
        """Evaluate the first `count` polynomials, along a new last axis."""
        factors = (places[..., None] - self.nodes[: count - 1]) / self._sizes[1:count]
        return np.concatenate([np.ones((*places.shape, 1)), np.cumprod(factors, axis=-1)], axis=-1)


class Polynomial:
    def __init__(self, first: LejaBasis, second: LejaBasis) -> None:
        self.bases = first, second
        self.coefficients: dict[Term, float] = {}

    def node(self, term: Term) -> tuple[float, float]:
        return float(self.bases[0].nodes[term[0]]), float(self.bases[1].nodes[term[1]])

    def add(self, term: Term, value: float) -> None:
        """Take in the function's `value` at the node of `term`. All lower terms must be there."""
        first, second = self.node(term)
        self.coefficients[term] = value - float(self(np.array([first]), np.array([second]))[0])

    def __call__(self, first: Floats, second: Floats) -> Floats:
        if not self.coefficients:
            return np.zeros(len(first))
        degrees = np.array(list(self.coefficients)).T
        table = np.zeros(degrees.max(axis=1) + 1)
        table[*degrees] = list(self.coefficients.values())
        along_first = self.bases[0](first, table.shape[0]) @ table
        return (along_first * self.bases[1](second, table.shape[1])).sum(axis=-1)

    def missing(self, tolerance: float) -> list[Term]:
        """Return the terms that are still needed, lowest first."""
        large = [term for term, size in self.coefficients.items() if abs(size) > tolerance]
        corners = {(i + more_i, j + more_j) for i, j in large for more_i, more_j in _TERMS_BEYOND}
        terms = set(self._up_to({*_FIRST_TERMS, *corners})) - self.coefficients.keys()
        return sorted(terms, key=lambda term: (sum(term), term))

    def tails(self) -> tuple[float, float]:
        """Estimate the error in each direction, by the terms of the last three degrees."""
        return self._tail(0), self._tail(1)

    def stalled_axis(self, tolerance: float, first_judged: int) -> int | None:
        """Return the direction in which more terms would not help, as at a kink, if any."""
        for axis in sorted((0, 1), key=self._tail, reverse=True):
            sizes, tail = self._sizes(axis), self._tail(axis)
            degree = len(sizes) - 1
            if degree >= first_judged and tail > tolerance:
                is_slow = sizes[-2:].max() > _SLOW_FALL * sizes[degree // 3 :].max()
                if is_slow or len(sizes) == len(self.bases[axis].nodes):
                    return axis
        return None

    def _sizes(self, axis: int) -> Floats:
        """Return the largest coefficient of each degree in one direction."""
        degrees = [term[axis] for term in self.coefficients]
        sizes = np.zeros(max(degrees, default=0) + 1)
        np.fmax.at(sizes, degrees, np.abs(list(self.coefficients.values())))
        return sizes

    def _tail(self, axis: int) -> float:
        sizes, basis = self._sizes(axis), self.bases[axis]
        is_exact = basis.is_complete and len(sizes) == len(basis.nodes)
        return 0.0 if is_exact else float(sizes[-3:].max())

    def _up_to(self, corners: set[Term]) -> Iterator[Term]:
        most_i, most_j = (len(basis.nodes) - 1 for basis in self.bases)
        for i, j in corners:
            yield from np.ndindex(min(i, most_i) + 1, min(j, most_j) + 1)
