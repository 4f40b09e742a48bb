"""In the window, real quantities are parameters like any other, which swimmers can share."""

import math
from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest

from support.driving import settle
from support.slides import curves
from tanktread.physics import Disks, Experiment, Torus, Tube
from tanktread.physics.studies.real_quantities import REALS, SPIN_RATE, VISCOSITY
from tanktread.physics.treading.swimmer import ASPECT
from tanktread.viewmodels.controls.parameters import SLIDER_STEPS
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import (
    CurvesOptions,
    MapOptions,
    MeridianOptions,
    SketchOptions,
    TextOptions,
)
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.document.numbers.units import PRESETS
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.page.facts import solved_facts
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide
from tanktread.viewmodels.scenes.text.live_numbers import live_blocks

BENCH = PRESETS["A bench model in silicone oil"]  # whose radius is 1 cm
OIL = {"radius": "0.5 mm", "spin_rate": "0.5 Hz", "viscosity": "10 Pa s", "density": "970 kg/m³"}
RING = Experiment(Torus(2), **OIL, body_density="1200 kg/m³")


def load(lab, *experiments, view=None):
    subjects = tuple(Subject(e, letter=k) for e, k in zip(experiments, "ABC", strict=False))
    panels = tuple(Panel(view or SketchOptions(), (each.letter,)) for each in subjects)
    lab.workspace.load(Project((Slide(subjects, panels),)))
    return panels[0].key


def enter(lab, name, text):
    return lab.parameters.enter(ASPECT if name == "aspect" else REALS[name], text)


def values(lab, name):
    return [each.experiment.real_values.get(name) for each in lab.workspace.slide.subjects]


@pytest.mark.parametrize("size", [("radius", "0.5 mm"), ("outer_diameter", "3 mm")])
def test_the_order_of_typing_does_not_matter(lab, size):
    for order in permutations([size, ("aspect", "2"), ("tank_diameter", "8 mm")]):
        load(lab, Experiment(Torus(20, surroundings=Tube()), **BENCH))
        for name, text in order:
            enter(lab, name, text)
        assert lab.parameters.swimmer == Torus(2, surroundings=Tube(5)), order
        assert not any(lab.parameters.problem(each) for each in (ASPECT, *REALS.values()))


def test_a_density_waits_for_the_fluid_and_an_undo_forgets_it(lab):
    load(lab, Experiment(Torus(), radius="0.5 mm", spin_rate="0.5 Hz"))
    assert not enter(lab, "body_density", "1200 kg/m³")
    enter(lab, "viscosity", "10 Pa s")
    assert "never taken to be water's" in lab.parameters.problem(REALS["body_density"])
    enter(lab, "density", "970 kg/m³")
    assert lab.parameters.experiment == RING
    assert not enter(lab, "outer_diameter", "1 mm")
    lab.workspace.undo()
    assert lab.parameters.text(REALS["outer_diameter"]) == ""


def test_a_weight_comes_back_after_a_swimmer_or_a_switch_that_cannot_hold_it(lab):
    load(lab, RING.varied("load", "2 mg"))
    before = lab.parameters.experiment
    for switch, away, back in ((lab.parameters.choose, "disks", "torus"), (lab.units.switch, 0, 1)):
        switch(away)
        assert "load" not in lab.parameters.experiment.amounts
        switch(back)
        assert lab.parameters.experiment == before


def test_a_real_slider_moves_and_plays_in_the_unit_that_was_typed(lab):
    load(lab, RING)
    lab.parameters.slide(SPIN_RATE, SLIDER_STEPS)
    assert lab.parameters.text(SPIN_RATE) == "10 Hz"
    lab.parameters.plays.toggle(SPIN_RATE)
    assert lab.parameters.plays.enter(SPIN_RATE, "0.1", "120 rpm", "5") == ""
    assert lab.parameters.plays.texts(SPIN_RATE) == ("0.1 Hz", "2 Hz", "5")
    (play,) = lab.workspace.slide.playing
    slowest = lab.workspace.slide.at_phases({play: 0}).subjects[0]
    assert slowest.swimmer.gravity.weight == pytest.approx(5 * RING.swimmer.gravity.weight)
    lab.parameters.plays.toggle(SPIN_RATE)


def test_text_and_the_footer_quote_real_numbers():
    talk = TalkOptions(("hover_spin_rate",), ("viscosity",))
    facts = solved_facts(SolvedSlide(slide_of(Subject(RING), SketchOptions(), talk=talk)))
    assert facts.sliders[0][1:] == ("Fluid's viscosity μ =", "10 Pa s")
    hover = facts.rows[0].readings["hover_spin_rate"]
    assert (hover.short, hover.unit) == ("0.02583", "Hz")
    text = TextOptions("{A.outer_diameter}, {A.surface_speed:2}, {A.greatest_load:3}")
    (block,) = live_blocks(text, {"A": (RING.swimmer.solve(), RING)})
    assert "".join(run.text for run in block.runs).replace("\xa0", " ") == "3 mm, 1.6 mm/s, 204 µN"


