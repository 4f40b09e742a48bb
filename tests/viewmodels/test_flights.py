"""What a slide's flight does when the user plays, steers, edits, undoes, leaves and saves."""

import json

import numpy as np
import pytest

from support.driving import settle, wait_for
from tanktread.physics import FreeSurface, InputError, Necklace, Torus, Wall
from tanktread.physics.flight.flight import Change
from tanktread.physics.necklace.near_plane.dynamics import BesidePlane
from tanktread.physics.studies.experiment import Experiment
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.model.moments import at_time, has_flight
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import FlightOptions, ProfileOptions
from tanktread.viewmodels.scenes.common.flights import flown, moment_of

STRAIGHT = Necklace(3, 1)
TURNING = STRAIGHT.varied("spins", (1, 0, 1))
AT_A_WALL = Torus(2, surroundings=Wall(3))


def opened(lab, *swimmers, **more):
    slides = (slide_of(Subject(swimmer), ProfileOptions(), **more) for swimmer in swimmers)
    lab.playback.set_playing(False)
    lab.workspace.load(Project(tuple(slides)))


def fly(lab, lapse):
    """Fly as the running clock does, which never waits."""
    end = lab.flights.time + lapse

    def has_arrived():
        lab.flights.fly_on(end - lab.flights.time, np.sign(lapse))
        return abs(lab.flights.time - end) < 1e-9 or lab.flights.moment.state.stop

    wait_for(has_arrived)


def steer(lab, spins):
    lab.workspace.edit_subject(
        "Steer", swimmer=lab.workspace.subject.swimmer.varied("spins", spins)
    )
    wait_for(lambda: not lab.flights.is_solving)


def position(lab):
    wait_for(lambda: not lab.flights.is_solving)
    return lab.flights.moment.state.pose.position


def test_a_steady_swim_has_no_flight_until_it_is_steered(lab):
    opened(lab, STRAIGHT)
    lab.playback.advance(3.0)
    assert (lab.flights.moments, lab.workspace.subject.time) == ({}, 0)
    steer(lab, TURNING.spins)
    fly(lab, 7)
    assert position(lab) == pytest.approx(TURNING.fly([7]).position[0], abs=1e-3)
    assert lab.workspace.subject.steering == ()


def test_steering_acts_from_the_moment_and_is_replayed_both_ways(lab):
    opened(lab, TURNING)
    fly(lab, 4)
    steer(lab, (-1, 0, -1))
    fly(lab, 4)
    assert position(lab) == pytest.approx([0, 0, 0], abs=1e-9)
    fly(lab, -5)
    assert lab.workspace.subject.swimmer == TURNING
    assert position(lab) == pytest.approx(TURNING.fly([3]).position[0], abs=1e-3)
    lab.flights.go_to(6)
    assert lab.workspace.subject.swimmer.spins == (-1, 0, -1)
    lab.flights.go_to(2)
    steer(lab, None)
    assert [change.time for change in lab.workspace.subject.steering] == [0, 2]


def test_undo_takes_back_a_flight_with_its_moment_and_other_edits_without(lab):
    opened(lab, TURNING)
    fly(lab, 4)
    assert not lab.workspace.modified
    lab.workspace.edit("Title", title="A loop")
    fly(lab, 1)
    lab.workspace.undo()
    assert (lab.flights.time, lab.workspace.slide.title) == (pytest.approx(5), "")
    steer(lab, None)
    fly(lab, 3)
    there = position(lab)
    for start_afresh in (
        lab.playback.restart_flight,
        lambda: lab.workspace.edit_subject("Gap", swimmer=STRAIGHT.varied("gap", 2)),
    ):
        start_afresh()
        assert not has_flight(lab.workspace.slide)
        lab.workspace.undo()
        assert (lab.flights.time, *position(lab)) == pytest.approx((8, *there))
    lab.workspace.undo()
    assert (lab.flights.time, lab.workspace.subject.swimmer) == (pytest.approx(5), TURNING)


def test_a_drag_that_changes_nothing_makes_no_undo_step_though_time_passes(lab):
    opened(lab, TURNING)
    lab.workspace.begin_gesture()
    fly(lab, 2)
    lab.workspace.end_gesture()
    assert not lab.workspace.modified


def test_watching_a_slide_changes_nothing_but_a_pause_keeps_its_moment(lab):
    opened(lab, TURNING, STRAIGHT)
    lab.playback.play()
    fly(lab, 3)
    lab.workspace.select(1)
    lab.workspace.select(0)
    assert (lab.flights.time, lab.playback.playing) == (0, True)
    fly(lab, 3)
    lab.playback.set_playing(False)
    lab.workspace.select(1)
    lab.playback.play()
    lab.workspace.select(0)
    assert (lab.flights.time, lab.playback.playing) == (pytest.approx(3), False)
    lab.workspace.select(1)
    assert lab.playback.playing


