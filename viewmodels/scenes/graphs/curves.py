"""Plots a result, such as the speed, against one parameter."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.base.arrays import Floats
from tanktread.physics.studies.curves import ORDER, Curve, Sweep, run_sweeps
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.document.model.figure import AUTOMATIC, AxisName, PrintOptions
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import CurvesOptions
from tanktread.viewmodels.document.numbers.text import round_up
from tanktread.viewmodels.scenes.graphs.analysis import Analysis, drawn_data
from tanktread.viewmodels.scenes.graphs.background import BackgroundPlot
from tanktread.viewmodels.scenes.graphs.by_rows import row_graphs
from tanktread.viewmodels.scenes.graphs.exact import swept_traces
from tanktread.viewmodels.scenes.graphs.graph import (
    Axis,
    Graph,
    Handle,
    Label,
    Mark,
    Trace,
    span_of,
)
from tanktread.viewmodels.scenes.graphs.literature import published_levels, published_traces
from tanktread.viewmodels.scenes.graphs.measured import data_traces, fit_residuals, fit_traces
from tanktread.viewmodels.scenes.graphs.plan import Plan, plan_of
from tanktread.viewmodels.scenes.graphs.scaling import Scaling, scaling_of


class CurvesPlot(BackgroundPlot[Plan, Sweep, Curve]):
    name = "curves"

    def plan(self, slide: Slide, panel: Panel) -> Plan:
        return plan_of(slide, panel)

    def tasks(self, plan: Plan) -> list[Sweep]:
        return list(plan.sweeps)

    @staticmethod
    def run(task: Sweep) -> Iterator[tuple[Sweep, Curve]]:
        return run_sweeps([task])

    def graphs(
        self, plan: Plan, results: Mapping[Sweep, Curve], printing: PrintOptions
    ) -> list[Graph]:
        """Draw the curves alone. `build_curves` also takes solutions to mark, and a fit."""
        return build_curves(plan, results, {}, {}, printing=printing)

    def with_ranges_of(self, panel: Panel, plan: Plan) -> Panel:
        assert isinstance(panel.view, CurvesOptions)
        if panel.view.span or plan.is_by_rows:
            return panel
        return panel.with_options(span=plan.span, parameter=plan.parameter.name)

    def units_without_results(
        self, plan: Plan, printing: PrintOptions, axes: list[AxisName]
    ) -> dict[AxisName, str] | None:
        if plan.is_by_rows:
            return self.graphs(plan, {}, printing)[0].units
        if "y" in axes and (plan.is_in_si or all(each.units for each in plan.subjects)):
            return None
        return self.graphs(plan, {}, replace(printing, y_unit=plan.quantity.unit))[0].units


def with_only_drawn_data(slide: Slide, panel: Panel) -> Panel:
    return panel.with_options(data=tuple(drawn_data(plan_of(slide, panel))))


def build_curves(
    plan: Plan,
    curves: Mapping[Sweep, Curve],
    solutions: Mapping[str, Solution],
    pinned: Mapping[Experiment, Solution],
    analysis: Analysis | None = None,
    printing: PrintOptions = AUTOMATIC,
) -> list[Graph]:
    """Return the plot, and after it the residuals if there is a fit.

    The keys of `solutions` are the subjects' letters. Both `solutions` and `curves` may lack
    entries that are still being computed.
    """
    if plan.is_by_rows:
        return row_graphs(plan, analysis, printing)
    fitted = analysis if analysis and analysis.fit else None
    solutions = {key: each for key, each in solutions.items() if plan.takes(each.swimmer)}
    results = [curves[sweep].y for sweep in plan.sweeps if sweep in curves]
    scaling = scaling_of(plan, curves, printing)
    traces, marks = swept_traces(plan, curves, scaling, printing)
    own = fit_traces(fitted, scaling) if fitted else []
    own += data_traces(plan, scaling)
    heights = [y for trace in (*traces, *own) for y in _heights(trace)]
    traces += published_traces(plan, scaling.y.factor) + own
    marks += published_levels(plan, scaling.y.factor)
    if plan.quantity.name == "efficiency" and any((each > 1).any() for each in results):
        marks.append(Mark(None, scaling.y.factor, "As cheap as towing", "muted", below=True))
    for experiment, solution in pinned.items():
        if (place := plan.place_of(experiment.swimmer)) is not None:
            height = scaling.of_result(experiment.units) * solution.quietly(plan.quantity.name)
            mark = Mark(place, height, "pinned", "pinned", is_printed=False)
            if math.isfinite(height):
                marks.append(mark)
    x = _x_axis(plan, scaling)._replace(factor=scaling.x.factor)
    y = _y_axis(plan, scaling, heights, marks)._replace(factor=scaling.y.factor)
    handles = [
        each._replace(below=_has_no_room_above(each, marks, y))
        for each in _handles(plan, solutions, scaling)
    ]
    residuals = [fit_residuals(plan, fitted, scaling, x)] if fitted else []
    caveats = (curves[sweep].caveat for sweep in plan.sweeps if sweep in curves)
    return [Graph(x, y, traces, marks, max(caveats, default=""), handles=handles), *residuals]


def _heights(trace: Trace) -> list[Floats]:
    return [trace.y] if trace.errors is None else [trace.y, trace.y + trace.errors]


def _handles(plan: Plan, solutions: Mapping[str, Solution], scaling: Scaling) -> list[Handle]:
    handles = []
    for subject in plan.subjects if "marker" in plan.options.extras else ():
        if solution := solutions.get(subject.letter):
            place = plan.place_of(solution.swimmer)
            if plan.is_against_a_real and plan.parameter in subject.experiment.numbers:
                place = scaling.x.factor * subject.experiment.value_of(plan.parameter.name)
            height = scaling.of_result(subject.units) * solution.quietly(plan.quantity.name)
            if place is not None and math.isfinite(height):
                label = subject.letter if len(plan.subjects) > 1 else ""
                handles.append(Handle(place, height, subject.letter, label))
    return handles


def _x_axis(plan: Plan, scaling: Scaling) -> Axis:
    parameter, is_log = plan.parameter, plan.options.log_x and plan.span[0] > 0
    label = Label(parameter.label, parameter.symbol, scaling.x.symbol)
    low, high = (scaling.x.factor * end for end in plan.span)
    start = low
    # Leave room for the point of a necklace of two spheres, whose aspect is near 1.
    if parameter == ASPECT and low < 1.01:
        start = 1.0 if is_log else 1 - min(0.02 * high, 1)
    if is_log:
        return Axis(label, (start, high), log=True)
    if parameter.whole:
        step = round_up(max((high - low) / 8, 1), (1, 2, 5, 10))
        ticks = tuple(np.arange(math.ceil(low / step) * step, high + 0.5, step).tolist())
        return Axis(label, (start - 0.5, high + 0.5), ticks=ticks)
    return Axis(label, (0.0 if plan.is_against_a_real and 0 < low <= 0.02 * high else start, high))


def _y_axis(plan: Plan, scaling: Scaling, heights: list[Floats], marks: list[Mark]) -> Axis:
    is_log, levels = plan.options.log_y, np.array([mark.y for mark in marks if mark.x is None])
    low, high = span_of([*heights, levels], log=is_log, with_zero=plan.parameter != ORDER)
    room = 0 if is_log else 0.06 * (high - low)  # for the labels of the marks
    has_low_label = any(mark.below and mark.x is None for mark in marks)
    return Axis(scaling.y_label, (low - room * has_low_label, high + room * bool(marks)), is_log)


def _has_no_room_above(handle: Handle, marks: list[Mark], axis: Axis) -> bool:
    near = 0.05 * (axis.limits[1] - axis.limits[0])
    is_at_the_top = not axis.log and handle.y > axis.limits[1] - 1.2 * near
    return is_at_the_top or any(
        m.x is not None and not m.below and abs(m.y - handle.y) < near for m in marks
    )
