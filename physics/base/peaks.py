"""Finds where a result is largest."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from tanktread.physics.base.arrays import Floats

_FINEST_STEP = 1e-3  # in grid cells
_LEAST_RISE = 3e-4  # As a fraction of the range. A smaller rise may be an error of interpolation.
_MOST_MOVES = 200


def interior_maximum(values: Floats) -> tuple[int, ...] | None:
    """Return the index of the largest value, unless one at an edge or beside a NaN is as large."""
    is_known = np.isfinite(values)
    around = sliding_window_view(np.pad(is_known, 1), (3,) * values.ndim)
    is_interior = around.all(axis=tuple(range(-values.ndim, 0)))
    if not is_interior.any():
        return None
    known = values[is_known]
    least_rise = max(_LEAST_RISE * np.ptp(known), 1e-6 * np.abs(known).max())
    if known.max() <= values[is_known & ~is_interior].max() + least_rise:
        return None
    return tuple(map(int, np.unravel_index(np.nanargmax(values), values.shape)))


def peak(function: Callable[[float], float], low: float, high: float) -> tuple[float, float]:
    """Return the position and the height of the single maximum between `low` and `high`."""
    from scipy.optimize import minimize_scalar  # slow to import

    best = minimize_scalar(
        lambda place: -function(place),
        bounds=(low, high),
        method="bounded",
        options={"xatol": 1e-6 * max(abs(low), abs(high))},
    )
    return float(best.x), -float(best.fun)


def climb(
    function: Callable[[float, float], float],
    axes: tuple[Sequence[float], Sequence[float]],
    start: tuple[int, int],
    whole: tuple[bool, bool],
) -> Iterator[tuple[float, float, float]]:
    """Search for a maximum from the grid node `start`, yielding the best x, y and value so far.

    It is a pattern search. SciPy's optimisers cannot pause between calls, and the function may be
    NaN in places, or take whole numbers only.
    """
    heights: dict[tuple[float, float], float] = {}
    best = float(axes[0][start[0]]), float(axes[1][start[1]])
    heights[best] = function(*best)
    if math.isnan(heights[best]):
        return
    yield *best, heights[best]
    step = 0.5
    for _ in range(_MOST_MOVES):
        centre = best
        xs, ys = (_around(*each, step) for each in zip(axes, centre, whole, strict=True))
        for place in itertools.product(xs, ys):
            if place not in heights:
                heights[place] = function(*place)
                if heights[place] > heights[best]:
                    best = place
                yield *best, heights[best]
        if best == centre:
            step /= 3
        if step < _FINEST_STEP:
            return


def _around(axis: Sequence[float], value: float, whole: bool, step: float) -> list[float]:
    """Return `value` and the values `step` cells to either side of it, kept within the axis."""
    cells = np.arange(len(axis))
    below, above = np.interp(np.interp(value, axis, cells) + np.array([-step, step]), cells, axis)
    if whole:
        below = max(min(round(below), value - 1), axis[0])
        above = min(max(round(above), value + 1), axis[-1])
    return [value, float(below), float(above)]
