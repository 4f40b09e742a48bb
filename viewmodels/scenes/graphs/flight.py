"""Plots a flight against time, with a marker at the moment, any tracks, and a fit to them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.studies.fitting.track import TIME
from tanktread.physics.studies.timeline import FLIGHT_RESULTS, flight_results, timeline
from tanktread.physics.studies.units import Unit, Units, fitting
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.model.figure import AxisName, PrintOptions
from tanktread.viewmodels.document.model.moments import at_time, restarted
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import CurvesOptions, FlightOptions
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.document.numbers.report import settings_of
from tanktread.viewmodels.document.numbers.text import significant
from tanktread.viewmodels.document.numbers.times import horizon, time_unit
from tanktread.viewmodels.scenes.common.flights import FlightPlan, flight_for, unflown
from tanktread.viewmodels.scenes.graphs.analysis import Analysis, drawn_data
from tanktread.viewmodels.scenes.graphs.background import BackgroundPlot
from tanktread.viewmodels.scenes.graphs.graph import (
    Axis,
    Graph,
    Handle,
    Label,
    Mark,
    Pattern,
    Trace,
    span_of,
)
from tanktread.viewmodels.scenes.graphs.measured import data_trace, fit_label, residual_graph
from tanktread.viewmodels.scenes.graphs.plan import Plan, plan_of

_POINTS = 801
_MARGIN = 0.03  # of the axis of time, so that a marker at its end is whole
_COLOURS = "uniform", "necklace", "inextensible", "optimal", "extensible", "custom"
_SIDEWAYS: tuple[Pattern, ...] = "dashed", "dotted"


class FlightTask(NamedTuple):
    flight: FlightPlan
    first: float
    last: float


class Timeline(NamedTuple):
    times: Floats
    values: dict[str, Floats]
    """These are by the names of results, and of the axes across the first heading."""
    stop: str
    share: float


class TimePlan(NamedTuple):
    subjects: list[Subject]
    names: list[str]
    result: str
    tasks: list[FlightTask]
    """There is one for each subject."""
    is_span_free: bool
    measured: Plan | None
    """This holds the first subject against the panel's data, if it has any."""

    @property
    def tracks(self) -> list[DataSet]:
        return drawn_data(self.measured) if self.measured else []

    @property
    def units(self) -> Units | None:
        return _units_of(self.subjects)


class FlightPlot(BackgroundPlot[TimePlan, FlightTask, Timeline]):
    name = "flights"

    def plan(self, slide: Slide, panel: Panel) -> TimePlan:
        view = panel.view
        assert isinstance(view, FlightOptions)
        slide = unflown(slide)
        subjects, names = slide.subjects_of(panel), subject_names(slide)
        offered = results_of(subjects)
        result = view.result if view.result and view.result in offered else offered[0]
        subjects = [each for each in subjects if result in results_of([each])]
        factors = time_factors(subjects, "")
        times = [
            factor * time
            for subject, factor in zip(subjects, factors, strict=True)
            for time in (subject.time, *(change.time for change in subject.steering))
        ]
        lead = factors[0]
        measured = _measured(slide, subjects[0], result, view) if view.data else None
        tracks = drawn_data(measured) if measured else []
        times += [lead * _own_times(each, subjects[0]).max() for each in tracks]
        last = lead * (view.until or horizon(max(times) / lead, lead))
        first = -lead * horizon(-min(times) / lead, lead) if min(times) < 0 else 0.0
        tasks = [
            FlightTask(FlightPlan.of(subject), first / factor, last / factor)
            for subject, factor in zip(subjects, factors, strict=True)
        ]
        shown = [names[each.letter] if len(subjects) > 1 else "" for each in subjects]
        return TimePlan(subjects, shown, result, tasks, view.until is None, measured)

    def tasks(self, plan: TimePlan) -> list[FlightTask]:
        return plan.tasks

    @staticmethod
    def run(task: FlightTask, /) -> Iterator[tuple[FlightTask, Timeline]]:
        flight, nothing = flight_for(task.flight), Timeline(np.empty(0), {}, "", 0.0)
        for end in (task.first, task.last):
            yield from ((task, nothing._replace(share=0.9 * part)) for part in flight.solving(end))
        first, last = np.clip([task.first, task.last], *flight.last_times).tolist()
        changes = [change.time for change in flight.changes if change.time < last]
        times = np.unique([*np.linspace(first, last, _POINTS), *changes])
        names = (each.name for each in flight_results(flight.start))
        values, body = {k: timeline(flight, times, k) for k in names}, flight.start.domain.body
        sideways = flight.path(times).position[:, body.axes[1:]].T
        values |= dict(zip(body.axis_names[1:], sideways, strict=True))
        yield task, Timeline(times, values, flight.state(task.last).stop, 1.0)

    def graphs(
        self, plan: TimePlan, results: Mapping[FlightTask, Timeline], printing: PrintOptions
    ) -> list[Graph]:
        """Draw them with no fit. `flight_graphs` also takes one."""
        return flight_graphs(plan, results, None, printing)

    def adjusted(self, graphs: list[Graph], before: TimePlan, plan: TimePlan) -> list[Graph] | None:
        """Move the markers alone, if nothing but the moment has changed."""
        old, new = ([each.units for each in one.subjects] for one in (before, plan))
        if old != new or before[1:] != plan[1:] or len(graphs[0].handles) < len(plan.subjects):
            return None
        return [replace(graphs[0], handles=_markers(plan, graphs[0].traces, "")), *graphs[1:]]

    def units_without_results(
        self, plan: TimePlan, printing: PrintOptions, axes: list[AxisName]
    ) -> dict[AxisName, str]:
        return self.graphs(plan, {}, printing)[0].units


