"""A swimmer together with the real sizes that were given for it.

Whatever was given as a length stays that length. The dimensionless swimmer follows from it, so
sliders, curves, maps, fits, sweeps and movies all vary the experiment, and not the swimmer.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, Self

from tanktread.physics.base.errors import InputError
from tanktread.physics.base.parameters import Number
from tanktread.physics.boundaries import CLEARANCE, Boundary, Tube
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.scales import SCALES, scale_of, with_scale
from tanktread.physics.studies.units import Amount, Units, length_text


@dataclass(frozen=True)
class BoundaryLength:
    """The real length that places a boundary: a tube's diameter, or any boundary's clearance."""

    name: Literal["tank_diameter", "clearance"]
    amount: Amount

    @property
    def is_of_a_tank(self) -> bool:
        return self.name == "tank_diameter"

    @property
    def label(self) -> str:
        return "the tank's diameter" if self.is_of_a_tank else "the clearance"

    def suits(self, boundary: Boundary | None) -> bool:
        return isinstance(boundary, Tube if self.is_of_a_tank else Boundary)

    def clearance_of(self, swimmer: AnySwimmer, units: Units) -> float:
        """Return the clearance in radii, or raise an `InputError` if no solver can take it."""
        body = swimmer.domain.body
        # The length is `sides` times the sum of `outer` and the clearance.
        sides, outer = (
            (2, body.radius + body.section.half_height) if self.is_of_a_tank else (1, 0.0)
        )
        clearance = float(f"{self.amount.value / units.radius.value / sides - outer:.12g}")
        if CLEARANCE.low <= clearance <= CLEARANCE.high:
            return clearance
        least, most = (
            length_text(units, sides * (outer + end)) for end in (CLEARANCE.low, CLEARANCE.high)
        )
        size = f"radius {units.radius.text}"
        if self.is_of_a_tank:
            size = f"aspect {body.radius:.6g} and {size}"
        raise InputError(
            f"for a {swimmer.name} of {size}, {self.label} must be from {least} to {most}, "
            f"not {self.amount.text}"
        )


@dataclass(frozen=True)
class Experiment:
    """A swimmer with its real units. A `boundary_length` overrides the swimmer's clearance."""

    swimmer: AnySwimmer
    units: Units | None = None
    boundary_length: BoundaryLength | None = None

    def __post_init__(self) -> None:
        if (length := self.boundary_length) is None:
            return
        if self.units is None:
            raise InputError(f"{length.label} of {length.amount.text} needs real units")
        if not length.suits(self.swimmer.boundary):
            raise InputError(f"these surroundings cannot be placed by {length.label}")
        clearance = length.clearance_of(self.swimmer, self.units)
        if clearance != self.swimmer.value_of(CLEARANCE.name):
            object.__setattr__(self, "swimmer", self.swimmer.varied(CLEARANCE.name, clearance))

    @property
    def numbers(self) -> list[Number]:
        """Return all that can be varied: the swimmer's numbers, and any real scales."""
        return [*self.swimmer.numbers, *(SCALES.values() if self.units else ())]

    def value_of(self, name: str) -> float:
        """Return the present value of one of its `numbers`. A scale is in SI."""
        if self.units and name in SCALES:
            return scale_of(self.units, SCALES[name])
        return self.swimmer.value_of(name)

    def varied(self, changes: Mapping[str, object]) -> Self:
        """Return the experiment with these scales and arguments of the swimmer changed at once.

        A clearance in radii takes the place of any `boundary_length`.
        """
        swimmer, units = self.swimmer, self.units
        for name, value in changes.items():
            if units and name in SCALES:
                units = with_scale(units, SCALES[name], SCALES[name].check(value))
            else:
                swimmer = swimmer.varied(name, value)
        if CLEARANCE.name in changes:
            return type(self)(swimmer, units)
        return self.restated(swimmer, units)

    def restated(self, swimmer: AnySwimmer, units: Units | None) -> Self:
        """Return the experiment with another swimmer or other units, and the same real lengths.

        The `boundary_length` is given up only if the new swimmer places its boundary anew, or if
        there are no real units to measure it by.
        """
        length, before, after = self.boundary_length, self.swimmer.boundary, swimmer.boundary
        is_unmoved = before and after and before.clearance == after.clearance
        is_kept = length and units and is_unmoved and length.suits(after)
        return replace(
            self, swimmer=swimmer, units=units, boundary_length=length if is_kept else None
        )
