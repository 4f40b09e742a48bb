"""Plots along a line through the fluid, and round the surface."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.physics.analysis.planes.slices import exact_fields
from tanktread.physics.analysis.surface import thrust_of_halves
from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.base.modes import Mode
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.studies.experiment import Experiment
from tanktread.physics.studies.units import Units, fitting
from tanktread.viewmodels.document.model.figure import AUTOMATIC, PrintOptions
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import ProfileOptions
from tanktread.viewmodels.document.numbers.report import describe, settings_of, stroke_name
from tanktread.viewmodels.document.numbers.text import significant
from tanktread.viewmodels.scenes.common.request import SceneRequest, Size
from tanktread.viewmodels.scenes.common.solved import SolutionCache, solution_of
from tanktread.viewmodels.scenes.graphs.graph import Axis, Graph, Label, Trace, span_of, style_of

THETA_AXIS = Axis(Label("Angle", "θ", "deg"), (0.0, 360.0), ticks=(0, 90, 180, 270, 360))
LINE_FIELDS = {
    "speed": Label("Speed", "", "vₛ"),
    "axial": Label("Axial velocity", "", "vₛ"),
    "upward": Label("Upward velocity", "", "vₛ"),
    "pressure": Label("Pressure", "", "μvₛ/a"),
    "vorticity": Label("Vorticity", "", "vₛ/a"),
}
_ROUND_THE_SURFACE = {
    "stroke": Label("Stroke", "u", "vₛ"),
    "thrust": Label("Thrust", "dU/dθ", "vₛ"),
    "traction": Label("Traction", "", "μvₛ/a"),
}
_IN_TURN = ("uniform", "inextensible", "extensible", "optimal", "custom", "pinned", "necklace")


class Series(NamedTuple):
    """Holds one swimmer's part of a profile. It is dimensionless, with angles in degrees."""

    swimmer: AnySwimmer
    x: Floats
    parts: dict[str, Floats]
    """The curves have names if there are several."""
    halves: tuple[float, float] | None
    """In a plot of the thrust, these are the thrusts of the outer half and of the inner."""


class ProfileScene(NamedTuple):
    options: ProfileOptions
    own: Series
    pinned: list[Series]
    pinned_units: list[Units]
    """These are the real units of the pinned swimmers that have their own."""


@dataclass(frozen=True)
class ProfileRequest(SceneRequest):
    """The panel's first subject also brings the pinned swimmers, in its own mode and frame."""

    subject: Subject
    options: ProfileOptions
    line: tuple[complex, complex] | None
    pinned: tuple[Experiment, ...]

    @classmethod
    def of(cls, slide: Slide, panel: Panel, subject: Subject, size: Size) -> Self:
        options, lead = panel.view, slide.subjects_of(panel)[0]
        assert isinstance(options, ProfileOptions)
        line = options.line_ends(lead.swimmer) if options.plot == "line" else None
        return cls(subject, options, line, slide.pinned if subject.letter == lead.letter else ())

    def build(self, solved: SolutionCache, resolution: Resolution) -> ProfileScene:
        count = 73 if resolution.is_draft else 241
        own = self._series(solved.swimmer, solved.solution, count)
        pinned = [self._series(p.swimmer, solution_of(p.swimmer), count) for p in self.pinned]
        return ProfileScene(self.options, own, pinned, [p.units for p in self.pinned if p.units])

    def _series(self, swimmer: AnySwimmer, solution: Solution, count: int) -> Series:
        plot, wanted = self.options.plot, self.subject.modes[-1]
        mode: Mode = wanted if wanted in swimmer.modes and plot != "stroke" else "swimmer"
        if self.line:
            points = np.linspace(*self.line, 2 * count)
            halves = solution.half_planes(mode, self.options.plane)
            velocity, pressure, vorticity, _ = exact_fields(halves, self.subject.frame, points)
            fields = np.abs(velocity), velocity.real, velocity.imag, pressure, vorticity
            values = dict(zip(LINE_FIELDS, fields, strict=True))[self.options.line_field]
            return Series(swimmer, np.abs(points - points[0]), {"": values}, None)
        theta = np.linspace(0, TURN, count)
        if plot == "thrust":
            thrust = thrust_of_halves(solution.thrust_density)
            return Series(swimmer, np.degrees(theta), {"": solution.thrust_density(theta)}, thrust)
        if plot == "stroke":
            return Series(swimmer, np.degrees(theta), {"": solution.mean_stroke(mode)(theta)}, None)
        plane, _ = solution.half_planes(mode, "spheres")
        traction = plane.surface_traction(theta) / plane.domain.section.tangent(theta)
        parts: dict[str, Floats] = {"tangential": traction.real, "normal": traction.imag}
        return Series(swimmer, np.degrees(theta), parts, None)


