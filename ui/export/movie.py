"""MP4 and GIF, rendered frame by frame at a fixed step and in constant memory."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import av
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image as Pillow

from tanktread.physics import InputError
from tanktread.ui.export.page import Image, Page
from tanktread.ui.export.page_style import house_style
from tanktread.ui.export.still import known_curves
from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.document.finish import SIZES
from tanktread.viewmodels.document.numbers.report import describe
from tanktread.viewmodels.scenes.motion.animation import Animation
from tanktread.viewmodels.scenes.motion.film import Film
from tanktread.viewmodels.scenes.picture import pace_of

_WARM_UP_SECONDS = 0.6  # so that the tracers have tails in the first frame


def flat_frames(document: Document, film: Film) -> Iterator[Image]:
    """The flow in motion; or if the film varies a parameter, a still picture for each value."""
    finish = document.finish
    wide = finish.width or SIZES["slide"][0]
    sized = replace(finish, width=wide, height=wide * film.height / film.width)
    document = replace(document, finish=sized)
    with house_style():
        yield from (_varied if film.vary else _flowing)(document, film, film.width / wide * 25.4)


def warmed_up(animation: Animation, pace: float, film: Film) -> Animation:
    for _ in range(round(_WARM_UP_SECONDS * film.fps)):
        animation.advance(pace / film.fps, 1 / film.fps)
    return animation


def _flowing(document: Document, film: Film, dpi: float) -> Iterator[Image]:
    page = Page(document, known_curves())
    if not page.flows:
        raise InputError(
            "nothing in these views moves: show the meridian plane, or vary a parameter"
        )
    page.use_whole_pixels(dpi, 2)
    panels = [flow.panel for flow in page.flows if flow.panel]
    animation, pace = Animation(), film.rate * pace_of(panels, None)
    animation.show(document, panels, None)
    warmed_up(animation, pace, film)
    for flow in page.flows:
        flow.prepare_to_move()
    canvas = _drawn(page)
    background = canvas.copy_from_bbox(page.figure.bbox)  # type: ignore[no-untyped-call]
    for _ in range(film.frames):
        frame = animation.advance(pace / film.fps, 1 / film.fps)
        canvas.restore_region(background)  # type: ignore[no-untyped-call]
        for flow, moving in zip(page.flows, frame.panels, strict=True):
            flow.paint(moving)
        yield _pixels(canvas)


def _varied(document: Document, film: Film, dpi: float) -> Iterator[Image]:
    scale, image, last = None, None, None
    for step in film.documents(document):
        if step != last or image is None:
            title = " — ".join(filter(None, (document.finish.title, describe(step.swimmer))))
            titled = replace(step, finish=replace(step.finish, title=title))
            page = Page(titled, known_curves(), scale=scale)
            page.use_whole_pixels(dpi, 2)
            scale, image, last = page.scale, _pixels(_drawn(page)), step
            page.figure.clear()
        yield image


def _drawn(page: Page) -> FigureCanvasAgg:
    canvas = page.figure.canvas
    assert isinstance(canvas, FigureCanvasAgg)
    canvas.draw()  # type: ignore[no-untyped-call]
    return canvas


def _pixels(canvas: FigureCanvasAgg) -> Image:
    return np.asarray(canvas.buffer_rgba())[..., :3].copy()  # type: ignore[no-untyped-call]


def write_movie(frames: Iterable[Image], target: Path, kind: str, film: Film) -> Iterator[float]:
    options = {"movflags": "+faststart"} if kind == "mp4" else {}
    with av.open(str(target), "w", format=kind, options=options) as container:
        stream = container.add_stream("gif" if kind == "gif" else "libx264", Fraction(film.fps))
        assert isinstance(stream, av.VideoStream)
        stream.width, stream.height = film.width, film.height
        stream.pix_fmt = "pal8" if kind == "gif" else "yuv420p"
        if kind == "mp4":
            stream.options = {"crf": "18", "preset": "fast"}
        palette = None
        for number, image in enumerate(frames, 1):
            if kind == "gif":
                # One palette for all frames, or still areas would shimmer.
                palette = palette or Pillow.fromarray(image).quantize(255)
                frame = _with_palette(image, palette)
            else:
                frame = av.VideoFrame.from_ndarray(image, format="rgb24")
            container.mux(stream.encode(frame))
            yield number / film.frames
        container.mux(stream.encode())


def _with_palette(image: Image, palette: Pillow.Image) -> av.VideoFrame:
    indices = Pillow.fromarray(image).quantize(palette=palette, dither=Pillow.Dither.NONE)
    colours = np.reshape(palette.getpalette() or [], (-1, 3))
    argb = np.zeros((256, 4), np.uint8)
    argb[: len(colours), 0], argb[: len(colours), 1:] = 255, colours
    return av.VideoFrame.from_ndarray((np.asarray(indices), argb), format="pal8")  # type: ignore[arg-type]
