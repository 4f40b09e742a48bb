"""The data sets on the plots: their styles, how far they lie from the theory, and fits to them."""

from collections import ChainMap
from collections.abc import Container, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias, TypeVar

from PySide6.QtCore import QObject, Signal

from tanktread.physics import Experiment, InputError
from tanktread.physics.base.limits import is_accepted
from tanktread.physics.studies.fitting.search import Outcome, Report
from tanktread.viewmodels.background.reporting import with_progress
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.measurements.fitting import FitProblem
from tanktread.viewmodels.document.measurements.wording import (
    cautions,
    deviation_remark,
    fitted_symbols,
    goodness,
)
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import FittedOptions
from tanktread.viewmodels.scenes.graphs.analysis import (
    Analysis,
    analyse,
    drawn_data,
    fit_problem,
    obstacle,
)
from tanktread.viewmodels.scenes.graphs.plan import Plan
from tanktread.viewmodels.workspace import Workspace

ValueT = TypeVar("ValueT")
_Problems: TypeAlias = dict[object, tuple[FitProblem, Plan]]
"""These are fits or comparisons to be made, by their keys."""


class MeasurementsViewModel(QObject):
    """Comparisons and fits are of a panel's first subject. Panels are named by their keys."""

    changed = Signal()
    progressed = Signal()

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self._runner = workspace, runner
        self._plans: dict[type[FittedOptions], list[Plan]] = {}
        self._comparisons: dict[object, Analysis | str] = {}
        self._fits: dict[object, Analysis | str] = {}
        """Each is an analysis, or the reason why there is none."""
        self._outcomes: dict[object, Outcome] = {}
        """These are by problem, so that plotting a fit in another way does not repeat it."""
        self._stale: dict[object, Analysis] = {}
        """These comparisons are by plot, and are drawn while those for new values are awaited."""
        self._wanted_comparisons: list[object] = []
        self._wanted_fits: _Problems = {}
        self._later_by_kind: dict[type[FittedOptions], _Problems] = {}
        self._wanted_later: _Problems = {}
        self._prepared: dict[object, Analysis | str] = {}
        """These are the fits and the comparisons of slides that may be shown later."""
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
        if (fit := self.fit(plan)) and (problem := fit_problem(plan)):
            best = problem.subject_at(fit.by_name)
            slide = with_fitted(self._workspace.slide, best.letter, best.experiment)
            self._workspace.put("Use the fitted values", slide)

    def can_adopt(self, plan: Plan) -> bool:
        """Return whether there is a fit, at whose values the subject exists as its rows do."""
        fit, problem = self.fit(plan), fit_problem(plan)
        return bool(fit and problem and is_accepted(problem.subject_at, fit.by_name))

    def fit(self, plan: Plan) -> Outcome | None:
        found = self._fits.get(_fit_key(plan))
        return found.fit if isinstance(found, Analysis) else None

    def analysis(self, plan: Plan) -> Analysis | None:
        """Return the fit, or without one the comparison at the subject's present values."""
        for found in (self._fits.get(_fit_key(plan)), self._comparisons.get(_comparison_key(plan))):
            if isinstance(found, Analysis):
                return found
        return self._stale.get(_plot_key(plan))

    def progress(self, plan: Plan) -> float:
        name = _fit_key(plan)
        if name is None or name in self._fits:
            return 1.0
        return self._share if name == self._fitting else 0.0

    def set_stopped(self, stopped: bool) -> None:
        self.stopped = stopped
        self._fit_next()
        self.changed.emit()

    def remarks(self, plan: Plan, *, has_others: bool = False) -> list[str]:
        """Return what to say under a plot. With `has_others`, it shows subjects beyond the plan."""
        has_others = has_others or len(plan.subjects) > 1
        said = [reason for data in plan.options.data if (reason := obstacle(plan, data))]
        whose = f" of {plan.subjects[0].letter}" if has_others else ""
        if (problem := fit_problem(plan)) and problem.free:
            found = self._fits.get(_fit_key(plan))
            if not (isinstance(found, Analysis) and found.fit):
                waiting = "The fit was cancelled." if self.stopped else "Fitting…"
                return [*said, f"No fit: {found}." if found else waiting]
            numbers = fitted_symbols(found.fit, problem.subject.experiment)
            warnings = (f"Note: {each}." for each in cautions(found.fit, problem.tables))
            return [*said, f"Fit{whose}: {numbers}; {goodness(found.fit)}.", *warnings]
        compared = self._comparisons.get(_comparison_key(plan))
        if not isinstance(compared, Analysis):
            return (
                [*said, f"The deviation could not be worked out: {compared}."] if compared else said
            )
        is_alone = len(plan.options.data) == 1 and not has_others
        beside = f" beside {plan.subjects[0].letter}" if whose else ""
        for data, rows in zip(drawn_data(plan), compared.residuals, strict=True):
            text = deviation_remark(rows)
            said.append(text if is_alone else f"{data.label}{beside}, {text}")
        return [*said, *(f"{each}." for each in compared.gaps)]

    def follow(self, kind: type[FittedOptions], own: list[Plan]) -> None:
        """Take the plans of one kind of plot, and start what all plans need and is not known."""
        self._plans[kind] = own
        plans = [plan for each in self._plans.values() for plan in each]
        compared, wanted = _comparisons_for(plans), _fits_for(plans)
        # What failed early is tried again.
        ready = {name: each for name, each in self._prepared.items() if isinstance(each, Analysis)}
        if list(compared) != self._wanted_comparisons:
            self._wanted_comparisons = list(compared)
            self._comparisons = _kept(ready | self._comparisons, compared)
            self._stale = _kept(self._stale, set(map(_plot_key, plans)))
            missing = [each for name, each in compared.items() if name not in self._comparisons]
            job = with_progress(_comparisons, missing)
            self._runner.submit("deviation", job, self._take_comparison, self._fail)
        self.stopped = self.stopped and wanted.keys() == self._wanted_fits.keys()
        self._wanted_fits, self._fits = wanted, _kept(ready | self._fits, wanted)
        self._outcomes = _kept(self._outcomes, {each.cache_key for each, _ in wanted.values()})
        self._fit_next()

    def prepare(self, kind: type[FittedOptions], plans: list[Plan]) -> None:
        """Work out and keep what these plans will need, once the present fits are done."""
        self._later_by_kind[kind] = _fits_for(plans) | _comparisons_for(plans)
        self._wanted_later = dict(ChainMap(*self._later_by_kind.values()))
        self._prepared = _kept(self._prepared | self._fits | self._comparisons, self._wanted_later)
        self._fit_next()

    def _options(self, key: str) -> FittedOptions | None:
        panel = self._workspace.slide.panel(key)
        return panel.view if panel and isinstance(panel.view, FittedOptions) else None

    def _fit_next(self) -> None:
        missing = [name for name in self._wanted_fits if name not in self._fits]
        in_hand = self._prepared.keys() | self._wanted_comparisons
        missing = missing or [name for name in self._wanted_later if name not in in_hand][:1]
        if self.stopped:
            missing = []
        if not missing and self._fitting is not None:
            self._fitting = None
            self._runner.cancel("fit")
        elif missing and self._fitting not in missing:
            self._fitting, take = missing[0], partial(self._take_fit, missing[0])
            self._share = 0.0
            problem, plan = (self._wanted_later | self._wanted_fits)[missing[0]]
            known = self._outcomes.get(problem.cache_key)
            job = self._runner.worker("fit").run(with_progress, analyse, problem, plan, known)
            self._runner.submit("fit", job, take, take)

    def _take_fit(self, name: object, result: Analysis | str | float) -> None:
        """Take the fit, why there is none, or the share of it that is done."""
        if not isinstance(result, Analysis | str):
            self._share = result
            self.progressed.emit()
            return
        if name == self._fitting:
            self._fitting = None
        if name in self._wanted_later:
            self._prepared[name] = result
        if name in self._wanted_fits:
            self._fits[name] = result
            if isinstance(result, Analysis) and result.fit:
                self._outcomes[self._wanted_fits[name][0].cache_key] = result.fit
        self._fit_next()
        self.changed.emit()

    def _take_comparison(self, result: tuple[Plan, Analysis] | float) -> None:
        if isinstance(result, tuple):
            plan, analysis = result
            self._comparisons[_comparison_key(plan)] = self._stale[_plot_key(plan)] = analysis
            self._prepared |= _kept(self._comparisons, self._wanted_later)
            self.changed.emit()

    def _fail(self, reason: str) -> None:
        for name in self._wanted_comparisons:
            self._comparisons.setdefault(name, reason)
        self.changed.emit()


