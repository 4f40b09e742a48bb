"""Builds the two pictures of the stroke editor."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from tanktread.physics import SampledStroke, SmoothedStroke, Solution
from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.physics.analysis.surface import stretching
from tanktread.physics.base.arrays import TURN, Complexes, Floats, direction
from tanktread.physics.strokes.continuity import StrokeFunction
from tanktread.physics.treading.solution import TreadingSolution
from tanktread.physics.treading.swimmer import TreadingSwimmer
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.numbers.report import settings_of, stroke_name
from tanktread.viewmodels.document.numbers.text import significant
from tanktread.viewmodels.scenes.common import primitives as styles
from tanktread.viewmodels.scenes.common.primitives import (
    Drawing,
    Fills,
    Glyphs,
    Lines,
    Primitive,
    Style,
    Text,
)
from tanktread.viewmodels.scenes.common.request import SceneRequest, Size
from tanktread.viewmodels.scenes.common.solved import SolutionCache, tolerance_at
from tanktread.viewmodels.scenes.graphs.graph import (
    Axis,
    Graph,
    Handle,
    Label,
    Trace,
    span_of,
    style_of,
)
from tanktread.viewmodels.scenes.graphs.profiles import THETA_AXIS

Treading = TreadingSwimmer[TreadingSolution]
_KNOTS = 12
_MOST_OWN_KNOTS = 24
_MOST_SAMPLES = 400


class StrokeScene(NamedTuple):
    graph: Graph
    section: Drawing


@dataclass(frozen=True)
class StrokeRequest(SceneRequest):
    @classmethod
    def of(cls, slide: Slide, panel: Panel, subject: Subject, size: Size) -> Self:
        return cls()

    def build(self, solved: SolutionCache, resolution: Resolution) -> StrokeScene | None:
        swimmer = solved.swimmer
        if not isinstance(swimmer, TreadingSwimmer):
            return None
        # Steering and weight do not change which stroke is the best.
        plain, tolerance = swimmer.straight_and_weightless, tolerance_at(resolution) or 1e-6
        solution = solved.solution if plain is swimmer else plain.solve_quietly(tolerance)
        return _scene(plain, solution, tolerance)


def knots(swimmer: Treading, profile: StrokeFunction) -> tuple[Floats, Floats]:
    """Return the points by which the stroke is dragged, which are its own if it has only a few."""
    stroke = swimmer.stroke
    if isinstance(stroke, SampledStroke) and len(stroke.u) <= _MOST_OWN_KNOTS:
        return np.array(stroke.theta) % TURN, np.array(stroke.u)
    theta = np.arange(_KNOTS) * (TURN / _KNOTS)
    return theta, profile(theta)


def _scene(swimmer: Treading, solution: Solution, tolerance: float) -> StrokeScene:
    theta = np.linspace(0, TURN, 361)
    speed = solution.mean_stroke("swimmer")(theta)
    best = swimmer.varied("stroke", "optimal").solve_quietly(tolerance)
    # Efficiency does not depend on size, so show the best stroke that swims equally fast.
    ideal = best.mean_stroke("swimmer")(theta) * (solution.speed / best.speed)
    share = 100 * solution.efficiency / best.efficiency
    degrees, (angles, heights) = np.degrees(theta), knots(swimmer, solution.mean_stroke("swimmer"))
    samples = []
    if isinstance(stroke := swimmer.stroke, SmoothedStroke):
        every = 1 + len(stroke.u) // _MOST_SAMPLES
        places, speeds = (
            np.degrees(np.array(stroke.theta[::every]) % TURN),
            np.array(stroke.u[::every]),
        )
        samples = [Trace(places, speeds, "Samples", "muted", "none")]
    graph = Graph(
        x=THETA_AXIS._replace(limits=(-8.0, 368.0)),
        y=Axis(
            Label("Stroke", "u", "vₛ"),
            _roomy(span_of([speed, ideal, *(each.y for each in samples)])),
        ),
        traces=[
            *samples,
            Trace(
                degrees,
                ideal,
                "Optimal, for the same speed",
                "optimal",
                "dashed",
                settings=settings_of(best.swimmer),
            ),
            Trace(
                degrees,
                speed,
                "This stroke",
                style_of(swimmer)[0],
                settings=settings_of(swimmer),
                name="stroke",
                printed_label=f"Stroke: {stroke_name(swimmer)}",
            ),
        ],
        handles=list(map(Handle, np.degrees(angles).tolist(), heights.tolist())),
        remark=f"This stroke has {share:.1f} % of the best possible efficiency, which is "
        f"{significant(100 * best.efficiency, 4)} %.",
    )
    return StrokeScene(graph, _cross_section(swimmer, theta, speed))


def _roomy(span: tuple[float, float]) -> tuple[float, float]:
    """Return limits with room to drag a point beyond the others."""
    room = 0.3 * (span[1] - span[0])
    return span[0] - room, span[1] + room


def _cross_section(swimmer: Treading, theta: Floats, speed: Floats) -> Drawing:
    """Draw the section, scaled to fit the unit square."""
    body, section = swimmer.domain.body, swimmer.domain.body.section
    front, back, inner, outer = section.extent
    middle, size = complex(front + back, inner + outer) / 2, max(back - front, outer - inner) / 2

    def raised(angles: Floats, height: Floats | float) -> Complexes:
        return (section.point(angles) - middle) / size + height * section.normal(angles)

    outline, peak = raised(theta, 0), np.abs(speed).max() or 1.0
    room = np.minimum(0.3, 0.8 * section.thickness(theta) / size)
    rate = stretching(body, theta, speed)
    rate = rate / max(np.abs(rate).max(), 0.3 * peak)
    parts: list[Primitive] = [Fills([outline], styles.BODY)]
    for sign, colour in ((1, "uniform"), (-1, "extensible")):
        band = raised(theta, -room * np.clip(sign * rate, 0, 1))
        parts.append(Fills([np.concatenate([outline, band[::-1]])], Style(colour, opacity=0.9)))
    centres, lengths = theta[:-1:30], 0.42 * speed[:-1:30] / peak
    moving = np.abs(lengths) > 0.02
    arcs = raised(centres + np.linspace(-0.5, 0.5, 9)[:, None] * lengths, 0.17).T[moving]
    arrow = Style("text", 1.5)
    parts += [
        Lines([outline], styles.BODY_EDGE),
        Lines(list(arcs), arrow),
        Glyphs("arrowhead", arcs[:, -1], arrow, 8.0, direction(arcs[:, -1] - arcs[:, -2])),
        Text("outer side, θ = 0", 1.45j, Style("muted")),
        Text("inner side", -1.45j, Style("muted")),
        Text("stretches", -0.7 - 1.85j, Style("uniform")),
        Text("shrinks", 0.8 - 1.85j, Style("extensible")),
    ]
    return Drawing(parts, -1.45 - 2.05j, 1.45 + 1.65j)
