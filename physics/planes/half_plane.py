"""Half of a mirror plane, from the axis outwards."""

from abc import ABC, abstractmethod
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

    @abstractmethod
    def meridian(self, points: Complexes, tolerance: float = 0.0) -> MeridianFields:
        """All the fields at a flat array of points on or above the axis."""

    @abstractmethod
    def surface_speed(self, theta: Floats) -> Floats: ...

    @abstractmethod
    def surface_traction(self, theta: Floats) -> Complexes: ...

    def velocity_at(self, points: Complexes, tolerance: float) -> Complexes:
        """Just the lab-frame velocity, where that is cheaper."""
        return self.meridian(points, tolerance).velocity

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

    def surface_psi(self) -> float:
        return float(self.psi_at(self.surface_point(np.array([np.pi])))[0])
