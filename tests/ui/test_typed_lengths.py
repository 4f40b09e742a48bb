"""What was typed for a swimmer stays with that swimmer, through sliders and switches."""

import math

import pytest

from support.driving import settle, type_into
from support.editing import choose, enter, opened, pick
from support.slides import curves, parameter_row
from tanktread.physics import Disks, Torus, Tube, Wall
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import SPIN_RATE, TANK_DIAMETER
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.controls.parameters import SLIDER_STEPS
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import ApproachOptions, CurvesOptions, SketchOptions
from tanktread.viewmodels.document.numbers.units import PRESETS
from tanktread.viewmodels.scenes.graphs.approaches import ApproachesPlot, read_tilts

BENCH = PRESETS["A bench model in silicone oil"]  # whose radius is 1 cm
IN_A_TUBE = slide_of(Subject(Experiment(Torus(surroundings=Tube()), **BENCH)), SketchOptions())


def tube_radius(lab):
    return lab.parameters.swimmer.domain.surroundings.radius


def test_the_tank_stays_while_the_ring_changes(window, lab):
    lab.workspace.load(Project((IN_A_TUBE,)))
    form, aspect = parameter_row(window, "surroundings"), parameter_row(window, "aspect")
    tank, radius = parameter_row(window, "tank_diameter"), parameter_row(window, "radius")
    assert "follows the ring" in form.kept_length.text()
    type_into(tank.field, "16 cm")
    type_into(aspect.field, "5")
    type_into(radius.field, "5 mm")
    assert lab.parameters.swimmer == Torus(5, surroundings=Tube(10))
    assert (tank.field.text(), parameter_row(window, "clearance").field.text()) == (
        "16 cm",
        "10",
    )
    assert form.kept_length.text() == "The tank's diameter stays 16 cm."

    type_into(aspect.field, "20")
    assert "the tank's diameter must be from 210.1 mm" in aspect.problem.text()
    type_into(radius.field, "2 cm")
    assert "the tank's diameter must be from" in radius.problem.text()
    assert lab.parameters.swimmer == Torus(5, surroundings=Tube(10))

    type_into(radius.field, "1 cm")
    type_into(aspect.field, "5")
    type_into(parameter_row(window, "clearance").field, "15 mm")
    assert (
        lab.parameters.swimmer.surroundings,
        parameter_row(window, "clearance").field.text(),
    ) == (
        Tube(1.5),
        "15 mm",
    )
    settle(lab)


def test_switching_away_and_back_keeps_the_tank(lab):
    lab.workspace.load(Project((IN_A_TUBE,)))
    lab.parameters.enter(TANK_DIAMETER, "16 cm")
    for switch, away, back in (
        (lab.parameters.choose, "disks", "torus"),
        (lab.parameters.surround, "wall", "tube"),
        (lab.parameters.surround, "none", "tube"),
        (lab.units.switch, False, True),
    ):
        switch(away)
        switch(back)
        lab.parameters.nudge(ASPECT, 10)
        assert tube_radius(lab) == pytest.approx(8)
    lab.parameters.set_value(CLEARANCE, 2)
    lab.parameters.nudge(ASPECT, 10)
    assert lab.parameters.swimmer.surroundings == Tube(2)


def test_each_subject_gets_its_own_settings_back(lab):
    first = Subject(Experiment(Torus(3, "extensible", surroundings=Wall(0.3)), **BENCH))
    second = Subject(
        Experiment(Torus(7, surroundings=Wall(9)), **PRESETS["A cell in water"]), letter="B"
    )
    panels = tuple(Panel(SketchOptions(), (letter,)) for letter in "AB")
    slide = Slide((first, second), panels, is_parted=True)
    lab.workspace.load(Project((slide,)))
    for switch, choices in (
        (lab.parameters.choose, ("disks", "torus")),
        (lab.parameters.surround, ("none", "wall")),
        (lab.units.switch, (False, True)),
    ):
        for choice in choices:
            for panel in slide.panels:
                lab.workspace.choose(panel.key)
                switch(choice)
        assert lab.workspace.slide.subjects == (first, second)
    lab.workspace.load(Project((slide_of(Subject(Disks()), SketchOptions()),)))
    lab.parameters.choose("torus")
    assert lab.parameters.swimmer == Torus()


def test_typing_a_limit_fixes_the_unit_and_another_unit_converts_it(window, lab):
    lab.workspace.load(Project((slide_of(Subject(Experiment(Torus(), **BENCH)), CurvesOptions()),)))
    editor = opened(window)
    choose(editor, 1, "Vertical")
    assert editor.inspector.fields["y_unit"].box.currentText() == "Automatic"
    enter(editor, "y_limits", "25", line=1)
    assert editor.inspector.fields["y_unit"].box.currentText() == "mm/s"
    assert editor.inspector.fields["y_unit"].box.findText("Automatic") == -1
    pick(editor, "y_unit", "cm/s")
    settle(lab)
    assert lab.workspace.slide.panels[0].printing.y_limits == (None, 2.5)
    assert lab.figure.proof.units[lab.figure.target] == "cm/s"
    editor.reject()


def test_tilts_with_decimal_commas(lab):
    lab.workspace.load(Project((slide := slide_of(Subject(), ApproachOptions()),)))
    plots, key = lab.plots[ApproachOptions], slide.panels[0].key
    plots.enter(key, lambda: read_tilts("22,5 67,5°"))
    assert plots.problem(key) == ApproachesPlot.without_plan
    plots.enter(key, lambda: read_tilts("22,5"))
    assert "ambiguous" in plots.problem(key)
    assert lab.workspace.slide.panels[0].view.tilts == (22.5, 67.5)


def test_a_slider_stops_at_the_wall_of_the_tank(lab):
    lab.workspace.load(Project((IN_A_TUBE,)))
    lab.parameters.enter(TANK_DIAMETER, "16 cm")
    reasons = []
    lab.parameters.refused.connect(lambda _, reason, __: reasons.append(reason))
    lab.parameters.slide(ASPECT, SLIDER_STEPS)
    assert lab.parameters.swimmer.aspect == 6.99
    assert "160 mm across does not fit" in reasons[-1]


def test_a_pinned_swimmer_keeps_its_tank_and_its_real_units(lab):
    slide = slide_of(IN_A_TUBE.subjects[0], CurvesOptions(span=(2, 3)))
    lab.workspace.load(Project((slide,)))
    lab.parameters.enter(TANK_DIAMETER, "16 cm")
    lab.pinning.pin()
    lab.parameters.enter(SPIN_RATE, "15 rpm")
    settle(lab)
    assert from_json(to_json(lab.workspace.project), "saved") == lab.workspace.project
    # The speeds at aspects 2 and 3 in a tube of 8 radii, for a surface speed of 10π mm/s.
    exact = [10 * math.pi * Torus(s, surroundings=Tube(7 - s)).solve().speed for s in (2, 3)]
    assert float(lab.results.pinned["speed"].full) == pytest.approx(exact[0])
    live, pinned = curves(lab).traces
    assert pinned.y[[0, -1]] == pytest.approx(exact, rel=1e-4)
    assert live.y == pytest.approx(pinned.y / 2)
    assert "30 rpm" in pinned.label