def profile_graphs(
    scenes: list[ProfileScene],
    names: list[str],
    units: Units | None,
    printing: PrintOptions = AUTOMATIC,
) -> list[Graph]:
    """Draw the scenes of a panel's subjects, which either all have names or all have none.

    There is one graph, or else one for each stroke.
    """
    options = scenes[0].options
    if any(each != units for each in scenes[0].pinned_units):
        units = None
    unsaid = ("name", "stroke") if options.by_stroke else ()
    named = [(scene.own, name) for scene, name in zip(scenes, names, strict=True)]
    groups: dict[str, list[tuple[Series, str]]] = {}
    for series, name in (*named, *((each, "") for each in scenes[0].pinned)):
        title = stroke_name(series.swimmer) if options.by_stroke else ""
        groups.setdefault(title, []).append((series, name or describe(series.swimmer, unsaid)))
    graphs = [
        replace(_graph(options, group, units, printing), title=k) for k, group in groups.items()
    ]
    if len(scenes) > 1 and graphs[0].remark:
        graphs[0] = replace(graphs[0], remark=f"{names[0]}. {graphs[0].remark}")
    return graphs


def _graph(
    options: ProfileOptions,
    group: list[tuple[Series, str]],
    units: Units | None,
    printing: PrintOptions,
) -> Graph:
    is_line, first = options.plot == "line", group[0][0]
    label = LINE_FIELDS[options.line_field] if is_line else _ROUND_THE_SURFACE[options.plot]
    length = fitting(units if is_line else None, "a", first.x[-1], printing.x_unit)
    colours = [style_of(series.swimmer)[0] for series, _ in group]
    colours = colours if len(set(colours)) == len(colours) else [*_IN_TURN, *_IN_TURN]

    traces = []
    for number, ((series, name), colour) in enumerate(zip(group, colours, strict=False), 1):
        for part, (suffix, y) in enumerate(series.parts.items()):
            text = ", ".join(filter(None, (name if len(group) > 1 else "", suffix)))
            filled = options.plot == "thrust" and series is first
            x = length.factor * series.x
            trace = Trace(x, y, text, colour, "dashed" if part else "solid", filled=filled)
            identity = f"curve {number} {suffix}".strip()
            traces.append(trace._replace(settings=settings_of(series.swimmer), name=identity))

    low, high = span_of([trace.y for trace in traces])
    high += 0.07 * (high - low) * len(traces) * (len(traces) > 1)  # room for the legend
    factor, unit = fitting(units, label.unit, max(-low, high), printing.y_unit)
    end = float(traces[0].x[-1]) or 1.0
    along = Axis(
        Label("Distance along the line", "", length.symbol), (0.0, end), factor=length.factor
    )
    return Graph(
        x=along if is_line else THETA_AXIS,
        y=Axis(label._replace(unit=unit), (factor * low, factor * high), factor=factor),
        traces=[trace._replace(y=factor * trace.y) for trace in traces],
        remark=_remark(first.halves, units) if first.halves else "",
    )


def _remark(halves: tuple[float, float], units: Units | None) -> str:
    factor, unit = fitting(units, "vₛ", max(map(abs, halves)))
    shares = (round(share, 12) for share in halves)
    outer, inner = (("+" if share > 0 else "") + significant(factor * share, 3) for share in shares)
    return f"The outer half gives {outer} {unit}, and the inner half (90° to 270°) {inner} {unit}."
