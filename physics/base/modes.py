"""The words that choose one view of a solution."""

from typing import Literal, TypeAlias, get_args

Mode: TypeAlias = Literal["swimmer", "glider", "pump"]
"""Free to move; frozen, and towed at unit speed; or treading, and held still."""

Frame: TypeAlias = Literal["body", "lab"]
"""What is at rest: the swimmer, or the far fluid."""

Plane: TypeAlias = Literal["spheres", "gaps"]
"""Where a plane through the axis cuts a ring of spheres. To other bodies the two are the same."""

MODES: tuple[Mode, ...] = get_args(Mode)
FRAMES: tuple[Frame, ...] = get_args(Frame)
