"""The colour field: what it shows, and the scale that it is shown on."""

import math
from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import Floats
from tanktread.physics.flow import Frame
from tanktread.physics.planes.sample import Sample
from tanktread.viewmodels.document.document import Field
from tanktread.viewmodels.document.numbers.units import Units, fitting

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
    factor: float = 1.0
    """From the dimensionless limits to `unit`."""

    @property
    def signed(self) -> bool:
        return self.low < 0


def field_values(sample: Sample, field: Field, frame: Frame) -> Floats:
    """At the sample's evenly spaced nodes."""
    if field == "pressure":
        return sample.evenly(sample.pressure)
    if field == "vorticity":
        return sample.evenly(sample.vorticity)
    return sample.evenly(np.abs(sample.body_velocity if frame == "body" else sample.lab_velocity))


def typical_peak(values: Floats) -> float:
    """Nearly the largest size. A gap's extremes would otherwise wash out all the rest."""
    rank = round(0.99 * (values.size - 1))
    return float(np.partition(np.abs(values), rank)[rank]) if values.size else 0.0


def colour_scale(field: Field, peak: float, units: Units | None = None) -> ColourScale | None:
    if field == "none":
        return None
    label, unit = _LABELS[field]
    peak = peak if peak > 1e-13 else 1.0
    factor, unit = fitting(units, unit, peak)
    high = round_up(factor * peak) / factor
    return ColourScale(label, unit, 0.0 if field == "speed" else -high, high, factor)


def round_up(value: float, steps: tuple[float, ...] = (1, 1.5, 2, 3, 4, 5, 6, 8, 10)) -> float:
    decade = 10.0 ** math.floor(math.log10(value))
    return decade * next(step for step in steps if step * decade >= 0.98 * value)
