"""Continues a flow a little way into the body, for methods that must look past its surface."""

from collections.abc import Callable

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.geometry.domain import Domain


def continued(field: Callable[[Floats], Floats], domain: Domain, points: Floats) -> Floats:
    """Return `field` at `points`, which have the shape (count, 3).

    Inside the body the field is continued with its value and slope at the surface.
    """
    nearest = domain.nearest_fluid(points)
    inside = (nearest != points).any(axis=-1)
    mirrored = domain.nearest_fluid(2 * nearest[inside] - points[inside])
    values, beyond = np.split(field(np.concatenate([nearest, mirrored])), [len(points)])
    values[inside] += values[inside] - beyond
    return values
