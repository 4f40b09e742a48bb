"""A result over two parameters."""

import itertools
import math
import pickle

import numpy as np
import pytest

from tanktread.physics import Disks, InputError, Necklace, Torus, maps
from tanktread.physics.maps import MapAxis, map_sweep, run_map
from tanktread.physics.necklace.problem import GAP, SPHERES
from tanktread.physics.parameters import constant
from tanktread.physics.peaks import climb
from tanktread.physics.treading.swimmer import ASPECT

A, B = MapAxis(constant("A"), -2, 2), MapAxis(constant("B"), -1, 3)
WIDE = MapAxis(ASPECT, 1.5, 9)


@pytest.fixture
def small(monkeypatch):
    monkeypatch.setattr(maps, "_POINTS", 9)


def finished(*arguments):
    *_, (_, last) = run_map(map_sweep(*arguments))
    return last


def test_a_sweep_is_a_value_that_ignores_the_swept_values():
    disks = Disks(2, "A + B", {"A": 1, "B": 2})
    sweep = map_sweep(disks, WIDE, A, "speed")
    moved = map_sweep(disks.varied("A", 0).varied("aspect", 5), WIDE, A, "speed")
    assert len({sweep, moved, pickle.loads(pickle.dumps(sweep))}) == 1
    assert sweep != map_sweep(disks.varied("B", 0), WIDE, A, "speed")
    assert sweep.swimmer(2, 1) == disks


def test_complete_grids_grow_finer(monkeypatch):
    monkeypatch.setattr(maps, "_REPORT_SECONDS", -1)
    monkeypatch.setattr(maps, "_GRID_SECONDS", 1e6)
    grids = [grid for _, grid in run_map(map_sweep(Disks(2, "A", {"A": 1}), WIDE, A, "speed"))]
    assert len(grids) > 33 * 33
    for before, grid in itertools.pairwise(grids):
        assert before.share <= grid.share
        assert before.share < 1
        assert {*before.x} <= {*grid.x}
        assert {*before.y} <= {*grid.y}
        assert np.allclose(grid.values, grid.y[:, None] / (2 * grid.x), rtol=1e-9, atol=0)
    assert (grids[0].values.shape, grid.values.shape, grid.share) == ((2, 2), (33, 33), 1)
    assert grid.x == pytest.approx(1 + np.geomspace(0.5, 8, 33))
    assert grid.best == pytest.approx((1.5, 2, 2 / 3))


def test_the_best_point_is_the_true_maximum(small):
    # At aspect 2, the disks swim at a quarter of a uniform stroke.
    disks = Disks(2, "4 - (A - 0.37)^2 - 3(A + B - e)^2", {"A": 0, "B": 0})
    assert finished(disks, A, B, "speed").best == pytest.approx((0.37, math.e - 0.37, 1), 1e-3)


def test_holes_where_no_swimmer_exists(small):
    grid = finished(Disks(2, "1 - sqrt(A - 0.3)", {"A": 1}), A, WIDE, "speed")
    assert (np.isnan(grid.values) == (grid.x < 0.3)).all()
    assert grid.best == pytest.approx((0.3, 1.5, 1 / 3), 0.02)


def test_a_constant_or_unknown_result_has_no_best(small):
    torus = Torus(2, "A sin θ + sqrt(B) sin 2θ", {"A": 1, "B": 1})
    assert finished(torus, A, B, "drag").best is None
    assert finished(torus, A, B, "speed").best is None
    assert finished(torus, A, B._replace(high=-0.5), "power").best is None


def test_a_whole_parameter_takes_every_value_and_drops_the_spins(small):
    necklace = Necklace(3, 1, (1, 0, 1))
    grid = finished(necklace, MapAxis(SPHERES, 2, 8, True), MapAxis(GAP, 1, 2), "speed")
    speeds = [Necklace(count, 1).solve().speed for count in range(2, 9)]
    assert grid.x.tolist() == [*range(2, 9)]
    assert grid.values[0] == pytest.approx(speeds, 1e-4)
    assert grid.best == pytest.approx((2 + np.argmax(speeds), 1, max(speeds)), 1e-6)


@pytest.mark.parametrize(("low", "high"), [(2, 1000), (2, 42), (900, 941), (2.5, 60.5)])
def test_many_whole_values_are_thinned(low, high):
    values = maps._values(MapAxis(SPHERES, low, high))
    assert (len(values), values[0], values[-1]) == (33, math.ceil(low), math.floor(high))
    assert (np.diff(values) >= 1).all()
    assert (values % 1 == 0).all()


def test_a_climb_finds_a_whole_value_between_the_nodes():
    axes = np.array([2.0, 100, 1000]), np.linspace(0, 1, 3)
    *_, top = climb(lambda n, y: -abs(n - 317) - (y - 0.3) ** 2, axes, (1, 1), (True, False))
    assert top == pytest.approx((317, 0.3, 0), abs=1e-3)


def test_costly_solves_leave_a_coarser_grid(monkeypatch):
    clock = itertools.count()
    monkeypatch.setattr(maps, "perf_counter", lambda: 0.1 * next(clock))
    grid = finished(Disks(2, "A", {"A": 1}), WIDE, A, "speed")
    assert (grid.values.shape, grid.share) == ((9, 17), 1)
    assert grid.best == pytest.approx((1.5, 2, 2 / 3))


@pytest.mark.parametrize(
    ("x", "y", "result", "cause"),
    [
        (MapAxis(GAP, 1, 2), MapAxis(GAP, 1, 2), "speed", "gap twice"),
        (MapAxis(GAP, 1, 2), A, "speed", "one of spheres, gap, not A"),
        (MapAxis(GAP, 2, 1), MapAxis(SPHERES, 2, 4), "speed", "gap must rise"),
        (MapAxis(GAP, 0, 1), MapAxis(SPHERES, 2, 4), "speed", "within 0.01 to 100"),
        (MapAxis(GAP, 1, 2), MapAxis(SPHERES, 2.5, 3.5), "speed", "two whole numbers"),
        (MapAxis(GAP, 1, 2), MapAxis(SPHERES, 2, 4), "rotation", "result must be one of"),
    ],
)
def test_refusals(x, y, result, cause):
    with pytest.raises(InputError, match=cause):
        map_sweep(Necklace(), x, y, result)
