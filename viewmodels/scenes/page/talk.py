"""Composes a slide in the style of a talk, for the screen, a PDF and PowerPoint alike."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from tanktread.viewmodels.document.model.figure import FigureOptions, PrintOptions
from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.document.text.maths import literal
from tanktread.viewmodels.scenes.common import slide_sizes
from tanktread.viewmodels.scenes.common.primitives import TYPE_SIZE
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.framing import framed
from tanktread.viewmodels.scenes.meridian.key import ROW_HEIGHT
from tanktread.viewmodels.scenes.page.boxes import (
    Footer,
    Page,
    PanelBox,
    PartBox,
    PartTitle,
    is_residual,
    own_title,
    share_of,
    size_of,
)
from tanktread.viewmodels.scenes.page.facts import FooterFacts
from tanktread.viewmodels.scenes.page.footer import lay_out_footer
from tanktread.viewmodels.scenes.solved_slide import PagePart, PanelText
from tanktread.viewmodels.scenes.text.box import LINE_HEIGHT, TextBox, label, title_blocks
from tanktread.viewmodels.scenes.text.typesetter import Typesetter

SLIDE = Size(960.0, 540.0)
"""A 16:9 slide in points. A page of another shape has the same margins and fonts."""
GAP = 10.0
LEAST_FONT = slide_sizes.LEAST_SIZE * SLIDE.height
KEY_PIXEL = LEAST_FONT / TYPE_SIZE
"""A key is laid out in the pixels of an ordinary screen, each of which is so many points."""
KEY_ROW = KEY_PIXEL * ROW_HEIGHT
_TEXT_FONT = slide_sizes.TEXT_SIZE * SLIDE.height
_TITLE_FONT = slide_sizes.TITLE_SIZE * SLIDE.height
_COVER_FONT = 1.4 * _TITLE_FONT
_SIDE_MARGIN = slide_sizes.SIDE_MARGIN * SLIDE.height
_TOP_MARGIN = slide_sizes.TOP_MARGIN * SLIDE.height
_BOTTOM_MARGIN = slide_sizes.BOTTOM_MARGIN * SLIDE.height
_ROOMY = Size(200.0, 210.0)  # the smallest panel whose plots have words of the full size
_FONT_GAIN = 13 / TYPE_SIZE  # so that the words over a 3D view are large enough too
_DENSITY = 1.2  # of streamlines, which would be sparse if they kept in proportion to such fonts
_RESIDUAL_SHARE = 0.3  # of the height of a panel
_WORKING_FONTS, _WORKING_GAP = (16.0, 12.0), 4.0  # pixels


def for_an_audience(slide: Slide, window_theme: str = "") -> Slide:
    """Drop the settings of the slide's journal figure, but for the labels and units of axes.

    With no `window_theme`, the figure's background stands in for it.
    """
    theme = slide.talk.theme if slide.talk.theme != "window" else window_theme
    is_dark = (theme or slide.figure.background) == "dark"
    figure = FigureOptions(background="dark" if is_dark else "white", density=_DENSITY)
    slide = slide.with_panels(*map(_with_labels_alone, slide.panels))
    return framed(replace(slide, figure=figure))


def talk_page(
    slide: Slide,
    number: int,
    facts: FooterFacts,
    typesetter: Typesetter,
    *,
    size: Size = SLIDE,
    earlier: Footer | None = None,
    has_controls: bool = True,
) -> Page:
    """Place the headings and the footer of a slide. `with_panels` fills the room between them.

    The footer keeps the places of an `earlier` one of the same slide, as far as its numbers fit.
    It leaves room for live sliders and buttons if it `has_controls`.
    """
    inside = Area(
        _SIDE_MARGIN, _TOP_MARGIN, size.width - _SIDE_MARGIN, size.height - _BOTTOM_MARGIN
    )
    if not slide.panels:
        return _cover_page(slide, inside, size, typesetter)
    titles = _titles(slide.title, slide.caption, inside, (_TITLE_FONT, LEAST_FONT), typesetter)
    corner = _slide_number(number, size.width - GAP, inside.bottom, typesetter)
    foot = inside._replace(right=min(inside.right, corner.area.left - GAP))
    footer = lay_out_footer(
        facts, foot, LEAST_FONT, typesetter, earlier or Footer(), has_controls=has_controls
    )
    top = titles[-1].area.bottom + GAP if titles else inside.top
    room = inside._replace(top=top, bottom=footer.area.top)
    least = _plot_font(slide, room)
    above_footer = footer.area.top - (GAP / 3 if footer.texts or footer.buttons else 0)
    return Page(
        slide,
        "talk",
        size,
        _FONT_GAIN * least,
        least,
        headings=titles,
        room=room._replace(bottom=corner.area.top - GAP / 2),
        key=foot._replace(top=above_footer, bottom=above_footer),
        footer=footer,
        number=corner,
    )


def working_page(slide: Slide, size: Size, key_height: float, typesetter: Typesetter) -> Page:
    """Lay a slide out for work, in pixels: small headings, no footer, and all else for panels."""
    inside = Area(_WORKING_GAP, 0, size.width - _WORKING_GAP, size.height)
    if not slide.panels:
        return _cover_page(slide, inside, size, typesetter)
    titles = _titles(slide.title, slide.caption, inside, _WORKING_FONTS, typesetter)
    top = titles[-1].area.bottom + _WORKING_GAP if titles else 0
    key = Area(0, size.height - key_height, *size)
    room = Area(0, top, size.width, key.top - (_WORKING_GAP if key_height else 0))
    return Page(slide, "talk", size, TYPE_SIZE, headings=titles, room=room, key=key)


def with_panels(
    page: Page,
    typesetter: Typesetter,
    contents: Sequence[PagePart] = (),
    key_height: float = 0.0,
    bar_heights: Mapping[str, float] | None = None,
) -> Page:
    """Place the key above the footer, and the panels with their `contents` above the key.

    `bar_heights` has the heights of the panels' own colour bars, by the keys of those panels.
    """
    slide, key = page.slide, page.key._replace(top=page.key.bottom - key_height)
    bottom = max(min(page.room.bottom, key.top - GAP / 2), page.room.top + GAP)
    room, panels = page.room._replace(bottom=bottom), []
    parts: list[PartBox] = []
    for panel in slide.in_reading_order:
        bar_height = (bar_heights or {}).get(panel.key, 0.0)
        panels.append(box := _panel_box(slide, panel, room, bar_height, typesetter))
        own = [each for each in contents if each.panel.key == panel.key]
        parts += _part_boxes(slide, own, box, typesetter)
    return replace(page, room=room, key=key, panels=tuple(panels), parts=tuple(parts))


def _with_labels_alone(panel: Panel) -> Panel:
    own = panel.printing
    labels = PrintOptions(
        x_label=own.x_label, y_label=own.y_label, x_unit=own.x_unit, y_unit=own.y_unit
    )
    return replace(panel, printing=labels)


@lru_cache(maxsize=4)
def _titles(
    title: str, caption: str, room: Area, fonts: tuple[float, float], typesetter: Typesetter
) -> tuple[TextBox, ...]:
    """Fit the title into two lines' height and the caption into four, once for a whole drag."""
    top, boxes = room.top, []
    for text, most_lines in (
        (TextBox(typesetter, title_blocks(title, is_bold=True), room, fonts[0], "title"), 2),
        (TextBox(typesetter, title_blocks(caption), room, fonts[1], "caption", "muted"), 4),
    ):
        if text.blocks:
            area = room._replace(top=top, bottom=top + most_lines * LINE_HEIGHT * text.largest)
            boxes.append(replace(text, area=area).trimmed())
            top = boxes[-1].area.bottom
    return tuple(boxes)


