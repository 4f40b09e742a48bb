"""Draws a space scene into whichever OpenGL target is current."""

import math

import numpy as np
from vispy import gloo

from tanktread.physics.arrays import Floats
from tanktread.ui.view3d.visuals import (
    BeadsVisual,
    CutVisual,
    RibbonsVisual,
    SkinVisual,
    SpecksVisual,
)
from tanktread.viewmodels.document.numbers.text import round_up
from tanktread.viewmodels.scenes import primitives as styles
from tanktread.viewmodels.scenes.colour_scales import ColourScale
from tanktread.viewmodels.scenes.motion.in_space import SpaceFrame
from tanktread.viewmodels.scenes.space.camera import Camera
from tanktread.viewmodels.scenes.space.scene import Cut, SpaceScene
from tanktread.viewmodels.scenes.space.shapes import Beads
from tanktread.viewmodels.scenes.theme import Theme

_FLOOR_REACH = 1.5
_STILL = 0.0, 0.0, 0.0


class Renderer:
    def __init__(self) -> None:
        self._skin, self._ghost = SkinVisual("skin"), SkinVisual("ghost")
        self._beads, self._cut, self._specks = BeadsVisual(), CutVisual(), SpecksVisual()
        self._floor, self._tails, self._trail = RibbonsVisual(), RibbonsVisual(), RibbonsVisual()
        self._lines = {
            style: RibbonsVisual() for style in (styles.OPEN, styles.CLOSED, styles.DIVIDING)
        }
        self._stripes = gloo.Texture2D(shape=(1, 2, 1), interpolation="linear", wrapping="repeat")
        self._scene: SpaceScene | None = None
        self._tile = 1.0

    def set_scene(self, scene: SpaceScene, theme: Theme, scale: ColourScale | None) -> None:
        self._scene = scene
        for visual in (self._skin, self._beads, self._ghost, self._cut):
            visual.clear()
        if isinstance(scene.shape, Beads):
            self._beads.set_beads(scene.shape)
        else:
            self._skin.set_skin(scene.shape)
        if scene.ghost:
            self._ghost.set_skin(scene.ghost.skin)
        if scene.cut and scale:
            self._cut.set_image(theme.paint(scene.cut.raster.values, scale), _corners(scene.cut))
        for style, ribbons in self._lines.items():
            ribbons.set_lines(scene.lines.get(style, []))
        self._tile = round_up(scene.focus.reach / 5, (1, 2, 5, 10))
        self._floor.set_lines(_floor_lines(scene, self._tile))

    def draw(
        self,
        camera: Camera,
        frame: SpaceFrame | None,
        theme: Theme,
        weight: float,
        backdrop: float = 1.0,
    ) -> None:
        """`weight` is the number of the target's pixels to one of an ordinary screen.

        `backdrop` is the opacity of the background. Colours come out multiplied by their opacity.
        """
        gloo.set_state(depth_test=True, depth_mask=True, blend=True, cull_face=False)
        gloo.set_blend_func("src_alpha", "one_minus_src_alpha", "one", "one_minus_src_alpha")
        gloo.clear(color=(*backdrop * theme.rgb("canvas"), backdrop), depth=True)
        scene = self._scene
        if scene is None or frame is None:
            return
        target, reach = scene.focus.target, scene.focus.reach
        ball = (*target, 1.25 * reach)
        # The camera follows the swimmer, but does not turn with it.
        lab, camera = camera, camera.turned(frame.orientation)

        def tint(role: str, opacity: float) -> tuple[float, ...]:
            return (*theme.rgb(role), opacity)

        self._stripes.set_data(np.rint(255 * frame.stripes).astype(np.uint8)[None, :, None])
        paint = {"colour": theme.rgb("solid"), "mark": theme.rgb("stripe")}
        self._skin.draw(camera, shift=0.0, stripes=self._stripes, **paint)
        self._beads.set_angles(frame.angles)
        self._beads.draw(camera, **paint)

        gloo.set_state(depth_mask=False)
        # A swimmer that climbs or dives leaves one floor behind, and meets the next.
        storey = 2 * _FLOOR_REACH * reach
        height = (scene.floor - frame.position[1] - target[1] + storey / 2) % storey - storey / 2
        along, _, across = -frame.position % self._tile
        self._floor.draw(
            lab,
            shift=(along, target[1] + height - scene.floor, across),
            width=weight,
            colour=tint("muted", 0.5 * min(1, 6 - 12 * abs(height) / storey)),
            ball=(target[0], target[1] + height, target[2], _FLOOR_REACH * reach),
        )
        self._trail.set_lines([frame.trail])
        far = (*target, 6 * reach)
        self._trail.draw(
            lab, shift=_STILL, width=2.4 * weight, colour=tint("closed", 0.9), ball=far
        )
        self._cut.draw(camera)
        for style, visual in self._lines.items():
            colour = tint(style.colour, 0.75 * style.opacity)
            visual.draw(camera, shift=_STILL, width=style.width * weight, colour=colour, ball=ball)
        self._ghost.draw(camera, shift=-frame.ghost_lead, colour=theme.rgb("ghost"))
        self._tails.set_tails(frame.tails, frame.opacity)
        self._tails.draw(
            camera, shift=_STILL, width=1.5 * weight, colour=tint("speck", 0.7), ball=ball
        )
        self._specks.set_specks(frame.tails[0], frame.opacity)
        self._specks.draw(camera, size=2.2 * weight, colour=tint("speck", 0.9), ball=ball)


def _corners(cut: Cut) -> Floats:
    raster = cut.raster
    rows, columns = raster.values.shape
    along = raster.left + raster.step * np.array([-0.5, columns - 0.5] * 2)
    up = raster.bottom + raster.step * np.repeat([-0.5, rows - 0.5], 2)
    return np.column_stack([along, up * math.cos(cut.tilt), up * math.sin(cut.tilt)])


def _floor_lines(scene: SpaceScene, tile: float) -> list[Floats]:
    """A grid that is fixed in the lab, and so slides past the swimmer."""
    count = math.ceil(_FLOOR_REACH * scene.focus.reach / tile) + 1
    steps = tile * np.arange(-count, count + 1)
    centre = tile * np.round(np.array(scene.focus.target) / tile)
    centre[1] = scene.floor
    edge = steps[-1]
    along = [centre + np.array([[-edge, 0, step], [edge, 0, step]]) for step in steps]
    across = [centre + np.array([[step, 0, -edge], [step, 0, edge]]) for step in steps]
    return along + across
