"""The gallery's figure for a journal. Everything in it can be set in the window."""

from dataclasses import replace
from functools import partial

import numpy as np

from tanktread.physics import Necklace, Torus
from tanktread.physics.studies.experiment import Experiment
from tanktread.viewmodels.document.model.annotations import Annotation
from tanktread.viewmodels.document.model.data_set import DataSet
from tanktread.viewmodels.document.model.figure import (
    PURE_NUMBER,
    CurveStyle,
    FigureOptions,
    PrintOptions,
)
from tanktread.viewmodels.document.model.layout import presets
from tanktread.viewmodels.document.model.looks import Focus, Viewpoint
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.table import ColumnUnit, Table
from tanktread.viewmodels.document.model.views import CurvesOptions, MeridianOptions, SpaceOptions

_on_the_bench = partial(
    Experiment, radius="5 mm", surface_speed="10 mm/s", viscosity="12.2 Pa s", density="998 kg/m³"
)
SYNTHETIC = Table(
    "Synthetic data",
    {
        "aspect": np.array([1.1, 1.5, 2.0, 2.5, 3.0, 3.5, 4.5, 5.0, 5.5]),
        "speed": np.array([6.0, 5.62, 4.89, 3.98, 4.12, 3.67, 2.9, 2.98, 2.75]),
        "error": np.full(9, 0.25),
    },
    dict.fromkeys(("speed", "error"), ColumnUnit("mm/s", 1e-3, "m/s")),
)
"""These data are the exact speeds for 9 mm/s plus normal noise from NumPy's seed 1."""

_FLOW = PrintOptions(
    y_limits=(None, 32.0),
    upper_half=True,
    colour_label=r"Speed $|\mathbf{v}|$ / (mm/s)",
    colour_limits=(None, 10.0),
    x_unit="mm",
    y_unit="mm",
    colour_unit="mm/s",
)
_RADII = Annotation("a", (1.0, 3.2)), Annotation("b", (-1.5, 0.0))
_NECKLACE = Panel(
    SpaceOptions(layers=frozenset(), look=Viewpoint(Focus((0.0, -0.3, 0.0), 5.0))),
    ("D",),
    colour_group=1,
    printing=PrintOptions(title="Necklace, $N = 8$, $d = 0.5$"),
    annotations=(Annotation("note", (0.15, 0.5), text="$U$"),),
)
_SPEEDS = Panel(
    CurvesOptions(span=(1.001, 6.0), data=(DataSet(SYNTHETIC),), free=("surface_speed",)),
    ("A", "B", "C"),
    printing=PrintOptions(
        x_label="Aspect $s_0 = b/a$",
        x_unit=PURE_NUMBER,
        curves=(CurveStyle("subject A", label="Exact, $v_s = 10$ mm/s"),),
    ),
    annotations=(
        Annotation(
            "arrow",
            (3.9, 0.1),
            (5.8, 0.25),
            "A thin ring swims slowly:\n" r"$U \to v_s\,(\ln 8s_0 - 1/2)\,/\,(2s_0)$",
            plot="speed, aspect",
        ),
    ),
)

JOURNAL_FIGURE = Slide(
    (
        Subject(_on_the_bench(Torus(1.2))),
        Subject(_on_the_bench(Torus(2)), letter="B"),
        Subject(_on_the_bench(Torus(4)), letter="C"),
        Subject(_on_the_bench(Necklace(8, 0.5)), letter="D"),
    ),
    (
        Panel(MeridianOptions(), ("A",), 1, 1, _FLOW),
        Panel(MeridianOptions(), ("B",), 1, 1, _FLOW),
        Panel(MeridianOptions(), ("C",), 1, 1, _FLOW, _RADII),
        _NECKLACE,
        _SPEEDS,
    ),
    replace(presets(5)["3 Above 2"], heights=(1.0, 1.6)),
    figure=FigureOptions(183.0, 135.0, 600.0, density=0.9, font="STIXGeneral", font_size=9.0),
    title="A figure for a journal",
    caption="File ▸ Export shows the page. The squares are synthetic, not measured: the "
    "exact speeds for 9 mm/s, with seeded noise of 0.25 mm/s.",
)
