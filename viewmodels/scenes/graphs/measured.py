"""Adds a user's measurements to a plot of curves, with the fit to them and its residuals."""

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.studies.fitting.search import Residuals
from tanktread.physics.studies.units import Unit
from tanktread.viewmodels.document.measurements.rows import plotted_names
from tanktread.viewmodels.document.measurements.wording import fitted_symbols
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.naming import is_file_name
from tanktread.viewmodels.scenes.graphs.analysis import Analysis, drawn_data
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


def data_trace(data: DataSet, x: Floats, x_error: str, across: float, up: float) -> Trace:
    """Draw a table's result at `x`, whose errors are the column `x_error` if there is one.

    `across` and `up` are the factors from the table's values, in SI if real, to the axes.
    """
    table = data.table
    x_errors, errors = (
        _as_written(factor * table.error_bars(name)) if name in table.columns else None
        for name, factor in ((x_error, across), ("error", up))
    )
    return Trace(
        _as_written(across * x),
        _as_written(up * table.scaled(plotted_names(table)[1])),
        data.label,
        COLOURS[data.colour],
        "none",
        errors,
        x_errors=x_errors,
        marker=data.marker,
        name=f"data {table.name}",
        printed_label="Measurements" if is_file_name(table.name) and not data.name else "",
    )


def data_traces(plan: Plan, scaling: Scaling) -> list[Trace]:
    name = plan.parameter.name
    return [
        data_trace(each, each.table.scaled(name), "x_error", *scaling.of_table(each.table))
        for each in drawn_data(plan)
    ]


def fit_label(analysis: Analysis) -> str:
    assert analysis.fit is not None
    return f"Fit: {fitted_symbols(analysis.fit, analysis.problem.subject.experiment)}"


def fit_traces(analysis: Analysis, scaling: Scaling) -> list[Trace]:
    across, up, label = scaling.x.factor, scaling.of_si, fit_label(analysis)
    return [
        Trace(across * x, up * y, label, "pinned", "dashed", band=up * spread, name="fit")
        for x, y, spread in filter(None, analysis.curves)
    ]


def fit_residuals(plan: Plan, analysis: Analysis, scaling: Scaling, along: Axis) -> Graph:
    factors = (scaling.of_table(table)[1] for table in analysis.problem.tables)
    parts = zip(data_traces(plan, scaling), analysis.residuals, factors, strict=True)
    return residual_graph(list(parts), along, scaling.y)


def residual_graph(parts: list[tuple[Trace, Residuals, float]], along: Axis, unit: Unit) -> Graph:
    """Each part is a table's trace, its residuals, and the factor from those to the `unit`."""
    traces = [
        trace._replace(
            y=up * rows.misses,
            errors=up * rows.deviations if rows.deviations.any() else None,
            x_errors=None,
            label=f"{trace.label}: residual",
        )
        for trace, rows, up in parts
    ]
    reach = span_of(
        [np.abs(each.y) + (0 if each.errors is None else each.errors) for each in traces]
    )[1]
    upright = Axis(Label("Residual", "", unit.symbol), (-reach, reach), factor=unit.factor)
    return Graph(along, upright, traces, is_residual=True)


def _as_written(values: Floats) -> Floats:
    """Remove the rounding error of converting to SI and back, so that 5.9 is exported as 5.9."""
    return np.array([float(f"{value:.14g}") for value in values.tolist()])
