"""The 3D view's own commands, in the window."""

import av
import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from support.driving import (
    LEFT,
    click,
    edit,
    painted_with,
    pixels,
    press,
    set_view,
    settings_of_view,
    settle,
    type_into,
)
from support.exporting import export_to, exporting, previewed
from support.slides import canvas, frame, panel, scene, view
from tanktread.physics import Necklace, Torus
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.scenes.common.primitives import Text


def words(window):
    texts = (mark for mark in view(window, "space").view.overlay.marks if isinstance(mark, Text))
    return [over(each.text, each.unit) for each in texts]


def test_each_switch_changes_the_picture_and_can_be_undone(window, lab):
    before = pixels(view(window, "space"))
    for name in ("Floor", "Axes", "Arrows", "Background", "Trapped fluid"):
        set_view(window, "space", name)
        assert (pixels(view(window, "space")) != before).any(axis=-1).sum() > 100, name
        press(window, "Ctrl+Z")
        assert (pixels(view(window, "space")) == before).all(), name


# Qt logs it when Windows makes the settings taller, to fit a message that wraps.
@pytest.mark.qt_log_ignore("Unable to set geometry.*popover", extend=True)
def test_a_streamline_is_added_by_the_mouse_or_by_its_point(window, lab):
    shift = Qt.KeyboardModifier.ShiftModifier
    QTest.mouseClick(canvas(window), LEFT, shift, QPoint(canvas(window).width() // 2, 30))
    settle(lab)
    ((_, height, _),) = panel(lab, "space").view.seeds
    assert height > 3
    assert "Speed / vₛ" in words(window)
    settings = settings_of_view(window, "space")
    type_into(settings.point, "0,5; 0; -4")
    assert panel(lab, "space").view.seeds[1] == (-4, 0.5, 0)
    for text, cause in (("2 0 0", "inside the swimmer"), ("1 2", "three numbers")):
        type_into(settings.point, text)
        assert cause in settings.problem.text()
    settings.close()
    set_view(window, "space", "Remove")
    assert scene(lab, "space").fluid.tubes is None


def test_dye_is_released_seen_and_cleared(window, lab):
    for shape in ("Blob", "Ring", "Sheet"):
        set_view(window, "space", shape)
        assert painted_with(pixels(canvas(window)), window, "dye", 70).sum() > 300, shape
        set_view(window, "space", "Clear")
        assert not len(frame(lab, "space").dye)


def test_the_sentence_follows_the_camera_and_a_turn(window, lab):
    said = window.results.sentence.text
    lab.navigation.orbit_chosen(180, 0)
    assert "to the left in the plane and to the right in 3D" in said()
    edit(lab, panes=("space",))
    assert "swims to the right, because its outer surface pushes the fluid to the left" in said()
    press(window, "Shift+F")
    assert "swims towards you" in said()
    press(window, "Shift+R")
    lab.playback.advance(30)
    assert "swims away from you" in said()
    press(window, "Shift+R")
    assert (panel(lab, "space").look.azimuth, "away from you" in said()) == (90, True)

    press(window, "Shift+S")
    edit(lab, swimmer=Necklace(4, 1, (0, 1, 1, 1)))
    lab.playback.advance(np.pi / 2 / lab.flow.picture.solved.solution.turning_rate / lab.flow.pace)
    edit(lab, swimmer=Necklace(4, 1))
    assert frame(lab, "space").orientation[1, 0] == pytest.approx(-1, abs=1e-3)
    assert "swims upwards" in said()


def test_any_subjects_race(window, lab):
    press(window, "Ctrl+D")
    click(window, "Necklace")
    lab.panels.choose_subject("A")
    set_view(window, "space", "Race")
    assert {"0.5347 vₛ", "0.3707 vₛ"} <= {*words(window)}
    set_view(window, "space", "Race")
    assert "0.3707 vₛ" not in words(window)


@pytest.mark.starts_on(swimmer=Necklace(12, 100), layers=())
def test_a_few_small_spheres_are_drawn_larger_and_say_so(window, lab):
    assert "Drawn 11× too thick" in words(window)
    assert painted_with(pixels(canvas(window)), window, "solid", 70).sum() > 12 * 60


def test_the_welcome_can_be_hidden_for_good(window):
    click(window, "Hide This")
    window.presenter.start(full_screen=False)
    window.presenter.stop()
    assert (window.welcome.isVisible(), window.settings.is_welcomed) == (False, True)


@pytest.mark.starts_on(swimmer=Torus(3))
def test_the_image_has_a_preview_its_own_background_and_the_dye(window, lab, tmp_path):
    set_view(window, "space", "Ring")
    dialog = exporting(window, "3D image")
    for field, text in zip(dialog.pixels.fields, ("501", "333"), strict=True):
        type_into(field, text)
    dialog.background.setCurrentIndex(dialog.background.findData("transparent"))
    (shown,) = previewed(window).preview.sheet.pictures
    assert shown.height() / shown.width() == pytest.approx(333 / 501, 0.01)
    export_to(window, tmp_path / "ring.png")
    with Image.open(tmp_path / "ring.png") as image:
        assert (image.size, image.getpixel((250, 2))[3]) == ((501, 333), 0)
        red, green, _, opacity = np.asarray(image, int).T
    assert ((red > green + 100) & (opacity > 200)).sum() > 200


@pytest.mark.starts_on(swimmer=Necklace(3, 1, (0, 1, 1)), panes=("space",))
def test_a_flight_is_flown_again_in_a_movie(window, lab, tmp_path):
    lab.playback.advance(4)
    edit(lab, swimmer=Necklace(3, 1))
    lab.playback.advance(2)
    dialog = exporting(window, "Movie")
    dialog.vary.setCurrentIndex(dialog.vary.findData("the flight"))
    assert 4 <= int(dialog.seconds.text()) <= 8
    for field, text in zip(
        (*dialog.pixels.fields, dialog.seconds), ("320", "240", "0.4"), strict=True
    ):
        field.setText(text)
    export_to(window, tmp_path / "flight.mp4")
    with av.open(str(tmp_path / "flight.mp4")) as movie:
        images = [each.to_ndarray(format="rgb24").astype(int) for each in movie.decode()]
    greys = [((np.ptp(image, axis=2) < 22) & (image.max(axis=2) < 150)).sum() for image in images]
    assert len(images) == 10
    assert greys[2] > 2 * greys[-1]  # a sphere was stopped
