"""Keys and words do what a user who has not read the manual expects."""

import pytest
from PySide6.QtCore import Qt

from support.driving import press, type_into
from support.qt import without_flow
from support.slides import parameter_row
from tanktread.physics import Necklace, Torus
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.document.text.markdown import blocks


@without_flow
def test_space_plays_after_a_value_is_entered(window, lab):
    field = parameter_row(window, "aspect").field
    type_into(field, "3")
    press(window, Qt.Key.Key_Space)
    assert (field.text(), lab.playback.playing) == ("3", True)


@pytest.mark.parametrize(
    ("typed", "plain", "italic"),
    [
        ("2*3*4", "2*3*4", ""),
        ("1+A*cos(theta)+B*sin(theta)", "1+A*cos(theta)+B*sin(theta)", ""),
        ("`a*b` and *so* on", "a*b and  on", "so"),
        ("*a*b*", "", "a*b"),
    ],
)
def test_a_product_keeps_its_asterisks(typed, plain, italic):
    (block,) = blocks(typed)
    assert "".join(run.text for run in block.runs if not run.is_italic) == plain
    assert "".join(run.text for run in block.runs if run.is_italic) == italic


def test_a_necklace_is_not_named_by_an_elongation():
    subjects = Subject(Torus(elongation=3)), Subject(Necklace(), letter="B")
    assert subject_names(Slide(subjects))["B"] == "Necklace, N = 4"
