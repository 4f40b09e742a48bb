"""A lab's table is read as people head it, and shown against the prediction or any column."""

import numpy as np
import pytest

from support.command import ROOT
from support.tables import measured
from tanktread.physics import Experiment, InputError, Torus, Wall
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.measurements.rows import rows_of
from tanktread.viewmodels.document.model.slide import Project, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import CurvesOptions
from tanktread.viewmodels.project.table_import import with_measurements
from tanktread.viewmodels.scenes.catalogue import page_parts
from tanktread.viewmodels.scenes.graphs.analysis import fittable_numbers
from tanktread.viewmodels.scenes.graphs.plan import plan_of
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide
from tanktread.viewmodels.tables.measurements import read_measurements
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.sources.opening import parse_sheet

RUNS = (ROOT / "tests/data/measured/runs.csv").read_text()
OIL = {"viscosity": "1 Pa s", "density": "970 kg/m³"}
RING = Experiment(Torus(2), radius="0.5 mm", spin_rate="0.5 Hz", body_density=1100, **OIL)


@pytest.mark.parametrize(
    ("heading", "name", "size"),
    [
        ("OD (mm)", "outer_diameter", 1e-3),
        ("Measured outer diameter / mm", "outer_diameter", 1e-3),
        ("Section radius [µm]", "radius", 1e-6),
        ("Tube inner diameter (cm)", "tank_diameter", 1e-2),
        ("Tank ID (cm)", "tank_diameter", 1e-2),
        ("Ring density (g/cm³)", "body_density", 1e3),
        ("Mean density of the body [kg/m^3]", "body_density", 1),
        ("Body's density [kg/m3]", "body_density", 1),
        ("Oil density (kg/m³)", "density", 1),
        ("Fluid's viscosity (mPa·s)", "viscosity", 1e-3),
        ("load [mg]", "load", 9.80665e-6),
        ("load (µN)", "load", 1e-6),
        ("mass offset (mm)", "mass_offset", 1e-3),
        ("clearance (mm)", "real_clearance", 1e-3),
        ("lean (°)", "lean", 1),
        ("elongation", "elongation", 1),
    ],
)
def test_a_setting_is_read_as_people_head_it(heading, name, size):
    rows = rows_of(measured(f"rpm,{heading},speed (mm/s)\n10,2,1\n20,3,2\n"))
    assert list(rows.settings) == ["spin_rate", name]
    assert rows.settings[name] == pytest.approx([2 * size, 3 * size])


@pytest.mark.parametrize(
    ("heading", "cause"),
    [
        ("tank radius (mm)", "'tank' is not understood"),
        ("tank diameter", "has no unit"),
        ("weight (mg)", "--columns load=2"),
    ],
)
def test_a_setting_that_is_unclear_is_asked_about(heading, cause):
    with pytest.raises(InputError, match=cause):
        measured(f"rpm,{heading},speed (mm/s)\n10,2,1\n20,3,2\n")


@pytest.mark.parametrize(
    ("heading", "cells", "doubt"),
    [
        ("diameter (mm)", "23", "is not understood, and so is not used"),
        ("tank radius (mm)", "44", "is not understood, and so is not used"),
        ("radius", "44", "has no unit, so it is not used"),
        ("density (g/cm3)", "23", "is taken as the fluid's density"),
        ("weight", "23", "is taken as the swimmer's weight"),
    ],
)
def test_what_is_assumed_of_a_column_is_said(heading, cells, doubt):
    text = f"rpm,{heading},speed (mm/s)\n10,{cells[0]},1\n20,{cells[1]},2\n"
    read_measurements(reading := TableReading(parse_sheet(text, "lab")), Torus())
    assert [doubt in each for each, _ in reading.doubts] == [True]


def test_each_setting_may_have_its_errors():
    text = "rpm,radius (mm),radius error (µm),spin error (%),U (mm/s),dU\n"
    text += "10,2,5,1,1,0.1\n20,3,5,1,2,0.1"
    errors = rows_of(measured(text)).errors
    assert [errors[name][0] for name in ("radius", "spin_rate", "speed")] == pytest.approx(
        [5e-6, 0.01 * 10 * np.pi / 30, 1e-4]
    )


