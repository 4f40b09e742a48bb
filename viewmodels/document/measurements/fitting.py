"""Fits a swimmer's parameters, and its real units, to tables of measurements."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tanktread.physics import InputError
from tanktread.physics.base.arrays import Floats, Mask
from tanktread.physics.base.errors import quote
from tanktread.physics.base.parameters import Number
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.studies.family import Family
from tanktread.physics.studies.fit import ParameterFit, least_squares
from tanktread.physics.studies.real_quantities import REALS, SPIN_RATE, SURFACE_SPEED, TANK_DIAMETER
from tanktread.viewmodels.document.measurements.theory import (
    finished_theory,
    plotted_names,
    quantity_of,
)
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import Table

MAX_FITTED_ROWS = 20_000
_USUAL_TRIALS = 15  # a typical fit tries this many values for each free parameter
_MOTIONS = {SURFACE_SPEED.name, SPIN_RATE.name}


class Residuals(NamedTuple):
    """The arrays have one entry for each row of a table, in SI if its column has a unit."""

    misses: Floats
    """Each is the measurement minus the theory."""
    deviations: Floats
    """Each is a standard deviation, which includes the error in x times the theory's slope."""


@dataclass(frozen=True)
class FitProblem:
    """A fit varies the `free` parameters. `subject` gives their start, and all fixed values."""

    subject: Subject
    tables: tuple[Table, ...]
    free: tuple[str, ...]

    @property
    def has_error_bars(self) -> bool:
        return any(_has_bar(table).any() for table in self.tables)

    @property
    def cache_key(self) -> object:
        """Return a key of everything that the fit depends on, leaving out its starting values."""
        experiment = self.subject.experiment
        names = {*self.free, *(plotted_names(table)[0] for table in self.tables[:1])}
        moving = (each for each in experiment.numbers if each.name in names)
        try:
            fixed: object = Family.of(experiment, *moving, in_si=True)
        except InputError:  # they cannot all move, as the fit will say
            fixed = experiment
        return fixed, TANK_DIAMETER.name in experiment.amounts, self.tables, self.free

    def subject_at(self, values: Floats) -> Subject:
        changes = dict(zip(self.free, values.tolist(), strict=True))
        return self.subject.with_experiment(self.subject.experiment.changed(changes))

    def residuals(self, subject: Subject) -> list[Residuals]:
        return [_residuals(subject, table) for table in self.tables]

    def variables(self) -> tuple[Number, ...]:
        known = {each.name: each for each in self.subject.experiment.numbers}
        for name in self.free:
            if name in REALS and name not in known:
                start = "a value of it" if self.subject.units else "real units"
                raise InputError(
                    f"to fit {REALS[name].noun}, give the swimmer {start} to start from"
                )
            if name not in known:
                raise InputError(f"{quote(name)} cannot be fitted: choose from {', '.join(known)}")
        return tuple(known[name] for name in self.free)

    def solve(self, report: Callable[[float], None] = lambda share: None) -> ParameterFit:
        """Run the fit, and call `report` with the estimated fraction done after each solve."""
        variables, trials = self.variables(), 0

        def after_solve() -> None:
            report(trials / (trials + _USUAL_TRIALS * len(variables) / 2))

        self._check()
        first = [_residuals(self.subject, table, after_solve) for table in self.tables]
        has_error_bars = self.has_error_bars
        for table, rows in zip(self.tables, first, strict=True):
            _check_rows(table, rows, has_error_bars)
        measured = np.concatenate([_measured(table) for table in self.tables])
        # Without error bars any common scale will do; this one makes the data of order 1.
        size = np.abs(measured).max() or 1.0

        def joined(parts: list[Residuals]) -> Residuals:
            misses, deviations = map(np.concatenate, zip(*parts, strict=True))
            return Residuals(misses, deviations if has_error_bars else np.full(len(misses), size))

        def misses(values: Floats) -> Floats:
            nonlocal trials
            trials += 1
            try:
                subject = self.subject_at(values)
                rows = joined([_residuals(subject, table, after_solve) for table in self.tables])
            except InputError:  # no such swimmer, so the search steps back
                return np.full(len(measured), np.inf)
            return np.nan_to_num(rows.misses / rows.deviations, nan=np.inf, posinf=np.inf)

        swimmer = self.subject.swimmer
        solver_error = min(max(swimmer.default_tolerance, swimmer.solve_quietly().error), 1e-6)
        noise = solver_error * float(np.linalg.norm(measured / joined(first).deviations))
        start = np.array([self.subject.experiment.value_of(each.name) for each in variables])
        return least_squares(misses, variables, start, has_error_bars=has_error_bars, noise=noise)

    def _check(self) -> None:
        if (count := sum(map(len, self.tables))) > MAX_FITTED_ROWS:
            raise InputError(
                f"a fit takes at most {MAX_FITTED_ROWS:,} rows, and there are {count:,}"
            )
        free, experiment = set(self.free), self.subject.experiment
        if (tank := experiment.amounts.get(TANK_DIAMETER.name)) and CLEARANCE.name in free:
            raise InputError(
                f"the clearance cannot be fitted in a tank of {tank.text}, where it "
                "follows from the ring's size: to fit it, give a clearance in place of the diameter"
            )
        if len(free) < len(self.free) or free >= _MOTIONS:
            raise InputError(
                "free each parameter once, and the surface speed or the spin, not both"
            )
        experiment.changed({name: experiment.value_of(name) for name in free})  # or they are rivals
        if not self.has_error_bars and len({_kind_of(table) for table in self.tables}) > 1:
            raise InputError("measurements of different results need error bars to be weighed by")
        known = [each.name for each in self.subject.experiment.numbers]
        for table in self.tables:
            quantity_of(self.subject, table)
            x = plotted_names(table)[0]
            if x not in known:
                raise InputError(f"{table.name} has {x}, which is no parameter of this swimmer")
            if x in free or (x in _MOTIONS and free & _MOTIONS):
                raise InputError(f"{table.name} gives the {x} of each row, so it cannot be fitted")


