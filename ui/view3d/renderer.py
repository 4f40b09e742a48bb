"""Draws a `DrawList` into whichever OpenGL target is current."""

from functools import partial

import numpy as np
from vispy import gloo

from tanktread.physics.base.arrays import Floats
from tanktread.ui.view3d import meshes
from tanktread.ui.view3d.meshes import CORNERS, QUAD, Vertices
from tanktread.ui.view3d.programs import Programs
from tanktread.viewmodels.scenes.common.colour_scales import ColourScale
from tanktread.viewmodels.scenes.common.primitives import Raster
from tanktread.viewmodels.scenes.common.theme import Theme, load_theme
from tanktread.viewmodels.scenes.space.camera import Camera
from tanktread.viewmodels.scenes.space.parts import Beads, Cones, Cut, Faces, ThinLines, Tubes
from tanktread.viewmodels.scenes.space.shapes import placed
from tanktread.viewmodels.scenes.staging.shot import DrawList, Floor, PlacedSwimmer, Wedge

_EVERYWHERE = 0.0, 0.0, 0.0, 1e12
_NOWHERE = 0.0, 0.0, 0.0, -1.0
_GLASS = {"tube": ("metal", 0.05), "wall": ("metal", 0.22), "free": ("accent", 0.14)}
"""Each kind of boundary has a colour and an opacity."""
_FLOORS = {
    "landmark": ("floor", 0, "muted"),
    "wall": ("metal", 0.2, "text"),
    "free": ("accent", 0.35, "text"),
}
"""Each kind of floor has a tint, the fraction of that tint, and a colour for its lines."""
_SEEN_THROUGH = 0.45


