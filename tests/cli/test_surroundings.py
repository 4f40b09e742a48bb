"""Elongation and surroundings on the command line."""

import csv
import io
import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from tanktread.physics import Torus, Tube, Wall
from tanktread.viewmodels.document.formats.storage import open_project

BENCH = "--radius 5mm --surface-speed 1mm/s --viscosity 10Pa*s"


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def words(name):
    """Run together, since a label with symbols is set letter by letter."""
    return "".join("".join(ElementTree.parse(name).getroot().itertext()).split())


def swimmer_in(name):
    return open_project(name).slides[0].subjects[0].swimmer


def test_solve_gives_the_further_results_where_there_are_any(tanktread):
    flags = "--aspect 1.5 --elongation 2 --surroundings tube --clearance 0.5"
    found = json.loads(tanktread(f"solve torus {flags} --json")[1])
    exact = Torus(1.5, elongation=2, surroundings=Tube(0.5)).solve()
    assert (found["speed"], found["stall_current"]) == (exact.speed, exact.stall_current)
    assert "stresslet" not in found
    assert "stall_current" in tanktread(f"solve torus {flags}")[1]
    found = json.loads(tanktread("solve torus --stroke '1+0.5*sin(theta)' --json")[1])
    assert found["stresslet"] == pytest.approx(60.617631537)


@pytest.mark.parametrize("flags", ["--tank-diameter 4cm", "--surroundings tube --clearance 5mm"])
def test_a_tank_is_given_in_real_units(tanktread, flags):
    output = tanktread(f"solve torus {BENCH} {flags}")[1]
    assert "The tube's diameter is 40 mm." in output
    assert "open fluid" not in output
    tanktread(f"export torus {BENCH} {flags} -o a.tanktread")
    assert swimmer_in("a.tanktread") == Torus(2, surroundings=Tube(1))


def test_a_sweep_has_its_new_columns_last_and_no_gaps(tanktread):
    before = list(rows(tanktread("sweep torus --aspect 2:3:2")[1])[0])
    table = rows(
        tanktread("sweep torus --elongation 1:2:2 --surroundings wall --clearance 1:3:2")[1]
    )
    shared = before[: before.index("stresslet")]
    assert list(table[0]) == [*shared, "elongation", "surroundings", "clearance", "volume"]
    settings = [(float(row["elongation"]), float(row["clearance"])) for row in table]
    assert settings == [(1, 1), (1, 3), (2, 1), (2, 3)]
    exact = Torus(elongation=2, surroundings=Wall(1)).solve()
    assert float(table[2]["speed"]) == pytest.approx(exact.speed, 1e-9)


def test_a_map_shows_the_line_of_reversal(tanktread):
    line = "sweep torus --surroundings tube --aspect 2:3:9 --clearance .2:1:9 --result speed"
    assert tanktread(f"{line} -o map.svg")[0] == 0
    assert "0:itreverses" in words("map.svg")


def test_a_fit_finds_the_clearance(tanktread):
    speeds = {at: Torus(at, surroundings=Tube(1.7)).solve().speed for at in (1.5, 2, 3, 4)}
    Path("a.csv").write_text("aspect,speed\n" + "".join(f"{a},{u}\n" for a, u in speeds.items()))
    output = tanktread("fit torus --surroundings tube --data a.csv --free clearance --json")[1]
    assert json.loads(output)["parameters"]["clearance"]["value"] == pytest.approx(1.7, 1e-5)


def test_a_sample_has_no_flow_beyond_the_boundary(tanktread):
    Path("a.csv").write_text("x,y,z\n1,0,-2\n1,0,-2.1\n1,0,3\n")
    tanktread("sample torus --surroundings wall --points a.csv --frame lab -o b.csv")
    speeds = [float(row["v_z"] or "nan") for row in rows(Path("b.csv").read_text())]
    behind = Torus(surroundings=Wall(1)).solve().velocity([1, 0, 3], frame="lab")[2]
    assert speeds == pytest.approx([0, np.nan, behind], abs=1e-9, nan_ok=True)


def test_a_figure_says_that_it_is_an_instant_and_keeps_its_swimmer(tanktread):
    assert tanktread("export torus --elongation 2 --surroundings wall -o a.svg")[0] == 0
    assert "Oneinstant" in words("a.svg")
    tanktread("export a.svg --clearance 3 -o b.tanktread")
    assert swimmer_in("b.tanktread") == Torus(elongation=2, surroundings=Wall(3))
    tanktread("export b.tanktread --surroundings none -o c.tanktread")
    assert swimmer_in("c.tanktread") == Torus(elongation=2)


@pytest.mark.parametrize("flags", ["--elongation 1:2", "--surroundings tube --clearance 2:1"])
def test_a_movie_goes_through_a_range(tanktread, flags):
    assert tanktread(f"export torus {flags} --seconds 0.1 --pixels 320x240 -o a.mp4")[0] == 0
    assert Path("a.mp4").stat().st_size > 2000


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve disks --surroundings wall", "the torus can swim along the axis of a tube"),
        ("solve necklace --surroundings tube", "no solver for the necklace with a tube"),
        ("solve torus --surroundings wall --tilt 20", "no solver for a tilted torus"),
        ("solve torus --surroundings tube --tilt 20", "a tube has no tilt"),
        ("solve torus --clearance 1", "--surroundings"),
        ("solve torus --elongation 30", "elongation must be a number from 0.2 to 20"),
        ("solve torus --surroundings tube --clearance 5mm", "real units need --radius"),
        (f"solve torus {BENCH} --tank-diameter 2cm", "diameter must be from 30.1 mm"),
        ("sweep torus --surroundings wall --clearance 1:2000:3", "from 0.01 to 1000"),
        ("sweep torus --elongation 2 --aspect 2:2000:3", "aspect must be at most 1000"),
        ("export necklace --elongation 2 -o a.png", "--elongation"),
    ],
)
def test_what_cannot_be_solved_is_refused_in_one_line(tanktread, line, message):
    status, output, said = tanktread(line)
    assert (status, output, said.count("\n")) == (2, "", 1)
    assert message in said
