"""The necklace at a wall or a free surface: against references and laws."""

import math
import pickle

import numpy as np
import pytest

from support.calculus import fluid_points, gradient, laplacian, surface
from support.references import rows, solved
from tanktread.physics import FreeSurface, InputError, Necklace, Tube, Wall
from tanktread.physics.geometry.surroundings import TiltedHalfSpace
from tanktread.physics.necklace.near_plane.solver import PoseSolver
from tanktread.physics.necklace.ring import Ring, turned

PLANES = {"wall": Wall, "free-surface": FreeSurface}
SPINS = (1, -0.4, 0.3)
SLANTED = [Necklace(3, 1, SPINS, kind(0.7, tilt=55, twist=25)) for kind in (Wall, FreeSurface)]
each_plane = pytest.mark.parametrize("necklace", SLANTED, ids=list(PLANES))


def motion_of(solution):
    return np.concatenate([solution.translation, solution.rotation])


@pytest.mark.parametrize(
    "row",
    rows("necklace_plane"),
    ids=lambda row: "{spheres:g}-{surroundings}-{tilt:g}".format(**row),
)
def test_the_reference_is_met_and_the_error_is_honest(row):
    plane = PLANES[row["surroundings"]](row["clearance"], row["tilt"], row["twist"])
    spins = [float(each) for each in row["spins"].split(";")]
    necklace = Necklace(row["spheres"], row["gap"], spins, plane)
    expected = np.array([row[f"{kind}_{axis}"] for kind in "UW" for axis in "xyz"])
    assert necklace.plane.height == pytest.approx(row["height"], abs=1e-11)
    for tolerance, limit in ((1e-2, 1e-2), (1e-7, 1e-6)):
        solution = necklace.solve(tolerance)
        miss = np.abs(motion_of(solution) - expected).max()
        assert miss <= limit * np.abs(expected).max()
        assert miss <= (solution.error + row["rel_error"]) * solution.scale("translation")
        assert solution.power == pytest.approx(row["power"], rel=solution.error + row["rel_error"])


def test_a_lone_sphere_has_the_drags_of_brenner_and_oneill():
    def resistance(is_free):
        plane = TiltedHalfSpace((0, 0, 1), math.cosh(0.5), is_free)
        solver = PoseSolver.for_flight(Ring(2, 1e7), np.ones(2))
        return solver.converge(plane, 1e-7).balance.matrix / 2

    wall = resistance(is_free=False)
    assert wall[2, 2] / (6 * np.pi) == pytest.approx(9.251765, abs=2e-6)
    assert resistance(is_free=True)[2, 2] / (6 * np.pi) == pytest.approx(3.986699, abs=2e-6)
    assert wall[0, 0] / (6 * np.pi) == pytest.approx(2.1514, abs=2e-4)
    assert wall[3, 3] / (8 * np.pi) == pytest.approx(1.3877, abs=1e-4)
    assert abs(wall[1, 3]) / (8 * np.pi) == pytest.approx(0.073718, abs=2e-6)


@pytest.mark.parametrize("seed", range(8))
def test_every_result_is_within_its_uncertainty(seed):
    random = np.random.default_rng(seed)
    spheres, kind = int(random.integers(2, 7)), [Wall, FreeSurface][seed % 2]
    plane = kind(0.1 * 30 ** random.random(), random.uniform(0, 180), random.uniform(0, 360))
    necklace = Necklace(spheres, 0.3 * 10 ** random.random(), random.normal(size=spheres), plane)
    rough, fine = necklace.solve(1e-2), necklace.solve(1e-5)
    for quantity in necklace.available_quantities:
        miss = np.abs(getattr(rough, quantity.name) - getattr(fine, quantity.name)).max()
        assert miss <= rough.uncertainty(quantity.name), quantity.name
    assert np.abs(rough.torques - fine.torques).max() <= rough.uncertainty("torque")


