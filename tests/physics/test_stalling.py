"""A swimmer that nearly stalls traps fluid far away, where one multipole gives its volume."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from support.fitting import predicted
from tanktread.physics import AccuracyWarning, Torus
from tanktread.physics.studies.experiment import Experiment


def even_stroke(aspect, excess):
    """cos θ, and `excess` more of the uniform stroke than would stall it."""
    stalling = Torus(aspect, "cos θ").solve().speed / Torus(aspect).solve().speed
    return Torus(aspect, "cos θ + A", {"A": excess - stalling})


@pytest.mark.parametrize(
    ("aspect", "stroke"), [(2, "sin θ + 0.0001"), (2, "sin 2θ - 1e-7"), (100, "sin θ + 1e-6")]
)
def test_the_bubble_of_a_stresslet(aspect, stroke):
    """ψ = S sin²φ cos φ − ½UR² sin²φ vanishes at R² = 2S cos φ/U, which holds 4π/15 (2S/U)^1.5."""
    solution, far = Torus(aspect, stroke).solve(), 1e4 * aspect
    ahead, behind = solution.stream_function([[far, 0, far], [far, 0, -far]], frame="lab")
    strength = (ahead - behind) / 2 * 2**1.5
    volume = 4 * np.pi / 15 * abs(2 * strength / solution.speed) ** 1.5
    assert solution.trapped_volume == pytest.approx(volume, 2e-4)


def test_the_volume_follows_its_trend():
    assert Torus(2, "sin θ + 0.0001").solve().trapped_volume == pytest.approx(6.42051e7, 1e-5)


@pytest.mark.parametrize("excess", [2e-4, 1e-4, 1e-6, -1e-6])
def test_the_fluid_round_a_dipole(excess):
    """Far from a thin ring ψ = D r²/R³ − ½Ur². That closes on a sphere, or else at a saddle."""
    solution = even_stroke(200, excess).solve()
    dipole = solution.stream_function([2e6, 0, 0], frame="lab") * 2e6

    def cone(angle):
        radius = brentq(lambda r: r**3 - 3 * r / np.sin(angle) ** 2 + 2, 0, 1)
        return 4 * np.pi / 3 * radius**3 * np.sin(angle)

    ratio = dipole / solution.speed
    volume = abs(ratio) * (8 * np.pi / 3 if ratio > 0 else quad(cone, 0, np.pi / 2)[0])
    assert solution.trapped_volume == pytest.approx(volume, 2e-3)


@pytest.mark.parametrize("make", [lambda: Torus(2, "sin θ + 1e-11"), lambda: even_stroke(2, 0)])
def test_out_of_reach(make):
    torus = make()
    with pytest.warns(AccuracyWarning, match="trapped volume .* out of reach"):
        results = torus.solve().results()
    assert [name for name, value in results.items() if math.isnan(value)] == ["trapped_volume"]
    quiet = predicted(Experiment(torus), "trapped_volume", aspect=[2])
    assert np.isnan(quiet).all()


@pytest.mark.parametrize("aspect", [1.01, 2, 10_000])
def test_a_stresslet_at_rest_traps_nothing(aspect):
    assert Torus(aspect, "sin θ").solve().trapped_volume == 0


def test_a_rough_solution_is_not_taken_for_a_stalled_one():
    assert Torus(1.1).solve(order=2).trapped_volume >= 0
