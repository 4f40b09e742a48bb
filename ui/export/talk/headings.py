"""A slide's title, its caption and its number, and the room that they leave."""

from dataclasses import replace

from tanktread.ui.export.talk.sheet import GAP, HEIGHT, LEAST_TYPE, WIDTH
from tanktread.ui.export.talk.writing import LINE, Writing, authors_words, label, width_of
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.common import slide_sizes

_WITHIN_MARGINS = Area(
    slide_sizes.SIDE_MARGIN * HEIGHT,
    slide_sizes.TOP_MARGIN * HEIGHT,
    WIDTH - slide_sizes.SIDE_MARGIN * HEIGHT,
    HEIGHT - slide_sizes.BOTTOM_MARGIN * HEIGHT,
)
_TITLE, _TEXT = slide_sizes.TITLE_SIZE * HEIGHT, slide_sizes.TEXT_SIZE * HEIGHT
_COVER_GAIN = 1.4


def headings(slide: Slide) -> tuple[list[Writing], Area]:
    """With the room below them."""
    if not slide.panels:
        return _cover(slide), _WITHIN_MARGINS
    room, written = _WITHIN_MARGINS, []
    title, caption = authors_words(slide.title, is_bold=True), authors_words(slide.caption)
    for writing, most_lines in (
        (Writing(title, room, _TITLE, "title"), 2),
        (Writing(caption, room, LEAST_TYPE, "caption", "muted"), 4),
    ):
        if writing.wording.blocks:
            box = room._replace(bottom=room.top + most_lines * LINE * writing.largest)
            written.append(replace(writing, box=box).at_the_top())
            room = room._replace(top=written[-1].box.bottom)
    return written, room._replace(top=room.top + GAP * bool(written))


def slide_number(number: int) -> Writing:
    left = WIDTH - GAP - LEAST_TYPE / 2 - width_of(str(number), LEAST_TYPE)
    top = _WITHIN_MARGINS.bottom - LINE * LEAST_TYPE
    return replace(label(str(number), left, top, LEAST_TYPE, "muted"), role="number")


def _cover(slide: Slide) -> list[Writing]:
    """The two stand together, a little above the middle."""
    title = authors_words(slide.title, is_bold=True, is_centred=True)
    caption = authors_words(slide.caption, is_centred=True)
    room = _WITHIN_MARGINS._replace(top=0, bottom=0.4 * HEIGHT)
    both = (
        Writing(title, room, _COVER_GAIN * _TITLE, "title"),
        Writing(caption, room, _TEXT, "caption", "muted"),
    )
    trimmed = [each.at_the_top() for each in both if each.wording.blocks]
    top, written = 0.47 * (HEIGHT - sum(each.box.bottom for each in trimmed) - 2 * GAP), []
    for each in trimmed:
        written.append(replace(each, box=room._replace(top=top, bottom=top + each.box.bottom)))
        top = written[-1].box.bottom + 2 * GAP
    return written
