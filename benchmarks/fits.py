"""The time of fits to the longest tables, in which every row is another ring."""

import sys
from time import process_time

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


def timed(work: str, columns: dict[str, object], free: list[str], goal: float) -> Row:
    start = process_time()
    RING.fit(columns, free)
    seconds = process_time() - start
    return Row(work, f"{seconds:.1f} s", f"under {goal:g} s", seconds < goal)


def main() -> int:
    threadpool_limits(1)
    random = np.random.default_rng(0)
    columns = {name: random.uniform(*ends, ROWS) for name, ends in SPREADS.items()}
    truth = RING.varied("body_density", 1200).varied("tank_diameter", "8.5 mm")
    rows = Rows("", columns, "speed", np.zeros(ROWS), in_si=frozenset(["speed"]))
    speeds = random.normal(RowModel(truth, rows)({}).predicted, ERROR)
    table: dict[str, object] = {**columns, "speed": speeds, "error": ERROR}
    in_the_tank = table | {"tank_diameter": "8.5 mm"}
    return report(
        [
            timed("20,000 rings: their density", in_the_tank, ["body_density"], 10),
            timed("The same, and their tank", table, ["body_density", "tank_diameter"], 20),
        ]
    )


if __name__ == "__main__":
    sys.exit(main())
