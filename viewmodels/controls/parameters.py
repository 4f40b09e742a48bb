"""The chosen subject's kind of swimmer, and its parameters."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.base.limits import is_accepted, last_allowed
from tanktread.physics.base.parameters import Number, Parameter
from tanktread.physics.boundaries import (
    CLEARANCE,
    SURROUNDINGS,
)
from tanktread.physics.core.gravity import GRAVITY, LEAN
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.strokes.stroke import constants_in
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.real_quantities import (
    REAL_CLEARANCE,
    REALS,
    TANK_DIAMETER,
    Real,
    meant_by,
)
from tanktread.physics.studies.unit_text import has_unit
from tanktread.physics.torus.company import COMPANY, PARTNER_STROKE, company_of
from tanktread.physics.treading.swimmer import STROKE
from tanktread.viewmodels.controls.entries import Entries, Waiting
from tanktread.viewmodels.controls.groups import has_partner_stroke, offered_reals, offers_lean
from tanktread.viewmodels.controls.slider_ranges import SliderRangesViewModel
from tanktread.viewmodels.document.edits.switching import (
    in_shared_tank,
    with_company,
    with_kind,
    with_surroundings,
)
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.numbers.ranges import slider_span, tidy
from tanktread.viewmodels.document.numbers.report import constants_of, setting_text, value_text
from tanktread.viewmodels.scenes.framing import unfitted
from tanktread.viewmodels.workspace import Workspace

SLIDER_STEPS = 1000
_DERIVED_DIGITS = 6
NOSES = {"Nose up": 0.0, "Nose down": 180.0}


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
        self._announced, self._slide_key = workspace.subject, workspace.slide.key
        self._entries, self._is_editing = Entries(), False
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
        """Return what a field shows. That of a real quantity which was not given is empty."""
        experiment = self.experiment
        if waiting := self._entries.waiting.get(parameter.name):
            return waiting.text
        real = REAL_CLEARANCE if parameter == CLEARANCE else parameter
        if amount := experiment.amounts.get(real.name):
            return amount.text
        if parameter == LEAN:
            names = {lean: name for name, lean in NOSES.items()}
            return names.get(self.swimmer.weighing.lean, f"{value_text(experiment, LEAN)}°")
        if isinstance(parameter, Number):
            # The keys and the handle set the steering by its components, which leaves long digits.
            worked_out = *experiment.derived_names, *self.swimmer.controls
            digits = _DERIVED_DIGITS if parameter.name in worked_out else None
            return "" if isinstance(parameter, Real) else value_text(experiment, parameter, digits)
        if parameter == PARTNER_STROKE and (company := company_of(self.swimmer)):
            return setting_text(company.arguments[parameter.name])
        return setting_text(getattr(self.swimmer, parameter.name))

    def implied(self, real: Real) -> str:
        """Return the value that a real quantity has, given or not, or "" if it has none."""
        return value_text(self.experiment, real, 4) if real in self.experiment.numbers else ""

    def is_derived(self, parameter: Parameter) -> bool:
        """Return whether a field's value follows from the amounts that were typed in others."""
        experiment = self.experiment
        if parameter.name in self._entries.waiting:
            return False
        if isinstance(parameter, Real):
            return parameter in experiment.numbers and parameter.name not in experiment.amounts
        is_typed = parameter == CLEARANCE and REAL_CLEARANCE.name in experiment.amounts
        return parameter.name in experiment.derived_names and not is_typed

    @property
    def asked_for(self) -> list[Real]:
        """Return the fluid's quantities for which a typed weight is waiting."""
        waiting = [name for name in self._entries.waiting if name in REALS]
        if not any(REALS[name].role == "weight" for name in waiting):
            return []
        fluid = (each for each in REALS.values() if each.role == "fluid")
        return [each for each in fluid if each.name not in self.experiment.amounts]

    def problem(self, parameter: Parameter) -> str:
        """Return why what was typed for a parameter still waits, or "" if nothing does."""
        waiting = self._entries.waiting.get(parameter.name)
        return waiting.reason if waiting else ""

    def has(self, parameter: Parameter) -> bool:
        swimmer, experiment = self.swimmer, self.experiment
        if isinstance(parameter, Real):
            return parameter in (*experiment.numbers, *offered_reals(experiment))
        if parameter == LEAN:
            return offers_lean(swimmer)
        if parameter == PARTNER_STROKE:
            return has_partner_stroke(swimmer)
        return parameter in (*swimmer.parameters, *swimmer.further_parameters, *experiment.numbers)

    def enter(self, parameter: Parameter, text: str) -> bool:
        """Apply typed text, and return whether it was accepted. No text takes an amount away.

        A number that does not go with the real amounts waits, and is applied as soon as it does.
        """
        try:
            changes = self._read(parameter, text)
        except InputError as error:
            self._entries.waiting.pop(parameter.name, None)
            self._refuse(parameter, error)
            return False
        try:
            self._change(parameter, changes)
        except InputError as error:
            if isinstance(parameter, Number) and self.experiment.units and text.strip():
                self._entries.waiting[parameter.name] = Waiting(changes, text.strip(), str(error))
            self._refuse(parameter, error)
            return False
        return True

    def surround(self, name: str) -> None:
        try:
            subject = with_surroundings(self._workspace.subject, name)
        except InputError as error:
            self.refused.emit(SURROUNDINGS.name, str(error), -1)
        else:
            slide = in_shared_tank(self._workspace.slide.with_replaced(subject), subject.letter)
            self._workspace.put("Change the surroundings", slide)

    def accompany(self, name: str | None) -> None:
        """Give the swimmer one of the `KINDS` of company, or with None leave it alone."""
        company = company_of(self.swimmer)
        if name == (company and company.name):
            return
        try:
            subject = with_company(self._workspace.subject, name)
        except InputError as error:
            self._refuse(COMPANY, error)
        else:
            self._workspace.put(
                "Change the second body", self._workspace.slide.with_replaced(subject)
            )

    @property
    def kept_length(self) -> str:
        """Say whether the tank or the clearance stays fixed as the ring changes, if in doubt."""
        for name, amount in self.experiment.amounts.items():
            if (real := REALS[name]).role == "place":
                return f"{real.noun.capitalize()} stays {amount.text}."
        if TANK_DIAMETER in self.experiment.numbers:
            return "The tank follows the ring, until you type its diameter."
        return ""

    def set_value(self, parameter: Parameter, value: Any) -> bool:
        if not self.has(parameter):
            return False
        try:
            self._change(parameter, {parameter.name: value})
        except InputError as error:
            self._refuse(parameter, error)
            return False
        return True

    def position(self, parameter: Number) -> int:
        """Return the slider's position, which is linear in the parameter's natural scale."""
        place = parameter.to_scale(self.experiment.value_of(parameter.name))
        low, high = self._ends(parameter)
        return round(SLIDER_STEPS * (place - low) / (high - low))

    def slide(self, parameter: Number, position: int) -> None:
        """Move a slider. Past a limit, such as the wall of a tank, it stops there and says why."""
        if parameter not in (experiment := self.experiment).numbers:
            return
        (low, high), slide = self._ends(parameter), self._workspace.slide

        def value_at(place: float) -> float:
            value = parameter.from_scale(low + (high - low) * place / SLIDER_STEPS)
            return tidy(parameter, value, experiment)

        def moved(place: float) -> Slide:
            changes = {parameter.name: value_at(place)}
            return self._entries.tried(slide, self._workspace.subject.letter, changes)

        if self.set_value(parameter, value_at(position)):
            return
        if is_accepted(moved, start := self.position(parameter)):
            limit = last_allowed(partial(is_accepted, moved), start, position)
            self.set_value(parameter, value_at(limit))
            beyond = limit + math.copysign(1e-3, position - start)
            self.set_value(parameter, value_at(beyond))  # which is refused, with the nearest cause

    def nudge(self, parameter: Number, steps: int) -> None:
        """Move by `steps` of the slider, and by at least one if the number is whole."""
        before = self.experiment.value_of(parameter.name)
        self.slide(parameter, self.position(parameter) + steps)
        if parameter.whole and self.experiment.value_of(parameter.name) == before:
            self.set_value(parameter, tidy(parameter, before + math.copysign(1, steps)))

    def begin_drag(self) -> None:
        self._workspace.begin_gesture()

    def end_drag(self) -> None:
        self._workspace.end_gesture()

    def _change(self, parameter: Parameter, changes: Mapping[str, object]) -> None:
        workspace, letter = self._workspace, self._workspace.subject.letter
        was_waiting = bool(self._entries.waiting)
        if parameter == STROKE:
            swimmer = _with_stroke(self.swimmer, changes[STROKE.name])
            slide = workspace.slide.with_subject(letter, swimmer=swimmer)
        else:
            slide = (
                self.plays.stopped(parameter) if isinstance(parameter, Number) else workspace.slide
            )
            slide = self._entries.applied(slide, letter, parameter.name, changes)
        self._is_editing = True
        try:
            workspace.put(f"Change the {parameter.label.lower()}", slide)
        finally:
            self._is_editing = False
        if was_waiting:
            self.changed.emit()

    def _read(self, parameter: Parameter, text: str) -> dict[str, object]:
        if parameter == CLEARANCE and has_unit(text):
            parameter = REAL_CLEARANCE
        if parameter in GRAVITY.numbers and isinstance(parameter, Number):
            return self._read_gravity(parameter, text)
        if not isinstance(parameter, Real):
            return {
                parameter.name: self.experiment.read(parameter, text)
                if isinstance(parameter, Number)
                else text
            }
        if not text.strip():
            leaves_tank = parameter is TANK_DIAMETER and parameter.name in self.experiment.amounts
            return dict.fromkeys([parameter.name, *([SURROUNDINGS.name] if leaves_tank else [])])
        real = meant_by(parameter, text)
        real.check(text)
        return {real.name: text}

    def _read_gravity(self, number: Number, text: str) -> dict[str, object]:
        """Read one of gravity's numbers. Typing the last of them back to 0 takes gravity away."""
        words = {name.lower(): lean for name, lean in NOSES.items()} if number == LEAN else {}
        value = words.get(text.strip().lower())
        if value is None:
            value = self.experiment.read(number, text.strip().removesuffix("°"))
        is_gone = self.experiment.unloaded.weighing.varied(number.name, value) == GRAVITY.neutral
        return {GRAVITY.name: None} if is_gone else {number.name: value}

    def _refuse(self, parameter: Parameter, error: InputError) -> None:
        self.refused.emit(parameter.name, str(error), getattr(error, "position", -1))

    def _ends(self, parameter: Number) -> tuple[float, float]:
        """Return the ends of a slider, on the parameter's natural scale.

        A formula's constant or a real quantity has no useful bounds, so its slider has a range
        round its value. The range does not change during a drag, nor while the slider plays.
        """
        if not self._workspace.in_gesture or parameter not in self._ranges:
            play, held = self.plays.play_of(parameter), [self.experiment.value_of(parameter.name)]
            held += [play.low, play.high] if play else []
            self._ranges[parameter] = slider_span(self.experiment, parameter, held)
        low, high = self._ranges[parameter]
        return parameter.to_scale(low), parameter.to_scale(high)

    def _follow(self) -> None:
        workspace = self._workspace
        before, self._announced = self._announced, workspace.subject
        is_other = (workspace.slide.key, workspace.subject.letter) != (
            self._slide_key,
            before.letter,
        )
        is_changed = self.swimmer is not before.swimmer or self.experiment != before.experiment
        self._slide_key, was_waiting = workspace.slide.key, bool(self._entries.waiting)
        if is_other:
            self._entries = Entries()
        elif is_changed and not (self._is_editing or workspace.is_drifting):
            self._entries.waiting.clear()
        if is_changed or (is_other and was_waiting):
            (self.played if workspace.is_drifting else self.changed).emit()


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
