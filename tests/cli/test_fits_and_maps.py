"""Fits, constants, drawn sweeps and curve files from the command line."""

import csv
import io
import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from support.command import ROOT
from tanktread.physics import Necklace, Torus
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.slide import Project

BENCH = f"--data '{ROOT}/tests/data/measured/bench.csv' --radius 5mm"
FORMULA = "--stroke '1+A*cos(theta)'"


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def words(name):
    return ["".join(node.itertext()) for node in ElementTree.parse(name).findall(".//{*}text")]


@pytest.mark.filterwarnings("ignore:Re = ")
def test_the_bench_is_fitted(tanktread):
    status, output, _ = tanktread(
        f"fit torus {BENCH} --surface-speed 1cm/s --free surface-speed --json"
    )
    result = json.loads(output)
    assert (status, result["dof"], round(result["chi2"], 4)) == (0, 5, 0.3166)
    found = result["parameters"]["surface-speed"]
    assert (found["value"], found["error"]) == pytest.approx((9.1503e-3, 0.2662e-3), abs=5e-8)
    assert (
        "17.48 ± 0.51 rpm" in tanktread(f"fit torus {BENCH} --spin-rate 20rpm --free spin-rate")[1]
    )


@pytest.mark.filterwarnings("default")
def test_two_parameters_that_cannot_be_told_apart_get_no_errors(tanktread):
    _, output, said = tanktread(
        f"fit torus {BENCH} --spin-rate 20rpm --free spin-rate radius --json"
    )
    assert [each["error"] for each in json.loads(output)["parameters"].values()] == [None, None]
    assert "cannot tell spin-rate and radius apart" in said


def test_a_constant_is_a_flag_and_a_column(tanktread):
    table = rows(tanktread(f"sweep torus {FORMULA} --let A=0:1:3 --aspect 2:3:2")[1])
    assert [(row["aspect"], row["A"]) for row in table][2:4] == [("2.0", "1.0"), ("3.0", "0.0")]
    speed = Torus(2, "1 + 0.5cos θ").solve().speed
    assert float(table[1]["speed"]) == pytest.approx(speed)
    assert json.loads(tanktread(f"solve torus {FORMULA} --let A=0.5 --json")[1])[
        "speed"
    ] == pytest.approx(speed)
    tanktread(f"export torus {FORMULA} --let A=0.5 -o a.tanktread")
    assert tanktread("export a.tanktread --let A=-1 -o b.tanktread")[0] == 0
    assert open_project("b.tanktread").slides[0].subjects[0].swimmer.constants == {"A": -1}
    assert (
        tanktread("export a.tanktread --let A=-1:1 --seconds 0.1 --pixels 320x240 -o m.mp4")[0] == 0
    )


def test_a_logarithmic_sweep_leaves_out_no_whole_number(tanktread):
    table = rows(tanktread("sweep necklace --spheres 2:10 --gap 1:2:2 --log")[1])
    assert [row["spheres"] for row in table[::2]] == [str(count) for count in range(2, 11)]


def test_a_sweep_with_a_pictures_ending_is_a_curve_or_a_map(tanktread):
    assert tanktread("sweep torus --aspect 1.05:2:20 --result efficiency -o curve.svg")[0] == 0
    assert not any("% at" in text for text in words("curve.svg"))  # unless asked for
    (slide,) = open_project("curve.svg").slides
    asking = slide.with_panels(slide.panels[0].with_options(extras=frozenset({"maxima"})))
    save_project(Project((asking,)), "asking.tanktread")
    tanktread("export asking.tanktread -o curve.svg")
    assert "12.88 % at 1.174" in words("curve.svg")
    assert tanktread("sweep necklace --spheres 3:5 --gap 0.06:0.2:5 -o map.svg")[0] == 0
    assert any("".join(text.split()).startswith("4.679%at") for text in words("map.svg"))
    assert tanktread("sweep necklace --spheres 3:5 --gap 0.5:1:5 -o map.svg")[0] == 0
    assert not any("%at" in "".join(text.split()) for text in words("map.svg"))  # on the edge
    tanktread("export map.svg -o map.csv")
    row = rows(Path("map.csv").read_text(encoding="utf-8"))[7]
    exact = Necklace(int(float(row["spheres"])), float(row["gap"])).solve().efficiency
    assert float(row["value"]) == pytest.approx(100 * exact, 1e-3)


