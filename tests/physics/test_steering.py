"""The necklace with a spin for each sphere."""

import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.linalg import expm, null_space
from scipy.spatial.transform import Rotation

from support.calculus import fluid_points, gradient, laplacian, surface
from support.references import assert_field, rows, solved
from tanktread.physics import InputError, Necklace, Pose
from tanktread.physics.necklace.fields import sources
from tanktread.physics.necklace.fields.half_planes import NecklaceHalfPlane
from tanktread.physics.necklace.fields.interpolator import NecklaceInterpolator
from tanktread.physics.necklace.multipoles import response, system

NUMBERS = [quantity.name for quantity in Necklace.quantities if quantity.column_group == 0]
MODES = Necklace.modes


def random_necklace(spheres, gap, seed=0):
    return Necklace(spheres, gap, np.random.default_rng(seed).uniform(-1, 1.5, spheres))


def about_z(angle):
    return Rotation.from_rotvec([0, 0, angle]).as_matrix()


def whole_surface(necklace, every=1):
    """Points, areas and the velocity of the spinning, on all the spheres."""
    points, _, areas, treading = (part[::every] for part in surface(necklace))
    turns = [about_z(azimuth).T for azimuth in necklace.ring.azimuths]
    spinning = [
        spin * treading @ turn for spin, turn in zip(necklace.spin_rates, turns, strict=True)
    ]
    points = np.concatenate([points @ turn for turn in turns])
    return points, np.tile(areas, len(turns)), np.concatenate(spinning)


def largest_slip(solution, every):
    points, _, spinning = whole_surface(solution.swimmer, every)
    misses = [solution.velocity(points, mode) - (mode != "glider") * spinning for mode in MODES]
    return np.linalg.norm(misses, axis=-1).max()


@pytest.fixture
def factorised(monkeypatch):
    """The waves that are solved from now on."""
    waves, solve = [], system.solve

    def counted(ring, order, wave):
        waves.append(wave)
        return solve(ring, order, wave)

    monkeypatch.setattr(system, "solve", counted)
    return waves


@pytest.mark.parametrize("row", rows("necklace_steering"), ids=lambda row: row["spins"])
def test_reference(row):
    spins = [float(spin) for spin in row["spins"].split(";")]
    necklace = Necklace(int(row["spheres"]), row["gap"], spins)
    solution = necklace.solve(1e-10)
    assert solution.power == pytest.approx(row["power"], rel=1e-8)
    steered = necklace.steering(1e-10).motion(spins)
    for translation, rotation in (steered, (solution.translation, solution.rotation)):
        assert_field(translation, [row[f"U_{axis}"] for axis in "xyz"], 1e-8)
        assert_field(rotation, [row[f"W_{axis}"] for axis in "xyz"], 1e-8)


def test_spins_are_normalised():
    assert Necklace(3, 1, np.ones(3)) == Necklace(3, 1)
    necklace = Necklace(3, 1, [1, 0, np.float32(0.5)])
    assert repr(necklace.spins) == "(1.0, 0.0, 0.5)"
    assert hash(necklace) == hash(Necklace(3, 1, (1.0, 0.0, 0.5)))
    assert not necklace.has_equal_spins
    assert Necklace(3, 1).spin_rates.tolist() == [1, 1, 1]


@pytest.mark.parametrize("spin", [-2.0, 0.0, 1e-200, 0.3])
def test_equal_spins_scale_the_plain_necklace(spin, factorised):
    plain, scaled = Necklace(5, 0.4).solve(), Necklace(5, 0.4, [spin] * 5).solve()
    assert set(factorised) <= {0}
    assert (scaled.order, scaled.error, scaled.drag) == (plain.order, plain.error, plain.drag)
    for name, exponent in {"speed": 1, "pump_force": 1, "torque": 1, "power": 2}.items():
        expected = spin**exponent * getattr(plain, name)
        assert getattr(scaled, name) == pytest.approx(expected, rel=1e-14, abs=0)
    assert scaled.efficiency == (plain.efficiency if spin else 0)
    assert (scaled.turning_rate, scaled.turning_radius) == (0, math.inf)
    points = fluid_points(plain)
    assert scaled.velocity(points) == pytest.approx(spin * plain.velocity(points), abs=1e-13)
    assert scaled.traction(points) == pytest.approx(spin * plain.traction(points), abs=1e-12)


