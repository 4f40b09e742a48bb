"""A solved necklace, in open fluid or near a plane."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from tanktread.physics.analysis.planes.half_plane import HalfPlane
from tanktread.physics.analysis.planes.table import VelocityTable
from tanktread.physics.analysis.tracing.interpolator import SpaceInterpolator
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.modes import Mode, Plane
from tanktread.physics.boundaries import PlaneBoundary
from tanktread.physics.core.turning import TurningSolution
from tanktread.physics.geometry.pose import RigidMotion
from tanktread.physics.necklace.fields.flow import NecklaceFlow
from tanktread.physics.necklace.fields.half_planes import NecklaceHalfPlane
from tanktread.physics.necklace.fields.interpolator import NecklaceInterpolator
from tanktread.physics.necklace.problem import NecklaceProblem


class SolverState(ABC):
    """A solver's internal results, from which the motion, the torques and the fields follow."""

    @abstractmethod
    def motion(self) -> Floats:
        """Return the velocity U and then the angular velocity W, as six numbers."""

    @abstractmethod
    def torques(self) -> Floats: ...

    @abstractmethod
    def scale(self, name: str, own_size: Callable[[str], float]) -> float | None:
        """Return the scale of a result's error, or None if that is the result's own size."""

    @abstractmethod
    def flow(self, mode: Mode) -> NecklaceFlow: ...

    @abstractmethod
    def towing_traction(self, points: Floats) -> Floats:
        """Return the traction at `points` of sphere 0, as a unit force tows the ring to −z.

        It is summed over the same points of all spheres, in their own axes and times their spins.
        """


@dataclass(frozen=True, eq=False, kw_only=True)
class NecklaceSolution(TurningSolution):
    """A solved necklace. It has all that a `Solution` has, and these.

    Vectors are in the ring's own axes. In open fluid they are constant, so the path is a line, a
    circle or a turn on the spot; and `speed`, `pump_force` and `torque` go as the mean spin. Near
    a plane all is for one instant, and `speed` and the two forces are the parts along the axis.

    Attributes
    ----------
    drag : float
        The force that tows the whole frozen necklace at unit speed, in μavₛ.
    pump_force : float
        The force that holds it still while its spheres spin, in μavₛ.
    torque : float
        The mean of the torques that spin the spheres, in μa²vₛ.

    Examples
    --------
    >>> solution = Necklace(spheres=4, gap=0.05).solve()
    >>> round(solution.pump_force / solution.drag, 4)
    0.3707
    """

    swimmer: NecklaceProblem
    drag: float
    pump_force: float
    torque: float
    _state: SolverState = field(repr=False)

    @property
    def torques(self) -> Floats:
        """The torque of each motor, in μa²vₛ, as an array of shape (spheres,).

        Its product with the spins is the power. A motor at rest holds its sphere against the flow.

        Examples
        --------
        >>> Necklace(spheres=4, gap=0.5, spins=(1, 1, 1, 0)).solve().torques.round(2)
        array([25.05, 21.59, 25.05, -0.35])
        """
        return self._state.torques()

    @property
    def approach_speed(self) -> float:
        """How fast the centre nears a wall or a free surface, in vₛ.

        Examples
        --------
        >>> round(Necklace(4, 0.5, surroundings=Wall(0.5, tilt=60)).solve().approach_speed, 4)
        0.0778
        """
        return 0.0 - float(self.translation @ self._plane("approach_speed").normal)

    @property
    def tilting_rate(self) -> float:
        """How fast its tilt to a wall or a free surface grows, in radians per a/vₛ.

        Examples
        --------
        >>> round(Necklace(4, 0.5, surroundings=Wall(0.5, tilt=90)).solve().tilting_rate, 4)
        0.0055
        """
        twist, (about_x, about_y, _) = (
            math.radians(self._plane("tilting_rate").twist),
            self.rotation,
        )
        return float(about_x * math.sin(twist) - about_y * math.cos(twist)) + 0.0

    def scale(self, name: str) -> float:
        return self._state.scale(name, super().scale) or super().scale(name)

    def rigid_motion(self, mode: Mode) -> RigidMotion:
        flow = self._flow(mode)
        return RigidMotion(flow.translation, flow.rotation, flow.spins)

    def half_planes(self, mode: Mode, plane: Plane) -> tuple[HalfPlane, HalfPlane]:
        flow, domain = self._flow(mode), self.swimmer.domain
        upper = NecklaceHalfPlane(flow, domain, plane)
        is_even_ring = self.swimmer.spheres % 2 == 0 and self.swimmer.has_equal_spins
        if is_even_ring and domain.surroundings.has_equal_halves(upper.domain.azimuth):
            return upper, upper
        return upper, NecklaceHalfPlane(flow, domain, plane, opposite=True)

    def interpolator(self, mode: Mode, table: VelocityTable, density: float) -> SpaceInterpolator:
        tolerance = 10 * table.tolerance
        return NecklaceInterpolator(self._flow(mode), self.swimmer.domain, density, tolerance)

    def thrust_density(self, theta: Floats) -> Floats:
        # Sum along the meridians of a sphere, from one pole of its spin to the other.
        nodes, weights = np.polynomial.legendre.leggauss(24)
        latitude = nodes[:, None] * np.pi / 2
        across, along = np.cos(latitude), np.sin(latitude) + 0 * theta
        normals = np.stack([across * np.cos(theta), along, across * np.sin(theta)], axis=-1)
        points = (normals + np.array([self.swimmer.aspect, 0, 0])).reshape(-1, 3)
        traction = self._state.towing_traction(points).reshape(normals.shape)
        work = (traction * np.cross([0, -1, 0], normals)).sum(axis=-1) * across
        return (np.pi / 2 * weights) @ work

    def _motion(self) -> Floats:
        return self._state.motion()

    def _flow(self, mode: Mode) -> NecklaceFlow:
        flow = self.flow(mode)
        assert isinstance(flow, NecklaceFlow)
        return flow

    def _make_flow(self, mode: Mode) -> NecklaceFlow:
        return self._state.flow(mode)

    def _plane(self, wanted: str) -> PlaneBoundary:
        if not isinstance(plane := self.swimmer.surroundings, PlaneBoundary):
            raise InputError(f"{wanted} needs a wall or a free surface, and this is open fluid")
        return plane
