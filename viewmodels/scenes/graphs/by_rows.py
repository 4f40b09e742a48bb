"""Plots tables whose rows lie on no one curve: against the prediction, or against one column."""

from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.parameters import Quantity
from tanktread.physics.studies.fitting.search import Residuals
from tanktread.physics.studies.real_quantities import Real
from tanktread.physics.studies.units import Unit, Units, fitting
from tanktread.viewmodels.document.measurements.rows import error_column
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.model.figure import PrintOptions
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.document.numbers.report import label_of, unit_of
from tanktread.viewmodels.scenes.graphs.analysis import Analysis, drawn_data
from tanktread.viewmodels.scenes.graphs.graph import Axis, Graph, Label, Trace, span_of
from tanktread.viewmodels.scenes.graphs.measured import data_trace, fit_label, residual_graph
from tanktread.viewmodels.scenes.graphs.plan import PREDICTION, Plan


class _Scale(NamedTuple):
    label: Label
    factor: float
    """This is as for an `Axis`."""
    of_table: float
    """A table's values, which are in SI if they are real, times this are on the axis."""


def row_graphs(plan: Plan, analysis: Analysis | None, printing: PrintOptions) -> list[Graph]:
    """Return the plot, and after it the residuals if there is a fit.

    Until there is an `analysis`, there are no predictions to draw, or to draw against.
    """
    data, is_parity = drawn_data(plan), plan.parameter == PREDICTION
    tables = [each.table for each in data]
    up = _result_scale(plan, tables, printing.y_unit, "Measured" if is_parity else "")
    if is_parity:
        across = _result_scale(plan, tables, printing.x_unit or up.label.unit, "Predicted")
    else:
        across = _setting_scale(plan, tables, printing.x_unit)
    residuals = analysis.residuals if analysis else [None] * len(data)
    measured = [
        _measured(plan, each, rows, across.of_table, up.of_table)
        for each, rows in zip(data, residuals, strict=True)
    ]
    theory = _theory(plan, analysis, measured, across, up) if analysis else []
    # A prediction's dot lies over the measurement's hollow marker, which would hide it.
    traces = sorted(
        [*theory, *measured], key=lambda each: each.pattern == "none" and not each.marker
    )
    options = plan.options
    xs = [x for each in measured for x in _reach(each.x, each.x_errors)]
    ys = [y for each in traces for y in _reach(each.y, each.errors)]
    if is_parity:  # Equal ranges put the line of agreement from corner to corner.
        ratio = across.of_table / up.of_table
        ys = [*(x / ratio for x in xs), *(y for e in measured for y in _reach(e.y, e.errors))]
        xs = [ratio * y for y in ys]
    x, y = (
        Axis(scale.label, span_of(values, log=log, with_zero=False), log, factor=scale.factor)
        for scale, values, log in ((across, xs, options.log_x), (up, ys, options.log_y))
    )
    if is_parity and analysis:
        ends = (np.geomspace if x.log else np.linspace)(*x.limits, 65)
        label = fit_label(analysis) if analysis.fit else "Agreement"
        traces.insert(0, Trace(ends, ends / ratio, label, "pinned", "dashed", name="fit"))
    if not (analysis and analysis.fit):
        return [Graph(x, y, traces)]
    parts = [
        (trace, rows, up.of_table) for trace, rows in zip(measured, analysis.residuals, strict=True)
    ]
    return [Graph(x, y, traces), residual_graph(parts, x, Unit(up.factor, up.label.unit))]


def _measured(plan: Plan, data: DataSet, rows: Residuals | None, across: float, up: float) -> Trace:
    table, name = data.table, plan.parameter.name
    if plan.parameter != PREDICTION:
        return data_trace(data, table.scaled(name), error_column(table, name), across, up)
    predicted = rows.predicted if rows else np.full(len(table), np.nan)
    return data_trace(data, predicted, "", across, up)


def _theory(
    plan: Plan, analysis: Analysis, measured: list[Trace], across: _Scale, up: _Scale
) -> list[Trace]:
    """Draw a table's curve if it has one, and otherwise a dot for the prediction of each row."""
    if plan.parameter == PREDICTION:
        return []
    label, traces = fit_label(analysis) if analysis.fit else "Theory", []
    for own, rows, curve in zip(measured, analysis.residuals, analysis.curves, strict=True):
        trace = Trace(own.x, up.of_table * rows.predicted, "", "pinned", "none")
        if curve:
            band = up.of_table * curve.spread if analysis.fit else None
            x, y = across.of_table * curve.x, up.of_table * curve.y
            trace = Trace(x, y, "", "pinned", "dashed", band=band)
        traces.append(trace._replace(name=f"fit to {own.name}"))
    return [traces[0]._replace(label=label, name="fit"), *traces[1:]] if traces else []


def _reach(values: Floats, errors: Floats | None) -> list[Floats]:
    return [values] if errors is None else [values - errors, values + errors]


def _result_scale(plan: Plan, tables: list[Table], wanted: str, role: str) -> _Scale:
    quantity = plan.quantity
    units = _units_for(plan, tables, quantity.name)
    unit, of_table = _unit(quantity, units, tables, wanted)
    name = label_of(quantity, units)
    name = f"{role} {name[0].lower()}{name[1:]}" if role else name
    return _Scale(Label(name, quantity.symbol, unit.symbol), unit.factor, of_table)


def _setting_scale(plan: Plan, tables: list[Table], wanted: str) -> _Scale:
    number, name = plan.parameter, plan.parameter.name
    if isinstance(number, Real):
        typed = f"1 {tables[0].units[name].text}" if tables else ""
        unit = number.unit_for(_largest(tables, name), typed, wanted)
        of_table = unit.factor
    elif units := _units_for(plan, tables, name):
        own = Quantity(name, number.label, number.unit or "a", "")
        unit, of_table = _unit(own, units, tables, wanted)
    else:
        unit, of_table = Unit(1.0, number.unit), 1.0
    return _Scale(Label(number.label, number.symbol, unit.symbol), unit.factor, of_table)


def _units_for(plan: Plan, tables: list[Table], name: str) -> Units | None:
    return plan.subjects[0].units if tables and tables[0].is_physical(name) else None


def _unit(
    quantity: Quantity, units: Units | None, tables: list[Table], wanted: str
) -> tuple[Unit, float]:
    """Return the unit of a column, by default its own, and the factor from a table's values to it.

    A real column is never made dimensionless, since each row may have its own a and vₛ.
    """
    if units is None:
        unit = unit_of(quantity, None, 1.0)
        return unit, unit.factor
    in_si = units.si(quantity.unit).factor
    if wanted in ("", quantity.unit):
        wanted = tables[0].units[quantity.name].text
    unit = fitting(units, quantity.unit, _largest(tables, quantity.name) / in_si, wanted)
    return unit, unit.factor / in_si


def _largest(tables: list[Table], name: str) -> float:
    return max((float(np.abs(each.scaled(name)).max()) for each in tables), default=0.0)
