"""Changes to a layout that keep as much of it as they can.

Each is written for columns, and is done to rows on the transposed layout.
"""

from collections.abc import Callable
from itertools import pairwise

from tanktread.viewmodels.document.model.layout import MAX_TRACKS, Cell, Direction, Layout, Square

_LEAST_SHARE = 0.06


def with_room_after(layout: Layout, index: int) -> Layout:
    """Insert a cell at `index` + 1, in a free square, half of a span, or a new column or row."""
    cells = list(layout.cells)
    if free := layout.free:
        later = [square for square in free if square > cells[index][:2]]
        cells.insert(index + 1, Cell(*(later or free)[0]))
        return layout.with_cells(cells)
    is_column = len(layout.widths) == 1 < len(layout.heights)
    spans_rows = cells[index].rows > 1 == cells[index].columns
    direction: Direction = "down" if is_column or spans_rows else "across"
    return _along(direction, layout, lambda turned: _split(turned, index))


def without(layout: Layout, index: int) -> Layout:
    """Remove a cell. Empty rows and columns go, or else a neighbour that fits takes its room."""
    cells = list(layout.cells)
    gone = cells.pop(index)
    left = layout.with_cells(cells)
    if not _tidied(left).free:
        return _tidied(left)
    grown = _filled(left, gone)
    if grown == left:
        grown = _filled(left.transposed(), gone.transposed()).transposed()
    return _tidied(grown)


def moved(layout: Layout, index: int, square: Square) -> Layout:
    """Move the cell at `index` to a free `square`."""
    cells = list(layout.cells)
    cells[index] = Cell(*square)
    return _tidied(layout.with_cells(cells))


def spanned(layout: Layout, index: int, direction: Direction, by: int) -> Layout:
    """Make a cell span one more column or row (`by` is 1), or one fewer (−1)."""
    return _along(direction, layout, lambda turned: _spanned(turned, index, by))


def with_line_at(layout: Layout, direction: Direction, line: int, place: float) -> Layout:
    """Move the `line` between two columns or rows towards `place`, leaving both some room."""

    def change(turned: Layout) -> Layout:
        lines, widths = turned.lines("across"), list(turned.widths)
        low, high = lines[line - 1], lines[line + 1]
        least = min(_LEAST_SHARE, (high - low) / 2)
        at, total = min(max(place, low + least), high - least), sum(widths)
        widths[line - 1 : line + 1] = _size((at - low) * total), _size((high - at) * total)
        return Layout(turned.heights, tuple(widths), turned.cells)

    return _along(direction, layout, change)


def scaled(layout: Layout, index: int, direction: Direction, factor: float) -> Layout:
    """Scale a cell's columns or rows by `factor`, unless that leaves one too small."""

    def change(turned: Layout) -> Layout:
        own = {column for _, column in turned.cells[index].squares}
        widths = [w * factor if k in own else w for k, w in enumerate(turned.widths)]
        least = min(widths) / sum(widths)
        if least < min(_LEAST_SHARE, min(turned.widths) / sum(turned.widths)):
            return turned
        mean = sum(widths) / len(widths)
        return Layout(turned.heights, tuple(_size(w / mean) for w in widths), turned.cells)

    return _along(direction, layout, change)


def beside(layout: Layout, index: int, down: int, across: int) -> Square | None:
    """Return the square that is one step from a cell, or None at the grid's edge."""
    cell = layout.cells[index]
    row = cell.row + (cell.rows if down > 0 else down)
    column = cell.column + (cell.columns if across > 0 else across)
    is_within = 0 <= row < len(layout.heights) and 0 <= column < len(layout.widths)
    return (row, column) if is_within else None


def _along(direction: Direction, layout: Layout, change: Callable[[Layout], Layout]) -> Layout:
    return change(layout) if direction == "across" else change(layout.transposed()).transposed()


def _size(size: float) -> float:
    return min(max(round(size, 4), 1e-3), 1e3)


def _split(layout: Layout, index: int) -> Layout:
    if layout.cells[index].columns == 1:
        layout = _with_column_doubled(layout, layout.cells[index].column)
    cells, cell = list(layout.cells), layout.cells[index]
    kept = cell.columns - cell.columns // 2
    new = cell._replace(column=cell.column + kept, columns=cell.columns - kept)
    cells[index : index + 1] = cell._replace(columns=kept), new
    return layout.with_cells(cells)


def _with_column_doubled(layout: Layout, column: int) -> Layout:
    """Duplicate a column. The cells that are in it span both copies."""
    cells = tuple(
        cell._replace(
            column=cell.column + (cell.column > column),
            columns=cell.columns + (cell.column <= column < cell.column + cell.columns),
        )
        for cell in layout.cells
    )
    return Layout(layout.heights, layout.widths[: column + 1] + layout.widths[column:], cells)


def _filled(layout: Layout, hole: Cell) -> Layout:
    cells = list(layout.cells)
    for index, cell in enumerate(cells):
        touches = hole.column in (cell.column + cell.columns, cell.column - hole.columns)
        if touches and (cell.row, cell.rows) == (hole.row, hole.rows):
            first = min(cell.column, hole.column)
            cells[index] = cell._replace(column=first, columns=cell.columns + hole.columns)
            break
    return layout.with_cells(cells)


def _spanned(layout: Layout, index: int, by: int) -> Layout:
    """Change a cell's span, and reflow the cells in its way and all single cells round it."""
    cells, cell = list(layout.cells), layout.cells[index]
    columns = cell.columns + by
    if not 1 <= columns <= len(layout.widths):
        return layout
    first = min(cell.column, len(layout.widths) - columns)
    cells[index] = grown = cell._replace(column=first, columns=columns)
    others = sorted((k for k in range(len(cells)) if k != index), key=lambda k: cells[k])
    ousted = [k for k in others if len(cells[k].squares) == 1 or cells[k].squares & grown.squares]
    rest = layout.with_cells(other for k, other in enumerate(cells) if k not in ousted)
    while len(rest.free) < len(ousted):
        if len(rest.heights) == MAX_TRACKS:
            return layout
        rest = Layout((*rest.heights, rest.heights[-1]), rest.widths, rest.cells)
    for k, square in zip(ousted, rest.free, strict=False):
        cells[k] = Cell(*square)
    return _along("down", rest.with_cells(cells), _without_empty_columns)


def _tidied(layout: Layout) -> Layout:
    for direction in ("across", "down"):
        layout = _along(direction, layout, _without_empty_columns)
        layout = _along(direction, layout, _without_unused_lines)
    return layout


def _without_empty_columns(layout: Layout) -> Layout:
    used = sorted({column for _, column in layout.taken})
    cells = tuple(cell._replace(column=used.index(cell.column)) for cell in layout.cells)
    return Layout(layout.heights, tuple(layout.widths[column] for column in used), cells)


def _without_unused_lines(layout: Layout) -> Layout:
    """Merge columns that no cell's edge separates, keeping the width of the widest."""
    spans = [(cell.column, cell.column + cell.columns) for cell in layout.cells]
    lines = sorted({line for span in spans for line in span})
    widths = tuple(max(layout.widths[start:end]) for start, end in pairwise(lines))
    cells = tuple(
        cell._replace(column=lines.index(start), columns=lines.index(end) - lines.index(start))
        for cell, (start, end) in zip(layout.cells, spans, strict=True)
    )
    return Layout(layout.heights, widths, cells)
