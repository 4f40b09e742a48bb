"""``tanktread fit`` finds the parameters that best explain a user's measurements."""

import argparse
import json
import math
import warnings

from threadpoolctl import threadpool_limits

from tanktread.physics.studies.fit import ParameterFit
from tanktread.physics.studies.real_quantities import REALS
from tanktread.resources import VERSION
from tanktread.ui.cli.flags import (
    Commands,
    given_experiment,
    swimmer_parsers,
    warn_of_inertia,
)
from tanktread.ui.cli.progress import progress_bar
from tanktread.ui.cli.table_flags import add_measurement_flags, given_measurements
from tanktread.viewmodels.document.measurements.fitting import FitProblem
from tanktread.viewmodels.document.measurements.theory import plotted_names
from tanktread.viewmodels.document.measurements.wording import cautions, fitted_values, goodness
from tanktread.viewmodels.document.model.subject import Subject


def add_to(commands: Commands) -> None:
    about = "fit parameters, physical ones too, to measurements"
    command = commands.add_parser(
        "fit",
        help=about,
        description=f"{about.capitalize()}. The flags give the values to start from.",
    )
    for parser in swimmer_parsers(command, with_tolerance=False):
        parser.add_argument(
            "--data",
            metavar="FILE",
            nargs="+",
            action="extend",
            required=True,
            help="Tables of a parameter and a result, perhaps with errors.",
        )
        parser.add_argument(
            "--free",
            metavar="NAME",
            nargs="+",
            action="extend",
            required=True,
            help="A number's flag or constant, such as aspect, spin-rate or body-density.",
        )
        add_measurement_flags(parser)
        parser.add_argument("--json", action="store_true", help="One object, in SI.")
        parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    subject = Subject(given_experiment(options))
    tables = tuple(
        given_measurements(path, options, subject.swimmer, subject.units) for path in options.data
    )
    names = (name.strip() for text in options.free for name in text.split(",") if name.strip())
    problem = FitProblem(subject, tables, tuple(_as_declared(name, subject) for name in names))
    with threadpool_limits(1), progress_bar() as report:
        fit = problem.solve(report)
    best = problem.subject_at(fit.values)
    for caution in cautions(problem, fit):
        warnings.warn(caution, stacklevel=1)
    warn_of_inertia(best.units, best.swimmer, best.swimmer.solve_quietly().speed)
    print(json.dumps(_report(problem, fit), indent=2) if options.json else _table(problem, fit))
    return 0


def _as_declared(name: str, subject: Subject) -> str:
    """Return the parameter's declared name, whether it was typed with - or with _."""
    own = {
        each.name.replace("_", "-"): each.name
        for each in (*subject.swimmer.numbers, *REALS.values())
    }
    return own.get(flag := name.replace("_", "-"), flag)


def _report(problem: FitProblem, fit: ParameterFit) -> dict[str, object]:
    """Return the fit for JSON, which has no infinity, so an unbounded error is null."""
    found = zip(fit.parameters, fit.values.tolist(), fit.errors.tolist(), strict=True)
    residuals = problem.residuals(problem.subject_at(fit.values))
    return {
        "parameters": {
            each.name.replace("_", "-"): {
                "value": value,
                "error": error if math.isfinite(error) else None,
            }
            for each, value, error in found
        },
        "chi2": fit.chi2 if problem.has_error_bars else None,
        "dof": fit.dof,
        "covariance": fit.covariance.tolist() if all(map(math.isfinite, fit.errors)) else None,
        "residuals": [miss for each in residuals for miss in each.misses.tolist()],
        "warnings": cautions(problem, fit),
        "version": VERSION,
    }


def _table(problem: FitProblem, fit: ParameterFit) -> str:
    """Format the fit as text, with the residuals in each table's own units."""
    lines = [
        f"  {each.name.replace('_', '-'):<15} {text}"
        for each, text in fitted_values(fit, problem.subject.experiment).items()
    ]
    lines.append(f"  {goodness(problem, fit)}")
    for table, rows in zip(
        problem.tables, problem.residuals(problem.subject_at(fit.values)), strict=True
    ):
        x, y = plotted_names(table)
        size = table.units[y].size if y in table.units else 1.0
        names = [
            f"{name} ({table.units[name].text})" if name in table.units else name for name in (x, y)
        ]
        lines += ["", table.name, "".join(f"{name:>18}" for name in (*names, "fitted", "residual"))]
        for place, value, miss in zip(
            table.columns[x], table.columns[y], rows.misses / size, strict=True
        ):
            lines.append("".join(f"{each:>18.6g}" for each in (place, value, value - miss, miss)))
    return "\n".join(lines)