@pytest.mark.parametrize("spheres", [2, 5, 6])
def test_everything_is_linear_in_the_spins(spheres):
    one, other = random_necklace(spheres, 0.6), Necklace(spheres, 0.6)
    mixed = Necklace(spheres, 0.6, 2 * one.spin_rates - 3 * other.spin_rates)
    points = fluid_points(one.solve(order=10))

    def results(necklace):
        solution = necklace.solve(order=10)
        fields = solution.velocity, solution.pressure, solution.vorticity, solution.traction
        values = [field(points, mode).ravel() for field in fields for mode in ("swimmer", "pump")]
        numbers = [solution.pump_force, solution.torque]
        return np.concatenate([solution.translation, solution.rotation, numbers, *values])

    assert results(mixed) == pytest.approx(2 * results(one) - 3 * results(other), abs=1e-11)


def test_turning_the_pattern_turns_the_flow():
    necklace = random_necklace(5, 0.3)
    before, after = necklace.solve(), Necklace(5, 0.3, np.roll(necklace.spins, 2)).solve()
    turn, points = about_z(2 * necklace.ring.step), fluid_points(before)
    assert (after.speed, after.power) == pytest.approx((before.speed, before.power), rel=1e-13)
    assert after.rotation == pytest.approx(turn @ before.rotation, abs=1e-14)
    expected = before.velocity(points) @ turn.T
    assert after.velocity(points @ turn.T) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("spheres", [2, 3, 4, 7])
def test_no_slip_on_every_sphere(spheres):
    assert largest_slip(random_necklace(spheres, 1.5).solve(order=22), every=13) < 1e-10


def test_stokes_equations_and_frames():
    solution = solved(random_necklace(3, 1))
    points = fluid_points(solution)

    def lab(at):
        return solution.velocity(at, frame="lab")

    assert laplacian(lab, points) == pytest.approx(gradient(solution.pressure, points), abs=1e-4)
    slopes = gradient(lab, points)
    curl = (slopes - slopes.transpose(0, 2, 1))[:, [2, 0, 1], [1, 2, 0]]
    assert solution.vorticity(points) == pytest.approx(curl, abs=1e-7)
    rigid = solution.translation + np.cross(solution.rotation, points)
    assert solution.velocity(points) == pytest.approx(lab(points) - rigid, abs=1e-14)
    assert np.isnan(solution.velocity([solution.swimmer.aspect, 0.5, 0])).all()
    assert solution.velocity(np.empty((0, 3))).shape == (0, 3)


@pytest.mark.parametrize("spheres", [2, 3, 4])
def test_traction_balances_and_gives_the_power(spheres):
    necklace = random_necklace(spheres, 1.5)
    solution, (points, areas, spinning) = necklace.solve(order=20), whole_surface(necklace)
    forces = solution.traction(points) * areas[:, None]
    assert forces.sum(axis=0) == pytest.approx(0, abs=1e-8)
    assert np.cross(points, forces).sum(axis=0) == pytest.approx(0, abs=1e-8)
    assert -(forces * spinning).sum() == pytest.approx(solution.power, rel=1e-9)
    unit_spinning = whole_surface(Necklace(spheres, 1.5))[2]
    assert -(forces * unit_spinning).sum() / spheres == pytest.approx(solution.torque, rel=1e-9)
    held = areas @ solution.traction(points, "pump")
    assert held == pytest.approx([0, 0, -solution.pump_force], abs=1e-8)
    expected = solution.drag * solution.speed**2 / solution.power
    assert solution.efficiency == pytest.approx(expected, rel=1e-14)


