"""Text boxes for a slide, in the fonts of paper."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from tanktread.ui.export.text.drawing import PAPER, checked_layout
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.scenes.pages import Wording
from tanktread.viewmodels.scenes.text import box as boxes
from tanktread.viewmodels.scenes.text.layout import TextLayout

LINE, width_of, shortened = boxes.LINE_HEIGHT, PAPER.width_of, PAPER.shortened


@dataclass(frozen=True)
class Writing:
    wording: Wording
    box: Area
    largest: float
    role: boxes.TextRole = "label"
    colour: str = "text"

    @cached_property
    def text_box(self) -> boxes.TextBox:
        blocks, centred = self.wording
        return boxes.TextBox(PAPER, blocks, self.box, self.largest, self.role, self.colour, centred)

    @property
    def prose(self) -> TextLayout:
        return checked_layout(self.text_box)

    def at_the_top(self) -> Self:
        trimmed = self.text_box.trimmed()
        return replace(self, box=trimmed.area, largest=trimmed.largest)


def authors_words(text: str, *, is_bold: bool = False, is_centred: bool = False) -> Wording:
    return Wording(boxes.title_blocks(text, is_bold=is_bold), is_centred)


def plain_words(text: str, *, is_bold: bool = False) -> Wording:
    return Wording(boxes.plain_blocks(text, is_bold=is_bold), False)


def label(
    text: str, left: float, top: float, size: float, colour: str = "text", *, is_bold: bool = False
) -> Writing:
    made = boxes.label(PAPER, text, left, top, size, is_bold=is_bold)
    return Writing(Wording(made.blocks, False), made.area, size, colour=colour)
