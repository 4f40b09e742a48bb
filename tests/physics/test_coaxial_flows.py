"""Tables, streamlines, trapped fluid and particles, round dents and round two bodies."""

from functools import cache

import numpy as np
import pytest

from tanktread.physics import Cargo, Outline, Partner, Torus, Tube
from tanktread.physics.analysis.planes.resolution import DRAFT
from tanktread.physics.analysis.planes.slices import HalfPlaneCache
from tanktread.physics.analysis.planes.stagnation import stagnation_points
from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.analysis.planes.trapped import trapped_outlines
from tanktread.physics.geometry.mesh import surface_mesh

SWIMMERS = {
    "bean": Torus(outline="bean"),
    "cargo": Torus(company=Cargo(0.8, 0.7)),
    "bead": Torus(company=Cargo(0.5, 0.3, held=False)),
    "twins": Torus(company=Partner(2, 3)),
}


@cache
def solved(name):
    solution = SWIMMERS[name].solve(1e-6)
    return solution, VelocityTable(solution.flow("swimmer"), 1.0, 1e-6)


def in_the_fluid(domain, count):
    points = np.random.default_rng(0).random((count, 2)) @ [10, 4j] - 4
    points = np.append(points, domain.nearest_surface(points, 1e-3))
    return points[(domain.clearance(points) > 0) & (points.imag > 0)]


@pytest.mark.parametrize("name", SWIMMERS)
def test_the_table_holds_beside_every_surface_and_between_them(name):
    _, table = solved(name)
    flow, points = table.plane, in_the_fluid(table.plane.domain, 600)
    assert np.abs(table(points) - flow.stream - flow.velocity_at(points, 0)).max() < 1e-3
    resting = np.concatenate(stagnation_points(table))
    assert len(resting) >= 2
    assert np.abs(flow.velocity_at(resting, 0) + flow.stream).max() < 1e-3


@pytest.mark.parametrize("name", SWIMMERS)
def test_a_draft_looks_up_every_field(name):
    solution = SWIMMERS[name].solve_quietly(2.5e-3)
    table = HalfPlaneCache(solution.flow("swimmer"), solution.speed, DRAFT).table
    points = in_the_fluid(table.plane.domain, 300)
    for found, exact in zip(table.fields_at(points), table.plane.meridian(points), strict=True):
        assert np.abs(found - exact).mean() < 0.03 * np.abs(exact).mean()


@pytest.mark.parametrize("name", SWIMMERS)
def test_the_trapped_volume_is_that_of_the_cells_where_psi_has_the_holes_sign(name):
    _, table = solved(name)
    flow, step = table.plane, 0.01
    cells = np.arange(-3, 5, step) + 1j * np.arange(step / 2, 3.5, step)[:, None]
    cells += step * (np.random.default_rng(0).random((*cells.shape, 2)) - 0.5) @ [1, 1j]
    psi = flow.body_psi(cells.ravel(), flow.meridian(cells.ravel(), 1e-5)).reshape(cells.shape)
    assert not (psi[:, [0, -1]] > 0).any()
    counted = 2 * np.pi * step**2 * cells.imag[psi > 0].sum()
    outlines = trapped_outlines(table, stagnation_points(table))
    assert sum(each.halved().volume() for each in outlines) == pytest.approx(counted, 4e-3)


def test_a_far_speck_leaves_the_trapped_volume_of_a_stroke_with_eddies():
    torus = Torus(2, "0.3 + cos 2θ")
    with_speck = torus.varied("company", Cargo(0.01, 300, held=False)).solve(1e-6)
    assert with_speck.trapped_volume == pytest.approx(torus.solve().trapped_volume, 2e-5)


def test_dividing_lines_end_on_a_held_cargo_and_no_line_enters_a_body():
    solution, table = solved("cargo")
    domain = solution.swimmer.domain
    dividing = solution.streamlines(dividing=True)
    for line in [*solution.streamlines(), *dividing]:
        assert domain.clearance(line.points).min() >= 0
    cargo = table.plane.domain.parts[1]
    for line in dividing:
        assert np.abs(solution.stream_function(line.points)).max() < 5e-3 * table.surface_psi[0]
        assert cargo.distance(line.points[[0, -1]] @ [1j, 0, 1]).max() < 0.05
    assert dividing


@pytest.mark.parametrize("name", SWIMMERS)
def test_particles_never_enter_a_body(name):
    solution, table = solved(name)
    domain, flow = solution.swimmer.domain, solution.interpolator("swimmer", table, 1.0)
    particles = domain.body.in_space(in_the_fluid(table.plane.domain, 150), 0.7)
    for _ in range(25):
        particles = flow.advect(particles, 0.2)
        assert domain.clearance(particles).min() >= 0


@pytest.mark.parametrize("company", [Cargo(0.7, 3), Partner(4, 4)])
def test_the_mesh_encloses_both_bodies(company):
    body = Torus(outline=Outline("bean"), company=company).domain.body
    points, cells = surface_mesh(body)
    other = 4 / 3 * np.pi * 0.7**3 if isinstance(company, Cargo) else 8 * np.pi**2
    assert np.linalg.det(points[cells]).sum() / 6 == pytest.approx(body.volume + other, 3e-3)
    assert np.abs(body.clearance(points)).max() < 1e-12


def test_an_outline_does_not_jump_across_the_thin_channel_beside_a_tube():
    flow = Torus(outline="bean", surroundings=Tube(0.1)).solve(1e-6).flow("swimmer")
    volumes = []
    for table in (VelocityTable(flow, density, 1e-7) for density in (0.8, 1.3)):
        outlines = [each.halved() for each in trapped_outlines(table, stagnation_points(table))]
        volumes.append(sum(4 * each.halved().volume() - each.volume() for each in outlines) / 3)
    assert volumes[0] == pytest.approx(volumes[1], 2e-5)
