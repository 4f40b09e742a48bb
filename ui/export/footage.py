"""The pictures and the movies of a slide's panels, each cut from the whole page."""

import io
from collections.abc import Callable, Generator
from contextlib import ExitStack
from dataclasses import replace
from typing import NamedTuple

from PIL import Image as Pillow

from tanktread.ui.export.axes.flow_axes import FlowAxes
from tanktread.ui.export.figure.raster import pixels_of
from tanktread.ui.export.movie.encoding import LITTLE_LOSS, MovieWriter
from tanktread.ui.export.movie.filming import filmed_pages
from tanktread.ui.export.page.talk import TalkFigure
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.talk import FLAP_GAIN, FLAP_SECONDS
from tanktread.viewmodels.document.model.views import PictureOptions
from tanktread.viewmodels.scenes.motion.in_plane import surface_marks
from tanktread.viewmodels.scenes.movie import MovieOptions, changes_in_flight
from tanktread.viewmodels.scenes.page.boxes import Page
from tanktread.viewmodels.scenes.page.talk import GAP, SLIDE
from tanktread.viewmodels.scenes.solved_slide import PanelText
from tanktread.viewmodels.scenes.text.box import TextBox

_LONGEST_MOVIE = 60.0  # seconds


class Cutout(NamedTuple):
    """An area of the page that PowerPoint or a web page gets as a picture or a movie."""

    area: Area
    name: str
    panel: Panel | None = None
    moves: bool = False


class PanelImage(NamedTuple):
    cutout: Cutout
    area: Area
    """The cutout's area, rounded to whole pixels."""
    picture: Pillow.Image
    """Of a movie, it is the first frame."""
    mp4: bytes = b""


def cutouts(drawn: TalkFigure) -> list[Cutout]:
    """List the key, the drawn panels, and the footer if it changes. The rest is native."""
    page, found = drawn.page, []
    if page.footer.texts and is_changing(page.slide):
        found.append(Cutout(page.footer.area, "Results", moves=True))
    if page.key.top < page.key.bottom:
        found.append(Cutout(page.key._replace(left=page.key.left - GAP / 2), "Key"))
    for panel, area, _, body, _ in page.panels:
        parts = [part for part in drawn.parts if part.panel.key == panel.key]
        if any(not isinstance(part.box.content, PanelText | PictureOptions) for part in parts):
            changes = is_changing(page.slide, panel)
            moves = changes or any(p.space or (p.flow and _moves(p.flow)) for p in parts)
            found.append(Cutout(area if changes else body, panel.view.label, panel, moves))
    return found


def is_changing(slide: Slide, panel: Panel | None = None) -> bool:
    """Return whether a playing slider or a flight changes this panel, or any, in a movie."""
    is_played = any(not panel or play.subject in panel.subjects for play in slide.playing)
    return is_played or changes_in_flight(slide, panel)


def filmed_texts(page: Page) -> list[TextBox]:
    """Return the texts that a playing slider or a flight changes, which are part of the movies."""
    names = [box.name for box in page.panels if box.name and is_changing(page.slide, box.panel)]
    return [*names, *page.footer.texts] if is_changing(page.slide) else []


def movie_for(slide: Slide, wanted: MovieOptions) -> MovieOptions:
    """Give a movie the shape of a slide, and the period of any slider that plays.

    Otherwise it goes there and back if the slide flaps, or has a button that reverses it.
    """
    height = 2 * round(wanted.width * SLIDE.height / SLIDE.width / 2)
    movie = replace(wanted, height=max(height, 120))
    if slide.playing:
        period = max(play.period for play in slide.playing)
        return replace(movie, seconds=min(period, _LONGEST_MOVIE))
    if slide.talk.flaps:
        share = 1 / (1 + FLAP_GAIN)
        seconds = FLAP_SECONDS / (1 - share)
        return replace(movie, seconds=seconds, rate=FLAP_GAIN, outward_share=share, loops=False)
    if "reverse" in slide.talk.buttons:
        seconds = min(2 * movie.seconds, _LONGEST_MOVIE)
        return replace(movie, seconds=seconds, outward_share=0.5, loops=False)
    return movie


def stills(drawn: TalkFigure, wanted: list[Cutout], width: int) -> list[PanelImage]:
    """Draw the wanted panels alone, on a page that is `width` pixels wide."""
    if not wanted:
        return []
    keys = {each.panel.key for each in wanted if each.panel}
    for part in drawn.parts:
        part.axes.set_visible(part.panel.key in keys)
    scale = width / SLIDE.width
    drawn.use_whole_pixels(72 * scale)
    whole = pixels_of(drawn.figure, 72 * scale, transparent=False)
    crops = [_pixels(each.area, scale) for each in wanted]
    return [
        PanelImage(each, _points(crop, scale), whole.crop(crop))
        for each, crop in zip(wanted, crops, strict=True)
    ]


def movies(
    drawn: TalkFigure,
    wanted: list[Cutout],
    movie: MovieOptions,
    loss: int = LITTLE_LOSS,
    on_page: Callable[[float, TalkFigure], object] | None = None,
) -> Generator[float, None, list[PanelImage]]:
    """Film the page and return a movie of each cutout. Yield the share that is done.

    `on_page` is given each page that is drawn, and the second at which it first appears.
    """
    if not wanted:
        return []
    number = 0  # of the frames so far

    def page_of(slide: Slide, _: object) -> TalkFigure:
        later = TalkFigure(slide, drawn.number, like=drawn)
        later.write(filmed_texts(later.page))
        if on_page:
            on_page(number / movie.fps, later)
        return later

    scale = movie.width / SLIDE.width
    crops, files = [_pixels(each.area, scale) for each in wanted], [io.BytesIO() for _ in wanted]
    posters: list[Pillow.Image] = []
    with ExitStack() as stack:
        reels = [
            stack.enter_context(
                MovieWriter(file, "mp4", movie.fps, right - left, bottom - top, loss)
            )
            for file, (left, top, right, bottom) in zip(files, crops, strict=True)
        ]
        frames = filmed_pages(movie.steps(drawn.slide), movie, 72 * scale, page_of)
        for number, frame in enumerate(frames, 1):
            parts = [frame[top:bottom, left:right] for left, top, right, bottom in crops]
            posters = posters or [Pillow.fromarray(part).convert("RGB") for part in parts]
            for reel, part in zip(reels, parts, strict=True):
                reel.add(part)
            yield number / movie.frames
    return [
        PanelImage(each, _points(crop, scale), poster, file.getvalue())
        for each, crop, poster, file in zip(wanted, crops, posters, files, strict=True)
    ]


def _moves(flow: FlowAxes) -> bool:
    """Return whether a flow has tracers, a passing laboratory, or marks on a moving surface."""
    assert flow.plane is not None
    treads = flow.plane.mode != "glider" and len(surface_marks(flow.plane)) > 0
    return treads or "tracers" in flow.options.layers or flow.subject.frame == "lab"


def _pixels(box: Area, scale: float) -> tuple[int, int, int, int]:
    """Round a box to even numbers of pixels, as H.264 needs."""
    left, top, right, bottom = (2 * round(edge * scale / 2) for edge in box)
    return left, top, max(right, left + 2), max(bottom, top + 2)


def _points(pixels: tuple[int, int, int, int], scale: float) -> Area:
    return Area(*(edge / scale for edge in pixels))
