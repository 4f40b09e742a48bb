"""The slide as its author edits it, with the strip open."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QContextMenuEvent, QCursor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QProgressBar

from support.driving import LEFT, choose_from, painted_with, pixels, press, settle, wait_for
from support.qt import without_flow
from support.slides import pane
from tanktread.physics import Disks
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import CurvesOptions, MeridianOptions, TextOptions

pytestmark = without_flow
DISKS = slide_of(
    Subject(Disks(2)),
    TextOptions("First words\n\nLast words, at {A.speed}"),
    MeridianOptions("none", layers=frozenset()),
    title="Two disks",
    talk=TalkOptions(("speed",), ("aspect",), theme="light"),
)


def open_strip(window, *slides):
    window.laboratory.thumbnails.job = None  # they would only take time from the test
    window.laboratory.workspace.load(Project(slides))
    window.menus.slides.strip.setChecked(True)
    settle(window.laboratory)


def place_in(window, widget):
    return QRect(widget.mapTo(window, QPoint()), widget.size())


def shares_of_the_slide(window):
    """The edges of every pane and slider, in shares of the slide's width."""
    slide = window.slide_view
    edges = []
    for widget in (*window.stage.panes.values(), *slide.sliders.values()):
        corner = widget.mapTo(slide, QPoint()) - slide.sheet.topLeft()
        edges += corner.x(), corner.y(), widget.width(), widget.height()
    return np.array(edges) / slide.sheet.width()


def test_the_author_sees_what_the_audience_will(window):
    window.resize(1440, 810)
    open_strip(window, DISKS)
    sheet, edited = window.slide_view.sheet, shares_of_the_slide(window)
    assert sheet.width() / sheet.height() == pytest.approx(16 / 9, abs=0.005)
    assert pixels(window.slide_view)[sheet.top() + 5, sheet.left() + 5].min() == 255
    assert pixels(window.sidebar).mean() < 80
    press(window, "Shift+F5")
    assert shares_of_the_slide(window) == pytest.approx(edited, abs=0.005)


def test_a_title_is_typed_where_it_stands_in_one_undo_step(window, lab):
    open_strip(window, replace(DISKS, title=""))
    slide = window.slide_view
    QTest.mouseClick(slide, LEFT, pos=slide.sheet.topLeft() + QPoint(100, 8))
    room = pane(window, "meridian").size()
    QTest.keyClicks(slide.editor, "Roll on")
    assert pane(window, "meridian").size() == room
    press(window, "Tab")
    QTest.keyClicks(slide.editor, "Exact")
    press(window, "Esc")
    assert (lab.slides.current.title, lab.slides.current.caption) == ("Roll on", "Exact")
    assert not slide.editor.isVisible()

    QTest.mouseClick(slide, LEFT, pos=slide.sheet.topLeft() + QPoint(600, 40))
    assert slide.editor.toPlainText() == "Roll on"
    press(window, "Return")
    lab.workspace.undo()
    assert (lab.slides.current.title, lab.slides.current.caption) == ("Roll on", "")


@pytest.mark.parametrize("layout", ["Title", "Title with Authors", "Text Beside a View"])
def test_what_is_typed_on_a_new_slide_is_its_title_and_steers_nothing(window, lab, layout):
    open_strip(window, DISKS)
    window.menus.slides.add_slide.trigger()
    cards = QApplication.activePopupWidget().list
    (card,) = cards.findItems(layout, Qt.MatchFlag.MatchExactly)
    QTest.mouseClick(cards.viewport(), LEFT, pos=cards.visualItemRect(card).center())
    settle(lab)
    QTest.keyClicks(window.focusWidget(), "Swimming rings")
    assert (lab.slides.names[1], lab.playback.reversed) == ("Swimming rings", False)


def test_a_slide_with_a_text_is_compared_and_all_slides_then_keep_one_size(window, lab):
    window.resize(1366, 738)
    open_strip(window, DISKS, DISKS.duplicate())
    window.menus.panel.compare.trigger()
    settle(lab)
    assert lab.slides.current.letters == ["A", "B"]
    sheet = QRect(window.slide_view.sheet)
    lab.slides.turn(1)
    settle(lab)
    assert window.slide_view.sheet == sheet
    for _ in range(2):
        window.results.fold.toggle()
        settle(lab)
    assert window.slide_view.sheet.height() >= sheet.height()


