"""The chosen subject's kind of swimmer, and its parameters."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.boundaries import (
    CLEARANCE,
    OPEN_FLUID,
    SURROUNDINGS,
    TILT,
    TWIST,
    FreeSurface,
    boundary_named,
)
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.geometry.surroundings import Cylinder
from tanktread.physics.necklace.problem import LEAST_CLEARANCE
from tanktread.physics.parameters import Number, Parameter
from tanktread.physics.strokes.stroke import constants_in
from tanktread.physics.swimmer import AnySwimmer
from tanktread.physics.treading.swimmer import STROKE
from tanktread.viewmodels.document.numbers.report import constants_of, setting_text
from tanktread.viewmodels.document.numbers.tank import clearance_in_tank, read_clearance
from tanktread.viewmodels.document.numbers.text import read_parameter
from tanktread.viewmodels.document.numbers.units import length_text
from tanktread.viewmodels.plays import PlaysViewModel
from tanktread.viewmodels.scenes.framing import unfitted
from tanktread.viewmodels.scenes.graphs.plan import span_for
from tanktread.viewmodels.workspace import Workspace

SLIDER_STEPS = 1000
_FIRST_TILT = 80


class ParametersViewModel(QObject):
    changed = Signal()
    played = Signal()
    """In place of `changed`, when a slider has moved by itself."""
    refused = Signal(str, str, int)
    """A parameter's name, why its new value cannot be used, and where in a formula (or −1)."""

    def __init__(self, workspace: Workspace, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self.plays = PlaysViewModel(workspace, self)
        self._last_of_kind: dict[str, AnySwimmer] = {}
        self._ranges: dict[Number, tuple[float, float]] = {}
        self._last_clearance = 1.0
        self._announced = self.swimmer, ""
        workspace.changed.connect(self._follow)

    @property
    def swimmer(self) -> AnySwimmer:
        return self._workspace.subject.swimmer

    def choose(self, name: str) -> None:
        """Another kind of swimmer, as the user last left it."""
        if name != self.swimmer.name:
            self._workspace.end_gesture()
            self._last_of_kind[self.swimmer.name] = self.swimmer
            swimmer = self._last_of_kind.get(name) or SWIMMERS[name]()
            slide, letter = self._workspace.slide, self._workspace.subject.letter
            slide = unfitted(slide.with_subject(letter, swimmer=swimmer), letter)
            self._workspace.put(f"Choose the {name}", slide)

    def text(self, parameter: Parameter) -> str:
        if isinstance(parameter, Number):
            return setting_text(self.swimmer.value_of(parameter.name))
        return setting_text(getattr(self.swimmer, parameter.name))

    def has(self, parameter: Parameter) -> bool:
        swimmer = self.swimmer
        return parameter in (*swimmer.parameters, *swimmer.further_parameters, *swimmer.numbers)

    def enter(self, parameter: Parameter, text: str) -> bool:
        """Take what was typed, and say whether it could be used."""
        try:
            value = self._read(parameter, text)
        except InputError as error:
            self.refused.emit(parameter.name, str(error), getattr(error, "position", -1))
            return False
        return self.set_value(parameter, value)

    def surround(self, name: str) -> None:
        """With another kind of boundary, at the clearance that the last one had."""
        if boundary := self.swimmer.boundary:
            self._last_clearance = boundary.clearance
        numbers = {} if name == OPEN_FLUID else {CLEARANCE.name: self._last_clearance}
        if numbers and TILT in self.swimmer.placing:
            # In 3D a free surface is above, and sphere 0 must still be on top for the keys.
            numbers[TWIST.name] = 180 * (name == FreeSurface.name)
            numbers[TILT.name] = self.swimmer.value_of(TILT.name) if boundary else _FIRST_TILT
            numbers[CLEARANCE.name] = max(self._last_clearance, LEAST_CLEARANCE)
        self.set_value(SURROUNDINGS, boundary_named(name, **numbers))

    @property
    def tank_diameter(self) -> str:
        """Empty without a tube, or without real units."""
        tube, units = self.swimmer.domain.surroundings, self._workspace.subject.units
        return (
            length_text(units, 2 * tube.radius, 5) if units and isinstance(tube, Cylinder) else ""
        )

    def enter_tank_diameter(self, text: str) -> bool:
        try:
            clearance = clearance_in_tank(text, self.swimmer, self._workspace.subject.units)
        except InputError as error:
            self.refused.emit(SURROUNDINGS.name, str(error), -1)
            return False
        return self.set_value(CLEARANCE, clearance)

    def set_value(self, parameter: Parameter, value: Any) -> bool:
        if not self.has(parameter):
            return False
        try:
            swimmer = (
                _with_stroke(self.swimmer, value)
                if parameter == STROKE
                else self.swimmer.varied(parameter.name, value)
            )
        except InputError as error:
            self.refused.emit(parameter.name, str(error), getattr(error, "position", -1))
            return False
        workspace = self._workspace
        slide = self.plays.stopped(parameter) if isinstance(parameter, Number) else workspace.slide
        slide = slide.with_subject(workspace.subject.letter, swimmer=swimmer)
        workspace.put(f"Change the {parameter.label.lower()}", slide)
        return True

    def position(self, parameter: Number) -> int:
        """On a slider that follows the parameter's natural scale."""
        place, (low, high) = (
            parameter.to_scale(self.swimmer.value_of(parameter.name)),
            self._ends(parameter),
        )
        return round(SLIDER_STEPS * (place - low) / (high - low))

    def slide(self, parameter: Number, position: int) -> None:
        low, high = self._ends(parameter)
        value = parameter.from_scale(low + (high - low) * position / SLIDER_STEPS)
        self.set_value(parameter, tidy(parameter, value))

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

    def _read(self, parameter: Parameter, text: str) -> object:
        if parameter == CLEARANCE:
            return read_clearance(text, self._workspace.subject.units)
        return read_parameter(parameter, text) if isinstance(parameter, Number) else text

    def _ends(self, parameter: Number) -> tuple[float, float]:
        """Of a slider, on the natural scale.

        A constant may be anything, so its slider has the usual range, widened to hold its value.
        That stays as it is through a drag.
        """
        if parameter.is_logarithmic or not parameter.usual:
            return parameter.to_scale(parameter.low), parameter.to_scale(parameter.high)
        if not self._workspace.in_gesture or parameter not in self._ranges:
            play, value = self.plays.play_of(parameter), self.swimmer.value_of(parameter.name)
            held = [value, play.low, play.high] if play else [value]
            self._ranges[parameter] = span_for(parameter, None, held)
        return self._ranges[parameter]

    def _follow(self) -> None:
        if self.swimmer is not self._announced[0] or self.tank_diameter != self._announced[1]:
            self._announced = self.swimmer, self.tank_diameter
            (self.played if self._workspace.is_drifting else self.changed).emit()


def _with_stroke(swimmer: AnySwimmer, stroke: object) -> AnySwimmer:
    """A constant that is new to the formula starts at the first value that gives a stroke."""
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
    """A dragged `value`, within range and with no more digits than a hand can mean."""
    if parameter.is_logarithmic:
        size = max(value, parameter.low) - parameter.origin
    else:
        low, high = parameter.usual or (parameter.low, parameter.high)
        size = max(high - low, abs(value))
    digits = 0 if parameter.whole else 2 - math.floor(math.log10(size))
    return min(max(round(value, digits), parameter.low), parameter.high)
