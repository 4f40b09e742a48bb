"""The flow of a steered or leaning torus, in one half of the plane y = 0."""

from dataclasses import replace

import numpy as np

from tanktread.physics.analysis.planes.grid import FittedGrid
from tanktread.physics.analysis.planes.half_plane import HalfPlane, MeridianFields
from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.geometry.symmetry import Symmetry
from tanktread.physics.torus.steered.fit import PUMPING, SLIDING, TILTING
from tanktread.physics.torus.steered.flow import SteeredFlow
from tanktread.physics.torus.steered.kernel import CURL_PHI, PRESSURE, V_R, V_Z

_ROUNDING = 1e-12


class SteeredHalfPlane(HalfPlane):
    """The flow, projected on the half x > 0 if `side` is 1, or on the half x < 0 if it is −1.

    `meridian` gives the velocity in the lab frame minus `frame_velocity`.
    """

    def __init__(self, flow: SteeredFlow, side: int) -> None:
        self._flow, self._side = flow, side
        self.domain = replace(flow.domain, azimuth=0.0 if side > 0 else np.pi)
        self.stream = flow.stream
        self._amounts: Floats = side * flow.amounts.real
        self._gain = 1 + float(self._amounts[PUMPING])
        self.frozen = flow.axial.frozen or not self._gain
        least = _ROUNDING * np.abs(flow.amounts).max()
        self.symmetry = flow.axial.symmetry & Symmetry(
            fore_aft=flow.waves.best[0].is_even and not self._amounts[SLIDING],
            in_plane=bool(np.abs(flow.amounts.imag).max() <= least),
            along_axis=bool(np.abs(self._amounts).max() <= least),
        )

    def grid(self, density: float) -> FittedGrid:
        return self._flow.grid(density)

    def frame_velocity(self, points: Complexes) -> Complexes:
        return 1j * (self._amounts[TILTING] * points + self._amounts[SLIDING])

    def meridian(
        self, points: Complexes, tolerance: float = 0.0, *, with_vorticity: bool = True
    ) -> MeridianFields:
        axial, units = self._flow.in_half_planes(points, tolerance)
        waves = np.tensordot(self._amounts, units, 1)
        return MeridianFields(
            axial.velocity + waves[V_Z] + 1j * waves[V_R] - self.frame_velocity(points),
            axial.pressure + waves[PRESSURE],
            axial.vorticity + waves[CURL_PHI],
            np.full(len(points), np.nan),
        )

    def surface_speed(self, theta: Floats) -> Floats:
        return self._gain * self._flow.axial.surface_speed(theta)

    def surface_traction(self, theta: Floats) -> Complexes:
        traction = self._flow.traction(self.domain.in_space(self.domain.surface_point(theta)))
        return traction[:, 2] + 1j * self._side * traction[:, 0]
