"""Chebyshev series of the five fields over a rectangle of a half-plane."""

from functools import cache

import numpy as np
from numpy.polynomial import chebyshev

from tanktread.physics.base.arrays import Floats

AXIS_POWERS = np.array([1, 0, 1, 2, 0])[:, None]
"""Each field vanishes on the axis as this power of r, which is factored out of its series."""


@cache
def nodes_and_transform(terms: int) -> tuple[Floats, Floats]:
    """Return nodes from 0 to 1, and the matrix that turns values there into coefficients."""
    nodes = chebyshev.chebpts1(terms)
    return (nodes + 1) / 2, np.linalg.inv(chebyshev.chebvander(nodes, terms - 1))


def polynomials(shares: Floats, terms: int) -> Floats:
    """Return the Chebyshev polynomials at places from 0 to 1, in the shape (places, terms)."""
    return np.ascontiguousarray(chebyshev.chebvander(2 * shares - 1, terms - 1))


def summed(series: Floats, across: Floats, along: Floats) -> Floats:
    """Sum `series`, of shape (fields, terms in r, terms in z), into the shape (points, fields)."""
    by_r = along @ series.reshape(-1, series.shape[-1]).T
    return np.einsum("pfi,pi->pf", by_r.reshape(len(along), len(series), -1), across)
