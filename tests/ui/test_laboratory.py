"""Curves, profiles, the stroke editor, units, tables, the gallery and steering, in the window."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from support.command import ROOT
from support.driving import (
    LEFT,
    click,
    drag,
    edit,
    in_graph,
    on_screen,
    open_dialog,
    painted_with,
    pixels,
    press,
    set_view,
    settle,
    type_into,
    wait_for,
)
from support.qt import without_flow
from support.slides import (
    canvas,
    changed,
    curves,
    frame,
    pane,
    panel,
    parameter_row,
    plane,
    view,
)
from tanktread.physics import Necklace, SampledStroke, Torus
from tanktread.ui.dialogs.check import CheckDialog
from tanktread.ui.dialogs.gallery import GalleryDialog
from tanktread.ui.dialogs.importing.dialog import ImportDialog
from tanktread.viewmodels.document.examples.gallery import FIGURES, ORDER_EVIDENCE
from tanktread.viewmodels.scenes.graphs.graph import Handle


def paste(window, text):
    QApplication.clipboard().setText(text)
    window.menus.edit.paste.trigger()
    return settle(window.laboratory)


def test_dragging_the_marker_moves_every_view_in_one_undo_step(window, lab):
    click(window, "Curves")
    graph = pane(window, "curves").graph
    assert painted_with(pixels(graph), window, "uniform").sum() > 300
    drag(graph.viewport(), in_graph(graph, *curves(lab).handles[0][:2]), in_graph(graph, 5, 0.3))
    aspect = settle(lab).solved.swimmer.aspect
    assert aspect == pytest.approx(5, abs=0.05)
    assert curves(lab).handles == [Handle(aspect, Torus(aspect).solve().speed, "A")]
    lab.workspace.undo()
    assert lab.parameters.swimmer == Torus(2)


@pytest.mark.starts_on(swimmer=Necklace(4, 1, (1, 0, 1, 1)), panes=("meridian",))
def test_curves_fill_in_and_can_be_cancelled_while_the_slider_works(window, lab):
    slow = changed(lab.workspace.slide, ("meridian", "curves"), parameter="gap", span=(0.01, 0.012))
    lab.workspace.put("Show", slow)
    key = panel(lab, "curves").key
    wait_for(lambda: lab.curves.progress(key) > 0)
    lab.parameters.set_value(Necklace.parameters[1], 2.0)
    wait_for(lambda: lab.flow.picture.solved.swimmer.gap == 2)
    click(window, "Cancel")
    assert 0 < lab.curves.progress(key) < 1
    assert len(curves(lab).traces[0].x) > 0


@without_flow
def test_pinning_compares_in_the_results_and_on_the_plots(window, lab):
    click(window, "More results")
    click(window, "Pin")
    edit(lab, swimmer=Torus(3, "extensible"), panes=("curves", "profile"))
    assert window.results.cells[0].pinned.text() == "0.5347"
    assert [trace.label for trace in curves(lab).traces] == ["extensible", "uniform"]
    assert len(view(window, "profile").graphs[0].traces) == 2


@pytest.mark.starts_on(panes=("meridian",))
def test_a_line_is_dragged_in_the_meridian_view(window, lab):
    click(window, "Profiles")
    lab.profiles.change(panel(lab, "profile").key, plot="line")
    settle(lab)
    viewport = view(window, "meridian").viewport()
    drag(viewport, on_screen(window, -2 + 3j), on_screen(window, 2 + 4j))
    settle(lab)
    drag(viewport, on_screen(window, 2 + 4j), on_screen(window, 2 + 3j))
    settle(lab)
    graph = view(window, "profile").graphs[0]
    assert panel(lab, "profile").view.line == pytest.approx((-2, 3, 2, 3), abs=0.05)
    assert np.nanmax(graph.traces[0].y) == pytest.approx(1, abs=0.05)


@without_flow
def test_the_stroke_editor(window, lab):
    click(window, "Stroke")
    editor = pane(window, "stroke")
    assert "45.9 % of the best" in editor.remark.text()
    drag(editor.graph.viewport(), in_graph(editor.graph, 180, 1), in_graph(editor.graph, 180, 0.2))
    solution = settle(lab).solved.solution
    assert isinstance(solution.swimmer.stroke, SampledStroke)
    assert solution.swimmer.stroke.u == pytest.approx([1] * 6 + [0.2] + [1] * 5, abs=0.02)
    assert solution.efficiency != pytest.approx(Torus().solve().efficiency, 1e-3)

    field = parameter_row(window, "stroke").field
    type_into(field, "1 + coss(θ)")
    assert (field.selectionStart(), field.selectedText()) == (4, "c")


@pytest.mark.starts_on(panes=("meridian",))
def test_real_units(window, lab):
    click(window, "Experiment")
    click(window, "Real units")
    radius = parameter_row(window, "radius")
    assert (window.results.cells[0].name.text(), window.results.cells[0].value.text()) == (
        "Speed U / (µm/s)",
        "67.19",
    )
    assert "in open fluid" in window.results.validity.text()
    type_into(radius.field, "3 furlongs of rope")
    settle(lab)
    assert "with a unit" in radius.problem.text()
    type_into(radius.field, "1 cm")
    settle(lab)
    assert window.results.cells[0].value.text() == "336.0"
    assert window.legend.scale.unit == "mm/s"
    assert "no longer holds" in window.results.inertia.text()


@pytest.mark.starts_on(panes=("meridian",))
def test_tables_are_told_apart_by_their_headings(window, lab):
    paste(window, "aspect\tspeed\terror\n2\t0,55\t0,01\n14\t0,15\t0,01\n")
    assert curves(lab).traces[-1].errors.tolist() == [0.01, 0.01]
    assert lab.curves.plans[panel(lab, "curves").key].span[1] > 14
    assert "2 points: off by" in pane(window, "curves").remark.text()

    paste(window, "r,z,v_r,v_z\n0,0,0,-0.9\n2,0,0,0\n")
    assert "1 inside the body" in plane(lab).notes[0]

    window.menus.file.open(str(ROOT / "tests" / "data" / "tables" / "unicode-text.txt"))
    good = settle(lab)
    assert good.solved.solution.speed == pytest.approx(0.6121951, 1e-6)
    window.menus.file.open(str(ROOT / "tests" / "data" / "tables" / "bad-cell.csv"))
    assert settle(lab).request.subject == good.request.subject
    dialog = open_dialog(window, ImportDialog)
    assert "line 8" in dialog.problem.text()
    dialog.reject()


@without_flow
def test_gallery_and_check(window, lab):
    window.menus.file.gallery.trigger()
    gallery = open_dialog(window, GalleryDialog)
    assert not lab.runner.busy
    assert pixels(gallery.list)[60:150, 20:200].mean() > 200  # the first picture is already there
    for _ in range(4):
        QTest.keyClick(gallery.list, Qt.Key.Key_Right)
    QTest.keyClick(gallery, Qt.Key.Key_Return)
    settle(lab)
    assert lab.workspace.slide.panels == FIGURES[4].panels
    assert window.slide_view.page.slide.caption == FIGURES[4].caption

    window.menus.help.check.trigger()
    settle(lab)
    check = open_dialog(window, CheckDialog)
    assert check.table.topLevelItemCount() == len(lab.paper.claims) > 25
    click(window, "Plot It")
    assert lab.workspace.slide.panels == ORDER_EVIDENCE.panels


@pytest.mark.starts_on(swimmer=Necklace(4, 0.5))
def test_new_spins_move_the_necklace_from_the_moment_of_the_change(window, lab):
    lab.steering.set_spins([1, 0, -1, 0])
    settle(lab)
    lab.playback.advance(1 / lab.flow.pace)
    settle(lab)
    moved = frame(lab, "space")
    assert moved.angles == pytest.approx([1, 0, 2 * np.pi - 1, 0])
    assert moved.position == pytest.approx(0, abs=1e-12)
    assert moved.orientation[1, 0] == pytest.approx(np.sin(0.207327), 2e-3)


@pytest.mark.starts_on(swimmer=Necklace(4, 0.5))
def test_dials_presets_and_clicking_a_sphere(window, lab):
    click(window, "Steering")
    dials = pane(window, "steering").dials
    right = dials.geometry_of_dials()[0][1]
    start = QPoint(round(right.real), round(right.imag))
    drag(dials, start, start + QPoint(0, 30))
    assert lab.parameters.swimmer.spins == (1, 0.5, 1, 1)

    click(window, "Failed Motor")
    click(window, "More results")
    shown = [cell.name.text() for cell in window.results.cells if cell.isVisible()]
    assert shown[-2:] == ["Turn rate / (vₛ/a)", "Turn radius / a"]
    set_view(window, "space", "Front")
    native = canvas(window)
    # The camera frames the whole circle that it will fly, so the necklace is off centre.
    shown, reach = frame(lab, "space"), panel(lab, "space").look.focus.reach
    _, up, across = shown.offset + np.array([0, Necklace(4, 0.5).aspect, 0])
    pixels_in_a = min(native.width(), native.height()) / 2 / (reach * shown.zoom)
    place = QPoint(round(across * pixels_in_a), -round(up * pixels_in_a))
    QTest.mouseClick(native, LEFT, pos=native.rect().center() + place)
    assert lab.parameters.swimmer.spins == (-1, 1, 1, 1)

    type_into(parameter_row(window, "spheres").field, "5")
    assert lab.parameters.swimmer == Necklace(5, 0.5)


@pytest.mark.parametrize(("key", "nose"), [(Qt.Key.Key_I, [1, 0]), (Qt.Key.Key_J, [0, 1])])
@pytest.mark.starts_on(swimmer=Necklace(4, 0.5), layers=())
def test_keys_fly_it_and_it_leaves_a_trail(window, lab, key, nose):
    lab.workspace.edit_view("No arrows", panel(lab, "space").key, scenery=frozenset())
    settle(lab)
    assert not painted_with(pixels(view(window, "space")), window, "course").any()
    press(window, key)
    assert plane(lab).notes == (
        [] if nose[0] else ["This is no mirror plane, so the flow is drawn in projection."]
    )
    for _ in range(60):
        lab.playback.advance(0.3)
    settle(lab)
    heading = -lab.flights.moment.state.pose.orientation[:2, 2]
    assert heading / np.linalg.norm(heading) == pytest.approx(nose, abs=1e-9)
    assert painted_with(pixels(view(window, "space")), window, "course").sum() > 30


@pytest.mark.starts_on(swimmer=Necklace(5, 0.5, (1, 1, 0, 1, 1)), panes=("steering",))
def test_the_inverse_question(window, lab):
    click(window, "Stopped motors have failed")
    solution = click(window, "Find the Spins").solved.solution
    assert (solution.speed, solution.turning_rate) == pytest.approx((0.2, 0.05), 1e-4)
    assert solution.swimmer.spins[2] == 0

    edit(lab, swimmer=Necklace(2, 0.5))
    type_into(pane(window, "steering").targets["Towards"], "90")
    click(window, "Find the Spins")
    assert "line" in pane(window, "steering").problem.text()
