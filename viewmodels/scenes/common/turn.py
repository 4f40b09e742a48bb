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
    """Return a view's turn. It is that for the start of a flight, and so holds still during it."""
    swimmer = subject.unflown.swimmer
    if not view.is_upright(swimmer):
        return Turn.LEVEL
    return Turn.NOSE_DOWN if swimmer.weighing.lean > 90 else Turn.NOSE_UP
