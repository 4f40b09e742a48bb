"""Choosing, pinning and steering the swimmer, and its real units."""

from functools import partial

from PySide6.QtWidgets import QMainWindow

from tanktread.physics.catalogue import SWIMMERS
from tanktread.ui.menus.menu import Menu
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.motion.helm import KEYS, PRESETS


class SwimmerMenu(Menu):
    def __init__(self, window: QMainWindow, laboratory: Laboratory, appearance: Appearance) -> None:
        super().__init__("&Swimmer", window.menuBar(), appearance)
        self._laboratory = laboratory
        study, units, steering = laboratory.study, laboratory.units, laboratory.steering
        self.kinds = {
            name: self.add(
                name.capitalize(),
                partial(self._choose, name),
                str(number),
                tip=kind.summary,
                checkable=True,
            )
            for number, (name, kind) in enumerate(SWIMMERS.items(), 1)
        }
        self.addSeparator()
        self.pin = self.add(
            "&Pin", study.pin, "P", icon="pin", tip="Pin this swimmer, to compare the next with it"
        )
        self.unpin = self.add("&Unpin All", study.unpin, "Shift+P", icon="clear")
        self.units = self.add(
            "&Real Units", lambda: units.switch(units.units is None), "Ctrl+U", checkable=True
        )

        self._steer = steer = self.submenu("&Steer")
        self.presets = [steer.add(name, partial(steering.use_preset, name)) for name in PRESETS]
        steer.addSeparator()
        for key, (name, *_) in KEYS.items():
            steer.add(name, partial(steering.fly, key), key)
        steer.addSeparator()
        self.restart = steer.add(
            "Restart the Path", laboratory.playback.restart_flight, "0", icon="reverse"
        )
        laboratory.workspace.changed.connect(self._refresh)
        self._refresh()

    def _choose(self, name: str) -> None:
        self._laboratory.parameters.choose(name)
        self._refresh()

    def _refresh(self) -> None:
        document = self._laboratory.workspace.document
        for name, action in self.kinds.items():
            action.setChecked(name == document.swimmer.name)
        self.unpin.setEnabled(bool(document.pinned))
        self.units.setChecked(document.units is not None)
        self._steer.menuAction().setEnabled(self._laboratory.steering.necklace is not None)
