"""The choices of mode, frame and plane in which a solution can be viewed."""

from typing import Literal, TypeAlias, get_args

Mode: TypeAlias = Literal["swimmer", "glider", "pump"]
"""A swimmer moves freely. A glider is frozen and towed at unit speed. A pump treads, held still."""

Frame: TypeAlias = Literal["body", "lab"]
"""The swimmer is at rest in the body frame, and the far fluid in the lab frame."""

Plane: TypeAlias = Literal["spheres", "gaps"]
"""A plane through the axis cuts a necklace at spheres or at gaps. Other bodies ignore this."""

MODES: tuple[Mode, ...] = get_args(Mode)
FRAMES: tuple[Frame, ...] = get_args(Frame)