def test_a_time_is_a_setting_only_in_a_track():
    assert [*measured("time (s),position (mm)\n0,0\n1,2").columns] == ["time", "position"]
    text = "aspect,time (s),displacement (mm),speed (mm/s)\n2,1,3,3\n3,2,4,2"
    assert [*measured(text).columns] == ["aspect", "speed"]
    sheet = parse_sheet("t (s),clearance (mm)\n0,8\n1,7", "lab")
    at_a_wall = read_measurements(TableReading(sheet), Torus(surroundings=Wall()))
    assert [*at_a_wall.columns] == ["time", "clearance"]


def slide_with(text, experiment=RING, **options):
    slide = slide_of(Subject(experiment), CurvesOptions())
    slide = with_measurements(slide, "A", slide.panels[0].key, measured(text))
    return slide.with_panels(slide.panels[0].with_options(**options))


def graphs(slide):
    return [part.content for part in page_parts(SolvedSlide(slide))]


def test_the_runs_are_shown_against_their_prediction_and_saved():
    slide = slide_with(RUNS, free=("body_density",))
    assert from_json(to_json(Project((slide,))), "saved").slides == (slide,)
    plot, residuals = graphs(slide)
    line, points = plot.traces
    assert (plot.x.label.name, plot.y.label.name) == ("Predicted speed", "Measured speed")
    assert (plot.x.label.unit, plot.x.limits) == ("mm/s", pytest.approx(plot.y.limits))
    assert line.label == "Fit: ρₛ = 1200.0 ± 6.0 kg/m³"
    assert line.x == pytest.approx(line.y)
    assert points.x == pytest.approx(points.y, abs=1e-6)
    assert (points.y[0], residuals.traces[0].errors[0]) == (0.301626, pytest.approx(0.02))
    names = {each.name for each in fittable_numbers(plan_of(slide, slide.panels[0]))}
    assert names >= {"body_density", "viscosity", "load"}
    assert names.isdisjoint({"aspect", "radius", "spin_rate", "surface_speed"})


@pytest.mark.parametrize(
    ("experiment", "offered"),
    [
        (Experiment(Torus(2, surroundings=Wall(1))), {"clearance"}),
        (Experiment(Torus(2, surroundings=Wall(1)), radius="1mm", spin_rate=1), {"real_clearance"}),
        (RING.changed({"tank_diameter": "8 mm"}), {"tank_diameter"}),
    ],
)
def test_a_fit_offers_the_distance_to_a_boundary_once(experiment, offered):
    slide = slide_with("aspect,speed\n2,0.5\n3,0.4\n", experiment)
    names = {each.name for each in fittable_numbers(plan_of(slide, slide.panels[0]))}
    assert names & {"clearance", "real_clearance", "tank_diameter"} == offered


def test_a_tank_id_with_no_unit_is_only_its_name():
    rows = rows_of(measured("rpm,Tank ID,speed (mm/s)\n10,1,1\n20,2,2\n"))
    assert list(rows.settings) == ["spin_rate"]


def test_a_track_with_an_unknown_heading_is_asked_for_its_position():
    with pytest.raises(InputError, match="needs columns named time and position"):
        measured("Time (s),Height (mm)\n0,0\n2,10.7\n")


def test_against_one_column_each_row_has_its_own_prediction():
    (plot,) = graphs(slide_with(RUNS, RING.varied("body_density", 1200), parameter="tank_diameter"))
    points, theory = plot.traces
    assert (plot.x.label.unit, points.x.tolist()) == ("mm", [8, 8, 8, 12, 12, 12, 20, 20])
    assert (theory.label, theory.pattern) == ("Theory", "none")
    assert theory.y == pytest.approx(points.y, abs=1e-6)


def test_a_row_that_does_not_fit_its_tank_is_named_and_the_others_are_drawn():
    with pytest.warns(UserWarning, match="row 3, .* tank diameter 3 mm, has no value"):
        (plot,) = graphs(slide_with(RUNS.replace("0.61,8", "0.61,3")))
    assert np.isnan(plot.traces[-1].x).tolist() == [k == 2 for k in range(8)]


def test_a_table_of_another_ring_than_the_subject_has_its_own_curve():
    text = "spin (rad/s),radius (mm),speed (mm/s)\n1,2,1.07\n2,2,2.14\n4,2,4.28"
    weightless = RING.varied("body_density", None)
    ((theory, _),) = (each.traces for each in graphs(slide_with(text, weightless)))
    assert theory.y == pytest.approx(2 * theory.x * Torus(2).solve().speed)
