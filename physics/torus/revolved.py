"""What all flows of the torus share: they are the same in every plane through the z axis."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats, direction
from tanktread.physics.treading.flow import TreadingFlow


class Mixture(NamedTuple):
    """The weights of the flows that add up to one mode's."""

    towing: float
    treading: float
    lead: float = 0.0
    """This is how much faster than the torus its company moves towards −z."""
    is_slow: bool = False
    """This is set if the swimmer is so slow that its trapped fluid may reach beyond the grid."""


class RevolvedFlow(TreadingFlow):
    _is_slow: bool

    @cached_property
    def _least_reach(self) -> float:
        """Return a radius that a grid must reach to hold all the fluid that may be trapped."""
        if not self._is_slow:
            return 0.0
        radii = self.domain.space.body.half_size * 2.0 ** np.arange(1, 22, 0.5)
        points = radii[:, None] * np.exp(1j * np.linspace(0, np.pi, 5))
        speeds = np.abs(self.meridian(points.ravel()).velocity).reshape(points.shape)
        return 5 * float(radii[(speeds > abs(self.stream) / 2).any(axis=1)].max(initial=0))

    def _to_meridian(self, points: Floats) -> tuple[Complexes, Floats]:
        outward = points[:, 0] + 1j * points[:, 1]
        unit = direction(outward)
        return points[:, 2] + 1j * np.abs(outward), np.column_stack([unit.real, unit.imag])

    def _from_meridian(self, vectors: Complexes, radial: Floats) -> Floats:
        return np.column_stack([vectors.imag[:, None] * radial, vectors.real])

    def _hoop_strain(self, points: Complexes, velocity: Complexes) -> Floats:
        return velocity.imag / points.imag

    def flux_weight(self, radial: Floats) -> Floats:
        return -radial

    def uniform_stream_function(self, radial: Floats) -> Floats:
        return -0.5 * radial**2

    def vorticity(self, points: Floats) -> Floats:
        meridian, radial = self._to_meridian(points)
        azimuthal = np.column_stack([-radial[:, 1], radial[:, 0], np.zeros(len(radial))])
        return self.meridian(meridian).vorticity[:, None] * azimuthal
