"""Defines the flags that say how to read a table, and reads tables by them."""

import argparse
import re
import sys
from dataclasses import replace

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.strokes.smoothing import TabledStroke
from tanktread.physics.studies.fitting.search import MAX_FITTED_ROWS
from tanktread.physics.studies.units import Units
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.document.numbers.text import read_number, read_smoothing
from tanktread.viewmodels.tables import outlines, strokes
from tanktread.viewmodels.tables.choices import (
    AXES,
    ColumnChoices,
    SheetLayout,
    UnclearError,
    read_lines,
)
from tanktread.viewmodels.tables.measurements import read_measurements
from tanktread.viewmodels.tables.reading import TableReading
from tanktread.viewmodels.tables.sources.opening import open_sheet
from tanktread.viewmodels.tables.velocities.fields import read_field

_MARKS = {"point": ".", "comma": ","}
_MOST_TRACED_POINTS = 100_000
_OF_OUTLINE = "outline_"


def add_table_flags(parser: argparse.ArgumentParser) -> None:
    """Add the flags that any table takes, unless the parser has them already."""
    if parser.get_default("columns") is not None:
        return
    group = parser.add_argument_group("reading a table", "For what the file does not say itself.")
    for flag, metavar, about in (
        (
            "--columns",
            "ROLE=COLUMN",
            "Which column is what, by heading or by number from 1: such as theta=1 u=2 for a "
            "stroke, aspect=1 speed=U error=3 for measurements, or r=2 z=height v_r=u v_z=w for "
            "points or an outline. none=COLUMN ignores one.",
        ),
        ("--column-units", "ROLE=UNIT", "Such as theta=deg, or speed=mm/s spin-rate=rpm."),
        ("--skip-lines", "LINES", "Lines of the file to leave out, such as 8 20-30."),
    ):
        group.add_argument(
            flag, nargs="+", action="extend", default=[], metavar=metavar, help=about
        )
    group.add_argument("--sheet", metavar="NAME", help="The sheet of a workbook, or its number.")
    group.add_argument("--decimal-mark", choices=_MARKS, help="Settles a number such as 1,500.")


def add_field_flags(parser: argparse.ArgumentParser) -> None:
    add_table_flags(parser)
    parser.set_defaults(has_own_table=True)
    group = parser.add_argument_group("placing the points")
    group.add_argument(
        "--axis",
        type=str.strip,
        choices=AXES,
        help="The direction in the file that is our +z, or our +x for the disks.",
    )
    group.add_argument(
        "--origin",
        nargs="+",
        metavar="X",
        help="The swimmer's centre, in the file's own coordinates and units.",
    )
    group.add_argument(
        "--length-unit", metavar="UNIT", help="Such as m, or a pixel's size: 0.05mm."
    )
    group.add_argument("--velocity-unit", metavar="UNIT", help="Such as m/s, or 2mm/s.")


def add_outline_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading --outline-file")
    group.add_argument("--outline-axis", metavar="R", help="The file's r at the axis. [default 0]")
    group.add_argument(
        "--outline-ends",
        choices=outlines.CLOSINGS,
        help="For an open trace: mirror it in the line through its ends, or join them.",
    )


def given_outline(options: argparse.Namespace, radius: float | None) -> outlines.TracedOutline:
    """Read --outline-file. Beside another table, its roles are outline-r and outline-z."""
    is_second = getattr(options, "has_own_table", False) or options.stroke_file is not None
    sheet = open_sheet(options.outline_file, SheetLayout() if is_second else _layout(options))
    given = _choices(options)
    columns, units = (
        tuple(
            (role.removeprefix(_OF_OUTLINE), value)
            for role, value in pairs
            if role.startswith(_OF_OUTLINE) or not is_second
        )
        for pairs in (given.columns, given.units)
    )
    axis = options.outline_axis
    origin = () if axis is None else (read_number(axis, "--outline-axis"),)
    choices = ColumnChoices(columns, units, origin=origin, closing=options.outline_ends or "")
    reading = TableReading(sheet, choices, _MOST_TRACED_POINTS)
    try:
        traced = outlines.read_outline(reading, radius)
    except UnclearError as error:
        remedy = re.sub(r"\b(?=[rz]=)", "outline-" if is_second else "", error.remedy)
        raise UnclearError(error.cause, remedy) from None
    _report(reading)
    return traced


