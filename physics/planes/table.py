"""The velocity of a half-plane, tabulated once so that it can be looked up in every frame."""

import numpy as np
from scipy.ndimage import map_coordinates, spline_filter

from tanktread.physics.arrays import TURN, Complexes, Floats
from tanktread.physics.planes.grid import FittedGrid
from tanktread.physics.planes.half_plane import HalfPlane, StreamHalfPlane

_PADDING = 8
MAX_DENSITY = 4


class VelocityTable:
    """A cubic spline of the body-frame velocity on a `FittedGrid`."""

    def __init__(self, plane: HalfPlane, density: float, tolerance: float) -> None:
        self.plane = plane
        self.tolerance = tolerance
        self.grid = FittedGrid(plane, density)
        nodes = plane.outside(self.grid.nodes.ravel())
        self.psi: Floats | None = None
        if isinstance(plane, StreamHalfPlane):
            fields = plane.meridian(nodes, tolerance)
            velocity = fields.velocity
            self.psi = plane.body_psi(nodes, fields).reshape(self.grid.shape)
        else:
            velocity = plane.velocity_at(nodes, tolerance)
        self.velocity: Complexes = velocity.reshape(self.grid.shape) + plane.stream

        around = np.pad(self.velocity[:, :-1], ((0, 0), (_PADDING, _PADDING + 1)), "wrap")
        # Continued by cubics, so that the spline keeps its order up to the axis and the surface.
        before, after = _continue(around[:4])[::-1], _continue(around[:-5:-1])
        padded = np.concatenate([before, around, after])
        self._splines = spline_filter(padded.real), spline_filter(padded.imag)

    def __call__(self, points: Complexes) -> Complexes:
        """The velocity at a flat array of points. Below the axis it is the mirror image."""
        index = np.array(self.grid.index(points.real + 1j * np.abs(points.imag))) + _PADDING
        axial, radial = (map_coordinates(part, index, prefilter=False) for part in self._splines)
        return axial + 1j * radial * np.sign(points.imag)


def resolving_table(plane: HalfPlane, tolerance: float, density: float = 1.0) -> VelocityTable:
    """A table that is dense enough for the finest detail of the stroke, within reason."""
    theta = (np.arange(199) + 0.3) * (TURN / 199)
    # Just off the surface, so that they test the steps across it as well as those along it.
    depth = min(0.04, (plane.height - 1) / 3) if plane.cuts_body else 0.04
    probes = 1j * plane.height + (1 + depth) * 1j * np.exp(-1j * theta)
    probes = probes[probes.imag >= 0]
    exact = plane.velocity_at(probes, tolerance) + plane.stream
    allowed = 3e-4 * max(np.abs(exact).max(), abs(plane.stream))
    while True:
        table = VelocityTable(plane, density, tolerance)
        if density >= MAX_DENSITY or np.abs(table(probes) - exact).max() <= allowed:
            return table
        density *= 2


def _continue(rows: Complexes) -> Complexes:
    """The rows that lie beyond `rows[0]`, on the cubic through the four."""
    beyond = np.vander(-1.0 - np.arange(_PADDING), 4) @ np.linalg.inv(np.vander(np.arange(4.0)))
    return beyond @ rows
