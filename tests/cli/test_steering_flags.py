"""Steering and weight on the command line."""

import json

import numpy as np
import pytest

from tanktread.physics import Gravity, Torus


def test_solve_takes_every_number(tanktread):
    flags = "--weight 10 --righting 50 --lean 30 --roll 15 --steer 0.5 --side 90"
    status, output, _ = tanktread(f"solve torus {flags} --json")
    exact, report = (
        Torus(gravity=Gravity(10, 50, 30, 15), steer=0.5, side=90).solve(),
        json.loads(output),
    )
    assert (status, report["roll"], report["side"]) == (0, 15, 90)
    assert report["translation"] + report["rotation"] == [*exact.translation, *exact.rotation]


def test_a_sweep_through_straight_keeps_its_columns(tanktread):
    assert tanktread("sweep torus --steer=-1:1:3 -o rows.csv")[0] == 0
    rows = np.genfromtxt("rows.csv", delimiter=",", names=True, encoding="utf-8")
    assert rows["rotation_y"] == pytest.approx(0.28065020313 * rows["steer"])
    assert np.isnan(rows["trapped_volume"]).tolist() == [True, False, True]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve torus --steer 1 --surroundings wall", "steered torus near a wall"),
        ("solve disks --weight 1", "weight of the disks"),
        ("solve necklace --spins 1 0 1 --weight 1", "unequal spins"),
    ],
)
def test_what_has_no_solver_is_refused(tanktread, line, words):
    status, _, messages = tanktread(line)
    assert (status, words in messages) == (2, True)
