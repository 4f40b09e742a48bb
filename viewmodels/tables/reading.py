"""Records how a sheet is read: each column's role and unit, and what the user should know."""

from collections.abc import Collection, Iterable, Sequence
from itertools import count

from tanktread.physics.base.arrays import Floats, Mask
from tanktread.physics.base.errors import quote
from tanktread.viewmodels.tables.choices import (
    AS_NAMED,
    NONE,
    ColumnChoices,
    UnclearError,
    named_lines,
)
from tanktread.viewmodels.tables.columns import Columns, read_columns
from tanktread.viewmodels.tables.headings import is_same_unit, words_beyond
from tanktread.viewmodels.tables.sheet import HIDDEN, STRUCK, Row, Sheet
from tanktread.viewmodels.tables.summaries import SUMMARY, count_at_foot, digits_of
from tanktread.viewmodels.tables.vocabulary import (
    DEGREES,
    NEUTRAL,
    NO_UNIT,
    PER_CENT,
    UNCERTAINTY,
)

_SAMPLE_ROWS = 3000
_OMISSIONS = {
    HIDDEN: "left out as hidden or filtered",
    STRUCK: "left out as struck through",
    SUMMARY: "left out as means or other summaries",
    "empty": "left out as empty in these columns",
}


class TableReading:
    """Collects what is understood of a sheet, which can be shown even if reading then fails.

    A role is what a column means, such as "theta" or "v_x".
    """

    def __init__(
        self, sheet: Sheet, choices: ColumnChoices = AS_NAMED, most_rows: int | None = None
    ) -> None:
        self.sheet, self.choices, self._most_rows = sheet, choices, most_rows
        self.roles: dict[int, str] = {}
        """This maps a column's index to its role."""
        self.units = {index: heading.unit for index, heading in enumerate(sheet.headings)}
        """This maps a column's index to its unit, as written."""
        self.notes = list(sheet.notes)
        self.doubts: list[tuple[str, str]] = list(sheet.doubts)
        """Each pair is an assumption that was made, and how to override it."""
        self.left_out: dict[str, Mask] = {}
        """This maps a reason to the rows that are read but, for that reason, not compared."""
        self.unread: dict[int, str] = {}
        """This maps the line of each row that is not data to the reason."""
        self.rows = 0
        self.sample: dict[str, Floats] = {}
        """This maps each role to the file's values in a few thousand rows, for the preview."""
        self._settled: set[str] = set()
        self._ignored = set(sheet.hidden_columns)
        self._problem: UnclearError | None = None

    def apply_choices(self, allowed: Collection[str], repeatable: Collection[str] = ()) -> None:
        """Assign the roles that the user chose. Call this before looking at the headings."""
        for role, _ in (*self.choices.columns, *self.choices.units):
            if role not in allowed and role != NONE:
                raise UnclearError(
                    f"{quote(role)} is no role of a column here: use {', '.join(allowed)}"
                )
        for role, column in self.choices.columns:
            if role in self._settled and role not in (*repeatable, NONE):
                raise UnclearError(f"{role} is given for two columns")
            self._settled.add(role)
            if column.casefold() != NONE:
                index = self._index_of(column)
                if index in self.roles:
                    raise UnclearError(f"{self.place(index)} is given two roles")
                if role == NONE:
                    self._ignored.add(index)
                else:
                    self.roles[index] = role

    def is_settled(self, *roles: str) -> bool:
        """Return whether the user has chosen a column, or none, for any of these roles."""
        return not self._settled.isdisjoint(roles)

    def ignore(self, index: int) -> None:
        """Take its role from a column, which then gets no other."""
        self.roles.pop(index, None)
        self._ignored.add(index)

    def column(self, role: str) -> int | None:
        return next((index for index, own in self.roles.items() if own == role), None)

    def free(self) -> list[int]:
        """Return the columns that have no role yet and are not ignored."""
        taken = self.roles.keys() | self._ignored
        return [index for index in range(self.sheet.width) if index not in taken]

    def named(self, names: Collection[str], *, loosely: bool = False) -> list[int]:
        """Find the free columns whose heading is one of `names`.

        If there are none, `loosely` finds headings that contain a name, and prefers those whose
        other words are understood. Pass such loose matches only to `take_if_understood`.
        """
        headings = [(k, self.sheet.headings[k]) for k in self.free() if self.sheet.headings]
        found = [index for index, heading in headings if heading.key in names]
        if not found and loosely:
            found = [
                index
                for index, heading in headings
                if len(words_beyond(heading.words, names)) < len(heading.words)
                and UNCERTAINTY.isdisjoint(heading.words)
            ]
            found = [index for index in found if not self._unknown_words(index, names)] or found
        return [index for index in found if index in self.sheet.numeric] or found

    def take(self, role: str, candidates: Sequence[int]) -> None:
        """Give `role` to the one candidate. If there are several, `check` will raise."""
        if role in self._settled or not candidates:
            return
        first = candidates[0]
        rivals = [index for index in candidates[1:] if not self._repeats(index, first)]
        if rivals:
            both = " and ".join(quote(self.sheet.title(index)) for index in (first, rivals[0]))
            self.refuse(
                f"{self.sheet.name}: the columns {both} could mean the same",
                f"Choose one, as with --columns {role}={first + 1}",
            )
        else:
            self.roles[first] = role

    def take_if_understood(
        self, role: str, candidates: Sequence[int], names: Collection[str]
    ) -> None:
        """Give `role` to the one candidate, unless its heading has words that are not known."""
        unknown = self._unknown_words(candidates[0], names) if len(candidates) == 1 else []
        if unknown and role not in self._settled:
            self.ask_about(candidates[0], role, unknown)
        else:
            self.take(role, candidates)

    def ask_about(self, index: int, role: str, unknown: Sequence[str]) -> None:
        self.refuse(
            f"{self.place(index)} may be the {role}, but {quote(' '.join(unknown))} is not "
            "understood",
            f"If it is, use --columns {role}={index + 1}, with --column-units for its unit. If "
            f"not, use --columns none={index + 1}",
        )

    def take_in_order(self, *orders: Sequence[str]) -> None:
        """With no header, assign roles by the first of `orders` that fits the column count."""
        sheet = self.sheet
        numeric = [index for index in sheet.numeric if index not in self._ignored]
        free = [index for index in numeric if index not in self.roles]
        for order in orders:
            roles = [role for role in order if role not in self._settled]
            fits = len(order) == len(numeric) and len(roles) == len(free)
            if fits and not sheet.headings and free:
                self.roles |= dict(zip(free, roles, strict=True))
                self.doubt(
                    "there is no header, so the columns are taken by their order",
                    "--columns names them",
                )
                return

    def refuse(self, cause: str, remedy: str) -> None:
        """Record a problem for `check` to raise later, so that other columns are still examined."""
        self._problem = self._problem or UnclearError(cause, remedy)

    def check(self) -> None:
        if self._problem:
            raise self._problem

    def lacking(self, wanted: str, roles: Iterable[str]) -> UnclearError:
        sheet = self.sheet
        names = ", ".join(quote(heading.text) for heading in sheet.headings[:8])
        has = f"its columns are {names}" + (", …" if len(sheet.headings) > 8 else "")
        has = has if names else f"it has {len(sheet.numeric)} columns and no header"
        has = "; ".join([has, *self._hidden_columns()])
        example = " ".join(f"{role}=…" for role in roles)
        return UnclearError(
            f"{sheet.name} needs columns named {wanted}, but {has}",
            f"Say which is which, by heading or number, with --columns {example}",
        )

    def doubt(self, text: str, remedy: str) -> None:
        self.doubts.append((text, remedy))

    def values(
        self, with_gaps: Collection[str] = (), may_end: Collection[int] = ()
    ) -> dict[int, Floats]:
        """Read every column that has a role, and determine its unit."""
        for role, _ in self.choices.units:
            if self.column(role) is None:
                raise UnclearError(f"{self.sheet.name} has no column of {role} to take a unit")
        gaps = [index for index, role in self.roles.items() if role in with_gaps]
        columns = read_columns(self.sheet, self.roles, gaps, self._most_rows, may_end)
        self.unread = columns.left_out
        self.rows = len(columns.lines) - self._leave_out_foot(columns, gaps)
        values = {index: each[: self.rows] for index, each in columns.values.items()}
        for index, role in self.roles.items():
            self.sample[role] = values[index][:: self.sample_step].copy()
            given = dict(self.choices.units).get(role, "")
            self._take_suffix(index, columns.suffixes[index], given)
            self.set_unit(index, given)
        return values

    @property
    def sample_step(self) -> int:
        return 1 + self.rows // _SAMPLE_ROWS

    def set_unit(self, index: int, unit: str) -> None:
        """Override the file's unit with the user's, and note it if they differ."""
        own = self.units.get(index, "")
        if unit and own and unit != own:
            self.notes.append(f"{self.sheet.label(index)} says {own}, and is taken in {unit}")
        self.units[index] = unit or own

    def place(self, index: int) -> str:
        return f"{self.sheet.name}, {self.sheet.label(index)}"

    def account(self) -> list[str]:
        """Describe how the file was read, in a few lines that leave out the `doubts`."""
        sheet = self.sheet
        columns = [
            f"{role} = {sheet.label(index, is_whole=True)}"
            + (f" in {unit}" if unit not in (None, "", "-") else "")
            for index, role in sorted(self.roles.items())
            for unit in [self.units.get(index)]
        ]
        source = f" from {sheet.program}" if sheet.program else ""
        lines = [f"{self.rows} {'row' if self.rows == 1 else 'rows'}{source}; {', '.join(columns)}"]
        others = [quote(sheet.title(k)) for k in range(sheet.width) if k not in self.roles]
        if others:
            more = ", …" if len(others) > 12 else ""
            lines.append(f"other columns: {', '.join(others[:12])}{more}")
        return [*lines, *self.remarks()]

    def remarks(self) -> list[str]:
        counts = [f"{rows.sum()} {why}" for why, rows in self.left_out.items() if rows.any()]
        uncompared = [f"rows left out of the comparison: {', '.join(counts)}"] if counts else []
        return [*self.notes, *self.omissions(), *uncompared]

    def omissions(self) -> list[str]:
        """Say which rows and columns of numbers were not taken as data."""
        lines = {why: [k for k, own in self.unread.items() if own == why] for why in _OMISSIONS}
        rows = [f"{_OMISSIONS[why]}: {named_lines(each)}" for why, each in lines.items() if each]
        return rows + self._hidden_columns()

    def reasons(self, first_rows: Sequence[Row]) -> list[str]:
        """Say why each of the sheet's first rows is left out, with "" for those that are not."""
        reasons, read = [], count()
        for row in first_rows:
            why = row.left_out or self.unread.get(row.line, "")
            if not why:
                index = next(read)
                why = next((why for why, marks in self.left_out.items() if marks[index]), "")
            reasons.append(why)
        return reasons

    def _hidden_columns(self) -> list[str]:
        sheet = self.sheet
        hidden = [k for k in sheet.numeric if k in sheet.hidden_columns and k not in self.roles]
        names = ", ".join(f"column {k + 1} ({quote(sheet.title(k))})" for k in hidden[:8])
        return [f"left out as hidden: {names}"] if hidden else []

    def _unknown_words(self, index: int, names: Collection[str]) -> list[str]:
        heading = self.sheet.headings[index]
        return words_beyond(
            heading.words, {*names, *NEUTRAL, *(PER_CENT if heading.unit == "%" else ())}
        )

    def _leave_out_foot(self, columns: Columns, gaps: Collection[int]) -> int:
        """Leave out the last rows if they are statistics of the others, and return their count."""
        needed, lines = [each for k, each in columns.values.items() if k not in gaps], columns.lines
        found = count_at_foot(needed) if len(needed) > 1 else 0
        # A round number may equal a mean by chance, as a last measurement at 3 after 1, 2, 4, 5
        # does.
        is_round = found == 1 and min(digits_of(each[-1]) for each in needed) < 3
        if is_round and lines[-1] == lines[-2] + 1:
            self.doubt(
                f"line {lines[-1]} equals a mean or deviation of the others, but is taken as data",
                f"If it is not, use --skip-lines {lines[-1]}",
            )
            return 0
        self.unread |= dict.fromkeys(lines[len(lines) - found :], SUMMARY)
        return found

    def _take_suffix(self, index: int, suffixes: dict[str, int], given: str) -> None:
        """Adopt a unit written in the cells, which must agree with each other and the heading."""
        heading = self.units.setdefault(index, "")
        own = next(filter(None, suffixes), "")
        stated = given or ("" if heading.casefold() in NO_UNIT else heading)
        for suffix, line in suffixes.items():
            # "0°, 5, 10" is unambiguous
            other = suffix or stated or (own if own in DEGREES else "")
            if own and not is_same_unit(other, own):
                raise UnclearError(
                    f"{self.sheet.name}, line {line}, {self.sheet.label(index)}: other cells are "
                    f"in {own}, and this one is not",
                    f"Mend it, or use --skip-lines {line}",
                )
        words = self.sheet.headings[index].words if heading else ()
        is_relative_error = own == "%" and not UNCERTAINTY.isdisjoint(words)
        if own and stated and not (given or is_relative_error or is_same_unit(stated, own)):
            raise UnclearError(
                f"{self.place(index)} says {stated}, but its cells are in {own}",
                f"Say which, as with --column-units {self.roles[index]}={own}",
            )
        self.units[index] = own or heading

    def _index_of(self, column: str) -> int:
        sheet = self.sheet
        if column.isascii() and column.isdigit() and len(column) < 9:
            if not 1 <= int(column) <= sheet.width:
                raise UnclearError(f"{sheet.name} has columns 1 to {sheet.width}, and no {column}")
            return int(column) - 1
        headings = list(enumerate(sheet.headings))
        key = "".join(filter(str.isalnum, column.casefold()))
        found = (
            [k for k, heading in headings if heading.text == column]
            or [k for k, heading in headings if heading.text.casefold() == column.casefold()]
            or [k for k, heading in headings if key and heading.key == key]
        )
        if not found:
            names = ", ".join(quote(heading.text) for _, heading in headings[:12])
            has = f"only {names}" if names else "and no header: give its number"
            raise UnclearError(f"{sheet.name} has no column {quote(column)}, {has}")
        if not all(self._repeats(index, found[0]) for index in found):
            numbers = " and ".join(str(index + 1) for index in found[:2])
            raise UnclearError(f"{sheet.name}: {quote(column)} is columns {numbers}: give a number")
        return found[0]

    def _repeats(self, index: int, other: int) -> bool:
        """Return whether two columns are duplicates, as Fluent's coordinates can be."""
        units = {self.units.get(index), self.units.get(other)} - {""}
        return len(units) < 2 and all(row.cell(index) == row.cell(other) for row in self.sheet.head)
