"""Version 1, in which a slide had one swimmer and seven fixed panes. This schema never changes."""

import dataclasses
from dataclasses import dataclass
from typing import Literal, TypeAlias

from tanktread.viewmodels.document.formats.checking import Data

Framing: TypeAlias = Literal["whole", "close", "free"]
Pane: TypeAlias = Literal["meridian", "space", "curves", "profile", "stroke", "steering", "sketch"]
Layer: TypeAlias = Literal[
    "streamlines", "tracers", "trapped", "traction", "lines3d", "cut", "ghost"
]
Extra: TypeAlias = Literal["marker", "maxima", "asymptote", "rivals", "published", "stokes"]
Limits: TypeAlias = tuple[float | None, float | None]


@dataclass(frozen=True)
class TableReference:
    table: int


@dataclass(frozen=True)
class Viewport:
    x: float
    y: float
    reach: float
    framing: Framing = "free"


@dataclass(frozen=True)
class Focus:
    target: tuple[float, float, float]
    reach: float
    framing: Framing = "free"


@dataclass(frozen=True)
class View:
    viewport: Viewport | None = None
    focus: Focus | None = None
    azimuth: float = -48.0
    elevation: float = 18.0


@dataclass(frozen=True)
class Chart:
    result: str = "speed"
    parameter: str = "aspect"
    span: tuple[float, float] | None = None
    log_x: bool = False
    log_y: bool = False
    others: tuple[Data, ...] = ()
    extras: frozenset[Extra] = frozenset({"marker", "maxima"})
    measured: TableReference | None = None


@dataclass(frozen=True)
class Profile:
    kind: Literal["thrust", "stroke", "traction", "line"] = "thrust"
    field: Literal["speed", "axial", "upward", "pressure", "vorticity"] = "axial"
    line: tuple[float, float, float, float] | None = None
    by_stroke: bool = False


@dataclass(frozen=True)
class Amount:
    value: float
    text: str


@dataclass(frozen=True)
class Units:
    radius: Amount
    motion: Amount
    is_spin: bool
    viscosity: Amount
    density: Amount


@dataclass(frozen=True)
class ViewFinish:
    pane: str
    shown: bool = True
    x_label: str = ""
    y_label: str = ""
    x_limits: Limits = (None, None)
    y_limits: Limits = (None, None)


@dataclass(frozen=True)
class Finish:
    width: float | None = None
    height: float | None = None
    dpi: float = 300.0
    background: Literal["white", "dark", "transparent"] = "white"
    title: str = ""
    legend: bool = True
    density: float = 1.0
    colour_map: Literal["standard", "viridis", "cividis", "magma", "Greys", "RdBu_r"] = "standard"
    embed: bool = True
    views: tuple[ViewFinish, ...] = ()


@dataclass(frozen=True)
class Slide:
    swimmer: Data = dataclasses.field(default_factory=lambda: {"kind": "torus"})
    mode: Literal["swimmer", "glider", "pump", "sum"] = "swimmer"
    frame: Literal["body", "lab"] = "body"
    plane: Literal["spheres", "gaps"] = "spheres"
    field: Literal["speed", "pressure", "vorticity", "none"] = "speed"
    layers: frozenset[Layer] = frozenset({"streamlines", "tracers", "trapped"})
    dashed: Literal["dividing", "closed"] = "dividing"
    panes: tuple[Pane, ...] = ("meridian", "space")
    view: View = View()
    chart: Chart = Chart()
    profile: Profile = Profile()
    sketch: Literal["purcell", "coordinates", "necklaces"] = "purcell"
    pinned: tuple[Data, ...] = ()
    survey: TableReference | None = None
    units: Units | None = None
    finish: Finish = Finish()
    title: str = ""
    caption: str = ""
    notes: str = ""


@dataclass(frozen=True)
class Project:
    slides: tuple[Slide, ...]
