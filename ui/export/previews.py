"""What an export will look like, as jobs for a background process."""

import csv
import io
import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from tanktread.physics import InputError
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.numbers.text import counted
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.movie import MovieOptions, changes_in_flight

_FRAME_PIXELS = 720
_FRAMES_A_SECOND, _MOST_FRAMES = 8, 32
_MOST_SOLVED_FRAMES = 8  # for a movie in which each frame has another swimmer
_MOST_ROWS = 40


class PreviewUpdate(NamedTuple):
    """One step of a preview, which adds whichever of its parts are not empty."""

    picture: bytes = b""
    seconds: float = 0.0
    """If this is not 0, the picture is a frame of a movie, and lasts so long."""
    rows: tuple[list[str], ...] = ()
    """These are a table's headings and its first rows."""
    note: str = ""


def figure_preview_updates(slides: list[Slide], pixels: int) -> Iterator[PreviewUpdate]:
    # matplotlib is slow to load, and the window itself has no need of it.
    from tanktread.ui.export.figure.still import preview

    for slide in slides:
        try:
            picture, width, height = preview(slide, pixels)
        except InputError as error:
            if len(slides) == 1:
                raise
            warnings.warn(f"a figure will be left out: {error}", stacklevel=1)
            continue
        across, up = (round(side * slide.figure.dpi / 25.4) for side in (width, height))
        size = f"{width:.4g} × {height:.4g} mm, or as an image {across} × {up} pixels"
        yield PreviewUpdate(picture, note=size if len(slides) == 1 else "")


def snapshot_preview_updates(
    slide: Slide, pixels: int, frame: SpaceFrame | None
) -> Iterator[PreviewUpdate]:
    from tanktread.ui.export.figure.still import preview

    yield PreviewUpdate(preview(slide, pixels, frame)[0])


def movie_preview_updates(slide: Slide, movie: MovieOptions) -> Iterator[PreviewUpdate]:
    """Yield the first frames of the same movie, with fewer pixels and fewer frames a second."""
    from PIL import Image

    from tanktread.ui.export.movie.filming import filmed

    scale = min(1, max(_FRAME_PIXELS / movie.width, 120 / movie.height))
    width, height = (2 * round(scale * side / 2) for side in (movie.width, movie.height))
    is_solved = bool(movie.vary or slide.playing) or changes_in_flight(slide)
    most = _MOST_SOLVED_FRAMES if is_solved else _MOST_FRAMES
    fps = min(max(1, int(most / movie.seconds)) if is_solved else _FRAMES_A_SECOND, movie.fps)
    rough = replace(movie, width=width, height=height, fps=fps)
    part = f"the first {most / fps:.3g} s" if most < rough.frames else "it"
    note = f"{counted(movie.frames, 'frame')}. The preview shows {part} at {fps} a second."
    for pixels in islice(filmed(slide, rough), most):
        Image.fromarray(pixels).save(picture := io.BytesIO(), "jpeg", quality=90)
        yield PreviewUpdate(picture.getvalue(), 1 / fps, note=note)


def table_preview_updates(
    job: Callable[..., Iterator[float]], *arguments: object
) -> Iterator[PreviewUpdate]:
    """Run an export that writes CSV, and yield the top of its file."""
    with TemporaryDirectory() as folder:
        path = Path(folder) / "preview.csv"
        for _ in job(path, *arguments):
            yield PreviewUpdate()  # so that it can be cancelled
        with path.open(encoding="utf-8", newline="") as file:
            reader = csv.reader(file)
            rows = tuple(islice(reader, 1 + _MOST_ROWS))
            count = len(rows) - 1 + sum(1 for _ in reader)
    note = f"{counted(count, 'row')} of {len(rows[0])} columns. The file has all the digits."
    yield PreviewUpdate(rows=rows, note=note)


def talk_preview_updates(
    counted_slides: str, project: Project, kind: str, movie: MovieOptions | None
) -> Iterator[PreviewUpdate]:
    from tanktread.ui.export.estimate import estimate

    yield PreviewUpdate(note=f"{counted_slides}: {estimate(project, kind, movie)}")
