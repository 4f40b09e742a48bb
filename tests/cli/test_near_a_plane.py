"""The necklace near a plane, on the command line."""

import csv
import json

import numpy as np
import pytest

from tanktread.physics import Necklace, Wall

POSE = "necklace --spheres 3 --gap 1 --surroundings wall --clearance 0.7 --tilt 55 --twist 25"
NECKLACE = Necklace(3, 1, surroundings=Wall(0.7, 55, 25))


def table(text):
    return list(csv.DictReader(line for line in text.splitlines() if line[0] != "#"))


def test_solve_gives_the_whole_motion(tanktread):
    report, solution = json.loads(tanktread(f"solve {POSE} --json")[1]), NECKLACE.solve()
    assert [report[name] for name in ("clearance", "tilt", "twist")] == [0.7, 55, 25]
    for name in ("translation", "rotation", "torques", "approach_speed"):
        assert report[name] == pytest.approx(getattr(solution, name))
    text = tanktread(f"solve {POSE}")[1]
    assert "tilt 55°, twist 25°" in text
    assert f"{solution.translation[0]:.4f}"[:-1] in text.partition("translation")[2]


def test_the_tilt_can_be_swept(tanktread):
    rows = table(tanktread(f"sweep {POSE} --tilt 0:180:3 --tolerance 1e-4")[1])
    assert [float(row["tilt"]) for row in rows] == [0, 90, 180]
    ahead, along, away = (float(row["approach_speed"]) for row in rows)
    assert ahead == pytest.approx(-away, rel=1e-4)
    assert ahead > 0.01 > 1e-6 > abs(along)


@pytest.mark.filterwarnings("default")
def test_the_path_ends_at_the_least_clearance(tanktread, tmp_path):
    line = f"export {POSE} --gap 0.5 --surroundings free-surface --path 500 --tolerance 1e-2 -o"
    _, _, messages = tanktread(f"{line} path.csv")
    rows = table((tmp_path / "path.csv").read_text(encoding="utf-8"))
    assert "the flight stops" in messages
    clearances = np.array([float(row["clearance"]) for row in rows])
    assert clearances[[0, -1]] == pytest.approx([0.7, 0.05])
    assert (float(rows[0]["tilt"]), clearances[:-1].min() > 0.05) == (pytest.approx(55), True)


@pytest.mark.parametrize("flags", ["--spheres 13", "--gap 0.02", "--clearance 0.02", "--tilt 200"])
def test_the_limits_are_named(tanktread, flags):
    status, _, messages = tanktread(f"solve {POSE} {flags}")
    assert status == 2
    assert f"{flags.split()[0][2:]} must be" in messages
