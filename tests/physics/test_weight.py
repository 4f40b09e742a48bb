"""Weight along the axis, checked against the forces and the work of the flow itself."""

import math

import numpy as np
import pytest

from tanktread.physics import (
    AccuracyWarning,
    Disks,
    FreeSurface,
    Gravity,
    InputError,
    Necklace,
    Torus,
    Tube,
    Wall,
)
from tanktread.physics.torus import swimmer as torus_module
from tanktread.physics.torus.rings import refinement

TORI = [
    Torus(2, gravity=Gravity(10)),
    Torus(1.3, "1 + 0.4 sin θ", gravity=Gravity(15, righting=3, lean=180)),
    Torus(2, elongation=2, gravity=Gravity(-8)),
    Torus(2, surroundings=Tube(1), gravity=Gravity(200)),
    Torus(3, surroundings=Wall(1), gravity=Gravity(12)),
    Torus(3, surroundings=FreeSurface(1), gravity=Gravity(12, lean=180)),
]


@pytest.mark.parametrize("torus", TORI, ids=str)
def test_the_traction_bears_the_weight_and_does_the_work(torus):
    solution, e = torus.solve(), torus.elongation
    theta = np.arange(400) * (2 * np.pi / 400)
    r, stretch = torus.aspect + np.cos(theta), np.hypot(np.sin(theta), e * np.cos(theta))
    traction = solution.traction(np.column_stack([r, 0 * r, e * np.sin(theta)]))
    areas = 2 * np.pi * r * stretch * (2 * np.pi / 400)
    along = (e * np.cos(theta) * traction[:, 2] - np.sin(theta) * traction[:, 0]) / stretch
    load = torus.gravity.weight * torus.gravity.down[2]
    assert traction[:, 2] @ areas == pytest.approx(-load, rel=1e-6)
    assert -(along * torus.profile(theta)) @ areas == pytest.approx(solution.power, rel=1e-7)
    flux = 2 * np.pi * solution.stream_function([torus.aspect - 1, 0, 0])
    assert solution.hole_flux == pytest.approx(flux, rel=1e-7)
    assert solution.field_error < 1e-7
    free = torus.varied("gravity", None).solve()
    for name in (each.name for each in torus.scalar_quantities):
        if name in ("drag", "pump_force", "efficiency", "stresslet", "stall_current"):
            assert getattr(solution, name) == pytest.approx(getattr(free, name), rel=1e-9)


@pytest.mark.parametrize("share", [0.5, 0.975, 1 - 1e-7, 3])
@pytest.mark.parametrize("tolerance", [1e-4, 1e-8])
def test_the_error_is_honest_where_the_terms_cancel(share, tolerance):
    torus = Torus(2, surroundings=Tube(1))
    loaded = torus.varied("weight", share * torus.solve().pump_force)
    rough, exact = loaded.solve(tolerance), loaded.solve_quietly(1e-13)
    assert rough.error <= tolerance
    for name in ("speed", "power", "hole_flux"):
        assert abs(getattr(rough, name) - getattr(exact, name)) <= rough.uncertainty(name)


def test_far_away_the_flow_is_that_of_the_weight():
    for swimmer in (Torus(2), Torus(2, elongation=2), Necklace(4, 0.5)):
        far = swimmer.varied("weight", 7).solve().velocity([0, 0, 1e5], frame="lab")
        assert far[2] == pytest.approx(7 / (4 * np.pi * 1e5), rel=1e-3)


@pytest.mark.parametrize("elongation", [1, 2])
def test_a_slowly_sinking_torus_traps_a_ball_of_fluid(elongation):
    torus = Torus(2, elongation=elongation)
    weight = 1.001 * torus.solve().pump_force
    solution = torus.varied("weight", weight).solve()
    radius = weight / (4 * np.pi * -solution.speed)
    assert solution.trapped_volume == pytest.approx(4 / 3 * np.pi * radius**3, rel=1e-4)


def test_a_hovering_torus_has_no_trapped_volume():
    solution = Torus(2, gravity=Gravity(Torus(2).solve().hover_weight)).solve()
    assert abs(solution.speed) < 1e-12
    with pytest.warns(AccuracyWarning, match="hovers"):
        assert math.isnan(solution.trapped_volume)


