"""Slides that give each key of version 3 a value other than its default. See data/version3."""

from dataclasses import replace

from support import keys_of_version2
from support.documents import PICTURE
from tanktread.physics import Cargo, Experiment, Gravity, Partner, Torus, Tube, Wall
from tanktread.physics.flight.flight import Change
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.model.layout import Cell
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.survey_fit import SurveyFit
from tanktread.viewmodels.document.model.table import ColumnUnit, Table
from tanktread.viewmodels.document.model.views import FlightOptions, PictureOptions

_OLDER = keys_of_version2.EVERY_KEY
_PUMP, _NECKLACE, _CONFINED = _OLDER.subjects
_MERIDIAN, _SPACE, _CURVES, *_OTHER_PANELS = _OLDER.panels

_BENCH = {"spin_rate": "30 rpm", "viscosity": "10 Pa s", "density": "970 kg/m³"}
_IN_A_TANK = Experiment(
    Torus(surroundings=Tube(1)),
    radius="5 mm",
    outer_diameter="32 mm",
    body_density="1.02 g/cm³",
    load="50 mg",
    tank_diameter="8 cm",
    **_BENCH,
)
_STEERED = Torus(gravity=Gravity(3, righting=2, lean=20, roll=90, load=1), steer=0.5, side=40)
_STRAIGHT = _STEERED.changed({"steer": 0, "side": 0})
_SUBJECTS = (
    replace(_PUMP, survey_fit=SurveyFit((1e-7, 0.0, 2e-7), "Fit: A = 0.25", _PUMP.flow_digest)),
    _NECKLACE,
    _CONFINED,
    Subject(_IN_A_TANK, letter="D"),
    Subject(
        _STEERED,
        letter="E",
        time=3.0,
        steering=(Change(0.0, _STRAIGHT.control_values), Change(1.0, _STEERED.control_values)),
    ),
    Subject(Torus(2.5, outline="teardrop"), letter="F"),
)
_PINNED = (
    Experiment(
        Torus(company=Cargo()),
        radius="5 mm",
        cargo_diameter="4 mm",
        cargo_density="2 g/cm³",
        real_distance="2 cm",
        **_BENCH,
    ),
    Experiment(Torus(), radius="5 mm", body_density="1 g/cm³", mass_offset="0.2 mm", **_BENCH),
    Experiment(Torus(surroundings=Wall(1)), radius="5 mm", clearance="7 mm", **_BENCH),
    Experiment(Torus(company=Cargo(0.6, 3, held=False))),
    Experiment(Torus(gravity=Gravity(2), company=Cargo(0.6, 3, weight=0.5))),
    Experiment(Torus(company=Partner(3, 5, "cos θ"))),
)
_TRACK = Table(
    "track",
    {"time": [0, 0.04, 0.08, 0.12], "position": [0, 1.1, 2.0, 3.1]},
    {"time": ColumnUnit("s", 1.0, "s"), "position": ColumnUnit("µm", 1e-6, "m")},
    ["Row 7 is hidden, and was left out."],
)
_FLIGHT = FlightOptions("position", 4.0, data=(DataSet(_TRACK, "Track"),), free=("aspect",))
_PANELS = (
    replace(
        _MERIDIAN,
        view=replace(_MERIDIAN.view, axis="upright"),
        printing=replace(_MERIDIAN.printing, course_arrow=False, colour_unit="mPa"),
        annotations=(
            _MERIDIAN.annotations[0],
            Annotation("scale", (0.8, 0.8), length=4e-6, in_si=(True, False)),
        ),
    ),
    replace(_SPACE, view=replace(_SPACE.view, layers=frozenset({"lines3d", "poses"}))),
    replace(
        _CURVES,
        printing=replace(
            _CURVES.printing,
            curves=(replace(_CURVES.printing.curves[0], maximum="labelled"),),
            x_unit="1",
            y_unit="µm/s",
        ),
        annotations=(
            Annotation(
                "arrow",
                (3.0, 4e-5),
                (2.0, 2.5e-5),
                "Here",
                plot="speed, aspect",
                in_si=(False, True),
            ),
        ),
    ),
    *(
        replace(each, view=PictureOptions(PICTURE, fills=True, description="Two pixels"))
        if isinstance(each.view, PictureOptions)
        else each
        for each in _OTHER_PANELS
    ),
    Panel(_FLIGHT, ("D", "E", "F")),
)
EVERY_KEY = replace(
    _OLDER,
    subjects=_SUBJECTS,
    panels=_PANELS,
    layout=replace(
        _OLDER.layout,
        heights=(1.0, 1.0, 0.8, 0.5, 1.0),
        cells=(*_OLDER.layout.cells, Cell(4, 0, 1, 3)),
    ),
    pinned=_PINNED,
    figure=replace(_OLDER.figure, height=220.0),
    talk=replace(
        _OLDER.talk, buttons=frozenset({"answer", "stop", "reverse"}), flaps=True, dye=True
    ),
    is_parted=True,
    is_held=True,
)
NOT_FOR_A_FIGURE = keys_of_version2.NOT_FOR_A_FIGURE
