"""The one layout of text, measured in a font whose letters are all one em wide."""

import pytest

from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.text.markdown import blocks
from tanktread.viewmodels.scenes.text.box import TextBox, label, title_blocks
from tanktread.viewmodels.scenes.text.layout import lay_out
from tanktread.viewmodels.scenes.text.lines import wrapped
from tanktread.viewmodels.scenes.text.typesetter import Extent, Typesetter

SQUARE = Typesetter(
    lambda run: Extent(len(run.text.strip("\u200e\u200f")), 2.0 if run.text == "tall" else 0.0),
    lambda formula: "it is bad" if formula == "bad" else "",
)


def from_the_left(text):
    runs = lay_out(SQUARE, blocks(text), 1000, 10).runs
    return [each.run.text.strip("\u200e\u200f ") for each in sorted(runs, key=lambda r: r.left)]


def test_a_line_runs_the_way_that_its_first_letter_does():
    assert from_the_left("אחת $x$ שתיים **שלוש**") == ["שלוש", "שתיים", "x", "אחת"]
    assert from_the_left("one $x$ שתיים **three**") == ["one", "x", "שתיים", "three"]


@pytest.mark.parametrize(
    ("text", "letters", "lines"),
    [
        ("a well-known ring", 8, ["a well-", "known", "ring"]),
        ("it is 1e-10", 9, ["it is", "1e-10"]),
        ("see ($x$), then", 6, ["see", "($x$),", "then"]),
        ("日本語の文章です", 3, ["日本語", "の文章", "です"]),
        ("abce\u0301f", 4, ["abc", "e\u0301f"]),
        ("one \ntwo", 20, ["one", "two"]),
    ],
)
def test_lines_break_only_where_they_may(text, letters, lines):
    assert wrapped(text, letters).split("\n") == lines


def test_a_bad_formula_is_set_as_typed_and_the_author_is_told():
    layout = lay_out(SQUARE, title_blocks("$x$ and $bad$"), 1000, 10)
    assert [(each.run.text, each.run.is_maths) for each in layout.runs] == [
        ("x", True),
        (" and $bad$", False),
    ]
    assert layout.hint == "$bad$ is shown as typed: it is bad"


def test_a_trimmed_box_keeps_its_font_size_even_with_a_tall_formula():
    box = TextBox(SQUARE, title_blocks("A $tall$ one"), Area(5, 7, 500, 300), 20).trimmed()
    first = box.layout.runs[0]
    assert (box.layout.size, first.left, box.area.top) == (20, 5, 7)
    assert box.area.top <= first.baseline - 2 * 20 < box.area.top + 5
    assert first.baseline < box.area.bottom < first.baseline + 10


def test_a_label_is_one_line_of_plain_words_and_moves_as_a_whole():
    box = label(SQUARE, "$x$ costs $5", 10, 20, 8, "muted")
    ((run, left, baseline, size, colour, width),) = box.layout.runs
    assert (run.text, run.is_maths) == ("$x$ costs $5", False)
    assert (left, size, colour, width) == (10, 8, "muted", 96)
    (moved,) = box.moved(3, 4).layout.runs
    assert (moved.left, moved.baseline) == pytest.approx((13, baseline + 4))


def test_words_are_shortened_only_if_they_must_be():
    assert SQUARE.shortened("A long name", 110, 10) == "A long name"
    assert SQUARE.shortened("A long name", 70, 10) == "A long…"
