"""Files that are easily misread, on the command line. All hold exact values."""

import csv
import io
import json
import shlex

import numpy as np
import pytest

from support.command import ROOT
from support.tables import in_this_process  # noqa: F401

pytestmark = pytest.mark.filterwarnings("always:.*left out as")
FILES = ROOT / "tests" / "data" / "tables" / "more"
REAL = "--radius 10mm --surface-speed 20mm/s"


def path(name):
    return shlex.quote(str(FILES / name))


@pytest.fixture
def fit(tanktread):
    def run(name, flags=""):
        start = "--radius 5mm --surface-speed 10mm/s --viscosity 5000cP --free surface-speed"
        status, output, said = tanktread(f"fit torus --data {path(name)} {start} --json {flags}")
        assert status == 0, said
        report = json.loads(output)
        assert report["parameters"]["surface-speed"]["value"] == pytest.approx(0.012, 1e-6)
        return report, said

    return run


@pytest.mark.parametrize("name", ["percent-cells.xlsx", "percent-first.csv", "relative-error.csv"])
def test_errors_of_two_per_cent(fit, name):
    error = fit(name)[0]["parameters"]["surface-speed"]["error"]
    assert error == pytest.approx(0.02 * 0.012 / 8**0.5, 1e-5)


@pytest.mark.parametrize(
    ("name", "flags", "freedom"),
    [
        ("origin.dat", "", 7),
        ("merged-header.xlsx", "", 7),
        ("two-brackets.csv", "", 7),
        ("scaled-heading.csv", "--column-units speed=mm/s", 7),
        ("digitized.csv", "--columns aspect=3 speed=4 --column-units speed=mm/s", 4),
    ],
)
def test_headings(fit, name, flags, freedom):
    assert fit(name, flags)[0]["dof"] == freedom


@pytest.mark.parametrize(
    ("name", "note"),
    [("summary-rows.xlsx", "summaries: lines 11-12"), ("hidden-row.xlsx", "filtered: line 5")],
)
def test_a_fit_names_the_rows_that_it_left_out(fit, name, note):
    report, said = fit(name)
    assert report["dof"] == 7
    assert note in report["warnings"][0]
    assert said.count(note) == 1


def test_an_efficiency_in_per_cent_cells(tanktread):
    flags = "--stroke '1+A*cos(theta)' --let A=0.1 --free A --json"
    output = tanktread(f"fit torus --data {path('efficiency-percent.xlsx')} {flags}")[1]
    assert json.loads(output)["parameters"]["A"]["value"] == pytest.approx(0.3, 1e-5)


@pytest.mark.usefixtures("in_this_process")
@pytest.mark.parametrize(
    ("name", "swimmer", "left_out"),
    [
        ("raw-scalars.vtu", "torus", 0),
        ("polyhedra.vtu", "torus", 0),
        ("polyhedra.vtk", "torus", 0),
        ("text-field.vtu", "torus", 0),
        ("blank-lines.vtk", "torus", 0),
        ("voxel-cells.vtu", "torus", 0),
        ("only-vector.vtk", "torus --columns v_x=4 v_y=5 v_z=6", 0),
        ("pivlab-tecplot.dat", f"disks {REAL}", 2),
        ("davis10-disks.txt", f"disks {REAL}", 1),
        ("tecplot-block.dat", "disks", 0),
        ("grid.mat", "disks", 0),
        ("rig.lvm", "disks", 0),
    ],
)
def test_flows(tanktread, name, swimmer, left_out):
    output = tanktread(f"sample {swimmer} --points {path(name)}")[1]
    errors = np.array([row["velocity_error"] for row in csv.DictReader(io.StringIO(output))], float)
    assert np.isnan(errors).sum() == left_out
    assert np.nanmax(errors) < 1e-7


def test_five_bare_columns_would_be_a_guess(tanktread):
    status, _, said = tanktread(f"sample disks --points {path('openpiv-bare.txt')}")
    assert status == 2
    assert "5 columns and no header" in said
