"""The values of the colour field."""

import numpy as np

from tanktread.physics.analysis.planes.resolution import DRAFT
from tanktread.physics.analysis.planes.sample import FieldGrid
from tanktread.physics.analysis.planes.slices import PlaneSlice
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.modes import Frame
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.viewmodels.document.model.views import Field

TALLEST = 1.7
"""A view crops its sides until it is so many times as high as it is wide."""
_STANDARD_SHAPE, _STANDARD_ROWS = 1.1, 75


def field_values(sample: FieldGrid, field: Field, frame: Frame) -> Floats:
    """Return the field at the sample's evenly spaced nodes."""
    if field == "pressure":
        return sample.evenly(sample.pressure)
    if field == "vorticity":
        return sample.evenly(sample.vorticity)
    return sample.evenly(np.abs(sample.body_velocity if frame == "body" else sample.lab_velocity))


def typical_peak(values: Floats) -> float:
    """Return the 99th percentile of the magnitudes, so a gap's extremes do not set the scale."""
    rank = round(0.99 * (values.size - 1))
    return float(np.partition(np.abs(values), rank)[rank]) if values.size else 0.0


def standard_peak(plane: PlaneSlice, bounds: ViewBounds, field: Field, frame: Frame) -> float:
    """Return the typical peak on a grid that depends on the zoom alone.

    So a slide has one colour scale on the screen and on paper, whatever its panels' shapes.
    """
    height = min(bounds.height, TALLEST * bounds.width)
    half = _STANDARD_SHAPE * height / 2
    slack, middle = max(bounds.width / 2 - half, 0), (bounds.left + bounds.right) / 2
    x, y = middle - min(max(middle, -slack), slack), (bounds.bottom + bounds.top) / 2
    pixel = float(f"{height / _STANDARD_ROWS / DRAFT.cell:.6g}")
    region = ViewBounds(x - half, x + half, y - height / 2, y + height / 2, pixel)
    seen = (plane.upper, region.top > 0), (plane.lower, region.bottom < 0)
    caches = dict.fromkeys(cache for cache, is_seen in seen if is_seen)
    samples = (cache.sample(region.folded(), DRAFT, field) for cache in caches)
    values = [field_values(s, field, frame)[s.evenly(s.clearance) > 0] for s in samples]
    return typical_peak(np.concatenate(values))
