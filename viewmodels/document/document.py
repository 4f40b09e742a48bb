"""One picture's worth of choices."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from tanktread.physics import InputError, Torus
from tanktread.physics.flow import Frame, Mode
from tanktread.physics.swimmer import AnySwimmer
from tanktread.viewmodels.document.chart import Chart, Profile
from tanktread.viewmodels.document.finish import Finish
from tanktread.viewmodels.document.numbers.units import Units
from tanktread.viewmodels.document.tables.table import Table

MAX_PINNED = 6
MAX_CURVES = 16
MAX_SLIDES = 500

Shown: TypeAlias = Literal["swimmer", "glider", "pump", "sum"]
Plane: TypeAlias = Literal["spheres", "gaps"]
Field: TypeAlias = Literal["speed", "pressure", "vorticity", "none"]
Layer: TypeAlias = Literal[
    "streamlines", "tracers", "trapped", "traction", "lines3d", "cut", "ghost"
]
Pane: TypeAlias = Literal["meridian", "space", "curves", "profile", "stroke", "steering", "sketch"]
Sketch: TypeAlias = Literal["purcell", "coordinates", "necklaces"]
Framing: TypeAlias = Literal["whole", "close", "free"]


@dataclass(frozen=True)
class Viewport:
    """The meridian view shows at least `reach` to each side of (`x`, `y`)."""

    x: float
    y: float
    reach: float
    framing: Framing = "free"

    def __post_init__(self) -> None:
        _check_reach(self.reach)


@dataclass(frozen=True)
class Focus:
    """The 3D view shows a ball of radius `reach` round `target`."""

    target: tuple[float, float, float]
    reach: float
    framing: Framing = "free"

    def __post_init__(self) -> None:
        _check_reach(self.reach)


@dataclass(frozen=True)
class View:
    """Where the user looks. It is saved, but makes no undo step. None asks for a fit."""

    viewport: Viewport | None = None
    focus: Focus | None = None
    azimuth: float = -48.0
    elevation: float = 18.0


@dataclass(frozen=True)
class Document:
    swimmer: AnySwimmer = Torus()
    mode: Shown = "swimmer"
    frame: Frame = "body"
    plane: Plane = "spheres"
    field: Field = "speed"
    layers: frozenset[Layer] = frozenset({"streamlines", "tracers", "trapped"})
    dashed: Literal["dividing", "closed"] = "dividing"
    panes: tuple[Pane, ...] = ("meridian", "space")
    """A document with none is a title slide."""
    view: View = View()
    chart: Chart = Chart()
    profile: Profile = Profile()
    sketch: Sketch = "purcell"
    pinned: tuple[AnySwimmer, ...] = ()
    survey: Table | None = None
    units: Units | None = None
    finish: Finish = Finish()
    title: str = ""
    caption: str = ""
    notes: str = ""

    def __post_init__(self) -> None:
        if len(self.pinned) > MAX_PINNED or len(self.chart.others) > MAX_CURVES:
            raise InputError(
                f"a slide may have {MAX_PINNED} pinned swimmers and {MAX_CURVES} curves"
            )
        if len(set(self.panes)) < len(self.panes):
            raise InputError("a slide may have each view only once")

    @property
    def shown(self) -> Shown:
        """`mode` if this swimmer has it. The choice itself is kept for the swimmers that do."""
        return self.mode if "glider" in self.swimmer.modes else "swimmer"

    @property
    def flat_panes(self) -> tuple[Pane, ...]:
        """Those that can be printed as vectors."""
        return tuple(pane for pane in self.panes if pane not in ("space", "steering"))

    @property
    def modes(self) -> tuple[Mode, ...]:
        """One for each panel of the meridian view. The last is shown in 3D."""
        shown = self.shown
        return ("pump", "glider", "swimmer") if shown == "sum" else (shown,)


@dataclass(frozen=True)
class Project:
    slides: tuple[Document, ...] = (Document(),)

    def __post_init__(self) -> None:
        if not 1 <= len(self.slides) <= MAX_SLIDES:
            raise InputError(f"a project has 1 to {MAX_SLIDES} slides, not {len(self.slides)}")


def _check_reach(reach: float) -> None:
    if not 1e-4 <= reach <= 1e7:
        raise InputError(f"a view's reach must be from 1e-4 to 1e7, not {reach:g}")