def results_of(subjects: list[Subject]) -> list[str]:
    """Return the results that any of the subjects has."""
    starts = (FlightPlan.of(subject).start for subject in subjects)
    names = {each.name for start in starts for each in flight_results(start)}
    return [name for name in FLIGHT_RESULTS if name in names]


def with_only_drawn_tracks(slide: Slide, panel: Panel) -> Panel:
    return panel.with_options(data=tuple(FlightPlot().plan(slide, panel).tracks))


def _measured(slide: Slide, subject: Subject, result: str, view: FlightOptions) -> Plan:
    """Plan the tracks as rows against time, which is how any table is compared and fitted."""
    options = CurvesOptions(result, TIME.name, data=view.data, free=view.free)
    return plan_of(restarted(at_time(slide, 0.0)), Panel(options, (subject.letter,)))


def _own_times(track: DataSet, subject: Subject) -> Floats:
    return track.table.dimensionless(TIME.name, TIME.unit, subject.units)


def _table_factors(track: DataSet, plan: TimePlan, across: Unit, up: Unit) -> list[float]:
    """Return the factors from a track's values, in SI if they are real, to the two axes."""
    units = plan.subjects[0].units
    return [
        unit.factor / (units.si(own).factor if units and track.table.is_physical(name) else 1)
        for unit, name, own in ((across, TIME.name, TIME.unit), (up, plan.result, "a"))
    ]


def _fit_traces(analysis: Analysis, factors: list[list[float]]) -> list[Trace]:
    return [
        Trace(
            x * curve.x,
            y * curve.y,
            fit_label(analysis),
            "pinned",
            "dashed",
            band=y * curve.spread,
            name="fit",
        )
        for curve, (x, y) in zip(analysis.curves, factors, strict=True)
        if curve
    ]


def time_factors(subjects: list[Subject], wanted: str) -> list[float]:
    """Return the factor from each subject's time to that of the axis."""
    return [
        unit.factor for unit in _units(subjects, "a/vₛ", time_unit(_units_of(subjects), wanted))
    ]


def _units_of(subjects: list[Subject]) -> Units | None:
    return subjects[0].units if all(each.units for each in subjects) else None


def _units(subjects: list[Subject], name: str, lead: Unit) -> list[Unit]:
    """Return the first subject's unit for the dimensionless `name`, with each subject's factor."""
    if not (first := _units_of(subjects)) or lead.symbol == name:
        return [lead] * len(subjects)
    sizes = (each.units.size_of(name) / first.size_of(name) for each in subjects if each.units)
    return [Unit(lead.factor * size, lead.symbol) for size in sizes]


