"""All that one picture in space needs. It is plain data, so another process can render it."""

from typing import Literal, NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.viewmodels.scenes.space.camera import Camera
from tanktread.viewmodels.scenes.space.parts import (
    Beads,
    Cones,
    Cut,
    Faces,
    Glass,
    Skin,
    Threads,
    Tubes,
)


class Wedge(NamedTuple):
    """What lies ahead of both of these directions, from the centre, is cut away."""

    towards_eye: Floats
    half: Floats
    """The side of the axis that the cut plane is on; zeros if it is on both."""


class Actor(NamedTuple):
    """A swimmer with its fluid. `placement` takes its own axes to those of the stage."""

    placement: Floats
    shape: Skin | Beads
    ends: Faces | None
    stripes: Floats
    angles: Floats
    fittings: list[Tubes | Cones]
    """Those of the body, which are cut away with it."""
    ball: tuple[float, float, float, float] = (0, 0, 0, 1)
    """The centre and the radius within which the fluid is shown."""
    streamlines: tuple[Tubes | Cones, ...] = ()
    cut: Cut | None = None
    wedge: Wedge | None = None
    bubbles: tuple[Skin, ...] = ()
    tails: Floats = np.empty((2, 0, 3))
    opacity: Floats = np.empty(0)
    dye: Floats = np.empty((0, 3))
    glass: Glass | None = None


class Floor(NamedTuple):
    centre: Floats
    radius: float
    tile: float
    shift: tuple[float, float]
    """How far the tiles have slid."""
    opacity: float
    shadow: Floats
    """From 0 to 1, over the square that holds the floor."""
    kind: Literal["landmark", "wall", "free"] = "landmark"


class Shot(NamedTuple):
    camera: Camera
    actors: list[Actor]
    floor: Floor | None
    threads: list[Threads]
    """In the axes of the stage."""
    has_backdrop: bool


def placement(orientation: Floats, position: Floats, scale: float = 1.0) -> Floats:
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = scale * orientation, position
    return matrix
