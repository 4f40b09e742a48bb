"""Interpolates a flow in a whole plane or in space, from velocities tabulated on half-planes."""

import numpy as np

from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.analysis.planes.whole import WholePlane
from tanktread.physics.analysis.tracing.interpolator import (
    LIFT,
    TIGHTEST,
    FlowInterpolator,
    SpaceInterpolator,
)
from tanktread.physics.base.arrays import Complexes, Floats, direction


class PlaneInterpolator(FlowInterpolator):
    """An interpolator in a plane through the axis. Positions are rows of (axial, upward)."""

    def __init__(self, plane: WholePlane) -> None:
        self.stream = plane.upper.plane.stream
        self._plane = plane

    def velocity(self, positions: Floats) -> Floats:
        return _rows(self._plane.velocity(_points(positions)))

    def clearance(self, positions: Floats) -> Floats:
        return self._plane.clearance(_points(positions))

    def nearest_fluid(self, positions: Floats) -> Floats:
        return _rows(self._plane.nearest_fluid(_points(positions), LIFT))

    def bend_radius(self, positions: Floats) -> Floats:
        """Estimate the least radius of curvature of a path through each position.

        The estimate is at least 0.5 in a half-plane that passes between a necklace's spheres.
        """
        above, below = (table.plane.domain for table in self._plane)
        cuts_body = np.where(positions[:, 1] < 0, below.cuts_body, above.cuts_body)
        radius = above.bend_radius(positions[:, 0] + 1j * np.abs(positions[:, 1]))
        if above.space.surroundings.has_boundary:
            places = above.in_space(_points(positions))
            radius = np.minimum(radius, np.abs(above.space.surroundings.clearance(places)) + 1)
        return np.maximum(radius, np.where(cuts_body, TIGHTEST, 0.5))

    def _onto_same_streamline(self, before: Floats, after: Floats) -> Floats:
        if not self._plane.is_symmetric:
            return after
        return _rows(self._plane.upper.onto_same_streamline(_points(before), _points(after)))


class RevolvedInterpolator(SpaceInterpolator):
    """An interpolator that revolves a half-plane's flow about z."""

    def __init__(self, table: VelocityTable) -> None:
        super().__init__(table.plane.domain.space, table.plane.stream)
        self._table = table

    def velocity(self, positions: Floats) -> Floats:
        outward = _points(positions)
        flow = self._table(positions[:, 2] + 1j * np.abs(outward))
        radial = flow.imag * direction(outward)
        return np.column_stack([radial.real, radial.imag, flow.real])


class ExtrudedInterpolator(SpaceInterpolator):
    """An interpolator that extrudes a half-plane's flow and its mirror image along z."""

    def __init__(self, table: VelocityTable) -> None:
        super().__init__(table.plane.domain.space, table.plane.stream)
        self._table = table

    def velocity(self, positions: Floats) -> Floats:
        flow = self._table(_points(positions))
        return np.column_stack([flow.real, flow.imag, np.zeros(len(flow))])


def _points(rows: Floats) -> Complexes:
    return rows[:, 0] + 1j * rows[:, 1]


def _rows(points: Complexes) -> Floats:
    return np.column_stack([points.real, points.imag])
