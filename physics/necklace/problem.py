"""The necklace as it is stated: its parameters, its results and its shape."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.parameters import Number, Quantity
from tanktread.physics.boundaries import (
    CLEARANCE,
    SURROUNDINGS,
    TILT,
    TWIST,
    Boundary,
    FreeSurface,
    PlaneBoundary,
    Wall,
    refuse_boundary,
)
from tanktread.physics.core.gravity import GRAVITY, WEIGHT, Gravity, refuse_weight
from tanktread.physics.core.problem import Problem
from tanktread.physics.core.quantities import (
    DRAG,
    EFFICIENCY,
    LIFTING,
    POWER,
    PUMP_FORCE,
    ROTATION,
    SPEED,
    TRANSLATION,
    TURNING_RADIUS,
    TURNING_RATE,
)
from tanktread.physics.geometry.bodies import SphereRing
from tanktread.physics.geometry.domain import Domain
from tanktread.physics.geometry.surroundings import TiltedHalfSpace
from tanktread.physics.necklace.ring import Ring, spheres_at
from tanktread.physics.necklace.spins import SPINS
from tanktread.physics.necklace.steering.spin_presets import flown

SPHERES = Number(
    name="spheres",
    label="Spheres",
    symbol="N",
    help="How many spheres stand on the ring.",
    low=2,
    high=1000,
    usual=(2, 28),
    whole=True,
    resets=(SPINS.name,),
)
GAP = Number(
    name="gap",
    label="Gap",
    symbol="d",
    help="The distance between the surfaces of neighbours, in sphere radii.",
    low=0.01,
    high=100,
    usual=(0.02, 2),
    unit="a",
)

LEAST_CLEARANCE = 0.05
LEAST_GAP_AT_A_PLANE = 0.05
MOST_SPHERES_AT_A_PLANE = 12
_PLANES = Wall.name, FreeSurface.name


@dataclass(frozen=True, repr=False)
class NecklaceProblem(Problem):
    """The parts of a `Necklace` that need no solver."""

    name = "necklace"
    summary = "A ring of spheres that spin on their string"
    units_in_words = "a is the radius of a sphere, vₛ the speed of its equator at a spin of 1"
    propulsion = "the outer sides of its spheres push"
    parameters = (SPHERES, GAP, SPINS)
    further_parameters = (SURROUNDINGS, GRAVITY)
    placing = (CLEARANCE, TILT, TWIST)
    size_parameter = SPHERES
    controls = (SPINS.name,)
    quantities = (
        SPEED,
        EFFICIENCY,
        POWER,
        DRAG,
        PUMP_FORCE,
        Quantity("torque", "Torque", "μa²vₛ", "The torque that spins each sphere.", symbol="T"),
        TRANSLATION,
        ROTATION,
        Quantity(
            "approach_speed",
            "Approach",
            "vₛ",
            "How fast the centre nears the plane.",
            needs=_PLANES,
            column_group=1,
        ),
        Quantity(
            "tilting_rate",
            "Tilt rate",
            "vₛ/a",
            "How fast the tilt grows, in radians.",
            needs=_PLANES,
            column_group=1,
        ),
        TURNING_RATE,
        TURNING_RADIUS,
        *LIFTING,
    )

    spheres: int = 4
    gap: float = 0.05
    spins: Sequence[float] | None = None
    surroundings: Boundary | None = None
    gravity: Gravity | None = None

    def __post_init__(self) -> None:
        # Spins that are all 1 become None, so their number is checked first.
        SPINS.check_for(int(SPHERES.check(self.spheres)), self.spins)
        super().__post_init__()
        if isinstance(self.surroundings, PlaneBoundary):
            self._check_limits(self.surroundings)
        else:
            refuse_boundary(self.name, self.surroundings)
        if self.has_gravity and self.surroundings:
            refuse_weight(f"a necklace near a {self.surroundings.label.lower()}")
        if self.has_gravity and not self.has_equal_spins:
            refuse_weight("a necklace with unequal spins")
        if not self.weighing.is_axial:
            refuse_weight(f"a necklace at lean {self.weighing.lean:g}")

    def __repr__(self) -> str:
        shown = [*(each.name for each in self.parameters), *self.further_settings]
        arguments = ", ".join(f"{name}={getattr(self, name)!r}" for name in shown)
        return f"{type(self).__qualname__}({arguments})"

    @property
    def aspect(self) -> float:
        """The ring's radius over a sphere's, (2 + gap)/(2 sin(π/spheres)).

        Examples
        --------
        >>> round(Necklace(spheres=6, gap=0.5).aspect, 9)
        2.5
        """
        return self.ring.radius

    @property
    def spin_rates(self) -> Floats:
        """The spin of each sphere, in vₛ/a, as an array of shape (spheres,).

        Examples
        --------
        >>> Necklace(spheres=3).spin_rates
        array([1., 1., 1.])
        """
        return np.ones(self.spheres) if self.spins is None else np.array(self.spins)

    @property
    def has_equal_spins(self) -> bool:
        """Whether all spheres spin alike, so that the necklace swims straight.

        Examples
        --------
        >>> Necklace(spheres=3, spins=(1, 0, 1)).has_equal_spins
        False
        """
        return self.spins is None or min(self.spins) == max(self.spins)

    @cached_property
    def ring(self) -> Ring:
        """Not public. Return the geometry of the spheres, in the form that the solver uses."""
        return Ring(self.spheres, self.gap)

    @cached_property
    def domain(self) -> Domain:
        body = SphereRing(self.aspect, count=self.spheres)
        return Domain(body, self.plane) if self.plane else Domain(body)

    @cached_property
    def plane(self) -> TiltedHalfSpace | None:
        """Not public. Return the geometry of the wall or free surface, or None in open fluid."""
        if not isinstance(boundary := self.surroundings, PlaneBoundary):
            return None
        height = boundary.clearance + self.ring.depth(boundary.normal)
        return TiltedHalfSpace(boundary.normal, height, boundary.is_free)

    @property
    def is_steered(self) -> bool:
        return not self.has_equal_spins

    @property
    def fixed_numbers(self) -> tuple[Number, ...]:
        takes_weight = self.has_equal_spins and not self.surroundings
        return tuple(each for each in GRAVITY.numbers if not (takes_weight and each is WEIGHT))

    def steered(self, faster: float, wave: complex) -> Self:
        return self.varied(SPINS.name, flown(self.spin_rates, faster, wave))

    def size_at(self, aspect: float) -> float:
        return spheres_at(aspect, self.gap)

    def _check_limits(self, plane: PlaneBoundary) -> None:
        for name, value, side, limit in (
            ("spheres", self.spheres, "most", MOST_SPHERES_AT_A_PLANE),
            ("gap", self.gap, "least", LEAST_GAP_AT_A_PLANE),
            ("clearance", plane.clearance, "least", LEAST_CLEARANCE),
        ):
            if value > limit if side == "most" else value < limit:
                raise InputError(
                    f"{name} must be at {side} {limit:g} for a necklace near a "
                    f"{plane.label.lower()}, not {value:.15g}"
                )
