"""Long treads, tubes and planes, against independent values and known limits."""

import numpy as np
import pytest
from scipy.optimize import brentq

from support.calculus import fluid_points
from support.references import assert_field, rows
from support.rings import LOPSIDED, meridian, torus_of
from tanktread.physics import FreeSurface, Torus, Tube, Wall
from tanktread.physics.geometry.surroundings import Cylinder, HalfSpace, OpenFluid
from tanktread.physics.torus.rings.kernel import ring_fields, summed_fields
from tanktread.physics.torus.rings.tube import add_reflection

NUMBERS = "speed", "drag", "pump_force", "power", "efficiency", "hole_flux", "stall_current"
PRINTED = 1e-10
"""The reference values have eleven digits, and no more than eleven decimals."""


def name(row):
    return "-".join(str(value)[:7] for value in list(row.values())[:5])


@pytest.mark.parametrize("row", rows("revolved"), ids=name)
def test_numbers_and_their_error(row):
    solution = torus_of(row).solve()
    for key in (key for key in NUMBERS if row[key] != ""):
        miss = abs(getattr(solution, key) - row[key])
        assert miss <= max(1e-8, 10 * row["rel_error"]) * abs(row[key]), key
        doubt = row["rel_error"] * abs(row[key]) + PRINTED * max(abs(row[key]), 0.1)
        assert miss <= solution.uncertainty(key) + 2 * doubt, key


@pytest.mark.parametrize("row", [r for r in rows("revolved") if r["stroke"] == "uniform"], ids=name)
def test_the_best_efficiency(row):
    best = torus_of(row | {"stroke": "optimal"}).solve(1e-8)
    assert best.efficiency == pytest.approx(row["best_efficiency"], max(1e-8, row["rel_error"]))


@pytest.mark.parametrize("tolerance", [2.5e-3, 1e-5, 1e-7])
def test_a_rough_solution_admits_its_error(tolerance):
    for row in rows("revolved")[1::2]:
        solution = torus_of(row).solve(tolerance)
        for key in (key for key in NUMBERS if row[key] != ""):
            doubt = (row["rel_error"] + PRINTED) * max(abs(row[key]), 0.1)
            assert abs(getattr(solution, key) - row[key]) <= solution.uncertainty(key) + doubt, row


def test_fields():
    solutions = {}
    for row in rows("revolved_flow"):
        torus, point, mode = torus_of(row), [row["r"], 0, row["z"]], row["mode"]
        solution = solutions[torus] = solutions.get(torus) or torus.solve()
        assert_field(solution.velocity(point, mode), [row["v_r"], 0, row["v_z"]], 1e-6)
        assert_field(solution.pressure(point, mode), row["pressure"], 1e-6)
        assert_field(solution.vorticity(point, mode), [0, row["vorticity"], 0], 1e-6)


@pytest.mark.parametrize("row", rows("rigid"), ids=name)
def test_resistance_and_stresslet(row):
    torus = torus_of(row)
    keys = "sideways", "sideways", "axial", "tilting", "tilting", "spinning"
    assert torus.resistance() == pytest.approx(np.diag([row[key] for key in keys]), 1e-8)
    assert torus.solve().stresslet == pytest.approx(row["stresslet"], 1e-8)


def test_a_thin_ring_resists_as_a_slender_body():
    """Johnson and Wu's forces on a thin torus."""
    aspect = 1000
    log, length = np.log(8 * aspect), 2 * np.pi * aspect
    sideways = length * np.pi * (3 * log - 8.5) / ((log - 0.5) * (log - 2) - 2)
    tilting, spinning = 2 * np.pi / (log - 1.5), 2 * np.pi / (log - 2)
    expected = [sideways, length * 4 * np.pi / (log + 0.5)]
    expected += [length * aspect**2 * tilting, length * aspect**2 * spinning]
    assert Torus(aspect).resistance().diagonal()[1:][[0, 1, 2, 4]] == pytest.approx(expected, 1e-4)


@pytest.mark.parametrize("stroke", [LOPSIDED, "optimal", "inextensible"])
@pytest.mark.parametrize("aspect", [1.01, 2, 100])
def test_a_section_that_is_all_but_round_gives_the_series(aspect, stroke):
    series = Torus(aspect, stroke).solve()
    rings = Torus(aspect, stroke, elongation=1 + 1e-12).solve_quietly()
    assert rings.error < 1e-7
    for key in (*NUMBERS[:-1], "stresslet"):
        assert abs(rings.quietly(key) - series.quietly(key)) <= (
            rings.uncertainty(key) + 1e-10 * rings.scale(key)
        ), key
    points = meridian(aspect + np.array([1.2, 0, -0.9, 3]), [0.1, 1.1, -0.7, -4])
    for field in ("velocity", "pressure", "vorticity", "traction"):
        assert_field(getattr(rings, field)(points), getattr(series, field)(points), 1e-5)


