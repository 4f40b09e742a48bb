"""Trapped fluid, streamlines, tracers and marks, for any section and within a boundary."""

from itertools import product

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.ndimage import label

from support.references import solved
from support.rings import LOPSIDED, depth_in_fluid, meridian
from tanktread.physics import FreeSurface, Torus, Tube, Wall
from tanktread.physics.analysis.planes.resolution import FINE
from tanktread.physics.analysis.planes.slices import PlaneSlice
from tanktread.physics.analysis.tracing.planar import PlaneInterpolator
from tanktread.physics.analysis.tracing.tracers import TracerBox, Tracers
from tanktread.physics.analysis.tracing.tread import Tread

TORI = [
    Torus(1.5, LOPSIDED, elongation=4),
    Torus(3, elongation=0.3),
    Torus(2, surroundings=Tube(1)),
    Torus(2, surroundings=Tube(0.1)),
    Torus(2, elongation=2, surroundings=Wall(0.5)),
    Torus(2, surroundings=FreeSurface(1)),
]
each_torus = pytest.mark.parametrize("torus", TORI, ids=repr)


def slice_of(solution):
    return PlaneSlice.of(solution.half_planes("swimmer", "spheres"), solution.speed, FINE)


@each_torus
def test_the_table_is_the_solved_flow(torus):
    solution = solved(torus)
    z, r = np.random.default_rng(0).uniform(-6, 6, (2, 1500))
    wet = depth_in_fluid(torus, r, z) > 0
    exact = solution.velocity(meridian(r[wet], z[wet]))[:, [2, 0]]
    tabulated = PlaneInterpolator(slice_of(solution).tables).velocity(np.c_[z, r][wet])
    assert tabulated == pytest.approx(exact, abs=1e-3)


@each_torus
def test_the_fluid_rests_at_the_stagnation_points(torus):
    solution = solved(torus)
    points = np.concatenate(slice_of(solution).upper.stagnation)
    assert len(points) >= 1
    assert solution.velocity(meridian(points.imag, points.real)) == pytest.approx(0, abs=3e-4)


@each_torus
def test_the_trapped_volume_by_counting_cells(torus):
    """A cell is trapped if the band of ψ that it lies in reaches no edge of the grid."""
    solution, step = solved(torus), 0.0125
    r, z = np.meshgrid(np.arange(step / 2, 6, step), np.arange(step / 2 - 9, 9, step))
    wet = depth_in_fluid(torus, r, z) > 0
    flow = solution.flow("swimmer")
    points = z[wet] + 1j * r[wet]
    psi = np.full(r.shape, np.nan)
    psi[wet] = flow.body_psi(points, flow.meridian(points, 1e-7))
    # The body's own closed streamlines end at the axis, or at a saddle.
    saddles = slice_of(solution).upper.stagnation.saddles
    levels = [0.0, *solution.stream_function(meridian(saddles.imag, saddles.real))]
    trapped = np.zeros(r.shape, bool)
    for level, side in product(levels, (1, -1)):
        patches, _ = label(side * (psi - level) > 1e-5 * bool(level))
        leaving = np.unique(np.r_[0, patches[0], patches[-1], patches[:, -1]])
        trapped |= ~np.isin(patches, leaving)
    counted = 2 * np.pi * step**2 * r[trapped].sum()
    assert solution.trapped_volume == pytest.approx(counted, 5e-3)


@each_torus
@pytest.mark.parametrize("frame", ["body", "lab"])
def test_streamlines_keep_their_level_and_stay_in_the_fluid(torus, frame):
    solution = solved(torus)
    lines = solution.streamlines(frame=frame, limits=(-6, 6, 0, 5))
    assert len(lines) > 5
    for line in lines:
        r, _, z = line.points.T
        assert depth_in_fluid(torus, r, z).min() > -1e-9
        assert np.ptp(solution.stream_function(line.points, frame=frame)) < 1e-6


@each_torus
def test_tracers_stay_in_the_fluid(torus):
    interpolator = PlaneInterpolator(slice_of(solved(torus)).tables)
    tracers = Tracers(500, 4, 0.4)
    tracers.settle(interpolator, TracerBox((-5, -5), (5, 5)))
    for _ in range(80):
        tracers.advance(interpolator, 0.15, 0.05)
        z, r = tracers.positions[tracers.opacity > 0].T
        assert depth_in_fluid(torus, r, z).min(initial=0) > -1e-9
    assert len(z) > 250


@pytest.mark.parametrize("torus", TORI[0:3:2], ids=repr)
def test_dye_and_a_trajectory_follow_the_exact_flow(torus):
    solution, start = solved(torus), meridian(torus.aspect - 1.2, 0.1)
    exact = solve_ivp(lambda _, at: solution.velocity(at), (0, 12), start, rtol=1e-8, atol=1e-9)
    assert solution.trajectory(start, [0, 12])[-1] == pytest.approx(exact.y[:, -1], abs=1e-4)
    interpolator, dye = PlaneInterpolator(slice_of(solution).tables), start[None, [2, 0]]
    for _ in range(40):
        dye = interpolator.advect(dye, 0.3, method="runge-kutta")
    assert dye[0] == pytest.approx(exact.y[[2, 0], -1], abs=3e-3)


@pytest.mark.parametrize("elongation", [0.2, 5])
def test_marks_move_at_the_stroke_along_the_true_outline(elongation):
    torus = Torus(2, LOPSIDED, elongation=elongation)
    tread = Tread(torus.domain.body.section, torus.profile, 14)
    (before, _), (after, _) = tread.marks(0.3), tread.marks(0.8)

    def rate(_, theta):
        return torus.profile(theta) / np.hypot(np.sin(theta), elongation * np.cos(theta))

    exact = solve_ivp(rate, (0, 0.5), before, rtol=1e-9).y[:, -1]
    assert np.angle(np.exp(1j * (after - exact))) == pytest.approx(0, abs=1e-4)
