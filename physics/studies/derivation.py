"""Works out the dimensionless swimmer from real amounts, and the amounts that were not given."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

from tanktread.physics.base.errors import InputError
from tanktread.physics.base.parameters import Number
from tanktread.physics.core.company import CARGO_WEIGHT
from tanktread.physics.core.gravity import GRAVITY, RIGHTING, WEIGHT
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.real_quantities import (
    BODY_DENSITY,
    CARGO_DENSITY,
    DENSITY,
    LOAD,
    MASS_OFFSET,
    OUTER_DIAMETER,
    RADIUS,
    REALS,
    SPIN_RATE,
    STANDARD_GRAVITY,
    SURFACE_SPEED,
    VISCOSITY,
    WATER_DENSITY,
    WATER_VISCOSITY,
    Density,
    Length,
)
from tanktread.physics.studies.units import Amount, Units, length_text

Amounts: TypeAlias = Mapping[str, Amount]


class MissingAmountError(InputError):
    """Some amounts need others. Its argument has a field, such as {radius}, for each of them."""

    def __str__(self) -> str:
        return self.naming({name: each.noun for name, each in REALS.items()})

    def naming(self, names: Mapping[str, str]) -> str:
        return str(self.args[0]).format_map(names)


class Derived(NamedTuple):
    swimmer: AnySwimmer
    unloaded: AnySwimmer
    """This is the swimmer without the weights that follow from the amounts."""
    units: Units | None


def derive(swimmer: AnySwimmer, amounts: Amounts) -> Derived:
    """Give the swimmer the shape, the place and the weight that the amounts mean."""
    if not amounts:
        return Derived(swimmer, swimmer, None)
    _check_complete(amounts)
    units = _units(swimmer, amounts)
    # The ring's width and its company change at once, for each may fit only with the other.
    company = _in_radii(swimmer, amounts, units, "company")
    if has_both_sizes(amounts):
        swimmer = _widened(swimmer, amounts[RADIUS.name], amounts[OUTER_DIAMETER.name], company)
    else:
        swimmer = _with_numbers(swimmer, company)
    swimmer = _with_numbers(swimmer, _in_radii(swimmer, amounts, units, "place"))
    return Derived(_loaded(swimmer, amounts, units), swimmer, units)


def has_both_sizes(amounts: Collection[str]) -> bool:
    return RADIUS.name in amounts and OUTER_DIAMETER.name in amounts


def width_parameter(swimmer: AnySwimmer) -> Number:
    """Return the number that follows from a radius and an outer diameter: the aspect or the gap."""
    return next(each for each in swimmer.parameters if isinstance(each, Number) and not each.whole)


def has_weight(amounts: Amounts) -> bool:
    """Return whether gravity acts, as it does with a body's density, a load or a mass offset."""
    return any(REALS[name].role == "weight" for name in amounts)


def check_takes_weight(swimmer: AnySwimmer) -> None:
    """If the swimmer can have no weight, raise the `InputError` that says which swimmers can."""
    if WEIGHT not in swimmer.numbers:
        swimmer.varied(WEIGHT.name, 1.0)


def derived_weights(amounts: Amounts) -> set[str]:
    """Return the names of the swimmer's weights and torques that follow from the amounts."""
    if not has_weight(amounts):
        return set()
    reals = (REALS[name] for name in amounts)
    return {WEIGHT.name} | {each.sets.name for each in reals if each.sets and each.role == "weight"}


def unloaded(swimmer: AnySwimmer, amounts: Amounts) -> AnySwimmer:
    """Take from a derived swimmer the weights that the amounts gave it."""
    if not (names := derived_weights(amounts)):
        return swimmer
    if CARGO_WEIGHT not in swimmer.numbers:  # an edit has taken the cargo away
        names.discard(CARGO_WEIGHT.name)
    gravity = replace(swimmer.weighing, load=0.0)
    light = swimmer.changed({GRAVITY.name: gravity} | dict.fromkeys(names, 0.0))
    return light if light.has_gravity else light.varied(GRAVITY.name, None)


