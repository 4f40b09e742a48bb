"""Reads the exact flow under the pointer."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from PySide6.QtCore import QObject, Signal

from tanktread.viewmodels.document.numbers import right_digits
from tanktread.viewmodels.flow import FlowViewModel
from tanktread.viewmodels.runner import Runner
from tanktread.viewmodels.scenes.picture import Picture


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
    section = picture.solved.section(panel.mode, document.plane)
    side, plane = (1, section.upper.plane) if point.imag >= 0 else (-1, section.lower.plane)
    axial, upward = picture.solved.body.axes[:2]
    x, y = (right_digits(part, panel.window.pixel / 10, 9) for part in (point.real, point.imag))
    place = f"({axial}, {upward}) = ({x}, {y}) a"
    fields = plane.meridian(np.array([complex(point.real, abs(point.imag))]))
    if np.isnan(fields.pressure[0]):
        yield f"{place}    inside the body"
        return
    velocity = fields.velocity[0] + (plane.stream if document.frame == "body" else 0)
    values = velocity.real, side * velocity.imag, fields.pressure[0], side * fields.vorticity[0]
    u, v, pressure, vorticity = (right_digits(panel.gain * value, 1e-11, 4) for value in values)
    yield (
        f"{place}    velocity ({u}, {v}) vₛ    pressure {pressure} μvₛ/a    "
        f"vorticity {vorticity} vₛ/a"
    )
