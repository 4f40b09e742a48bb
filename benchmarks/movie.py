"""A movie's export, beside the encoding of its frames alone. It needs no display."""

import sys
import tempfile
from pathlib import Path
from time import perf_counter

import av
import numpy as np
from timing import Row, report

from tanktread.ui.export.jobs import export
from tanktread.ui.export.movie.filming import filmed
from tanktread.viewmodels.document.model.slide import slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions
from tanktread.viewmodels.scenes.movie import MovieOptions
from tanktread.viewmodels.scenes.solved_slide import Image

SLIDE = slide_of(Subject(), MeridianOptions())
MOVIE = MovieOptions(seconds=8, width=1280, height=720)


def encoding_seconds(frames: list[Image], target: Path) -> float:
    begun = perf_counter()
    with av.open(str(target), "w") as container:
        stream = container.add_stream("libx264", MOVIE.fps, {"crf": "18", "preset": "veryfast"})
        stream.width, stream.height, stream.pix_fmt = MOVIE.width, MOVIE.height, "yuv420p"
        stream.thread_type = "FRAME"
        for image in frames:
            container.mux(stream.encode(av.VideoFrame.from_ndarray(image, format="rgb24")))
        container.mux(stream.encode())
    return perf_counter() - begun


def export_seconds(target: Path) -> float:
    begun = perf_counter()
    for _ in export(target, SLIDE, "mp4", MOVIE):
        pass
    return perf_counter() - begun


def main(target: Path) -> int:
    frames = list(filmed(SLIDE, MOVIE))
    runs = [(export_seconds(target), encoding_seconds(frames, target)) for _ in range(3)]
    ours, peer = np.median(runs, axis=0)
    measured = f"{ours:.1f} s, {ours / peer:.1f}×"
    return report([Row("An 8 s movie at 720p", measured, "2×", ours <= 2 * peer)])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(main(Path(folder) / "movie.mp4"))
