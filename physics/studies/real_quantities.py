"""The real quantities of an experiment, each declared once.

Arguments, flags, sliders, axes, columns, live text and the keys of files follow from `REALS`.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Literal

from tanktread.physics.base.errors import InputError, quote
from tanktread.physics.base.numerals import read_number
from tanktread.physics.base.parameters import GroupName, Number, real_number
from tanktread.physics.boundaries import CLEARANCE, Tube
from tanktread.physics.core.company import CARGO_RADIUS, CARGO_WEIGHT, DISTANCE
from tanktread.physics.core.gravity import RIGHTING, WEIGHT
from tanktread.physics.core.problem import Problem
from tanktread.physics.studies.unit_text import radians_per_second, size_in, split_unit
from tanktread.physics.studies.units import Amount, Unit, multiples, prefixed, spin_unit_of

STANDARD_GRAVITY = 9.80665  # m/s²
WATER_VISCOSITY, WATER_DENSITY = Amount(1e-3, "1 mPa s"), Amount(998.0, "998 kg/m³")
_READABLE = 0.01, 1e4
"""The unit that the user typed is kept for a number in this range."""


@dataclass(frozen=True, kw_only=True)
class Real(Number):
    """A quantity with a dimension. Its values and its limits are in the SI `unit`."""

    role: Literal["size", "motion", "fluid", "place", "weight", "company"]
    noun: str
    """These words name it in a sentence."""
    example: str
    low: float = 1e-20
    high: float = 1e20
    group: GroupName = "experiment"
    alias: str = ""
    """Scripts and flags call it this, if that is also the name of a dimensionless number."""
    sets: Number | None = None
    """This number of the swimmer follows from it."""
    excludes: tuple[str, ...] = ()
    """These say the same in another way, so the one that is given later replaces the other."""
    further_units: tuple[Unit, ...] = ()
    """It can be shown in these units, besides those with an SI prefix."""

    @property
    def argument(self) -> str:
        return self.alias or self.name

    @property
    def allowed(self) -> str:
        return f"an amount such as {self.example}"

    @property
    def rivals(self) -> tuple[str, ...]:
        """Return the names of the numbers that cannot be given or varied along with it."""
        return self.excludes

    @property
    def choices(self) -> dict[str, float]:
        """Return the factor from SI to each unit that it can be shown in."""
        further = {symbol: factor for factor, symbol in self.further_units}
        return multiples(Unit(1.0, self.unit)) | further

    def applies_to(self, swimmer: Problem) -> bool:
        """Return whether the swimmer can have it, as the disks cannot have a weight."""
        return self.sets is None or self.sets in swimmer.numbers

    def unit_for(self, typical: float, typed: str = "", wanted: str = "") -> Unit:
        """Return the `wanted` unit, or that of a `typed` text, or one that fits `typical`."""
        choices, own = self.choices, split_unit(typed)[1]
        if wanted in choices:
            return Unit(choices[wanted], wanted)
        if own in choices:
            size = abs(typical) * choices[own]
            if not size or _READABLE[0] <= size < _READABLE[1]:
                return Unit(choices[own], own)
        return prefixed(Unit(1.0, self.unit), typical)

    def amount(
        self, value: object, typed: str = "", density: float = WATER_DENSITY.value
    ) -> Amount:
        """Check a text with a unit, or a number in SI, which is then written as `typed` was.

        The fluid's `density` converts a kinematic viscosity.
        """
        if isinstance(value, str):
            value = Amount(self._read(value, density), value.strip())
        if isinstance(value, Amount):
            self._check_range(value.value, quote(value.text))
            return value
        if math.isnan(number := real_number(value)):
            raise InputError(
                f"{self.noun} must be a number in {self.unit}, or a text such as "
                f"{self.example}, not {quote(value)}"
            )
        self._check_range(number, f"{quote(number)} {self.unit}")
        factor, symbol = self.unit_for(number, typed)
        return Amount(number, f"{factor * number + 0.0:.6g} {symbol}")

    def check(self, value: object) -> float:
        return self.amount(value).value

    def size_of(self, unit: str, density: float) -> float | None:
        """Return one `unit` in SI, or None if it is no unit of this quantity."""
        return size_in(unit, self.unit)

    def _read(self, text: str, density: float) -> float:
        digits, unit = split_unit(text)
        if unit:
            number, choices = read_number(digits, self.noun), self.choices
            if unit in choices:  # these need no library of units, which is slow to load
                return number / choices[unit]
            if size := self.size_of(unit, density):
                return number * size
        elif digits.strip() == "0":
            return 0.0
        raise InputError(
            f"{self.noun} must be a number with a unit, such as {self.example}, not {quote(text)}"
        )

    def _check_range(self, value: float, text: str) -> None:
        if value <= 0 < self.low:
            advice = ": a negative stroke runs the other way" if self.role == "motion" else ""
            raise InputError(f"{self.noun} must be above zero, not {text}{advice if value else ''}")
        if not self.low <= value <= self.high:
            raise InputError(
                f"{self.noun} must be from {self.low:g} to {self.high:g} {self.unit}, not {text}"
            )


@dataclass(frozen=True, kw_only=True)
class Spin(Real):
    """A rate of turning, in which a hertz is one turn a second."""

    def unit_for(self, typical: float, typed: str = "", wanted: str = "") -> Unit:
        symbol = wanted if wanted in self.choices else spin_unit_of(typed)
        return Unit(self.choices[symbol], symbol)

    def size_of(self, unit: str, density: float) -> float | None:
        return radians_per_second(unit)


@dataclass(frozen=True, kw_only=True)
class Viscosity(Real):
    """A dynamic viscosity, which may be given as a kinematic one."""

    def size_of(self, unit: str, density: float) -> float | None:
        return size_in(unit, self.unit) or density * (size_in(unit, "m**2/s") or 0) or None

    def is_kinematic(self, amount: Amount) -> bool:
        unit = split_unit(amount.text)[1]
        return unit not in self.choices and size_in(unit, "m**2/s") is not None


@dataclass(frozen=True, kw_only=True)
class Force(Real):
    """A force, which may be given as the mass that weighs so much."""

    def size_of(self, unit: str, density: float) -> float | None:
        return size_in(unit, self.unit) or STANDARD_GRAVITY * (size_in(unit, "kg") or 0) or None


@dataclass(frozen=True, kw_only=True)
class Length(Real):
    """A length of `sides` times the sum of `offset` and the number that it `sets`, in radii."""

    sets: Number
    unit: str = "m"
    sides: int = 1
    offset: Callable[[Problem], float | None]
    """This gives None for a swimmer that has no such length."""
    needs: str
    """These words say what a swimmer must have for it."""
    harmless: float | None = None
    """If not every value of the number that it sets suits every swimmer, this one does."""

    @property
    def rivals(self) -> tuple[str, ...]:
        return *self.excludes, self.sets.name

    def applies_to(self, swimmer: Problem) -> bool:
        return self.offset(swimmer) is not None

    def in_radii(self, swimmer: Problem, number: float) -> float:
        """Return the length at which the swimmer has this value of the number that it sets."""
        return self.sides * ((self.offset(swimmer) or 0.0) + number)


@dataclass(frozen=True, kw_only=True)
class Density(Real):
    """The density of a body, whose weight less its buoyancy is the number that it `sets`."""

    sets: Number
    unit: str = "kg/m³"
    low: float = 0.0
    further_units: tuple[Unit, ...] = (Unit(1e-3, "g/cm³"),)
    volume: Callable[[Problem], float]
    """This gives the body's volume, in a³."""


