"""Solves a document and builds its picture, in steps that can be dropped."""

from collections.abc import Iterator

from tanktread.physics import Necklace
from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.scenes.framing import Size
from tanktread.viewmodels.scenes.picture import Picture, build_picture
from tanktread.viewmodels.scenes.solved import FINE, Quality, Solved

_LONG_SECONDS = 1.0


def picture_job(
    document: Document, size: Size, quality: Quality, known: Solved | None
) -> Iterator[Picture | float | None]:
    if known and known.swimmer == document.swimmer and known.quality in (quality, FINE):
        solved = known
    else:
        swimmer = document.swimmer
        if isinstance(swimmer, Necklace) and swimmer.cost(quality.tolerance) > _LONG_SECONDS:
            yield from map(float, swimmer.prepare(quality.tolerance))
        solved = Solved(swimmer, quality)
        if quality is FINE:
            yield None
    yield build_picture(solved, document, size, quality)
