"""Long treads, tubes and planes, in the window."""

import numpy as np
import pytest
from PySide6.QtTest import QTest

from support.driving import (
    LEFT,
    click,
    drag,
    edit,
    in_graph,
    on_screen,
    on_the_screen,
    painted_with,
    pixels,
    settle,
    spin,
    type_into,
)
from support.qt import without_flow
from support.rings import depth_in_fluid
from support.slides import canvas, curves, frame, pane, parameter_row, plane, view
from tanktread.physics import FreeSurface, Necklace, SampledStroke, Torus, Tube, Wall
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.torus.swimmer import ELONGATION
from tanktread.viewmodels.document.examples.beyond import LONG_TREAD


def surround(window, text):
    box = parameter_row(window, "surroundings").names
    box.setCurrentIndex(box.findText(text))
    box.activated.emit(box.currentIndex())
    return settle(window.laboratory)


@pytest.mark.starts_on(panes=("meridian",))
def test_the_controls_start_folded_and_change_the_swimmer(window, lab):
    group, rows = window.sidebar.groups["shape"], window.sidebar.rows
    assert (group.fold.isVisible(), rows[ELONGATION].isVisible()) == (True, False)
    click(window, "Shape and surroundings")
    assert (rows[ELONGATION].isVisible(), CLEARANCE in rows) == (True, False)
    type_into(parameter_row(window, "elongation").field, "2")
    assert surround(window, "Tube").solved.swimmer == Torus(elongation=2, surroundings=Tube(1))
    assert "because its outer surface" in lab.results.sentence
    type_into(parameter_row(window, "clearance").field, "0,1")
    assert settle(lab).solved.solution.speed < 0
    assert "backwards, to the right: the narrow tube" in lab.results.sentence
    assert surround(window, "Wall").solved.swimmer.surroundings == Wall(0.1)
    assert lab.results.sentence.startswith("At this instant")
    assert any("One instant" in note for note in plane(lab).notes)
    type_into(parameter_row(window, "clearance").field, "0")
    assert lab.parameters.swimmer.surroundings == Wall(0.1)
    click(window, "Disks")
    assert not group.isVisible()


@pytest.mark.starts_on(panes=("meridian",))
def test_surroundings_that_are_refused_do_not_stay_in_the_box(window, lab):
    edit(lab, swimmer=Necklace(2, 0.04))
    click(window, "Shape and surroundings")
    surround(window, "Wall")
    row = parameter_row(window, "surroundings")
    assert "at least 0.05" in row.problem.text()
    assert row.names.currentText() == "Open fluid"


@pytest.mark.parametrize(
    ("boundary", "grip", "outward"),
    [(Tube(1), 2 + 4j, 1j), (Tube(1), -1 - 4j, -1j), (FreeSurface(1), -2 + 1j, -1)],
    ids=repr,
)
@without_flow
def test_a_boundary_is_dragged_in_one_undo_step(window, lab, boundary, grip, outward):
    edit(lab, swimmer=Torus(surroundings=boundary), panes=("meridian",))
    surface, centre = view(window, "meridian").viewport(), on_screen(window, 0j)
    drag(surface, on_screen(window, grip), on_screen(window, grip - 0.5 * outward))
    assert settle(lab).solved.swimmer.surroundings.clearance == pytest.approx(0.5, abs=0.04)
    assert on_screen(window, 0j) == centre  # it does not pan
    lab.workspace.undo()
    assert lab.parameters.swimmer.surroundings == boundary


@without_flow
def test_the_fluid_ends_at_the_tube(window, lab):
    torus = Torus(2, elongation=1.5, surroundings=Tube(0.5))
    edit(lab, swimmer=torus, panes=("meridian",))
    click(window, "Dye")
    meridian = view(window, "meridian")
    drag(meridian.viewport(), on_screen(window, -3 + 1j), on_screen(window, -3 + 4.5j))
    for _ in range(40):
        lab.playback.advance(0.05)
    moving = frame(lab, "meridian")[0]
    assert len(moving.dye) > 50
    assert depth_in_fluid(torus, moving.dye.imag, moving.dye.real).min() > -1e-9
    left, right = on_screen(window, -3 + 4.4j), on_screen(window, 3 + 3.9j)
    beyond = pixels(meridian)[left.y() : right.y(), left.x() : right.x()]
    assert painted_with(beyond, window, "control", within=2).all()


@pytest.mark.starts_on(swimmer=Torus(surroundings=Tube(1)), panes=("meridian",))
def test_a_tank_has_its_diameter_in_real_units(window, lab):
    assert parameter_row(window, "clearance").isVisible()
    assert "tank_diameter" not in [each.name for each in window.sidebar.rows]
    click(window, "Experiment")
    click(window, "Real units")
    type_into(parameter_row(window, "radius").field, "5 mm")
    form = parameter_row(window, "tank_diameter")
    assert form.field.placeholderText() == "40 mm"
    type_into(form.field, "6 cm")
    assert settle(lab).solved.swimmer.surroundings == Tube(3)
    type_into(form.field, "1 cm")
    assert "must be from 30.1 mm" in form.problem.text()


@pytest.mark.starts_on(swimmer=Torus(surroundings=Tube(1)), panes=("space",), layers=())
def test_the_glass_slides_past_the_swimmer(window, lab):

    def beside_the_body():
        spin(0.3)
        image = on_the_screen(canvas(window))
        return image[:, 3 * image.shape[1] // 4 :]

    before, has_changed = beside_the_body(), False
    lab.playback.advance(0.05)
    for distance in (0.3, 0.6):
        while abs(frame(lab, "space").position[0]) < distance:
            lab.playback.advance(0.05)
        has_changed |= np.abs(beside_the_body() - before).max(axis=-1) > 10
    assert has_changed.sum() > 300


@without_flow
def test_the_stroke_editor_knows_the_surroundings(window, lab):
    torus = Torus(2, elongation=1.5, surroundings=Wall(1))
    edit(lab, swimmer=torus, panes=("stroke",))
    editor, best = pane(window, "stroke"), torus.varied("stroke", "optimal").solve()
    share = 100 * torus.solve().efficiency / best.efficiency
    assert f"{share:.1f} % of the best" in editor.remark.text()
    drag(editor.graph.viewport(), in_graph(editor.graph, 180, 1), in_graph(editor.graph, 180, 0.5))
    drawn = settle(lab).solved.swimmer
    assert isinstance(drawn.stroke, SampledStroke)
    assert drawn.varied("stroke", "uniform") == torus


@without_flow
def test_the_efficiency_of_a_long_tread_crosses_that_of_towing(window, lab):
    lab.paper.show(LONG_TREAD)
    settle(lab)
    best = max(curves(lab).traces, key=lambda trace: np.nanmax(trace.y))
    assert np.interp(100, best.y, best.x) == pytest.approx(4.3, abs=0.1)
    assert (None, 100) in [mark[:2] for mark in curves(lab).marks]


@without_flow
def test_a_click_on_a_map_moves_the_tube(window, lab):
    spans = {"x_span": (2.0, 3.0), "y_span": (1.0, 2.0)}
    edit(
        lab, swimmer=Torus(surroundings=Tube(1)), panes=("map",), x="aspect", y="clearance", **spans
    )
    graph = pane(window, "map").graph
    QTest.mouseClick(graph.viewport(), LEFT, pos=in_graph(graph, 2.5, 1.5))
    swimmer = settle(lab).solved.swimmer
    assert (swimmer.aspect, swimmer.surroundings.clearance) == pytest.approx((2.5, 1.5), abs=0.02)
