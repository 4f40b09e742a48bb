"""A result over two parameters."""

import itertools
import math
import pickle

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

from tanktread.physics import Disks, InputError, Necklace, Torus, Tube
from tanktread.physics.base.parameters import constant
from tanktread.physics.base.peaks import climb
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.necklace.problem import GAP, SPHERES
from tanktread.physics.studies import maps
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.family import Family
from tanktread.physics.studies.maps import MapAxis, MapSweep, map_sweep, run_map
from tanktread.physics.treading.swimmer import ASPECT

A, B = MapAxis(constant("A"), -2, 2), MapAxis(constant("B"), -1, 3)
WIDE = MapAxis(ASPECT, 1.5, 9)


def sweep_of(swimmer, *rest):
    return map_sweep(Experiment(swimmer), *rest)


def finished(*arguments):
    *_, (_, last) = run_map(sweep_of(*arguments))
    return last


def test_a_sweep_is_a_value_that_ignores_the_swept_values():
    disks = Disks(2, "A + B", {"A": 1, "B": 2})
    sweep = sweep_of(disks, WIDE, A, "speed")
    moved = sweep_of(disks.varied("A", 0).varied("aspect", 5), WIDE, A, "speed")
    assert len({sweep, moved, pickle.loads(pickle.dumps(sweep))}) == 1
    assert sweep != sweep_of(disks.varied("B", 0), WIDE, A, "speed")
    assert sweep.swimmer(2, 1) == disks


def test_complete_maps_come_early_and_grow_more_exact(monkeypatch):
    monkeypatch.setattr(maps, "_REPORT_SECONDS", -1)
    grids = [grid for _, grid in run_map(sweep_of(Disks(2, "A", {"A": 1}), WIDE, A, "speed"))]
    for before, grid in itertools.pairwise(grids):
        assert before.share <= grid.share
        assert before.share < 1
        assert np.isfinite(before.values).all()
    assert grids[0].share < 0.15
    assert (grid.share, grid.caveat) == (1, "")
    assert grid.values == pytest.approx(grid.y[:, None] / (2 * grid.x), abs=1e-4)
    assert max(np.diff(grid.x).max() / 7.5, np.diff(grid.y).max() / 4) < 0.05


def worst_miss(grid, places, exact):
    drawn = RegularGridInterpolator((grid.x, grid.y), grid.values.T)(places)
    return np.abs(drawn - exact).max() / (np.nanmax(grid.values) - np.nanmin(grid.values))


@pytest.mark.parametrize(
    ("swimmer", "x", "y", "result"),
    [
        (Torus(2, "1 + A cos θ", {"A": 0}), MapAxis(ASPECT, 1.001, 10), A, "power"),
        (Disks(2, "abs(A - 0.3) + cos θ", {"A": 0}), A, WIDE, "speed"),
        (Necklace(), MapAxis(GAP, 0.3, 30, True), MapAxis(SPHERES, 2, 200), "efficiency"),
        (Necklace(), MapAxis(GAP, 0.5, 0.5001), MapAxis(SPHERES, 998, 1000), "speed"),
    ],
)
def test_a_map_is_converged_between_its_points(swimmer, x, y, result):
    grid, sweep = finished(swimmer, x, y, result), sweep_of(swimmer, x, y, result)
    places = np.random.default_rng(1).uniform((x.low, y.low), (x.high, y.high), (30, 2))
    if y.parameter.whole:
        places[:, 1] = np.rint(places[:, 1])
    exact = [getattr(sweep.swimmer(*place).solve(1e-9), result) for place in places]
    assert worst_miss(grid, places, exact) < 1e-3
    assert not grid.caveat


def test_the_torus_of_aspect_5_reverses_at_a_clearance_of_1_11():
    axes = MapAxis(ASPECT, 1.5, 10), MapAxis(CLEARANCE, 0.5, 20, True)
    grid = finished(Torus(surroundings=Tube(1)), *axes, "speed")
    drawn = RegularGridInterpolator((grid.x, grid.y), grid.values.T)
    assert drawn((5, 1.105)) < 0 < drawn((5, 1.115))


class InATank(Family):
    def at(self, values):
        return Experiment(Disks(values["clearance"] - values["aspect"]))