@pytest.mark.parametrize("tolerance", [1e-3, 1e-7, None])
def test_stand_ins_match_the_sum_over_every_sphere(tolerance, monkeypatch):
    solution = random_necklace(240, 1).solve(order=4)
    spread = np.geomspace(2, 2000, 40)[:, None] * np.random.default_rng(0).normal(size=(40, 3))
    points = spread + np.array([solution.swimmer.aspect, 0, 0])
    quick = solution.velocity(points, tolerance=tolerance)
    monkeypatch.setattr(sources, "_FAR_LENGTHS", math.inf)
    assert quick == pytest.approx(solution.velocity(points), abs=tolerance or 1e-12, nan_ok=True)


@pytest.mark.parametrize(
    "necklace",
    [
        random_necklace(2, 0.2),
        random_necklace(5, 0.2),
        random_necklace(12, 0.5),
        Necklace(4, 0.2, (1, 0, -1, 0)),
        Necklace(4, 0.2, (1, -1, 1, -1 + 1e-9)),
    ],
)
def test_error_is_honest(necklace):
    exact = necklace.solve(1e-11)
    for order in (1, 2, 3, 4, 5, 8, 13):
        solution = necklace.solve(order=order)
        for name in NUMBERS:
            miss = np.linalg.norm(getattr(solution, name) - getattr(exact, name))
            assert miss <= 3 * solution.error * solution.scale(name)


@pytest.mark.parametrize(
    "necklace", [random_necklace(3, 0.1), Necklace(16, 0.3, [1] * 9 + [-3] + [1] * 6)]
)
def test_field_error_is_honest(necklace):
    solution = necklace.solve(order=8)
    assert 0.5 < largest_slip(solution, every=3) / solution.field_error < 1.2


def test_a_turn_on_the_spot():
    solution = Necklace(6, 0.5, np.cos(np.arange(6) * np.pi / 3)).solve()
    assert (solution.speed, solution.efficiency, solution.turning_radius) == (0, 0, 0)
    assert solution.scale("speed") == pytest.approx(Necklace(6, 0.5).solve().speed, rel=1e-5)


def test_solutions_can_be_pickled_after_use():
    solution = random_necklace(3, 1).solve()
    points = fluid_points(solution)
    velocity = solution.velocity(points)
    copy = pickle.loads(pickle.dumps(solution))
    assert copy.results() == solution.results()
    assert (copy.velocity(points) == velocity).all()


def test_waves_that_would_not_stay_in_memory_are_refused_at_once(factorised):
    necklace = random_necklace(1000, 1)
    with pytest.raises(InputError, match=r"keep 46 MB at order 60, and the limit is .* 32 MB"):
        necklace.solve(order=60)
    assert not factorised


def test_too_many_waves_are_refused_at_once(factorised):
    necklace = random_necklace(1000, 0.01)
    assert necklace.cost() > 60 > necklace.cost(0.5)
    for attempt in (necklace.solve, lambda: next(necklace.prepare())):
        with pytest.raises(InputError, match=r"501 waves .* the limit is 60 s"):
            attempt()
    assert not factorised


def test_prepare_solves_wave_by_wave_for_all_later_spins(factorised):
    necklace = random_necklace(7, 0.4321)
    shares, counts = zip(*((share, len(factorised)) for share in necklace.prepare()), strict=True)
    assert counts == (1, 2, 3, 4, 4)
    assert shares == pytest.approx([0.2, 0.4, 0.6, 0.8, 1])
    assert necklace.solve().speed != random_necklace(7, 0.4321, seed=1).solve().speed
    assert factorised == [0, 1, 2, 3]


def test_steering_needs_two_waves_and_then_no_solve(factorised):
    necklace = Necklace(1000, 0.4321)
    steering, spins = necklace.steering(), necklace.cheapest_spins(1e-3, 1e-6)
    translation, rotation = steering.motion(spins)
    assert factorised == [0, 1]
    assert [*translation, *rotation] == pytest.approx([0, 0, -1e-3, 0, -1e-6, 0], abs=1e-15)
    assert steering.motion(None)[0] == pytest.approx(necklace.solve().translation, rel=1e-6)


