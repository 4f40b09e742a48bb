"""The few things that a flat picture is made of, and the style of each role."""

from typing import Literal, NamedTuple, TypeAlias

from tanktread.physics.base.arrays import Complexes, Floats


class Style(NamedTuple):
    """Sizes are in the pixels of an ordinary screen. `colour` names a colour of the theme."""

    colour: str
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
MARK = Style("mark", 2.6)
TRACTION = Style("traction", 1.6)
LANDMARK = Style("muted", 1.0, 0.9)
TRACER = Style("tracer", 2.4)
DYE = Style("dye", 2.2, 0.85)

Glyph: TypeAlias = Literal["arrowhead", "ring", "dot", "disc", "cross"]


class Lines(NamedTuple):
    paths: list[Complexes]
    style: Style


class Fills(NamedTuple):
    polygons: list[Complexes]
    style: Style


class Glyphs(NamedTuple):
    """Symbols that are `size` pixels across at any zoom."""

    glyph: Glyph
    points: Complexes
    style: Style
    size: float
    headings: Complexes | None = None


class Raster(NamedTuple):
    """Values at the centres of square cells, with the bottom row first."""

    values: Floats
    left: float
    bottom: float
    step: float


class Text(NamedTuple):
    """Centred on `point`. Mathematics is set in italics."""

    text: str
    point: complex
    style: Style
    is_math: bool = False
    is_backed: bool = False
    """Whether it hides the lines behind it."""


Primitive: TypeAlias = Lines | Fills | Glyphs | Text


class Drawing(NamedTuple):
    """Primitives with no axes, to be fitted into any frame by these two corners."""

    primitives: list[Primitive]
    low: complex
    high: complex


ARROWHEAD = (0.55, -0.45 + 0.38j, -0.25, -0.45 - 0.38j)
"""The corners of an arrowhead of unit size that points along +x."""
