"""Composes a slide as a figure for a journal, with a letter and a title on each part."""

from dataclasses import replace
from string import ascii_lowercase

from tanktread.viewmodels.document.model.layout import Area
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.naming import subject_names
from tanktread.viewmodels.document.text.maths import literal
from tanktread.viewmodels.scenes.catalogue import page_parts
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.page.boxes import (
    Page,
    PartBox,
    PartTitle,
    is_residual,
    own_title,
    share_of,
)
from tanktread.viewmodels.scenes.page.journal_grid import (
    page_height,
    page_width,
    part_areas,
    with_residuals,
)
from tanktread.viewmodels.scenes.solved_slide import Content, PagePart, SolvedSlide
from tanktread.viewmodels.scenes.text.lines import wrapped_title

TITLE_GAIN = 1.15
"""The figure's title is so much larger than its other words."""
_POINTS_PER_MM = 72 / 25.4
_JOURNAL_FONT = 8.0
_WIDEST_IN_A_JOURNAL = 200  # millimetres. A wider figure is seen from afar, and needs larger words.
_LETTER_WIDTH = 0.56  # ems


def journal_page(solved: SolvedSlide) -> Page:
    """Give each part a cell of the page. The painter aligns the axes within those cells."""
    slide, contents = solved.slide, page_parts(solved)
    lettered = [each for each in contents if not is_residual(each.content)]
    residuals = {
        each.panel.key: each.content
        for each in contents
        if is_residual(each.content) and each.panel.printing.residuals
    }
    areas, width = part_areas(slide, lettered), page_width(slide, lettered)
    height = page_height(slide, lettered, areas, bool(residuals))
    size = Size(_POINTS_PER_MM * width, _POINTS_PER_MM * height)
    font = slide.figure.font_size or (
        _JOURNAL_FONT if width <= _WIDEST_IN_A_JOURNAL else width / 23
    )
    words = _Words(slide, lettered, int(size.width / (_LETTER_WIDTH * font)))
    parts: list[PartBox] = []
    for index, (part, area) in enumerate(zip(lettered, areas, strict=True)):
        title = words.part_title(index, area.right - area.left)
        cells = [(words.with_named_handles(part.content), area, title)]
        if residual := residuals.get(part.panel.key):
            above, below = with_residuals(area)
            cells = [(cells[0][0], above, title), (residual, below, PartTitle())]
        for content, shares, title in cells:
            number = sum(each.panel.key == part.panel.key for each in parts)
            cell = share_of(Area(0, 0, *size), shares)
            parts.append(PartBox(part.panel, number, content, cell, title))
    figure_title = words.wrapped(slide.figure.title, TITLE_GAIN)
    return Page(slide, "journal", size, font, parts=tuple(parts), figure_title=figure_title)


class _Words:
    """Letters and titles the `parts` of a page whose lines hold so many `characters`."""

    def __init__(self, slide: Slide, parts: list[PagePart], characters: int) -> None:
        self._slide, self._parts, self._characters = slide, parts, characters
        self._names = subject_names(slide)

    def part_title(self, index: int, share_of_width: float) -> PartTitle:
        """The first part of a panel also has the author's title, or else its swimmer's name."""
        part, name = self._parts[index], ""
        panel = part.panel
        if index == 0 or self._parts[index - 1].panel.key != panel.key:
            has_one_swimmer = len(panel.subjects) == 1 and panel.view.shows_subject
            swimmer = self._names[panel.subjects[0]] if has_one_swimmer else ""
            name = panel.printing.title or literal(swimmer)
        text = ": ".join(filter(None, (name, literal(own_title(self._slide, part)))))
        letter = self._letter(index)
        if self._slide.figure.letters == "(a)":
            text, letter = f"{letter} {text}".strip(), ""
        text = self.wrapped(text, (1.25 if name else 1.0) / share_of_width)
        return PartTitle(text, bool(panel.printing.title), letter)

    def with_named_handles(self, content: Content) -> Content:
        """Label a swimmer's marker on a graph with the letter of the part that shows it."""
        if not isinstance(content, Graph):
            return content
        labels = dict(self._names)
        for index, part in reversed(list(enumerate(self._parts))):
            if not part.panel.view.compares() and self._letter(index):
                labels[part.panel.subjects[0]] = self._letter(index)
        handles = [
            each._replace(label=each.label and labels.get(each.subject, each.label))
            for each in content.handles
        ]
        return replace(content, handles=handles)

    def wrapped(self, text: str, gain: float) -> str:
        """Break `text` to the width of the page, for letters that are `gain` times as wide."""
        return wrapped_title(text, max(int(self._characters / gain), 8))

    def _letter(self, index: int) -> str:
        style, letter = self._slide.figure.letters, ascii_lowercase[index]
        if style == "none" or len(self._parts) == 1:
            return ""
        return {"(a)": f"({letter})", "a": letter, "A": letter.upper()}[style]
