"""What panels of curves add to other plots: markers to drag, other swimmers, and fits."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject

from tanktread.physics import Solution
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.controls.parameters import ParametersViewModel
from tanktread.viewmodels.document.model.views import MAX_CURVES, CurvesOptions, Extra
from tanktread.viewmodels.document.numbers.ranges import tidy
from tanktread.viewmodels.document.numbers.text import read_span
from tanktread.viewmodels.plots.measurements import MeasurementsViewModel
from tanktread.viewmodels.plots.plots import PlotsViewModel
from tanktread.viewmodels.scenes.graphs.curves import build_curves
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.graphs.plan import Plan
from tanktread.viewmodels.scenes.graphs.scaling import x_unit
from tanktread.viewmodels.solving.flights import FlightsViewModel
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace


class CurvesViewModel(PlotsViewModel[Plan]):
    """The graphs of a panel are its plot, and after it the residuals of a fit."""

    def __init__(
        self,
        workspace: Workspace,
        flights: FlightsViewModel,
        flow: FlowViewModel,
        parameters: ParametersViewModel,
        runner: Runner,
        parent: QObject,
    ) -> None:
        self._flow, self._parameters = flow, parameters
        self.measurements = MeasurementsViewModel(workspace, runner, parent)
        super().__init__(CurvesOptions, workspace, flights, runner, parent)
        flow.changed.connect(self._redraw)
        self.measurements.changed.connect(self._redraw)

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
        if plan := self.plans.get(key):
            read = partial(read_span, plan.parameter, low, high, x_unit(plan).factor)
            self.enter(key, lambda: {"parameter": plan.parameter.name, "span": read()})

    def begin_drag(self, key: str, letter: str) -> None:
        """Begin to drag a subject's marker, which also chooses that subject."""
        self._workspace.choose(key, letter)
        self._workspace.begin_gesture()

    def drag_marker(self, key: str, x: float) -> None:
        if plan := self.plans.get(key):
            parameter, subject = plan.parameter, self._workspace.subject
            swimmer, factor = subject.swimmer, x_unit(plan).factor
            x = min(max(x / factor, plan.span[0]), plan.span[1])
            if parameter.name == ASPECT.name:
                parameter, x = swimmer.size_parameter, swimmer.size_at(x)
            self._parameters.set_value(parameter, tidy(parameter, x, subject.experiment))

    def _follow_plans(self) -> None:
        self.measurements.follow(CurvesOptions, list(self.plans.values()))

    def _prepare_plans(self, plans: list[Plan]) -> None:
        self.measurements.prepare(CurvesOptions, plans)

    def _further_inputs(self, plan: Plan) -> object:
        analysis, remarks = self.measurements.analysis(plan), self.measurements.remarks(plan)
        return self._marked(plan), analysis, remarks, self._workspace.in_gesture

    def _build_graphs(self, key: str, plan: Plan) -> list[Graph]:
        analysis = self.measurements.analysis(plan)
        remark = "\n".join(self.measurements.remarks(plan))
        graph, *residuals = build_curves(plan, self.queue.results, *self._marked(plan), analysis)
        held = self.graphs[key][0].y if self._workspace.in_gesture and key in self.graphs else None
        axis = held if held and held.label == graph.y.label and not plan.is_by_rows else graph.y
        return [replace(graph, y=axis, remark=remark), *residuals]

    def _marked(self, plan: Plan) -> tuple[dict[str, Solution], dict[Experiment, Solution]]:
        """Return the solutions so far of the plan's subjects, and of the pinned swimmers."""
        pictures = self._flow.pictures
        shown = {s.letter: pictures[s.letter] for s in plan.subjects if s.letter in pictures}
        solutions = {letter: picture.solved.solution for letter, picture in shown.items()}
        return solutions, next(iter(shown.values())).pinned if shown else {}
