"""Symmetric positive definite solves, in little memory and without stalling other threads."""

import numpy as np
from scipy.linalg.blas import dtrsv

from tanktread.physics.arrays import Floats

_SINGLE_CALL = 400
_BLOCK = 128


def solve_in_place(matrix: Floats, right: Floats) -> tuple[Floats, Floats]:
    """F⁻¹ `right` and `matrix`⁻¹ `right`, where `matrix` = F Fᵀ. Reads the lower triangle only.

    SciPy's Cholesky holds the interpreter's lock, which would freeze a window for seconds, and its
    threads fight NumPy's for the cores. NumPy's makes two copies, so it is given blocks.
    """
    upper = (np.linalg.cholesky(matrix) if len(matrix) <= _SINGLE_CALL else _by_blocks(matrix)).T
    halfway = [dtrsv(upper, column, trans=1) for column in right.T]
    return np.array(halfway).T, np.array([dtrsv(upper, column) for column in halfway]).T


def _by_blocks(matrix: Floats) -> Floats:
    for start in range(0, len(matrix), _BLOCK):
        block = slice(start, start + _BLOCK)
        panel = matrix[start:, block] - matrix[start:, :start] @ matrix[block, :start].T
        diagonal = matrix[block, block] = np.linalg.cholesky(panel[:_BLOCK])
        matrix[start + _BLOCK :, block] = panel[_BLOCK:] @ np.linalg.inv(diagonal).T
    return matrix
