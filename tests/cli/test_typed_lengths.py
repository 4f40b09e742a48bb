"""A typed tank stays that tank in fits, sweeps, curves, maps, movies and saved files."""

import csv
import json
import shlex
from pathlib import Path

import numpy as np
import pytest

from support.command import ROOT
from support.observing import run
from tanktread.main import main
from tanktread.physics import Torus, Tube
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.model.views import CurvesOptions, MapOptions
from tanktread.viewmodels.scenes.movie import MovieOptions

TANK_CSV = (ROOT / "tests" / "data" / "measured" / "tank.csv").as_posix()
RING = "torus --radius 0.5mm --spin-rate 0.5Hz --viscosity 10Pa*s --tank-diameter 8mm"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def slide():
    run(f"export {RING} -o ring.tanktread")
    return open_project("ring.tanktread").slides[0]


def speed_in_tank(aspect, radius=0.5, **more):
    """In mm/s, at 0.5 Hz in a tube of 8 mm."""
    tube = Tube(4 / radius - aspect - 1)
    return Torus(aspect, surroundings=tube, **more).solve(1e-6).speed * np.pi * radius


def rows_of(slide, view):
    save_project(Project((Slide(slide.subjects, (Panel(view),)),)), "plot.tanktread")
    run("export plot.tanktread -o plot.csv")
    return list(csv.DictReader(Path("plot.csv").read_text(encoding="utf-8").splitlines()))


def test_a_fit_over_aspects_finds_the_spin():
    started = RING.replace("0.5Hz", "0.3Hz")
    fit = json.loads(run(f"fit {started} --data {TANK_CSV} --free spin-rate --json"))
    assert fit["parameters"]["spin-rate"]["value"] / (2 * np.pi) == pytest.approx(0.5, abs=1e-4)
    assert fit["chi2"] < 1e-3


def test_a_fit_of_the_radius_keeps_the_tank():
    started = RING.replace("0.5mm", "0.45mm")
    fit = json.loads(run(f"fit {started} --data {TANK_CSV} --free radius --json"))
    assert fit["parameters"]["radius"]["value"] == pytest.approx(5e-4, rel=1e-3)


def test_a_sweep_over_aspects():
    rows = list(csv.DictReader(run(f"sweep {RING} --aspect 2:6:3").splitlines()))
    assert [float(row["clearance"]) for row in rows] == [5, 3, 1]
    speeds = [1e3 * float(row["speed (m/s)"]) for row in rows]
    assert speeds == pytest.approx([0.7594, 0.3005, -0.0342], abs=1e-4)


def test_a_ring_that_does_not_fit_is_refused_before_anything_is_written(capsys):
    for line in (f"sweep {RING} --aspect 2:8:4 -o o.csv", f"export {RING} --aspect 2:8 -o o.mp4"):
        assert main(shlex.split(line)) == 2
        assert "a torus 9 mm across does not fit" in capsys.readouterr().err
    assert not list(Path().glob("o.*"))


def test_a_curve_over_aspects_ends_where_the_ring_fills_the_tank(slide):
    rows = [row for row in rows_of(slide, CurvesOptions(span=(4, 9))) if row["y"]]
    rows = [row for row in rows if np.isfinite(float(row["y"]))]
    assert float(rows[-1]["x"]) == pytest.approx(6.99, abs=0.01)
    assert "diameter 8 mm" in rows[0]["curve"]
    factor = 1e-3 if "µm/s" in rows[0]["y_quantity"] else 1
    for row in rows[:: len(rows) // 3]:
        aspect = float(row["x"])
        assert float(row["clearance"]) == pytest.approx(7 - aspect)
        assert factor * float(row["y"]) == pytest.approx(speed_in_tank(aspect), abs=4e-4)


def test_a_curve_over_the_radius(slide):
    rows = rows_of(slide, CurvesOptions(parameter="radius", span=(5e-4, 1.1e-3)))
    factor = 1e-3 if "µm/s" in rows[0]["y_quantity"] else 1
    for row in rows[:: len(rows) // 3]:
        exact = speed_in_tank(2, float(row["x"]))
        assert factor * float(row["y"]) == pytest.approx(exact, abs=1e-3)


def test_a_map_over_aspects(slide):
    view = MapOptions("speed", "aspect", "elongation", (3, 4), (1, 1.2))
    row = rows_of(slide, view)[-1]
    assert [float(row[name]) for name in ("x", "y", "clearance")] == pytest.approx([4, 1.2, 3])
    assert 1e-3 * float(row["value"]) == pytest.approx(speed_in_tank(4, elongation=1.2), abs=3e-4)


def test_movies_and_sliders_that_play(slide):
    playing = Slide(slide.subjects, plays=(Play("aspect", 2, 9, period=1),))
    for shown, options in (
        (slide, MovieOptions(1, 8, vary=(ASPECT, 2, 6))),
        (playing, MovieOptions(1, 8)),
    ):
        swimmers = [step.subjects[0].swimmer for step in options.steps(shown)]
        assert len({each.aspect for each in swimmers}) > 2
        assert [each.domain.surroundings.radius for each in swimmers] == pytest.approx([8] * 8)


def test_flags_on_a_saved_file_keep_its_tank_and_its_fluid(slide):
    run("export ring.tanktread --aspect 3 --radius 0.25mm -o other.tanktread")
    (subject,) = open_project("other.tanktread").slides[0].subjects
    assert subject.swimmer == Torus(3, surroundings=Tube(12))
    assert (subject.units.viscosity.value, subject.units.motion.text) == (10, "0.5Hz")
    run("export ring.tanktread --aspect 9 --clearance 2 -o other.tanktread")
    assert not open_project("other.tanktread").slides[0].subjects[0].experiment.derived_names


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"fit {RING} --data {TANK_CSV} --free clearance", "cannot be fitted in a tank of 8mm"),
        (f"sweep {RING}:12mm:3 --clearance 1", "not both"),
    ],
    ids=["fit", "sweep"],
)
def test_what_would_let_go_of_the_tank_is_refused(line, cause, capsys):
    assert main(shlex.split(line)) == 2
    assert cause in capsys.readouterr().err
