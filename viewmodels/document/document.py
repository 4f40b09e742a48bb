"""One picture's worth of choices."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from tanktread.physics import Torus
from tanktread.physics.flow import Frame, Mode
from tanktread.physics.swimmer import AnySwimmer

Shown: TypeAlias = Literal["swimmer", "glider", "pump", "sum"]
Plane: TypeAlias = Literal["spheres", "gaps"]
Field: TypeAlias = Literal["speed", "pressure", "vorticity", "none"]
Layer: TypeAlias = Literal[
    "streamlines", "tracers", "trapped", "traction", "lines3d", "cut", "ghost"
]
Pane: TypeAlias = Literal["meridian", "space"]
Framing: TypeAlias = Literal["whole", "close", "free"]


@dataclass(frozen=True)
class Viewport:
    """The meridian view shows at least `reach` to each side of (`x`, `y`)."""

    x: float
    y: float
    reach: float
    framing: Framing = "free"


@dataclass(frozen=True)
class Focus:
    """The 3D view shows a ball of radius `reach` round `target`."""

    target: tuple[float, float, float]
    reach: float
    framing: Framing = "free"


@dataclass(frozen=True)
class View:
    """Where the user looks. It is saved, but makes no undo step. None asks for a fit."""

    viewport: Viewport | None = None
    focus: Focus | None = None
    azimuth: float = -48.0
    elevation: float = 18.0


@dataclass(frozen=True)
class Document:
    swimmer: AnySwimmer = Torus()  # noqa: RUF009 (frozen)
    mode: Shown = "swimmer"
    frame: Frame = "body"
    plane: Plane = "spheres"
    field: Field = "speed"
    layers: frozenset[Layer] = frozenset({"streamlines", "tracers", "trapped"})
    panes: tuple[Pane, ...] = ("meridian", "space")
    view: View = View()

    @property
    def shown(self) -> Shown:
        """`mode` if this swimmer has it. The choice itself is kept for the swimmers that do."""
        return self.mode if "glider" in self.swimmer.modes else "swimmer"

    @property
    def modes(self) -> tuple[Mode, ...]:
        """One for each panel of the meridian view. The last is shown in 3D."""
        shown = self.shown
        return ("pump", "glider", "swimmer") if shown == "sum" else (shown,)
