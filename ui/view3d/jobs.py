"""Exports that need the 3D view. They run in a process of their own, and load OpenGL there."""

from collections.abc import Iterator
from pathlib import Path

from tanktread.ui.export.jobs import MOVIES, kind_of
from tanktread.viewmodels.document.composing import only
from tanktread.viewmodels.document.panel import Panel
from tanktread.viewmodels.document.slide import Project, Slide
from tanktread.viewmodels.scenes.movie import MovieOptions
from tanktread.viewmodels.scenes.publishing import published

_TALK_PIXELS = 1500, 1200


def space_image(
    target: Path, slide: Slide, panel: Panel, name: str, width: int, height: int
) -> Iterator[float]:
    from PIL import Image, PngImagePlugin

    from tanktread.ui.export.still import metadata
    from tanktread.ui.view3d.offscreen import still

    kind_of(name, ("png",))
    yield 0.1
    image, about = Image.fromarray(still(slide, panel.key, width, height)), PngImagePlugin.PngInfo()
    yield 0.6
    carried = [published(slide, only(slide, [panel]))] * slide.figure.embed
    for key, text in metadata(carried, "png").items():
        about.add_text(key, text)
    image.save(target, "png", pnginfo=about)


def space_movie(
    target: Path, slide: Slide, panel: Panel, name: str, movie: MovieOptions
) -> Iterator[float]:
    from tanktread.ui.export.movie import write_movie
    from tanktread.ui.view3d.offscreen import frames

    return write_movie(frames(slide, panel.key, movie), target, kind_of(name, MOVIES), movie)


def talk(target: Path, project: Project, name: str, with_space: bool) -> Iterator[float]:
    from tanktread.ui.export.still import write_talk

    kind_of(name, ("pdf",))
    if not with_space:
        return write_talk(target, project)
    from tanktread.ui.view3d.offscreen import still

    return write_talk(target, project, lambda slide, key: still(slide, key, *_TALK_PIXELS))
