"""Adds points to a curve until the straight lines between them follow its function."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from tanktread.physics.analysis.sampling.span import ACCURACY, SampledRange, range_of
from tanktread.physics.base.arrays import Floats, Mask

MOST_CALLS = 2000
# The rest is left for the errors of the estimate and of the function.
_CHORD_ERROR = 0.6 * ACCURACY
_WIDEST_STEP = {"linear": 1 / 63, "logarithmic": 1 / 24}  # of the axis, by the natural scale
_FINEST_STEP = 2.0**-26
_BREAK = 2.0**-8  # This fraction of the axis is left blank on each side of a pole or a jump.


class SampledCurve(NamedTuple):
    x: Floats
    y: Floats
    error: float
    """This is the largest error that the function reported."""
    share: float
    """This estimates the fraction of the work that is done."""
    unresolved: tuple[float, ...] = ()
    """At these values of x the curve does not converge."""


def sample_line(
    function: Callable[[float], tuple[float, float]], span: SampledRange, log_y: bool = False
) -> Iterator[SampledCurve]:
    """Yield the curve after each call of `function`, from coarse to fine, and then once more.

    Every point is the function's own. The curve is broken at a pole or a jump.
    """
    points: dict[float, tuple[float, float]] = {}  # the value and its error, by share
    breaks: list[float] = []
    wanted, unresolved = [0.0, 1.0], []
    while wanted:
        expected = max(len(points) + 2 * len(wanted), 64)
        for share in wanted:
            points[share] = function(float(span.at(share)))
            shares, y, errors = _outside(points, breaks)
            yield SampledCurve(span.at(shares), y, 0.0, len(points) / expected)
        misses = _misses(span, shares, y, errors, log_y)
        steps, middles = np.diff(shares), (shares[:-1] + shares[1:]) / 2
        misses[_is_near(middles, breaks)] = 0
        is_finest = steps <= _FINEST_STEP
        is_at_an_edge = np.isnan(y[:-1]) != np.isnan(y[1:])
        if (is_stuck := is_finest & (misses > 1)).any():
            breaks.append(float(middles[np.argmax(misses * is_stuck)]))
            sides = np.clip([breaks[-1] - _BREAK, breaks[-1] + _BREAK], 0, 1)
            wanted = sides.tolist()
            continue
        is_wanted = (misses > 1) | (is_at_an_edge & ~_is_near(middles, breaks))
        is_wanted |= _is_too_wide(span, shares)
        wanted = middles[is_wanted & ~is_finest].tolist()
        if wanted and len(points) + len(wanted) > MOST_CALLS:
            unresolved, wanted = [float(middles[misses.argmax()])], []
    places = tuple(span.at(sorted(breaks + unresolved)).tolist())
    yield SampledCurve(
        span.at(shares), y, float(errors[np.isfinite(y)].max(initial=0)), 1.0, places
    )


def _outside(
    points: dict[float, tuple[float, float]], breaks: list[float]
) -> tuple[Floats, Floats, Floats]:
    """Return the shares, values and errors in order, with one NaN for all those in a break."""
    table = np.column_stack([list(points), list(points.values())])
    blanks = np.reshape([(share, np.nan, 0.0) for share in breaks], (-1, 3))
    table = np.vstack([table[~_is_near(table[:, 0], breaks)], blanks])
    shares, values, errors = table[table[:, 0].argsort()].T
    return shares, values, errors


def _is_near(shares: Floats, breaks: list[float]) -> Mask:
    return (np.abs(shares[:, None] - np.array(breaks)) < 0.999 * _BREAK).any(axis=1)


def _is_too_wide(span: SampledRange, shares: Floats) -> Mask:
    """Return which steps are too wide. A linear scale, as of a formula's constant, gets more."""
    widest = _WIDEST_STEP["linear" if span.origin is None else "logarithmic"]
    return np.diff(span.drawn.share(span.at(shares))) > widest


def _misses(span: SampledRange, shares: Floats, y: Floats, errors: Floats, log_y: bool) -> Floats:
    """Estimate how far each chord is from the function, as a multiple of what is allowed."""
    x = span.drawn.share(span.at(shares))
    misses = _chord_misses(x, y, errors)
    if log_y:
        positive = np.where(y > 0, y, np.nan)
        in_logarithms = _chord_misses(x, np.log(positive), errors / positive)
        # A logarithm falls without end at a zero, which is no fault of the curve.
        misses = np.maximum(misses, in_logarithms * (np.diff(shares) > _BREAK / 4))
    return misses


def _chord_misses(x: Floats, y: Floats, errors: Floats) -> Floats:
    steps = np.diff(x)
    with np.errstate(divide="ignore", invalid="ignore"):
        bends = np.diff(np.diff(y) / steps) / (x[2:] - x[:-2])
        # Take, for each chord, the second differences at its ends and at the points next to those.
        near = sliding_window_view(np.pad(bends, 2, constant_values=np.nan), 4)
        own = np.fmax.reduce(np.abs(near[:, 1:3]), axis=1)
        # They understate a kink, which shows in how much they differ.
        spread = np.fmax.reduce(near, axis=1) - np.fmin.reduce(near, axis=1)
        allowed = np.maximum(_CHORD_ERROR * range_of(y), 2 * (errors[:-1] + errors[1:]))
        misses = steps**2 / 4 * (own + 2 * spread) / allowed
    return np.where(np.isfinite(misses + np.diff(y)), misses, 0.0)
