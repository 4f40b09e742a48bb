"""A solution's numbers in words, for the window and the command line alike."""

from typing import NamedTuple

from tanktread.physics import Solution
from tanktread.physics.parameters import Quantity
from tanktread.viewmodels.document.numbers import right_digits

HEADLINE_DIGITS = 4
_TRAPPED_ERROR = 1e-5


class Reading(NamedTuple):
    quantity: Quantity
    short: str
    full: str
    """With all the digits that are right."""
    unit: str


def reading(quantity: Quantity, value: float, uncertainty: float) -> Reading:
    factor, unit = (100, "%") if quantity.name == "efficiency" else (1, quantity.unit)
    value, uncertainty = factor * value, factor * uncertainty
    short = right_digits(value, uncertainty, HEADLINE_DIGITS)
    return Reading(quantity, short, right_digits(value, uncertainty, 12), unit)


def readings(solution: Solution, trapped_volume: float | None = None) -> list[Reading]:
    """The scalar results. A rough `trapped_volume` saves working out the true one."""
    rows = []
    for quantity in solution.swimmer.quantities:
        if quantity.name == "trapped_volume":
            if trapped_volume is None:
                volume, error = (
                    getattr(solution, quantity.name),
                    max(_TRAPPED_ERROR, solution.error),
                )
            else:
                volume, error = trapped_volume, 3e-3
            rows.append(reading(quantity, volume, error * volume))
        elif not quantity.vector:
            uncertainty = solution.error * solution.scale(quantity.name)
            rows.append(reading(quantity, getattr(solution, quantity.name), uncertainty))
    return rows


def heading(solution: Solution) -> int:
    """−1 if it swims to the left, 1 if to the right, and 0 if it stays."""
    if abs(solution.speed) <= solution.error * solution.scale("speed"):
        return 0
    return -1 if solution.speed > 0 else 1
