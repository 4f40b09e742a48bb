"""The editor on the page, worked with the mouse and the keyboard."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from support.driving import (
    LEFT,
    choose_file,
    choose_from,
    click,
    drag,
    on_screen,
    pixels,
    press,
    settle,
)
from support.editing import enter, opened, pick
from support.qt import without_flow
from support.slides import panel, view
from tanktread.physics import Torus
from tanktread.viewmodels.document.finishing.targets import Target
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.figure import CurveStyle
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.views import VIEWS

PURE_GREEN = "#00ff00"

pytestmark = pytest.mark.starts_on(
    panes=("meridian", "curves"), others=(Torus(stroke="extensible"),)
)


@pytest.fixture
def editor(window):
    dialog = opened(window)
    yield dialog
    if QApplication.activeModalWidget():
        dialog.reject()


def place_of(editor, lab, kind, setting=""):
    spot = next(
        spot
        for spot in lab.figure.proof.spots
        if spot.target.kind == kind and setting in ("", spot.setting)
    )
    return editor.canvas.pixel(spot.box.centre if spot.box else spot.lines[0][-2]).toPoint()


def click_on(editor, lab, kind, setting=""):
    QTest.mouseClick(editor.canvas, LEFT, pos=place_of(editor, lab, kind, setting))
    assert lab.figure.target.kind == kind


def green(widget):
    image = pixels(widget)
    return (image[..., 1] > 200) & (image[..., 0] < 90) & (image[..., 2] < 90)


def test_the_page_has_its_true_size_and_each_thing_on_it_can_be_clicked(editor, lab):
    width = (editor.canvas.pixel(lab.figure.proof.size) - editor.canvas.pixel(0j)).x()
    assert width / editor.screen().physicalDotsPerInch() * 25.4 == pytest.approx(183)
    assert editor.canvas.pixmap.width() == pytest.approx(width, abs=1)
    for kind in ("x", "y", "colours", "curve", "legend", "panel", "figure"):
        click_on(editor, lab, kind)
        assert editor.outline.currentItem().text(0) == editor.inspector.heading.text()


def test_changes_show_are_saved_and_can_be_undone(editor, lab, window):
    before, steps = lab.workspace.slide, lab.workspace.undo_stack.count()
    click_on(editor, lab, "curve")
    editor.inspector.fields["colour"].entered.emit(PURE_GREEN)
    pick(editor, "dashes", "long")
    enter(editor, "width", "3")
    enter(editor, "label", "$u = 1$")
    click_on(editor, lab, "colours")
    enter(editor, "colour_limits", "0,5", line=1)
    click_on(editor, lab, "y")
    click(window, "Upper half alone")
    style = CurveStyle("subject A", PURE_GREEN, 3, "long", label="$u = 1$")
    flow = panel(lab, "meridian").printing
    assert panel(lab, "curves").printing.curves == (style,)
    assert (flow.colour_limits, flow.upper_half) == ((None, 0.5), True)
    assert green(editor.canvas).sum() > 200
    assert from_json(to_json(lab.workspace.project), "saved") == lab.workspace.project

    editor.canvas.setFocus()
    for _ in range(lab.workspace.undo_stack.count() - steps):
        QTest.keySequence(editor.canvas, "Ctrl+Z")
    settle(lab)
    assert (lab.workspace.slide, green(editor.canvas).sum()) == (before, 0)


def test_a_legend_and_an_arrow_go_where_they_are_dragged(editor, lab, window):
    start, steps = place_of(editor, lab, "legend"), lab.workspace.undo_stack.count()
    drag(editor.canvas, start, start + QPoint(-60, 90))
    settle(lab)
    assert (place_of(editor, lab, "legend") - start - QPoint(-60, 90)).manhattanLength() <= 2
    assert lab.workspace.undo_stack.count() == steps + 1

    editor.tools.add["arrow"].trigger()
    QTest.keyClicks(QApplication.focusWidget(), "Here")
    press(window, Qt.Key.Key_Return)
    plot = lab.figure.proof.plot_of(panel(lab, "curves").key)
    wanted = editor.canvas.pixel(plot.place(plot.axes.pixel((3.0, 0.2)))).toPoint()
    (before,) = panel(lab, "curves").annotations
    drag(editor.canvas, editor.canvas.pixel(lab.figure.grips["to"]).toPoint(), wanted)
    (arrow,) = panel(lab, "curves").annotations
    assert arrow.to == pytest.approx((3.0, 0.2), rel=0.02)
    assert (arrow.text, arrow.at) == ("Here", before.at)


def test_the_keyboard_alone_adds_moves_and_removes_a_note(editor, lab, window):
    press(window, Qt.Key.Key_PageDown)
    assert lab.figure.target == Target("panel", panel(lab, "meridian").key)
    press(window, "Alt+1")
    QTest.keyClicks(QApplication.focusWidget(), "$x^$")
    press(window, Qt.Key.Key_Return)
    assert "is shown as typed" in editor.problem.text()
    editor.canvas.setFocus()
    before = lab.figure.grips["at"]
    press(window, "Shift+Left")
    press(window, Qt.Key.Key_Down)
    assert lab.figure.grips["at"] - before == pytest.approx(-2.5 + 0.25j, abs=1e-3)
    press(window, Qt.Key.Key_Delete)
    assert panel(lab, "meridian").annotations == ()


def test_bad_entries_are_refused_and_no_file_is_named_for_a_page_that_fails(editor, lab, window):
    click_on(editor, lab, "x")
    before = lab.workspace.slide
    enter(editor, "x_limits", "three")
    assert (lab.workspace.slide, "must be a number" in editor.problem.text()) == (before, True)
    enter(editor, "x_limits", "1e9")
    editor.export_button.click()
    settle(lab)
    assert "empty" in editor.problem.text()
    assert (window.findChildren(QFileDialog), editor.export_button.isEnabled()) == ([], False)
    enter(editor, "x_limits", "")
    settle(lab)
    assert (editor.problem.text(), editor.export_button.isEnabled()) == ("", True)


def test_a_style_is_saved_and_used_again(editor, lab, window, tmp_path):
    pick(editor, "font", "STIXGeneral")
    enter(editor, "font_size", "7")
    choose_from(editor.tools.styles, "Save the Style")
    choose_file(window, tmp_path / "journal.tanktread")
    choose_from(editor.tools.styles, "Standard")
    enter(editor, "title", "Mine")
    choose_from(editor.tools.styles, "Take the Style")
    choose_file(window, tmp_path / "journal.tanktread")
    figure = lab.workspace.slide.figure
    assert (figure.font, figure.font_size, figure.title) == ("STIXGeneral", 7, "Mine")


@pytest.mark.starts_on(panes=("meridian",), layers=())
def test_annotations_follow_a_zoom_in_the_window_and_show_in_a_talk(window, lab):
    arrow = Annotation("arrow", (2.5, 1.5), (1.5, 0.5), colour=PURE_GREEN)
    flow = replace(panel(lab, "meridian"), annotations=(arrow,))
    lab.workspace.put("Test", lab.workspace.slide.with_panels(flow))
    for change in (
        lambda: None,
        lambda: lab.navigation.zoom_chosen(1.6),
        window.presenter.present.trigger,
    ):
        change()
        settle(lab)
        rows, columns = np.nonzero(green(view(window, "meridian")))
        tip = on_screen(window, 1.5 + 0.5j)
        assert (columns.min(), rows.max()) == pytest.approx(tip.toTuple(), abs=4)
    window.presenter.stop()


@pytest.mark.parametrize(
    ("kind", "plot"),
    [("curves", "speed, aspect"), ("profile", "thrust"), ("space", ""), ("picture", "")],
)
@without_flow
def test_other_views_show_annotations_until_they_plot_something_else(window, lab, kind, plot):
    shown = Panel(VIEWS[kind]())
    places = {"curves": ((3, 0.1), (6, 0.2)), "profile": ((90, 0.1), (200, 0.1))}
    line = Annotation(
        "length", *places.get(kind, ((0.2, 0.2), (0.8, 0.2))), colour=PURE_GREEN, plot=plot
    )
    for own, is_shown in ((line, True), (replace(line, plot="another"), False)):
        lab.workspace.edit("Test", panels=(replace(shown, annotations=(own,)),))
        settle(lab)
        assert green(window.stage.panes[shown.key].view).any() == is_shown
