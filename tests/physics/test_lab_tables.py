"""Fits to tables in which each row is its own experiment, and to velocity fields."""

import csv
import math

import numpy as np
import pytest

from support.command import ROOT
from support.fitting import predicted
from tanktread.physics import (
    Cargo,
    Disks,
    Experiment,
    FitWarning,
    Gravity,
    InputError,
    Necklace,
    Torus,
    Wall,
)
from tanktread.physics.studies.units import si_size

OIL = {"viscosity": "1 Pa s", "density": "970 kg/m³"}
RING = Experiment(Torus(2), radius="0.5 mm", spin_rate="0.5 Hz", body_density=1100, **OIL)
DISKS = Experiment(Disks(), radius="1 mm", spin_rate="1 Hz")


@pytest.fixture(scope="module")
def runs():
    """Eight rings of 1200 kg/m³, under the headings of the file."""
    names, *rows = csv.reader((ROOT / "tests/data/measured/runs.csv").read_text().splitlines())
    return dict(zip(names, np.array(rows, float).T, strict=True))


def test_the_runs_give_their_density_in_any_form(runs):
    fit = RING.fit(runs, free=["body_density"])
    assert (fit.values, fit.dof) == ({"body_density": pytest.approx(1200, abs=1e-3)}, 7)
    assert fit.chi2 < 1e-6
    assert fit.predicted == pytest.approx(1e-3 * runs["speed [mm/s]"], abs=1e-9)
    assert fit.experiment.value("body_density") == fit.values["body_density"]
    mixed = {
        "outer_diameter": [f"{each} mm" for each in runs["outer diameter [mm]"]],
        "radius": 1e-3 * runs["radius [mm]"],
        "spin_rate": [f"{60 * each} rpm" for each in runs["spin rate [Hz]"]],
        "tank_diameter": tuple(1e-3 * runs["tank diameter [mm]"]),
        "speed": 1e-3 * runs["speed [mm/s]"],
        "error": "20 µm/s",
    }
    texts = {name: list(map(str, each)) for name, each in runs.items()} | {"elongation": "1"}
    assert RING.fit(texts, "body_density").values == pytest.approx(fit.values)
    other = RING.varied("body_density", None).fit(mixed, "body_density")
    assert other.values == pytest.approx(fit.values)
    assert other.errors == pytest.approx(fit.errors)


def test_what_the_runs_cannot_tell_apart_has_a_warning_and_no_error(runs):
    with pytest.warns(FitWarning, match="cannot tell body_density and viscosity apart"):
        fit = RING.fit(runs, free=["body_density", "viscosity"])
    assert list(fit.errors.values()) == [math.inf] * 2
    assert np.isnan(fit.covariance).all()
    assert (fit.values["body_density"] - 970) / fit.values["viscosity"] == pytest.approx(230, 1e-5)


@pytest.mark.parametrize(
    ("changes", "free", "cause"),
    [
        ({"tank diameter [mm]": [8, 8, 3, 12, 12, 12, 20, 20]}, "load", "row 3, .* not 3 mm"),
        ({}, "surface_speed", "gives the spin rate of each row"),
        ({}, "aspect", "gives the radius and outer diameter of each row"),
        ({}, "colour", "'colour' cannot be fitted: choose from .*body_density"),
        ({}, [], "at least one"),
        ({"spin": [1] * 8}, "load", "'spin' is no column"),
        ({"power": [1] * 8}, "load", "one result .* have speed and power"),
        ({"aspect": [2] * 8}, "load", "row 3, .* contradicts itself.* its aspect is 3"),
        ({"viscosity": ["1 mm"] * 8}, "load", "viscosity of row 1 must be"),
        ({"viscosity": ["1"] * 8}, "load", "viscosity of row 1 must be"),
        ({"viscosity": [1] * 7 + [None]}, "load", "row 8 has no finite viscosity"),
        ({"viscosity": [1] * 7}, "load", "one length"),
        ({"error [mm/s]": [-1] * 8}, "load", "not negative"),
        ({"speed_error": [1e-3] * 8}, "load", "several columns give the error of speed"),
    ],
)
def test_a_fit_that_cannot_be_made_names_the_cause(runs, changes, free, cause):
    with pytest.raises(InputError, match=cause):
        RING.fit(runs | changes, free)


def test_a_column_that_follows_from_others_or_only_names_a_free_number_is_spare(runs):
    aspects = runs["outer diameter [mm]"] / runs["radius [mm]"] / 2 - 1
    with pytest.warns(FitWarning, match="body_density is the same in every row, and is not used"):
        fit = RING.fit(runs | {"aspect": aspects, "body_density": 1000}, "body_density")
    assert fit.values["body_density"] == pytest.approx(1200, abs=1e-3)


