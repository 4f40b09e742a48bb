"""Composing a slide in the real window."""

import numpy as np
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication

from support.driving import (
    LEFT,
    choose_from,
    click,
    drag,
    edit,
    in_graph,
    on_screen,
    pixels,
    press,
    set_view,
    settle,
    type_into,
    wait_for,
    wheel,
)
from support.exporting import export_to
from support.slides import canvas, curves, kinds, pane, panel, parameter_row, view
from tanktread.physics import Necklace, Torus
from tanktread.ui.panes.grid import GUTTER
from tanktread.viewmodels.document.model.layout import Cell


def aspects(lab):
    return [subject.swimmer.aspect for subject in lab.workspace.slide.subjects]


def compare_at(window, *values):
    for value in values:
        press(window, "Ctrl+D")
        type_into(parameter_row(window, "aspect").field, value)
    settle(window.laboratory)


def test_three_aspects_beside_their_curve_are_dragged_exported_and_reopened(window, lab, tmp_path):
    click(window, "3D")
    type_into(parameter_row(window, "aspect").field, "1.2")
    compare_at(window, "2", "5")
    click(window, "Curves")
    assert kinds(lab.workspace.slide) == ["meridian"] * 3 + ["curves"]
    speeds = [window.results.table.cells[row, 2].text() for row in (1, 2, 3)]
    assert speeds == [f"{Torus(aspect).solve().speed:.4f}" for aspect in (1.2, 2, 5)]

    graph, handle = pane(window, "curves").graph, next(h for h in curves(lab).handles if h.x == 2)
    drag(graph.viewport(), in_graph(graph, handle.x, handle.y), in_graph(graph, 3, 0.4))
    settle(lab)
    assert aspects(lab) == pytest.approx([1.2, 3, 5], abs=0.05)
    assert parameter_row(window, "aspect").field.text() == f"{aspects(lab)[1]:g}"

    window.menus.file.exports.figure.trigger()
    export_to(window, tmp_path / "three.pdf")
    (page,) = PdfReader(tmp_path / "three.pdf").pages
    assert all(f"({letter})" in page.extract_text() for letter in "abcd")
    exported = lab.workspace.slide
    lab.project.new()
    window.menus.file.open(str(tmp_path / "three.pdf"))
    settle(lab)
    assert lab.workspace.slide == exported


def test_a_click_chooses_the_swimmer_that_the_sidebar_edits(window, lab):
    compare_at(window, "3")
    field = parameter_row(window, "aspect").field
    field.selectAll()
    field.insert("4")  # and left unfinished
    QTest.mouseClick(canvas(window), LEFT)
    assert (aspects(lab), field.text()) == ([2, 4], "2")
    assert pane(window, "space").property("state") == "chosen"
    click(window, "B")
    assert (field.text(), pane(window, "space", "B").property("state")) == ("4", "chosen")