def test_a_marker_is_dragged_along_a_load_until_the_ring_hovers(lab):
    key = load(lab, RING, view=CurvesOptions("speed", "load"))
    settle(lab)
    graph, sweeps = curves(lab), list(lab.curves.plans[key].sweeps)
    hovering = np.interp(0, -graph.traces[0].y, graph.traces[0].x)
    assert (graph.x.label.unit, hovering) == ("µN", pytest.approx(204.3, abs=0.1))
    lab.curves.drag_marker(key, hovering)
    assert lab.parameters.text(REALS["load"]) == "204 µN"
    assert list(lab.curves.plans[key].sweeps) == sweeps


def test_a_map_of_the_speed_draws_where_the_ring_hovers(lab):
    key = load(lab, RING, view=MapOptions("speed", "spin_rate", "body_density"))
    maps = lab.plots[MapOptions]
    settle(lab)
    (graph,) = maps.graphs[key]
    (line,) = (each for each in graph.shading.contours if each.is_bold)
    assert (line.label, graph.handles[0][:2]) == ("0: it hovers", pytest.approx((0.5, 1200)))
    hover = RING.results(1e-6)["hover_spin_rate"] / math.tau
    assert line.x == pytest.approx(hover * (line.y - 970) / 230, rel=0.01)
    maps.move_swimmer(key, 0.1, 1100)
    maps.end_drag()
    assert lab.parameters.experiment.amounts["spin_rate"].text == "0.1 Hz"
    maps.choose_axis(key, "y", "surface_speed")
    sweep = maps.plans[key].sweep
    assert (sweep.x.parameter.name, sweep.y.parameter.name) == ("body_density", "surface_speed")


def test_swimmers_share_the_fluid_and_what_they_have_in_common_until_parted(lab):
    load(lab, RING, RING.varied("radius", "1 mm"), Experiment(Disks(), **OIL))
    for name, text in (("viscosity", "2 Pa s"), ("radius", "0.25 mm"), ("body_density", "1 g/cc")):
        enter(lab, name, text)
    assert values(lab, "viscosity") == [2, 2, 2]
    assert values(lab, "radius") == [2.5e-4, 1e-3, 2.5e-4]
    assert values(lab, "body_density") == [pytest.approx(1000), pytest.approx(1000), None]
    lab.units.share(False)
    enter(lab, "viscosity", "3 Pa s")
    assert values(lab, "viscosity") == [3, 2, 2]
    assert from_json(to_json(lab.workspace.project), "saved") == lab.workspace.project
    lab.units.share(True)
    assert (values(lab, "viscosity"), values(lab, "radius")) == ([3] * 3, [2.5e-4] * 3)
    lab.units.switch(False)
    assert values(lab, "radius") == [None] * 3


def test_a_second_ring_gets_its_own_shape_in_the_same_oil(lab):
    ring = RING.varied("outer_diameter", "3 mm")
    load(lab, ring, ring)
    for name, text in (("outer_diameter", "5mm"), ("radius", "0.7 mm"), ("viscosity", "2 Pa s")):
        assert enter(lab, name, text)
    assert lab.workspace.slide.subject("B").experiment == ring.varied("viscosity", "2 Pa s")
    names = subject_names(lab.workspace.slide)
    assert names == {"A": "D = 5 mm, a = 0.7 mm", "B": "D = 3 mm, a = 0.5 mm"}


def test_a_copy_is_set_apart_by_its_weight_and_then_shares_its_spin(lab):
    load(lab, RING, RING)
    enter(lab, "body_density", "1100kg/m^3")
    enter(lab, "spin_rate", "1 rad/s")
    assert (values(lab, "body_density"), values(lab, "spin_rate")) == ([1100, 1200], [1, 1])
    assert subject_names(lab.workspace.slide)["A"] == "ρₛ = 1100 kg/m³"


def test_a_fitted_view_holds_a_near_tank_and_a_first_map_varies_it():
    ring = Experiment(Torus(2), **OIL, tank_diameter="8 mm")
    slide = framed(slide_of(Subject(ring), MeridianOptions()))
    assert 8 < slide.panels[0].look.reach < 10
    wide = slide.with_experiment("A", ring.varied("tank_diameter", "10 cm"))
    assert framed(wide, changed="A").panels[0].look.reach < 5
    assert MapOptions.first_for(ring) == MapOptions("speed", "spin_rate", "tank_diameter")


def test_one_tank_holds_all_and_is_refused_if_any_ring_would_not_fit(lab):
    load(lab, RING.varied("tank_diameter", "8 mm"), RING.varied("aspect", 5))
    first, second = lab.workspace.slide.panels
    lab.workspace.choose(second.key)
    lab.parameters.surround("tube")
    lab.workspace.choose(first.key)
    assert not enter(lab, "tank_diameter", "5 mm")
    assert lab.parameters.problem(REALS["tank_diameter"]).startswith("B shares this")
    assert values(lab, "tank_diameter") == [8e-3, 8e-3]


def test_a_playing_viscosity_is_that_of_all_who_share_it():
    play = Play(VISCOSITY.name, 1, 5)
    slide = Slide((Subject(RING), Subject(RING, letter="B")), plays=(play,))
    for shown, expected in ((slide, [5, 5]), (replace(slide, is_parted=True), [5, 10])):
        moved = shown.at_phases({play: 0.5}).subjects
        assert [each.units.viscosity.value for each in moved] == expected
