"""Every command of the window, each with its place in a menu."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar, cast

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QDialog, QMainWindow, QMenu

from tanktread.physics.catalogue import SWIMMERS
from tanktread.ui.dialogs.about import show_about
from tanktread.ui.dialogs.check import CheckDialog
from tanktread.ui.dialogs.gallery import GalleryDialog
from tanktread.ui.dialogs.help import CITING, SHORTCUTS, HelpDialog
from tanktread.ui.theme import Appearance
from tanktread.viewmodels.document.options import (
    CAMERAS,
    CHOICES,
    DASHED,
    LAYERS,
    PANES,
    SKETCH,
    Choice,
)
from tanktread.viewmodels.laboratory import Laboratory
from tanktread.viewmodels.scenes.helm import KEYS, PRESETS
from tanktread.viewmodels.scenes.theme import THEMES

_Key = QKeySequence.StandardKey
_Dialog = TypeVar("_Dialog", bound=QDialog)


class Actions(QObject):
    def __init__(self, window: QMainWindow, laboratory: Laboratory, appearance: Appearance) -> None:
        super().__init__(window)
        self._window, self._laboratory, self._appearance = window, laboratory, appearance
        self._icons: dict[QAction, str] = {}
        self._dialogs: dict[object, QDialog] = {}
        self.options: dict[str, dict[str, QAction]] = {}
        names = "&File", "&Edit", "&Swimmer", "&View", "&Play", "P&aper", "S&lides", "&Help"
        self.menus = {name.replace("&", ""): window.menuBar().addMenu(name) for name in names}
        self._fill_edit(self.menus["Edit"])
        self._fill_swimmer(self.menus["Swimmer"])
        self._fill_steering(self.menus["Swimmer"].addMenu("&Steer"))
        self._fill_view(self.menus["View"])
        self._fill_play(self.menus["Play"])
        self._fill_paper(self.menus["Paper"])
        self._fill_slides(self.menus["Slides"])
        self._fill_help(self.menus["Help"])

        laboratory.display.changed.connect(self._refresh)
        laboratory.playback.changed.connect(self._refresh)
        appearance.changed.connect(self._refresh)
        appearance.changed.connect(self._refresh_icons)
        self._refresh()
        self._refresh_icons()

    def add(
        self,
        menu: QMenu,
        text: str,
        run: Callable[[], object],
        shortcut: str | _Key = "",
        *,
        icon: str = "",
        tip: str = "",
        checkable: bool = False,
    ) -> QAction:
        action = QAction(text, self, checkable=checkable, iconVisibleInMenu=False)
        if isinstance(shortcut, str):
            action.setShortcut(QKeySequence(shortcut))
        else:
            action.setShortcuts(shortcut)
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip((tip or action.iconText()) + (f"  ({keys})" if keys else ""))
        action.triggered.connect(lambda: run())
        if icon:
            self._icons[action] = icon
            action.setIcon(self._appearance.icon(icon))
        menu.addAction(action)
        return action

    def _fill_edit(self, menu: QMenu) -> None:
        workspace = self._laboratory.workspace
        self.undo = self.add(menu, "&Undo", workspace.undo, _Key.Undo)
        self.redo = self.add(menu, "&Redo", workspace.redo, _Key.Redo)
        workspace.history_changed.connect(self._refresh_undo)
        self._refresh_undo()
        menu.addSeparator()
        self.copy_results = self.add(
            menu,
            "Copy &Results",
            lambda: QGuiApplication.clipboard().setText(self._laboratory.results.as_text()),
            "Ctrl+Shift+C",
            icon="copy",
            tip="Copy the results with all their digits",
        )

    def _fill_swimmer(self, menu: QMenu) -> None:
        self.swimmers = {}
        for number, (name, kind) in enumerate(SWIMMERS.items(), 1):
            choose = partial(self._choose_swimmer, name)
            self.swimmers[name] = self.add(
                menu, name.capitalize(), choose, str(number), tip=kind.summary, checkable=True
            )
        menu.addSeparator()
        study, units = self._laboratory.study, self._laboratory.units
        self.pin = self.add(
            menu,
            "&Pin",
            study.pin,
            "P",
            icon="pin",
            tip="Pin this swimmer, to compare the next with it",
        )
        self.unpin = self.add(menu, "&Unpin All", study.unpin, "Shift+P", icon="clear")
        self.units = self.add(
            menu, "&Real Units", lambda: units.switch(units.units is None), "Ctrl+U", checkable=True
        )

    def _fill_steering(self, menu: QMenu) -> None:
        steering = self._laboratory.steering
        self._steering_menu = menu
        self.presets = [
            self.add(menu, name, partial(steering.use_preset, name)) for name in PRESETS
        ]
        menu.addSeparator()
        for key, (name, *_) in KEYS.items():
            self.add(menu, name, partial(steering.fly, key), key)
        menu.addSeparator()
        self.restart = self.add(
            menu, "Restart the Path", self._laboratory.playback.restart_flight, "0", icon="reverse"
        )

    def _fill_paper(self, menu: QMenu) -> None:
        gallery = partial(GalleryDialog, self._window, self._laboratory)
        check = partial(CheckDialog, self._window, self._laboratory.paper)
        self.gallery = self.add(
            menu,
            "&Gallery…",
            partial(self._open_once, gallery),
            "Ctrl+G",
            icon="gallery",
            tip="The paper's figures, and more examples",
        )
        self.check = self.add(menu, "&Check the Paper…", partial(self._open_once, check))

    def _fill_slides(self, menu: QMenu) -> None:
        slides = self._laboratory.slides
        self.slides = self.add(
            menu, "&Show Slides", lambda: None, "Ctrl+L", icon="slides", checkable=True
        )
        self.add_slide = self.add(
            menu,
            "&Add Slide",
            slides.add,
            "Ctrl+M",
            icon="add",
            tip="Add the present state as a slide",
        )
        self.add_title = self.add(menu, "Add &Title Slide", slides.add_title, icon="title")
        self.delete_slide = self.add(menu, "&Delete Slide", slides.delete, icon="clear")
        self.add(menu, "Move &Earlier", lambda: slides.move(slides.index - 1), "Ctrl+Shift+PgUp")
        self.add(menu, "Move &Later", lambda: slides.move(slides.index + 1), "Ctrl+Shift+PgDown")
        self.add(menu, "&Previous", partial(slides.turn, -1), "PgUp")
        self.add(menu, "&Next", partial(slides.turn, 1), "PgDown")
        menu.addSeparator()

    def _fill_help(self, menu: QMenu) -> None:
        make = partial(HelpDialog, self._window)

        def show(page: str | None = None) -> None:
            self._open_once(make).turn_to(page)

        self.add(menu, "&Guide", show, _Key.HelpContents)
        self.add(menu, "&Shortcuts", partial(show, SHORTCUTS), "Ctrl+/")
        self.add(menu, "How to &Cite", partial(show, CITING))
        menu.addSeparator()
        self.add(menu, "&About Tanktread", partial(show_about, self._window))
        # The list of shortcuts needs a lasting name for the commands whose text changes.
        for action, name in (self.undo, "Undo"), (self.redo, "Redo"), (self.play, "Play or Pause"):
            action.setData(name)

    def _open_once(self, make: Callable[[], _Dialog]) -> _Dialog:
        """Kept afterwards, so that what it worked out is there the next time."""
        if make not in self._dialogs:
            self._dialogs[make] = make()
        dialog = self._dialogs[make]
        dialog.show()
        dialog.raise_()
        return cast("_Dialog", dialog)

    def _fill_view(self, menu: QMenu) -> None:
        navigation = self._laboratory.navigation
        self._add_options(menu, PANES)
        menu.addSeparator()
        submenus = {
            choice: menu.addMenu(choice.label) for choice in (*CHOICES, LAYERS, DASHED, SKETCH)
        }
        for choice, submenu in submenus.items():
            self._add_options(submenu, choice)
        menu.addSeparator()
        self.fit = self.add(
            menu, "&Fit", navigation.fit, "F", icon="fit", tip="Show the whole swimmer"
        )
        self.close_up = self.add(
            menu,
            "&Close-up",
            partial(navigation.fit, "close"),
            "C",
            icon="close-up",
            tip="Show one cross-section",
        )
        self.add(menu, "Zoom &In", partial(navigation.zoom_both, 1.5), _Key.ZoomIn)
        self.add(menu, "Zoom &Out", partial(navigation.zoom_both, 1 / 1.5), _Key.ZoomOut)
        cameras = menu.addMenu("3D Ca&mera")
        self.cameras = [
            self.add(cameras, name, partial(navigation.use_camera, name), f"Shift+{name[0]}")
            for name in CAMERAS
        ]
        cameras.addSeparator()
        turns = {"Left": (10, 0), "Right": (-10, 0), "Up": (0, -10), "Down": (0, 10)}
        for way, angles in turns.items():
            self.add(cameras, f"Turn {way}", partial(navigation.orbit, *angles), f"Alt+{way}")
        menu.addSeparator()
        self._themes = {
            name: self.add(
                menu,
                f"{name.capitalize()} Theme",
                partial(self._choose_theme, name),
                checkable=True,
            )
            for name in THEMES
        }

    def _fill_play(self, menu: QMenu) -> None:
        clock = self._laboratory.playback
        self.play = self.add(
            menu,
            "Pause",
            lambda: clock.set_playing(not clock.playing),
            "Space",
            tip="Play or pause",
        )
        self.reverse = self.add(
            menu,
            "&Reverse",
            lambda: clock.set_reversed(not clock.reversed),
            "R",
            icon="reverse",
            tip="Run time backwards",
            checkable=True,
        )
        self.step = self.add(menu, "&Step", clock.step, ".", icon="step", tip="Move on one step")
        self.add(menu, "&Faster", lambda: clock.set_rate(clock.rate * 2), "]")
        self.add(menu, "S&lower", lambda: clock.set_rate(clock.rate / 2), "[")
        menu.addSeparator()
        self.dye = self.add(
            menu,
            "Drag Drops &Dye",
            lambda: None,
            "D",
            icon="dye",
            tip="On: click or drag to drop dye, and right-drag to pan. Off: drag to pan",
            checkable=True,
        )
        self.dye.setIconText("Dye")
        self.dye.setChecked(True)
        self.clear_dye = self.add(menu, "&Clear Dye", clock.clear_dye, "X", icon="clear")

    def _add_options(self, menu: QMenu, choice: Choice) -> None:
        self.options[choice.name] = {
            option.value: self.add(
                menu,
                option.label,
                partial(self._laboratory.display.pick, choice, option),
                option.shortcut,
                tip=option.help,
                checkable=True,
            )
            for option in choice.options
        }

    def _choose_swimmer(self, name: str) -> None:
        self._laboratory.parameters.choose(name)
        self._refresh()

    def _choose_theme(self, name: str) -> None:
        self._appearance.choose(name)
        self._refresh()

    def _refresh(self) -> None:
        display, clock = self._laboratory.display, self._laboratory.playback
        for choice in (*CHOICES, LAYERS, DASHED, SKETCH, PANES):
            for value, action in self.options[choice.name].items():
                action.setChecked(display.is_on(choice, value))
                action.setEnabled(display.applies(choice, value))
        for name, action in self.swimmers.items():
            action.setChecked(name == self._laboratory.parameters.swimmer.name)
        for name, action in self._themes.items():
            action.setChecked(name == self._appearance.theme.name)
        self._steering_menu.menuAction().setEnabled(self._laboratory.steering.necklace is not None)
        self.units.setChecked(self._laboratory.units.units is not None)
        self.play.setText("&Pause" if clock.playing else "&Play")
        self.play.setIcon(self._appearance.icon("pause" if clock.playing else "play"))
        self.reverse.setChecked(clock.reversed)

    def _refresh_icons(self) -> None:
        for action, name in self._icons.items():
            action.setIcon(self._appearance.icon(name))

    def _refresh_undo(self) -> None:
        stack = self._laboratory.workspace.undo_stack
        self.undo.setEnabled(stack.canUndo())
        self.redo.setEnabled(stack.canRedo())
        self.undo.setText(f"&Undo {stack.undoText()}".strip())
        self.redo.setText(f"&Redo {stack.redoText()}".strip())
