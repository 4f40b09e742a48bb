"""Follows a swimmer towards a plane, to find whether it escapes or stays."""

from collections.abc import Iterator
from itertools import islice
from typing import Literal, NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.flight.dynamics import Dynamics, Place

_MOST_STEPS, _POINTS_PER_STEP = 300, 6
_AT_REST = 3e-5  # of the surface's speed


class Approach(NamedTuple):
    along: Floats
    """This is the straight distance from the centre's start, measured parallel to the plane."""
    clearance: Floats
    fate: Literal["escapes", "reaches the solver's limit", "hovers", "stays near", ""]
    """This is empty until the flight ends. What would happen past the solver's limit is unknown."""

    @property
    def share(self) -> float:
        return 1.0 if self.fate else 0.5


def approach(
    dynamics: Dynamics, start: Place, normal: Floats, surface_speed: float
) -> Iterator[Approach]:
    """Yield the approach after each step. It has escaped once it is further off than at first."""
    positions, clearances, begin = [start.pose.position], [start.numbers["clearance"]], 0.0
    for step in islice(filter(None, dynamics.steps(start, 1)), _MOST_STEPS):
        first, end = positions[-1], min(step.end, begin + 1e6)
        for time in np.linspace(begin, end, _POINTS_PER_STEP + 1)[1:].tolist():
            pose, numbers = step.place_at(time)
            positions.append(pose.position)
            clearances.append(numbers["clearance"])
            if has_left := bool(normal @ pose.position > 0 and clearances[-1] > clearances[0]):
                break
        along = np.linalg.norm(np.cross(positions, normal), axis=1)
        found = Approach(along, np.array(clearances), "")
        if has_left:
            found = found._replace(fate="escapes")
        elif step.stop:
            found = found._replace(fate="reaches the solver's limit")
        elif np.linalg.norm(positions[-1] - first) <= _AT_REST * (end - begin) * surface_speed:
            found = found._replace(fate="hovers")
        yield found
        if found.fate:
            return
        begin = end
    yield found._replace(fate="stays near")
