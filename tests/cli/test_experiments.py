"""Real amounts on the command line and in a script's plots: as one value, or as a range."""

import csv
import io
import json
import math
import shlex
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from support.observing import run
from tanktread.main import main
from tanktread.physics import Experiment, Necklace, Torus, Tube
from tanktread.ui import plot
from tanktread.viewmodels.document.formats.storage import open_project

G = 9.80665
FLUID = "--viscosity 10Pa*s --density 970kg/m3"
RING = f"torus --radius 0.5mm --spin-rate 0.5Hz {FLUID} --body-density 1200kg/m3"
AMOUNTS = {"radius": 5e-4, "spin_rate": math.pi, "viscosity": 10, "density": 970}


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def rising_speed(spin, tank=None, body_density=1200.0):
    """The free speed less that of sinking, in m/s, from a torus that knows nothing of weight."""
    free = Torus(2, surroundings=Tube(tank / 1e-3 - 3) if tank else None).solve(1e-6)
    weight = (body_density - 970) * G * 4 * math.pi**2 * 5e-4**3
    return free.speed * spin * 5e-4 - weight / (free.drag * 10 * 5e-4)


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_solve_gives_real_values_under_si():
    si = json.loads(run(f"solve {RING} --tank-diameter 8mm --load 20mg --json"))["si"]
    assert si["hover_spin_rate"]["unit"] == "rad/s"
    assert si["greatest_load"]["value"] == pytest.approx(0.53776e-3, abs=5e-9)
    assert [si[name]["value"] for name in ("load", "outer_diameter", "clearance")] == pytest.approx(
        [20e-6 * G, 3e-3, 2.5e-3]
    )
    assert "hover_spin_rate 0.010139" in run(f"solve {RING} --tank-diameter 8mm")


@pytest.mark.parametrize(
    "sizes",
    [
        "--outer-diameter 4mm --radius 0.5mm --spin-rate 1Hz",
        "--outer-diameter 4mm --aspect 3 --surface-speed 60rpm",
        "--outer-diameter 4mm --aspect 3 --preset bench",
    ],
)
def test_any_two_sizes(sizes):
    found = json.loads(run(f"solve torus {sizes} {FLUID} --json"))
    assert (found["aspect"], found["si"]["radius"]["value"]) == pytest.approx((3, 5e-4))


def test_a_sweep_goes_through_real_ranges_and_through_no_weight():
    ranges = "--spin-rate 0.01Hz:1Hz:3 --body-density 940kg/m3:1g/cm3:3"
    rows = rows_of(run(f"sweep {RING} {ranges}"))
    assert len(rows) == 9
    for row in rows:
        spin, density = float(row["spin_rate (rad/s)"]), float(row["body_density (kg/m³)"])
        assert float(row["speed (m/s)"]) == pytest.approx(rising_speed(spin, None, density))
        assert np.sign(float(row["weight"])) == np.sign(density - 970)


