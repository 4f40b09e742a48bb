"""The torus that steers or leans, checked by laws that need no table."""

import math

import numpy as np
import pytest

from tanktread.physics import Cargo, Gravity, InputError, Outline, Torus, Tube, Wall
from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.physics.analysis.planes.slices import PlaneSlice, exact_fields
from tanktread.physics.torus import swimmer as torus_module
from tanktread.physics.torus.rings import refinement
from tanktread.physics.torus.steered import kernel, solver

WAVY = "1 + 0.4 sin θ + 0.3 cos 2θ"
LEANING = Gravity(weight=7, righting=40, lean=55, roll=-70)
TORI = [
    Torus(2, WAVY, steer=0.6, side=35, gravity=LEANING),
    Torus(1.5, "extensible", elongation=1.6, steer=-1.4, side=100),
    Torus(4, gravity=LEANING),
    Torus(2.5, steer=0.5, side=20, outline=Outline({1: 1, -2: 0.1j})),
]


def points_near(torus, count=12):
    points = np.random.default_rng(1).uniform(-1.4, 1.4, (20 * count, 3)) * (torus.aspect + 1)
    return points[torus.domain.clearance(points) > 0.05][:count]


def test_a_ring_is_a_sum_of_stokeslets():
    phi, azimuth, ring = np.arange(2000) * (2 * np.pi / 2000), 0.7, 0.3 + 2j

    def axes(angle):
        cos, sin = np.cos(angle), np.sin(angle)
        return np.array(
            [[cos, sin, 0 * cos], [-sin, cos, 0 * cos], [0 * cos, 0 * cos, 1 + 0 * cos]]
        )

    sources = ring.imag * axes(phi)[0].T + [0, 0, ring.real]
    forces = (axes(phi) * np.array([np.cos(phi), np.sin(phi), np.cos(phi)])[:, None]).swapaxes(1, 2)
    cos, sin = math.cos(azimuth), math.sin(azimuth)
    for point in (0.5 + 2.1j, -1 + 0j, 1 + 0.01j, 40 + 30j):
        apart = point.imag * axes(azimuth)[0] + [0, 0, point.real] - sources
        size = np.linalg.norm(apart, axis=1, keepdims=True)
        along = (forces * apart).sum(axis=-1, keepdims=True) / size**3
        v = (forces / size + along * apart).mean(axis=1) @ axes(azimuth).T
        curl = (2 * np.cross(forces, apart) / size**3).mean(axis=1) @ axes(azimuth).T
        summed = [*v.T, curl[:, 1], 2 * along.mean(axis=(1, 2)), curl[:, 0], curl[:, 2]]
        fields = kernel.wave_fields(np.array([point]), np.array([ring]), kernel.ALL_FIELDS)
        waves = np.array([cos, sin, cos, cos, cos, sin, sin])[:, None]
        assert 8 * np.pi * fields[..., 0, 0] * waves == pytest.approx(np.array(summed), abs=1e-12)


@pytest.mark.parametrize("torus", TORI, ids=str)
def test_the_surface_moves_as_told_bears_the_load_and_does_the_work(torus):
    solution, section = torus.solve(), torus.section
    theta, phi = np.arange(192) * (2 * np.pi / 192), np.arange(5)[:, None] * (2 * np.pi / 5) + 0.2

    def in_space(z):
        return np.stack([z.imag * np.cos(phi), z.imag * np.sin(phi), z.real + 0 * phi], axis=-1)

    places = 1j * torus.aspect + section.point(theta)
    gain = 1 + torus.steer * np.cos(phi - math.radians(torus.side))
    slip = (gain * torus.profile(theta))[..., None] * in_space(section.tangent(theta))
    points = in_space(places)
    miss = np.linalg.norm(solution.velocity(points) - slip, axis=-1).max()
    assert miss <= solution.field_error + 1e-13 < 1e-9

    areas = places.imag * section.stretch(theta) * (2 * np.pi / 192) * (2 * np.pi / 5)
    forces, gravity = solution.traction(points) * areas[:, None], torus.weighing
    assert forces.sum(axis=(0, 1)) == pytest.approx(-gravity.weight * gravity.down, abs=1e-7)
    torque = gravity.righting * np.cross([0, 0, 1], gravity.down)
    assert np.cross(points, forces).sum(axis=(0, 1)) == pytest.approx(-torque, abs=1e-7)
    assert -(forces * slip).sum() == pytest.approx(solution.power, rel=1e-9)