def present_values(swimmer: AnySwimmer, amounts: Amounts, units: Units) -> dict[str, float]:
    """Return each real quantity that a derived swimmer has, given or not, in SI and in order."""
    radius = units.radius.value
    values = {
        RADIUS.name: radius,
        OUTER_DIAMETER.name: 2 * radius * swimmer.domain.body.outer_radius,
        SURFACE_SPEED.name: units.speed,
        SPIN_RATE.name: units.speed / radius,
        VISCOSITY.name: units.viscosity.value,
        DENSITY.name: units.density.value,
    }
    if has_weight(amounts):
        values |= {BODY_DENSITY.name: units.density.value, LOAD.name: 0.0}
        if RIGHTING in swimmer.numbers and not swimmer.weighing.righting:
            values[MASS_OFFSET.name] = 0.0
        if CARGO_DENSITY.applies_to(swimmer):
            values[CARGO_DENSITY.name] = units.density.value
    for name, each in REALS.items():
        if isinstance(each, Length) and each.offset(swimmer) is not None:
            values[name] = radius * each.in_radii(swimmer, swimmer.value_of(each.sets.name))
    values |= {name: amount.value for name, amount in amounts.items()}
    return {name: values[name] for name in REALS if name in values}


def _check_complete(amounts: Amounts) -> None:
    if not {"size", "motion"} <= {REALS[name].role for name in amounts}:
        raise MissingAmountError(
            "real units need {radius} or {outer_diameter}, and {surface_speed} or {spin_rate}"
        )
    if has_weight(amounts) and not {VISCOSITY.name, DENSITY.name} <= amounts.keys():
        raise MissingAmountError(
            "a weight needs {viscosity} and {density}, which are then never taken to be water's"
        )


def _rounded(number: float) -> float:
    """Remove the rounding error of converting units, so that a clearance of 5 is exactly 5."""
    return round(float(f"{number:.12g}"), 12)


def width_at(swimmer: AnySwimmer, diameter: float) -> float:
    """Return the value of its `width_parameter` at an outer `diameter` in radii, unchecked."""
    body, number, size = swimmer.domain.body, width_parameter(swimmer), swimmer.size_parameter.name
    aspect = diameter / 2 - (body.outer_radius - body.radius)
    # The aspect is linear in that number, so two plain swimmers tell how.
    plain: dict[str, Any] = {size: swimmer.value_of(size)}
    two, three = (type(swimmer)(**plain | {number.name: at}).domain.body.radius for at in (2, 3))
    return 2 + (aspect - two) / (three - two)


def _widened(
    swimmer: AnySwimmer, radius: Amount, diameter: Amount, others: Mapping[str, float]
) -> AnySwimmer:
    number = width_parameter(swimmer)
    across = diameter.value / radius.value
    value = _rounded(width_at(swimmer, across))
    try:
        return swimmer.changed({number.name: value, **others})
    except InputError as error:
        reason = str(error)
        if value < number.low:
            least = across + (number.low - value) / (width_at(swimmer, across + 1) - value)
            needed = OUTER_DIAMETER.amount(float(f"{least * radius.value:.4g}"), diameter.text)
            reason = f"with that radius it is at least {needed.text} across"
        raise InputError(
            f"no {swimmer.name} has the radius {radius.text} and the outer diameter "
            f"{diameter.text}: {reason}"
        ) from None


def _units(swimmer: AnySwimmer, amounts: Amounts) -> Units:
    if (radius := amounts.get(RADIUS.name)) is None:
        diameter = amounts[OUTER_DIAMETER.name]
        radius = RADIUS.amount(diameter.value / 2 / swimmer.domain.body.outer_radius, diameter.text)
    is_spin = SPIN_RATE.name in amounts
    return Units(
        radius,
        amounts[SPIN_RATE.name if is_spin else SURFACE_SPEED.name],
        is_spin,
        amounts.get(VISCOSITY.name, WATER_VISCOSITY),
        amounts.get(DENSITY.name, WATER_DENSITY),
    )


