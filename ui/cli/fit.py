"""``tanktread fit`` finds the parameters that best explain a user's measurements."""

import argparse
import json
import math
import warnings
from contextlib import suppress

import numpy as np
from threadpoolctl import threadpool_limits

from tanktread.physics import Experiment, InputError
from tanktread.physics.base.modes import MODES
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.derivation import MissingAmountError
from tanktread.physics.studies.fitting.field_fit import COORDINATES, fit_field
from tanktread.physics.studies.fitting.row_fit import RowModel, independent_settings
from tanktread.physics.studies.fitting.rows import Rows, argument_of
from tanktread.physics.studies.fitting.search import MAX_FIELD_POINTS, Outcome, Residuals
from tanktread.physics.studies.real_quantities import REALS
from tanktread.resources import VERSION
from tanktread.ui.cli.amount_flags import amount_texts
from tanktread.ui.cli.flags import (
    Commands,
    add_flow_flags,
    given_experiment,
    swimmer_parsers,
    warn_of_inertia,
)
from tanktread.ui.cli.progress import progress_bar
from tanktread.ui.cli.table_flags import add_field_flags, given_field, given_measurements
from tanktread.viewmodels.document.measurements.fitting import FitProblem
from tanktread.viewmodels.document.measurements.rows import plotted_names, rows_of, setting_names
from tanktread.viewmodels.document.measurements.wording import cautions, fitted_values, goodness
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import Table
from tanktread.viewmodels.tables.velocities.survey import field_of, fit_summary

_COLUMN_WIDTH = 18


def add_to(commands: Commands) -> None:
    about = "fit parameters, physical ones too, to measurements or to a velocity field"
    command = commands.add_parser(
        "fit",
        help=about,
        description=f"{about.capitalize()}. The flags give the values to start from, and all that "
        "the columns do not.",
    )
    for parser in swimmer_parsers(command, with_tolerance=False):
        evidence = parser.add_mutually_exclusive_group(required=True)
        evidence.add_argument(
            "--data",
            metavar="FILE",
            nargs="+",
            action="extend",
            help="Tables with a row for each experiment: its settings, a result, perhaps errors.",
        )
        evidence.add_argument("--points", metavar="FILE", help="A table or a mesh of velocities.")
        parser.add_argument(
            "--free",
            metavar="NAME",
            nargs="+",
            action="extend",
            required=True,
            help="A number's flag or constant, such as aspect, spin-rate or body-density. With "
            "--points, also centre.",
        )
        add_field_flags(parser)
        add_flow_flags(parser, MODES)
        parser.add_argument("--json", action="store_true", help="One object, in SI.")
        parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    with threadpool_limits(1):
        experiment, fit, tables, details = (_fit_field if options.points else _fit_rows)(options)
    said = cautions(fit, tables)
    for caution in said:
        warnings.warn(caution, stacklevel=1)
    _warn_of_inertia(experiment, fit, tables)
    if options.json:
        print(json.dumps(_report(fit, said), indent=2))
    else:
        values = fitted_values(fit, experiment).items()
        print(*(f"  {_flag(each.name):<15} {text}" for each, text in values), sep="\n")
        print(f"  {goodness(fit)}", *details, sep="\n")
    return 0


def _fit_rows(options: argparse.Namespace) -> tuple[Experiment, Outcome, list[Table], list[str]]:
    for flag in ("axis", "origin", "length_unit", "velocity_unit", "mode", "frame"):
        if getattr(options, flag):
            raise InputError(f"--{flag.replace('_', '-')} goes with --points")
    experiment, tables = _experiment_and_tables(options)
    problem = FitProblem(Subject(experiment), tuple(tables), _free(options, experiment))
    with progress_bar() as report:
        fit = problem.solve(report)
    parts = zip(tables, fit.residuals, strict=True)
    return experiment, fit, tables, [line for part in parts for line in _residual_lines(*part)]


def _fit_field(options: argparse.Namespace) -> tuple[Experiment, Outcome, list[Table], list[str]]:
    experiment = given_experiment(options)
    dimensions, units = experiment.swimmer.domain.body.dimensions, experiment.units
    table, _ = given_field(options.points, options, dimensions, units, MAX_FIELD_POINTS)
    field = field_of(table, dimensions, options.mode or "swimmer", options.frame or "body")
    with progress_bar() as report:
        fit = fit_field(experiment, field, _free(options, experiment), report)
    lines = [f"  {fit_summary(fit, field)}"]
    if fit.by_name.keys() & COORDINATES:
        lines.append("  the centre is along the swimmer's axes, from the file's origin or --origin")
    return experiment, fit, [], lines


