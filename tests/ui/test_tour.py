"""The tour, and the demonstrations of which it is made."""

from dataclasses import replace

import numpy as np
import pytest

from support.driving import button, click, press, settle
from support.qt import without_flow
from support.slides import frame
from tanktread.physics import Necklace, Partner, Torus
from tanktread.viewmodels.document.formats.storage import open_project
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import MeridianOptions
from tanktread.viewmodels.project.file import example_project

TOUR = example_project("tour").slides
FLAT = MeridianOptions("none", layers=frozenset())


def show(lab, slide):
    lab.workspace.put("Test", slide)
    lab.demonstration.set_on(True)
    settle(lab)


def dye_of(lab):
    return frame(lab, "meridian")[0].dye.copy()


def test_each_step_has_one_picture_one_control_and_two_sentences():
    for slide in TOUR:
        assert len(slide.talk.sliders) + len(slide.talk.buttons) == 1, slide.title
        assert f"{slide.texts[0]}\n".count(".\n") == 2, slide.title
        assert ". " not in slide.texts[0], slide.title
        assert sum(panel.view.shows_subject for panel in slide.panels) == 1, slide.title


def test_the_question_shows_a_ring_at_rest_and_the_answer_is_true():
    (index,) = (k for k, slide in enumerate(TOUR) if "answer" in slide.talk.buttons)
    question, answer = (slide.subjects[0] for slide in TOUR[index : index + 2])
    solution = answer.swimmer.solve()
    assert question.swimmer == answer.swimmer
    assert not solution.rigid_motion(question.mode).translation.any()
    assert TOUR[index + 1].title.startswith("Left")
    assert solution.rigid_motion(answer.mode).translation[2] < 0  # and z points to the right


@pytest.mark.parametrize("seconds", [5, 40])
def test_the_dye_is_smeared_and_comes_back_to_its_drops(lab, seconds):
    show(lab, next(slide for slide in TOUR if slide.talk.dye))
    drops = dye_of(lab)
    for _ in range(10 * seconds):
        lab.playback.advance(0.1)
    assert np.abs(dye_of(lab) - drops).mean() > 0.5
    lab.demonstration.press("reverse")
    frames = 0
    while lab.playback.playing:
        lab.playback.advance(0.03)
        frames += 1
    assert 0.03 * frames < 6.1
    assert np.quantile(np.abs(dye_of(lab) - drops), 0.99) < 0.05  # of a drop 0.5 across
    assert (lab.playback.rate, lab.demonstration.label("reverse")) == (1, "Forwards")


def test_a_flap_goes_out_faster_than_it_returns_and_gets_nowhere(lab):
    show(lab, slide_of(Subject(), FLAT, talk=TalkOptions(flaps=True, dye=True)))
    start, drops, directions, returns = lab.playback.elapsed, dye_of(lab), [], 0
    while returns < 3:
        directions.append(was_reversed := lab.playback.reversed)
        lab.playback.advance(0.07)
        if was_reversed and not lab.playback.reversed:
            returns += 1
            assert lab.playback.elapsed == pytest.approx(start, abs=1e-12)
            assert np.abs(dye_of(lab) - drops).max() < 0.01
    assert np.mean(directions) == pytest.approx(2 / 3, abs=0.03)
    lab.demonstration.set_on(False)
    assert (lab.playback.rate, lab.playback.reversed) == (1, False)


@pytest.mark.parametrize(
    "subject",
    [Subject(Torus(), "glider"), Subject(Necklace(3, 1)), Subject(Torus(company=Partner()))],
)
def test_a_stopped_swimmer_is_solved_and_nothing_moves(lab, subject):
    show(lab, slide_of(subject, FLAT, talk=TalkOptions(dye=True)))
    lab.demonstration.press("stop")
    assert settle(lab).solved.solution.speed == 0
    drops = dye_of(lab)
    lab.playback.advance(1.0)
    assert len(drops) > 1000
    assert dye_of(lab) == pytest.approx(drops, abs=1e-12)
    assert lab.demonstration.label("stop") == "Go"
    lab.demonstration.press("stop")
    assert lab.workspace.subject == subject


@without_flow
def test_the_open_work_is_safe_during_the_tour_and_as_it_was_after(lab, tmp_path):
    workspace = lab.workspace
    lab.recovery.guard(tmp_path / "unsaved")
    workspace.edit("First", title="Mine")
    workspace.edit("Second", caption="Undone")
    workspace.undo()
    mine = workspace.project
    with lab.tour.taken():
        lab.demonstration.press("stop")
        workspace.undo()
        lab.recovery.keep_safe()
        settle(lab)
        assert [open_project(each) for each in tmp_path.glob("unsaved/*.tanktread")] == [mine]
        assert lab.project.save(tmp_path / "mine.tanktread")
    assert workspace.project == mine == open_project(tmp_path / "mine.tanktread")
    workspace.redo()
    assert workspace.slide == replace(mine.slides[0], caption="Undone")


@without_flow
def test_the_tour_is_taken_by_its_buttons_and_ends_in_the_laboratory(window, lab):
    lab.thumbnails.job = None
    mine = lab.workspace.slide
    click(window, "Take the Two-Minute Tour")
    assert (window.sidebar.isVisible(), button(window, "Back").isEnabled()) == (False, False)
    click(window, "Leave the Tour")
    assert (lab.slides.all, window.slide_view.purpose) == ((mine,), "work")
    assert not window.isWindowModified()

    assert window.welcome.isVisible()

    window.tour.start()
    for key in ("3", "Return"):
        press(window, key)
    click(window, "Show the Answer")
    assert lab.slides.index == 3
    press(window, "End")
    click(window, "Now Play With It")
    assert (window.sidebar.isVisible(), window.tour.isVisible()) == (True, False)
    assert window.settings.is_welcomed
    assert (lab.slides.all[0], lab.parameters.swimmer) == (mine, TOUR[-1].subjects[0].swimmer)


@without_flow
def test_another_project_starts_forwards(lab):
    lab.playback.set_reversed(True)
    with lab.tour.taken():
        assert not lab.playback.reversed
    lab.playback.set_reversed(True)
    lab.workspace.load(lab.workspace.project)
    assert not lab.playback.reversed
