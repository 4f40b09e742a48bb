"""How one multipole (n, m) on the other spheres drives the multipole (l, k) on this one.

With ν = l + n, A = ν − k + m and B = ν + k − m, and the ring sums S:

    c = (−1)ˡ/√((l + k)! (l − k)! (n + m)! (n − m)!)
    g = c (−1)^(A/2) (A − 1)!! (B − 1)!!
    t = ½ [(l − k)(lm + (k + 1)n)/(A − 1) − (l + k)(lm + (k − 1)n)/(B − 1)]

    T = g S(ν + 1, m + k)                                                 p to φ, and ψ to ψ
    G = g S(ν − 1, m + k) [½(ν − 2nl − 2) − t(nl − 2ν + 1)/(nl)]/((2n − 1)(2l − 1)ν)    p to p
    W = c (−1)^((A + 1)/2) (A − 2)!! (B − 2)!! (m/n + k/l) S(ν, m + k)                  ψ to p

At equal spins the mirror y → −y ties −m to m, so each entry is the sum of two such terms. The
system is then called folded. Other waves have no such mirror, and keep both signs of m.

Spins only drive p and φ with odd l + m, and ψ with even. The others, which are called sideways,
move the spheres within their plane. They have the same formulas, and are never folded.
"""

import math
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats, Integers

# The factors grow as order⁴, so only low orders keep theirs, in 45 MB at most. The lowest have a
# table each, which is quicker to read than a corner of the shared one.
_OWN_TABLE = 24
_SHARED_TABLE = 44
_ENTRIES_PER_BLOCK = 2**14


class Multipoles(NamedTuple):
    """The indices of the multipoles, sorted by degree. There are as many for ψ as for p.

    Folded, they have m ≥ 0. Unfolded, p is padded with m = −l − 1, which couples to nothing.
    Sideways, ψ is padded with m = l + 1.
    """

    degree: Integers
    p_azimuthal: Integers
    psi_azimuthal: Integers


class _Factors(NamedTuple):
    """The couplings' factors that are the same for every ring. The first axis is ±m, or m."""

    t_p: Floats
    g: Floats
    w: Floats
    t_psi: Floats
    index_p: Integers
    index_w: Integers
    index_psi: Integers


class Couplings(NamedTuple):
    rows: slice
    t_p: Floats
    g: Floats
    w: Floats
    t_psi: Floats


def multipole_count(order: int, folded: bool) -> int:
    return (order + 1) ** 2 // 4 if folded else order * (order + 3) // 2


@lru_cache(maxsize=64)
def multipoles(order: int, folded: bool, sideways: bool = False) -> Multipoles:
    pairs = [
        (l, m) for l in range(1, order + 1) for m in range((l + 1) % 2 if folded else -l - 1, l, 2)
    ]
    degree, azimuthal = np.array(pairs).T
    return Multipoles(degree, azimuthal + sideways, azimuthal + sideways + 1)


def lone_sphere(l: Integers) -> tuple[Floats, Floats, Floats, Floats]:
    """Return a lone sphere's diagonals at the degrees `l`: p to p, ψ to ψ, −C and D of `system`."""
    c: Floats = (2 * l + 3) * (l + 1) / (2 * l)
    return (2 * l + 1) * (l + 1) / (4 * l * (2 * l - 1)), 1 + 1 / l, c, (4 * l + 2) * c


