"""The necklace's high orders, which are iterated, and the honesty of its `error`."""

import numpy as np
import pytest

from support.references import rows
from tanktread.physics import Necklace
from tanktread.physics.necklace.multipoles import iterative, orders, response, system
from tanktread.physics.necklace.ring import Ring

NAMES = "speed", "drag", "pump_force", "torque", "power", "efficiency"


@pytest.fixture
def iterate(monkeypatch):
    """Return a function that chooses the method for all later solves."""

    def choose(wanted):
        response.solve_wave.cache.clear()
        monkeypatch.setattr(orders, "iterates", lambda *_: wanted)

    yield choose
    response.solve_wave.cache.clear()


@pytest.mark.parametrize(
    ("spheres", "gap", "order", "wave", "sideways"),
    [
        (2, 0.01, 30, 0, False),
        (2, 0.02, 20, 1, True),
        (3, 0.01, 40, 0, False),
        (4, 0.01, 40, 0, False),
        (4, 0.3, 20, 4, True),
        (5, 0.02, 28, 2, False),
        (28, 0.05, 24, 14, False),
        (1000, 0.01, 30, 0, False),
        (1000, 0.01, 24, 1, True),
        (6, 100, 24, 3, False),
    ],
)
def test_iterating_solves_the_equations_that_are_factorised(
    iterate, spheres, gap, order, wave, sideways
):
    problem = Ring(spheres, gap), order, wave, sideways
    motions = np.random.default_rng(spheres).normal(size=(4 if wave else 2, 2))
    if wave:
        motions[3 if sideways else 0] = 0  # the padding
    iterate(False)
    work, coarser, multipoles = system.respond(*problem, motions)
    found = iterative.solve(*problem, motions)
    size = np.abs(work).max()
    assert found[0] == pytest.approx(work, abs=1e-10 * size)
    assert found[0] - found[1] == pytest.approx(work - coarser, rel=1e-3, abs=1e-11 * size)
    assert found[2] == pytest.approx(multipoles, abs=2e-7 * np.abs(multipoles).max())


@pytest.mark.parametrize(("spins", "order"), [(None, 50), ((1, 0, -0.5, 2, 0.3), 30)])
def test_iterating_leaves_the_fields_in_the_gaps_as_they_are(iterate, spins, order):
    necklace = Necklace(5, 0.02, spins)
    random, ring = np.random.default_rng(0), necklace.ring
    middle = ring.radius * np.cos(ring.step / 2) * np.exp(0.5j * ring.step)
    nearby = [middle.real, middle.imag, 0] + random.normal(size=(40, 3)) * [0.1, 0.1, 0.2]
    centres, normals = ring.nearest_surface(nearby)
    points = centres + 1.005 * normals

    def fields(wanted):
        iterate(wanted)
        solution = necklace.solve(order=order)
        flows = [solution.flow(mode) for mode in necklace.modes]
        return np.array([[each.velocity(points, 0.0), each.traction(points)] for each in flows])

    misses = np.abs(fields(True) - fields(False)).max(axis=(0, 2, 3))
    assert (misses < [1e-7, 1e-5]).all()


def test_the_narrowest_gap_meets_the_references_within_its_error():
    narrowest = [row for row in rows("necklace") if row["gap"] == 0.01]
    assert len(narrowest) == 6
    for row in narrowest:
        solution = Necklace(row["spheres"], 0.01).solve()
        miss = max(abs(getattr(solution, name) / row[name] - 1) for name in NAMES)
        assert solution.error / 3 < miss < solution.error <= 1e-6


def surveyed():
    """Yield seeded necklaces with tolerances, after those that came nearest to their `error`."""
    yield from [(64, 0.01, 2e-4, None), (28, 0.7, 1e-2, None), (20, 8, 1e-8, None)]
    random = np.random.default_rng(1)
    for index in range(21):
        spheres = int(random.choice([2, 3, 4, 5, 8] if index % 3 == 0 else [3, 7, 28, 200, 1000]))
        gap = 10 ** random.uniform(-1.5 if index % 3 == 0 else -2, 0.5)
        spins = tuple(random.uniform(-1, 1, spheres)) if index % 3 == 0 else None
        yield spheres, gap, 10 ** random.uniform(-8, -2), spins


@pytest.mark.parametrize(("spheres", "gap", "tolerance", "spins"), list(surveyed()))
def test_the_error_bounds_the_distance_to_a_much_higher_order(spheres, gap, tolerance, spins):
    necklace = Necklace(spheres, gap, spins)
    solution = necklace.solve(tolerance)
    better = necklace.solve(order=solution.order + 4 + round(3 / necklace.ring.xi))
    for name in (*NAMES, "rotation"):
        miss = np.linalg.norm(getattr(solution, name) - getattr(better, name))
        assert miss <= solution.error * solution.scale(name) <= tolerance * solution.scale(name)


def test_the_resistance_at_the_narrowest_gap_has_the_reference_drag():
    (row,) = [row for row in rows("necklace") if (row["spheres"], row["gap"]) == (28, 0.01)]
    assert Necklace(28, 0.01).resistance()[2, 2] == pytest.approx(row["drag"], rel=1e-6)
