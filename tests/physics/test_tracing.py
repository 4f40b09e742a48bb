"""Tables, stagnation points, trapped fluid, and what the flow carries."""

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp
from scipy.ndimage import label
from scipy.optimize import brentq

from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.physics.analysis.planes.slices import PlaneSlice
from tanktread.physics.analysis.planes.stagnation import stagnation_points
from tanktread.physics.analysis.planes.table import resolving_table
from tanktread.physics.analysis.tracing.planar import PlaneInterpolator
from tanktread.physics.analysis.tracing.tracers import TracerBox, Tracers
from tanktread.physics.analysis.tracing.tread import Tread
from tanktread.physics.geometry.section import Circle


def tables(solution):
    return PlaneSlice.of(solution.half_planes("swimmer", "spheres"), solution.speed, FINE).tables


def plane_interpolator(swimmer):
    return PlaneInterpolator(tables(swimmer.solve_quietly()))


def space_interpolator(solution):
    return solution.interpolator("swimmer", tables(solution).upper, FINE.density)


def psi(solution, r, z):
    return solution.stream_function(np.stack(np.broadcast_arrays(r, 0.0, z), axis=-1))


@pytest.mark.parametrize(
    ("swimmer", "limit"),
    [
        (Torus(1.001), 2e-4),
        (Torus(2, "1 + 0.5cos(12θ) + sin θ"), 1e-3),
        (Torus(10_000), 2e-4),
        (Disks(1.2, "exp(sin θ)"), 2e-4),
        (Necklace(5, 0.1), 2e-2),
        (Necklace(2, 30), 2e-2),
    ],
)
def test_the_flow_in_space_is_the_solved_one(swimmer, limit):
    solution = swimmer.solve_quietly()
    interpolator, random = space_interpolator(solution), np.random.default_rng(1)
    spread = np.geomspace(0.5, 3 * swimmer.aspect, 400)[:, None]
    positions = [0, swimmer.aspect, 0] + spread * random.normal(size=(400, 3))
    positions = positions[:, np.argsort(swimmer.domain.body.axes)]
    positions = positions[~interpolator.is_outside_fluid(positions)]
    exact = solution.velocity(positions[:, : solution.dimensions])
    exact = np.pad(exact, ((0, 0), (0, 3 - solution.dimensions)))
    assert np.abs(interpolator.velocity(positions) - exact).max() < limit


def test_both_halves_of_an_odd_necklaces_plane():
    necklace, points = Necklace(3, 0.3), np.array([[1.2, 2.5], [0.4, -0.7], [-2, -1.5]])
    exact = necklace.solve().velocity(np.c_[points[:, 1], 0 * points[:, 0], points[:, 0]])
    tabulated = plane_interpolator(necklace).velocity(points)
    assert tabulated == pytest.approx(exact[:, [2, 0]], abs=1e-4)


@pytest.mark.parametrize(
    ("swimmer", "counts"),
    [
        (Torus(2), [2, 0, 0, 0]),
        (Torus(500), [0, 0, 1, 0]),
        (Torus(2, "optimal"), [0, 2, 0, 0]),
        (Torus(2, "1 + 2cos(5θ)"), [2, 10, 2, 7]),
        (Torus(2, "0"), [0, 0, 0, 0]),
    ],
)
def test_stagnation_points(swimmer, counts):
    solution = swimmer.solve()
    found = stagnation_points(resolving_table(solution.flow("swimmer"), 0.0))
    assert [len(group) for group in found] == counts
    points = np.concatenate(found)
    velocity = solution.velocity(np.c_[points.imag, 0 * points.real, points.real])
    assert velocity == pytest.approx(0, abs=2e-4 * abs(solution.speed) + 1e-4)


def test_trapped_volume_of_a_bubble():
    solution = Torus(2).solve()

    def cone(angle):
        """The bubble is star-shaped about the origin, once the body is counted in."""
        ray = np.linspace(6, 0.01, 600)
        outside = psi(solution, ray * np.sin(angle), ray * np.cos(angle)) < 0
        edge = np.argmin(outside)
        radius = brentq(
            lambda at: np.nan_to_num(psi(solution, at * np.sin(angle), at * np.cos(angle)), nan=1),
            ray[edge],
            ray[edge - 1],
        )
        return 4 * np.pi / 3 * radius**3 * np.sin(angle)

    volume = quad(cone, 0, np.pi / 2, epsrel=1e-8)[0] - 4 * np.pi**2
    assert solution.trapped_volume == pytest.approx(volume, 1e-6)


def test_trapped_volume_of_a_tube():
    """Past an aspect of about 110 the trapped fluid has a hole, and ends at a saddle."""
    solution = Torus(400).solve()
    saddle = brentq(lambda r: solution.velocity([r, 0, 0])[2], 1, 398)
    level = psi(solution, saddle, 0)
    top = brentq(lambda r: psi(solution, r, 0) - level, 401, 800)

    def ring(r):
        start = np.sqrt(max(1 - (r - 400) ** 2, 0))
        return 4 * np.pi * r * brentq(lambda z: psi(solution, r, z) - level, start, 800)

    volume = quad(ring, saddle, top, epsrel=1e-7)[0] - 2 * np.pi**2 * 400
    assert solution.trapped_volume == pytest.approx(volume, 1e-5)


