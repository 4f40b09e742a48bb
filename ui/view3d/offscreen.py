"""Renders into memory, in an OpenGL context that is current."""

import numpy as np
from vispy import gloo

from tanktread.ui.export.rendering import RenderRequest
from tanktread.ui.view3d.renderer import Renderer
from tanktread.viewmodels.scenes.solved_slide import Image


class Offscreen:
    def __init__(self) -> None:
        self._renderer = Renderer()
        self._targets: dict[tuple[int, int], gloo.FrameBuffer] = {}

    def render(self, request: RenderRequest) -> Image:
        shot, theme, scale, weight, is_opaque, width, height = request
        if (size := (height, width)) not in self._targets:  # only the last is kept
            buffers = gloo.RenderBuffer(size), gloo.RenderBuffer(size)
            self._targets = {size: gloo.FrameBuffer(*buffers)}
        with self._targets[size]:
            gloo.set_viewport(0, 0, width, height)
            self._renderer.draw(shot, theme, scale, weight, is_opaque)
            return np.ascontiguousarray(self._targets[size].read())
