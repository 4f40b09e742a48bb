"""Formats a solution's results and settings as text, for the window and the command line."""

import math
import textwrap
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

from tanktread.physics import Outline, SampledStroke, SmoothedStroke, Solution
from tanktread.physics.base.groups import NumberGroup
from tanktread.physics.base.parameters import Number, Quantity, constant
from tanktread.physics.boundaries import TILT, Boundary
from tanktread.physics.core.gravity import GRAVITY, WEIGHT
from tanktread.physics.core.problem import Problem
from tanktread.physics.strokes.stroke import is_named
from tanktread.physics.studies.derivation import has_both_sizes, has_weight, width_parameter
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import (
    LOAD,
    OUTER_DIAMETER,
    RADIUS,
    REALS,
    TANK_DIAMETER,
    Length,
    Real,
)
from tanktread.physics.studies.unit_text import as_printed
from tanktread.physics.studies.units import Amount, Unit, Units, fitting
from tanktread.physics.torus.company import PARTNER_STROKE, Company
from tanktread.viewmodels.document.numbers.text import right_digits

HEADLINE_DIGITS = 4
_ROUGH_ERROR = 3e-2


class FormattedResult(NamedTuple):
    quantity: Quantity
    short: str
    full: str
    """The value is written with all its correct digits, up to 12."""
    unit: str
    is_listed: bool = True
    """True if a table of results lists it by default."""


def reading(
    solution: Solution, quantity: Quantity, units: Units | None, digits: int = HEADLINE_DIGITS
) -> FormattedResult:
    """Format one scalar result, with its unit and only the digits that are correct."""
    value, uncertainty = solution.quietly(quantity.name), solution.uncertainty(quantity.name)
    shown = _formatted(quantity, value, uncertainty, units, digits)
    return shown._replace(is_listed=solution.is_listed(quantity))


def _formatted(
    quantity: Quantity, value: float, uncertainty: float, units: Units | None, digits: int
) -> FormattedResult:
    if math.isnan(value):
        return FormattedResult(quantity, "out of reach", "out of reach", "")
    if math.isinf(uncertainty):  # as for the radius of a path that is straight
        return FormattedResult(quantity, "∞", "inf", unit_of(quantity, units, 1).symbol)
    factor, unit = unit_of(quantity, units, value if abs(value) > uncertainty else 1)
    value, uncertainty = factor * value, factor * uncertainty
    short = right_digits(value, uncertainty, digits)
    named = replace(quantity, label=label_of(quantity, units))
    return FormattedResult(named, short, right_digits(value, uncertainty, 12), unit)


def unit_of(quantity: Quantity, units: Units | None, typical: float, wanted: str = "") -> Unit:
    if quantity.name == "efficiency":
        return Unit(100, "%")
    return fitting(units, quantity.unit, typical, wanted)


def label_of(quantity: Quantity, units: Units | None) -> str:
    """Return the label. With real units it names the speed, which the unit no longer shows."""
    return quantity.real_label if units and quantity.real_label else quantity.label


def readings(
    solution: Solution, units: Units | None = None, trapped_volume: float | None = None
) -> list[FormattedResult]:
    """Format every scalar result. Pass a rough `trapped_volume` to avoid computing it exactly."""
    rows = []
    for quantity in solution.swimmer.scalar_quantities:
        if quantity.name == "trapped_volume" and trapped_volume is not None:
            uncertainty = _ROUGH_ERROR * trapped_volume
            rough = _formatted(quantity, trapped_volume, uncertainty, units, HEADLINE_DIGITS)
            rows.append(rough._replace(short=f"≈ {rough.short}"))
        else:
            rows.append(reading(solution, quantity, units))
    return rows


def stroke_name(swimmer: Problem) -> str:
    stroke = getattr(swimmer, "stroke", None)
    return "" if stroke is None else setting_text(stroke)


def setting_text(value: object) -> str:
    """Format a parameter's value as a user would type it."""
    if isinstance(value, SampledStroke):
        return f"{len(value.u)} points"
    if isinstance(value, SmoothedStroke):
        return f"{len(value.u)} points, smoothed over {value.amount:.3g}°"
    if isinstance(value, tuple):
        return " ".join(f"{each:.10g}" for each in value)
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def settings_of(swimmer: Problem) -> dict[str, float | str]:
    """Return the swimmer's kind and parameters, as exported files record them."""
    settings: dict[str, float | str] = {"swimmer": swimmer.name}
    for parameter in swimmer.parameters:
        if (value := getattr(swimmer, parameter.name)) is not None:
            is_number = isinstance(parameter, Number)
            settings[parameter.name] = value if is_number else setting_text(value)
    settings |= {column_of(name): value for name, value in swimmer.constant_values.items()}
    return settings | further_settings_of(swimmer)


def further_settings_of(swimmer: Problem) -> dict[str, float | str]:
    """Return what extends the paper's model, with each group's numbers, omitting defaults."""
    settings: dict[str, float | str] = {}
    for name, value in swimmer.further_settings.items():
        if isinstance(value, Boundary):
            settings[name] = value.name
            settings |= {each.name: swimmer.value_of(each.name) for each in swimmer.placing}
        elif isinstance(value, Company):
            settings[name] = value.name
            for key, each in value.arguments.items():
                settings[key] = each if isinstance(each, float) else setting_text(each)
        elif isinstance(value, Outline):
            settings[name] = value.preset or str(value)
        elif value != GRAVITY.neutral:
            settings |= value.settings if isinstance(value, NumberGroup) else {name: value}
    return settings


