"""Reads the exact flow under the pointer."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from PySide6.QtCore import QObject, Signal

from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.numbers.text import right_digits
from tanktread.viewmodels.document.numbers.units import fitting
from tanktread.viewmodels.flow import FlowViewModel
from tanktread.viewmodels.scenes.meridian.probing import fields_at
from tanktread.viewmodels.scenes.picture import Picture
from tanktread.viewmodels.scenes.solved import FINE


class ProbeViewModel(QObject):
    changed = Signal(str)

    def __init__(self, flow: FlowViewModel, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._flow, self._runner = flow, runner
        self._place: tuple[int, complex] | None = None
        self._visit = 0
        flow.changed.connect(self._read)

    def hover(self, panel: int, point: complex) -> None:
        self._place = panel, point
        self._read()

    def leave(self) -> None:
        self._place = None
        self._visit += 1
        self.changed.emit("")

    def _read(self) -> None:
        picture = self._flow.picture
        if picture and self._place and self._place[0] < len(picture.panels):
            show = partial(self._show, self._visit)
            self._runner.submit("probe", _readout(picture, *self._place), show, show)

    def _show(self, visit: int, text: str) -> None:
        if visit == self._visit:
            self.changed.emit(text)


def _readout(picture: Picture, index: int, point: complex) -> Iterator[str]:
    panel, document = picture.panels[index], picture.document
    axial, upward = picture.solved.body.axes[:2]
    length = fitting(document.units, "a", panel.window.height / 2)
    blur = length.factor * panel.window.pixel / 10
    x, y = (right_digits(length.factor * part, blur, 9) for part in (point.real, point.imag))
    place = f"({axial}, {upward}) = ({x}, {y}) {length.symbol}"
    solution, at = picture.solved.solution, np.array([point])
    fields = fields_at(solution, panel.mode, document.frame, document.plane, at)
    if np.isnan(fields.pressure[0]):
        yield f"{place}    inside the body"
        return

    noise = 1e-11 if picture.solved.quality is FINE else max(solution.error, 1e-11)

    def shown(unit: str, *values: float) -> str:
        factor, symbol = fitting(document.units, unit)
        text = ", ".join(right_digits(factor * panel.gain * v, factor * noise, 4) for v in values)
        return f"({text}) {symbol}" if len(values) > 1 else f"{text} {symbol}"

    velocity = shown("vₛ", fields.velocity[0].real, fields.velocity[0].imag)
    pressure, vorticity = shown("μvₛ/a", fields.pressure[0]), shown("vₛ/a", fields.vorticity[0])
    yield f"{place}    velocity {velocity}    pressure {pressure}    vorticity {vorticity}"
