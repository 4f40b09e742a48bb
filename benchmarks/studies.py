"""The time of a map and of fits. Name any of tube_map, fit and longest_fits to run those alone."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from time import perf_counter, process_time

import numpy as np
from threadpoolctl import threadpool_limits
from timing import Row, report

from tanktread.physics import Experiment, Torus
from tanktread.physics.studies.fitting.row_fit import RowModel
from tanktread.physics.studies.fitting.rows import Rows

ROWS, ERROR = 20_000, 2e-5
RING = Experiment(
    Torus(),
    radius="0.5 mm",
    spin_rate="0.5 Hz",
    viscosity="1 Pa s",
    density="970 kg/m³",
    body_density="1100 kg/m³",
    tank_diameter="8 mm",
)
SPREADS = {"radius": (3e-4, 7e-4), "outer_diameter": (3e-3, 5e-3), "spin_rate": (1, 5)}
TUBE_MAP = "sweep torus --surroundings tube --aspect 1.2:6:20 --clearance 0.05:5:20 --result speed"
PLAIN_MAP = """
import matplotlib.pyplot as plt, numpy as np, threadpoolctl
from tanktread.physics import Torus, Tube
threadpoolctl.threadpool_limits(1)
aspects, clearances = np.linspace(1.2, 6, 20), np.linspace(0.05, 5, 20)
speeds = [[Torus(s, surroundings=Tube(h)).solve().speed for s in aspects] for h in clearances]
plt.colorbar(plt.contourf(aspects, clearances, speeds))
plt.savefig("plain.png", dpi=300)
"""
STROKE = "1+A*cos(theta)"
PLAIN_FIT = f"""
import numpy as np, scipy.optimize, threadpoolctl
from tanktread.physics import Torus
threadpoolctl.threadpool_limits(1)
aspects, speeds, errors = np.loadtxt("rows.csv", delimiter=",", skiprows=1).T
def theory(aspects, a):
    return [Torus(s, "{STROKE}", constants={{"A": a}}).solve().speed for s in aspects]
scipy.optimize.curve_fit(theory, aspects, speeds, [0], errors)
"""


def beside_a_script(work: str, command: str, script: str, goal: float, folder: str) -> Row:
    """Time one of the program's commands and a plain script, each from the start of Python."""

    def seconds(*arguments: str | Path) -> float:
        start = perf_counter()
        subprocess.run([sys.executable, *arguments], check=True, cwd=folder, capture_output=True)
        return perf_counter() - start

    program = Path(__file__).resolve().parents[1] / "main.py"
    runs = [(seconds(program, *command.split()), seconds("-c", script)) for _ in range(3)]
    ours, plain = np.median(runs, axis=0)
    measured = f"{ours:.1f} s, {ours / plain:.2f}× the script"
    return Row(work, measured, f"{goal:g}×", ours <= goal * plain)


def tube_map(folder: str) -> Iterator[Row]:
    """The script only draws the grid of 400 solves, where the command converges its map."""
    command = f"{TUBE_MAP} -o map.png"
    yield beside_a_script("A map of speed in a tube", command, PLAIN_MAP, 1.2, folder)


def fit(folder: str) -> Iterator[Row]:
    """The script solves every row for every trial of SciPy's `curve_fit`."""
    random = np.random.default_rng(0)
    aspects, errors = random.uniform(1.2, 6, 2000), np.full(2000, 0.01)
    speeds = [Torus(each, STROKE, constants={"A": 0.3}).solve().speed for each in aspects]
    table = np.column_stack([aspects, random.normal(speeds, errors), errors])
    heading = "aspect,speed,error"
    np.savetxt(Path(folder) / "rows.csv", table, delimiter=",", header=heading, comments="")
    command = f"fit torus --stroke {STROKE} --let A=0 --data rows.csv --free A"
    yield beside_a_script("One constant fitted to 2,000 rows", command, PLAIN_FIT, 0.09, folder)


def timed(work: str, columns: dict[str, object], free: list[str], goal: float) -> Row:
    start = process_time()
    RING.fit(columns, free)
    seconds = process_time() - start
    return Row(work, f"{seconds:.1f} s", f"under {goal:g} s", seconds < goal)


def longest_fits(_: str) -> Iterator[Row]:
    """Every row is another ring."""
    random = np.random.default_rng(0)
    columns = {name: random.uniform(*ends, ROWS) for name, ends in SPREADS.items()}
    truth = RING.varied("body_density", 1200).varied("tank_diameter", "8.5 mm")
    rows = Rows("", columns, "speed", np.zeros(ROWS), in_si=frozenset(["speed"]))
    speeds = random.normal(RowModel(truth, rows)({}).predicted, ERROR)
    table: dict[str, object] = {**columns, "speed": speeds, "error": ERROR}
    in_the_tank = table | {"tank_diameter": "8.5 mm"}
    yield timed("20,000 rings: their density", in_the_tank, ["body_density"], 10)
    yield timed("The same, and their tank", table, ["body_density", "tank_diameter"], 20)


def main(names: list[str]) -> int:
    threadpool_limits(1)
    goals = {goal.__name__: goal for goal in (tube_map, fit, longest_fits)}
    with tempfile.TemporaryDirectory() as folder:
        return report([row for name in names or goals for row in goals[name](folder)])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
