"""Compares the velocities in a user's table with the exact flow at the same points."""

import math
from dataclasses import dataclass

import numpy as np

from tanktread.physics import InputError, Solution
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.modes import Frame, Mode
from tanktread.physics.studies.comparison import PointComparison, component
from tanktread.physics.studies.fitting.field_fit import AT_ORIGIN, Centre, VelocityField
from tanktread.physics.studies.fitting.search import Outcome
from tanktread.physics.studies.units import Unit, Units, fitting, prefixed
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.document.numbers.text import counted, significant

MASKED = "masked"
"""The column of this name is 1 in the rows whose velocity is not to be trusted."""


def compare(
    solution: Solution,
    table: Table,
    mode: Mode,
    frame: Frame,
    units: Units | None,
    centre: Centre = AT_ORIGIN,
) -> PointComparison:
    """Compare every row with the exact flow. A masked or incomplete row gets a NaN error."""
    points = points_of(table, solution.dimensions, units, centre)
    placed = np.isfinite(points).all(axis=1)
    exact = np.full(points.shape, np.nan)
    if placed.any():
        exact[placed] = solution.velocity(points[placed], mode, frame)
    return compared(table, points, exact, units)


def points_of(
    table: Table, dimensions: int, units: Units | None, centre: Centre = AT_ORIGIN
) -> Floats:
    """Return the table's points from the swimmer's `centre`, in units of the radius a."""
    axes = _axes(table, dimensions)
    points = np.column_stack([table.dimensionless(axis, "a", units) for axis in axes])
    radius = units.radius.value if units and table.is_physical("x") else 1.0
    return points - np.array(centre[:dimensions]) / radius


def _axes(table: Table, dimensions: int) -> str:
    axes = "xyz"[:dimensions]
    if {*"xyz"} & table.columns.keys() != {*axes}:
        raise InputError(f"{table.name} has points for another kind of swimmer")
    return axes


def velocity_names(table: Table) -> list[str]:
    return [name for name in table.columns if name.startswith("v_")]


def velocities_of(table: Table, units: Units | None) -> dict[str, Floats]:
    """Return the table's velocity components in units of the surface speed vₛ."""
    return {k: table.dimensionless(k, "vₛ", units) for k in velocity_names(table)}


def field_of(
    table: Table, dimensions: int, mode: Mode, frame: Frame, centre: Centre = AT_ORIGIN
) -> VelocityField:
    """Return the table as evidence for a fit, with no velocity in its masked rows."""
    axes, parts = _axes(table, dimensions), velocity_names(table)
    if any(len(set(map(table.is_physical, names))) > 1 for names in (axes, parts)):
        raise InputError(f"{table.name} has real units in some of its components and not in others")
    is_masked = table.columns.get(MASKED, 0) != 0
    return VelocityField(
        table.name,
        np.column_stack([table.scaled(axis) for axis in axes]),
        {name: np.where(is_masked, np.nan, table.scaled(name)) for name in parts},
        table.is_physical("x"),
        any(map(table.is_physical, parts)),
        mode,
        frame,
        centre=centre,
    )


def fit_summary(fit: Outcome, field: VelocityField) -> str:
    """Say how many of a field's rows were fitted, and how far they lie from the fitted flow."""
    misses = np.linalg.norm(fit.residuals[0].misses.reshape(len(field.components), -1), axis=0)
    used = misses[np.isfinite(misses)]
    rms = math.sqrt(np.mean(used**2))
    factor, unit = prefixed(Unit(1.0, "m/s"), rms) if field.has_real_velocities else (1.0, "vₛ")
    return (
        f"{len(used)} of {counted(len(misses), 'point')} have a velocity in the fluid; "
        f"velocity error: rms {significant(factor * rms, 3)} {unit}"
    )


def compared(table: Table, points: Floats, exact: Floats, units: Units | None) -> PointComparison:
    """Compare the table's velocities with `exact`, which is NaN at points outside the fluid."""
    given = velocities_of(table, units)
    misses = [values - component(key, points, exact) for key, values in given.items()]
    errors = np.linalg.norm(misses, axis=0) if given else np.full(len(points), np.nan)
    errors[np.isnan(exact[:, 0]) | (table.columns.get(MASKED, 0) != 0)] = np.nan
    inside = np.isnan(exact[:, 0]) & np.isfinite(points).all(axis=1)
    measured, expected = np.zeros((2, *points.shape))
    for (key, values), miss in zip(given.items(), misses, strict=True):
        axes = (np.broadcast_to(axis, points.shape) for axis in np.eye(points.shape[1]))
        way = np.column_stack([component(key, points, axis) for axis in axes])
        measured += values[:, None] * way
        expected += (values - miss)[:, None] * way
    return PointComparison(points, exact, inside, errors, measured, expected)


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
