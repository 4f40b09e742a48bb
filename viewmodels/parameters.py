"""The chosen subject's kind of swimmer, and its parameters."""

import math
from typing import Any

from PySide6.QtCore import QObject, Signal

from tanktread.physics import InputError
from tanktread.physics.catalogue import SWIMMERS
from tanktread.physics.parameters import Number, Parameter
from tanktread.physics.swimmer import AnySwimmer
from tanktread.viewmodels.document.numbers.report import setting_text
from tanktread.viewmodels.document.numbers.text import read_parameter
from tanktread.viewmodels.scenes.framing import unfitted
from tanktread.viewmodels.workspace import Workspace

SLIDER_STEPS = 1000


class ParametersViewModel(QObject):
    changed = Signal()
    refused = Signal(str, str, int)
    """A parameter's name, why its new value cannot be used, and where in a formula (or −1)."""

    def __init__(self, workspace: Workspace, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._last_of_kind: dict[str, AnySwimmer] = {}
        self._announced = self.swimmer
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
        return setting_text(getattr(self.swimmer, parameter.name))

    def enter(self, parameter: Parameter, text: str) -> bool:
        """Take what was typed, and say whether it could be used."""
        try:
            value = read_parameter(parameter, text) if isinstance(parameter, Number) else text
        except InputError as error:
            self.refused.emit(parameter.name, str(error), getattr(error, "position", -1))
            return False
        return self.set_value(parameter, value)

    def set_value(self, parameter: Parameter, value: Any) -> bool:
        if parameter not in self.swimmer.parameters:
            return False
        try:
            swimmer = self.swimmer.varied(parameter.name, value)
        except InputError as error:
            self.refused.emit(parameter.name, str(error), getattr(error, "position", -1))
            return False
        self._workspace.edit_subject(f"Change the {parameter.label.lower()}", swimmer=swimmer)
        return True

    def position(self, parameter: Number) -> int:
        """On a slider that follows the parameter's natural scale."""
        value = getattr(self.swimmer, parameter.name)
        low, place, high = map(parameter.to_scale, (parameter.low, value, parameter.high))
        return round(SLIDER_STEPS * (place - low) / (high - low))

    def slide(self, parameter: Number, position: int) -> None:
        low, high = parameter.to_scale(parameter.low), parameter.to_scale(parameter.high)
        value = parameter.from_scale(low + (high - low) * position / SLIDER_STEPS)
        self.set_value(parameter, tidy(parameter, value))

    def nudge(self, parameter: Number, steps: int) -> None:
        """Move by `steps` of the slider, and by at least one if the number is whole."""
        before = getattr(self.swimmer, parameter.name)
        self.slide(parameter, self.position(parameter) + steps)
        if parameter.whole and getattr(self.swimmer, parameter.name) == before:
            self.set_value(parameter, tidy(parameter, before + math.copysign(1, steps)))

    def begin_drag(self) -> None:
        self._workspace.begin_gesture()

    def end_drag(self) -> None:
        self._workspace.end_gesture()

    def _follow(self) -> None:
        if self.swimmer is not self._announced:
            self._announced = self.swimmer
            self.changed.emit()


def tidy(parameter: Number, value: float) -> float:
    """A dragged `value`, within range and with no more digits than a hand can mean."""
    if parameter.is_logarithmic:
        size = max(value, parameter.low) - parameter.origin
    else:
        size = parameter.high - parameter.low
    digits = 0 if parameter.whole else 2 - math.floor(math.log10(size))
    return min(max(round(value, digits), parameter.low), parameter.high)
