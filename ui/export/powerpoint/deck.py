"""A talk for PowerPoint."""

import io
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import NamedTuple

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
from tanktread.ui.export.slide_workers import SlideWorkers
from tanktread.ui.export.text.drawing import checked_layout
from tanktread.ui.export.text.typesetting import for_xml
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import PictureOptions
from tanktread.viewmodels.document.naming import slide_name
from tanktread.viewmodels.document.text.maths import as_typed
from tanktread.viewmodels.scenes.common.theme import Theme
from tanktread.viewmodels.scenes.movie import MovieOptions
from tanktread.viewmodels.scenes.page.talk import SLIDE
from tanktread.viewmodels.scenes.text.box import TextBox

_LONGEST_PROPERTY = 255
_STILL_WIDTH = 3840  # pixels to the width of a slide


class _Media(NamedTuple):
    png: bytes
    mp4: bytes
    area: Area
    name: str
    description: str


class _DrawnSlide(NamedTuple):
    """All that goes on a slide, in a form that can come from another process."""

    slide: Slide
    theme: Theme
    media: list[_Media]
    photographs: list[tuple[PictureOptions, Area]]
    texts: list[TextBox]
    movie_seconds: float


def write_deck(
    target: Path,
    workers: SlideWorkers,
    movie: MovieOptions,
    window_theme: str = "",
    *,
    has_movies: bool = True,
) -> Iterator[float]:
    """Write the talk, and yield the share of it that is done."""
    deck = _empty_deck(as_typed(slide_name(workers.slides[0])))
    job = partial(_drawn, movie=movie, window_theme=window_theme, has_movies=has_movies)
    yield from workers.draw(job, partial(_add_slide, deck))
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


def _drawn(
    slide: Slide, number: int, movie: MovieOptions, window_theme: str, has_movies: bool
) -> Iterator[float | _DrawnSlide]:
    shown, movie = as_presented(slide, window_theme), movie_for(slide, movie)
    shown = shown if has_movies else replace(shown, plays=())
    with printing([shown]):
        drawn = TalkFigure(shown, number)
        page, wanted = drawn.page, cutouts(drawn)
        moving = [each for each in wanted if each.moves and has_movies]
        images = stills(drawn, [each for each in wanted if each not in moving], _STILL_WIDTH)
        images += yield from movies(drawn, moving, movie)
        media = [_media(image, description(drawn, image.cutout)) for image in images]
        filmed = filmed_texts(page)
        texts = [each for each in page.texts if each not in filmed]
        for text in texts:
            checked_layout(text)  # it is kept, and needs the page's font
    photographs = [(p.content, p.area) for p in page.parts if isinstance(p.content, PictureOptions)]
    yield _DrawnSlide(shown, page.theme, media, photographs, texts, movie.frames / movie.fps)


def _media(image: PanelImage, described: str) -> _Media:
    image.picture.save(png := io.BytesIO(), "PNG")
    return _Media(png.getvalue(), image.mp4, image.area, image.cutout.name, described)


def _add_slide(deck: Presentation, drawn: _DrawnSlide) -> None:
    target = DeckSlide(deck, drawn.theme, is_cover=not drawn.slide.panels)
    for png, mp4, area, name, described in drawn.media:
        if mp4:
            target.add_movie(mp4, png, area, name, described)
        else:
            target.add_picture(png, area, name, described)
    for shown, area in drawn.photographs:
        if shown.picture:
            target.add_photograph(shown.picture, area, shown.description, fills=shown.fills)
    with printing([drawn.slide]):
        for text in drawn.texts:
            add_text_box(target, text)
    target.finish(drawn.slide.notes, drawn.movie_seconds)
