"""The exports, as jobs for a background process. Most yield the share that is done."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from tanktread.physics import InputError
from tanktread.physics.analysis.flight import steady_log
from tanktread.physics.base.arrays import Floats
from tanktread.physics.boundaries import PlaneBoundary
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.scenes.figure.proof import Proof
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.movie import MovieOptions

STILLS = ("pdf", "svg", "png", "tif", "eps")
MOVIES, DATA = ("mp4", "gif"), ("csv", "npz", "vtk", "vtp")
TALKS = ("pdf", "pptx", "html")
TALK_MOVIES = MovieOptions(seconds=6, width=1920, height=1080, loops=True)
"""Their width and height are those of the whole slide, from which each panel is cut."""


def kind_of(path: str | Path, allowed: tuple[str, ...] = STILLS + MOVIES + DATA) -> str:
    kind = Path(path).suffix.lower().removeprefix(".").replace("tiff", "tif")
    if kind not in allowed:
        raise InputError(f"{Path(path).name} must end in one of .{', .'.join(allowed)}")
    return kind


def export(
    target: Path,
    slide: Slide,
    kind: str,
    movie: MovieOptions,
    tolerance: float | None = None,
    panel_key: str = "",
) -> Iterator[float]:
    """Write a figure, a movie or data. `tolerance` and `panel_key` only apply to data."""
    # matplotlib and the video codecs are slow to load, so each waits until it is needed.
    if kind in STILLS:
        from tanktread.ui.export.figure.still import write_figure

        write_figure(slide, target, kind)
    elif kind in MOVIES:
        from tanktread.ui.export.movie.encoding import playable, write_movie
        from tanktread.ui.export.movie.filming import filmed

        movie = playable(movie, kind)
        yield from write_movie(filmed(slide, movie), target, kind, movie)
    else:
        from tanktread.ui.export.data.writing import write_data

        yield from write_data(slide, target, kind, tolerance, panel_key)
    yield 1.0


def proofs(slide: Slide, density: float) -> Iterator[Proof]:
    from tanktread.ui.export.page.proofing import proof_of

    yield proof_of(slide, density)


def export_by_name(
    target: Path, slide: Slide, name: str, movie: MovieOptions, panel_key: str = ""
) -> Iterator[float]:
    """Export in the format that the ending of `name` asks for."""
    return export(target, slide, kind_of(name), movie, None, panel_key)


def figure_names(project: Project, name: str) -> dict[str, Slide]:
    """Name a file for each slide that has a panel: `name`, with the slide's number added."""
    path, digits = Path(name), len(str(len(project.slides)))
    return {
        str(path.with_stem(f"{path.stem}-{number:0{digits}}")): slide
        for number, slide in enumerate(project.slides, 1)
        if slide.panels
    }


def clipboard_forms(slide: Slide) -> Iterator[dict[str, bytes]]:
    """Yield the figure's files for the clipboard, by MIME type."""
    from tanktread.ui.export.figure.still import figure_files

    files = figure_files(slide, "pdf", "png")
    yield {"image/png": files["png"], "application/pdf": files["pdf"]}


def export_path(target: Path, subject: Subject, name: str, log: Floats) -> Iterator[float]:
    from tanktread.ui.export.data.writing import write_path

    kind_of(name, ("csv",))
    write_path(subject, target, log)
    yield 1.0


def export_swim(
    target: Path, subject: Subject, name: str, duration: float, tolerance: float | None = None
) -> Iterator[float]:
    """Write the path of a subject that is left to itself for a `duration`, in a/vₛ."""
    kind_of(name, ("csv",))
    swimmer, mode = subject.swimmer, subject.modes[-1]
    if not isinstance(swimmer.boundary, PlaneBoundary):
        motion = swimmer.solve(tolerance).rigid_motion(mode)
        log = steady_log(motion, swimmer.domain.body.axes[0], duration)
    elif mode == "swimmer":
        log = swimmer.fly(np.linspace(0, duration, 501), tolerance).log()
    else:
        raise InputError(f"near a plane only the swimmer has a path, and not the {mode}")
    yield from export_path(target, subject, name, log)


def export_talk(
    target: Path,
    project: Project,
    name: str,
    movie: MovieOptions,
    window_theme: str = "",
    has_movies: bool = True,
    has_notes: bool = False,
) -> Iterator[float]:
    """Write a PDF, a PowerPoint file or a web page. PowerPoint always has the speaker's notes."""
    if (kind := kind_of(name, TALKS)) == "pdf":
        from tanktread.ui.export.pdf_talk import write_pdf

        return write_pdf(target, project, window_theme)
    if kind == "pptx":
        from tanktread.ui.export.powerpoint.deck import write_deck

        return write_deck(target, project, movie, window_theme, has_movies=has_movies)
    from tanktread.ui.export.web.document import write_web_page

    return write_web_page(
        target, project, movie, window_theme, has_movies=has_movies, has_notes=has_notes
    )


def export_snapshot(
    target: Path, slide: Slide, frame: SpaceFrame | None, name: str
) -> Iterator[float]:
    """Write a PNG of a slide with one 3D panel, at the moment of `frame`."""
    from tanktread.ui.export.figure.still import write_figure

    write_figure(slide, target, kind_of(name, ("png",)), frame)
    yield 1.0
