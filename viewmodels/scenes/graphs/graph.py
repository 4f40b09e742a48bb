"""A plot as plain data, for pyqtgraph and matplotlib to draw alike."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.core.problem import Problem
from tanktread.viewmodels.document.model.data_set import Marker
from tanktread.viewmodels.document.model.figure import AxisName
from tanktread.viewmodels.document.numbers.units import over
from tanktread.viewmodels.scenes.common.axes_map import AxisRange
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale

Pattern = Literal["solid", "dashed", "dotted", "none"]
STROKE_COLOURS = "uniform", "inextensible", "extensible", "optimal", "necklace"
"""These strokes have a colour of their own in the themes."""


class Label(NamedTuple):
    """`symbol` and a dimensionless `unit` are mathematics."""

    name: str
    symbol: str = ""
    unit: str = ""

    def __str__(self) -> str:
        symbol = "" if self.symbol == self.name else self.symbol  # a constant has only its letter
        return over(f"{self.name} {symbol}".strip(), self.unit)


class Axis(NamedTuple):
    label: Label
    limits: tuple[float, float]
    log: bool = False
    ticks: tuple[float, ...] = ()
    factor: float = 1.0
    """The dimensionless quantity times this gives the numbers on the axis."""

    @property
    def span(self) -> AxisRange:
        return AxisRange(self.limits[0] / self.factor, self.limits[1] / self.factor, self.log)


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
    """Only measurements have a marker, which is drawn hollow."""
    band: Floats | None = None
    """A shaded band reaches this far to each side of the line."""
    settings: Mapping[str, object] = {}
    """The swimmer's settings go into files of data. Each has one value, or one for each point."""
    name: str = ""
    """A saved style finds the trace by this name, if its label can change."""
    printed_label: str = ""
    """This replaces on paper a label that makes sense only in the window."""
    is_discrete: bool = False
    """If True, it exists only at its points, and is drawn as a line through small dots."""

    @property
    def identity(self) -> str:
        return self.name or self.label


class Mark(NamedTuple):
    """A mark is a labelled point, or, if it has no `x`, a level across the whole plot."""

    x: float | None
    y: float
    text: str
    colour: str
    below: bool = False
    is_printed: bool = True
    curve: str = ""
    """This is the `identity` of the trace whose maximum it labels, if it does."""


class Handle(NamedTuple):
    """A point that the user can drag. On a curve, it is where a `subject` lies."""

    x: float
    y: float
    subject: str = ""
    label: str = ""
    below: bool = False
    """If True, the label stands below the handle, because a mark's label is above it."""


class Contour(NamedTuple):
    x: Floats
    y: Floats
    label: str
    label_at: tuple[float, float]
    is_bold: bool = False


class Shading(NamedTuple):
    """The colours of a map."""

    image: Floats
    """Its even cells fill the axes, bottom row first. They are NaN where there is no result."""
    scale: ColourScale
    contours: list[Contour]
    solved: Floats
    """Each row holds the x, the y and the value of a point that was solved."""
    settings: Mapping[str, object]
    """The swimmer's settings each have one value, or one for each row that was solved."""
    corners: tuple[tuple[float, float], tuple[float, float]]
    """These are the image's bottom left and top right."""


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
    is_residual: bool = False
    """If True, it shows the residuals of the graph before it, whose legend serves both."""

    @property
    def units(self) -> dict[AxisName, str]:
        units: dict[AxisName, str] = {"x": self.x.label.unit, "y": self.y.label.unit}
        if self.shading:
            units["colour"] = self.shading.scale.unit
        return units


def style_of(swimmer: Problem) -> tuple[str, Pattern]:
    """Return a curve's colour and pattern, which are the same for a stroke in every plot."""
    stroke = getattr(swimmer, "stroke", "necklace")
    pattern: Pattern = "dotted" if swimmer.domain.body.dimensions == 2 else "solid"
    if stroke == "inextensible-outer":
        return "inextensible", "dashed"
    return stroke if isinstance(stroke, str) and stroke in STROKE_COLOURS else "custom", pattern


def named_once(traces: list[Trace]) -> list[Trace]:
    """Drop the traces that repeat a part of another, and number others that share a label."""

    def is_within(part: Trace, whole: Trace) -> bool:
        same = np.isclose(part.x[:, None], whole.x) & np.isclose(part.y[:, None], whole.y)
        return bool(same.any(axis=1).all())

    kept: list[Trace] = []
    for trace in traces:
        rivals = [each for each in traces if each.label == trace.label and each is not trace]
        longer = [each for each in rivals if len(each.x) > len(trace.x)]
        earlier = [each for each in kept if each.label == trace.label]
        if trace.marker or not any(is_within(trace, each) for each in longer + earlier):
            kept.append(trace)
    for field_name in ("label", "printed_label", "name"):
        texts = [getattr(trace, field_name) for trace in kept]
        for index, text in enumerate(texts):
            if text and texts.count(text) > 1:
                numbered = f"{text} ({texts[: index + 1].count(text)})"
                kept[index] = kept[index]._replace(**{field_name: numbered})  # type: ignore[arg-type]
    return kept


def span_of(
    values: list[Floats], *, log: bool = False, with_zero: bool = True
) -> tuple[float, float]:
    """Return limits that hold all the finite `values`, with a margin."""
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
