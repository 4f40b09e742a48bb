"""Which parameters the sidebar lists in each folded group, and what a group says when folded."""

from typing import NamedTuple

from tanktread.physics.base.parameters import GroupName, Parameter
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import REALS, Real
from tanktread.viewmodels.document.numbers.report import (
    constants_of,
    experiment_parts,
    scale_parts,
)


class Group(NamedTuple):
    name: GroupName
    label: str
    help: str


GROUPS = (
    Group(
        "shape",
        "Shape and surroundings",
        "Stretch the cross-section, or add a tube, a wall or a free surface.",
    ),
    Group("experiment", "Experiment", "Give the swimmer a real size, a speed and a fluid."),
    Group(
        "steering",
        "Steering and weight",
        "Make one side faster, so that the swimmer turns, or give it a weight.",
    ),
    Group(
        "company",
        "Drawn section and company",
        "Draw the cross-section, or add a cargo or a second swimmer.",
    ),
)


def main_parameters(swimmer: AnySwimmer) -> list[Parameter]:
    """Return the parameters that are never folded away."""
    return [*swimmer.parameters, *constants_of(swimmer)]


def offered_reals(experiment: Experiment) -> list[Real]:
    """Return the real quantities that can be typed for it. A clearance has the swimmer's field."""
    if experiment.units is None:
        return []
    reals = (each for each in REALS.values() if not each.alias)
    return [r for r in reals if r.name in experiment.amounts or r.applies_to(experiment.swimmer)]


def parameters_in(group: GroupName | None, experiment: Experiment) -> list[Parameter]:
    """Return the parameters of a group in their order, or with None the main ones."""
    swimmer = experiment.swimmer
    main = main_parameters(swimmer)
    if group is None:
        return main
    own = (each for each in experiment.numbers if not isinstance(each, Real))
    further = dict.fromkeys([*swimmer.further_parameters, *own, *offered_reals(experiment)])
    hidden = [*main, *swimmer.fixed_numbers]
    return [each for each in further if each.group == group and each not in hidden]


def summary_of(group: GroupName, experiment: Experiment) -> str:
    """Return what a group holds that is not at its default, such as "e = 2, tube, h = 1"."""
    described = experiment_parts(experiment)
    names = [each.name for each in parameters_in(group, experiment)]
    parts = [described[name] for name in names if name in described]
    scales = scale_parts(experiment).values() if group == "experiment" else ()
    return ", ".join([*scales, *parts])
