"""Media that are made from the tables of half-planes."""

import numpy as np

from tanktread.physics.arrays import Floats, Mask, direction
from tanktread.physics.planes.table import VelocityTable
from tanktread.physics.planes.whole import WholePlane
from tanktread.physics.tracing.medium import Medium


class PlaneMedium(Medium):
    """A mirror plane. With a third coordinate, the same flow is drawn out along it."""

    def __init__(self, plane: WholePlane) -> None:
        self.stream = plane.upper.plane.stream
        self._plane = plane

    def velocity(self, positions: Floats) -> Floats:
        flow = self._plane.velocity(positions[:, 0] + 1j * positions[:, 1])
        velocity = np.zeros_like(positions)
        velocity[:, 0], velocity[:, 1] = flow.real, flow.imag
        return velocity

    def from_core(self, positions: Floats) -> tuple[Floats, Mask]:
        upper, lower, above = self._plane.upper.plane, self._plane.lower.plane, positions[:, 1] >= 0
        offsets = positions.copy()
        offsets[:, 1] -= np.where(above, upper.height, -lower.height)
        offsets[:, 2:] = 0
        return offsets, np.where(above, upper.cuts_body, lower.cuts_body)

    def _keep_level(self, before: Floats, after: Floats) -> Floats:
        kept = self._plane.upper.keep_level(*(at[:, 0] + 1j * at[:, 1] for at in (before, after)))
        return np.column_stack([kept.real, kept.imag, after[:, 2:]])


class RevolvedMedium(Medium):
    """A half-plane, turned about the axis."""

    def __init__(self, table: VelocityTable) -> None:
        self.stream = table.plane.stream
        self._table = table

    def velocity(self, positions: Floats) -> Floats:
        outward = positions[:, 1] + 1j * positions[:, 2]
        flow = self._table(positions[:, 0] + 1j * np.abs(outward))
        radial = flow.imag * direction(outward)
        return np.column_stack([flow.real, radial.real, radial.imag])

    def from_core(self, positions: Floats) -> tuple[Floats, bool]:
        outward = positions[:, 1] + 1j * positions[:, 2]
        offset = outward - self._table.plane.height * direction(outward)
        return np.column_stack([positions[:, 0], offset.real, offset.imag]), True