@each_plane
@pytest.mark.parametrize("mode", ["swimmer", "glider", "pump"])
def test_the_fields_obey_stokes(necklace, mode):
    solution = solved(necklace)
    points = fluid_points(solution)

    def velocity(at):
        return solution.velocity(at, mode, "lab")

    slopes = gradient(velocity, points)
    curl = (slopes - slopes.transpose(0, 2, 1))[:, [2, 0, 1], [1, 2, 0]]
    pressure_slope = gradient(lambda at: solution.pressure(at, mode), points)
    assert np.trace(slopes, axis1=1, axis2=2) == pytest.approx(0, abs=1e-8)
    assert solution.vorticity(points, mode) == pytest.approx(curl, abs=1e-8)
    assert laplacian(velocity, points) == pytest.approx(pressure_slope, abs=1e-6)


@each_plane
def test_the_plane_holds_the_fluid_as_it_should(necklace):
    solution, plane = solved(necklace), necklace.plane
    normal, anywhere = np.array(plane.normal), np.random.default_rng(0).normal(0, 4, (30, 3))
    on_it = anywhere - plane.clearance(anywhere)[:, None] * normal
    velocity = solution.velocity(on_it, frame="lab")
    assert velocity @ normal == pytest.approx(0, abs=1e-12)
    if plane.is_free:
        assert np.abs(velocity).max() > 0.01
        assert np.cross(solution.vorticity(on_it), normal) == pytest.approx(0, abs=1e-12)
    else:
        assert velocity == pytest.approx(0, abs=1e-12)
    for field in (solution.velocity, solution.pressure, solution.vorticity):
        assert np.isnan(field(on_it - 1e-6 * normal)).all()
        assert np.isnan(field([necklace.aspect, 0, 0])).all()


@each_plane
def test_the_traction_balances_and_gives_each_torque(necklace):
    solution, (points, _, areas, stroke) = solved(necklace), surface(necklace)
    load, towing, torques, slip = np.zeros(6), np.zeros(6), [], 0.0
    for turn, spin in zip(np.exp(1j * necklace.ring.azimuths), SPINS, strict=True):
        places, sliding = turned(points, turn), turned(stroke, turn)
        for total, mode in ((load, "swimmer"), (towing, "glider")):
            traction = solution.traction(places, mode)
            total += areas @ np.hstack([traction, np.cross(places, traction)])
        torques.append(-areas @ (solution.traction(places) * sliding).sum(axis=1))
        slip = max(slip, np.linalg.norm(solution.velocity(places) - spin * sliding, axis=1).max())
    assert load == pytest.approx(0, abs=1e-3)
    assert towing == pytest.approx(necklace.resistance()[:, 2], abs=2e-3)
    assert solution.torques == pytest.approx(torques, abs=1e-3)
    assert solution.torques @ SPINS == pytest.approx(solution.power, rel=1e-12)
    assert slip <= 1.1 * solution.field_error < 1e-3


@each_plane
def test_the_thrust_of_the_surface_adds_up_to_the_speed(necklace):
    solution, theta = solved(necklace), np.arange(48) * (2 * np.pi / 48)
    assert 2 * np.pi * solution.thrust_density(theta).mean() == pytest.approx(solution.speed, 1e-3)


@pytest.mark.parametrize("spheres", [2, 3, 6])
def test_a_distant_plane_leaves_what_open_fluid_has(spheres):
    spins = np.random.default_rng(spheres).normal(size=spheres)
    free = Necklace(spheres, 0.5, spins)
    far = free.varied("surroundings", Wall(1000, 70, 10))
    assert motion_of(far.solve()) == pytest.approx(motion_of(free.solve()), abs=2e-5)
    assert far.solve().torques == pytest.approx(free.solve().torques, abs=1e-3)
    scale = np.sqrt(np.outer(*[free.resistance().diagonal()] * 2))
    assert far.resistance() / scale == pytest.approx(free.resistance() / scale, abs=5e-3)


@pytest.mark.parametrize("spheres", [2, 5, 200])
def test_resistance_and_torques_in_open_fluid(spheres):
    spins = np.cos(np.arange(spheres) * (2 * np.pi / spheres)) + 0.5
    necklace = Necklace(spheres, 0.2, spins)
    solution, resistance = necklace.solve(), necklace.resistance()
    assert resistance[2, 2] == pytest.approx(solution.drag, rel=2e-6)
    assert solution.torques @ spins == pytest.approx(solution.power, rel=1e-12)
    assert solution.torques.mean() == pytest.approx(solution.torque, rel=1e-12)
    assert resistance == pytest.approx(necklace.resistance(1e-9), rel=1e-6)


