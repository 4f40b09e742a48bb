"""An author's text on paper."""

import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from tanktread.ui.export.text.typesetting import authored
from tanktread.ui.maths.formulas import fault
from tanktread.viewmodels.document.text.maths import literal, runs_of
from tanktread.viewmodels.scenes.text.typesetter import formula_hint

_TOKENS = [*"$$$$\\ x5{}_^%#'\n流", r"\frac", r"\sqrt", r"\left(", r"\xi", r"\$", r"\hspace{-9}"]
texts = st.lists(st.sampled_from(_TOKENS), max_size=14).map("".join)


@given(texts)
def test_whatever_is_typed_leaves_ink_unless_it_is_blank(text):
    canvas = FigureCanvasAgg(Figure((8, 3)))
    with warnings.catch_warnings(action="ignore"):
        string, options = authored(text)
        canvas.figure.text(0.5, 0.5, string, ha="center", va="center", **options)
        canvas.draw()
    has_ink = np.asarray(canvas.buffer_rgba()).min() < 255
    assert has_ink == bool(text.strip())


@given(texts)
def test_literal_text_reaches_matplotlib_unchanged(words):
    assert authored(literal(words)) == (words, {"parse_math": False})


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (r"$\alpah$", r"\\alpah is not known"),
        (r"$\frac{1}{2$", "braces"),
        ("$x^$", "incomplete"),
        ("$流$", "outside the dollars"),
        ("$" + "x^{" * 40 + "2" + "}" * 40 + "$", "nested"),
    ],
)
def test_bad_mathematics_is_shown_as_typed_with_a_hint(text, reason):
    with pytest.warns(UserWarning, match=reason):
        assert authored(text) == (text, {"parse_math": False})


def test_a_price_beside_a_formula_stays_a_price():
    assert authored("$5 for $x^2$") == (r"\$5 for $x^2$", {"parse_math": True})
    assert formula_hint(runs_of("$5 for $x^2$"), fault) == ""
