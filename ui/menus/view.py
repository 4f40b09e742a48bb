"""Which views are open, their zoom, and the theme. A view's other settings are on the view."""

from functools import partial

from PySide6.QtWidgets import QMainWindow

from tanktread.ui.menus.menu import Key, Menu
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.document.model.choices import CAMERAS
from tanktread.viewmodels.document.model.views import VIEWS, CurvesOptions, MapOptions, ViewOptions
from tanktread.viewmodels.panels.display import DisplayViewModel
from tanktread.viewmodels.panels.navigation import NavigationViewModel
from tanktread.viewmodels.panels.panels import PanelsViewModel
from tanktread.viewmodels.panels.space import SpaceViewModel

_ICONS: dict[type[ViewOptions], str] = {CurvesOptions: "curves", MapOptions: "map"}
_TURNS = {"Left": (10, 0), "Right": (-10, 0), "Up": (0, -10), "Down": (0, 10)}


class ViewMenu(Menu):
    def __init__(
        self,
        window: QMainWindow,
        display: DisplayViewModel,
        panels: PanelsViewModel,
        navigation: NavigationViewModel,
        space: SpaceViewModel,
        appearance: Appearance,
    ) -> None:
        super().__init__("&View", window.menuBar(), appearance)
        self._panels = panels
        self.views = self.submenu("&Views")
        self.views.setToolTipsVisible(True)
        self.views.menuAction().setToolTip("Open or close a view of the swimmer")
        self.set_icon(self.views.menuAction(), "views")
        self.views.menuAction().setIconVisibleInMenu(False)
        kinds = [kind for kind in VIEWS.values() if kind.shows_subject]
        self.kinds = {
            kind: self.views.add(
                kind.label,
                partial(panels.toggle, kind),
                f"Ctrl+{number}" if number < 10 else (),
                icon=_ICONS.get(kind, ""),
                tip=kind.help,
                checkable=True,
            )
            for number, kind in enumerate(kinds, 1)
        }
        self.addSeparator()
        self.fit = self.add("&Fit", navigation.fit, "F", icon="fit", tip="Show the whole swimmer")
        self.close_up = self.add(
            "&Close-up", partial(navigation.fit, "close"), "C", tip="Show one cross-section"
        )
        self.add("Zoom &In", partial(navigation.zoom_chosen, 1.5), ("Ctrl++", "Ctrl+="))
        self.add("Zoom &Out", partial(navigation.zoom_chosen, 1 / 1.5), Key.ZoomOut)
        self.addSeparator()
        self.dark = self.add("&Dark Theme", self._switch_theme, checkable=True)

        self.add_key("Seen from the Lab or the Swimmer", display.switch_frame, "Shift+L")
        self.cameras = {
            name: self.add_key(
                f"{name} Camera", partial(navigation.use_camera, name), f"Shift+{name[0]}"
            )
            for name in CAMERAS
        }
        for name, action in self.cameras.items():
            action.setIconText(name)
        self.orbit = self.add_key(
            "Slow Orbit", space.toggle_orbit, "Shift+R", tip="Go round the swimmer once a minute"
        )
        self.orbit.setIconText("Slow orbit")
        for way, angles in _TURNS.items():
            turn = partial(navigation.orbit_chosen, *angles)
            self.add_key(f"Turn the Camera {way}", turn, f"Alt+{way}")
        panels.changed.connect(self._show_kinds)
        appearance.changed.connect(self._show_theme)
        self._show_kinds()
        self._show_theme()

    def _switch_theme(self) -> None:
        self.appearance.choose("dark" if self.dark.isChecked() else "light")

    def _show_theme(self) -> None:
        self.dark.setChecked(self.appearance.theme.name == "dark")

    def _show_kinds(self) -> None:
        for kind, action in self.kinds.items():
            action.setChecked(self._panels.is_open(kind))
            action.setVisible(action.isChecked() or self._panels.can_open(kind))
