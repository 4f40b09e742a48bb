"""The base class of all swimmers, with `solve`, `fly` and their warnings."""

import warnings
from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.analysis.flight_path import LONGEST_FLIGHT, FlightPath
from tanktread.physics.analysis.head_on import head_on_path
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import AccuracyWarning, ClearanceWarning, InputError, quote
from tanktread.physics.base.parameters import check_tolerance, real_number
from tanktread.physics.boundaries import CLEARANCE, PlaneBoundary
from tanktread.physics.core.problem import Problem
from tanktread.physics.core.solution import Solution, check_times

SolutionT = TypeVar("SolutionT", bound=Solution)


@dataclass(frozen=True)
class Swimmer(Problem, Generic[SolutionT]):
    """A problem that has a solver."""

    default_tolerance: ClassVar[float]
    max_order: ClassVar[int]

    def solve(self, tolerance: float | None = None, *, order: int | None = None) -> SolutionT:
        """Solve the Stokes flow.

        Parameters
        ----------
        tolerance : float, optional
            The relative error allowed in the numbers. By default 1e-9, or 1e-6 for the necklace.
        order : int, optional
            Cut the series at this harmonic instead, whatever error that leaves.

        Returns
        -------
        TorusSolution, NecklaceSolution or DisksSolution
            With an estimate of its own `error`.

        Warns
        -----
        AccuracyWarning
            If the tolerance is out of reach. The best solution is returned.

        Examples
        --------
        >>> round(Necklace(spheres=4, gap=0.05).solve().efficiency, 4)
        0.0461
        >>> round(Necklace(spheres=4, gap=0.05).solve(order=5).efficiency, 4)
        0.0495
        """
        if order is None:
            solution = self.solve_quietly(tolerance)
            self.warn_if_short(solution, tolerance)
            return solution
        if tolerance is not None:
            raise InputError("give a tolerance or an order, not both")
        number = real_number(order)
        if not (1 <= number <= self.max_order and number.is_integer()):
            raise InputError(
                f"order must be a whole number from 1 to {self.max_order}, not {quote(order)}"
            )
        return self._at_order(int(number))

    def solve_quietly(self, tolerance: float | None = None) -> SolutionT:
        """Solve with no warning, for a caller that looks at the solution's `error` itself.

        Parameters
        ----------
        tolerance : float, optional
            As for `solve`.

        Returns
        -------
        TorusSolution, NecklaceSolution or DisksSolution
            The best solution, if the tolerance is out of reach.

        Examples
        --------
        >>> Torus().solve_quietly(1e-30).error > 1e-30
        True
        """
        return self._converge(self._target(tolerance))

    def cost(self, tolerance: float | None = None) -> float:
        """Roughly how long a first `solve` takes. It refuses more than a minute's work.

        Parameters
        ----------
        tolerance : float, optional
            As for `solve`.

        Returns
        -------
        float
            Seconds; zero for a swimmer that is always quick.

        Examples
        --------
        >>> Necklace(gap=0.01).cost() > Necklace(gap=1).cost()
        True
        """
        return 0.0

    def prepare(self, tolerance: float | None = None) -> Iterator[float]:
        """Do the long part of `solve` in steps, for a progress bar. `solve` is then quick.

        Parameters
        ----------
        tolerance : float, optional
            As for `solve`.

        Yields
        ------
        float
            The share that is done, which ends at 1.

        Examples
        --------
        >>> list(Necklace(gap=0.5, spins=(1, 0, 1, 1)).prepare())[-1]
        1.0
        """
        yield 1.0

    def fly(self, times: ArrayLike, tolerance: float | None = None) -> FlightPath:
        """Let it swim, from the origin and in its own axes at time 0.

        Near a wall or a free surface, its speed at each moment is that of the same swimmer at the
        clearance that it has reached.

        Parameters
        ----------
        times : array_like, shape (count,)
            In a/vₛ. They may be in any order, and negative.
        tolerance : float, optional
            As for `solve`.

        Returns
        -------
        FlightPath
            Its `position`, `orientation` and `clearance` at each time.

        Warns
        -----
        ClearanceWarning
            If it reaches a limit of the clearance, 0.01 or 1,000. It stays there from then on.

        Examples
        --------
        >>> Torus(aspect=2, surroundings=Wall(clearance=3)).fly([0, 10], 1e-6).clearance.round(4)
        array([3.    , 0.2527])
        """
        moments, target = flight_times(times), self._target(tolerance)

        def speed_at(clearance: float) -> tuple[float, float]:
            solution = self.varied(CLEARANCE.name, clearance).solve_quietly(target)
            return solution.speed, solution.error

        if isinstance(plane := self.boundary, PlaneBoundary):
            path = head_on_path(plane, speed_at, moments, target)
        else:
            solution = self.solve_quietly(target)
            translation, rotation, _ = solution.rigid_motion("swimmer")
            path = FlightPath.steady(moments, translation, rotation, solution.error)
        if path.error > target:
            shortfall = f"an error of {path.error:.1e}, not the tolerance {target:g}"
            warnings.warn(
                f"the flight of {self} reached {shortfall}", AccuracyWarning, stacklevel=2
            )
        for time in path.stop_times:
            limit = path.clearance[np.argmax(np.copysign(1, time) * moments)]
            text = (
                f"the flight stops at time {time:.6g}, at the solver's limit, clearance {limit:g}"
            )
            warnings.warn(text, ClearanceWarning, stacklevel=2)
        return path

    def warn_if_short(self, solution: Solution, tolerance: float | None) -> None:
        """Not public. Warn the caller's caller if `solution` misses `tolerance`."""
        target = self._target(tolerance)
        if solution.error > target:
            warnings.warn(
                f"{self} reached an error of {solution.error:.1e}, not the tolerance {target:g}: "
                f"{self._obstacle(solution)}",
                AccuracyWarning,
                stacklevel=3,
            )

    def _target(self, tolerance: float | None) -> float:
        return self.default_tolerance if tolerance is None else check_tolerance(tolerance)

    def _obstacle(self, solution: Solution) -> str:
        return self._order_limit if solution.order >= self.max_order else "rounding allows no less"

    @property
    @abstractmethod
    def _order_limit(self) -> str:
        """Return the words that explain why the order cannot be raised past `max_order`."""

    @abstractmethod
    def _converge(self, tolerance: float) -> SolutionT:
        """Return the cheapest solution within `tolerance`, or else the most accurate one."""

    @abstractmethod
    def _at_order(self, order: int) -> SolutionT: ...


def flight_times(times: ArrayLike) -> Floats:
    """Return the times as an array, or raise an `InputError` if no flight can have them."""
    moments = check_times(times)
    if np.abs(moments).max(initial=0) > LONGEST_FLIGHT:
        raise InputError(f"times must be within ±{LONGEST_FLIGHT:g}")
    return moments


AnySwimmer: TypeAlias = Swimmer[Any]