def _outer_radius_in_a_tube(swimmer: Problem) -> float | None:
    return swimmer.domain.body.outer_radius if isinstance(swimmer.boundary, Tube) else None


def _zero_at_a_boundary(swimmer: Problem) -> float | None:
    return 0.0 if swimmer.boundary else None


def _zero_if_it_has(number: Number, swimmer: Problem) -> float | None:
    return 0.0 if number in swimmer.numbers else None


def _cargo_volume(swimmer: Problem) -> float:
    return 4 * math.pi / 3 * swimmer.value_of(CARGO_RADIUS.name) ** 3


def _body_volume(swimmer: Problem) -> float:
    return swimmer.domain.body.volume


RADIUS = Real(
    name="radius",
    role="size",
    label="Section radius",
    symbol="a",
    noun="the radius",
    help="The radius of the ring's cross-section, or of each sphere or disk.",
    unit="m",
    example="0.5 mm",
)
OUTER_DIAMETER = Real(
    name="outer_diameter",
    role="size",
    label="Outer diameter",
    symbol="D",
    noun="the outer diameter",
    help="The swimmer's width. Any two of this, the radius and the aspect set the third.",
    unit="m",
    example="3 mm",
)
SURFACE_SPEED = Real(
    name="surface_speed",
    role="motion",
    label="Surface speed",
    symbol="vₛ",
    noun="the surface speed",
    help="The speed of the swimmer's surface where its stroke is 1.",
    unit="m/s",
    example="50 µm/s",
    excludes=("spin_rate",),
)
SPIN_RATE = Spin(
    name="spin_rate",
    role="motion",
    label="Spin rate",
    symbol="Ω",
    noun="the spin",
    help="How fast the cross-section turns. The surface speed is Ω times the radius.",
    unit="rad/s",
    example="0.5 Hz or 100 rpm",
    excludes=(SURFACE_SPEED.name,),
)
VISCOSITY = Viscosity(
    name="viscosity",
    role="fluid",
    label="Fluid's viscosity",
    symbol="μ",
    noun="the viscosity",
    help="The fluid's viscosity, dynamic or kinematic.",
    unit="Pa s",
    example="1 cP or 100 cSt",
    further_units=(Unit(1e3, "cP"),),
)
DENSITY = Real(
    name="density",
    role="fluid",
    label="Fluid's density",
    symbol="ρ",
    noun="the fluid's density",
    help="The fluid's density, which sets the buoyancy and the Reynolds number.",
    unit="kg/m³",
    example="998 kg/m³",
    further_units=Density.further_units,
)
BODY_DENSITY = Density(
    name="body_density",
    role="weight",
    label="Body's density",
    symbol="ρₛ",
    noun="the body's density",
    help="The swimmer's mean density. With it, gravity acts.",
    example="1200 kg/m³",
    sets=WEIGHT,
    volume=_body_volume,
)
LOAD = Force(
    name="load",
    role="weight",
    label="Load",
    symbol="L",
    noun="the load",
    help="A force downwards at the swimmer's centre, or the mass that weighs so much.",
    unit="N",
    example="20 mg or 0.2 mN",
    low=-1e20,
    sets=WEIGHT,
    further_units=tuple(
        Unit(per_kilogram / STANDARD_GRAVITY, symbol)
        for per_kilogram, symbol in ((1e9, "µg"), (1e6, "mg"), (1e3, "g"), (1, "kg"))
    ),
)
MASS_OFFSET = Real(
    name="mass_offset",
    role="weight",
    label="Mass offset",
    symbol="c",
    noun="the offset of the centre of mass",
    help="How far behind its centre the body's own centre of mass lies. It turns the nose up.",
    unit="m",
    example="0.1 mm",
    low=-1e20,
    sets=RIGHTING,
)
TANK_DIAMETER = Length(
    name="tank_diameter",
    role="place",
    label="Tank diameter",
    symbol="Dₜ",
    noun="the tank's diameter",
    help="The inner diameter of a tube round the swimmer, whatever the ring in it.",
    example="12 cm",
    sets=CLEARANCE,
    sides=2,
    offset=_outer_radius_in_a_tube,
    needs="a tube",
    excludes=("real_clearance",),
)
REAL_CLEARANCE = Length(
    name="real_clearance",
    alias=CLEARANCE.name,
    role="place",
    group="shape",
    label="Real clearance",
    symbol=CLEARANCE.symbol,
    noun="the clearance",
    help="The least distance between the swimmer and the boundary, whatever the swimmer's size.",
    example="5 mm",
    sets=CLEARANCE,
    offset=_zero_at_a_boundary,
    needs="a tube, a wall or a free surface",
    excludes=(TANK_DIAMETER.name,),
)
CARGO_DIAMETER = Length(
    name="cargo_diameter",
    role="company",
    group="company",
    label="Cargo diameter",
    symbol="D′",
    noun="the cargo's diameter",
    help="The diameter of the cargo or the bead, whatever the ring's size.",
    example="0.5 mm",
    sets=CARGO_RADIUS,
    sides=2,
    offset=partial(_zero_if_it_has, CARGO_RADIUS),
    needs="a cargo or a bead",
    harmless=CARGO_RADIUS.low,
)
CARGO_DENSITY = Density(
    name="cargo_density",
    role="weight",
    group="company",
    label="Cargo's density",
    symbol="ρ′",
    noun="the cargo's density",
    help="The mean density of a held cargo. With it, gravity acts.",
    example="2500 kg/m³",
    sets=CARGO_WEIGHT,
    volume=_cargo_volume,
)
REAL_DISTANCE = Length(
    name="real_distance",
    role="company",
    group="company",
    label="Real distance",
    symbol=DISTANCE.symbol,
    noun="the distance",
    help="How far behind the torus the other body's centre is, whatever the ring's size.",
    example="2 mm",
    low=-1e20,
    sets=DISTANCE,
    offset=partial(_zero_if_it_has, DISTANCE),
    needs="company",
    harmless=DISTANCE.high,
)

