"""A meridian panel: one plane, or the pump, the glider and the swimmer side by side."""

import math
from dataclasses import dataclass
from typing import Self

from tanktread.physics.analysis.planes.resolution import Resolution
from tanktread.physics.geometry.bodies import Body
from tanktread.physics.geometry.bounds import ViewBounds
from tanktread.viewmodels.document.model.looks import Viewport
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.subject import Subject
from tanktread.viewmodels.document.model.views import MeridianOptions
from tanktread.viewmodels.scenes.common.colour_scales import Span, joined_span
from tanktread.viewmodels.scenes.common.request import FlowScene, SceneRequest, Size
from tanktread.viewmodels.scenes.common.solved import SolutionCache
from tanktread.viewmodels.scenes.common.turn import turn_of
from tanktread.viewmodels.scenes.meridian.colouring import TALLEST
from tanktread.viewmodels.scenes.meridian.scene import SPACING, PlaneScene, build_plane


@dataclass(frozen=True, eq=False)
class MeridianScene(FlowScene):
    subject: Subject
    options: MeridianOptions
    planes: list[PlaneScene]
    is_draft: bool = False

    @property
    def field_peak(self) -> float | None:
        return max((plane.field_peak for plane in self.planes if plane.raster), default=None)

    @property
    def field_span(self) -> Span | None:
        return joined_span(plane.field_span for plane in self.planes)

    @property
    def crossing_time(self) -> float:
        moving = (plane for plane in self.planes if plane.fluid_speed > 0)
        return min((plane.bounds.height / plane.fluid_speed for plane in moving), default=math.inf)


@dataclass(frozen=True)
class MeridianRequest(SceneRequest):
    subject: Subject
    options: MeridianOptions
    size: Size
    """This is the size of each plane, along the axis and across it."""
    probe_lines: tuple[tuple[complex, complex], ...]
    may_cross: bool = False
    """An author's annotations keep the swimmer in its place, even in the lab's frame."""

    @classmethod
    def of(cls, slide: Slide, panel: Panel, subject: Subject, size: Size) -> Self:
        assert isinstance(panel.view, MeridianOptions)
        lines = tuple(slide.profile_lines(subject.letter).values())
        size = turn_of(panel.view, subject).in_plane(size)
        return cls(subject, panel.view, size, lines, may_cross=not panel.annotations)

    @property
    def look(self) -> Viewport:
        assert self.options.look is not None, "the slide must be framed first"
        return self.options.look

    def build(self, solved: SolutionCache, resolution: Resolution) -> MeridianScene:
        subject, options = self.subject, self.options
        bounds = bounds_of(self.look, self.size, solved.body)
        more = SPACING, self.probe_lines, self.may_cross
        planes = [
            build_plane(solved, subject, options, mode, bounds, resolution, *more)
            for mode in subject.modes
        ]
        return MeridianScene(subject, options, planes, resolution.is_draft)


def bounds_of(viewport: Viewport, size: Size, body: Body | None = None) -> ViewBounds:
    """Return bounds with square pixels, so the longer side shows more than the viewport."""
    # A tall panel may crop the sides a little, as a lone swimmer is taller than it is long.
    tallest = 1.0 if body and body.company else TALLEST
    pixel = 2 * viewport.reach / min(size.height, tallest * size.width)
    across, up = pixel * size.width / 2, pixel * size.height / 2
    x, y = viewport.x, viewport.y
    return ViewBounds(x - across, x + across, y - up, y + up, pixel)
