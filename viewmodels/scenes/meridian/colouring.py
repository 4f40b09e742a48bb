"""The values of the colour field."""

import numpy as np

from tanktread.physics.analysis.planes.sample import FieldGrid
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.modes import Frame
from tanktread.viewmodels.document.model.views import Field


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
