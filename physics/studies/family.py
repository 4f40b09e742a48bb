"""The experiments that differ only in a few numbers: the points of a curve, a map or a sweep."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.errors import InputError
from tanktread.physics.base.parameters import Number
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.strokes.constants import Constants
from tanktread.physics.studies.experiment import BoundaryLength, Experiment
from tanktread.physics.studies.scales import SCALES, with_scale
from tanktread.physics.studies.units import Amount, Units

_ONE = Amount(1.0, "")


class Family(NamedTuple):
    """What the experiments of one curve, map or sweep have in common.

    It leaves out whatever their results do not depend on, and the values of the swept numbers. So
    a slider that moves along a curve leaves the family equal, and the curve is not solved again.
    """

    kind: type[AnySwimmer]
    arguments: tuple[tuple[str, Any], ...]
    """These are the swimmer's arguments that are held fixed, with their names."""
    units: Units | None = None
    boundary_length: BoundaryLength | None = None

    @classmethod
    def of(cls, experiment: Experiment, *swept: Number) -> "Family":
        length = None if CLEARANCE in swept else experiment.boundary_length
        swimmer = experiment.swimmer
        names = [*(each.name for each in swimmer.parameters), *swimmer.further_settings]
        given = {name: getattr(swimmer, name) for name in names}
        grouped = [each for each in swept if swimmer.group_of(each.name)]
        grouped += [CLEARANCE] if length else []
        given |= swimmer.nested({each.name: each.high for each in grouped}, given)
        changing = {name for each in swept for name in (each.name, *each.resets)}
        arguments = [(name, value) for name, value in given.items() if name not in changing]
        if held := {k: value for k, value in swimmer.constant_values.items() if k not in changing}:
            arguments.append(("constants", Constants(held)))
        units = _units_that_matter(experiment.units, swept, has_length=length is not None)
        return cls(type(swimmer), tuple(arguments), units, length)

    def clearances(self, columns: Mapping[str, Floats]) -> Floats:
        """Return the clearance in each row of swept values. It is NaN where no swimmer exists."""
        found = np.full(len(next(iter(columns.values()))), np.nan)
        for row in range(len(found)):
            with suppress(InputError):
                experiment = self.at({name: float(each[row]) for name, each in columns.items()})
                found[row] = experiment.value_of(CLEARANCE.name)
        return found

    def at(self, values: Mapping[str, float]) -> Experiment:
        """Return the experiment at these values, or raise an `InputError` if there is none."""
        arguments, units, kind = dict(self.arguments), self.units, self.kind
        declared = {each.name for each in (*kind.parameters, *kind.further_parameters)}
        for name, value in values.items():
            if name in declared:
                arguments[name] = value
            elif name in SCALES and units:
                units = with_scale(units, SCALES[name], value)
            elif kind.group_of(name):
                arguments |= kind.nested({name: value}, arguments)
            elif "stroke" in declared:
                arguments["constants"] = {**arguments.get("constants", {}), name: value}
            else:
                raise InputError(f"the {kind.name} has no parameter {name}")
        return Experiment(kind(**arguments), units, self.boundary_length)


def _units_that_matter(
    units: Units | None, swept: tuple[Number, ...], *, has_length: bool
) -> Units | None:
    """Keep only the units that affect the results: all if a scale is swept, else the radius."""
    scales = [SCALES[each.name] for each in swept if each.name in SCALES]
    if units and scales:
        for scale in scales:
            units = with_scale(units, scale, 1.0)
        return replace(units, density=_ONE)
    return Units(units.radius, _ONE, False, _ONE, _ONE) if units and has_length else None
