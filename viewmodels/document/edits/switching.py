"""Switches a subject's kind, surroundings or real units, so that switching back loses nothing."""

from contextlib import suppress
from dataclasses import replace

from tanktread.physics import InputError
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
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.necklace.problem import LEAST_CLEARANCE
from tanktread.physics.studies.experiment import BoundaryLength, Experiment
from tanktread.physics.studies.units import Units
from tanktread.viewmodels.document.model.subject import Subject

_FIRST_CLEARANCE, _FIRST_TILT = 1.0, 80.0


def with_kind(subject: Subject, name: str) -> Subject:
    """Return the subject as another kind of swimmer, as this subject last had it."""
    before = next((each for each in subject.earlier if each.swimmer.name == name), None)
    if before is None:
        return _switched(subject, SWIMMERS[name](), subject.units, None)
    return _switched(subject, before.swimmer, subject.units, before.boundary_length)


def with_surroundings(subject: Subject, name: str) -> Subject:
    """Return the subject with another kind of boundary, as far off as its last one was."""
    swimmer, numbers = subject.swimmer, {}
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
    tanks = [
        each for each in alike[:1] if each.boundary_length and each.boundary_length.is_of_a_tank
    ]
    last = next(iter(tanks or states), None)
    return _switched(subject, swimmer, subject.units, last.boundary_length if last else None)


def with_real_units(subject: Subject, usual: Units) -> Subject:
    """Return the subject with the real units that it last had, or else with the `usual` ones."""
    before = next((each for each in subject.earlier if each.units), None)
    if before is None:
        return _switched(subject, subject.swimmer, usual, None)
    is_unmoved = before.swimmer.boundary == subject.swimmer.boundary
    length = before.boundary_length if is_unmoved else None
    return _switched(subject, subject.swimmer, before.units, length)


def without_real_units(subject: Subject) -> Subject:
    return _switched(subject, subject.swimmer, None, None)


def _switched(
    subject: Subject, swimmer: AnySwimmer, units: Units | None, length: BoundaryLength | None
) -> Subject:
    """Switch, and remember the present state in `earlier`. Drop a `length` that no longer fits."""
    experiment = Experiment(swimmer, units)
    with suppress(InputError):
        experiment = Experiment(swimmer, units, length)
    left = subject.experiment
    earlier = left, *(each for each in subject.earlier if _setup(each) != _setup(left))
    return replace(subject.with_experiment(experiment), earlier=earlier)


def _setup(experiment: Experiment) -> tuple[object, ...]:
    swimmer = experiment.swimmer
    return type(swimmer), type(swimmer.boundary), experiment.units is None
