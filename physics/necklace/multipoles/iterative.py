"""Solves the equations of `system` at a high order, by conjugate gradients.

Only neighbours couple through high degrees, and they do so only at low μ about their lines of
centres, so the whole matrix is never formed. The preconditioner solves each pair of neighbours
exactly, which leaves about ten steps at any gap.

The unknowns keep φ, and are scaled so that a lone sphere's matrix is the identity. Their axes are
(p, ψ or φ; l − 1; multipole of that degree; column), padded with zeros.
"""

from collections.abc import Callable

import numpy as np

from tanktread.physics.base.arrays import Floats, Integers
from tanktread.physics.necklace.multipoles import orders
from tanktread.physics.necklace.multipoles.coupling import (
    Couplings,
    couplings,
    lone_sphere,
    multipole_count,
    multipoles,
)
from tanktread.physics.necklace.multipoles.neighbours import axial_couplings, rotations
from tanktread.physics.necklace.ring import Ring

_PRECONDITIONED_MU = 5  # Inverting more costs as much as the steps that it saves.
_HIGHEST = slice(2), slice(-2, None)
"""This selects p and ψ in the two highest degrees."""


def solve(
    ring: Ring, order: int, wave: int, sideways: bool, motions: Floats
) -> tuple[Floats, Floats, Floats]:
    """Return what `system.respond` does."""
    degree = multipoles(order, wave == 0, sideways).degree
    (scales, phi_per_p), places = _scaling(degree), (slice(None), degree - 1, _slots(degree))
    matrix, columns = _Matrix(ring, order, wave, sideways), motions.shape[1]
    # A second copy of each column is solved without the `_HIGHEST` unknowns.
    right = np.zeros((*matrix.shape, 2 * columns))
    given = np.tile(motions, 2).reshape(-1, 2, 2 * columns).swapaxes(0, 1)
    right[:2, 0, : given.shape[1]] = given * scales[:2, :1, None]

    def cut(unknowns: Floats) -> Floats:
        unknowns[_HIGHEST][..., columns:] = 0
        return unknowns

    unknowns, residual = _conjugate_gradients(
        lambda each: cut(matrix.times(each)),
        lambda each: cut(matrix.precondition(each)),
        right,
        orders.negligible(ring, order),
    )
    fine, coarse = np.split(unknowns, 2, axis=-1)
    # In this form the error is of the second order in the residual.
    work = _inner((right + residual)[..., :columns], fine)
    # Found from the highest degrees alone, even a change at the level of rounding is accurate.
    change = -_inner(fine[_HIGHEST], matrix.times(coarse)[_HIGHEST])
    p, psi, phi = fine[places] * scales[..., None]
    return work, work - change, np.array([p, phi + phi_per_p[:, None] * p, psi])


