"""Speeds up the sum over rings, by interpolating where many points lie together far from them."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats, Integers
from tanktread.physics.torus.rings.chebyshev import (
    AXIS_POWERS,
    nodes_and_transform,
    polynomials,
    summed,
)

_OVERHEAD = 8000
"""A patch costs as much to set up as summing this many (point, ring) pairs."""
_FEWEST_PAIRS = 12 * _OVERHEAD  # below this, the search for patches costs more than they save
_THINNEST = 1e-3  # of a patch's longer side


class _ChebyshevPatch(NamedTuple):
    """A rectangle that is no larger than its distance from the rings, and the points in it."""

    chosen: Integers
    corner: complex
    size: complex


def by_patches(
    fields_at: Callable[[Complexes], Floats],
    points: Complexes,
    rings: Complexes,
    terms: int,
    axis_powers: Integers | int = AXIS_POWERS,
) -> Floats:
    """Return ``fields_at(points)``, by Chebyshev series of `terms` terms where that is quicker.

    The fields vanish on the axis as these powers of r.
    """
    if len(points) * len(rings) < _FEWEST_PAIRS:
        return fields_at(points)
    fewest = terms**2 + _OVERHEAD / len(rings)
    patches = list(_patches(points, np.arange(len(points)), rings, fewest))
    if not patches:
        return fields_at(points)
    is_alone = np.ones(len(points), bool)
    is_alone[np.concatenate([patch.chosen for patch in patches])] = False
    shares, to_series = nodes_and_transform(terms)
    nodes = np.ravel(
        [
            corner + size.real * shares + 1j * size.imag * shares[:, None]
            for _, corner, size in patches
        ]
    )
    values = fields_at(np.concatenate([nodes, points[is_alone]]))
    fields = np.empty((len(values), len(points)))
    fields[:, is_alone] = values[:, len(nodes) :]
    scaled = (values[:, : len(nodes)] / nodes.imag**axis_powers).reshape(
        len(values), -1, terms, terms
    )
    all_series = to_series @ scaled.swapaxes(0, 1) @ to_series.T
    for (chosen, corner, size), series in zip(patches, all_series, strict=True):
        offsets = points[chosen] - corner
        both = polynomials(np.append(offsets.imag / size.imag, offsets.real / size.real), terms)
        sums = summed(series, both[: len(chosen)], both[len(chosen) :])
        fields[:, chosen] = sums.T * points[chosen].imag ** axis_powers
    return fields


def _patches(
    points: Complexes, indices: Integers, rings: Complexes, fewest: float
) -> Iterator[_ChebyshevPatch]:
    """Halve the points' bounding box until a part is clear of the rings or has too few points."""
    if len(indices) < fewest:
        return
    z, r = points.real[indices], points.imag[indices]
    left, right, bottom, top = float(z.min()), float(z.max()), float(r.min()), float(r.max())
    side = max(right - left, top - bottom)
    nearest = np.clip(rings.real, left, right) + 1j * np.clip(rings.imag, bottom, top)
    if side > np.abs(rings - nearest).min():
        is_first = z < (left + right) / 2 if side == right - left else r < (bottom + top) / 2
        for half in (indices[is_first], indices[~is_first]):
            yield from _patches(points, half, rings, fewest)
    elif side > 1e-9 * top:
        size = complex(max(right - left, _THINNEST * side), max(top - bottom, _THINNEST * side))
        # A flat box is widened towards the axis and away from a plane, and so stays in the fluid.
        yield _ChebyshevPatch(indices, complex(left, max(top - size.imag, 0)), size)