def constants_of(swimmer: Problem) -> list[Number]:
    """Return the named constants of the swimmer's stroke formula, as parameters."""
    return list(map(constant, swimmer.constant_values))


def column_of(name: str) -> str:
    """Return a number's column name. A real one has its unit, and x, y and z are coordinates."""
    if real := REALS.get(name):
        return f"{real.argument} ({real.unit})"
    return f"let_{name}" if name in ("x", "y", "z") else name


def description_parts(swimmer: Problem) -> dict[str, str]:
    """Return a short phrase for the swimmer's "name" and for each parameter that is set."""
    parts = {"name": swimmer.name.capitalize()}
    for parameter in swimmer.parameters:
        name, value = parameter.name, getattr(swimmer, parameter.name)
        if isinstance(parameter, Number):
            parts[name] = f"{parameter.symbol} = {value:.6g}"
        elif isinstance(value, tuple):
            parts[name] = f"{name} {textwrap.shorten(setting_text(value), 28, placeholder=' …')}"
        elif value is not None:
            parts[name] = setting_text(value)
    symbols = {each.name: each.symbol for each in (*swimmer.numbers, *swimmer.fixed_numbers)}
    for name, value in {**swimmer.constant_values, **further_settings_of(swimmer)}.items():
        if isinstance(argument := swimmer.further_settings.get(name), Outline):
            parts[name] = argument.preset or "drawn section"
        elif isinstance(argument, Company):
            parts[name] = argument.noun
        elif name == PARTNER_STROKE.name:
            parts[name] = f"u′ {value}" if is_named(str(value)) else f"u′ = {value}"
        elif isinstance(value, str):
            parts[name] = value.replace("-", " ")
        elif symbols[name]:
            parts[name] = f"{symbols[name]} = {value:.6g}"
        elif value or name == TILT.name:
            parts[name] = f"{name} {value:.6g}°"
    return parts


def describe(swimmer: Problem, without: Collection[str] = ()) -> str:
    """Return a text such as "Torus, s₀ = 2, uniform"."""
    return _joined(description_parts(swimmer), without)


def experiment_parts(experiment: Experiment) -> dict[str, str]:
    """Return the `description_parts`, with real lengths and weights in place of what they set."""
    parts = description_parts(experiment.unloaded)
    if has_weight(experiment.amounts):
        parts.pop(WEIGHT.name, None)
    for name, amount in experiment.amounts.items():
        if isinstance(real := REALS[name], Length):
            parts[real.sets.name] = _phrase(real, amount)
        elif real.role == "weight":
            parts[name] = _phrase(real, amount)
    return parts


def scale_parts(experiment: Experiment) -> dict[str, str]:
    """Return a phrase for its "size", its "motion" and its "fluid", if it has real units."""
    if (units := experiment.units) is None:
        return {}
    size = RADIUS if RADIUS.name in experiment.amounts else OUTER_DIAMETER
    return {
        "size": _phrase(size, experiment.amounts[size.name]),
        "motion": as_printed(units.motion.text),
        "fluid": as_printed(units.viscosity.text),
    }


def describe_experiment(
    experiment: Experiment, *varied: Number, without: Collection[str] = ()
) -> str:
    """Describe it without its scales, and without the `varied` numbers or what follows them."""
    unsaid = {*without, *(name for each in varied for name in (each.name, *each.resets))}
    for real in (each for each in varied if isinstance(each, Real)):
        unsaid.update(real.rivals)
        if real.role == "size" and has_both_sizes({*experiment.amounts, real.name}):
            unsaid.add(width_parameter(experiment.swimmer).name)
    return _joined(experiment_parts(experiment), unsaid)


def describe_pinned(pinned: Experiment, beside: Units | None) -> str:
    """Describe a pinned swimmer, with its real units if they are not those `beside` it."""
    scales = scale_parts(pinned).values() if pinned.units != beside else ()
    return ", ".join([describe_experiment(pinned), *scales])


def value_text(experiment: Experiment, number: Number, digits: int | None = None) -> str:
    """Format one of an experiment's numbers: to `digits` if given, and a real one with its unit."""
    value = experiment.value_of(number.name)
    if isinstance(number, Real) and digits is None:
        return as_printed(experiment.amount_of(number).text)
    factor, symbol = experiment.unit_for(number)
    return f"{factor * value:.{digits or 12}g} {symbol}".strip()


def amount_columns(experiment: Experiment) -> dict[str, float]:
    """Return the amounts that were given, in SI, as exported files record them."""
    return {column_of(name): each.value for name, each in experiment.amounts.items()}


def _phrase(real: Real, amount: Amount) -> str:
    name = {TANK_DIAMETER: "diameter", LOAD: "load"}.get(real, f"{real.symbol} =")
    return f"{name} {as_printed(amount.text)}"


def _joined(parts: Mapping[str, str], without: Collection[str]) -> str:
    return ", ".join(text for name, text in parts.items() if name not in without)


def heading(solution: Solution) -> int:
    """Return −1 if the swimmer moves left on the screen, 1 if right, and 0 if it stays still."""
    if abs(solution.speed) <= solution.error * solution.scale("speed"):
        return 0
    return -1 if solution.speed > 0 else 1
