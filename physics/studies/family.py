"""The experiments that differ only in a few numbers: the points of a curve, a map or a sweep."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields

from tanktread.physics.base.groups import NumberGroup
from tanktread.physics.base.parameters import Number
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.derivation import has_weight, width_parameter
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import DENSITY, RADIUS, REALS, VISCOSITY, Real


@dataclass(frozen=True)
class Family:
    """What the experiments of one curve, map or sweep have in common.

    Equality ignores whatever their results do not depend on, and the values of the swept numbers.
    So a slider that moves along a curve leaves the family equal, and nothing is solved again.
    """

    member: Experiment = field(compare=False)
    """This is any one of them."""
    fixed: tuple[tuple[str, object], ...]
    in_si: bool
    """If this is set, results are in the units of `Units.si`, as a, vₛ or μ may vary."""

    @classmethod
    def of(cls, experiment: Experiment, *swept: Number, in_si: bool | None = None) -> "Family":
        """Make the family along `swept`. By default it is in SI if it `needs_si`."""
        in_si = needs_si(experiment, *swept) if in_si is None else in_si and bool(experiment.units)
        numbers = [each for each in swept if experiment.number(each.name)]
        # Giving the swept numbers anew settles which other amounts give way to them.
        moving: dict[str, object] = {each.name: experiment.value_of(each.name) for each in numbers}
        member = experiment.changed(moving | {n: None for each in numbers for n in each.resets})
        ignored = {*moving, *member.derived_names}
        settings = _settings(member.unloaded).items()
        fixed = [(name, value) for name, value in settings if name not in ignored]
        fixed += [(name, None) for name in sorted(ignored)]
        fixed += [each for each in _amounts(member, moving, in_si) if each[0] not in moving]
        return cls(member, tuple(fixed), in_si)

    @property
    def kind(self) -> type[AnySwimmer]:
        return type(self.member.swimmer)

    def at(self, values: Mapping[str, float]) -> Experiment:
        """Return the experiment at these values, or raise an `InputError` if there is none."""
        return self.member.changed(values) if values else self.member

    def size(self, experiment: Experiment, result: str) -> float:
        """Return the factor from a member's dimensionless result to the family's."""
        unit = experiment.swimmer.scalar_quantity(result).unit
        return experiment.units.si(unit).factor if self.in_si and experiment.units and unit else 1.0


def needs_si(experiment: Experiment, *swept: Number) -> bool:
    """Return whether a swept number is real, or sets the radius within a given outer diameter."""
    if experiment.units is None:
        return False
    swimmer = experiment.swimmer
    shaping = {swimmer.size_parameter.name, width_parameter(swimmer).name}
    is_rescaled = RADIUS.name not in experiment.amounts and any(n.name in shaping for n in swept)
    return is_rescaled or any(isinstance(each, Real) for each in swept)


def _settings(swimmer: AnySwimmer) -> dict[str, object]:
    """Return the swimmer's arguments, with each number of a group or a formula under its name."""
    settings: dict[str, object] = {"kind": type(swimmer), **swimmer.constant_values}
    for name in (each.name for each in fields(swimmer) if each.name != "constants"):
        settings[name] = group = getattr(swimmer, name)
        if isinstance(group, NumberGroup):
            settings |= {each.name: group.value_of(each.name) for each in group.numbers}
            numbers = {group.field_of(each.name) for each in group.numbers}
            others = (each.name for each in fields(group) if each.name not in numbers)
            settings[name] = type(group), *(getattr(group, each) for each in others)
    return settings


def _amounts(
    experiment: Experiment, moving: Mapping[str, object], in_si: bool
) -> list[tuple[str, object]]:
    """Return the amounts that affect the results."""
    amounts = experiment.amounts
    if in_si or has_weight(amounts):
        roles = {each.role for each in REALS.values()}
    else:
        roles = {"size", "place", "company"} if experiment.derived_names else set()
    found: dict[str, object] = {n: a.value for n, a in amounts.items() if REALS[n].role in roles}
    if DENSITY.name in moving and VISCOSITY.name in found:
        viscosity = amounts[VISCOSITY.name]
        if VISCOSITY.is_kinematic(viscosity):
            found[VISCOSITY.name] = viscosity.text
    return list(found.items())