def couplings(
    sums: Floats, order: int, folded: bool, sideways: bool, *, tabulate: bool = True
) -> Iterator[Couplings]:
    """Yield the four coupling matrices, in blocks of rows that fit the processor's cache."""
    count = multipole_count(order, folded)
    table, covered = sums, order
    if tabulate and folded and _OWN_TABLE < order <= _SHARED_TABLE:
        covered = _SHARED_TABLE
        table = np.zeros((2 * covered + 2, 2 * covered + 2))
        table[: len(sums), : len(sums)] = sums
    # A multipole pair's index is that of S(ν − 1, ·), so the other powers are shifted views.
    lower, middle, upper = table.ravel(), table[1:].ravel(), table[2:].ravel()
    height = max(1, _ENTRIES_PER_BLOCK // count)
    for start in range(0, count, height):
        rows = slice(start, min(start + height, count))
        if tabulate and covered <= _SHARED_TABLE:
            stored = _folded_factors(covered) if folded else _unfolded_factors(covered, sideways)
            factors = _Factors._make(part[:, rows, :count] for part in stored)
        else:
            factors = _factors(order, rows, folded, sideways)
        yield Couplings(
            rows,
            t_p=_fold(factors.t_p, upper, factors.index_p),
            g=_fold(factors.g, lower, factors.index_p),
            w=_fold(factors.w, middle, factors.index_w),
            t_psi=_fold(factors.t_psi, upper, factors.index_psi),
        )


def _fold(factor: Floats, sums: Floats, index: Integers) -> Floats:
    terms = sums.take(index, mode="clip")
    terms *= factor
    return np.add(terms[0], terms[1], out=terms[0]) if len(terms) == 2 else terms[0]


@cache
def _folded_factors(order: int) -> _Factors:
    return _factors(order, slice(None), folded=True, sideways=False)


@lru_cache(maxsize=1)
def _unfolded_factors(order: int, sideways: bool) -> _Factors:
    """Return the factors. All waves of a solve share one order, so keep one table (60 MB)."""
    return _factors(order, slice(None), folded=False, sideways=sideways)


@lru_cache(maxsize=4)
def scaled_factorials(order: int) -> Floats:
    """Return j!/`order`ʲ for j up to 2·order + 2, each rounded once.

    The scale prevents overflow, and cancels in every coupling.
    """
    return np.array([math.factorial(j) / order**j for j in range(2 * order + 3)])


@lru_cache(maxsize=2)
def _coupling_factorials(order: int) -> tuple[Floats, Floats, Floats]:
    """Return (j − 1)!! for each even j, the same with the sign (−1)^(j/2), and 1/√j!, all scaled.

    The last 1/√j! is that of j = −1. It is zero, so the padding couples to nothing.
    """
    halves = np.arange(2 * order + 2)
    double = np.array([math.prod(range(1, 2 * j, 2)) / order**j for j in halves.tolist()])
    inverse_root = np.append(scaled_factorials(order) ** -0.5, 0)
    return double.repeat(2), (double * (-1.0) ** halves).repeat(2), inverse_root


def _factors(order: int, rows: slice, folded: bool, sideways: bool) -> _Factors:
    degree, p_azimuthal, psi_azimuthal = multipoles(order, folded, sideways)
    double, signed, inverse_root = _coupling_factorials(order)
    l, n = degree[rows, None], degree
    nu = l + n
    mirror = np.array([1, -1] if folded else [1])[:, None, None]

    def pair(k: Integers, m: Integers, parity: int) -> tuple[Floats, Integers, Integers]:
        """Return c with the weights of the folding, m − k, and the index into the ring sums."""
        target = (-1.0) ** l * inverse_root[l + k] * inverse_root[l - k]
        source = inverse_root[n + m] * inverse_root[n - m]
        if folded:
            target = target / np.sqrt(1 + (k == 0))
            source = source / np.sqrt(1 + (m == 0)) * np.where(mirror > 0, 1, parity * (-1.0) ** m)
            index = (nu - 1) * (2 * order + 2) + np.abs(mirror * m + k)
        else:
            index = (nu - 1) * (4 * order + 3) + (mirror * m + k + 2 * order + 1)
        return target * source, mirror * m - k, index

    k, m = psi_azimuthal[rows, None], psi_azimuthal
    c, shift, index_psi = pair(k, m, -1)
    t_psi = c * signed[nu + shift] * double[nu - shift]

    k = p_azimuthal[rows, None]
    c, shift, index_w = pair(k, m, -1)
    # The double factorials here are one lower, and so carry one scale too few.
    w = c * signed[nu + shift - 1] * double[nu - shift - 1] * ((mirror * m / n + k / l) / -order)

    m = p_azimuthal
    c, shift, index_p = pair(k, m, 1)
    a, b, lm, nl = nu + shift, nu - shift, l * (mirror * m), n * l
    t_p = c * signed[a] * double[b]
    t = (l - k) * (lm + (k + 1) * n) / (a - 1) - (l + k) * (lm + (k - 1) * n) / (b - 1)
    g = t_p * (nu - 2 * nl - 2 - t * ((nl - 2 * nu + 1) / nl))
    g /= 2 * (2 * n - 1) * (2 * l - 1) * nu
    return _Factors(t_p, g, w, t_psi, index_p, index_w, index_psi)
