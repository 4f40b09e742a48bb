"""A talk as a PDF and for PowerPoint, read back by other people's readers."""

import io
import zipfile
from dataclasses import replace
from itertools import combinations

import av
import numpy as np
import pptx
import pytest
from matplotlib.text import Text
from PIL import Image
from pypdf import PdfReader

from support.documents import AWKWARD
from tanktread.physics import Necklace, Torus, Wall
from tanktread.physics.studies.experiment import Experiment
from tanktread.ui.export.footage import cutouts, movie_for
from tanktread.ui.export.jobs import TALK_MOVIES, export_talk
from tanktread.ui.export.movie.filming import filmed_pages
from tanktread.ui.export.page.style import house_style
from tanktread.ui.export.page.talk import TalkFigure, as_presented
from tanktread.ui.export.powerpoint.formulas import as_letters
from tanktread.viewmodels.document.formats.storage import open_project, save_project
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.pictures import stored_picture
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.slide import Project, Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import (
    CurvesOptions,
    MeridianOptions,
    PictureOptions,
    ProfileOptions,
    SteeringOptions,
    TextOptions,
)
from tanktread.viewmodels.document.text.maths import literal

DONE = 0, ""
A, B = Subject(Torus(aspect=2)), Subject(Torus(aspect=4), letter="B")
POINTS = r"""- It *swims* at **{A.speed:3}** with $s_0 = 2$
  - <b>HTML</b> & all

$$U = \frac{1}{2 s_0}$$

3. Third
4. Fourth"""
COVER = Slide(panels=(), title=literal(AWKWARD), caption="By us", notes="Smile\nBreathe")
FLOW = slide_of(
    A,
    MeridianOptions(),
    ProfileOptions(),
    title="Flow",
    talk=TalkOptions(("speed", "no such result"), ("aspect",), sentence=True),
)


def exported(tanktread, name, *slides, flags=""):
    save_project(Project(slides), "talk.tanktread")
    assert tanktread(f"export talk.tanktread -o {name} {flags}")[:2] == DONE
    return pptx.Presentation(name) if name.endswith("pptx") else PdfReader(name, strict=True)


def texts(slide):
    return [shape.text_frame.text for shape in slide.shapes if shape.has_text_frame]


def movie_frames(slide, shape):
    (link,) = shape.element.xpath(".//a:videoFile/@r:link")
    with av.open(io.BytesIO(slide.part.related_part(link).blob)) as movie:
        return [frame.to_ndarray(format="rgb24").astype(int) for frame in movie.decode()]


def test_the_pdf_has_what_each_slide_asks_for_and_no_more(tanktread):
    bare = replace(FLOW, talk=TalkOptions(), title="Bare")
    pdf = exported(tanktread, "talk.pdf", COVER, FLOW, bare)
    _, asked, plain = (page.extract_text() for page in pdf.pages)
    for words in ("0.5347", "Aspect", "It swims to the left"):
        assert (words in asked, words in plain) == (True, False)
    assert "Efficiency" not in asked
    assert all(words in plain for words in ("trapped fluid", "stagnation"))
    assert [mark.title for mark in pdf.outline] == [AWKWARD, "Flow", "Bare"]
    assert [pdf.get_destination_page_number(mark) for mark in pdf.outline] == [0, 1, 2]
    assert list(pdf.pages[1].mediabox) == [0, 0, 960, 540]
    assert open_project("talk.pdf").slides[1].talk == FLOW.talk


def test_words_are_large_and_stay_apart_and_results_line_up():
    panels = Panel(MeridianOptions(), ("A",)), Panel(ProfileOptions(), ("A", "B"))
    slide = Slide(
        (A, B), panels, pinned=(Experiment(Torus(aspect=3)),), title="Two", caption="And a third"
    )
    with house_style():
        page = TalkFigure(as_presented(replace(slide, talk=TalkOptions(("speed", "power")))), 7)
        page.write(page.page.texts)
        page.figure.draw_without_rendering()
        drawn = [plot.axes.get_tightbbox().extents * 72 / page.figure.dpi for plot in page.parts]
    assert min(each.get_size() for each in page.figure.findobj(Text) if each.get_text()) >= 18
    placed = {run.run.text: run for each in page.page.texts for run in each.layout.runs}
    assert placed["0.5347"].left == placed["0.3638"].left == placed["0.4326"].left
    assert placed["0.4326"].baseline == placed["Pinned: Torus, s₀ = 3, uniform"].baseline
    assert (placed["7"].left > 900, placed["7"].baseline > 500) == (True, True)
    for one, other in combinations([each.area for each in cutouts(page)], 2):
        assert one.right <= other.left or one.bottom <= other.top or other.bottom <= one.top
    for plot, (left, bottom, right, top) in zip(page.parts, drawn, strict=True):
        assert plot.box.area.left <= left < right <= plot.box.area.right
        assert plot.box.area.top <= 540 - top < 540 - bottom <= plot.box.area.bottom


