"""The torus, and the choice of its solver."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from functools import cached_property
from threading import Lock
from typing import Any, Self

import numpy as np
from cachetools import LRUCache, cached

from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.parameters import Number, Quantity
from tanktread.physics.boundaries import (
    SURROUNDINGS,
    WHAT_IS_POSSIBLE,
    Boundary,
    PlaneBoundary,
)
from tanktread.physics.core.company import CARGO_WEIGHT
from tanktread.physics.core.gravity import (
    GRAVITY,
    LEAN,
    RIGHTING,
    ROLL,
    WEIGHT,
    Gravity,
    refuse_weight,
)
from tanktread.physics.core.loads import within_tolerance
from tanktread.physics.core.quantities import DRAG, EFFICIENCY, LIFTING, POWER, PUMP_FORCE, SPEED
from tanktread.physics.core.solution import Solution
from tanktread.physics.geometry.bodies import SolidRing
from tanktread.physics.geometry.domain import Domain, HalfPlaneDomain
from tanktread.physics.geometry.faults import refuse_shape
from tanktread.physics.geometry.fourier_section import FourierSection
from tanktread.physics.geometry.section import Circle, Section
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.strokes.named import OPTIMAL
from tanktread.physics.strokes.smoothing import TabledStroke
from tanktread.physics.torus.by_rings import RingSolver
from tanktread.physics.torus.by_series import solve_by_series
from tanktread.physics.torus.company import (
    COMPANY,
    HELD_CARGO,
    LEAST_GAP,
    WHAT_HAS_COMPANY,
    Company,
    Partner,
    check_gap,
    reachable_distances,
)
from tanktread.physics.torus.loaded import under_load
from tanktread.physics.torus.optimal import best_profile
from tanktread.physics.torus.outline import OUTLINE, Outline
from tanktread.physics.torus.rings.layout import RingPlacement
from tanktread.physics.torus.solution import (
    HOLE_FLUX,
    LINK_FORCE,
    MOTION,
    OTHER_SPEED,
    STALL_CURRENT,
    STRESSLET,
    TRAPPED_VOLUME,
    VOLUME,
    TorusSolution,
)
from tanktread.physics.torus.steered.parameters import (
    MOST_BY_KEYS,
    SIDE,
    STEER,
    WHAT_STEERS,
    as_vector,
    from_vector,
)
from tanktread.physics.torus.steered.resistance import resistance_matrix
from tanktread.physics.torus.steered.solution import combined
from tanktread.physics.torus.steered.solver import WaveSolver
from tanktread.physics.treading.swimmer import ASPECT, STROKE, TreadingSwimmer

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
DRAWN_ASPECT = replace(
    ASPECT,
    help="The section's distance from the axis, in a. It may be under 1, if the hole stays open.",
    low=0.01,
    high=MOST_ASPECT_OF_RINGS,
    origin=0,
    usual=(0.5, 10),
)
"""This takes the place of `ASPECT` with an outline, whose own shape says when the hole closes."""
_DRAWN_UNITS = "a is the unit in which the section is drawn, vₛ the speed of the skin where u = 1"
_MOST_INTRICATE = 130
"""An outline that is longer than this many of the flow's local scales needs over 1,000 rings."""
_OF_A_RIGID_WHOLE = DRAG, EFFICIENCY
_COMBINED: dict[str, Any] = {GRAVITY.name: None, STEER.name: 0.0, SIDE.name: 0.0}
"""These arguments, here with their defaults, only combine flows that are solved without them."""


