"""A solution's numbers in words, for the window and the command line alike."""

import math
import textwrap
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from tanktread.physics import SampledStroke, SmoothedStroke, Solution
from tanktread.physics.base.parameters import Number, Quantity, constant
from tanktread.physics.boundaries import CLEARANCE, SURROUNDINGS, TILT, TWIST
from tanktread.physics.core.problem import Problem
from tanktread.physics.studies.experiment import BoundaryLength
from tanktread.physics.studies.units import Unit, Units, fitting
from tanktread.viewmodels.document.numbers.text import right_digits

HEADLINE_DIGITS = 4
_ROUGH_ERROR = 3e-2


class Reading(NamedTuple):
    quantity: Quantity
    short: str
    full: str
    """With all the digits that are right."""
    unit: str
    is_listed: bool = True
    """Whether a table of results has it without being asked."""


def reading(
    solution: Solution, quantity: Quantity, units: Units | None, digits: int = HEADLINE_DIGITS
) -> Reading:
    """Return one scalar result in words. Every number that a user reads is made here."""
    value, uncertainty = solution.quietly(quantity.name), solution.uncertainty(quantity.name)
    shown = _in_words(quantity, value, uncertainty, units, digits)
    return shown._replace(is_listed=solution.is_listed(quantity))


def _in_words(
    quantity: Quantity, value: float, uncertainty: float, units: Units | None, digits: int
) -> Reading:
    if math.isnan(value):
        return Reading(quantity, "out of reach", "out of reach", "")
    if math.isinf(uncertainty):  # as for the radius of a path that is straight
        return Reading(quantity, "∞", "inf", unit_of(quantity, units, 1).symbol)
    factor, unit = unit_of(quantity, units, value if abs(value) > uncertainty else 1)
    value, uncertainty = factor * value, factor * uncertainty
    short = right_digits(value, uncertainty, digits)
    named = replace(quantity, label=label_of(quantity, units))
    return Reading(named, short, right_digits(value, uncertainty, 12), unit)


def unit_of(quantity: Quantity, units: Units | None, typical: float, wanted: str = "") -> Unit:
    if quantity.name == "efficiency":
        return Unit(100, "%")
    return fitting(units, quantity.unit, typical, wanted)


def label_of(quantity: Quantity, units: Units | None) -> str:
    """A real unit no longer shows at which speed a force acts, so then the name must."""
    return quantity.real_label if units and quantity.real_label else quantity.label


def readings(
    solution: Solution, units: Units | None = None, trapped_volume: float | None = None
) -> list[Reading]:
    """Return every scalar result. A rough `trapped_volume` saves working out the true one."""
    rows = []
    for quantity in solution.swimmer.scalar_quantities:
        if quantity.name == "trapped_volume" and trapped_volume is not None:
            blur = _ROUGH_ERROR * trapped_volume
            rough = _in_words(quantity, trapped_volume, blur, units, HEADLINE_DIGITS)
            rows.append(rough._replace(short=f"≈ {rough.short}"))
        else:
            rows.append(reading(solution, quantity, units))
    return rows


def stroke_name(swimmer: Problem) -> str:
    stroke = getattr(swimmer, "stroke", None)
    return "" if stroke is None else setting_text(stroke)


def setting_text(value: object) -> str:
    """The value of a parameter, as a user would type it."""
    if isinstance(value, SampledStroke):
        return f"{len(value.u)} points"
    if isinstance(value, SmoothedStroke):
        return f"{len(value.u)} points, smoothed over {value.amount:.3g}°"
    if isinstance(value, tuple):
        return " ".join(f"{each:.10g}" for each in value)
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def settings_of(swimmer: Problem) -> dict[str, float | str]:
    """Its kind and the parameters that are set, for the files that its numbers go into."""
    settings: dict[str, float | str] = {"swimmer": swimmer.name}
    for parameter in swimmer.parameters:
        if (value := getattr(swimmer, parameter.name)) is not None:
            is_number = isinstance(parameter, Number)
            settings[parameter.name] = value if is_number else setting_text(value)
    settings |= {column_of(name): value for name, value in swimmer.constant_values.items()}
    return settings | further_settings_of(swimmer)


def further_settings_of(swimmer: Problem) -> dict[str, float | str]:
    """The elongation, the surroundings and their place, unless they are the usual."""
    settings = dict(swimmer.further_settings)
    if boundary := swimmer.boundary:
        settings[SURROUNDINGS.name] = boundary.name
        settings |= {each.name: swimmer.value_of(each.name) for each in swimmer.placing}
    return settings


def constants_of(swimmer: Problem) -> list[Number]:
    """Those of its formula."""
    return list(map(constant, swimmer.constant_values))


def column_of(name: str) -> str:
    """A constant that is called x, y or z must not be taken for a coordinate."""
    return f"let_{name}" if name in ("x", "y", "z") else name


def description_parts(swimmer: Problem, length: BoundaryLength | None = None) -> dict[str, str]:
    """Return a few words for its "name", and for each parameter that is set.

    A typed `length` stands in the place of the clearance.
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
    symbols = {each.name: each.symbol for each in swimmer.numbers}
    for name, value in {**swimmer.constant_values, **further_settings_of(swimmer)}.items():
        is_word = isinstance(value, str)
        if name not in (TILT.name, TWIST.name):
            parts[name] = (
                str(value).replace("-", " ") if is_word else f"{symbols[name]} = {value:.6g}"
            )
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


def heading(solution: Solution) -> int:
    """−1 if it swims to the left, 1 if to the right, and 0 if it stays."""
    if abs(solution.speed) <= solution.error * solution.scale("speed"):
        return 0
    return -1 if solution.speed > 0 else 1
