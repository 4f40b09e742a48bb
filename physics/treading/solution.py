"""What the solutions of the torus and the disks share."""

from dataclasses import dataclass, field

import numpy as np

from tanktread.physics.analysis.planes.half_plane import HalfPlane
from tanktread.physics.analysis.planes.table import resolving_table
from tanktread.physics.analysis.trajectory import trajectories
from tanktread.physics.base.arrays import Floats, in_three_dimensions
from tanktread.physics.base.modes import Mode, Plane
from tanktread.physics.core.solution import Solution
from tanktread.physics.treading.flow import TreadingFlow

LONG_SERIES, TABLE_TOLERANCE = 1000, 1e-6


@dataclass(frozen=True, eq=False, kw_only=True)
class TreadingSolution(Solution):
    _scales: dict[str, float] = field(repr=False)

    def scale(self, name: str) -> float:
        return self._scales.get(name) or super().scale(name)

    def half_planes(self, mode: Mode, plane: Plane) -> tuple[HalfPlane, HalfPlane]:
        return self._flow(mode), self._flow(mode)

    def _flow(self, mode: Mode) -> TreadingFlow:
        flow = self.flow(mode)
        assert isinstance(flow, TreadingFlow)
        return flow

    def _paths(self, mode: Mode, starts: Floats, times: Floats, tolerance: float | None) -> Floats:
        if tolerance or self.order <= LONG_SERIES:
            return super()._paths(mode, starts, times, tolerance)
        flow, density = self._flow(mode), 2.0
        table = self.interpolator(mode, resolving_table(flow, TABLE_TOLERANCE, density), density)
        places = trajectories(
            lambda _, points: table.velocity(points), self.swimmer.domain, starts, times, 1e-8
        )
        origins = np.broadcast_to(starts, places.shape)
        flat = (each.reshape(-1, 3)[:, : self.dimensions] for each in (places, origins))
        return in_three_dimensions(flow.onto_streamlines(*flat)).reshape(places.shape)
