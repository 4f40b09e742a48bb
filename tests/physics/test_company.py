"""A cargo, a bead or a partner on the axis, against laws and known limits."""

import numpy as np
import pytest

from tanktread.physics import (
    Cargo,
    ClearanceWarning,
    FreeSurface,
    Gravity,
    InputError,
    Partner,
    ShapeError,
    Torus,
    Tube,
)
from tanktread.physics.geometry.bodies import SolidRing
from tanktread.physics.geometry.domain import Domain, HalfPlaneDomain
from tanktread.physics.geometry.section import Circle, PlacedSection
from tanktread.physics.torus.rings.fit import COMPANY, GLIDER, PUMP, fit_rings
from tanktread.physics.torus.rings.kernel import V_Z, VORTICITY
from tanktread.physics.torus.rings.layout import RingPlacement

UNEVEN = "1 + 0.4 sin θ + 0.3 cos 2θ"


def fitted(body, strokes, shares):
    domain = HalfPlaneDomain(Domain(body), body.radius)
    placements = [RingPlacement(domain, index=index) for index in range(len(strokes))]
    return fit_rings(placements, shares, strokes, 0.0)


def force_on(solution, radius, centre, mode="swimmer"):
    """Return the fluid's force on a sphere towards +z, from its traction."""
    cosines, weights = np.polynomial.legendre.leggauss(80)
    points = radius * np.column_stack([np.sqrt(1 - cosines**2), 0 * cosines, cosines])
    traction = solution.traction(points + np.array([0, 0, centre]), mode)
    return 2 * np.pi * radius**2 * traction[:, 2] @ weights


def test_two_spheres_have_the_drag_of_stimson_and_jeffery():
    pair = SolidRing(0, company=(PlacedSection(Circle(), 3),))
    fit = fitted(pair, [np.zeros_like, None], [24, 24])
    assert -fit.strengths[GLIDER, V_Z].sum() / (12 * np.pi) == pytest.approx(0.69830456025, 1e-10)


def test_a_squirming_sphere_swims_at_two_thirds():
    forces = fitted(SolidRing(0), [np.cos], [16]).strengths[:, V_Z].sum(axis=1)
    assert -forces[PUMP] / forces[GLIDER] == pytest.approx(2 / 3, 1e-10)


def test_the_resistance_is_symmetric_and_swimming_saves_power():
    torus = Torus(2, UNEVEN, outline="teardrop", company=Partner(3, -3.1, "inextensible"))
    fit = fitted(torus.domain.body, [torus.profile, torus.company.profile], [75, 35])
    parts = np.split(fit.strengths[:, V_Z], [fit.own_rings], axis=1)
    both, pump, other = np.transpose([each.sum(axis=1) for each in parts])[[GLIDER, PUMP, COMPANY]]
    assert other[0] == pytest.approx((both - other)[1], 1e-9)
    shear = fit.surface[PUMP, VORTICITY] + 2 * fit.nodes.curvatures * fit.speeds
    solution = torus.solve()
    saved = pump @ [solution.speed, solution.other_speed]
    assert solution.power == pytest.approx(fit.speeds * shear @ fit.nodes.areas - saved, 1e-9)


@pytest.mark.parametrize("clearance", [0.005, 0.7])
def test_twins_with_opposite_strokes_are_one_torus_at_a_free_surface(clearance):
    twins = Torus(1.7, company=Partner(1.7, -2 * (1 + 2 * clearance), "-1")).solve()
    one = Torus(1.7, surroundings=FreeSurface(2 * clearance)).solve()
    found = twins.speed, -twins.other_speed, twins.power / 2, twins.hole_flux
    assert found == pytest.approx((one.speed, one.speed, one.power, one.hole_flux), 2e-9)


def test_partners_can_change_places():
    one = Torus(1.5, UNEVEN, company=Partner(4, 1.2, "optimal")).solve()
    other = Torus(4, "optimal", company=Partner(1.5, -1.2, UNEVEN)).solve()
    found = one.speed, one.other_speed, one.power
    assert found == pytest.approx((other.other_speed, other.speed, other.power), 2e-9)


def test_speeds_are_even_in_the_distance():
    ahead, behind = (Torus(company=Cargo(0.7, d, held=False)).solve() for d in (-1.3, 1.3))
    assert (ahead.speed, ahead.other_speed) == pytest.approx((behind.speed, behind.other_speed))


def test_a_tiny_bead_moves_with_the_fluid():
    fluid = Torus().solve().velocity([0, 0, 0.8], frame="lab")
    bead = Torus(company=Cargo(0.01, 0.8, held=False)).solve()
    assert bead.other_speed == pytest.approx(-fluid[2], 1e-4)


def test_where_a_bead_is_trapped_a_cargo_needs_no_link():
    path = Torus(company=Cargo(0.5, 1, held=False)).fly([200], 1e-6)
    assert path.distance[0] == pytest.approx(-1.5108, abs=1e-4)
    assert abs(Torus(company=Cargo(0.5, path.distance[0])).solve().link_force) < 1e-4


def test_a_small_torus_overtakes_a_large_one_through_its_hole():
    path = Torus(2, company=Partner(5, -10)).fly([51.570], 1e-6)
    assert path.distance[0] == pytest.approx(10, abs=1e-3)


