"""A talk for PowerPoint."""

import gc
import io
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

import pptx
from pptx.presentation import Presentation
from pptx.util import Emu, Pt

from tanktread.resources import VERSION
from tanktread.ui.export.descriptions import description
from tanktread.ui.export.figure.still import printing
from tanktread.ui.export.footage import (
    PanelImage,
    cutouts,
    filmed_texts,
    movie_for,
    movies,
    stills,
)
from tanktread.ui.export.page.talk import TalkFigure, as_presented
from tanktread.ui.export.powerpoint.slide import DeckSlide
from tanktread.ui.export.powerpoint.text import add_text_box
from tanktread.ui.export.text.typesetting import for_xml
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.model.views import PictureOptions
from tanktread.viewmodels.document.naming import slide_name
from tanktread.viewmodels.document.text.maths import as_typed
from tanktread.viewmodels.scenes.movie import MovieOptions
from tanktread.viewmodels.scenes.page.talk import SLIDE

_LONGEST_PROPERTY = 255
_STILL_WIDTH = 3840  # pixels to the width of a slide


def write_deck(
    target: Path,
    project: Project,
    movie: MovieOptions,
    window_theme: str = "",
    *,
    has_movies: bool = True,
) -> Iterator[float]:
    """Write the talk, and yield the share of it that is done."""
    deck = _empty_deck(as_typed(slide_name(project.slides[0])))
    for index, slide in enumerate(project.slides):
        shown = as_presented(slide, window_theme)
        shown = shown if has_movies else replace(shown, plays=())
        for share in _add_slide(deck, shown, index + 1, movie_for(slide, movie), has_movies):
            yield (index + share) / len(project.slides)
        gc.collect()  # a figure has reference cycles, and its arrays are large
    with target.open("wb") as file:
        deck.save(file)


def _empty_deck(title: str) -> Presentation:
    """Widen python-pptx's 4:3 presentation, with the layouts for slides that the author adds."""
    deck = pptx.Presentation()
    gain = Pt(SLIDE.width) / (deck.slide_width or 1)
    deck.slide_width, deck.slide_height = Pt(SLIDE.width), Pt(SLIDE.height)
    deck.element.sldSz.attrib.pop("type", None)
    for sheet in (deck.slide_master, *deck.slide_layouts):
        for frame in sheet.element.xpath(".//p:spPr/a:xfrm"):
            frame.x, frame.cx = Emu(round(gain * frame.x)), Emu(round(gain * frame.cx))
    about = deck.core_properties
    about.title, about.comments = for_xml(title)[:_LONGEST_PROPERTY], f"Tanktread {VERSION}"
    about.author = about.last_modified_by = ""
    about.created = about.modified = datetime.now(UTC)
    return deck


def _add_slide(
    deck: Presentation, slide: Slide, number: int, movie: MovieOptions, has_movies: bool
) -> Iterator[float]:
    with printing([slide]):
        drawn = TalkFigure(slide, number)
        page, wanted = drawn.page, cutouts(drawn)
        target = DeckSlide(deck, page.theme, is_cover=not slide.panels)
        moving = [each for each in wanted if each.moves and has_movies]
        images = stills(drawn, [each for each in wanted if each not in moving], _STILL_WIDTH)
        images += yield from movies(drawn, moving, movie)
        for image in images:
            _add_image(target, image, description(drawn, image.cutout))
        for part in page.parts:
            if isinstance(shown := part.content, PictureOptions) and shown.picture:
                target.add_photograph(
                    shown.picture, part.area, shown.description, fills=shown.fills
                )
        filmed = filmed_texts(page)
        for text in page.texts:
            if text not in filmed:
                add_text_box(target, text)
    target.finish(slide.notes, movie.frames / movie.fps)
    yield 1.0


def _add_image(target: DeckSlide, image: PanelImage, described: str) -> None:
    image.picture.save(png := io.BytesIO(), "PNG")
    if image.mp4:
        target.add_movie(image.mp4, png.getvalue(), image.area, image.cutout.name, described)
    else:
        target.add_picture(png.getvalue(), image.area, image.cutout.name, described)