def test_the_necklace_bears_its_weight_on_its_motors():
    necklace = Necklace(3, 0.8, spins=(2, 2, 2), gravity=Gravity(9))
    solution = necklace.solve(1e-8)
    heights, weights = np.polynomial.legendre.leggauss(24)
    around = np.arange(48)[:, None] * (2 * np.pi / 48)
    across = np.sqrt(1 - heights**2)
    normals = np.stack(
        np.broadcast_arrays(across * np.cos(around), across * np.sin(around), heights), -1
    )
    traction = solution.traction(normals + np.array([necklace.aspect, 0, 0]))
    force, torque = (
        np.einsum("ijk,j->k", each, weights * 2 * np.pi / 48)
        for each in (traction, np.cross(normals, traction))
    )
    assert 3 * force[2] == pytest.approx(-9, rel=1e-5)
    assert [solution.torque, *solution.torques] == pytest.approx([torque[1]] * 4, rel=1e-6)
    assert solution.power == pytest.approx(3 * 2 * torque[1], rel=1e-6)
    assert necklace.fly([2], 1e-8).position[0] == pytest.approx([0, 0, -2 * solution.speed])


def test_another_weight_needs_no_other_solve(monkeypatch):
    tori = Torus(2.5), Torus(2.5, lambda theta: 1 + 0.1 * np.cos(theta), surroundings=Wall(2))
    for torus in tori:
        torus.varied("weight", -1).solve(1e-6)
    monkeypatch.setattr(refinement, "fit_rings", None)
    monkeypatch.setattr(torus_module, "solve_by_series", None)
    for torus in tori:
        first, second = (torus.varied("weight", each).solve(1e-6) for each in (-2, -3))
        assert second.speed - first.speed == pytest.approx(1 / first.drag)


def test_a_function_that_has_changed_is_solved_again():
    sizes = [1.0]

    def stroke(theta):
        return sizes[0] + 0 * theta

    before = Torus(2, stroke, gravity=Gravity(1)).solve().pump_force
    sizes[0] = 2.0
    assert Torus(2, stroke, gravity=Gravity(1)).solve().pump_force == pytest.approx(2 * before)


def test_its_numbers_vary_like_any_other():
    torus = Torus(2).varied("weight", 3).varied("lean", 180)
    assert (
        repr(torus)
        == "Torus(aspect=2.0, stroke='uniform', gravity=Gravity(weight=3.0, lean=180.0))"
    )
    assert (torus.value_of("lean"), Torus().value_of("weight")) == (180, 0)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Disks(gravity=Gravity(1)), "the disks"),
        (lambda: Disks().varied("weight", 1), "the disks"),
        (lambda: Necklace(3, spins=(1, 1, 0), gravity=Gravity(1)), "unequal spins"),
        (lambda: Necklace(3, 0.5, surroundings=Wall(1), gravity=Gravity(1)), "near a wall"),
        (lambda: Necklace(gravity=Gravity(1, lean=30)), "lean 30"),
        (lambda: Torus(surroundings=Tube(1), gravity=Gravity(1, lean=30)), "lean 30"),
        (lambda: Torus(gravity=10), r"Gravity\(weight=10\)"),
        (lambda: Gravity(math.nan), "weight must be"),
    ],
)
def test_what_has_no_solver_is_refused_by_name(make, words):
    with pytest.raises(InputError, match=words):
        make()


def test_a_fast_stream_leaves_a_thin_layer_on_the_skin():
    """At the height y the flux is r(uy − σy²/2), where σ is the glider's shear times the speed."""
    solution, theta = Torus(2, gravity=Gravity(3e5)).solve(), np.arange(4000) * (2 * np.pi / 4000)
    r = 2 + np.cos(theta)
    points = np.column_stack([r, 0 * r, np.sin(theta)])
    shear = solution.speed * solution.vorticity(points, "glider")[:, 1]
    flux = (r / (2 * shear))[shear > 0].min()
    heights = (1 - np.sqrt(np.maximum(1 - 2 * shear * flux / r, 0))) / shear
    assert solution.trapped_volume == pytest.approx(4 * np.pi**2 * np.mean(r * heights), rel=2e-3)
