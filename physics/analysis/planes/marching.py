"""Level sets of values on a grid."""

import numpy as np
from contourpy import ContourGenerator, contour_generator

from tanktread.physics.base.arrays import Complexes, Floats, Mask


def contours_of(nodes: Complexes, values: Floats) -> ContourGenerator:
    """Return a contour generator for separate lines and offset polygons. It skips NaN."""
    return contour_generator(
        nodes.real, nodes.imag, values, line_type="Separate", fill_type="OuterOffset"
    )


def contains(polygon: Complexes, points: Complexes) -> Mask:
    """Return whether each of `points` lies inside `polygon`."""
    first, second = polygon - points[:, None], np.roll(polygon, -1) - points[:, None]
    straddles = (first.imag > 0) != (second.imag > 0)
    to_the_right = ((first.conj() * second).imag > 0) == (second.imag > 0)
    return (straddles & to_the_right).sum(axis=1) % 2 == 1
