"""The part of a plane that a picture shows."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.base.errors import InputError, quote


class ViewBounds(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float
    pixel: float
    """One pixel covers this length."""

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def grown(self, pixels: float) -> "ViewBounds":
        by = pixels * self.pixel
        return ViewBounds(
            self.left - by, self.right + by, self.bottom - by, self.top + by, self.pixel
        )

    def mirrored(self) -> "ViewBounds":
        return self._replace(bottom=-self.top, top=-self.bottom)

    def folded(self) -> "ViewBounds":
        """Return the least bounds above the axis that hold each point here or its mirror image."""
        return self._replace(bottom=max(self.bottom, -self.top, 0), top=max(self.top, -self.bottom))

    def distance(self, points: Complexes) -> Floats:
        """Return how far outside the bounds each point lies, in x or in y, whichever is more."""
        along = np.maximum(self.left - points.real, points.real - self.right)
        across = np.maximum(self.bottom - points.imag, points.imag - self.top)
        return np.maximum(np.maximum(along, across), 0)


def checked_limits(limits: object) -> tuple[float, float, float, float]:
    """Return the limits that a user gave as (left, right, bottom, top), or raise `InputError`."""
    with suppress(TypeError, ValueError):
        left, right, bottom, top = np.asarray(limits, float).ravel().tolist()
        width, height = right - left, top - bottom
        if (
            1e-4 < width < 50 * height < 2500 * width
            and np.abs([left, right, bottom, top]).max() < 1e7
        ):
            return left, right, bottom, top
    raise InputError(
        "limits must be (left, right, bottom, top) of a view that is not empty, thin or vast, "
        f"not {quote(limits)}"
    )
