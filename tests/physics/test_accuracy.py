"""`error` and `field_error` are honest, and the limits hold from end to end."""

import pickle
import tracemalloc
from dataclasses import FrozenInstanceError

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.calculus import surface
from support.references import rows, solved
from tanktread.physics import AccuracyWarning, Disks, Necklace, SampledStroke, Torus
from tanktread.physics.necklace.fields import flow as necklace_flow

ROUNDED = 1e-10  # the references have eleven digits


def true_error(solution, row):
    names = row.keys() - {"aspect", "stroke", "spheres", "gap", "rel_error"}
    return max(abs(getattr(solution, name) - row[name]) / solution.scale(name) for name in names)


@pytest.mark.parametrize(("kind", "table"), [(Torus, "torus"), (Disks, "disks")])
def test_error_of_a_series(kind, table):
    for row in rows(table)[::3]:
        swimmer = kind(row["aspect"], row["stroke"])
        for tolerance in (1e-1, 1e-3, 1e-6):
            solution = swimmer.solve(tolerance)
            assert true_error(solution, row) - ROUNDED <= 3 * solution.error <= 3 * tolerance
        for order in (1, 4, 30):
            solution = swimmer.solve(order=order)
            assert solution.order == order
            assert true_error(solution, row) - ROUNDED <= 3 * solution.error


def test_error_of_a_necklace():
    for row in rows("necklace")[::2]:
        for order in (1, 2, 3, 4, 5, 8, 13, 21):
            solution = Necklace(row["spheres"], row["gap"]).solve(order=order)
            miss = true_error(solution, row)
            assert miss - ROUNDED - row["rel_error"] <= 3 * solution.error
            assert solution.error <= 30 * miss + 1e-9


@pytest.mark.parametrize("aspect", [1.01, 2, 100])
def test_a_kink_warns_and_says_how_far_off_it_is(aspect):
    torus = Torus(aspect, "abs(sin(theta - 1))")
    with pytest.warns(AccuracyWarning, match="kink"):
        best = torus.solve(1e-12)
    # The reciprocal theorem needs only the smooth glider, and a quadrature that knows the kinks.
    nodes, weights = np.polynomial.legendre.leggauss(200)
    theta = 1 + np.r_[nodes + 1, nodes + 3] * np.pi / 2
    radius = aspect + np.cos(theta)
    shear = Torus(aspect).solve().vorticity(np.c_[radius, 0 * theta, np.sin(theta)], "glider")[:, 1]
    speed = (
        -(np.pi**2) * np.tile(weights, 2) @ (shear * radius * abs(np.sin(theta - 1))) / best.drag
    )
    for solution in (best, torus.solve(1e-2), torus.solve(1e-4)):
        assert abs(solution.speed / speed - 1) <= 3 * solution.error < 0.03


@pytest.mark.parametrize("swimmer", [Torus(10_000), Disks(2), Necklace(4, 5)])
def test_a_tolerance_below_rounding_warns(swimmer):
    with pytest.warns(AccuracyWarning, match="rounding"):
        solution = swimmer.solve(1e-17)
    assert 1e-17 < solution.error < 1e-10


def test_the_narrowest_gap_is_limited_only_by_rounding():
    with pytest.warns(AccuracyWarning, match="rounding"):
        solution = Necklace(3, 0.01).solve(1e-17)
    assert solution.order < Necklace.max_order
    assert solution.error < 2e-13


@pytest.mark.parametrize("kind", [Torus, Disks])
@pytest.mark.parametrize("aspect", [1.001, 1.03, 10_000])
@pytest.mark.parametrize(
    "stroke", ["uniform", "inextensible", "extensible", "optimal", "sin θ", "1 + 0.5cos(20θ)"]
)
def test_the_limits_reach_the_default_tolerance(kind, aspect, stroke):
    swimmer = kind(aspect, stroke)
    solution, (points, _, _, treading) = swimmer.solve(), surface(swimmer, 64)
    assert solution.error <= 1e-9
    assert solution.velocity(points) == pytest.approx(treading, abs=1e-9)


@pytest.mark.parametrize(
    "solution",
    [
        lambda: Torus(1.3, "exp(sin θ)").solve(order=9),
        lambda: Disks(1.05, "cos 3θ").solve(order=40),
        lambda: Torus(2, "|sin θ|").solve(1e-3),
    ],
)
def test_field_error_is_the_largest_slip(solution):
    solution = solution()
    points, _, _, treading = surface(solution.swimmer, 5000)
    misses = [
        solution.velocity(points, mode) - (mode != "glider") * treading
        for mode in solution.swimmer.modes
    ]
    assert solution.field_error == pytest.approx(np.linalg.norm(misses, axis=-1).max(), rel=0.1)


