"""``tanktread sample``: the exact fields at a user's points."""

import argparse
import sys

import numpy as np

from tanktread.physics.modes import MODES
from tanktread.ui.cli.flags import (
    Commands,
    add_flow_flags,
    given_swimmer,
    given_tolerance,
    given_units,
    output_file,
    swimmer_parsers,
)
from tanktread.ui.export.data import field_columns, field_units, write_columns
from tanktread.viewmodels.document.tables.imports import survey_from
from tanktread.viewmodels.document.tables.sheet import open_sheet
from tanktread.viewmodels.document.tables.survey import compare, summary


def add_to(commands: Commands) -> None:
    about = "give the exact fields at the points of a table, and the error of its velocities"
    for parser in swimmer_parsers(commands.add_parser("sample", help=about, description=about)):
        parser.add_argument("--points", metavar="FILE", required=True, help="Columns x, y and z.")
        add_flow_flags(parser, MODES)
        parser.add_argument("-o", "--output", metavar="FILE", help="[default: standard output]")
        parser.set_defaults(run=run, mode="swimmer", frame="body")


def run(options: argparse.Namespace) -> int:
    swimmer, units, sheet = given_swimmer(options), given_units(options), open_sheet(options.points)
    mode, frame = options.mode, options.frame
    with output_file(options.output) as output:
        solution = swimmer.solve(given_tolerance(options))
        table = survey_from(sheet, solution.dimensions, units)
        survey = compare(solution, table, mode, frame)
        columns = field_columns(solution, survey.points, mode, frame, units)
        scales = field_units(units)
        if np.isfinite(survey.errors).any():
            given = {f"given_{k}": v for k, v in table.columns.items() if k.startswith("v_")}
            given["velocity_error"] = survey.errors
            columns |= {key: scales["velocity"].factor * values for key, values in given.items()}
        about = {f"{key}_unit": unit.symbol for key, unit in scales.items()} if units else {}
        write_columns(output, columns, about)
    # The report is the result, unless the table itself is on standard output.
    print(summary(survey, units), file=sys.stderr if output is sys.stdout else sys.stdout)
    return 0
