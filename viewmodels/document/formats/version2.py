"""Version 2: subjects, panels and a layout. It is released, so nothing here may change."""

import dataclasses
from dataclasses import dataclass
from typing import Literal, TypeAlias

from tanktread.viewmodels.document.formats.checking import Data
from tanktread.viewmodels.document.formats.version1 import (
    Extra,
    Focus,
    Limits,
    TableReference,
    Units,
    Viewport,
)

Field: TypeAlias = Literal["speed", "pressure", "vorticity", "none"]
Plane: TypeAlias = Literal["spheres", "gaps"]
ColourMap: TypeAlias = Literal[
    "standard", "viridis", "cividis", "magma", "Greys", "Blues", "YlOrBr", "RdBu_r", "PuOr_r"
]


@dataclass(frozen=True)
class ColumnUnit:
    text: str
    size: float
    si: str


@dataclass(frozen=True)
class Subject:
    letter: str = "A"
    swimmer: Data = dataclasses.field(default_factory=lambda: {"kind": "torus"})
    mode: Literal["swimmer", "glider", "pump", "sum"] = "swimmer"
    frame: Literal["body", "lab"] = "body"
    units: Units | None = None
    survey: TableReference | None = None


@dataclass(frozen=True)
class Meridian:
    kind: Literal["meridian"]
    field: Field = "speed"
    plane: Plane = "spheres"
    layers: frozenset[Literal["streamlines", "tracers", "trapped", "traction"]] = frozenset(
        {"streamlines", "tracers", "trapped"}
    )
    look: Viewport | None = None
    dashed: Literal["dividing", "closed"] = "dividing"


@dataclass(frozen=True)
class Viewpoint:
    focus: Focus | None = None
    azimuth: float = -48.0
    elevation: float = 18.0
    follows: bool = True
    orbits: bool = False


@dataclass(frozen=True)
class Space:
    kind: Literal["space"]
    field: Field = "speed"
    plane: Plane = "spheres"
    layers: frozenset[Literal["tracers", "lines3d", "cut", "bubble", "rival"]] = frozenset(
        {"tracers"}
    )
    look: Viewpoint = Viewpoint()
    scenery: frozenset[Literal["floor", "axes", "arrows", "backdrop"]] = frozenset(
        {"floor", "axes", "arrows", "backdrop"}
    )
    seeds: tuple[tuple[float, float, float], ...] = ()


@dataclass(frozen=True)
class DataSet:
    table: TableReference
    name: str = ""
    marker: Literal["square", "circle", "triangle", "diamond"] = "square"
    colour: Literal["plain", "blue", "green", "pink", "yellow", "red"] = "plain"


@dataclass(frozen=True)
class Curves:
    kind: Literal["curves"]
    result: str = "speed"
    parameter: str = "aspect"
    span: tuple[float, float] | None = None
    log_x: bool = False
    log_y: bool = False
    others: tuple[Data, ...] = ()
    extras: frozenset[Extra] = frozenset({"marker", "maxima"})
    data: tuple[DataSet, ...] = ()
    free: tuple[str, ...] = ()


@dataclass(frozen=True)
class Map:
    kind: Literal["map"]
    result: str = "efficiency"
    x: str = ""
    y: str = ""
    x_span: tuple[float, float] | None = None
    y_span: tuple[float, float] | None = None
    log: bool = False
    marker: bool = True


@dataclass(frozen=True)
class Approaches:
    kind: Literal["approaches"]
    tilts: tuple[float, ...] = (0.0, 45.0, 65.0, 75.0, 80.0, 85.0)


@dataclass(frozen=True)
class Profile:
    kind: Literal["profile"]
    plot: Literal["thrust", "stroke", "traction", "line"] = "thrust"
    line_field: Literal["speed", "axial", "upward", "pressure", "vorticity"] = "axial"
    line: tuple[float, float, float, float] | None = None
    by_stroke: bool = False
    plane: Plane = "spheres"


