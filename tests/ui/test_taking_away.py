"""A talk from the File menu, and what the dialogs remember."""

from pathlib import Path

import pptx
import pytest
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog

from support.driving import choose_file, choose_from, open_dialog, settle, wait_for
from support.qt import without_flow
from tanktread.ui.dialogs.asking import ask_to_open, ask_to_save
from tanktread.ui.dialogs.movie import MovieDialog
from tanktread.ui.settings import Settings
from tanktread.viewmodels.document.formats.storage import save_project
from tanktread.viewmodels.document.model.slide import Project, Slide


@without_flow
def test_a_talk_goes_to_powerpoint_in_the_windows_theme(window, tmp_path):
    save_project(Project((Slide(panels=(), title="Hello"),)), tmp_path / "talk.tanktread")
    window.menus.file.open(str(tmp_path / "talk.tanktread"))
    settle(window.laboratory)
    window.appearance.choose("dark")
    choose_from(window.menus.file, "werPoint")
    choose_file(window, tmp_path / "talk")
    (slide,) = pptx.Presentation(str(tmp_path / "talk.pptx")).slides
    assert slide.shapes.title.text == "Hello"
    assert str(slide.background.fill.fore_color.rgb) == "0C1119"


def test_a_cancelled_talk_leaves_no_file(window, tmp_path):
    exports, folder = window.laboratory.exports, tmp_path / "out"
    folder.mkdir()
    choose_from(window.menus.file, "werPoint")
    dialog = open_dialog(window, QFileDialog)
    dialog.fileSelected.emit(str(folder / "talk.pptx"))
    dialog.reject()
    wait_for(lambda: exports.progress > 0)
    exports.cancel()
    settle(window.laboratory)
    assert not list(folder.iterdir())


@without_flow
def test_file_dialogs_return_to_their_folder_and_format(window, tmp_path):
    chosen, (movies, tables) = [], (tmp_path / "movies", tmp_path / "tables")

    def save(title, path):
        ask_to_save(window, title, "name", ("mp4", "gif"), lambda name: chosen.append(Path(name)))
        choose_file(window, path)

    def folder_of_a_new_dialog():
        ask_to_open(window, "Open", "Tables (*.csv)", chosen.append)
        dialog = open_dialog(window, QFileDialog)
        dialog.reject()
        return Path(dialog.directory().absolutePath())

    movies.mkdir()
    tables.mkdir()
    save("Movie", movies / "first.gif")
    save("Other", tables / "other")
    assert folder_of_a_new_dialog() == tables
    save("Movie", "second")
    assert chosen == [movies / "first.gif", tables / "other.mp4", movies / "second.gif"]
    movies.rmdir()
    assert folder_of_a_new_dialog().is_dir()


def test_the_movie_dialog_keeps_what_was_used_and_not_what_was_cancelled(window, settings):
    for seconds, close in (("3", MovieDialog.accept), ("99", MovieDialog.reject)):
        dialog = movie_dialog(window, can_render=True)
        dialog.seconds.setText(seconds)
        dialog.loop.setChecked(True)
        dialog.view.setCurrentIndex(dialog.view.findData("space"))
        close(dialog)
    next_run = Settings(QSettings(settings.fileName(), settings.format()))
    assert next_run.choices("Export Movie")["seconds"] == "3"
    dialog = movie_dialog(window, can_render=False)
    found = dialog.seconds.text(), dialog.loop.isChecked(), dialog.view.currentData()
    dialog.reject()
    assert found == ("3", True, "flat")


@pytest.mark.parametrize("damage", ["{", "[1]", '{"seconds": 3}', 7])
def test_damaged_choices_are_forgotten(qapp, settings, damage):
    settings.setValue("dialogs/Export Movie", damage)
    assert Settings(settings).choices("Export Movie") == {}


def movie_dialog(window, can_render):
    lab = window.laboratory
    return MovieDialog(
        window, lab.workspace, lab.flow, lab.playback, lab.space, lab.exports, can_render
    )
