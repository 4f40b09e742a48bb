"""Symmetric positive definite solves, in little memory and without stalling other threads."""

import numpy as np

from tanktread.physics.base.arrays import Floats

_SINGLE_CALL = 400
_BLOCK = 128


def solve_in_place(matrix: Floats, right: Floats) -> tuple[Floats, Floats]:
    """Return F⁻¹ `right` and `matrix`⁻¹ `right`, where `matrix` = F Fᵀ.

    Only the lower triangle of `matrix` is read, and it may be overwritten.

    SciPy's Cholesky holds the interpreter's lock, which would freeze a window for seconds, and its
    threads fight NumPy's for the cores. NumPy's makes two copies, so it is given blocks.
    """
    if len(matrix) <= _SINGLE_CALL:
        factor = np.linalg.cholesky(matrix)
        halfway = _substitute(factor, right, forwards=True)
        return halfway, _substitute(factor, halfway, forwards=False)
    factor, halfway = _by_blocks(matrix), right.copy()
    blocks = [slice(start, start + _BLOCK) for start in range(0, len(matrix), _BLOCK)]
    for block in blocks:
        rest = halfway[block] - factor[block, : block.start] @ halfway[: block.start]
        halfway[block] = _substitute(factor[block, block], rest, forwards=True)
    unknowns = halfway.copy()
    for block in reversed(blocks):
        unknowns[block] = _substitute(factor[block, block], unknowns[block], forwards=False)
        unknowns[: block.start] -= factor[block, : block.start].T @ unknowns[block]
    return halfway, unknowns


def solve_many_in_place(matrix: Floats, right: Floats, last: int) -> Floats:
    """Overwrite `right` with `matrix`⁻¹ `right`, and return the `last` rows of F⁻¹ `right`."""
    factor = _by_blocks(matrix)
    blocks = [slice(start, start + _BLOCK) for start in range(0, len(matrix), _BLOCK)]
    inverses = [np.linalg.inv(factor[block, block]) for block in blocks]
    for block, inverse in zip(blocks, inverses, strict=True):
        before = slice(block.start)
        right[block] = inverse @ (right[block] - factor[block, before] @ right[before])
    halfway = right[-last:].copy()
    for block, inverse in zip(blocks[::-1], inverses[::-1], strict=True):
        after = slice(block.stop, None)
        right[block] = inverse.T @ (right[block] - factor[after, block].T @ right[after])
    return halfway


def _substitute(factor: Floats, right: Floats, *, forwards: bool) -> Floats:
    """Solve with the lower triangular `factor` if `forwards`, or else with its transpose."""
    from scipy.linalg.blas import dtrsv  # slow to import, and only the necklace needs it

    return np.array([dtrsv(factor.T, column, trans=forwards) for column in right.T]).T


def _by_blocks(matrix: Floats) -> Floats:
    for start in range(0, len(matrix), _BLOCK):
        block = slice(start, start + _BLOCK)
        panel = matrix[start:, block] - matrix[start:, :start] @ matrix[block, :start].T
        diagonal = matrix[block, block] = np.linalg.cholesky(panel[:_BLOCK])
        matrix[start + _BLOCK :, block] = panel[_BLOCK:] @ np.linalg.inv(diagonal).T
    return matrix
