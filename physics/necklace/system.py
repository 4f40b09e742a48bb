"""The no-slip condition on one sphere, as a symmetric positive definite system.

φ is eliminated by φ = −D⁻¹Cp, with C = T − diag((2l + 3)(l + 1)/(2l)) and
D = diag((2l + 1)(2l + 3)(l + 1)/l). What is left for p and ψ is

    | G + diag((2l + 1)(l + 1)/(4l(2l − 1))) − CᵀD⁻¹C     W                 |
    | Wᵀ                                                  diag(1 + 1/l) − T |

The unknowns alternate p, ψ in the order of their degree. Those with m > 0 are √2 times their
coefficient.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import Floats
from tanktread.physics.necklace.cholesky import solve_in_place
from tanktread.physics.necklace.coupling import couplings, multipole_count, multipoles
from tanktread.physics.necklace.ring import Ring

_PRODUCT_ROWS = 512


class Resistance(NamedTuple):
    """One sphere's force when towed, its force when spun, and its torque when spun."""

    tow: float
    pump: float
    spin: float

    @property
    def speed(self) -> float:
        return self.pump / self.tow

    @property
    def torque(self) -> float:
        """When it swims freely."""
        return self.spin - self.pump * self.speed

    @property
    def efficiency(self) -> float:
        return self.tow * self.speed**2 / self.torque

    @property
    def numbers(self) -> tuple[float, ...]:
        return self.tow, self.pump, self.speed, self.torque, self.efficiency


class Solved(NamedTuple):
    resistance: Resistance
    coarser: Resistance
    """Nearly what two orders less would have given."""
    multipoles: Floats
    """p, φ and ψ for towing towards +z and for spinning, in shape (3, count, 2)."""


def solve(ring: Ring, order: int) -> Solved:
    matrix, scaled_c, inverse_root_d = _assemble(ring, order)
    right = np.zeros((len(matrix), 2), order="F")
    right[0, 0], right[1, 1] = 1, -2
    halfway, unknowns = solve_in_place(matrix, right)
    p, psi = unknowns[0::2], unknowns[1::2]
    phi = -inverse_root_d * (scaled_c @ p)
    return Solved(
        _resistance(halfway),
        _resistance(halfway[: 2 * multipole_count(max(order - 2, 1))]),
        np.array([p, phi, psi]),
    )


def _resistance(halfway: Floats) -> Resistance:
    (tow, pump), (_, spin) = (4 * np.pi * (halfway.T @ halfway)).tolist()
    return Resistance(tow, pump, spin)


@lru_cache(maxsize=64)
def _lone_sphere(order: int) -> tuple[Floats, Floats, Floats]:
    """The diagonals of the matrix and of −C, and D^−½ as a column."""
    l = multipoles(order).degree
    diagonal = np.column_stack([(2 * l + 1) * (l + 1) / (4 * l * (2 * l - 1)), 1 + 1 / l])
    d = (2 * l + 1) * (2 * l + 3) * (l + 1) / l
    return diagonal.ravel(), (2 * l + 3) * (l + 1) / (2 * l), d[:, None] ** -0.5


def _assemble(ring: Ring, order: int) -> tuple[Floats, Floats, Floats]:
    """The matrix, D^−½C and D^−½."""
    count = multipole_count(order)
    diagonal, c_diagonal, inverse_root_d = _lone_sphere(order)
    matrix, c = np.empty((2 * count, 2 * count)), np.empty((count, count))
    blocks = matrix.reshape(count, 2, count, 2)
    for rows, t_p, g, w, t_psi in couplings(ring.sums(order), order):
        c[rows] = t_p
        blocks[rows, 0, :, 0] = g
        blocks[rows, 0, :, 1] = w
        blocks[:, 1, rows, 0] = w.T
        np.negative(t_psi, out=blocks[rows, 1, :, 1])
    matrix.ravel()[:: 2 * count + 1] += diagonal
    c.ravel()[:: count + 1] -= c_diagonal
    c *= inverse_root_d
    for start in range(0, count, _PRODUCT_ROWS):
        stop = start + _PRODUCT_ROWS
        blocks[start:stop, 0, :stop, 0] -= c[:, start:stop].T @ c[:, :stop]
    return matrix, c, inverse_root_d
