"""Everything that the window shows of one document, built in one go so that it all agrees."""

from dataclasses import dataclass

import numpy as np

from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.document.report import Reading, heading, readings
from tanktread.viewmodels.scenes.framing import Size, reframed, window_of
from tanktread.viewmodels.scenes.meridian import Panel, build_panel
from tanktread.viewmodels.scenes.solved import FINE, Quality, Solved
from tanktread.viewmodels.scenes.space import SpaceScene, build_space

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

    @property
    def field_peak(self) -> float:
        peaks = [panel.field_peak for panel in self.panels]
        return max(peaks, default=self.space.field_peak if self.space else 0.0)

    @property
    def pace(self) -> float:
        """The time of the flow, in a/vₛ, that a second should show for the motion to be legible."""
        views = [(panel.window.height, panel.fluid_speed) for panel in self.panels]
        if self.space:
            views.append((2 * self.space.focus.reach, self.space.fluid_speed))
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
    numbers = readings(solved.solution, None if solved.quality is FINE else _rough_volume(solved))
    return Picture(document, solved, quality, panels, space, numbers, _sentence(solved, document))


def _rough_volume(solved: Solved) -> float:
    if not hasattr(type(solved.solution), "trapped_volume"):
        return 0.0
    outlines = solved.section("swimmer", "spheres").upper.outlines
    return sum(outline.halved().volume() for outline in outlines)


def _sentence(solved: Solved, document: Document) -> str:
    """Which way it goes, and why."""
    if document.shown == "glider":
        return "Frozen and towed to the left, it drags the fluid along."
    way = heading(solved.solution)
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
