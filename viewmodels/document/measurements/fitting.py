"""Fits a subject's experiment to tables of measurements, or compares it with them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from tanktread.physics import InputError
from tanktread.physics.studies.family import Family
from tanktread.physics.studies.fitting.row_fit import RowModel, fit_rows
from tanktread.physics.studies.fitting.search import Outcome, Report, Residuals
from tanktread.physics.studies.real_quantities import TANK_DIAMETER
from tanktread.viewmodels.document.measurements.rows import (
    declared_name,
    quantity_of,
    rows_of,
    setting_names,
)
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import Table


@dataclass(frozen=True)
class FitProblem:
    """A fit varies the `free` parameters. `subject` gives their start, and all fixed values."""

    subject: Subject
    tables: tuple[Table, ...]
    free: tuple[str, ...]

    @property
    def cache_key(self) -> object:
        """Return a key of everything that the fit depends on, leaving out its starting values."""
        experiment = self.subject.experiment
        given = [{declared_name(t, name) for name in setting_names(t)} for t in self.tables]
        names = {*self.free, *set.intersection(*given)}
        moving = (each for each in experiment.numbers if each.name in names)
        try:
            fixed: object = Family.of(experiment, *moving, in_si=True)
        except InputError:  # they cannot all move, as the fit will say
            fixed = experiment
        return fixed, TANK_DIAMETER.name in experiment.amounts, self.tables, self.free

    def subject_at(self, values: Mapping[str, float]) -> Subject:
        return self.subject.with_experiment(self.subject.experiment.changed(values))

    def solve(self, report: Report = lambda share: None) -> Outcome:
        for table in self.tables:
            quantity_of(self.subject, table)
        return fit_rows(self.subject.experiment, list(map(rows_of, self.tables)), self.free, report)

    def compare(
        self, table: Table, after_solve: Callable[[], None] = lambda: None
    ) -> tuple[Residuals, str]:
        """Return a table's residuals with nothing fitted, and why any row has none."""
        rows = rows_of(table)
        try:
            model = RowModel(self.subject.experiment, rows, after_solve=after_solve)
            residuals = model({})
            model.check_redundant_columns({})
        except InputError as error:
            nothing = np.full(len(rows), np.nan)
            return Residuals(rows.measured, nothing, rows.errors[rows.result]), str(error)
        lacking = np.isnan(residuals.predicted)
        return residuals, model.why_none(int(lacking.argmax()), {}) if lacking.any() else ""