@dataclass(frozen=True)
class Stroke:
    kind: Literal["stroke"]


@dataclass(frozen=True)
class Steering:
    kind: Literal["steering"]


@dataclass(frozen=True)
class Text:
    kind: Literal["text"]
    markdown: str = ""
    centred: bool = False


@dataclass(frozen=True)
class Picture:
    kind: Literal["picture"]
    picture: int | None = None
    fills: bool = False


@dataclass(frozen=True)
class Sketch:
    kind: Literal["sketch"]
    sketch: Literal["purcell", "coordinates", "necklaces"] = "purcell"


@dataclass(frozen=True)
class CurveStyle:
    curve: str
    colour: str = ""
    width: float | None = None
    dashes: Literal[
        "auto", "solid", "dashed", "dash-dot", "dotted", "long", "dash-dot-dot", "none"
    ] = "auto"
    marker: Literal["auto", "none", "circle", "square", "triangle", "diamond", "dot"] = "auto"
    label: str = ""
    in_legend: bool = True


@dataclass(frozen=True)
class Printing:
    shown: bool = True
    title: str = ""
    x_label: str = ""
    y_label: str = ""
    x_limits: Limits = (None, None)
    y_limits: Limits = (None, None)
    upper_half: bool = False
    marks: bool = True
    colour_label: str = ""
    colour_limits: Limits = (None, None)
    colour_map: ColourMap | None = None
    curves: tuple[CurveStyle, ...] = ()
    legend: bool = True
    legend_at: tuple[float, float] | None = None
    residuals: bool = True


@dataclass(frozen=True)
class Annotation:
    kind: Literal["note", "arrow", "length", "a", "b", "gap", "scale"]
    at: tuple[float, float]
    to: tuple[float, float] | None = None
    text: str = ""
    colour: str = ""
    length: float | None = None
    part: int = 0
    plot: str = ""


@dataclass(frozen=True)
class Panel:
    view: (
        Meridian
        | Space
        | Curves
        | Profile
        | Stroke
        | Steering
        | Sketch
        | Map
        | Approaches
        | Text
        | Picture
    )
    subjects: tuple[str, ...] = ("A",)
    look_group: int = 0
    colour_group: int = 0
    printing: Printing = Printing()
    annotations: tuple[Annotation, ...] = ()


@dataclass(frozen=True)
class Layout:
    heights: tuple[float, ...]
    widths: tuple[float, ...]
    cells: tuple[tuple[int, int, int, int], ...]


@dataclass(frozen=True)
class Figure:
    width: float | None = None
    height: float | None = None
    dpi: float = 300.0
    background: Literal["white", "dark", "transparent"] = "white"
    title: str = ""
    legend: bool = True
    density: float = 1.0
    colour_map: ColourMap = "standard"
    embed: bool = True
    font: str = ""
    font_size: float | None = None
    letters: Literal["(a)", "a", "A", "none"] = "(a)"
    share_axes: bool = True
    key: bool = True


@dataclass(frozen=True)
class Talk:
    results: tuple[str, ...] = ()
    sliders: tuple[str, ...] = ()
    sentence: bool = False
    theme: Literal["window", "light", "dark"] = "window"


@dataclass(frozen=True)
class Play:
    parameter: str
    low: float
    high: float
    period: float = 8.0
    playing: bool = True
    subject: str = "A"


@dataclass(frozen=True)
class Slide:
    title: str = ""
    caption: str = ""
    notes: str = ""
    subjects: tuple[Subject, ...] = (Subject(),)
    panels: tuple[Panel, ...] = ()
    layout: Layout | None = None
    closed: tuple[Panel, ...] = ()
    pinned: tuple[Data, ...] = ()
    figure: Figure = Figure()
    maths: bool = False
    talk: Talk = Talk()
    plays: tuple[Play, ...] = ()


@dataclass(frozen=True)
class Project:
    slides: tuple[Slide, ...]
