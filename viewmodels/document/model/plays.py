"""A slider that moves by itself."""

import math
from dataclasses import dataclass

from tanktread.physics import InputError
from tanktread.physics.base.parameters import Number
from tanktread.physics.studies.experiment import Experiment

MAX_PLAYS = 24
SHORTEST_PERIOD, LONGEST_PERIOD = 0.5, 600.0


@dataclass(frozen=True)
class Play:
    """A number swings from `low` to `high` and back, on its natural scale, easing at each end.

    A phase counts whole swings from `low`. A swimmer that lacks the number is left as it is.
    """

    parameter: str
    low: float
    high: float
    period: float = 8.0
    """This is the time in seconds to go there and back."""
    playing: bool = True
    subject: str = "A"

    def __post_init__(self) -> None:
        if not -math.inf < self.low < self.high < math.inf:
            raise InputError("the range must run from a lower value to a higher")
        if not SHORTEST_PERIOD <= self.period <= LONGEST_PERIOD:
            raise InputError(
                f"the period must be from {SHORTEST_PERIOD:g} to {LONGEST_PERIOD:g} seconds, "
                f"not {self.period:g}"
            )

    def number_of(self, experiment: Experiment) -> Number | None:
        return experiment.number(self.parameter)

    def at(self, experiment: Experiment, phase: float) -> Experiment:
        """Return the experiment at `phase`, or unchanged if that value gives no valid swimmer."""
        if not (number := self.number_of(experiment)):
            return experiment
        first, last = self._ends(number)
        value = number.from_scale(first + (last - first) * (1 - math.cos(math.tau * phase)) / 2)
        size = value - number.origin if number.is_logarithmic else self.high - self.low
        factor = experiment.unit_for(number, value).factor
        digits = 0 if number.whole else 3 - math.floor(math.log10(factor * size))
        try:
            rounded = _within(number, round(factor * value, digits) / factor)
            return experiment.changed({number.name: rounded})
        except InputError:
            return experiment

    def phase_of(self, experiment: Experiment) -> float:
        """Return the phase, on the way up, that comes nearest to the present value."""
        if not (number := self.number_of(experiment)):
            return 0.0
        (first, last), place = self._ends(number), number.to_scale(experiment.value_of(number.name))
        share = min(max((place - first) / (last - first), 0), 1) if last > first else 0
        return math.acos(1 - 2 * share) / math.tau

    def _ends(self, number: Number) -> list[float]:
        return [number.to_scale(_within(number, end)) for end in (self.low, self.high)]


def _within(number: Number, value: float) -> float:
    return min(max(value, number.low), number.high)
