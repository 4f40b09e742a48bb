"""The curves, with what to plot against what."""

from functools import partial
from typing import Any

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.strokes.named import STROKE_NAMES
from tanktread.physics.studies.curves import ORDER
from tanktread.ui.menus.menu import add_switch
from tanktread.ui.panes.fitted import FittedPane
from tanktread.ui.panes.plot_controls import SpanFields, compact_box, menu_button
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.labels import label
from tanktread.ui.widgets.layout import STRETCH
from tanktread.viewmodels.document.model.views import CurvesOptions, Extra
from tanktread.viewmodels.document.numbers.report import describe
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.plots.curves import CurvesViewModel
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.graphs.plan import Plan, abscissas_of, ordinates_of
from tanktread.viewmodels.scenes.graphs.scaling import x_unit

_EXTRAS: dict[Extra, str] = {
    "marker": "A marker for each swimmer",
    "maxima": "Maxima",
    "asymptote": "The paper's asymptotes",
    "published": "Published values",
    "rivals": "Other swimmers' efficiencies",
    "stokes": "Drag over 6πμaU",
}
_COMPARISONS: tuple[AnySwimmer, ...] = (
    *(Torus(stroke=stroke) for stroke in STROKE_NAMES),
    *(Disks(stroke=stroke) for stroke in STROKE_NAMES),
    *(Necklace(spheres) for spheres in (3, 5, 12, 28)),
)


class CurvesPane(FittedPane):
    def __init__(
        self, model: PanelViewModel, curves: CurvesViewModel, appearance: Appearance, load: QAction
    ) -> None:
        self._curves = curves
        self.result, self.parameter = compact_box("Result"), compact_box("Against")
        self.span = SpanFields("", self._enter_span)
        self.options = menu_button("Options", self._list_options)
        plotted = self.result, label("vs", "muted"), self.parameter, STRETCH
        more = *self.span.fields, STRETCH, self.options
        super().__init__(model, curves, curves.measurements, appearance, load, plotted, more)

        self.result.activated.connect(lambda: self._change(result=self.result.currentData()))
        self.parameter.activated.connect(
            lambda: self._change(parameter=self.parameter.currentData(), span=None)
        )
        self.graph.drag_began.connect(self._begin_drag)
        self.graph.dragged.connect(lambda _, x, __: curves.drag_marker(model.key, x))
        self.graph.drag_ended.connect(curves.end_drag)

    def _measured_plan(self) -> Plan | None:
        return self._curves.plans.get(self.model.key)

    def _change(self, **changes: Any) -> None:
        self._curves.change(self.model.key, **changes)

    def _begin_drag(self, handle: int) -> None:
        self._curves.begin_drag(self.model.key, self.graph.graphs[0].handles[handle].subject)

    def _enter_span(self, low: str, high: str) -> None:
        self._curves.enter_span(self.model.key, low, high)

    def _show(self, graphs: list[Graph]) -> None:
        if not (plan := self._curves.plans.get(self.model.key)):
            return
        subject = plan.subjects[0]
        results = {each.name: each.label for each in ordinates_of(subject, plan.options)}
        self.result.offer(results, plan.quantity.name)
        numbers = abscissas_of(subject, plan.options)
        names = {each.name: "Order" if each == ORDER else each.label for each in numbers}
        self.parameter.offer(names, plan.parameter.name)
        for field in self.span.fields:
            field.setVisible(not plan.is_by_rows)
        if not (plan.is_by_rows or self._curves.problem(self.model.key)):
            self.span.show_span(*(x_unit(plan).factor * end for end in plan.span))
        super()._show(graphs)

    def _list_options(self, menu: QMenu) -> None:
        curves, key, options = self._curves, self.model.key, self.model.panel.view
        assert isinstance(options, CurvesOptions)
        compare, plan = menu.addMenu("Compare With"), self._measured_plan()
        for swimmer in dict.fromkeys([*_COMPARISONS, *options.others]):
            toggle = partial(curves.toggle_other, key, swimmer)
            name = describe(swimmer, ("aspect",))
            if plan and plan.is_against_aspect:  # a necklace's curve ends at its own size
                name = name.replace("N = ", "N ≤ ")
            add_switch(compare, name, swimmer in options.others, toggle)
        menu.addSeparator()
        for axis, is_log in (("x", options.log_x), ("y", options.log_y)):
            toggle = partial(self._change, **{f"log_{axis}": not is_log})
            add_switch(menu, f"Logarithmic {axis}", is_log, toggle)
        menu.addSeparator()
        for extra, name in _EXTRAS.items():
            add_switch(menu, name, extra in options.extras, partial(curves.toggle, key, extra))
        menu.addSeparator()
        menu.addAction(self._load)
