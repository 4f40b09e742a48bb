"""A table as text in cells, whatever kind of file it came from."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from tanktread.physics.base.errors import quote
from tanktread.viewmodels.tables.cells import MISSING, is_numeric
from tanktread.viewmodels.tables.headings import ColumnHeading

HIDDEN, STRUCK = "hidden", "struck through"
HEAD_ROWS = 2000
_SHOWN_ROWS = 200
_BLOCK_CELLS = 120_000


class Row(NamedTuple):
    line: int
    cells: list[str]
    is_comment: bool = False
    text: str = ""
    """This is the line before it was split into cells, if it came from text."""
    left_out: str = ""
    """This says why the row is not data, such as "hidden". It is empty for data."""

    @property
    def numbers(self) -> tuple[int, ...]:
        """Return the indices of the cells that hold numbers."""
        cells = () if self.is_comment else self.cells
        return tuple(index for index, cell in enumerate(cells) if is_numeric(cell))

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    """The cells of one table, as text. `headings` is empty if it has no header."""

    name: str
    headings: list[ColumnHeading]
    rows: Callable[[], Iterator[Row]]
    """Each call iterates afresh, so that a large file is never all in cells at once."""
    program: str = ""
    """This names the program that wrote the file, if that can be recognised."""
    length_unit: str = ""
    velocity_unit: str = ""
    """These two units are those stated outside the headings, as in a comment."""
    decimal_mark: str = ""
    """This is empty unless the user or the file format fixes it."""
    notes: tuple[str, ...] = ()
    """These tell the user what was left out of the file."""
    doubts: tuple[tuple[str, str], ...] = ()
    """Each pair is an assumption that was made, and how to override it."""
    worksheets: tuple[str, ...] = ()
    """These are the titles of all the workbook's sheets, with this one first."""
    hidden_columns: frozenset[int] = frozenset()
    statements: tuple[tuple[str, str], ...] = ()
    """Each pair is the place and the text of a title, a comment or a footnote."""

    @cached_property
    def head(self) -> list[Row]:
        """Return the first rows of data."""
        return list(islice(self.kept_rows(), HEAD_ROWS))

    @cached_property
    def shown(self) -> list[Row]:
        """Return the first rows for the preview, including those that are left out."""
        return list(islice(self.rows(), _SHOWN_ROWS))

    def kept_rows(self) -> Iterator[Row]:
        return (row for row in self.rows() if not row.left_out)

    @cached_property
    def width(self) -> int:
        return len(self.headings) or max(len(row.cells) for row in self.head)

    @cached_property
    def numeric(self) -> list[int]:
        """Return the columns that hold at least as many numbers as words, and are not blank."""
        step = 1 + len(self.head) // 200

        def balance(index: int) -> int:
            cells = (row.cell(index) for row in self.head[::step])
            return sum(1 if is_numeric(c) else -1 for c in cells if c.casefold() not in MISSING)

        def is_numbers(index: int) -> bool:
            return balance(index) > 0 or (balance(index) == 0 and not self._is_blank(index))

        return [index for index in range(self.width) if is_numbers(index)]

    def blocks(self) -> Iterator[list[Row]]:
        rows = self.rows()
        while block := list(islice(rows, 1 + _BLOCK_CELLS // self.width)):
            yield block

    def title(self, index: int) -> str:
        """Return the column's heading, or else "column" and its number."""
        return (self.headings[index].text if self.headings else "") or f"column {index + 1}"

    def label(self, index: int, *, is_whole: bool = False) -> str:
        """Name the column for a message. A long heading is shortened, unless `is_whole`."""
        text = self.headings[index].text if self.headings else ""
        quoted = repr(text[:200]) if is_whole else quote(text)
        return f"column {quoted if text else index + 1}"

    def _is_blank(self, index: int) -> bool:
        return not any(row.cell(index) for row in self.head)
