"""A solution's numbers in words, for the window and the command line alike."""

import textwrap
from typing import NamedTuple

from tanktread.physics import NecklaceSolution, SampledStroke, Solution
from tanktread.physics.parameters import Number, Quantity
from tanktread.physics.swimmer import AnySwimmer
from tanktread.viewmodels.document.numbers.text import right_digits
from tanktread.viewmodels.document.numbers.units import Unit, Units, fitting

HEADLINE_DIGITS = 4
_TRAPPED_ERROR, _ROUGH_ERROR = 1e-5, 3e-2
TURNING_RATE = Quantity("turning_rate", "Turn rate", "vₛ/a", "How fast the ring turns, in radians.")
TURNING_RADIUS = Quantity("turning_radius", "Turn radius", "a", "The radius of the centre's path.")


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
            rough = reading(quantity, trapped_volume, _ROUGH_ERROR * trapped_volume, units)
            rows.append(rough._replace(short=f"≈ {rough.short}"))
        elif not quantity.vector:
            error = max(solution.error, _TRAPPED_ERROR * (name == "trapped_volume"))
            uncertainty = error * solution.scale(name)
            rows.append(reading(quantity, getattr(solution, name), uncertainty, units))
    if isinstance(solution, NecklaceSolution) and not solution.swimmer.has_equal_spins:
        rows += _turning(solution, units)
    return rows


def _turning(solution: NecklaceSolution, units: Units | None) -> list[Reading]:
    rate, blur = solution.turning_rate, solution.error * solution.scale("rotation")
    if rate <= blur:
        return [reading(TURNING_RATE, 0, blur, units), Reading(TURNING_RADIUS, "∞", "inf", "a")]
    radius = solution.turning_radius
    radius_blur = (solution.error * solution.scale("speed") + radius * blur) / rate
    return [
        reading(TURNING_RATE, rate, blur, units),
        reading(TURNING_RADIUS, radius, radius_blur, units),
    ]


def stroke_name(swimmer: AnySwimmer) -> str:
    stroke = getattr(swimmer, "stroke", "")
    return f"{len(stroke.u)} points" if isinstance(stroke, SampledStroke) else str(stroke)


def spins_text(swimmer: AnySwimmer) -> str:
    return " ".join(f"{spin:.10g}" for spin in getattr(swimmer, "spin_rates", ()))


def settings_of(swimmer: AnySwimmer) -> dict[str, float | str]:
    """Its kind and parameters, for the files that its numbers go into."""
    values = {parameter.name: getattr(swimmer, parameter.name) for parameter in swimmer.parameters}
    named = {
        name: stroke_name(swimmer) if callable(value) else value for name, value in values.items()
    }
    spins = {"spins": spins_text(swimmer)} if getattr(swimmer, "spins", None) else {}
    return {"swimmer": swimmer.name, **named, **spins}


def describe(swimmer: AnySwimmer, without: tuple[str, ...] = ()) -> str:
    """Such as "Torus, s₀ = 2, uniform"."""
    parts = [] if "name" in without else [swimmer.name.capitalize()]
    for parameter in swimmer.parameters:
        if parameter.name not in without:
            value = getattr(swimmer, parameter.name)
            is_number = isinstance(parameter, Number)
            parts.append(f"{parameter.symbol} = {value:.6g}" if is_number else stroke_name(swimmer))
    if getattr(swimmer, "spins", None) and "spins" not in without:
        parts.append(f"spins {textwrap.shorten(spins_text(swimmer), 28, placeholder=' …')}")
    return ", ".join(parts)


def heading(solution: Solution) -> int:
    """−1 if it swims to the left, 1 if to the right, and 0 if it stays."""
    if abs(solution.speed) <= solution.error * solution.scale("speed"):
        return 0
    return -1 if solution.speed > 0 else 1
