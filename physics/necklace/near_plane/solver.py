"""Chooses the orders that meet a tolerance, for one pose after another."""

import math
from functools import partial
from typing import Self

import numpy as np
from cachetools import LRUCache

from tanktread.physics.base.arrays import Floats
from tanktread.physics.geometry.surroundings import TiltedHalfSpace
from tanktread.physics.necklace.multipoles import orders
from tanktread.physics.necklace.near_plane.basis import surface_motions, wave_count
from tanktread.physics.necklace.near_plane.iteration import Equations, PoseSolution
from tanktread.physics.necklace.near_plane.open_ring import (
    ResponseOrders,
    RingResponse,
    SinglePrecisionResponse,
    open_ring,
)
from tanktread.physics.necklace.near_plane.reflection import Reflection
from tanktread.physics.necklace.near_plane.resistance import ForceBalance
from tanktread.physics.necklace.ring import Ring

MAX_ORDER = 46
"""This limits the order of the plane's reflection."""
MAX_BYTES = 900_000_000
"""This limits the size of the ring's response. The rest of a solve needs up to 500 MB."""
ROUNDING = 1e-12
_MAX_RING_ORDER = 66
_KEPT_WHOLE, _FOR_FLIGHT = 28, 22  # up to that order and reach, one response serves every clearance
_ORDER_STEP = 6
_SINGLE_PRECISION = 3e-5


class PoseSolver:
    """Solves one pose after another, each starting from the last. It is not thread-safe."""

    def __init__(self, ring: Ring, patterns: Floats, amounts: Floats, *, is_flight: bool) -> None:
        """Set up the solver for the spins `patterns` @ `amounts`."""
        self._ring, self._is_flight = ring, is_flight
        self._finish = 0.1 if is_flight else 1e-3
        self._rough: LRUCache[tuple[ResponseOrders, int], SinglePrecisionResponse] = LRUCache(6)
        self._motions = surface_motions(ring, patterns, wave_count(ring.spheres))
        typical = math.sqrt(np.mean((patterns @ amounts) ** 2))
        self._balanced = partial(ForceBalance, spins=amounts, typical_spin=typical)
        self._last: PoseSolution | None = None
        self._more_for_ring = self._more_for_plane = 0

    @classmethod
    def for_flight(cls, ring: Ring, spins: Floats) -> Self:
        """Return a solver for the motion alone. The `spins` must be of the order of 1."""
        return cls(ring, spins[:, None], np.ones(1), is_flight=True)

    @classmethod
    def for_everything(cls, ring: Ring, spins: Floats) -> Self:
        """Return a solver for every motor's torque, which iterates far enough for the fields."""
        return cls(ring, np.eye(ring.spheres), spins, is_flight=False)

    def first_extent(self, plane: TiltedHalfSpace, tolerance: float) -> ResponseOrders:
        tolerance = max(tolerance, 2 * ROUNDING)
        return self._extent(self.first_order(plane, tolerance), tolerance)

    def converge(self, plane: TiltedHalfSpace, tolerance: float) -> PoseSolution:
        """Return a solution within `tolerance`, or else the most accurate one."""
        tolerance, tried = max(tolerance, 2 * ROUNDING), None
        while True:
            order = self.first_order(plane, tolerance)
            extent = self._extent(order, tolerance)
            order = min(order, extent.reach)
            if tried and (order, extent) == (tried.order, tried.response.extent):
                return tried
            tried = self._solve(plane, order, extent, self._finish * tolerance)
            room = max(tolerance - tried.ring_error, 0.6 * tolerance)
            missing = math.log(tried.plane_error / room + 1e-9) / (self._rate(plane) + 0.22)
            if tried.error <= tolerance:
                self._more_for_plane -= self._more_for_plane > 0 and missing < -1.5
                return tried
            if tried.ring_error > 0.4 * tolerance:
                excess = math.log(tried.ring_error / (0.3 * tolerance))
                self._more_for_ring += math.ceil(excess / (1.5 * self._ring.xi))
            self._more_for_plane += max(math.ceil(missing), 0)

    def at_order(self, plane: TiltedHalfSpace, order: int, tolerance: float) -> PoseSolution:
        """Solve with the reflection cut at `order`, and everything else to `tolerance`."""
        extent = self._extent(order, tolerance)
        return self._solve(plane, min(order, extent.reach), extent, self._finish * tolerance)

    def _solve(
        self, plane: TiltedHalfSpace, order: int, extent: ResponseOrders, goal: float
    ) -> PoseSolution:
        reflect, decay = Reflection(self._ring, plane, order), math.exp(-self._rate(plane))
        equations = Equations(
            self._response(extent, order, goal),
            reflect,
            self._motions,
            order,
            decay,
            self._balanced,
        )
        solved = self._last = equations.solve(goal, self._last)
        return solved._replace(ring_error=solved.ring_error + ROUNDING)

    def _response(self, extent: ResponseOrders, order: int, goal: float) -> RingResponse:
        if not (self._is_flight and goal > _SINGLE_PRECISION):
            return open_ring(extent)
        if (extent, order) not in self._rough:
            self._rough[extent, order] = SinglePrecisionResponse.of(open_ring(extent), order)
        return self._rough[extent, order]

    def _rate(self, plane: TiltedHalfSpace) -> float:
        """Return the nearest sphere's bispherical coordinate, which is the rate of convergence."""
        return math.acosh(1 + clearance_of(self._ring, plane))

    def first_order(self, plane: TiltedHalfSpace, tolerance: float) -> int:
        order = math.ceil((2 - math.log(tolerance)) / (self._rate(plane) + 0.22))
        return min(max(order, 3) + self._more_for_plane, MAX_ORDER)

    def _extent(self, order: int, tolerance: float) -> ResponseOrders:
        """Choose Z's orders in coarse steps, so that poses share one, and within `MAX_BYTES`."""
        ring = self._ring
        reach = _ORDER_STEP * math.ceil((order + 2) / _ORDER_STEP) - 2
        for_gap = orders.first(ring, (0, 1, 2), tolerance / 5) + self._more_for_ring
        whole = min(max(for_gap, reach + 2), _MAX_RING_ORDER)
        if whole <= _KEPT_WHOLE:
            reach = max(reach, min(whole - 2, _FOR_FLIGHT))
        extent = ResponseOrders(ring, whole, reach, wave_count(ring.spheres))
        while extent.size_in_bytes > MAX_BYTES:
            lower = extent.order - 1
            extent = extent._replace(order=lower, reach=min(extent.reach, round(0.75 * lower)))
        return extent


def clearance_of(ring: Ring, plane: TiltedHalfSpace) -> float:
    return plane.height - ring.depth(plane.normal)


def symmetric_part(motion: Floats, plane: TiltedHalfSpace, spins: Floats) -> Floats:
    """Keep only U_z if head-on with equal spins. The rest is rounding, which a flight magnifies."""
    return motion * np.eye(6)[2] if plane.is_head_on and spins.min() == spins.max() else motion
