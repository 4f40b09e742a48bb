"""Real units: what a, vₛ and μ stand for, and results in units that fit them."""

import math
import re
from dataclasses import dataclass
from typing import NamedTuple

from tanktread.physics import InputError
from tanktread.physics.geometry.surroundings import Cylinder
from tanktread.physics.problem import Problem
from tanktread.viewmodels.document.numbers.text import significant

STOKES_LIMIT = 0.1
_PREFIXES = dict(zip(range(-24, 10, 3), [*"yzafpnµm", "", *"kMG"], strict=True))
# For each dimensionless unit: its SI unit, that unit's size, and the powers of μ, a and vₛ.
_MEANINGS = {
    "a": ("m", 1, (0, 1, 0)),
    "vₛ": ("m/s", 1, (0, 0, 1)),
    "a/vₛ": ("s", 1, (0, 1, -1)),
    "vₛ/a": ("s⁻¹", 1, (0, -1, 1)),
    "a³": ("L", 1e-3, (0, 3, 0)),
    "a²vₛ": ("L/s", 1e-3, (0, 2, 1)),
    "μvₛ/a": ("Pa", 1, (1, -1, 1)),
    "μvₛ": ("N/m", 1, (1, 0, 1)),
    "μavₛ": ("N", 1, (1, 1, 1)),
    "μa²vₛ": ("N·m", 1, (1, 2, 1)),
    "μvₛ²": ("W/m", 1, (1, 0, 2)),
    "μavₛ²": ("W", 1, (1, 1, 2)),
}


class Unit(NamedTuple):
    """A dimensionless value times `factor` is in the unit `symbol`."""

    factor: float
    symbol: str


@dataclass(frozen=True)
class Amount:
    """A quantity in SI units, and as the user wrote it."""

    value: float
    text: str

    def __post_init__(self) -> None:
        if not 1e-20 <= self.value <= 1e20:
            raise InputError(f"{self.text!r} must be positive, and from 1e-20 to 1e20 in SI units")


@dataclass(frozen=True)
class Units:
    """`motion` is the surface speed in m/s, or if `is_spin`, the rate of spin in rad/s."""

    radius: Amount
    motion: Amount
    is_spin: bool
    viscosity: Amount
    density: Amount

    @property
    def speed(self) -> float:
        return self.motion.value * (self.radius.value if self.is_spin else 1)

    def reynolds(self, aspect: float, speed: float) -> float:
        """ρ max(vₛa, U(a + b))/μ: of the cross-section or of the whole, whichever is larger."""
        size = max(1.0, abs(speed) * (aspect + 1)) * self.radius.value
        return self.density.value * self.speed * size / self.viscosity.value

    def si(self, unit: str) -> Unit:
        """The unprefixed unit for the dimensionless `unit`."""
        symbol, size, powers = _MEANINGS[unit]
        scales = self.viscosity.value, self.radius.value, self.speed
        return Unit(math.prod(s**p for s, p in zip(scales, powers, strict=True)) / size, symbol)


_WATER = Amount(1e-3, "1 mPa s"), Amount(998.0, "998 kg/m³")
PRESETS = {
    "A cell in water": Units(Amount(2e-6, "2 µm"), Amount(10 * math.tau, "10 Hz"), True, *_WATER),
    "A bench model in silicone oil": Units(
        Amount(0.01, "1 cm"),
        Amount(math.tau / 2, "30 rpm"),
        True,
        Amount(12.2, "12.2 Pa s"),
        Amount(975.0, "975 kg/m³"),
    ),
}


def fitting(units: Units | None, unit: str, typical: float = 1.0) -> Unit:
    """The unit in which the dimensionless value `typical` is between 1 and 1000."""
    if units is None or unit not in _MEANINGS:
        return Unit(1.0, unit)
    return prefixed(units.si(unit), typical)


def prefixed(unit: Unit, typical: float) -> Unit:
    """With the prefix at which `typical`, times the unit's factor, is between 1 and 1000."""
    factor, symbol = unit
    if symbol == "s⁻¹":
        return unit
    size = factor * (abs(typical) if typical and math.isfinite(typical) else 1)
    highest = 0 if symbol in ("m", "m/s", "s", "L", "L/s") else 9
    power = min(max(3 * math.floor(math.log10(size) / 3 + 1e-9), -24), highest)
    return Unit(factor / 10.0**power, _PREFIXES[power] + symbol)


def over(name: str, symbol: str) -> str:
    """A label such as "Speed / (µm/s)"."""
    if not symbol:
        return name
    return f"{name} / ({symbol})" if re.search("[/·]", symbol) else f"{name} / {symbol}"


def reynolds_remark(units: Units, swimmer: Problem, speed: float) -> tuple[str, bool]:
    """A sentence on the Reynolds number and one on the tank, and whether they are a warning."""
    number, tank = units.reynolds(swimmer.domain.body.radius, speed), _tank_remark(units, swimmer)
    text = f"Re = ρ max(vₛa, U(a + b))/μ = {significant(number, 2)}"
    if number < STOKES_LIMIT:
        return f"{text}, so inertia is negligible. {tank}", False
    effect = "no longer holds" if number >= 1 else "is only an approximation"
    return f"{text}: inertia matters, and Stokes flow {effect}. {tank}", True


def length_text(units: Units, length: float, digits: int = 4) -> str:
    """Such as "12 mm", for a `length` in a."""
    factor, symbol = fitting(units, "a", length)
    return f"{factor * length:.{digits}g} {symbol}"


def _tank_remark(units: Units, swimmer: Problem) -> str:
    if not (boundary := swimmer.boundary):
        return "The swimmer is in open fluid."
    if isinstance(tube := swimmer.domain.surroundings, Cylinder):
        return f"The tube's diameter is {length_text(units, 2 * tube.radius)}."
    where = "away" if boundary.settings.get("tilt") else "ahead"
    return f"The {boundary.label.lower()} is {length_text(units, boundary.clearance)} {where}."