class _Matrix:
    """The scaled matrix: the identity, plus the neighbours' couplings, plus the other spheres'."""

    def __init__(self, ring: Ring, order: int, wave: int, sideways: bool) -> None:
        folded, reach = wave == 0, orders.reach(ring, order)
        degree, *azimuthal = multipoles(order, folded, sideways)
        slots = _slots(degree)
        self.shape = 3, order, int(slots.max()) + 1
        padded = np.full((2, *self.shape[1:]), order + 1)
        padded[:, degree - 1, slots] = azimuthal
        of_p, of_psi = (rotations(ring, wave, sideways, each, reach) for each in padded)
        self._rotations = np.array([of_p, of_psi, of_p]).reshape(3, order, -1, self.shape[2])

        self._signs = np.array([1.0] if folded else [1.0, -1.0])[:, None, None]
        self._near = np.zeros((reach + 1, 1, 3 * order, 3 * order))
        for mu, each in enumerate(axial_couplings(ring, order, reach)):
            _fill(self._near[mu, 0], np.arange(1, order + 1), each)
        identity = np.eye(3 * order)
        pairs = identity + self._signs * self._near[: _PRECONDITIONED_MU + 1]
        self._of_pairs = self._signs * (np.linalg.inv(pairs) - identity)

        far_order = reach if ring.spheres > 3 else 1  # two or three spheres are all neighbours
        count = multipole_count(far_order, folded)
        self._low = slice(None), degree[:count] - 1, slots[:count]
        self._far = np.zeros((3 * count, 3 * count))
        sums = ring.sums(far_order, wave, nearest=2)
        # Many unfolded waves may share one table, but for wave 0 it costs more than it saves.
        for each in couplings(sums, far_order, folded, sideways, tabulate=not folded):
            _fill(self._far, degree[:count], each)

    def times(self, unknowns: Floats) -> Floats:
        product, low = self._plus_neighbours(self._near, unknowns), unknowns[self._low]
        product[self._low] += (self._far @ low.reshape(len(self._far), -1)).reshape(low.shape)
        return product

    def precondition(self, residual: Floats) -> Floats:
        return self._plus_neighbours(self._of_pairs, residual)

    def _plus_neighbours(self, blocks: Floats, values: Floats) -> Floats:
        """Return (1 + R₊ᵀKR₊ − R₋ᵀKR₋) times `values`, where K has the `blocks`, one for each μ."""
        turn = self._rotations[:, :, : len(blocks) * len(self._signs)]
        rotated = turn @ values
        by_mu = rotated.reshape(-1, len(blocks), len(self._signs), values.shape[-1])
        coupled = self._signs * (blocks @ by_mu.transpose(1, 2, 0, 3))
        return values + turn.swapaxes(2, 3) @ coupled.transpose(2, 0, 1, 3).reshape(rotated.shape)


def _conjugate_gradients(
    times: Callable[[Floats], Floats],
    precondition: Callable[[Floats], Floats],
    right: Floats,
    tolerance: float,
) -> tuple[Floats, Floats]:
    """Return the solution and its residual. Importing SciPy's `cg` would take longer."""
    unknowns, residual = np.zeros_like(right), right.copy()
    search = precondition(residual)
    left = np.vdot(residual, search)
    while left > tolerance**2:
        pushed = times(search)
        amount = left / np.vdot(search, pushed)
        unknowns += amount * search
        residual -= amount * pushed
        correction = precondition(residual)
        before, left = left, np.vdot(residual, correction)
        search = correction + left / before * search
    return unknowns, residual


def _inner(first: Floats, second: Floats) -> Floats:
    return np.tensordot(first, second, ([0, 1, 2], [0, 1, 2]))


def _slots(degree: Integers) -> Integers:
    """Return the place of each multipole among those of its degree."""
    return np.arange(len(degree)) - np.searchsorted(degree, degree)


def _scaling(degree: Integers) -> tuple[Floats, Floats]:
    """Return the scales of p, ψ and φ as three rows, and the φ that goes with a lone sphere's p."""
    of_p, of_psi, c, d = lone_sphere(degree)
    return np.array([of_p - c**2 / d, of_psi, d]) ** -0.5, c / d


def _fill(matrix: Floats, degree: Integers, block: Couplings) -> None:
    """Write some rows of couplings, scaled, into a `matrix` of all p, then all ψ, then all φ."""
    ((p, psi, phi), phi_per_p), rows = _scaling(degree), block.rows
    parts = matrix.reshape(3, len(degree), 3, len(degree))
    g = block.g + block.t_p * (phi_per_p[rows, None] + phi_per_p)
    parts[0, rows, 0] = g * np.outer(p[rows], p)
    parts[0, rows, 1] = block.w * np.outer(p[rows], psi)
    parts[0, rows, 2] = block.t_p * np.outer(p[rows], phi)
    parts[1, rows, 1] = block.t_psi * np.outer(-psi[rows], psi)
    parts[1:, :, 0, rows] = parts[0, rows, 1:].transpose(1, 2, 0)
