"""The shaders, and the buffers that hold what they draw."""

from collections import Counter, defaultdict
from collections.abc import Callable
from typing import Any

import numpy as np
from vispy import gloo

from tanktread.resources import read_text
from tanktread.ui.view3d.meshes import Vertices

# These fragment shaders use a vertex shader of another name.
_VERTEX_SHADERS = {"bubble": "skin", "face": "skin", "glass": "skin", "ruled": "ribbons"}
_VERTEX_SHADERS |= {"cut": "sheet", "floor": "sheet"}


class _Mesh:
    def __init__(self) -> None:
        self.source: object = None
        self.buffers: dict[str, gloo.VertexBuffer] = defaultdict(gloo.VertexBuffer)
        self.indices = gloo.IndexBuffer()
        self.is_empty, self.is_points = True, False
        self._held = Vertices({})

    def upload(self, vertices: Vertices) -> None:
        """Upload the arrays, but for those that are the very ones that it has already."""
        before, self._held = self._held, vertices
        self.is_empty = not all(map(np.size, vertices.attributes.values()))
        self.is_points = vertices.triangles is None
        if self.is_empty:
            self._held = Vertices({})
            return
        for name, values in vertices.attributes.items():
            if values is not before.attributes.get(name):
                self.buffers[name].set_data(np.ascontiguousarray(values, np.float32))
        if vertices.triangles is not None and vertices.triangles is not before.triangles:
            self.indices.set_data(vertices.triangles.ravel().astype(np.uint32))


class Programs:
    """Draws with shaders, reusing the buffers of each draw call from one frame to the next."""

    def __init__(self) -> None:
        self.shared: dict[str, Any] = {}
        """These uniforms are passed to every shader."""
        self._programs: dict[str, gloo.Program] = {}
        self._meshes: dict[tuple[str, int], _Mesh] = defaultdict(_Mesh)
        self._uses: Counter[str] = Counter()
        self._sent: dict[tuple[str, str], object] = {}
        """This holds the last value of each (shader, uniform). The name "" holds the bound mesh."""

    def begin(self, *, afresh: bool) -> None:
        """Start a frame. With `afresh`, every mesh is built and uploaded again."""
        self._uses.clear()
        for mesh in self._meshes.values() if afresh else ():
            mesh.source = None

    def draw(
        self, shader: str, source: object, vertices: Callable[[], Vertices], **uniforms: Any
    ) -> None:
        """Draw with a shader. `source` is the object that the vertices are made from.

        `vertices` is called only if `source` is None, or is not the object that the same draw call
        had in the last frame.
        """
        mesh = self._meshes[shader, self._uses[shader]]
        self._uses[shader] += 1
        if source is None or source is not mesh.source:
            mesh.source = source
            mesh.upload(vertices())
        if mesh.is_empty:
            return
        program = self._program(shader)
        if self._sent.get((shader, "")) is not mesh:
            self._sent[shader, ""] = mesh
            for name, buffer in mesh.buffers.items():
                program[f"a_{name}"] = buffer
        for name, value in (self.shared | uniforms).items():
            plain = value.tobytes() if isinstance(value, np.ndarray) else value
            if self._sent.get((shader, name)) != plain:
                self._sent[shader, name], program[f"u_{name}"] = plain, value
        if mesh.is_points:
            program.draw("points")
        else:
            program.draw("triangles", mesh.indices)

    def _program(self, shader: str) -> gloo.Program:
        if shader not in self._programs:
            common = "#version 120\n" + read_text("shaders", "common.glsl")
            files = f"{_VERTEX_SHADERS.get(shader, shader)}.vert", f"{shader}.frag"
            sources = (common + read_text("shaders", name) for name in files)
            self._programs[shader] = gloo.Program(*sources)
        return self._programs[shader]
