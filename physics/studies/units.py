"""Real units: what a, vₛ and μ stand for, and results in units that fit them."""

import math
from dataclasses import dataclass
from typing import NamedTuple

_PREFIXES = dict(zip(range(-24, 10, 3), [*"yzafpnµm", "", *"kMG"], strict=True))
# For each dimensionless unit: its SI unit, that unit's size, and the powers of μ, a and vₛ.
_MEANINGS = {
    "a": ("m", 1, (0, 1, 0)),
    "vₛ": ("m/s", 1, (0, 0, 1)),
    "a/vₛ": ("s", 1, (0, 1, -1)),
    "vₛ/a": ("s⁻¹", 1, (0, -1, 1)),
    "Ω": ("rad/s", 1, (0, -1, 1)),
    "a³": ("L", 1e-3, (0, 3, 0)),
    "a²vₛ": ("L/s", 1e-3, (0, 2, 1)),
    "μvₛ/a": ("Pa", 1, (1, -1, 1)),
    "μvₛ": ("N/m", 1, (1, 0, 1)),
    "μavₛ": ("N", 1, (1, 1, 1)),
    "μa²vₛ": ("N·m", 1, (1, 2, 1)),
    "μvₛ²": ("W/m", 1, (1, 0, 2)),
    "μavₛ²": ("W", 1, (1, 1, 2)),
}
_SPIN_UNITS = {"rpm": 60 / math.tau, "Hz": 1 / math.tau, "rad/s": 1.0}


class Unit(NamedTuple):
    """A dimensionless value times `factor` is in the unit `symbol`."""

    factor: float
    symbol: str


@dataclass(frozen=True)
class Amount:
    """A quantity in SI units, and as the user wrote it."""

    value: float
    text: str


@dataclass(frozen=True)
class Units:
    """The real scales of an `Experiment`. `motion` is in m/s, or if `is_spin` in rad/s."""

    radius: Amount
    motion: Amount
    is_spin: bool
    viscosity: Amount
    density: Amount

    @property
    def speed(self) -> float:
        return self.motion.value * (self.radius.value if self.is_spin else 1)

    def size_of(self, unit: str) -> float:
        """Return the size of a dimensionless `unit` in m, s and kg. A pure number's is 1."""
        return self.si(unit).factor * _MEANINGS[unit][1] if unit in _MEANINGS else 1.0

    def reynolds(self, aspect: float, speed: float) -> float:
        """Return ρ max(vₛa, U(a + b))/μ, the larger of the section's and the body's Re."""
        size = max(1.0, abs(speed) * (aspect + 1)) * self.radius.value
        return self.density.value * self.speed * size / self.viscosity.value

    def si(self, unit: str) -> Unit:
        """Return the SI unit, without a prefix, for the dimensionless `unit`."""
        symbol, size, powers = _MEANINGS[unit]
        scales = self.viscosity.value, self.radius.value, self.speed
        return Unit(math.prod(s**p for s, p in zip(scales, powers, strict=True)) / size, symbol)


def fitting(units: Units | None, unit: str, typical: float = 1.0, wanted: str = "") -> Unit:
    """Return the unit in which to show values whose dimensionless unit is `unit`.

    It is the `wanted` one if they can be in that. Otherwise it is the one in which the
    dimensionless value `typical` is between 1 and 1000.
    """
    if wanted and (chosen := unit_choices(units, unit).get(wanted)):
        return Unit(chosen, wanted)
    if units is None or unit not in _MEANINGS:
        return Unit(1.0, unit)
    if unit == "Ω":
        symbol = spin_unit_of(units.motion.text)
        return Unit(unit_choices(units, unit)[symbol], symbol)
    return prefixed(units.si(unit), typical)


def si_symbol(unit: str) -> str:
    """Return the symbol of the SI unit for a dimensionless `unit`, such as "m/s" for "vₛ"."""
    return _MEANINGS[unit][0]


def si_size(unit: str) -> float:
    """Return the size in m, s and kg of the unit that `si_symbol` names, as 10⁻³ for a litre."""
    return _MEANINGS[unit][1]


def spin_unit_of(text: str) -> str:
    """Return the unit in which a typed text counts a spin, or else rpm."""
    return "rad/s" if "rad" in text.lower() else "Hz" if "hz" in text.lower() else "rpm"


def unit_choices(units: Units | None, unit: str) -> dict[str, float]:
    """Return the factor from the dimensionless `unit` to itself and to each real unit for it."""
    real = multiples(units.si(unit)) if units and unit in _MEANINGS else {}
    return {unit: 1.0} | real


def choices_beside(units: Units | None, symbol: str) -> dict[str, float]:
    """Return the `unit_choices` among which `symbol` is, or none if it is in no such set."""
    all_choices = (unit_choices(units, unit) for unit in _MEANINGS)
    return next((choices for choices in all_choices if symbol in choices), {})


def multiples(unit: Unit) -> dict[str, float]:
    """Return the factor for each prefixed form of an unprefixed `unit`, from small to large."""
    if unit.symbol == "rad/s":
        return {symbol: unit.factor * factor for symbol, factor in _SPIN_UNITS.items()}
    prefixes = _PREFIXES | ({-2: "c"} if unit.symbol in ("m", "m/s") else {})
    lowest, highest = _powers_of(unit.symbol)
    return {
        prefixes[power] + unit.symbol: unit.factor / 10.0**power
        for power in sorted(prefixes)
        if lowest <= power <= highest
    }


def prefixed(unit: Unit, typical: float) -> Unit:
    """Return `unit` with the prefix at which `typical`, times its factor, is from 1 to 1000."""
    factor, symbol = unit
    size = factor * (abs(typical) if typical and math.isfinite(typical) else 1)
    lowest, highest = _powers_of(symbol)
    power = min(max(3 * math.floor(math.log10(size) / 3 + 1e-9), lowest), highest)
    return Unit(factor / 10.0**power, _PREFIXES[power] + symbol)


def _powers_of(symbol: str) -> tuple[int, int]:
    """Return the lowest and the highest power of ten whose prefix people put on this unit."""
    if symbol in ("s⁻¹", "kg/m³"):
        return 0, 0
    return min(_PREFIXES), 0 if symbol in ("m", "m/s", "s", "L", "L/s") else max(_PREFIXES)


def length_text(units: Units, length: float, digits: int = 4) -> str:
    """Format a `length` that is given in units of a, with a real unit, such as "12 mm"."""
    factor, symbol = fitting(units, "a", length)
    return f"{factor * length:.{digits}g} {symbol}"
