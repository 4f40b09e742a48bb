"""No command loses work unasked."""

import os
from datetime import datetime

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QObject, QSettings, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from support.driving import answer, open_dialog, settle, wait_for
from support.exporting import export_to
from tanktread.physics import Torus, Wall
from tanktread.ui.view3d import opengl, space
from tanktread.ui.window import MainWindow
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.slide import Project, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import SketchOptions, SpaceOptions
from tanktread.viewmodels.laboratory import Laboratory


def drawing(aspect):
    return Project((slide_of(Subject(Torus(aspect)), SketchOptions()),))


def aspect_in(path):
    return open_project(path).slides[0].subjects[0].swimmer.aspect


def test_save_asks_before_it_replaces_a_file_that_has_changed(window, lab, tmp_path):
    path = tmp_path / "talk.tanktread"
    save_project(drawing(3), path)
    lab.project.open(str(path))
    settle(lab)
    lab.workspace.edit_subject("Test", swimmer=Torus(4))
    os.utime(path, (0, 0))  # as a folder that syncs may do
    window.menus.file.save.trigger()
    assert aspect_in(path) == 4

    save_project(drawing(5), path)
    lab.workspace.edit_subject("Test", swimmer=Torus(6))
    assert not lab.project.save(path)
    window.menus.file.save.trigger()
    answer(window, "Cancel")
    assert (aspect_in(path), lab.project.modified) == (5, True)
    window.menus.file.save.trigger()
    answer(window, "Replace")
    assert aspect_in(path) == 6

    save_project(drawing(7), path)
    window.menus.file.save.trigger()
    QTest.keyClick(open_dialog(window, QMessageBox), Qt.Key.Key_Return)
    assert lab.project.path == tmp_path / "talk.mine.tanktread"
    assert (aspect_in(path), aspect_in(lab.project.path)) == (7, 6)


def test_recovered_work_is_named_and_knows_its_file(window, lab, tmp_path):
    path, folder = tmp_path / "talk.tanktread", tmp_path / "unsaved"
    crashed = Laboratory(drawing(3).slides[0])
    crashed.recovery.guard(folder)
    crashed.project.save(path)
    crashed.workspace.edit_subject("Test", swimmer=Torus(4))
    wait_for(lambda: any(folder.glob("*.origin")))
    crashed.close()
    moment = datetime(2025, 3, 4, 15, 6).timestamp()
    os.utime(next(folder.glob("*.tanktread")), (moment, moment))

    window.menus.file.start(None, folder)
    assert "“talk.tanktread”, from 4 March 2025 at 15:06" in open_dialog(window, QMessageBox).text()
    answer(window, "Recover")
    assert not lab.project.has_changed_on_disk(path)
    save_project(drawing(5), path)
    assert lab.project.has_changed_on_disk(path)


def test_enter_does_not_quit_during_an_export(window, lab):
    lab.exports.activity = "Writing movie.mp4"
    window.close()
    QTest.keyClick(open_dialog(window, QMessageBox), Qt.Key.Key_Return)
    lab.exports.activity = ""
    assert window.isVisible()


def test_the_flown_path_of_a_torus_slows_before_the_wall(window, lab, tmp_path):
    lab.playback.set_playing(False)
    lab.workspace.load(Project((slide_of(Subject(Torus(surroundings=Wall(3))), SpaceOptions()),)))
    settle(lab)
    lab.flights.go_to(10)
    window.menus.file.exports.path.trigger()
    export_to(window, tmp_path / "path.csv")
    rows = np.genfromtxt(tmp_path / "path.csv", delimiter=",", names=True, encoding="utf-8")
    assert rows["clearance"][-1] == pytest.approx(0.25274, abs=5e-6)


class SurfaceCounter(QObject):
    count = 0

    def eventFilter(self, _, event):  # noqa: N802
        self.count += event.type() == QEvent.Type.WinIdChange
        return False


def test_the_window_is_not_remade_when_3d_arrives(lab, tmp_path, monkeypatch):
    for module in (opengl, space):
        monkeypatch.setattr(module, "native_child_works", lambda: False)
    lab.workspace.load(drawing(2))
    window = MainWindow(lab, QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat))
    window.show()
    window.installEventFilter(counter := SurfaceCounter(window))
    lab.workspace.load(Project((slide_of(Subject(), SpaceOptions()),)))
    wait_for(lambda: window.findChild(space.SpaceView))
    settle(lab)
    count = counter.count
    window.close()
    window.deleteLater()
    assert count == 0
