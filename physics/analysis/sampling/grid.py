"""Chooses a grid on which a surface can be drawn with linear interpolation."""

import numpy as np

from tanktread.physics.analysis.sampling.span import ACCURACY, SampledRange, range_of
from tanktread.physics.analysis.sampling.surface import SurfaceInterpolant
from tanktread.physics.base.arrays import Floats

_FIRST_LINES = 25
_MOST_LINES = 500
"""Only the edge of a blank part, or a pole, needs this many. They are then finer than pixels."""
_CHORD_ERROR = 0.2 * ACCURACY  # in each direction, and twice that at a kink
_FINEST_STEPS = 1 / 40, 1 / 80, 1 / 160, 1 / 320, 1 / 320, 1e-7
"""The axes are refined in turn to each of these, as new rows may show a need for more columns."""


def even_lines(span: SampledRange) -> Floats:
    return span.whole_values if span.whole else span.drawn.at(np.linspace(0, 1, _FIRST_LINES))


def converged_grid(surface: SurfaceInterpolant) -> tuple[Floats, Floats]:
    """Return the x and the y of the grid's lines."""
    x, y = even_lines(surface.x), even_lines(surface.y)
    for finest in _FINEST_STEPS:
        x = _refined(surface, 0, x, y, finest)
        y = _refined(surface, 1, y, x, finest)
    return x, y


def _refined(
    surface: SurfaceInterpolant, axis: int, lines: Floats, across: Floats, finest: float
) -> Floats:
    """Halve the steps along one axis, wherever a straight line misses their middles."""
    span = (surface.x, surface.y)[axis].drawn
    if span.whole or len(lines) == _MOST_LINES:
        return lines

    def along(places: Floats) -> Floats:
        return surface(across, places) if axis else surface(places, across).T

    values = along(lines)
    allowed = max(_CHORD_ERROR * range_of(values), surface.error / 10, np.finfo(float).tiny)
    steps = np.arange(len(lines) - 1)
    while len(steps) and len(lines) < _MOST_LINES:
        low, high = lines[steps], lines[steps + 1]
        middles = span.at((span.share(low) + span.share(high)) / 2)
        before, after, between = values[steps], values[steps + 1], along(middles)
        # On a logarithmic axis, the line may be straight in the number or in its logarithm.
        weights = 0.5, ((middles - low) / (high - low))[:, None]
        misses = np.fmax(*(np.abs(before + w * (after - before) - between) for w in weights))
        is_an_edge = (np.isnan(before) != np.isnan(between)) | (
            np.isnan(after) != np.isnan(between)
        )
        misses = np.where(is_an_edge, 2 * allowed, np.nan_to_num(misses)).max(axis=1)
        is_halved = (misses > allowed) & (span.share(high) - span.share(low) > finest)
        chosen = np.flatnonzero(is_halved)
        worst_first = chosen[np.argsort(-misses[chosen], kind="stable")]
        chosen = np.sort(worst_first[: _MOST_LINES - len(lines)])
        lines = np.insert(lines, steps[chosen] + 1, middles[chosen])
        values = np.insert(values, steps[chosen] + 1, between[chosen], axis=0)
        new = np.searchsorted(lines, middles[chosen])
        steps = np.union1d(new - 1, new)
    return lines
