"""Reads the exact flow under the pointer."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from PySide6.QtCore import QObject, Signal

from tanktread.physics.analysis.planes.slices import exact_fields
from tanktread.physics.studies.units import fitting
from tanktread.viewmodels.background.runner import Runner
from tanktread.viewmodels.document.numbers.text import right_digits
from tanktread.viewmodels.scenes.common.solved import SolutionCache
from tanktread.viewmodels.scenes.meridian.request import MeridianScene
from tanktread.viewmodels.solving.flow import FlowViewModel


class ProbeViewModel(QObject):
    changed = Signal(str)

    def __init__(self, flow: FlowViewModel, runner: Runner, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._flow, self._runner = flow, runner
        self._place: tuple[str, int, complex] | None = None
        self._visit = 0
        flow.changed.connect(self._read)

    def hover(self, key: str, index: int, point: complex) -> None:
        """Read the flow at `point` in the plane `index` of the panel `key`."""
        self._place = key, index, point
        self._read()

    def leave(self) -> None:
        self._place = None
        self._visit += 1
        self.changed.emit("")

    def _read(self) -> None:
        if self._place is None:
            return
        key, index, point = self._place
        for picture in self._flow.pictures.values():
            scene = picture.scenes.get(key)
            if isinstance(scene, MeridianScene) and index < len(scene.planes):
                show = partial(self._show, self._visit)
                self._runner.submit(
                    "probe", _readout(picture.solved, scene, index, point), show, show
                )

    def _show(self, visit: int, text: str) -> None:
        if visit == self._visit:
            self.changed.emit(text)


def _readout(
    solved: SolutionCache, scene: MeridianScene, index: int, point: complex
) -> Iterator[str]:
    plane, subject = scene.planes[index], scene.subject
    axial, upward = solved.body.axis_names[:2]
    length = fitting(subject.units, "a", plane.bounds.height / 2)
    blur = length.factor * plane.bounds.pixel / 10
    x, y = (right_digits(length.factor * part, blur, 9) for part in (point.real, point.imag))
    place = f"({axial}, {upward}) = ({x}, {y}) {length.symbol}"
    halves = solved.solution.half_planes(plane.mode, scene.options.plane)
    fields = exact_fields(halves, subject.frame, np.array([point]))
    if np.isnan(fields.pressure[0]):
        is_inside = solved.body.clearance(solved.body.in_space(np.array([point])))[0] < 0
        yield f"{place}    {'inside the body' if is_inside else 'beyond the boundary'}"
        return

    noise = max(solved.solution.error, 1e-11) if solved.resolution.is_draft else 1e-11

    def shown(unit: str, *values: float) -> str:
        factor, symbol = fitting(subject.units, unit)
        text = ", ".join(right_digits(factor * plane.gain * v, factor * noise, 4) for v in values)
        return f"({text}) {symbol}" if len(values) > 1 else f"{text} {symbol}"

    velocity = shown("vₛ", fields.velocity[0].real, fields.velocity[0].imag)
    pressure, vorticity = shown("μvₛ/a", fields.pressure[0]), shown("vₛ/a", fields.vorticity[0])
    yield f"{place}    velocity {velocity}    pressure {pressure}    vorticity {vorticity}"
