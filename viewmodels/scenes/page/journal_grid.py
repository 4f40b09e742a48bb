"""Works out the size of a journal's figure, and the share of it that each part gets."""

from itertools import groupby

from tanktread.physics import InputError
from tanktread.viewmodels.document.model.figure import SIZES
from tanktread.viewmodels.document.model.layout import Area, Layout
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.common.primitives import Drawing
from tanktread.viewmodels.scenes.common.turn import Turn, turn_of
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.solved_slide import PagePart

MAX_PARTS = 24
_RESIDUAL_SHARE = 0.24  # of the height of a cell

# These lengths are in millimetres.
JOURNAL_HEIGHT = 240
_LEAST_ROW = 48
_NARROW = 120  # on a narrower page a few parts stand one above the other


def page_width(slide: Slide, parts: list[PagePart]) -> float:
    """Return the author's width in millimetres, or else that of one or two journal columns."""
    is_column = slide.layout and len(slide.layout.widths) == 1 and len(parts) == len(slide.panels)
    return slide.figure.width or SIZES["column" if is_column or len(parts) < 2 else "double"][0]


def page_height(
    slide: Slide, parts: list[PagePart], areas: list[Area], has_residuals: bool
) -> float:
    """Return the author's height in millimetres, or else one that suits the tallest part."""
    if slide.figure.height:
        return slide.figure.height
    rows = len({area.top for area in areas}) or 1
    columns = round(1 / min((area.right - area.left for area in areas), default=1))
    if slide.layout or rows == 1:  # where a narrow cell must not make the whole page low
        columns = max(_most_in_a_row(areas), _tracks_across(slide.layout) if slide.layout else 1)
    shape = max(
        (_shape(slide, part, len(parts) == 3 or columns > 2) for part in parts), default=0.75
    )
    height = rows * shape * page_width(slide, parts) / columns
    if slide.figure.title:
        height += 6
    if has_residuals:
        height *= 1 + _RESIDUAL_SHARE / rows
    if is_composed(slide):
        height = max(height, rows * _LEAST_ROW)
        height = height if slide.figure.width else min(height, JOURNAL_HEIGHT)
    return min(max(round(height), 30), 1200)


def is_composed(slide: Slide) -> bool:
    """Return whether the author has arranged the panels, or has several swimmers."""
    return slide.layout is not None or len(slide.subjects) > 1


def part_areas(slide: Slide, parts: list[PagePart]) -> list[Area]:
    """The parts of a panel share its cell. In an automatic layout each has a cell of its own."""
    count = len(parts)
    if count > MAX_PARTS:
        raise InputError(f"a figure may have {MAX_PARTS} plots, and this has {count}")
    is_narrow = page_width(slide, parts) < _NARROW
    is_as_on_screen = count == len(slide.panels) > 3
    if not slide.layout and (is_narrow or not is_as_on_screen):
        sizes = [len(list(own)) for _, own in groupby(parts, lambda part: part.panel.key)]
        if is_narrow:
            return _in_rows(sizes, 1 if count < 4 else 2)
        return _in_rows(sizes, 2 if count == 4 and max(sizes) < 3 else min(max(count, 1), 3))
    grid, areas = slide.grid, []
    for _, own in groupby(parts, lambda part: part.panel.key):
        first, *others = own
        whole = grid.area(grid.cells[slide.place_of(first.panel)])
        step = (whole.right - whole.left) / (1 + len(others))
        lefts = [whole.left + index * step for index in range(1 + len(others))]
        areas += [whole._replace(left=left, right=left + step) for left in lefts]
    return areas


def with_residuals(area: Area) -> tuple[Area, Area]:
    """Divide an area between a plot and the strip of its residuals below."""
    line = area.bottom - _RESIDUAL_SHARE * (area.bottom - area.top)
    return area._replace(bottom=line), area._replace(top=line)


def _in_rows(sizes: list[int], columns: int) -> list[Area]:
    """Make equal cells for panels of `sizes` parts. A panel that fits in a row stays in one."""
    squares: list[int] = []
    for size in sizes:
        first = squares[-1] + 1 if squares else 0
        if size <= columns < first % columns + size:
            first += -first % columns
        squares += range(first, first + size)
    rows = squares[-1] // columns + 1 if squares else 1
    places = (divmod(square, columns) for square in squares)
    return [Area(c / columns, r / rows, (c + 1) / columns, (r + 1) / rows) for r, c in places]


def _tracks_across(layout: Layout) -> int:
    """Count the columns, but not those that only let the rows be divided differently."""
    return len(layout.widths) // min(cell.columns for cell in layout.cells)


def _most_in_a_row(areas: list[Area]) -> int:
    return (
        max(
            sum(other.top <= area.top < other.bottom for other in areas)
            for area in areas or [Area(0, 0, 1, 1)]
        )
        or 1
    )


def _shape(slide: Slide, part: PagePart, is_narrow: bool) -> float:
    """Return the ratio of height to width that suits a part."""
    if isinstance(part.content, Graph):
        return 0.72
    if isinstance(part.content, Drawing):
        extent = part.content.high - part.content.low
        return extent.imag / extent.real
    (left, right), (bottom, top) = part.panel.printing.x_limits, part.panel.printing.y_limits
    turn = (
        turn_of(part.panel.view, slide.subjects_of(part.panel)[0])
        if part.panel.subjects
        else Turn.LEVEL
    )
    if left is None or right is None or bottom is None or top is None:
        half = 1.3 if turn.is_upright else 0.75
        return (1.25 if is_narrow else 0.92) * (half if part.panel.printing.upper_half else 1)
    width, height = turn.ordered(right - left, top - bottom)
    return min(0.22 + 0.85 * height / width, 2)
