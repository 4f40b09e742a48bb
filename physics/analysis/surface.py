"""What happens on a swimmer's skin: where it stretches, and which half of it gives the thrust."""

from collections.abc import Callable

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.geometry.bodies import Body

_NODES_PER_HALF = 48


def stretching(body: Body, theta: Floats, speed: Floats) -> Floats:
    """Return the rate at which the skin's area grows, from its `speed` at closely spaced angles.

    A torus's skin also grows as it moves away from the axis.
    """
    girth = body.girth(theta)
    return np.gradient(girth * speed, body.section.arc_length(theta)) / girth


def thrust_of_halves(thrust_density: Callable[[Floats], Floats]) -> tuple[float, float]:
    """Return what the outer half and the inner half (90° to 270°) each add to the speed."""
    nodes, weights = np.polynomial.legendre.leggauss(_NODES_PER_HALF)
    theta = np.concatenate([nodes / 2 % 2, nodes / 2 + 1]) * np.pi
    outer, inner = (thrust_density(theta).reshape(2, -1) @ weights * np.pi / 2).tolist()
    return outer, inner
