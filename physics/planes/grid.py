"""A grid over the whole half-plane, from the axis and infinity to the surface."""

import math
from collections.abc import Callable

import numpy as np

from tanktread.physics.arrays import Complexes, Floats
from tanktread.physics.planes.half_plane import HalfPlane
from tanktread.physics.treading.circle import Circle

REACH = 200
"""The grid resolves the flow out to this many times the swimmer's size."""

_LOG_STEP = 0.16
_EVEN_STEP = 0.1
_SKIN_ROWS, _SKIN_DEPTH = 4, 0.4
_PINHOLE = 0.005


class FittedGrid:
    """Bipolar coordinates, which crowd into a narrow gap by themselves.

    Row 0 is the axis, and the last row is the surface. The first and the last column are the same
    line, from the axis straight out to the body. Infinity is the point ξ = η = 0, so the steps
    shrink geometrically towards it. A plane that cuts no body gets a pinhole in its place.
    """

    def __init__(self, plane: HalfPlane, density: float) -> None:
        self._radius = 1.0 if plane.cuts_body else _PINHOLE
        self._circle = Circle(max(plane.height, 1.0) / self._radius)
        self.reach = REACH * (plane.height + 1)
        self._finest = 2 * self._circle.focus * self._radius / self.reach

        self._rows = self._divide(self._stretch_xi, self._circle.xi, density)
        samples, columns = self._divide(self._stretch_eta, math.pi, density)
        self._columns = _mirrored(samples), _mirrored(columns) + columns[-1]
        self._xi, self.eta = _nodes(*self._rows), _mirrored(_nodes(samples, columns))
        self.shape = len(self._xi), len(self.eta)
        self.nodes = self._point(self._xi[:, None], self.eta)

    def index(self, points: Complexes) -> tuple[Floats, Floats]:
        """The fractional row and column of each point."""
        xi, eta = self._circle.coordinates(points / self._radius)
        return np.interp(xi, *self._rows), np.interp(eta, *self._columns)

    def point(self, row: Floats, column: Floats) -> Complexes:
        """Roughly the inverse of `index`, and exactly so at the nodes."""
        xi = np.interp(row, np.arange(self.shape[0]), self._xi)
        return self._point(xi, np.interp(column, np.arange(self.shape[1]), self.eta))

    def _point(self, xi: Floats, eta: Floats) -> Complexes:
        xi = np.where((xi == 0) & (eta == 0), 0.1 * self._finest, xi)
        metric = 2 * (np.sinh(xi / 2) ** 2 + np.sin(eta / 2) ** 2)
        return self._radius * self._circle.focus * (np.sin(eta) + 1j * np.sinh(xi)) / metric

    def _stretch_xi(self, xi: Floats) -> Floats:
        # A few more rows just off the surface, where the short waves of a stroke die away.
        decay = self._circle.stretch / _SKIN_DEPTH
        skin = _SKIN_ROWS * np.exp((xi - self._circle.xi) * decay) * -np.expm1(-xi * decay)
        return np.arcsinh(np.tanh(xi) / self._finest) / _LOG_STEP + xi / _EVEN_STEP + skin

    def _stretch_eta(self, eta: Floats) -> Floats:
        return np.arcsinh(2 * np.sin(eta / 2) / self._finest) / _LOG_STEP + eta / _EVEN_STEP

    def _divide(
        self, stretch: Callable[[Floats], Floats], end: float, density: float
    ) -> tuple[Floats, Floats]:
        """Close samples from 0 to `end`, and their fractional indices, which follow `stretch`."""
        count = round(4096 * min(density, 1) ** 2)
        samples = self._finest * np.sinh(np.linspace(0, math.asinh(end / self._finest), count))
        stretched = stretch(samples)
        return samples, stretched / stretched[-1] * math.ceil(stretched[-1] * density)


def _nodes(samples: Floats, indices: Floats) -> Floats:
    return np.interp(np.arange(indices[-1] + 1), indices, samples)


def _mirrored(values: Floats) -> Floats:
    return np.concatenate([-values[:0:-1], values])
