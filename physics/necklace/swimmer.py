"""The necklace, and what can be asked of it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from tanktread.physics.errors import InputError
from tanktread.physics.necklace import cheapest, orders
from tanktread.physics.necklace.problem import NecklaceProblem
from tanktread.physics.necklace.response import WaveResponses, converge, refine, respond
from tanktread.physics.necklace.solution import NecklaceSolution, superpose
from tanktread.physics.necklace.spins import Spectrum, spectrum
from tanktread.physics.necklace.steering import Steering
from tanktread.physics.solution import Solution
from tanktread.physics.swimmer import Swimmer


@dataclass(frozen=True)
class Necklace(NecklaceProblem, Swimmer[NecklaceSolution]):
    """Unit spheres on a rigid ring in the plane z = 0, each of which spins about the ring.

    Sphere 0 lies on +x, and the others are counted towards +y. At a positive spin a sphere's outer
    side moves towards +z, which drives the necklace towards −z. Unequal spins also turn it.

    Parameters
    ----------
    spheres : int
        From 2 to 1,000.
    gap : float
        The distance between the surfaces of neighbours, in a, from 0.01 to 100.
    spins : sequence of float, shape (spheres,), optional
        The rate of each sphere relative to the ring, in vₛ/a. By default all are 1.
    surroundings : None
        Open fluid. Anything else is refused, with a message that says what is possible.

    Examples
    --------
    >>> round(Necklace(spheres=4, gap=0.05).solve().speed, 4)
    0.3707
    """

    default_tolerance = 1e-6
    max_order = 150

    def cost(self, tolerance: float | None = None) -> float:
        waves = self._spectrum.waves
        order = orders.first(self.ring, waves, self._target(tolerance))
        return orders.seconds(waves, min(order, self._highest_order))

    def prepare(self, tolerance: float | None = None) -> Iterator[float]:
        for step in refine(self.ring, self._spectrum, self._target(tolerance), self._highest_order):
            yield 1.0 if isinstance(step, WaveResponses) else step

    def steering(self, tolerance: float | None = None) -> Steering:
        """Solve the map from any spins to the motion, for these spheres and this gap.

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
            If no spins give that motion.

        Examples
        --------
        >>> spins = Necklace(spheres=6, gap=0.5).cheapest_spins(0.2, 0.05, failed=[2])
        >>> solution = Necklace(spheres=6, gap=0.5, spins=spins).solve()
        >>> print(f"{spins[2]:g} {solution.speed:.4f} {solution.turning_rate:.4f}")
        0 0.2000 0.0500
        """
        target = cheapest.TargetMotion.checked(self.spheres, speed, turning_rate, towards, failed)
        return cheapest.spins(self.ring, target, self._target(tolerance))

    @property
    def _spectrum(self) -> Spectrum:
        return spectrum(self.spins)

    @property
    def _highest_order(self) -> int:
        return self.max_order if self.has_equal_spins else orders.MAX_UNFOLDED

    @property
    def _order_limit(self) -> str:
        return f"an order above {self._highest_order} would pass the 1.5 GB that a solve may use"

    def _obstacle(self, solution: Solution) -> str:
        at_limit = solution.order >= self._highest_order
        return self._order_limit if at_limit else super()._obstacle(solution)

    def _converge(self, tolerance: float) -> NecklaceSolution:
        return superpose(self, converge(self.ring, self._spectrum, tolerance, self._highest_order))

    def _at_order(self, order: int) -> NecklaceSolution:
        if order > self._highest_order:
            raise InputError(f"order {order} is too high for unequal spins: {self._order_limit}")
        solution = superpose(self, respond(self.ring, self._spectrum, order))
        if order >= orders.LOWEST_ESTIMATED:
            return solution
        better = self._converge(min(1e-3, self.gap**-6))
        miss = max(
            np.linalg.norm(getattr(solution, name) - getattr(better, name)) / scale
            for name in (quantity.name for quantity in self.quantities)
            if (scale := better.scale(name))
        )
        return replace(solution, error=float(miss) + better.error)
