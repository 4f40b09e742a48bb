"""Applies what the user types for an experiment, so that the order of typing does not matter."""

from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from tanktread.physics import InputError
from tanktread.physics.studies.derivation import width_parameter
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import OUTER_DIAMETER, RADIUS
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.numbers.units import PRESETS


class Waiting(NamedTuple):
    """A value that is sound by itself, but does not go with the rest of the experiment yet."""

    changes: Mapping[str, object]
    text: str
    reason: str


class Entries:
    """What was typed for one subject, and is not in its experiment.

    A tank that is too small for the ring waits until the ring has been made to fit it. And of the
    radius, the outer diameter and the aspect, one that the user has not typed gives way.
    """

    def __init__(self) -> None:
        self.waiting: dict[str, Waiting] = {}
        """These are listed under the name of the field that they were typed in."""
        self._typed: set[str] = set()

    def applied(
        self, slide: Slide, letter: str, field: str, changes: Mapping[str, object]
    ) -> Slide:
        """Make the changes, with all that have waited for them, or raise an `InputError`."""
        others = {name: each.changes for name, each in self.waiting.items() if name != field}
        if others:
            with suppress(InputError):
                merged = {name: value for each in others.values() for name, value in each.items()}
                slide = self._changed(slide, letter, merged | dict(changes))
                self.waiting.clear()
                return slide
        slide = self._changed(slide, letter, changes)
        self.waiting.pop(field, None)
        for name in others:
            try:
                slide = self._changed(slide, letter, others[name])
                del self.waiting[name]
            except InputError as error:
                self.waiting[name] = self.waiting[name]._replace(reason=str(error))
        return slide

    def tried(self, slide: Slide, letter: str, changes: Mapping[str, object]) -> Slide:
        """Return the slide with these changes alone, or raise an `InputError`. Nothing is kept."""
        experiment = slide.subject(letter).experiment
        sizes = _sizes(experiment)
        edited = {name for name in sizes if changes.get(name) is not None}
        held = (self._typed & sizes) - changes.keys()
        if edited == {OUTER_DIAMETER.name} and not held and _has_preset_radius(experiment):
            held = {width_parameter(experiment.swimmer).name}
        if experiment.units and len(edited) == len(held) == 1:
            changes = {**changes, **{name: _present(experiment, name) for name in held}}
        return slide.with_shared(letter, experiment.changed(changes))

    def _changed(self, slide: Slide, letter: str, changes: Mapping[str, object]) -> Slide:
        slide = self.tried(slide, letter, changes)
        after = slide.subject(letter).experiment
        given = {*after.amounts, width_parameter(after.swimmer).name} - after.derived_names
        self._typed = {*self._typed, *changes} & given
        return slide


def _sizes(experiment: Experiment) -> set[str]:
    return {RADIUS.name, OUTER_DIAMETER.name, width_parameter(experiment.swimmer).name}


def _has_preset_radius(experiment: Experiment) -> bool:
    return experiment.amounts.get(RADIUS.name) in [each[RADIUS.name] for each in PRESETS.values()]


def _present(experiment: Experiment, name: str) -> object:
    return experiment.amounts.get(name) or experiment.value_of(name)
