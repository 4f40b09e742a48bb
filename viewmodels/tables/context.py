"""Asks about what a table says outside the columns that are read, if it could change the result."""

from collections.abc import Callable, Set

from tanktread.physics.base.errors import quote
from tanktread.physics.studies.unit_text import size_in
from tanktread.viewmodels.tables.cells import MISSING, is_numeric
from tanktread.viewmodels.tables.choices import UnclearError, line_spans, named_lines
from tanktread.viewmodels.tables.headings import read_statement
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.vocabulary import INVALID, VALID

EVERY_COLUMN = frozenset({"all", "value", "number", "unit"})
"""A title with one of these words may speak of a column that it does not name."""

_KEEPS = VALID | {"use", "used", "include", "included", "keep", "ok", "good"}
_DROPS = INVALID | {"exclude", "excluded", "ignore", "reject", "rejected", "bad"}
_YES = {"1", "1.0", "true", "yes", "y", "x", "ok", "good"}
_NO = {"0", "0.0", "false", "no", "n", "ok", "good", *MISSING}


def check_other_columns(reading: TableReading) -> None:
    """Refuse the rows that an unused column sets apart, by a word among numbers or by a mark."""
    sheet = reading.sheet
    tests = {k: test for k in reading.free() if (test := _test_of_cells(reading, k))}
    found: dict[int, dict[int, str]] = {index: {} for index in tests}
    for row in sheet.kept_rows() if tests else ():
        for index, sets_apart in tests.items():
            if row.line not in reading.unread and sets_apart(row.cell(index).casefold()):
                found[index][row.line] = row.cell(index)
    for index, cells in found.items():
        if 0 < len(cells) < reading.rows:
            lines = [*cells]
            raise UnclearError(
                f"{reading.place(index)} has {quote(cells[lines[0]])} in {named_lines(lines)}, "
                "which may mark a summary or a rejected row",
                f"If so, use --skip-lines {' '.join(line_spans(lines)[:20])}. If not, use "
                f"--columns none={index + 1}",
            )


def check_statements(
    reading: TableReading, index: int, names: Set[str], own: str, si: str, flag: str
) -> None:
    """Refuse a column if a title or a comment about it gives it a factor or another unit.

    `own` and `si` are the swimmer's unit for it and the SI unit. `flag` gives it a unit.
    """
    if reading.roles[index] in dict(reading.choices.units) or reading.sheet.program:
        return
    unit = reading.units[index]
    taken = f"in {unit or own}" if unit or own else "as it is"
    for place, text in reading.sheet.statements:
        units, has_factor, words = read_statement(text)
        singular = {word.replace("ies", "y").removesuffix("s") for word in words}
        if names.isdisjoint({*words, *singular} - {"a"} or {"all"}):
            continue
        stated = {size: each for each in units if si and (size := size_in(each, si))}
        others = [each for size, each in stated.items() if size != size_in(unit, si)]
        if has_factor or others:
            raise UnclearError(
                f"{reading.place(index)} would be taken {taken}, but {place} says {text[:120]!r}",
                f"Give the one unit that all its numbers are in, with {flag}"
                + (others[0] if others and not has_factor else "…"),
            )


def _test_of_cells(reading: TableReading, index: int) -> Callable[[str], bool] | None:
    """Return a test of whether a cell of this column, in lower case, sets its row apart."""
    sheet = reading.sheet
    name = sheet.headings[index].key if sheet.headings else ""
    if name in _KEEPS:
        return lambda cell: cell not in _YES
    if name in _DROPS:
        return lambda cell: cell not in _NO
    sample = sheet.head[:: 1 + len(sheet.head) // 200]
    if 2 * sum(is_numeric(row.cell(index)) for row in sample) > len(sample):
        return _is_word
    return None


def _is_word(cell: str) -> bool:
    return cell.lstrip("([<*_ ")[:1].isalpha() and cell not in MISSING and not is_numeric(cell)