class Renderer:
    def __init__(self) -> None:
        self._programs, self._theme, self._weight = Programs(), load_theme("dark"), 1.0
        self._stripes = gloo.Texture2D(shape=(1, 2, 1), interpolation="linear", wrapping="repeat")
        self._tracks = 1.0
        self._shadow = gloo.Texture2D(shape=(1, 1, 1), interpolation="linear")
        self._shaded: Floats | None = None
        self._field = gloo.Texture2D(shape=(1, 1, 4), interpolation="linear")
        self._painted: tuple[Cut, ColourScale | None, Theme] | None = None

    def draw(
        self,
        shot: DrawList,
        theme: Theme,
        scale: ColourScale | None,
        weight: float,
        is_opaque: bool = True,
    ) -> None:
        """Draw one picture, with its colours premultiplied by their opacity.

        `scale` colours the cut plane. `weight` is the number of target pixels per screen pixel.
        """
        self._programs.begin(afresh=theme is not self._theme)
        self._theme, self._weight = theme, weight
        gloo.set_state(depth_mask=True, blend=False, depth_test=False, cull_face=False)
        gloo.set_blend_func("src_alpha", "one_minus_src_alpha", "one", "one_minus_src_alpha")
        gloo.clear(color=(*theme.rgb("canvas"), 1) if is_opaque else (0, 0, 0, 0), depth=True)
        self._set_camera(shot.camera)
        if shot.has_backdrop and is_opaque:
            screen = partial(Vertices, {"corner": CORNERS}, QUAD)
            colours = {"colour": theme.rgb("canvas"), "glow": theme.rgb("glow")}
            self._programs.draw("backdrop", CORNERS, screen, **colours)
        gloo.set_state(blend=True)
        floor = shot.floor
        is_behind = floor and (shot.camera.position[1] > floor.centre[1]) != (floor.kind == "free")
        if floor and is_behind:
            gloo.set_state(depth_test=floor.kind != "landmark")  # a true plane hides what is beyond
            self._draw_floor(floor)

        # From the back to the front, so that each soft edge blends with what is behind it.
        gloo.set_state(depth_test=True)
        for actor in _back_to_front(shot.actors, shot.camera):
            camera = shot.camera.placed(actor.placement)
            gloo.set_state(depth_mask=True)
            if actor.cut and actor.wedge:
                self._draw_cut(actor, shot.camera, scale)
            for body in _back_to_front(actor.bodies, shot.camera):
                self._draw_solids(body, shot.camera.placed(body.placement), actor)
            self._set_camera(camera)
            for part in reversed(actor.streamlines):
                self._draw_part(part, actor.ball)
            gloo.set_state(depth_mask=False)
            if actor.wedge:
                self._draw_outlines(actor, shot.camera)
            self._draw_fluid(actor, camera)
        self._draw_transparent(shot)
        self._set_camera(shot.camera)
        for threads in shot.threads:
            self._draw_threads("ribbons", threads, ball=_EVERYWHERE)
        if floor and not is_behind and floor.kind != "landmark":  # the necklace shows through
            self._draw_floor(floor._replace(opacity=_SEEN_THROUGH, shadow=0 * floor.shadow))

    def _set_camera(self, camera: Camera, wedge: Wedge | None = None, spared: float = 0.0) -> None:
        """Set the camera for later draws, and cut away what is over `spared` inside `wedge`."""

        def plane(normal: Floats) -> Floats:
            seen = camera.view[:3, :3] @ normal
            return np.append(seen, -seen @ camera.view[:3, 3] - spared * normal.any())

        self._programs.shared = {
            "view": camera.view.T,
            "projection": camera.projection.T,
            "pixel": camera.pixel,
            "near_side": plane(wedge.towards_eye) if wedge else _NOWHERE,
            "cut_half": plane(wedge.half) if wedge else _NOWHERE,
        }

    def _set_stripes(self, stripes: Floats) -> None:
        self._stripes.set_data(_bytes(stripes))
        self._tracks = float(len(stripes))

    def _draw_floor(self, floor: Floor) -> None:
        corners = floor.centre + floor.radius * np.insert(CORNERS, 1, 0, axis=1)
        tint, share, lines = _FLOORS[floor.kind]
        if floor.shadow is not self._shaded:
            self._shaded = floor.shadow
            self._shadow.set_data(_bytes(floor.shadow))
        self._programs.draw(
            "floor",
            None,
            partial(meshes.of_rectangle, corners),
            shadow=self._shadow,
            colour=(1 - share) * self._theme.rgb("floor") + share * self._theme.rgb(tint),
            lines=self._theme.rgb(lines),
            shade=self._theme.rgb("shadow"),
            tiles=np.array([*floor.shift, 2 * floor.radius]) / floor.tile,
            opacity=floor.opacity,
        )

    def _draw_solids(self, body: PlacedSwimmer, camera: Camera, actor: PlacedSwimmer) -> None:
        """Draw one of the actor's bodies, with its axles and arrows."""
        self._set_stripes(body.stripes)
        self._set_camera(camera, actor.wedge)
        self._draw_body(body, camera, glass=0.0)
        if body.ends:
            self._draw_faces(body.ends, "solid", "stripe")
        self._set_camera(camera, actor.wedge, spared=0.01 * actor.ball[3])
        for part in reversed(body.fittings):  # a shaft's soft edge must blend with its head
            self._draw_part(part, _EVERYWHERE)

    def _draw_outlines(self, actor: PlacedSwimmer, eye: Camera) -> None:
        """Draw what is cut away of the bodies, and what the plane hides of them, as an outline."""
        gloo.set_state(depth_test=False)
        for body in actor.bodies:
            camera = eye.placed(body.placement)
            self._set_camera(camera, actor.wedge)
            self._draw_body(body, camera, glass=1.0)
        gloo.set_state(depth_test=True)

    def _draw_body(self, actor: PlacedSwimmer, camera: Camera, glass: float) -> None:
        shape, theme, draw = actor.shape, self._theme, self._programs.draw
        paint = {"mark": theme.rgb("stripe"), "glass": glass, "radius": shape.radius}
        if not isinstance(shape, Beads):
            triangles = shape.triangles_for(camera.pixel * float(np.linalg.norm(camera.position)))
            skin = partial(meshes.of_skin, shape._replace(triangles=triangles))
            paint |= {role: theme.rgb(role) for role in ("stopped", "reversed", "faster")}
            paint["solid"], paint["mark"] = map(theme.rgb, shape.colours)
            steering = shape.steering.real, shape.steering.imag
            gloo.set_state(cull_face=True)  # the shader would only discard the far side
            draw(
                "skin",
                triangles,
                skin,
                stripes=self._stripes,
                tracks=self._tracks,
                steering=steering,
                **paint,
            )
            gloo.set_state(cull_face=False)
            return
        order = np.argsort(shape.centres @ camera.view[2, :3])
        vertices = meshes.of_beads(shape, theme)
        vertices.attributes["angle"] = np.repeat(np.resize(actor.angles, len(order)), 4)
        half_step = np.pi / len(order)
        apart = max(np.linalg.norm(shape.centres[1] - shape.centres[0]) / shape.radius, 2.0)
        draw(
            "beads",
            None,
            lambda: vertices._replace(triangles=4 * order[:, None] + QUAD),
            metal=theme.rgb("metal"),
            neighbour=apart * np.array([np.cos(half_step), np.sin(half_step)]),
            **paint,
        )

    def _draw_fluid(self, actor: PlacedSwimmer, camera: Camera) -> None:
        draw, weight, ball = self._programs.draw, self._weight, actor.ball
        self._set_camera(camera, actor.wedge)
        if len(actor.opacity):
            tails = partial(meshes.of_tails, actor.tails, actor.opacity)
            draw(
                "ribbons",
                None,
                tails,
                width=1.3 * weight,
                colour=self._tint("speck", 0.5),
                ball=ball,
            )
            self._draw_specks(actor.tails[0], actor.opacity, 1.9, self._tint("speck", 0.7), ball)
        if len(actor.dye):
            wide = (*ball[:3], 3 * ball[3])
            self._draw_specks(actor.dye, np.ones(len(actor.dye)), 3.0, self._tint("dye", 0.7), wide)
        for bubble in actor.bubbles:
            draw(
                "bubble", bubble, partial(meshes.of_skin, bubble), colour=self._theme.rgb("closed")
            )

    def _draw_transparent(self, shot: DrawList) -> None:
        draw = self._programs.draw
        for placed_at, ghost in shot.ghosts:
            self._set_camera(shot.camera.placed(placed_at))
            tint = self._theme.rgb(ghost.colours[0])
            draw("bubble", ghost, partial(meshes.of_skin, ghost), colour=tint)
        for placed_at, glass in shot.glasses:
            self._set_camera(shot.camera.placed(placed_at))
            colour, opacity = _GLASS[glass.kind]
            paint = {"colour": self._theme.rgb(colour), "tint": opacity}
            shift = glass.travelled / glass.apart % 1
            draw("glass", glass.skin, partial(meshes.of_skin, glass.skin), shift=shift, **paint)

    def _draw_cut(self, actor: PlacedSwimmer, eye: Camera, scale: ColourScale | None) -> None:
        cut, wedge, camera = actor.cut, actor.wedge, eye.placed(actor.placement)
        assert cut is not None
        assert wedge is not None
        left, right, bottom, top = cut.box
        side = float(wedge.half @ cut.up)
        bottom, top = max(bottom, 0) if side > 0 else bottom, min(top, 0) if side < 0 else top
        raster = cut.raster if cut.raster and scale else Raster(np.zeros((1, 1)), 0, 0, 1)
        if (
            not self._painted
            or self._painted[0] is not cut
            or self._painted[1:] != (scale, self._theme)
        ):
            self._painted = cut, scale, self._theme
            blank = _bytes(np.array([[self._theme.rgb("canvas")]]))[..., 0]
            self._field.set_data(self._theme.paint(raster.values, scale) if scale else blank)
        whole = raster.step * np.array(raster.values.shape[::-1])
        corner = np.array([left - raster.left, bottom - raster.bottom]) + raster.step / 2
        corners = np.array([left, right] * 2) + 1j * np.repeat([bottom, top], 2)
        self._set_camera(camera)
        self._programs.draw(
            "cut",
            None,
            partial(meshes.of_rectangle, placed(corners, cut.up)),
            image=self._field,
            window=np.concatenate([corner / whole, [right - left, top - bottom] / whole]),
            edge=self._theme.rgb("muted"),
        )
        gloo.set_state(depth_mask=False)
        for threads in cut.threads:
            self._draw_threads("ruled", threads, up=cut.up, box=(left, right, bottom, top))
        gloo.set_state(depth_mask=True)
        for body, faces in zip(actor.bodies, cut.faces, strict=True):
            self._set_camera(eye.placed(body.placement))
            if isinstance(body.shape, Beads):
                self._set_stripes(np.zeros((1, 2)))
                self._draw_faces(faces, "body", "body_edge")
            else:
                self._set_stripes(body.stripes)
                self._draw_faces(faces, "body", body.shape.colours[0])
        # Arrowheads of the half that is not shown are cut away.
        self._set_camera(camera, Wedge(-wedge.half, np.zeros(3)) if side else None)
        for heads in cut.heads:
            self._draw_part(heads, _EVERYWHERE)

    def _draw_faces(self, faces: Faces, colour: str, mark: str) -> None:
        paint = {"colour": self._theme.rgb(colour), "mark": self._theme.rgb(mark)}
        fans = partial(meshes.of_faces, faces)
        self._programs.draw(
            "face", faces, fans, stripes=self._stripes, tracks=self._tracks, **paint
        )

    def _draw_part(self, part: Tubes | Cones, ball: tuple[float, ...]) -> None:
        if isinstance(part, Tubes):
            shader, vertices = "tubes", partial(meshes.of_tubes, part, self._theme)
        else:
            shader, vertices = "cones", partial(meshes.of_cones, part, self._theme)
        self._programs.draw(shader, part, vertices, radius=part.radius, ball=ball)

    def _draw_threads(self, shader: str, threads: ThinLines, **uniforms: object) -> None:
        paths, style = threads
        if len(paths.points):
            paint = {
                "colour": self._tint(style.colour, style.opacity),
                "width": style.width * self._weight,
            }
            self._programs.draw(
                shader, paths, partial(meshes.of_threads, paths), **paint, **uniforms
            )

    def _draw_specks(
        self, points: Floats, opacity: Floats, size: float, colour: Floats, ball: tuple[float, ...]
    ) -> None:
        specks = partial(Vertices, {"position": points, "opacity": opacity})
        self._programs.draw(
            "specks", None, specks, size=size * self._weight, colour=colour, ball=ball
        )

    def _tint(self, role: str, opacity: float) -> Floats:
        return np.append(self._theme.rgb(role), opacity)


def _back_to_front(bodies: list[PlacedSwimmer], eye: Camera) -> list[PlacedSwimmer]:
    return sorted(bodies, key=lambda each: (eye.view @ each.placement)[2, 3])


def _bytes(shares: Floats) -> np.ndarray:
    return np.rint(255 * shares).astype(np.uint8)[..., None]
