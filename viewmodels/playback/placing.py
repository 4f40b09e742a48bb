"""Placing a necklace near a plane with the mouse."""

import math

from PySide6.QtCore import QObject

from tanktread.physics.boundaries import CLEARANCE, TILT, PlaneBoundary
from tanktread.physics.necklace.problem import LEAST_CLEARANCE
from tanktread.viewmodels.document.numbers.ranges import tidy
from tanktread.viewmodels.workspace import Workspace

_DEGREES_PER_PIXEL = 0.4
_SLACK = 6  # pixels, so that a drag one way leaves the other number as it was


class PlacingViewModel(QObject):
    """Drags a necklace from its present pose, and starts a new flight where it is released."""

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._held: tuple[str, str, PlaneBoundary] | None = None
        """This holds the slide's key, the subject's letter and the pose when the drag began."""

    @property
    def is_dragging(self) -> bool:
        return self._held is not None

    def begin(self, letter: str, boundary: PlaneBoundary) -> None:
        self._held = self._workspace.slide.key, letter, boundary
        self._workspace.end_gesture()
        self._workspace.begin_gesture()

    def drag(self, across: float, up: float, pixel: float, *, twists: bool = False) -> None:
        """Drag by these pixels from the start. `pixel` is the length of one.

        Dragging `across` turns it clockwise for someone who sees it swim to the left.
        """
        if self._held is None:
            return
        key, letter, start = self._held
        side = -1 if start.is_free else 1
        turn, rise = side * _DEGREES_PER_PIXEL * _beyond_slack(across), side * _beyond_slack(up)
        clearance = max(tidy(CLEARANCE, start.clearance + rise * pixel), LEAST_CLEARANCE)
        tilt = min(max(round(start.tilt + (0 if twists else turn)), TILT.low), TILT.high)
        twist = round(math.remainder(start.twist + (turn if twists else 0), 360))
        slide = self._workspace.slide
        if slide.key == key and letter in slide.letters:
            swimmer = slide.subject(letter).swimmer
            # The picture that was gripped may be of a necklace that has since been replaced.
            if TILT in swimmer.placing and isinstance(swimmer.boundary, type(start)):
                placed = swimmer.varied("surroundings", type(start)(clearance, tilt, twist))
                self._workspace.put(
                    "Place the necklace", slide.with_subject(letter, swimmer=placed)
                )

    def end(self) -> None:
        if self._held:
            self._held = None
            self._workspace.end_gesture()


def _beyond_slack(pixels: float) -> float:
    return math.copysign(max(abs(pixels) - _SLACK, 0), pixels)
