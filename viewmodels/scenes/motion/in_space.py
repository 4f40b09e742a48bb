"""Animates the swimmer, its tracers and the camera in a 3D view."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from tanktread.physics.analysis.tracing.tracers import TracerBox, Tracers
from tanktread.physics.base.arrays import TURN, Floats
from tanktread.physics.boundaries import CLEARANCE, PlaneBoundary
from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.flight.flight import FlightState
from tanktread.physics.geometry.pose import Pose
from tanktread.physics.geometry.surroundings import Surroundings, TiltedHalfSpace
from tanktread.viewmodels.document.numbers.text import round_up
from tanktread.viewmodels.scenes.common.flights import Moment
from tanktread.viewmodels.scenes.motion.lab import PathView, circle_ahead, lab_to_scene, path_view
from tanktread.viewmodels.scenes.space.scene import SpaceScene
from tanktread.viewmodels.scenes.space.shapes import extent_of

TRACERS = 600
PASSAGE = 1.25
"""Before a fixed camera, a swimmer goes this far to either side, in units of the view's reach."""
_ZOOM_FOR_A_PASSAGE = 1.55
_ORBIT_DEGREES_PER_SECOND = -6.0  # negative, to pass the swimmer's front first
_ROOM_IN_THE_LAB, _ROOM_FOR_POSES = 1.2, 5.0  # for a straight path, in the swimmer's reaches
_EASING_SECONDS = 0.35
_MOST_POSES = 5


class Placing(NamedTuple):
    """Says where a swimmer that can take any pose is, relative to its plane."""

    boundary: PlaneBoundary
    height: float
    """This is the centre's height above the plane. It is negative below a free surface."""


class SpaceFrame(NamedTuple):
    """Holds everything that moves in a 3D view at one instant, in the axes of the scene."""

    tails: Floats
    opacity: Floats
    dye: Floats
    laps: Floats
    """These count how often each track of the skin has gone round."""
    angles: Floats
    """These are the angles through which the spheres have spun."""
    position: Floats
    orientation: Floats
    trail: Floats
    """These are the past positions of the centre, relative to its present one."""
    ahead: Floats
    """These lie round the circle that it is about to fly, if any, and are relative likewise."""
    earlier: list[FlightState]
    """These are a few earlier states, whose poses are also relative to the present position."""
    offset: Floats
    """This is the position of the centre, relative to the middle of the view."""
    zoom: float
    """The view reaches this many times as far as its focus, to hold the path."""
    lowest: float
    """This is the least height of the path in view, relative to the middle of the view."""
    orbit: float
    """This is the angle through which the camera has orbited, in degrees."""
    clock: float
    """This is the flow time since the view began."""
    states: Mapping[str, FlightState]
    """These are the states of the slide's flights, by letter, and in the axes of their labs."""
    starts: Mapping[str, Surroundings]
    """These are the surroundings of those flights, in the same axes."""
    placing: Placing | None = None
    is_reversed: bool = False
    company_laps: Floats = np.zeros(1)
    """This counts how often a partner's skin has gone round."""


