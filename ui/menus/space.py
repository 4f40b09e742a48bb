"""The commands of the 3D view. Its pane has the same two menus."""

from functools import partial
from typing import get_args

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from tanktread.ui.dialogs.asking import ask_for_text
from tanktread.ui.menus.menu import Menu
from tanktread.viewmodels.document.model.choices import CAMERAS
from tanktread.viewmodels.panels.navigation import NavigationViewModel
from tanktread.viewmodels.panels.space import SpaceViewModel
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.scenes.motion.dye import DyeShape

_TURNS = {"Left": (10, 0), "Right": (-10, 0), "Up": (0, -10), "Down": (0, 10)}


class SpaceCommands:
    def __init__(
        self,
        menu: Menu,
        window: QWidget,
        space: SpaceViewModel,
        navigation: NavigationViewModel,
        playback: PlaybackViewModel,
        switches: list[list[QAction]],
    ) -> None:
        """`switches` holds two groups of actions, for the layers and for the scenery."""
        self._model, self._window = space, window
        self.camera = camera = menu.submenu("3D Ca&mera")
        for name in CAMERAS:
            camera.add(name, partial(navigation.use_camera, name), f"Shift+{name[0]}")
        camera.addSeparator()
        tip = "The camera stands still, and the swimmer travels past it"
        self.fixed = camera.add(
            "Fixed in the &Lab", self._model.toggle_following, "Shift+L", tip=tip, checkable=True
        )
        self.orbit = camera.add("Slow O&rbit", self._model.toggle_orbit, "Shift+R", checkable=True)
        camera.addSeparator()
        for way, angles in _TURNS.items():
            camera.add(f"Turn {way}", partial(navigation.orbit_chosen, *angles), f"Alt+{way}")

        self.scene = scene = menu.submenu("3D Sce&ne")
        scene.addActions(switches[0])
        self.race = scene.add("Race All the Swimmers", self._model.toggle_race, checkable=True)
        scene.addSeparator()
        self._in_fluid = [
            scene.add("Add a Streamline…", self._ask_for_point, tip="Or Shift-click in the view")
        ]
        self._remove = scene.add("Remove the Added Streamlines", self._model.remove_streamlines)
        scene.addSeparator()
        for shape in get_args(DyeShape):
            release = partial(playback.release_dye, shape)
            self._in_fluid.append(scene.add(f"Release a {shape.capitalize()} of Dye", release))
        scene.addSeparator()
        scene.addActions(switches[1])
        self._model.changed.connect(self._refresh)
        self._refresh()

    def _ask_for_point(self) -> None:
        question = f"Through the point x y z, in {self._model.length_unit}:"
        ask_for_text(self._window, question, "", self._model.enter_streamline)

    def _refresh(self) -> None:
        panel, options = self._model.panel, self._model.options
        is_race = bool(panel and len(panel.subjects) > 1)
        has_fluid = bool(options and not is_race and "rival" not in options.layers)
        for action in self._in_fluid:
            action.setEnabled(has_fluid)
        self._remove.setEnabled(bool(options and options.seeds))
        self.race.setEnabled(self._model.can_race)
        self.race.setChecked(is_race)
        self.fixed.setEnabled(has_fluid)
        self.fixed.setChecked(bool(options and not options.look.follows))
        self.orbit.setEnabled(options is not None)
        self.orbit.setChecked(bool(options and options.look.orbits))
