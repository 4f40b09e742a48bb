"""The cost of a necklace's pose near a wall, and the frame rates of flights. Needs a display.

Name `poses` or `frames` to measure that alone.
"""

import sys
from collections.abc import Iterator
from itertools import cycle
from tempfile import TemporaryDirectory
from time import perf_counter

import numpy as np
from driving import opened, run_until, show, space_pane
from timing import Row, report, side_by_side

from tanktread.physics import Gravity, Necklace, Pose, Torus, Wall
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.necklace.near_plane.solver import PoseSolver
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.document.model.views import MeridianOptions, SpaceOptions, ViewOptions

TOLERANCE, TIME_STEP, POSES = 1e-3, 0.05, 8
SECONDS = 4.0
FLIGHTS = {
    "a steered torus": (Torus(2, steer=0.5), Torus(2)),
    "a tumbling torus": (Torus(2, steer=0.8, gravity=Gravity(3, 30)), Torus(2)),
    "a torus that nears a wall": (Torus(2, surroundings=Wall(3)), Torus(2)),
    "a necklace near a wall": (Necklace(4, 0.05, surroundings=Wall(0.5, 85)), Necklace(4, 0.05)),
}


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


def frame_rate(window: MainWindow, swimmer: AnySwimmer, views: tuple[ViewOptions, ...]) -> float:
    """Count the 3D view's frames in the first seconds of a new flight."""
    lab, frames = window.laboratory, []
    show(lab, swimmer, *views)
    slot = space_pane(window).view
    run_until(lambda: slot.view)
    count = slot.view.canvas.events.draw.connect(lambda _: frames.append(perf_counter()))
    lab.playback.set_playing(True)
    run_until(lambda: len(frames) > 1 and frames[-1] - frames[0] > SECONDS)
    lab.playback.set_playing(False)
    slot.view.canvas.events.draw.disconnect(count)
    return (len(frames) - 1) / (frames[-1] - frames[0])


def against_straight_swims() -> Iterator[Row]:
    with TemporaryDirectory() as scratch, opened(scratch) as window:
        for views in ((SpaceOptions(),), (SpaceOptions(), MeridianOptions())):
            for name, pair in FLIGHTS.items():
                rounds = [[frame_rate(window, each, views) for each in pair] for _ in range(3)]
                flown, straight = np.median(rounds, axis=0)
                yield Row(
                    f"Frames of {name}, in {' and '.join(each.label for each in views)}",
                    f"{flown:.0f} a second, {flown / straight:.2f}× a straight swim's",
                    "0.7×",
                    flown >= 0.7 * straight,
                )


if __name__ == "__main__":
    goals = {"poses": against_dense_solve, "frames": against_straight_swims}
    sys.exit(report([row for name in sys.argv[1:] or goals for row in goals[name]()]))
