"""The no-slip condition on one sphere, as a symmetric positive definite system.

φ is eliminated by φ = −D⁻¹Cp, with C = T − diag((2l + 3)(l + 1)/(2l)) and
D = diag((2l + 1)(2l + 3)(l + 1)/l). What is left for p and ψ is

    | G + diag((2l + 1)(l + 1)/(4l(2l − 1))) − CᵀD⁻¹C     W                 |
    | Wᵀ                                                  diag(1 + 1/l) − T |

The unknowns alternate p, ψ in the order of their degree. In the folded system of wave 0, those with
m > 0 are √2 times their coefficient. Low orders are factorised, and high ones go to `iterative`.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.necklace.multipoles import iterative, orders
from tanktread.physics.necklace.multipoles.cholesky import solve_in_place
from tanktread.physics.necklace.multipoles.coupling import (
    couplings,
    lone_sphere,
    multipole_count,
    multipoles,
)
from tanktread.physics.necklace.ring import Ring

_PRODUCT_ROWS = 512


class Resistance(NamedTuple):
    """One sphere's force when towed, its force when spun, and its torque when spun.

    To tow is to move the ring rigidly: along the axis for wave 0, and round a diameter for wave 1,
    whose `speed` is thus a rate of turn. No rigid motion matches a higher wave.
    """

    tow: float
    pump: float
    spin: float

    @property
    def speed(self) -> float:
        return self.pump / self.tow if self.tow else 0.0

    @property
    def torque(self) -> float:
        """Return the torque on a sphere when the ring swims freely."""
        return self.spin - self.pump * self.speed

    @property
    def efficiency(self) -> float:
        return self.tow * self.speed**2 / self.torque

    @property
    def numbers(self) -> tuple[float, ...]:
        return self.tow, self.pump, self.speed, self.torque, self.efficiency


class WaveSolution(NamedTuple):
    resistance: Resistance
    coarser: Resistance
    """This is nearly the resistance that two orders less would have given."""
    multipoles: Floats
    """These are p, φ and ψ for towing sphere 0 towards +z and for spinning: (3, count, 2)."""


def solve(ring: Ring, order: int, wave: int) -> WaveSolution:
    """Return the response to unit motions that vary round the ring as exp(i·`wave`·θ)."""
    work, coarser, unknowns = respond(ring, order, wave, False, _surface_motions(ring, wave))
    return WaveSolution(_resistance(work), _resistance(coarser), unknowns)


def respond(
    ring: Ring, order: int, wave: int, sideways: bool, motions: Floats
) -> tuple[Floats, Floats, Floats]:
    """Solve for the right-hand sides R, whose rows in the first degree are `motions`.

    Return RᵀX, nearly the same at two orders less, and p, φ and ψ. Wave N is wave 0, unfolded.
    """
    folded = wave == 0
    if orders.iterates(ring, order, folded):
        return iterative.solve(ring, order, wave, sideways, motions)
    matrix, scaled_c, inverse_root_d = assemble(ring.sums(order, wave), order, folded, sideways)
    right = np.zeros((len(matrix), motions.shape[1]), order="F")
    right[: len(motions)] = motions
    halfway, unknowns = solve_in_place(matrix, right)
    p, psi = unknowns[0::2], unknowns[1::2]
    phi = -inverse_root_d * (scaled_c @ p)
    coarser = halfway[: 2 * multipole_count(max(order - 2, 1), folded)]
    return halfway.T @ halfway, coarser.T @ coarser, np.array([p, phi, psi])


def _surface_motions(ring: Ring, wave: int) -> Floats:
    """Return the first degree of the right-hand sides for towing and for spinning."""
    if wave == 0:
        return np.diag([1.0, -2.0])
    motions = np.zeros((4, 2))
    towing, spinning = motions.T
    psi_minus, p_axial, psi_plus = 1, 2, 3
    spinning[[psi_minus, psi_plus]] = -math.sqrt(2)
    if wave == 1:
        towing[p_axial] = ring.radius
        if ring.spheres == 2:
            towing += spinning  # the wave is real, and turns the pair about y alone
        else:
            towing[psi_plus] = -2 * math.sqrt(2)
    return motions


def _resistance(work: Floats) -> Resistance:
    (tow, pump), (_, spin) = (4 * np.pi * work).tolist()
    return Resistance(tow, pump, spin)


@lru_cache(maxsize=64)
def _lone_sphere(order: int, folded: bool) -> tuple[Floats, Floats, Floats]:
    """Return a lone sphere's diagonals of the matrix and of −C, and D^−½ as a column."""
    of_p, of_psi, c, d = lone_sphere(multipoles(order, folded).degree)
    return np.column_stack([of_p, of_psi]).ravel(), c, d[:, None] ** -0.5


def assemble(
    sums: Floats, order: int, folded: bool, sideways: bool = False
) -> tuple[Floats, Floats, Floats]:
    """Return the system's matrix, D^−½C and D^−½."""
    count = multipole_count(order, folded)
    diagonal, c_diagonal, inverse_root_d = _lone_sphere(order, folded)
    matrix, c = np.empty((2 * count, 2 * count)), np.empty((count, count))
    blocks = matrix.reshape(count, 2, count, 2)
    for rows, t_p, g, w, t_psi in couplings(sums, order, folded, sideways):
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
