"""All that moves of one subject. A timer drives it in the window, and a loop in a movie."""

import math
from collections.abc import Iterable, Mapping
from typing import TypeAlias

import numpy as np

from tanktread.physics.analysis.flight import Flight
from tanktread.physics.arrays import Floats
from tanktread.physics.modes import Mode, Plane
from tanktread.physics.swimmer import AnySwimmer
from tanktread.viewmodels.scenes.meridian.request import MeridianScene
from tanktread.viewmodels.scenes.motion.in_plane import MAX_DYE, PlaneAnimation, PlaneFrame
from tanktread.viewmodels.scenes.motion.in_space import SpaceAnimation, SpaceFrame
from tanktread.viewmodels.scenes.request import FlowScene
from tanktread.viewmodels.scenes.space.scene import SpaceScene

PanelFrame: TypeAlias = list[PlaneFrame] | SpaceFrame
_PlaneKey: TypeAlias = tuple[str, Plane, Mode]
"""With the panel's key first."""
_VIEWS_PER_SECOND = 0.17


def pace_of(scenes: Iterable[object]) -> float:
    """The time of the flow, in a/vₛ, that a second should show for the motion to be legible."""
    times = (scene.crossing_time for scene in scenes if isinstance(scene, FlowScene))
    quickest = min(times, default=math.inf)
    return _VIEWS_PER_SECOND * quickest if math.isfinite(quickest) else 1.0


class Animation:
    """Owns the flight, the dye and the tracers, and carries them from one picture to the next."""

    def __init__(self, swimmer: AnySwimmer) -> None:
        """It serves all swimmers of this one's kind."""
        self.kind = type(swimmer)
        self.flight = Flight(swimmer.domain.body.axes[0])
        self._scenes: Mapping[str, object] = {}
        self._planes: dict[_PlaneKey, PlaneAnimation] = {}
        self._spaces: dict[str, SpaceAnimation] = {}
        self._resting_dye: dict[_PlaneKey, Floats] = {}

    def show(self, scenes: Mapping[str, object]) -> None:
        """`scenes` are by the keys of their panels."""
        planes, spaces = {}, {}
        for key, scene in scenes.items():
            is_new = scene is not self._scenes.get(key)
            if isinstance(scene, MeridianScene):
                settings = "tracers" in scene.options.layers, scene.subject.frame == "lab"
                for plane in scene.planes:
                    name = key, scene.options.plane, plane.mode
                    dye = self._resting_dye.get(name)
                    planes[name] = self._planes.get(name) or PlaneAnimation(plane, dye)
                    if is_new:
                        planes[name].show(plane, *settings)
            elif isinstance(scene, SpaceScene):
                self.flight.motion = scene.motion
                spaces[key] = self._spaces.get(key) or SpaceAnimation(scene, self.flight)
                if is_new:
                    spaces[key].show(scene)
        self._scenes, self._planes, self._spaces, self._resting_dye = scenes, planes, spaces, {}

    def rest(self) -> None:
        """While its slide is not shown, keep the flight and the dye, and free all else."""
        self._resting_dye |= {name: plane.dye for name, plane in self._planes.items()}
        self._scenes, self._planes, self._spaces = {}, {}, {}

    def advance(self, time: float, seconds: float) -> None:
        """Move on by `time` of the flow, which may be negative, in `seconds` of the viewer's."""
        for plane in self._planes.values():
            plane.advance(time, seconds)
        if self._spaces:
            self.flight.advance(time)
        for space in self._spaces.values():
            space.advance(time, seconds)

    def frames(self) -> dict[str, PanelFrame]:
        """By the keys of their panels."""
        flat: dict[str, list[PlaneFrame]] = {}
        for (key, *_), plane in self._planes.items():
            flat.setdefault(key, []).append(plane.frame())
        return {**flat, **{key: space.frame() for key, space in self._spaces.items()}}

    def drop_dye(self, key: str, start: complex, end: complex) -> bool:
        """In the panel `key`, if that is this subject's, and in its others of the same plane."""
        scene = self._scenes.get(key)
        if isinstance(scene, MeridianScene):
            same = [each for name, each in self._planes.items() if name[1] == scene.options.plane]
            for plane in same:
                plane.drop_dye(start, end, scene.planes[0].bounds.pixel, MAX_DYE // len(same))
        return scene is not None

    def clear_dye(self) -> None:
        for plane in self._planes.values():
            plane.dye = np.empty((0, 2))
