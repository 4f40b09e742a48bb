"""Traced streamlines, against the stream function of flows that have one."""

import numpy as np
import pytest

from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.analysis.planes.resolution import DRAFT, FINE
from tanktread.physics.analysis.planes.slices import HalfPlaneCache, PlaneSlice
from tanktread.physics.analysis.planes.stagnation import StagnationPoints
from tanktread.physics.analysis.planes.traced import traced_lines
from tanktread.physics.geometry.bounds import ViewBounds

BOUNDS = ViewBounds(-6, 6, 0, 5, pixel=0.012)
SPACING = 0.25
LOPSIDED = [Torus(2, "exp(sin θ)"), Torus(3, "0.3 + sin θ + cos 2θ"), Disks(2, "1 + 0.5sin θ")]


def traced(swimmer, resolution=FINE, frame="body"):
    solution = swimmer.solve()
    plane = PlaneSlice.of(solution.half_planes("swimmer", "spheres"), solution.speed, resolution)
    points = plane.upper.stagnation, plane.lower.stagnation
    lines = traced_lines(plane.tables, BOUNDS, frame, points, SPACING, resolution.turn)
    return plane.upper.plane, lines


def drift(plane, line):
    """In pixels: how far the seen part of a line strays from one level of ψ, on the whole."""
    line = line[(BOUNDS.distance(line) == 0) & (plane.domain.clearance(line) > 0)]
    if not len(line):
        return 0
    fields = plane.meridian(line)
    psi = plane.body_psi(line, fields)
    gradient = np.abs(plane.flux_weight(line.imag) * (fields.velocity + plane.stream))
    return np.ptp(psi) / gradient.mean() / BOUNDS.pixel


def area(polygon):
    return abs((polygon.conj() * np.roll(polygon, -1)).imag.sum()) / 2


def laps(line):
    """How often its heading turns full circle."""
    steps = np.diff(line)
    return abs(np.diff(np.unwrap(np.angle(steps[steps != 0]))).sum()) / (2 * np.pi)


@pytest.mark.parametrize("swimmer", [Torus(2), *LOPSIDED])
def test_traced_lines_keep_the_stream_function(swimmer):
    plane, lines = traced(swimmer)
    assert plane.symmetry.fore_aft == (swimmer not in LOPSIDED)
    assert min(len(lines.open), len(lines.closed), len(lines.dividing)) > 0
    for line in (*lines.open, *lines.closed, *lines.dividing):
        assert drift(plane, line) < 1


@pytest.mark.parametrize("resolution", [FINE, DRAFT], ids=["fine", "draft"])
@pytest.mark.parametrize("swimmer", LOPSIDED)
def test_without_a_mirror_loops_close_after_one_lap_and_other_lines_leave(swimmer, resolution):
    _, lines = traced(swimmer, resolution)
    assert lines.closed
    assert len(lines.trapped) == 1
    for line in lines.closed:
        assert line[-1] == line[0]
        assert laps(np.append(line, line[1])) == pytest.approx(1)
    for line in lines.open:
        assert BOUNDS.distance(line[[0, -1]]).min() > 0
    for line in lines.dividing:
        assert laps(line) < 1.5


@pytest.mark.parametrize("swimmer", [Torus(2), LOPSIDED[0], LOPSIDED[2]])
def test_the_traced_bubble_is_the_one_that_the_stream_function_gives(swimmer):
    plane, lines = traced(swimmer)
    (polygon,), (outline,) = lines.trapped, HalfPlaneCache(plane, plane.stream, FINE).trapped
    assert area(polygon) == pytest.approx(area(outline.halved().points) + np.pi, 2e-3)


def test_without_stagnation_points_there_is_no_dividing_line():
    solution = LOPSIDED[0].solve()
    plane = PlaneSlice.of(solution.half_planes("swimmer", "spheres"), solution.speed, DRAFT).tables
    none = StagnationPoints(*np.empty((4, 0), complex))
    lines = traced_lines(plane, BOUNDS, "body", (none, none), SPACING, DRAFT.turn)
    assert lines.open
    assert lines.dividing == lines.trapped == []


def test_loops_are_no_paths_in_the_lab_frame():
    _, lines = traced(LOPSIDED[0], frame="lab")
    assert lines.open
    assert not lines.closed
    assert not lines.dividing


def test_a_necklaces_lines_mirror_fore_and_aft():
    _, lines = traced(Necklace(4, 0.5))
    assert lines.closed
    for line in lines.closed:
        assert line == pytest.approx(-line[::-1].conj())
        assert line[-1] == pytest.approx(line[0])
