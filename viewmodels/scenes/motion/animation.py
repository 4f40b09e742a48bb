"""Animates one swimmer and its fluid. A timer drives it in the window, and a loop in a movie."""

import math
from collections.abc import Iterable, Mapping
from typing import TypeAlias

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.modes import Mode, Plane
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.viewmodels.scenes.common.flights import Moment
from tanktread.viewmodels.scenes.common.request import FlowScene
from tanktread.viewmodels.scenes.meridian.request import MeridianScene
from tanktread.viewmodels.scenes.motion.dye import SPECKS, DyeShape, fresh_dye, starting_specks
from tanktread.viewmodels.scenes.motion.in_plane import MAX_DYE, PlaneAnimation, PlaneFrame
from tanktread.viewmodels.scenes.motion.in_space import SpaceAnimation, SpaceFrame
from tanktread.viewmodels.scenes.space.scene import SpaceScene

PanelFrame: TypeAlias = list[PlaneFrame] | SpaceFrame
_PlaneKey: TypeAlias = tuple[str, Plane, Mode]
"""The string is the key of the panel."""
WARM_UP_SECONDS = 0.6  # time for the tracers to grow their tails
_VIEWS_PER_SECOND = 0.17
_DYE_RANGE = 12  # dye is dropped beyond this many half sizes of the swimmer


def pace_of(scenes: Iterable[object]) -> float:
    """Return how much flow time, in a/vₛ, to show per second so that the eye can follow it."""
    times = (scene.crossing_time for scene in scenes if isinstance(scene, FlowScene))
    quickest = min(times, default=math.inf)
    return _VIEWS_PER_SECOND * quickest if math.isfinite(quickest) else 1.0


class Animation:
    """Owns the dye and the tracers, and keeps them when the scenes are rebuilt."""

    def __init__(self, swimmer: AnySwimmer) -> None:
        """Animate any swimmer of this kind."""
        self.kind = type(swimmer)
        self.time = 0.0
        """This is the flow time since the animation began, or was restarted."""
        self.is_reversed = False
        """While time runs backwards, the arrows of the swimmer point the other way."""
        self._dye_in_space: Floats = np.empty((0, 3))
        self._scenes: Mapping[str, object] = {}
        self._planes: dict[_PlaneKey, PlaneAnimation] = {}
        self._spaces: dict[str, SpaceAnimation] = {}
        self._resting_dye: dict[_PlaneKey, Floats] = {}

    def show(self, scenes: Mapping[str, object]) -> None:
        """Animate these scenes, which are indexed by the keys of their panels."""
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
            elif isinstance(scene, SpaceScene) and scene.leads:
                spaces[key] = self._spaces.get(key) or SpaceAnimation(scene)
                if is_new:
                    spaces[key].show(scene)
        self._scenes, self._planes, self._spaces, self._resting_dye = scenes, planes, spaces, {}

    def restart(self) -> None:
        """Take a swimmer that has no flight back to the middle of its views."""
        self.time = 0.0
        for plane in self._planes.values():
            plane.restart()
        for space in self._spaces.values():
            space.restart()

    def rest(self) -> None:
        """Free all but the dye, for use while the slide is not shown."""
        self._resting_dye |= {name: plane.dye for name, plane in self._planes.items()}
        self._scenes, self._planes, self._spaces = {}, {}, {}

    def advance(self, time: float, seconds: float, moments: Mapping[str, Moment] = {}) -> None:
        """Advance the flow by `time`, which may be negative, over `seconds` of real time.

        If the slide has flights, their `moments` say where the swimmers are, by their letters.
        """
        self.time += time
        self._carry_dye(time)
        for (key, *_), plane in self._planes.items():
            scene = self._scenes[key]
            assert isinstance(scene, MeridianScene)
            plane.advance(time, seconds, _swum(moments.get(scene.subject.letter)))
        for space in self._spaces.values():
            space.advance(time, seconds, moments)

    def frames(self) -> dict[str, PanelFrame]:
        """Return the current frame of each panel, by the panel's key."""
        flat: dict[str, list[PlaneFrame]] = {}
        for (key, *_), plane in self._planes.items():
            flat.setdefault(key, []).append(plane.frame(self.is_reversed))
        return {
            **flat,
            **{
                key: space.frame(self._dye_in_space, self.is_reversed)
                for key, space in self._spaces.items()
            },
        }

    def drop_dye(self, key: str, start: complex, end: complex) -> bool:
        """Add dye in all views of panel `key`'s plane. Return whether that panel is ours."""
        scene = self._scenes.get(key)
        if isinstance(scene, MeridianScene):
            same = [each for name, each in self._planes.items() if name[1] == scene.options.plane]
            for plane in same:
                plane.drop_dye(start, end, scene.planes[0].bounds.pixel, MAX_DYE // len(same))
        return scene is not None

    def start_with_dye(self) -> None:
        """Replace the dye of every meridian view by the drops with which a slide starts."""
        for each in self._planes.values():
            specks = starting_specks(each.plane.domain.body)
            each.dye = specks[~each.plane.interpolator.is_outside_fluid(specks)]

    def release_dye(self, shape: DyeShape) -> None:
        """Release dye in 3D. The previous release stays, and older ones are removed."""
        for space in list(self._spaces.values())[:1]:
            fresh = fresh_dye(shape, space.scene.model)
            self._dye_in_space = np.concatenate([self._dye_in_space[-SPECKS:], fresh])

    def clear_dye(self) -> None:
        self._dye_in_space = np.empty((0, 3))
        for plane in self._planes.values():
            plane.dye = np.empty((0, 2))

    def _carry_dye(self, time: float) -> None:
        scene = next((each.scene for each in self._spaces.values() if each.scene.fluid), None)
        if scene and scene.fluid and len(dye := self._dye_in_space):
            dye = dye[np.linalg.norm(dye, axis=1) < _DYE_RANGE * scene.model.body.half_size]
            self._dye_in_space = scene.fluid.interpolator.advect(dye, time, method="runge-kutta")


def _swum(moment: Moment | None) -> float | None:
    """Return how far a flight has gone ahead, or None if there is none or it has turned."""
    if not moment or not np.array_equal(moment.state.pose.orientation, np.eye(3)):
        return None
    return -float(moment.state.pose.position[moment.flight.start.domain.body.axes[0]])


def first_frame(
    scene: SpaceScene, moments: Mapping[str, Moment] = {}, *, will_move: bool = False
) -> SpaceFrame:
    """Return a still frame in which tracers have grown tails but the swimmer has not moved on.

    If it `will_move`, the view leaves it the room that it has on the screen and in a movie.
    """
    animation, step = SpaceAnimation(scene, is_still=not will_move), WARM_UP_SECONDS / 8
    animation.advance(0.0, 0.0, moments)
    start = animation.frame(np.empty((0, 3)))
    for _ in range(8):
        animation.advance(step * pace_of([scene]), step, moments)
    later = animation.frame(start.dye)
    return start._replace(tails=later.tails, opacity=later.opacity)
