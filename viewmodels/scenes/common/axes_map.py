"""Between the data of a plot and the pixels of its frame."""

from typing import NamedTuple

import numpy as np

from tanktread.viewmodels.document.model.figure import Point

_FAR = 1e4
"""In widths of the frame. A painter cannot stroke to a point that is much further off."""


class Span(NamedTuple):
    """The dimensionless values at the two ends of an axis."""

    low: float
    high: float
    log: bool = False

    def share(self, value: float) -> float:
        """How far along it a value lies. NaN if a logarithmic axis has no place for it."""
        if self.log and value <= 0:
            return np.nan
        low, high, at = np.log([*self[:2], value]) if self.log else (*self[:2], value)
        return float(np.clip((at - low) / (high - low), -_FAR, _FAR))

    def value(self, share: float) -> float:
        if self.log:
            return float(self.low * (self.high / self.low) ** share)
        return self.low + share * (self.high - self.low)


class AxesMap(NamedTuple):
    """Pixels are those of an ordinary screen, as x + iy from the bottom left corner."""

    x: Span
    y: Span
    width: float
    height: float

    @classmethod
    def of_picture(cls, width: float, height: float) -> "AxesMap":
        """For a picture with no axes. Its central square runs from 0 to 1, whatever its shape."""
        across, up = (side / min(width, height) / 2 for side in (width, height))
        return cls(Span(0.5 - across, 0.5 + across), Span(0.5 - up, 0.5 + up), width, height)

    @property
    def in_shares(self) -> "AxesMap":
        return self._replace(x=Span(0, 1), y=Span(0, 1))

    def pixel(self, point: Point) -> complex:
        return complex(self.width * self.x.share(point[0]), self.height * self.y.share(point[1]))

    def point(self, pixel: complex) -> Point:
        return self.x.value(pixel.real / self.width), self.y.value(pixel.imag / self.height)

    def holds(self, pixel: complex) -> bool:
        return -1 <= pixel.real <= self.width + 1 and -1 <= pixel.imag <= self.height + 1
