"""``tanktread sample`` gives the exact fields at a user's points."""

import argparse
import csv
import sys

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.base.modes import MODES, Frame, Mode
from tanktread.physics.studies.units import Units
from tanktread.ui.cli.flags import (
    Commands,
    add_flow_flags,
    given_experiment,
    given_tolerance,
    output_file,
    swimmer_parsers,
)
from tanktread.ui.cli.table_flags import add_field_flags, given_field
from tanktread.ui.export.data.writing import field_columns, field_units
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.tables.velocities.other_columns import OtherColumns
from tanktread.viewmodels.tables.velocities.survey import Tally, compared, points_of, velocities_of

_BLOCK = 10_000
"""This many points are sampled at a time, to bound the memory."""


def add_to(commands: Commands) -> None:
    about = "give the exact fields at the points of a table, and the error of its velocities"
    for parser in swimmer_parsers(commands.add_parser("sample", help=about, description=about)):
        parser.add_argument("--points", metavar="FILE", required=True, help="A table or a mesh.")
        add_field_flags(parser)
        add_flow_flags(parser, MODES)
        parser.add_argument("-o", "--output", metavar="FILE", help="[default: standard output]")
        parser.set_defaults(run=run, mode="swimmer", frame="body")


def run(options: argparse.Namespace) -> int:
    experiment = given_experiment(options)
    swimmer, units = experiment.swimmer, experiment.units
    table, reading = given_field(options.points, options, swimmer.domain.body.dimensions, units)
    others, tally = OtherColumns(reading), Tally()
    with output_file(options.output) as output:
        solution = swimmer.solve(given_tolerance(options))
        writer = csv.writer(output, lineterminator="\n")
        for start in range(0, len(table), _BLOCK):
            rows = {key: values[start : start + _BLOCK] for key, values in table.columns.items()}
            part = Table(table.name, rows, table.units)
            columns = _columns(solution, part, options.mode, options.frame, units, tally)
            if not start:
                writer.writerow([*columns, *others.headings(columns)])
            writer.writerows(zip(*columns.values(), *others.next_cells(len(part)), strict=True))
    # The report is the result, unless the table itself is on standard output.
    print(tally.summary(units), file=sys.stderr if output is sys.stdout else sys.stdout)
    return 0


def _columns(
    solution: Solution, table: Table, mode: Mode, frame: Frame, units: Units | None, tally: Tally
) -> dict[str, list[object]]:
    points, scales = points_of(table, solution.dimensions, units), field_units(units)
    axes, placed = "xyz"[: solution.dimensions], np.isfinite(points).all(axis=1)
    # Rows with a gap are sampled at a dummy point, and their fields are then set to NaN.
    fields = field_columns(solution, np.nan_to_num(points), mode, frame, units)
    columns = {key: np.where(placed, values, np.nan) for key, values in fields.items()}
    columns |= {axis: scales["length"].factor * points[:, k] for k, axis in enumerate(axes)}
    columns["inside"] = np.where(placed, fields["inside"], 0)
    speed = scales["velocity"].factor
    exact = np.column_stack([columns[f"v_{axis}"] for axis in axes]) / speed
    comparison = compared(table, points, exact, units)
    tally.add(comparison)
    given = {f"given_{key}": speed * values for key, values in velocities_of(table, units).items()}
    # The disks' out-of-plane velocity goes last, so that the other columns keep their positions.
    last = {key: given.pop(key) for key in ["given_v_z"] if key in given and len(axes) == 2}
    if given or last:
        columns |= given | {"velocity_error": speed * comparison.errors}
    cells = {key: values.tolist() for key, values in columns.items()}
    if units:
        cells |= {f"{key}_unit": [unit.symbol] * len(table) for key, unit in scales.items()}
    return cells | {key: values.tolist() for key, values in last.items()}