def with_fitted(slide: Slide, letter: str, experiment: Experiment) -> Slide:
    """Give a subject its fitted experiment. The others follow it, if they all can."""
    try:
        return slide.with_shared(letter, experiment)
    except InputError:
        return slide.with_experiment(letter, experiment)


def _fits_for(plans: list[Plan]) -> _Problems:
    problems = ((problem, plan) for plan in plans if (problem := fit_problem(plan)))
    return {_fit_key(plan): (problem, plan) for problem, plan in problems if problem.free}


def _comparisons_for(plans: list[Plan]) -> _Problems:
    problems = ((problem, plan) for plan in plans if (problem := fit_problem(plan)))
    return {
        _comparison_key(plan): (replace(problem, free=()), plan)
        for problem, plan in problems
        if plan.is_by_rows or not problem.free
    }


def _fit_key(plan: Plan) -> object:
    problem, options = fit_problem(plan), plan.options
    if not (problem and problem.free):
        return None
    return problem.cache_key, _plot_key(plan), plan.span, options.log_x, options.log_y


def _comparison_key(plan: Plan) -> object:
    problem = fit_problem(plan)
    return problem and (replace(problem, free=()).cache_key, _plot_key(plan))


def _plot_key(plan: Plan) -> object:
    return tuple(each.table for each in drawn_data(plan)), plan.parameter.name, plan.is_by_rows


def _kept(known: dict[object, ValueT], wanted: Container[object]) -> dict[object, ValueT]:
    return {name: each for name, each in known.items() if name in wanted}


def _comparisons(
    missing: list[tuple[FitProblem, Plan]], report: Report
) -> Iterator[tuple[Plan, Analysis]]:
    for problem, plan in missing:
        yield plan, next(analyse(problem, plan, None, report))
