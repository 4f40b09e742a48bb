"""Draws a graph, a drawing or a meridian plane on matplotlib axes."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import Colormap, Normalize
from matplotlib.image import AxesImage
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from tanktread.physics import InputError
from tanktread.ui.export.painter import MatplotlibPainter, typeset, worded
from tanktread.viewmodels.document.figure import PrintOptions
from tanktread.viewmodels.scenes.colour_scales import ColourScale
from tanktread.viewmodels.scenes.graphs.graph import SYMBOLS, Graph, Mark, Shading, Trace
from tanktread.viewmodels.scenes.meridian.key import KeyEntry
from tanktread.viewmodels.scenes.meridian.scene import PlaneScene
from tanktread.viewmodels.scenes.primitives import Drawing, Fills, Lines

_MARKERS = {"square": "s", "circle": "o", "triangle": "^", "diamond": "D"}
_PATTERNS = {"solid": "-", "dashed": (0, (4, 2)), "dotted": (0, (1, 1.3)), "none": "none"}


def draw_graph(axes: Axes, graph: Graph, painter: MatplotlibPainter, with_legend: bool) -> None:
    axes.set_xscale("log" if graph.x.log else "linear")
    axes.set_yscale("log" if graph.y.log else "linear")
    axes.set(xlim=graph.x.limits, ylim=graph.y.limits)
    axes.set(xlabel=typeset(graph.x.label), ylabel=typeset(graph.y.label))
    if graph.x.ticks:
        axes.set_xticks(graph.x.ticks)
    if graph.y.ticks:
        axes.set_yticks(graph.y.ticks)
    if graph.y.limits[0] < 0 < graph.y.limits[1] and not graph.shading:
        axes.axhline(0, color=painter.colour("muted", 0.6), linewidth=0.6 * painter.pixel)
    lines = {
        trace.colour for trace in graph.traces if trace.pattern != "none" and trace.band is None
    } - {"text"}
    handles = [
        _draw_trace(
            axes, trace, painter, stagger=index / len(graph.traces) if len(lines) > 1 else None
        )
        for index, trace in enumerate(graph.traces)
    ]
    for mark in graph.marks:
        _draw_mark(axes, mark, painter, graph)
    _draw_handles(axes, graph, painter)
    named = [
        (handle, trace.label)
        for handle, trace in zip(handles, graph.traces, strict=True)
        if trace.label
    ]
    if with_legend and graph.has_legend and len(named) > 1:
        legend = axes.legend([handle for handle, _ in named], ["-"] * len(named))
        name_entries(legend, [label for _, label in named])


def limit_axes(axes: Axes, wanted: PrintOptions) -> None:
    for axis, (low, high), limit in (
        (axes.xaxis, wanted.x_limits, axes.set_xlim),
        (axes.yaxis, wanted.y_limits, axes.set_ylim),
    ):
        if axis.get_scale() == "log" and any(end is not None and end <= 0 for end in (low, high)):
            raise InputError("the limits of a logarithmic axis must be above zero")
        first, last = axis.get_view_interval()
        low, high = first if low is None else low, last if high is None else high
        if low >= high:
            raise InputError(f"a lower limit must be below the upper, but {low:g} ≥ {high:g}")
        limit(low, high)


def name_entries(legend: Legend, labels: list[str]) -> None:
    """Afterwards, because matplotlib would drop a label that begins with an underscore."""
    for entry, label in zip(legend.get_texts(), labels, strict=True):
        text, options = worded(label)
        entry.set(text=text, **options)


def _draw_trace(
    axes: Axes, trace: Trace, painter: MatplotlibPainter, stagger: float | None
) -> Line2D:
    colour, dots = painter.colour(trace.colour), trace.pattern == "none"
    (line,) = axes.plot(trace.x, trace.y, color=colour, linewidth=1.9 * painter.pixel)
    line.set(linestyle=_PATTERNS[trace.pattern], markersize=5.5 * painter.pixel)
    if trace.colour == "text":
        line.set_linewidth(1.3 * painter.pixel)
    if dots:
        hollow = trace.marker is not None
        line.set(
            marker=_MARKERS[trace.marker] if trace.marker else SYMBOLS.get(trace.colour, "o"),
            zorder=3,
        )
        line.set(
            markerfacecolor=painter.colour("canvas") if hollow else colour,
            markeredgewidth=painter.pixel,
        )
    elif (
        stagger is not None and trace.band is None and trace.colour in SYMBOLS and len(trace.x) > 1
    ):
        # A few open symbols tell the curves apart in greyscale.
        line.set(marker=SYMBOLS[trace.colour], markevery=(0.03 + 0.15 * stagger, 0.17))
        line.set(markerfacecolor=painter.colour("canvas"), markeredgewidth=1.2 * painter.pixel)
    if trace.errors is not None or trace.x_errors is not None:
        bars = trace.x, trace.y, trace.errors, trace.x_errors
        axes.errorbar(*bars, fmt="none", ecolor=colour, elinewidth=painter.pixel)
    if trace.band is not None:
        edges = trace.y - trace.band, trace.y + trace.band
        axes.fill_between(trace.x, *edges, color=painter.colour(trace.colour, 0.22), linewidth=0)
    if trace.filled:
        axes.fill_between(trace.x, trace.y, color=painter.colour(trace.colour, 0.2), linewidth=0)
    return line


def _draw_handles(axes: Axes, graph: Graph, painter: MatplotlibPainter) -> None:
    ring: dict[str, Any] = {"mfc": painter.colour("canvas"), "mec": painter.colour("accent")}
    labels: dict[tuple[float, float, bool], list[str]] = {}
    for x, y, _, label, below in graph.handles:
        axes.plot(x, y, "o", ms=8 * painter.pixel, mew=1.8 * painter.pixel, zorder=5, **ring)
        if label:
            labels.setdefault((x, y, below), []).append(label)
    for (x, y, below), names in labels.items():
        text, options = worded(" ".join(names))
        options |= {"fontsize": 0.85 * painter.font, "textcoords": "offset points"}
        across, up = (4, -15) if below else (7, -1)
        offset = across * painter.pixel, up * painter.pixel
        axes.annotate(text, (x, y), offset, in_layout=False, **options)


def _draw_mark(axes: Axes, mark: Mark, painter: MatplotlibPainter, graph: Graph) -> None:
    text, options = worded(mark.text)
    options |= {"fontsize": 0.85 * painter.font, "textcoords": "offset points"}
    options["bbox"] = {"facecolor": painter.colour("canvas", 0.85), "linewidth": 0, "pad": 0.3}
    colour = painter.colour(mark.colour)
    if mark.x is None:
        axes.axhline(
            mark.y, color=colour, linewidth=0.8 * painter.pixel, linestyle=_PATTERNS["dotted"]
        )
        place = {"xy": (0.99, mark.y), "xycoords": axes.get_yaxis_transform()}
        side, lift = ("top", -2) if mark.below else ("bottom", 2)
        options |= {"xytext": (0, lift * painter.pixel), "color": colour, **place}
        axes.annotate(text, ha="right", va=side, **options)
        return
    axes.plot(
        mark.x,
        mark.y,
        "|",
        color=painter.colour("text"),
        markersize=9 * painter.pixel,
        mew=painter.pixel,
    )
    scale = np.log if graph.x.log else np.asarray
    low, high = scale(graph.x.limits)
    side = "left" if scale(mark.x) < low + 0.7 * (high - low) else "right"
    axes.annotate(
        text,
        (mark.x, mark.y),
        (0, (-18 if mark.below else 7) * painter.pixel),
        ha=side,
        color=painter.colour("text"),
        **options,
    )


def draw_shading(
    axes: Axes, shading: Shading, painter: MatplotlibPainter, colours: Colormap
) -> None:
    """In the axes' own frame, so that logarithmic scales do not bend the image."""
    limits = axes.get_xlim(), axes.get_ylim()
    scale = Normalize(shading.scale.low, shading.scale.high)
    image = AxesImage(
        axes,
        cmap=colours,
        norm=scale,
        origin="lower",
        extent=(0, 1, 0, 1),
        transform=axes.transAxes,
    )
    image.set_data(shading.image)
    axes.add_image(image)
    for contour in shading.contours:
        axes.plot(contour.x, contour.y, color=painter.colour("text", 0.55), lw=0.8 * painter.pixel)
        if contour.label:
            backing = {"facecolor": painter.colour("canvas", 0.7), "linewidth": 0, "pad": 0.4}
            axes.text(
                *contour.label_at,
                contour.label,
                ha="center",
                va="center",
                size=0.75 * painter.font,
                bbox=backing,
            )
    axes.set(xlim=limits[0], ylim=limits[1])


