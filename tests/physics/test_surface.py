"""Where the skin stretches, and where its thrust comes from."""

import numpy as np
import pytest

from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.analysis.surface import stretching, thrust_of_halves

THETA = np.linspace(0, 2 * np.pi, 2001)


def stretching_of(swimmer):
    return stretching(swimmer.domain.body, THETA, swimmer.profile(THETA))


@pytest.mark.parametrize(
    "swimmer", [Torus(1.1, "inextensible"), Torus(3, "inextensible-outer"), Disks(2, "uniform")]
)
def test_an_inextensible_skin_does_not_stretch(swimmer):
    assert stretching_of(swimmer) == pytest.approx(0, abs=1e-10)


@pytest.mark.parametrize(
    ("swimmer", "exact"),
    [(Torus(2), -np.sin(THETA) / (2 + np.cos(THETA))), (Disks(2, "sin θ"), np.cos(THETA))],
)
def test_stretching_is_the_divergence_on_the_surface(swimmer, exact):
    assert stretching_of(swimmer)[1:-1] == pytest.approx(exact[1:-1], abs=1e-5)


@pytest.mark.parametrize(
    "swimmer",
    [
        Torus(2),
        Torus(1.2, "exp(sin θ)"),
        Torus(30, "optimal"),
        Disks(1.5, "1 + 0.5sin θ + cos 2θ"),
        Necklace(4, 1),
        Necklace(5, 1, (1, 0, 2, -1, 0.5)),
    ],
)
def test_the_thrust_of_the_halves_sums_to_the_speed(swimmer):
    solution = swimmer.solve(1e-10)
    assert sum(thrust_of_halves(solution.thrust_density)) == pytest.approx(solution.speed, 1e-6)


def test_the_outer_half_is_centred_on_the_outer_equator():
    halves = thrust_of_halves(lambda theta: 1 + np.cos(theta) + np.sin(theta))
    assert halves == pytest.approx((np.pi + 2, np.pi - 2))
