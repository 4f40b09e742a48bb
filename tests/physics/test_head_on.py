"""The torus swims at a plane."""

import numpy as np
import pytest
from scipy.special import roots_legendre

from tanktread.physics import ClearanceWarning, Disks, FreeSurface, Torus, Tube, Wall


def time_between(torus, near, far):
    """By quadrature of dh/U over log h, with direct solves."""
    nodes, weights = roots_legendre(8)
    half = np.log(far / near) / 2
    heights = near * np.exp(half * (nodes + 1))
    speeds = [torus.varied("clearance", h).solve(1e-6).speed for h in heights]
    return half * weights @ (heights / speeds)


def test_it_stops_at_the_solvers_limit_and_says_so():
    torus = Torus(2, surroundings=FreeSurface(0.05))
    with pytest.warns(ClearanceWarning, match="solver's limit, clearance 0.01"):
        path = torus.fly([1e9, 0, 0.5, -0.5], 1e-6)
    assert path.stopped.tolist() == [True, False, False, False]
    assert path.clearance[:2].tolist() == [0.01, 0.05]
    assert path.position[0] == pytest.approx([0, 0, -0.04])
    assert path.stop_times == pytest.approx([time_between(torus, 0.01, 0.05)], rel=1e-5)
    assert time_between(torus, *path.clearance[2:]) == pytest.approx(1, rel=1e-5)


def test_it_stops_at_the_far_limit_too():
    with pytest.warns(ClearanceWarning, match="clearance 1000"):
        path = Torus(2, "-1", surroundings=Wall(900)).fly([1000], 1e-6)
    assert path.stop_times == pytest.approx([100 / Torus(2).solve().speed], rel=1e-5)


@pytest.mark.parametrize(("swimmer", "axis"), [(Torus(surroundings=Tube(1)), 2), (Disks(), 0)])
def test_with_no_plane_it_keeps_its_speed(swimmer, axis):
    expected = -7 * swimmer.solve().speed * np.eye(3)[axis]
    assert swimmer.fly([7]).position[0] == pytest.approx(expected)
