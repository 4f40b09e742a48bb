"""TIFF, EPS and opaque PNG; and words in any script."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

from tanktread.physics import Torus
from tanktread.ui.export.figure.still import write_figure
from tanktread.viewmodels.document.formats.storage import open_project
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions

SMALL = "export torus --size 80x70 --dpi 100"


def pixels(name):
    with Image.open(name) as image:
        return np.asarray(image, int)


def title_of(name):
    return pixels(name)[:22]


def test_a_tiff_has_the_pixels_of_the_png_and_neither_has_alpha(tanktread):
    for name in ("f.png", "f.tiff"):
        assert tanktread(f"{SMALL} -o {name}") == (0, "", "")
        with Image.open(name) as image:
            assert (image.mode, image.size) == ("RGB", (315, 276))
            assert image.info["dpi"] == pytest.approx((100, 100), abs=0.01)
    assert np.array_equal(pixels("f.tiff"), pixels("f.png"))
    assert open_project("f.tiff") == open_project("f.png")
    tanktread(f"{SMALL} --background transparent -o clear.tif")
    assert pixels("clear.tif")[0, 0, 3] == 0


@pytest.mark.skipif(not shutil.which("gs"), reason="needs Ghostscript")
@pytest.mark.parametrize(
    "line",
    [
        "export torus --field vorticity",
        "export necklace --view space --background transparent",
        "figure 7",
        "figure 5",
    ],
)
def test_an_eps_looks_like_the_pdf(tanktread, caplog, line):
    for kind in ("eps", "pdf"):
        assert tanktread(f"{line} --size 127x101.6 -o f.{kind}") == (0, "", "")
        device = ["-sDEVICE=png16m", "-r400", "-dDownScaleFactor=8", "-dEPSCrop"]
        subprocess.run(["gs", "-q", *device, "-o", f"{kind}.png", f"f.{kind}"], check=True)
    assert np.abs(pixels("eps.png") - pixels("pdf.png")).mean() < 1.5
    assert "transparency" not in caplog.text
    assert open_project("f.eps") == open_project("f.pdf")
    assert max(map(len, Path("f.eps").read_bytes().splitlines())) < 256


def test_a_title_is_plain_unless_it_is_marked(tanktread):
    for flag, expected in (("", r"$\xi_0$ for $5"), ("--maths", "ξ")):
        tanktread(rf"{SMALL} --title '$\xi_0$ for $5' {flag} -o f.pdf")
        assert expected in PdfReader("f.pdf").pages[0].extract_text()
    assert "xi" not in PdfReader("f.pdf").pages[0].extract_text()


@pytest.mark.parametrize("rest", ["", " $x^2$"])
def test_japanese_prints_as_itself(tanktread, rest):
    """Boxes would be the same for any two letters of one script."""
    for name, title in (("a.png", "なが"), ("b.png", "れる"), ("c.pdf", "なが")):
        assert tanktread(f"{SMALL} --title '{title}{rest}' --maths -o {name}") == (0, "", "")
    assert not np.array_equal(title_of("a.png"), title_of("b.png"))
    assert "なが" in PdfReader("c.pdf").pages[0].extract_text()


@pytest.mark.filterwarnings("default")
def test_a_character_that_no_font_has_is_named_once(tanktread):
    status, _, messages = tanktread(f"{SMALL} --title 'a \U0010fffd' -o f.png")
    assert (status, messages.count("\n")) == (0, 1)
    assert "no font" in messages
    assert "U+10FFFD" in messages


def test_a_callable_stroke_is_drawn_though_it_cannot_be_kept(tmp_path):
    slide = slide_of(Subject(Torus(2, np.cos)), MeridianOptions())
    with pytest.warns(UserWarning, match="Python function cannot be saved"):
        write_figure(slide, tmp_path / "f.png", "png")
    assert pixels(tmp_path / "f.png").std() > 20


def test_zero_vorticity_in_the_trapped_fluid_has_the_colour_of_zero(tanktread):
    """It is zero on the axis, and the hatching covers only a part of that."""
    tanktread("export torus --field vorticity --size 80x80 -o f.png")
    image = pixels("f.png")
    rows, columns = np.nonzero((image == [74, 86, 103]).all(axis=-1))
    assert len(rows) > 1000, "the cross-sections were not found"
    row, column = round(rows.mean()), round(columns.mean())
    assert np.median(image[row, column - 40 : column + 40], axis=0).min() >= 250
    assert image[row, column - 40 : column + 40].min() < 200
