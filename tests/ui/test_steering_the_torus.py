"""The torus is flown by the necklace's keys, by its sliders and by the handle on the ring."""

import pytest
from PySide6.QtCore import QPoint

from support.driving import drag, edit, painted_with, pixels, press, settle
from support.handle import handle_in
from support.slides import canvas, parameter_row, view
from tanktread.physics import Torus, Tube


def test_the_keys_steer_it_and_cancel_each_other(window, lab):
    for key, expected in zip("KKLJII", [0.25, 0.5, 0.5 + 0.25j, 0.5, 0.25, 0], strict=True):
        press(window, key)
        assert lab.parameters.swimmer.skin_steering == pytest.approx(expected, abs=1e-9)
    assert lab.parameters.swimmer == Torus()


def test_a_key_that_cannot_work_says_why(window, lab):
    problems = []
    lab.steering.failed.connect(problems.append)
    press(window, "W")
    edit(lab, swimmer=Torus(surroundings=Tube(1)))
    press(window, "K")
    assert "by its stroke" in problems[0]
    assert "steered torus near a tube" in problems[1]
    assert "steer" not in [each.name for each in window.sidebar.rows]
    assert handle_in(view(window, "space").view) is None


def test_the_handle_makes_its_side_faster_in_one_undo_step(window, lab):
    space = view(window, "space").view
    knob, look = handle_in(space), lab.workspace.slide.panels[-1].view.look
    assert not painted_with(pixels(space), window, "faster").any()
    drag(canvas(window), knob, knob - QPoint(0, 25))
    settle(lab)
    swimmer = lab.parameters.swimmer
    assert (swimmer.steer > 0.3, swimmer.side) == (True, 0)
    assert parameter_row(window, "steer").field.text() == f"{swimmer.steer:g}"
    assert lab.workspace.slide.panels[-1].view.look.elevation == look.elevation
    assert painted_with(pixels(space), window, "faster").sum() > 200
    press(window, "Ctrl+Z")
    assert lab.parameters.swimmer == Torus()
