"""Which parameters the sidebar lists in each folded group, and what a group says when folded."""

from typing import NamedTuple

from tanktread.physics import InputError
from tanktread.physics.base.parameters import GroupName, Parameter
from tanktread.physics.boundaries import CLEARANCE, SURROUNDINGS, TILT
from tanktread.physics.core.company import CARGO_WEIGHT
from tanktread.physics.core.gravity import LEAN, RIGHTING, WEIGHT
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.derivation import check_takes_weight, has_weight
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import MASS_OFFSET, REALS, TANK_DIAMETER, Real
from tanktread.physics.torus.company import PARTNER_STROKE, Partner, company_of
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
        "experiment", "Experiment", "Give the swimmer a real size, a spin, a fluid and a weight."
    ),
    Group(
        "shape",
        "Shape and surroundings",
        "Stretch the cross-section, or add a tube, a wall or a free surface.",
    ),
    Group(
        "steering",
        "Steering and weight",
        "Make one side faster, so that the swimmer turns, or give it a weight.",
    ),
    Group(
        "company",
        "Drawn section, second body",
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
    swimmer = experiment.swimmer
    return [
        each
        for each in reals
        if each.name in experiment.amounts
        or each.applies_to(swimmer)
        or (each is TANK_DIAMETER and _could_be_in_a_tube(swimmer))
    ]


def offers_lean(swimmer: AnySwimmer) -> bool:
    """Return whether it can lean, or at least be turned nose down."""
    return LEAN in swimmer.numbers or (WEIGHT in swimmer.numbers and swimmer.feels_gravity)


def has_partner_stroke(swimmer: AnySwimmer) -> bool:
    return isinstance(company_of(swimmer), Partner)


def why_weightless(swimmer: AnySwimmer) -> str:
    """Return why the swimmer cannot have a weight, or "" if it can."""
    try:
        check_takes_weight(swimmer)
    except InputError as error:
        return str(error)
    return ""


def parameters_in(group: GroupName | None, experiment: Experiment) -> list[Parameter]:
    """Return the parameters of a group in their order, or with None the main ones."""
    swimmer = experiment.swimmer
    main = main_parameters(swimmer)
    if group is None:
        return main
    if group == "experiment":
        return _experiment_parameters(experiment)
    own: list[Parameter] = [each for each in experiment.numbers if not isinstance(each, Real)]
    if has_partner_stroke(swimmer):
        own.append(PARTNER_STROKE)
    if offers_lean(swimmer) and LEAN not in own:
        own.append(LEAN)
    further = dict.fromkeys([*swimmer.further_parameters, *own, *offered_reals(experiment)])
    elsewhere = [*main, LEAN] if experiment.units else [*main]
    if MASS_OFFSET in experiment.numbers:
        elsewhere.append(RIGHTING)
    if experiment.units and not (CARGO_WEIGHT in own and swimmer.value_of(CARGO_WEIGHT.name)):
        elsewhere.append(CARGO_WEIGHT)  # its density takes its place
    elsewhere += [each for each in swimmer.fixed_numbers if each not in own]  # they do not apply
    return [each for each in further if each.group == group and each not in elsewhere]


def summary_of(group: GroupName, experiment: Experiment) -> str:
    """Return what a group holds that is not at its default, such as "e = 2, tube, h = 1"."""
    described = experiment_parts(experiment)
    if tank := experiment.amounts.get(TANK_DIAMETER.name):
        described[TANK_DIAMETER.name] = f"tank {tank.text}"
        del described[CLEARANCE.name]
    names = [each.name for each in parameters_in(group, experiment)]
    parts = [described[name] for name in names if name in described]
    scales = scale_parts(experiment).values() if group == "experiment" else ()
    return ", ".join([*scales, *parts])


def _experiment_parameters(experiment: Experiment) -> list[Parameter]:
    """List the real quantities, and last those that matter only with gravity."""
    swimmer, reals = experiment.swimmer, offered_reals(experiment)
    listed: list[Parameter] = [r for r in reals if r.group == "experiment" and r is not MASS_OFFSET]
    if reals and swimmer.feels_gravity and offers_lean(swimmer):
        listed.append(LEAN)
    if MASS_OFFSET in reals and has_weight(experiment.amounts):
        listed.append(MASS_OFFSET)
    return listed


def _could_be_in_a_tube(swimmer: AnySwimmer) -> bool:
    """Return whether it is in open fluid, and of a kind that a tube has a solver for."""
    takes_tubes = SURROUNDINGS in swimmer.further_parameters and TILT not in swimmer.placing
    return takes_tubes and not swimmer.boundary
