"""Reads Tecplot's ASCII point and block formats, which TSI, Dantec, DaVis and PIVlab write too."""

import math
import re
from array import array
from collections.abc import Iterable, Iterator
from itertools import chain, count, groupby, islice, repeat, takewhile

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.viewmodels.tables.choices import SheetLayout, UnclearError
from tanktread.viewmodels.tables.headings import ColumnHeading, read_heading
from tanktread.viewmodels.tables.sheet import Row, Sheet
from tanktread.viewmodels.tables.sources.delimited import Lines, without_skipped

VARIABLES = re.compile(r"^(?![ \t]*[#%]).*?\bVARIABLES\s*=", re.IGNORECASE | re.MULTILINE)
_DATA = re.compile(r"\s*([-+]?\.?[0-9]|[-+]?(nan|inf)\b)", re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_NAME = re.compile(r""""([^"]*)"|'([^']*)'|([^\s,"]+)""")
_RECORD = re.compile(r"(ZONE|TITLE|FILETYPE|TEXT|GEOMETRY|\w*AUXDATA)(=.*)?", re.IGNORECASE)
_BLOCK = re.compile(r"\b(F|DATAPACKING)\s*=\s*(FE)?BLOCK", re.IGNORECASE)
_UNREAD = {
    "CELLCENTERED": "values at the centres of cells: interpolate them to the nodes",
    r"VARSHARELIST|PASSIVEVARLIST|\bD\s*=": "zones that share or lack variables: write one zone",
}
_MOST_VALUES = 50_000_000


def read(lines: Lines, name: str, layout: SheetLayout) -> Sheet:
    start = list(takewhile(lambda t: not _DATA.match(t), (t for _, t in islice(lines(), 2000))))
    header = "\n".join(line for line in start if not _is_comment(line))
    variables = VARIABLES.search(header)
    tokens = _NAME.finditer(header, variables.end()) if variables else iter(())
    names = takewhile(lambda token: not _RECORD.fullmatch(token[3] or ""), tokens)
    comments = "\n".join(filter(_is_comment, start))
    headings = [_heading(token[1] or token[2] or token[3] or "", comments) for token in names]
    if len(headings) < 2:
        raise InputError(f"{name} has no names after VARIABLES=")

    def rows() -> Iterator[Row]:
        if not _BLOCK.search(header):
            return _rows(without_skipped(lines, layout), len(headings), name)
        # In blocks a point has no line, so the points are counted as lines.
        return (row for row in _rows(lines, len(headings), name) if not layout.skips(row.line))

    unit = re.search(r'\bLengthUnit\s*=\s*"([^"]*)"', header)
    sheet = Sheet(
        name,
        headings,
        rows,
        "TSI" if any(heading.key == "chc" for heading in headings) else "Tecplot",
        length_unit=unit[1] if unit else "",
        decimal_mark=layout.decimal_mark,
    )
    if not sheet.head:
        raise InputError(f"{name} has no rows of numbers")
    return sheet


def _is_comment(line: str) -> bool:
    return line.lstrip()[:1] in ("#", "")


def _heading(text: str, comments: str) -> ColumnHeading:
    """Parse a heading, taking its unit from a comment such as PIVlab's "x [m]" if it has none."""
    heading = read_heading(text)
    stated = re.search(rf"[\s#,;]{re.escape(text)} ?\[([^\]]+)\]", comments, re.IGNORECASE)
    return read_heading(text, stated[1]) if stated and not heading.unit else heading


def _rows(lines: Lines, width: int, name: str) -> Iterator[Row]:
    """Yield a row for each point of every zone."""
    zone, numbers = "", count(1)
    content = (each for each in lines() if not _is_comment(each[1]))
    for is_data, group in groupby(content, lambda each: _DATA.match(each[1]) is not None):
        if not is_data:
            zone = _zone(list(group), zone, name)
        elif _BLOCK.search(zone):
            for cells in _blocks(group, zone, width, name):
                yield Row(next(numbers), cells)
        elif "GEOMETRY" not in zone:
            # In a finite-element zone, the connectivity follows the points and is skipped.
            yield from islice(_points(group, width, name), _size(zone, "N|NODES"))


def _zone(lines: list[tuple[int, str]], last: str, name: str) -> str:
    """Return the record that the numbers after these `lines` belong to."""
    text = _QUOTED.sub("", " ".join(line for _, line in lines)).upper()
    if not re.search(r"=|\b(ZONE|CUSTOMLABELS)\b", text):
        number, line = lines[0]
        raise UnclearError(
            f"{name}, line {number}: {quote(line)} is no record of Tecplot's",
            f"Use --skip-lines {number} to leave it out",
        )
    record = re.split(r"(?=\b(?:ZONE|GEOMETRY)\b)", f"{last} {text}")[-1]
    for sign, advice in _UNREAD.items():
        if re.search(sign, record):
            raise InputError(f"{name} is Tecplot data with {advice}, or save it as VTK")
    return record


def _size(zone: str, key: str) -> int | None:
    match = re.search(rf"\b(?:{key})\s*=\s*([0-9]{{1,12}})", zone)
    return int(match[1]) if match else None


def _points(lines: Iterable[tuple[int, str]], width: int, name: str) -> Iterator[Row]:
    """Yield a row for each point. A point may span several lines, but must end a line."""
    first, cells = 0, list[str]()
    for number, line in lines:
        first = first if cells else number
        spaced = [cell.rstrip(",;") for cell in line.split()]  # any other comma is a decimal mark
        cells += spaced if len(spaced) == width else line.replace(",", " ").split()
        if len(cells) > width:
            break
        if len(cells) == width:
            yield Row(first, cells)
            cells = []
    if cells:
        raise UnclearError(
            f"{name}, line {first}: there is not one number for each of the {width} variables",
            f"Use --skip-lines {first} to leave it out",
        )


def _blocks(
    lines: Iterable[tuple[int, str]], zone: str, width: int, name: str
) -> Iterator[list[str]]:
    """Transpose block format, which lists all of each variable in turn, into rows."""
    nodes = _size(zone, "N|NODES")
    size = nodes or math.prod(_size(zone, axis) or 1 for axis in "IJK")
    wanted = min(size * width, _MOST_VALUES)
    found = chain.from_iterable(_values(number, line, name) for number, line in lines)
    values = array("d", islice(found, wanted if nodes else wanted + 1))
    if len(values) != size * width:
        raise InputError(
            f"{name}: a zone in block format has not {size:,} numbers for each of {width} variables"
        )
    return (list(map(repr, values[start::size])) for start in range(size))


def _values(number: int, line: str, name: str) -> Iterator[float]:
    """Yield the numbers of a line, expanding repeats such as 3*0.5."""
    for text in line.replace(",", " ").split():
        times, _, value = text.rpartition("*")
        try:
            yield from repeat(float(value.lower().replace("d", "e")), int(times or 1))
        except (ValueError, OverflowError):
            raise InputError(f"{name}, line {number}: {quote(text)} is not a number") from None
