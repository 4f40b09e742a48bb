"""All that moves. A timer drives it in the window, and a loop in a movie."""

from typing import NamedTuple

import numpy as np

from tanktread.physics.arrays import TURN
from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.scenes.meridian.panel import Panel
from tanktread.viewmodels.scenes.motion.flight import Flight
from tanktread.viewmodels.scenes.motion.in_plane import PanelAnimation, PanelFrame
from tanktread.viewmodels.scenes.motion.in_space import SpaceAnimation, SpaceFrame
from tanktread.viewmodels.scenes.space.scene import SpaceScene

MAX_DYE = 5000
SPACE_TRACERS = 900


class AnimationFrame(NamedTuple):
    panels: list[PanelFrame]
    space: SpaceFrame | None


class Animation:
    """Owns the tracers and the dye, and carries them over from one picture to the next."""

    def __init__(self, space_tracers: int = SPACE_TRACERS) -> None:
        self._panels: dict[object, PanelAnimation] = {}
        self._space: SpaceAnimation | None = None
        self.flight = Flight()
        self._kind = ""
        self._space_tracers = space_tracers
        self._random = np.random.default_rng(0)

    def show(self, document: Document, panels: list[Panel], space: SpaceScene | None) -> None:
        settings = "tracers" in document.layers, document.frame == "lab"
        earlier, self._panels = self._panels, {}
        for panel in panels:
            key = document.swimmer.name, document.plane, panel.mode
            self._panels[key] = earlier.get(key) or PanelAnimation(panel)
            self._panels[key].show(panel, *settings)
        if document.swimmer.name != self._kind:
            self._kind = document.swimmer.name
            self.flight.restart()
        if space is None:
            self._space = None
        else:
            self._space = self._space or SpaceAnimation(space, self._space_tracers, self.flight)
            self.flight.drive = space.drive
            self._space.show(space, *settings)

    def advance(self, time: float, seconds: float) -> AnimationFrame:
        """Move on by `time` of the flow, which may be negative, in `seconds` of the viewer's."""
        for panel in self._panels.values():
            panel.advance(time, seconds)
        if self._space:
            self.flight.advance(time)
            self._space.advance(time, seconds)
        return self.frame()

    def frame(self) -> AnimationFrame:
        panels = [panel.frame() for panel in self._panels.values()]
        return AnimationFrame(panels, self._space.frame() if self._space else None)

    def drop_dye(self, start: complex, end: complex) -> None:
        """A round drop if the two are the same, and otherwise a stroke. Every panel gets it."""
        for animation in self._panels.values():
            pixel = animation.panel.window.pixel
            is_drop = start == end
            count = 420 if is_drop else 1 + min(int(7 * abs(end - start) / pixel), MAX_DYE)
            along, radius, angle = self._random.random((3, count))
            spread = (13 if is_drop else 4) * pixel * np.sqrt(radius) * np.exp(1j * TURN * angle)
            points = start + (end - start) * along + spread
            fresh = np.column_stack([points.real, points.imag])
            fresh = fresh[~animation.panel.medium.inside(fresh)]
            animation.dye = np.concatenate([animation.dye, fresh])[-MAX_DYE // len(self._panels) :]

    def clear_dye(self) -> None:
        for animation in self._panels.values():
            animation.dye = np.empty((0, 2))