def flight_graphs(
    plan: TimePlan,
    results: Mapping[FlightTask, Timeline],
    analysis: Analysis | None,
    printing: PrintOptions,
) -> list[Graph]:
    """Return the plot, and after it the residuals if the `analysis` has a fit."""
    tracks, fitted = plan.tracks, analysis if analysis and analysis.fit else None
    quantity, units = FLIGHT_RESULTS[plan.result], plan.units
    label = Label(quantity.label, quantity.symbol, quantity.unit)
    across, up = time_unit(units, printing.x_unit), fitting(units, label.unit, 1.0, printing.y_unit)
    factors = time_factors(plan.subjects, printing.x_unit)
    traces, marks, ends = [], [], []
    for index, y_unit in enumerate(_units(plan.subjects, label.unit, up)):
        task, name, factor = plan.tasks[index], plan.names[index], factors[index]
        line = results.get(task)
        if not line or line.share < 1:
            ends.append(factor * task.last)
            continue
        x, settings = factor * line.times, settings_of(task.flight.start)
        own = {k: y_unit.factor * line.values[k] for k in _drawn(line, plan.result)}
        for (key, y), pattern in zip(own.items(), ("solid", *_SIDEWAYS), strict=False):
            direction = "Ahead" if key == plan.result else f"Along {key}"
            words = ", ".join(filter(None, (name, direction if len(own) > 1 else "")))
            words = words or ("Theory" if tracks else "")
            identity = f"{plan.subjects[index].letter} {key}"
            trace = Trace(x, y, words, _COLOURS[index], pattern, settings=settings, name=identity)
            traces.append(trace)
        ends.append(x[-1] if line.stop and plan.is_span_free else factor * task.last)
        if line.stop:
            marks.append(Mark(x[-1], own[plan.result][-1], "Solver's limit", _COLOURS[index]))
    of_tables = [_table_factors(each, plan, across, up) for each in tracks]
    measured = [
        data_trace(each, each.table.scaled(TIME.name), "x_error", *own)
        for each, own in zip(tracks, of_tables, strict=True)
    ]
    traces += [*(_fit_traces(fitted, of_tables) if fitted else ()), *measured]
    ends += [each.x.max() for each in measured if plan.is_span_free]
    first = factors[0] * plan.tasks[0].first
    last = max(ends) if max(ends) > first else factors[0] * plan.tasks[0].last
    limits = first, last + _MARGIN * (last - first)
    graph = Graph(
        Axis(Label("Time", "t", across.symbol), limits, factor=across.factor),
        Axis(
            label._replace(unit=up.symbol), span_of([each.y for each in traces]), factor=up.factor
        ),
        traces,
        marks,
        handles=_markers(plan, traces, printing.x_unit),
    )
    if not fitted:
        return [graph]
    parts = zip(measured, fitted.residuals, (y for _, y in of_tables), strict=True)
    return [graph, residual_graph(list(parts), graph.x, up)]


def _drawn(line: Timeline, result: str) -> list[str]:
    """Return the result's name, and for the position any axes along which the path turns aside."""
    least = 1e-6 * np.abs(line.values["position"]).max()
    aside = (
        name for name in "xyz" if name in line.values and np.abs(line.values[name]).max() > least
    )
    return [result, *(aside if result == "position" else ())]


def _markers(plan: TimePlan, traces: list[Trace], x_unit: str) -> list[Handle]:
    by_name, markers = {trace.name: trace for trace in traces}, []
    for index, factor in enumerate(time_factors(plan.subjects, x_unit)):
        subject = plan.subjects[index]
        trace, last = by_name.get(f"{subject.letter} {plan.result}"), plan.tasks[index].last
        if trace and subject.time <= last * (1 + 1e-12):
            now = factor * subject.time
            x = min(max(now, trace.x[0]), trace.x[-1])
            letter = subject.letter if len(plan.subjects) > 1 else ""
            y, label = float(np.interp(x, trace.x, trace.y)), letter or f"t = {significant(now, 3)}"
            rises = np.interp(x + _MARGIN * np.ptp(trace.x), trace.x, trace.y) > y
            markers.append(Handle(x, y, letter, label, below=bool(rises)))
    return markers
