"""Compares the solvers with the independent values that ship with the program."""

import csv
import math
from collections.abc import Iterator
from itertools import starmap
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.boundaries import Boundary, boundary_named
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.core.solution import Solution
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.necklace.spins import SPINS
from tanktread.physics.torus.company import Cargo, Company, Partner
from tanktread.physics.torus.outline import Outline
from tanktread.physics.torus.swimmer import Torus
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
    "steered": 1e-9,
    "steered_flow": 1e-9,
    "steered_paths": 1e-8,
    "sections": 1e-8,
    "company": 1e-8,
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
            swimmer = _READERS[kind](row) if kind in _READERS else _swimmer(kind, row)
            if swimmer not in solutions:
                solutions[swimmer] = swimmer.solve_quietly(
                    1e-12 if part == "flow" and kind != "steered" else limit
                )
            compare = _STEERED_MISSES.get(table, _field_miss if part == "flow" else _number_miss)
            misses.append(compare(solutions[swimmer], row))
        yield Comparison(table, len(rows), float(np.max(misses)), limit)


def _swimmer(kind: str, row: dict[str, str]) -> AnySwimmer:
    row = {"stroke": "optimal"} | row
    names = [each.name for each in SWIMMERS[kind].parameters if each != SPINS]
    return SWIMMERS[kind](**{n: row[n] if n == "stroke" else float(row[n]) for n in names})


def _number_miss(solution: Solution, row: dict[str, str]) -> float:
    names = [quantity.name for quantity in solution.swimmer.quantities if row.get(quantity.name)]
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


def _steered(row: dict[str, str]) -> Torus:
    names = "aspect", "elongation", "steer", "side", "weight", "righting"
    numbers = {name: float(row[name]) for name in names if name in row}
    if "down_x" in row:
        x, y, z = _vector(row, "down_")
        numbers |= {"lean": math.degrees(math.acos(z)), "roll": math.degrees(math.atan2(y, x))}
    return Torus(stroke=row["stroke"]).changed(numbers)


def _coaxial(row: dict[str, str]) -> Torus:
    """Return the torus of a row that has a drawn section, and perhaps a boundary or company."""
    boundary: Boundary | None = None
    company: Company | None = None
    if row.get("clearance"):
        boundary = boundary_named(row["surroundings"], clearance=float(row["clearance"]))
    if row.get("other") == "sphere":
        company = Cargo(float(row["radius"]), float(row["distance"]), row["link"] == "held")
    elif row.get("other") == "torus":
        company = Partner(float(row["other_aspect"]), float(row["distance"]), row["other_stroke"])
    outline = Outline(row["coefficients"])
    return Torus(
        float(row["aspect"]), row["stroke"], surroundings=boundary, outline=outline, company=company
    )


def _vector(row: dict[str, str], prefix: str) -> Floats:
    return np.array([float(row[prefix + axis]) for axis in "xyz"])


def _miss(found: Floats | float, expected: Floats | float, least: float = 0.0) -> float:
    """Return the size of the difference, over that of `expected` or the `least`."""
    return float(np.linalg.norm(found - expected) / max(float(np.linalg.norm(expected)), least))


def _motion_miss(solution: Solution, row: dict[str, str]) -> float:
    translation, rotation, _ = solution.rigid_motion("swimmer")
    pairs = (translation, _vector(row, "U")), (rotation, _vector(row, "W"))
    return float(np.max([_miss(solution.power, float(row["power"])), *starmap(_miss, pairs)]))


def _steered_field_miss(solution: Solution, row: dict[str, str]) -> float:
    point = _vector(row, "")
    velocity = _miss(solution.velocity(point, frame="lab"), _vector(row, "v"), 1)
    return float(np.max([velocity, _miss(solution.pressure(point), float(row["pressure"]), 1)]))


def _path_miss(_: Solution, row: dict[str, str]) -> float:
    path = _steered(row).fly([float(row["time"])])
    pairs = (path.position[0], _vector(row, "")), (path.orientation[0][:, 2], _vector(row, "axis_"))
    return float(np.max(list(starmap(_miss, pairs))))


_READERS = {"steered": _steered, "sections": _coaxial, "company": _coaxial}
_STEERED_MISSES = {
    "steered": _motion_miss,
    "steered_flow": _steered_field_miss,
    "steered_paths": _path_miss,
}
