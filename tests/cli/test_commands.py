import csv
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from support.command import PROGRAM, run_program
from tanktread.resources import VERSION


def table(text):
    return list(csv.DictReader(text.splitlines()))


def test_version():
    assert run_program("--version").stdout == f"tanktread {VERSION}\n"


@pytest.mark.parametrize(
    ("line", "speed", "own_keys"),
    [
        ("torus --aspect 2 --stroke '1 + 0.5*cos(2*theta)'", 0.61219513949, "drag hole_flux"),
        ("necklace --spheres 12 --gap 0,5", 0.18865406227, "torque translation rotation"),
        ("disks --stroke -1 --tolerance 1e-6", -0.25, "torque side_force"),
    ],
)
def test_solve_as_json(tanktread, line, speed, own_keys):
    status, output, messages = tanktread(f"solve {line} --json")
    result = json.loads(output)
    assert (status, messages) == (0, "")
    assert result["speed"] == pytest.approx(speed, 1e-6)
    assert {*own_keys.split(), "power", "efficiency", "order", "error", "field_error"} <= set(
        result
    )


def test_solve_shows_only_the_digits_that_are_right(tanktread):
    _, output, _ = tanktread("solve necklace --tolerance 1e-3")
    assert "speed           0.371 vₛ" in output


def test_a_warning_is_one_line(tanktread, recwarn):
    status, output, messages = tanktread("solve disks --tolerance 1e-18 --json")
    assert status == 0
    assert json.loads(output)["speed"] == pytest.approx(0.25)
    assert messages.startswith("tanktread: warning: ")
    assert messages.count("\n") == 1


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve torus --aspect 0.5", "aspect must be a number from 1.001"),
        ("solve torus --aspect nan", "aspect must be"),
        ("solve torus --aspect 5,000", "ambiguous"),
        ("solve torus --stroke 9^9^9^9", "too large"),
        ("solve torus --tolerance -1e-3", "tolerance"),
        ("solve necklace --spheres 2.5", "whole number"),
        ("solve necklace --aspect 2", "--aspect"),
        ("solve cube", "cube"),
        ("sweep torus -o out.csv", "as FIRST:LAST:COUNT"),
        ("sweep torus --aspect 1:2:5 -o out.csv", "aspect must be"),
        ("sweep torus --aspect 2:3 -o out.csv", "FIRST:LAST:COUNT"),
        ("sweep torus --aspect 2:3:1e9 -o out.csv", "count must be"),
        ("sweep necklace --spheres 2:900 --gap 1:2:900", "100000 points"),
        ("sweep torus --aspect 2:3:2 --jobs 0 -o out.csv", "jobs must be"),
        ("sweep torus --aspect 2:3:2 -o missing/out.csv", "folder does not exist"),
        ("sweep torus --aspect 2:3:2 -o .", "is a folder"),
        ("sweep torus --aspect 2:3:2 --scheduler wrong://127.0.0.1:1 -o out.csv", "scheduler"),
    ],
)
def test_bad_input_is_one_line_and_leaves_no_file(tanktread, line, cause):
    status, output, messages = tanktread(line)
    assert (status, output, messages.count("\n")) == (2, "", 1)
    assert cause in messages
    assert not list(Path().iterdir())


def test_sweep_writes_parameters_and_all_results(tanktread):
    assert tanktread("sweep disks --aspect 2:32:5 --log -o curve.csv") == (0, "", "")
    rows = table(Path("curve.csv").read_text())
    assert [float(row["aspect"]) for row in rows] == [2, 4, 8, 16, 32]
    assert [float(row["speed"]) for row in rows] == pytest.approx([2.0**-k for k in range(2, 7)])
    columns = "aspect stroke speed efficiency power torque side_force order error field_error"
    assert list(rows[0]) == columns.split()


def test_sweep_over_a_grid_with_whole_numbers(tanktread):
    rows = table(tanktread("sweep necklace --spheres 2:4:9 --gap 1:2:2")[1])
    assert [(row["spheres"], row["gap"]) for row in rows[:3]] == [
        ("2", "1.0"),
        ("2", "2.0"),
        ("3", "1.0"),
    ]
    assert len(rows) == 6
    assert float(rows[0]["translation_z"]) == -float(rows[0]["speed"])


def test_a_stroke_stays_text_in_a_spreadsheet(tanktread):
    assert (
        table(tanktread("sweep disks --aspect 2:3:2 --stroke -cos(theta)")[1])[0]["stroke"][0]
        == "'"
    )


def test_jobs_give_the_same_rows(tanktread):
    line = "sweep disks --aspect 1.5:4:7 --stroke optimal"
    assert run_program(*line.split(), "--jobs", 2).stdout == tanktread(line)[1]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no process groups to signal")
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_is_clean(tmp_path, jobs):
    old = tmp_path / "curve.csv"
    old.write_text("old")
    arguments = ["sweep", "necklace", "--gap", "0.05:0.06:5000", "--jobs", jobs, "-o", old]
    with subprocess.Popen(
        [*PROGRAM, *arguments],
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert b"/5000" in process.stderr.read(100)  # the progress bar
        os.killpg(process.pid, signal.SIGINT)
        messages = process.communicate(timeout=240)[1]
    assert process.returncode == 130
    assert b"Traceback" not in messages
    assert list(tmp_path.iterdir()) == [old]
    assert old.read_text() == "old"


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
@pytest.mark.parametrize("environment", [{}, {"DISPLAY": ":"}, {"QT_QPA_PLATFORM": "nonsense"}])
def test_no_display_is_one_line(environment):
    result = run_program(**environment)
    assert result.returncode == 1
    assert result.stderr.count("\n") == 1
    assert "display" in result.stderr
    assert "solve" in result.stderr
