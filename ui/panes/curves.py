"""The curves, with what to plot against what."""

from functools import partial
from typing import Any

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QProgressBar, QPushButton, QToolButton

from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.strokes.named import STROKE_NAMES
from tanktread.physics.swimmer import AnySwimmer
from tanktread.ui.menus.menu import add_switch
from tanktread.ui.panes.pane import Pane
from tanktread.ui.plot2d.graph import GraphView
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import ComboBox, line_edit
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, framed, row
from tanktread.viewmodels.curves import CurvesViewModel
from tanktread.viewmodels.document.numbers.report import describe
from tanktread.viewmodels.document.views import CurvesOptions, Extra
from tanktread.viewmodels.panel import PanelViewModel
from tanktread.viewmodels.scenes.graphs.plan import parameters_of, quantities_of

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


class CurvesPane(Pane):
    def __init__(
        self, model: PanelViewModel, curves: CurvesViewModel, appearance: Appearance, *data: QAction
    ) -> None:
        self._curves, self._data = curves, data
        self.graph = GraphView(appearance, "Curves")
        self.result, self.parameter = ComboBox("Result"), ComboBox("Against")
        self.low, self.high = line_edit("From", 52), line_edit("To", 52)
        self.menu = QMenu()
        more = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        more.setText("Options")
        more.setMenu(self.menu)
        plotted = self.result, label("vs", "muted"), self.parameter, STRETCH
        super().__init__(
            model, appearance, "", self.graph, plotted, (self.low, self.high, STRETCH, more)
        )
        self.menu.setParent(self, self.menu.windowFlags())
        for box in (self.result, self.parameter):
            box.setMinimumWidth(56)
            box.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        self._bar, self.stop = QProgressBar(textVisible=False), QPushButton(flat=True)
        # It floats over the graph, which must not be resized each time a curve is worked out.
        self._working = framed(row(self._bar, self.stop, margin=4), "card")
        self._working.setParent(self.graph)
        self._working.setGeometry(70, 8, 200, 36)

        self.result.activated.connect(lambda: self._change(result=self.result.currentData()))
        self.parameter.activated.connect(
            lambda: self._change(parameter=self.parameter.currentData(), span=None)
        )
        for field in (self.low, self.high):
            field.editingFinished.connect(self._enter_span)
        self.stop.clicked.connect(lambda: curves.sweeps.set_stopped(not curves.sweeps.stopped))
        self.menu.aboutToShow.connect(self._fill_menu)
        self.graph.drag_began.connect(self._begin_drag)
        self.graph.dragged.connect(lambda _, x, __: curves.drag_marker(model.key, x))
        self.graph.drag_ended.connect(curves.end_drag)
        self._shown_key = ""
        curves.changed.connect(self._refresh)
        model.changed.connect(self._follow_panel)
        self._follow_panel()

    def _change(self, **changes: Any) -> None:
        self._curves.change(self.model.key, **changes)

    def _begin_drag(self, handle: int) -> None:
        self._curves.begin_drag(self.model.key, self.graph.graphs[0].handles[handle].subject)

    def _enter_span(self) -> None:
        is_typed = self.low.isModified() or self.high.isModified()
        if is_typed and self.model.key in self._curves.plans:
            self._curves.enter_span(self.model.key, self.low.text(), self.high.text())

    def _follow_panel(self) -> None:
        if self.model.key != self._shown_key:
            self._refresh(self.model.key)

    def _refresh(self, key: str) -> None:
        curves = self._curves
        if key != self.model.key or key not in curves.graphs:
            return
        self._shown_key, plan, graph = key, curves.plans[key], curves.graphs[key]
        swimmer, problem, progress = (
            plan.subjects[0].swimmer,
            curves.problem(key),
            curves.progress(key),
        )
        results = {each.name: each.label for each in quantities_of(swimmer)}
        self.result.offer(results, plan.quantity.name)
        names = {each.name: each.label.split()[0] for each in parameters_of(swimmer)}
        self.parameter.offer(names, plan.parameter.name)
        for field, value in zip((self.low, self.high), plan.span, strict=True):
            if not problem and not (field.hasFocus() and field.isModified()):
                field.setText(f"{value:g}")
        self._bar.setValue(round(100 * progress))
        self.stop.setText("Continue" if curves.sweeps.stopped else "Cancel")
        self._working.setVisible(progress < 1)
        self.graph.show_graphs([graph])
        say(self.remark, problem or graph.remark)

    def _fill_menu(self) -> None:
        curves, key, options = self._curves, self.model.key, self.model.panel.view
        assert isinstance(options, CurvesOptions)
        for submenu in self.menu.findChildren(QMenu):
            submenu.deleteLater()
        self.menu.clear()
        compare = self.menu.addMenu("Compare With")
        for swimmer in dict.fromkeys([*_COMPARISONS, *options.others]):
            toggle = partial(curves.toggle_other, key, swimmer)
            add_switch(compare, describe(swimmer, ("aspect",)), swimmer in options.others, toggle)
        self.menu.addSeparator()
        for axis, is_log in (("x", options.log_x), ("y", options.log_y)):
            toggle = partial(self._change, **{f"log_{axis}": not is_log})
            add_switch(self.menu, f"Logarithmic {axis}", is_log, toggle)
        self.menu.addSeparator()
        for extra, name in _EXTRAS.items():
            add_switch(self.menu, name, extra in options.extras, partial(curves.toggle, key, extra))
        self.menu.addSeparator()
        self.menu.addActions(self._data)
