"""A small picture of a slide, as the audience sees it."""

import io
import warnings
from collections.abc import Iterator

from tanktread.viewmodels.document.model.slide import Slide

_WIDTH = 640


def thumbnail(slide: Slide, theme: str) -> Iterator[bytes]:
    """As a JPEG, of which 500 take little memory. It has no number, as the slide may move."""
    # matplotlib is slow to load, and the window itself has no need of it.
    from tanktread.ui.export.page.style import house_style
    from tanktread.ui.export.talk.page import SlidePage, as_presented

    with house_style(), warnings.catch_warnings(action="ignore"):
        page = SlidePage(as_presented(slide, theme), 1)
        page.write([each for each in page.writings if each.role != "number"])
        dpi = _WIDTH / page.figure.get_figwidth()
        page.figure.savefig(image := io.BytesIO(), format="jpeg", dpi=dpi)
    yield image.getvalue()
