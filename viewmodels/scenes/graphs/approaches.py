"""A fan of paths to a plane, which shows who escapes."""

from collections.abc import Mapping

import numpy as np

from tanktread.physics.boundaries import TILT
from tanktread.physics.necklace.near_plane.approach import Approach
from tanktread.physics.necklace.problem import NecklaceProblem
from tanktread.physics.studies.units import fitting
from tanktread.viewmodels.document.model.figure import AUTOMATIC, PrintOptions
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import ApproachOptions
from tanktread.viewmodels.document.numbers.report import settings_of
from tanktread.viewmodels.scenes.graphs.graph import Axis, Graph, Label, Pattern, Trace, span_of

NEEDS_A_PLANE = "Approaches need a necklace near a wall or a free surface."
_COLOURS = "necklace", "uniform", "inextensible", "custom", "optimal", "extensible", "pinned"
_PATTERNS: dict[str, Pattern] = {"escapes": "solid", "reaches the solver's limit": "dashed"}


def starts_of(subject: Subject, panel: Panel) -> list[NecklaceProblem]:
    assert isinstance(panel.view, ApproachOptions)
    necklace = subject.swimmer
    if not (isinstance(necklace, NecklaceProblem) and necklace.plane):
        return []
    return [necklace.varied(TILT.name, tilt) for tilt in dict.fromkeys(panel.view.tilts)]


def build_approaches(
    subject: Subject,
    starts: list[NecklaceProblem],
    known: Mapping[NecklaceProblem, Approach],
    printing: PrintOptions = AUTOMATIC,
) -> Graph:
    clearance = subject.swimmer.value_of("clearance")
    across = fitting(subject.units, "a", clearance, printing.x_unit)
    up = fitting(subject.units, "a", clearance, printing.y_unit)
    traces = []
    for index, start in enumerate(starts):
        if found := known.get(start):
            tilt, colour = f"{start.value_of(TILT.name):g}°", _COLOURS[index % len(_COLOURS)]
            label, pattern = f"{tilt} {found.fate}".strip(), _PATTERNS.get(found.fate, "dotted")
            x, y = across.factor * found.along, up.factor * found.clearance
            trace = Trace(x, y, label, colour, pattern)
            traces.append(trace._replace(name=tilt, settings=settings_of(start)))
    longest = span_of([np.array([across.factor * clearance]), *(each.x for each in traces)])[1]
    # Above the starts there is room for the legend.
    top = up.factor * clearance * (1.1 + 0.05 * len(starts))
    return Graph(
        Axis(
            Label("Distance along the plane", "", across.symbol),
            (-0.02 * longest, longest),
            factor=across.factor,
        ),
        Axis(Label("Clearance", "h", up.symbol), (0.0, top), factor=up.factor),
        traces,
    )
