"""The velocity of a half-plane, tabulated once so that it can be looked up in every frame."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import map_coordinates, spline_filter

from tanktread.physics.analysis.planes.grid import FittedGrid
from tanktread.physics.analysis.planes.half_plane import HalfPlane, MeridianFields, StreamHalfPlane
from tanktread.physics.base.arrays import TURN, Complexes, Floats, Mask, direction

PADDING = 8
_SHALLOW_DENT = 1.5  # its least radius
# This extrapolates four rows by a cubic, so that a spline keeps its order up to the axis and the
# surface.
_BEYOND = np.vander(-1.0 - np.arange(PADDING), 4) @ np.linalg.inv(np.vander(np.arange(4.0)))


class Chart:
    """Cubic splines of the body-frame flow on one `FittedGrid`, for points above the axis."""

    def __init__(self, plane: HalfPlane, grid: FittedGrid, tolerance: float) -> None:
        held, self.grid = plane.extended_past_boundary(), grid
        nodes = held.domain.nearest_fluid(_folded(grid.nodes))
        motion = partial(held.meridian, tolerance=tolerance, with_vorticity=False)
        fields = plane.on_grid(motion, nodes, grid.column_coordinates)
        self.velocity: Complexes = fields.velocity + plane.stream
        np.conjugate(self.velocity, out=self.velocity, where=grid.nodes.imag < 0)
        self.psi = plane.body_psi(nodes, fields) if isinstance(plane, StreamHalfPlane) else None
        self._plane, self._fields, self._heights = plane, fields, nodes.imag
        self._splines = padded_spline(self.velocity.real), padded_spline(self.velocity.imag)

    def velocity_at(self, points: Complexes) -> Complexes:
        return self._velocity(self._index(points))

    def velocity_with(self, lower: "Chart", points: Complexes) -> Complexes:
        """Return the velocity on both sides of the axis. `lower` has the same grid, mirrored."""
        index, below = self._index(_folded(points)), points.imag < 0
        velocity = np.empty(len(points), complex)
        velocity[~below] = self._velocity(index[:, ~below])
        velocity[below] = lower._velocity(index[:, below]).conj()
        return velocity

    def fields_at(self, points: Complexes) -> Complexes:
        """Return rows of the velocity, the pressure, the vorticity, and the lab frame's ψ."""
        assert isinstance(self._plane, StreamHalfPlane)
        index = self._index(points)
        pressure, vorticity, mean_speed = (
            map_coordinates(spline, index, prefilter=False) for spline in self._other_splines
        )
        psi = mean_speed * self._plane.uniform_stream_function(points.imag)
        return np.column_stack([self._velocity(index), pressure, vorticity, psi])

    def psi_at(self, points: Complexes) -> Floats:
        return map_coordinates(self._psi_spline, self._index(points), prefilter=False)

    def _velocity(self, index: Floats) -> Complexes:
        velocity = np.empty(index.shape[1], complex)
        for spline, part in zip(self._splines, (velocity.real, velocity.imag), strict=True):
            map_coordinates(spline, index, part, prefilter=False)
        return velocity

    @cached_property
    def _other_splines(self) -> list[Floats]:
        """Return those of the pressure, the vorticity, and ψ over that of a unit stream."""
        assert isinstance(self._plane, StreamHalfPlane)
        fields, uniform = self._fields, self._plane.uniform_stream_function(self._heights)
        mean_speed = fields.velocity.real.copy()
        np.divide(fields.stream_function, uniform, out=mean_speed, where=self._heights > 1e-6)
        vorticity = np.where(self.grid.nodes.imag < 0, -fields.vorticity, fields.vorticity)
        return [padded_spline(each) for each in (fields.pressure, vorticity, mean_speed)]

    @cached_property
    def _psi_spline(self) -> Floats:
        assert self.psi is not None
        return padded_spline(self.psi)

    def _index(self, points: Complexes) -> Floats:
        return np.array(self.grid.index(points)) + PADDING


