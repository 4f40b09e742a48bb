"""The necklace, with its methods for solving and steering."""

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import AccuracyWarning, InputError
from tanktread.physics.base.modes import Mode
from tanktread.physics.core.loads import within_tolerance
from tanktread.physics.core.solution import Solution
from tanktread.physics.core.swimmer import Swimmer
from tanktread.physics.flight.dynamics import Dynamics, Steady
from tanktread.physics.geometry.pose import AT_REST, RigidMotion
from tanktread.physics.necklace.multipoles import orders
from tanktread.physics.necklace.multipoles.response import WaveResponses, converge, refine, respond
from tanktread.physics.necklace.near_plane.dynamics import BesidePlane
from tanktread.physics.necklace.near_plane.resistance import in_open_fluid
from tanktread.physics.necklace.near_plane.solving import NearPlaneSolver
from tanktread.physics.necklace.problem import NecklaceProblem
from tanktread.physics.necklace.solution import NecklaceSolution
from tanktread.physics.necklace.spins import Spectrum, spectrum
from tanktread.physics.necklace.steering import cheapest
from tanktread.physics.necklace.steering.motion_map import Steering
from tanktread.physics.necklace.superposition import superpose

_NO_BETTER = "rounding, or the 1.5 GB that a solve may use, allows no less"


