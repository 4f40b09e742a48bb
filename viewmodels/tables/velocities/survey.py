"""Compares the velocities in a user's table with the exact flow at the same points."""

import math
from dataclasses import dataclass

import numpy as np

from tanktread.physics import InputError, Solution
from tanktread.physics.base.arrays import Floats, direction
from tanktread.physics.base.modes import Frame, Mode
from tanktread.physics.studies.comparison import PointComparison
from tanktread.physics.studies.units import Units, fitting
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.document.numbers.text import counted, significant

MASKED = "masked"
"""The column of this name is 1 in the rows whose velocity is not to be trusted."""


def compare(
    solution: Solution, table: Table, mode: Mode, frame: Frame, units: Units | None
) -> PointComparison:
    """Compare every row with the exact flow. A masked or incomplete row gets a NaN error."""
    points = points_of(table, solution.dimensions, units)
    placed = np.isfinite(points).all(axis=1)
    exact = np.full(points.shape, np.nan)
    if placed.any():
        exact[placed] = solution.velocity(points[placed], mode, frame)
    return compared(table, points, exact, units)


def points_of(table: Table, dimensions: int, units: Units | None) -> Floats:
    """Return the table's points in units of the radius a."""
    axes = "xyz"[:dimensions]
    if {*"xyz"} & table.columns.keys() != {*axes}:
        raise InputError(f"{table.name} has points for another kind of swimmer")
    return np.column_stack([table.dimensionless(axis, "a", units) for axis in axes])


def velocities_of(table: Table, units: Units | None) -> dict[str, Floats]:
    """Return the table's velocity components in units of the surface speed vₛ."""
    return {k: table.dimensionless(k, "vₛ", units) for k in table.columns if k.startswith("v_")}


def compared(table: Table, points: Floats, exact: Floats, units: Units | None) -> PointComparison:
    """Compare the table's velocities with `exact`, which is NaN at points outside the fluid."""
    given = velocities_of(table, units)
    misses = [values - _component(key, points, exact) for key, values in given.items()]
    errors = np.linalg.norm(misses, axis=0) if given else np.full(len(points), np.nan)
    errors[np.isnan(exact[:, 0]) | (table.columns.get(MASKED, 0) != 0)] = np.nan
    inside = np.isnan(exact[:, 0]) & np.isfinite(points).all(axis=1)
    return PointComparison(points, exact, inside, errors)


@dataclass
class Tally:
    """Accumulates error statistics over the parts of a table that is too large to hold."""

    points: int = 0
    inside: int = 0
    unplaced: int = 0
    """This counts the rows that have no position."""
    known: int = 0
    """This counts the rows whose error is known."""
    squares: float = 0.0
    """This is the sum of the squared errors."""
    largest: float = 0.0

    def add(self, comparison: PointComparison) -> None:
        errors = comparison.errors[np.isfinite(comparison.errors)]
        self.points += len(comparison.errors)
        self.inside += int(comparison.inside.sum())
        self.unplaced += int(np.isnan(comparison.points).any(axis=1).sum())
        self.known += len(errors)
        self.squares += float(np.sum(errors**2))
        self.largest = max(self.largest, float(errors.max(initial=0)))

    def summary(self, units: Units | None) -> str:
        text = f"{counted(self.points, 'point')}, {self.inside} inside the body"
        if self.unplaced:
            text += f", {self.unplaced} with no position"
        if not self.known:
            return f"{text}; no velocities to compare"
        factor, unit = fitting(units, "vₛ", self.largest)
        errors = math.sqrt(self.squares / self.known), self.largest
        rms, largest = (significant(factor * error, 3) for error in errors)
        lacking = self.points - self.inside - self.unplaced - self.known
        if lacking:
            text += f", {lacking} with no velocity"
        return f"{text}; velocity error: rms {rms} {unit}, largest {largest} {unit}"


def summary(comparison: PointComparison, units: Units | None) -> str:
    tally = Tally()
    tally.add(comparison)
    return tally.summary(units)


def _component(key: str, points: Floats, velocity: Floats) -> Floats:
    if key in ("v_r", "v_phi"):
        outward = direction(np.nan_to_num(points[:, 0] + 1j * points[:, 1]))
        turned = (velocity[:, 0] + 1j * velocity[:, 1]) * outward.conj()
        return turned.real if key == "v_r" else turned.imag
    if key not in ("v_x", "v_y", "v_z"):
        raise InputError(f"{key} is no component of a velocity")
    index = "xyz".index(key[-1])
    return velocity[:, index] if index < velocity.shape[1] else np.zeros(len(points))
