"""Makes the headings of a table from the rows of text above its numbers."""

import re

from tanktread.viewmodels.tables.choices import UnclearError
from tanktread.viewmodels.tables.headings import (
    ColumnHeading,
    bears_on_numbers,
    is_harmless,
    is_understood,
    read_heading,
    reads_as_unit,
    words_beyond,
)
from tanktread.viewmodels.tables.sheet import Row
from tanktread.viewmodels.tables.vocabulary import NEUTRAL, QUANTITIES

_PADDING = re.compile(r"\s{2,}|(?<=[)\]])\s(?![@(\[])")
_MOST_ROWS_BELOW = 4


def read_header(
    above: list[Row], width: int, is_spaced: bool, name: str
) -> tuple[list[ColumnHeading], set[int]]:
    """Return the headings, and the numbers of the lines that they came from.

    One row has the names. The row over it may have headings that span several columns, and the
    rows under it may have units and remarks.
    """
    texts = [
        row._replace(cells=rejoined(row, width, is_spaced))
        for row in above
        if not row.numbers and re.search(r"[^\W_]|[°%]", "".join(row.cells))
    ]
    names = _row_of_names(texts, width)
    if names is None or (is_spaced and _is_title(names, width, name)):
        return [], set()

    def is_aligned(row: Row) -> bool:
        fits = len(row.cells) == width if is_spaced else len(row.cells) > 1 or not names.cells[0]
        return fits and row.is_comment == names.is_comment

    at = texts.index(names)
    under = [row for row in texts[at + 1 :] if _is_units(row) or is_aligned(row)]
    if "POSITION_X" in names.cells or "TRACK_ID" in names.cells:  # TrackMate names each thrice
        under = list(filter(_is_units, under))
    over = [row for row in texts[:at][-1:] if is_aligned(row) and _spans_columns(row, names)]
    rows = [*over, names, *under]
    count = max(len(row.cells) for row in rows)
    cells = [_spread(row, below, count) for row, below in zip(rows, [*rows[1:], None], strict=True)]
    is_units = [row is not names and _is_units(row) for row in rows]
    columns = zip(*cells, strict=True)
    headings = [_heading(parts, len(over), is_units) for parts in columns]
    return headings, {row.line for row in rows}


def _row_of_names(texts: list[Row], width: int) -> Row | None:
    """Choose the row with the most known names among the last few. The lowest wins a tie."""
    texts = [row for row in texts if len(row.cells) > 1]
    plain = [row for row in texts if not row.is_comment]
    if keys := [row for row in plain if {"TRACK_ID", "POSITION_X"} & set(row.cells)]:
        return keys[0]
    fitting = [row for row in texts if not row.is_comment or len(row.cells) == width]
    if plain and len(plain[-1].cells) >= width:  # then a comment below it is only a comment
        fitting = plain
    last = [row for row in fitting if not _is_units(row)][-_MOST_ROWS_BELOW:] or fitting[-1:]

    def count_names(row: Row) -> int:
        words = (read_heading(cell).words for cell in row.cells)
        return sum("".join(words_beyond(each, NEUTRAL)) in QUANTITIES for each in words)

    best = max(reversed(last), key=count_names, default=None)
    # A single known name may be a setting, written above a header whose words are unknown.
    return best if best is None or count_names(best) > 1 else last[-1]


def _is_title(names: Row, width: int, name: str) -> bool:
    """Return whether the row has more words than columns. Raise if they look like names."""
    if len(names.cells) > width and sum(c.casefold() in QUANTITIES for c in names.cells) > 1:
        raise UnclearError(
            f"{name}, line {names.line}: there are {len(names.cells)} names for {width} columns",
            f"Use --skip-lines {names.line}, and number the columns with --columns",
        )
    return len(names.cells) > width


def _is_units(row: Row) -> bool:
    """Return whether the row holds units: all its cells, or several and most, read as units."""
    cells = [cell for cell in row.cells if cell]
    known = sum(map(reads_as_unit, cells))
    return known == len(cells) or (known > 1 and 2 * known > len(cells))


def _spans_columns(row: Row, names: Row) -> bool:
    """Tell whether the row over the names is a part of the header, and not a title or a setting."""
    cells = [cell for cell in row.cells if cell]
    is_needed = any(
        cell and NEUTRAL.issuperset(read_heading(names.cell(index)).words)
        for index, cell in enumerate(row.cells)
    )
    brief = [cell for cell in cells if len(cell.split()) < 5 and not re.search("[:=]", cell)]
    has_unit = any(read_heading(cell).unit and bears_on_numbers(cell) for cell in brief)
    is_next = row.line + 1 == names.line and 1 < len(row.cells) <= len(names.cells)
    return is_next and (is_needed or has_unit or all(map(is_understood, cells)))


def _spread(row: Row, below: Row | None, count: int) -> list[str]:
    """Copy each heading into the empty cells after it, over the columns that it spans."""
    cells = [row.cell(index) for index in range(count)]
    if below is not None and not _is_units(row) and not _is_units(below):
        for index in range(1, count):
            if not cells[index] and below.cell(index) and below.cell(index - 1):
                cells[index] = cells[index - 1]
    return cells


def _heading(parts: tuple[str, ...], at: int, is_units: list[bool]) -> ColumnHeading:
    """Combine one column's header cells. `parts[at]` is the one in the row of names."""
    own = read_heading(parts[at])
    shown, read = [], []
    for index, part in enumerate(parts):
        if not part or part in parts[:index]:
            continue
        if index != at and (is_units[index] or reads_as_unit(part)):
            read.append(part if part[0] in "([" else f"[{part}]")
            if not read_heading("", part).unit:  # a remark
                shown.append(part)
            continue
        shown.append(part)
        is_name = is_understood(part) and not read_heading(part).is_only_qualifiers
        completes = (
            (own.is_only_qualifiers or is_name) if index < at else NEUTRAL.issuperset(own.words)
        )
        if index == at or completes or bears_on_numbers(part):
            read.append(part)
        elif index > at and not is_harmless(part):  # it may be a unit that is not known
            read.append(f"[{part}]")
    return read_heading(" ".join(read))._replace(text=" ".join(shown))


def rejoined(row: Row, width: int, is_spaced: bool) -> list[str]:
    """Rejoin headings that were split, such as "theta (deg)" and "u (m/s) @ q=1, t=2"."""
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
