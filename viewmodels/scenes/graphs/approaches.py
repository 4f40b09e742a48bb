"""Plots a necklace's paths near a plane, one for each starting tilt, to show which escape."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from tanktread.physics import Necklace, Pose
from tanktread.physics.boundaries import TILT
from tanktread.physics.flight.approach import Approach, approach
from tanktread.physics.flight.dynamics import Place
from tanktread.physics.necklace.abilities import turns_near_plane
from tanktread.physics.studies.units import fitting
from tanktread.viewmodels.document.model.figure import AxisName, PrintOptions
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import ApproachOptions
from tanktread.viewmodels.document.numbers.report import settings_of
from tanktread.viewmodels.document.numbers.text import read_numbers
from tanktread.viewmodels.scenes.common.flights import flight_tolerance
from tanktread.viewmodels.scenes.graphs.background import BackgroundPlot
from tanktread.viewmodels.scenes.graphs.graph import Axis, Graph, Label, Pattern, Trace, span_of

_COLOURS = "necklace", "uniform", "inextensible", "custom", "optimal", "extensible", "pinned"
_PATTERNS: dict[str, Pattern] = {"escapes": "solid", "reaches the solver's limit": "dashed"}


class ApproachPlan(NamedTuple):
    subject: Subject
    starts: list[Necklace]
    """These are copies of the subject's necklace, one at each of the tilts."""


class ApproachesPlot(BackgroundPlot[ApproachPlan, Necklace, Approach]):
    name = "approaches"
    without_plan = "Approaches need a necklace near a wall or a free surface."

    def plan(self, slide: Slide, panel: Panel) -> ApproachPlan | None:
        assert isinstance(panel.view, ApproachOptions)
        subject, tilts = slide.subjects_of(panel)[0].unflown, dict.fromkeys(panel.view.tilts)
        necklace = subject.swimmer
        if not turns_near_plane(necklace):
            return None
        return ApproachPlan(subject, [necklace.varied(TILT.name, tilt) for tilt in tilts])

    def tasks(self, plan: ApproachPlan) -> list[Necklace]:
        return plan.starts

    @staticmethod
    def run(necklace: Necklace, /) -> Iterator[tuple[Necklace, Approach]]:
        assert necklace.plane is not None
        dynamics = necklace.dynamics("swimmer", flight_tolerance(necklace))
        start, fastest = Place(Pose(), necklace.flown_numbers), np.abs(necklace.spin_rates).max()
        for found in approach(dynamics, start, np.array(necklace.plane.normal), fastest):
            yield necklace, found

    def graphs(
        self,
        plan: ApproachPlan,
        results: Mapping[Necklace, Approach],
        printing: PrintOptions,
    ) -> list[Graph]:
        return [_fan(plan, results, printing)]

    def units_without_results(
        self, plan: ApproachPlan, printing: PrintOptions, axes: list[AxisName]
    ) -> dict[AxisName, str]:
        return _fan(plan, {}, printing).units


def read_tilts(text: str) -> dict[str, object]:
    """Return the change to a panel's options that typed tilts stand for."""
    return {"tilts": read_numbers(text.replace("°", " "), "each tilt", may_be_one=True)}


def _fan(plan: ApproachPlan, known: Mapping[Necklace, Approach], printing: PrintOptions) -> Graph:
    subject, starts = plan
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
