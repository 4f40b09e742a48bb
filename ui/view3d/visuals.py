"""The things that the 3D view draws. Each is one program and one draw call."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from vispy import gloo

from tanktread.physics.arrays import Floats, Integers
from tanktread.resources import read_text
from tanktread.viewmodels.scenes.space.camera import Camera
from tanktread.viewmodels.scenes.space.shapes import Beads, Skin

_QUAD = np.array([0, 1, 2, 2, 1, 3])


class Visual:
    def __init__(self, vertex: str, fragment: str) -> None:
        common = "#version 120\n" + read_text("shaders", "common.glsl")
        sources = read_text("shaders", f"{vertex}.vert"), read_text("shaders", f"{fragment}.frag")
        self._program = gloo.Program(*(common + source for source in sources))
        self._buffers: dict[str, gloo.VertexBuffer] = {}
        self._indices = gloo.IndexBuffer()
        self._empty = True

    def clear(self) -> None:
        self._empty = True

    def draw(self, camera: Camera, **uniforms: Any) -> None:
        if self._empty:
            return
        shared = {"view": camera.view.T, "projection": camera.projection.T, "pixel": camera.pixel}
        for name, value in (shared | uniforms).items():
            self._program[f"u_{name}"] = value
        if self._indices.size:
            self._program.draw("triangles", self._indices)
        else:
            self._program.draw("points")

    def _upload(self, **attributes: ArrayLike) -> None:
        for name, values in attributes.items():
            data = np.ascontiguousarray(values, np.float32)
            self._empty = not len(data)
            if self._empty:
                return
            self._buffers.setdefault(name, gloo.VertexBuffer()).set_data(data)
            self._program[f"a_{name}"] = self._buffers[name]

    def _connect(self, triangles: Integers) -> None:
        if triangles.size:
            self._indices.set_data(triangles.ravel().astype(np.uint32))


class SkinVisual(Visual):
    def __init__(self, fragment: str) -> None:
        super().__init__("skin", fragment)

    def set_skin(self, skin: Skin) -> None:
        self._upload(
            centre=skin.centres, offset=skin.offsets, normal=skin.normals, theta=skin.theta
        )
        self._connect(skin.triangles)


class BeadsVisual(Visual):
    """Exact spheres at any zoom, for four vertices each."""

    def __init__(self) -> None:
        super().__init__("beads", "beads")
        self._centres: Floats = np.empty((0, 3))

    def set_beads(self, beads: Beads) -> None:
        self._centres = beads.centres
        self._upload(
            centre=np.repeat(beads.centres, 4, axis=0),
            axis=np.repeat(beads.axes, 4, axis=0),
            corner=np.tile([[-1, -1], [1, -1], [-1, 1], [1, 1]], (len(beads.centres), 1)),
        )

    def set_angles(self, angles: Floats) -> None:
        if not self._empty:
            self._upload(spin=np.repeat(np.resize(angles, len(self._centres)), 4))

    def draw(self, camera: Camera, **uniforms: Any) -> None:
        # From the back to the front, so that each soft edge blends with what is behind it.
        self._connect(4 * np.argsort(self._centres @ camera.view[2, :3])[:, None] + _QUAD)
        super().draw(camera, **uniforms)


class RibbonsVisual(Visual):
    """Smooth lines of any width, which OpenGL's own lines are not on every system."""

    def __init__(self) -> None:
        super().__init__("ribbons", "ribbons")
        self._tail_shape = (0, 0)

    def set_lines(self, lines: list[Floats]) -> None:
        lines = [line for line in lines if len(line) > 1]
        if not lines:
            self.clear()
            return
        points = np.concatenate(lines)
        tangents = np.concatenate([np.gradient(line, axis=0) for line in lines])
        self._set(points, tangents, np.ones(len(points)), np.ones(len(points)))
        ends = np.cumsum([len(line) for line in lines]) - 1
        self._connect(2 * np.setdiff1d(np.arange(len(points)), ends)[:, None] + _QUAD)

    def set_tails(self, tails: Floats, opacity: Floats) -> None:
        """`tails` has the shape (points of a tail, tracers, 3). They taper and fade."""
        length, count = tails.shape[:2]
        taper = np.linspace(1, 0, length)
        points = tails.transpose(1, 0, 2)
        tangents = np.gradient(points, axis=1).reshape(-1, 3)
        widths = np.tile(0.3 + 0.7 * taper, count)
        self._set(points.reshape(-1, 3), tangents, widths, np.outer(opacity, taper).ravel())
        if (length, count) != self._tail_shape:
            self._tail_shape = length, count
            starts = np.arange(length * count).reshape(count, length)[:, :-1].reshape(-1, 1)
            self._connect(2 * starts + _QUAD)

    def _set(self, points: Floats, tangents: Floats, widths: Floats, opacity: Floats) -> None:
        shape = np.column_stack([-widths, opacity, widths, opacity]).reshape(-1, 2)
        twice = [np.repeat(part.astype(np.float32), 2, axis=0) for part in (points, tangents)]
        self._upload(position=twice[0], tangent=twice[1], shape=shape)


class SpecksVisual(Visual):
    def __init__(self) -> None:
        super().__init__("specks", "specks")

    def set_specks(self, positions: Floats, opacity: Floats) -> None:
        self._upload(position=positions, opacity=opacity)


class CutVisual(Visual):
    def __init__(self) -> None:
        super().__init__("cut", "cut")
        self._texture = gloo.Texture2D(shape=(1, 1, 4), interpolation="linear")
        self._program["u_image"] = self._texture

    def set_image(self, colours: NDArray[np.uint8], corners: Floats) -> None:
        """`corners` are bottom left, bottom right, top left and top right."""
        self._texture.set_data(colours)
        self._upload(position=corners, place=[[0, 0], [1, 0], [0, 1], [1, 1]])
        self._connect(_QUAD)
