"""Animates one swimmer and its fluid. A timer drives it in the window, and a loop in a movie."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple, TypeAlias

import numpy as np

from tanktread.physics.analysis.flight import Flight, RigidMotion
from tanktread.physics.base.arrays import Floats
from tanktread.physics.base.modes import Mode, Plane
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.necklace.abilities import turns_near_plane
from tanktread.physics.necklace.near_plane.piloting import PlaneFlight
from tanktread.viewmodels.scenes.common.request import FlowScene
from tanktread.viewmodels.scenes.meridian.request import MeridianScene
from tanktread.viewmodels.scenes.motion.dye import SPECKS, DyeShape, fresh_dye, starting_specks
from tanktread.viewmodels.scenes.motion.in_plane import MAX_DYE, PlaneAnimation, PlaneFrame
from tanktread.viewmodels.scenes.motion.in_space import SpaceAnimation, SpaceFrame
from tanktread.viewmodels.scenes.motion.near_plane import SummedFlow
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


class ReplaySegment(NamedTuple):
    """Part of a flight with one swimmer. Its `time` is negative if it was played backwards."""

    swimmer: AnySwimmer
    motion: RigidMotion
    time: float


class Animation:
    """Owns the flight, the dye and the tracers, and keeps them when the scenes are rebuilt."""

    def __init__(self, swimmer: AnySwimmer, *, can_wait: bool = False) -> None:
        """Animate any swimmer of this kind. With `can_wait`, a flight solves in the caller."""
        self.can_wait = can_wait
        self.is_held = False
        """If True, a necklace near a plane keeps its pose."""
        self.kind = type(swimmer)
        self.flight = Flight(swimmer.domain.body.axes[0])
        self.segments: list[ReplaySegment] = []
        """These record the flight so far, for a replay."""
        self._swimmer = swimmer
        self._dye_in_space: Floats = np.empty((0, 3))
        self._scenes: Mapping[str, object] = {}
        self._planes: dict[_PlaneKey, PlaneAnimation] = {}
        self._spaces: dict[str, SpaceAnimation] = {}
        self._resting_dye: dict[_PlaneKey, Floats] = {}
        self.place(swimmer)

    @property
    def flight_near_plane(self) -> PlaneFlight | None:
        """Return the visible flight near a plane. A race, a glider and a pump have none."""
        scenes = (space.scene for space in self._spaces.values())
        is_free = any(scene.fluid and scene.subject.modes[-1] == "swimmer" for scene in scenes)
        return self.flight if is_free and isinstance(self.flight, PlaneFlight) else None

    def place(self, swimmer: AnySwimmer) -> None:
        """Set the swimmer. Near a plane, a change other than of spins starts a new flight."""
        before = self.flight
        if turns_near_plane(swimmer):
            is_same = isinstance(before, PlaneFlight) and before.start == replace(
                swimmer, spins=None
            )
            flight = before if is_same and isinstance(before, PlaneFlight) else PlaneFlight(swimmer)
            flight.steer(swimmer.spin_rates)
            self.flight, self._swimmer = flight, swimmer
        elif isinstance(before, PlaneFlight):
            self.flight, self._swimmer = Flight(swimmer.domain.body.axes[0]), swimmer
        if self.flight is not before:
            self.flight.spin_angles, self.segments = before.spin_angles, []
            for space in self._spaces.values():
                space.follow(self.flight)

    def catch_up(self) -> None:
        """Solve the flow of the present pose for 3D tracers and dye. Only a movie can wait."""
        flight = self.flight_near_plane
        present = flight and self._swimmer.varied("surroundings", flight.boundary)
        behind = [each for each in self._spaces.values() if each.scene.subject.swimmer != present]
        if present and turns_near_plane(present) and behind:
            flow = SummedFlow(present)
            for space in behind:
                scene = space.scene
                fluid = scene.fluid and replace(scene.fluid, interpolator=flow)
                space.show(replace(scene, subject=scene.subject.changed(present), fluid=fluid))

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
                self.steer(scene.subject.swimmer, scene.model.motion)
                spaces[key] = self._spaces.get(key) or SpaceAnimation(scene, self.flight)
                if is_new:
                    spaces[key].show(scene)
        self._scenes, self._planes, self._spaces, self._resting_dye = scenes, planes, spaces, {}

    def steer(self, swimmer: AnySwimmer, motion: RigidMotion) -> None:
        """Set the flight's constant motion. Near a plane the motion varies, so do nothing."""
        if not isinstance(self.flight, PlaneFlight):
            self._swimmer, self.flight.motion = swimmer, motion

    def restart_flight(self) -> None:
        self.flight.restart()
        self.segments = []

    def rest(self) -> None:
        """Free all but the flight and the dye, for use while the slide is not shown."""
        self._resting_dye |= {name: plane.dye for name, plane in self._planes.items()}
        self._scenes, self._planes, self._spaces = {}, {}, {}

    def advance(self, time: float, seconds: float) -> None:
        """Advance the flow by `time`, which may be negative, over `seconds` of real time."""
        if self._spaces:
            time = self._fly(time)
            self._carry_dye(time)
        for plane in self._planes.values():
            plane.advance(time, seconds)
        for space in self._spaces.values():
            space.advance(time, seconds)

    def frames(self) -> dict[str, PanelFrame]:
        """Return the current frame of each panel, by the panel's key."""
        flat: dict[str, list[PlaneFrame]] = {}
        for (key, *_), plane in self._planes.items():
            flat.setdefault(key, []).append(plane.frame())
        return {
            **flat,
            **{key: space.frame(self._dye_in_space) for key, space in self._spaces.items()},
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

    def _fly(self, time: float) -> float:
        if isinstance(self.flight, PlaneFlight):
            self.flight.is_held = self.is_held or not self.flight_near_plane
            self.flight.solves_itself = self.can_wait
        time = self.flight.advance(time)
        if isinstance(self.flight, PlaneFlight) and self.flight.is_held:
            return time
        last = self.segments[-1] if self.segments else None
        if last and last.swimmer == self._swimmer and last.time * time >= 0:
            self.segments[-1] = ReplaySegment(last.swimmer, self.flight.motion, last.time + time)
        elif time:
            self.segments.append(ReplaySegment(self._swimmer, self.flight.motion, time))
        return time

    def _carry_dye(self, time: float) -> None:
        scene = next((each.scene for each in self._spaces.values() if each.scene.fluid), None)
        if scene and scene.fluid and len(dye := self._dye_in_space):
            dye = dye[np.linalg.norm(dye, axis=1) < _DYE_RANGE * scene.model.body.half_size]
            self._dye_in_space = scene.fluid.interpolator.advect(dye, time, method="runge-kutta")


def first_frame(scene: SpaceScene) -> SpaceFrame:
    """Return a still frame in which tracers have grown tails but the swimmer has not moved."""
    animation, step = Animation(scene.subject.swimmer), WARM_UP_SECONDS / 8
    animation.is_held = True
    animation.show({"": scene})
    start = animation.frames()[""]
    for _ in range(8):
        animation.advance(step * pace_of([scene]), step)
    later = animation.frames()[""]
    assert isinstance(start, SpaceFrame)
    assert isinstance(later, SpaceFrame)
    return start._replace(tails=later.tails, opacity=later.opacity)
