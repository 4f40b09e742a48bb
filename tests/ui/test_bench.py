"""A lab types its ring into the form, and sees it upright."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from support.driving import (
    LEFT,
    click,
    drag,
    edit,
    on_screen,
    painted_with,
    pixels,
    set_view,
    settle,
    type_into,
)
from support.exporting import exporting
from support.slides import frame, parameter_row, view
from tanktread.physics import Disks, Experiment, Gravity, Necklace, Torus, Tube, Wall
from tanktread.physics.core.gravity import LEAN, WEIGHT
from tanktread.physics.studies.real_quantities import REALS
from tanktread.viewmodels.controls.groups import GROUPS, parameters_in, why_weightless
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.model.views import MapOptions

TYPED = {
    "outer_diameter": "3 mm",
    "spin_rate": "0.5 Hz",
    "viscosity": "10 Pa s",
    "density": "970 kg/m^3",
    "body_density": "1200 kg/m^3",
    "tank_diameter": "8 mm",
}
RING = Experiment(Torus(2), **TYPED)


@pytest.mark.starts_on(panes=("meridian",))
def test_the_ring_is_typed_from_field_to_field_and_rises(window, lab):
    window.resize(1366, 738)
    click(window, "Experiment")
    click(window, "Real units")
    parameter_row(window, "radius").field.setFocus()
    for name in (*list(REALS)[: list(REALS).index("load") + 1], "tank_diameter"):
        field = QApplication.focusWidget()
        assert field is parameter_row(window, name).field
        QTest.keyClicks(field, TYPED.get(name, ""))
        QTest.keyClick(field, Qt.Key.Key_Tab)
    settle(lab)
    assert lab.parameters.experiment == RING
    assert window.results.sentence.text().startswith("It rises at 744.0")
    assert [cell.value.text() for cell in window.results.cells] == ["744.0", "0.01014", "537.8"]
    form, sidebar = window.sidebar.experiment, window.sidebar
    assert form.mapTo(sidebar.widget(), QPoint(0, form.height())).y() <= sidebar.height()

    tank = parameter_row(window, "tank_diameter")
    type_into(tank.field, "2 mm")
    assert "must be from 3.01 mm" in tank.problem.text()
    type_into(tank.field, "8 mm")
    type_into(parameter_row(window, "lean").field, "Nose down")
    settle(lab)
    assert (lab.results.arrow, lab.results.sentence[:8]) == ("↓", "It sinks")


@pytest.mark.parametrize("seed", range(6))
def test_any_order_of_typing_gives_the_ring(lab, seed):
    lab.units.switch(True)
    for name in np.random.default_rng(seed).permutation(list(TYPED)).tolist():
        lab.parameters.enter(REALS[name], TYPED[name])
    assert lab.parameters.experiment == RING


def test_a_weight_asks_for_its_fluid(lab):
    lab.units.switch(True)
    assert not lab.parameters.enter(REALS["load"], "20 mg")
    assert [each.name for each in lab.parameters.asked_for] == ["viscosity", "density"]
    lab.parameters.enter(REALS["density"], "970 kg/m³")
    assert [each.name for each in lab.parameters.asked_for] == ["viscosity"]
    assert not lab.parameters.swimmer.feels_gravity


def test_clearing_undoes_a_tank_and_a_weight(lab):
    lab.units.switch(True)
    for text, surroundings in (("20 µm", Tube(2)), ("", None)):
        lab.parameters.enter(REALS["tank_diameter"], text)
        assert lab.parameters.swimmer.surroundings == surroundings
    for text in ("5", "0"):
        lab.parameters.enter(WEIGHT, text)
    assert lab.parameters.swimmer == Torus()


@pytest.mark.parametrize(
    "experiment",
    [RING, RING.changed({"tank_diameter": None, "surroundings": None}), Experiment(RING.swimmer)],
)
def test_no_quantity_is_listed_twice_and_the_ring_can_be_turned_over(experiment):
    listed = [each for group in GROUPS for each in parameters_in(group.name, experiment)]
    assert len(listed) == len(set(listed))
    assert LEAN in listed


def test_a_swimmer_without_weight_is_named_and_a_map_starts_where_it_hovers():
    assert "the disks" in why_weightless(Disks())
    assert "necklace" in why_weightless(Necklace(surroundings=Wall())).partition(":")[0]
    assert why_weightless(Necklace()) == ""
    assert MapOptions.first_for(RING) == MapOptions("speed", "spin_rate", "tank_diameter")


@pytest.mark.starts_on(panes=("meridian",))
def test_the_pointer_and_the_dye_follow_an_upright_view(window, lab):
    edit(lab, swimmer=Torus(surroundings=Tube(1), gravity=Gravity(5, lean=180)))
    shown = view(window, "meridian")
    step = on_screen(window, 2 + 0j) - on_screen(window, 0j)
    assert (step.x(), np.sign(step.y())) == (0, -1)
    drag(shown.viewport(), on_screen(window, 1 + 4j), on_screen(window, 1 + 3.5j))
    assert settle(lab).solved.swimmer.surroundings.clearance == pytest.approx(0.5, abs=0.04)
    click(window, "Dye")
    QTest.mouseClick(shown.viewport(), LEFT, pos=(at := on_screen(window, -2.5 + 1j)))
    assert frame(lab, "meridian")[0].dye.mean() == pytest.approx(-2.5 + 1j, abs=0.05)
    rows, columns = np.nonzero(painted_with(pixels(shown), window, "dye"))
    assert (columns.mean(), rows.mean()) == pytest.approx(at.toTuple(), abs=3)
    set_view(window, "meridian", "Level")
    assert lab.workspace.slide.panels[0].view.axis == "level"
    assert from_json(to_json(lab.workspace.project), "saved") == lab.workspace.project


@pytest.mark.starts_on(panes=("meridian",))
def test_sharing_is_offered_as_soon_as_there_are_two_rings(window, lab):
    click(window, "Experiment")
    click(window, "Real units")
    click(window, "Compare")
    assert window.sidebar.units.sharing.isVisible()


@pytest.mark.starts_on(panes=("sketch",))
def test_a_movie_suggests_only_rings_that_fit_the_tank(window, lab):
    lab.workspace.put("Type the ring", lab.workspace.slide.with_experiment("A", RING))
    movie = exporting(window, "Movie")
    movie.vary.setCurrentIndex(movie.vary.findData("outer_diameter"))
    assert [field.text() for field in movie.ends] == ["3 mm", "6.98 mm"]
    movie.window().reject()
