"""The geometric parts of a 3D picture, as plain arrays in the scene's axes."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from tanktread.physics.base.arrays import Floats, Integers
from tanktread.viewmodels.scenes.common.colour_scales import Span
from tanktread.viewmodels.scenes.common.primitives import Raster, Style

_UNSEEN_PIXELS = 0.2


class Skin(NamedTuple):
    """A curved surface of triangles."""

    points: Floats
    normals: Floats
    theta: Floats
    light: Floats
    """This is the fraction of the light that reaches each point."""
    triangles: Integers
    """Seen from the fluid, those of a body run anticlockwise. Their far sides are not drawn."""
    radius: float = 1.0
    """This is the approximate radius of curvature."""
    steering: complex = 0j
    """This is the `skin_steering` of the swimmer whose skin it is."""
    colours: tuple[str, str] = "solid", "stripe"
    """These name the theme's colours for it and for its stripes."""
    coarse: tuple[Integers, float] | None = None
    """These are fewer triangles of the same points, and the most that they miss the surface by."""

    def triangles_for(self, pixel: float) -> Integers:
        """Return the fewest triangles that look the same where a pixel has this length."""
        if self.coarse and self.coarse[1] < _UNSEEN_PIXELS * pixel:
            return self.coarse[0]
        return self.triangles


class Glass(NamedTuple):
    """A transparent boundary with circles at the spacing `apart`. θ gains 2π for each circle."""

    skin: Skin
    """The skin's `light` serves as its opacity."""
    apart: float
    kind: str
    """The kind is "tube", "wall" or "free"."""
    travelled: float = 0.0
    """This is the distance that the circles have slid along a tube."""


class Faces(NamedTuple):
    """Flat end faces and cut faces, each a band from its rim in to its middle line."""

    middles: Floats
    """Each lies under a point of the rim. Those of a circle are all at its centre."""
    rims: Floats
    """The shape is (faces, points, 3), at even steps of θ from 0 to 2π."""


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
    """These index the last point of each line."""

    @classmethod
    def of(cls, lines: Sequence[Floats] | Floats) -> Self:
        kept = [line for line in lines if len(line) > 1]
        ends = np.cumsum([len(line) for line in kept], dtype=int) - 1
        return cls(np.concatenate([np.empty((0, 3)), *kept]), ends)


class ThinLines(NamedTuple):
    """Unlit lines, whose width is in pixels."""

    paths: Paths
    style: Style


class Tubes(NamedTuple):
    paths: Paths
    radius: float
    colour: str | Floats
    """This names a colour of the theme, or gives each point a value from 0 to 1 on a colour map."""
    widths: Floats = np.ones(1)
    """These factors on the radius repeat along the points."""


class Cones(NamedTuple):
    bases: Floats
    tips: Floats
    radius: float
    colour: str | Floats


class Cut(NamedTuple):
    """The flow in a plane through the axis, whose second direction is `up`."""

    up: Floats
    box: tuple[float, float, float, float]
    """The order is left, right, bottom, top."""
    raster: Raster | None
    threads: list[ThinLines]
    heads: list[Cones]
    faces: list[Faces]
    """Each body has its cut faces, in this plane and in the one at right angles to it."""
    peak: float
    span: Span | None
    is_mirrored: bool
    """True if the flow in the plane is symmetric about the axis."""
