"""Writes the page: first every slide with its stills, then the script, and then all that is large.

So a browser shows the talk while its movies and the states of its sliders still arrive.
"""

import hashlib
import shutil
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from string import Template
from tempfile import TemporaryFile
from typing import NamedTuple

from tanktread.resources import VERSION, read_text
from tanktread.ui.export.figure.still import printing
from tanktread.ui.export.page.talk import as_presented
from tanktread.ui.export.slide_workers import SlideWorkers
from tanktread.ui.export.web.fonts import font_faces
from tanktread.ui.export.web.markup import as_html, element, in_base64
from tanktread.ui.export.web.slide import WebSlide
from tanktread.ui.maths.speech import spoken_text
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.naming import slide_name
from tanktread.viewmodels.scenes.movie import MovieOptions

_ARRIVED = "takeTemplates()"
"""This script follows the templates of each slide, and hands them over."""


class _Markup(NamedTuple):
    """A slide as HTML, with the characters and the tags that it uses."""

    section: str
    templates: str
    characters: set[str]
    tags: set[str]


def write_web_page(
    target: Path,
    workers: SlideWorkers,
    movie: MovieOptions,
    window_theme: str = "",
    *,
    has_movies: bool = True,
    has_notes: bool = False,
) -> Iterator[float]:
    """Write the talk, and yield the share of it that is done."""
    sections, characters, tags = [], set("0123456789/"), set[str]()
    with TemporaryFile() as templates:

        def add(slide: _Markup) -> None:
            sections.append(slide.section)
            templates.write(slide.templates.encode())
            characters.update(slide.characters)
            tags.update(slide.tags)

        options = movie, window_theme, has_movies, has_notes
        yield from workers.draw(partial(_drawn, *options), add)
        fonts = "\n".join(font_faces(characters, tags))
        templates.seek(0)
        with target.open("wb") as file:
            file.write(_opening(workers.slides[0], "\n".join(sections), fonts).encode())
            shutil.copyfileobj(templates, file)


def _drawn(
    movie: MovieOptions,
    window_theme: str,
    has_movies: bool,
    has_notes: bool,
    slide: Slide,
    number: int,
) -> Iterator[float | _Markup]:
    shown = as_presented(slide, window_theme)
    with printing([shown]):
        drawn = WebSlide(shown, number, movie)
        yield from drawn.draw(has_movies=has_movies)
        section, later = drawn.section(has_notes=has_notes), list(drawn.templates())
    templates = "".join(map(as_html, [*later, element("script", _ARRIVED)])) + "\n" if later else ""
    characters = set[str]().union(*section.itertext(), *(t for e in later for t in e.itertext()))
    tags = {each.tag for tree in (section, *later) for each in tree.iter()}
    yield _Markup(as_html(section), templates, characters, tags)


def _opening(first: Slide, slides: str, fonts: str) -> str:
    """Fill in the frame of the page. HTML lets it end without closing its body."""
    script = read_text("web", "talk.js")
    hashes = (in_base64(hashlib.sha256(each.encode()).digest()) for each in (script, _ARRIVED))
    return Template(read_text("web", "talk.html")).substitute(
        scripts=" ".join(f"'sha256-{each}'" for each in hashes),
        version=VERSION,
        title=as_html(element("title", spoken_text(slide_name(first)))),
        fonts=fonts,
        style=read_text("web", "talk.css"),
        slides=slides,
        script=script,
    )
