"""The time and the state of a flight, as the user reads and types them."""

from tanktread.physics import InputError
from tanktread.physics.base.errors import quote
from tanktread.physics.boundaries import CLEARANCE, TILT
from tanktread.physics.core.gravity import LEAN
from tanktread.physics.flight.dynamics import LONGEST_FLIGHT
from tanktread.physics.flight.flight import DISTANCE_NAME, FlightState
from tanktread.physics.studies.unit_text import has_unit, size_in, split_unit
from tanktread.physics.studies.units import Unit, Units, fitting
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.numbers.text import read_number, round_up, significant

_SHORTEST_SPAN = 20.0  # in a/vₛ
_LONGEST_IN_FULL = 1e5
SEPARATOR = "  ·  "


def time_unit(units: Units | None, wanted: str = "") -> Unit:
    return fitting(units, "a/vₛ", _SHORTEST_SPAN, wanted)


def horizon(time: float, factor: float) -> float:
    """Return the end of an axis that holds `time`. It is round in a unit of this `factor`."""
    return round_up(factor * max(time, _SHORTEST_SPAN), (1, 2, 5, 10)) / factor


def time_text(time: float, units: Units | None) -> str:
    """Format a time without its unit, with decimals that hold still as it runs."""
    factor = time_unit(units).factor
    if abs(factor * time) >= _LONGEST_IN_FULL:
        return f"{factor * time:.3g}".replace("-", "−")
    decimals = 1 if factor * _SHORTEST_SPAN >= 10 else 2
    return f"{factor * time:.{decimals}f}".replace("-", "−")


def read_time(text: str, units: Units | None, bare: float = 1.0, name: str = "time") -> float:
    """Return a typed time in a/vₛ. A number with no unit is that time times `bare`."""
    number, unit = split_unit(text)
    if not has_unit(text):
        time = read_number(text, name) / bare
    elif units is None:
        raise InputError(f"the {name} {quote(text)} needs real units: give it as a number of a/vₛ")
    elif seconds := size_in(unit, "s"):
        time = seconds * read_number(number, name) / units.si("a/vₛ").factor
    else:
        raise InputError(f"{name} must be such as 20 s or 1.5 min, not {quote(text)}")
    if abs(time) > LONGEST_FLIGHT:
        raise InputError(f"{name} must be within ±{LONGEST_FLIGHT:g} a/vₛ, not {quote(text)}")
    return time


def state_text(state: FlightState, subject: Subject) -> str:
    time = f"t = {time_text(state.time, subject.units)} {time_unit(subject.units).symbol}"
    return SEPARATOR.join(filter(None, (time if state.time else "", place_text(state, subject))))


def place_text(state: FlightState, subject: Subject) -> str:
    """Return those of the swimmer's numbers that change as it flies."""
    units, numbers, parts = subject.units, state.numbers, []
    for name, word in ((CLEARANCE.name, "clearance"), (DISTANCE_NAME, "distance")):
        if name in numbers:
            factor, unit = fitting(units, "a", numbers[name])
            parts.append(f"{word} {significant(factor * numbers[name], 3)} {unit}")
    if TILT.name in numbers and TILT in subject.swimmer.placing:
        parts.append(f"tilt {numbers[TILT.name]:.1f}°")
    elif LEAN.name in numbers and CLEARANCE.name not in numbers:
        parts.append(f"lean {numbers[LEAN.name]:.1f}°")
    return SEPARATOR.join(parts)


def stop_text(state: FlightState) -> str:
    return state.stop and f"Stopped at {state.stop}"
