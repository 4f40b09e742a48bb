"""Lets neighbours on a page that plot the same thing have one axis between them."""

from collections.abc import Iterator
from itertools import combinations
from math import isclose

from matplotlib.axes import Axes

from tanktread.ui.export.axes.graph_axes import GraphAxes
from tanktread.ui.export.page.parts import PartAxes
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.scenes.page.boxes import size_of


def share_axes(parts: list[PartAxes], among_panels: bool) -> None:
    """Join the axes of `parts`, in reading order. Residuals always share that of their plot."""
    for upper, lower in _neighbours(parts, is_stacked=True):
        if upper.graph and lower.graph and lower.graph.graph.is_residual:
            join_residuals(upper.graph, lower.axes)
        elif among_panels and _are_alike(upper, lower, 0):
            _strip(upper.axes, "x")
            if upper.graph and lower.graph:
                _join(upper.axes, lower.axes, "x")
    for left, right in _neighbours(parts, is_stacked=False) if among_panels else ():
        if _are_alike(left, right, 1):
            _strip(right.axes, "y")
            if left.graph and right.graph:
                _join(left.axes, right.axes, "y")


def join_residuals(plot: GraphAxes, residuals: Axes) -> None:
    """Give a plot and the residuals below it one x axis, which is labelled below both."""
    _strip(plot.axes, "x")
    _join(plot.axes, residuals, "x")
    plot.foot = residuals
    residuals.figure.align_ylabels([plot.axes, residuals])


def _neighbours(parts: list[PartAxes], is_stacked: bool) -> Iterator[tuple[PartAxes, PartAxes]]:
    """Yield the pairs of parts that have a whole side in common."""

    def turned(area: Area) -> Area:
        return Area(area.top, area.left, area.bottom, area.right) if is_stacked else area

    for first, second in combinations(parts, 2):
        one, other = turned(first.box.area), turned(second.box.area)
        edges = (one.right, other.left), (one.top, other.top), (one.bottom, other.bottom)
        if all(isclose(*pair, abs_tol=1e-9) for pair in edges):
            yield first, second


def _are_alike(one: PartAxes, other: PartAxes, axis: int) -> bool:
    """Return whether two parts can share an axis. The planes of one sum each keep their own."""
    if one.flow and other.flow:
        sizes = size_of(one.box.area), size_of(other.box.area)
        is_same_size = all(isclose(*sides) for sides in zip(*sizes, strict=True))
        is_same_view = one.flow.axes_key == other.flow.axes_key
        return is_same_size and is_same_view and one.panel.key != other.panel.key
    return bool(one.graph and other.graph and _meaning(one, axis) == _meaning(other, axis))


def _meaning(part: PartAxes, axis: int) -> object:
    """Return what must be equal for an axis to be shared. Only y axes can widen to match."""
    assert part.graph is not None
    graph, printing = part.graph.graph, part.panel.printing
    if axis == 0:
        return graph.x.label, graph.x.log, printing.x_label, part.axes.get_xlim()
    fixed = part.axes.get_ylim() if graph.shading else printing.y_limits
    return graph.y.label, graph.y.log, printing.y_label, fixed


def _strip(axes: Axes, name: str) -> None:
    axis = axes.xaxis if name == "x" else axes.yaxis
    axis.set_label_text("")
    axis.set_tick_params(which="both", label1On=False)
    axis.get_offset_text().set_visible(False)


def _join(one: Axes, other: Axes, name: str) -> None:
    if name == "x":
        other.sharex(one)
    else:
        ends = *one.get_ylim(), *other.get_ylim()
        other.sharey(one)
        one.set_ylim(min(ends), max(ends))
