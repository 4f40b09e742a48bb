"""A second body on the torus's axis. A member marked "Not public." may change."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, fields, replace
from typing import Any, ClassVar, Self

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.groups import GroupParameter, NumberGroup
from tanktread.physics.base.limits import last_allowed
from tanktread.physics.base.parameters import Parameter
from tanktread.physics.core.company import CARGO_RADIUS, CARGO_WEIGHT, DISTANCE
from tanktread.physics.core.problem import Problem
from tanktread.physics.geometry.faults import refuse_shape
from tanktread.physics.geometry.section import Circle, PlacedSection
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.strokes.named import OPTIMAL
from tanktread.physics.strokes.stroke import Stroke, constants_in, make_profile
from tanktread.physics.torus.optimal import best_profile
from tanktread.physics.treading.swimmer import ASPECT, STROKE

LEAST_GAP = 0.01
PARTNER_ASPECT = replace(
    ASPECT,
    name="partner_aspect",
    label="Partner's aspect",
    symbol="s₀′",
    help="The aspect of the second torus, whose cross-section is the unit circle.",
    high=1000,
    group="company",
)
PARTNER_STROKE = replace(
    STROKE,
    name="partner_stroke",
    label="Partner's stroke",
    symbol="u′(θ)",
    help="The stroke of the second torus: a name, or a formula in theta.",
    group="company",
)
HELD_CARGO = "a held cargo"
"""A result may need this."""
WHAT_HAS_COMPANY = (
    "a second body needs open fluid and no steering, and weight goes only with a held cargo, "
    "at lean 0 or 180"
)
_FIELDS = {
    CARGO_RADIUS.name: "radius",
    PARTNER_ASPECT.name: "aspect",
    DISTANCE.name: "distance",
    CARGO_WEIGHT.name: "weight",
    PARTNER_STROKE.name: "stroke",
}


@dataclass(frozen=True, repr=False)
class Company(NumberGroup, ABC):
    def __repr__(self) -> str:
        shown = [each.name for each in fields(self) if each.name != "weight" or self.own_weight]
        arguments = ", ".join(f"{name}={getattr(self, name)!r}" for name in shown)
        return f"{type(self).__name__}({arguments})"

    def field_of(self, name: str) -> str:
        return _FIELDS[name]

    def varied(self, name: str, value: object) -> Self:
        if name == PARTNER_STROKE.name and PARTNER_STROKE in self.parameters:
            return replace(self, **{_FIELDS[name]: value})
        return super().varied(name, value)

    @property
    @abstractmethod
    def name(self) -> str:
        """Not public. Return its word in flags and files, which is one of `KINDS`."""

    @property
    @abstractmethod
    def part(self) -> PlacedSection:
        """Not public. Return its section, as it lies in a half-plane through the axis."""

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        """Not public. Return what flags and files can set of it."""
        return self.numbers

    @property
    def arguments(self) -> dict[str, Any]:
        """Not public. Return the values of its `parameters`, by name, without a weight of 0."""
        values = {each.name: getattr(self, _FIELDS[each.name]) for each in self.parameters}
        return {key: value for key, value in values.items() if value or key != CARGO_WEIGHT.name}

    @property
    def noun(self) -> str:
        """Not public. Return its word in a sentence."""
        return "partner" if self.name == "torus" else self.name

    @property
    def is_free(self) -> bool:
        """Not public. Return whether it moves by itself, with no link to the torus."""
        return self.name != "cargo"

    @property
    def own_weight(self) -> float:
        """Not public. Return its weight less its buoyancy."""
        return 0.0

    @property
    def profile(self) -> StrokeFunction | None:
        """Not public. Return its stroke as a function, or None if its surface is frozen."""
        return None


@dataclass(frozen=True, repr=False)
class Cargo(Company):
    """A sphere on the torus's axis, in open fluid. A free one is kept on the axis.

    Parameters
    ----------
    radius : float
        In units of a, from 0.01 to 10.
    distance : float
        The z of its centre, in units of a, so it is behind the torus if this is positive. The gap
        between the two must be at least 0.01.
    held : bool
        Whether a link, which has no drag, holds it to the torus. If not, it is a free bead.
    weight : float
        A held cargo's own weight less its buoyancy, in μavₛ. The torus's `gravity` says which way
        is down, and by default that is towards +z.

    Examples
    --------
    In the hole it makes the swimmer faster:

    >>> round(Torus(aspect=2, company=Cargo(radius=0.5, distance=0)).solve().speed, 4)
    0.5578
    """

    numbers: ClassVar = (CARGO_RADIUS, DISTANCE, CARGO_WEIGHT)

    radius: float = 0.5
    distance: float = 0.0
    held: bool = True
    weight: float = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.held, bool | np.bool_):
            raise InputError(f"held must be True or False, not {quote(self.held)}")
        object.__setattr__(self, "held", bool(self.held))
        if self.weight and not self.held:
            raise InputError(f"there is no solver for a free bead's weight: {WHAT_HAS_COMPANY}")

    @property
    def name(self) -> str:
        return "cargo" if self.held else "bead"

    @property
    def part(self) -> PlacedSection:
        return PlacedSection(Circle(self.radius), complex(self.distance))

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        return self.numbers if self.held else (CARGO_RADIUS, DISTANCE)

    @property
    def own_weight(self) -> float:
        return self.weight


@dataclass(frozen=True, repr=False)
class Partner(Company):
    """A second torus that swims freely on the same axis, in open fluid. It is kept on the axis.

    Parameters
    ----------
    aspect : float
        From 1.001 to 1,000. Its cross-section is the unit circle.
    distance : float
        The z of its centre, in units of a, so it is behind the torus if this is positive. The gap
        between the two must be at least 0.01.
    stroke : str, callable or SampledStroke
        As for `Torus`, but a formula may have no constants. "optimal" is the lone torus's.

    Examples
    --------
    Twins both gain:

    >>> solution = Torus(aspect=2, company=Partner(aspect=2, distance=3)).solve()
    >>> round(solution.speed, 4), round(solution.other_speed, 4)
    (0.581, 0.581)
    """

    numbers: ClassVar = (PARTNER_ASPECT, DISTANCE)

    aspect: float = 2.0
    distance: float = 4.0
    stroke: Stroke = "uniform"

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "stroke", PARTNER_STROKE.check(self.stroke))
        try:
            if letters := constants_in(self.stroke):
                raise InputError(f"it can have no constants, so write a number for {letters[0]}")
            if self.stroke != OPTIMAL:
                _ = self.profile  # so that a bad stroke is refused now, and not when it is solved
        except InputError as error:
            raise InputError(f"the partner's stroke is refused: {error}") from None

    @property
    def name(self) -> str:
        return "torus"

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        return *self.numbers, PARTNER_STROKE

    @property
    def part(self) -> PlacedSection:
        return PlacedSection(Circle(), complex(self.distance, self.aspect))

    @property
    def profile(self) -> StrokeFunction:
        is_optimal = self.stroke == OPTIMAL
        return best_profile(self.aspect) if is_optimal else make_profile(self.stroke, self.aspect)


KINDS: dict[str, Company] = {each.name: each for each in (Cargo(), Cargo(held=False), Partner())}
"""These are the kinds of company under their names, each with its defaults."""


@dataclass(frozen=True, kw_only=True)
class CompanyParameter(GroupParameter):
    def holds(self, name: object) -> bool:
        return name == PARTNER_STROKE.name or super().holds(name)

    def check(self, value: object) -> Company | None:
        if value is None or isinstance(value, Company):
            return value
        raise InputError(
            f"{self.name} must be None, or such as Cargo(radius=0.5) or Partner(aspect=5), "
            f"not {quote(value)}"
        )


COMPANY = CompanyParameter(
    name="company",
    label="Second body",
    symbol="",
    help="A second body on the axis: a held cargo, a free bead, or another torus.",
    numbers=(CARGO_RADIUS, PARTNER_ASPECT, DISTANCE, CARGO_WEIGHT),
    absent="a torus that is alone",
    group="company",
)


def company_of(swimmer: Problem) -> Company | None:
    return swimmer.further_settings.get(COMPANY.name)


def company_named(name: object, /, **settings: Any) -> Company:
    """Return the company that a flag or a file names, with numbers and any `partner_stroke`."""
    if not isinstance(name, str) or name not in KINDS:
        raise InputError(f"company must be one of {', '.join(KINDS)}, not {quote(name)}")
    company = KINDS[name]
    known = [each.name for each in company.parameters]
    if strange := settings.keys() - set(known):
        raise InputError(f"a {company.noun} has no {min(strange)}, but only {', '.join(known)}")
    return replace(company, **{_FIELDS[key]: value for key, value in settings.items()})


def check_gap(torus: PlacedSection, company: Company) -> None:
    """Raise a `ShapeError` at the torus's nearest point if the company is too close to it."""
    other = company.part
    if (gap := torus.gap_to(other)) >= _ALLOWED_GAP:
        return
    reason = f"the {company.noun} {'overlaps' if gap < 0 else 'is too close to'} the torus"
    nearest = torus.section.nearest_point(np.array([other.centre - torus.centre]))
    advice = f"the gap is {gap:.3g}, and must be at least {LEAST_GAP:g}"
    refuse_shape(reason, complex(nearest[0]), advice)