def test_two_spheres_in_line_have_the_drag_of_stimson_and_jeffery():
    alpha, n = math.acosh(1.25), np.arange(1, 80)
    upper = 4 * np.sinh((n + 0.5) * alpha) ** 2 - (2 * n + 1) ** 2 * np.sinh(alpha) ** 2
    lower = 2 * np.sinh((2 * n + 1) * alpha) + (2 * n + 1) * np.sinh(2 * alpha)
    terms = n * (n + 1) / ((2 * n - 1) * (2 * n + 3)) * (1 - upper / lower)
    drag = 16 * np.pi * np.sinh(alpha) * terms.sum()
    assert Necklace(2, 0.5).resistance(1e-9)[0, 0] == pytest.approx(drag, rel=1e-9)


@pytest.mark.parametrize("size", [0, 1e-200, 1e6])
def test_the_motion_goes_as_the_spins(size):
    unit, solution = solved(SLANTED[0]), SLANTED[0].varied("spins", size * np.array(SPINS)).solve()
    assert motion_of(solution) == pytest.approx(size * motion_of(unit), rel=1e-5, abs=0)
    assert solution.drag == pytest.approx(unit.drag, rel=1e-6)
    assert np.isfinite(solution.field_error)


def test_a_low_order_owns_up_to_its_error():
    necklace = Necklace(3, 1, surroundings=Wall(0.3, 20))
    for order in (2, 5, 9):
        rough = necklace.solve(order=order)
        assert rough.order == order
        assert 0 < abs(rough.speed - solved(necklace).speed) <= rough.uncertainty("speed")


def test_a_solution_can_be_sent_to_another_process():
    solution = solved(SLANTED[0])
    assert pickle.loads(pickle.dumps(solution)).results() == solution.results()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Necklace(13, 1, surroundings=Wall()), "spheres must be at most 12"),
        (lambda: Necklace(4, 0.04, surroundings=Wall()), "gap must be at least 0.05"),
        (lambda: Necklace(surroundings=FreeSurface(0.04)), "clearance must be at least 0.05"),
        (lambda: Necklace(surroundings=Tube()), "no solver for the necklace with a tube"),
        (lambda: SLANTED[0].varied("tilt", 181), "tilt must be a number from 0 to 180"),
        (lambda: SLANTED[0].solve(order=47), "order must be at most 46"),
        (lambda: SLANTED[0].steering(), "needs open fluid"),
        (lambda: SLANTED[0].cheapest_spins(0.1), "needs open fluid"),
        (lambda: Necklace(3, 1).solve().approach_speed, "needs a wall or a free surface"),
        (lambda: SLANTED[0].fly([1, np.nan]), "times must be a list of finite numbers"),
    ],
)
def test_what_cannot_be_solved_is_refused(make, message):
    with pytest.raises(InputError, match=message):
        make()


@pytest.mark.parametrize("mode", ["swimmer", "pump"])
def test_streamlines_follow_the_flow_and_stay_in_the_fluid(mode):
    necklace = Necklace(4, 1, surroundings=Wall(0.5, tilt=60))
    solution, lines = solved(necklace, 1e-4), solved(necklace, 1e-4).streamlines(mode)
    assert len(lines) > 10
    steps = np.concatenate([np.diff(line.points, axis=0) for line in lines])
    middles = np.concatenate([(line.points[1:] + line.points[:-1]) / 2 for line in lines])
    assert necklace.plane.clearance(middles).min() >= 0
    flow = solution.velocity(middles, mode)
    sizes = np.linalg.norm(flow, axis=1) * np.linalg.norm(steps, axis=1)
    assert np.nanpercentile((flow * steps).sum(axis=1)[sizes > 0] / sizes[sizes > 0], 2) > 0.995
