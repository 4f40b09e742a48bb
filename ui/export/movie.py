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
from tanktread.ui.export.flow_axes import FlowAxes
from tanktread.ui.export.page import Page
from tanktread.ui.export.page_style import house_style
from tanktread.ui.export.still import known_curves
from tanktread.viewmodels.document.figure import SIZES
from tanktread.viewmodels.document.numbers.report import describe
from tanktread.viewmodels.document.printing import printed
from tanktread.viewmodels.document.slide import Slide
from tanktread.viewmodels.scenes.meridian.request import MeridianScene
from tanktread.viewmodels.scenes.motion.animation import Animation, pace_of
from tanktread.viewmodels.scenes.movie import MovieOptions
from tanktread.viewmodels.scenes.pages import Image

_WARM_UP_SECONDS = 0.6  # so that the tracers have tails in the first frame


def flat_frames(slide: Slide, movie: MovieOptions) -> Iterator[Image]:
    """The flow in motion; or if the movie varies a parameter, a still picture for each value."""
    wide = slide.figure.width or SIZES["slide"][0]
    sized = replace(slide.figure, width=wide, height=wide * movie.height / movie.width)
    frames = _varied if movie.vary else _flowing
    with house_style():
        yield from frames(replace(slide, figure=sized), movie, movie.width / wide * 25.4)


def warm_up(animation: Animation, pace: float, movie: MovieOptions) -> None:
    for _ in range(round(_WARM_UP_SECONDS * movie.fps)):
        animation.advance(pace / movie.fps, 1 / movie.fps)


def _flowing(slide: Slide, movie: MovieOptions, dpi: float) -> Iterator[Image]:
    page = Page(slide, known_curves())
    if not page.flows:
        raise InputError(
            "nothing in these views moves: show the meridian plane, or vary a parameter"
        )
    page.use_whole_pixels(dpi, 2)
    panels: dict[str, list[FlowAxes]] = {}
    for flow in page.flows:
        panels.setdefault(flow.panel.key, []).append(flow)
        flow.prepare_to_move()
    scenes = {
        key: MeridianScene(own[0].subject, own[0].options, [f.plane for f in own if f.plane])
        for key, own in panels.items()
    }
    pace = movie.rate * pace_of(scenes.values())
    animations = {key: Animation(scene.subject.swimmer) for key, scene in scenes.items()}
    for key, animation in animations.items():
        animation.show({key: scenes[key]})
        warm_up(animation, pace, movie)
    canvas = _drawn(page)
    background = canvas.copy_from_bbox(page.figure.bbox)  # type: ignore[no-untyped-call]
    for _ in range(movie.frames):
        canvas.restore_region(background)  # type: ignore[no-untyped-call]
        for key, animation in animations.items():
            animation.advance(pace / movie.fps, 1 / movie.fps)
            frames = animation.frames()[key]
            assert isinstance(frames, list)
            for flow, frame in zip(panels[key], frames, strict=True):
                flow.paint(frame)
        yield _pixels(canvas)


def _varied(slide: Slide, movie: MovieOptions, dpi: float) -> Iterator[Image]:
    """The colour scales of the first frame serve all."""
    letter, shown = movie.subject or slide.letters[0], printed(slide)
    if letter not in shown.letters:
        raise InputError(f"swimmer {letter} is in none of the panels that the movie shows")
    scales, image, last = None, None, None
    for step in movie.slides(shown, letter):
        if step != last or image is None:
            # Of several swimmers, each is named above its own panel.
            name = describe(step.subject(letter).swimmer) if len(step.subjects) == 1 else ""
            words = slide.figure.title, name
            figure = replace(step.figure, title=" — ".join(filter(None, words)))
            page = Page(replace(step, figure=figure), known_curves(), scales=scales)
            page.use_whole_pixels(dpi, 2)
            scales, image, last = page.scales, _pixels(_drawn(page)), step
            page.figure.clear()
        yield image


def _drawn(page: Page) -> FigureCanvasAgg:
    canvas = page.figure.canvas
    assert isinstance(canvas, FigureCanvasAgg)
    canvas.draw()  # type: ignore[no-untyped-call]
    return canvas


def _pixels(canvas: FigureCanvasAgg) -> Image:
    return np.asarray(canvas.buffer_rgba())[..., :3].copy()  # type: ignore[no-untyped-call]


def write_movie(
    frames: Iterable[Image], target: Path, kind: str, movie: MovieOptions
) -> Iterator[float]:
    options = {"movflags": "+faststart"} if kind == "mp4" else {}
    with av.open(str(target), "w", format=kind, options=options) as container:
        stream = container.add_stream("gif" if kind == "gif" else "libx264", Fraction(movie.fps))
        assert isinstance(stream, av.VideoStream)
        stream.width, stream.height = movie.width, movie.height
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
            yield number / movie.frames
        container.mux(stream.encode())


def _with_palette(image: Image, palette: Pillow.Image) -> av.VideoFrame:
    indices = Pillow.fromarray(image).quantize(palette=palette, dither=Pillow.Dither.NONE)
    colours = np.reshape(palette.getpalette() or [], (-1, 3))
    argb = np.zeros((256, 4), np.uint8)
    argb[: len(colours), 0], argb[: len(colours), 1:] = 255, colours
    return av.VideoFrame.from_ndarray((np.asarray(indices), argb), format="pal8")  # type: ignore[arg-type]