def test_a_maps_numbers_are_real_and_say_what_follows_from_the_amounts():
    ranges = "--spin-rate 0.005Hz:0.5Hz:2 --tank-diameter 6mm:12mm:2"
    run(f"sweep {RING} {ranges} -o map.svg")
    run("export map.svg -o map.csv")
    with Path("map.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert (rows[0]["x_quantity"], rows[0]["y_quantity"]) == (
        "Spin rate Ω / Hz",
        "Tank diameter Dₜ / mm",
    )
    for row in rows[:: len(rows) // 4]:
        spin, tank = math.tau * float(row["x"]), 1e-3 * float(row["y"])
        assert 1e-6 * float(row["value"]) == pytest.approx(rising_speed(spin, tank), abs=8e-7)
        assert float(row["clearance"]) == pytest.approx(tank / 1e-3 - 3)


def test_files_of_fields_record_the_amounts():
    run(f"export {RING} -o fields.npz")
    with np.load("fields.npz") as saved:
        assert (saved["body_density (kg/m³)"], saved["radius (m)"]) == (1200, 5e-4)


def test_flags_change_a_saved_experiment_and_keep_the_rest():
    run(f"export {RING} --tank-diameter 8mm -o ring.tanktread")
    run("export ring.tanktread --aspect 3 --surface-speed 1mm/s --lean 180 -o other.tanktread")
    (subject,) = open_project("other.tanktread").slides[0].subjects
    amounts = AMOUNTS | {"spin_rate": 2, "body_density": 1200, "tank_diameter": 8e-3}
    expected = Experiment(Torus(3), **amounts, lean=180).swimmer
    assert subject.swimmer.surroundings == expected.surroundings
    assert subject.swimmer.gravity.axial_weight == pytest.approx(expected.gravity.axial_weight)


def test_a_movie_goes_through_a_real_range():
    size = "--seconds 0.2 --fps 10 --pixels 320x240"
    run(f"export {RING} --load 0mg:5mg {size} -o load.gif")
    with Image.open("load.gif") as movie:
        assert movie.n_frames == 2


def test_a_density_is_fitted():
    aspects = [1.5, 2, 3]
    slow = Experiment(Torus(), **AMOUNTS | {"spin_rate": 0.3}, body_density=1200)
    speeds = (slow.varied("aspect", each).results(1e-6)["speed"] for each in aspects)
    lines = (f"{aspect},{speed},1e-7" for aspect, speed in zip(aspects, speeds, strict=True))
    with Path("runs.csv").open("w", encoding="utf-8") as file:
        file.write("\n".join(["aspect,speed (m/s),error (m/s)", *lines]))
    start = f"{RING} --spin-rate 0.3rad/s --body-density 1000kg/m3"
    found = json.loads(run(f"fit {start} --data runs.csv --free body-density --json"))
    assert found["parameters"]["body-density"]["value"] == pytest.approx(1200, rel=1e-5)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve torus --radius 1mm --spin-rate 1Hz --load 1mg", "--viscosity and --density"),
        ("solve torus --tank-diameter 8mm", "--radius or --outer-diameter"),
        (f"solve {RING} --weight 3", "dimensionless weight"),
        (f"solve {RING} --outer-diameter 3mm --aspect 2", "not all three"),
        (f"solve {RING} --surface-speed 1mm/s", "not both"),
        (f"solve {RING} --load 20", "with a unit"),
        (f"solve {RING.replace('torus', 'disks')}", "weight of the disks"),
        (f"sweep {RING} --tank-diameter 2mm:8mm:3", "must be from 3.01 mm"),
        (f"sweep {RING} --load 1:5mg:3", "with a unit"),
        ("sweep necklace --spheres 3:4 --spins 1 0 1 1", "cannot go with a range"),
    ],
)
def test_refusals(line, cause, capsys):
    assert main(shlex.split(line)) == 2
    assert cause in capsys.readouterr().err


def test_a_scripts_curve_is_real_and_blank_where_the_ring_does_not_fit():
    ring = Experiment(Torus(2), **AMOUNTS, body_density=1200, tank_diameter="8 mm")
    ax = plot.curve(ring, "tank_diameter", ["2 mm", "8 mm", 0.012])
    (line,) = (each for each in ax.lines if not each.get_label().startswith("_"))
    assert line.get_xdata()[-2:] == pytest.approx([8, 12])
    expected = [math.nan, *(1e6 * rising_speed(math.pi, tank) for tank in (8e-3, 12e-3))]
    assert line.get_ydata() == pytest.approx(expected, rel=1e-5, nan_ok=True)


def test_along_the_aspect_of_a_given_width_the_radius_shrinks():
    ring = Experiment(Necklace(4, 1), outer_diameter="4 mm", spin_rate="1 rad/s")
    found = plot.curve(ring, "gap", [1, 3]).lines[-1].get_ydata()
    necklaces = Necklace(4, 1), Necklace(4, 3)
    assert found == pytest.approx([2e3 / (n.aspect + 1) * n.solve().speed for n in necklaces])
