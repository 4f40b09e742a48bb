"""Chooses the sheet of a workbook, and makes a table of what it shows."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.viewmodels.tables.cells import is_number
from tanktread.viewmodels.tables.choices import SheetLayout, UnclearError
from tanktread.viewmodels.tables.sheet import HIDDEN, STRUCK, Row, Sheet
from tanktread.viewmodels.tables.sources.delimited import COMMENT
from tanktread.viewmodels.tables.sources.layout import sheet_of
from tanktread.viewmodels.tables.sources.programs import with_statements
from tanktread.viewmodels.tables.sources.worksheets import Worksheet


class WorksheetError(UnclearError):
    """The user must choose one of the worksheets in `names`."""

    def __init__(self, cause: str, names: list[str]) -> None:
        super().__init__(cause, f"Choose one, as with --sheet {quote(names[0])}")
        self.names = names


def read(
    reader: Callable[[bytes], Iterator[Worksheet]], data: bytes, name: str, layout: SheetLayout
) -> Sheet:
    try:
        worksheets = {each.title: each for each in reader(data)}
    except (ImportError, MemoryError):
        raise
    except Exception as error:  # many kinds, for a broken file
        raise InputError(f"{name} is not a workbook that can be read: {error}") from None
    chosen = worksheets[_title(worksheets, name, layout)]
    rows = [row for row in _rows(chosen) if not layout.skips(row.line)]
    sheet = sheet_of(partial(iter, rows), name, layout)
    notes = [f"the sheet {quote(chosen.title)} is read"] if len(worksheets) > 1 else []
    doubts = [(f"it could not be checked {chosen.unchecked}", "")] if chosen.unchecked else []
    sheet = replace(
        sheet,
        notes=(*notes, *sheet.notes),
        doubts=(*doubts, *sheet.doubts),
        worksheets=tuple(dict.fromkeys([chosen.title, *worksheets])),
        hidden_columns=frozenset(chosen.hidden_columns),
    )
    return with_statements(sheet, "\n".join("\t".join(row.cells) for row in rows[:100]))


def _title(worksheets: dict[str, Worksheet], name: str, layout: SheetLayout) -> str:
    """Return the title of the chosen worksheet, or else of the only visible one with a table."""
    if layout.worksheet:
        numbered = {str(number): title for number, title in enumerate(worksheets, 1)}
        title = (numbered | {title: title for title in worksheets}).get(layout.worksheet)
        if title is None:
            cause = f"{name} has no sheet {quote(layout.worksheet)}, but {_listed([*worksheets])}"
            raise WorksheetError(cause, [*worksheets] or [""])
        return title
    tables = [
        title
        for title, each in worksheets.items()
        if any(len(Row(line, cells).numbers) > 1 for line, cells in each.rows.items())
    ]
    titles = [title for title in tables if not worksheets[title].is_hidden]
    if not tables:
        raise InputError(f"{name} has no rows with two or more numbers")
    if not titles:
        titles = list(dict.fromkeys([*tables, *worksheets]))
        raise WorksheetError(f"{name} has tables only in the hidden {_listed(tables)}", titles)
    if len(titles) > 1:
        raise WorksheetError(f"{name} has tables in the sheets {_listed(titles)}", titles)
    return titles[0]


def _rows(worksheet: Worksheet) -> Iterator[Row]:
    _fill_merged(worksheet)
    for line, cells in sorted(worksheet.rows.items()):
        is_comment = cells[0][1:2] == " " and COMMENT.match(f"{cells[0]}\t") is not None
        left_out = HIDDEN if line in worksheet.hidden_lines and not is_comment else ""
        struck = worksheet.struck.get(line, set())
        if struck and struck >= {*Row(line, cells).numbers}:
            left_out = left_out or STRUCK
        elif struck:  # as words, these cells are asked about if they matter
            cells = [f"{STRUCK}: {cell}" if k in struck else cell for k, cell in enumerate(cells)]
        yield Row(
            line, [cells[0][2:], *cells[1:]] if is_comment else cells, is_comment, "", left_out
        )


def _fill_merged(worksheet: Worksheet) -> None:
    """Copy a merged cell's number to each row that it spans, and clear the cells it covers."""
    for lines, columns in worksheet.merged:
        text = Row(0, worksheet.rows.get(lines[0], [])).cell(columns[0])
        for line in lines if text else ():
            if cells := list(worksheet.rows.get(line, ())):
                cells += [""] * (columns[0] + 1 - len(cells))
                own = text if line == lines[0] or is_number(text) else ""
                covered = len(cells[columns[0] + 1 : columns.stop])
                cells[columns[0] : columns.stop] = [own, *[""] * covered]
                worksheet.rows[line] = cells


def _listed(titles: list[str]) -> str:
    return ", ".join(map(quote, titles[:8]))
