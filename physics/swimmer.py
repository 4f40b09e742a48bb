"""What all swimmers share: checked parameters, and `solve`."""

import warnings
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Generic, Self, TypeAlias, TypeVar

from tanktread.physics.errors import AccuracyWarning, InputError, quote
from tanktread.physics.flow import MODES, Mode
from tanktread.physics.parameters import Parameter, Quantity, check_tolerance, real_number
from tanktread.physics.solution import Solution

SolutionT = TypeVar("SolutionT", bound=Solution)


@dataclass(frozen=True)
class Swimmer(ABC, Generic[SolutionT]):
    """A body and the motion of its surface. Lengths are in cross-section radii."""

    name: ClassVar[str]
    summary: ClassVar[str]
    parameters: ClassVar[tuple[Parameter, ...]]
    quantities: ClassVar[tuple[Quantity, ...]]
    modes: ClassVar[tuple[Mode, ...]] = MODES
    default_tolerance: ClassVar[float]
    max_order: ClassVar[int]

    def __post_init__(self) -> None:
        for parameter in self.parameters:
            object.__setattr__(self, parameter.name, parameter.check(getattr(self, parameter.name)))

    def solve(self, tolerance: float | None = None, *, order: int | None = None) -> SolutionT:
        """Solve the Stokes flow, to a relative `tolerance` or at a fixed `order`.

        Warns with `AccuracyWarning` if the tolerance is out of reach.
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

    def varied(self, name: str, value: object) -> Self:
        """The same swimmer with one parameter changed."""
        changes: dict[str, Any] = {name: value}
        return replace(self, **changes)

    def solve_quietly(self, tolerance: float | None = None) -> SolutionT:
        """As `solve`, for callers that report the solution's `error` themselves."""
        return self._converge(self._target(tolerance))

    def warn_if_short(self, solution: Solution, tolerance: float | None) -> None:
        """Warn the caller's caller if `solution` misses `tolerance`."""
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
        """Why the order cannot be raised past `max_order`."""

    @abstractmethod
    def _converge(self, tolerance: float) -> SolutionT:
        """The cheapest solution within `tolerance`, or else the best there is."""

    @abstractmethod
    def _at_order(self, order: int) -> SolutionT: ...


AnySwimmer: TypeAlias = Swimmer[Any]
