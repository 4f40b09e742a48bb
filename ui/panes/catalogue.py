"""For each kind of view, how its pane is made and which view-models and commands it is given."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QToolButton

from tanktread.ui.menus.bar import Menus
from tanktread.ui.panes.approaches import ApproachPane
from tanktread.ui.panes.curves import CurvesPane
from tanktread.ui.panes.flight import FlightPane
from tanktread.ui.panes.map import MapPane
from tanktread.ui.panes.meridian import MeridianPane
from tanktread.ui.panes.pane import Pane
from tanktread.ui.panes.picture import PicturePane
from tanktread.ui.panes.profile import ProfilePane
from tanktread.ui.panes.sketch import SketchPane
from tanktread.ui.panes.steering import SteeringPane
from tanktread.ui.panes.stroke import StrokePane
from tanktread.ui.panes.text import TextPane
from tanktread.ui.panes.view_settings import FlowSettings, SpaceSettings, ViewSettings
from tanktread.ui.plot2d.meridian import MeridianView
from tanktread.ui.plot2d.plane import PlaneControls
from tanktread.ui.theme import Appearance
from tanktread.ui.view3d.slot import SpaceSlot
from tanktread.ui.widgets.controls import tool_button
from tanktread.viewmodels.document.model import views
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.panels.panel import PanelViewModel
from tanktread.viewmodels.scenes.framing import framing_of


class Supplies(NamedTuple):
    """Everything from which the functions below pick what a pane needs."""

    laboratory: Laboratory
    menus: Menus
    appearance: Appearance

    def make_pane(self, panel: Panel) -> Pane:
        pane = PANES[type(panel.view)].make(self.laboratory.panel_model(panel), self)
        pane.heading.menu_wanted.connect(partial(self._open_menu, pane))
        pane.heading.settings_wanted.connect(partial(self._open_settings, pane))
        return pane

    def _open_menu(self, pane: Pane, place: QPoint) -> None:
        self.menus.panel.open_for_one(place, pane.heading.menus_without_room())

    def _open_settings(self, pane: Pane) -> None:
        self.laboratory.panels.choose(pane.model.key)
        settings = PANES[type(pane.model.panel.view)].settings
        settings(pane.heading.settings, self.laboratory, self.menus).open()


def _meridian(model: PanelViewModel, supplies: Supplies) -> Pane:
    lab, menus, appearance = supplies
    controls = PlaneControls(lab.navigation, lab.playback, lab.probe, lab.dragging)
    view = MeridianView(model, controls, appearance)
    view.use_dye(menus.play.dye.isChecked())
    menus.play.dye.toggled.connect(view.use_dye)
    clear = tool_button(menus.play.clear_dye)
    menus.play.dye.toggled.connect(clear.setVisible)
    tools = _fit_button(model, menus), clear, tool_button(menus.play.dye, with_text=True)
    if not menus.play.dye.isChecked():
        clear.hide()
    return MeridianPane(model, lab.field_fit, appearance, view, tools)


def _space(model: PanelViewModel, supplies: Supplies) -> Pane:
    lab, menus, appearance = supplies
    slot = SpaceSlot(model, lab.flow, lab.navigation, lab.steering, lab.space, appearance)
    return Pane(model, appearance, "3D", slot, [_fit_button(model, menus)])


def _fit_button(model: PanelViewModel, menus: Menus) -> QToolButton:
    """Return a button that shows only while the view is not fitted to the whole swimmer."""
    button = tool_button(menus.view.fit, with_text=True)
    if framing_of(model.panel.look) == "whole":
        button.hide()
    model.changed.connect(lambda: button.setVisible(framing_of(model.panel.look) != "whole"))
    return button


def _curves(model: PanelViewModel, supplies: Supplies) -> Pane:
    lab, menus, appearance = supplies
    return CurvesPane(model, lab.curves, appearance, menus.file.load["measurements"])


def _map(model: PanelViewModel, supplies: Supplies) -> Pane:
    return MapPane(model, supplies.laboratory.maps, supplies.appearance)


def _approaches(model: PanelViewModel, supplies: Supplies) -> Pane:
    plots = supplies.laboratory.plots[views.ApproachOptions]
    return ApproachPane(model, plots, supplies.appearance)


def _flight(model: PanelViewModel, supplies: Supplies) -> Pane:
    lab, menus, appearance = supplies
    load = menus.file.load["measurements"]
    return FlightPane(model, lab.flight_plots, lab.playback, appearance, load)


def _profile(model: PanelViewModel, supplies: Supplies) -> Pane:
    return ProfilePane(model, supplies.laboratory.profiles, supplies.appearance)


def _stroke(model: PanelViewModel, supplies: Supplies) -> Pane:
    lab, menus, appearance = supplies
    return StrokePane(model, lab.stroke, appearance, menus.file.load["stroke"])


def _steering(model: PanelViewModel, supplies: Supplies) -> Pane:
    lab, menus, appearance = supplies
    tools = menus.play.restart, menus.file.exports.path
    return SteeringPane(model, lab.steering, appearance, *tools)


def _sketch(model: PanelViewModel, supplies: Supplies) -> Pane:
    return SketchPane(model, supplies.laboratory.display, supplies.appearance)


def _text(model: PanelViewModel, supplies: Supplies) -> Pane:
    return TextPane(model, supplies.laboratory.text_and_images, supplies.appearance)


def _picture(model: PanelViewModel, supplies: Supplies) -> Pane:
    return PicturePane(model, supplies.laboratory.text_and_images, supplies.appearance)


class PaneKind(NamedTuple):
    make: Callable[[PanelViewModel, Supplies], Pane]
    hint: str = ""
    """The status bar shows this while a panel of the kind is chosen."""
    settings: type[ViewSettings] = ViewSettings


PANES: dict[type[views.ViewOptions], PaneKind] = {
    views.MeridianOptions: PaneKind(
        _meridian,
        "Point to read the flow. Drag to pan, or with Dye on to drop dye. Scroll to zoom.",
        FlowSettings,
    ),
    views.SpaceOptions: PaneKind(
        _space,
        "Drag to turn, scroll to zoom, right-drag to pan, and Shift-click for a streamline. A "
        "torus's violet knob steers it.",
        SpaceSettings,
    ),
    views.CurvesOptions: PaneKind(
        _curves, "Drag a round marker to move its swimmer along the curve."
    ),
    views.ProfileOptions: PaneKind(_profile),
    views.StrokeOptions: PaneKind(_stroke),
    views.SteeringOptions: PaneKind(_steering),
    views.SketchOptions: PaneKind(_sketch),
    views.MapOptions: PaneKind(_map, "Click or drag on the map to move the swimmer there."),
    views.ApproachOptions: PaneKind(_approaches),
    views.FlightOptions: PaneKind(_flight, "Drag the round marker to another moment."),
    views.TextOptions: PaneKind(_text, "Click the text to type, and press Esc when you are done."),
    views.PictureOptions: PaneKind(_picture),
}
