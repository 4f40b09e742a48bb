"""Plots a result over two parameters, with colours, contours and the maximum."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from contourpy import contour_generator

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.parameters import Number, Quantity
from tanktread.physics.core.gravity import LEAN, WEIGHT
from tanktread.physics.studies.maps import MapAxis, MapSweep, ResultMap, map_sweep, run_map
from tanktread.physics.studies.real_quantities import are_rivals
from tanktread.physics.studies.units import Unit, spin_unit_of
from tanktread.viewmodels.document.model.figure import AUTOMATIC, AxisName, PrintOptions
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MapOptions
from tanktread.viewmodels.document.numbers.ranges import span_for
from tanktread.viewmodels.document.numbers.report import label_of, unit_of
from tanktread.viewmodels.document.numbers.text import plain, round_up, significant
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.graphs.background import BackgroundPlot
from tanktread.viewmodels.scenes.graphs.graph import (
    Axis,
    Contour,
    Graph,
    Handle,
    Label,
    Mark,
    Shading,
)
from tanktread.viewmodels.scenes.graphs.settings import SweptSettings

_CELLS = 480
_CONTOURS = 9
_LOG_FROM = 20
"""An axis whose ends differ by more than this factor is logarithmic."""


class MapPlan(NamedTuple):
    """Holds a panel's options, with the defaults filled in for its subject."""

    subject: Subject
    quantity: Quantity
    sweep: MapSweep
    has_marker: bool

    def unit_along(self, axis: MapAxis, wanted: str = "") -> Unit:
        size = max(abs(axis.low), abs(axis.high))
        return self.subject.experiment.unit_for(axis.parameter, size, wanted)


class MapPlot(BackgroundPlot[MapPlan, MapSweep, ResultMap]):
    name = "maps"
    without_plan = "A map needs two numbers. Type a stroke with a constant, such as 1 + A cos θ."
    seconds_to_stop = 0.5

    def plan(self, slide: Slide, panel: Panel) -> MapPlan | None:
        return map_plan(slide, panel)

    def tasks(self, plan: MapPlan) -> list[MapSweep]:
        return [plan.sweep]

    @staticmethod
    def run(task: MapSweep) -> Iterator[tuple[MapSweep, ResultMap] | None]:
        share = -1.0
        for _, found in run_map(task):  # which repeats a map while it works on the next
            yield (task, found) if found.share > share else None
            share = found.share

    def graphs(
        self, plan: MapPlan, results: Mapping[MapSweep, ResultMap], printing: PrintOptions
    ) -> list[Graph]:
        graph = build_map(plan, results.get(plan.sweep), printing)
        return [_marked(graph, plan)]

    def with_ranges_of(self, panel: Panel, plan: MapPlan) -> Panel:
        x, y = plan.sweep.x, plan.sweep.y
        return panel.with_options(
            x=x.parameter.name, x_span=(x.low, x.high), y=y.parameter.name, y_span=(y.low, y.high)
        )

    def adjusted(self, graphs: list[Graph], before: MapPlan, plan: MapPlan) -> list[Graph] | None:
        """Move only the marker if the map is the same, because its image is slow to draw."""
        return [_marked(graphs[0], plan)] if _drawn_from(before) == _drawn_from(plan) else None

    def units_without_results(
        self, plan: MapPlan, printing: PrintOptions, axes: list[AxisName]
    ) -> dict[AxisName, str] | None:
        if plan.subject.units and "colour" in axes:
            return None
        return build_map(plan, None).units | {"colour": unit_of(plan.quantity, None, 1).symbol}


def map_plan(slide: Slide, panel: Panel) -> MapPlan | None:
    """Return the plan of a map, or None if its swimmer has only one number to vary."""
    options, subject = panel.view, slide.subjects_of(panel)[0]
    assert isinstance(options, MapOptions)
    experiment, quantities = subject.experiment, subject.swimmer.scalar_quantities
    if not options.suits(experiment):
        return None
    # What follows from a typed length stays so unless the user asks for it, so it comes last.
    # Steering and weight come late too, since they leave the efficiency as it is.
    derived = experiment.derived_names
    offered = sorted(experiment.numbers, key=lambda n: (n.name in derived, n.group == "steering"))
    numbers = {each.name: each for each in offered}
    wanted_y = numbers.get(options.y)
    x = numbers.get(options.x) or next(
        n for n in offered if not (wanted_y and are_rivals(n, wanted_y))
    )
    others = [each for each in offered if not are_rivals(each, x)]
    y = next((each for each in others if each.name == options.y), others[0])

    def axis(parameter: Number, name: str, span: tuple[float, float] | None) -> MapAxis:
        wanted = span if parameter.name == name else None
        low, high = span_for(experiment, parameter, wanted, [experiment.value_of(parameter.name)])
        is_log = parameter.is_logarithmic and (options.log or high > _LOG_FROM * low)
        return MapAxis(parameter, low, high, is_log)

    quantity = next((each for each in quantities if each.name == options.result), quantities[0])
    axes = axis(x, options.x, options.x_span), axis(y, options.y, options.y_span)
    sweep = map_sweep(subject.experiment, *axes, quantity.name)
    return MapPlan(subject, quantity, sweep, options.marker)


