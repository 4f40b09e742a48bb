"""The exact flow at the points of a user's table, beside the velocities that it has for them."""

import numpy as np

from tanktread.physics import InputError, Solution
from tanktread.physics.comparison import PointComparison, compare_velocities
from tanktread.physics.modes import Frame, Mode
from tanktread.viewmodels.document.numbers.text import counted, significant
from tanktread.viewmodels.document.numbers.units import Units, fitting
from tanktread.viewmodels.document.tables.table import Table


def compare(solution: Solution, table: Table, mode: Mode, frame: Frame) -> PointComparison:
    axes, columns = "xyz"[: solution.dimensions], table.columns
    if {*"xyz"} & columns.keys() != {*axes}:
        raise InputError(f"{table.name} has points for another kind of swimmer")
    points = np.column_stack([columns[axis] for axis in axes])
    given = {k: columns[f"v_{axis}"] for k, axis in enumerate(axes) if f"v_{axis}" in columns}
    return compare_velocities(solution, points, given, mode, frame)


def summary(comparison: PointComparison, units: Units | None) -> str:
    inside, errors = comparison.inside, comparison.errors
    text = f"{counted(len(errors), 'point')}, {inside.sum()} inside the body"
    known = errors[np.isfinite(errors)]
    if not len(known):
        return f"{text}; no velocities to compare"
    factor, unit = fitting(units, "vₛ", known.max())
    rms, largest = (significant(factor * x, 3) for x in (np.sqrt(np.mean(known**2)), known.max()))
    lacking = (~inside).sum() - len(known)
    text += f", {lacking} with no velocity" * bool(lacking)
    return f"{text}; velocity error: rms {rms} {unit}, largest {largest} {unit}"
