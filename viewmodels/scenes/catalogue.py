"""For each kind of view, how its scenes are asked for and what it puts on paper."""

from collections.abc import Callable
from typing import NamedTuple

from tanktread.viewmodels.document.model import views
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.scenes import pages
from tanktread.viewmodels.scenes.common.request import SceneRequest
from tanktread.viewmodels.scenes.graphs.profiles import ProfileRequest
from tanktread.viewmodels.scenes.graphs.stroke import StrokeRequest
from tanktread.viewmodels.scenes.meridian.request import MeridianRequest
from tanktread.viewmodels.scenes.sketch.scene import SketchRequest
from tanktread.viewmodels.scenes.space.scene import SpaceRequest


class SceneKind(NamedTuple):
    request: type[SceneRequest] | None
    """None if it needs no more of a subject than its solution."""
    on_paper: Callable[[pages.SolvedSlide, Panel], list[pages.Content]] | None


SCENES: dict[type[views.ViewOptions], SceneKind] = {
    views.MeridianOptions: SceneKind(MeridianRequest, pages.meridian_contents),
    views.SpaceOptions: SceneKind(SpaceRequest, pages.space_contents),
    views.CurvesOptions: SceneKind(None, pages.curves_contents),
    views.ProfileOptions: SceneKind(ProfileRequest, pages.profile_contents),
    views.StrokeOptions: SceneKind(StrokeRequest, pages.stroke_contents),
    views.SteeringOptions: SceneKind(None, None),
    views.SketchOptions: SceneKind(SketchRequest, pages.sketch_contents),
    views.MapOptions: SceneKind(None, pages.map_contents),
    views.ApproachOptions: SceneKind(None, pages.approach_contents),
    views.TextOptions: SceneKind(None, pages.text_contents),
    views.PictureOptions: SceneKind(None, pages.picture_contents),
}


def page_parts(solved: pages.SolvedSlide) -> list[pages.PagePart]:
    """All that a printed slide shows, in reading order."""
    parts = []
    for panel in solved.slide.in_reading_order:
        if on_paper := SCENES[type(panel.view)].on_paper:
            parts += [pages.PagePart(panel, content) for content in on_paper(solved, panel)]
    return parts