def _measured(table: Table) -> Floats:
    return table.scaled(plotted_names(table)[1])


def _kind_of(table: Table) -> object:
    y = plotted_names(table)[1]
    return y, table.is_physical(y)


def _has_bar(table: Table) -> Mask:
    return (table.error_bars("error") > 0) | (table.error_bars("x_error") > 0)


def _residuals(
    subject: Subject, table: Table, after_solve: Callable[[], None] = lambda: None
) -> Residuals:
    places, across = table.scaled(plotted_names(table)[0]), table.error_bars("x_error")

    deviations = table.error_bars("error")
    if not across.any():
        expected = finished_theory(subject, table, places, after_solve)
    else:
        nearby = (places + np.outer([-0.01, 0, 0.01], across)).ravel()
        theory = finished_theory(subject, table, nearby, after_solve).reshape(3, -1)
        expected, rises = theory[1], np.diff(theory, axis=0)
        sides = np.maximum(np.isfinite(rises).sum(axis=0), 1)  # one may lie beyond a limit
        deviations = np.hypot(deviations, np.nansum(rises, axis=0) / sides / 0.01)
    return Residuals(_measured(table) - expected, deviations)


def _check_rows(table: Table, residuals: Residuals, needs_bars: bool) -> None:
    x = plotted_names(table)[0]
    for faulty, cause in (
        (np.isnan(residuals.misses), "the theory has no value there"),
        (needs_bars & (residuals.deviations == 0), "it has no error bar, and other rows have"),
    ):
        if faulty.any():
            place = table.columns[x][faulty.argmax()]
            raise InputError(f"{table.name}: the row at {x} {place:g} cannot be fitted, as {cause}")
