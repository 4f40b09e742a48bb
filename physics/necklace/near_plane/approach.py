"""Follows a necklace that swims towards a plane, to find whether it escapes or stays."""

from collections.abc import Iterator
from itertools import islice
from typing import Literal, NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.geometry.pose import Pose
from tanktread.physics.necklace.near_plane.flying import FlightIntegrator
from tanktread.physics.necklace.near_plane.piloting import USUAL_TOLERANCE
from tanktread.physics.necklace.problem import NecklaceProblem

_MOST_STEPS, _POINTS_PER_STEP = 300, 6
_ENDLESS = 1e12
_AT_REST = 3e-5  # of the fastest spin


class Approach(NamedTuple):
    along: Floats
    """This is the straight distance from the centre's start, measured parallel to the plane."""
    clearance: Floats
    fate: Literal["escapes", "reaches the solver's limit", "hovers", "stays near", ""]
    """This is empty until the flight ends. What would happen past the solver's limit is unknown."""

    @property
    def share(self) -> float:
        return 1.0 if self.fate else 0.5


def run_approach(necklace: NecklaceProblem) -> Iterator[tuple[NecklaceProblem, Approach]]:
    """Yield the approach after each step. It has escaped once it is further off than at first."""
    plane, spins = necklace.plane, necklace.spin_rates
    assert plane is not None
    integrator = FlightIntegrator(necklace.ring, spins, plane, USUAL_TOLERANCE)
    places, clearances, begin = [Pose().position], [integrator.clearance(Pose())], 0.0
    found = Approach(np.zeros(1), np.array(clearances), "")
    for end, pose_at, stops, _ in islice(integrator.steps(Pose(), _ENDLESS, 20), _MOST_STEPS):
        for pose in map(pose_at, np.linspace(begin, end, _POINTS_PER_STEP + 1)[1:].tolist()):
            places.append(pose.position)
            clearances.append(integrator.clearance(pose))
            has_left = (
                plane.clearance(pose.position) > plane.height and clearances[-1] > clearances[0]
            )
            if has_left:
                break
        along = np.linalg.norm(np.cross(places, plane.normal), axis=1)
        found = Approach(along, np.array(clearances), "")
        moved = np.linalg.norm(places[-1] - pose_at(begin).position)
        if has_left:
            found = found._replace(fate="escapes")
        elif stops:
            found = found._replace(fate="reaches the solver's limit")
        elif moved <= _AT_REST * (end - begin) * np.abs(spins).max():
            found = found._replace(fate="hovers")
        yield necklace, found
        if found.fate:
            return
        begin = end
    yield necklace, found._replace(fate="stays near")
