"""The pictures and the movies of a slide's panels, each cut from the whole page."""

import io
from collections.abc import Generator
from contextlib import ExitStack
from dataclasses import replace
from typing import NamedTuple

from PIL import Image as Pillow

from tanktread.ui.export.axes.flow_axes import FlowAxes
from tanktread.ui.export.figure.raster import pixels_of
from tanktread.ui.export.movie.encoding import Reel
from tanktread.ui.export.movie.filming import filmed_pages
from tanktread.ui.export.talk.page import Region, SlidePage
from tanktread.ui.export.talk.sheet import HEIGHT, WIDTH
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.motion.in_plane import surface_marks
from tanktread.viewmodels.scenes.movie import MovieOptions

_STILL_DPI = 288  # 3,840 pixels across
_LONGEST_SWING = 60.0  # seconds


class Cutting(NamedTuple):
    region: Region
    box: Area
    """That of its whole pixels."""
    png: bytes
    mp4: bytes = b""


def moving_regions(page: SlidePage) -> list[Region]:
    playing = {play.subject for play in page.slide.playing}
    keys = {space.panel.key for space in page.spaces}
    keys |= {flow.panel.key for flow in page.flows if _moves(flow)}
    keys |= {panel.key for letter in playing for panel in page.slide.panels_of(letter)}
    return [r for r in page.regions if r.name == "Results" or (r.panel and r.panel.key in keys)]


def movie_for(slide: Slide, wanted: MovieOptions) -> MovieOptions:
    """In the shape of a slide. While a slider plays, it lasts for one period."""
    seconds = max((play.period for play in slide.playing), default=0.0)
    height = 2 * round(wanted.width * HEIGHT / WIDTH / 2)
    return replace(
        wanted, seconds=min(seconds, _LONGEST_SWING) or wanted.seconds, height=max(height, 120)
    )


def stills(page: SlidePage, regions: list[Region]) -> list[Cutting]:
    if not regions:
        return []
    wanted = {region.panel.key for region in regions if region.panel}
    for plot in page.plots:
        plot.axes.set_visible(plot.panel.key in wanted)
    page.use_whole_pixels(_STILL_DPI)
    whole, scale = pixels_of(page.figure, _STILL_DPI, transparent=False), _STILL_DPI / 72
    crops = [_pixels(region.box, scale) for region in regions]
    return [
        Cutting(region, _points(crop, scale), _png(whole.crop(crop)))
        for region, crop in zip(regions, crops, strict=True)
    ]


def movies(
    page: SlidePage, regions: list[Region], movie: MovieOptions
) -> Generator[float, None, list[Cutting]]:
    """Yields the share that is done."""
    if not regions:
        return []

    def page_of(slide: Slide, _: object) -> SlidePage:
        later = SlidePage(slide, page.number, like=page)
        later.write(later.changing_writings)
        return later

    scale = movie.width / WIDTH
    crops, files = [_pixels(each.box, scale) for each in regions], [io.BytesIO() for _ in regions]
    posters: list[bytes] = []
    with ExitStack() as stack:
        reels = [
            stack.enter_context(Reel(file, "mp4", movie.fps, right - left, bottom - top))
            for file, (left, top, right, bottom) in zip(files, crops, strict=True)
        ]
        frames = filmed_pages(movie.steps(page.slide), movie, 72 * scale, page_of)
        for number, frame in enumerate(frames, 1):
            parts = [frame[top:bottom, left:right] for left, top, right, bottom in crops]
            posters = posters or [_png(Pillow.fromarray(part)) for part in parts]
            for reel, part in zip(reels, parts, strict=True):
                reel.add(part)
            yield number / movie.frames
    return [
        Cutting(region, _points(crop, scale), poster, file.getvalue())
        for region, crop, poster, file in zip(regions, crops, posters, files, strict=True)
    ]


def _moves(flow: FlowAxes) -> bool:
    """By its tracers, the landmarks of the laboratory, or the marks on a surface that treads."""
    assert flow.plane is not None
    treads = flow.plane.mode != "glider" and len(surface_marks(flow.plane)) > 0
    return treads or "tracers" in flow.options.layers or flow.subject.frame == "lab"


def _pixels(box: Area, scale: float) -> tuple[int, int, int, int]:
    """Even numbers, as H.264 needs."""
    left, top, right, bottom = (2 * round(edge * scale / 2) for edge in box)
    return left, top, max(right, left + 2), max(bottom, top + 2)


def _points(pixels: tuple[int, int, int, int], scale: float) -> Area:
    return Area(*(edge / scale for edge in pixels))


def _png(image: Pillow.Image) -> bytes:
    image.save(file := io.BytesIO(), "PNG")
    return file.getvalue()
