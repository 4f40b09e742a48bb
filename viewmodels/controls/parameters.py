"""The chosen subject's kind of swimmer, and its parameters."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.base.limits import is_accepted, last_allowed
from tanktread.physics.base.parameters import Number, Parameter
from tanktread.physics.boundaries import (
    CLEARANCE,
    SURROUNDINGS,
)
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.geometry.surroundings import Cylinder
from tanktread.physics.strokes.stroke import constants_in
from tanktread.physics.studies.experiment import BoundaryLength, Experiment
from tanktread.physics.studies.units import length_text
from tanktread.physics.treading.swimmer import STROKE
from tanktread.viewmodels.controls.slider_ranges import SliderRangesViewModel
from tanktread.viewmodels.document.edits.switching import with_kind, with_surroundings
from tanktread.viewmodels.document.numbers.report import constants_of, setting_text
from tanktread.viewmodels.document.numbers.text import read_parameter
from tanktread.viewmodels.document.numbers.unit_text import read_clearance, read_tank_diameter
from tanktread.viewmodels.scenes.framing import unfitted
from tanktread.viewmodels.scenes.graphs.plan import span_for
from tanktread.viewmodels.workspace import Workspace

SLIDER_STEPS = 1000
_FIRST_TILT = 80


class ParametersViewModel(QObject):
    changed = Signal()
    played = Signal()
    """This is emitted in place of `changed` when a playing slider has moved."""
    refused = Signal(str, str, int)
    """This carries a parameter's name, the reason, and the position in a formula or −1."""

    def __init__(self, workspace: Workspace, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self.plays = SliderRangesViewModel(workspace, self)
        self._ranges: dict[Number, tuple[float, float]] = {}
        self._announced = workspace.subject
        workspace.changed.connect(self._follow)

    @property
    def swimmer(self) -> AnySwimmer:
        return self._workspace.subject.swimmer

    @property
    def experiment(self) -> Experiment:
        return self._workspace.subject.experiment

    def choose(self, name: str) -> None:
        """Switch to another kind of swimmer, as this subject last had it."""
        if name != self.swimmer.name:
            self._workspace.end_gesture()
            subject = with_kind(self._workspace.subject, name)
            slide = unfitted(self._workspace.slide.with_replaced(subject), subject.letter)
            self._workspace.put(f"Choose the {name}", slide)

    def text(self, parameter: Parameter) -> str:
        length = self._workspace.subject.boundary_length
        if length and length.name == parameter.name:
            return length.amount.text
        if isinstance(parameter, Number):
            return setting_text(self.swimmer.value_of(parameter.name))
        return setting_text(getattr(self.swimmer, parameter.name))

    def has(self, parameter: Parameter) -> bool:
        swimmer = self.swimmer
        return parameter in (*swimmer.parameters, *swimmer.further_parameters, *swimmer.numbers)

    def enter(self, parameter: Parameter, text: str) -> bool:
        """Apply typed text, and return whether it was accepted."""
        try:
            value = self._read(parameter, text)
        except InputError as error:
            self.refused.emit(parameter.name, str(error), getattr(error, "position", -1))
            return False
        return self.set_value(parameter, value)

    def surround(self, name: str) -> None:
        try:
            subject = with_surroundings(self._workspace.subject, name)
        except InputError as error:
            self.refused.emit(SURROUNDINGS.name, str(error), -1)
        else:
            slide = self._workspace.slide.with_replaced(subject)
            self._workspace.put("Change the surroundings", slide)

    @property
    def tank_diameter(self) -> str:
        """Return the tube's diameter as text, or "" with no tube or no real units."""
        subject, tube = self._workspace.subject, self.swimmer.domain.surroundings
        if subject.boundary_length and subject.boundary_length.is_of_a_tank:
            return subject.boundary_length.amount.text
        if subject.units and isinstance(tube, Cylinder):
            return length_text(subject.units, 2 * tube.radius, 5)
        return ""

    @property
    def kept_length(self) -> str:
        """Say whether the tank or the clearance stays fixed as the ring changes, if in doubt."""
        if length := self._workspace.subject.boundary_length:
            return f"{length.label.capitalize()} stays {length.amount.text}."
        return (
            "The tank follows the ring, until you type its diameter." if self.tank_diameter else ""
        )

    def enter_tank_diameter(self, text: str) -> bool:
        try:
            self._change(CLEARANCE, read_tank_diameter(text))
        except InputError as error:
            self.refused.emit(SURROUNDINGS.name, str(error), -1)
            return False
        return True

    def set_value(self, parameter: Parameter, value: Any) -> bool:
        if not self.has(parameter):
            return False
        try:
            self._change(parameter, value)
        except InputError as error:
            self.refused.emit(parameter.name, str(error), getattr(error, "position", -1))
            return False
        return True

    def position(self, parameter: Number) -> int:
        """Return the slider's position, which is linear in the parameter's natural scale."""
        place, (low, high) = (
            parameter.to_scale(self.swimmer.value_of(parameter.name)),
            self._ends(parameter),
        )
        return round(SLIDER_STEPS * (place - low) / (high - low))

    def slide(self, parameter: Number, position: int) -> None:
        """Move a slider. Past a limit, such as the wall of a tank, it stops there and says why."""
        (low, high), experiment = self._ends(parameter), self._workspace.subject.experiment

        def value_at(place: float) -> float:
            return tidy(parameter, parameter.from_scale(low + (high - low) * place / SLIDER_STEPS))

        def is_allowed(place: float) -> bool:
            return is_accepted(experiment.varied, {parameter.name: value_at(place)})

        if not self.has(parameter) or self.set_value(parameter, value_at(position)):
            return
        if is_allowed(start := self.position(parameter)):
            limit = last_allowed(is_allowed, start, position)
            self.set_value(parameter, value_at(limit))
            beyond = limit + math.copysign(1e-3, position - start)
            self.set_value(parameter, value_at(beyond))  # which is refused, with the nearest cause

    def nudge(self, parameter: Number, steps: int) -> None:
        """Move by `steps` of the slider, and by at least one if the number is whole."""
        before = self.swimmer.value_of(parameter.name)
        self.slide(parameter, self.position(parameter) + steps)
        if parameter.whole and self.swimmer.value_of(parameter.name) == before:
            self.set_value(parameter, tidy(parameter, before + math.copysign(1, steps)))

    def begin_drag(self) -> None:
        self._workspace.begin_gesture()

    def end_drag(self) -> None:
        self._workspace.end_gesture()

    def _change(self, parameter: Parameter, value: object) -> None:
        workspace, experiment = self._workspace, self._workspace.subject.experiment
        if isinstance(value, BoundaryLength):
            experiment = replace(experiment, boundary_length=value)
        elif parameter == STROKE:
            experiment = replace(experiment, swimmer=_with_stroke(self.swimmer, value))
        else:
            experiment = experiment.varied({parameter.name: value})
        slide = self.plays.stopped(parameter) if isinstance(parameter, Number) else workspace.slide
        slide = slide.with_experiment(workspace.subject.letter, experiment)
        workspace.put(f"Change the {parameter.label.lower()}", slide)

    def _read(self, parameter: Parameter, text: str) -> object:
        if parameter == CLEARANCE:
            return read_clearance(text)
        return read_parameter(parameter, text) if isinstance(parameter, Number) else text

    def _ends(self, parameter: Number) -> tuple[float, float]:
        """Return the ends of a slider, on the parameter's natural scale.

        A formula's constant has no bounds, so its slider has the usual range, widened to hold its
        value. The range does not change during a drag.
        """
        if parameter.is_logarithmic or not parameter.usual:
            return parameter.to_scale(parameter.low), parameter.to_scale(parameter.high)
        if not self._workspace.in_gesture or parameter not in self._ranges:
            play, value = self.plays.play_of(parameter), self.swimmer.value_of(parameter.name)
            held = [value, play.low, play.high] if play else [value]
            self._ranges[parameter] = span_for(parameter, None, held)
        return self._ranges[parameter]

    def _follow(self) -> None:
        before, self._announced = self._announced, self._workspace.subject
        if self.swimmer is not before.swimmer or self._announced.experiment != before.experiment:
            (self.played if self._workspace.is_drifting else self.changed).emit()


def _with_stroke(swimmer: AnySwimmer, stroke: object) -> AnySwimmer:
    """Set the stroke. New constants start at the first of 0.5, 2 and 1 that is valid."""
    known = {each.name: swimmer.value_of(each.name) for each in constants_of(swimmer)}
    letters = constants_in(stroke)
    if known.keys() >= set(letters):
        return swimmer.varied(STROKE.name, stroke)

    def starting_at(value: float) -> AnySwimmer:
        changes: dict[str, Any] = {"constants": {each: known.get(each, value) for each in letters}}
        return replace(swimmer, **changes | {STROKE.name: stroke})

    for value in (0.5, 2.0):
        with suppress(InputError):
            return starting_at(value)
    return starting_at(1.0)


def tidy(parameter: Number, value: float) -> float:
    """Clip a dragged `value` to its range, and round it to about three digits."""
    if parameter.is_logarithmic:
        size = max(value, parameter.low) - parameter.origin
    else:
        low, high = parameter.usual or (parameter.low, parameter.high)
        size = max(high - low, abs(value))
    digits = 0 if parameter.whole else 2 - math.floor(math.log10(size))
    return min(max(round(value, digits), parameter.low), parameter.high)
