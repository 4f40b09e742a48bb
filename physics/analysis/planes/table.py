"""The velocity of a half-plane, tabulated once so that it can be looked up in every frame."""

from functools import cached_property, partial

import numpy as np
from scipy.ndimage import map_coordinates, spline_filter

from tanktread.physics.analysis.planes.half_plane import HalfPlane, MeridianFields, StreamHalfPlane
from tanktread.physics.base.arrays import TURN, Complexes, Floats, direction

PADDING = 8
MAX_DENSITY = 4
# This extrapolates four rows by a cubic, so that a spline keeps its order up to the axis and the
# surface.
_BEYOND = np.vander(-1.0 - np.arange(PADDING), 4) @ np.linalg.inv(np.vander(np.arange(4.0)))


class VelocityTable:
    """A cubic spline of the body-frame velocity on a `FittedGrid`."""

    def __init__(self, plane: HalfPlane, density: float, tolerance: float) -> None:
        self.plane = plane
        self.tolerance = tolerance
        held = plane.extended_past_boundary()
        self.grid = held.grid(density)
        nodes = held.domain.nearest_fluid(self.grid.nodes)
        motion = partial(held.meridian, tolerance=tolerance, with_vorticity=False)
        fields = plane.on_grid(motion, nodes, self.grid.column_coordinates)
        self.velocity: Complexes = fields.velocity + plane.stream
        self.psi = plane.body_psi(nodes, fields) if isinstance(plane, StreamHalfPlane) else None
        self._splines = padded_spline(self.velocity.real), padded_spline(self.velocity.imag)

    def __call__(self, points: Complexes) -> Complexes:
        """Return the velocity at a flat array of points. Below the axis it is the mirror image."""
        index, velocity = self._index(points), np.empty(len(points), complex)
        for spline, part in zip(self._splines, (velocity.real, velocity.imag), strict=True):
            map_coordinates(spline, index, part, prefilter=False)
        return np.conjugate(velocity, out=velocity, where=points.imag < 0)

    def fields_at(self, points: Complexes) -> MeridianFields:
        """Return the interpolated lab-frame velocity, with NaN for the other fields."""
        return MeridianFields(self(points) - self.plane.stream, *np.full((3, len(points)), np.nan))

    @property
    def surface_psi(self) -> float:
        assert self.psi is not None
        return float(self.psi[-1, 0])

    def onto_same_streamline(self, before: Complexes, after: Complexes) -> Complexes:
        """Return `after`, moved slightly across the flow onto the streamline of `before`.

        The splines are not quite free of divergence, so over many laps a particle would spiral.
        """
        if not isinstance(self.plane, StreamHalfPlane):
            return after
        old, new = (
            map_coordinates(self._psi_spline, self._index(points), prefilter=False)
            for points in (before, after)
        )
        weight = np.sign(after.imag) * self.plane.flux_weight(np.abs(after.imag))
        gradient = 1j * weight * self(after)
        # Beside a stagnation point the gradient vanishes, and so must the nudge.
        longest = 0.01 * np.abs(after - before)
        nudge = np.clip((old - new) / (np.abs(gradient) + 1e-200), -longest, longest)
        return after + nudge * direction(gradient)

    @cached_property
    def _psi_spline(self) -> Floats:
        assert self.psi is not None
        return padded_spline(self.psi)

    def _index(self, points: Complexes) -> Floats:
        return np.array(self.grid.index(points.real + 1j * np.abs(points.imag))) + PADDING


def resolving_table(plane: HalfPlane, tolerance: float, density: float = 1.0) -> VelocityTable:
    """Return a table dense enough for the stroke's finest detail, up to `MAX_DENSITY`."""
    theta = (np.arange(499) + 0.3) * (TURN / 499)
    # Probe just off the surface, to test the steps across it as well as those along it.
    domain, lift = plane.domain, 0.01 * 2.0 ** (np.arange(len(theta)) % 4)
    probes = domain.surface_point(theta) + lift * domain.section.normal(theta)
    probes = probes[(probes.imag >= 0) & (domain.clearance(probes) > 0)]
    exact = plane.velocity_at(probes, tolerance) + plane.stream
    allowed = 1e-4 * max(np.abs(exact).max(), abs(plane.stream))
    while True:
        table = VelocityTable(plane, density, tolerance)
        if density >= MAX_DENSITY or np.abs(table(probes) - exact).max() <= allowed:
            return table
        density *= 2


def padded_spline(values: Floats) -> Floats:
    """Return cubic B-spline coefficients for values on a grid, with `PADDING` more on each side."""
    width = values.shape[1] - 1
    around = values[:, np.arange(-PADDING, width + PADDING + 1) % width]
    before, after = (_BEYOND @ around[:4])[::-1], _BEYOND @ around[:-5:-1]
    padded = np.concatenate([before, around, after])
    return spline_filter(padded, output=padded)
