"""Spaces a row of a page evenly, where the other rows are divided differently.

matplotlib gives all rows the same margins, so a label in one would open a gap in another.
"""

from itertools import groupby, pairwise

from matplotlib.axes import Axes

from tanktread.ui.export.page.parts import PrintedPart

_GAP = 1.6
"""Between what neighbours have drawn, in sizes of the type."""


def space_rows_evenly(parts: list[PrintedPart], beside_bars: list[Axes]) -> None:
    """The ends of a row stay where they are, and so stay aligned with the other rows'."""
    for _, members in groupby(parts, lambda part: (part.area.top, part.area.bottom)):
        row = list(members)
        edges = [round(edge, 9) for part in row for edge in (part.area.left, part.area.right)]
        is_whole = edges[0] == 0 and edges[-1] == 1 and edges[1:-1:2] == edges[2::2]
        columns = set(zip(edges[::2], edges[1::2], strict=True))
        is_apart = any(
            (round(p.area.left, 9), round(p.area.right, 9)) not in columns for p in parts
        )
        if is_whole and is_apart and not any(part.axes in beside_bars for part in row[:-1]):
            _space(row)


def _space(row: list[PrintedPart]) -> None:
    figure, frame = row[0].axes.figure, row[0].frame
    cells = [part.axes.get_position(original=True) for part in row]
    drawn = [part.axes.get_tightbbox(for_layout_only=True) or part.axes.bbox for part in row]
    overhangs = [
        (part.axes.bbox.x0 - box.x0, box.x1 - part.axes.bbox.x1)
        for part, box in zip(row, drawn, strict=True)
    ]
    space = _GAP * frame.painter.font / 72 * figure.dpi
    gaps = [(one[1] + space + other[0]) / figure.bbox.width for one, other in pairwise(overhangs)]
    left, room = cells[0].x0, cells[-1].x1 - cells[0].x0 - sum(gaps)
    for part, cell, gap in zip(row, cells, [*gaps, 0.0], strict=True) if room > 0 else ():
        width = room * (part.area.right - part.area.left)
        part.axes.set_position((left, cell.y0, width, cell.height))
        part.axes.set_in_layout(True)  # which setting a position turns off
        left += width + gap