def test_the_traction_is_the_stress_and_the_vorticity_the_curl():
    solution, step = TORI[0].solve(), 1e-3
    theta, phi = 2.1, 0.8
    normal = np.array([np.cos(theta) * np.cos(phi), np.cos(theta) * np.sin(phi), np.sin(theta)])
    surface = 2 * np.array([np.cos(phi), np.sin(phi), 0]) + normal

    def gradient(height):
        offsets = step * np.array([-2, -1, 1, 2])[:, None, None] * np.eye(3)
        near = solution.velocity(surface + height * normal + offsets, frame="lab")
        return np.tensordot([1, -8, 8, -1], near, 1) / (12 * step)

    slopes = gradient(0.3)
    curl = [slopes[1, 2] - slopes[2, 1], slopes[2, 0] - slopes[0, 2], slopes[0, 1] - slopes[1, 0]]
    assert solution.vorticity(surface + 0.3 * normal) == pytest.approx(curl, abs=1e-8)
    slopes = np.tensordot([4, -6, 4, -1], [gradient(k * 0.003) for k in (1, 2, 3, 4)], 1)
    stress = slopes + slopes.T - solution.pressure(surface) * np.eye(3)
    assert solution.traction(surface) == pytest.approx(stress @ normal, abs=1e-5)


def test_a_thin_ring_turns_as_slender_body_theory_says():
    aspect, log = 1000, math.log(8000)
    torus = Torus(aspect, steer=0.5)
    assert torus.solve().rotation[1] == pytest.approx(0.5 * (3 * log - 5.5) / (2 * aspect**2), 2e-5)
    added = torus.solve().power - Torus(aspect).solve().power
    assert added == pytest.approx(0.25 * 4 * np.pi**2 * aspect, rel=2e-5)


@pytest.mark.parametrize(
    "shape",
    [(1.01, "inextensible", 1), (2, "1 + 0.5 cos 9θ", 1), (3, WAVY, 0.4), (300, "sin θ", 1)],
)
def test_the_error_is_honest(shape):
    aspect, stroke, elongation = shape
    torus = Torus(aspect, stroke, elongation=elongation, steer=0.7, side=20, gravity=LEANING)
    exact = torus.solve_quietly(1e-12)
    for tolerance in (1e-3, 1e-7):
        rough = torus.solve(tolerance)
        for name in ("translation", "rotation", "power", "efficiency", "turning_rate"):
            miss = np.linalg.norm(getattr(rough, name) - getattr(exact, name))
            assert miss <= rough.uncertainty(name), name


def test_steering_and_leaning_only_combine(monkeypatch):
    tori = Torus(2.7), Torus(2.7, elongation=2)
    firsts = [torus.varied("steer", 0.1).solve(1e-6) for torus in tori]
    for module, name in (
        (solver, "fit_waves"),
        (refinement, "fit_rings"),
        (torus_module, "solve_by_series"),
    ):
        monkeypatch.setattr(module, name, None)
    for torus, first in zip(tori, firsts, strict=True):
        second = torus.changed({"steer": 0.3, "side": 90}).solve(1e-6)
        assert second.rotation == pytest.approx([-3 * first.rotation[1], 0, 0])
        assert torus.changed({"weight": -1, "lean": 90}).solve(1e-6).translation[0] < 0


def test_it_hovers_at_its_hover_weight():
    torus = TORI[0]
    hovering = torus.varied("weight", torus.solve().hover_weight).solve()
    assert hovering.translation @ LEANING.down == pytest.approx(0, abs=1e-10)


@pytest.mark.parametrize(
    ("steer", "gravity", "kind"),
    [
        (0, Gravity(10, 50, 120), "rights itself"),
        (0, Gravity(10, -50, 10), "rights itself"),
        (0.2, Gravity(10, 50, 30, 70), "settles aslant"),
        (-0.2, Gravity(60, -50), "settles aslant"),
        (0, Gravity(10, 0, 40), "glides"),
    ],
)
def test_its_fate_is_where_its_flight_ends(steer, gravity, kind):
    torus = Torus(2, WAVY, steer=steer, side=25, gravity=gravity)
    fate, path = torus.solve().fate, torus.fly([400, 401], 1e-7)
    assert fate.kind == kind
    upright = path.orientation[0][:, 2] @ gravity.down
    assert upright == pytest.approx(math.cos(math.radians(fate.lean)), abs=1e-6)
    assert (path.position[0] - path.position[1]) @ gravity.down == pytest.approx(fate.rise, 1e-5)


def test_a_tumbling_ring_gains_no_height_in_a_period():
    torus = Torus(2, steer=1, gravity=Gravity(righting=50))
    fate = torus.solve().fate
    path = torus.fly([fate.period])
    assert fate.kind == "tumbles"
    assert path.orientation[0] == pytest.approx(np.eye(3), abs=1e-7)
    assert path.position[0, 2] == pytest.approx(0, abs=1e-7)


def test_a_weightless_torus_flies_a_circle():
    torus = Torus(2, steer=0.5)
    solution = torus.solve()
    path = torus.fly(np.array([0.5, 1]) * 2 * np.pi / solution.turning_rate)
    across = [-2 * solution.turning_radius, 0, 0]  # away from the faster side
    assert path.position == pytest.approx(np.array([across, [0, 0, 0]]), abs=1e-9)


