"""The panels of curves: what they plot, and their graphs as the curves fill in."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.swimmer import AnySwimmer
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.numbers.text import read_parameter
from tanktread.viewmodels.document.slide import Slide
from tanktread.viewmodels.document.views import MAX_CURVES, CurvesOptions, Extra
from tanktread.viewmodels.flow import FlowViewModel
from tanktread.viewmodels.parameters import ParametersViewModel, tidy
from tanktread.viewmodels.scenes.graphs.curves import build_curves
from tanktread.viewmodels.scenes.graphs.deviation import deviation_remark
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.graphs.plan import Plan, plan_of
from tanktread.viewmodels.sweeps import SweepQueue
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
        self.graphs: dict[str, Graph] = {}
        self.sweeps = SweepQueue(runner, self)
        self._workspace, self._flow = workspace, flow
        self._parameters, self._runner = parameters, runner
        self._refusals: dict[str, str] = {}
        self._remarks: dict[object, str] = {}
        self._compared: list[object] = []
        self._built_from: dict[str, object] = {}
        workspace.changed.connect(self._follow)
        flow.changed.connect(self._rebuild)
        self.sweeps.changed.connect(self._rebuild)
        self._follow()

    @property
    def settled(self) -> bool:
        return self.sweeps.settled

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
        parameter = self.plans[key].parameter
        try:
            span = read_parameter(parameter, low), read_parameter(parameter, high)
            if span[0] >= span[1]:
                raise InputError("the range must run from a lower value to a higher")
        except InputError as error:
            self._refusals[key] = str(error)
        else:
            self.change(key, parameter=parameter.name, span=span)
        self.changed.emit(key)

    def begin_drag(self, key: str, letter: str) -> None:
        """Of a subject's marker, which chooses that subject."""
        self._workspace.choose(key, letter)
        self._workspace.begin_gesture()

    def drag_marker(self, key: str, x: float) -> None:
        if plan := self.plans.get(key):
            parameter, swimmer = plan.parameter, self._workspace.subject.swimmer
            x = min(max(x, plan.span[0]), plan.span[1])
            if parameter == ASPECT:
                parameter, x = swimmer.size_parameter, swimmer.size_at(x)
            self._parameters.set_value(parameter, tidy(parameter, x))

    def end_drag(self) -> None:
        self._workspace.end_gesture()

    def prepare(self, slide: Slide) -> None:
        """Work out the curves of a slide that is still to come."""
        self.sweeps.want_later([s for plan in _plans(slide, {}).values() for s in plan.sweeps])

    def _follow(self) -> None:
        self.plans = _plans(self._workspace.slide, self.plans if self._workspace.in_gesture else {})
        self.sweeps.want([sweep for plan in self.plans.values() for sweep in plan.sweeps])
        measured = {
            _comparison(p): p for p in self.plans.values() if p.options.measured is not None
        }
        if list(measured) != self._compared:
            self._compared = list(measured)
            self._remarks = {name: text for name, text in self._remarks.items() if name in measured}
            missing = [plan for name, plan in measured.items() if name not in self._remarks]
            self._runner.submit("deviation", _remarks(missing), self._take_remark, self.sweeps.fail)
        self._rebuild()

    def _take_remark(self, result: tuple[object, str]) -> None:
        self._remarks[result[0]] = result[1]
        self._rebuild()

    def _rebuild(self) -> None:
        pictures, before = self._flow.pictures, self.graphs
        self.graphs = {key: graph for key, graph in before.items() if key in self.plans}
        built_from, self._built_from = self._built_from, {}
        for key, plan in self.plans.items():
            shown = {s.letter: pictures[s.letter] for s in plan.subjects if s.letter in pictures}
            solutions = {letter: picture.solved.solution for letter, picture in shown.items()}
            pinned = next(iter(shown.values())).pinned if shown else {}
            remark, in_gesture = (
                self._remarks.get(_comparison(plan), ""),
                self._workspace.in_gesture,
            )
            sources = plan, solutions, pinned, remark, self.sweeps.state(plan.sweeps)
            self._built_from[key] = sources, in_gesture
            if self._built_from[key] == built_from.get(key):
                continue
            graph = build_curves(plan, self.sweeps.curves, solutions, pinned, remark)
            holds_still = in_gesture and key in before
            self.graphs[key] = replace(graph, y=before[key].y) if holds_still else graph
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


def _comparison(plan: Plan) -> object:
    """What the deviation of the measurements depends on. The swept value is no part of it."""
    lead, sweep = plan.subjects[0], next(iter(plan.sweeps))
    theory = sweep.kind, sweep.fixed, plan.parameter, plan.quantity
    return plan.options.measured, theory, lead.letter * (len(plan.subjects) > 1)


def _remarks(plans: list[Plan]) -> Iterator[tuple[object, str] | None]:
    for plan in plans:
        for remark in deviation_remark(plan):
            yield None if remark is None else (_comparison(plan), remark)
