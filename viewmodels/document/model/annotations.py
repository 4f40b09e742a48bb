"""Notes, arrows, dimension lines and scale bars, which an author draws on a panel."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from tanktread.physics import InputError
from tanktread.physics.geometry.bodies import Body, SphereRing
from tanktread.viewmodels.document.model.figure import Point, check_colour
from tanktread.viewmodels.document.model.views import (
    MeridianOptions,
    ViewOptions,
)

AnnotationKind: TypeAlias = Literal["note", "arrow", "length", "a", "b", "gap", "scale"]

MAX_ANNOTATIONS = 40
_LONGEST_TEXT = 1000
NAMES: dict[AnnotationKind, str] = {
    "note": "Note",
    "arrow": "Arrow",
    "a": "Radius a",
    "b": "Radius b",
    "gap": "Gap",
    "length": "Dimension line",
    "scale": "Scale bar",
}


@dataclass(frozen=True)
class Annotation:
    """A mark on a panel. Its points are in dimensionless data, so that it follows a zoom.

    A note, or the text of an arrow, is centred `at` its place. An arrow points `to` another, and
    a "length" runs between the two. The dimensions "a", "b" and "gap" take their ends from the
    swimmer, and pass as near to `at` as they can. A scale bar must stay in view, so its place is
    in shares of the panel.
    """

    kind: AnnotationKind
    at: Point
    to: Point | None = None
    text: str = ""
    """A dimension with no text shows its symbol or its length."""
    colour: str = ""
    length: float | None = None
    """This is a scale bar's length. None gives a round length that suits the zoom."""
    part: int = 0
    """This is the index of its plot within the panel."""
    plot: str = ""
    """What its view had `plotted` when it was drawn. It is hidden on other axes."""
    in_si: tuple[bool, bool] = (False, False)
    """These say whether x and y are in SI instead. For a scale bar, the first is its length."""

    def __post_init__(self) -> None:
        check_colour(self.colour)
        if (self.to is None) == (self.kind in ("arrow", "length")):
            raise InputError("an arrow or a length needs a second point, and nothing else has one")
        if self.length is not None and not (
            self.length > 0 if self.in_si[0] else 1e-6 <= self.length <= 1e9
        ):
            raise InputError(f"a scale bar must be from 1e-6 to 1e9 a long, not {self.length:g}")
        if len(self.text) > _LONGEST_TEXT:
            raise InputError(f"a note may have {_LONGEST_TEXT} characters")


def offered_kinds(view: ViewOptions, body: Body) -> list[AnnotationKind]:
    """Return the annotations that suit a view. Only a meridian view has true lengths."""
    if not isinstance(view, MeridianOptions):
        return ["note", "arrow", "length"]
    has_gap = not isinstance(body, SphereRing) or body.count == 2
    return [kind for kind in NAMES if kind != "gap" or has_gap]