def given_stroke(options: argparse.Namespace, units: Units | None) -> TabledStroke:
    """Read --stroke-file. If the command has another table, only theta and u apply to this."""
    is_second = getattr(options, "has_own_table", False)
    sheet = open_sheet(options.stroke_file, SheetLayout() if is_second else _layout(options))
    choices = _without_outline(_choices(options))
    reading = TableReading(sheet, _share(choices, of_stroke=True) if is_second else choices)
    stroke = strokes.read_stroke(reading, units, read_smoothing(options.smooth or "auto"))
    _report(reading)
    return stroke


def given_measurements(
    path: str, options: argparse.Namespace, swimmer: AnySwimmer, has_real_units: bool
) -> Table:
    sheet = open_sheet(path, _layout(options))
    reading = TableReading(sheet, _own_choices(options), MAX_FITTED_ROWS)
    table = read_measurements(reading, swimmer, has_real_units=has_real_units)
    _report(reading, said_later=table.notes)
    return table


def given_field(
    path: str,
    options: argparse.Namespace,
    dimensions: int,
    units: Units | None,
    most_rows: int | None = None,
) -> tuple[Table, TableReading]:
    choices = replace(
        _own_choices(options),
        axis=options.axis or "",
        origin=tuple(read_number(text, "--origin") for text in options.origin or ()),
        length_unit=(options.length_unit or "").strip(),
        velocity_unit=(options.velocity_unit or "").strip(),
    )
    reading = TableReading(open_sheet(path, _layout(options)), choices, most_rows)
    table = read_field(reading, dimensions, units is not None)
    physical = [unit.text for unit in table.units.values() if unit.si]
    if physical and units is None:
        raise InputError(
            f"{table.name} is in {physical[0]}. Give the swimmer's real radius and speed, with "
            "--radius and --surface-speed or --spin-rate"
        )
    _report(reading)
    return table, reading


def _layout(options: argparse.Namespace) -> SheetLayout:
    return SheetLayout(
        getattr(options, "sheet", None) or "",
        read_lines(" ".join(getattr(options, "skip_lines", ()))),
        _MARKS.get(getattr(options, "decimal_mark", ""), ""),
    )


def _choices(options: argparse.Namespace) -> ColumnChoices:
    columns, units = (getattr(options, name, []) for name in ("columns", "column_units"))
    return ColumnChoices(
        _pairs(columns, "--columns", "x=1"), _pairs(units, "--column-units", "x=mm")
    )


def _own_choices(options: argparse.Namespace) -> ColumnChoices:
    has_stroke = getattr(options, "stroke_file", None) is not None
    choices = _without_outline(_choices(options))
    return _share(choices, of_stroke=False) if has_stroke else choices


def _without_outline(choices: ColumnChoices) -> ColumnChoices:
    columns, units = (
        tuple(pair for pair in pairs if not pair[0].startswith(_OF_OUTLINE))
        for pairs in (choices.columns, choices.units)
    )
    return ColumnChoices(columns, units)


def _share(choices: ColumnChoices, *, of_stroke: bool) -> ColumnChoices:
    columns, units = (
        tuple(pair for pair in pairs if (pair[0] in strokes.ROLES) == of_stroke)
        for pairs in (choices.columns, choices.units)
    )
    return ColumnChoices(columns, units)


def _pairs(texts: list[str], flag: str, example: str) -> tuple[tuple[str, str], ...]:
    pairs = []
    for text in texts:
        role, _, value = (part.strip() for part in text.partition("="))
        if not role or not value:
            raise InputError(f"{flag} takes pairs such as {example}, not {quote(text)}")
        pairs.append((role.replace("-", "_"), value))
    return tuple(pairs)


def _report(reading: TableReading, said_later: tuple[str, ...] = ()) -> None:
    """Print how a table was read, leaving out the notes in `said_later`."""
    name = reading.sheet.name
    for line in reading.account():
        if line not in said_later:
            print(f"tanktread: {name}: {line}", file=sys.stderr)
    for doubt, remedy in reading.doubts:
        text = ". ".join(filter(None, (doubt, remedy)))
        print(f"tanktread: warning: {name}: {text}", file=sys.stderr)
