"""Puts the window in the state that is to be measured."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import bare
from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer
from PySide6.QtWidgets import QApplication

from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.ui.app import prepare_process, prepare_qt
from tanktread.ui.panes.pane import Pane
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import (
    SpaceOptions,
    ViewOptions,
)
from tanktread.viewmodels.laboratory import Laboratory


def run_until(condition: Callable[[], object]) -> None:
    loop, timer = QEventLoop(), QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: condition() and loop.quit())
    timer.start()
    loop.exec()
    timer.stop()


def settle(lab: Laboratory) -> None:
    for _ in range(3):
        run_until(lambda: lab.settled)


@contextmanager
def opened(scratch: str) -> Iterator[MainWindow]:
    """Open the window, solved and paused, with its settings in the folder `scratch`."""
    prepare_qt()
    _application = QApplication([])
    prepare_process()
    lab = Laboratory()
    lab.playback.set_playing(False)
    window = MainWindow(lab, QSettings(f"{scratch}/settings", QSettings.Format.IniFormat))
    window.resize(1366, 738)
    window.show()
    gc.freeze()
    settle(lab)
    yield window
    lab.close()


def show(lab: Laboratory, swimmer: AnySwimmer, *views: ViewOptions) -> None:
    lab.workspace.put("", slide_of(Subject(swimmer), *views))
    settle(lab)


def bare_repaint(window: MainWindow) -> float:
    lab = window.laboratory
    settle(lab)
    lab.playback.set_playing(False)
    pane = window.stage.chosen
    seconds = bare.repaint_seconds(
        pane.model.scene.planes[0], pane.model.frame[0], pane.view.size()
    )
    lab.playback.set_playing(True)
    settle(lab)
    return seconds


def space_pane(window: MainWindow) -> Pane | None:
    workspace = window.laboratory.workspace
    panels = workspace.slide.panels_of(workspace.subject.letter, SpaceOptions)
    return window.stage.panes[panels[0].key] if panels else None