REALS: dict[str, Real] = {
    each.name: each
    for each in (
        RADIUS,
        OUTER_DIAMETER,
        SURFACE_SPEED,
        SPIN_RATE,
        VISCOSITY,
        DENSITY,
        BODY_DENSITY,
        LOAD,
        MASS_OFFSET,
        TANK_DIAMETER,
        REAL_CLEARANCE,
        CARGO_DIAMETER,
        CARGO_DENSITY,
        REAL_DISTANCE,
    )
}
NAMES_BY_ARGUMENT = {each.argument: name for name, each in REALS.items()}


def are_rivals(first: Number, second: Number) -> bool:
    """Return whether two numbers say the same, so that they cannot both be varied."""
    pairs = (first, second), (second, first)
    return first == second or any(isinstance(a, Real) and b.name in a.rivals for a, b in pairs)


def meant_by(real: Real, text: str) -> Real:
    """Return `real`, or the other of spin and surface speed if the text's unit is that one's."""
    if real.role != "motion" or not (unit := split_unit(text)[1]):
        return real
    if unit in SPIN_RATE.choices:
        return SPIN_RATE
    if unit in SURFACE_SPEED.choices or size_in(unit, SURFACE_SPEED.unit):
        return SURFACE_SPEED
    return SPIN_RATE if radians_per_second(unit) else real
