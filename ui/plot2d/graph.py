"""Shows graphs side by side, and reports drags of their handles."""

from dataclasses import replace
from html import escape
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame

from tanktread.physics.arrays import Floats
from tanktread.ui.plot2d.axes import Axis
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.scenes import graph as scene
from tanktread.viewmodels.scenes.graph import SYMBOLS, Graph, Label, Mark, Trace

_PENS = {
    "solid": Qt.PenStyle.SolidLine,
    "dashed": Qt.PenStyle.DashLine,
    "dotted": Qt.PenStyle.DotLine,
}
_LOW = 250
_CORNERS = (1, 0), (0, 0), (1, 1), (0, 1)


class GraphView(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    drag_began = Signal()
    dragged = Signal(int, float, float)
    """A handle's index, and where it is wanted."""
    drag_ended = Signal()

    def __init__(self, appearance: Appearance, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setMinimumSize(200, 70)
        self.ci.setContentsMargins(0, 4, 14, 0)
        self._appearance = appearance
        self.plots: list[Plot] = []
        self.graphs: list[Graph] = []
        appearance.changed.connect(self._restyle)
        self.sigDeviceRangeChanged.connect(self._restyle)
        self._restyle()

    def show_graphs(self, graphs: list[Graph]) -> None:
        while len(self.plots) > len(graphs):
            plot = self.plots.pop()
            self.ci.removeItem(plot)
            plot.ctrlMenu.deleteLater()
        while len(self.plots) < len(graphs):
            self.plots.append(Plot(self, self._appearance))
            self.ci.addItem(self.plots[-1], 0, len(self.plots) - 1)
        self.graphs = graphs
        for plot, graph in zip(self.plots, graphs, strict=True):
            plot.show_graph(graph)

    def _restyle(self) -> None:
        self.setBackground(self._appearance.colour("canvas"))
        self.show_graphs(self.graphs)


class Plot(pg.PlotItem):  # type: ignore[misc]
    def __init__(self, view: GraphView, appearance: Appearance) -> None:
        axes = {side: Axis(side) for side in ("left", "bottom")}
        super().__init__(axisItems=axes, enableMenu=False)
        self.ctrlMenu.setParent(view, self.ctrlMenu.windowFlags())  # unused, and would outlive us
        axes["bottom"].setStyle(hideOverlappingLabels=False)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.disableAutoRange()
        self._view, self._appearance = view, appearance
        self._is_low = False
        self._graph: Graph | None = None
        self._look: object = None
        self._drawn: list[Any] = []
        self._key = pg.LegendItem(offset=None, verSpacing=-5)
        self._key.setParentItem(self.vb)
        self.handles = _Handles(view, self)
        self.vb.addItem(self.handles)

    def show_graph(self, graph: Graph) -> None:
        if self.handles.held is not None and self._graph:
            graph = replace(graph, x=self._graph.x, y=self._graph.y)  # hold still under the hand
        before, self._graph = self._graph, graph
        self._is_low = self._view.height() < _LOW * self._appearance.weight
        look = (
            self._is_low,
            self._appearance.theme,
            self._appearance.weight,
            graph.x,
            graph.y,
            graph.title,
        )
        if look != self._look or not _same_content(before, graph):
            self._redraw(graph, new_frame=look != self._look)
            self._look = look
        x, y = np.reshape(graph.handles, (-1, 2)).T
        x, y = _placed(x, graph.x), _placed(y, graph.y)
        colour, weight = self._appearance.colour, self._appearance.weight
        pen = pg.mkPen(colour("accent"), width=2.5 * weight)
        seen = np.isfinite(x + y)
        self.handles.setData(x[seen], y[seen], pen=pen, brush=colour("canvas"), size=12 * weight)

    def value_at(self, x: float, y: float) -> tuple[float, float]:
        """From the view's coordinates, and kept within the axes."""
        assert self._graph is not None
        values = []
        for place, axis in ((x, self._graph.x), (y, self._graph.y)):
            place = float(np.clip(place, *_placed(np.array(axis.limits), axis)))
            values.append(10**place if axis.log else place)
        return values[0], values[1]

    def _redraw(self, graph: Graph, new_frame: bool) -> None:
        limits = [tuple(_placed(np.array(axis.limits), axis)) for axis in (graph.x, graph.y)]
        if new_frame:
            for side, axis in (("bottom", graph.x), ("left", graph.y)):
                item = self.getAxis(side)
                item.logMode = axis.log
                item.setTicks(
                    [[(tick, f"{tick:g}") for tick in axis.ticks]] if axis.ticks else None
                )
                item.dress(self._appearance, escape(str(self._short_enough(axis.label, side))))
            self.setTitle(escape(graph.title) or None, color=self._appearance.theme.colours["text"])
            self.setRange(xRange=limits[0], yRange=limits[1], padding=0)
        for item in self._drawn:
            self.vb.removeItem(item)
        self._drawn = []
        self._key.clear()
        self._key.setLabelTextColor(self._appearance.colour("text"))
        self._key.setLabelTextSize(f"{self._appearance.font(11).pixelSize()}px")
        if not graph.y.log and graph.y.limits[0] < 0:
            self._add(pg.InfiniteLine(0, 0, pen=self._appearance.colour("border")))
        named = sum(bool(trace.label) for trace in graph.traces) > 1
        for trace in graph.traces:
            item = self._add_trace(trace, graph)
            if (
                named
                and trace.label
                and self._view.height() > _LOW * (1 if len(graph.handles) > 1 else 0.6)
            ):
                self._key.addItem(item, escape(trace.label[:48]))
        for mark in graph.marks:
            self._add_mark(mark, graph, limits[0])
        corner = _emptiest_corner(graph, limits)
        self._key.anchor(corner, corner, (8 - 16 * corner[0], 4 - 8 * corner[1]))

    def _short_enough(self, label: Label, side: str) -> Label:
        if not (self._is_low and side == "left"):
            return label
        return label._replace(name="" if label.symbol else label.name.split()[-1])

    def _add_trace(self, trace: Trace, graph: Graph) -> Any:
        x, y = _placed(trace.x, graph.x), _placed(trace.y, graph.y)
        colour, weight = self._appearance.colour(trace.colour), self._appearance.weight
        if trace.errors is not None:
            ends = [
                _placed(np.maximum(trace.y + k * trace.errors, graph.y.limits[0]), graph.y)
                for k in (-1, 1)
            ]
            bars = np.repeat(x, 2), np.column_stack(ends).ravel()
            self._add(pg.PlotCurveItem(*bars, connect="pairs", pen=pg.mkPen(colour, width=weight)))
        if trace.pattern == "none":
            seen, hollow = np.isfinite(x + y), trace.colour == "measured"
            style = {
                "symbol": "s" if hollow else SYMBOLS.get(trace.colour, "o"),
                "size": 7 * weight,
            }
            brush = self._appearance.colour("canvas") if hollow else colour
            return self._add(pg.ScatterPlotItem(x[seen], y[seen], pen=colour, brush=brush, **style))
        width = (1.3 if trace.colour == "text" else 2) * weight
        item = pg.PlotCurveItem(x, y, connect="finite", antialias=True)
        item.setPen(pg.mkPen(colour, width=width, style=_PENS[trace.pattern]))
        if trace.filled:
            item.setFillLevel(0)
            item.setBrush(self._appearance.colour(trace.colour, 0.22))
        return self._add(item)

    def _add_mark(self, mark: Mark, graph: Graph, across: tuple[float, ...]) -> None:
        y, colour = _placed(np.array(mark.y), graph.y), self._appearance.colour(mark.colour)
        x = across[1] if mark.x is None else _placed(np.array(mark.x), graph.x)
        if not np.isfinite(x + y):
            return
        if mark.x is None:
            self._add(pg.InfiniteLine(float(y), 0, pen=pg.mkPen(colour, style=_PENS["dotted"])))
        else:
            self._add(
                pg.ScatterPlotItem(
                    [float(x)], [float(y)], symbol="d", pen=None, brush=colour, size=10
                )
            )
        to_the_left = x > across[0] + 0.7 * (across[1] - across[0])
        anchor = 1 if to_the_left else 0, -0.25 if mark.below else 1.05 if mark.x is None else 1.3
        backing = self._appearance.colour("canvas", 0.85)
        text = pg.TextItem(mark.text, colour, anchor=anchor, fill=backing)
        text.textItem.document().setDocumentMargin(1)
        text.setFont(self._appearance.font(11))
        text.setPos(float(x), float(y))
        self._add(text)

    def _add(self, item: Any) -> Any:
        self.vb.addItem(item, ignoreBounds=True)
        self._drawn.append(item)
        return item


class _Handles(pg.ScatterPlotItem):  # type: ignore[misc]
    """They only ask to be moved, and go where the model then puts them."""

    def __init__(self, view: GraphView, plot: Plot) -> None:
        super().__init__()
        self.held: int | None = None
        self._view, self._plot = view, plot
        self.setZValue(100)

    def mouseDragEvent(self, event: Any) -> None:
        if event.isStart():
            under = self.pointsAt(event.buttonDownPos())
            if event.button() != Qt.MouseButton.LeftButton or not len(under):
                return
            self.held = under[0].index()
            self._view.drag_began.emit()
        event.accept()
        self._view.dragged.emit(self.held, *self._plot.value_at(event.pos().x(), event.pos().y()))
        if event.isFinish():
            self.held = None
            self._view.drag_ended.emit()


def _placed(values: Floats, axis: scene.Axis) -> Floats:
    return np.log10(np.where(values > 0, values, np.nan)) if axis.log else values


def _same_content(one: Graph | None, other: Graph) -> bool:
    """Whether only the handles have moved, as they do all through a drag of the slider."""
    if one is None or one.marks != other.marks or len(one.traces) != len(other.traces):
        return False
    return all(
        old[2:5] == new[2:5]
        and np.array_equal(old[:2], new[:2], equal_nan=True)
        and new.errors is None
        for old, new in zip(one.traces, other.traces, strict=True)
    )


def _emptiest_corner(graph: Graph, limits: list[tuple[float, ...]]) -> tuple[int, int]:
    x = np.concatenate([[], *(_placed(trace.x, graph.x) for trace in graph.traces)])
    y = np.concatenate([[], *(_placed(trace.y, graph.y) for trace in graph.traces)])
    across, down = (x - limits[0][0]) / np.ptp(limits[0]), (limits[1][1] - y) / np.ptp(limits[1])
    height = 0.07 * len(graph.traces)
    return min(
        _CORNERS,
        key=lambda at: int(((abs(across - at[0]) < 0.45) & (abs(down - at[1]) < height)).sum()),
    )
