"""Everything that one 3D picture needs, as plain data that another process can render."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.viewmodels.scenes.space.camera import Camera
from tanktread.viewmodels.scenes.space.model import SwimmerModel
from tanktread.viewmodels.scenes.space.parts import (
    Beads,
    Cones,
    Cut,
    Faces,
    Glass,
    Skin,
    ThinLines,
    Tubes,
)
from tanktread.viewmodels.scenes.space.shapes import AXIS


class Wedge(NamedTuple):
    """The cut-away region: all points on the positive side of both of these directions."""

    towards_eye: Floats
    half: Floats
    """This points to the cut plane's side of the axis. It is zeros if the plane has both sides."""


class Posed(NamedTuple):
    """A model at one instant: where it is, and how far its skin or its spheres have turned."""

    model: SwimmerModel
    placement: Floats
    laps: Floats
    angles: Floats
    distance: float = 0.0
    """Any company is this far behind it."""
    company_laps: Floats = np.zeros(1)

    @property
    def bodies(self) -> list["Posed"]:
        """Return itself, and then any company."""
        if not (company := self.model.company):
            return [self]
        placed = self.placement @ placement(np.eye(3), self.distance * AXIS)
        return [self, Posed(company, placed, self.company_laps, self.angles)]


class PlacedSwimmer(NamedTuple):
    """A swimmer with its fluid. `placement` transforms its own axes to the world's."""

    placement: Floats
    shape: Skin | Beads
    ends: Faces | None
    stripes: Floats
    angles: Floats
    fittings: list[Tubes | Cones]
    """These are the axles and arrows, which are cut away with the body."""
    ball: tuple[float, float, float, float] = (0, 0, 0, 1)
    """The fluid is shown inside this ball, given as a centre and a radius."""
    streamlines: tuple[Tubes | Cones, ...] = ()
    cut: Cut | None = None
    wedge: Wedge | None = None
    bubbles: tuple[Skin, ...] = ()
    tails: Floats = np.empty((2, 0, 3))
    opacity: Floats = np.empty(0)
    dye: Floats = np.empty((0, 3))
    company: "PlacedSwimmer | None" = None
    """This is a second body in the same fluid, which the same `wedge` cuts."""

    @property
    def bodies(self) -> list["PlacedSwimmer"]:
        return [self, self.company] if self.company else [self]


class Floor(NamedTuple):
    centre: Floats
    radius: float
    tile: float
    shift: tuple[float, float]
    """This is how far the tiles have slid."""
    opacity: float
    shadow: Floats
    """This is the darkness, from 0 to 1, over the square that holds the floor."""
    kind: Literal["landmark", "wall", "free"] = "landmark"


class DrawList(NamedTuple):
    camera: Camera
    actors: list[PlacedSwimmer]
    floor: Floor | None
    threads: list[ThinLines]
    """These lines are in the world's axes."""
    has_backdrop: bool
    glasses: Sequence[tuple[Floats, Glass]] = ()
    """Each transparent boundary comes with its placement."""
    ghosts: Sequence[tuple[Floats, Skin]] = ()
    """These faint bodies show earlier poses. Each comes with its placement."""


def placement(orientation: Floats, position: Floats, scale: float = 1.0) -> Floats:
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = scale * orientation, position
    return matrix
