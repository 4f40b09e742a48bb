"""Compares the solvers with the independent values that ship with the program."""

import csv
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.core.solution import Solution
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.necklace.spins import SPINS
from tanktread.resources import read_text

_TABLES = {
    "torus": 1e-8,
    "torus_optimal": 1e-8,
    "torus_flow": 1e-8,
    "disks": 1e-8,
    "disks_optimal": 1e-8,
    "disks_flow": 1e-8,
    "necklace": 1e-6,
    "necklace_flow": 1e-6,
}


class Comparison(NamedTuple):
    table: str
    rows: int
    worst: float
    limit: float

    @property
    def agrees(self) -> bool:
        return self.worst <= self.limit


def comparisons() -> Iterator[Comparison]:
    for table, limit in _TABLES.items():
        rows = list(csv.DictReader(read_text("reference", f"{table}.csv").splitlines()))
        kind, _, part = table.partition("_")
        solutions: dict[AnySwimmer, Solution] = {}
        misses = []
        for row in rows:
            swimmer = _swimmer(kind, {"stroke": "optimal"} | row)
            if swimmer not in solutions:
                solutions[swimmer] = swimmer.solve_quietly(1e-12 if part == "flow" else limit)
            compare = _field_miss if part == "flow" else _number_miss
            misses.append(compare(solutions[swimmer], row))
        yield Comparison(table, len(rows), float(np.max(misses)), limit)


def _swimmer(kind: str, row: dict[str, str]) -> AnySwimmer:
    names = [each.name for each in SWIMMERS[kind].parameters if each != SPINS]
    return SWIMMERS[kind](**{n: row[n] if n == "stroke" else float(row[n]) for n in names})


def _number_miss(solution: Solution, row: dict[str, str]) -> float:
    names = [quantity.name for quantity in solution.swimmer.quantities if quantity.name in row]
    return float(
        np.max([abs(getattr(solution, n) - float(row[n])) / solution.scale(n) for n in names])
    )


def _field_miss(solution: Solution, row: dict[str, str]) -> float:
    """Return the difference between the velocity in a table's row and the solver's."""
    # The torus's table has r for x, and only the necklace's is in the lab frame.
    row = {key.replace("r", "x") if key in ("r", "v_r") else key: text for key, text in row.items()}
    axes = "xyz"[: solution.dimensions]
    point, expected = ([float(row.get(prefix + axis, 0)) for axis in axes] for prefix in ("", "v_"))
    mode = next(each for each in solution.swimmer.modes if each == row.get("mode", "swimmer"))
    velocity = solution.velocity(point, mode, "lab" if "spheres" in row else "body")
    return float(np.linalg.norm(velocity - expected) / max(1.0, float(np.linalg.norm(expected))))
