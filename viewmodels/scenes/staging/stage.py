"""One swimmer in its fluid, or several in a race, as a camera sees them."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from tanktread.physics.base.arrays import Floats
from tanktread.viewmodels.document.model.looks import Focus
from tanktread.viewmodels.document.model.views import SpaceOptions
from tanktread.viewmodels.scenes.common.primitives import Style
from tanktread.viewmodels.scenes.common.request import Size
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.space.arrows import arrows
from tanktread.viewmodels.scenes.space.camera import Camera, camera
from tanktread.viewmodels.scenes.space.model import SwimmerModel
from tanktread.viewmodels.scenes.space.parts import Beads, Cones, Cut, Paths, ThinLines, Tubes
from tanktread.viewmodels.scenes.space.scene import SpaceScene
from tanktread.viewmodels.scenes.space.shapes import AXIS
from tanktread.viewmodels.scenes.staging.floor import floor_under, plane_beside
from tanktread.viewmodels.scenes.staging.race import Race
from tanktread.viewmodels.scenes.staging.shot import (
    DrawList,
    Floor,
    PlacedSwimmer,
    Wedge,
    placement,
)

_FLOOR_REACH = 1.55
_FIXED_REACH = 1.55
_TRAIL = Style("course", 2.6, 0.9)
_PLUMB_LINE = Style("closed", 1.6, 0.9)


class SpaceComposer:
    """Composes the picture of a 3D panel. `scenes` and `names` are by subject's letter."""

    def __init__(self, scenes: Mapping[str, SpaceScene], names: Mapping[str, str]) -> None:
        self.scene = next(iter(scenes.values()))
        self.race = None if self.scene.fluid else Race(scenes, names)

    def camera(self, options: SpaceOptions, frame: SpaceFrame, size: Size) -> Camera:
        look, focus = options.look, options.look.focus or self.scene.focus
        if self.race:
            focus = self.race.framed(focus, size.width / size.height)
        elif not look.follows:
            focus = replace(focus, reach=_FIXED_REACH * focus.reach)
        return camera(focus, look.azimuth + frame.orbit, look.elevation, *size)

    def shot(self, options: SpaceOptions, frame: SpaceFrame, size: Size) -> DrawList:
        eye, floor = self.camera(options, frame, size), None
        if self.race:
            entries = self.race.at(frame.clock)
            actors = [_actor(*entry, eye, options) for entry in entries]
            threads = self.race.track
            if "floor" in options.scenery:
                casters = [(entry.model, entry.placement) for entry in entries]
                floor = floor_under(casters, np.zeros(3), self.race.floor_radius, np.zeros(3))
        else:
            actors = [self._in_its_fluid(frame, eye, options)]
            threads = [ThinLines(Paths.of([frame.trail + frame.offset]), _TRAIL)]
            if frame.placing:
                floor, plumb_line = self._plane(frame, frame.placing.height, options.look.follows)
                threads.append(plumb_line)
            elif "floor" in options.scenery and not actors[0].glass:  # a boundary is the landmark
                floor = self._floor(frame, actors[0].placement, options.look.follows)
        return DrawList(eye, actors, floor, threads, "backdrop" in options.scenery)

    def _in_its_fluid(self, frame: SpaceFrame, eye: Camera, options: SpaceOptions) -> PlacedSwimmer:
        scene, fluid = self.scene, self.scene.fluid
        assert fluid is not None
        # The camera may follow the swimmer, but does not turn with it.
        placed = placement(frame.orientation, frame.offset)
        actor = _actor(scene.model, placed, frame.laps, frame.angles, eye, options)
        glass = fluid.glass
        if glass and glass.kind == "tube":
            glass = glass._replace(travelled=-float(frame.position[0]))
        return actor._replace(
            ball=(*scene.focus.target, 1.2 * scene.focus.reach),
            streamlines=tuple(fluid.tubes.parts) if fluid.tubes else (),
            cut=fluid.cut,
            wedge=fluid.cut and _wedge(fluid.cut, eye.placed(placed).position, scene.focus),
            bubbles=tuple(fluid.bubbles),
            tails=frame.tails,
            opacity=frame.opacity,
            dye=frame.dye,
            glass=glass,
        )

    def _plane(self, frame: SpaceFrame, height: float, follows: bool) -> tuple[Floor, ThinLines]:
        """Build the boundary, and a line across the clearance from the nearest sphere."""
        model, placed = self.scene.model, placement(frame.orientation, frame.offset)
        reach = self.scene.focus.reach * (1 if follows else _FIXED_REACH)
        floor = plane_beside(model, placed, height, reach, frame.position - frame.offset)
        centres = model.shape.centres if isinstance(model.shape, Beads) else np.zeros((1, 3))
        centres = centres @ frame.orientation.T + frame.offset
        x, y, z = centres[(height * centres[:, 1].round(6)).argmin()]
        line = np.array([[x, y - np.sign(height), z], [x, floor.centre[1], z]])
        return floor, ThinLines(Paths.of([line]), _PLUMB_LINE)

    def _floor(self, frame: SpaceFrame, placed: Floats, follows: bool) -> Floor:
        """Build the floor, which repeats in height so that a climbing swimmer meets another."""
        model, (x, y, z), reach = self.scene.model, self.scene.focus.target, self.scene.focus.reach
        radius = _FLOOR_REACH * reach * (1 if follows else _FIXED_REACH)
        travelled, usual = frame.position - frame.offset, max(-model.depth, y - 0.9 * reach)
        height = (usual - travelled[1] - y + radius) % (2 * radius) - radius
        # It fades out before the swimmer passes through it.
        below = (frame.offset[1] - y - height) / model.depth
        opacity = min(1, 6 - 6 * abs(height) / radius, 3 * below - 1.7 if usual < 0 else 1)
        centre = np.array([x, y + height, z])
        return floor_under([(model, placed)], centre, radius, travelled, max(opacity, 0))


def _actor(
    model: SwimmerModel,
    placed: Floats,
    laps: float,
    angles: Floats,
    eye: Camera,
    options: SpaceOptions,
) -> PlacedSwimmer:
    fittings: list[Tubes | Cones] = list(model.rigging)
    if "arrows" in options.scenery:
        back = eye.placed(placed).view[2, :3]
        x, y, z = (back / np.linalg.norm(back)).round(2).tolist()
        fittings += arrows(model, (x, y, z))
    return PlacedSwimmer(placed, model.shape, model.ends, model.stripes(laps), angles, fittings)


def _wedge(cut: Cut, eye: Floats, focus: Focus) -> Wedge:
    """Choose what to cut away. A symmetric flow shows only the half on the eye's side."""
    normal = np.cross(AXIS, cut.up)
    is_from_below = eye @ cut.up < -0.1 * focus.reach and cut.box[2] < -0.5 * focus.reach
    side = (-1 if is_from_below else 1) if cut.is_mirrored else 0
    return Wedge(normal if eye @ normal > 0 else -normal, side * cut.up)
