"""`error` owns up to detail that the solver's samples miss."""

import numpy as np
import pytest

from tanktread.physics import AccuracyWarning, Disks, SampledStroke, Torus

KINDS = [Torus, Disks]


def spike_power(kind, height):
    """Beside a plane wall a Gaussian spike dissipates 2 height², however narrow it is."""
    return 2 * height**2 * (2 * np.pi * (2 + np.cos(1)) if kind is Torus else 2)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("tolerance", [0.1, 1e-6])
def test_a_spike_within_reach_is_resolved_at_any_tolerance(kind, tolerance):
    power = kind(2, "1 + exp(-((θ-1)/0.001)^2)").solve(tolerance).power
    assert power == pytest.approx(
        kind(2).solve().power + spike_power(kind, 1), max(tolerance, 2e-3)
    )


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("stroke", "height"),
    [
        ("1+exp(-((θ-1)/0.0001)^2)", 1),
        ("1 - 0.01exp(-((θ-1)/1e-8)^2)", 0.01),
        ("1 + exp(1e11(cos(θ-1) - 1))", 1),
        ("1 + cos((θ-1)/2)^1e12", 1),
        (lambda theta: 1 + np.exp(-(((theta - 1) / 1e-4) ** 2)), 1),
    ],
)
def test_a_spike_out_of_reach_counts_as_error(kind, stroke, height):
    with pytest.warns(AccuracyWarning, match="fine detail"):
        solution = kind(2, stroke).solve()
    miss = abs(1 - (kind(2).solve().power + spike_power(kind, height)) / solution.power)
    assert miss <= solution.error <= 10 * miss


@pytest.mark.parametrize(
    "spike",
    [
        "max(0, 1 - |θ-2|/1e-6)",
        "1/cosh(1e7(θ-2))",
        "1/(1 + (1e8(θ-2))^4)",
        "tanh(1e7(θ-2)) - tanh(1e7(θ-2.000001))",
    ],
)
def test_other_shapes_of_spike(spike):
    assert Disks(2, f"1 + {spike}").solve_quietly(1e-3).error > 0.1


def test_field_error_sees_a_spike():
    solution = Disks(2, "1 + 0.01exp(-((θ-1)/1e-7)^2)").solve(1e-2)
    assert solution.field_error == pytest.approx(0.01, 0.05)


def test_a_removable_singularity_is_no_spike():
    solution = Torus(2, "sin(2θ-2)/sin(θ-1)").solve()
    assert solution.speed == pytest.approx(Torus(2, "2cos(θ-1)").solve().speed)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("count", "noise"), [(10_000, 0.01), (10_000, 0.002), (1000, 0.01)])
def test_error_of_noisy_samples(kind, count, noise):
    theta = np.arange(count) * (2 * np.pi / count)
    u = 1 + 0.5 * np.cos(2 * theta) + np.random.default_rng(0).normal(0, noise, count)
    swimmer = kind(2, SampledStroke(theta, u))
    best = swimmer.solve(1e-3)
    for tolerance in (0.5, 0.1, 0.01):
        solution = swimmer.solve(tolerance)
        for name in ("speed", "power", "efficiency"):
            miss = abs(getattr(solution, name) / getattr(best, name) - 1)
            assert miss <= solution.error + best.error


def test_error_of_more_samples_than_any_series_holds():
    count, noise = 100_000, 0.002
    theta = np.arange(count) * (2 * np.pi / count)
    u = 1 + np.random.default_rng(0).normal(0, noise, count)
    # Each disk dissipates 2π Σ k|cₖ|² in short waves. The spline keeps over 80 % of that.
    power = Disks(2).solve().power + 0.8 * 2 * np.pi * count * noise**2
    solution = Disks(2, SampledStroke(theta, u)).solve(0.5)
    assert 0.02 < power / solution.power - 1 <= solution.error


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("waves", [40, 120, 500])
def test_error_of_faint_ripples(kind, waves):
    swimmer = kind(2, f"1 + 0.005cos({waves}θ)")
    solution, best = swimmer.solve(0.1), swimmer.solve()
    for name in ("speed", "power", "efficiency"):
        assert getattr(solution, name) == pytest.approx(getattr(best, name), solution.error)


def test_many_exact_samples_need_no_high_order():
    theta = np.random.default_rng(0).uniform(0, 6.28, 20_000)
    assert Torus(2, SampledStroke(theta, 1 + 0.5 * np.cos(2 * theta))).solve().order < 50
