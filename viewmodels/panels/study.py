"""Pinning, the profiles and their line, and dragging the stroke."""

from typing import Any

import numpy as np
from PySide6.QtCore import QObject

from tanktread.physics import InputError, SampledStroke
from tanktread.physics.base.arrays import Floats
from tanktread.physics.strokes.smoothing import TabledStroke, stroke_through
from tanktread.physics.treading.swimmer import STROKE
from tanktread.viewmodels.controls.parameters import ParametersViewModel
from tanktread.viewmodels.document.model.slide import MAX_PINNED
from tanktread.viewmodels.document.numbers.text import read_smoothing
from tanktread.viewmodels.scenes.graphs.graph import Handle
from tanktread.viewmodels.workspace import Workspace


class StudyViewModel(QObject):
    """It acts on the chosen subject."""

    def __init__(
        self, workspace: Workspace, parameters: ParametersViewModel, parent: QObject | None = None
    ) -> None:
        super().__init__(parent)
        self._workspace, self._parameters = workspace, parameters
        self._line_key = ""
        self._anchor = 0j
        self._moves_start = False
        self._knots: Floats = np.empty((0, 2))

    @property
    def draws_line(self) -> bool:
        """Whether a drag in a meridian view sets the line of a profile."""
        return bool(self._lines())

    def pin(self) -> None:
        swimmer = self._workspace.subject.swimmer
        others = [each for each in self._workspace.slide.pinned if each != swimmer]
        self._workspace.edit("Pin the swimmer", pinned=(*others, swimmer)[-MAX_PINNED:])

    def unpin(self) -> None:
        self._workspace.edit("Unpin", pinned=())

    def change_profile(self, key: str, **changes: Any) -> None:
        self._workspace.edit_view("Change the profile", key, **changes)

    def begin_line(self, place: complex, grip: float) -> None:
        """Within `grip` of an end, that end is moved. Elsewhere the nearest line begins anew."""
        lines = self._lines()
        self._line_key = min(lines, key=lambda key: min(abs(place - end) for end in lines[key]))
        start, end = lines[self._line_key]
        self._moves_start = abs(place - start) < grip
        self._anchor = end if self._moves_start else start if abs(place - end) < grip else place
        self._workspace.begin_gesture()

    def drag_line(self, place: complex) -> None:
        start, end = (place, self._anchor) if self._moves_start else (self._anchor, place)
        self.change_profile(self._line_key, line=(start.real, start.imag, end.real, end.imag))

    def smooth(self, letter: str, text: str) -> str:
        """By so many degrees, or "auto", for a stroke that is a table. Gives any refusal."""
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

    def begin_stroke(self, knots: list[Handle]) -> None:
        self._knots = np.array([(knot.x, knot.y) for knot in knots]).reshape(-1, 2)
        self._workspace.begin_gesture()

    def drag_knot(self, index: int, speed: float) -> None:
        if index < len(self._knots):
            self._knots[index, 1] = float(f"{speed:.3g}")
            stroke = SampledStroke(np.radians(self._knots[:, 0]), self._knots[:, 1])
            self._parameters.set_value(STROKE, stroke)

    def end_drag(self) -> None:
        self._workspace.end_gesture()

    def _lines(self) -> dict[str, tuple[complex, complex]]:
        return self._workspace.slide.profile_lines(self._workspace.subject.letter)
