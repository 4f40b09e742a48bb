"""A small picture of a slide, as the audience sees it."""

import io
import warnings
from collections.abc import Iterator

from tanktread.viewmodels.document.model.slide import Slide

_WIDTH = 640


def thumbnail(slide: Slide, theme: str) -> Iterator[bytes]:
    """Yield a JPEG, which takes little memory. It has no number, as the slide may be moved."""
    # matplotlib is slow to load, and the window itself has no need of it.
    from tanktread.ui.export.page.style import house_style
    from tanktread.ui.export.page.talk import TalkFigure, as_presented

    with house_style(), warnings.catch_warnings(action="ignore"):
        drawn = TalkFigure(as_presented(slide, theme), 1)
        drawn.write([each for each in drawn.page.texts if each.role != "number"])
        dpi = _WIDTH / drawn.figure.get_figwidth()
        drawn.figure.savefig(image := io.BytesIO(), format="jpeg", dpi=dpi)
    yield image.getvalue()
