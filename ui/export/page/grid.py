"""Where the parts of a figure lie on its page, and how large that page is."""

from itertools import groupby, pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tanktread.physics import InputError
from tanktread.viewmodels.document.model.figure import SIZES
from tanktread.viewmodels.document.model.layout import Area, Layout
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes.common.primitives import Drawing
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.pages import PagePart

MAX_PARTS = 24
JOURNAL_HEIGHT, _LEAST_ROW = 240, 48
_RESIDUAL_SHARE = 0.24
_NARROW = 120
"""Millimetres. On a narrower page a few parts stand one above the other."""


def page_width(slide: Slide, parts: list[PagePart]) -> float:
    """In millimetres."""
    is_column = slide.layout and len(slide.layout.widths) == 1 and len(parts) == len(slide.panels)
    return slide.figure.width or SIZES["column" if is_column or len(parts) < 2 else "double"][0]


def page_height(
    slide: Slide, parts: list[PagePart], areas: list[Area], has_residuals: bool
) -> float:
    """In millimetres: the author's, or else one that suits the tallest part."""
    if slide.figure.height:
        return slide.figure.height
    rows = len({area.top for area in areas}) or 1
    columns = round(1 / min((area.right - area.left for area in areas), default=1))
    if slide.layout or rows == 1:  # where a narrow cell must not make the whole page low
        columns = max(_most_in_a_row(areas), _tracks_across(slide.layout) if slide.layout else 1)
    shape = max((_shape(part, len(parts) == 3 or columns > 2) for part in parts), default=0.75)
    height = rows * shape * page_width(slide, parts) / columns + 6 * bool(slide.figure.title)
    height *= 1 + _RESIDUAL_SHARE * has_residuals / rows
    if is_composed(slide):
        height = max(height, rows * _LEAST_ROW)
        height = height if slide.figure.width else min(height, JOURNAL_HEIGHT)
    return min(max(round(height), 30), 1200)


def is_composed(slide: Slide) -> bool:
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
    """For a plot, and for a strip below it."""
    line = area.bottom - _RESIDUAL_SHARE * (area.bottom - area.top)
    return area._replace(bottom=line), area._replace(top=line)


def add_axes(figure: Figure, areas: list[Area]) -> list[Axes]:
    """All on one grid, which a colour bar that serves several of them needs."""
    rounded = [Area(*(round(edge, 9) for edge in area)) for area in areas]
    across = sorted({0.0, 1.0, *(edge for area in rounded for edge in (area.left, area.right))})
    down = sorted({0.0, 1.0, *(edge for area in rounded for edge in (area.top, area.bottom))})
    widths, heights = ([end - start for start, end in pairwise(lines)] for lines in (across, down))
    grid = figure.add_gridspec(
        len(heights), len(widths), width_ratios=widths, height_ratios=heights
    )
    return [
        figure.add_subplot(
            grid[down.index(top) : down.index(bottom), across.index(left) : across.index(right)]
        )
        for left, top, right, bottom in rounded
    ]


def _in_rows(sizes: list[int], columns: int) -> list[Area]:
    """Equal cells for panels of so many parts. A panel that fits in a row is not broken."""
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
    """Columns that no panel has to itself only let the rows be divided differently."""
    return len(layout.widths) // min(cell.columns for cell in layout.cells)


def _most_in_a_row(areas: list[Area]) -> int:
    return (
        max(
            sum(other.top <= area.top < other.bottom for other in areas)
            for area in areas or [Area(0, 0, 1, 1)]
        )
        or 1
    )


def _shape(part: PagePart, is_narrow: bool) -> float:
    """The height over the width that suits a part."""
    if isinstance(part.content, Graph):
        return 0.72
    if isinstance(part.content, Drawing):
        extent = part.content.high - part.content.low
        return extent.imag / extent.real
    (left, right), (bottom, top) = part.panel.printing.x_limits, part.panel.printing.y_limits
    if left is None or right is None or bottom is None or top is None:
        return (1.25 if is_narrow else 0.92) * (0.75 if part.panel.printing.upper_half else 1)
    return min(0.22 + 0.85 * (top - bottom) / (right - left), 2)