SPREADS = {
    "radius": (4e-4, 6e-4),
    "outer_diameter": (3.5e-3, 4e-3),
    "aspect": (1.5, 3),
    "gap": (0.5, 1),
    "spin_rate": (1, 5),
    "surface_speed": (1e-3, 2e-3),
    "viscosity": (1, 3),
    "density": (900, 1000),
    "body_density": (900, 1300),
    "load": (-1e-5, 1e-5),
    "mass_offset": (-1e-4, 1e-4),
    "tank_diameter": (6e-3, 9e-3),
    "real_clearance": (1e-3, 3e-3),
    "weight": (-5, 5),
    "steer": (0, 1),
    "cargo_weight": (-5, 5),
    "cargo_diameter": (3e-4, 6e-4),
    "cargo_density": (1000, 3000),
}


@pytest.mark.parametrize(
    ("experiment", "names"),
    [
        (RING, "radius outer_diameter spin_rate tank_diameter body_density load"),
        (RING.varied("viscosity", "1000 cSt"), "outer_diameter aspect density surface_speed"),
        (
            RING.varied("surroundings", Wall()).varied("lean", 180),
            "real_clearance radius viscosity",
        ),
        (RING.varied("lean", 40), "mass_offset load steer"),
        (RING.restated(Torus(3, company=Cargo(0.5, 0))), "radius cargo_diameter cargo_density"),
        (RING.restated(Necklace(5)), "radius outer_diameter load"),
        (RING.restated(Necklace(4)), "gap outer_diameter"),
        (Experiment(Torus(3, gravity=Gravity(1), company=Cargo(0.5, 0))), "weight cargo_weight"),
    ],
)
def test_every_result_of_each_row_is_that_of_its_own_experiment(experiment, names):
    random = np.random.default_rng(0)
    columns = {name: random.uniform(*SPREADS[name], 2) for name in names.split()}
    rows = [experiment.changed({k: each[i] for k, each in columns.items()}) for i in range(2)]
    solutions = [each.swimmer.solve_quietly() for each in rows]
    for quantity in rows[0].swimmer.scalar_quantities:
        if quantity.name != "trapped_volume" or names == "gap outer_diameter":
            sizes = [e.units.size_of(quantity.unit) if e.units else 1 for e in rows]
            exact = np.array([each.plainly(quantity.name) for each in solutions]) * sizes
            found = predicted(experiment, quantity.name, **columns)
            found *= si_size(quantity.unit) if quantity.unit and experiment.units else 1
            exact[np.isinf(exact)] = np.nan
            assert found == pytest.approx(exact, 1e-5, 1e-20, nan_ok=True), quantity.name


def test_20_000_rings_of_every_shape_share_a_few_hundred_solves():
    random, solves = np.random.default_rng(0), []
    names = "radius", "outer_diameter", "spin_rate", "viscosity"
    columns = {name: random.uniform(*SPREADS[name], 20_000) for name in names}
    columns["elongation"] = random.uniform(0.8, 1.3, 20_000)
    speeds = predicted(RING, "speed", lambda: solves.append(1), **columns)
    for row in range(5):
        own = RING.changed({name: each[row] for name, each in columns.items()})
        exact = own.units.speed * own.swimmer.solve().speed
        assert speeds[row] == pytest.approx(exact, abs=1e-7 * np.abs(speeds).max())
    assert len(solves) < 300


def test_a_number_that_moves_every_row_s_shape_costs_few_solves_more():
    """The disks swim at vₛ/(2 s₀), and s₀ = D/(2a) − 1."""
    random, reports = np.random.default_rng(0), []
    diameters, spins = random.uniform(6e-3, 12e-3, 5000), random.uniform(1, 5, 5000)
    speeds = 1.3e-3 * spins / (diameters / 1.3e-3 - 2)
    columns = {"outer_diameter": diameters, "spin_rate": spins, "speed": speeds, "error": 1e-5}
    fit = DISKS.fit(columns, "radius", progress=reports.append)
    assert fit.values["radius"] == pytest.approx(1.3e-3, 1e-8)
    assert len(reports) < 300


def test_more_rows_are_refused_at_once():
    with pytest.raises(InputError, match="at most 20,000 rows"):
        RING.fit({"radius": range(10**9), "speed": range(10**9)}, "load", progress=pytest.fail)


def assert_honest(pulls):
    """The errors of a standard normal variable's mean and deviation are 1/√n and 1/√(2n)."""
    pulls = np.array(pulls)
    assert np.abs(pulls.mean(axis=0)).max() < 3.5 / math.sqrt(len(pulls))
    assert np.abs(pulls.std(axis=0) - 1).max() < 3.5 / math.sqrt(2 * len(pulls))


