"""For each kind of view: its scene, its work in the background and its content on paper."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from tanktread.viewmodels.document.model import views
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.scenes import contents
from tanktread.viewmodels.scenes.common.request import SceneRequest
from tanktread.viewmodels.scenes.graphs.approaches import ApproachesPlot
from tanktread.viewmodels.scenes.graphs.background import BackgroundPlot
from tanktread.viewmodels.scenes.graphs.curves import CurvesPlot, with_only_drawn_data
from tanktread.viewmodels.scenes.graphs.flight import FlightPlot, with_only_drawn_tracks
from tanktread.viewmodels.scenes.graphs.maps import MapPlot
from tanktread.viewmodels.scenes.graphs.profiles import ProfileRequest
from tanktread.viewmodels.scenes.graphs.stroke import StrokeRequest
from tanktread.viewmodels.scenes.meridian.request import MeridianRequest
from tanktread.viewmodels.scenes.sketch.scene import SketchRequest
from tanktread.viewmodels.scenes.solved_slide import Content, PagePart, SolvedSlide
from tanktread.viewmodels.scenes.space.scene import SpaceRequest


@dataclass(frozen=True)
class SceneKind:
    request: type[SceneRequest] | None = None
    """The scene that is built of each subject as soon as it is solved."""
    on_paper: Callable[[SolvedSlide, Panel], list[Content]] | None = None
    """What is printed. If it is None, the graphs of `plot` are."""
    plot: BackgroundPlot[Any, Any, Any] | None = None
    embedded: Callable[[Slide, Panel], Panel] | None = None
    """It removes what a panel holds but does not draw, before a figure's file carries it."""

    def contents(self, solved: SolvedSlide, panel: Panel) -> list[Content]:
        if self.on_paper:
            return self.on_paper(solved, panel)
        if self.plot and (plan := self.plot.plan(solved.slide, panel)) is not None:
            return list(self.plot.graphs(plan, self.plot.complete_results(plan), panel.printing))
        return []


SCENES: dict[type[views.ViewOptions], SceneKind] = {
    views.MeridianOptions: SceneKind(MeridianRequest, contents.meridian_contents),
    views.SpaceOptions: SceneKind(SpaceRequest, contents.space_contents),
    views.CurvesOptions: SceneKind(
        on_paper=contents.curves_contents, plot=CurvesPlot(), embedded=with_only_drawn_data
    ),
    views.ProfileOptions: SceneKind(ProfileRequest, contents.profile_contents),
    views.StrokeOptions: SceneKind(StrokeRequest, contents.stroke_contents),
    views.SteeringOptions: SceneKind(on_paper=contents.steering_contents),
    views.SketchOptions: SceneKind(SketchRequest, contents.sketch_contents),
    views.MapOptions: SceneKind(plot=MapPlot()),
    views.ApproachOptions: SceneKind(plot=ApproachesPlot()),
    views.FlightOptions: SceneKind(
        on_paper=contents.flight_contents, plot=FlightPlot(), embedded=with_only_drawn_tracks
    ),
    views.TextOptions: SceneKind(on_paper=contents.text_contents),
    views.PictureOptions: SceneKind(on_paper=contents.picture_contents),
}


def page_parts(solved: SolvedSlide) -> list[PagePart]:
    """Return all that a printed slide shows, in reading order."""
    return [
        PagePart(panel, content)
        for panel in solved.slide.in_reading_order
        for content in SCENES[type(panel.view)].contents(solved, panel)
    ]
