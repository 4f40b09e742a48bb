"""Typing text and adding pictures, in the window."""

from xml.etree import ElementTree

import pytest
from PIL import Image
from PySide6.QtCore import QMimeData, Qt, QUrl
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest

from support.driving import LEFT, edit, pixels, press, settle
from support.qt import without_flow
from support.slides import kinds
from tanktread.physics import Torus
from tanktread.ui.export.figure.still import write_figure
from tanktread.viewmodels.document.examples.slide_layouts import LAYOUTS


def shown(pane):
    return " ".join(each.run.text for each in pane.prose.prose.runs).replace("\u00a0", " ")


@pytest.mark.starts_on(panes=("meridian",))
def test_text_is_typed_in_place_follows_the_slider_and_is_printed(window, lab, tmp_path):
    press(window, "Ctrl+T")
    pane = window.stage.chosen
    QTest.mouseClick(pane.prose, LEFT)
    QTest.keyClicks(pane.editor, "1 R x <b> is {A.speed} $\\nope$")
    assert (lab.parameters.swimmer, lab.playback.reversed) == (Torus(), False)
    assert r"\nope is not known" in pane.remark.text()
    press(window, Qt.Key.Key_Escape)
    assert shown(pane) == r"1 R x <b> is 0.5347 vₛ $\nope$"
    assert not pane.editor.isVisible()
    edit(lab, swimmer=Torus(5))
    assert "0.3149" in shown(pane)

    with pytest.warns(UserWarning, match="shown as typed"):
        write_figure(lab.workspace.slide, tmp_path / "a.svg", "svg")
    texts = ElementTree.parse(tmp_path / "a.svg").findall(".//{*}text")
    assert "<b> is 0.3149" in " ".join("".join(each.itertext()) for each in texts)
    for _ in range(2):
        press(window, "Ctrl+Z")
    assert shown(pane) == ""


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("- a|b||c", "- a\n- b\n\nc"),
        ("  9. a|b", "  9. a\n  10. b"),
        ("- a^b", "- a\nb"),
        ("- a|- b|  - c|1. d|2. e", "- a\n- b\n  - c\n1. d\n2. e"),
        ("- a|-1 b|*c* - d", "- a\n- -1 b\n- *c* - d"),
        ("-1 a|*b*|2.5 c|", "-1 a\n*b*\n2.5 c\n"),
    ],
)
@without_flow
def test_enter_goes_on_with_a_list_and_shift_enter_does_not(window, lab, typed, text):
    press(window, "Ctrl+T")
    pane = window.stage.chosen
    pane.start_typing()
    for key in typed:
        if enter := {"|": "Return", "^": "Shift+Return"}.get(key):
            QTest.keySequence(pane.editor, enter)
        else:
            QTest.keyClicks(pane.editor, key)
    assert lab.workspace.slide.texts == [text]


@without_flow
def test_too_much_text_is_refused_and_what_was_there_stays(window, lab):
    lab.slides.add_laid_out("Text")
    pane, before = window.stage.chosen, lab.workspace.slide.texts
    pane.start_typing()
    pane.editor.insertPlainText("x" * 5000)
    assert ([pane.editor.toPlainText()], lab.workspace.slide.texts) == (before, before)
    assert "4,000" in window.banner.text()


def test_pictures_are_dropped_and_pasted(window, lab, tmp_path):
    Image.new("RGB", (40, 20), "red").save(tmp_path / "red.png")
    dropped, pasted, green = QMimeData(), QMimeData(), QImage(9, 9, QImage.Format.Format_RGB32)
    dropped.setUrls([QUrl.fromLocalFile(tmp_path / "red.png")])
    green.fill(0x00FF00)
    pasted.setImageData(green)
    for content, colour in ((dropped, (255, 0, 0)), (pasted, (0, 255, 0))):
        window.menus.file.receive(content)
        settle(lab)
        assert (pixels(window.stage.chosen.view) == colour).all(axis=-1).mean() > 0.1
    assert kinds(lab.workspace.slide) == ["meridian", "space", "picture", "picture"]


def test_a_view_that_was_copied_is_pasted_as_a_picture(window, lab):
    window.copy_view.trigger()
    window.menus.file.paste()
    settle(lab)
    assert kinds(lab.workspace.slide) == ["meridian", "space", "picture"]


def test_each_layout_opens_and_only_views_bring_their_controls(window, lab):
    for name in LAYOUTS:
        lab.slides.add_laid_out(name)
        settle(lab)
        assert (
            window.sidebar.isVisible()
            == window.results.isVisible()
            == (name not in ("Title", "Text"))
        )
        assert not window.banner.isVisible()
    assert len(lab.slides.names) == 1 + len(LAYOUTS)
