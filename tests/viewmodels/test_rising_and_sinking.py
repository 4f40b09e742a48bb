"""The sentence says whether a swimmer with weight rises, hovers or sinks, as its views show it."""

import math

import pytest

from tanktread.physics import Experiment, FreeSurface, Necklace, Torus, Wall
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import MeridianOptions, SpaceOptions
from tanktread.viewmodels.scenes.page.facts import solved_facts
from tanktread.viewmodels.scenes.solved_slide import SolvedSlide

OIL = {"radius": "0.5 mm", "spin_rate": "0.5 Hz", "viscosity": "10 Pa s", "density": "970 kg/m³"}


def ring(swimmer=None, **amounts):
    return Experiment(swimmer or Torus(2), **OIL | {"body_density": 1200} | amounts)


def told(experiment, *views):
    slide = slide_of(
        Subject(experiment), *views or [MeridianOptions()], talk=TalkOptions(sentence=True)
    )
    return solved_facts(SolvedSlide(slide)).sentence.replace("\xa0", " ")


@pytest.mark.parametrize(
    ("experiment", "start", "cause"),
    [
        (ring(tank_diameter="8 mm"), "↑ It rises at 744.0 µm/s", "lifts more than its weight"),
        (ring(lean=180), "↓ It sinks at", "its stroke and its weight both drive it down"),
        (ring(Torus(2, "-1")), "↓ It sinks at", "both drive it down"),
        (ring(Torus(2, "-1"), lean=180), "↑ It rises at", "lifts more than its weight"),
        (ring(load="1 mN"), "↓ It sinks at", "cannot lift its weight and load"),
        (ring(body_density=500), "↑ It rises at", "buoyancy both lift it"),
        (ring(body_density=500, lean=180), "↓ It sinks at", "against its buoyancy"),
        (ring(body_density=500, lean=180, spin_rate=0.01), "↑ It rises at", "buoyancy beats"),
        (ring(body_density=970), "↑ It rises at", "as dense as the fluid"),
        (ring(Torus(2, "0")), "↓ It sinks at", "its stroke does nothing"),
        (ring(tank_diameter="3.2 mm"), "↓ It sinks at", "tube reverses"),
        (ring(tank_diameter="8 mm", spin_rate="0.01014 Hz"), "↑ It hovers, or nearly", "only"),
        (ring(Torus(2, surroundings=Wall(2))), "↑ At this instant, under the ceiling", "rises"),
        (
            ring(Torus(2, surroundings=Wall(2)), lean=180),
            "↓ At this instant, over the floor",
            "sinks",
        ),
        (ring(Torus(2, surroundings=FreeSurface(2))), "↑ At this instant, under the free", "rises"),
        (ring(Necklace(4)), "↑ It rises at", "lifts more"),
    ],
)
def test_the_words_and_the_arrow_agree_with_the_motion(experiment, start, cause):
    text, lean = told(experiment), math.radians(experiment.swimmer.weighing.lean)
    assert text.startswith(start)
    assert cause in text
    assert ("rises" in text) == (experiment.swimmer.solve().speed * math.cos(lean) > 0)


def test_it_hovers_at_the_spin_that_hovers():
    hovering = ring(spin_rate=ring().results()["hover_spin_rate"])
    assert told(hovering) == "• It hovers: its stroke just balances its weight."


def test_the_arrow_follows_the_views():
    assert told(ring(), MeridianOptions(axis="level")).startswith("← It rises (to the left in")
    assert told(ring(lean=180), SpaceOptions()).startswith("↓ It sinks at")
    assert told(Torus(), MeridianOptions(axis="upright")).startswith("↑ It swims upwards")
