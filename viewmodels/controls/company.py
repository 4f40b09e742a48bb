"""Dragging a cargo, a bead or a second torus along the axis, in a meridian view."""

import math

import numpy as np
from PySide6.QtCore import QObject

from tanktread.physics import InputError, ShapeError
from tanktread.physics.base.arrays import TURN
from tanktread.physics.core.company import DISTANCE
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.physics.studies.real_quantities import RADIUS, REAL_DISTANCE
from tanktread.physics.torus.company import company_of
from tanktread.viewmodels.controls.dragging import Draggable, Grip
from tanktread.viewmodels.document.numbers.ranges import tidy
from tanktread.viewmodels.scenes.common.primitives import Primitive
from tanktread.viewmodels.scenes.common.turn import Turn
from tanktread.viewmodels.scenes.meridian.handles import Fault, fault_marks
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace

_GRIP_IN_FLUID = 5  # pixels
_OUTLINE = np.linspace(0, TURN, 97)


class CompanyViewModel(Draggable):
    """Where the company cannot be, it stays at its last good place, and a mark says why."""

    def __init__(self, workspace: Workspace, flow: FlowViewModel, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self._flow = workspace, flow
        self._faults: dict[str, Fault] = {}
        workspace.changed.connect(self.put_away)

    def grip_at(self, letter: str, place: complex, pixel: float) -> Grip | None:
        picture = self._flow.pictures.get(letter)
        # The picture has it where it has flown to, and a drag makes that its start.
        if not (picture and (company := company_of(picture.solved.swimmer))):
            return None
        above = np.array([complex(place.real, abs(place.imag))])
        if company.part.distance(above)[0] > _GRIP_IN_FLUID * pixel:
            return None
        slack, decimals = company.part.centre.real - place.real, math.ceil(-math.log10(pixel))
        return Grip(lambda now: self._move(letter, round(now.real + slack, decimals)), "axial")

    def marks(self, letter: str, view: ViewBounds, turn: Turn) -> list[Primitive]:
        return fault_marks(fault, view, turn) if (fault := self._faults.get(letter)) else []

    def put_away(self) -> None:
        if self._faults:
            self._faults = {}
            self.marks_changed.emit()

    def _move(self, letter: str, distance: float) -> None:
        slide = self._workspace.slide
        experiment = slide.subject(letter).experiment
        if not (company := company_of(experiment.swimmer)):
            return
        distance = min(max(distance, DISTANCE.low), DISTANCE.high) + 0.0
        number, value = DISTANCE, distance
        if REAL_DISTANCE.name in experiment.amounts:  # it stays a real length
            number = REAL_DISTANCE
            value = tidy(number, distance * experiment.value_of(RADIUS.name), experiment)
        try:
            moved = slide.with_shared(letter, experiment.changed({number.name: value}))
        except InputError as error:
            refused = company.varied(DISTANCE.name, distance).part
            torus = experiment.swimmer.domain.body.parts[0]
            nearest = torus.point(torus.nearest_angle(np.array([refused.centre])))[0]
            reason = error.reason if isinstance(error, ShapeError) else str(error)
            self._faults = {letter: Fault(reason, complex(nearest), refused.point(_OUTLINE))}
            self.marks_changed.emit()
        else:
            self.put_away()
            self._workspace.put(f"Move the {company.noun}", moved)
