"""The path through the lab."""

import numpy as np
import pytest

from tanktread.physics import Disks, Necklace, Pose
from tanktread.physics.analysis.flight import Flight, RigidMotion, steady_log

CIRCLING = RigidMotion(np.array([0, 0, -0.3]), np.array([0, -0.2, 0]), np.array([1.0, -0.5]))
TUMBLING = RigidMotion(np.array([0.1, 0.4, -1]), np.array([0.3, -0.2, 0.7]), np.array([2.0, 0]))


def test_a_steered_necklace_flies_a_circle_that_closes():
    solution = Necklace(4, 1, (2, 1, 0, 0.5)).solve()
    lap = 2 * np.pi / solution.turning_rate
    log = steady_log(solution.rigid_motion("swimmer"), solution.axis, lap, steps=100)
    assert log[:, 0] == pytest.approx(np.linspace(0, lap, 101))
    assert log[-1, 1:] == pytest.approx([0, 0, 0, 0, 0, -1], abs=1e-12)
    radii = np.linalg.norm(log[:, 1:4] - log[:-1, 1:4].mean(axis=0), axis=1)
    assert radii == pytest.approx(solution.turning_radius)


def test_the_disks_fly_straight_along_their_own_axis_and_leave_no_trail():
    solution = Disks(2).solve()
    flight = Flight(solution.axis, solution.rigid_motion("swimmer"))
    flight.advance(8)
    assert flight.log()[-1] == pytest.approx([8, -2, 0, 0, -1, 0, 0])
    assert flight.trail().shape == (0, 3)


def test_any_steps_give_the_same_pose_as_one():
    flight, random = Flight(2), np.random.default_rng(0)
    expected, angles = Pose(), np.zeros(2)
    for motion in (CIRCLING, TUMBLING):
        flight.motion, steps = motion, random.uniform(-0.1, 0.3, 100)
        for step in steps:
            flight.advance(step)
        expected = expected.advanced(motion.translation, motion.rotation, steps.sum())
        angles += steps.sum() * motion.spins
    assert flight.pose.position == pytest.approx(expected.position, abs=1e-12)
    assert flight.pose.orientation == pytest.approx(expected.orientation, abs=1e-12)
    assert flight.spin_angles == pytest.approx(angles % (2 * np.pi))
    assert flight.trail()[[0, -1]] == pytest.approx(np.array([[0, 0, 0], -expected.position]))
    flight.restart()
    assert flight.log().tolist() == [[0, 0, 0, 0, 0, 0, -1]]


def test_a_long_log_is_thinned_but_stays_on_the_path(monkeypatch):
    monkeypatch.setattr("tanktread.physics.analysis.flight._MOST_POINTS", 200)
    log = steady_log(CIRCLING, 2, 50, steps=1000)
    time = log[:, 0]
    assert 100 <= len(log) <= 200
    assert (time[0], time[-1]) == pytest.approx((0, 50))
    assert (np.diff(time) > 0).all()
    exact = 1.5 * np.c_[1 - np.cos(0.2 * time), 0 * time, -np.sin(0.2 * time)]
    assert log[:, 1:4] == pytest.approx(exact, abs=1e-11)
