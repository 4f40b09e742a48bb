"""Text fits its controls in the fonts of other systems too."""

import numpy as np
import pytest
from PySide6.QtWidgets import QApplication

from support.clipping import clipped
from support.driving import pixels, settle, type_into
from support.slides import parameter_row, unfold
from tanktread.ui.widgets.controls import ComboBox


@pytest.fixture(params=["DejaVu Sans", "Liberation Sans", "C059"], ids=["wide", "narrow", "tall"])
def font(request, qapp):
    """A system that lacks the font uses its own."""

    def choose(family):
        font = QApplication.font()
        font.setFamily(family)
        QApplication.setFont(font)

    usual = QApplication.font().family()
    choose(request.param)
    yield
    choose(usual)


@pytest.mark.starts_on(panes=("curves",))
def test_no_text_is_clipped_with_every_group_unfolded(font, window, lab):
    for group in window.sidebar.groups:
        unfold(window, group)
    type_into(parameter_row(window, "stroke").field, "1 + 0.5cos(2θ)")
    settle(lab)
    assert clipped(window) == []


def test_a_choice_that_does_not_fit_ends_in_dots(qtbot):
    def painted(text):
        qtbot.addWidget(box := ComboBox("Result"))
        box.addItem(text)
        box.setFixedSize(90, 28)
        return pixels(box)

    starts = ("Position along"[:count] + "…" for count in range(2, 12))
    assert any(np.array_equal(painted("Position along the axis"), painted(s)) for s in starts)
