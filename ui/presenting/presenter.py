"""Turns the main window into the audience's view, and back, without moving any pane."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack
from functools import partial

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtGui import QGuiApplication, QScreen
from PySide6.QtWidgets import QFrame, QMainWindow, QWidget

from tanktread.physics.necklace.steering.spin_presets import KEYS
from tanktread.ui.menus.menu import Menu
from tanktread.ui.presenting.clock import TalkClock
from tanktread.ui.presenting.console import Console
from tanktread.ui.presenting.corners import Corners
from tanktread.ui.presenting.keys import Command, TalkKeys
from tanktread.ui.presenting.overview import Overview
from tanktread.ui.presenting.pointer import Pointer
from tanktread.ui.theme import SlideAppearance
from tanktread.ui.view3d.opengl import let_cover_3d
from tanktread.ui.widgets.focus import finish_typing
from tanktread.viewmodels.controls.parameters import ParametersViewModel
from tanktread.viewmodels.panels.panels import PanelsViewModel
from tanktread.viewmodels.playback.clock import PlaybackViewModel
from tanktread.viewmodels.playback.steering import SteeringViewModel
from tanktread.viewmodels.project.slides import SlidesViewModel
from tanktread.viewmodels.project.thumbnails import ThumbnailsViewModel

_NUDGE = 20  # steps of a slider
_AFTER_RESIZING_MS = 200


class Presenter(QObject):
    changed = Signal(bool)

    def __init__(
        self,
        window: QMainWindow,
        slide: QWidget,
        slides: SlidesViewModel,
        thumbnails: ThumbnailsViewModel,
        playback: PlaybackViewModel,
        parameters: ParametersViewModel,
        panels: PanelsViewModel,
        steering: SteeringViewModel,
        menu: Menu,
        appearance: SlideAppearance,
    ) -> None:
        super().__init__(window)
        self._window, self._appearance = window, appearance
        self._slides, self._thumbnails, self._playback = slides, thumbnails, playback
        self._parameters = parameters
        self._undo: ExitStack | None = None
        self._screen_name = ""
        pictured_slides = slides, thumbnails, appearance.window
        self.console = Console(window, *pictured_slides)
        self.corners = Corners(slide, playback, appearance)
        self.pointer, self._clock = Pointer(appearance, self), TalkClock(self)
        self.keys = TalkKeys(window, self._commands(panels, steering), self._jump)
        self._overviews = [Overview(on, *pictured_slides) for on in (window, self.console)]
        for overview in self._overviews:
            overview.closed.connect(self._enable_keys)
            self._clock.ticked.connect(overview.clock.setText)
        for clock in (self.console.clock, self.corners.clock):
            self._clock.ticked.connect(clock.setText)
        self.blank = QFrame(window)
        self.blank.setObjectName("blank")
        self.blank.hide()
        self._resized = QTimer(self, singleShot=True, interval=_AFTER_RESIZING_MS)
        self._resized.timeout.connect(slides.look_ahead)  # the views have other sizes now
        window.installEventFilter(self)
        QGuiApplication.instance().screenRemoved.connect(self._lose_screen)  # type: ignore[union-attr]
        self.present = menu.add("P&resent", self.start, "F5", icon="present")
        menu.add("Present in a Wind&ow", partial(self.start, full_screen=False), "Shift+F5")
        self._screens = menu.submenu("Present On")
        self._screens.aboutToShow.connect(self._list_screens)

    @property
    def active(self) -> bool:
        return self._undo is not None

    @property
    def overview(self) -> Overview:
        """Return the overview on the speaker's display, or else the one on the audience's."""
        return self._overviews[self.console.isVisible()]

    def start(self, *, full_screen: bool = True) -> None:
        if self.active:
            return
        from wakepy import keep  # not needed until now

        window, self._undo = self._window, self._begin()
        self._undo.enter_context(keep.presenting(on_fail="pass"))
        self.pointer.start()
        self._undo.callback(self.pointer.stop)
        if full_screen:
            self._undo.callback(window.setWindowState, window.windowState())
            self._undo.callback(window.setGeometry, window.normalGeometry())
            self._undo.callback(window.showNormal)
        audience = self._audience() if full_screen else window.screen()
        self._thumbnails.prepare(self._appearance.window.theme.name)
        self._set(True)
        self._undo.callback(self._set, False)
        if full_screen:
            if audience is not window.screen():
                window.setScreen(audience)  # on Wayland a window cannot move itself
                window.move(audience.geometry().topLeft())
            window.showFullScreen()
        others = [screen for screen in QGuiApplication.screens() if screen is not audience]
        if others:
            self.show_console(others[0])
        window.activateWindow()

    def start_for_the_user(self, shown: AbstractContextManager[None]) -> None:
        """Present within `shown`, in the window, with the usual pointer and no speaker's notes."""
        if not self.active:
            self._undo = self._begin()
            self._set(True)
            self._undo.callback(self._set, False)
            self._undo.enter_context(shown)
            self._slides.look_ahead()

    def show_console(self, screen: QScreen) -> None:
        self.console.setGeometry(screen.availableGeometry())
        self.console.show()

    def stop(self) -> None:
        undo, self._undo = self._undo, None
        if undo is not None:
            self._resized.stop()
            for overview in self._overviews:
                overview.leave()
            self.console.hide()
            self.blank.hide()
            undo.close()

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and self.active:
            self.blank.setGeometry(self._window.rect())
            self._resized.start()
        return False

    def _begin(self) -> ExitStack:
        """Start the clocks, and return what will put them back."""
        finish_typing()
        playback, undo = self._playback, ExitStack()
        undo.callback(playback.set_playing, playback.playing)
        undo.callback(playback.set_reversed, False)
        playback.set_reversed(False)
        playback.play()
        self._clock.start()
        undo.callback(self._clock.stop)
        return undo

    def _commands(self, panels: PanelsViewModel, steering: SteeringViewModel) -> Iterator[Command]:
        clock = self._playback
        yield Command("Next Slide", "Right Down PgDown", partial(self._turn, 1))
        yield Command("Previous Slide", "Left Up PgUp", partial(self._turn, -1))
        yield Command("First Slide", "Home", partial(self._turn, -(10**6)))
        yield Command("Last Slide", "End", partial(self._turn, 10**6))
        yield Command("Overview", "O", self._open_overview)
        yield Command("Laser Pointer", "Ctrl+L", self.pointer.toggle_laser)
        yield Command("Clock", "C", self.corners.toggle_clock)
        yield Command("Blank", "B .", self._toggle_blank)
        yield Command("Play or Pause", "Space", lambda: clock.set_playing(not clock.playing))
        yield Command("Reverse", "R", lambda: clock.set_reversed(not clock.reversed))
        yield Command("Clear Dye", "X", clock.clear_dye)
        yield Command("Play the Slider", "P", self._play_slider)
        yield Command("Raise the Slider", "+ =", partial(self._nudge_slider, _NUDGE))
        yield Command("Lower the Slider", "-", partial(self._nudge_slider, -_NUDGE))
        yield Command("Next Panel", "F6", partial(panels.choose_next, 1))
        yield Command("Previous Panel", "Shift+F6", partial(panels.choose_next, -1))
        for key, (name, *_) in KEYS.items():
            yield Command(f"Fly: {name}", key, partial(steering.fly, key))
        yield Command("Restart the Flight", "0", clock.restart_flight)
        yield Command("End the Talk", "Esc", self.stop)

    def _lose_screen(self) -> None:
        """Hide the notes if only one display is left, where they would cover the slide."""
        if len(QGuiApplication.screens()) < 2:
            self.console.hide()

    def _set(self, presenting: bool) -> None:
        self._enable_keys()
        # A native menu bar cannot be hidden, so its menus are switched off as well.
        for menu in self._window.menuBar().actions():
            menu.setEnabled(not presenting)
        self._slides.set_presenting(presenting)
        self.changed.emit(presenting)

    def _enable_keys(self) -> None:
        self.keys.set_enabled(self.active)

    def _jump(self, number: int) -> None:
        self._turn(number - 1 - self._slides.index)

    def _turn(self, slides: int) -> None:
        self.blank.hide()
        self._slides.turn(slides)

    def _open_overview(self) -> None:
        self.blank.hide()
        self.keys.set_enabled(False)
        self.overview.open()

    def _play_slider(self) -> None:
        for number in self._slides.sliders[:1]:
            self._parameters.plays.toggle(number)

    def _nudge_slider(self, steps: int) -> None:
        for number in self._slides.sliders[:1]:
            self._parameters.nudge(number, steps)

    def _toggle_blank(self) -> None:
        let_cover_3d(self.blank)
        self.blank.setGeometry(self._window.rect())
        self.blank.setVisible(not self.blank.isVisible())
        self.blank.raise_()

    def _audience(self) -> QScreen:
        """Return the display that the user chose, or else one that the window is not on."""
        screens, own = QGuiApplication.screens(), self._window.screen()
        chosen = [screen for screen in screens if screen.name() == self._screen_name]
        return next(iter(chosen or [screen for screen in screens if screen is not own]), own)

    def _list_screens(self) -> None:
        self._screens.clear()
        for screen in QGuiApplication.screens():
            size = screen.size()
            action = self._screens.addAction(f"{screen.name()} ({size.width()} × {size.height()})")
            action.setCheckable(True)
            action.setChecked(screen is self._audience())
            action.triggered.connect(partial(self._choose_screen, screen.name()))

    def _choose_screen(self, name: str, _checked: bool = False) -> None:
        self._screen_name = name
