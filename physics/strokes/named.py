"""The strokes of the paper."""

from collections.abc import Callable

import numpy as np

from tanktread.physics.base.arrays import Floats

OPTIMAL = "optimal"


def _radius(theta: Floats, aspect: float) -> Floats:
    """Return aspect + cos θ, in a form that keeps its digits when the hole is nearly closed."""
    return aspect - 1 + 2 * np.cos(theta / 2) ** 2


def uniform(theta: Floats, aspect: float) -> Floats:
    return np.ones_like(theta)


def inextensible(theta: Floats, aspect: float) -> Floats:
    return (aspect - 1) / _radius(theta, aspect)


def inextensible_outer(theta: Floats, aspect: float) -> Floats:
    return (aspect + 1) / _radius(theta, aspect)


def extensible(theta: Floats, aspect: float) -> Floats:
    return _radius(theta, aspect) / (aspect + 1)


FIXED_STROKES: dict[str, Callable[[Floats, float], Floats]] = {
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
