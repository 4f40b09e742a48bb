"""The colour field: what it shows, and the scale that it is shown on."""

import math
from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import Floats
from tanktread.physics.flow import Frame
from tanktread.physics.planes.sample import Sample
from tanktread.viewmodels.document.document import Field

_LABELS = {
    "speed": ("Speed", "vₛ"),
    "pressure": ("Pressure", "μvₛ/a"),
    "vorticity": ("Vorticity", "vₛ/a"),
}


class ColourScale(NamedTuple):
    label: str
    unit: str
    low: float
    high: float

    @property
    def signed(self) -> bool:
        return self.low < 0


def field_values(sample: Sample, field: Field, frame: Frame) -> Floats:
    """At the sample's evenly spaced nodes."""
    if field == "pressure":
        return sample.evenly(sample.pressure)
    if field == "vorticity":
        return sample.evenly(sample.vorticity)
    stream = sample.plane.stream if frame == "body" else 0.0
    return sample.evenly(np.abs(sample.lab_velocity + stream))


def typical_peak(values: Floats) -> float:
    """Nearly the largest size. A gap's extremes would otherwise wash out all the rest."""
    return float(np.quantile(np.abs(values), 0.99)) if values.size else 0.0


def colour_scale(field: Field, peak: float) -> ColourScale | None:
    if field == "none":
        return None
    high = round_up(peak) if peak > 1e-13 else 1.0
    return ColourScale(*_LABELS[field], 0.0 if field == "speed" else -high, high)


def round_up(value: float, steps: tuple[float, ...] = (1, 1.5, 2, 3, 4, 5, 6, 8, 10)) -> float:
    decade = 10.0 ** math.floor(math.log10(value))
    return decade * next(step for step in steps if step * decade >= 0.98 * value)
