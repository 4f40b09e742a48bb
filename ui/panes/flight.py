"""Shows a flight against time, with the choice of what is plotted and for how long."""

from PySide6.QtGui import QAction

from tanktread.physics.studies.timeline import FLIGHT_RESULTS
from tanktread.ui.panes.fitted import FittedPane
from tanktread.ui.panes.plot_controls import compact_box
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import line_edit
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH
from tanktread.viewmodels.document.model.views import FlightOptions
from tanktread.viewmodels.document.numbers.times import time_unit
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.plots.flights import FlightPlotsViewModel
from tanktread.viewmodels.scenes.graphs.flight import results_of
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.graphs.plan import Plan


class FlightPane(FittedPane):
    def __init__(
        self,
        model: PanelViewModel,
        plots: FlightPlotsViewModel,
        playback: PlaybackViewModel,
        appearance: Appearance,
        load: QAction,
    ) -> None:
        self._flight_plots = plots
        self.result, self.until = compact_box("Result"), line_edit("Last time", 6, "auto")
        tools = self.result, label("until", "muted"), self.until, STRETCH
        super().__init__(model, plots, plots.measurements, appearance, load, tools)
        self.result.activated.connect(
            lambda: plots.change(model.key, result=self.result.currentData())
        )
        self.until.editingFinished.connect(self._enter_end)
        self.graph.drag_began.connect(lambda: playback.set_playing(False))
        self.graph.dragged.connect(lambda _, x, y: plots.drag_marker(model.key, x))

    def _measured_plan(self) -> Plan | None:
        plan = self._flight_plots.plans.get(self.model.key)
        return plan.measured if plan else None

    def _enter_end(self) -> None:
        if self.until.isModified():
            self.until.setModified(False)
            self._flight_plots.enter_end(self.model.key, self.until.text())

    def _show(self, graphs: list[Graph]) -> None:
        super()._show(graphs)
        view, plan = self.model.panel.view, self._plots.plans.get(self.model.key)
        if plan and isinstance(view, FlightOptions):
            offered = results_of(self.model.subjects)
            self.result.offer({name: FLIGHT_RESULTS[name].label for name in offered}, plan.result)
            if not (self.until.hasFocus() and self.until.isModified()):
                factor = time_unit(plan.units).factor
                self.until.setText(f"{factor * view.until:g}" if view.until else "")
