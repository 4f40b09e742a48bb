"""One flight for every swimmer: its state follows from its start and its steering."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from tanktread.physics import Gravity, InputError, Necklace, Pose, Torus, Wall
from tanktread.physics.flight.axial import AlongAxis, ChangingLength
from tanktread.physics.flight.dynamics import Place
from tanktread.physics.flight.flight import Change, Flight
from tanktread.physics.geometry.pose import RigidMotion

OPEN = Necklace(3, 1, (1, 0.6, 0.2))
NEAR = OPEN.varied("surroundings", Wall(1, tilt=70, twist=15))
STEERING = Change(2.0, (("spins", (0.2, 1.0, 1.0)),)), Change(5.5, (("spins", None),))


def positions(flight, times):
    return np.array([flight.state(time).pose.position for time in times])


def test_a_steered_necklace_flies_a_circle_that_closes():
    solution, flight = OPEN.solve(), Flight(OPEN, 1e-6)
    trail = flight.trail(2 * np.pi / solution.turning_rate)
    assert trail[-1] == pytest.approx([0, 0, 0], abs=1e-4)
    radii = np.linalg.norm(trail - trail[:-1].mean(axis=0), axis=1)
    assert radii == pytest.approx(solution.turning_radius, rel=1e-4)


@pytest.mark.parametrize("rotation", [(0, 0, 0), (1e-9, 0, 0), (0.3, -0.2, 0.7)])
def test_many_positions_at_once_are_those_of_single_steps(rotation):
    motion, times = RigidMotion(np.array([0.1, 0.4, -1]), np.array(rotation)), np.arange(-9.0, 30)
    expected = np.array([motion.step(time).position for time in times])
    assert motion.path(times) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("start", [OPEN, NEAR])
def test_a_steered_flight_is_one_flight_after_another(start):
    flight, pose, swimmer = Flight(start, 1e-4, STEERING), Pose(), start
    for lapse, spins in ((2, start.spins), (3.5, (0.2, 1, 1)), (2.5, None)):
        leg = swimmer.varied("spins", spins).fly([lapse], 1e-4)
        turn = pose.orientation
        pose = Pose(pose.position + turn @ leg.position[0], turn @ leg.orientation[0])
        if start.boundary:
            swimmer = start.varied("surroundings", Wall(*leg.clearance, *leg.tilt, *leg.twist))
    assert flight.state(8).pose.position == pytest.approx(pose.position, abs=2e-4)
    assert flight.state(8).pose.orientation == pytest.approx(pose.orientation, abs=2e-4)
    assert flight.trail(8)[[0, -1]] == pytest.approx(np.array([[0, 0, 0], pose.position]), abs=2e-4)
    now = start.with_controls(STEERING[-1].controls).moved(flight.state(8).numbers)
    assert now.flown_numbers == pytest.approx(swimmer.flown_numbers, rel=1e-3)
    solution = now.solve(1e-4)
    expected = np.array([solution.translation, solution.rotation])
    assert np.array(flight.motion(8)) == pytest.approx(expected, abs=1e-3)


def test_no_state_depends_on_what_was_asked_before():
    times = [9.0, -3.0, 4.0, 2.0]
    at_once = positions(Flight(NEAR, 1e-2, STEERING), times)
    piloted = Flight(NEAR, 1e-2)
    for count, change in enumerate(STEERING, 1):
        positions(piloted, np.arange(0, change.time + 3, 0.37))
        piloted = Flight(NEAR, 1e-2, STEERING[:count], like=piloted)
        assert piloted.known[1] == change.time
    assert (positions(piloted, times) == at_once).all()
    undone = Flight(NEAR, 1e-2, STEERING[:1], like=piloted)
    assert (positions(undone, times) == positions(Flight(NEAR, 1e-2, STEERING[:1]), times)).all()


def test_other_spins_take_a_stopped_necklace_away_again():
    start = Necklace(3, 0.5, surroundings=Wall(0.06, tilt=30))
    stopped = Flight(start, 1e-2)
    assert stopped.state(50).stop == "the least clearance, 0.05"
    assert 0 < stopped.last_times[1] < 50
    for time in (stopped.last_times[1], 50):
        freed = Flight(start, 1e-2, (Change(time, (("spins", (-1.0,) * 3),)),), like=stopped)
        state = freed.state(time + stopped.last_times[1])
        assert (state.stop, state.numbers["clearance"]) == ("", pytest.approx(0.06, abs=1e-3))


def test_under_a_ceiling_the_balance_is_unstable():
    """The weight is what it holds at clearance 1, where nearer poses lift more."""
    weight = Torus(2, surroundings=Wall(1)).solve(1e-6).pump_force
    near, far = (
        Torus(2, surroundings=Wall(clearance), gravity=Gravity(weight)).fly([40], 1e-4).clearance[0]
        for clearance in (0.95, 1.05)
    )
    assert near < 0.9
    assert far > 1.1


def test_a_speed_with_a_sharp_feature_is_tabulated_in_smaller_pieces():
    def growth(distance):
        return 0.5 + 0.4 * np.tanh(30 * (distance - 0.4))

    length = ChangingLength("distance", (-1.5, 2.0), ("behind", "ahead"), is_logarithmic=False)
    dynamics = AlongAxis(length, lambda distance: (1.0, growth(distance), 0.0), 1e-7)
    *_, last = dynamics.steps(Place(Pose(), {"distance": -1.0}), 1)
    exact = solve_ivp(lambda d, _: 1 / growth(d), (-1, 2), [0], rtol=1e-11, atol=1e-11).y[0, -1]
    pose, numbers = last.place_at(last.end)
    assert (last.stop, numbers["distance"]) == ("ahead", 2.0)
    assert (last.end, -pose.position[2]) == pytest.approx((exact, exact), rel=1e-6)


def test_a_glider_is_not_towed_into_a_plane():
    assert not Flight(NEAR, 1e-2, mode="glider").state(5).pose.position.any()
    assert Flight(OPEN, 1e-2, mode="glider").state(5).pose.position == pytest.approx([0, 0, -5])


def test_a_time_past_the_limit_is_refused():
    with pytest.raises(InputError, match="times must be within"):
        Flight(OPEN, 1e-2).state(2e12)
