"""Formats a solution's results and settings as text, for the window and the command line."""

import math
import textwrap
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from tanktread.physics import SampledStroke, SmoothedStroke, Solution
from tanktread.physics.base.groups import NumberGroup
from tanktread.physics.base.parameters import Number, Quantity, constant
from tanktread.physics.boundaries import CLEARANCE, TILT, Boundary
from tanktread.physics.core.gravity import GRAVITY
from tanktread.physics.core.problem import Problem
from tanktread.physics.studies.experiment import BoundaryLength, Experiment
from tanktread.physics.studies.units import Unit, Units, fitting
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
        elif value != GRAVITY.neutral:
            settings |= value.settings if isinstance(value, NumberGroup) else {name: value}
    return settings


def constants_of(swimmer: Problem) -> list[Number]:
    """Return the named constants of the swimmer's stroke formula, as parameters."""
    return list(map(constant, swimmer.constant_values))


def column_of(name: str) -> str:
    """Return a constant's column name, renaming x, y and z so as not to clash with coordinates."""
    return f"let_{name}" if name in ("x", "y", "z") else name


def description_parts(swimmer: Problem, length: BoundaryLength | None = None) -> dict[str, str]:
    """Return a short phrase for the swimmer's "name" and for each parameter that is set.

    A boundary `length` in real units is shown in place of the clearance.
    """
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
        if isinstance(value, str):
            parts[name] = value.replace("-", " ")
        elif symbols[name]:
            parts[name] = f"{symbols[name]} = {value:.6g}"
        elif value or name == TILT.name:
            parts[name] = f"{name} {value:.6g}°"
    if length:
        name = "diameter" if length.is_of_a_tank else f"{CLEARANCE.symbol} ="
        parts[CLEARANCE.name] = f"{name} {length.amount.text}"
    return parts


def describe(
    swimmer: Problem, without: Collection[str] = (), length: BoundaryLength | None = None
) -> str:
    """Return a text such as "Torus, s₀ = 2, uniform"."""
    parts = description_parts(swimmer, length)
    return ", ".join(text for name, text in parts.items() if name not in without)


def describe_pinned(pinned: Experiment, beside: Units | None) -> str:
    """Describe a pinned swimmer, with its real units if they are not those `beside` it."""
    words, own = describe(pinned.swimmer, length=pinned.boundary_length), pinned.units
    if own and own != beside:
        return f"{words}, {own.radius.text}, {own.motion.text}, {own.viscosity.text}"
    return words


def heading(solution: Solution) -> int:
    """Return −1 if the swimmer moves left on the screen, 1 if right, and 0 if it stays still."""
    if abs(solution.speed) <= solution.error * solution.scale("speed"):
        return 0
    return -1 if solution.speed > 0 else 1
