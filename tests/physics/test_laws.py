"""What any Stokes flow must obey, on swimmers drawn at random."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.calculus import fluid_points, gradient, laplacian, meridian_quadrature, surface
from tanktread.physics import Disks, Necklace, Torus

amplitude = st.integers(-8, 8).map(lambda eighths: eighths / 8)
strokes = st.builds("1 + {}cos(θ) + {}sin(θ) + {}cos(3θ + 1)".format, *[amplitude] * 3)
aspects = st.floats(1.1, 8)
tori, disks = st.builds(Torus, aspects, strokes), st.builds(Disks, aspects, strokes)
necklaces = st.builds(Necklace, st.integers(2, 9), st.floats(0.7, 3))
swimmers = st.one_of(tori, disks, necklaces)
TIGHT = 1e-12


def solve(swimmer):
    return swimmer.solve(order=26) if isinstance(swimmer, Necklace) else swimmer.solve()


def stream(solution, mode):
    return {"swimmer": solution.speed, "glider": 1, "pump": 0}[mode]


def copies(swimmer):
    """How many times `surface` makes up the whole."""
    return {Torus: 1, Disks: 2}.get(type(swimmer)) or swimmer.spheres


@given(swimmers)
def test_no_slip(swimmer):
    solution, (points, _, _, treading) = solve(swimmer), surface(swimmer)
    for mode in swimmer.modes:
        miss = solution.velocity(points, mode) - (mode != "glider") * treading
        assert np.linalg.norm(miss, axis=1).max() < min(1e-7, 2 * solution.field_error + 1e-13)


@given(swimmers)
def test_stokes_equations(swimmer):
    solution = solve(swimmer)
    points = fluid_points(solution)
    for mode in swimmer.modes:
        velocity = lambda at, mode=mode: solution.velocity(at, mode)  # noqa: E731
        slopes = gradient(velocity, points)
        assert np.trace(slopes, axis1=1, axis2=2) == pytest.approx(0, abs=1e-7)
        push = gradient(lambda at, mode=mode: solution.pressure(at, mode), points)
        assert laplacian(velocity, points) == pytest.approx(push, abs=1e-4)
        spin = slopes - slopes.transpose(0, 2, 1)
        curl = spin[:, 1, 0] if solution.dimensions == 2 else spin[:, [2, 0, 1], [1, 2, 0]]
        assert solution.vorticity(points, mode) == pytest.approx(curl, abs=1e-7)


@given(st.one_of(tori, disks), st.sampled_from(["body", "lab"]))
def test_stream_function_gives_the_velocity(swimmer, frame):
    solution = solve(swimmer)
    points = fluid_points(solution)
    for mode in swimmer.modes:
        slopes = gradient(lambda at, mode=mode: solution.stream_function(at, mode, frame), points)
        if isinstance(swimmer, Disks):
            expected = slopes[:, ::-1] * [1, -1]
        else:
            azimuthal = np.cross([0, 0, 1], points) / (points[:, :2] ** 2).sum(1, keepdims=True)
            expected = np.cross(azimuthal, slopes)
        assert solution.velocity(points, mode, frame) == pytest.approx(expected, abs=1e-7)


@given(tori)
def test_psi_is_zero_on_the_axis_and_the_hole_flux_on_the_surface(torus):
    solution = solve(torus)
    assert (solution.stream_function([[0, 0, 0], [0, 0, 3]]) == 0).all()
    on_surface = 2 * np.pi * solution.stream_function(surface(torus)[0])
    assert on_surface == pytest.approx(solution.hole_flux, abs=1e-9)


@given(swimmers)
def test_traction_sums_to_the_forces_and_the_power(swimmer):
    solution, (points, normals, area, treading) = solve(swimmer), surface(swimmer)
    area = area * copies(swimmer)
    free = solution.traction(points)
    assert area @ free[:, solution.axis] == pytest.approx(0, abs=1e-8)
    assert -area @ (free * treading).sum(axis=1) == pytest.approx(solution.power, 1e-9)
    if isinstance(swimmer, Disks):
        moment = normals[:, 0] * free[:, 1] - normals[:, 1] * free[:, 0]
        assert area @ moment / 2 == pytest.approx(solution.torque, abs=1e-8)
        assert area @ free[:, 1] / 2 == pytest.approx(solution.side_force, abs=1e-8)
        return
    assert area @ solution.traction(points, "glider")[:, 2] == pytest.approx(solution.drag, 1e-9)
    pump = -area @ solution.traction(points, "pump")[:, 2]
    assert pump == pytest.approx(solution.pump_force, abs=1e-8)
    if isinstance(swimmer, Necklace):
        torque = area @ np.cross(normals, free)[:, 1] / swimmer.spheres
        assert torque == pytest.approx(solution.torque, 1e-9)


@given(swimmers)
def test_traction_is_the_stress_on_the_normal(swimmer):
    solution = solve(swimmer)
    points, normals = (part[::97] for part in surface(swimmer)[:2])

    def stress_on_normal(height):
        at = points + height * normals
        slopes = gradient(solution.velocity, at, step=1e-4)
        viscous = np.einsum("pij,pj->pi", slopes + slopes.transpose(0, 2, 1), normals)
        return viscous - solution.pressure(at)[:, None] * normals

    expected = 3 * (stress_on_normal(4e-4) - stress_on_normal(8e-4)) + stress_on_normal(12e-4)
    assert solution.traction(points + 0.05 * normals) == pytest.approx(expected, abs=1e-4)


@given(st.one_of(tori, necklaces))
def test_reciprocal_theorem(swimmer):
    solution, (points, _, area, treading) = solve(swimmer), surface(swimmer)
    work = copies(swimmer) * area @ (solution.traction(points, "glider") * treading).sum(axis=1)
    assert work / solution.drag == pytest.approx(solution.speed, abs=1e-9)


@settings(max_examples=8)
@given(st.sampled_from([Torus, Disks]), st.floats(1.5, 4), strokes)
def test_power_is_the_dissipation(kind, aspect, stroke):
    swimmer = kind(aspect, stroke)
    solution, (axial, radial, area) = solve(swimmer), meridian_quadrature(aspect)
    if kind is Torus:
        points, volume = np.c_[radial, 0 * area, axial], 2 * np.pi * radial * area
    else:
        points, volume = np.c_[axial, radial], 2 * area
    slopes = gradient(lambda at: solution.velocity(at, frame="lab"), points, step=5e-5)
    strain = (slopes + slopes.transpose(0, 2, 1)) / 2
    near = np.hypot(axial, radial) < 300  # beyond, differences are all rounding
    assert 2 * volume[near] @ (strain[near] ** 2).sum((1, 2)) == pytest.approx(solution.power, 2e-4)

    # The paper's dissp2: the enstrophy, and the stroke squared times the curvature.
    _, _, patch, treading = surface(swimmer)
    enstrophy = volume @ (solution.vorticity(points) ** 2).reshape(len(points), -1).sum(axis=1)
    curved = 2 * copies(swimmer) * patch @ (treading**2).sum(axis=1)
    assert enstrophy + curved == pytest.approx(solution.power, 1e-6)


@given(st.sampled_from([Torus, Disks]), aspects, strokes, strokes, amplitude)
def test_linearity(kind, aspect, first, second, factor):
    one, other = kind(aspect, first).solve(), kind(aspect, second).solve()
    both = kind(aspect, f"{first} + {factor}({second})").solve()
    points = fluid_points(one)
    assert both.speed == pytest.approx(one.speed + factor * other.speed, abs=1e-10)
    expected = one.velocity(points) + factor * other.velocity(points)
    assert both.velocity(points) == pytest.approx(expected, abs=1e-9)


@given(st.one_of(tori, necklaces))
def test_swimmer_is_pump_plus_speed_times_glider(swimmer):
    solution = solve(swimmer)
    points = fluid_points(solution)
    for field in (solution.velocity, solution.pressure, solution.vorticity):
        parts = field(points, "pump") + solution.speed * field(points, "glider")
        assert field(points) == pytest.approx(parts, abs=TIGHT)
    for mode in swimmer.modes:
        shift = solution.velocity(points, mode) - solution.velocity(points, mode, "lab")
        assert shift == pytest.approx(np.tile([0, 0, stream(solution, mode)], (12, 1)), abs=TIGHT)


@pytest.mark.parametrize(
    ("swimmer", "power"),
    [
        (Torus(2), 3),
        (Torus(2, "1 + sin θ"), 2),
        (Necklace(5, 0.5), 3),
        (Disks(2), 2),
        (Disks(2, "1 + sin θ"), 1),
    ],
)
def test_far_field_decay(swimmer, power):
    solution = swimmer.solve()
    ray = np.array([0.3, 0.5, 0.9][: solution.dimensions])
    near, far = np.linalg.norm(solution.velocity([2e3 * ray, 4e3 * ray], frame="lab"), axis=1)
    assert np.log2(near / far) == pytest.approx(power, abs=0.01)
    assert solution.velocity(1e99 * ray, frame="lab") == pytest.approx(0, abs=TIGHT)
    assert solution.pressure(1e99 * ray) == pytest.approx(0, abs=TIGHT)


@given(st.one_of(tori, necklaces))
def test_far_glider_is_a_stokeslet(swimmer):
    solution = solve(swimmer)
    on_axis = solution.velocity([0, 0, 1e6], "glider", "lab")[2]
    assert on_axis == pytest.approx(-solution.drag / (4 * np.pi * 1e6), 1e-7)


@pytest.mark.parametrize("aspect", [1.05, 2, 20])
def test_minimum_dissipation_theorem(aspect):
    """Some multiple of the best stroke makes a towed torus slip perfectly (Nasouri and others)."""
    torus = Torus(aspect, "optimal")
    solution, (points, normals, _, _) = torus.solve(), surface(torus)
    tangents = np.cross(normals, [0, 1, 0])
    glider, pump = ((solution.traction(points, m) * tangents).sum(1) for m in ("glider", "pump"))
    amount = -(glider @ pump) / (pump @ pump)
    assert glider + amount * pump == pytest.approx(0, abs=1e-8)
    slip_drag = solution.drag - amount * solution.pump_force
    assert solution.efficiency == pytest.approx(solution.drag / slip_drag - 1, 1e-9)


@given(st.one_of(tori, disks))
def test_no_stroke_beats_the_optimal_one(swimmer):
    assert swimmer.solve().efficiency < type(swimmer)(swimmer.aspect, "optimal").solve().efficiency
