"""Dragging a tube, a wall or a free surface in a meridian view."""

from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject

from tanktread.physics import InputError
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.studies.real_quantities import RADIUS, REALS, Length
from tanktread.viewmodels.controls.dragging import Draggable, Grip
from tanktread.viewmodels.document.numbers.ranges import tidy
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace

_GRIP_IN_FLUID, _GRIP_IN_WALL = 5, 14  # pixels


class BoundaryViewModel(Draggable):
    def __init__(self, workspace: Workspace, flow: FlowViewModel, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self._flow = workspace, flow

    def grip_at(self, letter: str, place: complex, pixel: float) -> Grip | None:
        if (picture := self._flow.pictures.get(letter)) is None:
            return None
        swimmer = picture.solved.swimmer  # which may have flown away from its start
        for inward, offset in swimmer.domain.surroundings.edges:
            depth = (complex(place.real, abs(place.imag)) / inward).real + offset
            if -_GRIP_IN_WALL < depth / pixel < _GRIP_IN_FLUID:
                outward = -inward.conjugate() if place.imag < 0 else -inward
                drag = partial(self._drag, letter, swimmer.value_of(CLEARANCE.name), place, outward)
                return Grip(drag, "radial" if outward.imag else "axial")
        return None

    def _drag(
        self, letter: str, clearance: float, start: complex, outward: complex, place: complex
    ) -> None:
        slide = self._workspace.slide
        experiment = slide.subject(letter).experiment
        if not (swimmer := experiment.swimmer).boundary:
            return
        clearance += ((place - start) / outward).real
        number, value = CLEARANCE, tidy(CLEARANCE, clearance)
        for real in (REALS[name] for name in experiment.amounts):
            if isinstance(real, Length) and real.sets == CLEARANCE:  # it stays a real length
                length = experiment.value_of(RADIUS.name) * real.in_radii(swimmer, value)
                number, value = real, tidy(real, length, experiment)
        with suppress(InputError):  # where it would come too near
            moved = slide.with_shared(letter, experiment.changed({number.name: value}))
            self._workspace.put("Change the clearance", moved)
