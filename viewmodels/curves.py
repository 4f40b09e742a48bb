"""The curves: what they plot, and filling them in from another process."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from tanktread.physics import InputError, Necklace
from tanktread.physics.necklace.ring import spheres_at
from tanktread.physics.necklace.swimmer import SPHERES
from tanktread.physics.swimmer import AnySwimmer
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.chart import Chart, Extra
from tanktread.viewmodels.document.document import MAX_CURVES, Document
from tanktread.viewmodels.document.numbers.text import read_parameter
from tanktread.viewmodels.flow import FlowViewModel
from tanktread.viewmodels.parameters import ParametersViewModel, tidy
from tanktread.viewmodels.scenes.graphs.curves import build_curves
from tanktread.viewmodels.scenes.graphs.deviation import deviation
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.graphs.plan import Plan, plan_of
from tanktread.viewmodels.scenes.graphs.sweeps import Curve, Sweep, run_sweeps
from tanktread.viewmodels.workspace import Workspace

_KEPT_CURVES = 80
_DELAY_MS = 120


class CurvesViewModel(QObject):
    changed = Signal()

    def __init__(
        self,
        workspace: Workspace,
        flow: FlowViewModel,
        parameters: ParametersViewModel,
        runner: Runner,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self.graph: Graph | None = None
        self.stopped = False
        self.problem = ""
        self._workspace, self._flow = workspace, flow
        self._parameters, self._runner = parameters, runner
        self._curves: dict[Sweep, Curve] = {}
        self._wanted: list[Sweep] = []
        self._ahead: list[Sweep] = []
        self._compared: object = None
        self._deviation = ""
        self._span: tuple[float, float] | None = None
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._delay.timeout.connect(self._start)
        workspace.changed.connect(self._follow)
        flow.changed.connect(self._rebuild)
        self._follow()

    @property
    def chart(self) -> Chart:
        return self._workspace.document.chart

    @property
    def plan(self) -> Plan:
        return plan_of(self._document)

    @property
    def progress(self) -> float:
        shares = [
            self._curves[each].share if each in self._curves else 0.0 for each in self._wanted
        ]
        return sum(shares) / len(shares) if shares else 1.0

    @property
    def settled(self) -> bool:
        return not self._delay.isActive() and (self.stopped or self.progress == 1)

    def change(self, **changes: Any) -> None:
        self.problem = ""
        self._workspace.edit("Change the curves", chart=replace(self.chart, **changes))

    def toggle(self, extra: Extra) -> None:
        self.change(extras=self.chart.extras ^ {extra})

    def toggle_other(self, swimmer: AnySwimmer) -> None:
        others = tuple(each for each in self.chart.others if each != swimmer)
        self.change(
            others=others if others != self.chart.others else (*others, swimmer)[-MAX_CURVES:]
        )

    def enter_span(self, low: str, high: str) -> None:
        parameter = self.plan.parameter
        try:
            span = read_parameter(parameter, low), read_parameter(parameter, high)
            if span[0] >= span[1]:
                raise InputError("the range must run from a lower value to a higher")
        except InputError as error:
            self.problem = str(error)
            self.changed.emit()
        else:
            self.change(parameter=parameter.name, span=span)
            self.changed.emit()

    def drag_marker(self, x: float) -> None:
        plan, swimmer = self.plan, self._workspace.document.swimmer
        x = min(max(x, plan.span[0]), plan.span[1])
        if plan.parameter == ASPECT and isinstance(swimmer, Necklace):
            self._parameters.set_value(SPHERES, tidy(SPHERES, spheres_at(x, swimmer.gap)))
        else:
            self._parameters.set_value(plan.parameter, tidy(plan.parameter, x))

    def set_stopped(self, stopped: bool) -> None:
        self.stopped = stopped
        self._start()
        self.changed.emit()

    def prepare(self, document: Document) -> None:
        """Work out the curves of a slide that is still to come."""
        self._ahead = list(plan_of(document).sweeps) if "curves" in document.panes else []
        self._delay.start()

    def close(self) -> None:
        self._delay.stop()

    @property
    def _document(self) -> Document:
        """During a drag, the range stays as it was."""
        document = self._workspace.document
        if self._workspace.in_gesture and self._span and not document.chart.span:
            return replace(document, chart=replace(document.chart, span=self._span))
        return document

    def _follow(self) -> None:
        shown = "curves" in self._workspace.document.panes
        plan = self.plan if shown else None
        self._span, wanted = (plan.span, list(plan.sweeps)) if plan else (None, [])
        subject = shown and (self.chart.measured, wanted[:1])
        if wanted != self._wanted or subject != self._compared:
            self._wanted, self._compared = wanted, subject
            self.stopped, self._deviation = False, ""
            self._delay.start()
        self._rebuild()

    def _start(self) -> None:
        wanted = dict.fromkeys([*self._wanted, *self._ahead])
        missing = [
            each for each in wanted if each not in self._curves or self._curves[each].share < 1
        ]
        if missing and not self.stopped:
            job = self._runner.worker("curves").run(run_sweeps, missing)
            self._runner.submit("curves", job, self._receive, self._fail)
        else:
            self._runner.cancel("curves")
        if self._wanted and self.chart.measured is not None and not self.stopped:
            self._runner.submit("deviation", deviation(self._document), self._compare, self._fail)
        else:
            self._runner.cancel("deviation")

    def _receive(self, result: tuple[Sweep, Curve]) -> None:
        self._curves[result[0]] = result[1]
        unused = [each for each in self._curves if each not in self._wanted]
        for sweep in unused[:-_KEPT_CURVES]:
            del self._curves[sweep]
        self._rebuild()

    def _compare(self, remark: str) -> None:
        self._deviation = remark if self.chart.measured is not None else ""
        self._rebuild()

    def _fail(self, reason: str) -> None:
        self.problem, self.stopped = f"the curves could not be worked out: {reason}", True
        self.changed.emit()

    def _rebuild(self) -> None:
        if not self._wanted:
            return
        picture = self._flow.picture
        solutions = [picture.solved.solution, *picture.pinned] if picture else []
        graph = build_curves(self._document, self._curves, solutions, self._deviation)
        if self._workspace.in_gesture and self.graph:
            graph = replace(graph, y=self.graph.y)
        self.graph = graph
        self.changed.emit()
