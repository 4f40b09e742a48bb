"""The base class of all swimmers, with `solve`, `fly` and their warnings."""

import warnings
from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, ClassVar, Generic, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import AccuracyWarning, ClearanceWarning, InputError, quote
from tanktread.physics.base.modes import Mode
from tanktread.physics.base.parameters import check_tolerance, real_number
from tanktread.physics.boundaries import CLEARANCE, PlaneBoundary
from tanktread.physics.core.problem import Problem
from tanktread.physics.core.solution import Solution, check_times
from tanktread.physics.flight.axial import AlongAxis, ChangingLength
from tanktread.physics.flight.dynamics import LONGEST_FLIGHT, Dynamics, Steady
from tanktread.physics.flight.flight import DISTANCE_NAME, Flight
from tanktread.physics.flight.leaning import Leaning
from tanktread.physics.flight.path import FlightPath
from tanktread.physics.geometry.pose import AT_REST, RigidMotion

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

        Its motion at each moment is that of the same swimmer at the pose that it has reached: at
        that clearance, tilt and twist, that lean and roll, or that distance from free company.

        Parameters
        ----------
        times : array_like, shape (count,)
            In a/vₛ. They may be in any order, and negative.
        tolerance : float, optional
            As for `solve`. Each step's error is also held to a tenth of it, in units of a.

        Returns
        -------
        FlightPath
            Its `position`, `orientation` and `clearance` at each time.

        Warns
        -----
        ClearanceWarning
            If it reaches a limit of the solver, where it stays from then on. The torus's clearance
            is from 0.01 to 1,000, the necklace's from 0.05, and the gap to company from 0.01.

        Examples
        --------
        >>> Torus(aspect=2, surroundings=Wall(clearance=3)).fly([0, 10], 1e-6).clearance.round(4)
        array([3.    , 0.2527])

        Head-on, a necklace comes to hover:

        >>> necklace = Necklace(spheres=4, gap=0.5, surroundings=Wall(clearance=1))
        >>> necklace.fly([0, 5, 200], tolerance=1e-4).clearance.round(3)
        array([1.   , 0.558, 0.266])
        """
        flight = Flight(self, self._target(tolerance))
        path = flight.path(flight_times(times))
        warn_of(flight, path)
        return path

    def dynamics(self, mode: Mode, tolerance: float) -> Dynamics:
        """Not public. Return how it moves, in a lab whose axes are its own as it is now."""
        is_near_plane = isinstance(self.boundary, PlaneBoundary)
        if mode != "swimmer":  # a glider is towed, but not into a plane
            return Steady(AT_REST) if is_near_plane else Steady(*self._motion(mode, tolerance))
        if is_near_plane:
            return self._towards_plane(tolerance)
        if limits := self.free_distances:
            return self._with_free_company(limits, tolerance)
        if self.has_gravity:

            def motion_at(lean: float, roll: float) -> tuple[RigidMotion, float]:
                return self.moved({"lean": lean, "roll": roll})._motion(mode, tolerance)

            return Leaning(self.weighing.down, motion_at, tolerance)
        return Steady(*self._motion(mode, tolerance))

    def _motion(self, mode: Mode, tolerance: float) -> tuple[RigidMotion, float]:
        """Return its present motion, and the relative error of that."""
        solution = self.solve_quietly(tolerance)
        return solution.rigid_motion(mode), solution.error

    def _towards_plane(self, tolerance: float) -> Dynamics:
        def speeds(clearance: float) -> tuple[float, float, float]:
            return _axial_speeds(self.varied(CLEARANCE.name, clearance), tolerance)

        limits = CLEARANCE.low, CLEARANCE.high
        near, far = (f"the solver's limit, clearance {limit:g}" for limit in limits)
        length = ChangingLength(CLEARANCE.name, limits, (near, far), is_logarithmic=True)
        return AlongAxis(length, speeds, tolerance)

    def _with_free_company(self, limits: tuple[float, float], tolerance: float) -> Dynamics:
        def speeds(distance: float) -> tuple[float, float, float]:
            return _axial_speeds(self.varied(DISTANCE_NAME, distance), tolerance)

        def in_words(limit: float) -> str:
            gap = self.varied(DISTANCE_NAME, limit).domain.gap
            where = f"a gap of {gap:.2g} a" if gap < 1 else f"{abs(limit):,g} a apart"
            return f"the solver's limit, {where}"

        first, last = map(in_words, limits)
        length = ChangingLength(DISTANCE_NAME, limits, (first, last), is_logarithmic=False)
        return AlongAxis(length, speeds, tolerance)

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


@lru_cache(maxsize=1024)  # so that flights from different starts share their solves
def _axial_speeds(swimmer: "AnySwimmer", tolerance: float) -> tuple[float, float, float]:
    """Return the speed, how fast the clearance or the company's distance grows, and the error."""
    solution = swimmer.solve_quietly(tolerance)
    if swimmer.free_distances:
        return solution.speed, solution.speed - solution.other_speed, solution.error
    return solution.speed, -solution.speed, solution.error


def flight_times(times: ArrayLike) -> Floats:
    """Return the times as an array, or raise an `InputError` if no flight can have them."""
    moments = check_times(times)
    if np.abs(moments).max(initial=0) > LONGEST_FLIGHT:
        raise InputError(f"times must be within ±{LONGEST_FLIGHT:g}")
    return moments


def warn_of(flight: Flight[Any], path: FlightPath) -> None:
    """Warn the caller's caller if a path misses the flight's tolerance, or stops."""
    if path.error > flight.tolerance:
        shortfall = f"an error of {path.error:.1e}, not the tolerance {flight.tolerance:g}"
        text = f"the flight of {flight.start} reached {shortfall}"
        warnings.warn(text, AccuracyWarning, stacklevel=3)
    for end in (path.times.min(initial=0), path.times.max(initial=0)):
        if stop := flight.state(float(end)).stop:
            time = path.stop_times[0 if end < 0 else -1]
            text = f"the flight stops at time {time:.6g}, at {stop}"
            warnings.warn(text, ClearanceWarning, stacklevel=3)


AnySwimmer: TypeAlias = Swimmer[Any]