def _cover_page(slide: Slide, inside: Area, size: Size, typesetter: Typesetter) -> Page:
    """Put the title and the caption of a title slide, together a little above the middle."""
    title, caption = title_blocks(slide.title, is_bold=True), title_blocks(slide.caption)
    area = inside._replace(top=0, bottom=0.4 * size.height)
    both = (
        TextBox(typesetter, title, area, _COVER_FONT, "title", is_centred=True),
        TextBox(typesetter, caption, area, _TEXT_FONT, "caption", "muted", is_centred=True),
    )
    trimmed = [each.trimmed() for each in both if each.blocks]
    top, headings = 0.47 * (size.height - sum(each.area.bottom for each in trimmed) - 2 * GAP), []
    for each in trimmed:
        headings.append(each.moved(0, top))
        top += each.area.bottom + 2 * GAP
    return Page(slide, "talk", size, LEAST_FONT, headings=tuple(headings))


def _slide_number(number: int, right: float, bottom: float, typesetter: Typesetter) -> TextBox:
    left = right - LEAST_FONT / 2 - typesetter.width_of(str(number), LEAST_FONT)
    top = bottom - LINE_HEIGHT * LEAST_FONT
    return replace(label(typesetter, str(number), left, top, LEAST_FONT, "muted"), role="number")


