"""The few things that a picture in space is made of. They are plain arrays, in the scene's axes."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from tanktread.physics.base.arrays import Floats, Integers
from tanktread.viewmodels.scenes.common.colour_scales import Span
from tanktread.viewmodels.scenes.common.primitives import Raster, Style


class Skin(NamedTuple):
    """A curved surface of triangles."""

    points: Floats
    normals: Floats
    theta: Floats
    light: Floats
    """The share of the light that reaches each point."""
    triangles: Integers
    radius: float = 1.0
    """Roughly that of its curvature."""


class Glass(NamedTuple):
    """A boundary, ruled with circles that are `apart`. Its skin's θ counts them in turns."""

    skin: Skin
    """Its `light` is how much of it is seen."""
    apart: float
    kind: str
    """One of tube, wall and free."""
    travelled: float = 0.0
    """How far the circles have slid along a tube."""


class Faces(NamedTuple):
    """Flat ends and cuts. Each is a fan from its centre to its rim."""

    centres: Floats
    rims: Floats
    """In shape (faces, points, 3), at even steps of θ from 0 to 2π."""


class Beads(NamedTuple):
    """Spheres in a ring, which spin about `axes`."""

    centres: Floats
    axes: Floats
    spins: Floats
    radius: float


class Paths(NamedTuple):
    """Many lines in one array."""

    points: Floats
    ends: Integers
    """The index of the last point of each."""

    @classmethod
    def of(cls, lines: Sequence[Floats] | Floats) -> Self:
        kept = [line for line in lines if len(line) > 1]
        ends = np.cumsum([len(line) for line in kept], dtype=int) - 1
        return cls(np.concatenate([np.empty((0, 3)), *kept]), ends)


class Threads(NamedTuple):
    """Unlit lines, whose width is in pixels."""

    paths: Paths
    style: Style


class Tubes(NamedTuple):
    paths: Paths
    radius: float
    colour: str | Floats
    """A colour of the theme, or for each point its place from 0 to 1 on the map for tubes."""
    widths: Floats = np.ones(1)
    """Shares of the radius, which repeat along the points."""


class Cones(NamedTuple):
    bases: Floats
    tips: Floats
    radius: float
    colour: str | Floats


class Cut(NamedTuple):
    """The flow in a plane through the axis, whose second direction is `up`."""

    up: Floats
    box: tuple[float, float, float, float]
    """Left, right, bottom and top."""
    raster: Raster | None
    threads: list[Threads]
    heads: list[Cones]
    faces: Faces
    """Of the body, in this plane and in the one at right angles to it."""
    peak: float
    span: Span | None
    is_mirrored: bool
    """Whether one half of it says all."""