def test_the_dials_show_the_spins():
    necklace = Subject(Necklace(3, 0.5, spins=(1.5, 0, -0.25)))
    with house_style():
        page = TalkFigure(as_presented(slide_of(necklace, SteeringOptions())), 1)
    words = {each.get_text() for each in page.figure.findobj(Text)}
    assert {"1.5", "0", "−0.25", "Torque"} <= words


@pytest.mark.parametrize("wish", [{"flaps": True}, {"buttons": frozenset({"reverse"})}])
def test_a_slides_movie_smears_its_dye_and_brings_it_back(wish):
    flat = MeridianOptions("none", layers=frozenset())
    slide = as_presented(slide_of(A, flat, talk=TalkOptions(dye=True, **wish)))
    movie = movie_for(slide, replace(TALK_MOVIES, seconds=3, fps=4, width=640))
    with house_style():
        drawn = TalkFigure(slide, 1)
        pages = filmed_pages(movie.steps(slide), movie, 48, lambda at, _: TalkFigure(at, 1, drawn))
        colour = 255 * drawn.page.theme.rgb("dye")
        dye = [np.abs(frame[..., :3] - colour).max(-1) < 40 for frame in pages]
    moved = [(each != dye[0]).sum() / dye[0].sum() for each in dye]
    assert (moved[round(movie.outward_frames)] > 1, moved[-1] < 0.05) == (True, True)


def test_a_file_keeps_no_room_for_controls():
    talk = TalkOptions(("speed", "efficiency", "power"), ("aspect",), buttons=frozenset({"stop"}))
    slide = as_presented(slide_of(A, ProfileOptions(), talk=talk))
    with house_style():
        plain, live = (TalkFigure(slide, 1, has_controls=has).page.footer for has in (False, True))
    assert (plain.sliders, plain.buttons, [*live.sliders, *live.buttons]) == (
        {},
        {},
        ["aspect", "stop"],
    )
    assert len({text.area.top for text in plain.texts}) == 1
    assert plain.area.top > live.area.top


@pytest.mark.parametrize(
    ("own", "window", "background", "wanted"),
    [
        ("window", "", "dark", "dark"),
        ("window", "", "transparent", "white"),
        ("window", "light", "dark", "white"),
        ("dark", "light", "white", "dark"),
        ("light", "dark", "dark", "white"),
    ],
)
def test_a_slides_own_theme_comes_first(own, window, background, wanted):
    figure = replace(COVER.figure, background=background)
    slide = replace(COVER, talk=TalkOptions(theme=own), figure=figure)
    assert as_presented(slide, window).figure.background == wanted


def test_powerpoint_gets_titles_notes_lists_and_the_picture_itself(tanktread):
    Image.new("RGB", (900, 300), "teal").save(jpeg := io.BytesIO(), "JPEG")
    picture = PictureOptions(stored_picture(jpeg.getvalue()), fills=True)
    points = slide_of(A, TextOptions(f"# Heading\n{POINTS}"), picture)
    deck = exported(tanktread, "talk.pptx", COVER, points, points)
    cover, slide, _ = deck.slides
    assert deck.slide_width * 9 == deck.slide_height * 16
    assert [each.shapes.title.text for each in (cover, slide)] == [AWKWARD, "Heading"]
    assert cover.notes_slide.notes_text_frame.text == "Smile\nBreathe"
    assert slide.element.xpath(".//a:fld[@type='slidenum']/a:t/text()") == ["2"]
    first, second = next(text for text in texts(slide) if "swims" in text).splitlines()
    assert first.split() == ["It", "swims", "at", "0.535", "vₛ", "with", "s0", "=", "2"]
    assert second == "<b>HTML</b> & all"
    found = slide.element.xpath
    assert found(".//a:buChar/@char") == ["•", "–"]
    assert found(".//a:buAutoNum/@startAt") == ["3", "3"]
    assert found(".//a:r[a:rPr/@i='1']/a:t/text()") == ["swims", "s"]
    assert found(".//a:r[a:rPr/@baseline<0]/a:t/text()") == ["0"]
    pictures = {shape.name: shape for shape in slide.shapes if hasattr(shape, "image")}
    assert pictures["Formula"].image.size[0] > 8 * pictures["Formula"].width.pt - 1
    photograph = pictures["Picture"]
    assert photograph.image.blob == jpeg.getvalue()
    shape = 3 * (1 - photograph.crop_left - photograph.crop_right)
    assert shape == pytest.approx(photograph.width / photograph.height, 1e-3)
    assert sum("/media/" in name for name in zipfile.ZipFile("talk.pptx").namelist()) == 2


