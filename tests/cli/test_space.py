"""3D in files, with no display."""

import os
import subprocess
import sys

import av
import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

from support.command import ROOT
from tanktread.ui.export.page.journal import JournalFigure
from tanktread.ui.export.page.style import house_style
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.figure import FigureOptions
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.model.views import SpaceOptions

linux_only = pytest.mark.skipif(
    sys.platform != "linux", reason="only Linux has EGL to give or take"
)


def run(line, folder, **variables):
    environment = {k: v for k, v in os.environ.items() if "DISPLAY" not in k} | variables
    command = [sys.executable, ROOT / "main.py", *line.split()]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def is_body(image):
    image = np.asarray(image, int)
    return (image[..., 2] > image[..., 0] + 70) & (image[..., 0] < 90)


def frames(name):
    with av.open(name) as movie:
        return np.array([frame.to_ndarray(format="rgb24") for frame in movie.decode()], float)


@linux_only
def test_it_renders_with_no_display(tmp_path):
    result = run("export necklace --view space --dpi 80 -o a.png", tmp_path)
    assert (result.returncode, result.stderr) == (0, "")
    with Image.open(tmp_path / "a.png") as image:
        assert 0.08 < is_body(image).mean() < 0.3
    assert [each.view.kind for each in open_project(tmp_path / "a.png").slides[0].panels] == [
        "space"
    ]


@linux_only
def test_with_no_opengl_a_project_loses_only_its_3d_and_says_so(tmp_path):
    save_project(Project((Slide(), Slide())), tmp_path / "talk.tanktread")
    none = {"__EGL_VENDOR_LIBRARY_FILENAMES": str(tmp_path / "missing")}
    result = run("export talk.tanktread -o talk.pdf", tmp_path, **none)
    assert result.returncode == 0
    assert result.stderr.count("3D panels are left out") == result.stderr.count("tanktread:") == 1
    assert len(PdfReader(tmp_path / "talk.pdf").pages) == 2
    result = run("export torus --view space -o a.png", tmp_path, **none)
    assert (result.returncode, (tmp_path / "a.png").exists()) == (2, False)
    assert "needs OpenGL" in result.stderr


def test_a_talk_of_version_one_keeps_its_3d_panels(tanktread):
    talk = open_project(ROOT / "tests" / "data" / "version1" / "talk.tanktread")
    spatial = next(s for s in talk.slides if [p.view.kind for p in s.panels] == ["space"])
    save_project(Project((talk.slides[0], spatial)), "two.tanktread")
    assert tanktread("export two.tanktread -o two.pdf")[0] == 0
    (image,) = PdfReader("two.pdf").pages[1].images
    assert is_body(image.image.convert("RGB")).mean() > 0.01


def test_views_come_in_the_order_given_and_a_clear_background_stays_clear(tanktread):
    line = (
        "export torus --view space --view meridian --field none --dpi 50 --background transparent"
    )
    assert tanktread(f"{line} -o a.png")[0] == 0
    with Image.open("a.png") as image:
        pixels = np.asarray(image)
    left = pixels[:, : pixels.shape[1] * 2 // 5]
    assert (is_body(left) & (left[..., 3] == 255)).mean() > 0.08
    assert (left[..., 3] == 0).mean() > 0.4


def test_a_loop_has_no_jump_and_an_orbit_goes_round(tanktread):
    line = "export necklace --view space --seconds 2 --fps 20 --pixels 240x180"
    assert tanktread(f"{line} --loop -o a.mp4")[0] == 0
    movie = frames("a.mp4")
    steps = np.abs(movie - np.roll(movie, 1, axis=0)).mean(axis=(1, 2, 3))
    assert len(movie) == 40
    assert steps[0] < 1.5 * np.median(steps)

    assert tanktread(f"{line} --orbit -o b.mp4")[0] == 0
    red, green, blue = frames("b.mp4")[[0, 20]].T
    arrows = (green > red + 70) & (green > blue + 20)
    assert np.nonzero(arrows[..., 0])[0].mean() < np.nonzero(arrows[..., 1])[0].mean() - 15


def test_a_varied_loop_goes_there_and_back(tanktread):
    line = "export torus --view space --aspect 1.5:6 --seconds 4 --fps 2 --pixels 240x180"
    assert tanktread(f"{line} --loop -o a.gif")[0] == 0
    heights = [np.ptp(np.flatnonzero(is_body(frame).sum(axis=1) > 5)) for frame in frames("a.gif")]
    assert heights[4] > 2 * heights[0]
    assert heights[0] < heights[2] == pytest.approx(heights[6], abs=3)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("--view space -o a.csv", "no file of data"),
        ("--orbit -o a.png", "for a movie"),
        ("--orbit --seconds 0.1 -o a.mp4", "only a 3D view can orbit"),
    ],
)
def test_what_3d_cannot_do_is_refused(tanktread, line, cause):
    status, _, message = tanktread(f"export torus {line}")
    assert (status, cause in message) == (2, True)


def test_words_over_the_picture_get_the_letters_that_their_font_lacks(recwarn):
    """STIX has no subscript s, which the bar of the streamlines needs."""
    panel = Panel(SpaceOptions(layers=frozenset({"lines3d"})))
    with house_style():
        JournalFigure(
            Slide(panels=(panel,), figure=FigureOptions(font="STIXGeneral"))
        ).figure.canvas.draw()
    assert not [each for each in recwarn if "missing from" in str(each.message)]
