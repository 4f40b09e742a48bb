"""What any Stokes flow must obey, for sections and surroundings drawn at random."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.calculus import fluid_points, gradient, laplacian
from support.rings import (
    LOPSIDED,
    depth_in_fluid,
    fluid_quadrature,
    meridian,
    on_the_boundary,
    skin,
    tube_radius,
)
from tanktread.physics import FreeSurface, Torus, Tube, Wall
from tanktread.physics.analysis.surface import stretching, thrust_of_halves

amplitude = st.integers(-8, 8).map(lambda eighths: eighths / 8)
strokes = st.builds("1 + {}cos(θ) + {}sin(θ) + {}cos(3θ + 1)".format, *[amplitude] * 3)
elongations = st.sampled_from([0.4, 0.7, 1, 1.5, 3])
boundaries = st.one_of(st.builds(kind, st.floats(0.15, 5)) for kind in (Tube, Wall, FreeSurface))
aspects, any_stroke = st.floats(1.15, 8), st.one_of(strokes, strokes, st.just("optimal"))
bounded = st.builds(Torus, aspects, any_stroke, elongation=elongations, surroundings=boundaries)
elongated = st.builds(Torus, aspects, any_stroke, elongation=elongations.filter(lambda e: e != 1))
tori = st.one_of(bounded, bounded, elongated)
few = settings(max_examples=12)
ONE_OF_EACH = [
    Torus(2, LOPSIDED, elongation=2),
    Torus(1.6, LOPSIDED, elongation=1.5, surroundings=Tube(0.6)),
    Torus(2, LOPSIDED, surroundings=Wall(0.5)),
    Torus(2.5, LOPSIDED, elongation=0.7, surroundings=FreeSurface(0.8)),
]


@few
@given(tori)
def test_field_error_bounds_the_slip_on_the_body(torus):
    solution, surface = torus.solve_quietly(), skin(torus)
    assert solution.field_error < 1e-6
    for mode in torus.modes:
        miss = solution.velocity(surface.points, mode) - (mode != "glider") * surface.treading
        assert np.linalg.norm(miss, axis=1).max() < 2 * solution.field_error + 1e-12


@few
@given(bounded)
def test_the_boundary_keeps_its_condition_and_ends_the_fluid(torus):
    solution, (points, normal) = torus.solve_quietly(), on_the_boundary(torus)
    for mode in torus.modes:
        velocity = solution.velocity(points, mode, "lab")
        if isinstance(torus.surroundings, FreeSurface):
            assert velocity @ normal == pytest.approx(0, abs=1e-9)
            assert solution.vorticity(points, mode) == pytest.approx(0, abs=1e-8)
            assert np.abs(velocity).max() > 1e-4
        else:
            assert velocity == pytest.approx(0, abs=1e-8)
        for field in (solution.velocity, solution.pressure, solution.stream_function):
            assert np.isnan(field(points - 1e-4 * normal, mode)).all()


@few
@given(tori, st.sampled_from(Torus.modes), st.sampled_from(["body", "lab"]))
def test_stokes_equations_and_the_stream_function(torus, mode, frame):
    solution = torus.solve_quietly()
    points = fluid_points(solution, 6)

    def velocity(at):
        return solution.velocity(at, mode, frame)

    slopes = gradient(velocity, points)
    assert np.trace(slopes, axis1=1, axis2=2) == pytest.approx(0, abs=1e-6)
    push = gradient(lambda at: solution.pressure(at, mode), points)
    assert laplacian(velocity, points) == pytest.approx(push, abs=1e-4)
    curl = (slopes - slopes.transpose(0, 2, 1))[:, [2, 0, 1], [1, 2, 0]]
    assert solution.vorticity(points, mode) == pytest.approx(curl, abs=1e-6)
    rise = gradient(lambda at: solution.stream_function(at, mode, frame), points)
    azimuthal = np.cross([0, 0, 1], points) / (points[:, :2] ** 2).sum(1, keepdims=True)
    assert velocity(points) == pytest.approx(np.cross(azimuthal, rise), abs=1e-6)


@few
@given(tori)
def test_traction_gives_the_forces_the_power_and_the_reciprocal_theorem(torus):
    solution, (points, _, areas, treading) = torus.solve_quietly(), skin(torus)
    free, glider, pump = (solution.traction(points, m) for m in ("swimmer", "glider", "pump"))
    drag, size = solution.drag, np.abs(treading).max()
    assert areas @ glider[:, 2] == pytest.approx(drag, 1e-7)
    assert -areas @ pump[:, 2] == pytest.approx(solution.pump_force, abs=1e-7 * drag * size)
    assert areas @ free[:, 2] == pytest.approx(0, abs=1e-7 * drag * size)
    assert -areas @ (free * treading).sum(axis=1) == pytest.approx(solution.power, 1e-7)
    work = areas @ (glider * treading).sum(axis=1)
    assert work / drag == pytest.approx(solution.speed, abs=1e-7 * size)
    thrust = sum(thrust_of_halves(solution.thrust_density))
    assert thrust == pytest.approx(solution.speed, abs=1e-6 * size)


@pytest.mark.parametrize("torus", ONE_OF_EACH, ids=repr)
def test_power_is_the_dissipation(torus):
    solution, (points, volumes) = torus.solve(), fluid_quadrature(torus)
    # Far away differences are all rounding, and at a surface they would leave the fluid.
    near = np.linalg.norm(points, axis=1) < 300
    near &= depth_in_fluid(torus, points[:, 0], points[:, 2]) > 1e-6
    slopes = gradient(lambda at: solution.velocity(at, frame="lab"), points[near], step=1e-7)
    strain = (slopes + slopes.transpose(0, 2, 1)) / 2
    assert 2 * volumes[near] @ (strain**2).sum((1, 2)) == pytest.approx(solution.power, 1e-4)


@pytest.mark.parametrize("torus", ONE_OF_EACH, ids=repr)
def test_traction_is_the_stress_on_the_normal(torus):
    solution, (points, normals, _, _) = torus.solve(), skin(torus, 7)

    def stress_on_normal(height):
        at = points + height * normals
        slopes = gradient(solution.velocity, at, step=1e-4)
        viscous = np.einsum("pij,pj->pi", slopes + slopes.transpose(0, 2, 1), normals)
        return viscous - solution.pressure(at)[:, None] * normals

    expected = 3 * (stress_on_normal(4e-4) - stress_on_normal(8e-4)) + stress_on_normal(12e-4)
    assert solution.traction(points + 0.05 * normals) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("torus", ONE_OF_EACH, ids=repr)
def test_the_hole_flux_is_what_passes_the_hole(torus):
    nodes, weights = np.polynomial.legendre.leggauss(40)
    r, solution = (nodes + 1) * (torus.aspect - 1) / 2, torus.solve()
    backwards = solution.velocity(meridian(r, 0))[:, 2]
    flux = -np.pi * (torus.aspect - 1) * weights @ (r * backwards)
    assert solution.hole_flux == pytest.approx(flux, 1e-7)


@pytest.mark.parametrize("torus", ONE_OF_EACH, ids=repr)
def test_a_tolerance_of_the_velocity_is_kept(torus):
    solution, (points, _) = torus.solve(), fluid_quadrature(torus)
    exact = solution.velocity(points)
    for tolerance in (1e-3, 1e-6):
        assert np.abs(solution.velocity(points, tolerance=tolerance) - exact).max() < tolerance


@few
@given(tori.filter(lambda torus: torus.stroke != "optimal"))
def test_no_stroke_beats_the_optimal_one_which_can_be_given_as_a_function(torus):
    best = torus.varied("stroke", "optimal")
    efficiency = best.solve_quietly().efficiency
    assert torus.solve_quietly().efficiency < efficiency
    again = torus.varied("stroke", best.profile).solve_quietly(1e-6)
    assert again.efficiency == pytest.approx(efficiency, 1e-5)


def test_nothing_flows_along_a_tube_and_the_pressure_bears_the_force():
    torus = Torus(2, LOPSIDED, elongation=1.5, surroundings=Tube(0.4))
    solution, radius = torus.solve(), tube_radius(torus)
    nodes, weights = np.polynomial.legendre.leggauss(60)
    r = (nodes + 1) * radius / 2
    for z in (-3, 2, 9):
        along = solution.velocity(meridian(r, z), "glider", "lab")[:, 2]
        assert weights @ (r * along) == pytest.approx(0, abs=1e-9)
    ends = meridian(1, radius * np.array([-1e6, -6, 6, 1e6]))
    assert solution.velocity(ends, "glider", "lab") == pytest.approx(0, abs=1e-9)
    # By the reciprocal theorem, the drop in pressure tells the force of a Poiseuille flow.
    force = solution.pump_force / solution.stall_current
    expected = force / (np.pi * radius**2) * np.array([1, 1, -1, -1])
    assert solution.pressure(ends, "glider") == pytest.approx(expected, 1e-8)


def test_the_stresslet_is_the_far_flow():
    solution = Torus(2, LOPSIDED, elongation=3).solve()
    angles = np.linspace(0, np.pi, 7)
    rays = meridian(np.sin(angles), np.cos(angles))
    expected = solution.stresslet * (3 * np.cos(angles) ** 2 - 1) / (8 * np.pi)
    far = 1e10 * solution.velocity(1e5 * rays, frame="lab")
    assert far == pytest.approx(expected[:, None] * rays, abs=1e-3)
    assert Torus(2, "1 + cos θ", elongation=3).solve().stresslet == 0


def test_an_inextensible_skin_does_not_stretch_on_any_section():
    torus, theta = Torus(1.5, "inextensible", elongation=4), np.linspace(0, 2 * np.pi, 4001)
    assert stretching(torus.domain.body, theta, torus.profile(theta)) == pytest.approx(0, abs=1e-9)
    rate = stretching(torus.domain.body, theta, np.ones_like(theta))
    exact = -np.sin(theta) / (1.5 + np.cos(theta)) / np.hypot(np.sin(theta), 4 * np.cos(theta))
    assert rate[1:-1] == pytest.approx(exact[1:-1], abs=1e-5)
