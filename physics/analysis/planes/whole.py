"""Both halves of a plane together."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.geometry.symmetry import Symmetry


class WholePlane(NamedTuple):
    """Both halves' tables. `lower` describes the mirror image of what lies below the axis."""

    upper: VelocityTable
    lower: VelocityTable

    @property
    def is_symmetric(self) -> bool:
        return self.lower is self.upper

    @property
    def symmetry(self) -> Symmetry:
        return self.upper.plane.symmetry & self.lower.plane.symmetry

    def velocity(self, points: Complexes) -> Complexes:
        """Return the velocity in the body frame."""
        if self.is_symmetric:
            return self.upper(points)
        if self._shares_grid:
            return self.upper.charts[0].velocity_with(self.lower.charts[0], points)
        return self._by_half(lambda table, above: table(above), points)

    def to_lab(self, points: Complexes) -> Complexes:
        return self.upper.plane.to_lab(points)

    def clearance(self, points: Complexes) -> Floats:
        if self.is_symmetric or self._shares_grid:
            return self.upper.plane.domain.clearance(points.real + 1j * np.abs(points.imag))
        return self._by_half(
            lambda table, above: table.plane.domain.clearance(above) + 0j, points
        ).real

    def nearest_fluid(self, points: Complexes, lift: float) -> Complexes:
        return self._by_half(
            lambda table, above: table.plane.domain.nearest_fluid(above, lift), points
        )

    @property
    def _shares_grid(self) -> bool:
        """Return whether the halves differ only in their flow, so that one look-up serves both."""
        return self.lower.grid is self.upper.grid and len(self.upper.charts) == 1

    def _by_half(
        self, field: Callable[[VelocityTable, Complexes], Complexes], points: Complexes
    ) -> Complexes:
        below = points.imag < 0
        values = np.empty_like(points)
        values[~below] = field(self.upper, points[~below])
        values[below] = field(self.lower, points[below].conj()).conj()
        return values
