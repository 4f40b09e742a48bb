"""The few things that a flat picture is made of, and the style of each role."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from tanktread.physics.base.arrays import Complexes, Floats


class Style(NamedTuple):
    """How a primitive is drawn. Sizes are in the pixels of an ordinary screen."""

    colour: str
    """The name of one of the theme's colours, or a code such as "#ff8800"."""
    width: float = 1.0
    opacity: float = 1.0
    dash: tuple[float, ...] = ()
    hatch: float = 0.0
    """A fill of rising lines, this far apart, leaves the colours of a field true between them."""


OPEN = Style("streamline", 1.0, 0.8)
CLOSED = Style("closed", 1.3)
DIVIDING = Style("dividing", 1.6, dash=(6, 3.5))
CLOSED_DASHED = CLOSED._replace(dash=(5, 3))
DIVIDING_SOLID = Style("dividing", 1.2)
SURVEY = Style("traction", 1.0, 0.85)
PROBE_LINE = Style("dye", 1.8)
TRAPPED = Style("dividing", 0.7, 0.5, hatch=5.0)
STAGNATION = Style("dividing", 1.5)
BODY = Style("body")
BODY_EDGE = Style("body_edge", 1.2)
BEYOND = Style("control")
FREE_SURFACE = Style("accent", 2.2)
BEHIND = Style("body_edge", 1.0, 0.7, dash=(2, 3))
COMPANY_EDGE = Style("company", 2.4)
LINK = Style("body_edge", 1.3, dash=(1.5, 2))
MARK = Style("mark", 1.5)
COURSE = Style("course")
COURSE_EDGE = Style("canvas", 2.0)
COURSE_NAME = Style("text")
TRACTION = Style("traction", 1.6)
LANDMARK = Style("muted", 1.0, 0.9)
TRACER = Style("tracer", 2.4)
DYE = Style("dye", 2.2, 0.85)

TYPE_SIZE = 12
"""The size of the words in a key or over a picture, in the pixels of an ordinary screen."""
BASELINE = 0.35
"""How far a text's baseline lies below its point, in sizes of the type."""

Glyph: TypeAlias = Literal["arrowhead", "ring", "dot", "disc", "cross"]


class Lines(NamedTuple):
    paths: list[Complexes]
    style: Style


class Fills(NamedTuple):
    polygons: list[Complexes]
    style: Style


class Glyphs(NamedTuple):
    """These symbols are `size` pixels across at any zoom."""

    glyph: Glyph
    points: Complexes
    style: Style
    size: float
    headings: Complexes | None = None


class Raster(NamedTuple):
    """A field's values are given at the centres of square cells, with the bottom row first."""

    values: Floats
    left: float
    bottom: float
    step: float


class Gradient(NamedTuple):
    """A polygon is filled with colours that are evenly spaced from `start` to `end`."""

    polygon: Complexes
    colours: tuple[str, ...]
    start: complex
    end: complex
    is_radial: bool = False
    """Whether the colours lie in rings round `start`."""


class Text(NamedTuple):
    """A line of words, with `point` half way up it."""

    text: str
    point: complex
    style: Style
    is_math: bool = False
    """Whether all of it is mathematics, which is set in italics."""
    is_backed: bool = False
    """Whether it hides the lines behind it."""
    size: float = 0.0
    """The size of the type in pixels, or 0 for the painter's usual size."""
    align: Literal["left", "center", "right"] = "center"
    unit: str = ""
    """The unit of the quantity that `text` names, which is written after it."""
    is_authored: bool = False
    """Whether a user typed it. It is then centred, and may have several lines and $formulas$."""


Primitive: TypeAlias = Lines | Fills | Glyphs | Gradient | Text


class Drawing(NamedTuple):
    """A picture with no axes, which is fitted into any frame by its two corners."""

    primitives: list[Primitive]
    low: complex
    high: complex


ARROWHEAD = (0.55, -0.45 + 0.38j, -0.25, -0.45 - 0.38j)
"""The corners of an arrowhead of unit size that points along +x."""


def rectangle(corner: complex, size: complex) -> Complexes:
    return corner + np.array([0, size.real, size, 1j * size.imag])


def are_equal(one: object, other: object) -> bool:
    """Compare primitives or lists of them, which `==` cannot do because they hold arrays."""
    if isinstance(one, np.ndarray) and isinstance(other, np.ndarray):
        return np.array_equal(one, other)
    if type(one) is not type(other):
        return False
    if isinstance(one, list | Lines | Fills | Glyphs | Gradient) and isinstance(other, Sequence):
        return len(one) == len(other) and all(map(are_equal, one, other))
    return one == other
