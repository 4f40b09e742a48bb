"""The results of a flight, which are functions of time."""

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.parameters import Quantity
from tanktread.physics.boundaries import CLEARANCE, TILT
from tanktread.physics.core.gravity import LEAN
from tanktread.physics.core.quantities import SPEED
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.flight.flight import DISTANCE_NAME, Flight

POSITION = Quantity("position", "Position", "a", "How far it has gone along its first heading.")
_OF_NUMBERS = {
    DISTANCE_NAME: Quantity(
        "distance",
        "Distance to the second body",
        "a",
        "How far behind the second body is.",
        symbol="d",
    ),
    CLEARANCE.name: Quantity(CLEARANCE.name, CLEARANCE.label, "a", CLEARANCE.help, symbol="h"),
    TILT.name: Quantity(TILT.name, TILT.label, "°", TILT.help),
    LEAN.name: Quantity(LEAN.name, LEAN.label, "°", LEAN.help),
}
"""These are by the names of the swimmer's numbers that they follow."""
FLIGHT_RESULTS = {each.name: each for each in (*_OF_NUMBERS.values(), POSITION, SPEED)}
"""Of those that a swimmer has, the first tells the most."""


def flight_results(swimmer: AnySwimmer) -> list[Quantity]:
    changing = swimmer.flown_numbers.keys() & {each.name for each in swimmer.numbers}
    if swimmer.keeps_course or swimmer.boundary:
        changing -= {LEAN.name}
    own = [POSITION, SPEED, *(_OF_NUMBERS[name] for name in changing & _OF_NUMBERS.keys())]
    return [each for each in FLIGHT_RESULTS.values() if each in own]


def timeline(flight: Flight[AnySwimmer], times: Floats, name: str) -> Floats:
    """Return one of the `FLIGHT_RESULTS` at these times."""
    axis = flight.start.domain.body.axes[0]
    if name == SPEED.name:
        arrivals = np.nextafter(times, 0).tolist()  # at a stop, the speed with which it arrives
        return np.array([-flight.motion(time)[0][axis] for time in arrivals])
    path = flight.path(times)
    return 0.0 - path.position[:, axis] if name == POSITION.name else getattr(path, name)
