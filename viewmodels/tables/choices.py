"""What a user can say about a table, where the table itself does not say it."""

import re
from dataclasses import dataclass
from itertools import groupby

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote

NONE = "none"
AXES = "x", "-x", "y", "-y", "z", "-z"


@dataclass(frozen=True)
class Layout:
    """How the file falls into rows and numbers. Whatever is empty is left to the file."""

    worksheet: str = ""
    skipped: tuple[range, ...] = ()
    """Lines, from 1."""
    decimal_mark: str = ""

    def skips(self, line: int) -> bool:
        return any(line in lines for lines in self.skipped)


@dataclass(frozen=True)
class Choices:
    """What the columns mean. Whatever is empty is left to the file."""

    columns: tuple[tuple[str, str], ...] = ()
    """Pairs of a role, and a heading or a number from 1. Either may be `NONE`."""
    units: tuple[tuple[str, str], ...] = ()
    """Pairs of a role and its unit."""
    length_unit: str = ""
    velocity_unit: str = ""
    axis: str = ""
    """The direction in the file that is the swimmer's axis: one of `AXES`."""
    origin: tuple[float, ...] = ()
    """The swimmer's centre, in the file's own coordinates and units."""


AS_WRITTEN, AS_NAMED = Layout(), Choices()


class UnclearError(InputError):
    """A table that the user's word can settle. The window shows the `cause` without the flag."""

    def __init__(self, cause: str, remedy: str = "") -> None:
        super().__init__(f"{cause}. {remedy}" if remedy else cause)
        self.cause, self.remedy = cause, remedy


def read_lines(text: str) -> tuple[range, ...]:
    """From such as "8, 20-30"."""
    ranges = []
    for part in re.findall(r"[^\s,;]+", re.sub(r"\s*[-–:]\s*", "-", text)):
        match = re.fullmatch(r"([0-9]{1,9})(?:-([0-9]{1,9}))?", part)
        lines = range(int(match[1]), int(match[2] or match[1]) + 1) if match else None
        if not lines:
            raise InputError(f"lines to leave out must be such as 8 or 20-30, not {quote(part)}")
        ranges.append(lines)
    return tuple(ranges)


def named_lines(lines: list[int]) -> str:
    """Return such as "line 8" or "lines 8, 20-30", for a message."""
    runs = [
        [line for _, line in run] for _, run in groupby(enumerate(lines), lambda p: p[1] - p[0])
    ]
    spans = [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    if len(spans) > 6:
        return f"{len(lines)} lines, up to line {lines[-1]}"
    return f"{'line' if len(lines) == 1 else 'lines'} {', '.join(spans)}"
