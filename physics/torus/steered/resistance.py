"""The resistance of a frozen torus to any rigid motion, in open fluid."""

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.torus.rings.kernel import RingMeans
from tanktread.physics.torus.rings.least_squares import least_squares
from tanktread.physics.torus.steered.solver import WaveSolver


def resistance_matrix(waves: WaveSolver, drag: float) -> Floats:
    """Return the 6 × 6 matrix, given the `drag` along the axis."""
    fit, _ = waves.best
    (sliding, coupling), (_, tilting) = fit.resistance.tolist()
    points = waves.layout.nodes(len(fit.rings) // 2).points
    # A ring of azimuthal force moves the fluid round the axis at twice the mean J₁₁.
    swirls = 2 * RingMeans(points, fit.rings).j11
    spinning = float(
        least_squares(swirls[None, None], points.imag[None, None])[0, 0] @ fit.rings.imag
    )
    matrix = np.diag([sliding, sliding, drag, tilting, tilting, spinning])
    matrix[[0, 4], [4, 0]], matrix[[1, 3], [3, 1]] = coupling, 0.0 - coupling
    return matrix + 0.0
