"""What the window remembers, and what it does when that no longer fits."""

from contextlib import contextmanager

import pytest
from PySide6.QtCore import QPoint, QSettings
from PySide6.QtWidgets import QWidget

from support.driving import drag, edit, settle
from tanktread.ui.settings import Settings
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.laboratory import Laboratory


@contextmanager
def restarted(settings):
    lab = Laboratory()
    window = MainWindow(lab, QSettings(settings.fileName(), settings.format()))
    window.show()
    settle(lab)
    yield window
    window.hide()
    assert lab.close()
    window.deleteLater()
    lab.deleteLater()


def test_the_theme_the_size_and_the_panes_come_back(window, lab, settings):
    window.appearance.choose("light")
    before = window.stage.meridian.width()
    handle = window.stage.panes["meridian"].parent().handle(1)
    drag(handle, QPoint(3, 50), QPoint(53, 50), steps=1)
    chosen = window.stage.meridian.width()
    assert chosen > before + 30
    edit(lab, panes=("meridian", "profile"))
    lab.workspace.undo()
    settle(lab)
    assert window.stage.meridian.width() == pytest.approx(chosen, abs=2)
    window.close()
    with restarted(settings) as again:
        assert (again.appearance.theme.name, again.size()) == ("light", window.size())
        assert again.stage.meridian.width() == pytest.approx(chosen, abs=2)


def test_a_window_that_was_left_on_a_missing_screen_comes_back_in_view(qtbot, settings):
    elsewhere = QWidget()
    elsewhere.setGeometry(7000, -3000, 3800, 2100)
    Settings(settings).set_look("dark", elsewhere.saveGeometry())
    elsewhere.deleteLater()
    with restarted(settings) as window:
        assert window.screen().geometry().contains(window.geometry())


def test_two_copies_share_their_recent_files(qapp, settings):
    first, second = (Settings(QSettings(settings.fileName(), settings.format())) for _ in "12")
    for copy, name in (first, "a, b"), (second, "é"), (first, "c"), (second, "a, b"):
        copy.add_recent(name)
    assert first.recent == second.recent == ["a, b", "c", "é"]


@pytest.mark.parametrize("damaged", ["", "1 x", "-5 3", "9" * 30, "1//2", 7, ["1", "2"]])
def test_damaged_pane_sizes_are_forgotten(qapp, settings, damaged):
    settings.setValue("sizes/meridian", damaged)
    assert Settings(settings).pane_sizes(("meridian",)) == []
