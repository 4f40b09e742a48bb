"""Passes the unused columns of a user's table through to the output, as they were written."""

import re
from collections.abc import Iterable
from itertools import islice

from tanktread.viewmodels.document.files import as_cell
from tanktread.viewmodels.tables.columns import decimal_mark
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.velocities.field_names import MASKS

_PLAIN_NUMBER = re.compile(r"[-+]?(([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?|inf|nan)")


class OtherColumns:
    def __init__(self, reading: TableReading) -> None:
        self._sheet = sheet = reading.sheet
        used = {index for index, role in reading.roles.items() if role not in MASKS}
        self._indices = [index for index in range(sheet.width) if index not in used]
        self._has_commas = decimal_mark(sheet) == ","
        self._rows = sheet.kept_rows()

    def headings(self, taken: Iterable[str]) -> list[object]:
        """Return the headings, with "given_" before any that is already `taken`."""
        names, seen = [], set(taken)
        for index in self._indices:
            name = self._sheet.title(index)
            while name in seen:
                name = f"given_{name}"
            seen.add(name)
            names.append(as_cell(name))
        return names

    def next_cells(self, count: int) -> list[list[object]]:
        """Return the cells of the next `count` rows, column by column."""
        rows = list(islice(self._rows, count)) if self._indices else []
        return [[self._written(row.cell(index)) for row in rows] for index in self._indices]

    def _written(self, cell: str) -> object:
        if not _PLAIN_NUMBER.fullmatch(cell):
            return as_cell(cell)
        return cell.replace(",", ".") if self._has_commas else cell
