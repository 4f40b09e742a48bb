"""What the curves and the profiles plot."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from tanktread.physics.swimmer import AnySwimmer
from tanktread.viewmodels.document.tables.table import Table

Extra: TypeAlias = Literal["marker", "maxima", "asymptote", "rivals", "published", "stokes"]
ProfileKind: TypeAlias = Literal["thrust", "stroke", "traction", "line"]
LineField: TypeAlias = Literal["speed", "axial", "upward", "pressure", "vorticity"]


@dataclass(frozen=True)
class Chart:
    """`result` against `parameter`, for the present swimmer and for `others`.

    Against the aspect, a necklace among the others stands for all with up to its number of spheres.
    """

    result: str = "speed"
    parameter: str = "aspect"
    span: tuple[float, float] | None = None
    log_x: bool = False
    log_y: bool = False
    others: tuple[AnySwimmer, ...] = ()
    extras: frozenset[Extra] = frozenset({"marker", "maxima"})
    measured: Table | None = None


@dataclass(frozen=True)
class Profile:
    """`line` runs from (x₀, y₀) to (x₁, y₁) in the meridian view. None is the axis."""

    kind: ProfileKind = "thrust"
    field: LineField = "axial"
    line: tuple[float, float, float, float] | None = None
    by_stroke: bool = False
