"""Choosing, pinning and steering the swimmer, and its real units."""

from functools import partial

from PySide6.QtWidgets import QMainWindow

from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.necklace.steering.spin_presets import KEYS
from tanktread.ui.menus.menu import Menu
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.controls.parameters import ParametersViewModel
from tanktread.viewmodels.controls.pinning import PinningViewModel
from tanktread.viewmodels.controls.units import UnitsViewModel
from tanktread.viewmodels.playback.steering import SteeringViewModel
from tanktread.viewmodels.workspace import Workspace


class SwimmerMenu(Menu):
    def __init__(
        self,
        window: QMainWindow,
        pinning: PinningViewModel,
        units: UnitsViewModel,
        steering: SteeringViewModel,
        workspace: Workspace,
        parameters: ParametersViewModel,
        appearance: Appearance,
    ) -> None:
        super().__init__("&Swimmer", window.menuBar(), appearance)
        self._workspace, self._parameters, self._steering = workspace, parameters, steering
        kinds = self.submenu("&Kind")
        self.kinds = {
            name: kinds.add(
                name.capitalize(),
                partial(self._choose, name),
                str(number),
                tip=kind.summary,
                checkable=True,
            )
            for number, (name, kind) in enumerate(SWIMMERS.items(), 1)
        }
        self.pin = self.add(
            "&Pin",
            pinning.pin,
            "P",
            icon="pin",
            tip="Pin this swimmer, to compare the next with it",
        )
        self.unpin = self.add("&Unpin All", pinning.unpin, "Shift+P", icon="unpin")
        self.units = self.add(
            "&Real Units", lambda: units.switch(units.units is None), "Ctrl+U", checkable=True
        )

        self._steer = steer = self.submenu("&Steer")
        for key, (name, *_) in KEYS.items():
            steer.add(name, partial(steering.fly, key), key)
        workspace.changed.connect(self._refresh)
        self._refresh()

    def _choose(self, name: str) -> None:
        self._parameters.choose(name)
        self._refresh()

    def _refresh(self) -> None:
        slide, subject = self._workspace.slide, self._workspace.subject
        for name, action in self.kinds.items():
            action.setChecked(name == subject.swimmer.name)
        self.unpin.setEnabled(bool(slide.pinned))
        self.units.setChecked(subject.units is not None)
        self._steer.menuAction().setEnabled(self._steering.has_controls)