def _cell(slide: Slide, panel: Panel, room: Area) -> Area:
    grid = slide.grid
    return share_of(room, grid.area(grid.cells[slide.place_of(panel)]), GAP)


def _plot_font(slide: Slide, room: Area) -> float:
    """Return a smaller font on a crowded slide, where large words would hide the plots."""
    sizes = [size_of(_cell(slide, each, room)) for each in slide.panels if each.view.shows_subject]
    shares = (min(width / _ROOMY.width, height / _ROOMY.height) for width, height in sizes)
    return LEAST_FONT * min(max(min(shares, default=1.0), 0.5), 1.0)


def _panel_box(
    slide: Slide, panel: Panel, room: Area, bar_height: float, typesetter: Typesetter
) -> PanelBox:
    """Lay out one panel. If the slide has several swimmers, a panel of one says which."""
    cell = body = _cell(slide, panel, room)
    letter, name = panel.subjects[0], None
    words = subject_names(slide)[letter]
    if words and len(panel.subjects) == 1 and panel.view.shows_subject:
        words = typesetter.shortened(f"{letter}: {words}", size_of(cell).width, LEAST_FONT)
        name = label(typesetter, words, cell.left, cell.top, LEAST_FONT)
        body = cell._replace(top=min(name.area.bottom, (cell.top + cell.bottom) / 2))
    return PanelBox(panel, cell, name, body, body._replace(top=body.bottom - bar_height))


def _part_boxes(
    slide: Slide, contents: list[PagePart], box: PanelBox, typesetter: Typesetter
) -> Iterator[PartBox]:
    body = box.body
    room = body._replace(bottom=max(box.key.top, (body.top + body.bottom) / 2))
    for number, (part, shares) in enumerate(zip(contents, _shares(contents, room), strict=True)):
        area, content, text = share_of(room, shares, GAP), part.content, None
        if isinstance(content, PanelText):
            blocks, is_centred = content
            text = TextBox(typesetter, blocks, area, _TEXT_FONT, "text", is_centred=is_centred)
        title = PartTitle(literal(own_title(slide, part)))
        yield PartBox(part.panel, number, content, area, title, text)


def _shares(contents: list[PagePart], room: Area) -> list[Area]:
    """Put parts side by side, or in a column if the panel is tall. Residuals go below them."""
    count = sum(not is_residual(each.content) for each in contents)
    ends = [(index / count, (index + 1) / count) for index in range(count)]
    if count < len(contents):
        line = 1 - _RESIDUAL_SHARE
        return [*(Area(start, 0, end, line) for start, end in ends), Area(0, line, 1, 1)]
    width, height = size_of(room)
    if height > width:
        return [Area(0, start, 1, end) for start, end in ends]
    return [Area(start, 0, end, 1) for start, end in ends]
