"""``tanktread solve``: the numbers of one swimmer."""

import argparse
import json

from tanktread.physics import Solution
from tanktread.resources import VERSION
from tanktread.ui.cli.flags import (
    Commands,
    given_swimmer,
    given_tolerance,
    parameters_of,
    swimmer_parsers,
)
from tanktread.viewmodels.document.numbers import as_ascii
from tanktread.viewmodels.document.report import readings


def add_to(commands: Commands) -> None:
    summary = "print the speed, the efficiency and the other numbers of a swimmer"
    for parser in swimmer_parsers(commands.add_parser("solve", help=summary, description=summary)):
        parser.add_argument("--json", action="store_true", help="One object, at full precision.")
        parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    swimmer = given_swimmer(options)
    solution = swimmer.solve(given_tolerance(options))
    if options.json:
        settings = {"swimmer": swimmer.name, **parameters_of(swimmer), "version": VERSION}
        print(json.dumps(solution.results() | settings, indent=2))
    else:
        print(_table(solution))
    return 0


def _table(solution: Solution) -> str:
    settings = ", ".join(
        f"{name} {value}" for name, value in parameters_of(solution.swimmer).items()
    )
    rows = [(row.quantity.name, as_ascii(row.full), row.unit) for row in readings(solution)]
    rows += [
        ("order", str(solution.order), ""),
        ("error", f"{solution.error:.1e}", ""),
        ("field_error", f"{solution.field_error:.1e}", "vₛ"),
    ]
    lines = [f"  {name:<16}{value} {unit}".rstrip() for name, value, unit in rows]
    return "\n".join([f"{solution.swimmer.name}: {settings}", *lines])
