"""Saving, exporting and presenting, in the window."""

import subprocess
import sys

import av
import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from support.driving import (
    LEFT,
    answer,
    choose_file,
    choose_from,
    click,
    edit,
    open_dialog,
    pixels,
    press,
    settle,
    type_heading,
    type_into,
    wait_for,
)
from support.editing import opened
from support.exporting import export_to, exporting
from support.slides import kinds, view
from tanktread.physics import Necklace, Torus
from tanktread.ui.export.jobs import export_by_name
from tanktread.viewmodels.document.formats.storage import open_project
from tanktread.viewmodels.document.model.moments import restarted
from tanktread.viewmodels.project.file import example_project
from tanktread.viewmodels.scenes.movie import MovieOptions

Key = Qt.Key


def drop(window, path):
    content = QMimeData()
    content.setUrls([QUrl.fromLocalFile(path)])
    how = Qt.DropAction.CopyAction, content, LEFT, Qt.KeyboardModifier.NoModifier
    QApplication.sendEvent(window, QDragEnterEvent(window.rect().center(), *how))
    QApplication.sendEvent(window, QDropEvent(QPointF(window.rect().center()), *how))
    settle(window.laboratory)


def test_save_prompt_and_open(window, lab, tmp_path):
    edit(lab, swimmer=Torus(3))
    assert window.isWindowModified()
    window.close()
    answer(window, "Cancel")
    assert window.isVisible()
    window.menus.file.save.trigger()
    choose_file(window, tmp_path / "mine.v1")
    saved = tmp_path / "mine.v1.tanktread"
    assert open_project(saved) == lab.workspace.project
    assert (window.isWindowModified(), window.settings.recent) == (False, [str(saved)])

    (tmp_path / "bad.tanktread").write_text(saved.read_text(encoding="utf-8")[:300])
    drop(window, tmp_path / "bad.tanktread")
    assert "damaged" in window.banner.text()
    assert (lab.parameters.swimmer, lab.project.path) == (Torus(3), saved)

    edit(lab, swimmer=Torus(4))
    drop(window, saved)
    answer(window, "Don't Save")
    assert lab.parameters.swimmer == Torus(3)
    edit(lab, swimmer=Torus(5))
    window.close()
    answer(window, "Save")
    assert not window.isVisible()
    assert open_project(saved).slides[0].subjects[0].swimmer == Torus(5)


CRASH = """
import os, pathlib, sys
from PySide6.QtCore import QCoreApplication, QTimer
from tanktread.physics import Torus
from tanktread.viewmodels.laboratory import Laboratory
application, lab, folder = QCoreApplication([]), Laboratory(), pathlib.Path(sys.argv[1])
lab.recovery.guard(folder)
lab.workspace.edit_subject("Test", swimmer=Torus(7))
watch = QTimer(interval=20, timeout=lambda: any(folder.glob("*.tanktread")) and os._exit(9))
watch.start()
application.exec()
"""


def test_unsaved_work_is_offered_after_a_crash(window, lab, tmp_path):
    folder = tmp_path / "unsaved"
    assert subprocess.run([sys.executable, "-c", CRASH, folder], timeout=120).returncode == 9
    window.menus.file.start(None, folder)
    answer(window, "Recover")
    assert (lab.parameters.swimmer, window.isWindowModified()) == (Torus(7), True)
    window.close()
    answer(window, "Don't Save")
    assert not list(folder.glob("*.tanktread"))


def test_slides_are_added_named_moved_deleted_and_undone(window, lab):
    lab.slides.add()
    edit(lab, swimmer=Necklace(3, 1))
    lab.slides.add_laid_out("Title")
    assert not window.stage.isVisible()
    type_heading(window, "Title", "<b>Hello</b>")
    window.slides.strip.dropped_at.emit(0)
    assert lab.slides.names == ["<b>Hello</b>", "Torus, s₀ = 2, uniform", "Necklace, N = 3, d = 1"]
    window.slides.strip.setCurrentRow(2)
    assert settle(lab).solved.swimmer == Necklace(3, 1)
    choose_from(window.slides.strip.menu, "Delete")
    assert window.slides.strip.count() == 2
    while lab.workspace.undo_stack.canUndo():
        lab.workspace.undo()
    assert lab.slides.names == ["Torus, s₀ = 2, uniform"]
    assert not window.isWindowModified()


