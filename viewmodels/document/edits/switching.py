"""Switches a subject's kind, surroundings, company or real units. Switching back loses nothing."""

import math
from contextlib import suppress
from dataclasses import replace

from tanktread.physics import Cargo, InputError, ShapeError
from tanktread.physics.boundaries import (
    CLEARANCE,
    OPEN_FLUID,
    SURROUNDINGS,
    TILT,
    TWIST,
    FreeSurface,
    Wall,
    boundary_named,
)
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.core.company import DISTANCE
from tanktread.physics.core.gravity import GRAVITY, WEIGHT
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.necklace.problem import LEAST_CLEARANCE
from tanktread.physics.studies.derivation import (
    Amounts,
    check_takes_weight,
    has_both_sizes,
    has_weight,
    unloaded,
)
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import (
    CARGO_DENSITY,
    OUTER_DIAMETER,
    REAL_DISTANCE,
    REALS,
    TANK_DIAMETER,
)
from tanktread.physics.studies.units import Amount
from tanktread.physics.torus.company import COMPANY, KINDS, company_of
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject

_FIRST_CLEARANCE, _FIRST_TILT, _FIRST_GAP = 1.0, 80.0, 0.5


def with_kind(subject: Subject, name: str) -> Subject:
    """Return the subject as another kind of swimmer, as this subject last had it."""
    present = subject.experiment
    before = next((each for each in subject.earlier if each.swimmer.name == name), None)
    amounts = _of_roles(present, "size", "motion", "fluid", "weight")
    if before and present.units:
        # A weight that the present swimmer could not take has only been set aside.
        amounts |= _of_roles(before, "place", *(() if _takes_weight(present) else ("weight",)))
        amounts |= _of_company(before)
    return _switched(subject, before.unloaded if before else SWIMMERS[name](), amounts)


def with_surroundings(subject: Subject, name: str) -> Subject:
    """Return the subject with another kind of boundary, as far off as its last one was."""
    swimmer, numbers = subject.experiment.unloaded, {}
    states = [each for each in (subject.experiment, *subject.earlier) if each.swimmer.boundary]
    if name != OPEN_FLUID:
        numbers[CLEARANCE.name] = states[0].value_of(CLEARANCE.name) if states else _FIRST_CLEARANCE
    if name in (Wall.name, FreeSurface.name) and TILT in swimmer.placing:
        # In 3D a free surface is above, and sphere 0 must still be on top for the keys.
        numbers[TWIST.name] = 180 if name == FreeSurface.name else 0
        numbers[TILT.name] = swimmer.value_of(TILT.name) if swimmer.boundary else _FIRST_TILT
        numbers[CLEARANCE.name] = max(numbers[CLEARANCE.name], LEAST_CLEARANCE)
    swimmer = swimmer.varied(SURROUNDINGS.name, boundary_named(name, **numbers))
    alike = [each for each in states if type(each.swimmer.boundary) is type(swimmer.boundary)]
    tanks = [each for each in alike[:1] if TANK_DIAMETER.name in each.amounts]
    amounts = _of_roles(subject.experiment, "size", "motion", "fluid", "weight", "company")
    if amounts and swimmer.boundary and (tanks or states):
        amounts |= _of_roles((tanks or states)[0], "place")
    _check_weight(swimmer, amounts)
    return _switched(subject, swimmer, amounts)


def with_company(subject: Subject, name: str | None) -> Subject:
    """Return the subject alone, or with one of the `KINDS` of company, as it last had that.

    A cargo that is let go, or a bead that is caught, keeps its size and its place.
    """
    present = subject.experiment
    amounts = {k: v for k, v in present.amounts.items() if k not in _of_company(present)}
    if name is None:
        return _switched(subject, present.unloaded.varied(COMPANY.name, None), amounts)
    company, own = KINDS[name], dict[str, Amount]()
    for state in reversed((present, *subject.earlier)):
        before = company_of(state.unloaded)
        if before and before.name == name:
            company, own = before, _of_company(state)
        elif isinstance(before, Cargo) and isinstance(company, Cargo):
            company = replace(company, radius=before.radius, distance=before.distance)
            own = {k: v for k, v in own.items() if k == CARGO_DENSITY.name}
            own |= _of_roles(state, "company")
    try:
        swimmer = present.unloaded.varied(COMPANY.name, company)
    except ShapeError:  # there is no room where it was, so it goes behind the torus
        rear = present.swimmer.domain.body.section.extent.back
        distance = math.ceil(rear + company.part.section.half_length + _FIRST_GAP)
        swimmer = present.unloaded.varied(COMPANY.name, company.varied(DISTANCE.name, distance))
        own.pop(REAL_DISTANCE.name, None)
    _check_weight(swimmer, amounts)
    return _switched(subject, swimmer, amounts | own if amounts else {})