def test_the_cache_of_waves_drops_the_least_used_and_survives_threads(monkeypatch):
    cache, solves = response.solve_wave.cache, []
    # It claims a little under a third of the cache, but takes no memory.
    large = SimpleNamespace(multipoles=SimpleNamespace(nbytes=int(0.3 * cache.maxsize)))
    monkeypatch.setattr(system, "solve", lambda ring, order, wave: solves.append(wave) or large)
    ask = partial(response.solve_wave, Necklace(100, 1).ring, 1)
    cache.clear()
    try:
        for wave in (0, 1, 2, 0, 3, 0, 2, 3, 1):
            ask(wave)
        assert solves == [0, 1, 2, 3, 1]
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(ask, [wave % 50 for wave in range(1000)]))
        assert len(cache) == 3
    finally:
        cache.clear()


@pytest.mark.parametrize("budget", [1, 100_000])
def test_threads_share_a_cache_of_spheres_that_is_too_small(budget, monkeypatch):
    necklace = random_necklace(12, 1)
    points = fluid_points(necklace.solve(order=8))
    expected = necklace.solve(order=8).velocity(points)
    monkeypatch.setattr(sources, "_CACHE_BYTES", budget)
    with ThreadPoolExecutor(4) as pool:
        for velocity in pool.map(necklace.solve(order=8).velocity, [points] * 8):
            assert velocity == pytest.approx(expected, abs=1e-14)


@pytest.mark.parametrize(("spheres", "failed"), [(5, ()), (6, (0,)), (7, (1, 2)), (8, (0, 3, 4))])
def test_cheapest_spins_give_the_motion_for_the_least_power(spheres, failed):
    necklace, towards = Necklace(spheres, 0.3), 0.7
    spins = np.array(necklace.cheapest_spins(0.1, 0.02, towards=towards, failed=failed))
    best = Necklace(spheres, 0.3, spins).solve()
    assert not spins[list(failed)].any()
    assert (best.speed, best.turning_radius) == pytest.approx((0.1, 5), rel=1e-6)
    swing = np.cross(best.rotation, [0, 0, -1])
    assert swing == pytest.approx(about_z(towards) @ [0.02, 0, 0], abs=2e-8)

    azimuths = necklace.ring.azimuths
    held = [np.ones(spheres), np.cos(azimuths), np.sin(azimuths), *np.eye(spheres)[list(failed)]]
    free, random = null_space(held), np.random.default_rng(0)
    for size in np.geomspace(1e-4, 1, 20):
        rival = Necklace(spheres, 0.3, spins + free @ random.normal(0, size, free.shape[1])).solve()
        assert rival.rotation == pytest.approx(best.rotation, abs=1e-12)
        assert rival.power > best.power


def test_few_motors_give_the_motions_that_are_left():
    necklace = Necklace(4, 1)
    assert necklace.cheapest_spins(0, failed=range(4)) == (0, 0, 0, 0)
    straight = necklace.cheapest_spins(0.1, failed=[1, 3])
    assert Necklace(4, 1, straight).solve().translation == pytest.approx([0, 0, -0.1], rel=1e-6)
    pair = Necklace(2, 1).cheapest_spins(0.05, 0.1, towards=math.pi)
    assert Necklace(2, 1, pair).solve().rotation == pytest.approx([0, 0.1, 0], rel=1e-6)
    lone = Necklace(4, 1, (2, 0, 0, 0)).solve()
    found = necklace.cheapest_spins(lone.speed, -lone.turning_rate, failed=[1, 2, 3])
    assert found == pytest.approx((2, 0, 0, 0), rel=1e-6)


