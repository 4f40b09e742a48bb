"""The real size, speed and fluid as parameters, for plots and fits. Their values are in SI."""

import math
from dataclasses import replace

from tanktread.physics.base.parameters import Number
from tanktread.physics.studies.units import Amount, Unit, Units, multiples, prefixed


def _scale(name: str, label: str, symbol: str, unit: str) -> Number:
    return Number(name=name, label=label, symbol=symbol, help="", low=1e-20, high=1e20, unit=unit)


RADIUS = _scale("radius", "Radius", "a", "m")
SURFACE_SPEED = _scale("surface-speed", "Surface speed", "vₛ", "m/s")
SPIN_RATE = _scale("spin-rate", "Spin rate", "Ω", "rad/s")
VISCOSITY = _scale("viscosity", "Viscosity", "μ", "Pa s")
SCALES = {each.name: each for each in (SURFACE_SPEED, SPIN_RATE, RADIUS, VISCOSITY)}
"""Each scale is listed under the name of its command-line flag."""
_SPIN_UNITS = {"rpm": 60 / math.tau, "Hz": 1 / math.tau, "rad/s": 1.0}


def scale_of(units: Units, scale: Number) -> float:
    return {
        RADIUS: units.radius.value,
        SURFACE_SPEED: units.speed,
        SPIN_RATE: units.speed / units.radius.value,
        VISCOSITY: units.viscosity.value,
    }[scale]


def with_scale(units: Units, scale: Number, value: float) -> Units:
    """Return `units` with one scale changed. A new radius keeps the given speed or spin."""
    factor, symbol = scale_unit(scale, value, units)
    amount = Amount(value, f"{factor * value:.5g} {symbol}")
    if scale == RADIUS:
        return replace(units, radius=amount)
    if scale == VISCOSITY:
        return replace(units, viscosity=amount)
    return replace(units, motion=amount, is_spin=scale == SPIN_RATE)


def scale_unit(scale: Number, typical: float, units: Units, wanted: str = "") -> Unit:
    """Return the unit in which to show a scale, with its factor from SI.

    It is the `wanted` one if the scale can be in that, and otherwise one that fits the `typical`
    value. A spin is counted as the user counts it, or else in rpm.
    """
    if chosen := scale_choices(scale).get(wanted):
        return Unit(chosen, wanted)
    if scale != SPIN_RATE:
        return prefixed(Unit(1.0, scale.unit), typical)
    text = units.motion.text.lower() if units.is_spin else ""
    symbol = "rad/s" if "rad" in text else "Hz" if "hz" in text else "rpm"
    return Unit(_SPIN_UNITS[symbol], symbol)


def scale_choices(scale: Number) -> dict[str, float]:
    """Return the factor from SI to each unit that a scale can be shown in."""
    return _SPIN_UNITS if scale == SPIN_RATE else multiples(Unit(1.0, scale.unit))
