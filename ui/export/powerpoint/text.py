"""Puts a text box on a PowerPoint slide as text that can be edited, in the place of its layout.

PowerPoint breaks the lines of a paragraph itself. It cannot put a picture into a line, so a
paragraph with the picture of a formula is placed line by line.
"""

from collections.abc import Iterable, Iterator
from itertools import groupby

from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE
from pptx.text.text import TextFrame

from tanktread.ui.export.powerpoint.formulas import as_letters, as_picture
from tanktread.ui.export.powerpoint.paragraphs import Paragraph
from tanktread.ui.export.powerpoint.slide import DeckSlide
from tanktread.ui.export.text.drawing import checked_layout
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.text.markdown import Block
from tanktread.viewmodels.scenes.text.box import TextBox
from tanktread.viewmodels.scenes.text.layout import BLOCK_GAP, INDENT, PlacedBlock, PlacedRun
from tanktread.viewmodels.scenes.text.lines import starts_from_the_right

_ASCENT, _DESCENT = 0.97, 0.25  # ems
_LINE_SPACING = 1.07
_SPARE = 0.02
"""The share by which a box is widened, so that a slightly wider font breaks its lines alike."""


def add_text_box(slide: DeckSlide, box: TextBox) -> None:
    """Add `box`. A text panel's opening main heading becomes the title if the slide has none."""
    blocks = [each for each in checked_layout(box).blocks if each.runs]
    opening = (blocks[0].block.kind, blocks[0].block.level) if blocks else None
    if box.role == "text" and slide.lacks_title and opening == ("heading", 1):
        _add_blocks(slide, box, [blocks.pop(0)], "title")
    _add_blocks(slide, box, blocks, box.role)


def _add_blocks(slide: DeckSlide, box: TextBox, blocks: list[PlacedBlock], role: str) -> None:
    for has_pictures, group in groupby(blocks, lambda each: any(map(_needs_picture, each.runs))):
        if not has_pictures:
            _add_paragraphs(slide, box, list(group), role)
            continue
        for block, runs, _ in group:
            for _, line in groupby(runs, lambda run: run.baseline):
                _add_line(slide, block, list(line), role)
                block = block._replace(marker="")


def _add_paragraphs(slide: DeckSlide, box: TextBox, blocks: list[PlacedBlock], role: str) -> None:
    first, last, size = blocks[0].runs[0], blocks[-1].runs[-1], box.layout.size
    left, _, right, _ = box.area
    margin, spare = box.margin * size, _SPARE * (right - left)
    left, right = left + margin - (spare if box.is_centred else 0), right - margin + spare
    top, bottom = first.baseline - _ASCENT * first.size, last.baseline + _DESCENT * last.size
    frame = _frame(slide, role, Area(left, top, right, bottom))
    starts = _list_starts(each.block for each in blocks)
    for index, ((block, runs, _), first_number) in enumerate(zip(blocks, starts, strict=True)):
        paragraph = Paragraph(frame, runs[0].size, slide.theme, box.colour)
        paragraph.set_spacing(
            1.0 if first.baseline == last.baseline else _LINE_SPACING,
            BLOCK_GAP * size if index else 0,
            is_centred=box.is_centred or block.kind == "equation",
        )
        if starts_from_the_right(block.runs):
            paragraph.read_from_the_right()
        paragraph.set_list(block, first_number)
        paragraph.write(block.runs)
        if role == "number":
            paragraph.make_slide_number()


def _add_line(slide: DeckSlide, block: Block, line: list[PlacedRun], role: str) -> None:
    """Add the pictures of a line, and a frame for the words between each two of them.

    A title keeps its words in one frame, with gaps for the pictures.
    """
    between: list[list[PlacedRun]] = [[]]
    for each in line:
        if _needs_picture(each):
            png, area = as_picture(each, slide.theme.colours[each.colour])
            slide.add_picture(png, area, "Formula", each.run.as_typed)
            between.append([])
        else:
            between[-1].append(each)
    first, *others = [line] if role == "title" else between
    if first or block.marker:
        _add_words(slide, block, first or line[:1], role)
    for words in filter(None, others):
        _add_words(slide, block._replace(level=0, marker=""), words, role)


def _add_words(slide: DeckSlide, block: Block, words: list[PlacedRun], role: str) -> None:
    first, last, size = words[0], words[-1], words[0].size
    left, right = first.left - INDENT * size * block.depth, last.left + last.width + size
    right += 3 * _SPARE * (right - left)
    area = Area(left, first.baseline - _ASCENT * size, right, first.baseline + _DESCENT * size)
    paragraph = Paragraph(_frame(slide, role, area), size, slide.theme, first.colour)
    paragraph.set_spacing(1.0, 0)
    paragraph.set_list(block, next(_list_starts([block])))
    in_reading_order = reversed(words) if starts_from_the_right(block.runs) else words
    paragraph.write(each.run for each in in_reading_order)


def _frame(slide: DeckSlide, role: str, box: Area) -> TextFrame:
    frame = slide.text_frame(role, box)
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0  # type: ignore[assignment]
    frame.vertical_anchor, frame.auto_size = MSO_ANCHOR.MIDDLE, MSO_AUTO_SIZE.NONE
    frame.word_wrap = True
    return frame


def _list_starts(blocks: Iterable[Block]) -> Iterator[int]:
    """Yield the number from which PowerPoint must count each block. It counts within one box."""
    lists: dict[int, tuple[int, int]] = {}  # by level: the first number, and the last so far
    for block in blocks:
        level = block.depth
        first, last = lists.get(level, (1, None))
        lists = {outer: numbers for outer, numbers in lists.items() if outer < level}
        if block.marker[:1].isdigit():
            number = int(block.marker[:-1])
            first = first if last == number - 1 else number
            lists[level] = first, number
        yield first


def _needs_picture(placed: PlacedRun) -> bool:
    return placed.run.is_maths and not as_letters(placed.run.text)
