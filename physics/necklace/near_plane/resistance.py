"""The resistance of a necklace to its six rigid motions and to spins, and what follows from it."""

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.necklace.multipoles.orders import MAX_UNFOLDED
from tanktread.physics.necklace.near_plane.basis import surface_motions
from tanktread.physics.necklace.near_plane.open_ring import ResponseOrders, open_ring
from tanktread.physics.necklace.ring import Ring

# This is a fraction of the spins. A hovering necklace has no speed to judge an error by.
_SLOWEST = 0.1


class ForceBalance:
    """A resistance `matrix`, with the force-free and torque-free motion at some `spins`.

    Its rows are U, W and then patterns of spin, of which `spins` has the amounts.
    """

    def __init__(self, matrix: Floats, spins: Floats, typical_spin: float) -> None:
        self.matrix = matrix
        self._mobility = np.linalg.inv(matrix[:6, :6])
        self._spins = spins
        self._free = np.concatenate([-self._mobility @ matrix[:6, 6:], np.eye(len(spins))])
        self.amounts: Floats = self._free @ spins
        """These are U, W and the spins of the free swimmer, one for each row of the matrix."""
        self.torques: Floats = matrix[6:] @ self.amounts
        self.power = float(self.torques @ spins)
        self.motion_scale = max(float(np.abs(self.amounts[:6]).max()), _SLOWEST * typical_spin)

    def effects(self, changes: Floats) -> Floats:
        """For each symmetric change of the matrix, return its worst relative effect on a result."""
        relative = self._mobility @ changes[:, :6, :6]
        of_resistance = np.sqrt(np.abs(np.einsum("nij,nji->n", relative, relative)))
        if not self.power:
            return of_resistance
        loads = changes @ self.amounts
        torques = loads @ self._free
        each = [
            of_resistance[:, None],
            torques @ self._spins[:, None] / self.power,
            torques / np.abs(self.torques).max(),
            loads[:, :6] @ self._mobility / self.motion_scale,
            changes[:, 2:3, 6:] @ self._spins / (self.matrix[2, 2] * self.motion_scale),
        ]
        return np.abs(np.concatenate(each, axis=1)).max(axis=1)


def in_open_fluid(ring: Ring, tolerance: float) -> tuple[Floats, float]:
    """Return the 6 × 6 resistance and its error. Rigid motions have only the waves 0 and 1."""
    motions, order = surface_motions(ring, np.empty((ring.spheres, 0)), waves=2), 8
    while True:
        response = open_ring(ResponseOrders(ring, order, reach=1, waves=2))
        diagonal = (motions * response.multipoles(motions)).reshape(-1, 6).sum(axis=0)
        error = float((response.truncation_error(motions).diagonal() / diagonal).max()) + 1e-14
        if error <= max(tolerance, 2e-14) or order == MAX_UNFOLDED:
            # By the ring's symmetry, the matrix is diagonal.
            return np.diag(4 * np.pi * diagonal), error
        order = min(round(1.3 * order), MAX_UNFOLDED)
