"""The fields on a grid over a view, continued a little way into the body."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from tanktread.physics.analysis.planes.half_plane import (
    HalfPlane,
    MeridianFields,
    MovingSurface,
    StreamHalfPlane,
)
from tanktread.physics.base.arrays import Complexes, Floats, Mask
from tanktread.physics.geometry.bounds import ViewBounds

_GRADING = np.outer([-1, 1], np.geomspace(0.13, 3.7, 12)).ravel()


def multiples(low: float, high: float, step: float) -> Floats:
    """Return the multiples of `step` that cover the range. Panning keeps them, so none flickers."""
    return step * np.arange(math.floor(low / step), math.ceil(high / step) + 1)


class FieldGrid:
    """The fields on a grid. Nodes outside the fluid take the values at its nearest edge.

    A picture draws the body over them, and so the edge of a colour field is as sharp as the body.
    """

    def __init__(
        self,
        plane: HalfPlane,
        bounds: ViewBounds,
        step: float,
        fields_at: Callable[[Complexes], MeridianFields],
    ) -> None:
        """Sample the fields over `bounds`, which must lie on or above the axis."""
        self.plane = plane
        self.step = step
        self.even_x = multiples(bounds.left, bounds.right, step)
        self.even_y = multiples(bounds.bottom, bounds.top, step)
        self.x = self._graded(self.even_x, 0.0)
        self.y = self._graded(self.even_y, plane.domain.height)
        self.nodes: Complexes = self.x + 1j * self.y[:, None]
        self.body_clearance = plane.domain.body_clearance(self.nodes)
        self.clearance = plane.domain.bounded(self.body_clearance, self.nodes)
        self._evaluated, is_outside_fluid = self.nodes.copy(), self.clearance < 0
        self._evaluated[is_outside_fluid] = plane.domain.nearest_fluid(self.nodes[is_outside_fluid])
        self._fields = plane.on_grid(fields_at, self._evaluated, self.x)
        self.body_velocity = self._fields.velocity + plane.stream
        self.pressure, self.vorticity = self._fields.pressure, self._fields.vorticity

    def evenly(self, values: Floats) -> Floats:
        """Return the `values` at the evenly spaced nodes alone."""
        if values.shape == (len(self.even_y), len(self.even_x)):
            return values
        rows, columns = np.searchsorted(self.y, self.even_y), np.searchsorted(self.x, self.even_x)
        return values[rows[:, None], columns]

    @cached_property
    def lab_velocity(self) -> Complexes:
        return self.body_velocity + self.plane.to_lab(self._evaluated)

    @cached_property
    def psi(self) -> Floats:
        """Return ψ in the body frame: its Taylor series just inside the body, and NaN deeper in."""
        psi = self._stream_plane.body_psi(self._evaluated, self._fields)
        depth = self.body_clearance
        for surface, inside in self.by_surface(depth < 0):
            psi[inside] += depth[inside] * self.rise(surface, inside)
            if surface.drift:
                uniform = self._stream_plane.uniform_stream_function
                heights = self.nodes[inside].imag, self._evaluated[inside].imag
                psi[inside] += surface.drift * (uniform(heights[0]) - uniform(heights[1]))
        beyond_boundary = (self.clearance < 0) & (depth >= 0)
        psi[beyond_boundary | (depth < -min(1.5 * self.step, 0.7))] = np.nan
        return psi

    def by_surface(self, chosen: Mask) -> list[tuple[MovingSurface, Mask]]:
        """Divide the `chosen` nodes among the surfaces that they are nearest to."""
        nearest = np.full(chosen.shape, -1)
        nearest[chosen] = self.plane.domain.nearest_part(self.nodes[chosen])
        return [(surface, nearest == index) for index, surface in enumerate(self.plane.surfaces)]

    def rise(self, surface: MovingSurface, chosen: Mask) -> Floats:
        """Return (ψ − surface ψ)/`body_clearance` at `chosen` nodes, from stroke and vorticity."""
        plane, nodes, depth = self._stream_plane, self.nodes[chosen], self.body_clearance[chosen]
        theta = surface.part.nearest_angle(nodes)
        curve, speed = surface.part.section.at(theta), surface.speed(theta)
        shear, upward = -(self.vorticity[chosen] + curve.curvatures * speed), curve.normals.imag
        first = plane.flux_weight(nodes.imag - depth * upward / 2) * speed
        return first + plane.flux_weight(nodes.imag - depth * upward / 3) * shear * depth / 2

    @property
    def _stream_plane(self) -> StreamHalfPlane:
        assert isinstance(self.plane, StreamHalfPlane)
        return self.plane

    def _graded(self, even: Floats, centre: float) -> Floats:
        """Add grid lines through the cross-section, if it is only a few steps wide."""
        if self.step < 0.15 or not isinstance(self.plane, StreamHalfPlane):
            return even
        extra = centre + self.step * _GRADING
        return np.union1d(even, extra[(even[0] < extra) & (extra < even[-1])])
