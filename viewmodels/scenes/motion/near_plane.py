"""Orients a flight near a plane for 3D, with a wall as the floor or a free surface overhead."""

import math
from typing import NamedTuple

import numpy as np

from tanktread.physics import Necklace
from tanktread.physics.analysis.tracing.interpolator import SpaceInterpolator
from tanktread.physics.base.arrays import Floats
from tanktread.physics.boundaries import Boundary, PlaneBoundary
from tanktread.physics.necklace.near_plane.piloting import USUAL_TOLERANCE, PlaneFlight

_SAME_CLEARANCE, _SAME_NORMAL = 2e-3, 1e-3
_FIELD_TOLERANCE = 1e-3


class Placing(NamedTuple):
    """Says where the necklace is relative to the plane at one moment."""

    boundary: PlaneBoundary
    clearance: float
    height: float
    """This is the centre's height above the plane. It is negative below a free surface."""
    has_stopped: bool
    flow_is_behind: bool
    """True if the flow that is drawn was solved for another pose."""


def placing_of(flight: PlaneFlight, drawn: Boundary | None) -> Placing:
    boundary, plane = flight.boundary, flight.plane
    height = -plane.height if plane.is_free else plane.height
    is_behind = not is_same_pose(boundary, drawn)
    return Placing(boundary, flight.clearance, height, flight.has_stopped, is_behind)


def is_same_pose(one: PlaneBoundary, other: Boundary | None) -> bool:
    """Return whether two poses agree to the precision that the window displays."""
    return (
        isinstance(other, type(one))
        and math.isclose(one.clearance, other.clearance, rel_tol=_SAME_CLEARANCE)
        and math.dist(one.normal, other.normal) < _SAME_NORMAL
    )


def upright(start: Boundary | None) -> Floats:
    """Return the rotation from the necklace's initial axes to the scene's, where it heads left."""
    assert isinstance(start, PlaneBoundary)
    tilt, twist = math.radians(start.tilt), math.radians(start.twist)
    level = -math.cos(tilt) * math.cos(twist), -math.cos(tilt) * math.sin(twist), math.sin(tilt)
    up = np.array(start.normal) * (-1 if start.is_free else 1)
    return np.array([level, up, np.cross(level, up)])


class SummedFlow(SpaceInterpolator):
    """Evaluates the solution directly, as a table would cost more than one frame's tracers."""

    def __init__(self, necklace: Necklace) -> None:
        self._solution = necklace.solve_quietly(USUAL_TOLERANCE)
        super().__init__(necklace.domain, self._solution.speed)

    def velocity(self, positions: Floats) -> Floats:
        return self._solution.velocity(self.nearest_fluid(positions), tolerance=_FIELD_TOLERANCE)
