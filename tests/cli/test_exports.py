"""Figures, movies and data, read back by other people's readers."""

import csv
import json
import math
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import av
import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

from support.command import ROOT, run_program
from support.documents import AWKWARD, PROJECT, RICH
from support.slides import changed
from tanktread.physics import Torus
from tanktread.physics.paper import claims, references
from tanktread.viewmodels.document.edits.composing import closed
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.slide import Project

DONE = 0, ""


def rows(name):
    with Path(name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def font_types(path):
    fonts = [
        f.get_object()
        for page in PdfReader(path).pages
        for f in page["/Resources"]["/Font"].values()
    ]
    return {font["/DescendantFonts"][0].get_object()["/Subtype"] for font in fonts}


def test_a_figure_needs_no_display_and_has_exactly_its_size(tmp_path):
    assert run_program("figure", 4, "-o", tmp_path / "f.pdf", "--size", "89x60").returncode == 0
    page = PdfReader(tmp_path / "f.pdf").pages[0]
    assert [side / 72 * 25.4 for side in page.mediabox[2:]] == pytest.approx([89, 60])
    assert not page.images
    assert font_types(tmp_path / "f.pdf") == {"/CIDFontType2"}  # Type 42


@pytest.mark.parametrize(("background", "corner"), [("white", (255,) * 3), ("dark", (12, 17, 25))])
def test_png_size_and_background(tanktread, background, corner):
    assert (
        tanktread(f"export disks -o f.png --size slide --dpi 96 --background {background}")[:2]
        == DONE
    )
    with Image.open("f.png") as image:
        assert (image.size, image.getpixel((0, 0))) == ((1280, 720), corner)


@pytest.mark.parametrize("kind", ["pdf", "svg", "png"])
def test_a_figure_carries_its_document_and_no_more(tanktread, kind):
    only_flow = closed(closed(RICH, RICH.panels[2]), RICH.panels[3])
    save_project(Project((only_flow,)), "in.tanktread")
    assert tanktread(f"export in.tanktread -o f.{kind}")[:2] == DONE
    sketch, curves, profile = only_flow.closed
    curves = replace(curves, printing=replace(curves.printing, x_unit="1"))  # its label is typed
    emptied = sketch, curves.with_options(data=(), others=()), profile
    assert open_project(f"f.{kind}").slides == (
        replace(only_flow, notes="", closed=emptied, pinned=()),
    )
    tanktread(f"export f.{kind} -o bare.{kind} --no-metadata")
    assert "no Tanktread document" in tanktread(f"export bare.{kind} -o again.png")[2]


def test_users_text_stays_text(tanktread):
    save_project(Project((RICH,)), "in.tanktread")
    tanktread("export in.tanktread -o f.svg")
    texts = ["".join(node.itertext()) for node in ElementTree.parse("f.svg").findall(".//{*}text")]
    assert " ".join(texts).count(AWKWARD) == 3  # the title, an axis, and the legend in two lines
    assert {"(a)", "(b)", "(c)"} <= set(texts)
    save_project(Project((changed(RICH, ("curves",)),)), "in.tanktread")
    tanktread("export in.tanktread -o f.csv")
    assert {row["curve"] for row in rows("f.csv")} >= {f"'{AWKWARD}"}


def test_a_project_is_one_pdf_with_a_page_for_each_slide(tanktread):
    save_project(PROJECT, "talk.tanktread")
    assert tanktread("export talk.tanktread -o talk.pdf")[:2] == DONE
    pages = PdfReader("talk.pdf").pages
    assert [page.extract_text().count("Cover") for page in pages] == [1, 0, 0]
    assert font_types("talk.pdf") == {"/CIDFontType2"}
    assert b"Private notes" not in Path("talk.pdf").read_bytes()


@pytest.mark.parametrize(
    ("line", "codec", "pixels"),
    [
        ("torus -o m.mp4", "h264", "yuv420p"),
        ("disks -o m.gif", "gif", "bgra"),
        ("torus --aspect 1.5:3 -o m.mp4", "h264", "yuv420p"),
    ],
)
def test_movies(tanktread, line, codec, pixels):
    assert tanktread(f"export {line} --seconds 0.4 --fps 10 --pixels 480x270")[:2] == DONE
    with av.open(line.split()[-1]) as movie:
        stream = movie.streams.video[0]
        frames = [frame.to_ndarray(format="rgb24").astype(int) for frame in movie.decode(stream)]
        assert (stream.codec_context.name, stream.format.name) == (codec, pixels)
    assert [frame.shape for frame in frames] == [(270, 480, 3)] * 4
    assert (np.abs(frames[3] - frames[0]) > 30).mean() > 0.002


def test_fields_as_csv_and_npz(tanktread):
    for kind in ("csv", "npz"):
        tanktread(f"export torus --aspect 3 --mode pump --frame lab --preset cell -o f.{kind}")
    row, speed = rows("f.csv")[1234], 2e-6 * 20 * math.pi
    exact = Torus(3).solve().velocity([float(row[axis]) / 2e-6 for axis in "xyz"], "pump", "lab")
    assert float(row["v_z"]) == pytest.approx(speed * exact[2])
    assert [row[key] for key in ("aspect", "frame", "velocity_unit")] == ["3.0", "lab", "m/s"]
    with np.load("f.npz", allow_pickle=False) as arrays:
        assert arrays["v_z"].ravel()[1234] == float(row["v_z"])
        assert (arrays["mode"], arrays["aspect"]) == ("pump", 3)


def test_sample_reports_errors_and_keeps_points_inside(tanktread):
    exact = Torus().solve().velocity([[0, 0, 0], [4, 1, 2]], "glider", "lab") + np.array(
        [[0, 0, 0.03], [0.04, 0, 0]]
    )
    lines = [
        f"{place};{';'.join(map(str, v))}"
        for place, v in zip(("0;0;0", "4;1;2"), exact, strict=True)
    ]
    Path("piv.csv").write_text("\n".join(["X;Y;Z;u;v;w", *lines, "2;0;0;0;0;0"]).replace(".", ","))
    _, report, _ = tanktread("sample torus --points piv.csv --mode glider --frame lab -o out.csv")
    assert (
        report == "3 points, 1 inside the body; velocity error: rms 0.0354 vₛ, largest 0.0400 vₛ\n"
    )
    table = rows("out.csv")
    assert [row["inside"] for row in table] == ["0", "0", "1"]
    assert {"v_x", "v_y", "v_z", "pressure", "vorticity"} <= set(table[0])


def test_stroke_file_units_and_spins(tanktread):
    stroke = ROOT / "tests" / "data" / "tables" / "spreadsheet-german.csv"
    line = f"solve torus --stroke-file '{stroke}' --radius 2um --spin-rate '100 rpm' --json"
    result = json.loads(tanktread(line)[1])
    assert result["si"]["speed"]["value"] == pytest.approx(
        0.612195 * 2e-6 * math.tau * 100 / 60, 1e-6
    )
    result = json.loads(tanktread("solve necklace --gap 0.5 --spins 1 0 -1 0 --json")[1])
    assert result["rotation"] == pytest.approx([0, 0.20732713837, 0], abs=1e-6)
    assert tanktread("export necklace --gap 0.5 --spins 1 0 -1 0 --path 5 -o path.csv")[:2] == DONE
    assert float(rows("path.csv")[-1]["heading_x"]) == pytest.approx(-math.sin(5 * 0.207327), 1e-5)


def test_validate_fails_if_we_disagree_with_our_references(tanktread, monkeypatch):
    monkeypatch.setattr(references, "_TABLES", {"disks": 1e-8})
    monkeypatch.setattr(claims, "MITCHELL_DRAG", {10: 0.7843})
    status, output, _ = tanktread("validate")
    assert status == 1
    assert "OUR REFERENCE" in output


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("figure 11 -o f.pdf", "11"),
        ("figure 1 -o f.mp4", ".pdf"),
        ("figure 1 -o f.png --size 1x1", "width"),
        ("figure 1 -o f.png --size 900x900", "8192 pixels"),
        ("export torus --gap 1 -o f.pdf", "does not apply"),
        ("export disks --mode pump -o f.pdf", "paradox"),
        ("export torus --aspect 2:3 -o f.pdf", "only a movie"),
        ("export missing.tanktread -o f.pdf", "no such file"),
        ("sample torus --points missing.csv -o f.csv", "no such file"),
        ("solve torus --radius 2um", "--spin-rate"),
        ("solve necklace --spheres 4 --spins 1 0 1", "spins"),
    ],
)
def test_bad_input(tanktread, line, cause):
    status, output, messages = tanktread(line)
    assert (status, output) == (2, "")
    assert cause in messages
    assert not list(Path().iterdir())
