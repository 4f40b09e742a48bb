"""Half of a mirror plane, from the axis outwards."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import Complexes, Floats, direction


class MeridianFields(NamedTuple):
    """Fields in the lab frame."""

    velocity: Complexes
    pressure: Floats
    vorticity: Floats
    """Anticlockwise in the plane."""
    stream_function: Floats
    """NaN if the flow has none."""


class HalfPlane(ABC):
    stream: float
    height: float
    """How far from the axis the ring crosses the plane."""
    cuts_body: bool = True
    """Whether a unit circle of the body lies at that height."""
    frozen: bool
    follows_axis: bool = True
    """Whether the axis is a streamline."""
    is_mirror: bool = True
    """If not, the fluid passes through the plane, and its velocity is a projection."""
    is_even: bool = False
    """Whether the flow in front of the swimmer mirrors the flow behind it."""

    @abstractmethod
    def meridian(
        self, points: Complexes, tolerance: float = 0.0, *, with_vorticity: bool = True
    ) -> MeridianFields:
        """The fields at a flat array of points on or above the axis.

        Unless it is asked for, the vorticity may be NaN.
        """

    @abstractmethod
    def surface_speed(self, theta: Floats) -> Floats: ...

    @abstractmethod
    def surface_traction(self, theta: Floats) -> Complexes: ...

    def velocity_at(self, points: Complexes, tolerance: float) -> Complexes:
        """Just the lab-frame velocity."""
        return self.meridian(points, tolerance, with_vorticity=False).velocity

    def on_grid(
        self, fields_at: Callable[[Complexes], MeridianFields], nodes: Complexes, columns: Floats
    ) -> MeridianFields:
        """The fields at rows of nodes, worked out for only one of two mirrored columns.

        Such columns have opposite coordinates in `columns`.
        """
        side = np.sign(columns) if self.is_even else np.ones(len(columns))
        _, summed, restore = np.unique(side * columns, return_index=True, return_inverse=True)
        places = nodes[:, summed]
        places.real[:, side[summed] < 0] *= -1
        fields = fields_at(places.ravel())
        fields = MeridianFields._make(field.reshape(places.shape)[:, restore] for field in fields)
        fields.velocity.imag *= side
        return fields._replace(pressure=side * fields.pressure)

    def frame_velocity(self, points: Complexes) -> Complexes:
        """The velocity of a turning body's own frame. `meridian` has subtracted it."""
        return np.zeros_like(points)

    def to_lab(self, points: Complexes) -> Complexes:
        """What to add to a velocity in the body frame to get it in the lab frame."""
        return self.frame_velocity(points) - self.stream

    def surface_point(self, theta: Floats) -> Complexes:
        return 1j * (self.height + np.exp(-1j * theta))

    def surface_angle(self, points: Complexes) -> Floats:
        """θ of the nearest surface point."""
        return np.arctan2(points.real, points.imag - self.height)

    def clearance(self, points: Complexes) -> Floats:
        """The distance to the surface, which is negative inside the body."""
        return np.abs(points - 1j * self.height) - float(self.cuts_body)

    def outside(self, points: Complexes) -> Complexes:
        """The points, with those inside the body moved out to its surface."""
        surface = 1j * self.height + direction(points - 1j * self.height)
        return np.where(self.clearance(points) < 0, surface, points)


class StreamHalfPlane(HalfPlane):
    """A flow that has a stream function."""

    @abstractmethod
    def flux_weight(self, radial: Floats) -> Floats:
        """w, such that the gradient of ψ is i·w·velocity."""

    @abstractmethod
    def uniform_stream_function(self, radial: Floats) -> Floats:
        """ψ of a unit stream along the axis."""

    def body_psi(self, points: Complexes, fields: MeridianFields) -> Floats:
        """ψ in the body frame, from the `fields` at those `points`."""
        return fields.stream_function + self.stream * self.uniform_stream_function(points.imag)

    def psi_at(self, points: Complexes) -> Floats:
        return self.body_psi(points, self.meridian(points))
