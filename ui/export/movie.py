"""MP4 and GIF, written frame by frame in constant memory."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from pathlib import Path

import av
import numpy as np
from PIL import Image as Pillow

from tanktread.viewmodels.scenes.movie import MovieOptions
from tanktread.viewmodels.scenes.pages import Image

_KEEP_RARE_COLOURS = Pillow.Quantize.MAXCOVERAGE  # such as that of one small arrow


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
                palette = palette or Pillow.fromarray(image).quantize(255, _KEEP_RARE_COLOURS, 2)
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
