"""Slides that use every part of the file format. The files in data/version1 hold `PROJECT`."""

from base64 import b64decode

import numpy as np

from tanktread.physics import Disks, Necklace, SampledStroke, Torus, Tube, Wall
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.units import Amount
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.model.figure import CurveStyle, FigureOptions, PrintOptions
from tanktread.viewmodels.document.model.layout import Cell, Layout
from tanktread.viewmodels.document.model.looks import Focus, Viewpoint, Viewport
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.pictures import stored_picture
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.slide import Project, Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import ColumnUnit, Table
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import (
    CurvesOptions,
    MeridianOptions,
    PictureOptions,
    ProfileOptions,
    SketchOptions,
    SpaceOptions,
    SteeringOptions,
    StrokeOptions,
    TextOptions,
)

AWKWARD = '=SUM(A1) $5 & <b>_x$ "θ"'
MEASURED = Table(
    AWKWARD, {"aspect": [1.5, 2, 3], "speed": [0.6, 0.55, 0.4], "error": [0.02, np.nan, 0.03]}
)
SURVEY = Table("mesh", {"x": [0, 2, 4], "y": [0, 0, 0], "z": [0, 0, 1], "v_z": [-1, 0, np.nan]})
_METRES, _SPEEDS = ColumnUnit("m", 1.0, "m"), ColumnUnit("m/s", 1.0, "m/s")
MEASURED_IN_SI = Table(
    AWKWARD,
    {k: v if k == "aspect" else 5e-5 * v for k, v in MEASURED.columns.items()},
    {"speed": _SPEEDS, "error": _SPEEDS},
)
SURVEY_IN_SI = Table(
    "mesh",
    {k: (5e-5 if k == "v_z" else 2e-6) * v for k, v in SURVEY.columns.items()},
    dict.fromkeys("xyz", _METRES) | {"v_z": _SPEEDS},
)
AMOUNTS = {
    "radius": Amount(2e-6, "2um"),
    "surface_speed": Amount(5e-5, "50 µm/s"),
    "viscosity": Amount(1e-3, "1 cP"),
    "density": Amount(1e3, "1 g/cc"),
}
_MERIDIAN = MeridianOptions(
    "vorticity", "gaps", frozenset({"streamlines", "traction"}), Viewport(0.5, 1.0, 3.0), "closed"
)
_SPACE = SpaceOptions(
    "vorticity", "gaps", frozenset(), Viewpoint(Focus((0.0, 1.0, 0.5), 4.0, "whole"), 30.0, -10.0)
)
_MAXIMA = frozenset({"marker", "maxima"})
_CURVES = CurvesOptions(
    "speed",
    "aspect",
    (1.2, 4.0),
    True,
    False,
    (Disks(3, "cos θ"),),
    frozenset({"marker"}),
    data=(DataSet(MEASURED_IN_SI),),
)
_UNPRINTED = PrintOptions(shown=False)
_AS_IN_VERSION_1 = TalkOptions(("speed", "efficiency", "power"), ("aspect",), sentence=True)
RICH = Slide(
    (
        Subject(
            Experiment(Torus(1.8, SampledStroke([0, 2, 4], [1, 0.5, 0.75])), **AMOUNTS),
            "pump",
            "lab",
            SURVEY_IN_SI,
        ),
    ),
    (
        Panel(_MERIDIAN, colour_group=1),
        Panel(_SPACE, colour_group=1, printing=_UNPRINTED),
        Panel(_CURVES, printing=PrintOptions(x_label=AWKWARD, x_limits=(None, 3.5))),
        Panel(ProfileOptions("line", "pressure", (-3.0, 0.0, 3.0, 0.5), plane="gaps")),
    ),
    closed=(Panel(SketchOptions("coordinates")),),
    pinned=(Experiment(Necklace(3, 0.5, (1, 0, -0.5))),),
    figure=FigureOptions(183.0, 60.0, 100.0, "white", AWKWARD, True, 0.5, "cividis"),
    title="A title",
    caption="A caption",
    notes="Private notes",
    talk=_AS_IN_VERSION_1,
)
PROJECT = Project(
    (
        Slide(panels=(), title="Cover"),
        RICH,
        Slide(
            panels=(
                Panel(MeridianOptions(), colour_group=1),
                Panel(SpaceOptions(), colour_group=1, printing=_UNPRINTED),
            ),
            closed=(Panel(CurvesOptions(data=(DataSet(MEASURED),), extras=_MAXIMA)),),
            talk=_AS_IN_VERSION_1,
        ),
    )
)
_COLOURED = PrintOptions(
    upper_half=True,
    marks=False,
    colour_label="$|v|$",
    colour_limits=(0.1, None),
    colour_map="Blues",
)
_STYLED = PrintOptions(
    curves=(CurveStyle("subject F", "#009e73", 2.0, "dash-dot", "square", "$U(s_0)$", False),),
    legend=False,
    legend_at=(0.7, 0.8),
    residuals=False,
)
_DIMENSIONS = (
    Annotation("b", (2.0, 0.0), text="$b = 4a$", colour="#c93f00"),
    Annotation("scale", (0.8, 0.1), length=2.0),
)
_ARROW = Annotation("arrow", (3.0, 0.6), (2.0, 0.54), "Here", plot="speed, aspect")
PICTURE = stored_picture(
    b64decode(
        "iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAIAAAB7QOjdAAAAD"
        "0lEQVR4nGP8z8DAwMAAAAYIAQHLR3Z1AAAAAElFTkSuQmCC"
    )
)
_STAGED = SpaceOptions(
    layers=frozenset({"bubble", "rival"}),
    look=Viewpoint(follows=False, orbits=True),
    scenery=frozenset({"arrows"}),
    seeds=((-3.0, 0.5, 1.0),),
)
COMPOSED = Slide(
    (
        Subject(Torus(1.5, elongation=2, surroundings=Tube(0.5))),
        Subject(Necklace(3, 1), frame="lab", letter="C"),
        Subject(Torus(4, surroundings=Wall(2)), letter="F"),
    ),
    (
        Panel(MeridianOptions(), ("A",), 2, 3, PrintOptions(title=AWKWARD)),
        Panel(MeridianOptions(), ("F",), 2, 3, _COLOURED, _DIMENSIONS),
        Panel(SteeringOptions(), ("C",)),
        Panel(StrokeOptions(), ("F",), printing=PrintOptions(shown=False)),
        Panel(
            CurvesOptions(span=(1.2, 5.0), extras=_MAXIMA),
            ("F", "A"),
            printing=_STYLED,
            annotations=(_ARROW,),
        ),
    ),
    Layout(
        (2.0, 1.0),
        (1.0, 1.0, 0.5, 0.5),
        (Cell(0, 0), Cell(0, 1), Cell(0, 2, 2), Cell(0, 3), Cell(1, 0, 1, 2)),
    ),
    closed=(
        Panel(_STAGED),
        Panel(TextOptions(f"# {AWKWARD}\n- {{A.speed}}", centred=True)),
        Panel(PictureOptions(PICTURE, fills=True)),
    ),
    talk=TalkOptions(("drag",), ("gap",), theme="light"),
    plays=(Play("gap", 0.2, 2.0, 5.0, playing=False, subject="C"),),
    is_held=True,
    figure=FigureOptions(font="STIXGeneral", font_size=7.0, share_axes=False, key=False),
)
"""What version 1 could not hold."""
