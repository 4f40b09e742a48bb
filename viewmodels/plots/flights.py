"""What panels of flights add to other plots: a marker that follows the moment, and sets it."""

from dataclasses import replace

from tanktread.viewmodels.document.model.figure import AUTOMATIC
from tanktread.viewmodels.document.numbers.times import read_time, time_unit
from tanktread.viewmodels.plots.plots import PlotsViewModel
from tanktread.viewmodels.scenes.graphs.flight import TimePlan, time_factors
from tanktread.viewmodels.scenes.graphs.graph import Graph


class FlightPlotsViewModel(PlotsViewModel[TimePlan]):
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

    def _build_graphs(self, key: str, plan: TimePlan) -> list[Graph]:
        """Keep the last curves until the new ones are solved, or steering would make them blink."""
        if self.queue.progress(plan.tasks) < 1 and (before := self.graphs.get(key)):
            return [replace(before[0], handles=[]), *before[1:]]
        return self._plot.graphs(plan, self.queue.results, AUTOMATIC)
