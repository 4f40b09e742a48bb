"""Flying the necklace near a plane, in the window."""

import csv

import av
import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from support.driving import (
    drag,
    edit,
    painted_with,
    pixels,
    press,
    settle,
    spin,
    type_into,
    wait_for,
)
from support.exporting import export_to, exporting
from support.slides import canvas, frame, pane, parameter_row, plane, view
from tanktread.physics import FreeSurface, Necklace, Torus, Wall
from tanktread.viewmodels.document.formats.project_json import from_json, to_json

NECKLACE = Necklace(4, 1, surroundings=Wall(1, tilt=60))


def words(window):
    return " ".join(getattr(mark, "text", "") for mark in view(window, "space").view.overlay.marks)


def fly(lab, time):
    lab.playback.advance(time / lab.flow.pace)
    return settle(lab)


@pytest.mark.starts_on(swimmer=Necklace(4, 1))
def test_the_sidebar_puts_a_necklace_near_a_plane(window, lab):
    names = parameter_row(window, "surroundings").names
    assert names.findData("tube") < 0
    names.setCurrentIndex(names.findData("free-surface"))
    names.activated.emit(names.currentIndex())
    type_into(parameter_row(window, "tilt").field, "30")
    settle(lab)
    assert lab.workspace.subject.swimmer.surroundings == FreeSurface(1, 30, 180)
    assert "clearance 1.00 a  ·  tilt 30.0°" in words(window)
    assert "towards the free surface" in lab.results.sentence
    type_into(parameter_row(window, "clearance").field, "0.02")
    assert "at least 0.05" in parameter_row(window, "clearance").problem.text()


@pytest.mark.starts_on(swimmer=NECKLACE)
def test_the_flow_catches_up_with_the_flight_and_the_project_keeps_the_start(window, lab):
    drawn, path = fly(lab, 5).solved.swimmer.surroundings, NECKLACE.fly([5], 1e-4)
    assert (drawn.clearance, drawn.tilt) == pytest.approx((path.clearance[0], path.tilt[0]), 5e-3)
    assert f"tilt {drawn.tilt:.1f}°" in plane(lab).notes[-1]
    saved = from_json(to_json(lab.workspace.project), "flight")
    assert saved.slides[0].subjects[0].swimmer == NECKLACE
    assert press(window, "0").solved.swimmer == NECKLACE


@pytest.mark.starts_on(swimmer=NECKLACE.varied("tilt", 120))
def test_while_it_plays_the_flow_follows_in_drafts_and_a_pause_makes_it_exact(window, lab):
    lab.playback.set_playing(True)
    wait_for(lambda: lab.flow.picture.request.is_passing)
    lab.playback.set_playing(False)
    picture = settle(lab)
    assert not picture.is_draft
    assert picture.solved.swimmer.flown_numbers == pytest.approx(lab.flights.moment.state.numbers)


@pytest.mark.starts_on(swimmer=NECKLACE, panes=("space",))
def test_keys_steer_it_in_a_talk_and_its_path_can_be_taken_away(window, lab, tmp_path):
    QTest.keyClick(window, Qt.Key.Key_F5)
    assert window.presenter.active
    lab.playback.set_playing(False)
    press(window, "0")
    fly(lab, 1)
    press(window, "I")
    fly(lab, 4)
    assert frame(lab, "space").placing.boundary.tilt > NECKLACE.fly([5], 1e-3).tilt[0] + 5
    window.presenter.stop()
    assert lab.flights.time == 0
    lab.workspace.redo()
    lab.flights.go_to(5)
    settle(lab)
    window.menus.file.exports.path.trigger()
    export_to(window, tmp_path / "path.csv")
    with (tmp_path / "path.csv").open(encoding="utf-8") as file:
        *_, last = csv.DictReader(file)
    assert float(last["time"]) == pytest.approx(5)
    assert float(last["clearance"]) == pytest.approx(frame(lab, "space").placing.boundary.clearance)

    dialog = exporting(window, "Movie")
    assert "flown again" in dialog.vary.currentText()
    fields = *dialog.pixels.fields, dialog.seconds
    for field, text in zip(fields, ("320", "240", "0.2"), strict=True):
        field.setText(text)
    export_to(window, tmp_path / "flight.mp4")
    with av.open(str(tmp_path / "flight.mp4")) as movie:
        first, *_, last = (each.to_ndarray(format="rgb24").astype(int) for each in movie.decode())
    assert (np.abs(last - first).max(axis=2) > 60).mean() > 0.01


@pytest.mark.starts_on(
    swimmer=Necklace(3, 0.5, surroundings=FreeSurface(0.1, 40)), panes=("space",)
)
def test_it_stops_at_the_least_clearance_and_says_so(window, lab):
    fly(lab, 100)
    assert "clearance 0.0500 a" in words(window)
    assert "Stopped at the least clearance" in words(window)


@pytest.mark.starts_on(swimmer=NECKLACE, panes=("space",))
def test_a_drag_on_a_sphere_places_it_in_one_undo_step(window, lab):
    spin(0.1)
    rows, columns = np.nonzero(painted_with(pixels(view(window, "space")), window, "solid"))
    grip = QPoint(int(columns[len(rows) // 2]), int(rows[len(rows) // 2]))
    look = pane(window, "space").model.panel.look
    drag(canvas(window), grip, grip + QPoint(56, -40))
    placed = settle(lab).solved.swimmer
    assert placed == lab.workspace.subject.swimmer
    assert (placed.surroundings.tilt, placed.spins) == (80, None)
    assert 1.2 < placed.surroundings.clearance < 2
    assert pane(window, "space").model.panel.look == look
    assert press(window, "Ctrl+Z").solved.swimmer == NECKLACE


def test_a_drag_on_a_necklace_does_not_tilt_the_torus_that_replaced_it(lab):
    edit(lab, swimmer=(torus := Torus(surroundings=Wall(1))))
    lab.space.placing.begin("A", Wall(1, tilt=60))
    lab.space.placing.drag(56, 40, 0.01)
    lab.space.placing.end()
    assert lab.workspace.subject.swimmer == torus


def test_the_dials_show_each_motors_torque(window, lab):
    necklace = Necklace(4, 0.5, (1, 1, 1, 0))
    edit(lab, swimmer=necklace, panes=("steering",))
    dials = pane(window, "steering").dials
    shown = [float(each.text.replace("−", "-")) for each in dials.torques]
    assert shown == pytest.approx(necklace.solve().torques, abs=0.051)
    assert painted_with(pixels(dials), window, "closed").sum() > 100


@pytest.mark.starts_on(swimmer=Necklace(4, 1), panes=("approaches",))
def test_a_fan_of_approaches_takes_its_tilts(window, lab):
    fan = pane(window, "approaches")
    assert "need a necklace near a wall" in fan.remark.text()
    type_into(fan.tilts, "200")
    assert "from 0 to 180" in fan.remark.text()
    type_into(fan.tilts, "85, 100°")
    edit(lab, swimmer=NECKLACE)
    (graph,) = fan.graph.graphs
    assert [trace.label for trace in graph.traces] == ["85° escapes", "100° escapes"]
