"""Finds the table among rows of cells: its titles, its header, its data and its footer."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice, takewhile

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.viewmodels.tables.cells import PLUS_MINUS, SPLIT_AT_PLUS_MINUS, is_number, is_numeric
from tanktread.viewmodels.tables.choices import SheetLayout, UnclearError, named_lines
from tanktread.viewmodels.tables.headings import (
    ColumnHeading,
    is_same_unit,
    read_heading,
    reads_as_unit,
)
from tanktread.viewmodels.tables.sheet import Row, Sheet
from tanktread.viewmodels.tables.sources.header import read_header, rejoined
from tanktread.viewmodels.tables.summaries import SummaryLabels

SPREADSHEET_ERROR = r"#(N/A|NV|[A-Z/0]+[!?])"
SAMPLE_ROWS = 300
MOST_COLUMNS = 1000


def sheet_of(
    rows: Callable[[], Iterator[Row]], name: str, layout: SheetLayout, is_spaced: bool = False
) -> Sheet:
    """Find the table in `rows`. `is_spaced` says that spaces separate its cells."""
    first_rows = list(islice(rows(), 5 * SAMPLE_ROWS))
    if any(len(row.cells) > MOST_COLUMNS for row in first_rows):
        raise InputError(f"{name} has more than the limit of {MOST_COLUMNS} columns")
    labels = SummaryLabels(first_rows)
    sample = [row for row in labels.marked(first_rows) if not (row.left_out and row.numbers)]
    start = _start(sample, name)
    above = sample[:start]
    widths = Counter(len(row.cells) for row in sample[start:] if not row.is_comment)
    usual = widths.most_common(1)[0][0]
    headings, header_lines = read_header(above, max(widths), is_spaced, name)
    width, first_line = len(headings) or usual, sample[start].line
    top = max(header_lines, default=0)
    repeats = [row.cells for row in above if not row.numbers]
    least = usual if is_spaced and usual > 3 else 0

    def body() -> Iterator[Row]:
        words: list[Row] = []  # a footer, unless numbers follow
        for row in (remaining := labels.marked(rows())):
            if row.left_out and row.line > top:
                yield row
            elif row.line < first_line or not any(row.cells[:width]):
                continue
            elif row.is_comment or not any(map(_is_datum, row.cells[: width + 1])):
                if row.cells not in repeats:
                    _check_units(name, row, headings, is_spaced, remaining)
                    words += [] if row.is_comment else [row]
            else:
                if not least <= len(row.cells) <= width:
                    _check_width(name, row, least, width)
                yield from words
                words.clear()
                yield row

    titles = [row.line for row in above if row.line not in header_lines]
    notes = [f"left out as titles or comments: {named_lines(titles)}"] if titles else []
    stray = [row.line for row in above if len(row.numbers) == len(row.cells) > 1]
    doubts = [
        (f"line {line} has only numbers, but is not of this table", "--skip-lines chooses a table")
        for line in stray[:1]
    ]
    statements = [
        (f"line {row.line}", " ".join(filter(None, row.cells)))
        for row in sample
        if row.line not in header_lines and (row.line < first_line or len(row.numbers) < 2)
    ]
    return Sheet(
        name,
        headings,
        body,
        decimal_mark=layout.decimal_mark,
        notes=(*notes,),
        doubts=(*doubts,),
        statements=(*statements,),
    )


def _start(rows: list[Row], name: str) -> int:
    plain = [index for index, row in enumerate(rows) if not row.is_comment][:SAMPLE_ROWS]
    patterns = [rows[index].numbers for index in plain]
    # Weigh each pattern by its count of numbers, so that rows of data outweigh rows of settings.
    weights = Counter(each for each in patterns if len(each) > 1 for _ in each)
    if not weights:
        _check_plus_minus(name, rows)
        raise InputError(f"{name} has no rows with two or more numbers")
    usual = weights.most_common(1)[0][0]
    start = patterns.index(usual)
    # A row with a bad cell belongs to the data, so that it is reported and not taken for a title.
    while start and _could_be_data(rows[plain[start - 1]], usual):
        start -= 1
    # A remark amid the data, such as "lost", must not turn the rows above it into titles.
    if start and len(rows[plain[start - 1]].cells) == 1:
        for k in range(1, start - 1):
            is_header = not patterns[k - 1] and len(rows[plain[k - 1]].cells) > usual[-1]
            if is_header and len(patterns[k]) > 1 and _could_be_data(rows[plain[k]], usual):
                return plain[k]
    return plain[start]


def _could_be_data(row: Row, numeric: tuple[int, ...]) -> bool:
    own = row.numbers
    if not own:
        return False
    is_first = own[0] <= numeric[0] or len(row.cells) == numeric[-1] + 1
    return is_first or not any(row.cells[numeric[0] : own[0]])


def _is_datum(cell: str) -> bool:
    try:
        float(cell)  # the quick way
    except ValueError:
        return is_numeric(cell) or re.match(SPREADSHEET_ERROR, cell) is not None
    return True


def _check_units(
    name: str, row: Row, headings: list[ColumnHeading], is_spaced: bool, below: Iterator[Row]
) -> None:
    """Refuse a row amid the data that gives a column another unit for the rows `below`."""
    cells = rejoined(row, len(headings), is_spaced)
    for first, cell in zip(headings, cells if len(cells) > 1 else [], strict=False):
        second = read_heading("", cell) if reads_as_unit(cell) else read_heading(cell)
        is_restated = second.unit and second.key in (first.key, "")
        if is_restated and not is_same_unit(first.unit or "-", second.unit):
            if last := max((each.line for each in below if each.numbers), default=0):
                raise UnclearError(
                    f"{name}: lines {row.line}-{last} have {quote(first.key)} in {second.unit}, "
                    "unlike those above",
                    f"Save them as a table of their own, or use --skip-lines {row.line}-{last}",
                )
            return


def _check_plus_minus(name: str, rows: list[Row]) -> None:
    for row in rows:
        if not row.is_comment and PLUS_MINUS.search(" ".join(row.cells)):
            raise InputError(
                f"{name}, line {row.line} has a value ± its error. {SPLIT_AT_PLUS_MINUS}"
            )


def _check_width(name: str, row: Row, least: int, width: int) -> None:
    cause = f"{name}, line {row.line}: there are {len(row.cells)} cells, and not {least or width}"
    if len(row.cells) < least:
        raise UnclearError(
            f"{cause}, and spaces do not show which is missing",
            f"Write NaN in its place, or use --skip-lines {row.line}",
        )
    if any(map(is_number, takewhile(bool, row.cells[width:]))):  # after a gap, they are notes
        _check_plus_minus(name, [row])
        raise UnclearError(
            f"{cause}. If commas are both separators and decimal marks, save it with semicolons"
        )
