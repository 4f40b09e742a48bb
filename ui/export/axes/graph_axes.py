"""Draws a graph on matplotlib axes, with its labels and its legend clear of the data."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis as MatplotlibAxis
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from tanktread.physics import InputError
from tanktread.ui.export.axes.legends import GraphLegend, LegendEntry
from tanktread.ui.export.axes.occupancy import Occupancy
from tanktread.ui.export.axes.painter import MatplotlibPainter, typeset
from tanktread.ui.export.axes.pixel_frame import PixelFrame
from tanktread.ui.export.axes.point_labels import PointLabels
from tanktread.viewmodels.document.model.figure import Limit, PrintOptions
from tanktread.viewmodels.document.numbers.text import plain
from tanktread.viewmodels.scenes.annotations import Drawn
from tanktread.viewmodels.scenes.graphs.graph import Axis, Graph
from tanktread.viewmodels.scenes.graphs.printed import (
    DASH_LENGTHS,
    PrintedCurve,
    for_paper,
    printed_curves,
)

_MARKERS = {"square": "s", "circle": "o", "triangle": "^", "diamond": "D", "dot": "o", "none": ""}
_MARKER_SIZE, _BOLDEST_DOTS = 5.5, 60
_HEADROOM, _LAST_RESORT = (0.12, 0.25, 0.4), (0.6, 1.0, 1.5)
"""The y axis may grow by these fractions to make room for labels and the legend."""
_FEW_DECADES, _NUMBERS_TO_A_DECADE = 2.5, 3
_BAND = 0.22
MOST_CHANGES = 8
"""After this many rounds of `arrange`, a graph is left as it is."""


class GraphAxes:
    def __init__(
        self,
        axes: Axes,
        graph: Graph,
        painter: MatplotlibPainter,
        printing: PrintOptions,
        with_legend: bool = True,
    ) -> None:
        """Draw the graph. Call `arrange` once the axes have their size."""
        self.axes, self.graph = axes, (graph := for_paper(graph))
        self.units = graph.x.label.unit, graph.y.label.unit
        if graph.is_residual:
            printing = replace(printing, y_label="", y_limits=(None, None))
        printing = printing.for_unit("x", self.units[0]).for_unit("y", self.units[1])
        self.labels = printing.x_label, printing.y_label
        """These are the author's labels, unless they were typed for another unit."""
        self.frame = PixelFrame(axes, painter, (graph.x.factor, graph.y.factor))
        self.curves = printed_curves(graph, printing)
        self.foot = axes
        """These are the axes that carry the graph's x label."""
        self.room_below = 0.0
        """This much room is free for a legend below, in heights of the axes."""
        self.is_clear = True
        """This is True if no label or legend hides any data."""
        self.annotations: Callable[[], list[Drawn]] = list
        self._painter, self._legend_at = painter, printing.legend_at
        self._legend_is_below = False
        self._may_grow = printing.y_limits[1] is None and not graph.shading
        self._may_have_legend = with_legend and printing.legend and not graph.is_residual
        axes.set_xscale("log" if graph.x.log else "linear")
        axes.set_yscale("log" if graph.y.log else "linear")
        axes.set(xlim=_limits(graph.x, printing.x_limits), ylim=_limits(graph.y, printing.y_limits))
        _set_label_and_ticks(axes.xaxis, graph.x)
        _set_label_and_ticks(axes.yaxis, graph.y)
        if graph.is_residual:  # a residual plot is too short for a label on one line
            axes.set_ylabel(axes.get_ylabel().replace(" ", "\n", 1))
        if axes.get_ylim()[0] < 0 < axes.get_ylim()[1] and not graph.shading:
            axes.axhline(0, color=painter.colour("muted", 0.6), linewidth=0.6 * painter.pixel)
        self.lines = [self._draw(curve) for curve in self.curves]
        entries = [
            LegendEntry(_sample(curve, line), curve.own_label, curve.style.label)
            for curve, line in zip(self.curves, self.lines, strict=True)
            if curve.is_in_legend and self._may_have_legend
        ]
        is_needed = len(entries) > 1 or any(entry.authors_words for entry in entries)
        self.legend = GraphLegend(self.frame, entries if is_needed else [])
        self.point_labels, self._own_span = PointLabels(self.frame, graph), self.frame.map.y

    @property
    def inches_below(self) -> float:
        """Return the height that the legend takes below the axes, in inches."""
        pixels = self.legend.size_below.imag if self._legend_is_below else 0.0
        return pixels * self._painter.pixel / 72

    def drop_legend_like(self, other: "GraphAxes") -> None:
        """Remove the legend if it would only repeat that of `other`."""
        mine, theirs = (
            [(curve.own_label, curve.trace.colour, curve.style) for curve in each.curves]
            for each in (self, other)
        )
        if mine == theirs:
            self.legend.entries = []

    def arrange(self) -> bool:
        """Place the labels and the legend. If they hide data, make one change and return True.

        The changes are, in order: raise the y limit, move long labels into the legend, and move the
        legend below the axes.
        """
        before = self.legend.height
        is_clear = self.place_words()
        if self._legend_is_below and self.legend.height > before + 1:
            return True  # it has fewer columns now, and needs more room
        if is_clear:
            return False
        if self._grow(_HEADROOM):
            return True
        tagged = self.point_labels.tag_crowded() if self._may_have_legend else []
        self.legend.entries += tagged
        if not tagged:
            legend, room = self.legend, self.room_below * self.frame.size.imag
            if not (legend.hides_something and legend.size_below.imag <= room):
                return self._grow(_LAST_RESORT)
            self._legend_is_below = True
        self.place_words()
        return True

    def place_words(self) -> bool:
        """Place the labels and the legend, and return whether they hide nothing.

        A legend that the author has placed is not checked.
        """
        room, legend = self._occupancy(), self.legend
        if legend.entries and self._legend_at:
            legend.put_at(self._legend_at, room)
        self.is_clear = self.point_labels.place(room)
        if legend.entries and self._legend_is_below:
            legend.put_below(self.foot)
        elif legend.entries and not self._legend_at:
            self.is_clear &= legend.put_inside(room)
        return self.is_clear

    def _grow(self, extras: tuple[float, ...]) -> bool:
        """Raise the y limit if that frees the labels, and return whether it did."""
        if not self._may_grow:
            return False
        limits = self.axes.get_ylim()
        for extra in extras:
            if (top := self.graph.y.factor * self._own_span.value(1 + extra)) > limits[1]:
                self.axes.set_ylim(top=top)
                if self.place_words():
                    return True
        self.axes.set_ylim(limits)
        self.place_words()
        return False

    def _occupancy(self) -> Occupancy:
        room, pixels = Occupancy(self.frame.size), self.frame.pixels
        if not self.graph.shading and self.axes.get_ylim()[0] < 0:
            room.add_line(pixels(self.axes.get_xlim(), 0))
        for trace, style in self.curves:
            x, y = trace.x, trace.y
            if style.dashes != "none":
                room.add_line(pixels(x, y))
            if style.marker != "none":
                room.add_boxes(pixels(x, y), (_MARKER_SIZE + 3) * (1 + 1j))
            for across, up in ((trace.x_errors, 0), (0, trace.errors)):
                if across is not None and up is not None:
                    ends = pixels(x - across, y - up), pixels(x + across, y + up)
                    room.add_line(np.column_stack([*ends, np.full(len(x), np.nan)]).ravel())
            if trace.band is not None or trace.filled:
                upper, lower = (y, 0) if trace.band is None else (y + trace.band, y - trace.band)
                room.add_area(np.append(pixels(x, upper), pixels(x, lower)[::-1]))
        for drawn in self.annotations():
            room.add_boxes(np.array([drawn.centre]), drawn.size)
            for outline in (*(stroke.points for stroke in drawn.strokes), *drawn.heads):
                room.add_line(outline)
        return room

    def _draw(self, curve: PrintedCurve) -> Line2D:
        (trace, style), axes, painter = curve, self.axes, self._painter
        colour = style.colour or painter.colour(trace.colour)
        is_thin = trace.colour == "text" or trace.is_discrete
        width = style.width or (1.3 if is_thin else 1.9) * painter.pixel
        (line,) = axes.plot(trace.x, trace.y, color=colour, linewidth=width)
        lengths = DASH_LENGTHS.get(style.dashes)
        line.set_linestyle("none" if lengths is None else (0, lengths) if lengths else "solid")
        edge = min(style.width or painter.pixel, 2 * painter.pixel)
        size = _marker_size(curve)
        line.set(marker=_MARKERS[style.marker], markersize=size * painter.pixel, mew=edge)
        line.set_markerfacecolor(colour if style.marker == "dot" else painter.colour("canvas"))
        if trace.pattern == "none":
            line.set_zorder(3)
        elif (
            len(trace.x) > 1 and not trace.is_discrete
        ):  # the points at which a curve was solved mean nothing
            line.set_markevery(0.1)
        if trace.errors is not None or trace.x_errors is not None:
            bars = trace.x, trace.y, trace.errors, trace.x_errors
            axes.errorbar(*bars, fmt="none", ecolor=colour, elinewidth=edge)
        if trace.band is not None:
            edges = trace.y - trace.band, trace.y + trace.band
            axes.fill_between(trace.x, *edges, color=colour, alpha=_BAND, linewidth=0)
        if trace.filled:
            axes.fill_between(trace.x, trace.y, color=colour, alpha=0.2, linewidth=0)
        return line


