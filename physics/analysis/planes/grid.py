"""A grid over the whole half-plane, from the axis and infinity to the surface."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.geometry.bipolar import BipolarCircle
from tanktread.physics.geometry.domain import HalfPlaneDomain
from tanktread.physics.geometry.section import Circle

REACH = 200
"""The grid resolves the flow out to this many times the swimmer's size."""

_LOG_STEP = 0.16
_EVEN_STEP = 0.1
_SKIN_ROWS, _SKIN_DEPTH = 4, 0.4
_POINT_RADIUS = 0.005


class FittedGrid(ABC):
    """Rows of nodes from the axis, which is row 0, to the surface, which is the last.

    The first and the last column are the same line, from the axis straight out to the body.
    """

    nodes: Complexes
    column_coordinates: Floats
    """Two columns that mirror each other fore and aft have opposite coordinates."""
    reach: float
    """The grid resolves the flow this far out. Fluid that gets half as far counts as escaped."""

    @abstractmethod
    def index(self, points: Complexes) -> tuple[Floats, Floats]:
        """Return the fractional row and column of each point."""

    @abstractmethod
    def point(self, row: Floats, column: Floats) -> Complexes:
        """Return the points at these indices. This inverts `index`, exactly so at the nodes."""


class BipolarGrid(FittedGrid):
    """A grid for a circle in open fluid, in bipolar coordinates, which crowd into a narrow gap.

    Infinity is the point ξ = η = 0, so the steps shrink geometrically towards it. A plane that
    cuts no body gets a tiny circle in the body's place.
    """

    def __init__(self, domain: HalfPlaneDomain, density: float, least_reach: float = 0.0) -> None:
        surroundings = domain.space.surroundings
        if domain.section != Circle() or surroundings.has_boundary:
            raise InputError(
                f"the flow round {domain.section} in {surroundings} cannot be drawn: only a "
                "circle in open fluid has a grid"
            )
        self._radius = 1.0 if domain.cuts_body else _POINT_RADIUS
        self._circle = BipolarCircle(max(domain.height, 1.0) / self._radius)
        self.reach = max(REACH * (domain.height + 1), least_reach)
        self._finest = 2 * self._circle.focus * self._radius / self.reach

        self._rows = self._divide(self._stretch_xi, self._circle.xi, density)
        samples, columns = self._divide(self._stretch_eta, math.pi, density)
        self._columns = _mirrored(samples), _mirrored(columns) + columns[-1]
        self._xi, self._eta = _nodes(*self._rows), _mirrored(_nodes(samples, columns))
        self.column_coordinates = self._eta
        self.nodes = self._point(self._xi[:, None], self._eta)

    def index(self, points: Complexes) -> tuple[Floats, Floats]:
        xi, eta = self._circle.coordinates(points / self._radius)
        return np.interp(xi, *self._rows), np.interp(eta, *self._columns)

    def point(self, row: Floats, column: Floats) -> Complexes:
        xi = np.interp(row, np.arange(len(self._xi)), self._xi)
        return self._point(xi, np.interp(column, np.arange(len(self._eta)), self._eta))

    def _point(self, xi: Floats, eta: Floats) -> Complexes:
        xi = np.where((xi == 0) & (eta == 0), 0.1 * self._finest, xi)
        metric = 2 * (np.sinh(xi / 2) ** 2 + np.sin(eta / 2) ** 2)
        return self._radius * self._circle.focus * (np.sin(eta) + 1j * np.sinh(xi)) / metric

    def _stretch_xi(self, xi: Floats) -> Floats:
        # Add a few rows just off the surface, where the short waves of a stroke die away.
        decay = self._circle.stretch / _SKIN_DEPTH
        skin = _SKIN_ROWS * np.exp((xi - self._circle.xi) * decay) * -np.expm1(-xi * decay)
        return np.arcsinh(np.tanh(xi) / self._finest) / _LOG_STEP + xi / _EVEN_STEP + skin

    def _stretch_eta(self, eta: Floats) -> Floats:
        return np.arcsinh(2 * np.sin(eta / 2) / self._finest) / _LOG_STEP + eta / _EVEN_STEP

    def _divide(
        self, stretch: Callable[[Floats], Floats], end: float, density: float
    ) -> tuple[Floats, Floats]:
        """Return close samples from 0 to `end`, and fractional indices that follow `stretch`."""
        count = round(4096 * min(density, 1) ** 2)
        samples = self._finest * np.sinh(np.linspace(0, math.asinh(end / self._finest), count))
        stretched = stretch(samples)
        return samples, stretched / stretched[-1] * math.ceil(stretched[-1] * density)


def _nodes(samples: Floats, indices: Floats) -> Floats:
    return np.interp(np.arange(indices[-1] + 1), indices, samples)


def _mirrored(values: Floats) -> Floats:
    return np.concatenate([-values[:0:-1], values])