def build_map(plan: MapPlan, found: ResultMap | None, printing: PrintOptions = AUTOMATIC) -> Graph:
    """Draw a map without its marker. It has bare axes until something is `found`."""
    sweep = plan.sweep
    x = _axis(sweep.x, plan.unit_along(sweep.x, printing.x_unit))
    y = _axis(sweep.y, plan.unit_along(sweep.y, printing.y_unit))
    if found is None or not np.isfinite(found.values).any():
        return Graph(x, y, [], title=found.caveat if found else "")
    peak, units = float(np.nanmax(np.abs(found.values))), plan.subject.units
    size, wanted = sweep.family.size(plan.subject.experiment, sweep.result), printing.colour_unit
    if sweep.family.in_si and wanted == plan.quantity.unit:  # which varies over the map
        wanted = ""
    factor, symbol = unit_of(plan.quantity, units, peak / size, wanted)
    factor /= size
    values, places = factor * found.values, (found.x, found.y)
    found = found._replace(x=x.factor * found.x, y=y.factor * found.y)
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    step = round_up(max(high - low, 1e-6 * factor * peak, 1e-12) / _CONTOURS, (1, 2, 5, 10))
    bottom, top = step * np.floor(low / step + 1e-9), step * (np.floor(high / step - 1e-9) + 1)
    levels = step * np.arange(round(bottom / step) + 1, round(top / step))
    if bottom < 0:  # a signed result is coloured about zero
        bottom, top = -max(-bottom, top), max(-bottom, top)
    scale = ColourScale(label_of(plan.quantity, units), symbol, bottom, max(top, bottom + step))
    image = _resampled(_resampled(values, found.y, y, plan.sweep.y).T, found.x, x, plan.sweep.x).T
    image = np.ascontiguousarray(image)
    marks = (
        [_maximum(found.best, sweep, x, y, Unit(factor, symbol))]
        if found.best and found.share == 1
        else []
    )
    rows = np.column_stack([each.ravel() for each in (*np.meshgrid(found.x, found.y), values)])
    swept = zip((sweep.x.parameter, sweep.y.parameter), np.meshgrid(*places), strict=True)
    settings = SweptSettings(plan.subject.experiment, {each: at.ravel() for each, at in swept})
    corners = (x.limits[0], y.limits[0]), (x.limits[1], y.limits[1])
    contours = _contours(found, values, levels, x, y, _meaning_of_zero(plan))
    contours += _outlines(image, x, y)
    shading = Shading(image, scale, contours, rows, settings, corners)
    return Graph(x, y, [], marks, found.caveat, shading=shading)


def _drawn_from(plan: MapPlan) -> object:
    """Return what a map's picture depends on, besides its results."""
    units, sweep = plan.subject.units, plan.sweep
    scales = units and (spin_unit_of(units.motion.text) if sweep.family.in_si else units)
    return sweep, scales, plan.unit_along(sweep.x), plan.unit_along(sweep.y)


def _marked(graph: Graph, plan: MapPlan) -> Graph:
    x, y = (
        plan.subject.experiment.value_of(each.parameter.name)
        for each in (plan.sweep.x, plan.sweep.y)
    )
    handle = Handle(graph.x.factor * x, graph.y.factor * y, plan.subject.letter)
    return replace(graph, handles=[handle] if plan.has_marker else [])


def _maximum(
    best: tuple[float, float, float], sweep: MapSweep, x: Axis, y: Axis, unit: Unit
) -> Mark:
    at_x, at_y, places = x.factor * best[0], y.factor * best[1], []
    for swept, axis, at in ((sweep.x, x, at_x), (sweep.y, y, at_y)):
        number = f"{at:g}" if swept.parameter.whole else significant(at, 3)
        places.append(f"{swept.parameter.symbol} = {number} {axis.label.unit}".strip())
    height = significant(unit.factor * best[2], 4) + (" %" if unit.symbol == "%" else "")
    text = f"{height} at {', '.join(places)}"
    return Mark(at_x, at_y, text, "text", below=bool(_share(at_y, y) > 0.5))