@given(st.sampled_from([2, 3, 4, 7, 50]), st.floats(0.02, 1), st.integers(2, 14))
def test_field_error_of_a_necklace_includes_its_gaps(spheres, gap, order):
    solution = Necklace(spheres, gap).solve(order=order)
    points, _, _, spinning = surface(solution.swimmer)
    misses = [
        solution.velocity(points, mode) - (mode != "glider") * spinning
        for mode in solution.swimmer.modes
    ]
    assert solution.field_error == pytest.approx(np.linalg.norm(misses, axis=-1).max(), rel=0.2)


@pytest.mark.parametrize("spheres", [2, 9, 28, 101, 1000])
def test_leaving_out_distant_terms_stays_within_tolerance(spheres, monkeypatch):
    solution = Necklace(spheres, 0.05).solve(order=12)
    random = np.random.default_rng(spheres)
    radius = solution.swimmer.aspect
    offset = (1.01 + random.exponential(1, 60) ** 3) * np.exp(1j * random.uniform(0, 7, 60))
    place = (radius + offset.real) * np.exp(1j * random.uniform(0, 7, 60))
    points = np.c_[place.real, place.imag, offset.imag]
    quick = {limit: solution.velocity(points, tolerance=limit) for limit in (1e-3, 1e-6, None)}
    every_sphere = np.arange(spheres, dtype=float), np.ones(spheres)
    monkeypatch.setattr(necklace_flow, "equivalent_spheres", lambda *_: every_sphere)
    for limit, velocity in quick.items():
        assert np.nanmax(np.abs(velocity - solution.velocity(points))) <= (limit or 1e-12)


@pytest.mark.parametrize("swimmer", [Torus(2), Disks(2), Necklace(3, 8)])
def test_a_million_points_need_little_more_than_their_own_memory(swimmer):
    solution = swimmer.solve(1e-3)
    points = np.random.default_rng(0).uniform(-9, 9, (10**6, solution.dimensions))
    tracemalloc.start()
    velocity = solution.velocity(points)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < velocity.nbytes + 40e6
    assert velocity[-5:] == pytest.approx(solution.velocity(points[-5:]), abs=1e-13, nan_ok=True)


@pytest.mark.parametrize("swimmer", [Torus(), Disks(), Necklace()])
def test_shapes_and_the_inside(swimmer):
    solution = solved(swimmer)
    size = solution.dimensions
    centre = [0, swimmer.aspect] if size == 2 else [swimmer.aspect, 0, 0]
    for field in (solution.velocity, solution.pressure, solution.vorticity):
        assert np.isnan(field(centre)).all()
    assert np.isfinite(solution.traction([centre, np.zeros(size)])).all()
    assert solution.velocity(np.zeros((2, 5, size))).shape == (2, 5, size)
    assert solution.pressure(np.zeros((2, 5, size))).shape == (2, 5)
    assert solution.traction(np.zeros((0, size))).shape == (0, size)
    assert isinstance(solution.pressure([0] * size), float)


@pytest.mark.parametrize("kind", [Torus, Disks])
def test_a_zero_stroke_gives_zeros(kind):
    solution = kind(2, "0").solve()
    results = solution.results()
    others = {"drag", "volume", "turning_radius", "order", "error", "field_error"}
    assert {results[name] for name in results.keys() - others} == {0}
    assert not solution.velocity(np.ones(solution.dimensions) * 5).any()
    assert solution.error < 1e-9


@pytest.mark.parametrize(
    "swimmer",
    [
        Torus(2, "optimal"),
        Torus(2, "+".join(["θ^0"] * 120)),
        Disks(3, SampledStroke([0, 2, 4], [1, 2, 3])),
        Disks(3, np.cos),
        Necklace(3, 1),
    ],
)
def test_frozen_and_picklable(swimmer):
    solution = swimmer.solve(1e-4)
    point = np.full(solution.dimensions, 5.0)
    before = solution.velocity(point)
    copy = pickle.loads(pickle.dumps(solution))
    assert copy.swimmer == swimmer
    assert copy.results() == solution.results()
    assert (copy.velocity(point) == before).all()
    with pytest.raises(FrozenInstanceError):
        solution.speed = 1
    with pytest.raises(FrozenInstanceError):
        setattr(swimmer, swimmer.parameters[0].name, 3)
