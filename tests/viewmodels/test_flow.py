"""The view-models, with no widgets."""

import threading
import time

import pytest

from support.driving import edit, settle, spin, wait_for
from support.slides import panel, plane
from tanktread.physics import Necklace, Torus
from tanktread.physics.core.swimmer import Swimmer
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.scenes.motion.animation import Animation


def looks(lab):
    return [each.look for each in lab.workspace.slide.panels]


@pytest.fixture
def solves(monkeypatch):
    """The thread of each solve."""
    threads, original = [], Swimmer.solve_quietly

    def spy(swimmer, tolerance=None):
        threads.append(threading.current_thread())
        return original(swimmer, tolerance)

    monkeypatch.setattr(Swimmer, "solve_quietly", spy)
    return threads


def test_the_gui_thread_never_solves_and_zooming_never_does(lab, solves):
    edit(lab, swimmer=Necklace(5, 0.5), layers={"rival", "streamlines"})
    assert solves
    assert threading.main_thread() not in solves
    solves.clear()
    lab.navigation.zoom(panel(lab, "meridian").key, 3, 1j)
    settle(lab)
    assert plane(lab).bounds.height == pytest.approx(2 * panel(lab, "meridian").look.reach)
    edit(lab, field="pressure", mode="pump")
    assert not solves


def test_a_lane_runs_one_job_and_keeps_only_the_newest_waiting(lab):
    started, gate, heard = threading.Event(), threading.Event(), []

    def job(name):
        started.set()
        gate.wait()
        yield name
        yield f"more of {name}"

    lab.runner.submit("probe", job("first"), heard.append, heard.append)
    started.wait()
    for name in ("second", "third"):
        lab.runner.submit("probe", job(name), heard.append, heard.append)
    gate.set()
    settle(lab)
    assert heard == ["first", "third", "more of third"]


def test_views_and_colours_hold_still_in_a_drag_and_refit_after_it(lab):
    settle(lab)
    held = looks(lab), lab.flow.scales, lab.flow.pace
    lab.parameters.begin_drag()
    for aspect in (1.1, 5, 40):
        lab.parameters.set_value(ASPECT, aspect)
        assert settle(lab).solved.swimmer.aspect == aspect
        assert (looks(lab), lab.flow.scales, lab.flow.pace) == held
    lab.parameters.end_drag()
    settle(lab)
    assert panel(lab, "meridian").look.reach > 41
    assert panel(lab, "space").look.focus.reach > 41
    assert lab.flow.scales != held[1]


def test_a_small_change_keeps_the_view_and_so_does_a_users_zoom(lab):
    before = looks(lab)
    edit(lab, swimmer=Torus(2.5))
    assert looks(lab) == before
    lab.navigation.zoom(panel(lab, "meridian").key, 4, 1j)
    zoomed = panel(lab, "meridian").look
    edit(lab, swimmer=Torus(2.2))
    assert panel(lab, "meridian").look == zoomed


def test_undo_covers_edits_but_not_looking(lab):
    lab.parameters.set_value(ASPECT, 3)
    lab.navigation.orbit_chosen(20, 0)
    lab.parameters.choose("necklace")
    lab.parameters.choose("torus")
    assert lab.parameters.swimmer == Torus(3)
    assert lab.workspace.undo_stack.count() == 3
    for _ in range(3):
        lab.workspace.undo()
    assert settle(lab).solved.swimmer == Torus(2)
    lab.workspace.redo()
    assert settle(lab).solved.solution.speed == Torus(3).solve().speed


def test_motion_follows_elapsed_time_and_not_the_frame_count(lab, monkeypatch):
    settle(lab)
    now = [0.0]
    monkeypatch.setattr("tanktread.viewmodels.playback.clock.perf_counter", lambda: now[0])
    lab.playback.set_rate(2)
    lab.playback.set_watched(True)
    spin(0.1)
    assert lab.playback.elapsed == 0
    now[0] = 0.2
    wait_for(lambda: lab.playback.elapsed)
    assert lab.playback.elapsed == pytest.approx(0.4 * lab.flow.pace)
    lab.playback.set_reversed(True)
    lab.playback.step()
    assert not lab.playback.playing
    assert lab.playback.elapsed == pytest.approx(0.2 * lab.flow.pace)


def test_moves_that_take_longer_than_a_frame_are_still_painted(lab, monkeypatch):
    settle(lab)
    events = []

    def slowly(*_):
        time.sleep(0.03)
        events.append("move")

    monkeypatch.setattr(Animation, "advance", slowly)
    lab.playback.moved.connect(lambda: events.append("paint"))
    lab.playback.set_watched(True)
    wait_for(lambda: len(events) >= 6)
    lab.playback.set_watched(False)
    assert events[:6] == ["move", "paint"] * 3