_ALLOWED_GAP = LEAST_GAP - 1e-12  # for 1 − 0.99 may round down


def reachable_distances(torus: PlacedSection, company: Company) -> tuple[float, float]:
    """Return the least and the greatest distance to which the company can slide from its own."""
    section, centre = company.part
    radius, (front, back, *_) = section.half_length + LEAST_GAP, torus.section.extent
    # Steps this short cannot pass over more of an obstacle than rounding would.
    tried = np.arange(front - radius, back + radius, math.sqrt(min(radius, 1)) / 500)

    def gaps(distances: Floats) -> Floats:
        return torus.gaps_to(section.half_length, distances + 1j * centre.imag)

    def is_clear(distance: float) -> bool:
        return bool(gaps(np.array([distance]))[0] >= LEAST_GAP - 1e-13)

    blocked = tried[gaps(tried) < _ALLOWED_GAP]
    ahead, behind = blocked[blocked < centre.real], blocked[blocked > centre.real]
    ends = [DISTANCE.low, DISTANCE.high]
    for side, obstacle in ((0, ahead[-1:]), (1, behind[:1])):
        for goal in obstacle.tolist():
            end = last_allowed(is_clear, centre.real, goal)
            ends[side] = last_allowed(is_clear, end, end + (goal - centre.real) * 1e-9)
    return ends[0], ends[1]