def test_trapped_volume_of_thin_eddies():
    solution = Torus(1.1, "1 + 2cos(5θ)").solve()
    r, z = np.meshgrid((np.arange(900) + 0.5) * 0.0025, (np.arange(600) + 0.5) * 0.0025)
    values = psi(solution, r, z)
    # Above the free stream's values all is trapped; so is the eddy behind each saddle.
    behind_saddle = (values < -0.0078666882) & (z < 1.27) & (np.abs(r - 0.34) < 0.3)
    patches, _ = label(behind_saddle)
    eddy = patches == patches[int(0.8 / 0.0025), int(0.31 / 0.0025)]
    counted = 4 * np.pi * 0.0025**2 * r[(values > 0) | eddy].sum()
    assert solution.trapped_volume == pytest.approx(counted, 3e-3)


@pytest.mark.parametrize("swimmer", [Torus(2), Torus(2, "exp(sin θ)"), Disks(1.5, "1 + 0.5sin θ")])
def test_dye_keeps_to_its_streamline_for_a_hundred_laps(swimmer):
    interpolator, solution = plane_interpolator(swimmer), swimmer.solve()
    start = position = np.array([[0, swimmer.aspect - 1.2]])
    turned = 0.0
    while abs(turned) < 200 * np.pi:
        before, position = position, interpolator.advect(position, 0.6, method="runge-kutta")
        old, new = (complex(*(at[0] - [0, swimmer.aspect])) for at in (before, position))
        turned += np.angle(new / old)
    at = np.concatenate([start, position])
    first, last = (
        solution.stream_function(at) if isinstance(swimmer, Disks) else psi(solution, *at.T[::-1])
    )
    assert last == pytest.approx(first, abs=1e-3)


def test_dye_takes_short_steps_round_the_eddy_between_two_spheres():
    solution = Necklace(4, 0.3).solve()
    plane = PlaneSlice.of(solution.half_planes("swimmer", "gaps"), solution.speed, FINE).tables
    interpolator, start = PlaneInterpolator(plane), np.array([[0.3, 1.0], [0.1, 0.8], [0, 1.5]])

    def slope(_, flat):
        return interpolator.velocity(flat.reshape(-1, 2)).ravel()

    exact = solve_ivp(slope, (0, 1), start.ravel(), rtol=1e-9, atol=1e-9).y[:, -1]
    moved = interpolator.advect(start, 1, method="runge-kutta")
    assert moved.ravel() == pytest.approx(exact, abs=1e-6)


def test_reversing_time_unmixes_dye():
    interpolator = plane_interpolator(Torus(2))
    start = dye = [0, 0.6] + 0.2 * np.random.default_rng(0).uniform(-1, 1, (50, 2))
    for _ in range(300):
        dye = interpolator.advect(dye, 0.2, method="runge-kutta")
    assert np.ptp(dye, axis=0).min() > 2
    for _ in range(400):
        dye = interpolator.advect(dye, -0.15, method="runge-kutta")
    assert dye == pytest.approx(start, abs=2e-3)


@pytest.mark.parametrize("swimmer", [Torus(1.05), Necklace(3, 0.05), Disks(2, "cos θ")])
@pytest.mark.parametrize("dimensions", [2, 3])
def test_tracers_stay_outside_and_evenly_spread(swimmer, dimensions):
    solution, body = swimmer.solve_quietly(), swimmer.domain.body
    interpolator = plane_interpolator(swimmer) if dimensions == 2 else space_interpolator(solution)
    tracers = Tracers(1000, 4, 0.4)
    tracers.settle(interpolator, TracerBox((-5,) * dimensions, (5,) * dimensions))
    for frame in range(300):
        tracers.advance(interpolator, 0.15, 0.05)
        if frame % 30 == 0:
            at = tracers.positions
            if dimensions == 2:
                at = body.in_space(at @ [1, 1j])
            assert np.isfinite(solution.pressure(at[:, : solution.dimensions])).all()
    axial_and_upward = tracers.positions[:, body.axes[:2]] if dimensions == 3 else tracers.positions
    counts = np.histogramdd(axial_and_upward, bins=3, range=[(-5, 5)] * 2)[0]
    assert 0.45 < counts.min() / counts.mean() < counts.max() / counts.mean() < 1.5


@pytest.mark.parametrize("stroke", ["uniform", "inextensible", "-1 - 0.5sin θ", "cos θ + 0.3"])
def test_marks_move_at_the_speed_of_the_stroke(stroke):
    profile = Torus(2, stroke).profile
    tread = Tread(Circle(), profile, 14)
    (before, _), (after, visible) = tread.marks(0.3), tread.marks(0.5)
    exact = solve_ivp(lambda _, theta: profile(theta), (0, 0.2), before, rtol=1e-9).y[:, -1]
    clear = (visible == 1) & (tread.marks(0.3)[1] == 1)
    assert clear.sum() >= 8
    assert np.angle(np.exp(1j * (after - exact)))[clear] == pytest.approx(0, abs=1e-4)
