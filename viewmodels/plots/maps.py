"""The panels of maps: what they show, their graphs as they fill in, and clicks on them."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.studies.maps import MapSweep, ResultMap, run_map
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.controls.parameters import tidy
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import MapOptions
from tanktread.viewmodels.document.numbers.text import read_span
from tanktread.viewmodels.plots.sweeps import SweepQueue
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.graphs.maps import MapPlan, build_map, handles_of, map_plan
from tanktread.viewmodels.workspace import Workspace


class MapsViewModel(QObject):
    """Panels are named by their keys. One whose swimmer has only one number has no plan."""

    changed = Signal(str)

    def __init__(self, workspace: Workspace, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.plans: dict[str, MapPlan] = {}
        self.graphs: dict[str, Graph] = {}
        self.sweeps: SweepQueue[MapSweep, ResultMap] = SweepQueue(
            runner, "maps", lambda worker, sweep: worker.run(run_map, sweep, patience=0.5), self
        )
        self._workspace = workspace
        self._refusals: dict[str, str] = {}
        self._built_from: dict[str, object] = {}
        workspace.changed.connect(self._follow)
        self.sweeps.changed.connect(self._rebuild)
        self._follow()

    def problem(self, key: str) -> str:
        return self._refusals.get(key) or self.sweeps.problem

    def change(self, key: str, **changes: Any) -> None:
        self._refusals.pop(key, None)
        self._workspace.edit_view("Change the map", key, **changes)

    def choose_axis(self, key: str, axis: str, name: str) -> None:
        """`axis` is "x" or "y". If the other one has this parameter, the two change places."""
        if plan := self.plans.get(key):
            other = "y" if axis == "x" else "x"
            before, beside = (getattr(plan.sweep, each).parameter.name for each in (axis, other))
            if name == beside:
                self.change(key, **{axis: name, other: before}, x_span=None, y_span=None)
            elif name != before:
                self.change(key, **{axis: name, other: beside, f"{axis}_span": None})

    def enter_span(self, key: str, axis: str, low: str, high: str) -> None:
        if plan := self.plans.get(key):
            parameter = getattr(plan.sweep, axis).parameter
            try:
                self.change(
                    key, **{axis: parameter.name, f"{axis}_span": read_span(parameter, low, high)}
                )
            except InputError as error:
                self._refusals[key] = str(error)
            self.changed.emit(key)

    def move_swimmer(self, key: str, x: float, y: float) -> None:
        """All moves until `end_drag` are one undo step. A place with no swimmer is passed over."""
        if plan := self.plans.get(key):
            place = {
                axis.parameter.name: tidy(axis.parameter, min(max(value, axis.low), axis.high))
                for axis, value in ((plan.sweep.x, x), (plan.sweep.y, y))
            }
            try:
                experiment = plan.subject.experiment.varied(place)
            except InputError:
                return
            self._workspace.begin_gesture()
            moved = self._workspace.slide.with_experiment(plan.subject.letter, experiment)
            self._workspace.put("Move on the map", moved)

    def end_drag(self) -> None:
        self._workspace.end_gesture()

    def prepare(self, slide: Slide) -> None:
        """Work out the maps of a slide that is still to come."""
        self.sweeps.want_later([plan.sweep for plan in _plans(slide, {}).values()])

    def _follow(self) -> None:
        before = self.plans
        self.plans = _plans(self._workspace.slide, before if self._workspace.in_gesture else {})
        self.sweeps.want([plan.sweep for plan in self.plans.values()])
        for key in before.keys() - self.plans.keys():
            del self.graphs[key], self._built_from[key]
            self.changed.emit(key)
        self._rebuild()

    def _rebuild(self) -> None:
        for key, plan in self.plans.items():
            sources = plan.sweep, plan.subject.units, self.sweeps.state([plan.sweep])
            is_new, handles = sources != self._built_from.get(key), handles_of(plan)
            if is_new or handles != self.graphs[key].handles:
                graph = (
                    build_map(plan, self.sweeps.results.get(plan.sweep))
                    if is_new
                    else self.graphs[key]
                )
                self.graphs[key], self._built_from[key] = replace(graph, handles=handles), sources
                self.changed.emit(key)


def _plans(slide: Slide, held: dict[str, MapPlan]) -> dict[str, MapPlan]:
    """Panels keep the ranges of the plans that are `held`, as they must during a drag."""
    plans = {}
    for panel in slide.panels:
        if isinstance(panel.view, MapOptions):
            if old := held.get(panel.key):
                x, y = old.sweep.x, old.sweep.y
                panel = panel.with_options(x=x.parameter.name, x_span=(x.low, x.high))
                panel = panel.with_options(y=y.parameter.name, y_span=(y.low, y.high))
            if plan := map_plan(slide, panel):
                plans[panel.key] = plan
    return plans
