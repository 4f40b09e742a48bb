"""`trajectory` and `streamlines`, against the stream function and the laws of the flow."""

import numpy as np
import pytest
from scipy.integrate import quad

from tanktread.physics import Disks, InputError, Necklace, Torus

TIMES = np.linspace(0, 14, 57)
WITH_PSI = [(Torus(2), mode) for mode in Torus.modes] + [
    (Torus(1.2, "exp(sin θ)"), "swimmer"),
    (Torus(1000), "swimmer"),
    (Disks(1.5), "swimmer"),
]


def clearance(swimmer, points):
    if isinstance(swimmer, Disks):
        return np.hypot(points[..., 0], np.abs(points[..., 1]) - swimmer.aspect) - 1
    if isinstance(swimmer, Torus):
        radius = np.hypot(points[..., 0], points[..., 1])
        return np.hypot(radius - swimmer.aspect, points[..., 2]) - 1
    angles = 2 * np.pi * np.arange(swimmer.spheres) / swimmer.spheres
    centres = swimmer.aspect * np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])
    return np.linalg.norm(points[..., None, :] - centres, axis=-1).min(axis=-1) - 1


def above_the_skin(swimmer, height):
    radius = swimmer.aspect + 1 + height
    return [0, radius] if isinstance(swimmer, Disks) else [radius, 0, 0]


@pytest.mark.parametrize(("swimmer", "mode"), WITH_PSI)
def test_a_particle_by_the_surface_stays_in_the_fluid_and_on_its_streamline(swimmer, mode):
    solution = swimmer.solve()
    path = solution.trajectory(above_the_skin(swimmer, 1e-3), TIMES, mode)
    assert path.shape == (len(TIMES), solution.dimensions)
    assert clearance(swimmer, path).min() > 1e-4
    assert np.ptp(solution.stream_function(path, mode)) < 1e-8 * swimmer.aspect


@pytest.mark.parametrize("mode", Necklace.modes)
def test_a_particle_goes_round_a_sphere_and_back(mode):
    swimmer = Necklace(4, 0.05)
    solution = swimmer.solve()
    start = np.array([swimmer.aspect, 0, 0]) + 1.001 * np.array([-0.6, 0.8, 0])
    path = solution.trajectory(start, TIMES[:29], mode)
    assert 1e-4 < clearance(swimmer, path).min() <= clearance(swimmer, path).max() < 1e-2
    assert solution.trajectory(path[-1], [-TIMES[28]], mode)[0] == pytest.approx(start, abs=1e-6)


@pytest.mark.parametrize("kind", [Torus, Disks])
def test_a_long_series_is_interpolated_and_keeps_the_path_and_the_pace(kind):
    swimmer = kind(2, "1 + 0.5cos 2θ")
    long, start = swimmer.solve(order=1200), above_the_skin(swimmer, 1e-3)
    path = long.trajectory(start, TIMES)
    assert np.ptp(long.stream_function(path)) < 1e-10
    assert path == pytest.approx(swimmer.solve().trajectory(start, TIMES), abs=1e-3)


def test_a_particle_on_the_skin_rides_with_it():
    path = Torus(2).solve().trajectory([3, 0, 0], TIMES)
    expected = np.column_stack([2 + np.cos(TIMES), 0 * TIMES, np.sin(TIMES)])
    assert path == pytest.approx(expected, abs=1e-7)


def test_the_time_along_the_axis_is_the_integral_of_the_slowness():
    solution = Torus(2).solve()
    time = quad(lambda z: 1 / solution.velocity([0, 0, z])[2], 2, 9)[0]
    assert solution.trajectory([0, 0, 2], [time])[0] == pytest.approx([0, 0, 9], abs=1e-8)


@pytest.mark.parametrize(
    ("swimmer", "mode"),
    [(Torus(2), "glider"), (Disks(2), "swimmer"), (Necklace(4, 1, (1, 0, 1, 1)), "swimmer")],
)
def test_far_fluid_rests_in_the_lab_while_the_swimmer_moves_and_turns(swimmer, mode):
    solution = swimmer.solve()
    start = np.array([3e5, 2e5, 1e5])[: solution.dimensions]
    assert np.abs(solution.trajectory(start, [10], mode, "lab") - start).max() < 1e-3
    assert np.abs(solution.trajectory(start, [10], mode, "body") - start).max() > 1


