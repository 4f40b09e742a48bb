"""Everything that the window shows of one document, built in one go so that it all agrees."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from tanktread.physics import Solution
from tanktread.physics.swimmer import AnySwimmer
from tanktread.physics.treading.swimmer import TreadingSwimmer
from tanktread.viewmodels.document.document import MAX_PINNED, Document, Pane
from tanktread.viewmodels.document.numbers.report import Reading, heading, readings
from tanktread.viewmodels.scenes.framing import Size, reframed, window_of
from tanktread.viewmodels.scenes.graphs.graph import Graph
from tanktread.viewmodels.scenes.graphs.profiles import build_profiles
from tanktread.viewmodels.scenes.graphs.stroke import build_stroke
from tanktread.viewmodels.scenes.meridian.panel import Panel, build_panel
from tanktread.viewmodels.scenes.primitives import Drawing
from tanktread.viewmodels.scenes.sketches import build_sketch
from tanktread.viewmodels.scenes.solved import FINE, Quality, Solved
from tanktread.viewmodels.scenes.space.scene import SpaceScene, build_space

_VIEWS_PER_SECOND = 0.17


@dataclass(frozen=True, eq=False)
class Picture:
    document: Document
    solved: Solved
    quality: Quality
    panels: list[Panel]
    space: SpaceScene | None
    readings: list[Reading]
    sentence: str
    pinned: list[Solution]
    pinned_readings: list[Reading]
    """Of the swimmer that was pinned last."""
    graphs: dict[Pane, list[Graph]]
    drawings: dict[Pane, Drawing]

    @property
    def field_peak(self) -> float:
        peaks = [panel.field_peak for panel in self.panels]
        return max(peaks, default=self.space.field_peak if self.space else 0.0)

    @property
    def pace(self) -> float:
        return pace_of(self.panels, self.space)


def pace_of(panels: list[Panel], space: SpaceScene | None) -> float:
    """The time of the flow, in a/vₛ, that a second should show for the motion to be legible."""
    views = [(panel.window.height, panel.fluid_speed) for panel in panels]
    if space:
        views.append((2 * space.focus.reach, space.fluid_speed))
    crossings = [height / speed for height, speed in views if speed > 0]
    return _VIEWS_PER_SECOND * min(crossings) if crossings else 1.0


def build_picture(solved: Solved, document: Document, size: Size, quality: Quality) -> Picture:
    """`size` is that of one panel of the meridian view."""
    view = document.view
    if view.viewport is None or view.focus is None:
        view = reframed(view, solved.body)
    assert view.viewport is not None
    assert view.focus is not None
    panels = []
    if "meridian" in document.panes:
        window = window_of(view.viewport, size)
        panels = [build_panel(solved, document, mode, window, quality) for mode in document.modes]
    space = (
        build_space(solved, document, view.focus, quality) if "space" in document.panes else None
    )
    rough = None if solved.quality is FINE else _rough_volume(solved)
    pinned = [solution_of(swimmer) for swimmer in document.pinned]
    graphs, drawings = build_figures(document, [solved.solution, *pinned], quality)
    return Picture(
        document=document,
        solved=solved,
        quality=quality,
        panels=panels,
        space=space,
        readings=readings(solved.solution, document.units, rough),
        sentence=_sentence(solved, document),
        pinned=pinned,
        pinned_readings=readings(pinned[-1], document.units) if pinned else [],
        graphs=graphs,
        drawings=drawings,
    )


@lru_cache(maxsize=2 * MAX_PINNED)
def solution_of(swimmer: AnySwimmer) -> Solution:
    return swimmer.solve_quietly()


def build_figures(
    document: Document, solutions: list[Solution], quality: Quality
) -> tuple[dict[Pane, list[Graph]], dict[Pane, Drawing]]:
    """The plots and drawings that follow from `solutions`: the present one, and the pinned."""
    graphs: dict[Pane, list[Graph]] = {}
    drawings: dict[Pane, Drawing] = {}
    if "profile" in document.panes:
        graphs["profile"] = build_profiles(document, solutions, 241 if quality is FINE else 73)
    if "stroke" in document.panes and isinstance(document.swimmer, TreadingSwimmer):
        graph, drawings["stroke"] = build_stroke(document.swimmer, solutions[0])
        graphs["stroke"] = [graph]
    if "sketch" in document.panes:
        drawings["sketch"] = build_sketch(document)
    return graphs, drawings


def _rough_volume(solved: Solved) -> float:
    if not hasattr(type(solved.solution), "trapped_volume"):
        return 0.0
    outlines = solved.section("swimmer", "spheres").upper.outlines
    return sum(outline.volume() for outline in outlines)


def _sentence(solved: Solved, document: Document) -> str:
    """Which way it goes, and why."""
    if document.shown == "glider":
        return "Frozen and towed to the left, it drags the fluid along."
    way = heading(solved.solution)
    if document.shown == "swimmer" and getattr(solved.solution, "turning_rate", 0) > 1e-9:
        path = "swims in a circle" if way else "turns on the spot"
        return f"It {path}, because one side of the ring pushes harder than the other."
    if not way:
        return "It stays where it is: the pushes of its surface on the fluid cancel."
    forwards, backwards = ("left", "right") if way < 0 else ("right", "left")
    if document.shown == "pump":
        return f"Held still, it pumps the fluid to the {backwards}, and strains to the {forwards}."
    if document.shown == "sum":
        return f"It swims to the {forwards} so fast that the drag just cancels the pump's force."
    plane = solved.section("swimmer", document.plane).upper.plane
    outer_leads = plane.surface_speed(np.zeros(1))[0] * way < 0
    pusher = solved.body.pusher if outer_leads else "the surface, on balance, pushes"
    return f"It swims to the {forwards}, because {pusher} the fluid to the {backwards}."
