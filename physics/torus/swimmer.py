"""The torus, and the choice of its solver."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from functools import cached_property
from threading import Lock
from typing import Any

import numpy as np
from cachetools import LRUCache, cached

from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.parameters import Number
from tanktread.physics.boundaries import (
    SURROUNDINGS,
    WHAT_IS_POSSIBLE,
    Boundary,
    PlaneBoundary,
)
from tanktread.physics.core.gravity import GRAVITY, WEIGHT, Gravity, refuse_weight
from tanktread.physics.core.loads import within_tolerance
from tanktread.physics.core.quantities import DRAG, EFFICIENCY, LIFTING, POWER, PUMP_FORCE, SPEED
from tanktread.physics.core.solution import Solution
from tanktread.physics.geometry.bodies import SolidRing
from tanktread.physics.geometry.domain import Domain, HalfPlaneDomain
from tanktread.physics.geometry.section import Circle, Ellipse
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.strokes.smoothing import TabledStroke
from tanktread.physics.torus.by_rings import RingSolver
from tanktread.physics.torus.by_series import solve_by_series
from tanktread.physics.torus.loaded import under_load
from tanktread.physics.torus.optimal import best_profile
from tanktread.physics.torus.rings.layout import RingPlacement
from tanktread.physics.torus.rings.resistance import off_axis_resistances
from tanktread.physics.torus.solution import (
    HOLE_FLUX,
    STALL_CURRENT,
    STRESSLET,
    TRAPPED_VOLUME,
    TorusSolution,
)
from tanktread.physics.treading.swimmer import TreadingSwimmer

ELONGATION = Number(
    name="elongation",
    label="Elongation",
    symbol="e",
    help="The cross-section's length along the axis, over its width. 1 is a circle.",
    low=0.2,
    high=20,
    usual=(0.5, 10),
)
MOST_ASPECT_OF_RINGS = 1000
"""Above this aspect, rounding spoils the rings of force in a narrow gap."""
_COMBINED: dict[str, Any] = {GRAVITY.name: None}
"""These arguments, here with their defaults, only combine flows that are solved without them."""


@dataclass(frozen=True, repr=False)
class Torus(TreadingSwimmer[TorusSolution]):
    """A torus round the z axis, whose skin rolls through its hole.

    θ runs round the cross-section from the outer equator towards +z, so the surface is at
    r = aspect + cos θ and z = elongation × sin θ. A positive stroke swims towards −z.

    Parameters
    ----------
    aspect : float
        The ring's radius over the cross-section's, from 1.001 to 10,000. It is at most 1,000 if the
        torus is elongated or has surroundings.
    stroke : str, callable or SampledStroke
        The speed of the surface towards increasing θ, in vₛ. It is a name ("uniform",
        "inextensible", "inextensible-outer", "extensible" or "optimal"), a formula in theta and
        aspect, or a function of θ in radians.
    constants : mapping of str to float, optional
        A value within ±10⁶ for each constant of the formula, and for no other. A constant is one
        Latin or Greek letter other than e, θ and π, and its case counts.
    elongation : float
        The cross-section's length along the axis over its width, from 0.2 to 20. The stroke is
        still the speed along the outline.
    surroundings : Tube, Wall or FreeSurface, optional
        A boundary on the torus's axis. By default the fluid is open. The drag, and so the
        efficiency, are those in the same surroundings.
    gravity : Gravity, optional
        Its weight. The motion, power, flux, trapped volume and the swimmer's fields are then those
        under that load, and the other results stay those without it.

    Examples
    --------
    >>> round(Torus(aspect=2, stroke="1 + 0.5cos(2θ)").solve().speed, 4)
    0.6122
    >>> round(Torus(aspect=2, stroke="1 + A cos kθ", constants={"A": 0.5, "k": 2}).solve().speed, 4)
    0.6122
    >>> round(Torus(aspect=1.1, stroke="optimal", elongation=5).solve().efficiency, 3)
    1.135
    """

    name = "torus"
    summary = "A ring whose skin rolls through its hole"
    quantities = (
        SPEED,
        EFFICIENCY,
        POWER,
        DRAG,
        PUMP_FORCE,
        HOLE_FLUX,
        TRAPPED_VOLUME,
        STRESSLET,
        STALL_CURRENT,
        *LIFTING,
    )
    further_parameters = (ELONGATION, SURROUNDINGS, GRAVITY)

    elongation: float = 1.0
    surroundings: Boundary | None = None
    gravity: Gravity | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.surroundings, PlaneBoundary) and self.surroundings.tilt:
            raise InputError(f"there is no solver for a tilted torus: {WHAT_IS_POSSIBLE}")
        if not self.weighing.is_axial:
            refuse_weight(f"a torus at lean {self.weighing.lean:g}")
        if self.aspect > MOST_ASPECT_OF_RINGS and self._needs_rings:
            raise InputError(
                f"aspect must be at most {MOST_ASPECT_OF_RINGS} for a torus that is elongated or "
                f"has surroundings, not {self.aspect:g}"
            )

    def resistance(self) -> Floats:
        """The force and torque that move the frozen torus, in open fluid.

        Returns
        -------
        ndarray, shape (6, 6)
            Times the velocity and the rate of turning, (U, W), it gives the force and the torque
            about the centre. All are in the torus's own axes, and the matrix is diagonal. Its
            units are μa and μa³, and it has about nine digits.

        Examples
        --------
        >>> Torus(aspect=2).resistance().diagonal().round(2).tolist()
        [43.73, 43.73, 51.3, 379.34, 379.34, 480.31]
        """
        if self.surroundings:
            raise InputError(
                "the resistance to any motion is known only in open fluid: with surroundings, the "
                "solution's drag is that along the axis"
            )
        layout = RingPlacement(HalfPlaneDomain(self.domain, self.aspect))
        sideways, tilting, spinning = off_axis_resistances(layout)
        drag = Torus(self.aspect, elongation=self.elongation).solve_quietly().drag
        return np.diag([sideways, sideways, drag, tilting, tilting, spinning])

    def cost(self, tolerance: float | None = None) -> float:
        return self._rings.seconds(self._target(tolerance)) if self._rings else 0.0

    def prepare(self, tolerance: float | None = None) -> Iterator[float]:
        return self._rings.prepare(self._target(tolerance)) if self._rings else iter([1.0])

    @cached_property
    def domain(self) -> Domain:
        body = SolidRing(
            self.aspect, Circle() if self.elongation == 1 else Ellipse(self.elongation)
        )
        return Domain(body, self.surroundings.around(body)) if self.surroundings else Domain(body)

    @property
    def fixed_numbers(self) -> tuple[Number, ...]:
        return *super().fixed_numbers, *(each for each in GRAVITY.numbers if each is not WEIGHT)

    @property
    def _needs_rings(self) -> bool:
        """Return whether it is anything but a circle in open fluid, which has an exact series."""
        return bool(self.further_settings.keys() - _COMBINED.keys())

    @cached_property
    def _bare(self) -> "Torus | None":
        """Return the torus with none of the `_COMBINED` arguments, or None if this is that one."""
        is_bare = self.further_settings.keys().isdisjoint(_COMBINED)
        return None if is_bare else _shared(replace(self, **_COMBINED))

    @cached_property
    def _rings(self) -> RingSolver | None:
        if self._bare:
            return self._bare._rings
        return RingSolver(self) if self._needs_rings else None

    @cached_property
    def _solutions(self) -> dict[float, TorusSolution]:
        return {}

    def _kept_solution(self, tolerance: float) -> TorusSolution:
        if tolerance not in self._solutions:
            self._solutions[tolerance] = self._converge(tolerance)
        return self._solutions[tolerance]

    @property
    def _path_length(self) -> float:
        return TURN * (self.aspect + 1)

    def _best_profile(self) -> StrokeFunction:
        if self._rings:
            return self._rings.best_profile(self.default_tolerance)
        return best_profile(self.aspect)

    def _attempt(self, order: int) -> tuple[TorusSolution, float]:
        return solve_by_series(self, order)

    def _converge(self, tolerance: float) -> TorusSolution:
        if bare := self._bare:
            return within_tolerance(
                lambda each: under_load(bare._kept_solution(each), self), tolerance
            )
        return self._rings.converge(tolerance) if self._rings else super()._converge(tolerance)

    def _at_order(self, order: int) -> TorusSolution:
        if self._bare:
            return under_load(self._bare._at_order(order), self)
        if self._rings:
            return self._rings.at_order(order, self.default_tolerance)
        return super()._at_order(order)

    def _obstacle(self, solution: Solution) -> str:
        assert isinstance(solution, TorusSolution)
        if self._rings and self._rings.is_short_of_detail(solution):
            return "the stroke has a kink or finer detail than the rings of force can follow"
        return super()._obstacle(solution)


def _sharing_key(torus: Torus) -> tuple[object, ...]:
    arguments = {each.name: getattr(torus, each.name) for each in fields(torus)}
    if not isinstance(torus.stroke, str | TabledStroke):
        # A user's function may read a variable that has changed since it was last solved.
        arguments["stroke"] = id(torus.stroke), torus.profile(np.arange(0, TURN, 0.01)).tobytes()
    return tuple(arguments.values())


@cached(LRUCache(8), _sharing_key, Lock())
def _shared(torus: Torus) -> Torus:
    """Return a recent torus that equals this one, so that what it has solved is used again."""
    return torus