def test_a_large_bead_closes_on_the_rim_and_stops_at_the_limit():
    torus = Torus(company=Cargo(2.5, -2.95, held=False))
    with pytest.warns(ClearanceWarning, match="0.01"):
        path = torus.fly([1e4], 1e-4)
    assert path.stopped[0]
    assert np.hypot(path.distance[0], 2) - 3.5 == pytest.approx(0.01, abs=1e-9)
    assert torus.varied("company_distance", path.distance[0]).domain.gap > 0


@pytest.mark.parametrize("lean", [0, 180])
def test_the_link_and_the_fluid_bear_the_cargos_weight(lean):
    torus = Torus(2, UNEVEN, gravity=Gravity(5, lean=lean), company=Cargo(0.8, 1, weight=3))
    solution, down = torus.solve(), np.cos(np.radians(lean))
    assert force_on(solution, 0.8, 1) + 3 * down == pytest.approx(solution.link_force, 1e-7)
    assert solution.speed == pytest.approx((solution.pump_force - 8 * down) / solution.drag)
    assert solution.other_speed == solution.speed


def test_a_free_bead_feels_no_force_and_carries_the_fluid_on_its_surface():
    solution = Torus(2, UNEVEN, company=Cargo(0.9, -0.3, held=False)).solve()
    assert abs(force_on(solution, 0.9, -0.3)) < 1e-6 < abs(force_on(solution, 0.9, -0.3, "pump"))
    points = 0.9 * np.random.default_rng(0).normal(size=(50, 3))
    points *= 0.9 / np.linalg.norm(points, axis=1, keepdims=True)
    points[:, 2] -= 0.3
    velocity = solution.velocity(points, frame="lab")
    assert np.abs(velocity - [0, 0, -solution.other_speed]).max() <= solution.field_error < 1e-8
    assert np.isnan(solution.pressure([0, 0, 0]))
    theta = np.arange(400) * (2 * np.pi / 400)
    assert 2 * np.pi * solution.thrust_density(theta).mean() == pytest.approx(solution.speed, 1e-7)


def test_the_optimal_stroke_with_a_cargo_beats_that_of_the_torus_alone():
    loaded = Torus(3, "optimal", company=Cargo(1.5, 1))
    alone = loaded.varied("stroke", Torus(3, "optimal").profile)
    assert loaded.solve(1e-6).efficiency > 1.05 * alone.solve(1e-6).efficiency


def test_free_company_has_no_drag_and_no_link():
    solution = Torus(company=Partner(2, 5)).solve(1e-3)
    names = {each.name for each in solution.swimmer.available_quantities}
    assert names.isdisjoint({"drag", "efficiency", "link_force"})
    with pytest.raises(InputError, match="held cargo"):
        _ = solution.link_force
    with pytest.raises(InputError, match="no efficiency with a free second body"):
        solution.swimmer.scalar_quantity("efficiency")


def test_its_numbers_vary_as_any_other():
    torus = Torus(company=Cargo(0.5)).varied("cargo_radius", 0.99).varied("company_distance", 2)
    assert torus.company == Cargo(0.99, 2)
    assert Torus(company=Partner()).varied("partner_aspect", 7).value_of("partner_aspect") == 7


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Torus(company=Cargo(), surroundings=Tube(1)), "cargo with a tube"),
        (lambda: Torus(company=Cargo(), steer=0.5), "steered torus with a second body"),
        (lambda: Torus(company=Cargo(), gravity=Gravity(1, lean=30)), "lean 30 with a second body"),
        (lambda: Torus(company=Partner(), gravity=Gravity(1)), "partner.*weight"),
        (lambda: Cargo(held=False, weight=1), "free bead's weight"),
        (lambda: Cargo(10.5), "from 0.01 to 10"),
        (lambda: Cargo(held="no"), "True or False"),
        (lambda: Partner(stroke="A cos θ"), "no constants"),
        (lambda: Partner(stroke="theta"), "partner's stroke"),
        (lambda: Torus(company="cargo"), "such as Cargo"),
        (lambda: Torus().varied("cargo_radius", 1), "company first"),
        (lambda: Torus(company=Cargo()).varied("partner_aspect", 3), "no partner_aspect"),
        (lambda: Torus(company=Cargo()).resistance(), "alone"),
    ],
)
def test_what_has_no_solver_is_refused_by_name(make, words):
    with pytest.raises(InputError, match=words):
        make()


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"company": Cargo(0.995)}, "the cargo is too close to the torus"),
        ({"company": Cargo(5, held=False)}, "the bead overlaps the torus"),
        ({"company": Partner(2, 0)}, "the partner overlaps the torus"),
        ({"aspect": 9, "outline": "1:4:0", "company": Partner(9, 0.5)}, "the partner overlaps"),
    ],
)
def test_bodies_that_touch_or_hold_each_other_are_refused(arguments, reason):
    with pytest.raises(ShapeError, match=reason):
        Torus(**arguments)


def test_a_partner_s_function_is_read_again_once_its_variable_has_changed():
    rates = [1.0]
    partner = Partner(stroke=lambda theta: rates[0] + 0 * theta)
    Torus(company=partner, side=90).solve()
    rates[0] = 2.0
    expected = Torus(company=Partner(stroke="2")).solve().other_speed
    assert Torus(company=partner, side=90).solve().other_speed == pytest.approx(expected)
