"""The cost of a pose, for a necklace that flies near a wall."""

import sys
from collections.abc import Iterator
from itertools import cycle

import numpy as np
from timing import Row, report, side_by_side

from tanktread.physics import Necklace, Pose, Wall
from tanktread.physics.necklace.near_plane.solver import PoseSolver

TOLERANCE, TIME_STEP, POSES = 1e-3, 0.05, 8


def poses_in_flight(necklace: Necklace) -> list:
    """The planes that it sees in a few steps of time and back, so that the clearance stays."""
    solution = necklace.solve(TOLERANCE)
    times = TIME_STEP * (np.abs(np.arange(-POSES // 2, POSES // 2)) - POSES // 4)
    poses = (Pose().advanced(solution.translation, solution.rotation, time) for time in times)
    return [necklace.plane.seen_from(pose) for pose in poses]


def against_dense_solve() -> Iterator[Row]:
    matrix = np.random.default_rng(0).random((300, 301))
    for clearance, tilt, goal in ((0.5, 0, 1.5), (0.1, 0, 6), (0.5, 40, 1.5), (0.1, 40, 6)):
        necklace = Necklace(4, 0.05, surroundings=Wall(clearance, tilt))
        solver = PoseSolver.for_flight(necklace.ring, necklace.spin_rates)
        planes = cycle(poses_in_flight(necklace))
        ours, dense = side_by_side(
            lambda call, solver=solver, planes=planes: solver.converge(next(planes), TOLERANCE),
            lambda call: np.linalg.solve(matrix[:, 1:], matrix[:, 0]),
        )
        yield Row(
            f"A pose at clearance {clearance} and tilt {tilt}°, beside one dense 300 × 300 solve",
            f"{ours * 1e3:.1f} ms, {ours / dense:.1f}× the time",
            f"at most {goal}×",
            ours / dense <= goal,
        )


if __name__ == "__main__":
    sys.exit(report(list(against_dense_solve())))
