"""The menu of a plot's measurements: what to fit to them, and each set's name and style."""

from functools import partial
from string import capwords
from typing import get_args

from PySide6.QtWidgets import QMenu, QWidget

from tanktread.physics.studies.real_quantities import Real
from tanktread.ui.dialogs.asking import ask_for_text
from tanktread.ui.menus.menu import add_switch
from tanktread.viewmodels.document.model.data_set import DataColour, DataSet, Marker
from tanktread.viewmodels.plots.measurements import MeasurementsViewModel
from tanktread.viewmodels.scenes.graphs.analysis import fittable_numbers
from tanktread.viewmodels.scenes.graphs.plan import Plan


def fill_data_menu(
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
