"""The solvers' speed and memory goals. Needs ``pip install --no-deps pygrpy``, and Unix."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from unittest.mock import patch

import numpy as np
import scipy.linalg
from pygrpy.grpy_tensors import mu
from timing import Row, report, side_by_side

from tanktread.physics import Disks, Necklace, NecklaceSolution, Torus
from tanktread.physics.base.arrays import Floats
from tanktread.physics.necklace.fields.flow import NecklaceFlow
from tanktread.physics.necklace.multipoles import orders


def gap(call: int) -> float:
    return 0.05 + 1e-9 * call


def pygrpy_speed(spheres: int, gap: float) -> float:
    """The necklace's speed by the Rotne–Prager mobility, with all its forces and torques free."""
    angles = 2 * np.pi * np.arange(spheres) / spheres
    outward = np.column_stack([np.cos(angles), np.sin(angles), np.zeros(spheres)])
    mobility = mu(Necklace(spheres, gap).aspect * outward, np.ones(spheres))
    tow = np.concatenate([np.tile([0, 0, 1], spheres), np.zeros(3 * spheres)])
    spin = np.concatenate([np.zeros(3 * spheres), np.cross(outward, [0, 0, 1]).ravel()])
    towing, spinning = tow @ np.linalg.solve(mobility, np.column_stack([tow, spin]))
    return float(spinning / towing)


def against_pygrpy() -> Iterator[Row]:
    for spheres, goal in ((4, 0.5), (28, 60), (200, 2500)):
        ours, theirs = side_by_side(
            lambda call, n=spheres: Necklace(n, gap(call)).solve(1e-3),
            lambda call, n=spheres: pygrpy_speed(n, gap(call)),
        )
        miss = pygrpy_speed(spheres, 0.05) / Necklace(spheres, 0.05).solve().speed - 1
        yield Row(
            f"Necklace, N = {spheres}, tolerance 1e-3, beside pygrpy ({miss:+.1%} off)",
            f"{ours * 1e3:.2f} ms, {theirs / ours:,.1f}× its speed",
            f"{goal:,}×",
            theirs / ours >= goal,
        )


def peak_megabytes(swimmer: str) -> float:
    """The peak resident memory of a fresh process that solves `swimmer`."""
    # Linux's getrusage would count this process too, from before the fork.
    report_peak = (
        "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
        if sys.platform == "linux"
        else "import resource; print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024)"
    )
    code = f"from tanktread.physics import *; {swimmer}.solve(); {report_peak}"
    return int(subprocess.check_output([sys.executable, "-c", code])) * 1024 / 1e6


def large_necklaces() -> Iterator[Row]:
    large, small = side_by_side(
        lambda call: Necklace(1000, gap(call)).solve(),
        lambda call: Necklace(100, gap(call)).solve(),
    )
    memory = peak_megabytes("Necklace(1000)") / peak_megabytes("Necklace(100)")
    yield Row(
        "Necklace, N = 1,000, beside N = 100",
        f"{large * 1e3:.1f} ms, {large / small:.2f}× the time, {memory:.2f}× the memory",
        "at most 3×",
        max(large / small, memory) <= 3,
    )
    peak = max(peak_megabytes(f"Necklace({spheres}, 0.01)") for spheres in (2, 4))
    yield Row("Necklace, gap 0.01, tolerance 1e-6", f"{peak:.0f} MB", "under 400 MB", peak < 400)


def narrowest_gap() -> Iterator[Row]:
    def factorised(spheres: int, call: int) -> None:
        with patch.object(orders, "iterates", return_value=False):
            Necklace(spheres, 0.01 + 1e-9 * call).solve()

    for spheres in (4, 28, 1000):
        ours, whole = side_by_side(
            lambda call, n=spheres: Necklace(n, 0.01 + 1e-9 * call).solve(),
            partial(factorised, spheres),
        )
        solution = Necklace(spheres, 0.01).solve()
        miss = abs(solution.torque / Necklace(spheres, 0.01).solve(1e-10).torque - 1)
        yield Row(
            f"Necklace, N = {spheres}, gap 0.01, tolerance 1e-6, beside factorising its matrix",
            f"{ours * 1e3:.0f} ms, {whole / ours:.1f}× its speed, {miss:.1e} off",
            f"3×, within its error of {solution.error:.1e}",
            whole / ours >= 3 and miss <= solution.error,
        )


def against_dense_solve() -> Iterator[Row]:
    random = np.random.default_rng(0)
    matrix, right = random.normal(size=(300, 300)), random.normal(size=300)
    ours, theirs = side_by_side(
        lambda call: Torus(2 + 1e-9 * call).solve(), lambda call: scipy.linalg.solve(matrix, right)
    )
    yield Row(
        "Torus, aspect 2, beside one dense 300 × 300 solve",
        f"{ours * 1e3:.2f} ms, {theirs / ours:.1f}× its speed",
        "3×",
        theirs / ours >= 3,
    )


def field_scaling() -> Iterator[Row]:
    for swimmer in (Torus(), Necklace(), Disks()):
        solution = swimmer.solve()
        points = np.random.default_rng(0).uniform(-5, 5, (100_000, solution.dimensions))
        many, few = side_by_side(
            lambda call, s=solution, p=points: s.velocity(p),
            lambda call, s=solution, p=points: s.velocity(p[:10_000]),
        )
        yield Row(
            f"Velocity of the {swimmer.name} at 100,000 points, beside 10,000",
            f"{many * 1e3:.0f} ms, {many / few:.1f}× the time",
            "at most 12×",
            many / few <= 12,
        )


def every_degree_of_every_sphere(solution: NecklaceSolution, points: Floats) -> Floats:
    """The lab-frame velocity by the same kernel, with nothing left out."""
    flow = solution.flow("swimmer")
    assert isinstance(flow, NecklaceFlow)
    total = np.zeros_like(points)
    for angle in flow.ring.step * np.arange(flow.ring.spheres):
        cosine, sine = np.cos(angle), np.sin(angle)
        axes = np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]])
        offsets = axes @ points.T - [[flow.ring.radius], [0], [0]]
        total += flow.sphere.motion(offsets, 1e-100)[:3].T @ axes
    return total


def truncated_field() -> Iterator[Row]:
    solution = Necklace(28, 0.05).solve(order=22)
    reach = solution.swimmer.aspect + 3
    points = np.random.default_rng(0).uniform(-1, 1, (6000, 3)) * [reach, reach, 4]
    points = points[np.isfinite(solution.pressure(points))][:5000]
    ours, direct = side_by_side(
        lambda call: solution.velocity(points, tolerance=1e-3),
        lambda call: every_degree_of_every_sphere(solution, points),
    )
    quick = solution.velocity(points, frame="lab", tolerance=1e-3)
    miss = np.abs(quick - every_degree_of_every_sphere(solution, points)).max()
    yield Row(
        "Necklace velocity, 5,000 points, N = 28, order 22, beside the full sum",
        f"{ours * 1e3:.1f} ms, {direct / ours:.1f}× its speed, {miss:.0e} off",
        "5×, within 1e-3",
        direct / ours >= 5 and miss <= 1e-3,
    )


if __name__ == "__main__":
    goals = (
        against_pygrpy,
        large_necklaces,
        narrowest_gap,
        against_dense_solve,
        field_scaling,
        truncated_field,
    )
    sys.exit(report([row for goal in goals for row in goal()]))
