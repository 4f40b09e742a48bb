"""What is shown, from where, and in which theme."""

from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow

from tanktread.ui.menus.menu import Key, Menu
from tanktread.ui.menus.space import SpaceCommands
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.document.model.choices import (
    CHOICES,
    DASHED,
    LAYERS,
    SCENERY,
    SKETCH,
    Choice,
)
from tanktread.viewmodels.document.model.views import VIEWS, SpaceOptions
from tanktread.viewmodels.panels.display import DisplayViewModel
from tanktread.viewmodels.panels.navigation import NavigationViewModel
from tanktread.viewmodels.panels.panels import PanelsViewModel
from tanktread.viewmodels.panels.space import SpaceViewModel
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.scenes.common.theme import THEMES


class ViewMenu(Menu):
    def __init__(
        self,
        window: QMainWindow,
        display: DisplayViewModel,
        panels: PanelsViewModel,
        navigation: NavigationViewModel,
        space: SpaceViewModel,
        playback: PlaybackViewModel,
        appearance: Appearance,
    ) -> None:
        super().__init__("&View", window.menuBar(), appearance)
        self._display = display
        self.options: dict[Choice, dict[str, QAction]] = {}
        self._panels = panels
        self.kinds = {
            kind: self.add(
                kind.label,
                partial(self._panels.toggle, kind),
                f"Ctrl+{number}" if number < 10 else (),
                tip=kind.help,
                checkable=True,
            )
            for number, kind in enumerate(VIEWS.values(), 1)
            if kind.shows_subject
        }
        self.addSeparator()
        for choice in (*CHOICES, LAYERS, DASHED, SKETCH):
            self._add_options(self.submenu(choice.label), choice)
        self.addSeparator()
        self.fit = self.add("&Fit", navigation.fit, "F", icon="fit", tip="Show the whole swimmer")
        self.close_up = self.add(
            "&Close-up",
            partial(navigation.fit, "close"),
            "C",
            icon="close-up",
            tip="Show one cross-section",
        )
        self.add("Zoom &In", partial(navigation.zoom_chosen, 1.5), ("Ctrl++", "Ctrl+="))
        self.add("Zoom &Out", partial(navigation.zoom_chosen, 1 / 1.5), Key.ZoomOut)

        self._add_options(self, SCENERY)
        layers, scenery = self.options[LAYERS], list(self.options[SCENERY].values())
        for action in scenery:
            self.removeAction(action)
        in_space = [layers[name] for name in SpaceOptions.offered_layers]
        self.space = SpaceCommands(self, window, space, navigation, playback, [in_space, scenery])
        self.addSeparator()
        self._themes = {
            name: self.add(
                f"{name.capitalize()} Theme", partial(self._choose_theme, name), checkable=True
            )
            for name in THEMES
        }
        self._display.changed.connect(self._refresh)
        self._panels.changed.connect(self._show_kinds)
        appearance.changed.connect(self._refresh)
        self._show_kinds()
        self._refresh()

    def _add_options(self, menu: Menu, choice: Choice) -> None:
        self.options[choice] = {
            option.value: menu.add(
                option.label,
                partial(self._display.pick, choice, option),
                option.shortcut,
                tip=option.help,
                checkable=True,
            )
            for option in choice.options
        }

    def _choose_theme(self, name: str) -> None:
        self.appearance.choose(name)
        self._refresh()

    def _show_kinds(self) -> None:
        for kind, action in self.kinds.items():
            action.setChecked(self._panels.is_open(kind))
            action.setEnabled(action.isChecked() or self._panels.can_open(kind))

    def _refresh(self) -> None:
        for choice, actions in self.options.items():
            for value, action in actions.items():
                action.setChecked(self._display.is_on(choice, value))
                action.setEnabled(self._display.applies(choice, value))
        for name, action in self._themes.items():
            action.setChecked(name == self.appearance.theme.name)
