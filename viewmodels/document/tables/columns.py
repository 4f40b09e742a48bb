"""Finds a sheet's columns by name, and turns them into numbers."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from tanktread.physics import InputError
from tanktread.physics.arrays import Floats
from tanktread.physics.errors import quote
from tanktread.viewmodels.document.tables.cells import NUMBER, is_number, tidied
from tanktread.viewmodels.document.tables.sheet import Row, Sheet

_MISSING = frozenset({"", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "--"})
_GROUP = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_UNCERTAINTY = frozenset({"error", "err", "sigma", "σ", "std", "sd", "stdev", "uncertainty", "±"})


class Column(NamedTuple):
    values: Floats
    unit: str
    label: str
    """For messages."""


def find(sheet: Sheet, names: Collection[str], *, loosely: bool = True) -> int | None:
    """The column that is called one of `names`; or, `loosely`, has one among its words."""
    headings = list(enumerate(sheet.headings))
    found = [index for index, heading in headings if "".join(heading.words) in names]
    if not found and loosely:
        wants_uncertainty = not _UNCERTAINTY.isdisjoint(names)
        found = [
            index
            for index, heading in headings
            if any(word in names for word in heading.words)
            and wants_uncertainty != _UNCERTAINTY.isdisjoint(heading.words)
        ]
    found = [index for index in found if index in sheet.numeric] or found
    if len(found) > 1:
        both = " and ".join(quote(sheet.headings[index].text) for index in found[:2])
        raise InputError(f"{sheet.name}: the columns {both} could mean the same. Rename one")
    return found[0] if found else None


def find_uncertainty(sheet: Sheet) -> int | None:
    return find(sheet, _UNCERTAINTY | {"dy", "yerr", "sem", "du"})


def assign(sheet: Sheet, found: Sequence[int | None], wanted: str, spare: int = 0) -> list[int]:
    """Fills what was not `found` by name with the other columns in order, if that is unambiguous.

    Up to `spare` columns may be left over, and are appended.
    """
    free = [index for index in sheet.numeric if index not in found]
    missing = list(found).count(None)
    if not missing:
        return [index for index in found if index is not None]
    if not missing <= len(free) <= missing + spare:
        names = ", ".join(quote(heading.text) for heading in sheet.headings[:8])
        has = f"its columns are {names}" if names else f"it has {len(free)} columns and no header"
        raise InputError(f"{sheet.name} needs columns named {wanted}, but {has}")
    return [free.pop(0) if index is None else index for index in found] + free


def read_column(sheet: Sheet, index: int, *, may_have_gaps: bool = False) -> Column:
    named = index < len(sheet.headings)
    label = f"column {quote(sheet.headings[index].text) if named else index + 1}"
    unit = sheet.headings[index].unit if named else ""
    cells = [row.cells[index] if index < len(row.cells) else "" for row in sheet.rows]
    values = _plainly(cells)
    if values is not None and _decimal_mark(sheet) != ",":
        return Column(values, unit, label)

    values, mark = np.full(len(cells), np.nan), _decimal_mark(sheet)
    for position, (row, cell) in enumerate(zip(sheet.rows, cells, strict=True)):
        if not (may_have_gaps and cell.casefold() in _MISSING):
            values[position], suffix = _read_cell(cell, mark, _place(sheet, row, label))
            unit = suffix or unit
    return Column(values, unit, label)


def _plainly(cells: list[str]) -> Floats | None:
    """The quick way, for a clean column."""
    try:
        values = np.array(cells, float)
    except ValueError:
        return None
    return values if (np.abs(values) < 1e100).all() and "_" not in "".join(cells) else None


def _place(sheet: Sheet, row: Row, label: str) -> str:
    return f"{sheet.name}, line {row.line}, {label}"


def _decimal_mark(sheet: Sheet) -> str | None:
    """As the cells show it that can be read in only one way. None if there are none."""
    marks = set()
    for row in sheet.rows[:2000]:
        for index in sheet.numeric:
            match = NUMBER.fullmatch(tidied(row.cells[index])) if index < len(row.cells) else None
            if match and not _GROUP.fullmatch(match[1]):
                found = re.findall("[.,]", match[1])
                marks.update(
                    found[-1:] if len(set(found)) == len(found) or found[0] != found[-1] else []
                )
    return marks.pop() if len(marks) == 1 else None


def _read_cell(cell: str, mark: str | None, place: str) -> tuple[float, str]:
    match = NUMBER.fullmatch(tidied(cell))
    if not cell:
        raise InputError(f"{place}: the cell is empty")
    if match is None or not is_number(cell):
        raise InputError(f"{place}: {quote(cell)} is not a number")
    text = match[1].replace("'", "").lower().replace("d", "e")
    marks = re.findall("[.,]", text)
    if _GROUP.fullmatch(text) and marks != [mark or "."]:
        raise InputError(
            f"{place}: {cell} could have a decimal mark or a thousands mark. "
            "Save the table with one kind of decimal mark, and no thousands marks"
        )
    if len(marks) > 1:
        text = text.replace(marks[0], "")
    value = float(text.replace(",", "."))
    if not abs(value) < 1e100:
        raise InputError(f"{place}: {quote(cell)} is too large")
    return value, match[2] or ""
