"""Against values that were computed independently, and against closed forms."""

import mpmath
import numpy as np
import pytest

from support.references import assert_field, rows, solved
from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.torus.legendre import ring_functions


def name(row):
    return "-".join(str(value) for value in list(row.values())[:2])


def assert_numbers(solution, row, limit):
    for key in row.keys() - {"aspect", "stroke", "spheres", "gap", "rel_error"}:
        assert getattr(solution, key) == pytest.approx(row[key], rel=limit, abs=1e-13), key


@pytest.mark.parametrize("row", rows("torus"), ids=name)
def test_torus_numbers(row):
    assert_numbers(Torus(row["aspect"], row["stroke"]).solve(), row, 1e-9)


@pytest.mark.parametrize("row", rows("disks"), ids=name)
def test_disks_numbers(row):
    assert_numbers(Disks(row["aspect"], row["stroke"]).solve(), row, 1e-9)


@pytest.mark.parametrize("row", rows("necklace"), ids=name)
def test_necklace_numbers(row):
    limit = 1e-6 if row["gap"] < 0.015 else 1e-8
    assert_numbers(Necklace(row["spheres"], row["gap"]).solve(limit), row, limit)


@pytest.mark.parametrize("row", rows("torus_optimal"), ids=name)
def test_best_torus(row):
    torus = Torus(row["aspect"], "optimal")
    outer, inner = torus.profile(np.array([0, np.pi]))
    actual = [torus.solve().efficiency, torus.solve().speed, inner, outer]
    assert actual == pytest.approx([row["efficiency"], row["speed"], row["inner_speed"], 1], 1e-9)


@pytest.mark.parametrize("row", rows("disks_optimal"), ids=name)
def test_best_disks(row):
    assert_numbers(Disks(row["aspect"], "optimal").solve(), row, 1e-10)


def test_torus_fields():
    for row in rows("torus_flow"):
        solution = solved(Torus(row["aspect"], row["stroke"]))
        point, mode = [row["r"], 0, row["z"]], row["mode"]
        assert_field(solution.velocity(point, mode), [row["v_r"], 0, row["v_z"]], 1e-9)
        assert_field(solution.pressure(point, mode), row["pressure"], 1e-9)
        assert_field(solution.vorticity(point, mode), [0, row["vorticity"], 0], 1e-9)


def test_disks_fields():
    for row in rows("disks_flow"):
        velocity = solved(Disks(row["aspect"], row["stroke"])).velocity([row["x"], row["y"]])
        assert_field(velocity, [row["v_x"], row["v_y"]], 1e-9)


def test_necklace_fields():
    for row in rows("necklace_flow"):
        solution = solved(Necklace(row["spheres"], row["gap"]), 1e-12)
        velocity = solution.velocity([row[axis] for axis in "xyz"], frame="lab")
        assert_field(velocity, [row[f"v_{axis}"] for axis in "xyz"], 1e-6)


@pytest.mark.parametrize(("aspect", "drag"), [(10, 0.7843079118776118), (1000, 0.4410799504734741)])
def test_mitchells_drag(aspect, drag):
    assert Torus(aspect).solve().drag / (6 * np.pi * (aspect + 1)) == pytest.approx(drag, 1e-11)


def test_order_five_gives_the_preprints_efficiency():
    assert Necklace(4, 0.05).solve(order=5).efficiency == pytest.approx(0.04953, abs=5e-6)


@pytest.mark.parametrize("b", [1.001, 1.3, 2, 50])
def test_disks_match_the_papers_f_and_g(b):
    random = np.random.default_rng(0)
    z = 1j * b + (1 + random.exponential(b / 4, 40)) * np.exp(1j * random.uniform(0, 7, 40))
    z = np.append(z[z.imag > 0], [0, 3, 1e6 + 1e6j])
    beta2 = b * b - 1
    q = z * z + beta2
    f, slope = (z * z - beta2) / (4 * b * beta2 * q), z / (b * q * q)
    g = -(2 * b * b - 1) / (4 * b * beta2) + (4 * b * b - 1) / (2 * b * q) - beta2 / (b * q * q)
    # The paper's disks turn the other way.
    velocity, pressure = -(f + g.conj() - z * slope.conj()), 4 * slope.real
    solution, points = Disks(b).solve(), np.c_[z.real, z.imag]
    assert solution.velocity(points) @ [1, 1j] == pytest.approx(velocity, abs=1e-9)
    assert solution.pressure(points) == pytest.approx(pressure, rel=1e-9, abs=1e-9)


def test_thin_torus_is_a_ring_of_rotlets():
    aspect = 3000
    angle = np.arange(4000) * 2 * np.pi / 4000
    ring = aspect * np.c_[np.cos(angle), np.sin(angle), 0 * angle]
    elements = np.c_[np.sin(angle), -np.cos(angle), 0 * angle] * aspect * np.pi / 4000
    points = aspect * np.array([[0, 0, 0], [0.5, 0.2, 0.3], [1.05, 0, 0.02], [2, 1, -1]])
    offsets = points[:, None] - ring
    rotlets = np.cross(elements, offsets) / np.linalg.norm(offsets, axis=-1, keepdims=True) ** 3
    actual = Torus(aspect).solve().velocity(points, frame="lab")
    assert actual == pytest.approx(rotlets.sum(axis=1), rel=1e-4, abs=1e-12)


@pytest.mark.parametrize("aspect", [300, 10_000])
def test_slender_limits(aspect):
    solution, log = Torus(aspect).solve(), np.log(8 * aspect)
    close = 10 * log / aspect**2
    assert solution.speed == pytest.approx((log - 0.5) / (2 * aspect), close)
    assert solution.drag == pytest.approx(8 * np.pi**2 * aspect / (log + 0.5), close)
    assert solution.power == pytest.approx(8 * np.pi**2 * aspect, close)


def test_distant_spheres_are_rotlets():
    necklace = Necklace(6, 100)
    chords = 2 * necklace.aspect * np.sin(np.pi * np.arange(1, 6) / 6)
    solution = necklace.solve()
    assert solution.speed == pytest.approx((1 / (2 * necklace.aspect * chords)).sum(), 1e-4)
    assert solution.torque == pytest.approx(8 * np.pi, 1e-4)


@pytest.mark.parametrize("s", [1.0, 1 + 1e-9, 1.001, 1.0999, 1.1001, 3.0, 1e4])
def test_ring_functions(s):
    with mpmath.workdps(50):
        for n, (value, slope) in zip(range(25), ring_functions(s, 1.0), strict=False):
            half = mpmath.mpf(n) - 0.5
            argument = (1 - mpmath.mpf(s)) / 2
            exact = mpmath.hyp2f1(-half, half + 1, 1, argument)
            exact_slope = half * (half + 1) / 2 * mpmath.hyp2f1(1 - half, half + 2, 2, argument)
            assert (value, slope) == pytest.approx((float(exact), float(exact_slope)), 1e-12)
