"""The colours of an MP4, the timing of a GIF, and the layers of a frame."""

from dataclasses import replace

import av
import numpy as np
import pytest
from PIL import Image, ImageSequence

from tanktread.ui.export.movie.encoding import MovieWriter, playable, write_movie
from tanktread.ui.export.movie.filming import filmed
from tanktread.ui.export.page.journal import JournalFigure
from tanktread.ui.export.page.style import house_style
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.figure import SIZES, FigureOptions, PrintOptions
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions
from tanktread.viewmodels.scenes.movie import MovieOptions


@pytest.mark.parametrize("colour", [(255, 0, 0), (10, 165, 116), (255, 255, 255), (12, 17, 25)])
def test_an_mp4_is_bt709_and_says_so(tmp_path, colour):
    frames, movie = [np.full((120, 160, 3), colour, np.uint8)], MovieOptions(1, 1, 160, 120)
    list(write_movie(frames, tmp_path / "m.mp4", "mp4", movie))
    with av.open(str(tmp_path / "m.mp4")) as file:
        frame, codec = next(file.decode()), file.streams.video[0].codec_context
        tags = codec.colorspace, codec.color_primaries, codec.color_trc, codec.color_range
        stored = [bytes(plane)[0] for plane in frame.planes]
    red, green, blue = np.array(colour) / 255
    luma = 0.2126 * red + 0.7152 * green + 0.0722 * blue
    chroma = 128 + 224 * np.array([(blue - luma) / 1.8556, (red - luma) / 1.5748])
    assert stored == pytest.approx([16 + 219 * luma, *chroma], abs=1)
    assert tags == (1, 1, 1, 1)


@pytest.mark.parametrize(
    ("size", "stored"),
    [((600, 22), (1800, 66)), ((24, 100), (48, 200)), ((46, 46), (92, 92)), ((48, 48), (48, 48))],
)
def test_a_narrow_mp4_is_the_same_picture_at_a_size_that_windows_plays(tmp_path, size, stored):
    picture = Image.new("RGB", size, "white")
    picture.paste("black", (4, 6, 15, 17))
    with MovieWriter(tmp_path / "m.mp4", "mp4", 1, *size) as movie:
        movie.add(np.asarray(picture))
    with av.open(str(tmp_path / "m.mp4")) as file:
        frame = next(file.decode()).to_image()
    assert frame.size == stored
    shown = np.asarray(frame.resize(size, Image.Resampling.BOX), int)
    assert np.abs(shown - picture).max() <= 8  # of 255


@pytest.mark.parametrize("fps", [1, 7, 24, 30, 45, 60])
def test_a_gif_keeps_its_length_with_delays_that_browsers_honour(tmp_path, fps):
    movie = playable(MovieOptions(2, fps, 160, 120), "gif")
    frames = (np.roll(np.eye(120, 160, dtype=np.uint8), n, 1) for n in range(movie.frames))
    list(write_movie((255 * np.dstack([f] * 3) for f in frames), tmp_path / "m.gif", "gif", movie))
    with Image.open(tmp_path / "m.gif") as gif:
        delays = [frame.info["duration"] for frame in ImageSequence.Iterator(gif)]
    assert min(delays) >= 20
    assert sum(delays) == pytest.approx(2000, abs=10)


def test_a_frame_shows_the_body_and_its_notes_as_the_still_page_does():
    view, radius = MeridianOptions(layers=frozenset()), Annotation("a", (1.0, 3.2))
    panel = Panel(view, printing=PrintOptions(marks=False), annotations=(radius,))
    slide, movie = Slide((Subject(mode="glider"),), (panel,)), MovieOptions(0.1, 10, 640, 360)
    moving = next(filmed(slide, movie)).astype(int)
    with house_style():
        wide = SIZES["slide"][0]
        page = JournalFigure(replace(slide, figure=FigureOptions(wide, wide * 360 / 640)))
        page.use_whole_pixels(640 / wide * 25.4, 2)
        page.figure.canvas.draw()
    still = np.asarray(page.figure.canvas.buffer_rgba())[..., :3]
    assert np.abs(moving - still).max() <= 3  # rounding
