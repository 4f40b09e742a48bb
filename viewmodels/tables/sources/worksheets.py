"""Reads the sheets of .xlsx, .xls and .ods files as they are shown."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element, iterparse

from tanktread.viewmodels.tables.cells import is_number
from tanktread.viewmodels.tables.sources.layout import MOST_COLUMNS

_MOST_ROWS = 2**20
_OFFICE, _TABLE, _TEXT, _STYLE, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style", "datastyle")
)
_SPANS = f"{_TABLE}number-rows-spanned", f"{_TABLE}number-columns-spanned"
_STRIKE = f"{_STYLE}text-line-through-style"
_ENDING = re.compile(r"[^0-9]+$")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].')


@dataclass
class Worksheet:
    """Holds a worksheet's non-empty rows. Lines count from 1, and columns from 0."""

    title: str
    is_hidden: bool
    rows: dict[int, list[str]] = field(default_factory=dict)
    hidden_lines: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: dict[int, set[int]] = field(default_factory=dict)
    """This maps a line to the columns whose numbers are struck through."""
    merged: list[tuple[range, range]] = field(default_factory=list)
    """Each pair gives the lines and the columns of a merged cell."""
    unchecked: str = ""
    """This says what could not be checked about how the cells are displayed."""

    def put(self, line: int, column: int, text: str, is_struck: bool) -> None:
        # One column past the limit is kept, so that a table that is too wide can be refused.
        if text and column <= MOST_COLUMNS:
            cells = self.rows.setdefault(line, [])
            cells += [""] * (column + 1 - len(cells))
            cells[column] = text
            if is_struck and is_number(text):
                self.struck.setdefault(line, set()).add(column)


def read_xlsx(data: bytes) -> Iterator[Worksheet]:
    from openpyxl import load_workbook

    warnings.filterwarnings("ignore", module="openpyxl")  # about features that it could not save
    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    return (_xlsx_sheet(book, source) for source in book.worksheets)


def _xlsx_sheet(book: Any, source: Any) -> Worksheet:
    # openpyxl's public ways either hold every cell as an object, or do not tell what is hidden.
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._reader import WorkSheetParser

    @lru_cache(maxsize=1000)
    def format_and_strike(style: int) -> tuple[str, bool]:
        cell = ReadOnlyCell(source, 1, 1, None, style_id=style)
        return cell.number_format or "", bool(cell.font.strike)

    def is_hidden(attributes: dict[str, str]) -> bool:
        size = attributes.get("ht", attributes.get("width", "1"))
        return attributes.get("hidden") in ("1", "true") or float(size) == 0

    sheet = Worksheet(source.title, source.sheet_state != "visible")
    with source._get_source() as stream:
        parser = WorkSheetParser(
            stream, source._shared_strings, True, book.epoch, book._date_formats
        )
        for line, cells in parser.parse():
            attributes = parser.row_dimensions.pop(str(line), {})
            if is_hidden(attributes):
                sheet.hidden_lines.add(line)
            elif attributes.get("customHeight") == "1" and "ht" not in attributes:
                # This is how openpyxl saves a height of 0.
                sheet.unchecked = f"whether line {line}, which lacks its height, is shown"
            for cell in cells:
                if cell["value"] is not None:
                    form, is_struck = format_and_strike(cell["style_id"])
                    sheet.put(line, cell["column"] - 1, _shown(cell["value"], form), is_struck)
    for columns in filter(is_hidden, parser.column_dimensions.values()):
        sheet.hidden_columns.update(
            range(MOST_COLUMNS)[int(columns["min"]) - 1 : int(columns["max"])]
        )
    for area in parser.merged_cells.mergeCell if parser.merged_cells else ():
        left, top, right, bottom = area.bounds
        sheet.merged.append((range(top, bottom + 1), range(left - 1, right)))
    return sheet


def read_xls(data: bytes) -> Iterator[Worksheet]:
    import xlrd

    options = {"formatting_info": True, "ragged_rows": True, "logfile": io.StringIO()}
    book = xlrd.open_workbook(file_contents=data, **options)
    for source in book.sheets():
        sheet = Worksheet(source.name, bool(source.visibility))
        sheet.hidden_lines = {k + 1 for k, row in source.rowinfo_map.items() if row.hidden}
        sheet.hidden_columns = {k for k, column in source.colinfo_map.items() if column.hidden}
        for top, bottom, left, right in source.merged_cells:
            sheet.merged.append((range(top + 1, bottom + 1), range(left, right)))
        for index in range(source.nrows):
            for column, cell in enumerate(source.row(index)):
                value, style = cell.value, book.xf_list[cell.xf_index]
                if cell.ctype == xlrd.XL_CELL_DATE:
                    value = xlrd.xldate_as_datetime(value, book.datemode)
                elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
                    value = bool(value)
                elif cell.ctype == xlrd.XL_CELL_ERROR:
                    value = xlrd.error_text_from_code[value]
                text = _shown(value, book.format_map[style.format_key].format_str or "")
                sheet.put(index + 1, column, text, book.font_list[style.font_index].struck_out)
        yield sheet


