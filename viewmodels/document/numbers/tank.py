"""A boundary's clearance, from the lengths that are measured on a bench."""

from tanktread.physics import InputError
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.errors import quote
from tanktread.physics.problem import Problem
from tanktread.viewmodels.document.numbers.text import read_parameter
from tanktread.viewmodels.document.numbers.unit_text import has_unit, read_length
from tanktread.viewmodels.document.numbers.units import Units, length_text


def read_clearance(text: str, units: Units | None) -> float:
    """A number of radii, or with real units a length such as "5 mm"."""
    if not has_unit(text):
        return read_parameter(CLEARANCE, text)
    return CLEARANCE.check(_tidy(read_length(text, CLEARANCE.name, units)))


def clearance_in_tank(diameter: str, swimmer: Problem, units: Units | None) -> float:
    """Of the swimmer on the axis of a round tank, whose `diameter` is such as "12 cm"."""
    body = swimmer.domain.body
    outer = body.radius + body.section.half_height
    clearance = _tidy(read_length(diameter, "the tank's diameter", units) / 2 - outer)
    if units and not CLEARANCE.low <= clearance <= CLEARANCE.high:
        least, most = (length_text(units, 2 * (outer + h)) for h in (CLEARANCE.low, CLEARANCE.high))
        raise InputError(
            f"for this swimmer the tank's diameter must be from {least} to {most}, "
            f"not {quote(diameter)}"
        )
    return clearance


def _tidy(length: float) -> float:
    return float(f"{length:.10g}")
