"""The options by which a user says how a table is to be read."""

import re
from dataclasses import dataclass
from itertools import groupby

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote

NONE = "none"
AXES = "x", "-x", "y", "-y", "z", "-z"


@dataclass(frozen=True)
class SheetLayout:
    """Says how to split a file into rows and numbers. An empty field is inferred from the file."""

    worksheet: str = ""
    skipped: tuple[range, ...] = ()
    """These lines, counted from 1, are left out."""
    decimal_mark: str = ""

    def skips(self, line: int) -> bool:
        return any(line in lines for lines in self.skipped)


@dataclass(frozen=True)
class ColumnChoices:
    """Says what the columns mean. An empty field is inferred from the file."""

    columns: tuple[tuple[str, str], ...] = ()
    """Each pair is a role and a column's heading or number from 1. Either may be `NONE`."""
    units: tuple[tuple[str, str], ...] = ()
    """Each pair is a role and its unit."""
    length_unit: str = ""
    velocity_unit: str = ""
    axis: str = ""
    """This is the direction in the file of the swimmer's axis, one of `AXES`."""
    origin: tuple[float, ...] = ()
    """This is the swimmer's centre, in the file's own coordinates and units.

    An outline takes only the last coordinate, as the r at which the axis lies.
    """
    closing: str = ""
    """This says how to complete an outline that ends far from its start: "mirror" or "join"."""


AS_WRITTEN, AS_NAMED = SheetLayout(), ColumnChoices()


class UnclearError(InputError):
    """An ambiguity that the user can settle. Only the command line shows the `remedy`."""

    def __init__(self, cause: str, remedy: str = "") -> None:
        super().__init__(f"{cause}. {remedy}" if remedy else cause)
        self.cause, self.remedy = cause, remedy


def read_lines(text: str) -> tuple[range, ...]:
    """Parse line numbers such as "8, 20-30"."""
    ranges = []
    for part in re.findall(r"[^\s,;]+", re.sub(r"\s*[-–:]\s*", "-", text)):
        match = re.fullmatch(r"([0-9]{1,9})(?:-([0-9]{1,9}))?", part)
        lines = range(int(match[1]), int(match[2] or match[1]) + 1) if match else None
        if not lines:
            raise InputError(f"lines to leave out must be such as 8 or 20-30, not {quote(part)}")
        ranges.append(lines)
    return tuple(ranges)


def line_spans(lines: list[int]) -> list[str]:
    """Join consecutive line numbers, as in ["8", "20-30"]."""
    runs = [
        [line for _, line in run] for _, run in groupby(enumerate(lines), lambda p: p[1] - p[0])
    ]
    return [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]


def named_lines(lines: list[int]) -> str:
    """Format line numbers for a message, as "line 8" or "lines 8, 20-30"."""
    spans = line_spans(lines)
    if len(spans) > 6:
        return f"{len(lines)} lines, up to line {lines[-1]}"
    return f"{'line' if len(lines) == 1 else 'lines'} {', '.join(spans)}"