class SpaceAnimation:
    """On a slide with no flight, the swimmer goes on from where it is with its scene's motion."""

    def __init__(self, scene: SpaceScene, *, is_still: bool = False) -> None:
        self._is_still = is_still
        self._laps, self._orbit, self._clock = scene.model.laps(0.0), 0.0, 0.0
        self._angles: Floats = np.empty(0)
        self._company_laps: Floats = np.zeros(1)
        self._tracers: Tracers | None = None
        self._moments: Mapping[str, Moment] = {}
        self._pose, self._trail = Pose(), np.zeros((1, 3))
        self._view = PathView(np.zeros(3), 0.0, 0.0)
        self._circle: Floats = np.empty((0, 3))
        self._is_aimed = False
        self.show(scene)

    def show(self, scene: SpaceScene) -> None:
        self.scene = scene
        if not scene.options.look.orbits:
            self._orbit = 0.0
        if not scene.fluid or "tracers" not in scene.options.layers:
            self._tracers = None
            return
        self._tracers = self._tracers or Tracers(TRACERS, tail_points=4, tail_seconds=0.5)
        corners = np.empty((2, 3))
        half = scene.focus.reach * np.array([1.1, 0.85, 0.85])
        corners[:, scene.model.body.axes] = scene.focus.target - half, scene.focus.target + half
        clipped_to_fluid = np.clip(corners, *scene.model.surroundings.box)
        corners = clipped_to_fluid if (clipped_to_fluid[0] < clipped_to_fluid[1]).all() else corners
        self._tracers.settle(scene.fluid.interpolator, TracerBox(*map(tuple, corners)))

    def advance(self, time: float, seconds: float, moments: Mapping[str, Moment]) -> None:
        scene, motion = self.scene, self.scene.model.motion
        self._laps = self._laps + scene.model.laps(time)
        if company := scene.model.company:
            self._company_laps = self._company_laps + company.tread.laps(time)
        self._angles = (np.resize(self._angles, len(motion.spins)) + time * motion.spins) % TURN
        self._clock += time
        if scene.options.look.orbits:
            self._orbit += _ORBIT_DEGREES_PER_SECOND * seconds
        if self._tracers and scene.fluid:
            step = motion.step(time)
            carry = (lambda x: (x - step.position) @ step.orientation) if self._in_lab else None
            self._tracers.advance(scene.fluid.interpolator, time, seconds, carry)
        if self._moments and not moments:
            self.restart()
        self._moments, swimmer = moments, scene.subject.swimmer
        if moment := self._moment:
            if moment.state.time == 0:  # it keeps its place in the view, as the lab is a new one
                jump = lab_to_scene(self._start) @ self._pose.position
                centre, radius, lowest = self._view
                self._view = PathView(centre - jump, radius, lowest - jump[1])
            self._pose = moment.state.pose
        elif swimmer.flown_numbers and not swimmer.keeps_course:
            self._pose = Pose()  # it is shown at one instant, for its motion would change
        elif not self._is_still:
            self._pose = self._pose.advanced(motion.translation, motion.rotation, time)
        if scene.fluid:
            self._aim(seconds)

    def restart(self) -> None:
        self._pose, self._is_aimed, self._clock = Pose(), False, 0.0

    def frame(self, dye: Floats, is_reversed: bool = False) -> SpaceFrame:
        axes, pose, start = list(self.scene.model.body.axes), self._pose, self._start
        tails = self._tracers.tails() if self._tracers else np.empty((2, 0, 3))
        opacity = self._tracers.opacity if self._tracers else np.empty(0)
        to_scene, placing = lab_to_scene(start), None
        if isinstance(plane := start.domain.surroundings, TiltedHalfSpace) and self.scene.fluid:
            plane = plane.seen_from(pose)
            assert isinstance(start.boundary, PlaneBoundary)
            numbers = self._moment.state.numbers if self._moment else start.flown_numbers
            clearance = min(numbers[CLEARANCE.name], CLEARANCE.high)
            boundary = type(start.boundary)(clearance, numbers["tilt"], numbers["twist"])
            placing = Placing(boundary, -plane.height if plane.is_free else plane.height)
            # The flow may be that of an earlier pose, so tracers can have crossed the plane.
            opacity = opacity * (plane.clearance(tails[0]) > 0)
            dye = plane.nearest_fluid(dye)
        position = to_scene @ pose.position

        def from_here(other: Pose) -> Pose:
            return Pose(to_scene @ other.position - position, to_scene @ other.orientation[:, axes])

        return SpaceFrame(
            tails=tails[..., axes],
            opacity=opacity,
            dye=dye[:, axes],
            laps=self._laps,
            angles=self._angles,
            position=position,
            orientation=to_scene @ pose.orientation[:, axes],
            trail=self._trail - position,
            ahead=self._circle - position,
            earlier=[each._replace(pose=from_here(each.pose)) for each in self._earlier_states()],
            offset=position - self._view.centre,
            zoom=1 + self._view.radius / self._reach,
            lowest=self._view.lowest - self._view.centre[1],
            orbit=self._orbit,
            clock=self._clock,
            states={letter: each.state for letter, each in self._moments.items()},
            starts={k: each.flight.start.domain.surroundings for k, each in self._moments.items()},
            placing=placing,
            is_reversed=is_reversed,
            company_laps=self._company_laps,
        )

    @property
    def _moment(self) -> Moment | None:
        """Return the subject's moment, unless the scene is still of another kind of swimmer."""
        moment, drawn = self._moments.get(self.scene.subject.letter), self.scene.subject.swimmer
        start = moment.flight.start if moment else None
        is_alike = start and (type(start), type(start.boundary)) == (
            type(drawn),
            type(drawn.boundary),
        )
        return moment if is_alike else None

    @property
    def _start(self) -> AnySwimmer:
        return self._moment.flight.start if self._moment else self.scene.subject.swimmer

    @property
    def _in_lab(self) -> bool:
        return self.scene.subject.frame == "lab" or not self.scene.options.look.follows

    @property
    def _reach(self) -> float:
        """Return about the reach of a view that is fitted to the swimmer."""
        return 1.5 * extent_of(self.scene.model.body)

    def _aim(self, seconds: float) -> None:
        """Move the view towards the path. With no time passing, it gets there at once."""
        to_scene, moment = lab_to_scene(self._start), self._moment
        position = to_scene @ self._pose.position
        self._trail = (
            moment.flight.trail(moment.state.time) @ to_scene.T if moment else position[None]
        )
        self._circle = np.empty((0, 3))
        wanted = self._framing(moment, to_scene) if moment else PathView(position, 0.0, position[1])
        has_plane = isinstance(self._start.boundary, PlaneBoundary)
        if self._in_lab and not (has_plane or self._is_still) and wanted.radius < self._reach / 4:
            self._view = self._passage(position, to_scene)
        elif moment and seconds and self._is_aimed:
            keeps = math.exp(-seconds / _EASING_SECONDS)
            lag = np.linalg.norm(self._view.centre - wanted.centre)
            keeps *= min(1.0, (self._reach + self._view.radius) / (float(lag) or 1))
            self._view = wanted.mixed(self._view, keeps)
        else:
            self._view = wanted
        self._is_aimed = True

    def _framing(self, moment: Moment, to_scene: Floats) -> PathView:
        flight, (time, pose, numbers, _), scene = moment.flight, moment.state, self.scene
        # A view that is zoomed in has less room for the path, and a close one only follows.
        reach = self._reach * min(max(2 * scene.focus.reach / self._reach - 0.9, 0), 1)
        plane = flight.start.boundary
        is_fixed = self._in_lab and (isinstance(plane, PlaneBoundary) or self._is_still)
        room = _ROOM_IN_THE_LAB if is_fixed else 0.0
        room = _ROOM_FOR_POSES if scene.shows_earlier_poses else room
        ahead: Floats = np.empty((0, 3))
        if moment.until is not None:
            ahead = flight.trail(moment.until)
        elif not numbers and not (self._is_still and time):
            ahead = circle_ahead(pose, scene.model.motion, reach)
            self._circle = ahead @ to_scene.T
        elif isinstance(plane, PlaneBoundary) and self._in_lab:
            ahead = (pose.position - numbers[CLEARANCE.name] * np.array(plane.normal))[None]
        return path_view(self._trail, ahead @ to_scene.T, reach, room)

    def _passage(self, position: Floats, to_scene: Floats) -> PathView:
        """Return a view that stands still. A swimmer that leaves comes in on the other side."""
        centre = self._view.centre if self._is_aimed else position
        limit, distance = PASSAGE * self.scene.focus.reach, np.linalg.norm(position - centre)
        if distance > limit:
            centre = position + (position - centre) * (0.999 * limit / distance)
        course = self.scene.model.course[np.argsort(self.scene.model.body.axes)]
        depth = limit * abs(to_scene[1] @ self._pose.orientation @ course)
        return PathView(centre, (_ZOOM_FOR_A_PASSAGE - 1) * self._reach, centre[1] - depth)

    def _earlier_states(self) -> list[FlightState]:
        """Return states at round steps of time from the start, as many as the path has room for."""
        if not (self.scene.shows_earlier_poses and (moment := self._moment) and moment.state.time):
            return []
        flight, now, end = moment.flight, moment.state.time, moment.until or moment.state.time
        length = np.linalg.norm(np.diff(flight.trail(end), axis=0), axis=1).sum()
        count = min(max(int(length / self._reach), 1), _MOST_POSES)
        step = math.copysign(round_up(abs(end) / count), end)
        return [flight.state(k * step) for k in range(count) if abs(k * step) < abs(now)]
