"""``tanktread sweep`` solves over a range of parameters, and writes CSV."""

import argparse
import csv
import math
import sys
import warnings
from collections.abc import Collection, Iterable
from contextlib import ExitStack, closing
from itertools import product
from pathlib import Path
from typing import TextIO

import numpy as np

from tanktread.physics import InputError, Solution
from tanktread.physics.base.errors import ShapeError, quote
from tanktread.physics.base.parameters import Number, Quantity
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.core.gravity import GRAVITY
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.sweep import run_each
from tanktread.physics.studies.units import Units
from tanktread.ui.cli.executors import open_executor
from tanktread.ui.cli.flags import (
    Commands,
    Range,
    flag_of,
    flagged_parameters,
    given_experiment,
    given_ranges,
    given_tolerance,
    output_file,
    swimmer_parsers,
    with_values,
)
from tanktread.ui.cli.progress import progress
from tanktread.ui.cli.sweep_picture import PICTURE_ENDINGS, draw_sweep
from tanktread.viewmodels.document.files import as_cell
from tanktread.viewmodels.document.numbers.report import (
    amount_columns,
    further_settings_of,
    settings_of,
)
from tanktread.viewmodels.document.numbers.text import read_parameter

MAX_POINTS = 100_000
_COUNT = Number(name="count", label="", symbol="", help="", low=1, high=MAX_POINTS, whole=True)


def add_to(commands: Commands) -> None:
    command = commands.add_parser(
        "sweep",
        help="solve over a range of parameters, and write CSV or draw them",
        description="Give any number as FIRST:LAST:COUNT. Several ranges make a grid.",
    )
    for parser in swimmer_parsers(command):
        parser.add_argument("--log", action="store_true", help="Space the values geometrically.")
        where = parser.add_mutually_exclusive_group()
        where.add_argument("--jobs", help="The number of processes. [default 1]")
        where.add_argument("--scheduler", metavar="ADDRESS", help="A Dask scheduler to run on.")
        parser.add_argument(
            "-o",
            "--output",
            metavar="FILE",
            help="CSV; or for .pdf, .svg and .png a curve or a map. [default: standard output]",
        )
        parser.add_argument(
            "--result",
            help="What a picture shows. [default: speed; on a map of two pure numbers, efficiency]",
        )
        parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    first, ranges = _ranges(options)
    if Path(options.output or "").suffix.lower().removeprefix(".") in PICTURE_ENDINGS:
        draw_sweep(options, first, ranges)
        return 0
    experiments, tolerance = _experiments(first, ranges), given_tolerance(options)
    swimmers = [each.swimmer for each in experiments]
    with ExitStack() as stack:
        output = stack.enter_context(output_file(options.output))
        executor = stack.enter_context(open_executor(options.jobs, options.scheduler))
        results = stack.enter_context(closing(run_each(_row, swimmers, tolerance, executor)))
        rows = list(progress(results, len(swimmers), "solve"))
        whole = zip(experiments, rows, strict=True)
        _write(output, [_completed(row, each, ranges) for each, (row, _) in whole])
    short = {each: solution for each, (_, solution) in zip(swimmers, rows, strict=True) if solution}
    if short:
        worst = max(short, key=lambda swimmer: short[swimmer].error)
        worst.warn_if_short(short[worst], tolerance)
        if len(short) > 1:
            print(f"tanktread: {len(short)} rows in all miss the tolerance", file=sys.stderr)
    return 0


def _row(swimmer: AnySwimmer, tolerance: float | None) -> tuple[dict[str, object], Solution | None]:
    """Solve on a worker. Return the row, and the solution only if it misses the tolerance."""
    solution = swimmer.solve_quietly(tolerance)
    row: dict[str, object] = dict(settings_of(swimmer))
    del row["swimmer"]
    vectors = (each.name for each in swimmer.available_quantities if each.vector)
    motion = {name: getattr(solution, name).tolist() for name in vectors}
    for name, value in (solution.results() | motion).items():
        if isinstance(value, list):
            row |= {f"{name}_{axis}": part for axis, part in zip("xyz", value, strict=True)}
        else:
            row[name] = value
    return row, solution if solution.error > (tolerance or swimmer.default_tolerance) else None


