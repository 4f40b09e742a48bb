"""Contourpy's marching squares, without the checks that cost more than a small grid does."""

import numpy as np
from contourpy import FillType, LineType, SerialContourGenerator, ZInterp

from tanktread.physics.arrays import Complexes, Floats


def marcher(nodes: Complexes, values: Floats) -> SerialContourGenerator:
    """Finds the level sets of the finite `values`."""
    return SerialContourGenerator(
        np.asarray(nodes.real, np.float64),
        np.asarray(nodes.imag, np.float64),
        np.asarray(values, np.float64),
        ~np.isfinite(values),
        corner_mask=True,
        line_type=LineType.Separate,
        fill_type=FillType.OuterOffset,
        quad_as_tri=False,
        z_interp=ZInterp.Linear,
    )
