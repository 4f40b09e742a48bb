"""What the two views really draw, and the mouse on them."""

import os
import subprocess
import sys

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QSurface
from PySide6.QtTest import QTest
from scipy.ndimage import label

from support.command import ROOT
from support.driving import (
    LEFT,
    choose_in_sidebar,
    click,
    drag,
    edit,
    on_screen,
    on_the_screen,
    painted_with,
    pixels,
    press,
    set_view,
    settle,
    spin,
    wait_for,
    wheel,
)
from support.slides import canvas, frame, kinds, panel, plane, scene, view
from tanktread.physics import Disks, Necklace, Torus


def solid(window):
    """Where the 3D view has the blue of a body."""
    image = pixels(canvas(window))
    return (image[..., 2] > 75) & (image[..., 2] > image[..., 0] + 45)


@pytest.mark.starts_on(layers=(), field="none")
def test_cross_sections_are_round_and_in_place(window, lab):
    patches, _ = label(~painted_with(pixels(view(window, "meridian")), window, "canvas"))
    for centre in (on_screen(window, 2j), on_screen(window, -2j)):
        rows, columns = np.nonzero(patches == patches[centre.y(), centre.x()])
        diameter = 2 / plane(lab).bounds.pixel
        assert (np.ptp(rows), np.ptp(columns)) == pytest.approx((diameter, diameter), abs=2)
        assert (columns.mean(), rows.mean()) == pytest.approx((centre.x(), centre.y()), abs=1.5)


def test_each_layer_changes_the_picture(window):
    def changes(kind, act, *arguments):
        before = pixels(view(window, kind))
        act(window, *arguments)
        return (pixels(view(window, kind)) != before).any(axis=-1).sum() > 300

    for name in ("Streamlines", "Tracers", "Trapped fluid", "Traction", "Pressure"):
        assert changes("meridian", set_view, "meridian", name), name
    for name in ("The lab", "Pump"):
        assert changes("meridian", choose_in_sidebar, name), name
    for name in ("Tracers", "Streamlines", "Cut plane"):
        assert changes("space", set_view, "space", name), name
    assert window.legend.scale.label == "Pressure"


def test_both_views_move_between_frames_and_only_then(window):
    for shown in (view(window, "meridian"), view(window, "space")):
        before = pixels(shown)
        assert (pixels(shown) == before).all()
        press(window, ".")
        assert (pixels(shown) != before).any(axis=-1).mean() > 0.005


@pytest.mark.starts_on(panes=("meridian",))
def test_dye_by_click_and_drag(window, lab):
    shown = view(window, "meridian")
    click(window, "Dye")
    QTest.mouseClick(shown.viewport(), LEFT, pos=on_screen(window, -3 + 1j))
    assert frame(lab, "meridian")[0].dye.mean() == pytest.approx(-3 + 1j, abs=0.05)
    before = np.nonzero(painted_with(pixels(shown), window, "dye"))[1].mean()
    lab.playback.advance(0.5)
    assert np.nonzero(painted_with(pixels(shown), window, "dye"))[1].mean() > before + 5

    drag(shown.viewport(), on_screen(window, 0j), on_screen(window, 4j))
    dye = frame(lab, "meridian")[0].dye
    assert dye.imag.max() > 3.8
    assert np.abs(dye - 2j).min() >= 1
    click(window, "Clear Dye")
    assert not painted_with(pixels(shown), window, "dye").any()


@pytest.mark.starts_on(panes=("meridian",))
def test_zoom_keeps_the_point_under_the_pointer_and_resamples(window, lab):
    viewport, at = view(window, "meridian").viewport(), on_screen(window, 1 + 1j)
    step = plane(lab).raster.step
    wheel(viewport, at, 10)
    settle(lab)
    assert plane(lab).raster.step == pytest.approx(step / 1.25**10)
    assert (on_screen(window, 1 + 1j) - at).manhattanLength() < 12
    before = on_screen(window, 1 + 1j)
    drag(viewport, at, at + QPoint(60, -30), Qt.MouseButton.RightButton)
    assert (on_screen(window, 1 + 1j) - before - QPoint(60, -30)).manhattanLength() <= 2
    QTest.keyClick(view(window, "meridian"), Qt.Key.Key_F)
    settle(lab)
    assert plane(lab).raster.step == step


@pytest.mark.starts_on(panes=("meridian",))
def test_hovering_reads_the_solver(window, lab):
    lab.probe.hover(panel(lab, "meridian").key, 0, 1.9991 - 1.9416j)
    edit(lab, mode="glider")
    assert "velocity (0.08827, 0.08308) vₛ    pressure −0.3264" in window.status.readout.text()
    assert "vorticity 0.1193" in window.status.readout.text()
    for offset in (1, 0):
        spin(0.02)
        QTest.mouseMove(
            view(window, "meridian").viewport(), on_screen(window, 2j) + QPoint(offset, 0)
        )
    wait_for(lambda: "inside the body" in window.status.readout.text())


