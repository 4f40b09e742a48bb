"""A small picture of a slide, as the audience sees it."""

import io
import warnings
from collections.abc import Iterator
from dataclasses import replace

from tanktread.viewmodels.document.figure import SIZES, FigureOptions
from tanktread.viewmodels.document.slide import Slide

_WIDTH = 640


def thumbnail(slide: Slide, theme: str) -> Iterator[bytes]:
    """As a JPEG, of which 500 take little memory."""
    # matplotlib is slow to load, and the window itself has no need of it.
    from tanktread.ui.export.page import Page
    from tanktread.ui.export.page_style import house_style
    from tanktread.ui.export.still import known_curves

    options = FigureOptions(*SIZES["slide"], background="dark" if theme == "dark" else "white")
    with house_style(), warnings.catch_warnings(action="ignore"):
        figure = Page(replace(slide, figure=options), known_curves(), as_slide=True).figure
        figure.savefig(image := io.BytesIO(), format="jpeg", dpi=_WIDTH / figure.get_figwidth())
    yield image.getvalue()
