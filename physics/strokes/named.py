"""The strokes of the paper."""

from collections.abc import Callable

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.geometry.section import PlacedSection

OPTIMAL = "optimal"


def uniform(theta: Floats, ring: PlacedSection) -> Floats:
    return np.ones_like(theta)


def inextensible(theta: Floats, ring: PlacedSection) -> Floats:
    return (ring.centre.imag + ring.section.extent.inner) / _radius(theta, ring)


def inextensible_outer(theta: Floats, ring: PlacedSection) -> Floats:
    return (ring.centre.imag + ring.section.extent.outer) / _radius(theta, ring)


def extensible(theta: Floats, ring: PlacedSection) -> Floats:
    return _radius(theta, ring) / (ring.centre.imag + ring.section.extent.outer)


def _radius(theta: Floats, ring: PlacedSection) -> Floats:
    """Return the distance from the axis, in a form that keeps its digits in a narrow hole."""
    return ring.centre.imag + ring.section.extent.inner + ring.section.above_innermost(theta)


FIXED_STROKES: dict[str, Callable[[Floats, PlacedSection], Floats]] = {
    "uniform": uniform,
    "inextensible": inextensible,
    "inextensible-outer": inextensible_outer,
    "extensible": extensible,
}

STROKE_NAMES = {
    "uniform": "The whole surface moves at one speed.",
    "inextensible": "A skin that keeps its area, with unit speed in the hole.",
    "inextensible-outer": "A skin that keeps its area, with unit speed on the outside.",
    "extensible": "A skin that stretches, and runs fastest on the outside.",
    OPTIMAL: "The most efficient stroke of all, with unit speed on the outside.",
}
