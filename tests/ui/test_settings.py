"""What the window remembers, and what it does when that no longer fits."""

from contextlib import contextmanager

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QWidget

from support.driving import settle
from support.qt import without_flow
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


@without_flow
def test_the_theme_and_the_size_come_back(window, settings):
    window.appearance.choose("light")
    window.close()
    with restarted(settings) as again:
        assert (again.appearance.theme.name, again.size()) == ("light", window.size())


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
