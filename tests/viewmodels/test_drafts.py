"""The short cuts that make a picture quick must not make it wrong."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.analysis.planes.resolution import DRAFT, FINE
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.viewmodels.scenes.common.polylines import trimmed, waypoints
from tanktread.viewmodels.scenes.common.solved import SolutionCache
from tanktread.viewmodels.scenes.space.shapes import skin_of


@pytest.mark.parametrize(
    ("swimmer", "mode", "is_even"),
    [
        (Torus(1.5, "optimal"), "swimmer", True),
        (Torus(1.5, "1 + sin θ"), "glider", True),
        (Torus(1.5, "1 + 1e-9sin θ"), "pump", False),
        (Disks(1.5, "cos 2θ"), "swimmer", True),
        (Disks(1.5, "sin θ"), "swimmer", False),
        (Necklace(3, 0.5), "glider", True),
        (Necklace(4, 0.5, (1, 0.5, -1, 0)), "swimmer", True),
    ],
)
def test_mirrored_columns_equal_summed_ones(swimmer, mode, is_even):
    plane, _ = swimmer.solve().half_planes(mode, "spheres")
    columns = np.array([-3.0, -1.5, -1.1, 0.0, 1.5, 2.0, 3.0])
    nodes = columns + 1j * np.array([[0.0], [0.2], [4.0]])
    mirrored = plane.on_grid(plane.meridian, nodes, columns)
    assert plane.symmetry.fore_aft == is_even
    for field, summed in zip(mirrored, plane.meridian(nodes.ravel()), strict=True):
        assert field.ravel() == pytest.approx(summed, abs=1e-12, nan_ok=True)


@pytest.mark.parametrize("swimmer", [Torus(1.1), Torus(50), Disks(1.3), Necklace(), Necklace(28)])
def test_a_draft_is_close_to_the_final_flow(swimmer):
    draft, final = (
        SolutionCache(swimmer, q).slice("swimmer", "spheres").upper for q in (DRAFT, FINE)
    )
    points = np.random.default_rng(0).uniform([-2, 0], [2, 2], (500, 2)) @ [1, 1j] * swimmer.aspect
    points = final.plane.domain.nearest_fluid(points)
    assert np.abs(draft.table(points) - final.table(points)).max() < 0.02
    assert draft.stagnation.on_axis == pytest.approx(final.stagnation.on_axis, rel=0.02)
    volumes = [sum(outline.volume() for outline in half.trapped) for half in (draft, final)]
    assert volumes[0] == pytest.approx(volumes[1], rel=0.02)


@given(st.lists(st.tuples(st.floats(0.2, 3), st.integers(200, 900)), min_size=1, max_size=5))
def test_trimmed_circles_stay_apart_closed_and_round(circles):
    lines = [radius * np.exp(2j * np.pi * np.linspace(0, 1, count)) for radius, count in circles]
    far_off = np.array([50, 51, 52], complex)
    kept = trimmed([far_off, *lines, np.zeros(1, complex)], ViewBounds(-4, 4, -4, 4, 0.01), 0.005)
    for line, (radius, count) in zip(kept, circles, strict=True):
        assert len(line) < count / 2
        assert line[[0, -1]] == pytest.approx([radius, radius])
        assert np.abs((line[1:] + line[:-1]) / 2) == pytest.approx(radius, abs=0.015)


def test_waypoints_are_spread_over_each_line_that_is_long_enough():
    lines = [np.array([0, 1, 4], complex), np.array([9, 9.5], complex), np.array([5j, 3j])]
    points, tangents = waypoints(lines, apart=2, shortest=1)
    assert points == pytest.approx([1, 3, 4j])
    assert tangents == pytest.approx([1, 1, -1j])


@pytest.mark.parametrize("swimmer", [Torus(), Disks(), Necklace(2, 2.0)])
def test_a_node_at_the_very_centre_of_the_body_has_a_colour(swimmer):
    half = SolutionCache(swimmer, DRAFT).slice("swimmer", "spheres").upper
    sample = half.sample(ViewBounds(-2, 2, 0, 4, 0.125 / DRAFT.cell), DRAFT, "vorticity")
    assert 2j in sample.nodes
    assert np.isfinite([sample.body_velocity, sample.pressure, sample.vorticity]).all()


@pytest.mark.parametrize("swimmer", [Torus(steer=0.5), Torus(steer=0.7, elongation=3)])
def test_halves_with_one_grid_are_looked_up_together_as_they_are_apart(swimmer):
    plane = SolutionCache(swimmer, DRAFT).slice("swimmer", "spheres").tables
    points = np.random.default_rng(0).uniform(-6, 6, (200, 2)) @ [1, 1j]
    apart = np.where(points.imag < 0, plane.lower(points), plane.upper(points))
    assert plane.lower.grid is plane.upper.grid
    assert np.abs(plane.lower(points) - plane.upper(points)).max() > 0.1
    assert plane.velocity(points) == pytest.approx(apart, abs=1e-14)


@pytest.mark.parametrize("swimmer", [Torus(1.1), Torus(8), Torus(30), Torus(elongation=3)])
@pytest.mark.parametrize("pixel", [0.003, 0.03, 0.1, 1.0])
def test_a_small_skin_has_fewer_triangles_that_miss_it_by_far_less_than_a_pixel(swimmer, pixel):
    body = swimmer.domain.body
    skin = skin_of(body, 1.0)
    triangles = skin.triangles_for(pixel)
    axial, *across = skin.points[triangles].mean(axis=1).T
    miss = np.abs(body.section.distance(axial + 1j * (np.hypot(*across) - body.radius))).max()
    is_coarse = len(triangles) < len(skin.triangles)
    assert is_coarse or pixel < 1
    assert not is_coarse or miss < 0.3 * pixel
