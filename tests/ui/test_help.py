"""The guide, the shortcuts and the citation."""

import tomllib

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel, QListWidget, QTreeWidgetItemIterator

from support.driving import button, open_dialog, pixels, spin
from support.qt import without_flow
from tanktread.resources import VERSION, read_text
from tanktread.ui.dialogs.help import CITING, HelpDialog
from tanktread.ui.widgets.picture import FittedPicture


def open_help(window):
    QTest.keySequence(window, QKeySequence(QKeySequence.StandardKey.HelpContents))
    spin(0.05)
    return window.findChild(HelpDialog)


@without_flow
def test_every_page_of_the_guide_has_its_picture_and_fits_a_small_screen(window):
    dialog = open_help(window)
    for page in range(len(tomllib.loads(read_text("guide", "guide.toml")))):
        dialog.findChild(QListWidget).setCurrentRow(page)
        picture, text = open_dialog(dialog, FittedPicture), open_dialog(dialog, QLabel)
        assert picture.height() > 400
        assert pixels(picture).std() > 20
        assert text.height() >= text.heightForWidth(text.width())
    assert dialog.height() < 700


@without_flow
def test_shortcuts_are_listed_and_none_is_used_twice(window):
    rows = [each.value() for each in QTreeWidgetItemIterator(open_help(window).shortcuts)]
    commands = {row.text(1): row.text(0) for row in rows}
    assert len(commands) == len(rows)
    assert commands["Space"] == "Play ▸ Play or Pause"
    assert commands["I"].startswith("Swimmer ▸ Steer ▸ ")


@without_flow
def test_the_citations_of_this_version_and_of_the_paper_are_copied(window):
    dialog = open_help(window)
    dialog.turn_to(CITING)
    QTest.mouseClick(button(dialog, "Copy BibTeX"), Qt.MouseButton.LeftButton)
    program, paper = QGuiApplication.clipboard().text().split("\n\n")
    assert program.startswith("@misc{tanktread,")
    assert f"version {VERSION}}}" in program
    assert "doi     = {10.1063/1.2939069}" in paper
