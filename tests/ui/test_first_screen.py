"""The first screen is calm, explains itself, and holds still under the pointer."""

from collections import defaultdict

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QLabel,
    QLineEdit,
    QSlider,
)

from support.driving import (
    LEFT,
    button,
    click,
    edit,
    pixels,
    press,
    set_view,
    settings_of_view,
    settle,
)
from support.qt import without_flow
from support.slides import pane, panel, unfold
from tanktread.physics import Disks, Necklace, Torus, Tube
from tanktread.ui.menus.menu import Menu
from tanktread.viewmodels.document.model.views import MeridianOptions, ProfileOptions, SpaceOptions
from tanktread.viewmodels.panels.display import choices_of


def controls_in_sight(window):
    """Every button, field and slider that paints anything. A strip counts once for each button."""
    kinds = QAbstractButton, QComboBox, QLineEdit, QSlider
    controls = [each for kind in kinds for each in window.findChildren(kind) if each.isVisible()]
    own = (each for each in controls if not isinstance(each.parent(), QComboBox))
    return [each for each in own if np.ptp(pixels(each), axis=(0, 1)).any()]


def test_it_has_few_controls_and_three_results_and_explains_its_words(window, lab):
    QTest.mouseMove(window.status, QPoint(5, 5))
    settle(lab)
    with_the_welcome = len(controls_in_sight(window))
    click(window, "Hide This")
    names = [each.accessibleName() or each.text() for each in controls_in_sight(window)]
    assert (len(names) <= 25, with_the_welcome <= 27) == (True, True), names
    assert {"Compare", "Map", "Meridian Settings", "3D Settings"} <= {*names}
    assert not {*names} & {"Panel Menu", "Close Panel", "A"}
    assert not any(each.property("state") for each in window.stage.panes.values())

    cells = [cell for cell in window.results.cells if cell.isVisible()]
    assert [cell.name.text() for cell in cells] == [
        "Speed U / vₛ",
        "Efficiency δ",
        "Power P / μavₛ²",
    ]
    assert all(np.ptp(pixels(cell.meaning)) > 50 for cell in cells)
    said = " ".join(each.text() for each in window.findChildren(QLabel) if each.isVisible())
    for meaning in ("a is the radius", "vₛ the speed", "μ the viscosity", "b/a"):
        assert meaning in said

    key = window.legend
    meanings = {key.meaning_at(x) for x in range(0, key.width(), 10)} - {""}
    assert len(meanings) == 1 + len(key.entries) > 5


@pytest.mark.parametrize(
    ("view", "swimmer", "offered"),
    [
        (MeridianOptions(), Torus(), {"layers": 4, "field": 4, "dashed": 2, "axis": 3}),
        (SpaceOptions(), Torus(), {"layers": 5, "field": 4, "scenery": 4}),
        (SpaceOptions(), Necklace(), {"layers": 4, "field": 4, "plane": 2, "scenery": 4}),
        (ProfileOptions(), Necklace(), {"plane": 2}),
        (ProfileOptions(), Disks(), {}),
    ],
)
def test_a_view_offers_only_what_applies(view, swimmer, offered):
    assert {each.name: len(each.options) for each in choices_of(view, swimmer)} == offered


@pytest.mark.starts_on(swimmer=Necklace(4, 1))
def test_a_setting_is_of_its_own_view_but_for_the_cut_and_a_shared_colour(window, lab):
    set_view(window, "meridian", "Tracers", "A gap", "Pressure")
    flat, space = (panel(lab, kind).view for kind in ("meridian", "space"))
    assert ("tracers" in flat.layers, "tracers" in space.layers) == (False, True)
    assert {(each.plane, each.field) for each in (flat, space)} == {("gaps", "pressure")}

    settings = settings_of_view(window, "space")
    shown = pane(window, "space")
    assert settings.geometry().right() < shown.mapToGlobal(shown.rect().center()).x() - 100
    race = button(settings, "Race")
    race.setFocus()
    QTest.keyClick(race, Qt.Key.Key_Space)
    assert "rival" in panel(lab, "space").view.layers
    assert button(settings, "Blob").toolTip() == "A race shows no fluid."
    QTest.keyClick(settings, Qt.Key.Key_Escape)
    assert QApplication.activePopupWidget() is None
    press(window, "Shift+L")
    assert lab.workspace.subject.frame == "lab"


@without_flow
def test_the_arrow_and_the_sentence_say_when_time_runs_backwards(window, lab):
    forwards = lab.results.arrow, lab.results.sentence
    click(window, "Reverse")
    assert (forwards[0], lab.results.arrow) == ("←", "→")
    assert lab.results.sentence.startswith("Time runs backwards: it goes back to the right")
    edit(lab, mode="pump")
    assert (lab.results.arrow, "goes" in lab.results.sentence) == ("•", False)
    edit(lab, mode="swimmer")
    click(window, "Reverse")
    assert (lab.results.arrow, lab.results.sentence) == forwards


@without_flow
def test_a_second_click_lands_where_the_first_did(window, lab):
    edit(lab, swimmer=Torus(surroundings=Tube()))
    window.resize(1366, 600)
    for group in window.sidebar.groups:
        unfold(window, group)
    settle(lab)
    for name in ("More results", "Reverse", "Slides", "Experiment", "Shape and surroundings"):
        target = button(window, name)
        if window.sidebar.isAncestorOf(target):
            window.sidebar.ensureWidgetVisible(target, 0, 200)
        place = target.mapTo(window, QPoint())
        for _ in range(2):
            QTest.mouseClick(target, LEFT)
            settle(lab)
            assert target.mapTo(window, QPoint()) == place, name


@without_flow
def test_one_icon_has_one_meaning(window):
    commands = defaultdict(set)
    for action in window.findChildren(QAction):
        if isinstance(action.parent(), Menu) and not action.icon().isNull():
            commands[bytes(action.icon().pixmap(18).toImage().constBits())].add(action.iconText())
    assert len(commands) > 10
    assert [names for names in commands.values() if len(names) > 1] == []
