"""Words at a place on a slide. A PDF draws them, and PowerPoint gets them as text."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, Self

from tanktread.ui.export.axes.matter_axes import measure, set_prose
from tanktread.ui.export.talk.sheet import size_of
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.text.markdown import Block, Run
from tanktread.viewmodels.document.text.maths import pieces
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.pages import Wording
from tanktread.viewmodels.scenes.prose import Placed, Prose

LINE = 1.3
"""The height of a line, in sizes of the type."""
_SLACK = 1.0  # likewise, so that the margins of prose do not wrap a line that was measured


@dataclass(frozen=True)
class Writing:
    """In the middle of the height of its `box`, in type of at most `largest` points."""

    wording: Wording
    box: Area
    largest: float
    role: Literal["title", "caption", "text", "label", "result", "number"] = "label"
    colour: str = "text"

    @cached_property
    def prose(self) -> Prose:
        """With places on the slide. Only a text panel and centred words have margins."""
        runs, size = set_prose(self.wording, self.room, self.largest)
        has_margin = self.role == "text" or self.wording.is_centred or not runs
        left = self.box.left - (0 if has_margin else min(each.left for each in runs))
        return Prose([self._moved(each, left) for each in runs], size)

    @property
    def room(self) -> Size:
        return Size(*size_of(self.box))

    def at_the_top(self) -> Self:
        """In a box that is no higher than its lines."""
        runs, size = self.prose
        spare = 2 * (runs[0].baseline - self.box.top - size) if runs else self.room.height
        box = self.box._replace(bottom=self.box.bottom - max(spare, 0))
        return replace(self, box=box, largest=size)

    def _moved(self, run: Placed, left: float) -> Placed:
        colour = self.colour if run.colour == "text" else run.colour
        return run._replace(
            left=left + run.left, baseline=self.box.top + run.baseline, colour=colour
        )


def authors_words(text: str, *, is_bold: bool = False, is_centred: bool = False) -> Wording:
    """Of a title or a caption, which may have mathematics but no Markdown."""
    runs = [
        run
        for line in text.strip().splitlines()
        for run in (Run("\n"), *(Run(p.text, is_bold, is_maths=p.is_maths) for p in pieces(line)))
    ]
    return Wording((Block("paragraph", tuple(runs[1:])),) if runs else (), is_centred)


def plain_words(text: str, *, is_bold: bool = False) -> Wording:
    return Wording((Block("paragraph", (Run(" ".join(text.split()), is_bold),)),), False)


def label(
    text: str, left: float, top: float, size: float, colour: str = "text", *, is_bold: bool = False
) -> Writing:
    """One line, as wide as it needs."""
    right = left + width_of(text, size, is_bold=is_bold) + _SLACK * size
    box = Area(left, top, right, top + LINE * size)
    return Writing(plain_words(text, is_bold=is_bold), box, size, colour=colour)


def width_of(text: str, size: float, *, is_bold: bool = False) -> float:
    return size * measure(Run(text, is_bold)).width


def shortened(text: str, width: float, size: float) -> str:
    while len(text) > 1 and width_of(text, size) > width:
        text = f"{text[: min(len(text) - 2, int(0.95 * len(text)))].rstrip()}…"
    return text
