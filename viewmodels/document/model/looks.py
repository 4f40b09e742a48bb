"""A look is a view's zoom or camera. It is saved, but changing it makes no undo step."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from tanktread.physics import InputError

Framing: TypeAlias = Literal["whole", "close", "free"]
"""A view is fitted to the swimmer, fitted to one cross-section, or left as the user set it."""


@dataclass(frozen=True)
class Viewport:
    """A meridian view shows at least `reach` to each side of (`x`, `y`)."""

    x: float
    y: float
    reach: float
    framing: Framing = "free"

    def __post_init__(self) -> None:
        _check_reach(self.reach)


@dataclass(frozen=True)
class Focus:
    """A 3D view shows a ball of radius `reach` round `target`: axial, upward, towards the eye."""

    target: tuple[float, float, float]
    reach: float
    framing: Framing = "free"

    def __post_init__(self) -> None:
        _check_reach(self.reach)


@dataclass(frozen=True)
class Viewpoint:
    """The camera of a 3D view, with its angles in degrees. No `focus` asks for a fit."""

    focus: Focus | None = None
    azimuth: float = -48.0
    elevation: float = 18.0
    follows: bool = True
    """If False, the camera stands still in the lab even in the swimmer's frame."""
    orbits: bool = False


Look: TypeAlias = Viewport | Viewpoint | None


def _check_reach(reach: float) -> None:
    if not 1e-4 <= reach <= 1e7:
        raise InputError(f"a view's reach must be from 1e-4 to 1e7, not {reach:g}")