def _completed(
    row: dict[str, object], experiment: Experiment, swept: Collection[str]
) -> dict[str, object]:
    """Return the row with real units, and with its columns in the order of their groups."""
    swimmer, units = experiment.swimmer, experiment.units
    # Settings omit an elongation of 1, but a sweep through it must not have a gap there.
    further = {each.name for each in swimmer.further_parameters}
    settings: dict[str, object] = {
        name: swimmer.value_of(name)
        for name in (*swept, *sorted(experiment.derived_names))
        if name in further or GRAVITY.holds(name)
    }
    settings |= further_settings_of(swimmer)
    groups: dict[int, list[Quantity]] = {}
    for quantity in swimmer.available_quantities:
        groups.setdefault(quantity.column_group, []).append(quantity)
    first, *later = (groups[number] for number in sorted(groups))
    put_off = {*settings, *(name for group in later for name in _columns_of(group))}
    columns = {name: value for name, value in row.items() if name not in put_off}
    columns |= _in_si(row, first, units) | settings
    for group in later:
        columns |= {name: row[name] for name in _columns_of(group)} | _in_si(row, group, units)
    return columns | amount_columns(experiment)


def _columns_of(quantities: Iterable[Quantity]) -> list[str]:
    return [
        each.name + ending
        for each in quantities
        for ending in (("_x", "_y", "_z") if each.vector else ("",))
    ]


def _in_si(
    row: dict[str, object], quantities: Iterable[Quantity], units: Units | None
) -> dict[str, object]:
    converted: dict[str, object] = {}
    for quantity in quantities:
        if units and quantity.unit and isinstance(value := row.get(quantity.name), float):
            factor, symbol = units.si(quantity.unit)
            converted[f"{quantity.name} ({symbol})"] = factor * value
    return converted


def _write(output: TextIO, rows: list[dict[str, object]]) -> None:
    """Write the rows. A result that some lack, as steered tori lack a stresslet, is blank there."""
    names = dict.fromkeys(name for row in (max(rows, key=len), *rows) for name in row)
    writer = csv.DictWriter(output, list(names), lineterminator="\n")
    writer.writeheader()
    writer.writerows({name: as_cell(value) for name, value in row.items()} for row in rows)


def _ranges(options: argparse.Namespace) -> tuple[Experiment, dict[str, list[float]]]:
    """Return an experiment of the sweep, and the values of each number that is a range."""
    if not (ranges := given_ranges(options)):
        numbers = (
            each
            for each in flagged_parameters(SWIMMERS[options.swimmer])
            if isinstance(each, Number)
        )
        raise InputError(f"give a number, such as {flag_of(next(numbers))}, as FIRST:LAST:COUNT")
    for number in (each.number for each in ranges):
        if given := [name for name in number.resets if getattr(options, name) is not None]:
            raise InputError(f"--{given[0]} cannot go with a range of {number.name}")
    first = _at_a_corner(options, ranges)
    return first, {each.number.name: _values(first, each, options.log) for each in ranges}


def _at_a_corner(options: argparse.Namespace, ranges: list[Range]) -> Experiment:
    """Return the experiment at some ends of the ranges, as a ring may not fit its tank at all."""
    errors = []
    for ends in product(*(each.parts[:2] for each in ranges)):
        try:
            return given_experiment(with_values(options, zip(ranges, ends, strict=True)))
        except InputError as error:
            errors.append(error)
    raise errors[0]


def _experiments(first: Experiment, ranges: dict[str, list[float]]) -> list[Experiment]:
    total = math.prod(map(len, ranges.values()))
    if total > MAX_POINTS:
        raise InputError(f"a sweep may have {MAX_POINTS} points, and this has {total}")
    experiments, refusals = [], []
    for values in product(*ranges.values()):
        changes = dict(zip(ranges, values, strict=True))
        try:
            experiments.append(first.changed(changes))
        except ShapeError as error:  # where a curve or a map is blank
            place = ", ".join(f"{name} = {value:g}" for name, value in changes.items())
            refusals.append(f"at {place}, {error}")
    if not experiments:
        raise InputError(refusals[0])
    if refusals:
        left_out = f"the sweep leaves out {len(refusals)} of its {total} points"
        warnings.warn(f"{left_out}: {refusals[0]}", stacklevel=1)
    return experiments


def _values(experiment: Experiment, given: Range, geometric: bool) -> list[float]:
    """Expand FIRST:LAST:COUNT. Integers are rounded and deduplicated, and need no COUNT."""
    parameter, parts = given.number, given.parts
    if len(parts) != 3 and not (len(parts) == 2 and parameter.whole):
        raise InputError(f"{parameter.name} must be FIRST:LAST:COUNT, not {quote(':'.join(parts))}")
    first, last = (experiment.read(parameter, part) for part in parts[:2])
    count = read_parameter(_COUNT, parts[2]) if parts[2:] else abs(last - first) + 1
    geometric = geometric and len(parts) == 3
    if geometric and first * last <= 0:
        raise InputError(f"with --log, the range of {parameter.name} must not reach zero")
    values = (np.geomspace if geometric else np.linspace)(first, last, int(count))
    if parameter.whole:
        return list(dict.fromkeys(np.rint(values).tolist()))
    return [float(f"{value:.15g}") for value in np.clip(values, parameter.low, parameter.high)]