@pytest.mark.parametrize("kind", [Tube, Wall, FreeSurface])
def test_a_distant_boundary_leaves_the_free_swimmer_as_it_was(kind):
    free, bounded = Torus(2).solve(), Torus(2, surroundings=kind(1000)).solve()
    points = fluid_points(free)
    assert (bounded.speed, bounded.power) == pytest.approx((free.speed, free.power), 1e-7)
    assert bounded.velocity(points) == pytest.approx(free.velocity(points), abs=1e-7)
    assert bounded.trapped_volume == pytest.approx(free.trapped_volume, 1e-5)


@pytest.mark.parametrize(
    ("boundary", "distance", "reflected"),
    [(Tube(1000), 1003, 2.10444), (Wall(1000), 1001, 9 / 8), (FreeSurface(1000), 1001, 3 / 4)],
)
def test_a_distant_boundary_adds_brenners_share_to_the_drag(boundary, distance, reflected):
    free = Torus(2).solve().drag
    share = 1 - free / Torus(2, surroundings=boundary).solve().drag
    assert share == pytest.approx(reflected * free / (6 * np.pi * distance), 2e-5)


def sphere_drag(surroundings):
    """Over Stokes' drag, from rings on a half circle inside the unit sphere."""
    rings, points = (
        radius * np.exp(1j * np.pi * (np.arange(count) + 0.5) / count)
        for radius, count in ((0.6, 30), (1, 60))
    )
    fields = ring_fields(points, rings, surroundings)[:4]
    if isinstance(surroundings, Cylinder):
        add_reflection(fields, points, rings, surroundings.radius)
    matrix = fields[:2].swapaxes(1, 2).reshape(120, 60)
    return np.linalg.lstsq(matrix, np.repeat([0.0, 1.0], 60), rcond=1e-13)[0][30:].sum() / 6 / np.pi


@pytest.mark.parametrize("height", [1.3, 2, 10])
def test_a_sphere_has_brenners_drags_at_both_planes(height):
    a, n = np.arccosh(height), np.arange(1, 60)
    m = 2 * n + 1
    weights = 4 / 3 * np.sinh(a) * n * (n + 1) / ((m - 2) * (m + 2))
    at_wall = (2 * np.sinh(m * a) + m * np.sinh(2 * a)) / (
        4 * np.sinh(m * a / 2) ** 2 - (m * np.sinh(a)) ** 2
    )
    at_surface = (4 * np.cosh(m * a / 2) ** 2 + (m * np.sinh(a)) ** 2) / (
        2 * np.sinh(m * a) - m * np.sinh(2 * a)
    )
    for is_free, terms in ((False, at_wall), (True, at_surface)):
        drag = sphere_drag(HalfSpace(-height, is_free))
        assert drag == pytest.approx(weights @ (terms - 1), 1e-8)


def test_a_sphere_has_stokes_drag_and_in_a_tube_faxens():
    assert sphere_drag(OpenFluid()) == pytest.approx(1, 1e-10)
    for radius in (20, 100):
        faxen = 1 - 2.10444 / radius + 2.08877 / radius**3 - 0.94813 / radius**5
        faxen += -1.372 / radius**6 + 3.87 / radius**8
        assert sphere_drag(Cylinder(radius)) == pytest.approx(1 / faxen, 1e-6)


@pytest.mark.parametrize(
    ("aspect", "clearance"), [(1.5, 0.0895), (2, 0.2446), (3, 0.564), (5, 1.111)]
)
def test_where_a_tube_reverses_the_swimmer(aspect, clearance):
    def speed(at):
        return Torus(aspect, surroundings=Tube(at)).solve(1e-6).speed

    assert brentq(speed, 0.05, 2, xtol=1e-6) == pytest.approx(clearance, 1e-3)


@pytest.mark.parametrize("boundary", [None, Wall(0.3), FreeSurface(0.3)])
def test_the_summed_fields_are_the_sum_of_each_rings(boundary):
    random, surroundings = (
        np.random.default_rng(0),
        Torus(surroundings=boundary).domain.surroundings,
    )
    rings, points = (random.uniform([-1, 0.1], [3, 4], (n, 2)) @ [1, 1j] for n in (7, 20))
    strengths = random.normal(size=(2, 7))
    each = np.einsum("fpnr,pr->fn", ring_fields(points, rings, surroundings), strengths)
    assert summed_fields(points, rings, strengths, surroundings) == pytest.approx(each, abs=1e-12)
