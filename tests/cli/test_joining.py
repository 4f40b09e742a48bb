"""Several sources as one figure, one panel of a figure, and projects from the command line."""

import csv
from dataclasses import replace
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import av
import numpy as np
import pytest

from support.documents import AWKWARD, COMPOSED, PROJECT
from support.observing import VERSION_1
from support.slides import kinds
from tanktread.physics import Torus
from tanktread.ui.export.page.journal import JournalFigure
from tanktread.ui.export.page.style import house_style
from tanktread.viewmodels.document.examples.gallery import EXAMPLES
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.layout import even_grid, presets
from tanktread.viewmodels.document.model.slide import Project

DONE = 0, ""
THREE = next(slide for slide in EXAMPLES if slide.title == "Three aspects side by side")


def words(name):
    return ["".join(node.itertext()) for node in ElementTree.parse(name).findall(".//{*}text")]


def first_row(name):
    with Path(name).open(encoding="utf-8") as file:
        return next(csv.DictReader(file))


@pytest.fixture
def three(tanktread):
    save_project(Project((THREE,)), "three.tanktread")


def test_figures_and_projects_join_under_one_zoom_and_one_colour_bar(tanktread):
    for aspect, name in ((1.2, "a.pdf"), (2, "b.png"), (5, "c.tanktread")):
        assert tanktread(f"export torus --aspect {aspect} -o {name}")[:2] == DONE
    tanktread("figure 5 -o d.svg")
    assert tanktread("export a.pdf b.png c.tanktread d.svg --layout 2x2 -o all.svg") == (*DONE, "")
    (slide,) = open_project("all.svg").slides
    assert [each.swimmer for each in slide.subjects] == [Torus(1.2), Torus(2), Torus(5)]
    assert (kinds(slide), slide.layout) == (["meridian"] * 3 + ["curves"], even_grid(2, 2, 4))
    with house_style():
        page = JournalFigure(slide)
    assert len({flow.plane.bounds.top for flow in page.flows}) == 1
    assert len(page.figure.axes) == 5  # four panels and one colour bar


def test_named_swimmers_stay_apart_and_a_projects_layout_keeps_its_3d_panel(tanktread):
    tanktread("export torus torus --subject B --aspect 4 -o two.tanktread")
    assert [each.swimmer for each in open_project("two.tanktread").slides[0].subjects] == [
        Torus(2),
        Torus(4),
    ]
    save_project(Project(), "first.tanktread")
    tanktread("export first.tanktread --layout 2x1 -o tall.tanktread")
    assert kinds(open_project("tall.tanktread").slides[0]) == ["meridian", "space"]


def test_one_column_holds_four_panels_and_a_sum_stays_in_one_row():
    narrow = replace(THREE, figure=replace(THREE.figure, width=89))
    with house_style():
        sizes = [flow.axes.get_window_extent().size for flow in JournalFigure(narrow).flows]
        flows = JournalFigure(THREE.with_subject("B", mode="sum")).flows
    assert np.min(sizes) > 15 / 25.4 * 100  # 15 mm
    assert len({round(flow.axes.get_position().y0, 6) for flow in flows[1:4]}) == 1


def test_any_source_becomes_a_project(tanktread):
    assert tanktread(f"export '{VERSION_1}/project.tanktread' -o new.tanktread")[:2] == DONE
    assert '"version": 3' in Path("new.tanktread").read_text(encoding="utf-8")
    # The typed label of the aspect's axis now has its unit, that of a pure number.
    cover, rich, last = PROJECT.slides
    curves = replace(rich.panels[2], printing=replace(rich.panels[2].printing, x_unit="1"))
    assert open_project("new.tanktread").slides == (cover, rich.with_panels(curves), last)


@pytest.mark.filterwarnings("default")
def test_a_talk_among_several_sources_says_which_slide_it_gave(tanktread):
    status, _, warning = tanktread(f"export torus '{VERSION_1}/talk.tanktread' -o two.tanktread")
    assert (status, kinds(open_project("two.tanktread").slides[0])) == (0, ["meridian", "sketch"])
    assert "slide 2 is taken" in warning


@pytest.mark.usefixtures("three")
def test_a_data_file_holds_the_first_panel_or_the_chosen_one(tanktread):
    for flags, aspect in (
        ("", "1.2"),
        ("--panel 3", "5.0"),
        ("--subject b", "2.0"),
        ("--panel meridian --subject C", "5.0"),
    ):
        assert tanktread(f"export three.tanktread {flags} -o f.csv")[:2] == DONE
        assert first_row("f.csv")["aspect"] == aspect
    tanktread("export three.tanktread --panel curves -o f.csv")
    assert float(first_row("f.csv")["y"]) == pytest.approx(Torus(1.001).solve().speed, 1e-5)


@pytest.mark.usefixtures("three")
def test_a_movie_moves_every_panel_or_varies_one_subject(tanktread):
    for flags, moving in (("", [True] * 3), ("--subject B --aspect 2:3", [False, True, False])):
        line = (
            f"export three.tanktread {flags} --layout 1x4 --seconds 0.3 --fps 10 --pixels 800x300"
        )
        assert tanktread(f"{line} -o m.mp4")[:2] == DONE
        with av.open("m.mp4") as movie:
            first, *_, last = (
                each.to_ndarray(format="gray").astype(int) for each in movie.decode()
            )
        changes = np.abs(last - first)[80:220] > 25
        assert [changes[:, left : left + 90].mean() > 0.002 for left in (80, 240, 400)] == moving


@pytest.mark.filterwarnings("ignore:.*left out")
def test_a_panels_title_stays_text_and_one_that_is_left_out_leaves_no_hole(tanktread):
    save_project(Project((COMPOSED,)), "in.tanktread")
    assert tanktread("export in.tanktread -o f.svg")[:2] == DONE
    assert f"(a) {AWKWARD}" in words("f.svg")
    assert "(c)" in words("f.svg")
    assert "(d)" not in words("f.svg")


@pytest.mark.parametrize("layout", [None, *presets(4).values()], ids=["Automatic", *presets(4)])
def test_no_layout_clips_a_panel_or_lets_two_overlap(layout):
    with house_style():
        page = JournalFigure(replace(THREE, layout=layout))
        page.figure.draw_without_rendering()
        drawn, (width, height) = page.figure.get_tightbbox(), page.figure.get_size_inches()
        boxes = [axes.get_tightbbox() for axes in page.figure.axes]
    assert min(drawn.x0, drawn.y0, width - drawn.x1, height - drawn.y1) >= 0
    assert height * 25.4 <= 247  # a journal's page
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


@pytest.mark.usefixtures("three")
@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("three.tanktread --layout 1x3", "no room for 4 panels"),
        ("three.tanktread --layout 2", "ROWSxCOLUMNS"),
        ("three.tanktread --layout 1.5x4", "whole numbers"),
        ("three.tanktread --layout 99x1", "1 to 12 rows"),
        ("three.tanktread --layout 1x4 --size 40x30", "too small for these panels"),
        ("three.tanktread --panel 5", "4. Curves, A B C"),
        ("three.tanktread --subject D", "one of A, B, C"),
        ("three.tanktread necklace --gap 1", "--subject"),
        ("three.tanktread " * 4, "12 panels"),
    ],
)
def test_bad_input(tanktread, line, cause):
    status, output, messages = tanktread(f"export {line} -o out.pdf")
    assert (status, output, Path("out.pdf").exists()) == (2, "", False)
    assert cause in messages
