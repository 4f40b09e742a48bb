"""Turns columns of cells into numbers."""

import re
from array import array
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from tanktread.physics import InputError
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import quote
from tanktread.viewmodels.tables.cells import (
    MISSING,
    NOT_FINITE,
    NUMBER,
    PLUS_MINUS,
    SPLIT_AT_PLUS_MINUS,
    is_number,
    tidied,
)
from tanktread.viewmodels.tables.choices import UnclearError
from tanktread.viewmodels.tables.sheet import Row, Sheet

_GROUP = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_TRUTHS = {"true": 1.0, "false": 0.0}
_LARGEST = 1e100
_FILLER = 1e30  # solvers write such a number where they have no value


class Columns(NamedTuple):
    values: dict[int, Floats]
    suffixes: dict[int, dict[str, int]]
    """These are the units written in cells, as in "90°", each with the first line that has it."""
    lines: Sequence[int]
    left_out: dict[int, str]
    """This maps each line that is left out to the reason."""


def read_columns(
    sheet: Sheet,
    indices: Iterable[int],
    with_gaps: Collection[int],
    most_rows: int | None = None,
    may_end: Collection[int] = (),
) -> Columns:
    """Read columns as numbers. A missing value is NaN in those `with_gaps`, and else an error.

    A row is left out, as part of a longer table alongside, if all its required cells are empty, or
    if it is empty in a column that `may_end` and has a number in a column that is not read.
    """
    mark, lines, left_out = decimal_mark(sheet), array("q"), {}
    numbers = {index: array("d") for index in indices}
    suffixes: dict[int, dict[str, int]] = {index: {} for index in numbers}
    needed = [index for index in numbers if index not in with_gaps]

    def is_beside(row: Row) -> bool:
        has_ended = not all(map(row.cell, may_end)) and not numbers.keys() >= {*row.numbers}
        return has_ended or not any(map(row.cell, needed))

    for block in sheet.blocks():
        for row in block:
            if row.left_out or (needed and is_beside(row)):
                left_out[row.line] = row.left_out or "empty"
        rows = [row for row in block if row.line not in left_out]
        lines.extend(row.line for row in rows)
        if most_rows is not None and len(lines) > most_rows:
            raise TooLongError(f"{sheet.name} has more than {most_rows:,} rows")
        for index, store in numbers.items():
            values = _read_clean_column(rows, index, mark, index in with_gaps)
            if values is None:
                values = _read_cell_by_cell(
                    sheet, rows, index, mark, index in with_gaps, suffixes[index]
                )
            elif rows:
                suffixes[index].setdefault("", rows[0].line)
            store.frombytes(values.tobytes())
    if not lines:
        raise UnclearError(f"{sheet.name} has no numbers in those columns", "Use --columns")
    return Columns(
        {k: np.frombuffer(each) for k, each in numbers.items()}, suffixes, lines, left_out
    )


class TooLongError(InputError):
    pass


def decimal_mark(sheet: Sheet) -> str:
    """Infer the decimal mark from unambiguous cells. Return "" if they do not settle it."""
    if sheet.decimal_mark:
        return sheet.decimal_mark
    marks = set()
    for row in sheet.head:
        for index in sheet.numeric[:20]:
            match = NUMBER.fullmatch(tidied(row.cell(index)))
            if match and not _GROUP.fullmatch(match[1]):
                found = re.findall("[.,]", match[1])
                marks.update(found[-1:] if len(found) < 2 or found[0] != found[-1] else [])
    return marks.pop() if len(marks) == 1 else ""


def _read_clean_column(rows: list[Row], index: int, mark: str, with_gaps: bool) -> Floats | None:
    """Convert a clean column in one call. Return None if it must be read cell by cell."""
    cells = [row.cell(index) for row in rows]
    text = "".join(cells)
    if "_" in text or (mark == "," and "." in text):
        return None
    try:
        values = np.array([c.replace(",", ".") for c in cells] if mark == "," else cells, float)
    except ValueError:
        return None
    if with_gaps:
        values[np.abs(values) >= _FILLER] = np.nan
    return values if with_gaps or (np.abs(values) < _LARGEST).all() else None


def _read_cell_by_cell(
    sheet: Sheet, rows: list[Row], index: int, mark: str, with_gaps: bool, suffixes: dict[str, int]
) -> Floats:
    """Convert a column cell by cell, and add any units in its cells to `suffixes`."""
    values = np.full(len(rows), np.nan)
    for position, row in enumerate(rows):
        cell = row.cell(index)
        if with_gaps and (cell.casefold() in MISSING or NOT_FINITE.fullmatch(cell)):
            continue
        try:
            value, suffix = _read_cell(cell, mark, sheet.decimal_mark != "", with_gaps)
        except _CellError as error:
            cause, *remedy = error.args
            raise UnclearError(
                f"{sheet.name}, line {row.line}, {sheet.label(index)}: {cause}",
                remedy[0] if remedy else f"Mend it, or use --skip-lines {row.line}",
            ) from None
        values[position] = value
        if value or suffix:  # zero is the same in any unit
            suffixes.setdefault(suffix, row.line)
    return values


class _CellError(Exception):
    """A cell cannot be read. The arguments are the cause and, optionally, a remedy."""


def _read_cell(cell: str, mark: str, is_settled: bool, with_gaps: bool) -> tuple[float, str]:
    match = NUMBER.fullmatch(tidied(cell))
    if not cell:
        raise _CellError("the cell is empty")
    if with_gaps and cell.casefold() in _TRUTHS:
        return _TRUTHS[cell.casefold()], ""
    if PLUS_MINUS.search(cell):
        raise _CellError(f"{quote(cell)} is a value ± its error. {SPLIT_AT_PLUS_MINUS}", "")
    if match is None or not is_number(cell):
        raise _CellError(f"{quote(cell)} is not a number")
    text = match[1].replace("'", "").lower().replace("d", "e")
    marks = re.findall("[.,]", text)
    is_grouped = _GROUP.fullmatch(text) is not None and marks != [mark or "."]
    if is_grouped and not is_settled:
        raise _CellError(
            f"{cell} could have a decimal mark or a thousands mark",
            "Say which mark is the decimal one, with --decimal-mark point or --decimal-mark comma",
        )
    if len(marks) > 1 or is_grouped:
        text = text.replace(marks[0], "")
    value = float(text.replace(",", "."))
    if with_gaps and abs(value) >= _FILLER:
        return np.nan, ""
    if not abs(value) < _LARGEST:
        raise _CellError(f"{quote(cell)} is too large")
    return value, match[2] or ""
