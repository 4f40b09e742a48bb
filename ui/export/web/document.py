"""Writes the page: first every slide with its stills, then the script, and then all that is large.

So a browser shows the talk while its movies and the states of its sliders still arrive.
"""

import gc
import hashlib
import shutil
from collections.abc import Iterator
from pathlib import Path
from string import Template
from tempfile import TemporaryFile

from tanktread.resources import VERSION, read_text
from tanktread.ui.export.figure.still import printing
from tanktread.ui.export.page.talk import as_presented
from tanktread.ui.export.web.fonts import font_faces
from tanktread.ui.export.web.markup import as_html, element, in_base64
from tanktread.ui.export.web.slide import WebSlide
from tanktread.ui.maths.speech import spoken_text
from tanktread.viewmodels.document.model.slide import Project
from tanktread.viewmodels.document.naming import slide_name
from tanktread.viewmodels.scenes.movie import MovieOptions

_ARRIVED = "takeTemplates()"
"""This script follows the templates of each slide, and hands them over."""


def write_web_page(
    target: Path,
    project: Project,
    movie: MovieOptions,
    window_theme: str = "",
    *,
    has_movies: bool = True,
    has_notes: bool = False,
) -> Iterator[float]:
    """Write the talk, and yield the share of it that is done."""
    sections, characters, tags = [], set("0123456789/"), set[str]()
    with TemporaryFile() as templates:
        for index, slide in enumerate(project.slides):
            shown = as_presented(slide, window_theme)
            with printing([shown]):
                drawn = WebSlide(shown, index + 1, movie)
                for share in drawn.draw(has_movies=has_movies):
                    yield (index + share) / len(project.slides)
                section, later = drawn.section(has_notes=has_notes), list(drawn.templates())
            sections.append(as_html(section))
            for tree in (section, *later):
                characters.update(*tree.itertext())
                tags.update(each.tag for each in tree.iter())
            if later:
                html = "".join(map(as_html, [*later, element("script", _ARRIVED)]))
                templates.write(f"{html}\n".encode())
            gc.collect()  # a figure has reference cycles, and its arrays are large
            yield (index + 1) / len(project.slides)
        fonts = "\n".join(font_faces(characters, tags))
        templates.seek(0)
        with target.open("wb") as file:
            file.write(_opening(project, "\n".join(sections), fonts).encode())
            shutil.copyfileobj(templates, file)


def _opening(project: Project, slides: str, fonts: str) -> str:
    """Fill in the frame of the page. HTML lets it end without closing its body."""
    script = read_text("web", "talk.js")
    hashes = (in_base64(hashlib.sha256(each.encode()).digest()) for each in (script, _ARRIVED))
    return Template(read_text("web", "talk.html")).substitute(
        scripts=" ".join(f"'sha256-{each}'" for each in hashes),
        version=VERSION,
        title=as_html(element("title", spoken_text(slide_name(project.slides[0])))),
        fonts=fonts,
        style=read_text("web", "talk.css"),
        slides=slides,
        script=script,
    )
