"""Turns the main window into the show, and back. No view is moved, and so none is lost."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial

from PySide6.QtCore import QObject, QPointF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QCursor,
    QGuiApplication,
    QKeySequence,
    QPainter,
    QPen,
    QPixmap,
    QScreen,
    QShortcut,
)
from PySide6.QtWidgets import QFrame, QMainWindow

from tanktread.physics.necklace.spin_presets import KEYS
from tanktread.ui.menus.menu import Menu
from tanktread.ui.presenting.console import Console
from tanktread.ui.theme import Appearance
from tanktread.ui.widgets.focus import finish_typing
from tanktread.viewmodels.laboratory import Laboratory

_WEIGHT = 1.7
_HEIGHT_PER_WEIGHT = 430  # on a lower screen, larger type would crowd the pictures out


class Presenter(QObject):
    changed = Signal(bool)

    def __init__(
        self, window: QMainWindow, laboratory: Laboratory, menu: Menu, appearance: Appearance
    ) -> None:
        super().__init__(window)
        self._window, self._laboratory, self._appearance = window, laboratory, appearance
        self._undo: ExitStack | None = None
        self._screen_name = ""
        self.console = Console(window, laboratory)
        self.blank = QFrame(window)
        self.blank.setObjectName("blank")
        self.blank.hide()
        QGuiApplication.instance().screenRemoved.connect(self._lose_screen)  # type: ignore[union-attr]
        self.present = menu.add("P&resent", self.start, "F5", icon="present")
        menu.add("Present in a &Window", partial(self.start, full_screen=False), "Shift+F5")
        self._screens = menu.submenu("Present &On")
        self._screens.aboutToShow.connect(self._list_screens)

        slides, clock = laboratory.slides, laboratory.playback
        keys: dict[str, Callable[[], object]] = {
            "Right Down PgDown": partial(self._turn, 1),
            "Left Up PgUp": partial(self._turn, -1),
            "Home": partial(slides.select, 0),
            "End": partial(slides.select, 10**6),
            "Space": lambda: clock.set_playing(not clock.playing),
            "B .": self._toggle_blank,
            "R": lambda: clock.set_reversed(not clock.reversed),
            "X": clock.clear_dye,
            "Esc": self.stop,
            "F6": partial(laboratory.panels.choose_next, 1),
            "Shift+F6": partial(laboratory.panels.choose_next, -1),
            "0": clock.restart_flight,
            **{key: partial(laboratory.steering.fly, key) for key in KEYS},
        }
        self._shortcuts = [
            self._add_key(key, run) for names, run in keys.items() for key in names.split()
        ]

    @property
    def active(self) -> bool:
        return self._undo is not None

    def _add_key(self, key: str, run: Callable[[], object]) -> QShortcut:
        """It works from the speaker's display too. The menus' own keys are off meanwhile."""
        shortcut = QShortcut(QKeySequence(key), self._window, enabled=False)
        shortcut.setContext(Qt.ShortcutContext.ApplicationShortcut)
        shortcut.activated.connect(run)
        return shortcut

    def start(self, *, full_screen: bool = True) -> None:
        if self.active:
            return
        from wakepy import keep  # not needed until now

        finish_typing()
        window, self._undo = self._window, ExitStack()
        self._undo.enter_context(keep.presenting(on_fail="pass"))
        QGuiApplication.setOverrideCursor(_large_pointer())
        self._undo.callback(QGuiApplication.restoreOverrideCursor)
        audience = self._audience() if full_screen else window.screen()
        height = audience.size().height() if full_screen else window.height()
        self._set(True, min(max(height / _HEIGHT_PER_WEIGHT, 1.0), _WEIGHT))
        self._undo.callback(self._set, False, 1.0)
        if full_screen:
            self._undo.callback(window.setWindowState, window.windowState())
            self._undo.callback(window.setGeometry, window.normalGeometry())
            self._undo.callback(window.showNormal)
            window.setGeometry(audience.geometry())
            window.showFullScreen()
        others = [screen for screen in QGuiApplication.screens() if screen is not audience]
        if others:
            self.show_console(others[0])
        window.activateWindow()

    def show_console(self, screen: QScreen) -> None:
        self.console.setGeometry(screen.availableGeometry())
        self.console.begin()
        self.console.show()

    def stop(self) -> None:
        undo, self._undo = self._undo, None
        if undo is not None:
            self.console.end()
            self.blank.hide()
            undo.close()

    def _lose_screen(self) -> None:
        """The show and the notes would end up on one display, with the notes in front."""
        if len(QGuiApplication.screens()) < 2:
            self.console.end()

    def _set(self, presenting: bool, weight: float) -> None:
        for shortcut in self._shortcuts:
            shortcut.setEnabled(presenting)
        # A native menu bar cannot be hidden, so its menus are switched off as well.
        for menu in self._window.menuBar().actions():
            menu.setEnabled(not presenting)
        self._laboratory.slides.set_presenting(presenting)
        self.changed.emit(presenting)
        self._appearance.set_weight(weight)

    def _turn(self, slides: int) -> None:
        self.blank.hide()
        self._laboratory.slides.turn(slides)

    def _toggle_blank(self) -> None:
        self.blank.setAttribute(Qt.WidgetAttribute.WA_NativeWindow)  # or the 3D view would show
        self.blank.setGeometry(self._window.rect())
        self.blank.setVisible(not self.blank.isVisible())
        self.blank.raise_()

    def _audience(self) -> QScreen:
        """The display that the user chose, or else one that the window is not on."""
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


def _large_pointer() -> QCursor:
    pixmap = QPixmap(48, 48)
    pixmap.fill(Qt.GlobalColor.transparent)
    corners = (3, 3), (3, 39), (12, 31), (19, 45), (26, 42), (19, 28), (31, 28)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor("white"), 2))
        painter.setBrush(QColor("#e8262d"))
        painter.drawPolygon([QPointF(*corner) for corner in corners])
    return QCursor(pixmap, 3, 3)
