"""Predicts a tracked length at many times, by one flight."""

from functools import lru_cache

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.parameters import Number, Quantity
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.flight.dynamics import LONGEST_FLIGHT
from tanktread.physics.flight.flight import Flight
from tanktread.physics.studies.timeline import FLIGHT_RESULTS, flight_results, timeline

TIME = Number(
    name="time",
    label="Time",
    symbol="t",
    help="The time since the swimmer was at its start.",
    low=-LONGEST_FLIGHT,
    high=LONGEST_FLIGHT,
    unit="a/vₛ",
)
TRACKED = tuple(FLIGHT_RESULTS[name] for name in ("position", "clearance", "distance"))
_FLIGHTS_KEPT = 8
_TOLERANCE_GAIN = 10  # over the swimmer's own, which leaves a fit's differences several digits


def tracked_quantities(swimmer: AnySwimmer) -> list[Quantity]:
    return [each for each in TRACKED if each in flight_results(swimmer)]


class Tracks:
    """Keeps the last few flights, since a trial of the spin alone only stretches their time."""

    def __init__(self) -> None:
        self._flight = lru_cache(_FLIGHTS_KEPT)(_flight)

    def __call__(self, swimmer: AnySwimmer, times: Floats, result: str) -> Floats:
        """Return a length in units of a, at times in a/vₛ. A flight that stops stays there."""
        names = [each.name for each in tracked_quantities(swimmer)]
        if result not in names:
            raise InputError(f"a track of {swimmer} must be of {' or '.join(names)}, not {result}")
        return timeline(self._flight(swimmer), times, result)


def _flight(swimmer: AnySwimmer) -> Flight[AnySwimmer]:
    return Flight(swimmer, _TOLERANCE_GAIN * swimmer.default_tolerance)
