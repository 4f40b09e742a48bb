"""Sections, bodies and surroundings, also with shapes that no swimmer has."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp

from tanktread.physics import Disks, FreeSurface, InputError, Necklace, Torus, Tube
from tanktread.physics import Wall as SolidWall
from tanktread.physics.analysis.planes.grid import BipolarGrid
from tanktread.physics.analysis.tracing.tread import Tread
from tanktread.physics.base.flow import surface_margin
from tanktread.physics.geometry.bodies import RollerPair, SolidRing, SphereRing
from tanktread.physics.geometry.domain import Domain, HalfPlaneDomain
from tanktread.physics.geometry.fourier_section import FourierSection
from tanktread.physics.geometry.section import Circle, PlacedSection
from tanktread.physics.geometry.surroundings import (
    Cylinder,
    HalfSpace,
    OpenFluid,
    Surroundings,
    TiltedHalfSpace,
)
from tanktread.physics.geometry.symmetry import Symmetry

LONG, HIGH = 1.5, 0.75
THETA = np.linspace(0.1, 6.2, 23)


OVAL = FourierSection(((-1, (HIGH - LONG) / 2), (1, (HIGH + LONG) / 2)))


@dataclass(frozen=True)
class Wall(Surroundings):
    """The plane at `distance` from the origin, along the unit vector `towards`."""

    towards: tuple
    distance: float

    def clearance(self, points):
        return self.distance - points @ self.towards

    def inward(self, points):
        return -np.broadcast_to(self.towards, points.shape)

    def nearest_fluid(self, points):
        return points + np.minimum(self.clearance(points), 0)[..., None] * self.towards

    def symmetry(self, azimuth):
        x, y, z = self.towards
        is_mirror = abs(y * np.cos(azimuth) - x * np.sin(azimuth)) < 1e-12
        return Symmetry(fore_aft=z == 0, in_plane=bool(is_mirror), along_axis=x == y == 0)

    def has_equal_halves(self, azimuth):
        return self.symmetry(azimuth).along_axis


@dataclass(frozen=True)
class TriangularDuct(Surroundings):
    """The axis is a streamline, but a wall lies above it and a corner below."""

    walls = tuple(Wall((np.cos(a), np.sin(a), 0), 9) for a in np.radians([0, 120, 240]))

    def clearance(self, points):
        return np.min([wall.clearance(points) for wall in self.walls], axis=0)

    def inward(self, points):
        raise NotImplementedError

    def nearest_fluid(self, points):
        raise NotImplementedError

    def symmetry(self, azimuth):
        return Symmetry(True, in_plane=bool(abs(np.sin(3 * azimuth)) < 1e-12), along_axis=True)


AHEAD, ABOVE, SLANTED = Wall((0, 0, -1), 3), Wall((1, 0, 0), 5), Wall((0.48, 0.8, 0.36), 3)
SECTIONS = [Circle(), OVAL, FourierSection.ellipse(0.9), FourierSection.ellipse(1.8)]


def scattered(shape, reach):
    return np.random.default_rng(0).uniform(-reach, reach, shape)


def in_a_plane(count, reach):
    axial, radial = scattered((2, count), reach)
    return axial + 1j * np.abs(radial)


def outline(section):
    return section.point(np.linspace(0, 2 * np.pi, 20_000))


def level(section, offsets):
    """1 on the outline, and less inside it."""
    return np.hypot(offsets.real / section.half_length, offsets.imag / section.half_height)


@pytest.mark.parametrize("section", SECTIONS)
def test_tangent_normal_and_curvature_follow_from_the_points(section):
    step = 1e-4
    before, here, after = (section.point(THETA + shift) for shift in (-step, 0, step))
    slope, bend = (after - before) / (2 * step), (after - 2 * here + before) / step**2
    assert section.tangent(THETA) == pytest.approx(slope / np.abs(slope), abs=1e-7)
    curvature = (slope * bend.conj()).imag / np.abs(slope) ** 3
    assert section.curvature(THETA) == pytest.approx(curvature, abs=1e-5)
    gradient = here.real / section.half_length**2 + 1j * here.imag / section.half_height**2
    assert section.normal(THETA) == pytest.approx(gradient / np.abs(gradient))
    length = np.abs(np.diff(outline(section))).sum()
    assert section.arc_length(np.array([0, 2 * np.pi])) == pytest.approx([0, length], 1e-7)


@pytest.mark.parametrize("section", SECTIONS)
def test_distance_is_to_the_nearest_point_of_the_outline(section):
    offsets = scattered((100, 2), 2) @ [1, 1j]
    nearest = np.abs(offsets[:, None] - outline(section)).min(axis=1)
    is_inside = level(section, offsets) < 1
    assert 10 < is_inside.sum() < 90
    assert section.distance(offsets) == pytest.approx(
        np.where(is_inside, -1, 1) * nearest, abs=1e-5
    )
    assert level(section, section.nearest_point(offsets)) == pytest.approx(1)
    assert np.abs(section.nearest_point(offsets) - offsets) == pytest.approx(nearest, abs=1e-5)


@pytest.mark.parametrize("stroke", [np.ones_like, lambda theta: -1 - 0.5 * np.sin(theta)])
def test_marks_move_along_an_ellipse_at_the_speed_of_the_stroke(stroke):
    section = OVAL
    tread = Tread(section, stroke, 12)

    def rate(_, theta):
        return stroke(theta) / np.hypot(LONG * np.cos(theta), HIGH * np.sin(theta))

    exact = solve_ivp(rate, (0, 2), tread.marks(0.3)[0], rtol=1e-9, atol=1e-9).y[:, -1]
    assert section.point(tread.marks(2.3)[0]) == pytest.approx(section.point(exact), abs=1e-4)
    lap = quad(lambda theta: 1 / abs(rate(0, theta)), 0, 2 * np.pi)[0]
    assert tread.period == pytest.approx(lap, 1e-5)


def offsets_from_sections(body, points):
    """For each point, from every section that could be the nearest."""
    x, y, z = points.T[..., None]
    if isinstance(body, SolidRing):
        return z + 1j * (np.hypot(x, y) - body.radius)
    if isinstance(body, RollerPair):
        return x + 1j * (y * [1, -1] - body.radius)
    centres = body.radius * np.exp(2j * np.pi * np.arange(body.count) / body.count)
    return z + 1j * np.abs(x + 1j * y - centres)


@pytest.mark.parametrize(
    "body",
    [
        *(kind(2, section) for kind in (SolidRing, RollerPair) for section in SECTIONS),
        SphereRing(2, count=5),
    ],
)
def test_points_in_a_body_are_lifted_out_by_the_shortest_way(body):
    points = scattered((500, 3), 3)
    expected = body.section.distance(offsets_from_sections(body, points)).min(axis=1)
    assert (expected < 0).sum() > 20
    assert body.clearance(points) == pytest.approx(expected)
    moved = Domain(body).nearest_fluid(points, 0.1)
    assert body.clearance(moved) == pytest.approx(np.maximum(expected, 0.1))
    assert np.linalg.norm(moved - points, axis=1) == pytest.approx(np.maximum(0.1 - expected, 0))


@pytest.mark.parametrize("swimmer", [Torus(1.5), Disks(1.5), Necklace(5, 1)])
def test_the_domain_is_where_the_solution_has_fluid(swimmer):
    solution, points = swimmer.solve(), scattered((500, 3), 3)
    is_outside_fluid = np.isnan(solution.pressure(points[:, : solution.dimensions]))
    assert is_outside_fluid.any()
    assert (is_outside_fluid == (swimmer.domain.clearance(points) < 0)).all()


@pytest.mark.parametrize("section", SECTIONS)
def test_a_half_plane_agrees_with_space(section):
    space, points = Domain(SolidRing(2, section), AHEAD), in_a_plane(300, 4)
    half = HalfPlaneDomain(space, 2, azimuth=0.7)
    places = half.in_space(points)
    radial = points.imag * np.exp(0.7j)
    assert places == pytest.approx(np.c_[radial.real, radial.imag, points.real])
    assert half.clearance(points) == pytest.approx(space.clearance(places))
    for lift in (0, 0.1):
        moved = half.in_space(half.nearest_fluid(points, lift))
        assert moved == pytest.approx(space.nearest_fluid(places, lift))


def test_a_wall_bounds_the_fluid():
    domain = Domain(SolidRing(2), AHEAD)
    points = np.array([[0, 0, -2.5], [2, 0, -1.25], [1, 1, -7], [0, 2.5, 0], [0, 0, 9]])
    assert domain.clearance(points) == pytest.approx([0.5, 0.25, -4, -0.5, np.hypot(2, 9) - 1])
    expected = [points[0], points[1], [1, 1, -3], [0, 3, 0], points[4]]
    assert domain.nearest_fluid(points) == pytest.approx(np.array(expected))


@pytest.mark.parametrize("azimuth", [0, 0.5, np.arctan2(0.8, 0.48)])
def test_points_beyond_a_slanted_wall_come_back_to_it_within_their_plane(azimuth):
    half = HalfPlaneDomain(Domain(SolidRing(1.5), SLANTED), 1.5, azimuth)
    points = in_a_plane(100, 4) + 3j
    # In the plane, the wall is the line on which the component along `normal` is 3/|normal|.
    normal = 0.36 + 1j * (0.48 * np.cos(azimuth) + 0.8 * np.sin(azimuth))
    excess = np.maximum((points * normal.conjugate()).real - 3, 0)
    assert 10 < np.count_nonzero(excess) < 100
    assert half.nearest_fluid(points) == pytest.approx(points - excess / normal.conjugate())


@pytest.mark.parametrize(
    "swimmer",
    [
        Torus(2, surroundings=SolidWall(0.7)),
        Torus(2, surroundings=Tube(0.7)),
        Necklace(5, 0.2, surroundings=SolidWall(0.7)),
        Necklace(5, 0.2, surroundings=FreeSurface(8.8, tilt=80, twist=180)),
        Necklace(6, 0.2, surroundings=SolidWall(0.7, tilt=80, twist=8.3)),
        Necklace(6, 0.2, surroundings=SolidWall(0.7, tilt=89.9, twist=89.9)),
    ],
)
def test_a_point_brought_back_from_far_beyond_a_boundary_has_a_flow_and_stays_put(swimmer):
    points = in_a_plane(400, 1) * np.geomspace(10, 1e7, 400)
    for plane in swimmer.solve(1e-4).half_planes("pump", "spheres"):
        moved = plane.domain.nearest_fluid(points)
        assert np.isfinite(plane.meridian(moved).velocity).all()
        assert plane.domain.nearest_fluid(moved) == pytest.approx(moved, rel=1e-9)


def random_domain(random):
    """Return a body of any size within a boundary that clears it, and an azimuth for a plane."""
    radius, clearance = 2 + 10 ** random.uniform(-2, 4), 10 ** random.uniform(-2, 3)
    cargo = (PlacedSection(Circle(0.5), 0.2 + 0j),)
    bodies = [SolidRing(radius, each) for each in SECTIONS] + [SolidRing(radius, company=cargo)]
    body = random.choice([*bodies, SphereRing(radius, count=5)])
    normal = random.normal(size=3) * 10 ** random.uniform(-4, 0, 3)
    normal = tuple(normal / np.linalg.norm(normal))
    boundaries = [
        Cylinder(body.outer_radius + clearance),
        HalfSpace(-body.half_length - clearance, is_free=False),
        TiltedHalfSpace(normal, 2 * body.half_size + clearance, is_free=False),
        TiltedHalfSpace(normal, 2 * body.half_size + clearance, is_free=True),
    ]
    azimuth = 0.0 if isinstance(body, SphereRing) else random.uniform(0, 7)
    return Domain(body, random.choice(boundaries)), azimuth


@pytest.mark.parametrize("seed", range(40))
def test_the_nearest_fluid_is_fluid_at_any_scale(seed):
    random = np.random.default_rng(seed)
    space, azimuth = random_domain(random)
    body, boundary = space.body, space.surroundings
    half = HalfPlaneDomain(space, body.radius, azimuth)
    offsets = random.normal(size=(600, 3)) * 10 ** random.uniform(-3, 18, (600, 1))
    offsets[::2] *= 10 ** random.uniform(-8, 0, (300, 3))
    points = offsets + np.array([body.radius, 0, 0])
    flat = points[:, 2] + 1j * np.abs(points[:, 0])
    for domain, given, in_space in ((space, points, np.asarray), (half, flat, half.in_space)):
        before, moved = domain.clearance(given), domain.nearest_fluid(given)
        after = in_space(moved)
        assert (before < 0).sum() > 50
        assert (moved[before > 0] == given[before > 0]).all()
        assert boundary.clearance(after).min() >= 0
        assert min(boundary.clearance(each) for each in after[::7]) >= 0
        assert (boundary.nearest_fluid(after) == after).all()
        assert body.clearance(after).min() > -surface_margin(body.radius)
        rounding = 1e-13 * (np.abs(in_space(given)).max(axis=1) + body.radius) + 1e-9
        assert (domain.clearance(moved) < np.maximum(before, 0) + rounding).all()
    distances = np.linalg.norm(space.nearest_fluid(points) - points, axis=1)
    assert distances == pytest.approx(np.maximum(-space.clearance(points), 0), rel=1e-6, abs=1e-9)


@pytest.mark.parametrize(
    ("surroundings", "azimuth", "left"),
    [
        (OpenFluid(), 1, (True, True, True)),
        (AHEAD, 1, (False, True, True)),
        (ABOVE, 0, (True, True, False)),
        (ABOVE, 1, (True, False, False)),
    ],
)
def test_a_wall_breaks_symmetries(surroundings, azimuth, left):
    assert HalfPlaneDomain(Domain(SolidRing(2), surroundings), 2, azimuth).symmetry == left


def test_a_lopsided_section_breaks_the_mirror_fore_and_aft():
    egg = FourierSection(((1, 1), (2, 0.1j)))
    assert HalfPlaneDomain(Domain(SolidRing(2, egg)), 2).symmetry == (False, True, True)


@pytest.mark.parametrize(
    ("surroundings", "is_shared", "fore_aft"),
    [
        (OpenFluid(), True, True),
        (ABOVE, False, True),
        (TriangularDuct(), False, True),
        (AHEAD, True, False),
    ],
)
def test_the_halves_of_an_even_necklace_are_one_only_if_the_surroundings_say_so(
    surroundings, is_shared, fore_aft
):
    class Confined(Necklace):
        @cached_property
        def domain(self):
            return replace(super().domain, surroundings=surroundings)

    upper, lower = Confined(6, 1).solve().half_planes("swimmer", "spheres")
    assert (lower is upper) == is_shared
    assert upper.symmetry.fore_aft == lower.symmetry.fore_aft == fore_aft
    assert lower.domain.azimuth == pytest.approx(0 if is_shared else np.pi)


@pytest.mark.parametrize("necklace", [Necklace(3, 1), Necklace(4, 1, (1, 1, 0, 1))])
def test_the_halves_of_other_necklaces_differ(necklace):
    upper, lower = necklace.solve().half_planes("swimmer", "spheres")
    assert lower is not upper


@pytest.mark.parametrize(
    ("space", "name"),
    [(Domain(SolidRing(2, OVAL)), "Fourier"), (Domain(SolidRing(2), AHEAD), "Wall")],
)
def test_the_bipolar_grid_refuses_by_name_what_it_does_not_fit(space, name):
    with pytest.raises(InputError, match=f"{name}.* only a circle in open fluid"):
        BipolarGrid(HalfPlaneDomain(space, 2), 1)


def test_the_bipolar_grid_runs_from_the_axis_to_the_circle():
    grid = BipolarGrid(HalfPlaneDomain(Domain(SolidRing(2)), 2), 1)
    assert np.abs(grid.nodes[-1] - 2j) == pytest.approx(1)
    assert not grid.nodes[0, np.abs(grid.nodes[0]) < grid.reach].imag.any()
    inner = grid.nodes[1:, 1:-1]
    assert np.array(grid.index(inner)) == pytest.approx(np.indices(inner.shape) + 1, abs=1e-6)