class VelocityTable:
    """The body-frame velocity, from the `Chart` round whichever part is nearest.

    `grid`, `velocity` and `psi` are those of the chart round the swimmer itself.
    """

    def __init__(self, plane: HalfPlane, density: float, tolerance: float) -> None:
        self.plane = plane
        self.density, self.tolerance = density, tolerance
        grids = plane.extended_past_boundary().grid(density), *plane.company_grids(density)
        self.charts = [Chart(plane, grid, tolerance) for grid in grids]
        own = self.charts[0]
        self.grid, self.velocity, self.psi = own.grid, own.velocity, own.psi

    def __call__(self, points: Complexes) -> Complexes:
        """Return the velocity at a flat array of points. Below the axis it is the mirror image."""
        velocity = self._from_charts(Chart.velocity_at, points)
        return np.conjugate(velocity, out=velocity, where=points.imag < 0)

    def fields_at(self, points: Complexes) -> MeridianFields:
        """Return the lab-frame fields: all if the plane `drafts_from_table`, else the velocity."""
        if not self.plane.drafts_from_table:
            unknown = np.full((3, len(points)), np.nan)
            return MeridianFields(self(points) - self.plane.stream, *unknown)
        velocity, *others = self._from_charts(Chart.fields_at, points).T
        return MeridianFields(velocity - self.plane.stream, *(each.real for each in others))

    @property
    def surface_psi(self) -> Floats:
        """Return ψ on each part's surface, where it is constant unless the part drifts."""
        psi = [chart.psi[-1, 0] for chart in self.charts if chart.psi is not None]
        return np.where([part.is_sphere for part in self.plane.domain.parts], 0.0, psi)

    @cached_property
    def has_one_grid(self) -> bool:
        """Return whether its grid covers the fluid once. A draft overlooks a shallow dent."""
        domain = self.plane.domain
        if domain.is_one_convex_part or len(self.charts) > 1 or self.density >= 1:
            return domain.is_one_convex_part
        return bool(domain.section.opening(self.grid.column_coordinates).min() > _SHALLOW_DENT)

    @cached_property
    def owned(self) -> list[Mask]:
        """Return, for each chart, which nodes are nearest to the foot of their own column."""
        clearance = self.plane.domain.body_clearance
        grids = (chart.grid.nodes for chart in self.charts)
        return [clearance(_folded(at)) >= (1 - 1e-5) * np.abs(at - at[-1]) - 1e-11 for at in grids]

    def axis_beside_spheres(self) -> Complexes:
        """Return the points of the axis that are level with the rows of any sphere's grid."""
        found = [np.empty(0, complex)]
        for chart, (_, centre) in zip(self.charts, self.plane.domain.parts, strict=True):
            if not centre.imag:
                radii = np.abs(chart.grid.nodes[:-1, 0] - centre)
                radii = radii[radii < chart.grid.reach]
                found += centre - radii, centre + radii
        return np.concatenate(found)

    def onto_same_streamline(self, before: Complexes, after: Complexes) -> Complexes:
        """Return `after`, moved slightly across the flow onto the streamline of `before`.

        The splines are not quite free of divergence, so over many laps a particle would spiral.
        """
        if not isinstance(self.plane, StreamHalfPlane):
            return after
        old, new = np.split(self._from_charts(Chart.psi_at, np.append(before, after)), 2)
        weight = np.sign(after.imag) * self.plane.flux_weight(np.abs(after.imag))
        gradient = 1j * weight * self(after)
        # Beside a stagnation point the gradient vanishes, and so must the nudge.
        longest = 0.01 * np.abs(after - before)
        nudge = np.clip((old - new) / (np.abs(gradient) + 1e-200), -longest, longest)
        return after + nudge * direction(gradient)

    def _from_charts(
        self, field: Callable[[Chart, Complexes], NDArray[Any]], points: Complexes
    ) -> NDArray[Any]:
        above = _folded(points)
        if len(self.charts) == 1:
            return field(self.charts[0], above)
        nearest = self.plane.domain.nearest_part(above)
        if len(above) and (nearest == nearest[0]).all():
            return field(self.charts[nearest[0]], above)
        pieces = [field(chart, above[nearest == k]) for k, chart in enumerate(self.charts)]
        values = np.empty((len(points), *pieces[0].shape[1:]), pieces[0].dtype)
        for index, piece in enumerate(pieces):
            values[nearest == index] = piece
        return values


def resolving_table(plane: HalfPlane, tolerance: float, density: float = 1.0) -> VelocityTable:
    """Return a table dense enough for the stroke's finest detail, up to the plane's `densest`."""
    theta = (np.arange(499) + 0.3) * (TURN / 499)
    # Probe just off the surface, to test the steps across it as well as those along it.
    domain, lift = plane.domain, 0.01 * 2.0 ** (np.arange(len(theta)) % 4)
    probes = np.ravel([at.point(theta) + lift * at.section.normal(theta) for at in domain.parts])
    probes = probes[(probes.imag >= 0) & (domain.clearance(probes) > 0)]
    exact = plane.velocity_at(probes, tolerance) + plane.stream
    allowed = 1e-4 * max(np.abs(exact).max(), abs(plane.stream))
    while True:
        table = VelocityTable(plane, density, tolerance)
        if density >= plane.densest or np.abs(table(probes) - exact).max() <= allowed:
            return table
        density *= 2


def _folded(points: Complexes) -> Complexes:
    return points.real + 1j * np.abs(points.imag)


def padded_spline(values: Floats) -> Floats:
    """Return cubic B-spline coefficients for values on a grid, with `PADDING` more on each side."""
    width = values.shape[1] - 1
    around = values[:, np.arange(-PADDING, width + PADDING + 1) % width]
    before, after = (_BEYOND @ around[:4])[::-1], _BEYOND @ around[:-5:-1]
    padded = np.concatenate([before, around, after])
    return spline_filter(padded, output=padded)
