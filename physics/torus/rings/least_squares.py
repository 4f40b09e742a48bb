"""Solves for the rings' strengths by least squares, and halves the problem by mirror symmetry."""

import numpy as np

from tanktread.physics.base.arrays import Floats


def least_squares(
    blocks: Floats, targets: Floats, gauge: Floats | None = None, damping: float = 0.0
) -> Floats:
    """Return strengths of the shape (cases, parts, rings), with no part along any `gauge`.

    `blocks` has the shape (conditions, parts, points, rings), and `targets` has the shape (cases,
    conditions, points). One QR of the two side by side serves all cases, and never forms Q.
    `gauge` has the shape (parts, count, rings). `damping` times each strength counts as one more
    miss, which keeps them from growing huge for the sake of a gain that rounding would undo.
    """
    from scipy.linalg.blas import dtrsv  # slow to import, and the plain torus does without

    conditions, parts, points, rings = blocks.shape
    unknowns = parts * rings
    gauges = np.zeros((0, unknowns)) if gauge is None else np.moveaxis(gauge, -2, 0)
    gauges = gauges.reshape(-1, unknowns)
    if damping:
        gauges = np.vstack([gauges, damping * np.eye(unknowns)])
    columns = np.zeros((unknowns + len(targets), conditions * points + len(gauges)))
    for condition, block in enumerate(blocks):
        rows = slice(condition * points, (condition + 1) * points)
        columns[:unknowns, rows] = block.swapaxes(1, 2).reshape(unknowns, points)
        columns[unknowns:, rows] = targets[:, condition]
    columns[:unknowns, conditions * points :] = gauges.T
    # NumPy's QR, unlike SciPy's, lets other threads run.
    factors = np.linalg.qr(columns.T, mode="raw")[0].T[:unknowns]
    # One case at a time stays on one thread. SciPy's threads would compete with NumPy's.
    triangle = np.asfortranarray(factors[:, :unknowns])
    solved = np.array([dtrsv(triangle, case) for case in factors[:, unknowns:].T])
    return solved.reshape(len(targets), parts, rings)


def folded(blocks: Floats, signs: Floats) -> Floats:
    """Add to each ring its mirror image, whose strengths are `signs` times its own."""
    half = blocks.shape[-1] // 2
    return blocks[..., :half] + signs[:, None, None] * blocks[..., : half - 1 : -1]


def unfolded(halves: Floats, signs: Floats) -> Floats:
    """Append the mirror images to the values of one side, of shape (..., parts, count)."""
    return np.concatenate([halves, signs[:, None] * halves[..., ::-1]], axis=-1)
