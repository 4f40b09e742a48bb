"""Adds a user's measurements to a plot of curves, with the fit to them and its residuals."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from tanktread.physics import InputError
from tanktread.physics.base.arrays import Floats
from tanktread.physics.studies.curves import run_sweeps
from tanktread.physics.studies.fit import ParameterFit
from tanktread.viewmodels.document.measurements.fitting import FitProblem, Residuals
from tanktread.viewmodels.document.measurements.theory import (
    finished_theory,
    plotted_names,
    quantity_of,
)
from tanktread.viewmodels.document.measurements.wording import fitted_values
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import ColumnUnit, Table
from tanktread.viewmodels.document.naming import is_file_name
from tanktread.viewmodels.scenes.graphs.graph import Axis, Graph, Label, Trace, span_of
from tanktread.viewmodels.scenes.graphs.plan import Plan
from tanktread.viewmodels.scenes.graphs.scaling import Scaling

COLOURS = {
    "plain": "measured",
    "blue": "extensible",
    "green": "optimal",
    "pink": "custom",
    "yellow": "inextensible",
    "red": "uniform",
}
"""This maps each colour that a user can choose to its name in the theme."""


class FittedCurve(NamedTuple):
    problem: FitProblem
    fit: ParameterFit
    curve: Table
    """The curve is held as a table of measurements, whose "error" is its standard error."""
    residuals: list[Residuals]


def obstacle(plan: Plan, data: DataSet) -> str:
    """Return why a data set is not on the plot, or an empty text if it is."""
    x, y = plotted_names(data.table)
    if (x, y) != (plan.parameter.name, plan.quantity.name):
        lacks_units = data.table.is_physical(x) and not plan.subjects[0].units
        if not (lacks_units and plan.options.parameter == x):
            return f"{data.label} has {y} against {x}, and is not on this plot."
    try:
        quantity_of(plan.subjects[0], data.table)
    except InputError as error:
        return f"{error}."
    return ""


def drawn_data(plan: Plan) -> list[DataSet]:
    return [each for each in plan.options.data if not obstacle(plan, each)]


def fit_problem(plan: Plan) -> FitProblem | None:
    """Pose the fit of the first subject to all the plot's data, if any parameter is free."""
    subject, tables = plan.subjects[0], tuple(each.table for each in drawn_data(plan))
    names = [each.name for each in subject.experiment.numbers]
    free = tuple(name for name in plan.options.free if name in names)
    return FitProblem(subject, tables, free) if tables and free else None


def fitted_curve(
    problem: FitProblem, plan: Plan, report: Callable[[float], None] = lambda share: None
) -> Iterator[FittedCurve]:
    """Yield the fit and its curve once. Until then, `report` the share that is done."""
    fit, parameter, units = problem.solve(report), plan.parameter, problem.subject.units
    x, y, stated = parameter.name, plan.quantity.name, {}
    if plan.is_against_a_real:
        stated[x] = ColumnUnit(parameter.unit, 1.0, parameter.unit)
    if units and plan.quantity.unit:
        symbol = units.si(plan.quantity.unit).symbol
        stated[y] = stated["error"] = ColumnUnit(symbol, 1.0, symbol)
    blank = Table("fit", {x: [], y: []}, stated)

    def theory(values: Floats, at: Floats) -> Floats:
        try:
            return finished_theory(problem.subject_at(values), blank, at, lambda: report(0.95))
        except InputError:
            return np.full(len(at), np.nan)

    best = problem.subject_at(fit.values)
    places, heights = _exact_curve(plan, best, lambda: report(0.95))
    spread = fit.spread(partial(theory, at=places))
    curve = Table("fit", {x: places, y: heights, "error": spread}, stated)
    yield FittedCurve(problem, fit, curve, problem.residuals(best))


def _exact_curve(
    plan: Plan, subject: Subject, after_step: Callable[[], None]
) -> tuple[Floats, Floats]:
    """Return the subject's curve on this plot, which is in SI if the subject has real units."""
    for _, curve in run_sweeps([plan.sweep_of(subject.experiment)]):  # noqa: B007 (the last is whole)
        after_step()
    is_converted = subject.units and plan.quantity.unit and not plan.is_in_si
    factor = subject.units.si(plan.quantity.unit).factor if subject.units and is_converted else 1
    return curve.x, factor * curve.y


def data_traces(plan: Plan, scaling: Scaling) -> list[Trace]:
    traces = []
    for data in drawn_data(plan):
        table, (across, up) = data.table, scaling.of_table(data.table)
        x, y = map(table.scaled, plotted_names(table))
        x_errors, errors = (
            _as_written(factor * table.error_bars(name)) if name in table.columns else None
            for name, factor in (("x_error", across), ("error", up))
        )
        trace = Trace(
            _as_written(across * x), _as_written(up * y), data.label, COLOURS[data.colour]
        )
        trace = trace._replace(
            name=f"data {table.name}",
            printed_label="Measurements" if is_file_name(table.name) and not data.name else "",
        )
        traces.append(
            trace._replace(pattern="none", errors=errors, x_errors=x_errors, marker=data.marker)
        )
    return traces


def fit_trace(fitted: FittedCurve, scaling: Scaling) -> Trace:
    curve, (across, up) = fitted.curve, scaling.of_table(fitted.curve)
    x, y, spread = map(curve.scaled, curve.columns)
    values = fitted_values(fitted.fit, fitted.problem.subject.experiment)
    label = "Fit: " + ", ".join(f"{each.symbol} = {text}" for each, text in values.items())
    return Trace(across * x, up * y, label, "pinned", "dashed", band=up * spread, name="fit")


def residual_graph(plan: Plan, fitted: FittedCurve, scaling: Scaling, along: Axis) -> Graph:
    traces = []
    for data, trace, rows in zip(
        drawn_data(plan), data_traces(plan, scaling), fitted.residuals, strict=True
    ):
        _, up = scaling.of_table(data.table)
        errors = up * rows.deviations if rows.deviations.any() else None
        label = f"{data.label}: residual"
        traces.append(trace._replace(y=up * rows.misses, errors=errors, x_errors=None, label=label))
    reach = span_of(
        [np.abs(each.y) + (0 if each.errors is None else each.errors) for each in traces]
    )[1]
    upright = Axis(
        Label("Residual", "", scaling.y.symbol), (-reach, reach), factor=scaling.y.factor
    )
    return Graph(along, upright, traces, is_residual=True)


def _as_written(values: Floats) -> Floats:
    """Remove the rounding error of converting to SI and back, so that 5.9 is exported as 5.9."""
    return np.array([float(f"{value:.14g}") for value in values.tolist()])
