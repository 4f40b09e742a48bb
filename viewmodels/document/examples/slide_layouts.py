"""The handful of layouts that a new slide of a talk can start from."""

from collections.abc import Callable
from dataclasses import replace

from tanktread.viewmodels.document.model.layout import one_row
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide, slide_of
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import (
    CurvesOptions,
    MeridianOptions,
    SpaceOptions,
    TextOptions,
)

_POINTS = TextOptions("- A first point\n- Its speed is {A.speed}")
_COVER = TextOptions("# Title\n\nAuthors\n\n*Place and date*")


def _beside(text: TextOptions, subject: Subject, view: MeridianOptions | SpaceOptions) -> Slide:
    return replace(slide_of(subject, text, view), layout=one_row([1.0, 1.15]))


LAYOUTS: dict[str, Callable[[Subject], Slide]] = {
    "Title": lambda _: Slide(panels=(), title="Title"),
    "Title with Authors": lambda subject: _beside(_COVER, subject, SpaceOptions()),
    "Text": lambda subject: Slide((subject,), (Panel(_POINTS),)),
    "Text Beside a View": lambda subject: _beside(_POINTS, subject, MeridianOptions()),
    "One Full View": lambda subject: slide_of(subject, SpaceOptions()),
    "Two Views": lambda subject: slide_of(subject, MeridianOptions(), SpaceOptions()),
    "Three Views": lambda subject: slide_of(
        subject, MeridianOptions(), SpaceOptions(), CurvesOptions()
    ),
}
"""Each function builds a slide from a subject whose letter is A."""
