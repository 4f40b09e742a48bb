"""MP4 and GIF, written frame by frame in constant memory."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import BinaryIO, Self

import av
import numpy as np
from av.video.reformatter import ColorRange, VideoReformatter
from PIL import Image as Pillow

from tanktread.viewmodels.scenes.movie import MovieOptions
from tanktread.viewmodels.scenes.solved_slide import Image

LITTLE_LOSS = 16
"""A loss is x264's constant rate factor. Six more make a movie about half as large."""
_KEEP_RARE_COLOURS = Pillow.Quantize.MAXCOVERAGE  # such as that of one small arrow
_BT709 = 1  # its number among primaries, transfer curves and matrices alike
_FASTEST_GIF = 50
"""GIFs are limited to this many frames a second, as browsers slow down faster ones."""
_REPEATABLE = "threads=3:cpu-independent=1"
"""Without these, x264's pixels depend on the processor, and on what its memory held before."""
_LEAST_SIDE = 48
"""Windows plays no H.264 that is fewer pixels wide or high."""


def playable(movie: MovieOptions, kind: str) -> MovieOptions:
    return replace(movie, fps=min(movie.fps, _FASTEST_GIF)) if kind == "gif" else movie


def write_movie(
    frames: Iterable[Image], target: Path, kind: str, movie: MovieOptions
) -> Iterator[float]:
    with MovieWriter(target, kind, movie.fps, movie.width, movie.height) as reel:
        for number, image in enumerate(frames, 1):
            reel.add(image)
            yield number / movie.frames


class MovieWriter:
    """Writes one movie, frame by frame. A narrow MP4 is enlarged by a whole factor."""

    def __init__(
        self,
        target: Path | BinaryIO,
        kind: str,
        fps: int,
        width: int,
        height: int,
        loss: int = LITTLE_LOSS,
    ) -> None:
        self._is_gif, self._reformatter = kind == "gif", VideoReformatter()
        self._palette: Pillow.Image | None = None
        # To put its index first, for a player on the web, FFmpeg must open the file by name.
        options = {"movflags": "+faststart"} if kind == "mp4" and isinstance(target, Path) else {}
        file = str(target) if isinstance(target, Path) else target
        self._container = av.open(file, "w", format=kind, options=options)
        stream = self._container.add_stream("gif" if self._is_gif else "libx264", Fraction(fps))
        assert isinstance(stream, av.VideoStream)
        self._zoom = 1 if self._is_gif else math.ceil(_LEAST_SIDE / min(width, height))
        self._stream, stream.width, stream.height = stream, self._zoom * width, self._zoom * height
        stream.pix_fmt = "pal8" if self._is_gif else "yuv420p"
        if not self._is_gif:
            stream.options = {"crf": str(loss), "preset": "veryfast", "x264-params": _REPEATABLE}
            stream.thread_type = "FRAME"  # so that one is encoded while the next is painted
            codec = stream.codec_context
            codec.colorspace = codec.color_primaries = codec.color_trc = _BT709
            codec.color_range = ColorRange.MPEG

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        with self._container:
            if not failure:
                self._container.mux(self._stream.encode())

    def add(self, image: Image) -> None:
        if self._zoom > 1:
            image = image.repeat(self._zoom, axis=0).repeat(self._zoom, axis=1)
        frame = self._with_palette(image) if self._is_gif else self._in_bt709(image)
        self._container.mux(self._stream.encode(frame))

    def _in_bt709(self, image: Image) -> av.VideoFrame:
        """Convert to BT.709, which players expect of a large picture. FFmpeg would use BT.601."""
        colours = "rgba" if image.shape[-1] == 4 else "rgb24"
        frame = av.VideoFrame.from_numpy_buffer(image, format=colours)
        # By name, since PyAV 14.0 does not take its own enums here.
        return self._reformatter.reformat(
            frame,
            format="yuv420p",
            dst_colorspace="ITU709",  # type: ignore[arg-type]
            src_color_range="JPEG",
            dst_color_range="MPEG",
        )

    def _with_palette(self, image: Image) -> av.VideoFrame:
        """Convert to the first frame's palette, as changing it would make still areas shimmer."""
        picture = Pillow.fromarray(image)
        self._palette = palette = self._palette or picture.quantize(255, _KEEP_RARE_COLOURS, 2)
        indices = picture.quantize(palette=palette, dither=Pillow.Dither.NONE)
        colours = np.reshape(palette.getpalette() or [], (-1, 3))
        argb = np.zeros((256, 4), np.uint8)
        argb[: len(colours), 0], argb[: len(colours), 1:] = 255, colours
        return av.VideoFrame.from_ndarray((np.asarray(indices), argb), format="pal8")  # type: ignore[arg-type]
