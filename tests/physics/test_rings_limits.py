"""The corners of what the rings of force can solve, and what lies beyond them."""

import pickle

import numpy as np
import pytest

from support.rings import LOPSIDED, on_the_boundary, skin
from tanktread.physics import (
    AccuracyWarning,
    Disks,
    FreeSurface,
    InputError,
    Necklace,
    SampledStroke,
    Torus,
    Tube,
    Wall,
)


@pytest.mark.parametrize(
    ("aspect", "elongation", "boundary"),
    [
        (1.01, 0.2, Tube(0.01)),
        (1.01, 1, Wall(0.01)),
        (1.01, 20, None),
        (100, 0.2, FreeSurface(0.01)),
        (100, 1, Tube(0.01)),
        (100, 20, Wall(1000)),
        (1.001, 1, Tube(1000)),
        (1000, 0.2, Wall(0.01)),
    ],
    ids=repr,
)
def test_a_corner_keeps_the_laws(aspect, elongation, boundary):
    torus = Torus(aspect, elongation=elongation, surroundings=boundary)
    solution, (points, _, areas, treading) = torus.solve(1e-5), skin(torus, 1500)
    assert np.abs(solution.velocity(points) - treading).max() < 1e-3
    work = areas @ (solution.traction(points, "glider") * treading).sum(axis=1)
    assert work / solution.drag == pytest.approx(solution.speed, abs=1e-3 * solution.scale("speed"))
    if boundary:
        places, normal = on_the_boundary(torus)
        assert solution.velocity(places, frame="lab") @ normal == pytest.approx(0, abs=1e-5)


@pytest.mark.parametrize(
    "torus",
    [
        Torus(2, "optimal", elongation=3),
        Torus(2, "optimal", surroundings=Wall(1)),
        Torus(4, "optimal", elongation=0.5, surroundings=FreeSurface(2)),
        Torus(2, "1 + cos 20θ", elongation=2),
    ],
    ids=repr,
)
def test_the_default_tolerance_is_reached(torus):
    assert torus.solve().error <= 1e-9


def test_a_draft_in_a_tight_tube_keeps_the_accuracy_of_its_rings():
    """There the tabulated reflection cancels a flow that is a million times the surface's."""
    assert Torus(1.01, elongation=4, surroundings=Tube(0.01)).solve(2.5e-3).field_error < 0.01


def test_more_rings_do_not_let_rounding_grow():
    torus = Torus(4, LOPSIDED, elongation=0.5, surroundings=FreeSurface(2))
    speeds = [torus.solve(order=pairs).speed for pairs in range(46, 70, 3)]
    assert np.ptp(speeds) < 1e-11


def test_a_kink_warns_with_an_error_that_covers_the_miss():
    exact = Torus(2, "|sin θ|").solve_quietly()
    with pytest.warns(AccuracyWarning, match="kink"):
        rough = Torus(2, "|sin θ|", elongation=1 + 1e-12).solve()
    for name in ("speed", "power", "hole_flux"):
        assert abs(rough.quietly(name) - exact.quietly(name)) < rough.uncertainty(name)
    assert rough.error < 0.05


def test_a_fixed_order_admits_its_error():
    torus = Torus(2, surroundings=Tube(0.1))
    rough, exact = torus.solve(order=12), torus.solve()
    assert 1e-6 < abs(rough.speed / exact.speed - 1) <= rough.error


def test_a_stroke_may_be_a_table_a_function_or_nothing():
    theta = np.radians(np.arange(0, 361, 3))
    strokes = "1 + 0.5cos θ", lambda at: 1 + np.cos(at) / 2
    strokes += (SampledStroke(theta, 1 + np.cos(theta) / 2),)
    speeds = [Torus(2, each, surroundings=Wall(1)).solve(1e-6).speed for each in strokes]
    assert speeds == pytest.approx([speeds[0]] * 3, 1e-6)
    still = Torus(2, "0", elongation=2, surroundings=Tube(1)).solve()
    assert (still.speed, still.power, still.efficiency, still.stall_current) == (0, 0, 0, 0)


def test_a_long_solve_is_foreseen_and_reports_its_progress():
    assert Torus(1.01, elongation=20, surroundings=Tube(0.01)).cost() > 1
    assert Torus(2, elongation=3, surroundings=Tube(1)).cost() < 1
    shares = list(Torus(2, surroundings=Wall(0.02)).prepare())
    assert (len(shares) > 3, sorted(shares), shares[-1]) == (True, shares, 1)


def test_swimmers_are_values_and_solutions_can_be_pickled():
    torus = Torus(2, elongation=3, surroundings=Tube(clearance=0.5))
    assert torus.varied("clearance", 2.0) == Torus(2, elongation=3, surroundings=Tube(2))
    assert len({torus, torus.varied("surroundings", Wall(0.5)), torus.varied("aspect", 2)}) == 2
    assert repr(torus).endswith("elongation=3.0, surroundings=Tube(clearance=0.5))")
    solution = torus.solve(1e-6)
    velocity = solution.velocity([0, 0, 1])
    assert pickle.loads(pickle.dumps(solution)).velocity([0, 0, 1]) == pytest.approx(velocity)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Torus(elongation=0.19), "elongation must be a number from 0.2 to 20"),
        (lambda: Torus(elongation=21), "elongation must be a number from 0.2 to 20"),
        (lambda: Tube(0.009), "clearance must be a number from 0.01 to 1000"),
        (lambda: Wall(np.nan), "clearance must be a number from 0.01 to 1000"),
        (lambda: Torus(1001, elongation=2), "aspect must be at most 1000"),
        (lambda: Torus(surroundings="tube"), r"such as Tube\(clearance=1\)"),
        (lambda: Torus(surroundings=Wall(1, tilt=30)), "tilted torus: the torus can swim"),
        (lambda: Disks(surroundings=Wall(1)), "disks with a wall: the torus can swim"),
        (lambda: Necklace(surroundings=Tube(1)), "necklace with a tube: the torus can swim"),
        (lambda: Torus().varied("clearance", 2), "clearance"),
        (lambda: Torus(surroundings=Tube(1)).resistance(), "only in open fluid"),
        (lambda: Torus().solve().stall_current, "only in a tube"),
        (lambda: Torus(surroundings=Wall(1)).solve().stresslet, "only in open fluid"),
        (lambda: Torus(elongation=2).solve(order=801), "order must be from 2 to 800"),
    ],
)
def test_what_cannot_be_solved_is_refused(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()
