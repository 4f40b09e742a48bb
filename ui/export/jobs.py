"""The exports, as jobs for a background process. Most yield the share that is done."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from tanktread.physics import InputError
from tanktread.physics.boundaries import PlaneBoundary
from tanktread.physics.core.swimmer import warn_of
from tanktread.physics.flight.flight import Flight
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.scenes.common.flights import FlightPlan, flight_for
from tanktread.viewmodels.scenes.figure.proof import Proof
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.movie import MovieOptions

STILLS = ("pdf", "svg", "png", "tif", "eps")
MOVIES, DATA = ("mp4", "gif"), ("csv", "npz", "vtk", "vtp")
_PATH_POINTS = 501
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
    yield from _flown_to_moments(slide)
    # matplotlib and the video codecs are slow to load, so each waits until it is needed.
    if kind in STILLS:
        from tanktread.ui.export.figure.still import write_figure

        write_figure(slide, target, kind)
    elif kind in MOVIES:
        from tanktread.ui.export.movie.encoding import playable, write_movie
        from tanktread.ui.export.movie.filming import filmed
        from tanktread.ui.export.slide_workers import drawing_many_pages

        movie = playable(movie, kind)
        with drawing_many_pages():
            yield from write_movie(filmed(slide, movie), target, kind, movie)
    else:
        from tanktread.ui.export.data.writing import write_data

        yield from write_data(slide, target, kind, tolerance, panel_key)
    yield 1.0


def _flown_to_moments(slide: Slide) -> Iterator[float]:
    """Solve the slide's flights in steps that can be cancelled, and warn of any that stop."""
    for subject in (each for each in slide.subjects if each.time):
        flight = flight_for(FlightPlan.of(subject))
        yield from (0.0 for _ in flight.solving(subject.time))
        warn_of(flight, flight.path(np.array([subject.time])))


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


def export_path(
    target: Path, subject: Subject, name: str, duration: float, tolerance: float | None = None
) -> Iterator[float]:
    """Write the path of the subject's flight, with its steering, for a `duration` in a/vₛ."""
    from tanktread.ui.export.data.writing import write_path

    kind_of(name, ("csv",))
    start, changes, mode = FlightPlan.of(subject)
    if isinstance(start.boundary, PlaneBoundary) and mode != "swimmer":
        raise InputError(f"near a plane only the swimmer has a path, and not the {mode}")
    flight = Flight(start, tolerance or start.default_tolerance, changes, mode)
    yield from flight.solving(duration)
    times = np.linspace(0, duration, _PATH_POINTS)
    warn_of(flight, flight.path(times))
    # The last row is where it stops.
    times = np.clip(times, *flight.last_times)
    write_path(subject, target, flight.path(times[np.append(True, np.diff(times) != 0)]), start)
    yield 1.0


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
    from tanktread.ui.export.slide_workers import SlideWorkers

    kind = kind_of(name, TALKS)
    with SlideWorkers(project.slides, has_movies=has_movies and kind != "pdf") as workers:
        if kind == "pdf":
            from tanktread.ui.export.pdf_talk import write_pdf

            yield from write_pdf(target, workers, window_theme)
        elif kind == "pptx":
            from tanktread.ui.export.powerpoint.deck import write_deck

            yield from write_deck(target, workers, movie, window_theme, has_movies=has_movies)
        else:
            from tanktread.ui.export.web.document import write_web_page

            yield from write_web_page(
                target, workers, movie, window_theme, has_movies=has_movies, has_notes=has_notes
            )


def export_snapshot(
    target: Path, slide: Slide, frame: SpaceFrame | None, name: str
) -> Iterator[float]:
    """Write a PNG of a slide with one 3D panel, at the moment of `frame`."""
    from tanktread.ui.export.figure.still import write_figure

    write_figure(slide, target, kind_of(name, ("png",)), frame)
    yield 1.0