@pytest.mark.parametrize(
    ("spheres", "wish", "reason"),
    [
        (2, {"turning_rate": 0.1, "towards": 1}, "cannot turn about the line that joins them"),
        (2, {"failed": [0]}, "too few motors"),
        (4, {"failed": [0, 1]}, "too few motors .* leaves 2 of 4"),
        (3, {"failed": [0, 1, 2]}, "too few motors"),
        (4, {"speed": 1e6}, "need a spin of"),
        (4, {"speed": math.nan}, "speed must be a number"),
        (4, {"turning_rate": "1"}, "turning_rate must be a number"),
        (4, {"towards": math.inf}, "towards must be a number"),
        (4, {"failed": [4]}, "from 0 to 3, but it holds 4"),
        (4, {"failed": [0.5]}, "whole numbers"),
        (4, {"failed": 1}, "failed must be a list"),
        (4, {"tolerance": 2}, "tolerance must be"),
    ],
)
def test_motions_that_cannot_be_had(spheres, wish, reason):
    with pytest.raises(InputError, match=reason):
        Necklace(spheres, 1).cheapest_spins(**{"speed": 0.1, **wish})


@pytest.mark.parametrize(
    ("spins", "reason"),
    [
        ((1, 1), "must be 3 numbers, one for each sphere, not 2"),
        ((), "a list of one number for each sphere"),
        ("101", "a list of one number"),
        (1.0, "a list of one number"),
        ({1, 2, 3}, "a list of one number"),
        ((1, math.nan, 1), "sphere 1 is nan"),
        ((1, 1, 1e7), r"from -1e\+06 to 1e\+06, but that of sphere 2"),
        ((10**400, 1, 1), "sphere 0 is a number of that size"),
        ((True, 1, 1), "sphere 0 is True"),
        ((1j, 1, 1), "sphere 0 is 1j"),
        (np.ones((3, 1)), "sphere 0 is"),
    ],
)
def test_bad_spins(spins, reason):
    with pytest.raises(InputError, match=f"^spins .*{reason}"):
        Necklace(3, 1, spins)
    with pytest.raises(InputError, match=reason):
        Necklace(3, 1).steering().motion(spins)


@pytest.mark.parametrize("time", [0.0, 0.05, 3.0, -7.0, 200.0])
def test_pose_follows_a_circle(time):
    speed, rate = 0.3, 0.2
    pose = Pose().advanced([0, 0, -speed], [0, -rate, 0], time)
    sine, cosine = math.sin(rate * time), math.cos(rate * time)
    assert pose.position == pytest.approx(
        speed / rate * np.array([1 - cosine, 0, -sine]), abs=1e-13
    )
    assert pose.orientation @ [0, 0, -1] == pytest.approx([sine, 0, -cosine], abs=1e-14)


@pytest.mark.parametrize("size", [0, 1e-200, 1e-9, 1e-4, 0.008, 0.012, 1])
def test_pose_is_the_exponential_of_the_motion(size):
    translation, rotation = np.array([0.3, -1, 0.5]), size * np.array([0.6, 0, -0.8])
    start = Pose(np.array([1.0, 2, 3]), Rotation.from_rotvec([1, -2, 0.5]).as_matrix())
    generator = np.zeros((4, 4))
    generator[:3] = np.c_[np.cross(np.eye(3), rotation), translation]
    expected = np.c_[start.orientation, start.position] @ expm(-2 * generator)
    end = start.advanced(translation, rotation, -2)
    assert np.c_[end.orientation, end.position] == pytest.approx(expected, abs=1e-13)


