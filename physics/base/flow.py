"""The flow of one mode of a solution, at points that have been checked already."""

from abc import ABC, abstractmethod

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.modes import Frame


class Flow(ABC):
    """Fields at `points` of shape (count, dimensions). They are NaN inside a body."""

    stream: float
    """The speed of the far fluid along the axis, seen from the body."""

    def turning(self, points: Floats) -> Floats | float:
        """The velocity of `points` that are fixed to the body, but for that along the axis."""
        return 0.0

    @abstractmethod
    def velocity(self, points: Floats, tolerance: float) -> Floats:
        """In the lab frame. Terms that sum to less than `tolerance` may be left out."""

    @abstractmethod
    def pressure(self, points: Floats) -> Floats: ...

    @abstractmethod
    def vorticity(self, points: Floats) -> Floats: ...

    @abstractmethod
    def traction(self, points: Floats) -> Floats:
        """At the surface point nearest to each of `points`."""

    @abstractmethod
    def stream_function(self, points: Floats, frame: Frame) -> Floats: ...

    @abstractmethod
    def slip(self) -> float:
        """The largest difference between the velocities of the fluid and of the surface."""


def surface_margin(ring_radius: float) -> float:
    """How far below a surface a point still counts as fluid, so that rounding cannot hide it."""
    return 1e-12 + 4e-15 * ring_radius  # a turn to a sphere and back errs by a third of this
