"""The quarter turn with which a meridian plane is shown.

Scenes, looks, annotations and the pointer's place are all in the plane's own coordinates, axial +
i·radial. Only a painter's map from those to its pixels knows the turn.
"""

from enum import Enum
from typing import TypeVar

from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import ViewOptions
from tanktread.viewmodels.scenes.common.request import Size

_Thing = TypeVar("_Thing")


class Turn(complex, Enum):
    """A direction in the plane, times this number, is that direction as it is seen."""

    LEVEL = 1 + 0j
    NOSE_UP = -1j
    NOSE_DOWN = 1j

    @property
    def is_upright(self) -> bool:
        return self is not Turn.LEVEL

    @property
    def inversions(self) -> tuple[bool, bool]:
        """Return whether the horizontal axis increases leftwards, and the vertical downwards."""
        return self is Turn.NOSE_DOWN, self is Turn.NOSE_UP

    def ordered(self, first: _Thing, second: _Thing) -> tuple[_Thing, _Thing]:
        """Convert a pair (axial, radial) to (horizontal, vertical), or back."""
        return (second, first) if self.is_upright else (first, second)

    def in_plane(self, size: Size) -> Size:
        """Return a view's size along the axis and across it."""
        return Size(*self.ordered(*size))


def turn_of(view: ViewOptions, subject: Subject) -> Turn:
    """Return a view's turn, which holds still during a flight.

    It suits the start, or the pose that the swimmer's own torque will turn it to.
    """
    swimmer = subject.unflown.swimmer
    if not view.is_upright(swimmer):
        return Turn.LEVEL
    gravity = swimmer.weighing
    is_balanced = gravity.is_axial and not swimmer.skin_steering
    is_nose_down = (
        gravity.righting < 0 if gravity.righting and not is_balanced else gravity.lean > 90
    )
    return Turn.NOSE_DOWN if is_nose_down else Turn.NOSE_UP
