"""Text and pictures on a slide."""

import io
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from support.command import ROOT
from tanktread.physics import Disks, InputError, Torus
from tanktread.physics.studies.experiment import Experiment
from tanktread.viewmodels.document.edits import composing
from tanktread.viewmodels.document.formats.project_json import from_json, to_json
from tanktread.viewmodels.document.formats.storage import open_project
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.pictures import picture_from
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions, PictureOptions, TextOptions
from tanktread.viewmodels.document.text.markdown import blocks
from tanktread.viewmodels.document.text.maths import Run
from tanktread.viewmodels.document.text.quotes import QUOTE
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.text.box import TextBox
from tanktread.viewmodels.scenes.text.live_numbers import live_blocks
from tanktread.viewmodels.scenes.text.typesetter import Extent, Typesetter


def words(found):
    return ["".join(run.text for run in block.runs) for block in found]


def typewriter(run):
    return Extent(0.6 * len(run.text))


def fitted(found, room):
    typesetter = Typesetter(typewriter, lambda formula: "")
    return TextBox(typesetter, found, Area(0, 0, *room), 30, "text").layout


def encoded(image, kind, **options):
    image.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def test_markdown_with_mathematics():
    found = blocks("# One\n- *a* $x_1 * y_2 * z$\n  - **b**\n3. c\n\nSo $$\nU = 1\n$$ holds.")
    assert [(each.kind, each.level, each.marker) for each in found] == [
        ("heading", 1, ""),
        ("paragraph", 1, "•"),
        ("paragraph", 2, "–"),
        ("paragraph", 1, "3."),
        ("paragraph", 0, ""),
        ("equation", 0, ""),
        ("paragraph", 0, ""),
    ]
    assert found[1].runs == (
        Run("a", is_italic=True),
        Run(" "),
        Run("x_1 * y_2 * z", is_maths=True),
    )
    assert (found[2].runs[0].is_bold, found[5].runs[0].text) == (True, "U = 1")


@pytest.mark.parametrize(
    "text",
    [
        "<b>bold</b> <script>x</script> &amp;",
        "![cat](https://example.org/cat.png) [a](b) <https://example.org>",
        "$5 and $10, a_b_c, 2 * 3 * 4",
        "日本語 \u202eabc",
    ],
)
def test_all_else_stays_as_typed(text):
    assert words(blocks(text)) == [text]


def test_live_numbers():
    text = TextOptions(
        "{A.speed}|{A.efficiency:2}|{B.aspect}|{B.speed:2}|{C.speed}|{A.x}|`{A.speed}`"
    )
    solved = {k: (s.solve(), Experiment(s)) for k, s in (("A", Torus(2)), ("B", Disks(2.5)))}
    assert words(live_blocks(text, solved))[0].replace("\u00a0", " ").split("|") == [
        *("0.5347 vₛ", "8.8 %", "2.5", "0.20 vₛ"),
        *("{C.speed}", "{A.x}", "{A.speed}"),
    ]


PIECES = [
    *"#-*_`$\\>\n  1.",
    "$$",
    "word",
    "$x$",
    "\n\n",
    "日本語の文章です",
    "{A.speed}",
    "\ufdd0",
]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=40), st.integers(200, 900), st.integers(200, 600))
def test_any_text_is_set_whole_and_within_its_panel(pieces, width, height):
    found = blocks("".join(pieces))
    prose = fitted(found, Size(width, height))
    placed = [each for each in prose.runs if each.colour == "text"]
    assert "".join("".join(each.run.text for each in placed).split()) == "".join(
        "".join(words(found)).split()
    )
    for run, left, baseline, size, *_ in placed:
        assert 0 <= left <= left + size * typewriter(run).width <= width + 1e-6
        assert 0.9 * size <= baseline <= height


def test_text_shrinks_only_as_it_must():
    room = Size(600, 400)
    assert fitted(blocks("A few words"), room).size == 30
    prose = fitted(blocks("word " * 200), room)
    assert prose.runs[-1].baseline - prose.runs[0].baseline > 0.8 * room.height


def test_a_quoted_subject_stays_and_text_outlives_its_subject():
    panels = (
        Panel(MeridianOptions()),
        Panel(MeridianOptions(), ("B",)),
        Panel(TextOptions("{B.drag}")),
    )
    slide = Slide((Subject(), Subject(Torus(3), letter="B")), panels)
    assert composing.closed(slide, panels[1]).letters == ["A", "B"]
    assert composing.without_subject(slide, "A").texts == ["{B.drag}"]


def test_a_photograph_is_kept_upright_smaller_and_without_its_notes():
    photograph, notes = Image.new("RGB", (5000, 1000), "blue"), Image.Exif()
    photograph.paste("red", (0, 0, 2500, 1000))
    notes[0x0112], notes[0x010E] = 6, "a secret"  # to be turned clockwise; its description
    picture = picture_from(encoded(photograph, "JPEG", exif=notes), "photo.jpg")
    assert (picture.width, picture.height, b"a secret" in picture.content) == (768, 3840, False)
    assert Image.open(io.BytesIO(picture.content)).getpixel((5, 5))[0] > 240


def test_sixteen_bits_keep_their_shades():
    ramp = Image.fromarray(np.array([[1000, 2000, 3000]], np.uint16))
    kept = Image.open(io.BytesIO(picture_from(encoded(ramp, "TIFF"), "camera.tif").content))
    assert np.asarray(kept)[0, :, 0] == pytest.approx([0, 127, 255], abs=1)


def test_bad_pictures_are_refused_with_the_cause():
    whole = encoded(Image.effect_noise((200, 200), 50), "PNG")
    huge = encoded(Image.new("1", (10_000, 9_000)), "PNG")
    for content, cause in ((b"words", "not a picture"), (whole[:999], "damaged"), (huge, "limit")):
        with pytest.raises(InputError, match=f"a.png .*{cause}"):
            picture_from(content, "a.png")


def test_a_picture_is_stored_once_and_checked_when_it_is_read():
    view = PictureOptions(picture_from(encoded(Image.new("RGBA", (3, 2)), "PNG"), "a.png"))
    project = Project((Slide(panels=(Panel(view), Panel(view))),))
    data = json.loads(to_json(project))
    assert (len(data["pictures"]), from_json(json.dumps(data), "a")) == (1, project)
    for pictures in ([], ["é"], [data["pictures"][0][:40]]):
        with pytest.raises(InputError, match=r"damaged.*picture"):
            from_json(json.dumps(data | {"pictures": pictures}), "a")


def test_the_example_talk_quotes_only_what_there_is():
    slides = open_project(ROOT / "resources" / "examples" / "talk.tanktread").slides
    said = ""
    for slide in slides:
        solved = {each.letter: (each.swimmer.solve(), each.experiment) for each in slide.subjects}
        said += " ".join(words(live_blocks(TextOptions("\n".join(slide.texts)), solved)))
    assert not QUOTE.search(said)
    assert "26.7\u00a0%" in said
    assert all(slide.notes for slide in slides)
