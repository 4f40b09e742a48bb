"""Edits a stroke by dragging its points, or by smoothing its table."""

import numpy as np
from PySide6.QtCore import QObject

from tanktread.physics import InputError, SampledStroke
from tanktread.physics.base.arrays import Floats
from tanktread.physics.strokes.smoothing import TabledStroke, stroke_through
from tanktread.physics.treading.swimmer import STROKE
from tanktread.viewmodels.controls.parameters import ParametersViewModel
from tanktread.viewmodels.document.numbers.text import read_smoothing
from tanktread.viewmodels.scenes.graphs.graph import Handle
from tanktread.viewmodels.workspace import Workspace


class StrokeViewModel(QObject):
    def __init__(
        self, workspace: Workspace, parameters: ParametersViewModel, parent: QObject
    ) -> None:
        super().__init__(parent)
        self._workspace, self._parameters = workspace, parameters
        self._knots: Floats = np.empty((0, 2))

    def smooth(self, letter: str, text: str) -> str:
        """Smooth a tabled stroke over the typed degrees, or "auto", and return any refusal."""
        slide = self._workspace.slide
        swimmer = slide.subject(letter).swimmer if letter in slide.letters else None
        stroke = getattr(swimmer, STROKE.name, None)
        if swimmer and isinstance(stroke, TabledStroke):
            try:
                smoothed = stroke_through(stroke.theta, stroke.u, read_smoothing(text))
                changed = slide.with_subject(letter, swimmer=swimmer.varied(STROKE.name, smoothed))
            except InputError as error:
                return str(error)
            self._workspace.put("Smooth the stroke", changed)
        return ""

    def begin_drag(self, knots: list[Handle]) -> None:
        self._knots = np.array([(knot.x, knot.y) for knot in knots]).reshape(-1, 2)
        self._workspace.begin_gesture()

    def drag_knot(self, index: int, speed: float) -> None:
        if index < len(self._knots):
            self._knots[index, 1] = float(f"{speed:.3g}")
            stroke = SampledStroke(np.radians(self._knots[:, 0]), self._knots[:, 1])
            self._parameters.set_value(STROKE, stroke)

    def end_drag(self) -> None:
        self._workspace.end_gesture()