@dataclass(frozen=True, repr=False)
class Torus(TreadingSwimmer[TorusSolution]):
    """A torus round the z axis, whose skin rolls through its hole.

    θ runs round the cross-section from the outer equator towards +z, so the surface is at
    r = aspect + cos θ and z = elongation × sin θ. A positive stroke swims towards −z.

    Parameters
    ----------
    aspect : float
        The ring's radius over the cross-section's, from 1.001 to 10,000. It is at most 1,000 with
        an elongation, surroundings, an outline or company. With an outline it may be under 1, if
        the hole's radius stays 0.01 or more.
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
    steer : float
        The stroke at the azimuth φ is multiplied by 1 + steer · cos(φ − side), and the torus turns
        away from its faster side. It is within ±1,000, and needs the torus alone in open fluid.
    side : float
        The azimuth of the faster side, in degrees from +x towards +y.
    outline : Outline, optional
        A cross-section of any shape, in place of the circle or the ellipse.
    company : Cargo or Partner, optional
        A second body on the axis, in open fluid. The glider and the pump are then those of both,
        held together, and the body frame is the torus's.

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
        VOLUME,
        OTHER_SPEED,
        LINK_FORCE,
        *MOTION,
    )
    further_parameters = (ELONGATION, SURROUNDINGS, GRAVITY, STEER, SIDE, OUTLINE, COMPANY)
    controls = (STEER.name, SIDE.name)

    elongation: float = 1.0
    surroundings: Boundary | None = None
    gravity: Gravity | None = None
    steer: float = 0.0
    side: float = 0.0
    outline: Outline | None = None
    company: Company | None = None

    def __post_init__(self) -> None:
        if self.outline is not None:
            self.__dict__.update(
                parameters=(DRAWN_ASPECT, STROKE),
                size_parameter=DRAWN_ASPECT,
                units_in_words=_DRAWN_UNITS,
            )
        super().__post_init__()
        if isinstance(self.surroundings, PlaneBoundary) and self.surroundings.tilt:
            raise InputError(f"there is no solver for a tilted torus: {WHAT_IS_POSSIBLE}")
        if self.is_steered and (obstacle := self._obstacle_to_turning):
            if self.steer:
                raise InputError(
                    f"there is no solver for a steered torus {obstacle}: {WHAT_STEERS}"
                )
            refuse_weight(f"a torus at lean {self.weighing.lean:g} {obstacle}")
        if self.aspect > MOST_ASPECT_OF_RINGS and self._needs_rings:
            raise InputError(
                f"aspect must be at most {MOST_ASPECT_OF_RINGS} for a torus that is elongated or "
                f"has surroundings or a second body, not {self.aspect:g}"
            )
        if self.company:
            self._check_company(self.company)
        if self.outline:
            self._check_outline()

    @property
    def _obstacle_to_turning(self) -> str:
        """Return what keeps it from steering or leaning, such as "near a wall", or else ""."""
        if self.surroundings:
            return f"near a {self.surroundings.label.lower()}"
        if self.company:
            return "with a second body"
        # Its weight would act at its centroid, which is not the centre that it turns about.
        is_lopsided = self.has_gravity and not self.section.is_fore_aft_symmetric
        return "with gravity and an outline that is not even in z" if is_lopsided else ""

    def _check_company(self, company: Company) -> None:
        obstacle = ""
        if self.surroundings:
            obstacle = f"a {self.surroundings.label.lower()}"
        elif company.is_free and (self.weighing.weight or self.weighing.righting):
            obstacle = "weight"
        if obstacle:
            raise InputError(
                f"there is no solver for a {company.noun} with {obstacle}: {WHAT_HAS_COMPANY}"
            )
        check_gap(self.domain.body.parts[0], company)

    def _check_outline(self) -> None:
        if self.elongation != 1:
            raise InputError("give an outline or an elongation, not both")
        body = SolidRing(self.aspect, self.section)
        if body.hole_radius < LEAST_GAP - 1e-12:
            survey = self.section.point(np.arange(1024) * (TURN / 1024))
            least = np.ceil(1e4 * (self.aspect - body.hole_radius + LEAST_GAP) - 1e-8) / 1e4
            advice = f"for this outline, aspect must be at least {least:.10g}, not {self.aspect:g}"
            refuse_shape("the hole closes", complex(survey[survey.imag.argmin()]), advice)
        alone = Domain(body, self.domain.surroundings)
        placement = RingPlacement(HalfPlaneDomain(alone, self.aspect))
        if placement.length > _MOST_INTRICATE:
            advice = "it would take over 1,000 rings of force, so make it blunter or shorter"
            refuse_shape(
                "the outline is too intricate", placement.finest - 1j * self.aspect, advice
            )

    def resistance(self) -> Floats:
        """The force and torque that move the frozen torus, in open fluid.

        Returns
        -------
        ndarray, shape (6, 6)
            Times the velocity and the rate of turning, (U, W), it gives the force and the torque
            about the centre. All are in the torus's own axes, and the matrix is diagonal unless
            the outline is uneven in z. Its units are μa, μa² and μa³, and it has about nine digits.

        Examples
        --------
        >>> Torus(aspect=2).resistance().diagonal().round(2).tolist()
        [43.73, 43.73, 51.3, 379.34, 379.34, 480.31]
        """
        if self.surroundings or self.company:
            raise InputError(
                "the resistance to any motion is known only in open fluid and alone: otherwise the "
                "solution's drag is that along the axis"
            )
        frozen = Torus(self.aspect, elongation=self.elongation, outline=self.outline)
        return resistance_matrix(frozen._waves(self.default_tolerance), frozen.solve_quietly().drag)

    def cost(self, tolerance: float | None = None) -> float:
        target = self._target(tolerance)
        axial = self._rings.seconds(target) if self._rings else 0.0
        return axial + (self._waves(target).seconds if self.is_steered else 0.0)

    def prepare(self, tolerance: float | None = None) -> Iterator[float]:
        target = self._target(tolerance)
        axial = self._rings.prepare(target) if self._rings else iter([1.0])
        if not self.is_steered:
            yield from axial
            return
        yield from (share / 2 for share in axial)
        yield from ((1 + share) / 2 for share in self._waves(target).steps())

    @property
    def is_steered(self) -> bool:
        return bool(self.steer) or not self.weighing.is_axial

    @property
    def skin_steering(self) -> complex | None:
        return None if self._obstacle_to_turning else as_vector(self.steer, self.side)

    def steered(self, faster: float, wave: complex) -> Self:
        if faster:
            raise InputError("the torus goes faster or slower by its stroke, or by its real spin")
        steering = as_vector(self.steer, self.side) + wave
        if abs(steering) > max(MOST_BY_KEYS, abs(self.steer)) + 1e-9:
            return self
        return self.changed(from_vector(steering))

    @property
    def section(self) -> Section:
        if self.outline:
            return self.outline.section
        return Circle() if self.elongation == 1 else FourierSection.ellipse(self.elongation)

    @cached_property
    def domain(self) -> Domain:
        company = (self.company.part,) if self.company else ()
        body = SolidRing(self.aspect, self.section, company=company)
        return Domain(body, self.surroundings.around(body)) if self.surroundings else Domain(body)

    @property
    def fixed_numbers(self) -> tuple[Number, ...]:
        fixed = list(super().fixed_numbers)
        if self._obstacle_to_turning:
            fixed += STEER, SIDE
        if self.surroundings or self.company or not self.section.is_fore_aft_symmetric:
            fixed += RIGHTING, LEAN, ROLL
        if self.outline:
            fixed.append(ELONGATION)
        if self._has_free_company:
            fixed += WEIGHT, CARGO_WEIGHT
        return tuple(fixed)

    @property
    def circumstances(self) -> set[str]:
        names = super().circumstances
        if company := self.company:
            names |= {COMPANY.name} if company.is_free else {COMPANY.name, HELD_CARGO}
            if company.own_weight:
                names.add(WEIGHT.name)
        return names

    @property
    def available_quantities(self) -> list[Quantity]:
        lacking = _OF_A_RIGID_WHOLE if self._has_free_company else ()
        return [each for each in super().available_quantities if each not in lacking]

    def scalar_quantity(self, name: object) -> Quantity:
        if self._has_free_company and name in [each.name for each in _OF_A_RIGID_WHOLE]:
            raise InputError(
                f"there is no {name} with a free second body, which is not towed with it"
            )
        return super().scalar_quantity(name)

    @property
    def total_weight(self) -> float:
        return self.weighing.weight + (self.company.own_weight if self.company else 0.0)

    @property
    def free_distances(self) -> tuple[float, float] | None:
        """Not public. Return the range of distance that free company can reach, if it has any."""
        return self._reachable_distances if self._has_free_company else None

    @cached_property
    def _reachable_distances(self) -> tuple[float, float]:
        assert self.company is not None
        return reachable_distances(self.domain.body.parts[0], self.company)

    @property
    def _has_free_company(self) -> bool:
        return self.company is not None and self.company.is_free

    @property
    def _needs_rings(self) -> bool:
        """Return whether it is anything but a circle in open fluid, which has an exact series."""
        return bool(self.further_settings.keys() - _COMBINED.keys())

    @cached_property
    def _bare(self) -> "Torus | None":
        """Return the torus with none of the `_COMBINED` arguments, or None if this is that one."""
        if self.company and self.company.own_weight:
            weightless = self.company.varied(CARGO_WEIGHT.name, 0)
            return _shared(replace(self, company=weightless, **_COMBINED))
        is_bare = self.further_settings.keys().isdisjoint(_COMBINED)
        return None if is_bare else _shared(replace(self, **_COMBINED))

    @cached_property
    def _rings(self) -> RingSolver | None:
        if self._bare:
            return self._bare._rings
        if not self._needs_rings:
            return None
        # The rings find the best stroke themselves, unless it is that of the torus alone.
        is_sought = self.stroke == OPTIMAL and not self._has_free_company
        of_company = [self.company.profile] if self.company else []
        strokes = [None if is_sought else self.profile, *of_company]
        return RingSolver(self, strokes, self._has_free_company)

    @cached_property
    def _solutions(self) -> dict[float, TorusSolution]:
        return {}

    def _kept_solution(self, tolerance: float) -> TorusSolution:
        if tolerance not in self._solutions:
            self._solutions[tolerance] = self._converge(tolerance)
        return self._solutions[tolerance]

    @cached_property
    def _wave_solvers(self) -> dict[float, WaveSolver]:
        return {}

    def _waves(self, tolerance: float) -> WaveSolver:
        """Return the solver of the flows that vary round the axis, which all steering shares."""
        bare = self._bare or self
        if tolerance not in bare._wave_solvers:
            bare._wave_solvers[tolerance] = WaveSolver(bare, tolerance)
        return bare._wave_solvers[tolerance]

    def _from_bare(self, free: TorusSolution, tolerance: float) -> TorusSolution:
        if self.is_steered:
            return combined(self, free, self._waves(tolerance))
        return under_load(free, self)

    @property
    def _path_length(self) -> float:
        return TURN * max(at.imag + each.extent.outer for each, at in self.domain.body.parts)

    def _best_profile(self) -> StrokeFunction:
        if self._bare:
            return self._bare.profile
        if self._has_free_company:
            return replace(self, company=None).profile
        if self._rings:
            return self._rings.best_profile(self.default_tolerance)
        return best_profile(self.aspect)

    def _attempt(self, order: int) -> tuple[TorusSolution, float]:
        return solve_by_series(self, order)

    def _converge(self, tolerance: float) -> TorusSolution:
        if bare := self._bare:
            return within_tolerance(
                lambda each: self._from_bare(bare._kept_solution(each), each), tolerance
            )
        return self._rings.converge(tolerance) if self._rings else super()._converge(tolerance)

    def _at_order(self, order: int) -> TorusSolution:
        if self._bare:
            return self._from_bare(self._bare._at_order(order), self.default_tolerance)
        if self._rings:
            return self._rings.at_order(order, self.default_tolerance)
        return super()._at_order(order)

    def _obstacle(self, solution: Solution) -> str:
        assert isinstance(solution, TorusSolution)
        waves = (self._bare or self)._wave_solvers.values() if self.is_steered else ()
        is_short = any(each.is_short_of_detail for each in waves)
        if is_short or (self._rings and self._rings.is_short_of_detail(solution)):
            return "the stroke has a kink or finer detail than the rings of force can follow"
        return super()._obstacle(solution)


def _sharing_key(torus: Torus) -> tuple[object, ...]:
    arguments = {each.name: getattr(torus, each.name) for each in fields(torus)}
    if isinstance(partner := torus.company, Partner):
        arguments["company"] = partner.aspect, partner.distance, _stroke_key(partner)
    return tuple((arguments | {"stroke": _stroke_key(torus)}).values())


def _stroke_key(owner: Torus | Partner) -> object:
    if isinstance(owner.stroke, str | TabledStroke):
        return owner.stroke
    # A user's function may read a variable that has changed since it was last solved.
    return id(owner.stroke), owner.profile(np.arange(0, TURN, 0.01)).tobytes()


@cached(LRUCache(8), _sharing_key, Lock())
def _shared(torus: Torus) -> Torus:
    """Return a recent torus that equals this one, so that what it has solved is used again."""
    return torus
