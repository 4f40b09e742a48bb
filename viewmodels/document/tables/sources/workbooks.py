"""Excel's and LibreOffice's workbooks."""

import io
from dataclasses import replace
from functools import partial

from tanktread.physics import InputError
from tanktread.physics.errors import quote
from tanktread.viewmodels.document.tables.choices import Layout, UnclearError
from tanktread.viewmodels.document.tables.sheet import Row, Sheet
from tanktread.viewmodels.document.tables.sources.header import NoTableError, sheet_of
from tanktread.viewmodels.document.tables.sources.programs import with_statements


class WorksheetError(UnclearError):
    """One of several `names` must be chosen."""

    def __init__(self, cause: str, names: list[str]) -> None:
        super().__init__(cause, f"Choose one, as with --sheet {quote(names[0])}")
        self.names = names


def read(data: bytes, name: str, layout: Layout) -> Sheet:
    worksheets = _worksheets(data, name, layout)
    if layout.worksheet:
        numbered = {str(number): title for number, title in enumerate(worksheets, 1)}
        title = (numbered | {title: title for title in worksheets}).get(layout.worksheet)
        if title is None:
            cause = f"{name} has no sheet {quote(layout.worksheet)}, but {_listed([*worksheets])}"
            raise WorksheetError(cause, [*worksheets] or [""])
    else:
        titles = [title for title, rows in worksheets.items() if _has_table(rows)]
        if not titles:
            raise InputError(f"{name} has no rows with two or more numbers")
        if len(titles) > 1:
            raise WorksheetError(f"{name} has tables in the sheets {_listed(titles)}", titles)
        title = titles[0]
    rows = worksheets[title]
    sheet = sheet_of(partial(iter, rows), name, layout)
    notes = (f"the sheet {quote(title)} is read",) * (len(worksheets) > 1) + sheet.notes
    start = "\n".join("\t".join(row.cells) for row in rows[:100])
    titles = list(dict.fromkeys([title, *worksheets]))
    return with_statements(replace(sheet, notes=notes, worksheets=tuple(titles)), start)


def _worksheets(data: bytes, name: str, layout: Layout) -> dict[str, list[Row]]:
    from python_calamine import CalamineWorkbook

    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            values = {
                title: book.get_sheet_by_name(title).to_python(skip_empty_area=False)
                for title in book.sheet_names
            }
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # a panic in its Rust is no Exception
        raise InputError(f"{name} is not a workbook that can be read: {error}") from None
    worksheets: dict[str, list[Row]] = {}
    for title, lines in values.items():
        rows = (_row(number, list(line)) for number, line in enumerate(lines, 1))
        worksheets[title] = [row for row in rows if row.cells and not layout.skips(row.line)]
    return worksheets


def _row(number: int, values: list[object]) -> Row:
    cells = [_text(value) for value in values]
    while cells and not cells[-1]:
        cells.pop()
    if cells and cells[0].startswith(("# ", "% ")):
        return Row(number, [cells[0][2:], *cells[1:]], is_comment=True)
    return Row(number, cells)


def _text(value: object) -> str:
    if not isinstance(value, float):
        return str(value).strip()
    text = repr(value).removesuffix(".0")
    # With three decimals, the point could be taken for a thousands mark.
    return f"{text}0" if text[-4:-3] == "." and "e" not in text else text


def _has_table(rows: list[Row]) -> bool:
    try:
        sheet_of(partial(iter, rows), "", Layout())
    except NoTableError:
        return False
    return True


def _listed(titles: list[str]) -> str:
    return ", ".join(map(quote, titles[:8]))
