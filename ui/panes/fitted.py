"""The pane of a plot with measurements: the residuals of a fit, and the menu of its data."""

from collections.abc import Iterable
from functools import partial
from string import capwords
from typing import Any, get_args

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from tanktread.physics.studies.real_quantities import Real
from tanktread.ui.dialogs.asking import ask_for_text
from tanktread.ui.menus.menu import add_switch
from tanktread.ui.panes.plot import PlotPane
from tanktread.ui.panes.plot_controls import Progress, menu_button
from tanktread.ui.plot2d.annotating import Annotator
from tanktread.ui.plot2d.graph import GraphView
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.layout import column, framed
from tanktread.viewmodels.document.model.data_set import DataColour, DataSet, Marker
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.plots.measurements import MeasurementsViewModel
from tanktread.viewmodels.plots.plots import PlotsViewModel
from tanktread.viewmodels.scenes.graphs.analysis import fittable_numbers
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.graphs.plan import Plan


class FittedPane(PlotPane):
    """It adds `data`, the button of that menu, to the end of a subclass's last group of tools."""

    def __init__(
        self,
        model: PanelViewModel,
        plots: PlotsViewModel[Any],
        measurements: MeasurementsViewModel,
        appearance: Appearance,
        load: QAction,
        *tools: Iterable[QWidget | None],
    ) -> None:
        self._measurements, self._load, self._appearance = measurements, load, appearance
        self.residuals = GraphView(appearance, "Residuals", Annotator(model, appearance, 1))
        self.data = menu_button("Fit Data", self._list_data)
        self.data.setToolTip("Fit the measurements, and name and style them")
        super().__init__(model, plots, appearance, *tools[:-1], (*tools[-1], self.data))
        measurements.progressed.connect(self._show_fit_progress)

    def _measured_plan(self) -> Plan | None:
        """Return the plan by which the panel's data are compared and fitted."""
        raise NotImplementedError

    def _view_around(self, graph: GraphView) -> QWidget:
        self._fit_progress = Progress(graph, self._measurements, self._appearance, place=1)
        graphs = column(graph, self.residuals, spacing=0)
        graphs.setStretch(0, 7)
        graphs.setStretch(1, 3)
        return framed(graphs)

    def _show(self, graphs: list[Graph]) -> None:
        plan = self._measured_plan()
        self._show_fit_progress()
        self.data.setVisible(bool(plan and plan.options.data))
        self.graph.show_graphs(graphs[:1])
        self.residuals.show_graphs(graphs[1:])
        self.residuals.setVisible(len(graphs) > 1)

    def _show_fit_progress(self) -> None:
        plan = self._measured_plan()
        self._fit_progress.show_share(self._measurements.progress(plan) if plan else 1.0)

    def _list_data(self, menu: QMenu) -> None:
        if plan := self._measured_plan():
            _fill_data_menu(menu, self.window(), self._measurements, self.model.key, plan)
        menu.addAction(self._load)


def _fill_data_menu(
    menu: QMenu, window: QWidget, model: MeasurementsViewModel, key: str, plan: Plan
) -> None:
    subject = plan.subjects[0]
    variables = sorted(fittable_numbers(plan), key=lambda each: not isinstance(each, Real))
    free = tuple(each.name for each in variables if each.name in plan.options.free)
    for each in variables:
        others = tuple(name for name in free if name != each.name)
        toggle = partial(model.set_free, key, others if each.name in free else (*free, each.name))
        name = each.name if each.label == each.name else f"the {capwords(each.label)}"
        add_switch(menu, f"Fit {name}", each.name in free, toggle)
    if subject.units is None:
        menu.addAction("Tick Real units to fit a speed or a size").setEnabled(False)
    adopt = menu.addAction("Use the Fitted Values", partial(model.adopt, plan))
    adopt.setEnabled(model.can_adopt(plan))
    menu.addSeparator()
    for data in plan.options.data:
        _fill_for(menu.addMenu(data.label[:50].replace("&", "&&")), window, model, key, data)


def _fill_for(
    menu: QMenu, window: QWidget, model: MeasurementsViewModel, key: str, data: DataSet
) -> None:
    def rename() -> None:
        ask_for_text(window, "Name in the legend", data.label, take_name)

    def take_name(name: str) -> None:
        model.restyle(key, data, name=name.strip())

    menu.addAction("Rename…", rename)
    for part, choices in (("marker", Marker), ("colour", DataColour)):
        menu.addSeparator()
        for choice in get_args(choices):
            restyle = partial(model.restyle, key, data, **{part: choice})
            add_switch(menu, choice.capitalize(), choice == getattr(data, part), restyle)
    menu.addSeparator()
    menu.addAction("Remove", partial(model.remove, key, data))
