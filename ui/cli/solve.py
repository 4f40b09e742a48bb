"""``tanktread solve`` prints the results of one swimmer."""

import argparse
import json
import math

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.base.notebook import known_digits
from tanktread.physics.necklace.abilities import has_motor_torques
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import REALS
from tanktread.physics.studies.units import Units, fitting
from tanktread.resources import VERSION
from tanktread.ui.cli.flags import (
    Commands,
    given_experiment,
    given_tolerance,
    swimmer_parsers,
    warn_of_inertia,
)
from tanktread.viewmodels.document.numbers.report import describe, readings, settings_of
from tanktread.viewmodels.document.numbers.text import as_ascii
from tanktread.viewmodels.document.numbers.units import reynolds_remark


def add_to(commands: Commands) -> None:
    summary = "print the speed, the efficiency and the other numbers of a swimmer"
    for parser in swimmer_parsers(commands.add_parser("solve", help=summary, description=summary)):
        parser.add_argument("--json", action="store_true", help="One object, at full precision.")
        parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    experiment = given_experiment(options)
    swimmer, units = experiment.swimmer, experiment.units
    solution = swimmer.solve(given_tolerance(options))
    warn_of_inertia(units, swimmer, solution.speed)
    if options.json:
        report: dict[str, object] = {
            **solution.results(),
            **settings_of(swimmer),
            "version": VERSION,
        }
        if has_motor_torques(solution):
            report |= {
                "spins": solution.swimmer.spin_rates.tolist(),
                "torques": solution.torques.tolist(),
            }
        if units:
            report |= {
                "reynolds": units.reynolds(swimmer.domain.body.radius, solution.speed),
                "si": _in_si(solution, units) | _amounts(experiment),
            }
        print(json.dumps(_with_nulls(report), indent=2))
    else:
        print(_table(solution, units))
        if units:
            print(reynolds_remark(units, swimmer, solution.speed)[0])
    return 0


def _with_nulls(value: object) -> object:
    """Replace infinity and NaN, which JSON lacks, by None."""
    if isinstance(value, dict):
        return {key: _with_nulls(each) for key, each in value.items()}
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _in_si(solution: Solution, units: Units) -> dict[str, object]:
    converted: dict[str, object] = {}
    for quantity in solution.swimmer.available_quantities:
        if quantity.unit:
            factor, symbol = units.si(quantity.unit)
            value = (factor * np.asarray(getattr(solution, quantity.name))).tolist()
            converted[quantity.name] = {"value": value, "unit": symbol}
    return converted


def _amounts(experiment: Experiment) -> dict[str, object]:
    values = ((REALS[name], value) for name, value in experiment.real_values.items())
    return {real.argument: {"value": value, "unit": real.unit} for real, value in values}


def _vector_rows(solution: Solution, units: Units | None) -> list[tuple[str, str, str]]:
    """Format the full motion and any motors' torques, for a swimmer that need not go straight."""
    rows, vectors = [], [("translation", "vₛ"), ("rotation", "vₛ/a")]
    if has_motor_torques(solution):
        vectors.append(("torques", "μa²vₛ"))
    for name, unit in vectors:
        factor, symbol = fitting(units, unit, solution.scale(name))
        digits = known_digits(factor * getattr(solution, name), factor * solution.uncertainty(name))
        rows.append((name, digits, symbol))
    return rows


def _table(solution: Solution, units: Units | None) -> str:
    plain = {quantity.name: quantity.label for quantity in solution.swimmer.available_quantities}
    solution.results()  # for its warnings
    rows = []
    for quantity, _, value, unit, is_listed in readings(solution, units):
        if is_listed:
            condition = quantity.label.removeprefix(plain[quantity.name])
            rows.append((quantity.name, as_ascii(value), unit + condition))
    swimmer = solution.swimmer
    if swimmer.boundary if has_motor_torques(solution) else swimmer.is_steered:
        rows += _vector_rows(solution, units)
    rows += [
        ("order", str(solution.order), ""),
        ("error", f"{solution.error:.1e}", ""),
        ("field_error", f"{solution.field_error:.1e}", "vₛ"),
    ]
    lines = [f"  {name:<15} {value} {unit}".rstrip() for name, value, unit in rows]
    return "\n".join([describe(solution.swimmer), *lines])
