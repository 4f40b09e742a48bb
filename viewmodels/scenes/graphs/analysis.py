"""Works out the theory for the measurements on a plot, with its fit to them if one is asked for."""

import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from threading import Lock
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache, cached

from tanktread.physics import InputError
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.parameters import Number
from tanktread.physics.studies.curves import run_sweeps
from tanktread.physics.studies.fitting.row_fit import RowModel, can_be_fitted
from tanktread.physics.studies.fitting.rows import Rows
from tanktread.physics.studies.fitting.search import Outcome, Report, Residuals
from tanktread.physics.studies.real_quantities import REAL_CLEARANCE, TANK_DIAMETER, Length
from tanktread.viewmodels.document.measurements.fitting import FitProblem
from tanktread.viewmodels.document.measurements.rows import (
    declared_name,
    plotted_names,
    quantity_of,
    rows_of,
    setting_names,
)
from tanktread.viewmodels.document.measurements.wording import cautions
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.scenes.graphs.plan import PREDICTION, Plan

_POINTS = 400  # of a curve through a table; the theory interpolates them from far fewer solves
_WHILE_DRAWING = 0.95
_KEPT = 8


class Band(NamedTuple):
    """A curve of the theory, with its standard error. Real values are in SI."""

    x: Floats
    y: Floats
    spread: Floats


@dataclass(frozen=True, eq=False)
class Analysis:
    problem: FitProblem
    fit: Outcome | None
    residuals: list[Residuals]
    """There is one entry for each table. Without a `fit`, they are for the present values."""
    curves: list[Band | None]
    """A plot by rows has one entry for each table. Any other has the fitted curve, if any."""
    gaps: tuple[str, ...] = ()
    """These say why some rows have no prediction."""


def obstacle(plan: Plan, data: DataSet) -> str:
    """Return why a data set is not on the plot, or an empty text if it is."""
    table, subject = data.table, plan.subjects[0]
    settings, y = setting_names(table), plotted_names(table)[1]
    has_x = plan.parameter == PREDICTION or plan.parameter.name in settings
    if not (has_x and y == plan.quantity.name):
        is_awaited = table in plan.options.plotted_tables and not subject.units
        if not (is_awaited and any(map(table.is_physical, settings))):
            return f"{data.label} has {y} against {', '.join(settings)}, and is not on this plot."
    try:
        quantity_of(subject, table)
    except InputError as error:
        return f"{error}."
    first = next(iter(plan.options.plotted_tables), table)
    names = plan.parameter.name, y
    if plan.is_by_rows and any(table.is_physical(k) != first.is_physical(k) for k in names):
        return f"Only one of {data.label} and {first.name} has real units, so they share no plot."
    return ""


def drawn_data(plan: Plan) -> list[DataSet]:
    return [each for each in plan.options.data if not obstacle(plan, each)]


def fittable_numbers(plan: Plan) -> list[Number]:
    """Return the first subject's numbers that no column gives, and any that are already free.

    A length is offered once: in real units if it has them, and for a tank as its diameter.
    """
    experiment, tables = plan.subjects[0].experiment, [rows_of(e.table) for e in drawn_data(plan)]
    fittable = [each for each in experiment.numbers if can_be_fitted(experiment, tables, each.name)]
    repeated = {each.sets.name for each in fittable if isinstance(each, Length)}
    if TANK_DIAMETER.name in experiment.amounts:
        repeated.add(REAL_CLEARANCE.name)
    offered = {each.name for each in fittable} - repeated
    return [each for each in experiment.numbers if each.name in {*offered, *plan.options.free}]


def fit_problem(plan: Plan) -> FitProblem | None:
    """Pose the fit of the first subject, at its start, to all the plot's data. None may be free."""
    subject, tables = plan.subjects[0].unflown, tuple(each.table for each in drawn_data(plan))
    names = [each.name for each in subject.experiment.numbers]
    free = tuple(name for name in plan.options.free if name in names)
    return FitProblem(subject, tables, free) if tables else None