def test_times_may_be_in_any_order_and_particles_many():
    solution = Disks().solve()
    starts = [[-3, 1], [0, 3.5]]
    paths = solution.trajectory(starts, [2, -1, 0, 2])
    assert paths[2].tolist() == starts
    assert paths[[1, 0, 3], 1] == pytest.approx(
        solution.trajectory(starts[1], [-1, 2, 2]), abs=1e-8
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda s: s.trajectory([2, 0, 0], [1]), "inside the body"),
        (lambda s: s.trajectory([0, 0], [1]), "shape"),
        (lambda s: s.trajectory([0, 0, 0], 1), "times"),
        (lambda s: s.trajectory([0, 0, 0], [np.nan]), "times"),
        (lambda s: s.trajectory([0, 0, 0], [1], frame="wall"), "frame"),
        (lambda s: s.streamlines("flying"), "mode"),
        (lambda s: s.streamlines(limits=(1, 0, 0, 1)), "limits"),
        (lambda s: s.streamlines(spacing=1e-9), "spacing"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call(Torus(2).solve())


@pytest.mark.parametrize("frame", ["body", "lab"])
@pytest.mark.parametrize(("swimmer", "mode"), WITH_PSI)
def test_streamlines_are_levels_of_the_stream_function(swimmer, mode, frame):
    solution = swimmer.solve()
    lines = solution.streamlines(mode, frame)
    assert len(lines) > 8
    for points, _ in lines:
        psi = solution.stream_function(points, mode, frame)
        assert np.ptp(psi) < 1e-6 * swimmer.aspect**2


@pytest.mark.parametrize("swimmer", [Torus(2), Disks(2), Necklace(5, 0.5)])
def test_streamlines_follow_the_flow_and_close_when_they_say_so(swimmer):
    solution = swimmer.solve()
    lines = solution.streamlines()
    assert {line.closed for line in lines} == {True, False}
    for points, closed in lines:
        steps, velocity = np.diff(points, axis=0), solution.velocity(points)
        along = (steps * (velocity[1:] + velocity[:-1])).sum()
        lengths = np.linalg.norm(steps, axis=1) * np.linalg.norm(
            velocity[1:] + velocity[:-1], axis=1
        )
        assert along > 0.999 * lengths.sum()
        assert closed == np.allclose(points[0], points[-1])


def test_the_dividing_line_has_the_stream_function_of_the_axis():
    solution = Torus(2).solve()
    lines = solution.streamlines(dividing=True)
    assert len(lines) == 2
    assert max(np.abs(solution.stream_function(line.points)).max() for line in lines) < 1e-3


@pytest.mark.parametrize(("aspect", "mode"), [(1.1, "swimmer"), (1.5, "pump"), (20, "glider")])
def test_no_lines_crowd_on_the_axis(aspect, mode):
    solution, reach = Torus(aspect).solve(), 1.45 * aspect + 1.95
    for count in range(14, 31, 2):
        spacing = 2 * reach / count
        lines = solution.streamlines(mode, spacing=spacing)
        ends = [line.points[0, 0] for line in lines if not line.closed]
        assert np.abs(ends).min() > 0.1 * spacing


def test_a_notebook_gets_a_table_with_the_digits_that_are_right():
    assert "1 + A cos θ" in Torus(2, "1 + A cos θ", {"A": 0.5})._repr_html_()
    assert "the function &lt;lambda&gt;" in Torus(2, lambda theta: 1 + 0 * theta)._repr_html_()
    assert ">0.25<" in Disks(2).solve()._repr_html_()
    assert ">0.534686069<" in Torus(2).solve()._repr_html_()
    assert "0.0495" not in Necklace(4, 0.05).solve(order=5)._repr_html_()
    assert "turning_radius" in Necklace(4, 1, (1, 0, 1, 1)).solve()._repr_html_()