@dataclass(frozen=True, repr=False)
class Necklace(NecklaceProblem, Swimmer[NecklaceSolution]):
    """Unit spheres on a rigid ring in the plane z = 0, each of which spins about the ring.

    Sphere 0 lies on +x, and the others are counted towards +y. At a positive spin a sphere's outer
    side moves towards +z, which drives the necklace towards −z. Unequal spins also turn it.

    Parameters
    ----------
    spheres : int
        From 2 to 1,000.
    gap : float
        The distance between the surfaces of neighbours, in units of a, from 0.01 to 100.
    spins : sequence of float, shape (spheres,), optional
        The rate of each sphere relative to the ring, in vₛ/a. By default all are 1.
    surroundings : Wall or FreeSurface, optional
        A plane at any tilt and twist, for up to 12 spheres, a gap from 0.05 and a clearance from
        0.05. By default the fluid is open.
    gravity : Gravity, optional
        A weight at lean 0 or 180, for equal spins in open fluid.

    Examples
    --------
    >>> round(Necklace(spheres=4, gap=0.05).solve().speed, 4)
    0.3707
    >>> round(Necklace(4, 0.5, surroundings=Wall(clearance=1, tilt=40)).solve().speed, 4)
    0.2246
    """

    default_tolerance = 1e-6
    max_order = orders.MAX_ORDER

    def cost(self, tolerance: float | None = None) -> float:
        if near := self._near:
            return near.seconds(self._target(tolerance))
        waves = self._spectrum.waves
        order = orders.first(self.ring, waves, self._target(tolerance))
        return orders.seconds(self.ring, waves, min(order, self.max_order))

    def prepare(self, tolerance: float | None = None) -> Iterator[float]:
        if near := self._near:
            yield from near.prepare(self._target(tolerance))
            return
        for step in refine(self.ring, self._spectrum, self._target(tolerance)):
            yield 1.0 if isinstance(step, WaveResponses) else step

    def resistance(self, tolerance: float | None = None) -> Floats:
        """The force and torque that move the frozen necklace, in its surroundings.

        Parameters
        ----------
        tolerance : float, optional
            As for `solve`.

        Returns
        -------
        ndarray, shape (6, 6)
            Times the velocity and the rate of turning, (U, W), it gives the force and the torque
            about the centre, all in the necklace's own axes. Its units are μa, μa² and μa³.

        Examples
        --------
        >>> Necklace(spheres=4, gap=0.5).resistance().diagonal().round(2).tolist()
        [36.44, 36.44, 41.43, 210.89, 210.89, 295.4]
        """
        target, near = self._target(tolerance), self._near
        matrix, error = near.resistance(target) if near else in_open_fluid(self.ring, target)
        self._warn_if_above(error, target)
        return matrix

    def steering(self, tolerance: float | None = None) -> Steering:
        """Solve the map from any spins to the motion in open fluid, for these spheres and gap.

        Parameters
        ----------
        tolerance : float, optional
            As for `solve`.

        Returns
        -------
        Steering
            Its `motion` needs no further solve.

        Examples
        --------
        >>> round(Necklace(spheres=4, gap=0.05).steering().speed_gain, 4)
        0.3707
        """
        self._need_open_fluid("steering")
        return Steering.solve(self.ring, self._target(tolerance))

    def cheapest_spins(
        self,
        speed: float,
        turning_rate: float = 0.0,
        *,
        towards: float = 0.0,
        failed: Iterable[int] = (),
        tolerance: float | None = None,
    ) -> tuple[float, ...]:
        """The spins that give a motion for the least power, with these spheres and this gap.

        Parameters
        ----------
        speed : float
            Towards −z, in vₛ.
        turning_rate : float
            In radians per a/vₛ.
        towards : float
            The azimuth to which the nose swings, in radians from sphere 0 towards +y.
        failed : iterable of int
            The spheres that cannot spin.
        tolerance : float, optional
            As for `solve`.

        Returns
        -------
        tuple of float, shape (spheres,)
            In vₛ/a.

        Raises
        ------
        InputError
            If no spins give that motion, or the fluid is not open.

        Examples
        --------
        >>> spins = Necklace(spheres=6, gap=0.5).cheapest_spins(0.2, 0.05, failed=[2])
        >>> solution = Necklace(spheres=6, gap=0.5, spins=spins).solve()
        >>> print(f"{spins[2]:g} {solution.speed:.4f} {solution.turning_rate:.4f}")
        0 0.2000 0.0500
        """
        self._need_open_fluid("finding the cheapest spins")
        target = cheapest.TargetMotion.checked(self.spheres, speed, turning_rate, towards, failed)
        return cheapest.spins(self.ring, target, self._target(tolerance))

    def _motion(self, mode: Mode, tolerance: float) -> tuple[RigidMotion, float]:
        if mode != "swimmer" or self.has_equal_spins:
            return super()._motion(mode, tolerance)
        steering = self.steering(tolerance)  # it needs only two of the spins' waves
        return RigidMotion(*steering.motion(self.spins), self.spin_rates), steering.error

    def _towards_plane(self, tolerance: float) -> Dynamics:
        assert self.plane is not None
        if not self.spin_rates.any():
            return Steady(AT_REST)
        return BesidePlane(self.ring, self.spin_rates, self.plane, tolerance)

    def _need_open_fluid(self, task: str) -> None:
        if self.surroundings:
            raise InputError(
                f"{task} needs open fluid: near a {self.surroundings.label.lower()}, what the "
                "spins do changes as the necklace moves"
            )

    def _warn_if_above(self, error: float, tolerance: float) -> None:
        if error > tolerance:
            text = f"{self} reached an error of {error:.1e}, not the tolerance {tolerance:g}"
            warnings.warn(f"{text}: {_NO_BETTER}", AccuracyWarning, stacklevel=3)

    @property
    def _near(self) -> NearPlaneSolver | None:
        """Return a new solver each time, so that no result depends on an earlier solve."""
        return NearPlaneSolver(self, self.plane) if self.plane else None

    @property
    def _spectrum(self) -> Spectrum:
        return spectrum(self.spins)

    @property
    def _order_limit(self) -> str:
        return "rounding allows no less"

    def _obstacle(self, solution: Solution) -> str:
        return _NO_BETTER if self.plane else self._order_limit

    def _converge(self, tolerance: float) -> NecklaceSolution:
        if near := self._near:
            return near.converge(tolerance)
        if self.has_gravity:
            return within_tolerance(self._in_open_fluid, tolerance)
        return self._in_open_fluid(tolerance)

    def _in_open_fluid(self, tolerance: float) -> NecklaceSolution:
        return superpose(self, converge(self.ring, self._spectrum, tolerance))

    def _at_order(self, order: int) -> NecklaceSolution:
        if near := self._near:
            return near.at_order(order, self.default_tolerance)
        solution = superpose(self, respond(self.ring, self._spectrum, order))
        if order >= orders.LOWEST_ESTIMATED:
            return solution
        better = self._converge(min(1e-3, self.gap**-6))
        miss = max(
            np.linalg.norm(getattr(solution, name) - getattr(better, name)) / scale
            for name in (each.name for each in self.quantities if each.column_group == 0)
            if (scale := better.scale(name))
        )
        return replace(solution, error=float(miss) + better.error)
