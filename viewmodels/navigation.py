"""Where the user looks: pan, zoom, orbit and fit."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QObject, Signal

from tanktread.physics.planes.grid import REACH
from tanktread.viewmodels.document.document import Focus, Framing, View, Viewport
from tanktread.viewmodels.document.options import CAMERAS
from tanktread.viewmodels.scenes.bodies import Body, body_of
from tanktread.viewmodels.scenes.framing import fit_focus, fit_viewport, limited_reach, reframed
from tanktread.viewmodels.scenes.space.camera import camera_axes
from tanktread.viewmodels.workspace import Workspace


class NavigationViewModel(QObject):
    """The views hold still while a slider moves, and refit afterwards if they lost the body."""

    changed = Signal()

    def __init__(self, workspace: Workspace, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._framed_for = workspace.document.swimmer
        self._announced = self.view
        workspace.changed.connect(self._follow)
        self._follow()

    @property
    def view(self) -> View:
        return self._workspace.document.view

    @property
    def viewport(self) -> Viewport:
        return self.view.viewport or fit_viewport(self._body)

    @property
    def focus(self) -> Focus:
        return self.view.focus or fit_focus(self._body)

    def fit(self, framing: Framing = "whole") -> None:
        viewport, focus = fit_viewport(self._body, framing), fit_focus(self._body, framing)
        self._workspace.look(replace(self.view, viewport=viewport, focus=focus))

    def pan(self, by: complex) -> None:
        self._move(complex(self.viewport.x, self.viewport.y) + by, self.viewport.reach)

    def zoom(self, factor: float, about: complex | None = None) -> None:
        """Magnify the meridian view by `factor`, keeping the point `about` where it is."""
        centre = complex(self.viewport.x, self.viewport.y)
        about = centre if about is None else about
        reach = limited_reach(self.viewport.reach / factor, self._body)
        self._move(about + (centre - about) * (reach / self.viewport.reach), reach)

    def orbit(self, azimuth: float, elevation: float) -> None:
        """Turn the camera by these angles, in degrees."""
        turned = (self.view.azimuth + azimuth + 180) % 360 - 180
        raised = min(max(self.view.elevation + elevation, -89.0), 89.0)
        self._workspace.look(replace(self.view, azimuth=turned, elevation=raised))

    def use_camera(self, name: str) -> None:
        azimuth, elevation = CAMERAS[name]
        self._workspace.look(replace(self.view, azimuth=azimuth, elevation=elevation))

    def dolly(self, factor: float) -> None:
        reach = max(limited_reach(self.focus.reach / factor, self._body), 0.5)
        self._workspace.look(replace(self.view, focus=Focus(self.focus.target, reach)))

    def shift(self, right: float, up: float) -> None:
        """Move the camera sideways, in units of its reach."""
        axes = camera_axes(self.view.azimuth, self.view.elevation)
        target = self.focus.target + self.focus.reach * (right * axes[0] + up * axes[1])
        x, y, z = np.clip(target, -self._range, self._range).tolist()
        self._workspace.look(replace(self.view, focus=Focus((x, y, z), self.focus.reach)))

    def zoom_both(self, factor: float) -> None:
        self.zoom(factor)
        self.dolly(factor)

    @property
    def _body(self) -> Body:
        return body_of(self._workspace.document.swimmer)

    @property
    def _range(self) -> float:
        return REACH / 10 * self._body.extent

    def _move(self, centre: complex, reach: float) -> None:
        x, y = np.clip([centre.real, centre.imag], -self._range, self._range).tolist()
        self._workspace.look(replace(self.view, viewport=Viewport(x, y, reach)))

    def _follow(self) -> None:
        swimmer, view = self._workspace.document.swimmer, self.view
        moved = swimmer is not self._framed_for and not self._workspace.in_gesture
        if moved or view.viewport is None or view.focus is None:
            self._framed_for = swimmer
            self._workspace.look(reframed(view, self._body))
        if self.view != self._announced:
            self._announced = self.view
            self.changed.emit()
