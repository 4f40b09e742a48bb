"""The range of one number, with the scale on which a function of it is smooth."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from tanktread.physics.base.arrays import Floats

ACCURACY = 1e-3
"""A plot may differ from its function by this fraction of the function's range."""
_LEAST_RANGE = 1e-6


class SampledRange(NamedTuple):
    """A range of values. A share is a position on its natural scale, from 0 (low) to 1 (high)."""

    low: float
    high: float
    origin: float | None = None
    """The natural scale is the logarithm of the distance from here. With None it is linear."""
    log: bool = False
    """This says whether the range is drawn on a logarithmic axis."""
    whole: bool = False

    def at(self, shares: ArrayLike) -> Floats:
        shares = np.asarray(shares, float)
        if self.origin is None:
            values = self.low + (self.high - self.low) * shares
        else:
            first, last = self.low - self.origin, self.high - self.origin
            values = self.origin + first * (last / first) ** shares
        values = np.where(shares <= 0, self.low, np.where(shares >= 1, self.high, values))
        return np.rint(values) if self.whole else values

    def share(self, values: ArrayLike) -> Floats:
        values = np.asarray(values, float)
        if self.origin is None:
            return (values - self.low) / (self.high - self.low)
        first, last = self.low - self.origin, self.high - self.origin
        return np.clip(np.log((values - self.origin) / first) / np.log(last / first), 0, 1)

    @property
    def drawn(self) -> "SampledRange":
        """Return the same range, with the scale of its axis as the natural scale."""
        return self._replace(origin=0.0 if self.log else None)

    @property
    def whole_values(self) -> Floats:
        return np.arange(self.low, self.high + 1.0)


def range_of(values: ArrayLike) -> float:
    """Return the range of the finite values. That of a constant is a small share of its size."""
    values = np.asarray(values, float)
    known = values[np.isfinite(values)]
    return float(max(np.ptp(known), _LEAST_RANGE * np.abs(known).max())) if len(known) else 0.0
