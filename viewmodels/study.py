"""Pinning, the profiles and their line, and dragging the stroke."""

from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtCore import QObject

from tanktread.physics import SampledStroke
from tanktread.physics.arrays import Floats
from tanktread.physics.treading.swimmer import STROKE
from tanktread.viewmodels.document.chart import Profile
from tanktread.viewmodels.document.document import MAX_PINNED
from tanktread.viewmodels.flow import FlowViewModel
from tanktread.viewmodels.parameters import ParametersViewModel
from tanktread.viewmodels.scenes.graphs.profiles import line_ends
from tanktread.viewmodels.workspace import Workspace


class StudyViewModel(QObject):
    def __init__(
        self,
        workspace: Workspace,
        flow: FlowViewModel,
        parameters: ParametersViewModel,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self._workspace, self._flow, self._parameters = workspace, flow, parameters
        self._anchor = 0j
        self._moves_start = False
        self._knots: Floats = np.empty((0, 2))

    @property
    def profile(self) -> Profile:
        return self._workspace.document.profile

    @property
    def draws_line(self) -> bool:
        """Whether a drag in the meridian view sets the profile's line."""
        return "profile" in self._workspace.document.panes and self.profile.kind == "line"

    def pin(self) -> None:
        document = self._workspace.document
        others = [each for each in document.pinned if each != document.swimmer]
        self._workspace.edit("Pin the swimmer", pinned=(*others, document.swimmer)[-MAX_PINNED:])

    def unpin(self) -> None:
        self._workspace.edit("Unpin", pinned=())

    def change_profile(self, **changes: Any) -> None:
        self._workspace.edit("Change the profile", profile=replace(self.profile, **changes))

    def begin_line(self, place: complex, grip: float) -> None:
        """Within `grip` of an end, that end is moved. Elsewhere a new line begins."""
        start, end = line_ends(self._workspace.document)
        self._moves_start = abs(place - start) < grip
        self._anchor = end if self._moves_start else start if abs(place - end) < grip else place
        self._workspace.begin_gesture()

    def drag_line(self, place: complex) -> None:
        start, end = (place, self._anchor) if self._moves_start else (self._anchor, place)
        self.change_profile(line=(start.real, start.imag, end.real, end.imag))

    def begin_stroke(self) -> None:
        picture = self._flow.picture
        graphs = picture.graphs.get("stroke") if picture else None
        self._knots = np.array(graphs[0].handles if graphs else np.empty((0, 2)))
        self._workspace.begin_gesture()

    def drag_knot(self, index: int, speed: float) -> None:
        if index < len(self._knots):
            self._knots[index, 1] = float(f"{speed:.3g}")
            stroke = SampledStroke(np.radians(self._knots[:, 0]), self._knots[:, 1])
            self._parameters.set_value(STROKE, stroke)

    def end_drag(self) -> None:
        self._workspace.end_gesture()