def read_ods(data: bytes) -> Iterator[Worksheet]:
    """Read row by row. The libraries that tell what is hidden hold 2 kB for every cell."""
    sheet, line, column = Worksheet("", False), 1, 0
    hidden_styles, struck_styles, column_styles = set(), set[str](), dict[int, str]()
    with zipfile.ZipFile(io.BytesIO(data)) as book, book.open("content.xml") as content:
        styles = book.read("styles.xml") if "styles.xml" in book.namelist() else b""
        is_scaled = b"display-factor" in styles
        for _, element in iterparse(content):
            if element.tag == f"{_TABLE}table-row":
                lines = _places(element, "rows", line)
                _put_ods_row(sheet, lines, element, struck_styles, column_styles)
                line = lines.stop
                element.clear()
            elif element.tag == f"{_TABLE}table-column":
                columns = _places(element, "columns", column)
                sheet.hidden_columns.update(columns[:MOST_COLUMNS] if _is_hidden(element) else ())
                style = element.get(f"{_TABLE}default-cell-style-name", "")
                column_styles |= dict.fromkeys(columns[:MOST_COLUMNS], style)
                column = columns.stop
            elif element.tag == f"{_STYLE}style":
                if any(each.get(f"{_TABLE}display") == "false" for each in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
                if any(each.get(_STRIKE, "none") != "none" for each in element):
                    struck_styles.add(element.get(f"{_STYLE}name", ""))
            elif element.tag == f"{_NUMBER}number":
                is_scaled |= f"{_NUMBER}display-factor" in element.attrib
            elif element.tag == f"{_TABLE}table":
                sheet.title = element.get(f"{_TABLE}name", "")
                sheet.is_hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                sheet.unchecked = "which cells are shown in thousands" if is_scaled else ""
                yield sheet
                sheet, line, column = Worksheet("", False), 1, 0


def _put_ods_row(
    sheet: Worksheet, lines: range, row: Element, struck: set[str], column_styles: dict[int, str]
) -> None:
    columns = range(0)
    for cell in row:
        columns = _places(cell, "columns", columns.stop)
        if lines and (text := _ods_text(cell)):
            for column in columns[: MOST_COLUMNS + 1]:
                style = cell.get(f"{_TABLE}style-name", column_styles.get(column))
                sheet.put(lines[0], column, text, style in struck)
            down, across = (int(cell.get(key, 1)) for key in _SPANS)
            if down * across > 1:
                top, left = lines.start, columns.start
                sheet.merged.append((range(top, top + down), range(left, left + across)))
    if cells := sheet.rows.get(lines.start):
        sheet.rows |= dict.fromkeys(lines, cells)
        if lines.start in sheet.struck:
            sheet.struck |= dict.fromkeys(lines, sheet.struck[lines.start])
        sheet.hidden_lines.update(lines if _is_hidden(row) else ())


def _ods_text(cell: Element) -> str:
    kind = cell.get(f"{_OFFICE}value-type")
    shown = " ".join("".join(each.itertext()) for each in cell.findall(f"{_TEXT}p"))
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value", "")
    if kind not in ("float", "percentage", "currency"):
        return _shown(shown, "")
    ending = _ENDING.search(shown)
    number_format = "0%" if kind == "percentage" else f'0"{ending[0]}"' if ending else ""
    return _shown(float(cell.attrib[f"{_OFFICE}value"]), number_format)


def _places(element: Element, kind: str, start: int) -> range:
    """Return the rows or columns that an element stands for, as it may be repeated."""
    count = int(element.get(f"{_TABLE}number-{kind}-repeated", 1))
    return range(start, min(start + count, _MOST_ROWS + 1))


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility") in ("collapse", "filter")


def _shown(value: object, number_format: str) -> str:
    """Write a value with all its digits, on the scale and in the unit of Excel's format."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return " ".join(str(value).split())
    power, unit = _scale_and_unit(number_format)
    text = repr(float(Decimal(str(value)).scaleb(power) if power else value)).removesuffix(".0")
    # With three decimals, the point could be taken for a thousands mark.
    return (f"{text}0" if text[-4:-3] == "." and "e" not in text else text) + unit


@lru_cache(maxsize=1000)
def _scale_and_unit(number_format: str) -> tuple[int, str]:
    """Return the power of ten that a format multiplies by, and the unit that it adds."""
    section = re.split(r';(?=(?:[^"]*"[^"]*")*[^"]*$)', number_format)[0]
    code = _LITERAL.sub("", section)
    literal = "".join(map("".join, _LITERAL.findall(section))).strip()
    if "%" in code:
        return 2, "%"
    thousands = re.search("[0#?](,+)(?![,0#?])", code)
    unit = literal if literal[:1] not in "0123456789.," and is_number(f"1{literal}") else ""
    return (-3 * len(thousands[1]) if thousands and literal == unit else 0), unit
