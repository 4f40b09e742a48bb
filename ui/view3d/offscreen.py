"""Renders the 3D view at any size, with lines and labels in proportion."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np
from PIL import Image as Pillow
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QApplication
from vispy import app, gloo

from tanktread.ui.export.movie import warmed_up
from tanktread.ui.export.page import Image
from tanktread.ui.view3d.overlays import MARKER_SIZE, paint_axis_marker, paint_race
from tanktread.ui.view3d.renderer import Renderer
from tanktread.viewmodels.document.document import Document
from tanktread.viewmodels.scenes.framing import reframed
from tanktread.viewmodels.scenes.meridian.colouring import ColourScale, colour_scale
from tanktread.viewmodels.scenes.motion.animation import Animation
from tanktread.viewmodels.scenes.motion.film import Film
from tanktread.viewmodels.scenes.picture import pace_of
from tanktread.viewmodels.scenes.solved import FINE, Solved
from tanktread.viewmodels.scenes.space.camera import camera
from tanktread.viewmodels.scenes.space.scene import build_space
from tanktread.viewmodels.scenes.theme import load_theme

_SCREEN_PIXELS = 560
_LARGEST_TARGET = 8192
_QUALITY = replace(FINE, cell=1.5)


def still(document: Document, width: int, height: int) -> Image:
    """RGBA if the document asks for a transparent background, and otherwise RGB."""
    return next(_render(document, Film(seconds=0.04), width, height))


def frames(document: Document, film: Film) -> Iterator[Image]:
    background = "dark" if document.finish.background == "dark" else "white"
    opaque = replace(document, finish=replace(document.finish, background=background))  # type: ignore[arg-type]
    return _render(opaque, film, film.width, film.height)


@cache
def _context() -> tuple[object, app.Canvas, Renderer]:
    application = QApplication.instance() or QApplication([])
    canvas = app.Canvas(app="pyside6", size=(64, 64))
    canvas.native.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    canvas.native.show()
    canvas.native.grabFramebuffer()  # which makes the context
    return application, canvas, Renderer()


def _render(document: Document, film: Film, width: int, height: int) -> Iterator[Image]:
    _, canvas, renderer = _context()
    theme = load_theme("dark" if document.finish.background == "dark" else "light")
    is_clear = document.finish.background == "transparent"
    # Drawn larger and then reduced, for smooth edges.
    over = 2 if 2 * max(width, height) <= _LARGEST_TARGET else 1
    size, weight = (over * height, over * width), min(width, height) / _SCREEN_PIXELS
    canvas.set_current()
    target = gloo.FrameBuffer(gloo.RenderBuffer(size), gloo.RenderBuffer(size))
    animation, shown, pace = Animation(), None, 0.0
    scale: ColourScale | None = None
    for step in film.documents(document):
        if step is not shown:
            solved = Solved(step.swimmer, FINE)
            view = reframed(step.view, solved.body) if step.view.focus is None else step.view
            assert view.focus is not None
            scene = build_space(solved, step, view.focus, _QUALITY)
            scale = scale or colour_scale(step.field, scene.field_peak, step.units)
            renderer.set_scene(scene, theme, scale)
            animation.show(step, [], scene)
            if shown is None:
                pace = film.rate * pace_of([], scene)
                warmed_up(animation, pace, film)
            shown = step
        moving = animation.advance(pace / film.fps, 1 / film.fps).space
        canvas.set_current()
        with target:
            gloo.set_viewport(0, 0, size[1], size[0])
            eye = camera(scene.focus, view.azimuth, view.elevation, size[1], size[0])
            renderer.draw(eye, moving, theme, over * weight, backdrop=float(not is_clear))
            raw = np.ascontiguousarray(target.read())
        reduced = Pillow.frombuffer("RGBa", size[::-1], raw, "raw", "RGBa", 0, 1).reduce(over)
        pixels = np.frombuffer(bytearray(reduced.tobytes()), np.uint8).reshape(height, width, 4)

        image = QImage(pixels.data, width, height, QImage.Format.Format_RGBA8888_Premultiplied)
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            font = painter.font()
            font.setPixelSize(13)
            painter.setFont(font)
            painter.scale(weight, weight)
            if scene.ghost:
                paint_race(painter, theme, scene.ghost)
            painter.translate(0, height / weight - MARKER_SIZE)
            paint_axis_marker(painter, theme, view, scene.axes)
        if is_clear:
            yield np.asarray(
                Pillow.frombytes("RGBa", (width, height), pixels.tobytes()).convert("RGBA")
            )
        else:
            yield np.ascontiguousarray(pixels[..., :3])
