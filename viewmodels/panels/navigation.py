"""Where the user looks: pan, zoom, orbit and fit."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QObject

from tanktread.physics.analysis.planes.grid import REACH
from tanktread.viewmodels.document.model.choices import CAMERAS
from tanktread.viewmodels.document.model.looks import Focus, Framing, Viewpoint, Viewport
from tanktread.viewmodels.document.model.panel import Panel
from tanktread.viewmodels.document.model.slide import Slide
from tanktread.viewmodels.document.model.views import FlowOptions, SpaceOptions
from tanktread.viewmodels.scenes.common.flights import distances_in
from tanktread.viewmodels.scenes.framing import (
    fitted,
    following_company,
    framed,
    framing_of,
    largest_body,
    limited_reach,
    looking,
)
from tanktread.viewmodels.scenes.space.camera import camera_axes
from tanktread.viewmodels.solving.flights import FlightsViewModel
from tanktread.viewmodels.workspace import Workspace


class NavigationViewModel(QObject):
    """Pans, zooms and orbits the views, and refits them after a change if they lost the body.

    The mouse acts on the panel under it, whose key it gives. Commands act on the chosen subject.
    """

    def __init__(
        self, workspace: Workspace, flights: FlightsViewModel, parent: QObject | None = None
    ) -> None:
        super().__init__(parent)
        self._workspace, self._flights = workspace, flights
        self._framed_for: dict[str, object] = {}
        self._last_framed = workspace.slide
        workspace.changed.connect(self._follow)
        flights.moved.connect(self._follow_company)
        self._follow()

    @property
    def framing(self) -> Framing | None:
        """Return how the chosen picture of the fluid is framed."""
        return next((framing_of(panel.look) for panel in self._chosen(FlowOptions)), None)

    def fit(self, framing: Framing = "whole") -> None:
        slide = self._workspace.slide
        for panel in self._chosen(FlowOptions):
            slide = fitted(slide, panel, framing)
        self._workspace.look(slide)

    def zoom_chosen(self, factor: float) -> None:
        for panel in self._chosen(FlowOptions):
            self.zoom(panel.key, factor)

    def orbit_chosen(self, azimuth: float, elevation: float) -> None:
        for panel in self._chosen(SpaceOptions):
            self.orbit(panel.key, azimuth, elevation)

    def use_camera(self, name: str) -> None:
        azimuth, elevation = CAMERAS[name]
        for panel in self._chosen(SpaceOptions):
            if isinstance(panel.look, Viewpoint):
                self._look(panel, replace(panel.look, azimuth=azimuth, elevation=elevation))

    def zoom(self, key: str, factor: float, about: complex | None = None) -> None:
        """Magnify by `factor`. In a meridian view, the point `about` stays where it is."""
        if not (panel := self._workspace.slide.panel(key)):
            return
        look, body = panel.look, largest_body(self._workspace.slide, panel)
        if isinstance(look, Viewport):
            centre, reach = complex(look.x, look.y), limited_reach(look.reach / factor, body)
            about = centre if about is None else about
            self._move(panel, about + (centre - about) * (reach / look.reach), reach)
        elif look and look.focus:
            reach = max(limited_reach(look.focus.reach / factor, body), 0.5)
            self._look(panel, replace(look, focus=Focus(look.focus.target, reach)))

    def pan(self, key: str, by: complex) -> None:
        panel = self._workspace.slide.panel(key)
        if panel and isinstance(look := panel.look, Viewport):
            self._move(panel, complex(look.x, look.y) + by, look.reach)

    def orbit(self, key: str, azimuth: float, elevation: float) -> None:
        """Turn the camera by these angles, in degrees."""
        panel = self._workspace.slide.panel(key)
        if panel and isinstance(look := panel.look, Viewpoint):
            turned = (look.azimuth + azimuth + 180) % 360 - 180
            raised = min(max(look.elevation + elevation, -89.0), 89.0)
            self._look(panel, replace(look, azimuth=turned, elevation=raised))

    def shift(self, key: str, right: float, up: float) -> None:
        """Move the camera sideways, in units of its reach."""
        panel = self._workspace.slide.panel(key)
        if panel and isinstance(look := panel.look, Viewpoint) and (focus := look.focus):
            axes, limit = camera_axes(look.azimuth, look.elevation), self._range(panel)
            target = focus.target + focus.reach * (right * axes[0] + up * axes[1])
            x, y, z = np.clip(target, -limit, limit).tolist()
            self._look(panel, replace(look, focus=Focus((x, y, z), focus.reach)))

    def _chosen(self, kind: type[FlowOptions]) -> list[Panel]:
        return self._workspace.affected(lambda panel: isinstance(panel.view, kind))

    def _range(self, panel: Panel) -> float:
        return REACH / 10 * largest_body(self._workspace.slide, panel).half_size

    def _move(self, panel: Panel, centre: complex, reach: float) -> None:
        limit = self._range(panel)
        x, y = np.clip([centre.real, centre.imag], -limit, limit).tolist()
        self._look(panel, Viewport(x, y, reach))

    def _look(self, panel: Panel, look: Viewport | Viewpoint) -> None:
        self._workspace.look(looking(self._workspace.slide, panel, look))

    def _follow(self) -> None:
        slide, earlier, changed = self._workspace.slide, self._last_framed, []
        if not self._workspace.in_gesture:
            self._last_framed = slide
            before, self._framed_for = self._framed_for, {}
            for subject in slide.subjects:
                groups = [slide.sharing(p, "look_group") for p in slide.panels_of(subject.letter)]
                company = [[panel.subjects for panel in group] for group in groups if group]
                self._framed_for[subject.letter] = slide.key, subject.swimmer, company, slide.plays
            changed = [key for key, now in self._framed_for.items() if now != before.get(key)]
        self._workspace.look(self._holding_company(framed(slide, changed, earlier)))

    def _follow_company(self) -> None:
        if (slide := self._holding_company(self._workspace.slide)) is not self._workspace.slide:
            self._workspace.look(slide)

    def _holding_company(self, slide: Slide) -> Slide:
        if self._workspace.in_gesture or not (distances := distances_in(self._flights.moments)):
            return slide
        return following_company(slide, distances, ahead=self._flights.is_moving)
