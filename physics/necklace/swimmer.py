"""The necklace and its solution."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from tanktread.physics.arrays import Floats
from tanktread.physics.flow import Mode
from tanktread.physics.necklace import system
from tanktread.physics.necklace.flow import NecklaceFlow
from tanktread.physics.necklace.ring import Ring
from tanktread.physics.parameters import Number, Quantity
from tanktread.physics.quantities import DRAG, EFFICIENCY, POWER, PUMP_FORCE, SPEED
from tanktread.physics.solution import Solution
from tanktread.physics.swimmer import Swimmer

SPHERES = Number(
    name="spheres",
    label="Spheres",
    symbol="N",
    help="How many spheres stand on the ring.",
    low=2,
    high=1000,
    whole=True,
)
GAP = Number(
    name="gap",
    label="Gap",
    symbol="d",
    help="The distance between the surfaces of neighbours, in sphere radii.",
    low=0.01,
    high=100,
)

_LOWEST_ESTIMATED_ORDER = 4
_ROUNDING = 1e-14


@dataclass(frozen=True, eq=False, kw_only=True)
class NecklaceSolution(Solution):
    """`drag`, `pump_force` and `power` are totals, and `torque` is per sphere."""

    swimmer: "Necklace"
    drag: float
    pump_force: float
    torque: float
    _multipoles: Floats = field(repr=False)

    @property
    def translation(self) -> Floats:
        """The velocity of the ring's centre."""
        return np.array([0.0, 0.0, -self.speed])

    @property
    def rotation(self) -> Floats:
        """The ring's angular velocity."""
        return np.zeros(3)

    def _make_flow(self, mode: Mode) -> NecklaceFlow:
        towing, spin = self._mixture(mode)
        unknowns = self._multipoles @ np.array([-towing, spin])
        return NecklaceFlow(self.swimmer.ring, unknowns, self.order, towing, spin)


@dataclass(frozen=True)
class Necklace(Swimmer[NecklaceSolution]):
    """Unit `spheres` on a rigid ring in the plane z = 0, with `gap` between their surfaces.

    Sphere 0 lies on +x. Each spins at unit rate about the ring, with its outer side moving
    towards +z, and the necklace swims towards −z.
    """

    name = "necklace"
    summary = "A ring of spheres that spin on their string"
    parameters = (SPHERES, GAP)
    quantities = (
        SPEED,
        EFFICIENCY,
        POWER,
        DRAG,
        PUMP_FORCE,
        Quantity("torque", "Torque", "μa²vₛ", "The torque that spins each sphere."),
        Quantity("translation", "Translation", "vₛ", "The velocity of the centre.", vector=True),
        Quantity("rotation", "Rotation", "vₛ/a", "The ring's angular velocity.", vector=True),
    )
    default_tolerance = 1e-6
    max_order = 150

    spheres: int = 4
    gap: float = 0.05

    @cached_property
    def ring(self) -> Ring:
        return Ring(self.spheres, self.gap)

    @property
    def aspect(self) -> float:
        """The ring's radius over a sphere's."""
        return self.ring.radius

    @property
    def _order_limit(self) -> str:
        return f"an order above {self.max_order} would pass the 1.5 GB that a solve may use"

    def _converge(self, tolerance: float) -> NecklaceSolution:
        tolerance = max(tolerance, 1.1 * _ROUNDING)
        order = self._first_order(tolerance)
        while True:
            solution = self._estimated(min(order, self.max_order))
            if solution.error <= tolerance or order >= self.max_order:
                return solution
            excess = (solution.error - _ROUNDING) / (tolerance - _ROUNDING)
            order += math.ceil(math.log(excess) / (1.5 * self.ring.xi))

    def _at_order(self, order: int) -> NecklaceSolution:
        solution = self._estimated(order)
        if order >= _LOWEST_ESTIMATED_ORDER:
            return solution
        better = self._converge(min(1e-3, self.gap**-6))
        names = ("speed", "efficiency", "drag", "pump_force", "torque")
        miss = max(abs(getattr(solution, name) / getattr(better, name) - 1) for name in names)
        return replace(solution, error=miss + better.error)

    def _first_order(self, tolerance: float) -> int:
        """Fitted to the orders that pass, so that one solve is nearly always enough."""
        xi = self.ring.xi
        # Neighbours in a large ring spin nearly alike, and so hardly shear the gap.
        shearing = -1.3 * math.log(xi) - 1.25 - 2.0 * math.log(max(self.spheres, 6) / 6)
        head_start = max(shearing, min(1.6 * math.log(xi) - 1.3, -1.2))
        order = math.ceil((head_start - math.log(tolerance)) / (1.63 * xi))
        return max(order, _LOWEST_ESTIMATED_ORDER + (4 if xi < 0.3 else 0))

    def _estimated(self, order: int) -> NecklaceSolution:
        """The solution, with the error that the last two orders' change implies.

        Two, because large rings converge in steps of two.
        """
        fine, coarse, multipoles = system.solve(self.ring, order)
        change = max(
            abs(old / new - 1) for old, new in zip(coarse.numbers, fine.numbers, strict=True)
        )
        ratio = math.exp(-4 * self.ring.xi)
        return NecklaceSolution(
            swimmer=self,
            speed=fine.speed,
            power=self.spheres * fine.torque,
            efficiency=fine.efficiency,
            drag=self.spheres * fine.tow,
            pump_force=self.spheres * fine.pump,
            torque=fine.torque,
            order=order,
            error=3 * change * ratio / (1 - ratio) + _ROUNDING,
            _multipoles=multipoles,
        )
