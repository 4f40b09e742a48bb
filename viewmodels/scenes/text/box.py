"""A box of text on a page: a title, a caption, a text panel or a label."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, Self, TypeAlias

from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.text.markdown import Block
from tanktread.viewmodels.document.text.maths import Run, runs_of
from tanktread.viewmodels.scenes.text.layout import TextLayout, fit_into
from tanktread.viewmodels.scenes.text.typesetter import Typesetter

TextRole: TypeAlias = Literal["title", "caption", "text", "label", "result", "number"]

# These lengths are in ems.
LINE_HEIGHT = 1.3
_SIDE_MARGIN = 0.4
_PADDING = 0.14  # above and below a trimmed box's lines, together
_SLACK = 1.0  # after a label, so that it stays on one line in PowerPoint's wider font


@dataclass(frozen=True)
class TextBox:
    """Text that stands halfway down its `area`, in a font of at most the size `largest`."""

    typesetter: Typesetter
    blocks: tuple[Block, ...]
    area: Area
    largest: float
    role: TextRole = "label"
    colour: str = "text"
    is_centred: bool = False

    @property
    def margin(self) -> float:
        """Return the ems that are left free on each side."""
        return _SIDE_MARGIN if self.role == "text" or self.is_centred else 0.0

    @cached_property
    def layout(self) -> TextLayout:
        text = self.typesetter, self.blocks, self.area, self.largest, self.colour
        return fit_into(*text, is_centred=self.is_centred, margin=self.margin)

    def trimmed(self) -> Self:
        """Raise the bottom of the area until that is no higher than the text needs."""
        size, height = self.layout.size, self.layout.height
        needed = height + _PADDING * size if self.blocks else 0
        bottom = min(self.area.top + needed, self.area.bottom)
        return replace(self, area=self.area._replace(bottom=bottom), largest=size)

    def moved(self, across: float, down: float) -> Self:
        left, top, right, bottom = self.area
        return replace(self, area=Area(left + across, top + down, right + across, bottom + down))


def title_blocks(text: str, *, is_bold: bool = False) -> tuple[Block, ...]:
    """Read a title, a caption or a note, which may have mathematics but no Markdown."""
    runs: list[Run] = []
    for line in text.strip().splitlines():
        runs += [Run("\n"), *(run._replace(is_bold=is_bold) for run in runs_of(line))]
    return (Block("paragraph", tuple(runs[1:])),) if runs else ()


def plain_blocks(words: str, *, is_bold: bool = False) -> tuple[Block, ...]:
    """Make a paragraph of `words` in which a dollar sign is only a dollar sign."""
    return (Block("paragraph", (Run(" ".join(words.split()), is_bold),)),)


def label(
    typesetter: Typesetter,
    words: str,
    left: float,
    top: float,
    size: float,
    colour: str = "text",
    *,
    is_bold: bool = False,
) -> TextBox:
    """Make a box for one line of plain `words`, as wide as they need."""
    right = left + typesetter.width_of(words, size, is_bold=is_bold) + _SLACK * size
    area = Area(left, top, right, top + LINE_HEIGHT * size)
    return TextBox(typesetter, plain_blocks(words, is_bold=is_bold), area, size, colour=colour)