def _meaning_of_zero(plan: MapPlan) -> str:
    sweep, swimmer = plan.sweep, plan.subject.swimmer
    if sweep.result == "greatest_load":
        return "it hovers unloaded"
    if sweep.result != "speed":
        return ""
    has_weight = WEIGHT.name in (
        *swimmer.circumstances,
        sweep.x.parameter.name,
        sweep.y.parameter.name,
    )
    is_upright = swimmer.weighing.is_axial and LEAN not in (sweep.x.parameter, sweep.y.parameter)
    return "it hovers" if has_weight and is_upright else "it reverses"


def _axis(axis: MapAxis, unit: Unit) -> Axis:
    """Return the graph's axis, with room for a cell round each whole number."""
    parameter, margin = axis.parameter, 0.5 * axis.parameter.whole
    ticks: tuple[float, ...] = ()
    if parameter.whole and not axis.log:
        step = round_up(max((axis.high - axis.low) / 8, 1), (1, 2, 5, 10))
        ticks = tuple(np.arange(np.ceil(axis.low / step) * step, axis.high + 0.5, step).tolist())
    limits = unit.factor * (axis.low - margin), unit.factor * (axis.high + margin)
    label = Label(parameter.label, parameter.symbol, unit.symbol)
    return Axis(label, limits, axis.log, ticks, unit.factor)


def _share(values: Floats | float, axis: Axis) -> Floats:
    """Return how far along the axis the values lie, from 0 to 1."""
    low, high = np.log(axis.limits) if axis.log else axis.limits
    return ((np.log(values) if axis.log else np.asarray(values)) - low) / (high - low)


def _middles(axis: Axis) -> Floats:
    """Return the middles of the image's cells, which are even along the axis."""
    return (np.geomspace if axis.log else np.linspace)(*axis.limits, 2 * _CELLS + 1)[1::2]


def _resampled(values: Floats, nodes: Floats, axis: Axis, swept: MapAxis) -> Floats:
    """Interpolate rows of `values`, one for each node, to the image's cells along the axis."""
    middles = np.rint(_middles(axis)) if swept.parameter.whole else _middles(axis)
    places = np.interp(middles, nodes, np.arange(len(nodes)))
    before, after = values[np.floor(places).astype(int)], values[np.ceil(places).astype(int)]
    return before + (places % 1)[:, None] * (after - before)


def _contours(
    found: ResultMap, values: Floats, levels: Floats, x: Axis, y: Axis, zero: str
) -> list[Contour]:
    """Trace the levels. If the level of `zero` has a meaning, that is always written on it."""
    if min(values.shape) < 2:
        return []
    generator = contour_generator(found.x, found.y, np.ma.masked_invalid(values))
    contours = []
    for index, level in enumerate(levels.tolist()):
        lines = [np.asarray(line) for line in generator.lines(level)]
        for line in lines:
            places = _share(line[:, 0], x) + 1j * _share(line[:, 1], y)
            run = np.append(0, np.cumsum(np.abs(np.diff(places))))
            # Neighbours are labelled at different places along them, and short lines not at all.
            at = (0.35, 0.6)[index % 2] * run[-1]
            spot = float(np.interp(at, run, line[:, 0])), float(np.interp(at, run, line[:, 1]))
            is_inside = all(0.06 < _share(v, a) < 0.94 for v, a in zip(spot, (x, y), strict=True))
            label = plain(float(f"{level:.10g}")) if run[-1] > 0.25 and is_inside else ""
            if is_zero := bool(zero and level == 0):
                # The label goes where the line is farthest from the edges.
                edges = np.maximum(np.abs(places.real - 0.5), np.abs(places.imag - 0.5))
                inmost = int(np.argmin(edges + 0.1 * np.abs(run - run[-1] / 2)))
                spot = float(line[inmost, 0]), float(line[inmost, 1])
                label = f"0: {zero}" if run[-1] > 0.15 else ""
            contours.append(Contour(line[:, 0], line[:, 1], label, spot, is_zero))
    return contours


def _outlines(image: Floats, x: Axis, y: Axis) -> list[Contour]:
    """Outline the blank parts, which could be taken for the colour of zero."""
    lines = contour_generator(_middles(x), _middles(y), np.isnan(image)).lines(0.5)
    return [Contour(each[:, 0], each[:, 1], "", (0, 0)) for each in map(np.asarray, lines)]
