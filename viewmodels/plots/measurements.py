"""The data sets on the curves: their styles, how far they lie from the theory, and fits to them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.viewmodels.background.reporting import with_progress
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.measurements.deviation import deviation_remark
from tanktread.viewmodels.document.measurements.fitting import FitProblem
from tanktread.viewmodels.document.measurements.wording import cautions, fitted_values, goodness
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.model.views import CurvesOptions
from tanktread.viewmodels.scenes.graphs.measured import (
    FittedCurve,
    drawn_data,
    fit_problem,
    fitted_curve,
    obstacle,
)
from tanktread.viewmodels.scenes.graphs.plan import Plan
from tanktread.viewmodels.workspace import Workspace


class MeasurementsViewModel(QObject):
    """Deviations and fits are of a panel's first subject. Panels are named by their keys."""

    changed = Signal()
    progressed = Signal()

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self._runner = workspace, runner
        self._deviations: dict[object, str] = {}
        self._fits: dict[object, FittedCurve | str] = {}
        """Each is a fit, or the reason why there is none."""
        self._wanted_deviations: list[object] = []
        self._wanted_fits: dict[object, tuple[FitProblem, Plan]] = {}
        self._fitting: object = None
        self._share = 0.0
        self.stopped = False
        """Whether the user has cancelled the fits that are still missing."""

    def restyle(self, key: str, data: DataSet, **changes: Any) -> None:
        if options := self._options(key):
            sets = tuple(
                replace(each, **changes) if each == data else each for each in options.data
            )
            self._workspace.edit_view("Change the data set", key, data=sets)

    def remove(self, key: str, data: DataSet) -> None:
        if options := self._options(key):
            sets = tuple(each for each in options.data if each != data)
            self._workspace.edit_view("Remove the data set", key, data=sets)

    def set_free(self, key: str, names: tuple[str, ...]) -> None:
        self._workspace.edit_view("Change the fit", key, free=names)

    def adopt(self, plan: Plan) -> None:
        """Give the subject the fitted values."""
        if (fitted := self.fitted(plan)) and (problem := fit_problem(plan)):
            best = problem.subject_at(fitted.fit.values)
            try:
                slide = self._workspace.slide.with_shared(best.letter, best.experiment)
            except InputError:  # another swimmer cannot follow, so this one goes alone
                slide = self._workspace.slide.with_experiment(best.letter, best.experiment)
            self._workspace.put("Use the fitted values", slide)

    def fitted(self, plan: Plan) -> FittedCurve | None:
        found = self._fits.get(_fit_key(plan))
        return found if isinstance(found, FittedCurve) else None

    def progress(self, plan: Plan) -> float:
        name = _fit_key(plan)
        if name is None or name in self._fits:
            return 1.0
        return self._share if name == self._fitting else 0.0

    def set_stopped(self, stopped: bool) -> None:
        self.stopped = stopped
        self._fit_next()
        self.changed.emit()

    def remarks(self, plan: Plan) -> list[str]:
        said = [reason for data in plan.options.data if (reason := obstacle(plan, data))]
        whose = f" of {plan.subjects[0].letter}" if len(plan.subjects) > 1 else ""
        if problem := fit_problem(plan):
            found = self._fits.get(_fit_key(plan))
            if not isinstance(found, FittedCurve):
                waiting = "The fit was cancelled." if self.stopped else "Fitting…"
                return [*said, f"No fit: {found}." if found else waiting]
            values = fitted_values(found.fit, problem.subject.experiment).items()
            numbers = ", ".join(f"{each.symbol} = {text}" for each, text in values)
            warnings = (f"Note: {each}." for each in cautions(problem, found.fit))
            return [*said, f"Fit{whose}: {numbers}; {goodness(problem, found.fit)}.", *warnings]
        for data in drawn_data(plan):
            if text := self._deviations.get(_deviation_key(plan, data)):
                is_alone = len(plan.options.data) == len(plan.subjects) == 1
                beside = f" beside {plan.subjects[0].letter}" if whose else ""
                said.append(text if is_alone else f"{data.label}{beside}, {text}")
        return said

    def follow(self, plans: list[Plan]) -> None:
        """Start the deviations and fits that these plans need and that are not yet known."""
        compared = {_deviation_key(p, data): (p, data) for p in plans for data in drawn_data(p)}
        if list(compared) != self._wanted_deviations:
            self._wanted_deviations = list(compared)
            self._deviations = {k: text for k, text in self._deviations.items() if k in compared}
            missing = [each for name, each in compared.items() if name not in self._deviations]
            self._runner.submit("deviation", _deviations(missing), self._take_deviation, self._fail)
        wanted = {_fit_key(p): (each, p) for p in plans if (each := fit_problem(p))}
        self.stopped = self.stopped and wanted.keys() == self._wanted_fits.keys()
        self._wanted_fits = wanted
        self._fits = {name: fit for name, fit in self._fits.items() if name in self._wanted_fits}
        self._fit_next()

    def _options(self, key: str) -> CurvesOptions | None:
        panel = self._workspace.slide.panel(key)
        return panel.view if panel and isinstance(panel.view, CurvesOptions) else None

    def _fit_next(self) -> None:
        missing = [name for name in self._wanted_fits if name not in self._fits]
        if self.stopped:
            missing = []
        if not missing and self._fitting is not None:
            self._fitting = None
            self._runner.cancel("fit")
        elif missing and self._fitting not in missing:
            self._fitting, take = missing[0], partial(self._take_fit, missing[0])
            self._share = 0.0
            job = self._runner.worker("fit").run(
                with_progress, fitted_curve, *self._wanted_fits[missing[0]]
            )
            self._runner.submit("fit", job, take, take)

    def _take_fit(self, name: object, result: FittedCurve | str | float) -> None:
        """Take the fit, why there is none, or the share of it that is done."""
        if not isinstance(result, FittedCurve | str):
            self._share = result
            self.progressed.emit()
            return
        if name in self._wanted_fits:
            self._fits[name] = result
        self._fit_next()
        self.changed.emit()

    def _take_deviation(self, result: tuple[object, str]) -> None:
        self._deviations[result[0]] = result[1]
        self.changed.emit()

    def _fail(self, reason: str) -> None:
        for name in self._wanted_deviations:
            self._deviations.setdefault(name, f"the deviation could not be worked out: {reason}.")
        self.changed.emit()


def _fit_key(plan: Plan) -> object:
    problem = fit_problem(plan)
    return problem and (problem.cache_key, plan.span, plan.options.log_x, plan.options.log_y)


def _deviation_key(plan: Plan, data: DataSet) -> object:
    return FitProblem(plan.subjects[0], (data.table,), ()).cache_key


def _deviations(missing: list[tuple[Plan, DataSet]]) -> Iterator[tuple[object, str] | None]:
    for plan, data in missing:
        for remark in deviation_remark(plan.subjects[0], data.table):
            yield None if remark is None else (_deviation_key(plan, data), remark)