def _marker_size(curve: PrintedCurve) -> float:
    """Return the size of a curve's markers in pixels. Those of theory are smaller than data's."""
    trace, style = curve
    if len(trace.x) > _BOLDEST_DOTS and (style.dashes == "none" or trace.is_discrete):
        return 2.5 if style.dashes == "none" else 1.5
    if trace.colour == "pinned" and style.marker == "dot" and trace.pattern == "none":
        return 0.6 * _MARKER_SIZE  # a prediction, which must fit inside its measurement's marker
    is_on_a_line = trace.is_discrete and style.dashes != "none" and len(trace.x) > 1
    return 2.8 if is_on_a_line and style.marker == "dot" else _MARKER_SIZE


def _sample(curve: PrintedCurve, line: Line2D) -> Artist | tuple[Artist, ...]:
    band = Patch(color=line.get_color(), alpha=_BAND, linewidth=0)
    return line if curve.trace.band is None else (band, line)


def _limits(axis: Axis, wanted: tuple[Limit, Limit]) -> tuple[float, float]:
    if axis.log and any(end is not None and end <= 0 for end in wanted):
        raise InputError("the limits of a logarithmic axis must be above zero")
    low, high = (own if end is None else end for end, own in zip(wanted, axis.limits, strict=True))
    if high - low <= 1e-12 * max(abs(low), abs(high)):
        raise InputError(f"a lower limit must be below the upper, but {low:g} ≥ {high:g}")
    return low, high


class _ShortLogLocator(LogLocator):
    """This puts as many ticks between the decades as have room for their numbers."""

    def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
        assert isinstance(self.axis, MatplotlibAxis)
        decades = abs(np.log10(vmax / vmin))
        if decades <= 1:
            self.set_params(subs=(1, 2, 3, 4, 6))
        else:
            is_roomy = self.axis.get_tick_space() >= _NUMBERS_TO_A_DECADE * decades
            self.set_params(subs=(1, 2, 5) if is_roomy else (1, 3))
        return super().tick_values(vmin, vmax)


def _set_label_and_ticks(target: MatplotlibAxis, axis: Axis) -> None:
    """Set an axis's label and ticks. A short log axis gets plain numbers between decades."""
    target.set_label_text(typeset(axis.label))
    low, high = target.get_view_interval()
    if len(ticks := [tick for tick in axis.ticks if low <= tick <= high]) > 1:
        target.set_ticks(ticks)
    elif axis.log and np.log10(high / low) < _FEW_DECADES:
        target.set_major_locator(_ShortLogLocator())
        target.set_major_formatter(FuncFormatter(lambda at, _: plain(at)))
        target.set_minor_formatter(NullFormatter())