def test_a_drag_repaints_only_its_own_panels(window, lab):
    compare_at(window, "3")
    redrawn = []
    for key, each in window.stage.panes.items():
        for signal in (each.model.changed, each.model.redrawn, each.model.moved):
            signal.connect(lambda key=key: redrawn.append(key))
    slider = parameter_row(window, "aspect").slider
    at = QPoint(9 + (slider.width() - 18) * slider.value() // 1000, 10)
    QTest.mousePress(slider, LEFT, pos=at)
    QTest.mouseMove(slider, at + QPoint(6, 0))
    settle(lab)
    assert set(redrawn) == {each.key for each in lab.workspace.slide.panels_of("B")}
    QTest.mouseRelease(slider, LEFT, pos=at + QPoint(6, 0))


@pytest.mark.starts_on(panes=("meridian",))
def test_zoom_is_shared_until_it_is_not(window, lab):
    compare_at(window, "3")
    viewport = view(window, "meridian", "B").viewport()
    wheel(viewport, on_screen(window, 1j, "B"), 3)
    assert (on_screen(window, 2j, "A") - on_screen(window, 2j, "B")).manhattanLength() <= 1
    choose_from(window.menus.panel.sharing["look_group"], "No Other")
    held = panel(lab, "meridian", "A").look
    wheel(viewport, on_screen(window, 1j, "B"), 3)
    assert panel(lab, "meridian", "A").look == held != panel(lab, "meridian", "B").look


@pytest.mark.starts_on(panes=("meridian",))
def test_two_colour_scales_get_a_bar_each(window, lab):
    compare_at(window, "3")
    choose_from(window.menus.panel.sharing["colour_group"], "No Other")
    set_view(window, "meridian", "Pressure", letter="B")
    bars = [pane(window, "meridian", letter).colour_bar for letter in "AB"]
    assert [bar.isVisible() and bar.scale.label for bar in bars] == ["Speed", "Pressure"]
    assert window.legend.scale is None


@pytest.mark.starts_on(panes=("space",), layers=())
def test_two_3d_panels_draw_their_own_swimmers_under_one_camera(window, lab):
    press(window, "Ctrl+D")
    lab.workspace.edit_subject("Test", swimmer=Necklace(3, 1))
    wait_for(lambda: view(window, "space", "B").view)
    settle(lab)
    before = [pixels(canvas(window, letter)) for letter in "AB"]
    ring, spheres = ((image[..., 2] > 95).mean() for image in before)
    assert ring > 1.2 * spheres > 0.02
    drag(canvas(window, "B"), QPoint(200, 200), QPoint(120, 200))
    assert panel(lab, "space", "A").look == panel(lab, "space", "B").look
    for letter, old in zip("AB", before, strict=True):
        assert (pixels(canvas(window, letter)) != old).any(axis=-1).mean() > 0.02


def test_panels_are_swapped_and_resized_with_the_mouse_and_all_is_undone(window, lab):
    start, left = lab.workspace.slide, pane(window, "meridian")
    target = left.heading.mapFrom(window.stage, pane(window, "space").geometry().center())
    drag(left.heading, QPoint(30, 10), target)
    assert kinds(lab.workspace.slide) == ["space", "meridian"]
    assert left.x() > pane(window, "space").x()
    width, gutter = left.width(), QPoint(left.x() - GUTTER // 2, 100)
    drag(window.stage, gutter, gutter - QPoint(120, 0))
    assert left.width() == pytest.approx(width + 120, abs=2)
    assert lab.workspace.undo_stack.count() == 2
    press(window, "Ctrl+Z")
    press(window, "Ctrl+Z")
    assert lab.workspace.slide == start


def test_everything_works_from_the_keyboard(window, lab):
    start = lab.workspace.slide
    for keys in ("Ctrl+D", "Ctrl+2", "Ctrl+3", "Ctrl+Shift+Left"):
        press(window, keys)
    assert kinds(lab.workspace.slide) == ["meridian", "meridian", "curves", "space"]
    width = pane(window, "curves").width()
    press(window, "Alt+Shift+Right")
    assert pane(window, "curves").width() > width + 20
    choose_from(window.menus.panel.layouts, "2 Rows of 2")
    press(window, "F6")
    press(window, "Ctrl+W")
    assert lab.workspace.slide.layout.cells == (Cell(0, 0), Cell(0, 1), Cell(1, 0, 1, 2))
    press(window, "F6")
    assert lab.panels.letter == "B"
    press(window, "Ctrl+Shift+W")
    assert (lab.workspace.slide.letters, kinds(lab.workspace.slide)) == (
        ["A"],
        ["meridian", "curves"],
    )
    while lab.workspace.undo_stack.canUndo():
        press(window, "Ctrl+Z")
    assert lab.workspace.slide == start


def test_a_panel_is_copied_to_another_slide(window, lab):
    lab.slides.add()
    edit(lab, swimmer=Torus(4))
    choose_from(window.menus.panel.copying, "1. Torus")
    settle(lab)
    assert (lab.slides.index, aspects(lab), lab.panels.letter) == (0, [2, 4], "B")
    assert pane(window, "meridian", "B").isVisible()
    press(window, "Ctrl+Z")
    assert (lab.slides.index, len(lab.workspace.project.slides[0].panels)) == (1, 2)


def test_the_seventh_swimmer_is_refused_and_six_fit_the_window(window, lab):
    for _ in range(6):
        window.menus.panel.compare.trigger()
    settle(lab)
    assert "may have 6 swimmers" in window.banner.text()
    assert (len(aspects(lab)), window.size().toTuple()) == (6, (1366, 738))
    window.menus.edit.copy_results.trigger()
    speeds = QApplication.clipboard().text().splitlines()[1].split("\t")[1::2]
    assert np.array(speeds, float) == pytest.approx([Torus().solve().speed] * 6, 1e-11)


@pytest.mark.starts_on(panes=("meridian",))
def test_an_audience_is_told_which_swimmer_is_which(window, lab):
    compare_at(window, "3")
    window.presenter.start(full_screen=False)
    settle(lab)
    names = [box.name.layout.runs[0].run.text for box in window.slide_view.page.panels]
    assert names == ["A: s₀ = 2", "B: s₀ = 3"]
    assert not any(each.isVisible() for each in window.stage.findChildren(QAbstractButton))


@pytest.mark.starts_on(panes=("meridian",))
def test_typing_goes_on_in_a_field_and_undo_works_from_there(window, lab):
    field = parameter_row(window, "aspect").field
    type_into(field, "1.2")
    press(window, "Ctrl+D")
    QTest.keyClicks(field, "3")
    press(window, Qt.Key.Key_Return)
    assert aspects(lab) == [1.2, 3]
    press(window, "Ctrl+Z")
    assert aspects(lab) == [1.2, 1.2]


@pytest.mark.starts_on(panes=("meridian",))
def test_a_view_button_never_takes_a_swimmer_away_and_undo_takes_back_a_refit(window, lab):
    compare_at(window, "2.5")
    before = panel(lab, "meridian").look
    type_into(parameter_row(window, "aspect").field, "4")
    assert panel(lab, "meridian").look != before
    click(window, "Meridian")
    assert (aspects(lab), "last view of B" in window.banner.text()) == ([2, 4], True)
    lab.workspace.undo()
    assert panel(lab, "meridian").look == before


@pytest.mark.starts_on(panes=("meridian", "curves"))
def test_a_plot_with_no_room_for_its_options_has_them_in_its_menu(window, lab):
    menu, plot = window.menus.panel.of_one, pane(window, "curves")

    def offered(owner):
        owner.heading.more.click()
        menu.close()
        return {each.text(): each for each in menu.actions()}

    usual = offered(plot).keys()
    plot.setFixedSize(330, 200)
    wait_for(lambda: not plot.options.isVisible())
    assert offered(plot).keys() - usual == {"Options"}
    choose_from(offered(plot)["Options"].menu(), "Logarithmic x")
    assert plot.model.panel.view.log_x
    assert offered(pane(window, "meridian")).keys() == usual
