"""One swimmer in its fluid, or several in a race, as a camera sees them."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.physics.boundaries import CLEARANCE
from tanktread.physics.flight.flight import FlightState
from tanktread.viewmodels.document.model.looks import Focus
from tanktread.viewmodels.document.model.views import SpaceOptions
from tanktread.viewmodels.scenes.common.primitives import Style
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.space.arrows import arrows
from tanktread.viewmodels.scenes.space.camera import Camera, camera
from tanktread.viewmodels.scenes.space.parts import (
    Beads,
    Cones,
    Cut,
    Glass,
    Paths,
    Skin,
    ThinLines,
    Tubes,
)
from tanktread.viewmodels.scenes.space.scene import SpaceScene
from tanktread.viewmodels.scenes.space.shapes import AXIS, skin_of, sphere_skin
from tanktread.viewmodels.scenes.staging.floor import floor_under, plane_beside
from tanktread.viewmodels.scenes.staging.race import Race
from tanktread.viewmodels.scenes.staging.shot import (
    DrawList,
    Floor,
    PlacedSwimmer,
    Posed,
    Wedge,
    placement,
)

_FLOOR_REACH = 1.55
_MOST_GHOSTLY_BEADS = 30
_TRAIL = Style("course", 2.6, 0.9)
_CIRCLE_AHEAD = Style("course", 1.3, 0.4)
_PLUMB_LINE = Style("closed", 1.6, 0.9)


class SpaceComposer:
    """Composes the picture of a 3D panel. `scenes` and `names` are by subject's letter."""

    def __init__(self, scenes: Mapping[str, SpaceScene], names: Mapping[str, str]) -> None:
        self.scene = next(iter(scenes.values()))
        self.race = None if self.scene.fluid else Race(scenes, names)

    def camera(self, options: SpaceOptions, frame: SpaceFrame, size: Size) -> Camera:
        look, focus = options.look, options.look.focus or self.scene.focus
        if self.race:
            focus = self.race.during(frame).framed(focus, size.width / size.height)
        else:
            focus = replace(focus, reach=frame.zoom * focus.reach)
        return camera(focus, look.azimuth + frame.orbit, look.elevation, *size)

    def shot(self, options: SpaceOptions, frame: SpaceFrame, size: Size) -> DrawList:
        eye, floor = self.camera(options, frame, size), None
        has_floor, has_backdrop = "floor" in options.scenery, "backdrop" in options.scenery
        if self.race:
            race = self.race.during(frame)
            entries = race.at(frame)
            actors = [_actor(entry, eye, options, frame.is_reversed) for entry in entries]
            if has_floor:
                floor = floor_under(entries, np.zeros(3), race.floor_radius, np.zeros(3))
            return DrawList(eye, actors, floor, race.track, has_backdrop, race.glasses(frame))
        posed, glasses = self._posed(frame), self._glasses(frame)
        actor = self._in_its_fluid(posed, frame, eye, options)
        threads = [
            ThinLines(Paths.of([points + frame.offset]), style)
            for points, style in ((frame.trail, _TRAIL), (frame.ahead, _CIRCLE_AHEAD))
        ]
        if frame.placing:
            floor, plumb_line = self._plane(frame, frame.placing.height)
            threads.append(plumb_line)
        elif has_floor and not glasses:  # a boundary is the landmark
            floor = self._floor(frame, posed)
        ghosts = [each for state in frame.earlier for each in self._ghosts(state, frame)]
        return DrawList(eye, [actor], floor, threads, has_backdrop, glasses, ghosts)

    def _posed(self, frame: SpaceFrame) -> Posed:
        model, fluid = self.scene.model, self.scene.fluid
        # The camera may follow the swimmer, but does not turn with it.
        placed = placement(frame.orientation, frame.offset)
        # The scene may be that of an earlier distance, and company must fit its outline in a cut.
        state = None if fluid and fluid.cut else frame.states.get(self.scene.subject.letter)
        distance = model.distance_in(state)
        return Posed(model, placed, frame.laps, frame.angles, distance, frame.company_laps)

    def _ghosts(self, state: FlightState, frame: SpaceFrame) -> list[tuple[Floats, Skin]]:
        """Return faint copies of the body and its company, as they were in an earlier `state`."""
        model, then = (
            self.scene.model,
            placement(state.pose.orientation, state.pose.position + frame.offset),
        )
        skins = list(self._ghost)
        if model.company and isinstance(skin := model.company.shape, Skin):
            skins.append((placement(np.eye(3), model.distance_in(state) * AXIS), skin))
        return [(then @ placed, skin) for placed, skin in skins]

    @cached_property
    def _ghost(self) -> list[tuple[Floats, Skin]]:
        """Return the skins that make a faint copy of the body, each placed in the body's axes."""
        shape, body = self.scene.model.shape, self.scene.model.body
        if not isinstance(shape, Beads):
            return [(np.eye(4), shape)]
        if len(shape.centres) > _MOST_GHOSTLY_BEADS:
            return [(np.eye(4), skin_of(body, shape.radius))]
        ball = sphere_skin(shape.radius, 19)
        return [(placement(np.eye(3), centre), ball) for centre in shape.centres]

    def _glasses(self, frame: SpaceFrame) -> list[tuple[Floats, Glass]]:
        assert self.scene.fluid is not None
        if not (glass := self.scene.fluid.glass):
            return []
        subject, axis, shift = self.scene.subject, frame.orientation[:, 0], 0.0
        if glass.kind == "tube":
            glass = glass._replace(travelled=-float(frame.position @ axis))
        elif (state := frame.states.get(subject.letter)) and CLEARANCE.name in state.numbers:
            # The scene may be that of an earlier pose, and the plane must not move.
            shift = subject.swimmer.value_of(CLEARANCE.name) - state.numbers[CLEARANCE.name]
        return [(placement(frame.orientation, frame.offset + shift * axis), glass)]

    def _in_its_fluid(
        self, posed: Posed, frame: SpaceFrame, eye: Camera, options: SpaceOptions
    ) -> PlacedSwimmer:
        scene, fluid = self.scene, self.scene.fluid
        assert fluid is not None
        return _actor(posed, eye, options, frame.is_reversed)._replace(
            ball=(*scene.focus.target, 1.2 * scene.focus.reach),
            streamlines=tuple(fluid.tubes.parts) if fluid.tubes else (),
            cut=fluid.cut,
            wedge=fluid.cut
            and _wedge(fluid.cut, eye.placed(posed.placement).position, scene.focus),
            bubbles=tuple(fluid.bubbles),
            tails=frame.tails,
            opacity=frame.opacity,
            dye=frame.dye,
        )

    def _plane(self, frame: SpaceFrame, height: float) -> tuple[Floor, ThinLines]:
        """Build the boundary, and a line across the clearance from the nearest sphere."""
        model, placed = self.scene.model, placement(frame.orientation, frame.offset)
        reach = frame.zoom * self.scene.focus.reach
        floor = plane_beside(model, placed, height, reach, frame.position - frame.offset)
        centres = model.shape.centres if isinstance(model.shape, Beads) else np.zeros((1, 3))
        centres = centres @ frame.orientation.T + frame.offset
        x, y, z = centres[(height * centres[:, 1].round(6)).argmin()]
        line = np.array([[x, y - np.sign(height), z], [x, floor.centre[1], z]])
        return floor, ThinLines(Paths.of([line]), _PLUMB_LINE)

    def _floor(self, frame: SpaceFrame, posed: Posed) -> Floor:
        """Build the floor, which lies below all of the path that is in view."""
        model, (x, y, z), reach = self.scene.model, self.scene.focus.target, self.scene.focus.reach
        centre = np.array([x, frame.lowest + max(-model.depth, y - 0.9 * reach), z])
        radius, travelled = _FLOOR_REACH * reach * frame.zoom, frame.position - frame.offset
        return floor_under([posed], centre, radius, travelled, _FLOOR_REACH * reach)


def _actor(posed: Posed, eye: Camera, options: SpaceOptions, is_reversed: bool) -> PlacedSwimmer:
    model, placed = posed.model, posed.placement
    fittings: list[Tubes | Cones] = list(model.rigging)
    if "arrows" in options.scenery:
        back = eye.placed(placed).view[2, :3]
        x, y, z = (back / np.linalg.norm(back)).round(2).tolist()
        fittings += arrows(model.reversed if is_reversed else model, (x, y, z))
    company = _actor(posed.bodies[1], eye, options, is_reversed) if model.company else None
    stripes = model.stripes(posed.laps)
    return PlacedSwimmer(
        placed, model.shape, model.ends, stripes, posed.angles, fittings, company=company
    )


def _wedge(cut: Cut, eye: Floats, focus: Focus) -> Wedge:
    """Choose what to cut away. A symmetric flow shows only the half on the eye's side."""
    normal = np.cross(AXIS, cut.up)
    is_from_below = eye @ cut.up < -0.1 * focus.reach and cut.box[2] < -0.5 * focus.reach
    side = (-1 if is_from_below else 1) if cut.is_mirrored else 0
    return Wedge(normal if eye @ normal > 0 else -normal, side * cut.up)