def test_a_plot_that_is_not_converged_says_so(tanktread):
    tanktread("sweep disks --stroke '1/(A-1)' --let A=0:3:5 -o pole.svg")
    assert "Not converged near A = 1" in words("pole.svg")


def test_each_row_of_a_curve_has_its_own_swimmer(tanktread):
    tanktread("figure 9 -o nine.svg")
    tanktread("export nine.svg -o nine.csv")
    table = rows(Path("nine.csv").read_text(encoding="utf-8"))
    assert {row["stroke"] for row in table} == {"uniform", "inextensible", "extensible", ""}
    for row in table[::23]:
        if row["swimmer"] == "torus":
            swimmer = Torus(float(row["aspect"]), row["stroke"])
        elif row["swimmer"] == "necklace":
            swimmer = Necklace(int(float(row["spheres"])), float(row["gap"]))
        else:
            assert (row["curve"], np.isnan(float(row["aspect"]))) == ("Slender limit", True)
            continue
        assert float(row["y"]) == pytest.approx(100 * swimmer.solve().efficiency, 1e-4)


def test_an_input_that_is_also_the_output_is_kept(tanktread):
    Path("piv.csv").write_text(original := "x,y,z\n4,0,1\n5,0,1\n")
    status, _, said = tanktread("sample torus --points piv.csv -o ./piv.csv")
    assert (status, Path("piv.original.csv").read_text()) == (0, original)
    assert "piv.original.csv" in said
    assert "pressure" in Path("piv.csv").read_text()
    shutil.copy("piv.original.csv", "piv.csv")
    assert tanktread("sample torus --aspect 0 --points piv.csv -o piv.csv")[0] == 2
    assert sorted(path.name for path in Path().iterdir()) == ["piv.csv", "piv.original.csv"]


def test_real_drag_says_at_which_speed(tanktread):
    assert "pN at vₛ" in tanktread("solve torus --preset cell")[1]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"solve torus {FORMULA}", "A"),
        (f"solve torus {FORMULA} --let A", "--let A=0.5"),
        (f"solve torus {FORMULA} --let A=1 --let A=2", "once"),
        (f"sweep torus {FORMULA} --let A=0:1:3 --log", "zero"),
        ("solve torus --smooth 3", "--stroke-file"),
        ("export necklace --let A=1 -o f.pdf", "does not apply"),
        ("sweep torus --aspect 2:3:3 -o f.jpg", ".pdf"),
        ("sweep torus --aspect 2:3:3 -o f.xlsx", "in .csv, not .xlsx"),
        ("sweep torus --aspect 2:3:3 --result lift -o f.pdf", "one of speed"),
        (
            f"fit torus --data '{ROOT}/tests/data/measured/bench.csv' --free surface-speed",
            "real units",
        ),
    ],
)
def test_bad_input(tanktread, line, cause):
    status, output, messages = tanktread(line)
    assert (status, output, list(Path().iterdir())) == (2, "", [])
    assert cause in messages


@pytest.mark.filterwarnings("default")
def test_a_volume_that_is_out_of_reach_is_said_to_be(tanktread):
    command = "solve torus --stroke 'sin θ + 1e-11' --radius 5um --surface-speed 1cm/s"
    assert "trapped_volume  out of reach" in tanktread(command)[1]
    _, output, errors = tanktread(f"{command} --json")
    report = json.loads(output)
    assert (report["trapped_volume"], report["si"]["trapped_volume"]["value"]) == (None, None)
    assert "out of reach" in errors
