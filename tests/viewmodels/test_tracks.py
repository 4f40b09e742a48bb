"""A tracked position is laid over the flight, and fitted.

The table is of a torus of aspect 2 and radius 1 mm, which spins at 0.4 Hz from 8 mm before a wall.
"""

import json
import math

import numpy as np
import pytest

from support.command import ROOT
from support.observing import run
from support.tables import measured
from tanktread.physics import Experiment, Torus, Wall
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.model.slide import Project, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import FlightOptions
from tanktread.viewmodels.project.table_import import with_measurements
from tanktread.viewmodels.scenes.catalogue import page_parts
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide

TRACK = ROOT / "tests/data/measured/track.csv"
TIMES, POSITIONS = np.loadtxt(TRACK, delimiter=",", skiprows=1).T
RING = Experiment(
    Torus(2, surroundings=Wall()), radius="1 mm", spin_rate="0.3 Hz", clearance="8 mm", viscosity=1
)


def tracked(experiment, time=0.0, free=()):
    slide = slide_of(Subject(experiment, time=time), FlightOptions(free=free))
    return with_measurements(slide, "A", "", measured(TRACK.read_text()))


def graphs(*arguments, **more):
    return [part.content for part in page_parts(SolvedSlide(tracked(*arguments, **more)))]


def test_the_flight_passes_through_its_track():
    (flight,) = graphs(RING.varied("spin_rate", "0.4 Hz"))
    line, points = flight.traces
    assert (str(flight.x.label), str(flight.y.label)) == ("Time t / s", "Position / mm")
    assert (points.x, points.y) == (pytest.approx(TIMES), pytest.approx(POSITIONS))
    assert np.interp(TIMES, line.x, line.y) == pytest.approx(POSITIONS, abs=5e-5)


def test_a_fit_is_of_the_start_at_whatever_moment_the_slide_is():
    flight, residuals = graphs(RING, time=8.0, free=("spin_rate",))
    _, fitted, _ = flight.traces
    assert "0.4000" in fitted.label
    assert np.interp(TIMES, fitted.x, fitted.y) == pytest.approx(POSITIONS, abs=1e-4)
    assert residuals.traces[0].y == pytest.approx(0, abs=5e-5)


def test_a_track_and_its_fit_are_saved_in_the_flight_s_panel():
    slide = tracked(RING, free=("spin_rate",))
    (panel,) = from_json(to_json(Project((slide,))), "track").slides[0].panels
    assert panel.view == slide.panels[0].view
    assert len(panel.view.data) == 1


def test_a_script_finds_the_spin_and_the_start():
    table = {"time": TIMES, "position": POSITIONS / 1000}
    fit = RING.varied("clearance", "8.5 mm").fit(table, free=["spin_rate", "clearance"])
    assert fit.values == pytest.approx({"spin_rate": 0.4 * math.tau, "clearance": 8e-3}, rel=1e-5)


def test_the_command_line_finds_the_spin():
    ring = "--radius 1mm --spin-rate 0.3Hz --viscosity 1Pa*s --surroundings wall --clearance 8mm"
    found = json.loads(run(f"fit torus --data '{TRACK}' {ring} --free spin-rate --json"))
    assert found["parameters"]["spin-rate"]["value"] == pytest.approx(0.4 * math.tau, rel=1e-5)
