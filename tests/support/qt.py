"""Fixtures for tests with Qt, and the guard that fails a test which leaks."""

import gc
import multiprocessing
import os
import sys
import threading

import pytest
import shiboken6
from PySide6.QtCore import QCoreApplication, QEvent, QSettings, Qt, QTimer
from PySide6.QtWidgets import QApplication

from support.driving import settle, wait_for
from support.slides import changed
from tanktread.ui.app import prepare_qt
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.laboratory import Laboratory

_PATIENCE_MS = 120_000

without_flow = pytest.mark.starts_on(panes=("profile",))
"""Marks a test that needs no picture of the flow. Its window opens in half the time."""


def pytest_configure(config):
    config.addinivalue_line(
        "markers",
        "starts_on(slide=Slide(), **changes): `lab` and `window` start on this slide, "
        "with any changes that `edit` takes",
    )


def pytest_collection_finish():
    """As in the program, searches for garbage, and here for timers, pass over what was imported."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def qapp_args():
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        pytest.fail("These tests need an X server: run scripts/test.", pytrace=False)
    prepare_qt()
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    return ["tanktread"]


def flush():
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def running_timers():
    timers = (thing for thing in gc.get_objects() if type(thing) is QTimer)
    return {timer for timer in timers if shiboken6.isValid(timer) and timer.isActive()}


@pytest.fixture
def no_leaks(qapp):
    """Fails a test that leaves a thread, a process, a running timer or a widget behind."""
    threads, timers, widgets = set(threading.enumerate()), running_timers(), qapp.topLevelWidgets()
    gc.disable()  # as in the program, so that no worker frees a Qt object
    yield
    flush()
    gc.enable()
    leaks = [f"thread {thread.name}" for thread in set(threading.enumerate()) - threads]
    leaks += [f"process {process.pid}" for process in multiprocessing.active_children()]
    leaks += [f"timer {timer.objectName()}" for timer in running_timers() - timers]
    leaks += [
        f"widget {widget.objectName() or type(widget).__name__}"
        for widget in qapp.topLevelWidgets()
        if widget not in widgets
    ]
    assert not leaks, f"The test leaked: {', '.join(leaks)}"


@pytest.fixture(autouse=True)
def guard_qt_tests(request):
    if "qapp" in request.fixturenames:
        request.getfixturevalue("no_leaks")


@pytest.fixture
def first_slide(request):
    """The slide that `lab` and `window` start on. `starts_on` sets it, or a file's own fixture."""
    mark = request.node.get_closest_marker("starts_on")
    return changed(*(mark.args or [Slide()]), **mark.kwargs) if mark else None


@pytest.fixture
def lab(qtbot, no_leaks, first_slide):
    laboratory = Laboratory(first_slide)
    yield laboratory
    assert laboratory.close(_PATIENCE_MS / 1000)
    laboratory.deleteLater()


@pytest.fixture
def settings(tmp_path):
    return QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat)


@pytest.fixture
def window(qtbot, lab, settings):
    """Shown, solved and paused."""
    lab.playback.set_playing(False)
    main = MainWindow(lab, settings)
    main.resize(1366, 738)
    with qtbot.waitExposed(main, timeout=_PATIENCE_MS):
        main.show()
    main.activateWindow()
    wait_for(main.isActiveWindow)
    settle(lab)
    yield main
    main.presenter.stop()
    main.hide()
    lab.close()
    main.deleteLater()
