"""The curves, with what to plot against what."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QProgressBar, QPushButton, QToolButton

from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.strokes.named import STROKE_NAMES
from tanktread.physics.swimmer import AnySwimmer
from tanktread.ui.panes.pane import Pane
from tanktread.ui.plot2d.graph import GraphView
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.controls import ComboBox, line_edit
from tanktread.ui.widgets.labels import label, say
from tanktread.ui.widgets.layout import STRETCH, framed, row
from tanktread.viewmodels.document.chart import Extra
from tanktread.viewmodels.document.numbers.report import describe
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.graphs.plan import parameters_of, quantities_of

_EXTRAS: dict[Extra, str] = {
    "marker": "This swimmer's marker",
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
    def __init__(self, laboratory: Laboratory, appearance: Appearance, *data: QAction) -> None:
        self._model, self._parameters, self._data = laboratory.curves, laboratory.parameters, data
        self.graph = GraphView(appearance, "Curves")
        self.result, self.parameter = ComboBox("Result"), ComboBox("Against")
        self.low, self.high = line_edit("From", 52), line_edit("To", 52)
        self.menu = QMenu()
        more = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        more.setText("Options")
        more.setMenu(self.menu)
        tools = (
            self.result,
            label("vs", "muted"),
            self.parameter,
            self.low,
            self.high,
            STRETCH,
            more,
        )
        super().__init__("", self.graph, *tools)
        self.menu.setParent(self, self.menu.windowFlags())
        for box in (self.result, self.parameter):
            box.setMinimumWidth(70)
            box.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        self._bar, self.stop = QProgressBar(textVisible=False), QPushButton(flat=True)
        # It floats over the graph, which must not be resized each time a curve is worked out.
        self._working = framed(row(self._bar, self.stop, margin=4), "card")
        self._working.setParent(self.graph)
        self._working.setGeometry(70, 8, 200, 36)

        model = self._model
        self.result.activated.connect(lambda: model.change(result=self.result.currentData()))
        self.parameter.activated.connect(
            lambda: model.change(parameter=self.parameter.currentData(), span=None)
        )
        for field in (self.low, self.high):
            field.editingFinished.connect(self._enter_span)
        self.stop.clicked.connect(lambda: model.set_stopped(not model.stopped))
        self.menu.aboutToShow.connect(self._fill_menu)
        self.graph.drag_began.connect(self._parameters.begin_drag)
        self.graph.dragged.connect(lambda _, x, __: model.drag_marker(x))
        self.graph.drag_ended.connect(self._parameters.end_drag)
        model.changed.connect(self._refresh)

    def _enter_span(self) -> None:
        if self.low.isModified() or self.high.isModified():
            self._model.enter_span(self.low.text(), self.high.text())

    def _refresh(self) -> None:
        model, plan, swimmer = self._model, self._model.plan, self._parameters.swimmer
        self.result.offer(
            {each.name: each.label for each in quantities_of(swimmer)}, plan.quantity.name
        )
        names = {each.name: each.label.split()[0] for each in parameters_of(swimmer)}
        self.parameter.offer(names, plan.parameter.name)
        for field, value in zip((self.low, self.high), plan.span, strict=True):
            if not model.problem and not (field.hasFocus() and field.isModified()):
                field.setText(f"{value:g}")
        self._bar.setValue(round(100 * model.progress))
        self.stop.setText("Continue" if model.stopped else "Cancel")
        self._working.setVisible(model.progress < 1)
        if model.graph:
            self.graph.show_graphs([model.graph])
            say(self.remark, model.problem or model.graph.remark)

    def _fill_menu(self) -> None:
        model, chart = self._model, self._model.chart
        for submenu in self.menu.findChildren(QMenu):
            submenu.deleteLater()
        self.menu.clear()
        compare = self.menu.addMenu("Compare With")
        for swimmer in dict.fromkeys([*_COMPARISONS, *chart.others]):
            name = describe(swimmer, ("aspect",))
            _switch(compare, name, swimmer in chart.others, partial(model.toggle_other, swimmer))
        self.menu.addSeparator()
        _switch(
            self.menu, "Logarithmic x", chart.log_x, partial(model.change, log_x=not chart.log_x)
        )
        _switch(
            self.menu, "Logarithmic y", chart.log_y, partial(model.change, log_y=not chart.log_y)
        )
        self.menu.addSeparator()
        for extra, name in _EXTRAS.items():
            _switch(self.menu, name, extra in chart.extras, partial(model.toggle, extra))
        self.menu.addSeparator()
        self.menu.addActions(self._data)


def _switch(menu: QMenu, text: str, is_on: bool, flip: Callable[[], None]) -> None:
    action = menu.addAction(text.replace("&", "&&"))
    action.setCheckable(True)
    action.setChecked(is_on)
    action.triggered.connect(lambda: flip())
