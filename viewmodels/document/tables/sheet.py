"""Reads a table of numbers from text, as people really save or paste it."""

import codecs
import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from tanktread.physics import InputError
from tanktread.viewmodels.document.files import read_bytes
from tanktread.viewmodels.document.tables.cells import (
    Heading,
    is_number,
    read_heading,
    reads_as_unit,
)

_SEPARATORS = ("\t", ";", "|", ",", " ")
_SPREADSHEET_ERROR = r"#(N/A|NV|[A-Z/0]+[!?])"
_COMMENT = re.compile(rf"\s*\"?(?!{_SPREADSHEET_ERROR})(#+|%|//|!)")
_REMARK = re.compile(rf"\s(?!{_SPREADSHEET_ERROR})#")
_SAMPLE_LINES = 300
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Row(NamedTuple):
    line: int
    cells: list[str]
    is_comment: bool = False


@dataclass(frozen=True)
class Sheet:
    """Text in cells. `headings` is empty if the table has none."""

    name: str
    headings: list[Heading]
    rows: list[Row]
    numeric: list[int]
    """The columns that hold numbers."""


def open_sheet(path: str | Path) -> Sheet:
    name = Path(path).name
    return parse_sheet(_decode(read_bytes(path), name), name)


def parse_sheet(text: str, name: str) -> Sheet:
    lines = re.split("\r\n|\r|\n", text.replace("\ufeff", "").rstrip("\x1a\0"))
    try:
        separator = max(_SEPARATORS, key=lambda each: _fitness(lines, each))
        rows = list(_rows(lines, separator))
    except csv.Error as error:
        raise InputError(f"{name} is not a table: {error}") from None
    patterns = [_pattern(row) for row in rows[:_SAMPLE_LINES]]
    usual = Counter(pattern for pattern in patterns if len(pattern) > 1).most_common(1)
    if not usual:
        raise InputError(f"{name} has no rows with two or more numbers")
    numeric = list(usual[0][0])
    start = patterns.index(usual[0][0])
    # A row with a bad cell belongs to the data, so that it is reported and not taken for a title.
    while start and _could_be_data(rows[start - 1], numeric):
        start -= 1
    header = _header(rows[:start], len(rows[start].cells))
    body = [row for row in rows[start:] if not row.is_comment and row.cells not in header]
    while not any(is_number(c) or re.match(_SPREADSHEET_ERROR, c) for c in body[-1].cells):
        body.pop()  # a footer
    headings = _headings(header)
    _check_widths(
        name, body, len(headings) or Counter(len(row.cells) for row in body).most_common()[0][0]
    )
    return Sheet(name, headings, body, numeric)


def _decode(data: bytes, name: str) -> str:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{name} is a workbook or an archive: save the table as CSV")
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:200].count(0) > len(data[:200]) // 4:
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        text = data.decode(encoding or "cp1252", errors="replace")
    if "\0" in text.rstrip("\0"):
        raise InputError(f"{name} is not a text file")
    return text


def _rows(lines: list[str], separator: str) -> Iterator[Row]:
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        comment = _COMMENT.match(line)
        if comment:
            line = line[comment.end() :]
        elif '"' not in line:
            line = _REMARK.split(line)[0] if "#" in line else line
        elif line.count('"') % 2:  # a quoted cell may run on over a few lines
            rest = list(islice(lines, number, number + 5))
            closing = next((k for k, later in enumerate(rest) if later.count('"') % 2), -1)
            line = " ".join([line, *(later for _, later in islice(numbered, closing + 1))])
        cells = _split(line, separator)
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(number, cells, bool(comment))


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = " ".join(line.split())
    if '"' in line:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    else:
        cells = line.split(separator)
    return [cell.strip() for cell in cells]


def _fitness(lines: list[str], separator: str) -> float:
    """How much of the text falls apart into numbers."""
    rows = islice(_rows(lines, separator), _SAMPLE_LINES)
    counts = ((len(_pattern(row)), sum(map(bool, row.cells))) for row in rows)
    return sum(1 + numbers / cells for numbers, cells in counts if numbers > 1)


def _pattern(row: Row) -> tuple[int, ...]:
    return () if row.is_comment else tuple(k for k, cell in enumerate(row.cells) if is_number(cell))


def _could_be_data(row: Row, numeric: list[int]) -> bool:
    pattern = _pattern(row)
    return bool(pattern) and (pattern[0] <= numeric[0] or len(row.cells) == numeric[-1] + 1)


def _header(above: list[Row], width: int) -> list[list[str]]:
    """The row of names, and perhaps a row of units below it."""
    texts = [
        row for row in above if not _pattern(row) and re.search(r"[^\W_]|°", "".join(row.cells))
    ]
    plain = [row for row in texts if not row.is_comment and len(row.cells) > 1]
    rows = [_rejoined(row.cells, width) for row in plain or texts]
    if plain and len(rows) > 1 and all(map(reads_as_unit, rows[-1])):
        return rows[-2:]
    after_names = [row.cells for row in texts if plain and row.line > plain[-1].line]
    if after_names and all(map(reads_as_unit, after_names[-1])):
        return [rows[-1], after_names[-1]]
    fitting = [cells for cells in rows if len(cells) > 1 and (plain or len(cells) == width)]
    return fitting[-1:]


def _rejoined(cells: list[str], width: int) -> list[str]:
    """Splitting on spaces parts a name from its unit, as in "theta (deg)"."""
    joined: list[str] = []
    for cell in cells:
        if len(cells) > width and joined and cell.startswith(("(", "[")):
            joined[-1] += f" {cell}"
        else:
            joined.append(cell)
    return joined


def _headings(header: list[list[str]]) -> list[Heading]:
    names, units = [*header, [], []][:2]
    units = [*units, *[""] * len(names)]
    return [read_heading(name, unit) for name, unit in zip(names, units, strict=False)]


def _check_widths(name: str, rows: list[Row], width: int) -> None:
    for row in rows:
        if any(map(is_number, row.cells[width:])):
            raise InputError(
                f"{name}, line {row.line}: there are {len(row.cells)} cells, and not {width}. "
                "If commas are both separators and decimal marks, save it with semicolons"
            )
