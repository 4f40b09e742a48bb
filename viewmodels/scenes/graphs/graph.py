"""A plot as plain data, for pyqtgraph and matplotlib to draw alike."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from tanktread.physics.arrays import Floats
from tanktread.physics.problem import Problem
from tanktread.viewmodels.document.measurements.data_set import Marker
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.scenes.colour_scales import ColourScale

Pattern = Literal["solid", "dashed", "dotted", "none"]
SYMBOLS = {
    "uniform": "o",
    "inextensible": "s",
    "extensible": "^",
    "optimal": "D",
    "custom": "v",
    "necklace": "o",
    "pinned": "p",
}
"""A symbol for each colour, in matplotlib's names, so that printed curves stay apart in grey."""


class Label(NamedTuple):
    """`symbol` and a dimensionless `unit` are mathematics."""

    name: str
    symbol: str = ""
    unit: str = ""

    def __str__(self) -> str:
        return over(f"{self.name} {self.symbol}".strip(), self.unit)


class Axis(NamedTuple):
    label: Label
    limits: tuple[float, float]
    log: bool = False
    ticks: tuple[float, ...] = ()


class Trace(NamedTuple):
    x: Floats
    y: Floats
    label: str
    colour: str
    pattern: Pattern = "solid"
    """With "none", the points are drawn as symbols."""
    errors: Floats | None = None
    filled: bool = False
    x_errors: Floats | None = None
    marker: Marker | None = None
    """Of measurements, which are drawn hollow."""
    band: Floats | None = None
    """How far a shaded band reaches to each side of the line."""
    settings: Mapping[str, object] = {}
    """Of the swimmer that it is a result of, for files: one value each, or one for each point."""


class Mark(NamedTuple):
    """A labelled point; with no `x`, a level across the whole plot."""

    x: float | None
    y: float
    text: str
    colour: str
    below: bool = False


class Handle(NamedTuple):
    """A point that the user can drag. On a curve, it is where a `subject` lies."""

    x: float
    y: float
    subject: str = ""
    label: str = ""
    below: bool = False
    """Whether its label stands below it, because that of a mark is above."""


class Contour(NamedTuple):
    x: Floats
    y: Floats
    label: str
    label_at: tuple[float, float]


class Shading(NamedTuple):
    """The colours of a map."""

    image: Floats
    """In even cells that fill the axes, with the bottom row first. It is NaN where none is."""
    scale: ColourScale
    contours: list[Contour]
    solved: Floats
    """Rows of x, y and the value, for each point that was solved."""
    settings: Mapping[str, object]
    """As those of a `Trace`, for each of those rows."""


@dataclass(frozen=True, eq=False)
class Graph:
    x: Axis
    y: Axis
    traces: list[Trace]
    marks: list[Mark] = field(default_factory=list)
    title: str = ""
    remark: str = ""
    handles: list[Handle] = field(default_factory=list)
    shading: Shading | None = None
    has_legend: bool = True


def style_of(swimmer: Problem) -> tuple[str, Pattern]:
    """One colour for each stroke, wherever strokes are compared."""
    stroke = getattr(swimmer, "stroke", "necklace")
    pattern: Pattern = "dotted" if swimmer.domain.body.dimensions == 2 else "solid"
    if stroke == "inextensible-outer":
        return "inextensible", "dashed"
    return stroke if isinstance(stroke, str) and stroke in SYMBOLS else "custom", pattern


def span_of(
    values: list[Floats], *, log: bool = False, with_zero: bool = True
) -> tuple[float, float]:
    """Limits that hold all the finite `values`, with a margin."""
    joined = np.concatenate([np.empty(0), *values])
    joined = joined[np.isfinite(joined) & ((joined > 0) | (not log))]
    if not len(joined):
        return (0.1, 1.0) if log else (0.0, 1.0)
    low, high = float(joined.min()), float(joined.max())
    if log:
        low = max(low, 1e-12 * high)
        margin = max((high / low) ** 0.06, 1.05)
        return low / margin, high * margin
    if with_zero:
        low, high = min(low, 0), max(high, 0)
    if max(-low, high) < 1e-13:
        return -1.0, 1.0
    margin = 0.08 * max(high - low, 1e-3 * max(-low, high))
    return low - margin * (low < -1e-9 * high or not with_zero), high + margin
