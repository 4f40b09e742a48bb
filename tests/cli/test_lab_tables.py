"""``tanktread fit`` with a table whose columns stand for flags, and with a velocity field."""

import json
from pathlib import Path

import numpy as np
import pytest

from support.command import ROOT
from tanktread.physics import Torus

RUNS = (ROOT / "tests/data/measured/runs.csv").read_text()
FIT = "fit torus --data runs.csv --viscosity 1Pa*s --density 970kg/m3 --free body-density"


@pytest.mark.parametrize("more", ["", "--body-density 1100kg/m3", "--radius 9mm --spin-rate 1Hz"])
def test_the_columns_supply_their_flags(tanktread, more):
    Path("runs.csv").write_text(RUNS)
    status, output, _ = tanktread(f"{FIT} {more} --json")
    found = json.loads(output)
    assert (status, found["dof"], found["warnings"]) == (0, 7, [])
    assert found["parameters"]["body-density"]["value"] == pytest.approx(1200, abs=1e-3)


@pytest.mark.parametrize(("row", "cells"), [(1, "0.3,8,"), (3, "0.61,8,")])
def test_a_ring_that_does_not_fit_its_tank_is_named(tanktread, row, cells):
    Path("runs.csv").write_text(RUNS.replace(cells, cells.replace(",8,", ",2,")))
    status, output, messages = tanktread(FIT)
    assert (status, output) == (2, "")
    assert f"runs.csv: row {row}, at outer diameter" in messages
    assert "the tank's diameter must be from" in messages


def test_a_flag_that_no_column_supplies_is_asked_for(tanktread):
    Path("runs.csv").write_text(RUNS)
    assert "--viscosity" in tanktread("fit torus --data runs.csv --load 1mg --free load")[2]


def test_a_camera_s_field_gives_the_spin_and_the_centre(tanktread):
    across, along = (each.ravel() for each in np.meshgrid(*[np.linspace(-5, 5, 14)] * 2))
    flow = 2 * Torus(2).solve().velocity(np.column_stack([across, 0 * along, along]), frame="lab")
    rows = np.column_stack([along + 7, across + 4, flow[:, 2], flow[:, 0]])
    np.savetxt(
        "piv.csv", rows, delimiter=",", header="x [mm],y [mm],u [mm/s],v [mm/s]", comments=""
    )
    flags = "--radius 1mm --spin-rate 1Hz --viscosity 1Pa*s --axis x --frame lab"
    _, output, _ = tanktread(f"fit torus --points piv.csv {flags} --free spin-rate centre --json")
    values = {name: each["value"] for name, each in json.loads(output)["parameters"].items()}
    assert values == pytest.approx({"spin-rate": 2, "centre-x": 4e-3, "centre-z": 7e-3})
