"""A table of the flow of a steered or leaning torus, for particles in space."""

import numpy as np

from tanktread.physics.analysis.planes.table import PADDING, VelocityTable, padded_spline
from tanktread.physics.analysis.tracing.interpolator import SpaceInterpolator
from tanktread.physics.base.arrays import Floats, direction
from tanktread.physics.torus.steered.flow import SteeredFlow
from tanktread.physics.torus.steered.kernel import V_PHI, V_R, V_Z

_B_SPLINE = np.array([[1, 4, 1, 0], [-3, 0, 3, 0], [3, -6, 3, 0], [-1, 3, -3, 1]]) / 6
"""The powers 0 to 3 of a place within a cell, times this, weight the four nearest coefficients."""


class SteeredInterpolator(SpaceInterpolator):
    """Cubic splines over one half-plane, of the mean round the axis and of the first harmonic.

    So it is exact in the azimuth. It takes the grid and the tolerance of the half-plane's `table`.
    """

    def __init__(self, flow: SteeredFlow, table: VelocityTable) -> None:
        super().__init__(flow.domain.space, flow.stream)
        self._grid = table.grid
        self._drift = flow.drift - [0, 0, flow.stream]
        self._turning = np.cross(flow.rotation, np.eye(3))
        nodes = flow.domain.nearest_fluid(table.grid.nodes)
        axial, units = flow.in_half_planes(nodes.ravel(), table.tolerance)
        waves = np.tensordot(flow.amounts.conj(), units[:, [V_R, V_PHI, V_Z]], 1)
        parts = axial.velocity, *waves
        splines = [
            padded_spline(part(each).reshape(nodes.shape))
            for each in parts
            for part in (np.real, np.imag)
        ]
        self._shape = np.array(splines[0].shape)
        self._coefficients = np.stack(splines, axis=-1).reshape(-1, len(splines))
        self._near = (np.arange(-1, 3)[:, None] * self._shape[1] + np.arange(-1, 3)).ravel()

    def velocity(self, positions: Floats) -> Floats:
        outward = positions[:, 0] + 1j * positions[:, 1]
        index = np.array(self._grid.index(positions[:, 2] + 1j * np.abs(outward))) + PADDING
        axial, *waves = self._interpolated(index).view(complex).T
        turn = direction(outward)
        radial, around, along = (each * turn for each in waves)
        across = (axial.imag + radial.real + 1j * around.imag) * turn
        velocity = np.column_stack([across.real, across.imag, axial.real + along.real])
        # The body's own motion grows with distance, so it is kept out of the table, which ends.
        return velocity - self._drift - positions @ self._turning

    def _interpolated(self, index: Floats) -> Floats:
        """Return all splines at once, which takes a third of the time of one after another."""
        cells = index.astype(int)
        share = index - cells
        squared = share * share
        powers = np.stack([np.ones_like(share), share, squared, squared * share], axis=-1)
        by_row, by_column = powers @ _B_SPLINE
        weights = (by_row[:, :, None] * by_column[:, None]).reshape(-1, 1, len(self._near))
        near = (cells[0] * self._shape[1] + cells[1])[:, None] + self._near
        return (weights @ self._coefficients.take(near, axis=0, mode="clip"))[:, 0]