def in_shared_tank(slide: Slide, letter: str) -> Slide:
    """Put a swimmer whose tube has no given size in the tank that the slide shares, if it fits."""
    experiment = slide.subject(letter).experiment
    if (
        slide.is_sharing
        and TANK_DIAMETER in experiment.numbers
        and not _of_roles(experiment, "place")
    ):
        for tank in filter(
            None, (s.experiment.amounts.get(TANK_DIAMETER.name) for s in slide.subjects)
        ):
            with suppress(InputError):
                return slide.with_experiment(letter, experiment.changed({TANK_DIAMETER.name: tank}))
    return slide


def with_real_units(subject: Subject, usual: Amounts) -> Subject:
    """Return the subject with the real amounts that it last had, or else with the `usual` ones."""
    before = next((each for each in subject.earlier if each.units), None)
    if before is None:
        return _switched(subject, subject.swimmer, usual)
    amounts = dict(before.amounts)
    if before.swimmer.boundary != subject.swimmer.boundary:
        amounts = {name: each for name, each in amounts.items() if REALS[name].role != "place"}
    if company_of(before.swimmer) != company_of(subject.swimmer):
        amounts = {name: each for name, each in amounts.items() if name not in _of_company(before)}
    if has_both_sizes(amounts) and before.swimmer.domain.body != subject.swimmer.domain.body:
        del amounts[OUTER_DIAMETER.name]
    is_as_left = before.swimmer.total_weight == subject.swimmer.total_weight
    swimmer = unloaded(subject.swimmer, amounts) if is_as_left else subject.swimmer
    return _switched(subject, swimmer, amounts)


def without_real_units(subject: Subject) -> Subject:
    """Return the subject as the dimensionless swimmer that it amounts to, with any weight."""
    swimmer = subject.swimmer
    if swimmer.weighing.load:
        swimmer = swimmer.varied(GRAVITY.name, replace(swimmer.weighing, load=0.0))
    return _switched(subject, swimmer, {})


def _of_roles(experiment: Experiment, *roles: str) -> dict[str, Amount]:
    return {name: each for name, each in experiment.amounts.items() if REALS[name].role in roles}


def _of_company(experiment: Experiment) -> dict[str, Amount]:
    return {k: each for k, each in experiment.amounts.items() if REALS[k].group == COMPANY.group}


def _check_weight(swimmer: AnySwimmer, amounts: Amounts) -> None:
    if has_weight(amounts):
        check_takes_weight(swimmer)


def _takes_weight(experiment: Experiment) -> bool:
    return WEIGHT in experiment.swimmer.numbers


def _switched(subject: Subject, swimmer: AnySwimmer, amounts: Amounts) -> Subject:
    """Switch, and remember the present state in `earlier`. Drop amounts that no longer apply."""
    left = subject.experiment
    earlier = left, *(each for each in subject.earlier if _setup(each) != _setup(left))
    return replace(subject.with_experiment(_with_what_applies(swimmer, amounts)), earlier=earlier)


def _with_what_applies(swimmer: AnySwimmer, amounts: Amounts) -> Experiment:
    needed = {
        name: each
        for name, each in amounts.items()
        if REALS[name].role in ("size", "motion", "fluid")
        and not (name == OUTER_DIAMETER.name and has_both_sizes(amounts))
    }
    experiment = Experiment(swimmer).changed(needed)
    for name in (name for name in REALS if name in amounts and name not in needed):
        if not REALS[name].applies_to(swimmer):
            continue
        with suppress(InputError):
            experiment = experiment.changed({name: amounts[name]})
    return experiment


def _setup(experiment: Experiment) -> tuple[object, ...]:
    swimmer, company = experiment.swimmer, company_of(experiment.swimmer)
    return type(swimmer), type(swimmer.boundary), company and company.name, experiment.units is None
