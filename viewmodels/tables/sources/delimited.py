"""Splits lines of text into cells, by whichever separator they use."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TypeAlias

from tanktread.physics import InputError
from tanktread.viewmodels.tables.choices import SheetLayout
from tanktread.viewmodels.tables.sheet import Row, Sheet
from tanktread.viewmodels.tables.sources.layout import (
    SAMPLE_ROWS,
    SPREADSHEET_ERROR,
    sheet_of,
)
from tanktread.viewmodels.tables.vocabulary import RELATIVE, UNCERTAINTY

Lines: TypeAlias = Callable[[], Iterator[tuple[int, str]]]
"""Each call iterates afresh over a file's lines, as pairs of number and text."""

_SEPARATORS = ("\t", ";", "|", ",", " ")
_PER_CENT_OF = "|".join(sorted({*UNCERTAINTY, *RELATIVE, "efficiency"}))
_PER_CENT_HEADING = rf"%\s*(?i:{_PER_CENT_OF})\b[\w .]{{0,20}}[,;|\t\"]"
COMMENT = re.compile(rf"\s*\"?(?!{SPREADSHEET_ERROR}|{_PER_CENT_HEADING})(#+|%|//|!)")
_REMARK = re.compile(rf"\s(?!{SPREADSHEET_ERROR})#")
_VECTOR = re.compile(r"\(((?:\s*[-+.0-9][-+.0-9eE]*(?=[\s)])){2,9}\s*)\)")
_UNSPLIT = re.compile(r"^[0-9]+[\t;]+-?[0-9]+$")  # the halves of two numbers with decimal commas
_LONGEST_LINE = 1_000_000


def without_skipped(lines: Lines, layout: SheetLayout) -> Lines:
    if not layout.skipped:
        return lines
    return lambda: (each for each in lines() if not layout.skips(each[0]))


def read(lines: Lines, name: str, layout: SheetLayout) -> Sheet:
    start = list(islice(((k, line) for k, line in lines() if line.strip()), 5 * SAMPLE_ROWS))
    if any(len(line) > _LONGEST_LINE for _, line in start):
        raise InputError(f"{name} is not a table: it has a line of over a million characters")
    separator = max(_SEPARATORS, key=lambda each: _fitness(_rows(start, each, name)))
    if separator == " ":  # tabs show empty cells, so a title such as "Run 3 2024" must not decide
        tabs, spaces = (_fitness(_rows(start[len(start) // 2 :], each, name)) for each in "\t ")
        separator = "\t" if tabs >= spaces > 0 else " "
    return sheet_of(lambda: _rows(lines(), separator, name), name, layout, separator == " ")


def _rows(lines: Iterable[tuple[int, str]], separator: str, name: str) -> Iterator[Row]:
    source = iter(lines)
    ahead: list[tuple[int, str]] = []
    while numbered := (ahead.pop(0) if ahead else next(source, None)):
        number, line = numbered
        comment = COMMENT.match(line)
        if comment:
            line = line[comment.end() :]
        elif '"' not in line:
            line = _REMARK.split(line)[0] if "#" in line else line
            line = _VECTOR.sub(r" \1 ", line) if "(" in line else line  # as OpenFOAM writes them
        elif line.count('"') % 2:  # a quoted cell may run on over a few lines
            ahead += islice(source, 5 - len(ahead))
            taken = next((k + 1 for k, (_, text) in enumerate(ahead) if text.count('"') % 2), 0)
            line = " ".join(chain([line], (text for _, text in ahead[:taken])))
            del ahead[:taken]
        try:
            cells = _split(line, separator)
        except csv.Error as error:
            raise InputError(f"{name} is not a table: {error}") from None
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(number, cells, comment is not None, line)


def _split(line: str, separator: str) -> list[str]:
    if '"' not in line:
        return line.split() if separator == " " else list(map(str.strip, line.split(separator)))
    if separator == " ":
        line = " ".join(line.split())
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def _fitness(rows: Iterator[Row]) -> float:
    """Score a separator by how many of the cells that it gives are numbers."""
    plain = islice((row for row in rows if not row.is_comment), SAMPLE_ROWS)
    whole = (row for row in plain if not any(map(_UNSPLIT.search, row.cells)))
    counts = ((len(row.numbers), sum(map(bool, row.cells))) for row in whole)
    return sum(1 + numbers / cells for numbers, cells in counts if numbers > 1)