def _with_numbers(swimmer: AnySwimmer, numbers: Mapping[str, float]) -> AnySwimmer:
    return swimmer.changed({k: each for k, each in numbers.items() if each != swimmer.value_of(k)})


def _in_radii(swimmer: AnySwimmer, amounts: Amounts, units: Units, role: str) -> dict[str, float]:
    """Return the swimmer's numbers that the lengths of this `role` set."""
    return {
        length.sets.name: _set_by(swimmer, length, amount, units)
        for name, amount in amounts.items()
        if isinstance(length := REALS[name], Length) and length.role == role
    }


def _set_by(swimmer: AnySwimmer, length: Length, amount: Amount, units: Units) -> float:
    offset, number, radius = length.offset(swimmer), length.sets, units.radius
    if offset is None:
        raise InputError(f"{length.noun} of {amount.text} needs {length.needs}")
    value = _rounded(amount.value / radius.value / length.sides - offset)
    if number.low <= value <= number.high:
        return value
    least, most = (
        length_text(units, length.in_radii(swimmer, end)) for end in (number.low, number.high)
    )
    allowed = f"{length.noun} must be from {least} to {most}, not {amount.text}"
    if offset and value < number.low:
        width = length_text(units, length.sides * offset)
        raise InputError(f"a {swimmer.name} {width} across does not fit: {allowed}")
    raise InputError(f"for a {swimmer.name} of radius {radius.text}, {allowed}")


def _loaded(swimmer: AnySwimmer, amounts: Amounts, units: Units) -> AnySwimmer:
    if not (names := derived_weights(amounts)):
        return swimmer
    _check_unloaded(swimmer, amounts)
    given = {name: amount.value for name, amount in amounts.items()}
    radius, fluid, force = units.radius.value, units.density.value, units.size_of(WEIGHT.unit)
    per_density = STANDARD_GRAVITY * radius**3 / force  # the weight of a³ at unit density
    load = given.get(LOAD.name, 0.0) / force
    numbers = dict.fromkeys(names, 0.0) | {WEIGHT.name: load}
    for name, value in given.items():
        if isinstance(each := REALS[name], Density):
            numbers[each.sets.name] += (value - fluid) * per_density * each.volume(swimmer)
    if MASS_OFFSET.name in given:
        # Buoyancy and the load act at the centre, so the torque is that of the body's whole weight.
        whole = given.get(BODY_DENSITY.name, fluid) * per_density * BODY_DENSITY.volume(swimmer)
        numbers[RIGHTING.name] = whole * given[MASS_OFFSET.name] / radius
    if max(map(abs, [load, *numbers.values()])) > WEIGHT.high:
        raise InputError(
            f"the weight is over {WEIGHT.high:g} μavₛ, so this stroke would play no part: check "
            "the units of the size, the spin and the viscosity"
        )
    return swimmer.changed({GRAVITY.name: replace(swimmer.weighing, load=load)} | numbers)


def _check_unloaded(swimmer: AnySwimmer, amounts: Amounts) -> None:
    if CARGO_DENSITY.name in amounts and not CARGO_DENSITY.applies_to(swimmer):
        raise InputError(
            f"{CARGO_DENSITY.noun} of {amounts[CARGO_DENSITY.name].text} needs a held cargo"
        )
    check_takes_weight(swimmer)
    weighed = [REALS[name] for name in amounts if REALS[name].role == "weight"]
    # Once gravity acts, a body whose density is not given has the fluid's.
    setters = dict.fromkeys((WEIGHT, CARGO_WEIGHT), weighed[0])
    setters |= {real.sets: real for real in reversed(weighed) if real.sets}
    for number, real in setters.items():
        if number in (*swimmer.numbers, RIGHTING) and (value := swimmer.value_of(number.name)):
            raise InputError(
                f"{real.noun} sets the {number.name}, so it cannot go with a dimensionless "
                f"{number.name} of {value:g}: give one or the other"
            )
