"""The sidebar's folded groups."""

import pytest
from PySide6.QtWidgets import QApplication

from support.driving import click, edit, press
from support.qt import without_flow
from support.slides import parameter_row
from tanktread.physics import Disks, Necklace, Torus, Tube, Wall
from tanktread.physics.studies.experiment import Experiment
from tanktread.ui.settings import Settings
from tanktread.ui.widgets.fold import FoldButton
from tanktread.viewmodels.controls.groups import GROUPS, parameters_in, summary_of


@pytest.mark.parametrize(
    "swimmer",
    [Torus(2, "1 + A cos θ", {"A": 0.5}, 2, Tube()), Necklace(surroundings=Wall()), Disks()],
)
def test_every_parameter_is_listed_once(swimmer):
    groups = [None, *(group.name for group in GROUPS)]
    listed = [each for group in groups for each in parameters_in(group, Experiment(swimmer))]
    assert len(listed) == len(set(listed))
    applying = {*swimmer.further_parameters} - {*swimmer.fixed_numbers}
    assert {*listed} >= {*swimmer.parameters, *applying, *swimmer.numbers}


@pytest.mark.parametrize("swimmer", [Torus(3, "extensible"), Necklace(6), Disks()])
def test_a_group_at_its_defaults_says_nothing(swimmer):
    assert {summary_of(group.name, Experiment(swimmer)) for group in GROUPS} == {""}


@without_flow
def test_a_group_stays_as_it_was_left_and_says_what_it_hides(window, lab, settings):
    group = window.sidebar.groups["shape"]
    edit(lab, swimmer=Torus(elongation=2, surroundings=Tube(0.5)))
    assert not group.fold.isChecked()
    assert group.summary.text() == "e = 2, tube, h = 0.5"
    click(window, "Shape and surroundings")
    assert not group.summary.isVisible()
    assert FoldButton("shape", "", "", Settings(settings)).isChecked()
    assert not FoldButton("experiment", "", "", Settings(settings)).isChecked()


@without_flow
def test_tab_goes_down_the_rows_though_they_were_made_later(window, lab):
    edit(lab, swimmer=Torus(2, "1 + A cos θ", {"A": 0.5}))
    parameter_row(window, "stroke").field.setFocus()
    press(window, "Tab")
    assert parameter_row(window, "A").isAncestorOf(QApplication.focusWidget())
