"""The pane of a plot that is worked out in the background."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtWidgets import QWidget

from tanktread.ui.panes.pane import Pane
from tanktread.ui.panes.plot_controls import Progress
from tanktread.ui.plot2d.annotating import Annotator
from tanktread.ui.plot2d.graph import GraphView
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.labels import say
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.plots.plots import PlotsViewModel
from tanktread.viewmodels.scenes.graphs.graph import Graph


class PlotPane(Pane):
    """It shows the graphs, the progress and any problem. A subclass may add controls."""

    def __init__(
        self,
        model: PanelViewModel,
        plots: PlotsViewModel[Any],
        appearance: Appearance,
        *tools: Iterable[QWidget | None],
    ) -> None:
        self.graph = GraphView(appearance, model.panel.view.label, Annotator(model, appearance))
        super().__init__(model, appearance, "", self._view_around(self.graph), *tools)
        self._plots, self._shown_key = plots, ""
        self._progress = Progress(self.graph, plots.queue, appearance)
        plots.changed.connect(self._refresh)
        model.changed.connect(self._follow_panel)
        self._follow_panel()

    def _view_around(self, graph: GraphView) -> QWidget:
        """Return the widget that fills the pane, which holds the graph."""
        return graph

    def _show(self, graphs: list[Graph]) -> None:
        """Show the panel's graphs, which may be none, and bring the controls up to date."""
        self.graph.show_graphs(graphs)

    def _follow_panel(self) -> None:
        if self.model.key != self._shown_key:
            self._refresh(self.model.key)

    def _refresh(self, key: str) -> None:
        if key == self.model.key:
            self._shown_key, graphs = key, self._plots.graphs.get(key, [])
            self._show(graphs)
            self._progress.show_share(self._plots.progress(key))
            say(self.remark, self._plots.problem(key) or (graphs[0].remark if graphs else ""))
