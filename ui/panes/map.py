"""A map, with which result to show over which two parameters."""

from functools import partial

from tanktread.ui.bars.legend import ColourBar
from tanktread.ui.panes.pane import Pane
from tanktread.ui.panes.plot_controls import Progress, SpanFields, compact_box
from tanktread.ui.plot2d.annotating import Annotator
from tanktread.ui.plot2d.graph import GraphView
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, column, framed
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.plots.maps import MapsViewModel

_NEEDS_TWO = "A map needs two numbers. Type a stroke with a constant, such as 1 + A cos θ."


class MapPane(Pane):
    def __init__(self, model: PanelViewModel, maps: MapsViewModel, appearance: Appearance) -> None:
        self._maps = maps
        self.graph, self.bar = (
            GraphView(appearance, "Map", Annotator(model, appearance)),
            ColourBar(appearance),
        )
        self.result = compact_box("Result")
        self.axes = {axis: compact_box(f"Parameter along {axis}") for axis in "xy"}
        self.spans = {
            axis: SpanFields(f"Along {axis}: ", partial(self._enter_span, axis)) for axis in "xy"
        }
        tools = [
            (label(axis, "muted"), self.axes[axis], *self.spans[axis].fields, STRETCH)
            for axis in "xy"
        ]
        view = column(self.graph, self.bar, spacing=0)
        view.setStretch(0, 1)
        super().__init__(model, appearance, "", framed(view), (self.result, STRETCH), *tools)
        self._progress = Progress(self.graph, maps.sweeps)
        self.result.activated.connect(
            lambda: maps.change(model.key, result=self.result.currentData())
        )
        for axis, box in self.axes.items():
            box.activated.connect(partial(self._choose, axis))
        self.graph.dragged.connect(lambda _, x, y: maps.move_swimmer(model.key, x, y))
        self.graph.drag_ended.connect(maps.end_drag)
        maps.changed.connect(self._refresh)
        model.changed.connect(lambda: self._refresh(model.key))
        self._refresh(model.key)

    def _choose(self, axis: str, _index: int) -> None:
        self._maps.choose_axis(self.model.key, axis, self.axes[axis].currentData())

    def _enter_span(self, axis: str, low: str, high: str) -> None:
        self._maps.enter_span(self.model.key, axis, low, high)

    def _refresh(self, key: str) -> None:
        if key != self.model.key:
            return
        plan, graph = self._maps.plans.get(key), self._maps.graphs.get(key)
        self.graph.show_graphs([graph] if graph else [])
        self.bar.show_scale(graph.shading.scale if graph and graph.shading else None)
        self._progress.show_share(self._maps.sweeps.progress([plan.sweep] if plan else []))
        problem = self._maps.problem(key) if plan else _NEEDS_TWO
        say(self.remark, problem)
        if plan:
            swimmer = plan.subject.swimmer
            self.result.offer(
                {each.name: each.label for each in swimmer.scalar_quantities}, plan.quantity.name
            )
            for axis, swept in (("x", plan.sweep.x), ("y", plan.sweep.y)):
                self.axes[axis].offer(
                    {each.name: each.label for each in swimmer.numbers}, swept.parameter.name
                )
                if not problem:
                    self.spans[axis].show_span(swept.low, swept.high)
