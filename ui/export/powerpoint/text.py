"""Puts a writing on a PowerPoint slide as text that can be edited, where the PDF has it."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE
from pptx.text.text import TextFrame

from tanktread.ui.export.axes.matter_axes import measure
from tanktread.ui.export.powerpoint.formulas import as_letters, as_picture
from tanktread.ui.export.powerpoint.paragraphs import Paragraph
from tanktread.ui.export.powerpoint.slide import DeckSlide
from tanktread.ui.export.talk.writing import Writing
from tanktread.ui.export.text.formulas import settable_blocks
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.text.markdown import Block, Run
from tanktread.viewmodels.scenes.prose import INDENT, Placed, fitted

_ASCENT, _DESCENT, _GAP, _MARGIN = 0.97, 0.25, 0.55, 0.4  # sizes of the type
_LINE_SPACING = 1.07
_SPARE = 0.02
"""Of a box's width, so that a slightly wider typeface breaks its lines in the same places."""


class _SetBlock(NamedTuple):
    block: Block
    placed: list[Placed]
    """Without its marker."""

    @property
    def flows(self) -> bool:
        """Whether PowerPoint can break its lines, because it has no picture."""
        return not any(_needs_picture(each.run) for each in self.placed)

    @property
    def is_title(self) -> bool:
        return (self.block.kind, self.block.level) == ("heading", 1)


def add_writing(slide: DeckSlide, writing: Writing) -> None:
    """On a slide that has no title, the first main heading of a text panel becomes that."""
    blocks = list(_set_blocks(writing))
    if writing.role == "text" and slide.lacks_title and blocks and blocks[0].is_title:
        _add_blocks(slide, writing, [blocks.pop(0)], "title")
    _add_blocks(slide, writing, blocks, writing.role)


def _add_blocks(slide: DeckSlide, writing: Writing, blocks: list[_SetBlock], role: str) -> None:
    for flows, group in groupby(blocks, lambda each: each.flows):
        if flows:
            _add_flowing(slide, writing, list(group), role)
            continue
        for each in group:
            lines = groupby(each.placed, lambda run: run.baseline)
            for index, (_, line) in enumerate(lines):
                block = each.block._replace(marker=each.block.marker * (index == 0))
                _add_line(slide, writing, each._replace(block=block, placed=list(line)), role)


def _add_flowing(slide: DeckSlide, writing: Writing, blocks: list[_SetBlock], role: str) -> None:
    first, last, size = blocks[0].placed[0], blocks[-1].placed[-1], writing.prose.size
    left, _, right, _ = writing.box
    margin, spare = _MARGIN * size * (writing.role == "text"), _SPARE * (right - left)
    left, right = left + margin - spare * writing.wording.is_centred, right - margin + spare
    top, bottom = first.baseline - _ASCENT * first.size, last.baseline + _DESCENT * last.size
    is_one_line = first.baseline == last.baseline
    frame = _frame(slide, role, Area(left, top, right, bottom))
    starts = _list_starts(each.block for each in blocks)
    for index, ((block, placed), first_number) in enumerate(zip(blocks, starts, strict=True)):
        paragraph = Paragraph(frame, placed[0].size, slide.theme, writing.colour)
        paragraph.set_spacing(
            1.0 if is_one_line else _LINE_SPACING,
            _GAP * size * (index > 0),
            is_centred=writing.wording.is_centred or block.kind == "equation",
        )
        paragraph.set_list(block, first_number)
        paragraph.write(block.runs, is_bold=block.kind == "heading")
        if role == "number":
            paragraph.count_slides()


def _add_line(slide: DeckSlide, writing: Writing, line: _SetBlock, role: str) -> None:
    """The words between its pictures each get a box, but a title stays whole."""
    block, placed = line
    stretches: list[list[Placed]] = [[]]
    for each in placed:
        if _needs_picture(each.run):
            png, box = as_picture(each, slide.theme.colours[each.colour])
            slide.add_picture(png, box, "Formula", f"${each.run.text}$")
            stretches.append([])
        else:
            stretches[-1].append(each)
    first, *others = [placed] if role == "title" else stretches
    if first or block.marker:
        _add_stretch(slide, writing, block, first or placed[:1], role)
    for stretch in filter(None, others):
        _add_stretch(slide, writing, block._replace(level=0, marker=""), stretch, role)


def _add_stretch(
    slide: DeckSlide, writing: Writing, block: Block, placed: list[Placed], role: str
) -> None:
    first, last, size = placed[0], placed[-1], placed[0].size
    left = first.left - INDENT * size * block.level * (block.kind != "heading")
    right = last.left + size * (measure(last.run).width + 1)
    right += 3 * _SPARE * (right - left)
    box = Area(left, first.baseline - _ASCENT * size, right, first.baseline + _DESCENT * size)
    paragraph = Paragraph(_frame(slide, role, box), size, slide.theme, writing.colour)
    paragraph.set_spacing(1.0, 0)
    paragraph.set_list(block, int(block.marker[:-1] or 1))
    paragraph.write(each.run for each in placed)


def _frame(slide: DeckSlide, role: str, box: Area) -> TextFrame:
    frame = slide.text_frame(role, box)
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0  # type: ignore[assignment]
    frame.vertical_anchor, frame.auto_size = MSO_ANCHOR.MIDDLE, MSO_AUTO_SIZE.NONE
    frame.word_wrap = True
    return frame


def _set_blocks(writing: Writing) -> Iterator[_SetBlock]:
    """Each block is set alone, to learn how many of the whole's runs are its own."""
    (runs, size), endless = writing.prose, writing.room._replace(height=1e9)
    for block in settable_blocks(writing.wording.blocks)[0]:
        count = len(fitted([block], False, endless, size, measure).runs)
        own, runs = runs[bool(block.marker) : count], runs[count:]
        if own:
            yield _SetBlock(block, own)


def _list_starts(blocks: Iterable[Block]) -> Iterator[int]:
    """Yield the number from which PowerPoint must count each block. It counts within one box."""
    lists: dict[int, tuple[int, int]] = {}  # by level: the first number, and the last so far
    for block in blocks:
        level = 0 if block.kind == "heading" else block.level
        first, last = lists.get(level, (1, None))
        lists = {outer: numbers for outer, numbers in lists.items() if outer < level}
        if block.marker[:1].isdigit():
            number = int(block.marker[:-1])
            first = first if last == number - 1 else number
            lists[level] = first, number
        yield first


def _needs_picture(run: Run) -> bool:
    return run.is_maths and not as_letters(run.text)
