"""Finds the table among rows of cells: its titles, its header, its data and its footer."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice

from tanktread.physics import InputError
from tanktread.viewmodels.document.tables.cells import (
    Heading,
    is_number,
    read_heading,
    reads_as_unit,
)
from tanktread.viewmodels.document.tables.choices import Layout, UnclearError
from tanktread.viewmodels.document.tables.sheet import Row, Sheet, is_numeric

SPREADSHEET_ERROR = r"#(N/A|NV|[A-Z/0]+[!?])"
SAMPLE_ROWS = 300
MOST_COLUMNS = 1000
_PADDING = re.compile(r"\s{2,}|(?<=[)\]])\s(?![@(\[])")
_COLUMN_NAMES = frozenset({"x", "y", "z", "r", "u", "v", "w", "theta", "θ", "aspect", "speed"})


class NoTableError(InputError):
    pass


def sheet_of(
    rows: Callable[[], Iterator[Row]], name: str, layout: Layout, is_spaced: bool = False
) -> Sheet:
    """In a table that `is_spaced`, a cell cannot be empty and a heading may fall apart."""
    sample = list(islice(rows(), 5 * SAMPLE_ROWS))
    if any(len(row.cells) > MOST_COLUMNS for row in sample):
        raise InputError(f"{name} has more than the limit of {MOST_COLUMNS} columns")
    start = _start(sample, name)
    widths = Counter(len(row.cells) for row in sample[start:] if not row.is_comment)
    usual = widths.most_common(1)[0][0]
    header = _header(sample[:start], max(widths), is_spaced)
    if is_spaced and header and len(header[0].cells) > max(widths):
        header = _misfit(header[0], max(widths), name)
    headings = _headings(header)
    width, first_line = len(headings) or usual, sample[start].line
    repeats = [row.cells for row in sample[:start] if not pattern(row)]
    least = usual if is_spaced and usual > 3 else 0

    def body() -> Iterator[Row]:
        words: list[Row] = []  # a footer, unless numbers follow
        for row in rows():
            if row.line < first_line or row.is_comment:
                continue
            if not any(map(_is_datum, row.cells)):
                words += [row] * (row.cells not in repeats)
                continue
            if not least <= len(row.cells) <= width:
                _check_width(name, row, least, width)
            if words:
                yield from words
                words.clear()
            yield row

    used = {row.line for row in header}
    above = [row.line for row in sample[:start] if row.line not in used]
    notes = [f"left out as titles or comments: {_span(above)}"] if above else []
    stray = [row.line for row in sample[:start] if len(pattern(row)) == len(row.cells) > 1]
    doubts = [
        (f"line {line} has only numbers, but is not of this table", "--skip-lines chooses a table")
        for line in stray[:1]
    ]
    mark = layout.decimal_mark
    return Sheet(name, headings, body, decimal_mark=mark, notes=(*notes,), doubts=(*doubts,))


def pattern(row: Row) -> tuple[int, ...]:
    """Which cells hold numbers."""
    return () if row.is_comment else tuple(k for k, c in enumerate(row.cells) if is_numeric(c))


def _start(rows: list[Row], name: str) -> int:
    plain = [index for index, row in enumerate(rows) if not row.is_comment][:SAMPLE_ROWS]
    patterns = [pattern(rows[index]) for index in plain]
    # By their numbers, so that a few rows of data outweigh as many of settings.
    weights = Counter(each for each in patterns if len(each) > 1 for _ in each)
    if not weights:
        raise NoTableError(f"{name} has no rows with two or more numbers")
    usual = weights.most_common(1)[0][0]
    start = patterns.index(usual)
    # A row with a bad cell belongs to the data, so that it is reported and not taken for a title.
    while start and _could_be_data(rows[plain[start - 1]], usual):
        start -= 1
    # Nor does a remark in the midst of the data, such as "lost", make a title of what is above.
    if start and len(rows[plain[start - 1]].cells) == 1:
        for k in range(1, start - 1):
            is_header = not patterns[k - 1] and len(rows[plain[k - 1]].cells) > usual[-1]
            if is_header and len(patterns[k]) > 1 and _could_be_data(rows[plain[k]], usual):
                return plain[k]
    return plain[start]


def _could_be_data(row: Row, numeric: tuple[int, ...]) -> bool:
    own = pattern(row)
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


def _header(above: list[Row], width: int, is_spaced: bool) -> list[Row]:
    """The row of names, and perhaps a row of units below it."""
    texts = [
        row._replace(cells=_rejoined(row, width, is_spaced))
        for row in above
        if not pattern(row) and re.search(r"[^\W_]|°", "".join(row.cells)) and len(row.cells) > 1
    ]
    plain = [row for row in texts if not row.is_comment]
    fitting = [row for row in texts if not row.is_comment or len(row.cells) == width]
    if plain and len(plain[-1].cells) >= width:  # then a comment below it is only a comment
        fitting = [row for row in fitting if not row.is_comment or _is_units(row)]
    # TrackMate has its keys, then two rows of other names, then its units.
    keys = [row for row in plain if {"TRACK_ID", "POSITION_X"} & set(row.cells)]
    names = keys[:1] or [row for row in fitting if not _is_units(row)][-1:] or fitting[-1:]
    units = [row for row in texts[-1:] if names and row.line > names[0].line and _is_units(row)]
    return names + units


def _is_units(row: Row) -> bool:
    """One that is not known, among others that are, is still a unit."""
    cells = [cell for cell in row.cells if cell]
    known = sum(map(reads_as_unit, cells))
    return known == len(cells) or (known > 1 and 2 * known > len(cells))


def _rejoined(row: Row, width: int, is_spaced: bool) -> list[str]:
    """Splitting parts a name from what follows it, as in "theta (deg)" and "u (m/s) @ q=1, t=2"."""
    cells = row.cells
    if len(cells) <= width:
        return cells
    if is_spaced and len(padded := _PADDING.split(row.text.strip())) == width:
        return padded
    joined = cells[:1]
    for cell in cells[1:]:
        last = joined[-1]
        is_open = last.count("[") + last.count("(") > last.count("]") + last.count(")")
        is_setting = "@" in last and "=" in cell and "@" not in cell
        is_unit = len(cell) > 1 and reads_as_unit(cell) and not reads_as_unit(last)
        is_component = last.casefold() == "velocity" and cell in [*"uvwxyz"]
        is_part = is_open or is_unit or is_component or cell == "/" or last.endswith(" /")
        if cell.startswith(("(", "[", "@")) or is_setting or (is_spaced and is_part):
            joined[-1] += f" {cell}"
        else:
            joined.append(cell)
    return joined


def _misfit(names: Row, width: int, name: str) -> list[Row]:
    """More words than columns are a title, unless they seem to name columns."""
    if sum(cell.casefold() in _COLUMN_NAMES for cell in names.cells) > 1:
        raise UnclearError(
            f"{name}, line {names.line}: there are {len(names.cells)} names for {width} columns",
            f"Use --skip-lines {names.line}, and number the columns with --columns",
        )
    return []


def _headings(header: list[Row]) -> list[Heading]:
    if not header:
        return []
    units = header[1] if len(header) > 1 else Row(0, [])
    return [read_heading(name, units.cell(k)) for k, name in enumerate(header[0].cells)]


def _check_width(name: str, row: Row, least: int, width: int) -> None:
    cause = f"{name}, line {row.line}: there are {len(row.cells)} cells, and not {least or width}"
    if len(row.cells) < least:
        raise UnclearError(
            f"{cause}, and spaces do not show which is missing",
            f"Write NaN in its place, or use --skip-lines {row.line}",
        )
    if any(map(is_number, row.cells[width:])):
        raise UnclearError(
            f"{cause}. If commas are both separators and decimal marks, save it with semicolons"
        )


def _span(lines: list[int]) -> str:
    return f"line {lines[0]}" if len(lines) == 1 else f"{len(lines)} lines, up to line {lines[-1]}"