@pytest.mark.parametrize("opposite", [False, True])
@pytest.mark.parametrize("through_sphere", [False, True])
@pytest.mark.parametrize("spheres", [2, 3, 4])
def test_half_planes_project_the_flow(spheres, through_sphere, opposite):
    necklace = random_necklace(spheres, 1)
    solution = solved(necklace, 1e-10)
    cut = "spheres" if through_sphere else "gaps"
    plane = NecklaceHalfPlane(solution.flow("swimmer"), necklace.domain, cut, opposite=opposite)
    azimuth = (0 if through_sphere else np.pi / spheres) + np.pi * opposite
    radial, across, axial = about_z(azimuth).T

    def in_space(points):
        return np.outer(points.real, axial) + np.outer(points.imag, radial)

    def projected(vectors):
        return vectors @ (axial + 1j * radial)

    points = np.array([1.5, -1.5, 1.2 + 2j, -1.2 + 2j, 5j, -3 + 0.5j])
    places, fields = in_space(points), plane.meridian(points)
    assert fields.velocity + plane.stream == pytest.approx(projected(solution.velocity(places)))
    lab = projected(solution.velocity(places, frame="lab"))
    assert plane.velocity_at(points, 0.0) + plane.frame_velocity(points) == pytest.approx(lab)
    assert fields.pressure == pytest.approx(solution.pressure(places))
    assert fields.vorticity == pytest.approx(solution.vorticity(places) @ across)

    assert plane.domain.cuts_body == np.isnan(solution.pressure(necklace.aspect * radial))
    if plane.domain.cuts_body:
        theta = np.arange(6.0)
        rim = plane.domain.surface_point(theta)
        treading = plane.surface_speed(theta) * np.exp(-1j * theta)
        assert plane.velocity_at(rim, 0.0) + plane.stream == pytest.approx(treading, abs=1e-5)
        traction = projected(solution.traction(in_space(rim)))
        assert plane.surface_traction(theta) == pytest.approx(traction)


@pytest.mark.parametrize(
    ("spins", "mirrors"),
    [((0, 1, 2, 1), [True, False]), ((0, 0, 1, 1), [False, True]), ((1, 2, 3), [False, False])],
)
def test_mirror_planes(spins, mirrors):
    solution = Necklace(len(spins), 1, spins).solve()
    swimmer, glider, pump = (solution.flow(mode) for mode in ("swimmer", "glider", "pump"))
    domain, cuts = solution.swimmer.domain, ("spheres", "gaps")
    for opposite in (False, True):
        planes = [NecklaceHalfPlane(swimmer, domain, cut, opposite=opposite) for cut in cuts]
        assert [plane.symmetry.in_plane for plane in planes] == mirrors
    assert NecklaceHalfPlane(glider, domain, "spheres").symmetry.in_plane
    assert tuple(pump.spins) == spins
    assert not np.concatenate([glider.spins, glider.rotation, pump.rotation]).any()


@pytest.mark.parametrize(("spheres", "gap"), [(2, 0.3), (5, 0.1), (12, 0.3)])
def test_interpolator_follows_the_flow(spheres, gap):
    necklace = random_necklace(spheres, gap)
    solution, random = necklace.solve(1e-4), np.random.default_rng(1)
    interpolator = NecklaceInterpolator(solution.flow("swimmer"), necklace.domain, 1, 1e-3)
    centres = necklace.aspect * np.exp(1j * random.choice(necklace.ring.azimuths, 600))
    points = np.geomspace(0.5, 3 * necklace.aspect, 600)[:, None] * random.normal(size=(600, 3))
    points += np.c_[centres.real, centres.imag, np.zeros(600)]
    points[:50, 1] = 0  # on the seam between two cells
    points = points[~interpolator.is_outside_fluid(points)]
    assert np.abs(interpolator.velocity(points) - solution.velocity(points)).max() < 2e-2


@pytest.mark.parametrize(("spheres", "gap"), [(260, 67.36), (503, 67.24), (999, 44.31)])
def test_rounding_hides_no_point_on_the_surface_of_a_huge_ring(spheres, gap):
    necklace = Necklace(spheres, gap, (0, *[1] * (spheres - 1)))
    solution = necklace.solve()
    normals = np.random.default_rng(0).normal(size=(spheres, 3))
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    turns = Rotation.from_rotvec(np.outer(necklace.ring.azimuths, [0, 0, 1]))
    on, within = (turns.apply(r * normals + [necklace.aspect, 0, 0]) for r in (1, 1 - 1e-9))
    assert np.isfinite(solution.velocity(on)).all()
    assert np.isnan(solution.velocity(within)).all()
    assert solution.field_error < 1e-6
