"""Sliders that move by themselves, in the window and in a movie."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialog

from support.driving import LEFT, settle, spin, type_into, wait_for
from support.slides import parameter_row
from tanktread.physics import Disks, Necklace, Torus
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.ui.export.movie.filming import filmed
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions
from tanktread.viewmodels.scenes.movie import MovieOptions

SWING = Play("aspect", 1.5, 9.0, 4.0)


def aspect(lab):
    return lab.workspace.subject.swimmer.aspect


@pytest.mark.starts_on(panes=("meridian",))
def test_the_button_plays_in_one_undo_step_and_a_hand_stops_it(window, lab):
    row = window.sidebar.parameters.rows[ASPECT]
    lab.playback.set_playing(False)
    assert row.range.isHidden()
    QTest.mouseClick(row.play, LEFT)
    wait_for(lambda: aspect(lab) > 2.5)
    assert (lab.workspace.undo_stack.count(), row.range.isVisible()) == (1, True)
    assert float(row.field.text()) == aspect(lab)
    type_into(row.range.fields[0], "50")
    assert "from a lower value to a higher" in row.range.problem.text()
    type_into(row.range.fields[1], "60")
    wait_for(lambda: aspect(lab) >= 50)
    type_into(row.field, "3")
    settle(lab)
    assert (aspect(lab), lab.workspace.slide.plays) == (3, (Play("aspect", 50, 60, playing=False),))
    for _ in range(3):
        lab.workspace.undo()
    assert (aspect(lab), lab.workspace.slide.plays) == (2, ())


def test_a_saved_play_follows_the_clock_and_modifies_nothing(window, lab):
    lab.playback.set_playing(False)
    lab.workspace.load(Project((Slide((Subject(Torus(1.5)),), plays=(SWING,)),)))
    settle(lab)
    looks = [panel.look for panel in lab.workspace.slide.panels]
    for expected in (3.0, 9.0, 3.0, 1.5):  # evenly in the logarithm of aspect − 1
        lab.playback.advance(1.0)
        assert settle(lab).solved.swimmer.aspect == pytest.approx(expected)
        assert [panel.look for panel in lab.workspace.slide.panels] == looks
    assert looks[0].reach > Torus(9).domain.body.half_size
    lab.parameters.begin_drag()
    lab.playback.advance(1.0)
    settle(lab)
    lab.parameters.end_drag()
    assert (lab.workspace.modified, lab.workspace.undo_stack.count()) == (False, 0)


@pytest.mark.starts_on(swimmer=Torus(2, "1 + A cos θ", constants={"A": 0.5}))
def test_a_constant_plays_from_the_keyboard_and_waits_for_a_dialog(window, lab):
    parameter_row(window, "A").play.setFocus()
    QTest.keyClick(parameter_row(window, "A").play, Qt.Key.Key_Space)
    wait_for(lambda: lab.workspace.subject.swimmer.value_of("A") > 0.55)
    dialog = QDialog(window)
    dialog.open()
    held = settle(lab).solved.swimmer
    spin(0.1)
    assert lab.workspace.subject.swimmer == held
    dialog.reject()
    wait_for(lambda: lab.workspace.subject.swimmer != held)
    QTest.mouseClick(parameter_row(window, "aspect").play, LEFT)
    assert [play.parameter for play in lab.workspace.slide.playing] == ["A", "aspect"]


@pytest.mark.parametrize("swimmer", [Torus(1.001), Disks(), Necklace(2)])
def test_every_number_has_a_first_range_that_holds_it(lab, swimmer):
    lab.playback.set_playing(False)
    lab.workspace.edit_subject("Test", swimmer=swimmer)
    for number in swimmer.numbers:
        lab.parameters.plays.toggle(number)
        play = lab.parameters.plays.play_of(number)
        assert number.low <= play.low <= swimmer.value_of(number.name) <= play.high <= number.high
        assert play.at(Experiment(swimmer), 0.5).value_of(number.name) == pytest.approx(play.high)


def test_a_movie_swings_the_slider_within_one_view():
    slide = slide_of(Subject(), MeridianOptions(), plays=(SWING,))
    movie = MovieOptions(seconds=4, fps=1, width=320, height=180)
    for options in (movie, replace(movie, seconds=1, fps=4, loops=True)):
        slides = list(options.steps(slide))
        assert [each.subjects[0].swimmer.aspect for each in slides] == [1.5, 3, 9, 3]
        assert len({each.panels[0].look for each in slides}) == 1
    first, second = filmed(slide, replace(movie, seconds=2))
    assert np.mean(first != second) > 0.05