def test_a_live_number_in_a_caption_is_explained(window):
    open_strip(window, replace(DISKS, caption="At {A.speed}"))
    assert window.slide_view.hint.text().startswith("{A.speed} is a live number only in a text")


def test_a_text_is_typed_from_the_word_that_was_clicked(window, lab):
    open_strip(window, DISKS)
    text = next(iter(window.stage.panes.values()))
    first = text.prose.prose.runs[0]
    QTest.mouseClick(text.prose, LEFT, pos=QPoint(round(first.left + 5), round(first.baseline - 5)))
    QTest.keyClicks(text.editor, " few")
    assert lab.slides.current.texts[0].startswith("First few words\n")


def test_tools_float_over_a_panel_and_never_reach_the_audience(window, lab):
    open_strip(window, DISKS)
    QCursor.setPos(window.mapToGlobal(QPoint(2, 2)))
    flow = pane(window, "meridian")
    wait_for(flow.heading.isHidden)
    before = place_in(window, flow.view)
    flow.setFocus()
    settle(lab)
    assert (flow.heading.isVisible(), place_in(window, flow.view)) == (True, before)

    lab.workspace.put("Test", slide_of(Subject(Disks(2)), CurvesOptions()))
    lab.curves.queue.set_stopped(True)

    def has_progress():
        return any(bar.isVisible() for bar in window.stage.findChildren(QProgressBar))

    wait_for(has_progress, seconds=60)
    window.presenter.start(full_screen=False)
    pane(window, "curves").setFocus()
    window.show_problem("A problem")
    shown = has_progress(), pane(window, "curves").heading.isVisible(), window.banner.isVisible()
    assert shown == (False, False, False)


def test_the_strip_and_the_slide_hold_still_and_have_a_menu(window, lab):
    open_strip(window, DISKS, *(Slide(panels=(), title=f"No. {k}") for k in range(12)))
    strip = window.slides.strip
    before = place_in(window, strip), place_in(window, window.slide_view)
    edge = QPoint(40, strip.viewport().height() - 3)
    row = strip.indexAt(edge).row()
    QCursor.setPos(strip.viewport().mapToGlobal(edge))
    QTest.mouseClick(strip.viewport(), LEFT, pos=edge)
    settle(lab)
    assert (lab.slides.index, strip.verticalScrollBar().value()) == (row, 0)
    assert (place_in(window, strip), place_in(window, window.slide_view)) == before

    second = strip.visualItemRect(strip.item(1)).center()
    click = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, second, strip.mapToGlobal(second))
    QApplication.sendEvent(strip.viewport(), click)
    assert strip.menu.isVisible()
    choose_from(strip.menu, "plicate")
    strip.menu.close()
    assert lab.slides.names[1:4] == ["No. 0", "No. 0", "No. 1"]
    QTest.keySequence(strip, "Del")
    assert lab.slides.names[1:3] == ["No. 0", "No. 1"]


def test_a_number_and_enter_go_to_that_slide(window, lab):
    open_strip(window, *(Slide(panels=(Panel(TextOptions(f"{k}")),)) for k in range(12)))
    press(window, "Shift+F5")
    for keys, number in (
        ("1 0 Return", 10),
        ("3 Enter", 3),
        ("7 Right Return", 4),
        ("0 Return", 4),
    ):
        for key in keys.split():
            press(window, key)
        assert lab.slides.index + 1 == number, keys


def test_nothing_of_the_last_project_stays_under_a_new_heading(window, lab):
    open_strip(window, DISKS)
    assert painted_with(pixels(pane(window, "meridian")), window, "body", within=2).sum() > 500
    lab.workspace.load(Project((DISKS.with_subject("A", swimmer=Disks(4)).duplicate(),)))
    assert not pane(window, "meridian").model.scenes
    assert {lab.results.sentence, *(each.short for each in lab.results.readings)} == {""}
    words = next(iter(window.stage.panes.values())).prose.accessibleDescription()
    assert words.endswith("at …")


def test_a_heading_is_as_it_was_once_the_strip_is_closed(window, lab):
    window.resize(1366, 738)
    open_strip(window, replace(DISKS, talk=TalkOptions()))
    name = pane(window, "meridian").heading.name
    window.menus.slides.strip.setChecked(False)
    settle(lab)
    assert (name.property("role"), name.font().bold()) == ("muted", False)
