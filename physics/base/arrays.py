"""Array types, and evaluation in pieces of bounded size."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Complexes: TypeAlias = NDArray[np.complexfloating[Any, Any]]
Integers: TypeAlias = NDArray[np.integer[Any]]
Mask: TypeAlias = NDArray[np.bool_]

TURN = 2 * np.pi
EPSILON = float(np.finfo(float).eps)


def in_chunks(
    function: Callable[[NDArray[Any]], NDArray[Any]], points: NDArray[Any], size: int
) -> NDArray[Any]:
    """Return ``function(points)``, computed `size` rows at a time to keep temporaries small."""
    first = function(points[:size])
    if len(points) <= size:
        return first
    result = np.empty((len(points), *first.shape[1:]), first.dtype)
    result[:size] = first
    for start in range(size, len(points), size):
        result[start : start + size] = function(points[start : start + size])
    return result


def direction(vectors: Complexes) -> Complexes:
    """Return unit complex numbers along `vectors`, and 1 for a zero vector."""
    length = np.abs(vectors)
    return np.divide(vectors, length, out=np.ones_like(vectors), where=length > 1e-300)


def in_three_dimensions(vectors: Floats) -> Floats:
    """Append z = 0 to vectors of the shape (count, 2). Those in three dimensions are unchanged."""
    return np.pad(vectors, ((0, 0), (0, 3 - vectors.shape[1])))


@cache
def gauss_legendre(count: int) -> tuple[Floats, Floats]:
    """Return the Gauss–Legendre nodes and weights for the interval from 0 to 1."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


def chord_lengths(corners: Complexes) -> Floats:
    """Return the distance from each corner of a closed polygon to the next."""
    return np.abs(np.roll(corners, -1) - corners)
