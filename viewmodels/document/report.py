"""A solution's numbers in words, for the window and the command line alike."""

from typing import NamedTuple

from tanktread.physics import SampledStroke, Solution
from tanktread.physics.parameters import Number, Quantity
from tanktread.physics.swimmer import AnySwimmer
from tanktread.viewmodels.document.numbers import right_digits
from tanktread.viewmodels.document.units import Unit, Units, fitting

HEADLINE_DIGITS = 4
_TRAPPED_ERROR, _ROUGH_ERROR = 1e-5, 3e-3


class Reading(NamedTuple):
    quantity: Quantity
    short: str
    full: str
    """With all the digits that are right."""
    unit: str


def reading(quantity: Quantity, value: float, uncertainty: float, units: Units | None) -> Reading:
    factor, unit = unit_of(quantity, units, value if abs(value) > uncertainty else 1)
    value, uncertainty = factor * value, factor * uncertainty
    short = right_digits(value, uncertainty, HEADLINE_DIGITS)
    return Reading(quantity, short, right_digits(value, uncertainty, 12), unit)


def unit_of(quantity: Quantity, units: Units | None, typical: float) -> Unit:
    return (
        Unit(100, "%") if quantity.name == "efficiency" else fitting(units, quantity.unit, typical)
    )


def readings(
    solution: Solution, units: Units | None = None, trapped_volume: float | None = None
) -> list[Reading]:
    """The scalar results. A rough `trapped_volume` saves working out the true one."""
    rows = []
    for quantity in solution.swimmer.quantities:
        name = quantity.name
        if name == "trapped_volume" and trapped_volume is not None:
            rows.append(reading(quantity, trapped_volume, _ROUGH_ERROR * trapped_volume, units))
        elif not quantity.vector:
            error = max(solution.error, _TRAPPED_ERROR * (name == "trapped_volume"))
            uncertainty = error * solution.scale(name)
            rows.append(reading(quantity, getattr(solution, name), uncertainty, units))
    return rows


def stroke_name(swimmer: AnySwimmer) -> str:
    stroke = getattr(swimmer, "stroke", "")
    return f"{len(stroke.u)} points" if isinstance(stroke, SampledStroke) else str(stroke)


def settings_of(swimmer: AnySwimmer) -> dict[str, float | str]:
    """Its kind and parameters, for the files that its numbers go into."""
    values = {parameter.name: getattr(swimmer, parameter.name) for parameter in swimmer.parameters}
    named = {
        name: stroke_name(swimmer) if callable(value) else value for name, value in values.items()
    }
    return {"swimmer": swimmer.name, **named}


def describe(swimmer: AnySwimmer, without: tuple[str, ...] = ()) -> str:
    """Such as "Torus, s₀ = 2, uniform"."""
    parts = [] if "name" in without else [swimmer.name.capitalize()]
    for parameter in swimmer.parameters:
        if parameter.name not in without:
            value = getattr(swimmer, parameter.name)
            is_number = isinstance(parameter, Number)
            parts.append(f"{parameter.symbol} = {value:.6g}" if is_number else stroke_name(swimmer))
    return ", ".join(parts)


def heading(solution: Solution) -> int:
    """−1 if it swims to the left, 1 if to the right, and 0 if it stays."""
    if abs(solution.speed) <= solution.error * solution.scale("speed"):
        return 0
    return -1 if solution.speed > 0 else 1
