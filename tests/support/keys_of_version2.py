"""A slide that gives each key of version 2 a value other than its default. See data/version2."""

from dataclasses import replace

from support.documents import AMOUNTS, AWKWARD, PICTURE, SURVEY_IN_SI
from tanktread.physics import (
    Disks,
    FreeSurface,
    Necklace,
    SmoothedStroke,
    Torus,
    Tube,
    Wall,
)
from tanktread.physics.studies.experiment import Experiment
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.model.figure import CurveStyle, FigureOptions, PrintOptions
from tanktread.viewmodels.document.model.layout import Cell, Layout
from tanktread.viewmodels.document.model.looks import Focus, Viewpoint, Viewport
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.plays import Play
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import ColumnUnit, Table
from tanktread.viewmodels.document.model.talk import TalkOptions
from tanktread.viewmodels.document.model.views import (
    ApproachOptions,
    CurvesOptions,
    MapOptions,
    MeridianOptions,
    PictureOptions,
    ProfileOptions,
    SketchOptions,
    SpaceOptions,
    SteeringOptions,
    StrokeOptions,
    TextOptions,
)

_MEASURED = Table(
    "bench",
    {"aspect": [1.5, 2, 3], "speed": [27, 25, 20], "error": [1, 1, 1.5]},
    dict.fromkeys(("speed", "error"), ColumnUnit("µm/s", 1e-6, "m/s")),
)
_SMOOTHED = SmoothedStroke([0, 1, 2, 3, 4, 5], [1, 0.9, 0.5, 0.4, 0.6, 0.9], 20)
_SUBJECTS = (
    Subject(
        Experiment(Torus(2.5, "1 + A cos θ", constants={"A": 0.25}), **AMOUNTS),
        "pump",
        "lab",
        SURVEY_IN_SI,
    ),
    Subject(Necklace(3, 0.5, (1, 1, 0.5), surroundings=FreeSurface(2, 40, 15)), letter="B"),
    Subject(Torus(2, _SMOOTHED, elongation=1.5, surroundings=Tube(1)), letter="C"),
)
_MERIDIAN = Panel(
    MeridianOptions(
        "pressure", "gaps", frozenset({"streamlines"}), Viewport(0.5, 0.25, 4.0, "close"), "closed"
    ),
    look_group=2,
    colour_group=3,
    printing=PrintOptions(
        title="Pump at $s_0 = 2.5$",
        upper_half=True,
        marks=False,
        colour_label="$p$",
        colour_limits=(-2.0, 2.0),
        colour_map="PuOr_r",
    ),
    annotations=(
        Annotation("b", (2.0, 0.0), text="$b$", colour="#c93f00"),
        Annotation("scale", (0.8, 0.8), length=2.0),
    ),
)
_SPACE = SpaceOptions(
    "vorticity",
    "gaps",
    frozenset({"lines3d"}),
    Viewpoint(Focus((0.0, -0.5, 0.0), 5.0, "whole"), -30.0, 10.0, follows=False, orbits=True),
    frozenset({"floor", "arrows"}),
    ((-3.0, 0.5, 1.0),),
)
_CURVES = Panel(
    CurvesOptions(
        "speed",
        "aspect",
        (1.2, 4.0),
        log_x=True,
        others=(Disks(3),),
        extras=frozenset({"marker"}),
        data=(DataSet(_MEASURED, "Bench", "diamond", "pink"),),
        free=("A",),
    ),
    printing=PrintOptions(
        x_label="$b/a$",
        y_label="Speed",
        x_limits=(1.3, None),
        y_limits=(None, 60.0),
        curves=(CurveStyle("subject A", "#009e73", 2.0, "dash-dot", "square", "$U$", False),),
        legend=False,
        legend_at=(0.7, 0.8),
        residuals=False,
    ),
    annotations=(Annotation("arrow", (3.0, 0.6), (2.0, 0.54), "Here", plot="speed, aspect"),),
)
_MAP = MapOptions("speed", "aspect", "A", (1.5, 3.0), (0.1, 1.0), log=True, marker=False)
_PROFILE = ProfileOptions("line", "pressure", (-3.0, 0.0, 3.0, 0.5), by_stroke=True, plane="gaps")
_PANELS = (
    _MERIDIAN,
    Panel(_SPACE, ("B",)),
    _CURVES,
    Panel(_MAP),
    Panel(ApproachOptions((30.0, 85.0)), ("B",)),
    Panel(_PROFILE, ("A", "C")),
    Panel(SketchOptions("coordinates"), annotations=(Annotation("note", (0, 0), text="Origin"),)),
    Panel(TextOptions("## Text\n- $U$ = {A.speed}", centred=True)),
    Panel(PictureOptions(PICTURE, fills=True)),
    Panel(StrokeOptions(), ("C",), printing=PrintOptions(shown=False)),
    Panel(SteeringOptions(), ("B",)),
)
_CELLS = [Cell(row, column) for row in range(3) for column in range(3)]
EVERY_KEY = Slide(
    _SUBJECTS,
    _PANELS,
    Layout((1.0, 1.0, 0.8, 0.5), (1.0, 1.0, 1.2), (*_CELLS, Cell(3, 0, 1, 2), Cell(3, 2))),
    closed=(
        Panel(
            CurvesOptions("power", "elongation", log_y=True, extras=frozenset({"marker", "maxima"}))
        ),
    ),
    pinned=(Experiment(Torus(3, surroundings=Wall(2))),),
    figure=FigureOptions(
        width=183.0,
        height=170.0,
        dpi=100.0,
        background="transparent",
        title="Every key",
        legend=False,
        density=0.5,
        colour_map="cividis",
        font="STIXGeneral",
        font_size=7.0,
        letters="A",
        share_axes=False,
        key=False,
    ),
    title="Speed $U$",
    caption=AWKWARD,
    notes="Private notes",
    talk=TalkOptions(("drag",), ("aspect",), sentence=True, theme="light"),
    plays=(Play("gap", 0.2, 2.0, 5.0, playing=False, subject="B"),),
)
NOT_FOR_A_FIGURE = Slide(
    panels=(replace(_MERIDIAN, annotations=(Annotation("note", (0, 0), text="Pump", part=1),)),),
    subjects=(Subject(mode="sum"),),
    figure=FigureOptions(embed=False),
)
"""The keys that the other cannot use: a figure with `embed` off holds no document."""
