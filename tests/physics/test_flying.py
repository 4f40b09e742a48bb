"""`Necklace.fly`, in open fluid and near a plane."""

import numpy as np
import pytest

from tanktread.physics import ClearanceWarning, FreeSurface, InputError, Necklace, Wall
from tanktread.physics.necklace.near_plane.dynamics import BesidePlane

STEERED = Necklace(3, 1, (1, 0.6, 0.2), Wall(1, tilt=70, twist=15))


def test_in_open_fluid_it_goes_round_its_circle():
    necklace = Necklace(4, 0.5, (2, 1, 0, 1))
    solution = necklace.solve()
    path = necklace.fly(np.array([2, 1, 0]) * np.pi / solution.turning_rate)
    across = np.linalg.norm(path.position, axis=1) / solution.turning_radius
    assert across == pytest.approx([0, 2, 0], abs=1e-4)
    assert path.orientation[1] == pytest.approx(np.diag([-1, 1, -1]), abs=1e-4)
    assert np.isinf(path.clearance).all()


def test_it_sets_off_with_the_motion_of_its_solution():
    solution, path = STEERED.solve(), STEERED.fly([0.01, -0.01, 0])
    (ahead, behind, start), turn = path.position, (path.orientation[0] - path.orientation[1]) / 0.02
    assert not start.any()
    assert (ahead - behind) / 0.02 == pytest.approx(solution.translation, abs=1e-6)
    assert turn[[2, 0, 1], [1, 2, 0]] == pytest.approx(solution.rotation, abs=1e-6)
    assert np.radians(path.tilt[0] - path.tilt[1]) / 0.02 == pytest.approx(
        solution.tilting_rate, 1e-4
    )
    assert (path.clearance[2], path.tilt[2], path.twist[2]) == pytest.approx((1, 70, 15))


def test_a_flight_run_backwards_retraces_itself():
    times = np.linspace(0, 30, 7)
    out = STEERED.fly(times)
    there = STEERED.varied("surroundings", Wall(out.clearance[-1], out.tilt[-1], out.twist[-1]))
    assert np.ptp(out.tilt) > 20
    for back in (there.fly(-times), there.varied("spins", -there.spin_rates).fly(times)):
        places = out.position[-1] + back.position @ out.orientation[-1].T
        assert places[::-1] == pytest.approx(out.position, abs=1e-5)
        assert out.orientation[-1] @ back.orientation[-1] == pytest.approx(np.eye(3), abs=1e-5)


def test_a_wall_turns_away_a_necklace_that_comes_in_flat():
    depth = 1 + Necklace(4, 0.05).aspect * np.sin(np.radians(80))
    path = Necklace(4, 0.05, surroundings=Wall(10 - depth, 80)).fly(np.arange(0, 300, 0.25), 1e-4)
    heights = 10 + path.position @ Wall(tilt=80).normal
    leaving = slice(heights.argmin(), None)
    assert path.clearance.min() == pytest.approx(0.246, abs=1e-3)
    assert np.interp(10, heights[leaving], path.tilt[leaving]) == pytest.approx(100, abs=0.01)
    assert not path.stopped.any()


def test_head_on_it_hovers():
    path = Necklace(4, 0.5, surroundings=Wall(1)).fly([400], 1e-4)
    assert (path.clearance[0], path.tilt[0]) == (pytest.approx(0.266, abs=1e-3), 0)


@pytest.mark.parametrize("clearance", [0.05, 0.5, 1000])
def test_it_stops_at_the_least_clearance_and_says_so(clearance):
    necklace = Necklace(3, 0.5, surroundings=FreeSurface(clearance, tilt=40))
    with pytest.warns(ClearanceWarning, match="least clearance, 0.05"):
        path = necklace.fly([-5, 0, 1e4, 1e9], 1e-2)
    assert path.stopped[[0, 2, 3]].tolist() == [False, True, True]
    assert 0 <= path.stop_times[0] < 1e4
    assert (path.position[2] == path.position[3]).all()
    centres = path.position[3] + necklace.domain.body.centres @ path.orientation[3].T
    assert necklace.plane.clearance(centres).min() == pytest.approx(1.05, abs=1e-9)


def test_without_spins_or_times_nothing_happens():
    assert not STEERED.varied("spins", (0, 0, 0)).fly([5, -5]).position.any()
    assert STEERED.fly([]).orientation.shape == (0, 3, 3)


def test_a_flight_without_end_is_refused(monkeypatch):
    monkeypatch.setattr(BesidePlane, "most_steps", 5)
    with pytest.raises(InputError, match="may take 5 steps"):
        STEERED.fly([1e9], 1e-2)
