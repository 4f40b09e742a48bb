"""The necklace, and what can be asked of it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from tanktread.physics.arrays import Floats
from tanktread.physics.errors import InputError
from tanktread.physics.necklace import cheapest, orders
from tanktread.physics.necklace.response import Response, converge, refine, respond
from tanktread.physics.necklace.ring import Ring
from tanktread.physics.necklace.solution import NecklaceSolution, superpose
from tanktread.physics.necklace.spins import SPINS, Spectrum, spectrum
from tanktread.physics.necklace.steering import Steering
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


@dataclass(frozen=True)
class Necklace(Swimmer[NecklaceSolution]):
    """Unit `spheres` on a rigid ring in the plane z = 0, with `gap` between their surfaces.

    Sphere 0 lies on +x, and the others are counted towards +y. Each spins about the ring at its
    rate in `spins`, or at unit rate if that is None. At a positive rate its outer side moves
    towards +z, which drives the necklace towards −z. Unequal spins also turn it.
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
    spins: Sequence[float] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.spins is not None:
            object.__setattr__(self, "spins", SPINS.check_for(self.spheres, self.spins))

    @cached_property
    def ring(self) -> Ring:
        return Ring(self.spheres, self.gap)

    @property
    def aspect(self) -> float:
        """The ring's radius over a sphere's."""
        return self.ring.radius

    @property
    def spin_rates(self) -> Floats:
        """The spin of each sphere."""
        return np.ones(self.spheres) if self.spins is None else np.array(self.spins)

    @property
    def has_equal_spins(self) -> bool:
        return self.spins is None or min(self.spins) == max(self.spins)

    def varied(self, name: str, value: object) -> Self:
        """Another number of spheres makes the spins equal again."""
        if name == SPHERES.name and value != self.spheres:
            return replace(self, spheres=int(SPHERES.check(value)), spins=None)
        return super().varied(name, value)

    def cost(self, tolerance: float | None = None) -> float:
        """Roughly the seconds that a first `solve` takes. It refuses more than a minute's work."""
        waves = self._spectrum.waves
        order = orders.first(self.ring, waves, self._target(tolerance))
        return orders.seconds(waves, min(order, self._highest_order))

    def prepare(self, tolerance: float | None = None) -> Iterator[float]:
        """Do the work of `solve` one wave at a time, and yield the share done, which ends at 1.

        A `solve` to the same `tolerance` is then immediate.
        """
        for step in refine(self.ring, self._spectrum, self._target(tolerance), self._highest_order):
            yield 1.0 if isinstance(step, Response) else step

    def steering(self, tolerance: float | None = None) -> Steering:
        """The map from any spins to the motion, for this geometry."""
        return Steering.solve(self.ring, self._target(tolerance))

    def cheapest_spins(
        self,
        speed: float,
        turning_rate: float = 0.0,
        *,
        towards: float = 0.0,
        failed: Iterable[int] = (),
        tolerance: float | None = None,
    ) -> tuple[float, ...]:
        """The spins that give `speed` and `turning_rate` for the least power, in this geometry.

        The heading, −z, swings towards the azimuth `towards`, in radians from sphere 0 towards +y.
        The spheres whose indices are in `failed` do not spin. Raises `InputError` if no spins give
        that motion.
        """
        wish = cheapest.Wish.checked(self.spheres, speed, turning_rate, towards, failed)
        return cheapest.spins(self.ring, wish, self._target(tolerance))

    @property
    def _spectrum(self) -> Spectrum:
        return spectrum(self.spins)

    @property
    def _highest_order(self) -> int:
        return self.max_order if self.has_equal_spins else orders.MAX_UNFOLDED

    @property
    def _order_limit(self) -> str:
        return f"an order above {self._highest_order} would pass the 1.5 GB that a solve may use"

    def _obstacle(self, solution: Solution) -> str:
        at_limit = solution.order >= self._highest_order
        return self._order_limit if at_limit else super()._obstacle(solution)

    def _converge(self, tolerance: float) -> NecklaceSolution:
        return superpose(self, converge(self.ring, self._spectrum, tolerance, self._highest_order))

    def _at_order(self, order: int) -> NecklaceSolution:
        if order > self._highest_order:
            raise InputError(f"order {order} is too high for unequal spins: {self._order_limit}")
        solution = superpose(self, respond(self.ring, self._spectrum, order))
        if order >= orders.LOWEST_ESTIMATED:
            return solution
        better = self._converge(min(1e-3, self.gap**-6))
        miss = max(
            np.linalg.norm(getattr(solution, name) - getattr(better, name)) / scale
            for name in (quantity.name for quantity in self.quantities)
            if (scale := better.scale(name))
        )
        return replace(solution, error=float(miss) + better.error)
