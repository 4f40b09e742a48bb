"""Results under a load, which are sums of the free swimmer's and the towed body's."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from tanktread.physics.base.accuracy import NEARLY_ZERO
from tanktread.physics.core.solution import Solution

_TIGHTER = (15, 225)
"""A sum loses at most 1/`NEARLY_ZERO` of its terms' accuracy, and these steps make up for that."""

SolutionT = TypeVar("SolutionT", bound=Solution)


class Sum(NamedTuple):
    """A result that is a sum of terms, which may cancel."""

    value: float
    natural: float
    """This is the sum of the scales of the terms, to which their errors are relative."""

    @property
    def scale(self) -> float:
        return abs(self.value) if abs(self.value) >= NEARLY_ZERO * self.natural else self.natural

    @property
    def amplification(self) -> float:
        """Return the relative error of the sum, per relative error of its terms."""
        return self.natural / self.scale if self.natural else 1.0

    def plus(self, term: float, scale: float = 0.0) -> "Sum":
        return Sum(self.value + term, self.natural + max(abs(term), abs(scale)))


def start_sum(solution: Solution, name: str) -> Sum:
    return Sum(getattr(solution, name), solution.scale(name))


def within_tolerance(combine: Callable[[float], SolutionT], tolerance: float) -> SolutionT:
    """Combine solutions of `tolerance`, or of a tighter one if their terms cancel.

    The tighter tolerances are always the same, so that all loads share a few solves.
    """
    best = combine(tolerance)
    for factor in _TIGHTER:
        if not tolerance < best.error < tolerance / NEARLY_ZERO:
            break
        best = min(best, combine(tolerance / factor), key=lambda solution: solution.error)
    return best
