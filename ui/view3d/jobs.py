"""Exports that need the 3D view. They run in a process of their own, and load OpenGL there."""

from collections.abc import Iterator
from pathlib import Path

from tanktread.ui.export.jobs import MOVIES, kind_of
from tanktread.viewmodels.document.document import Document, Project
from tanktread.viewmodels.scenes.motion.film import Film

_TALK_PIXELS = 1500, 1200


def space_image(
    target: Path, document: Document, name: str, width: int, height: int
) -> Iterator[float]:
    from PIL import Image, PngImagePlugin

    from tanktread.ui.export.still import metadata
    from tanktread.ui.view3d.offscreen import still

    kind_of(name, ("png",))
    yield 0.1
    image, about = Image.fromarray(still(document, width, height)), PngImagePlugin.PngInfo()
    yield 0.6
    for key, text in metadata([document] * document.finish.embed, "png", drawn=("space",)).items():
        about.add_text(key, text)
    image.save(target, "png", pnginfo=about)


def space_movie(target: Path, document: Document, name: str, film: Film) -> Iterator[float]:
    from tanktread.ui.export.movie import write_movie
    from tanktread.ui.view3d.offscreen import frames

    return write_movie(frames(document, film), target, kind_of(name, MOVIES), film)


def talk(target: Path, project: Project, name: str, with_space: bool) -> Iterator[float]:
    from tanktread.ui.export.still import write_talk

    kind_of(name, ("pdf",))
    if not with_space:
        return write_talk(target, project)
    from tanktread.ui.view3d.offscreen import still

    return write_talk(target, project, lambda slide: still(slide, *_TALK_PIXELS))