def test_a_figure_is_finished_exported_on_white_and_dropped_back(window, lab, tmp_path):
    edit(lab, panes=("meridian",))
    edit(lab, swimmer=Torus(1.5), field="pressure")
    dialog = opened(window)
    height, title = (dialog.inspector.fields[name].lines[0] for name in ("height", "title"))
    type_into(height, "5")
    assert "from 30" in dialog.problem.text()
    type_into(height, "50,8")
    type_into(title, "Mine")
    settle(lab)
    assert dialog.canvas.pixmap.height() / dialog.canvas.pixmap.width() == pytest.approx(
        50.8 / 89, 0.01
    )
    click(window, "Export…")
    choose_file(window, tmp_path / "figure.png")
    with Image.open(tmp_path / "figure.png") as image:
        assert (image.size, image.getpixel((0, 0))) == ((1051, 600), (255,) * 3)

    exported = lab.workspace.slide
    lab.project.new()
    drop(window, tmp_path / "figure.png")
    assert (lab.workspace.slide, lab.project.path) == (exported, None)


def test_the_3d_view_exports_in_proportion_and_as_a_movie(window, lab, tmp_path):
    edit(lab, swimmer=Necklace(4, 0.5, (1, 0, 1, 1)), panes=("space",))
    images = []
    for width in (400, 1600):
        for field in exporting(window, "3D image").pixels.fields:
            field.setText(str(width))
        export_to(window, tmp_path / f"{width}.png")
        with Image.open(tmp_path / f"{width}.png") as image:
            images.append(np.asarray(image.reduce(width // 100), float))
    assert images[0].std() > 20
    assert np.abs(images[0] - images[1]).mean() < 2
    assert (
        open_project(tmp_path / "400.png").slides[0].subjects[0].swimmer == lab.parameters.swimmer
    )

    dialog = exporting(window, "Movie")
    for field, text in zip(
        (*dialog.pixels.fields, dialog.seconds), ("320", "240", "0.2"), strict=True
    ):
        field.setText(text)
    export_to(window, tmp_path / "movie.mp4")
    with av.open(str(tmp_path / "movie.mp4")) as movie:
        assert len(list(movie.decode())) == 5


def test_a_cancelled_export_leaves_the_old_file(window, lab, tmp_path):
    folder = tmp_path / "out"
    folder.mkdir()
    target = folder / "movie.mp4"
    target.write_text("old")
    lab.exports.start(
        str(target), export_by_name, lab.workspace.slide, str(target), MovieOptions(600)
    )
    wait_for(lambda: lab.exports.progress > 0)
    window.close()
    QTest.keyClick(open_dialog(window, QMessageBox), Key.Key_Escape)
    click(window, "Cancel")
    assert [path.read_text() for path in folder.iterdir()] == ["old"]


def test_copying_the_view(window):
    window.copy_view.trigger()
    assert QApplication.clipboard().image().size() == view(window, "meridian").size()


def test_presenting_the_talk(window, lab):
    lab.thumbnails.job = None  # they would only take time from the test
    lab.workspace.load(example_project("talk"))
    slides = lab.workspace.project.slides
    window.notes_bar.notes.setFocus()
    press(window, Key.Key_F5)
    assert window.isFullScreen()
    assert not window.sidebar.isVisible()
    assert window.slide_view.page.slide == slides[0]
    for index, slide in enumerate(slides[1:], 1):
        wait_for(lambda slide=slide: len(lab.flow.pictures_ahead(slide)) == len(slide.subjects))
        shown = []
        lab.flow.changed.connect(
            note := lambda shown=shown: shown.extend(p.is_draft for p in lab.flow.pictures.values())
        )
        press(window, (Key.Key_Right, Key.Key_PageDown, Key.Key_Down)[index % 3])
        lab.flow.changed.disconnect(note)
        assert slide.playing or restarted(lab.workspace.slide).with_looks_of(slide) == slide
        assert shown[0] is False, index  # solved ahead, so there was no draft
        assert not window.banner.isVisible()

    steering = next(index for index, slide in enumerate(slides) if "steering" in kinds(slide))
    lab.slides.select(steering)
    press(window, Key.Key_W)
    assert lab.parameters.swimmer.spins[0] == 1.25
    window.presenter.show_console(window.screen())
    assert window.presenter.console.notes.text() == slides[steering].notes
    press(window, Key.Key_B)
    assert not pixels(window).any()
    press(window, Key.Key_Left)
    assert (lab.slides.index, window.presenter.blank.isVisible()) == (steering - 1, False)
    press(window, Key.Key_Space)
    assert not lab.playback.playing
    press(window, Key.Key_Escape)
    assert window.sidebar.isVisible()
    assert not window.isFullScreen()
    assert (lab.slides.index, window.isWindowModified()) == (steering - 1, False)
