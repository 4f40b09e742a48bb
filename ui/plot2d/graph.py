"""Shows graphs side by side, and reports drags of their handles.

Graphics items are hidden and reused, because under PySide a removed item leaks, or crashes the
garbage collector.
"""

from dataclasses import replace
from html import escape
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QFrame

from tanktread.ui.plot2d.annotating import Annotator
from tanktread.ui.plot2d.axes import StyledAxis
from tanktread.ui.plot2d.graph_painting import bounds_of, handle_places, paint_graph, paint_handles
from tanktread.ui.plot2d.items import Layer
from tanktread.ui.plot2d.painting import Brush
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.scenes.graphs.graph import Graph

_HANDLE_REACH_PIXELS = 10
_LEAST_HEIGHT_FOR_Y_NAME = 200
_MARGIN = 16
_HALF_A_DIGIT = 5  # pixels, by which a number at the top of an axis rises above it


class GraphView(pg.GraphicsView):  # type: ignore[misc]
    drag_began = Signal(int)
    """This carries the index of the handle."""
    dragged = Signal(int, float, float)
    """This carries the index of a handle, and the x and y that it is dragged to."""
    drag_ended = Signal()

    def __init__(
        self, appearance: Appearance, name: str, annotator: Annotator | None = None
    ) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setMinimumSize(40, 40)
        self._appearance, self.annotator = appearance, annotator
        self.plots: list[GraphBox] = []
        self.graphs: list[Graph] = []
        self.sigDeviceRangeChanged.connect(self._restyle)
        appearance.changed.connect(self._restyle)
        if annotator:
            annotator.on_change(self.viewport().update)
        self._restyle()

    def show_graphs(self, graphs: list[Graph]) -> None:
        self.graphs = graphs
        while len(self.plots) < len(graphs):
            self.plots.append(GraphBox(self, self._appearance))
        width = self.width() // max(len(graphs), 1)
        for index, plot in enumerate(self.plots):
            for item in (plot, plot.left, plot.bottom):
                item.setVisible(index < len(graphs))
            if index < len(graphs):
                plot.show_graph(graphs[index], QRectF(index * width, 0, width, self.height()))

    def _restyle(self) -> None:
        self.setBackground(self._appearance.colour("canvas"))
        self.show_graphs(self.graphs)


