"""Version 1 files in the window, judged by the words and the views that a user sees."""

import json
import shutil

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from support.driving import answer, press, settle
from support.observing import VERSION_1

VIEWS = {
    "meridian": "Meridian view",
    "space": "3D view",
    "curves": "Curves",
    "profile": "Profiles",
    "stroke": "Stroke",
    "steering": "Spins, seen from the front",
    "sketch": "Drawing",
}


def views_on(window):
    shown = [each for each in window.stage.findChildren(QWidget) if each.isVisible()]
    return {each.accessibleName() for each in shown if not each.inherits("QComboBox")}


def check_every_slide(window, path):
    for slide in json.loads(path.read_text(encoding="utf-8"))["slides"]:
        panes = slide.get("panes", ["meridian", "space"])
        headings = filter(None, window.slide_view.page.headings)
        runs = [[run for block in each.blocks for run in block.runs] for each in headings]
        assert not any(run.is_maths or run.is_italic for line in runs for run in line)
        plain = {"".join(run.text for run in line) for line in runs}
        assert {slide.get("title", ""), slide.get("caption", "")} - {""} <= plain
        assert window.notes_bar.notes.toPlainText() == slide.get("notes", "")
        expected = {VIEWS[pane] for pane in panes} | ({"Drawing"} if "stroke" in panes else set())
        assert views_on(window) & set(VIEWS.values()) == expected
        assert not window.banner.isVisible()
        press(window, Qt.Key.Key_PageDown)


@pytest.mark.parametrize("name", ["talk", "sparse"])
def test_a_project_opens_whole_and_its_text_stays_literal(window, lab, name):
    window.menus.file.open(str(VERSION_1 / f"{name}.tanktread"))
    settle(lab)
    check_every_slide(window, VERSION_1 / f"{name}.tanktread")
    assert not window.isWindowModified()


def test_what_a_crash_left_is_recovered(window, tmp_path):
    (tmp_path / "unsaved").mkdir()
    shutil.copy(VERSION_1 / "project.tanktread", tmp_path / "unsaved" / "0123456789ab.tanktread")
    window.menus.file.start(None, tmp_path / "unsaved")
    answer(window, "Recover")
    check_every_slide(window, VERSION_1 / "project.tanktread")
