"""Constants, maps, data sets, fits and smoothing, in the window."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

from support.command import ROOT
from support.driving import (
    LEFT,
    choose_from,
    click,
    drag,
    edit,
    in_graph,
    pixels,
    press,
    settle,
    type_into,
)
from support.slides import curves, pane, panel, parameter_row, plane
from tanktread.physics import Disks, Experiment, Necklace, SampledStroke, SmoothedStroke, Torus
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.model.table import Table


def test_a_letter_in_a_formula_gets_a_slider(window, lab):
    type_into(parameter_row(window, "stroke").field, "1 + A cos θ")
    row = parameter_row(window, "A")
    assert settle(lab).solved.solution.speed == pytest.approx(
        Torus(2, "1 + 0.5cos θ").solve().speed
    )
    drag(row.slider, QPoint(row.slider.width() * 5 // 8, 10), QPoint(0, 10))
    assert lab.parameters.swimmer.constants == {"A": -2}
    type_into(row.field, "40")
    assert 800 < row.slider.value() < 1000
    type_into(parameter_row(window, "stroke").field, "uniform")
    assert (lab.parameters.swimmer, row.isVisible()) == (Torus(), False)


def test_a_map_fills_in_shows_its_maximum_and_a_click_moves_the_swimmer(window, lab):
    edit(lab, swimmer=Disks())
    press(window, "Ctrl+8")
    assert "needs two numbers" in pane(window, "map").remark.text()
    edit(
        lab,
        swimmer=Necklace(4, 0.7),
        panes=("map",),
        x="spheres",
        x_span=(2, 6),
        y="gap",
        y_span=(0.06, 1.0),
    )
    graph = pane(window, "map").graph
    assert graph.graphs[0].marks[0][:2] == pytest.approx((4, 0.0868), abs=1e-3)
    assert pixels(graph).std() > 20
    steps = lab.workspace.undo_stack.count()
    QTest.mouseClick(graph.viewport(), LEFT, pos=in_graph(graph, 5.2, 0.9))
    settle(lab)
    swimmer = lab.parameters.swimmer
    assert (swimmer.spheres, swimmer.gap) == pytest.approx((5, 0.9), abs=0.005)
    assert (graph.graphs[0].handles[0][:2], lab.workspace.undo_stack.count()) == (
        (5, swimmer.gap),
        steps + 1,
    )


def test_a_bench_is_loaded_left_as_it_is_and_fitted(window, lab):
    click(window, "Experiment")
    click(window, "Real units")
    for field, text in (("radius", "5 mm"), ("spin_rate", "20 rpm")):
        type_into(parameter_row(window, field).field, text)
    click(window, "More results")
    assert window.results.cells[3].name.text().startswith("Drag at vₛ")
    window.menus.file.open(str(ROOT / "tests" / "data" / "measured" / "bench.csv"))
    settle(lab)
    type_into(parameter_row(window, "spin_rate").field, "15 rpm")
    settle(lab)
    assert curves(lab).traces[-1].y[0] == 5.9

    plot = pane(window, "curves")
    choose_from(plot.data.menu(), "Spin Rate")
    settle(lab)
    assert "Ω = 17.48 ± 0.51 rpm; χ² = 0.3166 on 5 degrees" in plot.remark.text()
    assert plot.residuals.isVisible()
    choose_from(plot.data.menu(), "Use the Fitted")
    assert parameter_row(window, "spin_rate").field.text() == "17.4758 rpm"

    lab.tables.paste("aspect,speed (mm/s),error (mm/s)\n2.5,4.3,0.2\n5,2.9,0.2\n")
    settle(lab)
    assert [each.marker for each in panel(lab, "curves").view.data] == ["square", "circle"]
    assert "on 7 degrees" in plot.remark.text()
    assert from_json(to_json(lab.workspace.project), "saved") == lab.workspace.project


def test_the_end_of_a_range_is_shown_without_the_unit_that_was_typed(window, lab):
    ring = Experiment(Torus(2), radius="6 mm", spin_rate="20 rpm")
    lab.workspace.put("Real units", lab.workspace.slide.with_experiment("A", ring))
    edit(lab, panes=("curves",), parameter="spin_rate")
    field = pane(window, "curves").span.fields[1]
    type_into(field, "1.5 Hz")
    settle(lab)
    assert field.text() == "90"


def test_a_long_fit_shows_its_progress_and_can_be_cancelled_and_continued(window, lab):
    aspects = np.linspace(1.5, 8, 20_000)
    table = Table("long", {"aspect": aspects, "speed": 0.49 / (2 * aspects), "error": aspects / 99})
    edit(lab, swimmer=Disks(2, "A^2", {"A": 0}), panes=("curves",), data=(DataSet(table),))
    plot = pane(window, "curves")
    choose_from(plot.data.menu(), "Fit A")
    (button,) = (each for each in plot.graph.findChildren(QPushButton) if each.isVisible())
    assert (plot.remark.text(), button.text()) == ("Fitting…", "Cancel")
    button.click()
    settle(lab)
    assert (plot.remark.text(), button.text()) == ("The fit was cancelled.", "Continue")
    button.click()
    settle(lab)
    assert "A = 0.700" in plot.remark.text()
    assert "do not give the sign of A" in plot.remark.text()
    assert not button.isVisible()


def test_a_field_is_fitted_in_one_undo_step_and_its_table_stays_as_it_is(window, lab):
    disks = Experiment(Disks(), radius="1 mm", spin_rate="2 rad/s")
    lab.workspace.put("Real units", lab.workspace.slide.with_experiment("A", disks))
    x, y = (each.ravel() for each in np.meshgrid(*[np.linspace(-5, 5, 12)] * 2))
    flow = 3 * Disks().solve().velocity(np.column_stack([x - 0.2, y + 0.1]))
    rows = np.column_stack([x, y, flow])[np.isfinite(flow[:, 0])]
    view = pane(window, "meridian")
    assert not view.data.isVisible()
    lines = ["x [mm],y [mm],u [mm/s],v [mm/s]", *(",".join(map(str, row)) for row in rows)]
    lab.tables.paste("\n".join(lines))
    settle(lab)
    before = lab.workspace.subject
    choose_from(view.data.menu(), "Spin and the Centre")
    window.laboratory.field_fit.set_stopped(True)
    settle(lab)
    assert lab.workspace.subject == before

    choose_from(view.data.menu(), "Spin and the Centre")
    settle(lab)
    after = lab.workspace.subject
    assert after.experiment.value("spin_rate") == pytest.approx(3)
    assert (after.survey, after.survey_centre) == (before.survey, pytest.approx((2e-4, -1e-4, 0)))
    assert plane(lab).notes[-1].startswith("Fit: Ω\xa0=\xa03.0")
    (saved,) = from_json(to_json(lab.workspace.project), "saved").slides[0].subjects
    assert (saved, saved.flow_digest) == (after, after.survey_fit.basis)
    edit(lab, frame="lab")
    assert "centre of an earlier fit" in plane(lab).notes[-1]
    for _ in range(2):
        lab.workspace.undo_stack.undo()
    assert lab.workspace.subject == before


def test_a_noisy_stroke_is_smoothed_by_an_amount_that_can_be_changed(window, lab):
    random = np.random.default_rng(0)
    theta = np.sort(random.uniform(0, 360, 100))
    speeds = 1 + 0.5 * np.cos(2 * np.radians(theta)) + 0.02 * random.standard_normal(100)
    lab.tables.paste(
        "theta (deg),u\n" + "".join(f"{t},{u}\n" for t, u in zip(theta, speeds, strict=True))
    )
    assert settle(lab).solved.solution.efficiency == pytest.approx(0.10466, 0.03)
    field, stroke = pane(window, "stroke").smoothing, lab.parameters.swimmer.stroke
    assert isinstance(stroke, SmoothedStroke)
    assert float(field.text()) == pytest.approx(stroke.amount, 5e-3)
    assert from_json(to_json(lab.workspace.project), "saved") == lab.workspace.project
    type_into(field, "0")
    assert lab.parameters.swimmer.stroke == SampledStroke(stroke.theta, stroke.u)
    type_into(field, "auto")
    assert lab.parameters.swimmer.stroke.amount == pytest.approx(stroke.amount)