def test_a_map_ends_where_its_swimmers_do():
    axes = MapAxis(ASPECT, 1.5, 9), MapAxis(CLEARANCE, 4, 8)
    *_, (_, grid) = run_map(MapSweep(InATank(Experiment(Disks()), (), False), *axes, "speed"))
    aspects = grid.y[:, None] - grid.x
    exact = np.divide(0.5, aspects, out=np.full(aspects.shape, np.nan), where=aspects >= 1.001)
    assert np.allclose(grid.values, exact, rtol=0, atol=2e-4, equal_nan=True)
    assert (grid.best, grid.caveat) == (None, "")


def test_a_pole_is_named_and_is_no_maximum():
    grid = finished(Disks(2, "1 / (A - 0.3)^2 - B^2", {"A": 1, "B": 1}), A, B, "speed")
    assert grid.caveat.startswith("Not converged near A = 0.")
    assert float(grid.caveat.split()[5].rstrip(",")) == pytest.approx(0.3, abs=0.01)
    assert grid.best is None


def test_the_best_point_is_the_true_maximum():
    # At aspect 2, the disks swim at a quarter of a uniform stroke.
    disks = Disks(2, "4 - (A - 0.37)^2 - 3(A + B - e)^2", {"A": 0, "B": 0})
    assert finished(disks, A, B, "speed").best == pytest.approx((0.37, math.e - 0.37, 1), 1e-3)


def test_holes_where_no_swimmer_exists():
    grid = finished(Disks(2, "1 - sqrt(A - 0.3)", {"A": 1}), A, WIDE, "speed")
    assert (np.isnan(grid.values) == (grid.x < 0.3)).all()
    assert grid.x[grid.x >= 0.3][0] == pytest.approx(0.3, abs=1e-5)
    assert grid.best is None


def test_a_constant_or_unknown_result_has_no_best():
    torus = Torus(2, "A sin θ + sqrt(B) sin 2θ", {"A": 1, "B": 1})
    assert finished(torus, A, B, "drag").best is None
    assert finished(torus, A, B, "speed").best is None
    assert finished(torus, A, B._replace(high=-0.5), "power").best is None


def test_a_whole_parameter_takes_every_value_and_drops_the_spins():
    necklace = Necklace(3, 1, (1, 0, 1))
    grid = finished(necklace, MapAxis(SPHERES, 2, 8, True), MapAxis(GAP, 1, 2), "speed")
    speeds = [Necklace(count, 1).solve().speed for count in range(2, 9)]
    assert grid.x.tolist() == [*range(2, 9)]
    assert grid.values[0] == pytest.approx(speeds, 1e-4)
    assert grid.best is None  # it lies on the edge, at the least gap


@pytest.mark.parametrize(("low", "high"), [(2, 1000), (900, 941), (2.5, 60.5)])
def test_every_whole_value_has_a_column(low, high):
    grid = finished(Necklace(), MapAxis(SPHERES, low, high), MapAxis(GAP, 1, 2), "speed")
    assert grid.x.tolist() == [*range(math.ceil(low), math.floor(high) + 1)]


def test_a_climb_finds_a_whole_value_between_the_nodes():
    axes = np.array([2.0, 100, 1000]), np.linspace(0, 1, 3)
    *_, top = climb(lambda n, y: -abs(n - 317) - (y - 0.3) ** 2, axes, (1, 1), (True, False))
    assert top == pytest.approx((317, 0.3, 0), abs=1e-3)


def test_a_slow_machine_draws_the_same_map(monkeypatch):
    arguments = Disks(2, "A", {"A": 1}), WIDE, A, "power"
    usual, clock = finished(*arguments), itertools.count()
    monkeypatch.setattr(maps, "perf_counter", lambda: 60.0 * next(clock))
    assert np.array_equal(finished(*arguments).values, usual.values)


@pytest.mark.parametrize(
    ("x", "y", "result", "cause"),
    [
        (MapAxis(GAP, 1, 2), MapAxis(GAP, 1, 2), "speed", "gap twice"),
        (MapAxis(GAP, 1, 2), A, "speed", "one of spheres, gap, weight, not A"),
        (MapAxis(GAP, 2, 1), MapAxis(SPHERES, 2, 4), "speed", "gap must rise"),
        (MapAxis(GAP, 0, 1), MapAxis(SPHERES, 2, 4), "speed", "within 0.01 to 100"),
        (MapAxis(GAP, 1, 2), MapAxis(SPHERES, 2.5, 3.5), "speed", "two whole numbers"),
        (MapAxis(GAP, 1, 2), MapAxis(SPHERES, 2, 4), "rotation", "result must be one of"),
    ],
)
def test_refusals(x, y, result, cause):
    with pytest.raises(InputError, match=cause):
        sweep_of(Necklace(), x, y, result)