def test_the_flow_the_results_and_a_reopened_project_are_of_the_moment(lab):
    opened(lab, AT_A_WALL)
    lab.flights.enter("10")
    assert settle(lab).solved.swimmer.boundary.clearance == pytest.approx(0.25274, abs=5e-6)
    saved = from_json(to_json(lab.workspace.project), "flight")
    assert saved.slides[0].subjects[0].swimmer == AT_A_WALL
    assert flown(saved.slides[0]).subjects[0].swimmer == lab.flow.picture.solved.swimmer
    lab.playback.play()
    lab.workspace.load(saved)
    assert (lab.flights.time, lab.playback.playing) == (10, False)


def test_a_held_swimmer_and_one_whose_start_is_dragged_wait(lab):
    opened(lab, TURNING, is_held=True)
    lab.playback.advance(1.0)
    assert lab.flights.time == 0
    lab.flights.set_held(False)
    lab.workspace.begin_gesture()
    lab.workspace.edit_subject("Gap", swimmer=TURNING.varied("gap", 2))
    lab.playback.advance(1.0)
    assert lab.flights.time == 0
    lab.workspace.end_gesture()
    lab.playback.advance(1.0)
    assert lab.flights.time > 0


def test_the_moment_ends_where_the_flight_stops(lab):
    torus = Torus(2, surroundings=FreeSurface(0.03))
    opened(lab, torus)
    fly(lab, 500)
    with pytest.warns(UserWarning, match="stops at"):
        (stop,) = torus.fly([500], 1e-6).stop_times
    assert lab.flights.time == lab.flights.span[1] == pytest.approx(stop)
    assert lab.flights.remark == "Stopped at the solver's limit, clearance 0.01"


def test_a_moment_that_is_far_off_can_be_given_up(lab):
    opened(lab, Necklace(3, 1, (1, 0.9, 1), Wall(30, tilt=100)))
    lab.flights.go_to(1e9)
    wait_for(lambda: lab.flights.moment.flight.known[1] > 0)
    assert lab.flights.is_solving
    lab.flights.cancel()
    assert 0 < lab.flights.time < 1e9
    assert not lab.flights.is_solving


def test_swimmers_of_real_sizes_share_the_real_time():
    sizes = {"A": "1 mm", "B": "2 mm"}
    subjects = (
        Subject(Experiment(Torus(), radius=size, surface_speed="1 mm/s"), letter=letter)
        for letter, size in sizes.items()
    )
    slide = at_time(Slide(tuple(subjects), (Panel(FlightOptions(), ("A", "B")),)), 3, "B")
    assert [subject.time for subject in slide.subjects] == pytest.approx([6, 3])


@pytest.mark.parametrize(
    ("times", "controls", "message"),
    [
        ([0, 2, 1], {"spins": None}, "rise from 0"),
        ([1, 2, 3], {"spins": None}, "rise from 0"),
        ([0, 1, 2], {"gap": 2}, "must set spins"),
        ([0, 1, 2], {"spins": [1, 2]}, "spins"),
    ],
)
def test_steering_that_cannot_be_flown_is_refused(times, controls, message):
    data = json.loads(to_json(Project((slide_of(Subject(STRAIGHT), ProfileOptions()),))))
    steering = [{"time": time, "controls": controls} for time in times]
    data["slides"][0]["subjects"][0]["steering"] = steering
    with pytest.raises(InputError, match=message):
        from_json(json.dumps(data), "flight")


def test_saved_steering_is_flown_again_exactly(lab):
    opened(lab, TURNING)
    for spins in ((0.5, 1, 1), None, (1, 1, -1)):
        fly(lab, 1.3)
        steer(lab, spins)
    lab.flights.go_to(3)
    (subject,) = from_json(to_json(lab.workspace.project), "flight").slides[0].subjects
    assert subject == lab.workspace.subject
    assert (moment_of(subject).state.pose.position == position(lab)).all()


def test_a_moment_beyond_a_later_change_of_steering_is_reached(lab):
    steering = Change(0.0, (("spins", (1.0, 0.0, 0.5)),)), Change(9.0, (("spins", None),))
    subject = Subject(STRAIGHT.with_controls(steering[0].controls), steering=steering)
    lab.playback.set_playing(False)
    lab.workspace.load(Project((slide_of(subject, ProfileOptions()),)))
    lab.flights.go_to(12)
    assert settle(lab).solved.swimmer == STRAIGHT
    assert lab.flights.moment.state.time == 12


def test_a_flight_that_cannot_go_on_pauses_where_it_got_to_and_says_why(lab, monkeypatch):
    monkeypatch.setattr(BesidePlane, "most_steps", 3)
    problems = []
    lab.flights.failed.connect(problems.append)
    opened(lab, Necklace(3, 1, (1, 0.9, 0.8), Wall(20, tilt=100)))
    lab.playback.play()
    lab.flights.go_to(1e6)
    wait_for(lambda: problems)
    assert "may take 3 steps" in problems[0]
    assert (0 < lab.flights.time < 1e6, lab.playback.playing) == (True, False)
