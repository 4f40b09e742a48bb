"""The path of a torus that swims at a wall."""

import numpy as np
import pytest

LINE = "export torus --surroundings wall --clearance 3 --path 10 --tolerance 1e-7 -o path.csv"


def test_it_slows_before_the_wall(tanktread):
    assert tanktread(LINE)[0] == 0
    rows = np.genfromtxt("path.csv", delimiter=",", names=True, encoding="utf-8")
    assert rows["clearance"][-1] == pytest.approx(0.25274, abs=5e-6)
    assert rows["z"] == pytest.approx(rows["clearance"] - 3)


def test_a_glider_is_not_towed_through_the_wall(tanktread):
    status, _, messages = tanktread(f"{LINE} --mode glider")
    assert status != 0
    assert "only the swimmer has a path" in messages
