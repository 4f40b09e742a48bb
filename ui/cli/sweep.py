"""``tanktread sweep``: the numbers over a range of parameters, as CSV."""

import argparse
import csv
import math
import sys
from collections.abc import Iterable
from contextlib import ExitStack, closing
from itertools import product
from typing import TextIO

import numpy as np

from tanktread.physics import InputError, Solution
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.errors import quote
from tanktread.physics.parameters import Number
from tanktread.physics.sweep import run_each
from tanktread.physics.swimmer import AnySwimmer
from tanktread.ui.cli.executors import open_executor
from tanktread.ui.cli.flags import (
    Commands,
    flag_of,
    given_parameters,
    given_tolerance,
    given_units,
    output_file,
    swimmer_parsers,
)
from tanktread.ui.cli.progress import progress
from tanktread.viewmodels.document.files import as_cell
from tanktread.viewmodels.document.numbers.report import settings_of
from tanktread.viewmodels.document.numbers.text import read_parameter
from tanktread.viewmodels.document.numbers.units import Units

MAX_POINTS = 100_000
_COUNT = Number(name="count", label="", symbol="", help="", low=1, high=MAX_POINTS, whole=True)


def add_to(commands: Commands) -> None:
    command = commands.add_parser(
        "sweep",
        help="solve over a range of parameters, and write CSV",
        description="Give any number as FIRST:LAST:COUNT. Several ranges make a grid.",
    )
    for parser in swimmer_parsers(command):
        parser.add_argument("--log", action="store_true", help="Space the values geometrically.")
        where = parser.add_mutually_exclusive_group()
        where.add_argument("--jobs", help="The number of processes. [default 1]")
        where.add_argument("--scheduler", metavar="ADDRESS", help="A Dask scheduler to run on.")
        parser.add_argument("-o", "--output", metavar="FILE", help="[default: standard output]")
        parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    swimmers, tolerance = _swimmers(options), given_tolerance(options)
    units = given_units(options)
    with ExitStack() as stack:
        output = stack.enter_context(output_file(options.output))
        executor = stack.enter_context(open_executor(options.jobs, options.scheduler))
        results = stack.enter_context(closing(run_each(_row, swimmers, tolerance, executor)))
        rows = list(progress(results, len(swimmers), "solve"))
        _write(output, (row | _in_si(row, swimmers[0], units) for row, _ in rows))
    short = {each: solution for each, (_, solution) in zip(swimmers, rows, strict=True) if solution}
    if short:
        worst = max(short, key=lambda swimmer: short[swimmer].error)
        worst.warn_if_short(short[worst], tolerance)
        if len(short) > 1:
            print(f"tanktread: {len(short)} rows in all miss the tolerance", file=sys.stderr)
    return 0


def _row(swimmer: AnySwimmer, tolerance: float | None) -> tuple[dict[str, object], Solution | None]:
    """The columns, and the solution too if it misses the tolerance. Runs on a worker."""
    solution = swimmer.solve_quietly(tolerance)
    row: dict[str, object] = dict(settings_of(swimmer))
    del row["swimmer"]
    for name, value in solution.results().items():
        if isinstance(value, list):
            row |= {f"{name}_{axis}": part for axis, part in zip("xyz", value, strict=True)}
        else:
            row[name] = value
    return row, solution if solution.error > (tolerance or swimmer.default_tolerance) else None


def _in_si(row: dict[str, object], swimmer: AnySwimmer, units: Units | None) -> dict[str, object]:
    """More columns, if the swimmer has real units."""
    converted: dict[str, object] = {}
    for quantity in swimmer.quantities:
        if units and quantity.unit and isinstance(value := row.get(quantity.name), float):
            factor, symbol = units.si(quantity.unit)
            converted[f"{quantity.name} ({symbol})"] = factor * value
    return converted


def _write(output: TextIO, rows: Iterable[dict[str, object]]) -> None:
    writer = csv.writer(output, lineterminator="\n")
    for index, row in enumerate(rows):
        if index == 0:
            writer.writerow(row)
        writer.writerow([as_cell(value) for value in row.values()])


def _swimmers(options: argparse.Namespace) -> list[AnySwimmer]:
    kind = SWIMMERS[options.swimmer]
    numbers = [parameter for parameter in kind.parameters if isinstance(parameter, Number)]
    ranges = {
        parameter.name: _values(parameter, text, options.log)
        for parameter in numbers
        if ":" in (text := getattr(options, parameter.name) or "")
    }
    if not ranges:
        flags = " or ".join(map(flag_of, numbers))
        raise InputError(f"give {flags} as a range, FIRST:LAST:COUNT")
    total = math.prod(map(len, ranges.values()))
    if total > MAX_POINTS:
        raise InputError(f"a sweep may have {MAX_POINTS} points, and this has {total}")
    fixed = given_parameters(options, kind, given_units(options), skip=tuple(ranges))
    grid = product(*ranges.values())
    return [kind(**fixed, **dict(zip(ranges, values, strict=True))) for values in grid]


def _values(parameter: Number, text: str, geometric: bool) -> list[float]:
    """Whole numbers are rounded and kept once each, and may leave the count out."""
    parts = text.split(":")
    if len(parts) != 3 and not (len(parts) == 2 and parameter.whole):
        raise InputError(f"{parameter.name} must be FIRST:LAST:COUNT, not {quote(text)}")
    first, last = (read_parameter(parameter, part) for part in parts[:2])
    count = read_parameter(_COUNT, parts[2]) if parts[2:] else abs(last - first) + 1
    values = (np.geomspace if geometric else np.linspace)(first, last, int(count))
    if parameter.whole:
        return list(dict.fromkeys(np.rint(values).tolist()))
    return [float(f"{value:.15g}") for value in np.clip(values, parameter.low, parameter.high)]
