"""Version 3: experiments, and the units of axes. docs/file-format.md describes it.

Its classes extend those of version 2. It may gain keys, kinds of view and words to choose from. A
new key needs a default that means what older files meant. Nothing here may be renamed or removed,
and no default may change. A kind of view that is new, or has gained a key, brings its own `Schema`.
"""

from dataclasses import dataclass
from typing import Literal

from tanktread.viewmodels.document.formats import version2
from tanktread.viewmodels.document.formats.checking import Data, OneOfKinds, schemas_by_kind
from tanktread.viewmodels.document.formats.version1 import Amount
from tanktread.viewmodels.document.model.views import VIEWS


@dataclass(frozen=True)
class Change:
    time: float
    controls: Data


@dataclass(frozen=True)
class SurveyFit:
    centre: tuple[float, float, float] = (0.0, 0.0, 0.0)
    statement: str = ""
    basis: str = ""


@dataclass(frozen=True)
class Subject(version2.Subject):
    survey_fit: SurveyFit | None = None
    time: float = 0.0
    steering: tuple[Change, ...] = ()
    units: dict[str, Amount] | None = None  # type: ignore[assignment]


@dataclass(frozen=True)
class Pinned:
    swimmer: Data
    units: dict[str, Amount] | None = None


@dataclass(frozen=True)
class CurveStyle(version2.CurveStyle):
    maximum: Literal["auto", "labelled", "unlabelled"] = "auto"


@dataclass(frozen=True)
class Printing(version2.Printing):
    curves: tuple[CurveStyle, ...] = ()
    course_arrow: bool = True
    x_unit: str = ""
    y_unit: str = ""
    colour_unit: str = ""


@dataclass(frozen=True)
class Annotation(version2.Annotation):
    in_si: tuple[bool, bool] = (False, False)


@dataclass(frozen=True)
class Meridian(version2.Meridian):
    axis: Literal["auto", "level", "upright"] = "auto"


@dataclass(frozen=True)
class Space(version2.Space):
    layers: frozenset[Literal["tracers", "lines3d", "cut", "bubble", "rival", "poses"]] = frozenset(  # type: ignore[assignment]
        {"tracers"}
    )


@dataclass(frozen=True)
class Flight:
    kind: Literal["flight"]
    result: Literal["position", "speed", "clearance", "distance", "tilt", "lean"] | None = None
    until: float | None = None
    data: tuple[version2.DataSet, ...] = ()
    free: tuple[str, ...] = ()


@dataclass(frozen=True)
class Picture(version2.Picture):
    description: str = ""


class AnyView(OneOfKinds):
    @staticmethod
    def schemas() -> dict[str, type]:
        released = schemas_by_kind(version2.Panel.__annotations__["view"])
        released |= {"meridian": Meridian, "space": Space, "flight": Flight, "picture": Picture}
        return released | {kind: each.Schema for kind, each in VIEWS.items() if each.Schema}


@dataclass(frozen=True)
class Panel(version2.Panel):
    view: AnyView  # type: ignore[assignment]
    printing: Printing = Printing()
    annotations: tuple[Annotation, ...] = ()


@dataclass(frozen=True)
class Talk(version2.Talk):
    buttons: frozenset[Literal["answer", "stop", "reverse"]] = frozenset()
    flaps: bool = False
    dye: bool = False


@dataclass(frozen=True)
class Slide(version2.Slide):
    talk: Talk = Talk()
    subjects: tuple[Subject, ...] = (Subject(),)
    panels: tuple[Panel, ...] = ()
    closed: tuple[Panel, ...] = ()
    pinned: tuple[Pinned, ...] = ()  # type: ignore[assignment]
    is_parted: bool = False
    is_held: bool = False


@dataclass(frozen=True)
class Project:
    slides: tuple[Slide, ...]
