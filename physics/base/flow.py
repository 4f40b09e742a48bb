"""The interface to the flow of one mode of a solution. It does not check its points."""

from abc import ABC, abstractmethod

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.modes import Frame


class Flow(ABC):
    """The fields of a flow at `points` of shape (count, dimensions). They are NaN inside a body."""

    stream: float
    """This is the speed of the far fluid along the axis, seen from the body."""

    def turning(self, points: Floats) -> Floats | float:
        """Return the velocity of `points` fixed to the body, less its speed along the axis."""
        return 0.0

    @abstractmethod
    def velocity(self, points: Floats, tolerance: float) -> Floats:
        """Return the lab-frame velocity. Terms that sum to under `tolerance` may be left out."""

    @abstractmethod
    def pressure(self, points: Floats) -> Floats: ...

    @abstractmethod
    def vorticity(self, points: Floats) -> Floats: ...

    @abstractmethod
    def traction(self, points: Floats) -> Floats:
        """Return the traction at the surface point nearest to each of `points`."""

    @abstractmethod
    def stream_function(self, points: Floats, frame: Frame) -> Floats: ...

    @abstractmethod
    def slip(self) -> float:
        """Return the largest difference between the velocities of the fluid and the surface."""


def surface_margin(ring_radius: float) -> float:
    """Return how far inside a surface a point still counts as fluid, to allow for rounding."""
    # Rotating to a sphere's axes and back errs by a third of this.
    return 1e-12 + 4e-15 * ring_radius
