"""Dragging a tube, a wall or a free surface in a meridian view."""

from contextlib import suppress

from PySide6.QtCore import QObject

from tanktread.physics import InputError
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.real_quantities import RADIUS, REALS, Length
from tanktread.viewmodels.document.numbers.ranges import tidy
from tanktread.viewmodels.solving.flow import FlowViewModel
from tanktread.viewmodels.workspace import Workspace

_GRIP_IN_FLUID, _GRIP_IN_WALL = 5, 14  # pixels


class BoundaryViewModel(QObject):
    """Drags a boundary. Points are axial + i·upward, and `pixel` is the length of one pixel."""

    def __init__(self, workspace: Workspace, flow: FlowViewModel, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self._flow = workspace, flow
        self._letter = ""
        self._outward = 1j
        self._start = 0j, 0.0
        """This holds the point and the clearance at which the drag began."""

    @property
    def is_dragging(self) -> bool:
        return bool(self._letter)

    def direction_at(self, letter: str, place: complex, pixel: float) -> complex:
        """Return the outward direction of the boundary at `place`, or 0 if it is not there."""
        swimmer = self._drawn(letter)
        for inward, offset in swimmer.domain.surroundings.edges if swimmer else ():
            depth = (complex(place.real, abs(place.imag)) / inward).real + offset
            if -_GRIP_IN_WALL < depth / pixel < _GRIP_IN_FLUID:
                return -inward.conjugate() if place.imag < 0 else -inward
        return 0

    def begin(self, letter: str, place: complex, pixel: float) -> None:
        """Start a drag if the boundary is at `place`."""
        swimmer, outward = self._drawn(letter), self.direction_at(letter, place, pixel)
        if swimmer and outward:
            self._letter, self._outward = letter, outward
            self._start = place, swimmer.value_of(CLEARANCE.name)
            self._workspace.begin_gesture()

    def drag(self, place: complex) -> None:
        swimmer, (start, clearance) = self._swimmer(self._letter), self._start
        if swimmer and swimmer.boundary:
            slide = self._workspace.slide
            experiment = slide.subject(self._letter).experiment
            clearance += ((place - start) / self._outward).real
            number, value = CLEARANCE, tidy(CLEARANCE, clearance)
            for real in (REALS[name] for name in experiment.amounts):
                if isinstance(real, Length) and real.sets == CLEARANCE:  # it stays a real length
                    length = experiment.value_of(RADIUS.name) * real.in_radii(swimmer, value)
                    number, value = real, tidy(real, length, experiment)
            with suppress(InputError):  # where it would come too near
                moved = slide.with_shared(self._letter, experiment.changed({number.name: value}))
                self._workspace.put("Change the clearance", moved)

    def end(self) -> None:
        self._letter = ""
        self._workspace.end_gesture()

    def _drawn(self, letter: str) -> AnySwimmer | None:
        """Return the swimmer in the picture, which may have flown away from its start."""
        picture = self._flow.pictures.get(letter)
        return picture.solved.swimmer if picture else None

    def _swimmer(self, letter: str) -> AnySwimmer | None:
        slide = self._workspace.slide
        return slide.subject(letter).swimmer if letter in slide.letters else None
