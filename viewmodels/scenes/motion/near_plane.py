"""A flight near a plane, as 3D shows it: a wall is the floor, and a free surface is above."""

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
    """Of the necklace at one moment."""

    boundary: PlaneBoundary
    clearance: float
    height: float
    """Of the centre above the plane, which is negative below a free surface."""
    has_stopped: bool
    flow_is_behind: bool
    """Whether the flow that is drawn is that of another pose."""


def placing_of(flight: PlaneFlight, drawn: Boundary | None) -> Placing:
    boundary, plane = flight.boundary, flight.plane
    height = -plane.height if plane.is_free else plane.height
    is_behind = not is_same_pose(boundary, drawn)
    return Placing(boundary, flight.clearance, height, flight.has_stopped, is_behind)


def is_same_pose(one: PlaneBoundary, other: Boundary | None) -> bool:
    """To within what a readout shows."""
    return (
        isinstance(other, type(one))
        and math.isclose(one.clearance, other.clearance, rel_tol=_SAME_CLEARANCE)
        and math.dist(one.normal, other.normal) < _SAME_NORMAL
    )


def upright(start: Boundary | None) -> Floats:
    """From the necklace's axes at the start to the stage's, in which it sets off to the left."""
    assert isinstance(start, PlaneBoundary)
    tilt, twist = math.radians(start.tilt), math.radians(start.twist)
    level = -math.cos(tilt) * math.cos(twist), -math.cos(tilt) * math.sin(twist), math.sin(tilt)
    up = np.array(start.normal) * (-1 if start.is_free else 1)
    return np.array([level, up, np.cross(level, up)])


class SummedFlow(SpaceInterpolator):
    """With no table, which would cost more than the tracers of one frame of a movie."""

    def __init__(self, necklace: Necklace) -> None:
        self._solution = necklace.solve_quietly(USUAL_TOLERANCE)
        super().__init__(necklace.domain, self._solution.speed)

    def velocity(self, positions: Floats) -> Floats:
        return self._solution.velocity(self.nearest_fluid(positions), tolerance=_FIELD_TOLERANCE)
