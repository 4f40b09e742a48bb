"""Draws a graph, a drawing or a meridian panel on matplotlib axes."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import Colormap, Normalize
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from tanktread.ui.export.ink import Ink, typeset, worded
from tanktread.viewmodels.scenes.graphs.graph import SYMBOLS, Graph, Mark, Trace
from tanktread.viewmodels.scenes.meridian.colouring import ColourScale
from tanktread.viewmodels.scenes.meridian.key import KeyEntry
from tanktread.viewmodels.scenes.meridian.panel import Panel
from tanktread.viewmodels.scenes.primitives import Drawing, Fills, Lines

_PATTERNS = {"solid": "-", "dashed": (0, (4, 2)), "dotted": (0, (1, 1.3)), "none": "none"}


def draw_graph(axes: Axes, graph: Graph, ink: Ink, with_legend: bool) -> None:
    axes.set_xscale("log" if graph.x.log else "linear")
    axes.set_yscale("log" if graph.y.log else "linear")
    axes.set(xlim=graph.x.limits, ylim=graph.y.limits)
    axes.set(xlabel=typeset(graph.x.label), ylabel=typeset(graph.y.label))
    if graph.x.ticks:
        axes.set_xticks(graph.x.ticks)
    if graph.y.limits[0] < 0 < graph.y.limits[1]:
        axes.axhline(0, color=ink.colour("muted", 0.6), linewidth=0.6 * ink.pixel)
    lines = {trace.colour for trace in graph.traces if trace.pattern != "none"} - {"text"}
    handles = [
        _draw_trace(axes, trace, ink, stagger=index / len(graph.traces) if len(lines) > 1 else None)
        for index, trace in enumerate(graph.traces)
    ]
    for mark in graph.marks:
        _draw_mark(axes, mark, ink, graph)
    for x, y in graph.handles:
        style: dict[str, Any] = {
            "mfc": ink.colour("canvas"),
            "mec": ink.colour("accent"),
            "mew": 1.8 * ink.pixel,
        }
        axes.plot(x, y, "o", markersize=8 * ink.pixel, zorder=5, **style)
    named = [
        (handle, trace.label)
        for handle, trace in zip(handles, graph.traces, strict=True)
        if trace.label
    ]
    if with_legend and len(named) > 1:
        legend = axes.legend([handle for handle, _ in named], ["-"] * len(named))
        name_entries(legend, [label for _, label in named])


def name_entries(legend: Legend, labels: list[str]) -> None:
    """Afterwards, because matplotlib would drop a label that begins with an underscore."""
    for entry, label in zip(legend.get_texts(), labels, strict=True):
        text, options = worded(label)
        entry.set(text=text, **options)


def _draw_trace(axes: Axes, trace: Trace, ink: Ink, stagger: float | None) -> Line2D:
    colour, dots = ink.colour(trace.colour), trace.pattern == "none"
    (line,) = axes.plot(trace.x, trace.y, color=colour, linewidth=1.9 * ink.pixel)
    line.set(linestyle=_PATTERNS[trace.pattern], markersize=5.5 * ink.pixel)
    if trace.colour == "text":
        line.set_linewidth(1.3 * ink.pixel)
    if dots:
        hollow = trace.colour == "measured"
        line.set(marker="s" if hollow else SYMBOLS.get(trace.colour, "o"), zorder=3)
        line.set(
            markerfacecolor=ink.colour("canvas") if hollow else colour, markeredgewidth=ink.pixel
        )
    elif stagger is not None and trace.colour in SYMBOLS and len(trace.x) > 1:
        # A few open symbols tell the curves apart in greyscale.
        line.set(marker=SYMBOLS[trace.colour], markevery=(0.03 + 0.15 * stagger, 0.17))
        line.set(markerfacecolor=ink.colour("canvas"), markeredgewidth=1.2 * ink.pixel)
    if trace.errors is not None:
        axes.errorbar(
            trace.x, trace.y, trace.errors, fmt="none", ecolor=colour, elinewidth=ink.pixel
        )
    if trace.filled:
        axes.fill_between(trace.x, trace.y, color=ink.colour(trace.colour, 0.2), linewidth=0)
    return line


def _draw_mark(axes: Axes, mark: Mark, ink: Ink, graph: Graph) -> None:
    text, options = worded(mark.text)
    options |= {"fontsize": 0.85 * ink.font, "textcoords": "offset points"}
    options["bbox"] = {"facecolor": ink.colour("canvas", 0.85), "linewidth": 0, "pad": 0.3}
    colour = ink.colour(mark.colour)
    if mark.x is None:
        axes.axhline(mark.y, color=colour, linewidth=0.8 * ink.pixel, linestyle=_PATTERNS["dotted"])
        place = {"xy": (0.99, mark.y), "xycoords": axes.get_yaxis_transform()}
        side, lift = ("top", -2) if mark.below else ("bottom", 2)
        options |= {"xytext": (0, lift * ink.pixel), "color": colour, **place}
        axes.annotate(text, ha="right", va=side, **options)
        return
    axes.plot(
        mark.x, mark.y, "|", color=ink.colour("text"), markersize=9 * ink.pixel, mew=ink.pixel
    )
    scale = np.log if graph.x.log else np.asarray
    low, high = scale(graph.x.limits)
    side = "left" if scale(mark.x) < low + 0.7 * (high - low) else "right"
    axes.annotate(
        text,
        (mark.x, mark.y),
        (0, (-18 if mark.below else 7) * ink.pixel),
        ha=side,
        color=ink.colour("text"),
        **options,
    )


def draw_drawing(axes: Axes, drawing: Drawing, ink: Ink) -> None:
    axes.set(xlim=(drawing.low.real, drawing.high.real), ylim=(drawing.low.imag, drawing.high.imag))
    axes.set_aspect("equal")
    axes.set_axis_off()
    ink.draw(axes, drawing.primitives)


def draw_panel(
    axes: Axes, panel: Panel, ink: Ink, scale: ColourScale | None, colours: Colormap
) -> None:
    if panel.raster and scale:
        raster = panel.raster
        rows, columns = raster.values.shape
        left, bottom = raster.left - raster.step / 2, raster.bottom - raster.step / 2
        axes.imshow(
            raster.values,
            cmap=colours,
            norm=Normalize(scale.low, scale.high),
            origin="lower",
            extent=(left, left + columns * raster.step, bottom, bottom + rows * raster.step),
            interpolation="bilinear",
            aspect=axes.get_aspect(),
        )
    ink.draw(axes, panel.under, 1)
    ink.draw(axes, panel.over, 3)


def key_handle(entry: KeyEntry, ink: Ink) -> Line2D | Patch:
    style = entry.style
    colour, width = ink.colour(style.colour), style.width * ink.pixel
    if entry.kind is Fills:
        return Patch(facecolor=ink.colour(style.colour, 2 * style.opacity))
    if entry.kind is Lines:
        return Line2D([], [], color=colour, linewidth=width, linestyle=ink.pattern(style))
    ring: dict[str, Any] = {"mec": colour, "mfc": ink.colour("canvas"), "mew": width}
    return Line2D([], [], linestyle="none", marker="o", markersize=7 * ink.pixel, **ring)