@pytest.mark.filterwarnings("ignore:χ² is too large")
def test_errors_are_honest_for_two_quantities_with_errors_in_a_setting_too():
    random, pulls = np.random.default_rng(2), []
    truth = RING.changed({"body_density": 1200, "load": 2e-6})
    radii, spins = np.repeat([4e-4, 7e-4], 4), np.tile([1.0, 2, 3, 4], 2)
    speeds = predicted(truth, "speed", radius=radii, spin_rate=spins)
    for _ in range(60):
        columns = {"radius": radii, "speed": random.normal(speeds, 1e-5), "error": 1e-5}
        columns |= {"spin_rate": random.normal(spins, 0.06), "spin_rate_error": 0.06}
        fit = RING.fit(columns, ["body_density", "load"])
        pulls.append([(fit.values[k] - truth.value(k)) / fit.errors[k] for k in fit.values])
    assert_honest(pulls)


def field(swimmer, centre, noise, random, count=24):
    """A camera's view of a swimmer of 1 mm at 3 rad/s. Inside the body it sees rubbish."""
    along, across = (each.ravel() for each in np.meshgrid(*[np.linspace(-5, 6, count)] * 2))
    is_ring = swimmer.domain.body.dimensions == 3
    points = np.column_stack([across, 0 * along, along] if is_ring else [along, across])
    velocities = 3e-3 * np.nan_to_num(swimmer.solve().velocity(points), nan=0.3)
    axes = [(0, "x"), (2, "z")] if is_ring else [(0, "x"), (1, "y")]
    columns = {axis: 1e-3 * points[:, k] + centre[axis] for k, axis in axes}
    return columns | {f"v_{axis}": random.normal(velocities[:, k], noise) for k, axis in axes}


def test_a_field_gives_the_spin_and_a_centre_far_from_its_origin():
    columns = field(Torus(2), {"x": 0.031, "z": -0.012}, 1e-9, np.random.default_rng(0))
    columns["v_x"][:5] = np.nan
    before = {name: each.copy() for name, each in columns.items()}
    fit = RING.changed({"radius": 1e-3, "body_density": None}).fit(columns, ["spin_rate", "centre"])
    expected = {"spin_rate": 3, "centre_x": 0.031, "centre_z": -0.012}
    assert fit.values == pytest.approx(expected, 1e-6)
    used = np.isfinite(fit.residuals).all(axis=1)
    assert (fit.dof, used[:5].any()) == (2 * used.sum() - 3, False)
    assert np.abs(fit.residuals[used]).max() < 1e-8
    np.testing.assert_equal(columns, before)


def test_the_errors_of_a_field_s_fit_are_honest():
    random, centre, pulls = np.random.default_rng(3), {"x": 2e-4, "y": -1e-4}, []
    for _ in range(30):
        columns = field(Disks(), centre, 1e-4, random, 12)
        fit = DISKS.fit(columns, ["spin_rate", "centre"])
        truth = 3, *centre.values()
        pulls.append(np.subtract([*fit.values.values()], truth) / [*fit.errors.values()])
    assert_honest(pulls)


def test_a_field_in_another_frame_is_not_fitted_in_silence():
    columns = field(Disks(), {"x": 0, "y": 0}, 1e-9, np.random.default_rng(0), 12)
    with pytest.warns(FitWarning, match="check the frame"):
        DISKS.fit(columns, "spin_rate", frame="lab")


@pytest.mark.parametrize(("name", "value"), [("mode", "glider"), ("mode", "x"), ("frame", "x")])
def test_a_field_of_a_flow_that_there_is_not_is_refused(name, value):
    columns = field(Disks(), {"x": 0, "y": 0}, 1e-9, np.random.default_rng(0), 6)
    with pytest.raises(InputError, match=f"{name} must be"):
        DISKS.fit(columns, "spin_rate", **{name: value})


@pytest.mark.parametrize(("unit", "turned"), [("deg", 180), ("°", 180), ("rad", math.pi)])
def test_a_column_of_angles_may_name_its_unit(unit, turned):
    speeds = [RING.varied("lean", lean).results()["speed"] for lean in (0, 180)]
    fit = RING.fit({f"lean [{unit}]": [0, turned], "speed": speeds}, "body_density")
    assert fit.values["body_density"] == pytest.approx(1100)


def test_each_row_s_ring_holds_its_own_cargo_whichever_row_comes_first():
    sizes = {"outer_diameter": "4 mm", "cargo_diameter": "1 mm"}
    ring = Experiment(Torus(3, company=Cargo()), spin_rate=2, **sizes)
    speeds = [ring.varied("aspect", aspect).results()["speed"] for aspect in (5, 2)]
    fit = ring.varied("spin_rate", 3).fit({"aspect": [5, 2], "speed": speeds}, "spin_rate")
    assert fit.values["spin_rate"] == pytest.approx(2)
