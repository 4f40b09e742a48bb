"""Works out the dimensionless swimmers of many rows at once, as `derive` does for one."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from tanktread.physics.analysis.sampling.many import Interpolant
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.core.gravity import RIGHTING, WEIGHT
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.derivation import (
    derived_weights,
    has_both_sizes,
    width_at,
    width_parameter,
)
from tanktread.physics.studies.fitting.rows import own_numbers
from tanktread.physics.studies.fitting.stated import Stated
from tanktread.physics.studies.fitting.track import TIME
from tanktread.physics.studies.real_quantities import (
    BODY_DENSITY,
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
    Density,
    Length,
)
from tanktread.physics.studies.units import Amount, Units

_DECIMALS = 11  # Rounding to these lets rows that are geometrically similar share a solve.
_OF_GEOMETRY = 1e-12


class Reduced(NamedTuple):
    """Each array has an entry for each row, which is NaN if its amounts are out of range."""

    numbers: dict[str, Floats]
    """These are the numbers in which the rows' swimmers may differ from the member's."""
    units: Units | None = None
    """Its amounts hold arrays, and so do the sizes that it gives."""
    load: Floats | float = 0.0


class Reduction:
    def __init__(self, member: Stated, in_si: frozenset[str]) -> None:
        """The rows give the amounts of `member`, with other values. `in_si` is as in `Rows`."""
        self._member, self._in_si = member, in_si
        self._geometry: dict[tuple[str, ...], Interpolant] = {}

    def __call__(self, settings: Mapping[str, Floats], count: int) -> Reduced:
        member = self._member
        numbers = {name: each for name, each in settings.items() if name not in REALS}
        if member.units is None:
            return Reduced(numbers)
        given = self._amounts(settings, count)
        for name in sorted(numbers.keys() & self._in_si - {TIME.name}):
            numbers[name] = np.round(numbers[name] / given[RADIUS.name], _DECIMALS)
        if has_both_sizes(member.amounts):
            ratio = given[OUTER_DIAMETER.name] / given[RADIUS.name]
            numbers[width_parameter(member.swimmer).name] = self._widths(ratio, numbers)
        elif RADIUS.name not in given:
            outer = self._over("outer", lambda each: each.domain.body.outer_radius, numbers, count)
            given[RADIUS.name] = given[OUTER_DIAMETER.name] / 2 / outer
        units = _units(given)
        if TIME.name in self._in_si:
            numbers[TIME.name] = numbers[TIME.name] / units.size_of(TIME.unit)
        for name in member.amounts:
            if isinstance(length := REALS[name], Length):
                offset: Floats | float = 0.0
                if length.offset(member.swimmer):
                    offset = self._over(name, length.offset, numbers, count)
                in_radii = given[name] / given[RADIUS.name] / length.sides
                numbers[length.sets.name] = np.round(in_radii - offset, _DECIMALS)
        load = given.get(LOAD.name, 0.0) / units.size_of(WEIGHT.unit)
        return Reduced(numbers | self._weights(given, numbers, units, load), units, load)

    def _amounts(self, settings: Mapping[str, Floats], count: int) -> dict[str, Floats]:
        member = self._member
        names = dict.fromkeys([*member.amounts, VISCOSITY.name, DENSITY.name])
        given = {name: settings.get(name, np.full(count, member.value_of(name))) for name in names}
        viscosity = None if VISCOSITY.name in settings else member.amounts.get(VISCOSITY.name)
        if viscosity and DENSITY.name in settings and VISCOSITY.is_kinematic(viscosity):
            given[VISCOSITY.name] *= given[DENSITY.name] / member.value_of(DENSITY.name)
        allowed = [(REALS[k].low <= each) & (each <= REALS[k].high) for k, each in given.items()]
        return {name: np.where(np.all(allowed, 0), each, np.nan) for name, each in given.items()}

    def _widths(self, ratio: Floats, numbers: Mapping[str, Floats]) -> Floats:
        """Return the aspect or the gap, which is linear in the outer diameter over the radius."""
        size = self._member.swimmer.size_parameter.name
        counts = {name: each for name, each in numbers.items() if name == size}
        zero = self._over("no width", lambda each: width_at(each, 0), counts, len(ratio))
        one = self._over("unit width", lambda each: width_at(each, 1), counts, len(ratio))
        return np.round(zero + (one - zero) * ratio, _DECIMALS)

    def _weights(
        self,
        given: Mapping[str, Floats],
        numbers: Mapping[str, Floats],
        units: Units,
        load: Floats | float,
    ) -> dict[str, Floats]:
        if not (names := derived_weights(self._member.amounts)):
            return {}
        radius, fluid = given[RADIUS.name], given[DENSITY.name]
        per_density = STANDARD_GRAVITY * radius**3 / units.size_of(WEIGHT.unit)

        def weight(body: Density, density: Floats) -> Floats:
            return density * per_density * self._over(body.name, body.volume, numbers, len(radius))

        weights = dict.fromkeys(sorted(names), 0 * radius) | {WEIGHT.name: load + 0 * radius}
        for name, density in given.items():
            if isinstance(body := REALS[name], Density):
                weights[body.sets.name] = weights[body.sets.name] + weight(body, density - fluid)
        if MASS_OFFSET.name in given:
            whole = weight(BODY_DENSITY, given.get(BODY_DENSITY.name, fluid))
            weights[RIGHTING.name] = whole * given[MASS_OFFSET.name] / radius
        return weights

    @cached_property
    def _with_room(self) -> AnySwimmer:
        """Return the member with room for any ring, where each row derives its own company."""
        reals = (REALS[name] for name in self._member.amounts)
        return self._member.unloaded.changed(
            {r.sets.name: r.harmless for r in reals if isinstance(r, Length) and r.harmless}
        )

    def _over(
        self,
        name: str,
        measure: Callable[[AnySwimmer], float | None],
        numbers: Mapping[str, Floats],
        count: int,
    ) -> Floats:
        """Return a measure of each row's shape. `name` tells it from the other measures."""
        swimmer = self._with_room
        declared = own_numbers(swimmer)
        names = [
            each for each in numbers if each in declared and not is_a_load(declared[each].unit)
        ]

        def measured(place: Sequence[float]) -> tuple[Floats, Floats]:
            try:
                value = measure(swimmer.changed(dict(zip(names, place, strict=True))))
            except InputError:
                value = None
            return np.array([value], float), np.zeros(1)

        if (key := (name, *names)) not in self._geometry:
            axes = [declared[each] for each in names]
            self._geometry[key] = Interpolant(measured, axes, 1, _OF_GEOMETRY)
        return self._geometry[key](side_by_side(numbers, names, count))[:, 0]


def is_a_load(unit: str) -> bool:
    """Return whether a number in this unit is a force or a torque that acts on the swimmer."""
    return unit in (WEIGHT.unit, RIGHTING.unit)


def side_by_side(columns: Mapping[str, Floats], names: Sequence[str], count: int) -> Floats:
    return np.array([columns[name] for name in names]).reshape(len(names), count).T


def _units(given: Mapping[str, Any]) -> Units:
    is_spin = SPIN_RATE.name in given
    names = RADIUS, SPIN_RATE if is_spin else SURFACE_SPEED, VISCOSITY, DENSITY
    radius, motion, viscosity, density = (Amount(given[each.name], "") for each in names)
    return Units(radius, motion, is_spin, viscosity, density)
