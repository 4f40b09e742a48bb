"""A grid, and the cells of it that each panel takes."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, product
from typing import Literal, NamedTuple, TypeAlias

from tanktread.physics import InputError

MAX_TRACKS = 12
"""This limits the number of rows, and of columns."""

Direction: TypeAlias = Literal["across", "down"]
Square: TypeAlias = tuple[int, int]
"""A square is a row and a column, counted from 0."""


class Cell(NamedTuple):
    """A rectangle of squares, from its top left one."""

    row: int
    column: int
    rows: int = 1
    columns: int = 1

    @property
    def squares(self) -> set[Square]:
        rows = range(self.row, self.row + self.rows)
        return set(product(rows, range(self.column, self.column + self.columns)))

    def transposed(self) -> "Cell":
        return Cell(self.column, self.row, self.columns, self.rows)


class Area(NamedTuple):
    """A rectangle in fractions of the whole, from its top left corner."""

    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True)
class Layout:
    """The relative sizes of the rows and the columns, and a cell for each panel in turn."""

    heights: tuple[float, ...]
    widths: tuple[float, ...]
    cells: tuple[Cell, ...]

    def __post_init__(self) -> None:
        rows, columns = len(self.heights), len(self.widths)
        _check_size(rows, columns)
        if not all(1e-3 <= size <= 1e3 for size in (*self.heights, *self.widths)):
            raise InputError("the sizes of rows and columns must be from 0.001 to 1000")
        for cell in self.cells:
            fits_down = 0 <= cell.row < cell.row + cell.rows <= rows
            if not (fits_down and 0 <= cell.column < cell.column + cell.columns <= columns):
                raise InputError(f"the cell {list(cell)} is not within {rows} × {columns}")
        if sum(cell.rows * cell.columns for cell in self.cells) > len(self.taken):
            raise InputError("the cells of a layout must not overlap")

    @property
    def taken(self) -> dict[Square, int]:
        """Map each occupied square to the index of its cell."""
        return {square: index for index, cell in enumerate(self.cells) for square in cell.squares}

    @property
    def free(self) -> list[Square]:
        """Return the unoccupied squares in reading order."""
        taken, squares = self.taken, product(range(len(self.heights)), range(len(self.widths)))
        return [square for square in squares if square not in taken]

    def lines(self, direction: Direction) -> list[float]:
        """Return the edges of the columns ("across") or of the rows, from 0 to 1."""
        sizes = self.widths if direction == "across" else self.heights
        return [end / sum(sizes) for end in accumulate(sizes, initial=0.0)]

    def area(self, cell: Cell) -> Area:
        across, down = self.lines("across"), self.lines("down")
        right, bottom = across[cell.column + cell.columns], down[cell.row + cell.rows]
        return Area(across[cell.column], down[cell.row], right, bottom)

    def with_cells(self, cells: Iterable[Cell]) -> "Layout":
        return Layout(self.heights, self.widths, tuple(cells))

    def transposed(self) -> "Layout":
        return Layout(self.widths, self.heights, tuple(cell.transposed() for cell in self.cells))


def even_grid(rows: int, columns: int, count: int) -> Layout:
    """Return a grid of equal cells, filled in reading order."""
    _check_size(rows, columns)
    if rows * columns < count:
        raise InputError(f"a layout of {rows} × {columns} has no room for {count} panels")
    cells = tuple(Cell(*divmod(index, columns)) for index in range(count))
    return Layout((1.0,) * rows, (1.0,) * columns, cells)


def one_row(widths: Sequence[float]) -> Layout:
    return Layout((1.0,), tuple(widths), tuple(Cell(0, index) for index in range(len(widths))))


def filled_rows(count: int) -> Layout:
    """Return two or three rows, in which the last panel takes the room that is left."""
    rows = 2 if count <= 8 else 3
    grid = even_grid(rows, math.ceil(count / rows), count)
    *others, last = grid.cells
    return grid.with_cells([*others, last._replace(columns=len(grid.widths) - last.column)])


def presets(count: int) -> dict[str, Layout]:
    """Return the layouts that are offered for `count` panels, by name."""
    shapes = {"One Row": (1, count), "One Column": (count, 1)} if count <= 6 else {}
    for columns in range(min(count - 1, 6), 1, -1):
        rows = math.ceil(count / columns)
        if math.ceil(count / rows) == columns:
            shapes[f"{rows} Rows of {columns}"] = rows, columns
    layouts = {name: even_grid(*shape, count) for name, shape in shapes.items()}
    if 2 < count < 6:
        cells = Cell(0, 0, count - 1), *(Cell(row, 1) for row in range(count - 1))
        large_first = Layout((1.0,) * (count - 1), (1.4, 1.0), cells)
        layouts["First on the Left"] = large_first
        cells = *(Cell(0, column) for column in range(count - 1)), Cell(1, 0, 1, count - 1)
        layouts["Last Below"] = Layout((1.3, 1.0), (1.0,) * (count - 1), cells)
    if count in (5, 7):
        above, below = count // 2 + 1, count // 2
        cells = (
            *(Cell(0, below * place, 1, below) for place in range(above)),
            *(Cell(1, above * place, 1, above) for place in range(below)),
        )
        layouts[f"{above} Above {below}"] = Layout((1.0, 1.0), (1.0,) * (above * below), cells)
    return layouts


def _check_size(rows: int, columns: int) -> None:
    if not (1 <= rows <= MAX_TRACKS and 1 <= columns <= MAX_TRACKS):
        raise InputError(
            f"a layout has 1 to {MAX_TRACKS} rows and as many columns, not {rows} × {columns}"
        )
