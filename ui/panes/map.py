"""A map, with which result to show over which two parameters."""

from functools import partial

from PySide6.QtWidgets import QWidget

from tanktread.ui.panes.plot import PlotPane
from tanktread.ui.panes.plot_controls import SpanFields, compact_box
from tanktread.ui.plot2d.graph import GraphView
from tanktread.ui.plot2d.key import ColourBarWidget
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH, column, framed
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.plots.maps import MapsViewModel
from tanktread.viewmodels.scenes.graphs.graph import Graph


class MapPane(PlotPane):
    def __init__(self, model: PanelViewModel, maps: MapsViewModel, appearance: Appearance) -> None:
        self._maps, self.bar = maps, ColourBarWidget(appearance)
        self.result = compact_box("Result")
        self.axes = {axis: compact_box(f"Parameter along {axis}") for axis in "xy"}
        self.spans = {
            axis: SpanFields(f"Along {axis}: ", partial(self._enter_span, axis)) for axis in "xy"
        }
        tools = [
            (label(axis, "muted"), self.axes[axis], *self.spans[axis].fields, STRETCH)
            for axis in "xy"
        ]
        super().__init__(model, maps, appearance, (self.result, STRETCH), *tools)
        self.result.activated.connect(
            lambda: maps.change(model.key, result=self.result.currentData())
        )
        for axis, box in self.axes.items():
            box.activated.connect(partial(self._choose, axis))
        self.graph.dragged.connect(lambda _, x, y: maps.move_swimmer(model.key, x, y))
        self.graph.drag_ended.connect(maps.end_drag)

    def _view_around(self, graph: GraphView) -> QWidget:
        view = column(graph, self.bar, spacing=0)
        view.setStretch(0, 1)
        return framed(view)

    def _choose(self, axis: str, _index: int) -> None:
        self._maps.choose_axis(self.model.key, axis, self.axes[axis].currentData())

    def _enter_span(self, axis: str, low: str, high: str) -> None:
        self._maps.enter_span(self.model.key, axis, low, high)

    def _show(self, graphs: list[Graph]) -> None:
        self.graph.show_graphs(graphs)
        self.bar.show_scale(graphs[0].shading.scale if graphs and graphs[0].shading else None)
        if plan := self._maps.plans.get(self.model.key):
            swimmer = plan.subject.swimmer
            self.result.offer(
                {each.name: each.label for each in swimmer.scalar_quantities}, plan.quantity.name
            )
            for axis, swept in (("x", plan.sweep.x), ("y", plan.sweep.y)):
                self.axes[axis].offer(
                    {each.name: each.label for each in plan.subject.experiment.numbers},
                    swept.parameter.name,
                )
                if not self._maps.problem(self.model.key):
                    factor = plan.unit_along(swept).factor
                    self.spans[axis].show_span(factor * swept.low, factor * swept.high)
