"""What panels of flights add to other plots: a marker that sets the moment, and fits."""

from dataclasses import replace

from PySide6.QtCore import QObject

from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.model.figure import AUTOMATIC
from tanktread.viewmodels.document.model.views import FlightOptions
from tanktread.viewmodels.document.numbers.times import read_time, time_unit
from tanktread.viewmodels.plots.measurements import MeasurementsViewModel
from tanktread.viewmodels.plots.plots import PlotsViewModel
from tanktread.viewmodels.scenes.graphs.analysis import Analysis
from tanktread.viewmodels.scenes.graphs.flight import TimePlan, flight_graphs, time_factors
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.solving.flights import FlightsViewModel
from tanktread.viewmodels.workspace import Workspace


class FlightPlotsViewModel(PlotsViewModel[TimePlan]):
    def __init__(
        self,
        workspace: Workspace,
        flights: FlightsViewModel,
        measurements: MeasurementsViewModel,
        runner: Runner,
        parent: QObject,
    ) -> None:
        self.measurements = measurements
        super().__init__(FlightOptions, workspace, flights, runner, parent)
        measurements.changed.connect(self._redraw)

    def drag_marker(self, key: str, x: float) -> None:
        if plan := self.plans.get(key):
            time = x / time_factors(plan.subjects, "")[0]
            self._workspace.set_time(float(f"{time:.4g}"), plan.subjects[0].letter)

    def enter_end(self, key: str, text: str) -> None:
        """End the axis of time at a typed time. With none, it grows with the flight."""
        if plan := self.plans.get(key):
            units = plan.units
            bare = time_unit(units).factor
            self.enter(
                key, lambda: {"until": read_time(text, units, bare) if text.strip() else None}
            )

    def _follow_plans(self) -> None:
        measured = [each.measured for each in self.plans.values() if each.measured]
        self.measurements.follow(FlightOptions, measured)

    def _prepare_plans(self, plans: list[TimePlan]) -> None:
        self.measurements.prepare(FlightOptions, [each.measured for each in plans if each.measured])

    def _further_inputs(self, plan: TimePlan) -> tuple[Analysis | None, list[str]]:
        if not (measured := plan.measured):
            return None, []
        remarks = self.measurements.remarks(measured, has_others=len(plan.subjects) > 1)
        if plan.subjects[0].steering and plan.tracks:
            remarks.append("Note: tracks are held against the steering at the start alone.")
        return self.measurements.analysis(measured), remarks

    def _build_graphs(self, key: str, plan: TimePlan) -> list[Graph]:
        """Keep the last curves until the new ones are solved, or steering would make them blink."""
        if self.queue.progress(plan.tasks) < 1 and (before := self.graphs.get(key)):
            return [replace(before[0], handles=[]), *before[1:]]
        analysis, remarks = self._further_inputs(plan)
        graph, *residuals = flight_graphs(plan, self.queue.results, analysis, AUTOMATIC)
        return [replace(graph, remark="\n".join(remarks)), *residuals]
