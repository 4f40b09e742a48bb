"""The goals of the torus with other sections and with surroundings. Needs Unix."""

import subprocess
import sys
import time
from collections.abc import Iterator

import numpy as np
from timing import Row, report, side_by_side

from tanktread.physics import Cargo, Torus, Tube, Wall

HARDEST = """
import resource, sys
from tanktread.physics import *
Torus(1.01, "optimal", elongation=20, surroundings={}(0.01)).solve_quietly().field_error
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(peak / 1e6 if sys.platform == "darwin" else peak * 1024 / 1e6)
"""


def against_dense_solve() -> Iterator[Row]:
    matrix = np.random.default_rng(0).random((300, 301))
    swimmers = {
        "Elongation 3": (lambda more: Torus(2, elongation=3 + more), 4),
        "Tube at clearance 1": (lambda more: Torus(2, surroundings=Tube(1 + more)), 10),
        "Wall at clearance 1": (lambda more: Torus(2, surroundings=Wall(1 + more)), None),
        "Steered": (lambda more: Torus(2 + more, steer=0.5), 8),
        "Teardrop": (lambda more: Torus(2 + more, outline="teardrop"), 25),
        "Cargo": (lambda more: Torus(2, company=Cargo(0.5, more)), 25),
    }
    for name, (swimmer, goal) in swimmers.items():
        ours, dense = side_by_side(
            lambda call, swimmer=swimmer: swimmer(1e-9 * call).solve(1e-9),
            lambda call: np.linalg.solve(matrix[:, 1:], matrix[:, 0]),
        )
        yield Row(
            f"{name}, aspect 2, beside one dense 300 × 300 solve",
            f"{ours * 1e3:.1f} ms, {ours / dense:.1f}× the time",
            f"at most {goal}×" if goal else "",
            not goal or ours / dense <= goal,
        )


def hardest_corners() -> Iterator[Row]:
    for kind in ("Tube", "Wall"):
        begun = time.perf_counter()
        peak = float(subprocess.check_output([sys.executable, "-c", HARDEST.format(kind)]))
        yield Row(
            f"{kind} at 0.01, aspect 1.01, elongation 20, optimal, with its fields",
            f"{time.perf_counter() - begun:.0f} s, {peak:.0f} MB",
            "under 1,500 MB",
            peak < 1500,
        )


if __name__ == "__main__":
    sys.exit(report([*against_dense_solve(), *hardest_corners()]))
