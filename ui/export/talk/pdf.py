"""A talk as a PDF, with a page and a bookmark for each slide."""

import gc
import io
from collections.abc import Iterator
from pathlib import Path

from tanktread.ui.export.figure.still import metadata, printing
from tanktread.ui.export.talk.binder import Binder
from tanktread.ui.export.talk.page import SlidePage, as_presented
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.naming import slide_name
from tanktread.viewmodels.document.text.maths import as_typed
from tanktread.viewmodels.scenes.figure.publishing import published

_DPI = 192  # of fields, 3D and photographs: 2,560 pixels across


def write_pdf(target: Path, project: Project, window_theme: str = "") -> Iterator[float]:
    embed, carried = all(slide.figure.embed for slide in project.slides), []
    with target.open("wb") as file:
        binder = Binder(file)
        for number, slide in enumerate(project.slides, 1):
            shown = as_presented(slide, window_theme)
            binder.add(_one_page(shown, number), as_typed(slide_name(slide)))
            carried += [published(slide, shown)] * embed
            gc.collect()  # a figure is full of circles, and its arrays are large
            yield number / len(project.slides)
        binder.finish(metadata(carried, "pdf"))


def _one_page(slide: Slide, number: int) -> bytes:
    with printing([slide]):
        page = SlidePage(slide, number)
        page.write(page.writings)
        page.figure.savefig(pdf := io.BytesIO(), format="pdf", dpi=_DPI)
    return pdf.getvalue()