def test_side_by_side_and_alone(window, lab):
    choose_in_sidebar(window, "All")
    assert len(scene(lab, "meridian").planes) == 3
    assert len({box.width() for box in view(window, "meridian").boxes if box.isVisible()}) == 1
    click(window, "Curves")
    assert kinds(lab.workspace.slide) == ["meridian", "space", "curves"]  # none closed by itself
    for name in ("Curves", "Meridian", "3D"):
        click(window, name)
    assert kinds(lab.workspace.slide) == ["space"]  # the last stays
    assert view(window, "space").isVisible()


@pytest.mark.starts_on(swimmer=Necklace(4, 1.0), layers=(), scenery=frozenset())
def test_four_spheres_turn_the_right_way_under_a_steady_light(window, lab):
    lab.navigation.use_camera("Front")
    settle(lab)
    patches, _ = label(solid(window))
    assert (np.bincount(patches.ravel())[1:] > 2000).sum() == 4

    # From above, the top sphere shows its outer side, which must move backwards: to the right.
    lab.navigation.use_camera("Side")
    lab.navigation.orbit_chosen(0, 89)
    lab.navigation.fit("close")
    settle(lab)
    native, pace = canvas(window), lab.flow.pace
    images = []
    for turn in (0.4, 0.25, np.pi / 3 - 0.25):
        lab.playback.advance(turn / pace)
        image = pixels(native)
        images.append(image[len(image) // 2, image.shape[1] // 2 - 45 : image.shape[1] // 2 + 45])
    reddened = images[1][:, 0] - images[0][:, 0]  # a meridian has come here, and left there
    assert reddened.argmax() > reddened.argmin() + 3
    assert min(reddened.max(), -reddened.min()) > 30
    assert (
        np.abs(images[2] - images[0]).max() <= 3
    )  # the pattern repeats, and the light never moved


@pytest.mark.parametrize("swimmer", [Necklace(2), Necklace(1000), Torus(10_000), Disks(2)])
def test_every_body_can_be_seen_whole_and_close(window, lab, swimmer):
    edit(lab, swimmer=swimmer, layers=())
    lab.navigation.fit()
    settle(lab)
    assert solid(window).sum() > 1000
    set_view(window, "space", "Close-up")
    assert solid(window).mean() > 0.05
    assert painted_with(pixels(view(window, "meridian")), window, "body").mean() > 0.04


def test_orbit_and_zoom(window, lab):
    native = canvas(window)
    edit(lab, swimmer=Necklace(), layers=())
    azimuth, area = panel(lab, "space").look.azimuth, solid(window).sum()
    wheel(native, QPoint(200, 200), 3)
    assert solid(window).sum() > 1.5 * area
    drag(native, QPoint(200, 200), QPoint(150, 200))
    assert panel(lab, "space").look.azimuth == pytest.approx(azimuth + 20)


@pytest.mark.skipif(sys.platform == "darwin", reason="macOS asks before a screenshot")
def test_the_3d_view_reaches_the_screen_and_leaves_the_rest_out_of_opengl(window):
    native = canvas(window)
    assert pixels(native).std() > 20
    wait_for(lambda: np.abs(on_the_screen(native) - pixels(native)).mean() < 1)
    if sys.platform == "linux":  # elsewhere the 3D view has no native window
        assert window.windowHandle().surfaceType() == QSurface.SurfaceType.RasterSurface
    window.presenter.start(full_screen=False)
    press(window, Qt.Key.Key_B)
    wait_for(lambda: not on_the_screen(native).any())


@pytest.mark.skipif(sys.platform == "darwin", reason="macOS asks before a screenshot")
def test_a_menu_leaves_no_trace(window):
    before = on_the_screen(window)
    for place in (window.sidebar, view(window, "space")):
        window.menus.file.popup(place.mapToGlobal(QPoint(20, 20)))
        wait_for(lambda: (on_the_screen(window) != before).any())
        window.menus.file.close()
        wait_for(lambda: (on_the_screen(window) == before).all())


WITHOUT_OPENGL = """
from support.driving import click, painted_with, pixels
from support.slides import view

def test_window(window):
    assert "OpenGL" in view(window, "space").view.text()
    click(window, "Necklace")
    assert window.results.cells[0].value.text() == "0.3707"
    assert painted_with(pixels(window), window, "body", 5).sum() > 10_000
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only X11 can be told to withhold OpenGL")
def test_without_opengl_all_the_rest_works(tmp_path):
    (tmp_path / "test_it.py").write_text(WITHOUT_OPENGL)
    environment = os.environ | {"QT_XCB_GL_INTEGRATION": "none", "PYTHONPATH": str(ROOT / "tests")}
    command = [sys.executable, "-m", "pytest", "-p", "support.qt", "-q"]
    result = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert "1 passed" in result.stdout, result.stdout
    assert result.returncode == 0
