"""Converts between the data of a plot and the pixels of its frame."""

from typing import NamedTuple

import numpy as np

from tanktread.viewmodels.document.model.figure import Point
from tanktread.viewmodels.scenes.common.turn import Turn

_FAR = 1e4
"""Points are clipped at this many frame widths, as a painter cannot draw much further."""


class AxisRange(NamedTuple):
    """The dimensionless values at the two ends of an axis."""

    low: float
    high: float
    log: bool = False

    def share(self, value: float) -> float:
        """Return a value's fraction of the way along the axis, or NaN if a log axis lacks it."""
        if self.log and value <= 0:
            return np.nan
        low, high, at = np.log([*self[:2], value]) if self.log else (*self[:2], value)
        return float(np.clip((at - low) / (high - low), -_FAR, _FAR))

    def value(self, share: float) -> float:
        if self.log:
            return float(self.low * (self.high / self.low) ** share)
        return self.low + share * (self.high - self.low)


class AxesMap(NamedTuple):
    """Maps data to ordinary screen pixels, given as x + iy from the bottom left corner."""

    x: AxisRange
    y: AxisRange
    width: float
    height: float
    turn: Turn = Turn.LEVEL
    """In a view that is upright, the data's `x` runs along the height."""

    @classmethod
    def of_picture(cls, width: float, height: float) -> "AxesMap":
        """Map a picture with no axes, so that its central square runs from 0 to 1."""
        across, up = (side / min(width, height) / 2 for side in (width, height))
        return cls(
            AxisRange(0.5 - across, 0.5 + across), AxisRange(0.5 - up, 0.5 + up), width, height
        )

    @property
    def in_shares(self) -> "AxesMap":
        return self._replace(x=AxisRange(0, 1), y=AxisRange(0, 1), turn=Turn.LEVEL)

    def pixel(self, point: Point) -> complex:
        shares = self.turn.ordered(self.x.share(point[0]), self.y.share(point[1]))
        across, up = self._inverted(shares)
        return complex(self.width * across, self.height * up)

    def point(self, pixel: complex) -> Point:
        x, y = self.turn.ordered(
            *self._inverted((pixel.real / self.width, pixel.imag / self.height))
        )
        return self.x.value(x), self.y.value(y)

    def holds(self, pixel: complex) -> bool:
        return -1 <= pixel.real <= self.width + 1 and -1 <= pixel.imag <= self.height + 1

    def _inverted(self, shares: Point) -> Point:
        (across, up), (leftwards, downwards) = shares, self.turn.inversions
        return 1 - across if leftwards else across, 1 - up if downwards else up