def analyse(
    problem: FitProblem, plan: Plan, fit: Outcome | None = None, report: Report = lambda share: None
) -> Iterator[Analysis]:
    """Yield the analysis once, and until then `report` its progress. The `fit` may be known."""

    def after_solve() -> None:
        report(_WHILE_DRAWING)

    gaps: list[str] = []
    if problem.free:
        fit = fit or problem.solve(lambda share: report(_WHILE_DRAWING * share))
        residuals = fit.residuals
    else:
        compared = [problem.compare(each, after_solve) for each in problem.tables]
        residuals, gaps = [rows for rows, _ in compared], [why for _, why in compared if why]
    curves: list[Band | None] = []
    if plan.is_by_rows:
        curves = [_through(problem, plan, each, fit, after_solve) for each in problem.tables]
    elif fit:
        curves = [_fitted_curve(problem, plan, fit, after_solve)]
    yield Analysis(problem, fit, residuals, curves, tuple(gaps))


def printed_analysis(plan: Plan) -> Analysis | None:
    """Return the analysis that a plot on paper needs, if any, and warn of what limits it."""
    problem = fit_problem(plan)
    if not (problem and (problem.free or plan.is_by_rows)):
        return None
    analysis = _kept_analysis(problem, plan)
    for caution in cautions(analysis.fit, problem.tables) if analysis.fit else ():
        warnings.warn(f"the fit: {caution}", stacklevel=1)
    for gap in analysis.gaps:
        warnings.warn(gap, stacklevel=1)
    return analysis


@cached(LRUCache(_KEPT), key=lambda problem, plan: (problem, plan.options, plan.span), lock=Lock())
def _kept_analysis(problem: FitProblem, plan: Plan) -> Analysis:
    """Keep the analysis, since every frame of a flight's movie asks for the same."""
    return next(analyse(problem, plan))


def _fitted_curve(
    problem: FitProblem, plan: Plan, fit: Outcome, after_solve: Callable[[], None]
) -> Band:
    """Return the fitted subject's curve over the whole plot, in SI if it has real units."""
    best, quantity = problem.subject_at(fit.by_name), plan.quantity
    for _, curve in run_sweeps([plan.sweep_of(best.experiment)]):  # noqa: B007 (the last is whole)
        after_solve()
    is_real = bool(best.units and quantity.unit)
    factor = best.units.si(quantity.unit).factor if best.units and is_real else 1.0
    in_si = frozenset([quantity.name] if is_real else [])
    rows = Rows("", {plan.parameter.name: curve.x}, quantity.name, curve.y, in_si=in_si)
    spread = _band(problem, rows, plan.parameter.name, fit, after_solve).spread
    return Band(curve.x, curve.y if plan.is_in_si else factor * curve.y, spread)


def _through(
    problem: FitProblem,
    plan: Plan,
    table: Table,
    fit: Outcome | None,
    after_solve: Callable[[], None],
) -> Band | None:
    """Return the curve through a table, if nothing varies in it but what it is plotted against."""
    rows, name = rows_of(table), declared_name(table, plan.parameter.name)
    if plan.parameter.whole or rows.settings.keys() - rows.constant_names != {name}:
        return None
    low, high = rows.settings[name].min(), rows.settings[name].max()
    settings = {each: np.full(_POINTS, value) for each, value in rows.row(0).items()}
    settings[name] = (np.geomspace if low > 0 else np.linspace)(low, high, _POINTS)
    along = replace(rows, settings=settings, measured=np.zeros(_POINTS), errors={})
    try:
        return _band(problem, along, name, fit, after_solve)
    except InputError:  # no row has a swimmer, as the remarks say
        return None


def _band(
    problem: FitProblem, rows: Rows, name: str, fit: Outcome | None, after_solve: Callable[[], None]
) -> Band:
    """Return the theory along a setting of some rows, with the error that a `fit` gives it."""
    best = fit.by_name if fit else {}
    model = RowModel(problem.subject.experiment, rows, [*best], after_solve, best)

    def predicted(values: Floats) -> Floats:
        return model(dict(zip(best, values.tolist(), strict=True))).predicted

    spread = fit.spread(predicted) if fit else np.zeros(len(rows))
    return Band(rows.settings[name], model(best).predicted, spread)