@pytest.mark.parametrize(
    ("formula", "letters"),
    [(r"\mu v_s", "μvs"), (r"10^{-3}", "10−3"), (r"\sqrt{2}", ""), (r"\hat{z}", ""), ("a_b^c", "")],
)
def test_a_formula_is_letters_only_if_they_can_show_it(formula, letters):
    assert "".join(run.text for run in as_letters(formula)) == letters


def test_what_moves_is_a_movie_that_starts_and_loops(tanktread):
    deck = exported(tanktread, "talk.pptx", FLOW, flags="--seconds 0.4 --fps 10 --pixels 640x360")
    slide = deck.slides[0]
    flow, plot = (next(s for s in slide.shapes if s.name == n) for n in ("Meridian", "Profiles"))
    assert plot.image.size[0] == round(4 * plot.width.pt)
    frames = movie_frames(slide, flow)
    assert len(frames) == 4
    assert np.abs(frames[2] - frames[0]).max() > 60
    poster = np.asarray(Image.open(io.BytesIO(flow.poster_frame.blob)))
    assert np.abs(poster - frames[0]).mean() < 6
    for path in ("p:cmd[@cmd='playFrom(0.0)']", "p:cMediaNode[p:cTn/@repeatCount='indefinite']"):
        assert slide.element.xpath(f".//{path}//@spid") == [str(flow.shape_id)]
    nodes = slide.element.xpath(".//p:cTn/@id")
    assert len(set(nodes)) == len(nodes)
    assert "0.5347 vₛ" in texts(slide)


def test_a_slider_that_plays_is_filmed_for_one_period_with_its_numbers(tanktread):
    playing = slide_of(A, ProfileOptions(), talk=FLOW.talk, plays=(Play("aspect", 1.5, 4, 1.0),))
    slide = exported(tanktread, "talk.pptx", playing, flags="--fps 2 --pixels 640x360").slides[0]
    for name in ("Profiles", "Results"):
        low, high = movie_frames(slide, next(s for s in slide.shapes if s.name == name))
        assert np.abs(high - low).max() > 100
    assert not any("Speed" in text for text in texts(slide))


def test_with_stills_only_even_a_playing_slider_leaves_pictures_and_text(tanktread):
    Image.new("RGB", (9, 3)).save(png := io.BytesIO(), "PNG")
    picture = PictureOptions(stored_picture(png.getvalue()), description="A robot")
    plays = (Play("aspect", 1.5, 4, 1.0),)
    playing = slide_of(A, MeridianOptions(), picture, talk=FLOW.talk, plays=plays)
    slide = exported(tanktread, "talk.pptx", playing, flags="--stills").slides[0]
    assert not slide.element.xpath(".//a:videoFile")
    assert "0.5347 vₛ" in texts(slide)
    assert "A robot" in slide.element.xpath(".//@descr")


@pytest.mark.parametrize("is_held", [False, True])
def test_the_plots_and_results_of_a_flight_are_filmed_unless_it_is_held(is_held):
    subject = Subject(Torus(surroundings=Wall(3)))
    slide = slide_of(subject, ProfileOptions(), talk=TalkOptions(("speed",)), is_held=is_held)
    with house_style():
        moving = [each.name for each in cutouts(TalkFigure(as_presented(slide), 1)) if each.moves]
    assert moving == ([] if is_held else ["Results", "Profiles"])


@pytest.mark.parametrize("name", ["talk.pdf", "talk.pptx", "talk.html"])
def test_progress_rises_to_the_end(tmp_path, name):
    shares = export_talk(tmp_path / name, Project((COVER,) * 4), name, TALK_MOVIES)
    assert list(shares) == [0.25, 0.5, 0.75, 1]


def test_the_words_of_a_crowded_slide_leave_room_for_its_plots():
    panels = [Panel(ProfileOptions(), ("A", "B")) for _ in range(9)]
    with house_style():
        page = TalkFigure(as_presented(Slide((A, B), tuple(panels), title="Nine")), 1)
    for plot in page.parts:
        height = plot.axes.get_position().height * 540
        assert height > 0.55 * (plot.box.area.bottom - plot.box.area.top)


def test_a_slide_shows_where_its_swimmer_lies_on_the_curve():
    with house_style():
        page = TalkFigure(as_presented(slide_of(A, CurvesOptions())), 1)
    (dot,) = [line for line in page.parts[0].axes.lines if line.get_marker() == "o"]
    assert dot.get_xydata()[0] == pytest.approx([2, 0.5347], abs=1e-4)
