"""One export, whatever its kind: a generator of the share that is done."""

from collections.abc import Iterator
from pathlib import Path

from tanktread.physics import InputError
from tanktread.physics.arrays import Floats
from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.scenes.motion.film import Film

STILLS, MOVIES, DATA = ("pdf", "svg", "png"), ("mp4", "gif"), ("csv", "npz", "vtk")


def kind_of(path: str | Path, allowed: tuple[str, ...] = STILLS + MOVIES + DATA) -> str:
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in allowed:
        raise InputError(f"{Path(path).name} must end in one of .{', .'.join(allowed)}")
    return kind


def export(
    target: Path, document: Document, kind: str, film: Film, tolerance: float | None = None
) -> Iterator[float]:
    # matplotlib and the video codecs are slow to load, so each waits until it is needed.
    if kind in STILLS:
        from tanktread.ui.export.still import write_figure

        write_figure(document, target, kind)
    elif kind in MOVIES:
        from tanktread.ui.export.movie import flat_frames, write_movie

        yield from write_movie(flat_frames(document, film), target, kind, film)
    else:
        from tanktread.ui.export.data import write_data

        yield from write_data(document, target, kind, tolerance)
    yield 1.0


def previews(documents: list[Document], pixels: int) -> Iterator[tuple[int, bytes, float, float]]:
    """For each document its index, a PNG, and its size in millimetres."""
    from tanktread.ui.export.still import preview

    for index, document in enumerate(documents):
        yield index, *preview(document, pixels)


def export_by_name(target: Path, document: Document, name: str, film: Film) -> Iterator[float]:
    """As `export`, in the format that the ending of `name` asks for."""
    return export(target, document, kind_of(name), film)


def export_path(target: Path, document: Document, name: str, log: Floats) -> Iterator[float]:
    from tanktread.ui.export.data import write_path

    kind_of(name, ("csv",))
    write_path(document, target, log)
    yield 1.0