class GraphBox(pg.ViewBox):  # type: ignore[misc]
    """Shows one graph. A drag is only reported; the handle moves when the model changes."""

    def __init__(self, view: GraphView, appearance: Appearance) -> None:
        super().__init__(enableMenu=False, enableMouse=False, defaultPadding=0)
        self.disableAutoRange()
        self._view, self._appearance = view, appearance
        self._graph: Graph | None = None
        self._layout_key: object = None
        self._dragged_handle: int | None = None
        self._key = QRectF()
        self._curves = Layer(self._paint_curves)
        self._curves.keep()
        self._handles = Layer(self._paint_handles)
        self.left, self.bottom = StyledAxis("left"), StyledAxis("bottom")
        self.bottom.setStyle(hideOverlappingLabels=False)
        view.addItem(self)
        for layer in (self._curves, self._handles):
            self.addItem(layer, ignoreBounds=True)
        for axis in (self.left, self.bottom):
            axis.linkToView(self)
            view.addItem(axis)

    def show_graph(self, graph: Graph, room: QRectF) -> None:
        if self._dragged_handle is not None and self._graph:
            # freeze the axes during a drag
            graph = replace(graph, x=self._graph.x, y=self._graph.y)
        before, self._graph = self._graph, graph
        layout_key = room, self._appearance.theme, self._appearance.weight, graph.x, graph.y
        if layout_key != self._layout_key:
            self._lay_out_axes(graph, room)
        if layout_key != self._layout_key or not _same_content(before, graph):
            self._curves.update()
        self._layout_key = layout_key
        self._handles.update()

    def mouseDragEvent(self, event: Any, axis: int | None = None) -> None:
        if self._graph is None or event.button() != Qt.MouseButton.LeftButton:
            return
        if event.isStart():
            self._dragged_handle = self._handle_at(self._graph, event.buttonDownScenePos())
            if self._dragged_handle is None:
                return
            self._view.drag_began.emit(self._dragged_handle)
        event.accept()
        self._view.dragged.emit(
            self._dragged_handle, *self._values_at(self._graph, event.scenePos())
        )
        if event.isFinish():
            self._dragged_handle = None
            self._view.drag_ended.emit()

    def mouseClickEvent(self, event: Any) -> None:
        if self._graph and self._graph.shading and event.button() == Qt.MouseButton.LeftButton:
            event.accept()
            self._view.dragged.emit(0, *self._values_at(self._graph, event.scenePos()))
            self._view.drag_ended.emit()

    def _values_at(self, graph: Graph, position: Any) -> tuple[float, float]:
        point, bounds = self.mapSceneToView(position), bounds_of(graph)
        x = min(max(point.x(), bounds.left), bounds.right)
        y = min(max(point.y(), bounds.bottom), bounds.top)
        return 10**x if graph.x.log else x, 10**y if graph.y.log else y

    def _handle_at(self, graph: Graph, position: Any) -> int | None:
        if graph.shading:  # a drag anywhere on a map moves its handle
            return 0
        point, (across, up) = self.mapSceneToView(position), self.viewPixelSize()
        offsets = handle_places(graph) - complex(point.x(), point.y())
        distance = np.nan_to_num(np.hypot(offsets.real / across, offsets.imag / up), nan=np.inf)
        is_near = distance.min(initial=np.inf) < _HANDLE_REACH_PIXELS * self._appearance.weight
        # Of handles that lie on each other, the last is on top.
        return len(distance) - 1 - int(distance[::-1].argmin()) if is_near else None

    def _lay_out_axes(self, graph: Graph, room: QRectF) -> None:
        label = graph.y.label
        if graph.is_residual and label.unit:  # a residual plot is too short for both name and unit
            label = label._replace(name="Δ")
        elif room.height() < _LEAST_HEIGHT_FOR_Y_NAME * self._appearance.weight:
            label = label._replace(name="" if label.symbol else label.name.split()[-1])
        across, up, y = str(graph.x.label), str(label), graph.y
        if graph.is_residual:  # the plot above names the axis and the unit
            is_low = room.height() < _LEAST_HEIGHT_FOR_Y_NAME * self._appearance.weight / 2
            across, up = "", " " if is_low else label.name
            y = y._replace(ticks=(0.0,) if is_low else ())
        for item, axis, text in ((self.bottom, graph.x, across), (self.left, y, up)):
            item.logMode = axis.log
            item.setTicks([[(tick, f"{tick:g}") for tick in axis.ticks]] if axis.ticks else None)
            item.dress(self._appearance, escape(text))
        left, bottom = self.left.maximumWidth(), self.bottom.maximumHeight()
        top = round(_HALF_A_DIGIT * self._appearance.weight)
        width = max(room.width() - left - _MARGIN, 8)
        height = max(room.height() - top - bottom - 4, 8)
        self.left.setGeometry(room.left(), top, left, height)
        self.bottom.setGeometry(room.left() + left, top + height, width, bottom)
        self.setGeometry(room.left() + left, top, width, height)
        window = bounds_of(graph)
        bounds = QRectF(window.left, window.bottom, window.width, window.height)
        self.setRange(bounds, padding=0)
        for layer in (self._curves, self._handles):
            layer.cover(bounds)

    def _paint_curves(self, painter: QPainter) -> None:
        if self._graph:
            self._key = paint_graph(Brush(painter, self._appearance), self._graph, self._appearance)

    def _paint_handles(self, painter: QPainter) -> None:
        if self._graph:
            frame = painter.worldTransform().mapRect(self._handles.boundingRect())
            brush = Brush(painter, self._appearance)
            paint_handles(brush, self._graph, self._key, self._appearance)
            if annotator := self._view.annotator:
                spans, part = (self._graph.x.span, self._graph.y.span), self._view.plots.index(self)
                annotator.paint(painter, frame, *spans, part)


def _same_content(one: Graph | None, other: Graph) -> bool:
    """Return whether two graphs differ only in their handles, as during a slider's drag."""
    if (
        one is None
        or one.shading is not other.shading
        or (one.marks, one.title, len(one.traces))
        != (
            other.marks,
            other.title,
            len(other.traces),
        )
    ):
        return False
    return all(
        old[2:5] == new[2:5]  # the label, the colour and the pattern
        and np.array_equal(old[:2], new[:2], equal_nan=True)
        and all(each is None for each in (new.errors, new.x_errors, new.band, new.marker))
        for old, new in zip(one.traces, other.traces, strict=True)
    )
