"""The panels of curves: what they plot, and their graphs as the curves fill in."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.curves import Curve, Sweep, run_sweeps
from tanktread.physics.studies.scales import with_scale
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.controls.parameters import ParametersViewModel, tidy
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import MAX_CURVES, CurvesOptions, Extra
from tanktread.viewmodels.document.numbers.text import read_span
from tanktread.viewmodels.plots.measurements import MeasurementsViewModel
from tanktread.viewmodels.plots.sweeps import SweepQueue
from tanktread.viewmodels.scenes.graphs.curves import build_curves
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.graphs.plan import Plan, plan_of
from tanktread.viewmodels.scenes.graphs.scaling import x_unit
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace


class CurvesViewModel(QObject):
    """Panels are named by their keys."""

    changed = Signal(str)

    def __init__(
        self,
        workspace: Workspace,
        flow: FlowViewModel,
        parameters: ParametersViewModel,
        runner: Runner,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self.plans: dict[str, Plan] = {}
        self.graphs: dict[str, list[Graph]] = {}
        """The plot, and after it the residuals of a fit."""
        self.sweeps: SweepQueue[Sweep, Curve] = SweepQueue(
            runner, "curves", lambda worker, sweep: worker.run(run_sweeps, [sweep]), self
        )
        self.measurements = MeasurementsViewModel(workspace, runner, self)
        self._workspace, self._flow = workspace, flow
        self._parameters = parameters
        self._refusals: dict[str, str] = {}
        self._built_from: dict[str, object] = {}
        workspace.changed.connect(self._follow)
        flow.changed.connect(self._rebuild)
        self.sweeps.changed.connect(self._rebuild)
        self.measurements.changed.connect(self._rebuild)
        self._follow()

    def progress(self, key: str) -> float:
        return self.sweeps.progress(self.plans[key].sweeps)

    def problem(self, key: str) -> str:
        return self._refusals.get(key) or self.sweeps.problem

    def change(self, key: str, **changes: Any) -> None:
        self._refusals.pop(key, None)
        self._workspace.edit_view("Change the curves", key, **changes)

    def toggle(self, key: str, extra: Extra) -> None:
        if plan := self.plans.get(key):
            self.change(key, extras=plan.options.extras ^ {extra})

    def toggle_other(self, key: str, swimmer: AnySwimmer) -> None:
        if plan := self.plans.get(key):
            before = plan.options.others
            others = tuple(each for each in before if each != swimmer)
            self.change(
                key, others=others if others != before else (*others, swimmer)[-MAX_CURVES:]
            )

    def enter_span(self, key: str, low: str, high: str) -> None:
        plan = self.plans[key]
        try:
            span = read_span(plan.parameter, low, high, x_unit(plan).factor)
        except InputError as error:
            self._refusals[key] = str(error)
        else:
            self.change(key, parameter=plan.parameter.name, span=span)
        self.changed.emit(key)

    def begin_drag(self, key: str, letter: str) -> None:
        """Of a subject's marker, which chooses that subject."""
        self._workspace.choose(key, letter)
        self._workspace.begin_gesture()

    def drag_marker(self, key: str, x: float) -> None:
        if plan := self.plans.get(key):
            parameter, subject = plan.parameter, self._workspace.subject
            swimmer, factor = subject.swimmer, x_unit(plan).factor
            x = min(max(x / factor, plan.span[0]), plan.span[1])
            if plan.is_of_a_scale and subject.units:
                units = with_scale(subject.units, parameter, float(f"{factor * x:.3g}") / factor)
                with suppress(InputError):  # where the ring would not fit, and the curve is blank
                    self._workspace.edit_subject("Change the units", units=units)
                return
            if parameter == ASPECT:
                parameter, x = swimmer.size_parameter, swimmer.size_at(x)
            self._parameters.set_value(parameter, tidy(parameter, x))

    def end_drag(self) -> None:
        self._workspace.end_gesture()

    def prepare(self, slide: Slide) -> None:
        """Work out the curves of a slide that is still to come."""
        self.sweeps.want_later([s for plan in _plans(slide, {}).values() for s in plan.sweeps])

    def _follow(self) -> None:
        before = self.plans
        self.plans = _plans(self._workspace.slide, before if self._workspace.in_gesture else {})
        self._refusals = {
            key: text
            for key, text in self._refusals.items()
            if self.plans.get(key) == before.get(key)
        }
        self.sweeps.want([sweep for plan in self.plans.values() for sweep in plan.sweeps])
        self.measurements.follow(list(self.plans.values()))
        self._rebuild()

    def _rebuild(self) -> None:
        pictures, before = self._flow.pictures, self.graphs
        self.graphs = {key: graphs for key, graphs in before.items() if key in self.plans}
        built_from, self._built_from = self._built_from, {}
        for key, plan in self.plans.items():
            shown = {s.letter: pictures[s.letter] for s in plan.subjects if s.letter in pictures}
            solutions = {letter: picture.solved.solution for letter, picture in shown.items()}
            pinned = next(iter(shown.values())).pinned if shown else {}
            remark, in_gesture = (
                "\n".join(self.measurements.remarks(plan)),
                self._workspace.in_gesture,
            )
            sources = plan, solutions, pinned, remark, self.sweeps.state(plan.sweeps)
            self._built_from[key] = sources, in_gesture
            if self._built_from[key] == built_from.get(key):
                continue
            fitted = self.measurements.fitted(plan)
            graph, *residuals = build_curves(plan, self.sweeps.results, solutions, pinned, fitted)
            held = before[key][0].y if in_gesture and key in before else graph.y
            axis = held if held.label == graph.y.label else graph.y
            self.graphs[key] = [replace(graph, y=axis, remark=remark), *residuals]
            self.changed.emit(key)


def _plans(slide: Slide, held: dict[str, Plan]) -> dict[str, Plan]:
    """Panels keep the range of the plans that are `held`, as they must during a drag."""
    plans = {}
    for panel in slide.panels:
        if isinstance(panel.view, CurvesOptions):
            if (old := held.get(panel.key)) and not panel.view.span:
                panel = panel.with_options(span=old.span, parameter=old.parameter.name)
            plans[panel.key] = plan_of(slide, panel)
    return plans
