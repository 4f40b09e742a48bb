"""Whatever names a subject by its letter follows it to another slide."""

from dataclasses import replace

import pytest

from tanktread.physics import InputError, Torus
from tanktread.viewmodels.document.edits.composing import compared, with_copy, without_subject
from tanktread.viewmodels.document.edits.printing import joined
from tanktread.viewmodels.document.model.figure import CurveStyle, PrintOptions
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.slide import Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import CurvesOptions, MeridianOptions, TextOptions
from tanktread.viewmodels.scenes.text.live_numbers import live_blocks

FAT = slide_of(Subject(Torus(1.2)), MeridianOptions())
WORDS = TextOptions("The thin ring swims at {A.speed}")
THIN = slide_of(Subject(Torus(8)), MeridianOptions(), WORDS)


def shown(slide):
    solved = {each.letter: (each.swimmer.solve(), each.experiment) for each in slide.subjects}
    blocks = live_blocks(TextOptions(slide.texts[-1]), solved)
    return "".join(run.text for block in blocks for run in block.runs)


def pair(*panels):
    return Slide((Subject(Torus(8)), Subject(Torus(1.2), letter="B")), panels)


@pytest.mark.parametrize("thin", [THIN, replace(THIN, panels=THIN.panels[::-1])])
@pytest.mark.parametrize("order", [1, -1])
def test_joined_text_quotes_its_own_swimmer(thin, order):
    figure = joined([FAT, thin][::order])
    assert "swims at 0.2275" in shown(figure)
    assert len(figure.subjects) == 2


@pytest.mark.parametrize("target", [FAT, THIN, Slide(panels=())])
def test_copied_text_brings_its_swimmer(target):
    assert "swims at 0.2275" in shown(with_copy(target, THIN.panels[1], THIN)[0])


def test_letters_can_trade_places_but_code_and_mathematics_stay_as_typed():
    source = pair(Panel(TextOptions("{A.aspect} {B.aspect:2} `{A.speed}` $x_{A.b}$")))
    slide, _ = with_copy(FAT, source.panels[0], source)
    assert slide.texts == ["{B.aspect} {A.aspect:2} `{A.speed}` $x_{A.b}$"]


def test_a_quote_of_no_swimmer_finds_none_on_another_slide():
    source = slide_of(Subject(), TextOptions("{B.speed}"))
    slide, _ = with_copy(pair(Panel(CurvesOptions(), ("A", "B"))), source.panels[0], source)
    assert shown(slide) == "{C.speed}"


def test_a_new_swimmer_inherits_neither_quotes_nor_styles():
    red = PrintOptions(curves=(CurveStyle("subject B", "#ff0000"),))
    plot = Panel(CurvesOptions(), ("A", "B"), printing=red)
    slide = without_subject(pair(plot, Panel(TextOptions("{B.speed}"))), "B")
    assert shown(compared(slide, slide.panels[0], "A")[0]) == "{B.speed}"
    slide = without_subject(pair(plot), "B")
    assert compared(slide, slide.panels[0], "A")[0].panels[0].printing.curves == ()


def test_the_last_letter_is_refused_while_text_quotes_it():
    subjects = tuple(Subject(letter=letter) for letter in "ABCDE")
    slide = Slide(
        subjects, (Panel(CurvesOptions(), tuple("ABCDE")), Panel(TextOptions("{F.speed}")))
    )
    with pytest.raises(InputError, match="still quotes swimmer F"):
        compared(slide, slide.panels[0], "A")


def test_curve_styles_and_playing_sliders_follow_their_swimmer():
    styles = CurveStyle("subject A", "#ff0000"), CurveStyle("fit", "#00ff00")
    plot = Panel(CurvesOptions(), printing=PrintOptions(curves=styles))
    source = replace(THIN, panels=(plot,), plays=(Play("aspect", 5, 9),))
    slide, copy = with_copy(FAT, plot, source)
    assert [style.curve for style in copy.printing.curves] == ["subject B", "fit"]
    assert slide.plays == (Play("aspect", 5, 9, subject="B"),)
