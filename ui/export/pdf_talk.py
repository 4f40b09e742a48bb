"""A talk as a PDF, with a page and a bookmark for each slide."""

import gc
import io
from collections.abc import Iterator
from pathlib import Path

from pypdf import PdfWriter

from tanktread.ui.export.figure.still import metadata, printing
from tanktread.ui.export.page.talk import TalkFigure, as_presented
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.naming import slide_name
from tanktread.viewmodels.document.text.maths import as_typed
from tanktread.viewmodels.scenes.figure.publishing import published

_DPI = 192  # of fields, 3D and photographs: 2,560 pixels across


def write_pdf(target: Path, project: Project, window_theme: str = "") -> Iterator[float]:
    """Write the talk, and yield the share of it that is done."""
    embed, carried = all(slide.figure.embed for slide in project.slides), []
    # Each page is a PDF of its own first, as matplotlib keeps a file's images uncompressed.
    talk = PdfWriter()
    for number, slide in enumerate(project.slides, 1):
        shown = as_presented(slide, window_theme)
        talk.append(io.BytesIO(_one_page(shown, number)), as_typed(slide_name(slide)))
        if embed:
            carried.append(published(slide, shown))
        gc.collect()  # a figure has reference cycles, and its arrays are large
        yield number / len(project.slides)
    talk.add_metadata({f"/{key}": text for key, text in metadata(carried, "pdf").items()})
    talk.write(whole := io.BytesIO())  # pypdf asks a file for its position, which a pipe lacks
    target.write_bytes(whole.getbuffer())


def _one_page(slide: Slide, number: int) -> bytes:
    with printing([slide]):
        drawn = TalkFigure(slide, number)
        drawn.write(drawn.page.texts)
        drawn.figure.savefig(pdf := io.BytesIO(), format="pdf", dpi=_DPI)
    return pdf.getvalue()
