"""The memory that ``tanktread sample`` takes for 1.6 million points. Needs Unix."""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from timing import Row, report

POINTS = 1_600_000
GOAL_MB = 500


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        source, random = Path(folder) / "points.csv", np.random.default_rng(0)
        with source.open("w", encoding="utf-8") as file:
            file.write("x,y,z,u,v,w,θ\n")
            for _ in range(POINTS // 10_000):
                np.savetxt(file, random.uniform(-6, 6, (10_000, 7)), "%.5f", ",")
        program = Path(__file__).resolve().parents[1] / "main.py"
        arguments = "sample", "torus", "--points", source, "-o", Path(folder) / "exact.csv"
        start = time.perf_counter()
        subprocess.run([sys.executable, program, *arguments], check=True, capture_output=True)
        seconds, size = time.perf_counter() - start, source.stat().st_size / 1e6
    unit = 1 if sys.platform == "darwin" else 1024
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit / 1e6
    work = f"`sample torus`, {POINTS:,} points in a file of {size:.0f} MB"
    return report([Row(work, f"{peak:.0f} MB, {seconds:.0f} s", f"{GOAL_MB} MB", peak < GOAL_MB)])


if __name__ == "__main__":
    sys.exit(main())