@pytest.mark.parametrize("torus", [TORI[0], TORI[0].varied("gravity", None)], ids=str)
def test_a_particle_moves_with_the_flow_of_each_moment(torus):
    time, step = 3.0, 1e-3
    places = torus.solve().trajectory([1, 3, 2], time + step * np.arange(-1, 2), frame="lab")
    path = torus.fly([time])
    (position,), (turn,) = path.position, path.orientation
    if torus.gravity:
        x, y, z = LEANING.down @ turn
        torus = torus.changed(
            {"lean": math.degrees(math.acos(z)), "roll": math.degrees(math.atan2(y, x))}
        )
    velocity = turn @ torus.solve().velocity((places[1] - position) @ turn, frame="lab")
    assert (places[2] - places[0]) / (2 * step) == pytest.approx(velocity, abs=1e-6)


@pytest.mark.parametrize("mode", ["swimmer", "pump"])
@pytest.mark.parametrize("torus", [*TORI[:2], Torus(2, steer=0.5)], ids=str)
def test_pictures_and_tracers_have_the_true_flow(torus, mode):
    solution = torus.solve()
    halves, points = solution.half_planes(mode, "spheres"), points_near(torus, 40)
    cut = PlaneSlice.of(halves, solution.speed, FINE)
    tabulated = solution.interpolator(mode, cut.upper.table, 1.0).velocity(points)
    assert tabulated == pytest.approx(solution.velocity(points, mode), abs=1e-3)

    points = points * [1, 0, 1]
    points = points[torus.domain.clearance(points) > 0]
    flat, exact = points[:, 2] + 1j * points[:, 0], solution.velocity(points, mode) @ [1j, 0, 1]
    fields = exact_fields(halves, "body", flat)
    assert fields.velocity == pytest.approx(exact, abs=1e-8)
    assert fields.pressure == pytest.approx(solution.pressure(points, mode), abs=1e-7)
    assert fields.vorticity == pytest.approx(solution.vorticity(points, mode)[:, 1], abs=1e-7)
    assert cut.tables.velocity(flat) == pytest.approx(exact, abs=2e-3)
    assert cut.tables.symmetry.in_plane == (torus.side == 0)


def test_streamlines_follow_the_flow():
    solution = Torus(2, steer=0.5).solve()
    lines = solution.streamlines()
    assert {line.closed for line in lines} == {True, False}
    for points, _ in lines:
        steps, flow = np.diff(points, axis=0), solution.velocity((points[1:] + points[:-1]) / 2)
        sizes = np.linalg.norm(steps, axis=1) * np.linalg.norm(flow, axis=1)
        assert np.nanmedian((steps * flow).sum(axis=1)[sizes > 0] / sizes[sizes > 0]) > 0.999


def test_what_needs_axial_symmetry_is_left_out_by_name():
    solution = Torus(2, steer=0.5).solve()
    assert {"trapped_volume", "stresslet"}.isdisjoint(solution.results())
    assert solution.results()["rotation"] == solution.rotation.tolist()
    for name in ("trapped_volume", "stresslet"):
        with pytest.raises(InputError, match=f"{name} needs.*axial symmetry"):
            getattr(solution, name)
        with pytest.raises(InputError, match=f"{name} needs.*axial symmetry"):
            solution.swimmer.scalar_quantity(name)
    with pytest.raises(InputError, match="no stream function"):
        solution.stream_function([0, 0, 0])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"steer": 0.1, "surroundings": Tube(1)}, "steered torus near a tube"),
        ({"gravity": LEANING, "surroundings": Wall(1)}, "lean 55 near a wall"),
        ({"steer": 0.1, "company": Cargo(0.5)}, "steered torus with a second body"),
        ({"gravity": LEANING, "company": Cargo(0.5)}, "lean 55 with a second body"),
        ({"gravity": LEANING, "outline": Outline({1: 1, -2: 0.1j})}, "outline"),
        ({"steer": 1, "gravity": Gravity(1), "outline": Outline({1: 1, -2: 0.1j})}, "outline"),
        ({"steer": math.inf}, "steer must be"),
    ],
)
def test_what_has_no_solver_is_refused_by_name(arguments, words):
    with pytest.raises(InputError, match=words):
        Torus(2, **arguments)


def test_a_plane_may_be_asked_for_points_on_one_side_alone():
    solution = Torus(2, steer=0.5).solve(1e-4)
    halves = solution.half_planes("swimmer", "spheres")
    points = np.array([1 + 4j, 1 - 4j])
    both = exact_fields(halves, "body", points).velocity
    for point, expected in zip(points, both, strict=True):
        assert exact_fields(halves, "body", np.array([point])).velocity == pytest.approx([expected])
