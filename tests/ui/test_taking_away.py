"""The Export dialog: its previews, its refusals, and what it remembers."""

import csv
from pathlib import Path

import numpy as np
import pptx
import pytest
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog

from support.driving import (
    choose_file,
    edit,
    open_dialog,
    pixels,
    settle,
    type_into,
    wait_for,
)
from support.exporting import export_to, exporting, previewed
from support.qt import without_flow
from tanktread.ui.dialogs.asking import ask_to_open, ask_to_save
from tanktread.ui.dialogs.exporting.dialog import ExportDialog
from tanktread.ui.settings import Settings
from tanktread.viewmodels.document.formats.storage import save_project
from tanktread.viewmodels.document.model.slide import Project, Slide


@without_flow
def test_a_talk_goes_to_powerpoint_in_the_windows_theme(window, tmp_path):
    save_project(Project((Slide(panels=(), title="Hello"),)), tmp_path / "talk.tanktread")
    window.menus.file.open(str(tmp_path / "talk.tanktread"))
    settle(window.laboratory)
    window.appearance.choose("dark")
    exporting(window, "Talk", "pptx")
    export_to(window, tmp_path / "talk")
    (slide,) = pptx.Presentation(str(tmp_path / "talk.pptx")).slides
    assert slide.shapes.title.text == "Hello"
    assert str(slide.background.fill.fore_color.rgb) == "0C1119"


@without_flow
def test_one_slide_goes_to_a_web_page_whose_cost_is_told_first(window, lab, tmp_path):
    slides = (Slide(panels=(), title=title, notes="Smile") for title in ("Hello", "Goodbye"))
    lab.workspace.load(Project(tuple(slides)))
    options = exporting(window, "Talk", "html")
    options.slides.setCurrentIndex(1)
    options.notes.click()
    assert previewed(window).note.text().startswith("1 slide: about 0.1 MB, written in 2 to")
    export_to(window, tmp_path / "talk")
    page = (tmp_path / "talk.html").read_text(encoding="utf-8")
    assert [words in page for words in ("Hello", "Smile", "Goodbye")] == [True, True, False]
    assert not exporting(window, "Talk").notes.isChecked()
    open_dialog(window, ExportDialog).reject()


@pytest.mark.parametrize("ending", ["pptx", "html"])
def test_a_cancelled_talk_leaves_no_file(window, tmp_path, ending):
    exports, folder = window.laboratory.exports, tmp_path / "out"
    folder.mkdir()
    exports.finished.emit(f"Wrote talk.{ending}")
    exporting(window, "Talk", ending).export_wanted.emit()
    dialog = open_dialog(window, QFileDialog)
    dialog.fileSelected.emit(str(folder / f"talk.{ending}"))
    wait_for(lambda: exports.progress > 0)
    exports.cancel()
    settle(window.laboratory)
    assert not list(folder.iterdir())
    assert "Wrote" not in window.status.readout.text()


@without_flow
def test_file_dialogs_return_to_their_folder(window, tmp_path):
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
    assert chosen == [movies / "first.gif", tables / "other.mp4", movies / "second.mp4"]
    movies.rmdir()
    assert folder_of_a_new_dialog().is_dir()


def test_the_dialog_keeps_what_was_used_and_not_what_was_cancelled(
    window, settings, tmp_path, monkeypatch
):
    exports, started = window.menus.file.exports, []
    monkeypatch.setattr(window.laboratory.exports, "start", lambda path, *_: started.append(path))
    movie = exporting(window, "Movie")
    movie.seconds.setText("3")
    movie.loop.setChecked(True)
    movie.view.setCurrentIndex(movie.view.findData("space"))
    export_to(window, tmp_path / "typed.gif")
    assert list(map(Path, started)) == [tmp_path / "typed.gif"]
    movie = exporting(window, "Movie", "mp4")
    movie.seconds.setText("99")
    movie.window().reject()
    next_run = Settings(QSettings(settings.fileName(), settings.format()))
    assert next_run.choices("Export Movie")["seconds"] == "3"

    monkeypatch.setattr("tanktread.ui.view3d.opengl._renderer", lambda: None)
    dialog = exports.open()
    movie = dialog.kind
    found = movie.ending, movie.seconds.text(), movie.loop.isChecked(), movie.view.currentData()
    assert found == ("gif", "3", True, "flat")
    dialog.kinds.setCurrentRow(2)
    assert ("OpenGL" in dialog.preview.message.text(), dialog.go.isEnabled()) == (True, False)
    dialog.reject()
    exports.figure.trigger()
    assert open_dialog(window, ExportDialog).kind.name == "Figure"
    open_dialog(window, ExportDialog).reject()


@pytest.mark.starts_on(panes=("meridian",))
def test_a_movie_plays_in_the_preview_and_bad_options_are_refused_beforehand(window):
    movie = exporting(window, "Movie")
    dialog = movie.window()
    type_into(movie.seconds, "700")
    assert ("0.04 to 600" in dialog.problem.text(), dialog.go.isEnabled()) == (True, False)
    type_into(movie.seconds, "0,5")
    assert not window.findChildren(QFileDialog)
    assert previewed(window).note.text().startswith("12 frames")
    first = pixels(dialog.preview)
    wait_for(lambda: (pixels(dialog.preview) != first).any())
    assert dialog.go.isEnabled()
    dialog.reject()

    edit(window.laboratory, panes=("sketch",))
    dialog = exporting(window, "Movie").window()
    assert "Nothing in these views moves" in previewed(window).problem.text()
    assert not dialog.go.isEnabled()
    dialog.reject()


@pytest.mark.starts_on(panes=("curves",))
def test_the_preview_of_data_is_the_top_of_the_file(window, tmp_path):
    data = exporting(window, "Data")
    assert data.endings == ("csv", "npz")
    dialog = previewed(window)
    table, note = dialog.preview.table, dialog.note.text()
    heading, cell = table.horizontalHeaderItem(2).text(), float(table.item(3, 2).text())
    export_to(window, tmp_path / "curve")
    with (tmp_path / "curve.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert cell == pytest.approx(float(rows[3][heading]), 1e-5)
    assert note.startswith(f"{len(rows)} rows")


@pytest.mark.starts_on(panes=("space",))
def test_the_flow_that_is_exported_is_the_chosen_swimmers(window, lab, tmp_path):
    lab.panels.compare()
    lab.parameters.choose("disks")
    assert exporting(window, "Data").endings == ("csv", "npz", "vtk", "vtp")
    export_to(window, tmp_path / "flow.npz")
    with np.load(tmp_path / "flow.npz") as arrays:
        assert arrays["swimmer"] == "disks"


@without_flow
def test_a_title_slide_says_why_it_has_no_figure_movie_or_data(window, lab):
    lab.workspace.load(Project((Slide(panels=(), title="Hello"),)))
    dialog = window.menus.file.exports.open()
    assert dialog.kind.name == "Talk"
    for index, reason in enumerate(["no figure", *["shows no swimmer"] * 3]):
        dialog.kinds.setCurrentRow(index)
        assert (reason in dialog.preview.message.text(), dialog.go.isEnabled()) == (True, False)
    dialog.reject()


@pytest.mark.parametrize("damage", ["{", "[1]", '{"seconds": 3}', 7])
def test_damaged_choices_are_forgotten(qapp, settings, damage):
    settings.setValue("dialogs/Export Movie", damage)
    assert Settings(settings).choices("Export Movie") == {}
