"""The states that a web page holds for each slider."""

from dataclasses import replace

import numpy as np
import pytest

from tanktread.physics import Necklace, Torus, Tube
from tanktread.physics.studies.experiment import Experiment
from tanktread.ui.export.text.drawing import PAPER
from tanktread.viewmodels.document.model.looks import Viewport
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.slide import Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import CurvesOptions, MeridianOptions
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.graphs.plan import plan_of
from tanktread.viewmodels.scenes.page.facts import FooterFacts, SliderValue
from tanktread.viewmodels.scenes.page.sliders import changed_panels, slider_states, steady_footers
from tanktread.viewmodels.scenes.page.talk import talk_page

FLOW = MeridianOptions()


def with_slider(swimmer, name, view=FLOW, **more):
    return framed(slide_of(Subject(swimmer), view, talk=TalkOptions(sliders=(name,)), **more))


@pytest.mark.parametrize(
    ("slide", "saved", "ends", "count"),
    [
        (with_slider(Torus(2.345), "aspect"), 2.345, (1.001, 10), 40),
        (with_slider(Torus(50), "aspect"), 50, (1.001, 100), 40),
        (with_slider(Torus(), "aspect", CurvesOptions(span=(1.5, 4.0))), 2, (1.5, 4), 40),
        (with_slider(Torus(), "aspect", plays=(Play("aspect", 3, 5),)), 2, (2, 5), 40),
        (with_slider(Necklace(4), "spheres"), 4, (2, 28), 27),
        (with_slider(Necklace(77), "spheres"), 77, (2, 100), 40),
    ],
)
def test_the_states_rise_through_the_range_and_hold_the_saved_value(slide, saved, ends, count):
    (states,) = slider_states(slide)
    assert states.values[states.saved] == saved
    assert (states.values[0], states.values[-1]) == pytest.approx(ends, abs=3e-3)
    assert count - 4 <= len(states.values) <= count + 1
    assert (np.diff(states.values) > 0).all()
    assert np.diff(states.values).max() < 0.07 * (ends[1] - ends[0])


def test_a_ring_grows_up_to_its_typed_tank_and_no_further():
    typed = Experiment(
        Torus(2, surroundings=Tube(1)), radius="1 mm", spin_rate="1 rpm", tank_diameter="10 mm"
    )
    (states,) = slider_states(with_slider(typed, "aspect"))
    assert 3.9 < states.values[-1] < 4
    assert len(states.values) > 35


def test_a_real_quantity_has_round_values_in_its_unit():
    typed = Experiment(Torus(), radius="1 mm", spin_rate="30 rpm")
    (states,) = slider_states(slide := with_slider(typed, "spin_rate"))
    texts = [states.slide_at(slide, v).subjects[0].experiment.amounts for v in states.values]
    numbers = [each["spin_rate"].text.removesuffix(" rpm") for each in texts]
    assert (len(set(numbers)) > 35, max(map(len, numbers)) <= 5) == (True, True)


def test_a_curve_is_worked_out_once_and_a_view_keeps_its_body():
    zoomed = MeridianOptions(look=Viewport(0, 0, 3.7))
    slide = slide_of(Subject(Torus(15)), CurvesOptions(), talk=TalkOptions(sliders=("aspect",)))
    (states,) = slider_states(slide)
    moved = (states.slide_at(slide, value) for value in states.values)
    assert len({sweep for each in moved for sweep in plan_of(each, each.panels[0]).sweeps}) == 1
    (states,) = slider_states(slide := with_slider(Torus(2), "aspect", zoomed))
    assert states.slide_at(slide, 2.5).panels[0].look == zoomed.look
    assert states.slide_at(slide, 4).panels[0].look.reach > 5


def test_only_the_panels_of_the_moved_swimmer_are_drawn_again():
    subjects = Subject(Torus(2)), Subject(Torus(3), letter="B")
    panels = Panel(FLOW, ("A",)), Panel(FLOW, ("B",))
    slide = framed(Slide(subjects, panels, talk=TalkOptions(sliders=("aspect",))))
    (states,) = slider_states(slide)
    changed = changed_panels(slide, states.slide_at(slide, 9), states.letter)
    assert [each.subjects for each in changed] == [("A",)]
    playing = replace(slide, plays=(Play("aspect", 2, 4, subject="B"),))
    assert [each.letter for each in slider_states(playing)] == ["A", "B"]


def test_no_slider_moves_however_long_a_number_gets():
    states = [
        FooterFacts(sliders=[SliderValue(name, f"{name} =", value) for name in "ab"])
        for value in ("1", "−0.000123456 mm/s", "12")
    ]
    saved = talk_page(Slide(), 1, states[0], PAPER).footer
    footers = steady_footers(states, saved, PAPER)
    assert [each.sliders for each in footers] == [footers[0].sliders] * 3
    assert min(text.area.top for text in footers[1].texts) >= saved.area.top - 1e-6
    assert footers[1].texts[1].area.right < footers[1].sliders["a"].left
