"""How the swimmers on a slide share the fluid, and the real amounts that they have in common."""

import math

from tanktread.physics.studies.derivation import has_both_sizes
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import (
    OUTER_DIAMETER,
    RADIUS,
    REALS,
    Length,
)


def fluid_of(experiment: Experiment) -> tuple[float, float] | None:
    units = experiment.units
    return (units.viscosity.value, units.density.value) if units else None


def following(other: Experiment, before: Experiment, after: Experiment) -> Experiment:
    """Make in `other` the edit from `before` to `after`, in the amounts that they had in common."""
    changes = {}
    for name, real in REALS.items():
        amount = after.amounts.get(name)
        is_edited = amount != before.amounts.get(name)
        if is_edited and real.applies_to(other.swimmer) and _is_common(name, before, other):
            changes[name] = amount
    # Two lengths set a shape, which is each swimmer's own, as its aspect is.
    if has_both_sizes([name for name, each in {**other.amounts, **changes}.items() if each]):
        changes = {name: each for name, each in changes.items() if REALS[name].role != "size"}
    # A size or a motion is given up only for the one that takes its place.
    kept = {REALS[name].role for name, amount in changes.items() if amount}
    lone = {"size", "motion"} - kept
    return other.changed({n: each for n, each in changes.items() if REALS[n].role not in lone})


def is_of_spin_or_weight(before: Experiment, after: Experiment) -> bool:
    """Return whether an edit changes nothing but the swimmer's own spin or weight."""
    edited = (name for name in REALS if before.amounts.get(name) != after.amounts.get(name))
    return all(REALS[name].role in ("motion", "weight") for name in edited)


def joined(other: Experiment, model: Experiment) -> Experiment:
    """Give `other` the fluid of `model`, its section's radius, and all else that can apply."""
    changes = {
        name: model.amounts.get(name)
        for name, each in REALS.items()
        if each.applies_to(other.swimmer)
    }
    changes |= {RADIUS.name: model.amount_of(RADIUS), OUTER_DIAMETER.name: None}
    # It keeps its own place near a boundary, and its company's, unless the model was given one.
    return other.changed(
        {n: a for n, a in changes.items() if a or not isinstance(REALS[n], Length)}
    )


def _is_common(name: str, first: Experiment, second: Experiment) -> bool:
    mine, theirs = first.real_values.get(name), second.real_values.get(name)
    if mine is None or theirs is None:
        return mine is theirs
    return math.isclose(mine, theirs, rel_tol=1e-9)
