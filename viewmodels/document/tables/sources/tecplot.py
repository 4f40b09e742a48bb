"""Tecplot's ASCII point data, which TSI, Dantec and DaVis write too."""

import re
from collections.abc import Iterator
from itertools import islice, takewhile

from tanktread.physics import InputError
from tanktread.viewmodels.document.tables.cells import read_heading
from tanktread.viewmodels.document.tables.choices import Layout, UnclearError
from tanktread.viewmodels.document.tables.sheet import Row, Sheet
from tanktread.viewmodels.document.tables.sources.delimited import Lines

VARIABLES = re.compile(r"^(?![ \t]*[#%]).*?\bVARIABLES\s*=", re.IGNORECASE | re.MULTILINE)
_DATA = re.compile(r"\s*([-+]?\.?[0-9]|[-+]?(nan|inf)\b)", re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_NAME = re.compile(r""""([^"]*)"|'([^']*)'|([^\s,"]+)""")
_RECORD = re.compile(r"(ZONE|TITLE|FILETYPE|TEXT|GEOMETRY|\w*AUXDATA)(=.*)?", re.IGNORECASE)
_NODES = re.compile(r"\b(?:N|NODES)\s*=\s*([0-9]{1,12})", re.IGNORECASE)
_BLOCK = re.compile(r"\b(F|DATAPACKING)\s*=\s*(FE)?BLOCK|\bVARSHARELIST\b", re.IGNORECASE)


def read(lines: Lines, name: str, layout: Layout) -> Sheet:
    texts = (line for _, line in islice(lines(), 2000) if not line.lstrip().startswith("#"))
    header = "\n".join(takewhile(lambda line: not _DATA.match(line), texts))
    variables = VARIABLES.search(header)
    tokens = _NAME.finditer(header, variables.end()) if variables else iter(())
    names = takewhile(lambda token: not _RECORD.fullmatch(token[3] or ""), tokens)
    headings = [read_heading(token[1] or token[2] or token[3] or "") for token in names]
    if len(headings) < 2:
        raise InputError(f"{name} has no names after VARIABLES=")
    unit = re.search(r'\bLengthUnit\s*=\s*"([^"]*)"', header)
    sheet = Sheet(
        name,
        headings,
        lambda: _rows(lines, len(headings), name),
        "TSI" if any(heading.key == "chc" for heading in headings) else "Tecplot",
        length_unit=unit[1] if unit else "",
        decimal_mark=layout.decimal_mark,
    )
    if not sheet.head:
        raise InputError(f"{name} has no rows of numbers")
    return sheet


def _rows(lines: Lines, width: int, name: str) -> Iterator[Row]:
    """Those of every zone. A point may run over several lines, but ends with one."""
    nodes: int | None = None  # left in a zone of elements, whose corners follow its points
    cells: list[str] = []
    first = 0
    for number, line in lines():
        if not _DATA.match(line):
            record = "" if line.lstrip().startswith("#") else _QUOTED.sub("", line)
            if _BLOCK.search(record):
                raise InputError(f"{name} has Tecplot's block format: write it in point format")
            if re.search(r"\bZONE\b", record, re.IGNORECASE):
                nodes = None
            if count := _NODES.search(record):
                nodes = int(count[1])
        elif nodes != 0:
            first = first if cells else number
            cells += _cells(line, width)
            if len(cells) > width:
                break
            if len(cells) == width:
                yield Row(first, cells)
                cells, nodes = [], nodes and nodes - 1
    if cells:
        raise UnclearError(
            f"{name}, line {first}: there is not one number for each of the {width} variables",
            f"Use --skip-lines {first} to leave it out",
        )


def _cells(line: str, width: int) -> list[str]:
    spaced = [cell.rstrip(",;") for cell in line.split()]  # any other comma is a decimal mark
    return spaced if len(spaced) == width else line.replace(",", " ").split()