def draw_drawing(axes: Axes, drawing: Drawing, painter: MatplotlibPainter) -> None:
    axes.set(xlim=(drawing.low.real, drawing.high.real), ylim=(drawing.low.imag, drawing.high.imag))
    axes.set_aspect("equal")
    axes.set_axis_off()
    painter.draw(axes, drawing.primitives)


def draw_plane(
    axes: Axes,
    plane: PlaneScene,
    painter: MatplotlibPainter,
    scale: ColourScale | None,
    colours: Colormap,
) -> None:
    if plane.raster and scale:
        raster = plane.raster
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
    painter.draw(axes, plane.under, 1)
    painter.draw(axes, plane.over, 3)


def key_handle(entry: KeyEntry, painter: MatplotlibPainter) -> Line2D | Patch:
    style = entry.style
    colour, width = painter.colour(style.colour), style.width * painter.pixel
    if entry.kind is Fills:
        return Patch(**painter.filling(style))
    if entry.kind is Lines:
        return Line2D([], [], color=colour, linewidth=width, linestyle=painter.pattern(style))
    ring: dict[str, Any] = {"mec": colour, "mfc": painter.colour("canvas"), "mew": width}
    return Line2D([], [], linestyle="none", marker="o", markersize=7 * painter.pixel, **ring)
