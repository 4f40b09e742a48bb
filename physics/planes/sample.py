"""The fields on a grid over a window, continued a little way into the body."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from tanktread.physics.arrays import Complexes, Floats, Mask, direction
from tanktread.physics.planes.half_plane import HalfPlane, MeridianFields, StreamHalfPlane
from tanktread.physics.planes.window import Window

_GRADING = np.outer([-1, 1], np.geomspace(0.13, 3.7, 12)).ravel()


def multiples(low: float, high: float, step: float) -> Floats:
    """Multiples of `step` that cover the range. A pan keeps them, and so cannot shimmer."""
    return step * np.arange(math.floor(low / step), math.ceil(high / step) + 1)


class Sample:
    """Nodes inside the body take the values of the nearest surface point.

    A picture draws the body over them, and so the edge of a colour field is as sharp as the body.
    """

    def __init__(
        self,
        plane: HalfPlane,
        window: Window,
        step: float,
        fields_at: Callable[[Complexes], MeridianFields],
    ) -> None:
        """`window` lies on or above the axis."""
        self.plane = plane
        self.step = step
        self.even_x = multiples(window.left, window.right, step)
        self.even_y = multiples(window.bottom, window.top, step)
        self.x = self._graded(self.even_x, 0.0)
        self.y = self._graded(self.even_y, plane.height)
        self.nodes: Complexes = self.x + 1j * self.y[:, None]
        self.clearance = plane.clearance(self.nodes)
        self._evaluated = plane.outside(self.nodes)
        self._fields = plane.on_grid(fields_at, self._evaluated, self.x)
        self.body_velocity = self._fields.velocity + plane.stream
        self.pressure, self.vorticity = self._fields.pressure, self._fields.vorticity

    def evenly(self, values: Floats) -> Floats:
        """The `values` at the evenly spaced nodes alone."""
        if values.shape == (len(self.even_y), len(self.even_x)):
            return values
        rows, columns = np.searchsorted(self.y, self.even_y), np.searchsorted(self.x, self.even_x)
        return values[rows[:, None], columns]

    @cached_property
    def lab_velocity(self) -> Complexes:
        return self.body_velocity + self.plane.to_lab(self._evaluated)

    @cached_property
    def psi(self) -> Floats:
        """ψ in the body frame; just inside the body its Taylor series, and NaN deeper down."""
        plane = self._stream_plane
        psi = plane.body_psi(self._evaluated, self._fields)
        inside = self.clearance < 0
        psi[inside] += self.clearance[inside] * self.rise(inside)
        psi[self.clearance < -min(1.5 * self.step, 0.7)] = np.nan
        return psi

    def rise(self, chosen: Mask) -> Floats:
        """(ψ − χ)/clearance at the `chosen` nodes, from the stroke and the vorticity."""
        plane, nodes, depth = self._stream_plane, self.nodes[chosen], self.clearance[chosen]
        speed = plane.surface_speed(plane.surface_angle(nodes))
        upward = direction(nodes - 1j * plane.height).imag
        shear = -(self.vorticity[chosen] + speed)
        first = plane.flux_weight(nodes.imag - depth * upward / 2) * speed
        return first + plane.flux_weight(nodes.imag - depth * upward / 3) * shear * depth / 2

    @property
    def _stream_plane(self) -> StreamHalfPlane:
        assert isinstance(self.plane, StreamHalfPlane)
        return self.plane

    def _graded(self, even: Floats, centre: float) -> Floats:
        """With extra lines through a cross-section that is only a few steps wide."""
        if self.step < 0.15 or not isinstance(self.plane, StreamHalfPlane):
            return even
        extra = centre + self.step * _GRADING
        return np.union1d(even, extra[(even[0] < extra) & (extra < even[-1])])
