"""Which of an author's words are mathematics, and how files keep the rest literal."""

import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tanktread.ui.maths.formulas import fault
from tanktread.viewmodels.document.formats.conversion import project_data, project_from
from tanktread.viewmodels.document.formats.migration import LATEST_VERSION
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.text.maths import (
    Run,
    as_typed,
    literal,
    runs_of,
)
from tanktread.viewmodels.scenes.text.lines import wrapped, wrapped_title
from tanktread.viewmodels.scenes.text.typesetter import formula_hint, settable

texts = st.text("$$$\\ ab5{}_-\n", max_size=40)


def formulas(text):
    return [piece.text for piece in runs_of(text) if piece.is_maths]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("$s_0 = 2$", ["s_0 = 2"]),
        (r"from $\xi$ to $\eta$.", [r"\xi", r"\eta"]),
        ("$a$$b$", ["a", "b"]),
        ("$5 and $10", []),
        ("$5,$10 or US$ 20", []),
        ("$5 for $x$", ["x"]),
        (r"\$x$", []),
        (r"$\$5$", [r"\$5"]),
        ("$a\nb$", []),
        ("$$", []),
    ],
)
def test_dollars_mark_mathematics_but_not_prices(text, expected):
    assert formulas(text) == expected


@given(texts)
def test_literal_words_show_as_they_are(words):
    assert runs_of(literal(words)) == ([Run(words)] if words else [])


@given(texts, st.integers(1, 30))
def test_wrapping_changes_nothing_but_spaces(text, letters):
    lines = wrapped(text, letters)
    assert formulas(lines) == formulas(text)
    assert "".join(as_typed(lines).split()) == "".join(as_typed(text).split())


def test_a_formula_is_wrapped_by_the_room_that_it_takes():
    assert wrapped(r"a $\alpha + \beta$ b c d", 9) == "a $\\alpha + \\beta$ b\nc d"


@given(texts, texts)
def test_a_file_gives_back_what_was_typed(title, caption):
    project = Project((replace(Slide(), title=title, caption=caption),))
    assert project_from(json.loads(json.dumps(project_data(project))), LATEST_VERSION) == project


@pytest.mark.parametrize("version", [1, 2])
def test_text_in_a_file_is_literal_unless_it_is_marked(version):
    words = r"$x^2$ costs \$5"
    figure = {"finish" if version == 1 else "figure": {"title": words}}
    (slide,) = project_from(
        {"slides": [{"title": words, "caption": words} | figure]}, version
    ).slides
    for text in (slide.title, slide.caption, slide.figure.title):
        assert runs_of(text) == [Run(words)]


def test_a_value_stays_beside_its_name():
    assert wrapped_title("Torus, e = 1, pump", 10) == "Torus,\ne = 1,\npump"


@pytest.mark.parametrize(
    ("typed", "in_full"),
    [
        (r"\textbf{two words}", r"\mathbf{two\ words}"),
        (r"\frac12 + \tfrac\pi{2 s_0}", r"\frac{1}{2} + \frac{\pi}{2 s_0}"),
        (r"\frac{\sqrt2}3 \le \sqrt[3]{x}", r"\frac{\sqrt{2}}{3} \leq \sqrt[3]{x}"),
        (r"\displaystyle\mathbf v = \bm\omega x", r"\mathbf{v} = \boldsymbol{\omega} x"),
        (r"a \implies \lvert b\rvert", r"a \Longrightarrow \vert b\vert"),
        (r"\left(\bigcup \textrm{a b}\right)", r"\left(\bigcup \text{a b}\right)"),
    ],
)
def test_the_short_forms_of_tex_are_set(typed, in_full):
    runs = [Run(typed, is_maths=True)]
    assert settable(runs, fault) == [Run(in_full, is_maths=True)]
    assert not formula_hint(runs, fault)
