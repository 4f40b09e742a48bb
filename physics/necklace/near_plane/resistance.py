"""The resistance of a necklace to its six rigid motions and to spins, and what follows from it."""

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.necklace.multipoles import orders
from tanktread.physics.necklace.multipoles.system import respond
from tanktread.physics.necklace.near_plane.basis import surface_motions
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
    """Return the 6 × 6 resistance and its error. By the ring's symmetry, the matrix is diagonal."""
    motions = surface_motions(ring, np.empty((ring.spheres, 0)), waves=2)  # rigid ones have no more
    # The first degree has two multipoles. Their φ is not driven.
    driven = motions.reshape(2, 2, 2, 3, 12)[:, :, :, :2].reshape(2, 2, 4, 12)
    order, floor = 8, orders.rounding(ring, waves=(0,))  # each entry comes from one wave
    while True:
        work = np.zeros((2, 12))
        for wave, sideways in np.ndindex(2, 2):
            used = np.abs(driven[wave, sideways]).max(axis=0) > 1e-10
            right = driven[wave, sideways][:, used]
            fine, coarse, _ = respond(ring, order, wave or ring.spheres, bool(sideways), right)
            work[:, used] += fine.diagonal(), coarse.diagonal()
        fine, coarse = work[:, :6] + work[:, 6:]  # the waves' real and imaginary parts
        change = float(np.abs(coarse / fine - 1).max())
        error = orders.remainder(ring, change) + floor
        if error <= max(tolerance, 2 * floor) or order == orders.MAX_ORDER:
            return np.diag(4 * np.pi * fine), error
        order = min(round(1.3 * order), orders.MAX_ORDER)
