"""The panels of one kind of plot that is worked out in the background."""

from collections.abc import Callable, Mapping
from typing import Any, Generic

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.model.figure import AUTOMATIC
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import ViewOptions
from tanktread.viewmodels.plots.tasks import TaskQueue
from tanktread.viewmodels.scenes.catalogue import SCENES
from tanktread.viewmodels.scenes.graphs.background import BackgroundPlot, PlanT
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.solving.flights import FlightsViewModel
from tanktread.viewmodels.workspace import Workspace


class PlotsViewModel(QObject, Generic[PlanT]):
    """It plans the slide's panels of one kind, runs their tasks, and draws them as they fill in.

    Panels are named by their keys. One that has nothing to plot has no plan and no graphs.
    """

    changed = Signal(str)
    """It carries the key of a panel whose graphs, progress or problem may have changed."""

    def __init__(
        self,
        kind: type[ViewOptions],
        workspace: Workspace,
        flights: FlightsViewModel,
        runner: Runner,
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        plot = SCENES[kind].plot
        assert plot is not None
        self._plot: BackgroundPlot[PlanT, Any, Any] = plot
        self._kind, self._workspace, self._flights = kind, workspace, flights
        self._was_flying = False
        self.plans: dict[str, PlanT] = {}
        self.graphs: dict[str, list[Graph]] = {}
        self.queue = TaskQueue(plot, runner, self)
        self._refusals: dict[str, str] = {}
        self._drawn_from: dict[str, tuple[PlanT, object]] = {}
        self._prepared: list[tuple[Slide, dict[str, PlanT]]] = []
        workspace.changed.connect(self._follow)
        flights.moved.connect(self._follow_flights)
        self.queue.changed.connect(self._redraw)
        self._follow()

    def progress(self, key: str) -> float:
        return self.queue.progress(self._plot.tasks(self.plans[key])) if key in self.plans else 1.0

    def problem(self, key: str) -> str:
        """Return why what was typed was refused, or why the plot is missing, if either is so."""
        missing = self.queue.problem if key in self.plans else self._plot.without_plan
        return self._refusals.get(key) or missing

    def change(self, key: str, **changes: Any) -> None:
        self._refusals.pop(key, None)
        self._workspace.edit_view(f"Change the {self._kind.label.lower()}", key, **changes)

    def enter(self, key: str, read: Callable[[], Mapping[str, object]]) -> None:
        """Make the changes that `read` finds in typed text. A refusal becomes the `problem`."""
        try:
            self.change(key, **read())
        except InputError as error:
            self._refusals[key] = str(error)
        self.changed.emit(key)

    def end_drag(self) -> None:
        self._workspace.end_gesture()

    def prepare(self, slides: list[Slide]) -> None:
        """Work out and keep the plots of slides that may be shown later, in this order."""
        known = {id(slide): plans for slide, plans in self._prepared}
        self._prepared = [
            (slide, known.get(id(slide)) or self._plans_of(slide, {})) for slide in slides
        ]
        self.queue.want_later([self._tasks(plans) for _, plans in self._prepared if plans])
        self._prepare_plans([plan for _, plans in self._prepared for plan in plans.values()])

    def _follow_plans(self) -> None:
        """Start any further work that the plans need. A subclass may override this."""

    def _prepare_plans(self, plans: list[PlanT]) -> None:
        """Do as `_follow_plans` does, for the plans of slides that may be shown later."""

    def _build_graphs(self, key: str, plan: PlanT) -> list[Graph]:
        return self._plot.graphs(plan, self.queue.results, AUTOMATIC)

    def _further_inputs(self, plan: PlanT) -> object:
        """Return what `_build_graphs` depends on, apart from the plan and its results."""
        return None

    def _follow_flights(self) -> None:
        """Follow the moment. A plot of other swimmers like this one waits until it rests."""
        was_flying, self._was_flying = self._was_flying, self._flights.is_moving
        if self.plans and (self._kind.plots_flight or not (was_flying and self._was_flying)):
            self._follow()

    def _follow(self) -> None:
        before, workspace = self.plans, self._workspace
        is_shown = any(type(panel.view) is self._kind for panel in workspace.slide.panels)
        is_flown = is_shown and not self._kind.plots_flight
        slide = self._flights.slide_at_rest if is_flown else workspace.slide
        self.plans = self._plans_of(slide, before if workspace.in_gesture else {})
        self._refusals = {
            key: text
            for key, text in self._refusals.items()
            if self.plans.get(key) == before.get(key)
        }
        self.queue.want(self._tasks(self.plans))
        self._follow_plans()
        for key in before.keys() - self.plans.keys():
            del self.graphs[key], self._drawn_from[key]
            self.changed.emit(key)
        self._redraw()

    def _redraw(self, reported_task: object = None) -> None:
        """Draw each panel whose inputs have changed, or one of whose tasks has a new result."""
        for key, plan in self.plans.items():
            inputs = plan, (self._further_inputs(plan), self.queue.stopped, self.queue.problem)
            before = None if reported_task in self._plot.tasks(plan) else self._drawn_from.get(key)
            if inputs != before:
                adjusted = None
                if before and before[1] == inputs[1]:
                    adjusted = self._plot.adjusted(self.graphs[key], before[0], plan)
                self.graphs[key] = adjusted or self._build_graphs(key, plan)
                self._drawn_from[key] = inputs
                self.changed.emit(key)

    def _plans_of(self, slide: Slide, held: dict[str, PlanT]) -> dict[str, PlanT]:
        """Plan the slide's panels. Those whose plans are `held` keep their ranges."""
        plans = {}
        for panel in (each for each in slide.panels if type(each.view) is self._kind):
            if panel.key in held:
                panel = self._plot.with_ranges_of(panel, held[panel.key])
            if (plan := self._plot.plan(slide, panel)) is not None:
                plans[panel.key] = plan
        return plans

    def _tasks(self, plans: dict[str, PlanT]) -> list[object]:
        return [task for plan in plans.values() for task in self._plot.tasks(plan)]
