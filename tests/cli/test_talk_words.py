"""What is said of a talk: its formulas and its pictures aloud, and its cost beforehand."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tanktread.ui.export.descriptions import description
from tanktread.ui.export.estimate import Cost, estimate
from tanktread.ui.export.footage import cutouts
from tanktread.ui.export.jobs import TALK_MOVIES, export_talk
from tanktread.ui.export.page.style import house_style
from tanktread.ui.export.page.talk import TalkFigure, as_presented
from tanktread.ui.maths.speech import spoken
from tanktread.viewmodels.document.model.slide import Project, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions, ProfileOptions

FLOW = slide_of(Subject(), MeridianOptions(), ProfileOptions())


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        (r"\mu \nabla^2 \mathbf{v} = \nabla p", "mu nabla squared v equals nabla p"),
        (r"U/v_s \approx 10^{-3}", "U over v sub s is about 10 to the power minus 3"),
        (r"\frac12 + 0.25", "1 over 2 plus 0.25"),
        (r"\dfrac{a+b}{\mathrm{drag}}c", "the fraction a plus b, over drag, end of fraction, c"),
        (r"\sqrt{s_0 - 1}", "the square root of s sub 0 minus 1, end of root"),
        (r"\int_0^\infty \hat{z}\,dx", "integral from 0 to infinity of z hat d x"),
        (r"\varepsilon \ll 90^\circ", "epsilon is much less than 90 degrees"),
    ],
)
def test_a_formula_is_read_as_a_lecturer_would(formula, words):
    assert spoken(formula) == words


@given(st.lists(st.sampled_from([*"{}[]^_ a2", r"\frac", r"\sqrt", r"\int", r"\hat", "1.5"])))
def test_whatever_is_typed_can_be_read(parts):
    assert spoken("".join(parts)).count("2") <= parts.count("2")


def test_a_picture_says_what_it_shows():
    with house_style():
        drawn = TalkFigure(as_presented(FLOW), 1)
        key, flow, plot = (description(drawn, each) for each in cutouts(drawn))
    assert key.startswith("Key. The colours show Speed / vₛ, from 0 to")
    assert "trapped fluid" in key
    assert flow.startswith("The flow in a plane through the axis. Torus, s₀ = 2, uniform.")
    assert plot.startswith("A plot of ")


@pytest.mark.parametrize("kind", ["pdf", "pptx", "html"])
def test_the_size_is_foretold_within_a_factor_of_two(kind, tmp_path):
    talk, movie = Project((FLOW,)), replace(TALK_MOVIES, seconds=0.6)
    list(export_talk(target := tmp_path / f"talk.{kind}", talk, target.name, movie))
    assert 0.5 < estimate(talk, kind, movie).kilobytes / (target.stat().st_size / 1000) < 2


@pytest.mark.parametrize(
    ("cost", "words"),
    [
        (Cost(31, 2.3), "about 0.1 MB, written in 2 to 7 seconds"),
        (Cost(27_600, 170), "about 28 MB, written in 3 to 8 minutes"),
    ],
)
def test_a_cost_claims_few_digits(cost, words):
    assert str(cost) == words
