"""Reads the sheets of .xlsx, .xls and .ods files as they are shown, each through its library."""

import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from typing import Any

from tanktread.viewmodels.document.tables.cells import is_number
from tanktread.viewmodels.document.tables.sources.layout import MOST_COLUMNS

_MOST_ROWS = 2**20
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].')


@dataclass
class Worksheet:
    """Only the rows that hold something are kept. Lines count from 1, and columns from 0."""

    title: str
    is_hidden: bool
    rows: dict[int, list[str]] = field(default_factory=dict)
    hidden_lines: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[tuple[range, range]] = field(default_factory=list)
    """The lines and the columns of each merged cell."""
    unchecked: str = ""
    """What the library could not tell of how it is shown."""

    def put(self, line: int, column: int, text: str) -> None:
        # A table that is too wide shows by its first column too many. Beyond it are stray cells.
        if text and column <= MOST_COLUMNS:
            cells = self.rows.setdefault(line, [])
            cells += [""] * (column - len(cells))
            cells.append(text)


def read_xlsx(data: bytes) -> Iterator[Worksheet]:
    from openpyxl import load_workbook

    with warnings.catch_warnings(action="ignore"):  # about the features that it cannot save
        book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        return iter([_xlsx_sheet(book, source) for source in book.worksheets])


def _xlsx_sheet(book: Any, source: Any) -> Worksheet:
    # openpyxl's public ways either hold every cell as an object, or do not tell what is hidden.
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._reader import WorkSheetParser

    @lru_cache(maxsize=1000)
    def number_format(style: int) -> str:
        return ReadOnlyCell(source, 1, 1, None, style_id=style).number_format or ""

    def is_hidden(attributes: dict[str, str]) -> bool:
        size = attributes.get("ht", attributes.get("width", "1"))
        return attributes.get("hidden") in ("1", "true") or float(size) == 0

    sheet = Worksheet(source.title, source.sheet_state != "visible")
    with source._get_source() as stream:
        parser = WorkSheetParser(
            stream, source._shared_strings, True, book.epoch, book._date_formats
        )
        for line, cells in parser.parse():
            if is_hidden(parser.row_dimensions.pop(str(line), {})):
                sheet.hidden_lines.add(line)
            for cell in cells:
                if cell["value"] is not None:
                    text = _shown(cell["value"], number_format(cell["style_id"]))
                    sheet.put(line, cell["column"] - 1, text)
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
                value, form = cell.value, book.format_map[book.xf_list[cell.xf_index].format_key]
                if cell.ctype == xlrd.XL_CELL_DATE:
                    value = xlrd.xldate_as_datetime(value, book.datemode)
                elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
                    value = bool(value)
                elif cell.ctype == xlrd.XL_CELL_ERROR:
                    value = xlrd.error_text_from_code[value]
                sheet.put(index + 1, column, _shown(value, form.format_str or ""))
        yield sheet


def read_ods(data: bytes) -> Iterator[Worksheet]:
    from odfdo import Document

    book = Document(io.BytesIO(data))
    is_scaled = any(
        part.get_elements("//*[@number:display-factor]") for part in (book.content, book.styles)
    )
    for table in book.body.tables:
        sheet = Worksheet(table.name or "", not book.get_table_displayed(table.name))
        sheet.unchecked = "which cells are shown in thousands" if is_scaled else ""
        for columns, column in _repeated(table.get_elements(".//table:table-column"), 0):
            if _is_hidden(column):
                sheet.hidden_columns.update(columns[:MOST_COLUMNS])
        for lines, row in _repeated(table.get_elements(".//table:table-row"), 1):
            _put_ods_row(sheet, lines[0], row)
            if cells := sheet.rows.get(lines[0]):
                sheet.rows |= dict.fromkeys(lines, cells)
                sheet.hidden_lines.update(lines if _is_hidden(row) else ())
        yield sheet


def _put_ods_row(sheet: Worksheet, line: int, row: Any) -> None:
    for columns, cell in _repeated(row.children, 0):
        value, kind = cell.value, cell.type
        if kind == "percentage":
            text = _shown(value, "0%")
        elif kind in ("float", "currency"):
            ending = re.search(
                r"[0-9]\s*([^\s0-9.,][^0-9]*)$", "".join(p.text for p in cell.children[-1:])
            )
            text = _shown(value, f'0"{ending[1]}"' if ending else "")
        else:  # an error, such as #DIV/0!, has only its text
            text = _shown(value, "") if value not in (None, "") else cell.text_content.strip()
        for column in columns[: MOST_COLUMNS + 1] if text else ():
            sheet.put(line, column, text)
        if text and any(area := cell.span_area()):
            sheet.merged.append(
                (range(line, line + area[1]), range(columns[0], columns[0] + area[0]))
            )


def _repeated(elements: list[Any], start: int) -> Iterator[tuple[range, Any]]:
    """Give each row, column or cell with the places that it stands for."""
    for element in elements:
        end = min(start + (element.repeated or 1), _MOST_ROWS + 1)
        if start < end:
            yield range(start, end), element
        start = end


def _is_hidden(element: Any) -> bool:
    return element.get_attribute("table:visibility") in ("collapse", "filter")


def _shown(value: object, number_format: str) -> str:
    """Write a value with all its digits, on the scale and in the unit of Excel's format."""
    if isinstance(value, bool) or not isinstance(value, int | float | Decimal):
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