def _experiment_and_tables(options: argparse.Namespace) -> tuple[Experiment, list[Table]]:
    """Read the flags and the tables. Where the flags fall short, the first row completes them."""
    experiment, shortfall = None, None
    try:
        experiment = given_experiment(options)
    except InputError as error:
        shortfall = error
    swimmer = (experiment or given_experiment(_without_amounts(options))).swimmer
    is_real = experiment is None or experiment.units is not None
    tables = [given_measurements(path, options, swimmer, is_real) for path in options.data]
    rows = rows_of(tables[0])
    if experiment and (is_real or rows.result not in rows.in_si):
        return experiment, tables
    completed = _with_first_row(options, swimmer, rows)
    try:
        return given_experiment(completed), tables
    except InputError as error:
        if isinstance(error, MissingAmountError) or str(error) == str(shortfall):
            raise
        raise InputError(f"{rows.row_in_words(0)} has no value in the theory: {error}") from None


def _without_amounts(options: argparse.Namespace) -> argparse.Namespace:
    """Return the flags that say what kind of swimmer it is, whatever its size."""
    flags = [flag for flag, _ in amount_texts(options).values()]
    others = "preset", "stroke_file", "smooth", "outline_file", "outline_axis", "outline_ends"
    return argparse.Namespace(**vars(options) | dict.fromkeys([*flags, *others]))


def _with_first_row(
    options: argparse.Namespace, swimmer: AnySwimmer, rows: Rows
) -> argparse.Namespace:
    """Return the flags with the first row's settings in place of those that say the same."""
    texts: dict[str, str | None] = {}
    for name, value in independent_settings(swimmer, rows).items():
        if real := REALS.get(name):
            texts |= dict.fromkeys(map(argument_of, real.excludes))
            factor, symbol = real.unit_for(value, f"1 {rows.units[name].symbol}")
            texts[real.argument] = f"{factor * value:.15g} {symbol}"
        elif hasattr(options, name) and name not in rows.in_si:
            texts[name] = f"{value:.15g}"
    return argparse.Namespace(**vars(options) | texts)


def _free(options: argparse.Namespace, experiment: Experiment) -> tuple[str, ...]:
    """Return the declared names of what is to be fitted, whether typed with - or with _."""
    names = (name.strip() for text in options.free for name in text.split(",") if name.strip())
    real = {REALS[name].argument: name for name in experiment.amounts if REALS[name].alias}
    return tuple(real.get(each, each) for each in (name.replace("-", "_") for name in names))


def _flag(name: str) -> str:
    return argument_of(name).replace("_", "-")


def _warn_of_inertia(experiment: Experiment, fit: Outcome, tables: list[Table]) -> None:
    """Judge the fitted experiment, or its row with the largest result if rows have real amounts."""
    values = {name: value for name, value in fit.by_name.items() if name not in COORDINATES}
    rows = rows_of(tables[0]) if tables else None
    with suppress(InputError):  # the flags' own swimmer need not exist where the rows' do
        if rows and rows.settings.keys() & REALS.keys():
            model = RowModel(experiment, rows, [*values], start=values)
            best = model.experiment_of(int(np.abs(rows.measured).argmax()), values)
        else:
            best = experiment.changed(values)
        warn_of_inertia(best.units, best.swimmer, best.swimmer.solve_quietly().speed)


def _report(fit: Outcome, said: list[str]) -> dict[str, object]:
    """Return the fit for JSON, which has no infinity, so what is unbounded or unknown is null."""
    found = zip(fit.parameters, fit.values.tolist(), fit.errors.tolist(), strict=True)
    misses = (miss for each in fit.residuals for miss in each.misses.tolist())
    return {
        "parameters": {
            _flag(each.name): {"value": value, "error": _finite(error)}
            for each, value, error in found
        },
        "chi2": fit.chi2 if fit.has_error_bars else None,
        "dof": fit.dof,
        "covariance": fit.covariance.tolist() if all(map(math.isfinite, fit.errors)) else None,
        "residuals": list(map(_finite, misses)),
        "warnings": said,
        "version": VERSION,
    }


def _finite(number: float) -> float | None:
    return number if math.isfinite(number) else None


def _residual_lines(table: Table, rows: Residuals) -> list[str]:
    """List each row with its fitted value and residual, in the table's own units."""
    first, result = plotted_names(table)
    shown = [name for name in setting_names(table) if name == first or np.ptp(table.columns[name])]
    size = table.units[result].size if result in table.units else 1.0
    columns = {
        f"{name} ({table.units[name].text})" if name in table.units else name: table.columns[name]
        for name in (*shown, result)
    }
    columns |= {"fitted": rows.predicted / size, "residual": rows.misses / size}
    widths = [max(_COLUMN_WIDTH, len(name) + 2) for name in columns]
    lines = ["", table.name, "".join(map(str.rjust, columns, widths))]
    for values in zip(*columns.values(), strict=True):
        lines.append("".join(map(str.rjust, (f"{each:.6g}" for each in values), widths)))
    return lines
