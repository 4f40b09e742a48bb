"""Drawing and importing a section in the window."""

import numpy as np
import pytest
from PySide6.QtCore import Qt

from support.driving import (
    click,
    drag,
    on_screen,
    open_dialog,
    painted_with,
    pixels,
    press,
    settle,
    type_into,
)
from support.qt import without_flow
from support.slides import panel, unfold, view
from tanktread.physics import Experiment, Torus
from tanktread.ui.dialogs.importing.dialog import ImportDialog
from tanktread.viewmodels.controls.groups import parameters_in


@pytest.mark.starts_on(panes=("meridian",))
def test_the_mouse_and_the_keys_draw_and_no_audience_sees_the_points(window):
    lab, meridian = window.laboratory, view(window, "meridian")

    def shows_points(widget):
        return painted_with(pixels(widget), window, "dye", within=10).any()

    unfold(window, "company")
    click(window, "Draw")
    assert shows_points(window)
    assert not shows_points(meridian), "a copy of the view has them"
    look = panel(lab, "meridian").look
    drag(meridian.viewport(), on_screen(window, 1 + 2j), on_screen(window, 2 + 2j))
    drawn = settle(lab).solved.swimmer
    assert drawn.section.extent.back == pytest.approx(2, abs=0.05)
    assert (lab.workspace.undo_stack.count(), panel(lab, "meridian").look) == (1, look)
    press(window, Qt.Key.Key_Tab)
    assert press(window, "Shift+Down").solved.swimmer.section.extent.inner < -1.1
    window.presenter.present.trigger()
    settle(lab)
    assert not shows_points(window)
    assert not lab.section.is_drawing


@without_flow
def test_half_a_trace_in_pixels_is_settled_in_the_dialog(window):
    lab, theta = window.laboratory, np.linspace(0, np.pi, 30)
    rows = (f"{500 + 80 * np.cos(each)},{90 + 80 * np.sin(each)}" for each in theta)
    lab.tables.paste("\n".join(["r (px),z (px)", *rows]))
    settle(lab)
    dialog = open_dialog(window, ImportDialog)
    assert "only a part of the section" in dialog.problem.text()
    dialog.closing.setCurrentIndex(dialog.closing.findData("mirror"))
    type_into(dialog.axis_place, "260")
    settle(lab)
    assert "misses the points by at most" in dialog.account.text()
    dialog.go.click()
    assert settle(lab).solved.solution.speed == pytest.approx(Torus(3).solve().speed, rel=1e-6)


@without_flow
@pytest.mark.parametrize(("radius", "aspect", "kept"), [("2 µm", 3, 5e-4), ("1 mm", 1.5, 1e-3)])
def test_a_trace_keeps_its_real_size_whatever_the_radius_was(window, radius, aspect, kept):
    lab, places = window.laboratory, 1.5 + 0.5 * np.exp(np.arange(200) * 0.01j * np.pi)
    ring = Experiment(Torus(), radius=radius, spin_rate="1 Hz")
    lab.workspace.put("Size", lab.workspace.slide.with_shared("A", ring))
    lab.tables.paste("\n".join(["r (mm),z (mm)", *(f"{at.real},{at.imag}" for at in places)]))
    settle(lab)
    open_dialog(window, ImportDialog).go.click()
    settle(lab)
    found = lab.workspace.subject.experiment
    assert (found.swimmer.aspect, found.units.radius.value) == pytest.approx(
        (aspect, kept), rel=1e-3
    )
    assert "elongation" not in [each.name for each in parameters_in("shape", found)]


@pytest.mark.starts_on(panes=("meridian",))
def test_a_panned_picture_moves_with_its_axes_before_the_next_is_solved(window):
    lab, meridian = window.laboratory, view(window, "meridian")

    def colour_of_section():
        place = meridian.viewport().mapTo(window, on_screen(window, 2j))
        return window.grab().toImage().pixelColor(place)

    before = colour_of_section()
    lab.navigation.pan(panel(lab, "meridian").key, 3 + 0j)
    assert colour_of_section() == before
